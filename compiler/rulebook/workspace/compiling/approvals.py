"""Works out who has approved each document as it is read today, and which documents lack approvals."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from rulebook.align.matcher import group_by
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.documents.document import Document
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.phrase import AND, Phrase, join_phrases, say
from rulebook.model.settings import Approval, BookSettings, Filing
from rulebook.workspace.caching.cache import Cache, digest
from rulebook.workspace.caching.installation import compiler_fingerprint
from rulebook.workspace.compiling.library import Library

if TYPE_CHECKING:
    from rulebook.check.fingerprint import UserInput
    from rulebook.consolidate.schedule.decided_days import UserDates


UNAPPROVED = "unapproved"


class ApprovalStatus(NamedTuple):
    reading: str  # today's fingerprint
    approvals: tuple[Approval, ...]  # those that hold: each person's first, the oldest first
    lapsed: tuple[Approval, ...]

    @property
    def approvers(self) -> tuple[str, ...]:
        return tuple(decision.by for decision in self.approvals)

    def is_approved_by(self, name: str) -> bool:
        return _normalise_name(name) in map(_normalise_name, self.approvers)


class Approvals:
    """The approvals of a library. A document is fingerprinted only when somebody asks about it."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self.by_document = group_by(library.document_decisions.approvals, lambda decision: decision.document)
        self._readings: dict[str, str] = {}

    def has_any(self, document_id: str) -> bool:
        return document_id in self.by_document

    def status_of(self, document_id: str) -> ApprovalStatus:
        if document_id not in self._readings:
            from rulebook.check.fingerprint import fingerprint_reading

            self._readings[document_id] = fingerprint_reading(
                self._library.documents[document_id], self.decisions_on(document_id)
            )
        reading, holding = self._readings[document_id], dict[str, Approval]()
        # A merge leaves the lines of one day in any order.
        own = sorted(
            set(self.by_document.get(document_id, ())),
            key=lambda decision: (decision.on, decision.by, decision.reading, decision.reason),
        )
        for decision in (decision for decision in own if decision.reading == reading):
            holding.setdefault(_normalise_name(decision.by), decision)
        return ApprovalStatus(reading, tuple(holding.values()), tuple(m for m in own if m.reading != reading))

    def load_statuses(self, cache: Cache) -> tuple[dict[str, ApprovalStatus], list[str]]:
        """Return the status of each document that was ever approved, and the cache entries that it used."""
        statuses, entries = {}, []
        for key in sorted(self.by_document.keys() & self._library.documents.keys()):
            entry = digest(
                "reading", compiler_fingerprint(), self._library.documents[key], self.decisions_on(key)
            )
            if reading := cache.get(entry, str):
                self._readings[key] = reading
            statuses[key] = self.status_of(key)
            if not reading:
                cache.put(entry, statuses[key].reading)
            entries.append(entry)
        return statuses, entries

    def decisions_on(self, document_id: str) -> UserInput:
        """Return the flags, redatings and resolutions that go into a document's fingerprint."""
        from rulebook.check.fingerprint import UserInput

        files, dated = self._library.book_files.values(), self._decided_days.get(document_id, ())
        copies = {document_id, *(copy for each in dated for copy in each.copies)}
        filings = (
            file.settings.filings[document_id] for file in files if document_id in file.settings.filings
        )
        return UserInput(
            (*filings, *(each.flags for each in dated if each.flags != Filing())),
            tuple(
                decision
                for decision in self._library.document_decisions.redatings
                if decision.document in copies
            ),
            tuple(day for each in dated for day in each.days),
            tuple(
                self._resolutions_by_book[book]
                for book in self._library.books_of(document_id)
                if book in self._resolutions_by_book
            ),
        )

    @cached_property
    def _resolutions_by_book(self) -> dict[str, BookSettings]:
        from rulebook.parameters.decisions import RETYPABLE_CODES

        found = {
            book: tuple(
                decision for decision in file.settings.resolutions if decision.code in RETYPABLE_CODES
            )
            for book, file in self._library.book_files.items()
        }
        return {
            book: BookSettings(book, resolutions=own)
            for book, own in found.items()
            if any(m.text for m in own)
        }

    @cached_property
    def _decided_days(self) -> dict[str, list[UserDates]]:
        from rulebook.consolidate.schedule.decided_days import find_user_dates

        found: list[UserDates] = []
        for book, portions in self._library.routing.portions.items():
            settings = self._library.settings(book)
            is_flagged = any(each.effective or each.until for each in settings.filings.values())
            is_resolved = any(decision.code.startswith("date-") for decision in settings.resolutions)
            if settings.redatings or is_flagged or is_resolved:
                found += find_user_dates(settings, portions)
        return group_by(found, lambda each: each.document)


def _normalise_name(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def find_unapproved(
    library: Library, statuses: Mapping[str, ApprovalStatus], needed: int, books: Iterable[ConsolidatedBook]
) -> Iterator[Finding]:
    """Yield an error for each document that is still believed and has too few approvers."""
    withdrawn = _find_withdrawn(library, books)
    for document in sorted(library.documents.values(), key=lambda each: each.frame.known or date.min):
        key, own = document.id, statuses.get(document.id, ApprovalStatus("", (), ()))
        if key not in withdrawn and len(own.approvals) < needed:
            home = library.routing.homes.get(key) or library.home_of(key)
            amended = library.books_of(key) or [home]
            yield report(
                UNAPPROVED,
                Severity.ERROR,
                _describe_shortfall(document, own, needed),
                home if home in amended else amended[0],
                source=Source(key, document.path),
                advice=(say("Check it against the original, and then:"), f"rulebook approve {key}"),
                key=key,
            )


def _find_withdrawn(library: Library, books: Iterable[ConsolidatedBook]) -> set[str]:
    """Return the documents that a user or a later letter has withdrawn, with all their copies."""
    believed: dict[str, bool] = {}
    for amendment in (amendment for book in books for amendment in book.amendments):
        for copy in amendment.copies:
            believed[copy.document] = believed.get(copy.document, False) or not amendment.withdrawn
    believed |= {copy.document: not notice.ended() for notice in library.notices for copy in notice.copies}
    named = {
        decision.document for file in library.book_files.values() for decision in file.settings.withdrawals
    }
    return {key for key in library.documents if not believed.get(key, key not in named)}


def _describe_shortfall(document: Document, own: ApprovalStatus, needed: int) -> Phrase:
    known, more = document.frame.known, _describe_missing(own, needed)
    subject = say("Document {} of {}", document.id, known) if known else say("Document {}", document.id)
    if own.approvals:
        message = say("{} is approved by {}, and needs {}.", subject, _join_names(own.approvers), more)
    else:
        message = say("{} is not approved, and needs {}.", subject, more)
    lapsed = {_normalise_name(m.by): m.by for m in own.lapsed if not own.is_approved_by(m.by)}.values()
    return (
        say("{} Its reading has changed since {} approved it.", message, _join_names(lapsed))
        if lapsed
        else message
    )


def _describe_missing(own: ApprovalStatus, needed: int) -> Phrase:
    missing = needed - len(own.approvals)
    if own.approvals:
        return say("{} more approval" if missing == 1 else "{} more approvals", missing)
    return say("{} approval" if missing == 1 else "{} approvals", missing)


def _join_names(names: Collection[str]) -> Phrase:
    *first, last = names
    return join_phrases(AND, (", ".join(first), last) if first else (last,))


def summarise_approval(path: str, own: ApprovalStatus, needed: int, findings: Iterable[Finding]) -> str:
    """Say who has approved a document, how many more must, and which of its `findings` are errors."""
    errors = [finding for finding in findings if finding.severity is Severity.ERROR]
    others = [f"{finding.code} {finding.id}" for finding in errors if finding.code != UNAPPROVED]
    sentences = [f"{path} is approved by {_join_names(own.approvers)}."]
    if needed:
        missing = _describe_missing(own, needed) if len(others) < len(errors) else "no more approvals"
        sentences.append(f"It needs {missing}.")
    if others:
        sentences.append(f"It still has {'errors' if others[1:] else 'an error'}: {', '.join(others)}.")
    return " ".join(sentences)


def describe_lapses(
    before: Mapping[str, Sequence[str]], after: Mapping[str, Sequence[str]], paths: Mapping[str, str]
) -> Iterator[str]:
    """Yield a sentence for each document that loses approvers. All three mappings are by document id."""
    for key, names in before.items():
        holding = set(map(_normalise_name, after.get(key, ())))
        if lost := [name for name in names if _normalise_name(name) not in holding]:
            yield f"{paths[key]} is then no longer approved by {_join_names(lost)}."
