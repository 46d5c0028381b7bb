"""Merges and splits the groups by other evidence, where titles alone do not tell a document's book."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rulebook.align.books.titles import TitleLikeness
from rulebook.consolidate.amendments.entries import PortionEntry, book_name, is_omnibus
from rulebook.consolidate.routing.evidence import CandidateBook, RoutingEvidence
from rulebook.language.documents.editions import strip_edition
from rulebook.language.text.stems import stems
from rulebook.model.settings import BookSettings

EntryGroup = list[PortionEntry]


@dataclass
class Regrouping:
    """The groups, each of one book, and the entries that fit several books alike."""

    groups: list[EntryGroup]
    # By the identity of a portion: an entry of each book that it fits as well as any other.
    rivals: dict[int, list[PortionEntry]] = field(default_factory=dict)
    moved: set[int] = field(default_factory=set)  # the portions that have moved, since none moves twice


@dataclass
class FiledLocations:
    """Where the workspace has filed documents, and where `--book` has pinned them."""

    folders: Mapping[str, str]  # by document
    books: Mapping[str, BookSettings]
    pins: dict[int, str] = field(default_factory=dict)  # by the identity of a portion
    anchored: set[str] = field(default_factory=set)  # the books that are some entry's `anchor`
    of_presets: set[int] = field(default_factory=set)  # the portions that a preset knows by their title

    def folder(self, entry: PortionEntry) -> str:
        """Return the book in whose folder the entry lies.

        For an act on several books that means nothing: "".
        """
        return "" if is_omnibus(entry.document) else self.folders.get(entry.document.id, "")

    def pin(self, entry: PortionEntry) -> str:
        return self.pins.get(id(entry.portion), "")

    def anchor(self, entry: PortionEntry) -> str:
        """Return the book that the entry is surely of: by `--book`, or as a whole text in that folder."""
        return self.pin(entry) or (self.folder(entry) if entry.portion.form.is_whole else "")

    def listed_titles(self, group: EntryGroup) -> list[str]:
        books = {self.pin(entry) or self.folder(entry) for entry in group} & self.books.keys()
        return [title for book in sorted(books) for title in self.books[book].titles]

    def is_established(self, group: EntryGroup) -> bool:
        """Tell whether more than an amendment's word says that there is such a book."""
        return any(e.portion.form.is_whole or self.pin(e) or id(e.portion) in self.of_presets for e in group)


def regroup_by_evidence(groups: Sequence[EntryGroup], places: FiledLocations) -> Regrouping:
    """Return one group for each book. A book whose `book.toml` lists titles is never merged into another."""
    parts = [part for group in groups for part in _split_by_pins(group, places)]
    joined = Regrouping(_join_editions(parts, places))
    # An amendment can fit a book only as another amendment has left it.
    while _move_entries(joined, places):
        joined.groups = [group for group in joined.groups if group]
    return joined


def _split_by_pins(group: EntryGroup, places: FiledLocations) -> list[EntryGroup]:
    """Split a group of one title that `--book` has made several books. What is in none stays together."""
    by_anchor: dict[str, EntryGroup] = defaultdict(list)
    for entry in group:
        by_anchor[places.anchor(entry)].append(entry)
    is_split = len(by_anchor.keys() - {""}) > 1 and any(map(places.pin, group))
    return list(by_anchor.values()) if is_split else [group]


def _join_editions(groups: list[EntryGroup], places: FiledLocations) -> list[EntryGroup]:
    """Join editions, such as "Fee List 2025" and "Fee List 2026". A new one joins the latest that fits."""

    def names(group: EntryGroup) -> set[frozenset[str]]:
        return {book_name(strip_edition(entry.portion.title)) for entry in group}

    def has_edition(group: EntryGroup) -> bool:
        return any(strip_edition(entry.portion.title) != entry.portion.title for entry in group)

    latest_first = sorted(groups, key=lambda group: max(e.portion.title for e in group), reverse=True)
    kept = [group for group in groups if not places.is_established(group)]
    books: list[EntryGroup] = []
    established = filter(places.is_established, latest_first)
    for group in sorted(established, key=lambda group: not places.listed_titles(group)):
        own = {places.pin(entry) or places.folder(entry) for entry in group} - {""}
        fitting = [
            other
            for other in books
            if (has_edition(group) or has_edition(other))
            and not names(group).isdisjoint(names(other))
            and all(map(CandidateBook(other).shares_venue, group))
            and (not own & places.books.keys() or any(places.folder(entry) in own for entry in other))
        ]
        if fitting and all(CandidateBook(other).shares_venue(fitting[0][0]) for other in fitting):
            fitting[0] += group
        else:
            books.append(group)
    return books + kept


class _GroupedBook(NamedTuple):
    group: EntryGroup
    candidate: CandidateBook
    is_established: bool


def _move_entries(joined: Regrouping, places: FiledLocations) -> bool:
    """Move the entries of one group that fit another book best. Return whether any has moved."""
    books = [
        _GroupedBook(
            group, CandidateBook(tuple(group), places.listed_titles(group)), places.is_established(group)
        )
        for group in joined.groups
    ]
    # The parts of acts that wait for their books are many, and are no books.
    present = [b for b in books if b.is_established or not all(is_omnibus(e.document) for e in b.group)]
    joined.rivals.clear()
    for own in books:
        free = [e for e in own.group if not places.anchor(e) and id(e.portion) not in joined.moved]
        best = [(entry, _best_books(entry, own, present, places)) for entry in free]
        if moves := _choose_moves(own, best):
            for entry, book in moves:
                book.group.append(entry)
                joined.moved.add(id(entry.portion))
            gone = {id(entry.portion) for entry, _ in moves}
            own.group[:] = [entry for entry in own.group if id(entry.portion) not in gone]
            return True
        joined.rivals |= {id(e.portion): [b.group[0] for b in found] for e, found in best if len(found) > 1}
    return False


def _choose_moves(
    own: _GroupedBook, best: Sequence[tuple[PortionEntry, list[_GroupedBook]]]
) -> list[tuple[PortionEntry, _GroupedBook]]:
    """Return the entries that move, each with its new book.

    Amendments under one title go to a book of another title together, unless one of them does not fit.
    """
    moves = [(entry, found[0]) for entry, found in best if len(found) == 1 and found[0] is not own]
    if not moves:
        return []
    book = moves[0][1]
    if own.is_established or any(_has_same_title(entry, to) for entry, to in moves):
        translations = (
            (entry, to)
            for entry, found in best
            for moved, to in moves
            if len(found) != 1
            and moved.portion.language != entry.portion.language
            and moved.first_day == entry.first_day
        )
        return list({id(entry.portion): (entry, to) for entry, to in (*translations, *moves)}.values())
    together = CandidateBook([*book.group, *own.group])
    if any(to is not book for _, to in moves) or any(len(found) > 1 for _, found in best):
        return moves
    if any(together.text_fit(entry.portion) < 0 for entry, found in best if not found):
        return []
    return [(entry, book) for entry, _ in best]


def _best_books(
    entry: PortionEntry, own: _GroupedBook, books: Sequence[_GroupedBook], places: FiledLocations
) -> list[_GroupedBook]:
    """Return the books that the entry may be of, less those that another beats. Empty if no other fits."""
    others = [
        book
        for book in books
        if book is not own
        and entry.portion.title
        and (book.is_established or (not own.is_established and _is_more_exact(book, own)))
        and book.candidate.may_have(entry)
        and book.candidate.shares_venue(entry)
        and (not own.is_established or book.candidate.likeness(entry) >= TitleLikeness.SHORTER)
        and _may_join(entry, book, places)
    ]
    weighed = [(book, book.candidate.weigh_evidence(entry)) for book in others]
    if entry.portion.form.is_whole:
        weighed = _earlier_editions(entry, own, weighed)
    elif own.is_established and weighed:
        at_home = own.candidate.weigh_evidence(entry)
        weighed = [pair for pair in weighed if _competes_with_own_book(entry, *pair, at_home)] + [
            (own, at_home)
        ]
    else:
        is_tie = sum(evidence.title is TitleLikeness.SAME for _, evidence in weighed) > 1
        weighed = [
            (book, evidence)
            for book, evidence in weighed
            if (evidence.is_enough and not _has_better_part(entry, book, evidence))
            or _has_same_title(entry, book)
            or (is_tie and evidence.title is TitleLikeness.SAME)
        ]
    return [book for book, evidence in weighed if not any(other.beats(evidence) for _, other in weighed)]


def _has_better_part(entry: PortionEntry, book: _GroupedBook, evidence: RoutingEvidence) -> bool:
    """Tell whether a part of the same act that names another title fits the book as well."""
    document, portion = entry
    parts = (p for p in document.portions if p.language == portion.language)
    others = (PortionEntry(document, p) for p in parts if book_name(p.title) != book_name(portion.title))
    return any(
        its.is_enough and not evidence.beats(its) for its in map(book.candidate.weigh_evidence, others)
    )


def _earlier_editions(
    entry: PortionEntry, own: _GroupedBook, weighed: Sequence[tuple[_GroupedBook, RoutingEvidence]]
) -> list[tuple[_GroupedBook, RoutingEvidence]]:
    """Return the books that a whole text may follow: those of its title, or the one whose text it has."""
    if any(other.portion.form.is_whole and other.document is not entry.document for other in own.group):
        weighed = [(book, evidence) for book, evidence in weighed if _has_same_title(entry, book)]
    issuer = entry.document.frame.issuer
    same_title = [
        (book, evidence)
        for book, evidence in weighed
        if _has_same_title(entry, book) and (book.candidate.issuers or not issuer)
    ]
    alike = [
        (book, evidence)
        for book, evidence in weighed
        if evidence.title >= TitleLikeness.SHORTER
        and evidence.text > 0
        and stems(entry.portion.title) in map(stems, book.candidate.titles)
    ]
    return same_title or (alike if len(alike) == 1 else [])


def _competes_with_own_book(
    entry: PortionEntry, book: _GroupedBook, evidence: RoutingEvidence, at_home: RoutingEvidence
) -> bool:
    """Tell whether a book competes with the one whose title the entry has.

    Books are amended on the same days, so the version that the entry cites is no evidence here.
    """
    if _has_same_title(entry, book):
        return bool(book.candidate.issuers or not entry.document.frame.issuer)
    is_better = evidence.code > 0 > at_home.code or evidence.text > 0 > at_home.text
    return is_better and evidence.beats(at_home)


def _has_same_title(entry: PortionEntry, book: _GroupedBook) -> bool:
    return book_name(entry.portion.title) in map(book_name, book.candidate.titles)


def _is_more_exact(book: _GroupedBook, other: _GroupedBook) -> bool:
    """Tell whether a book's names say more than the other's. Of two with no text, it takes in the other."""

    def exactness(each: _GroupedBook) -> tuple[int, str]:
        names = (*each.candidate.titles, *each.candidate.issuers)
        return len(frozenset().union(*map(book_name, names))), max(each.candidate.titles, default="")

    return exactness(book) > exactness(other)


def _may_join(entry: PortionEntry, book: _GroupedBook, places: FiledLocations) -> bool:
    if is_omnibus(entry.document) and any(
        other.document is entry.document and other.portion.language == entry.portion.language
        for other in book.group
    ):
        return False  # another part of the act names that book
    folder = places.folder(entry)
    stored = places.books.get(folder)
    if not (stored and stored.titles) or folder in places.anchored:
        return True
    return all((places.pin(other) or places.folder(other)) in ("", folder) for other in book.group)
