"""Weighs what speaks for and against a book as the one that a document amends."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from functools import cached_property
from typing import NamedTuple

from rulebook.align import thresholds
from rulebook.align.books.titles import TitleLikeness, compare_titles
from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.consolidate.amendments.stages import changed_addresses
from rulebook.consolidate.provisions.wordings import walk_wordings
from rulebook.consolidate.routing.issuers import may_be_same_issuer
from rulebook.language.text.stems import stems
from rulebook.language.text.typesetting import normalise_typesetting, own_text
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Address
from rulebook.model.documents.document import Marks, Portion
from rulebook.model.provisions.address_resolution import locate
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import OMISSION

_WORDS = Vocabulary("routing")
_COMMON_QUOTATIONS = _WORDS.listed("COMMON_QUOTATIONS")
_LANGUAGE_LETTERS = "".join(_WORDS.listed("LANGUAGE_LETTER"))
_MOST_QUOTES = 40  # of one document


class RoutingEvidence(NamedTuple):
    """How well a document fits a book. `code`, `version` and `text` are 1 for, -1 against, and else 0."""

    title: TitleLikeness
    code: int
    version: int
    text: int

    @property
    def is_enough(self) -> bool:
        """Whether the document may go to the book. The less the titles agree, the more else must.

        One exchange's books share much of their text, so the text alone is never enough.
        """
        if self.code < 0 or (self.text < 0 and self.code + self.version < 2):
            return False
        if self.title is TitleLikeness.SAME:
            return True
        if self.title is TitleLikeness.SHORTER:
            return self.code > 0 or self.version > 0 or self.text > 0
        is_cited = self.version > 0 and self.title in (TitleLikeness.AKIN, TitleLikeness.LONGER)
        return (self.code > 0 and (self.text > 0 or self.title is TitleLikeness.LONGER)) or (
            is_cited and self.text > 0
        )

    def beats(self, other: "RoutingEvidence") -> bool:
        """Tell whether this is better on some count and worse on none.

        A code counts first, the title last.
        """
        if self.code > 0 > other.code:
            return self.text >= other.text
        if self[1:] == other[1:]:
            return self.title is TitleLikeness.SAME and other.title is not TitleLikeness.SAME
        is_named = self.title >= other.title or (self.code, self.version) > (other.code, other.version)
        return is_named and all(ours >= theirs for ours, theirs in zip(self[1:], other[1:], strict=True))


class CandidateBook:
    """The documents of one book, and the titles that its `book.toml` lists."""

    def __init__(self, entries: Sequence[PortionEntry], listed: Sequence[str] = ()) -> None:
        self.entries = entries
        self.titles = {*listed, *(title for entry in entries for title in entry.titles)}
        self.issuers = {entry.document.frame.issuer for entry in entries} - {""}
        self.venue: frozenset[str] = frozenset().union(*map(stems, self.issuers))
        self._texts: dict[Address, list[tuple[Portion, str]]] = {}

    def shares_venue(self, entry: PortionEntry) -> bool:
        issuer = entry.document.frame.issuer
        return not self.issuers or any(may_be_same_issuer(issuer, other) for other in self.issuers)

    def likeness(self, entry: PortionEntry) -> TitleLikeness:
        venue = stems(entry.document.frame.issuer) | self.venue
        found = (compare_titles(own, title, venue) for own in entry.titles for title in self.titles)
        return max(found, default=TitleLikeness.UNRELATED)

    def weigh_evidence(self, entry: PortionEntry) -> RoutingEvidence:
        portion, title = entry.portion, self.likeness(entry)
        others = [other for other in self.entries if other.portion is not portion]
        code, codes = _book_code(portion), {_book_code(other.portion) for other in others} - {""}
        issued = _cited_days_of_issue(portion)
        is_cited = bool(issued) and any(
            not issued.isdisjoint(_days_book_was_issued(other)) for other in others
        )
        # One act amends many books, so the day of the last amendment only bears out a title.
        if title >= TitleLikeness.SHORTER and portion.last_amended:
            is_cited = is_cited or any(portion.last_amended in _own_days(other) for other in others)
        agreement = (1 if code in codes else -1) if code and codes else 0
        return RoutingEvidence(title, agreement, int(is_cited), self.text_fit(portion))

    def may_have(self, entry: PortionEntry) -> bool:
        """Tell whether any evidence could be enough. It is a quick test before `weigh_evidence`."""
        return bool(entry.portion.code) or self.likeness(entry) >= TitleLikeness.AKIN

    def text_fit(self, portion: Portion) -> int:
        """Return 1 if the book has most of what the portion quotes, -1 if it has none, and else 0."""
        found = missed = 0
        for address, words in list(_quoted_text(portion))[:_MOST_QUOTES]:
            texts = [text for source, text in self._texts_at(address) if source is not portion]
            if any(_contains_words(text, words) for text in (*texts, *self._inserted.get(address[:1], ()))):
                found += 1
            elif texts or self._has_whole_text_for(portion):
                missed += portion.marks is Marks.INTACT
        return 1 if found > missed else -1 if missed and not found else 0

    def _has_whole_text_for(self, portion: Portion) -> bool:
        return any(e.portion.form.is_whole and e.portion.language == portion.language for e in self.entries)

    @cached_property
    def _inserted(self) -> dict[Address, list[str]]:
        """The words that instructions insert, by section.

        Routing replays nothing, so it knows no closer place.
        """
        found: dict[Address, list[str]] = defaultdict(list)
        for instruction in (each for entry in self.entries for each in entry.portion.instructions):
            for edit in instruction.edits:
                found[instruction.target[:1]] += [normalise_typesetting(edit.new.text)] if edit.new else []
                found[instruction.target[:1]] += [_all_text(edit.content)] if edit.content else []
        return found

    def _texts_at(self, address: Address) -> list[tuple[Portion, str]]:
        if address not in self._texts:
            roots = ((e.portion, e.portion.new and locate(e.portion.new, address)) for e in self.entries)
            self._texts[address] = [(source, _all_text(at.provision)) for source, at in roots if at]
        return self._texts[address]


def _all_text(provision: Provision) -> str:
    return "\n".join(
        normalise_typesetting(line)
        for wording in walk_wordings(provision)
        for line in own_text(wording).split("\n")
    )


def _contains_words(text: str, words: str) -> bool:
    """Tell whether the text has the words, with numbers whole: "EUR 50" does not stand in "EUR 500"."""
    start = text.find(words)
    while start >= 0:
        before, after = text[:start][-2:], text[start + len(words) :][:2]
        runs_in = words[0].isdigit() and before.rstrip(".,")[-1:].isdigit()
        runs_on = words[-1].isdigit() and after.lstrip(".,")[:1].isdigit()
        if not (runs_in or runs_on):
            return True
        start = text.find(words, start + 1)
    return False


def _quoted_text(portion: Portion) -> Iterator[tuple[Address, str]]:
    """Yield the old words that an amendment shows where it changes them. Of a full text, yield all."""
    for instruction in portion.instructions:
        quoted = (edit.old for edit in instruction.edits if _is_distinctive(edit.old, is_quoted=True))
        yield from (
            (instruction.target, normalise_typesetting(words)) for words in quoted if instruction.target
        )
    side = portion.new if portion.form.is_whole else portion.old
    if not (side and portion.new):
        return
    kept = set() if side is portion.new else set(_all_text(portion.new).split("\n"))
    for address in dict.fromkeys(changed_addresses(portion)):
        placed = locate(side, address)
        lines = [
            line
            for wording in (placed.provision.wordings.values() if placed else ())
            for line in own_text(wording).split("\n")
        ]
        changed = [line for line in lines if normalise_typesetting(line) not in kept] or lines
        pieces = (piece.strip() for line in changed for piece in line.split(OMISSION))
        yield from ((address, normalise_typesetting(piece)) for piece in pieces if _is_distinctive(piece))


def _is_distinctive(words: str, is_quoted: bool = False) -> bool:
    """Tell whether words are long enough to be evidence, or have a figure. An instruction's may be short."""
    if is_quoted:
        return len(words) > 3 and words not in _COMMON_QUOTATIONS
    return len(words.split()) >= thresholds.WORDS_THAT_PROVE_A_MOVE or any(map(str.isdigit, words))


def _book_code(portion: Portion) -> str:
    """Return the book's code without the letter for the language: Eurex14e is the English Eurex14."""
    return portion.code.rstrip(_LANGUAGE_LETTERS).casefold()


def _cited_days_of_issue(portion: Portion) -> set[date]:
    """Return the days by which a portion cites its book."""
    return {day for day in (portion.issued, *portion.cited_days) if day and day != portion.last_amended}


def _days_book_was_issued(entry: PortionEntry) -> set[date] | set[date | None]:
    """Return the days on which the entry's book was issued, by what the entry says."""
    days = _cited_days_of_issue(entry.portion)
    return days | (_own_days(entry) - {entry.portion.last_amended}) if entry.portion.form.is_whole else days


def _own_days(entry: PortionEntry) -> set[date | None]:
    frame = entry.document.frame
    return {frame.decided, frame.signed, frame.published, entry.portion.last_amended, *entry.days}
