"""Assigns each document to its books by what it says. Its folder decides only where that does not."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from msgspec.structs import replace

from rulebook.consolidate.amendments.claims import CaveatClaim
from rulebook.consolidate.amendments.copies import gather_acts
from rulebook.consolidate.amendments.entries import PortionEntry, is_omnibus
from rulebook.consolidate.revisions.redated_provisions import split_off_book, stale_redating_finding
from rulebook.consolidate.routing.book_ids import make_book_id, venue_id
from rulebook.consolidate.routing.cover_tables import find_cover_mismatches
from rulebook.consolidate.routing.evidence import CandidateBook
from rulebook.consolidate.routing.grouping import book_names, entry_names, group_by_book
from rulebook.consolidate.routing.issuers import may_be_same_issuer
from rulebook.consolidate.routing.letters import attach_letters
from rulebook.consolidate.routing.other_books import (
    claim_on_other_book,
    claims_on_named_books,
    draft_finding,
    find_nearest_book,
    first_day_of,
    may_be_meant_for,
    missing_book_finding,
)
from rulebook.consolidate.routing.pins import find_pinned_parts
from rulebook.consolidate.routing.regrouping import EntryGroup, FiledLocations, regroup_by_evidence
from rulebook.model.documents.document import Document, Form, Portion
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.phrase import AND, Phrase, join_phrases, say
from rulebook.model.settings import BookSettings, Filing

_NO_BOOK = "its book cannot be told, since it has no title; name it with --book VENUE/BOOK"
_NO_DATE = "its date cannot be told; give the day on which it takes effect with --effective DATE"
_NO_PART = (
    "it amends several books, and none of them is {}; add that book's text first, or leave out --book. "
    "Its parts are about {}"
)
_SEVERAL_BOOKS = "it may be a text of {}; name its book with --book VENUE/BOOK"


@dataclass
class Routing:
    """Where each document has gone, and why some have gone nowhere."""

    portions: dict[str, list[tuple[Document, Portion]]] = field(default_factory=dict)  # by book
    homes: dict[str, str] = field(default_factory=dict)  # the book in whose folder each document is filed
    presets: dict[str, str] = field(default_factory=dict)  # by book
    refused: dict[str, str] = field(default_factory=dict)  # by document: the cause, and what would help
    # By document: the titles of books that it amends by instruction, and that the workspace does not have.
    waiting: dict[str, list[str]] = field(default_factory=dict)
    # By book: what documents elsewhere may mean for it, and findings about where documents went.
    claims: dict[str, list[CaveatClaim]] = field(default_factory=dict)
    findings: dict[str, list[Finding]] = field(default_factory=dict)
    drafts: set[str] = field(default_factory=set)
    # By document: why its `--book` selects no part of it. That refuses only a document that is being added.
    unselected: dict[str, str] = field(default_factory=dict)
    # By document: the `book.toml` that has its flags, though it does not go to that book.
    left: dict[str, BookSettings] = field(default_factory=dict)

    def with_flags_brought(self, settings: BookSettings) -> BookSettings:
        """Add to a book's settings the flags and withdrawals that its documents have in another book."""
        for key in sorted({d.id for d, _ in self.portions.get(settings.id, ())} & self.left.keys()):
            earlier = self.left[key]
            filings = {key: earlier.filings[key]} if key in earlier.filings else {}
            withdrawals = tuple(made for made in earlier.withdrawals if made.document == key)
            settings = replace(
                settings, filings=filings | settings.filings, withdrawals=settings.withdrawals + withdrawals
            )
        return settings


def route(
    documents: Sequence[Document],
    folders: Mapping[str, str],
    books: Sequence[BookSettings],
    presets: Sequence[BookSettings],
) -> Routing:
    """Assign each portion of each document to a book. `folders` gives the book in which each is filed now."""
    documents = attach_letters(sorted(documents, key=lambda document: document.id), books)
    books = sorted(books, key=lambda book: book.id)
    entries = [PortionEntry(document, portion) for document in documents for portion in document.portions]
    router = _Router(entries, FiledLocations(folders, {book.id: book for book in books}), presets)
    routing = router.routing
    for document in documents:
        if not document.portions:
            siblings = (d.id for d in documents if d.is_led_by(document) and d.id in routing.homes)
            spare = f"{venue_id(document.frame.issuer, presets)}/circulars"
            home = folders.get(document.id) or routing.homes.get(next(siblings, ""), spare)
            routing.homes[document.id] = home
    for book in books:
        placed = {document.id for document, _ in routing.portions.get(book.id, ())}
        kept = {*book.filings, *(made.document for made in book.withdrawals)}
        routing.left |= dict.fromkeys(kept - placed, book)
    _add_claims(routing, documents, router, books)
    return routing


def _add_claims(
    routing: Routing, documents: Sequence[Document], router: "_Router", books: Sequence[BookSettings]
) -> None:
    """Add the claims that documents have on other books, and the findings about where documents went."""
    filings = {key: filing for book in books for key, filing in book.filings.items()}
    withdrawn = {made.document for book in books for made in book.withdrawals} | {
        f.supersedes for f in filings.values()
    }
    redatings = [made for book in books for made in book.redatings]
    candidates = {
        book: CandidateBook([PortionEntry(*pair) for pair in pairs])
        for book, pairs in sorted(routing.portions.items())
    }
    placed = [
        (b, e) for b, each in candidates.items() for e in each.entries if e.document.id not in withdrawn
    ]
    waiting = [entry for entry in router.waiting if entry.document.id not in withdrawn]
    claims: list[tuple[str, CaveatClaim]] = []
    findings: list[tuple[str, Finding]] = []
    for own, entry in (*placed, *(("", entry) for entry in waiting)):
        document, portion = entry
        filing, others = (
            filings.get(document.id, Filing()),
            {b: each for b, each in candidates.items() if b != own},
        )
        if days := [made.effective for made in redatings if made.document == document.id]:
            # A doubt on another book starts on the earliest day that was ever believed.
            filing = replace(filing, effective=min(*days, first_day_of(entry, filing)))
        claims += claims_on_named_books(entry, filing, others)
        if own and portion.summary:
            for finding, scope in find_cover_mismatches(document, portion, [entry for _, entry in placed]):
                caveat = Caveat(Ground.COVER_MISMATCH, finding.key)
                pending = PendingCaveat(finding, caveat, scope or Scope(Reach.WORDS))
                claims.append(
                    (own, CaveatClaim(pending, date.min, document.frame.known or date.min, document.id))
                )
        alternatives = list(router.find_alternatives(entry, own, candidates))
        for book, outcome in alternatives:
            claim, finding = claim_on_other_book(entry, filing, book, outcome)
            claims.append((book, claim))
            findings += [(own, finding)] if own and own != book else []
        if not (own or alternatives):
            home = next((book for book, e in placed if e.document is document), routing.homes[document.id])
            findings.append((home, missing_book_finding(entry, find_nearest_book(entry, others))))
    findings += [
        (routing.homes[d.id], draft_finding(d)) for d in documents if d.id in routing.drafts - withdrawn
    ]
    findings += _find_unused_redatings(routing, documents, books)
    paths = {document.id: document.path for document in documents}
    for book, claim in claims:
        source = claim.pending.finding.source
        finding = replace(
            claim.pending.finding, source=source and replace(source, path=paths.get(source.document, ""))
        )
        routing.claims.setdefault(book, []).append(
            claim._replace(pending=replace(claim.pending, finding=finding))
        )
    for book, finding in findings:
        routing.findings.setdefault(book, []).append(replace(finding, book=book))


def _find_unused_redatings(
    routing: Routing, documents: Sequence[Document], books: Sequence[BookSettings]
) -> Iterator[tuple[str, Finding]]:
    """Yield a finding for each redating that reaches no book, with the book in whose file it stands."""
    for book, made in ((file.id, made) for file in books for made in file.redatings):
        document = next((each for each in documents if each.id == made.document), None)
        amended = {name for name, pairs in routing.portions.items() if any(d is document for d, _ in pairs)}
        others = {split_off_book(each)[0] for each in made.provisions} - {"", *amended}
        if not document:
            yield book, stale_redating_finding(made, say("that document is not in the corpus"), None)
        elif others or not amended:
            cause = say("the document does not change {}", min(others) if others else say("any book"))
            yield book, stale_redating_finding(made, cause, document)


class _Router:
    """Gives each entry its book."""

    def __init__(
        self, entries: list[PortionEntry], places: FiledLocations, presets: Sequence[BookSettings]
    ) -> None:
        self.places, self.presets = places, presets
        self.routing = Routing()
        self.waiting: list[PortionEntry] = []
        self.books: dict[int, str] = {}  # by the identity of a portion
        self.established: set[str] = set()
        self.missed: dict[str, list[str]] = defaultdict(list)  # by document: each `--book` that no part fits
        filings = (pair for book in places.books.values() for pair in book.filings.items())
        self.redated = {r.document for b in places.books.values() for r in b.redatings if not r.provisions}
        self.dated = {key for key, filing in filings if filing.effective} | self.redated
        self.in_folder: dict[str, EntryGroup] = defaultdict(list)  # in each book's folder
        for entry in entries:
            self.in_folder[places.folder(entry)].append(entry)
        self.in_folder.pop("", None)
        self._apply_pins(entries)
        places.anchored |= set(map(places.anchor, entries)) - {""}
        self.retitled = {book.id for book in places.books.values() if self._is_retitled(book)}
        groups = [[entries[index] for index in indices] for indices in group_by_book(entries)]
        places.of_presets |= {id(e.portion) for group in groups if self._find_preset(group) for e in group}
        evidence = regroup_by_evidence(groups, places)
        self.rivals = evidence.rivals
        for group in sorted(evidence.groups, key=self._priority):
            self._assign_book(group)
        for entry in entries:
            if entry.portion.form.is_whole and (rivals := self._rival_books(entry)):
                self.routing.refused[entry.document.id] = _SEVERAL_BOOKS.format(" or ".join(rivals))

    def _priority(self, group: EntryGroup) -> tuple[bool, bool]:
        """Return a sort key: books that have a folder choose first, and of those the ones with a text."""
        has_folder = any(entry.document.id in self.places.folders for entry in group)
        return not has_folder, not self.places.is_established(group)

    def _apply_pins(self, entries: Sequence[PortionEntry]) -> None:
        parts: dict[str, EntryGroup] = defaultdict(list)
        for entry in entries:
            parts[entry.document.id].append(entry)
        for book in self.places.books.values():
            keys = [key for key, filing in book.filings.items() if filing.pinned and key in parts]
            listed = [*book.titles, *(t for p in self.presets if p.id == book.id for t in p.titles)]
            candidate = CandidateBook(self.in_folder.get(book.id, ()), listed)
            for key in keys:
                chosen = find_pinned_parts(parts[key], book.id, candidate)
                self.places.pins |= {id(e.portion): self.places.pin(e) or book.id for e in chosen}
                if not chosen:
                    titles = dict.fromkeys(f"“{e.portion.title}”" for e in parts[key] if e.portion.title)
                    self.routing.unselected[key] = _NO_PART.format(book.id, ", ".join(titles))
                    self.missed[key].append(book.id)

    def _is_retitled(self, book: BookSettings) -> bool:
        """Tell whether a book's documents were filed under titles that they are no longer read to have."""
        names = book_names(book.titles, "", "")
        own = (book_names(entry.titles, "", "") for entry in self.in_folder.get(book.id, ()))
        return bool(names) and all(map(names.isdisjoint, own))

    def _find_preset(self, group: EntryGroup) -> BookSettings | None:
        return next((preset for preset in self.presets if self._fits(group, preset)), None)

    def _assign_book(self, group: EntryGroup) -> None:
        """Give each entry of the group its book, or record that it waits, is a draft or is refused."""
        preset = self._find_preset(group)
        is_unclear = all(id(entry.portion) in self.rivals for entry in group)
        known = self._known_books(group, preset)
        self._date_redated_drafts(group)
        is_wanted = bool(known) or not all(
            e.portion.form is Form.INSTRUCTIONS and is_omnibus(e.document) for e in group
        )

        def is_free(book: str, is_spelled_out: bool) -> bool:
            """Tell whether the group may take the id. One that spells out venue and name is the same book."""
            is_taken = book in self.routing.portions or book in self.in_folder
            return not is_taken or (not is_unclear and (is_spelled_out or not is_wanted))

        shared = known[0] if known and not is_unclear else make_book_id(group, self.presets, is_free)
        for entry in group:
            document, folder = entry.document, self.places.folder(entry)
            has_rivals = id(entry.portion) in self.rivals
            stays = folder in self.retitled or (has_rivals and folder)
            book = self.places.pin(entry) or (folder if stays else shared)
            is_dated = entry.portion.stages or document.frame.known or document.id in self.dated
            if not book:
                self.routing.refused[document.id] = _NO_BOOK if is_dated else f"{_NO_BOOK}. Also, {_NO_DATE}"
                continue
            is_undecided = has_rivals and folder not in self.places.books
            if is_undecided and not (stays or is_unclear):
                book = make_book_id(
                    [entry], self.presets, lambda b, _: b != shared and b not in self.in_folder
                )
            self.books[id(entry.portion)] = book
            if entry.portion is document.portions[0] or document.id not in self.routing.homes:
                self.routing.homes[document.id] = book
            if document.ledger.draft and document.id not in self.dated:
                self.routing.drafts.add(document.id)
            elif is_undecided or not is_wanted:
                self.waiting.append(entry)
                self.routing.waiting.setdefault(document.id, []).extend(
                    [] if is_undecided else [entry.portion.title]
                )
            elif is_dated:
                self.routing.portions.setdefault(book, []).append(entry)
                self.established |= {book} if self.places.is_established([entry]) else set()
            else:
                self.routing.refused[document.id] = _NO_DATE
            if preset or any(book == other.id for other in self.presets):
                self.routing.presets.setdefault(book, preset.id if preset else book)

    def _date_redated_drafts(self, group: EntryGroup) -> None:
        """Count all copies and languages of a redated draft as dated, so that they are applied."""
        drafts = [entry for entry in group if entry.document.ledger.draft] if self.redated else []
        for act in gather_acts(drafts, BookSettings(""))[0]:
            copies = {copy.document.id for copy in act.copies}
            self.dated |= copies if copies & self.redated else set()

    def _known_books(self, group: EntryGroup, preset: BookSettings | None) -> list[str]:
        """Return the books that the group can go to, the likeliest first."""
        anchors = sorted(set(map(self.places.anchor, group)) - {""})
        titled = [book.id for book in self.places.books.values() if self._fits(group, book)]
        own = sorted(set(map(self.places.folder, group)) - {""})
        known = [*(book for book in titled if book in own), *titled, *own, *anchors]
        if self.places.is_established(group):
            # Another text's book is not its own, though one of its amendments was once filed there.
            known = [
                b for b in known if b in anchors or b not in self.places.anchored or self._is_alias(group, b)
            ]
        if preset:
            known += [book for book, its in self.routing.presets.items() if its == preset.id] + [preset.id]
        return (
            sorted(known, key=lambda book: book not in anchors or book in self.retitled) if anchors else known
        )

    def _is_alias(self, group: EntryGroup, book: str) -> bool:
        """Tell whether the book lists a title of the group that none of its documents has."""
        printed = {title for entry in self.in_folder.get(book, ()) for title in entry.titles}
        settings = self.places.books.get(book, BookSettings(book))
        return self._fits(group, replace(settings, titles=tuple(set(settings.titles) - printed)))

    def _fits(self, group: EntryGroup, book: BookSettings) -> bool:
        """Tell whether an entry of the group has one of the book's names, and may be of its issuer."""
        names = book_names(book.titles, book.issuer, book.legal_basis)
        issuers = {book.issuer, *(e.document.frame.issuer for e in self.in_folder.get(book.id, ()))} - {""}
        names |= {name for issuer in issuers for name in book_names(book.titles, issuer, "")}
        return any(
            names & entry_names(entry)
            and (not issuers or any(may_be_same_issuer(entry.document.frame.issuer, i) for i in issuers))
            for entry in {
                (e.portion.title, e.document.frame.issuer, e.portion.new_title): e for e in group
            }.values()
        )

    def _rival_books(self, entry: PortionEntry) -> list[str]:
        return sorted(
            {self.books.get(id(e.portion), "") for e in self.rivals.get(id(entry.portion), ())} - {""}
        )

    def find_alternatives(
        self, entry: PortionEntry, own: str, books: Mapping[str, CandidateBook]
    ) -> Iterator[tuple[str, Phrase]]:
        """Yield each book that an amendment may well be meant for, with what became of it instead."""
        if entry.portion.form.is_whole or self.places.pin(entry):
            return
        if rivals := [book for book in self._rival_books(entry) if book in books]:
            filed = say("was filed in {}", own) if own else say("is not applied")
            outcome = say("fits {} alike. It {}", join_phrases(AND, rivals), filed)
            yield from ((book, outcome) for book in rivals)
            return
        has_own_book = own in self.established
        missed = () if has_own_book else self.missed.get(entry.document.id, ())
        outcome = say("has started the book {}", own) if own else say("waits for a book of that title")
        for book, candidate in books.items():
            is_named_too = any(other.document is entry.document for other in candidate.entries)
            if book == own or is_named_too:
                continue
            if book not in missed and not may_be_meant_for(entry, candidate, has_own_book):
                continue
            if not has_own_book:
                yield book, outcome
            elif books[own].text_fit(entry.portion) < 0:
                yield book, say("does not fit the text of {}. It was filed there", own)
