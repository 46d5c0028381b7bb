"""Who has approved each document as it is read today, and which documents still need somebody to."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from rulebook.align.matcher import grouped
from rulebook.model.book import Book
from rulebook.model.document import Document
from rulebook.model.finding import Finding, Severity, Source, report
from rulebook.model.phrase import AND, Phrase, joined, say
from rulebook.model.settings import Approval, BookSettings, Filing
from rulebook.workspace.cache import Cache, digest
from rulebook.workspace.fingerprints import compiler_fingerprint

if TYPE_CHECKING:
    from rulebook.check.fingerprint import Given
    from rulebook.consolidate.decided_days import Dated
    from rulebook.workspace.compilation import Compilation
    from rulebook.workspace.library import Library

UNAPPROVED = "unapproved"


class Standing(NamedTuple):
    reading: str  # today's fingerprint
    approvals: tuple[Approval, ...]  # those that hold: each person's first, the oldest first
    lapsed: tuple[Approval, ...]

    @property
    def approvers(self) -> tuple[str, ...]:
        return tuple(made.by for made in self.approvals)

    def is_approved_by(self, name: str) -> bool:
        return _person(name) in map(_person, self.approvers)


def standing(library: Library, document_id: str) -> Standing:
    return library.approvals.standing(document_id)


class Approvals:
    """A library's. Nothing is worked out for a document until somebody asks about it."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self.made = grouped(library.decided.approvals, lambda made: made.document)
        self._readings: dict[str, str] = {}

    def has_any(self, key: str) -> bool:
        return key in self.made

    def standing(self, key: str) -> Standing:
        if key not in self._readings:
            from rulebook.check.fingerprint import fingerprint_reading

            self._readings[key] = fingerprint_reading(self._library.documents[key], self.given(key))
        reading, holding = self._readings[key], dict[str, Approval]()
        # A merge leaves the lines of one day in any order.
        own = sorted(
            set(self.made.get(key, ())), key=lambda made: (made.on, made.by, made.reading, made.reason)
        )
        for made in (made for made in own if made.reading == reading):
            holding.setdefault(_person(made.by), made)
        return Standing(reading, tuple(holding.values()), tuple(m for m in own if m.reading != reading))

    def of_approved(self, cache: Cache) -> tuple[dict[str, Standing], list[str]]:
        """By id, of each document that has ever been approved; and the cache's entries for their readings."""
        standings, entries = {}, []
        for key in sorted(self.made.keys() & self._library.documents.keys()):
            entry = digest("reading", compiler_fingerprint(), self._library.documents[key], self.given(key))
            if reading := cache.get(entry, str):
                self._readings[key] = reading
            standings[key] = self.standing(key)
            if not reading:
                cache.put(entry, standings[key].reading)
            entries.append(entry)
        return standings, entries

    def given(self, key: str) -> Given:
        from rulebook.check.fingerprint import Given

        files, dated = self._library.files.values(), self._dated.get(key, ())
        copies = {key, *(copy for each in dated for copy in each.copies)}
        filings = (file.settings.filings[key] for file in files if key in file.settings.filings)
        return Given(
            (*filings, *(each.flags for each in dated if each.flags != Filing())),
            tuple(made for made in self._library.decided.redatings if made.document in copies),
            tuple(day for each in dated for day in each.days),
            tuple(self._resolved[book] for book in self._library.books_of(key) if book in self._resolved),
        )

    @cached_property
    def _resolved(self) -> dict[str, BookSettings]:
        from rulebook.parameters.decisions import REPRINTED

        found = {
            book: tuple(made for made in file.settings.resolutions if made.code in REPRINTED)
            for book, file in self._library.files.items()
        }
        return {
            book: BookSettings(book, resolutions=own)
            for book, own in found.items()
            if any(m.text for m in own)
        }

    @cached_property
    def _dated(self) -> dict[str, list[Dated]]:
        from rulebook.consolidate.decided_days import decided_days

        found: list[Dated] = []
        for book, portions in self._library.routing.portions.items():
            settings = self._library.settings(book)
            is_flagged = any(each.effective or each.until for each in settings.filings.values())
            is_resolved = any(made.code.startswith("date-") for made in settings.resolutions)
            if settings.redatings or is_flagged or is_resolved:
                found += decided_days(settings, portions)
        return grouped(found, lambda each: each.document)


def _person(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def find_unapproved(
    library: Library, standings: Mapping[str, Standing], needed: int, books: Iterable[Book]
) -> Iterator[Finding]:
    """One error for each document that is still believed and has too few approvers."""
    withdrawn = _withdrawn(library, books)
    for document in sorted(library.documents.values(), key=lambda each: each.frame.known or date.min):
        key, own = document.id, standings.get(document.id, Standing("", (), ()))
        if key not in withdrawn and len(own.approvals) < needed:
            home = library.routing.homes.get(key) or library.home_of(key)
            amended = library.books_of(key) or [home]
            yield report(
                UNAPPROVED,
                Severity.ERROR,
                _shortfall(document, own, needed),
                home if home in amended else amended[0],
                source=Source(key, document.path),
                advice=(say("Check it against the original, and then:"), f"rulebook approve {key}"),
                key=key,
            )


def _withdrawn(library: Library, books: Iterable[Book]) -> set[str]:
    """By a user, with the copy that a user named, or by a later letter."""
    believed: dict[str, bool] = {}
    for amendment in (amendment for book in books for amendment in book.amendments):
        for copy in amendment.copies:
            believed[copy.document] = believed.get(copy.document, False) or not amendment.withdrawn
    believed |= {copy.document: not notice.ended() for notice in library.notices for copy in notice.copies}
    named = {made.document for file in library.files.values() for made in file.settings.withdrawals}
    return {key for key in library.documents if not believed.get(key, key not in named)}


def _shortfall(document: Document, own: Standing, needed: int) -> Phrase:
    known, more = document.frame.known, _more(own, needed)
    subject = say("Document {} of {}", document.id, known) if known else say("Document {}", document.id)
    if own.approvals:
        message = say("{} is approved by {}, and needs {}.", subject, _listed(own.approvers), more)
    else:
        message = say("{} is not approved, and needs {}.", subject, more)
    lapsed = {_person(m.by): m.by for m in own.lapsed if not own.is_approved_by(m.by)}.values()
    return (
        say("{} Its reading has changed since {} approved it.", message, _listed(lapsed))
        if lapsed
        else message
    )


def _more(own: Standing, needed: int) -> Phrase:
    missing = needed - len(own.approvals)
    if own.approvals:
        return say("{} more approval" if missing == 1 else "{} more approvals", missing)
    return say("{} approval" if missing == 1 else "{} approvals", missing)


def _listed(names: Collection[str]) -> Phrase:
    *first, last = names
    return joined(AND, (", ".join(first), last) if first else (last,))


def sum_up_approval(path: str, own: Standing, needed: int, findings: Iterable[Finding]) -> str:
    """Who has approved it, how many more must, and which errors it still has. `findings` are its own."""
    errors = [finding for finding in findings if finding.severity is Severity.ERROR]
    others = [f"{finding.code} {finding.id}" for finding in errors if finding.code != UNAPPROVED]
    sentences = [f"{path} is approved by {_listed(own.approvers)}."]
    if needed:
        sentences.append(
            f"It needs {_more(own, needed) if len(others) < len(errors) else 'no more approvals'}."
        )
    if others:
        sentences.append(f"It still has {'errors' if others[1:] else 'an error'}: {', '.join(others)}.")
    return " ".join(sentences)


def tell_lapses(before: Compilation, after: Compilation) -> Iterator[str]:
    """A sentence for each document whose approvals a decision makes lapse."""
    for key, names in before.approvers.items() if before.library.decided.approvals else ():
        holding = set(map(_person, after.approvers.get(key, ())))
        if lost := [name for name in names if _person(name) not in holding]:
            yield f"{before.corpus.documents[key]} is then no longer approved by {_listed(lost)}."
