"""Compares the corpus with the documents that its locks list, and reports those that are gone."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import count
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.consolidate.amendments.claims import CaveatClaim
from rulebook.language.structure.citations import parse_address
from rulebook.model.books.lock import DOCUMENT_GONE, LockedDocument
from rulebook.model.documents.document import Document
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, finding_id, report
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.phrase import say
from rulebook.workspace.compiling.library import Library
from rulebook.workspace.system.layout import LOCK_FILE, book_path
from rulebook.workspace.toml_files.lock_file import (
    format_lock,
    is_book_lock,
    lists_documents,
    read_anchored_documents,
    read_lock,
    read_locked_documents,
)

_IF_REPLACED = say(
    "Restore it from git. Give another document a name of its own, and mend a misreading with `correct`."
)


class LockListing(NamedTuple):
    """The documents of one lock, by id."""

    present: dict[str, LockedDocument]  # without what they do, which only the compiled book tells
    led: dict[str, list[str]]  # the book's documents that each dates, revises or supersedes
    gone: dict[str, LockedDocument]  # they stay listed, since the decision to accept that can be taken back


class LostDocuments:
    """Lists each lock's documents, and turns those that are gone into findings and claims."""

    def __init__(self, library: Library) -> None:
        self._library, corpus = library, library.corpus
        self._locks = {
            book: corpus.read_book_file(book, LOCK_FILE) or b"" for book in corpus.books_with(LOCK_FILE)
        }
        self._listed = {
            b: read_locked_documents(book_path(b, LOCK_FILE), data) for b, data in self._locks.items()
        }
        # An act that amends several books is missed in each, and one decision holds for all.
        self._accepted = {
            decision.finding
            for file in library.book_files.values()
            for decision in file.settings.resolutions
            if decision.code == DOCUMENT_GONE and not decision.text
        }
        self.listings: dict[str, LockListing] = defaultdict(lambda: LockListing({}, {}, {}))
        self._list_present()
        self._list_gone()

    def list_findings(self, book: str) -> list[Finding]:
        return [self._report_loss(book, key, document) for key, document in self._list_unaccepted(book)]

    def list_claims(self, book: str) -> Iterator[CaveatClaim]:
        """Yield claims that put what a lost document changed in doubt, from each of its days on."""
        for key, document in self._list_unaccepted(book):
            cited = [parse_address(provision) for provision in document.provisions]
            scope = Scope(Reach.CITED, cited=tuple(filter(None, cited)) if all(cited) else ())
            caveat = Caveat(Ground.DOCUMENT_LOST, key, document.path.rpartition("/")[2] or key)
            pending = PendingCaveat(self._report_loss(book, key, document), caveat, scope)
            for day in document.days:
                yield CaveatClaim(pending, day, document.known or day)

    def update_locks_of_other_folders(self) -> dict[str, bytes | None]:
        """Return the changed locks of folders that have no compiled book, by path. None removes one."""
        changes: dict[str, bytes | None] = {}
        for book in sorted({*self.listings, *self._locks}):
            present, _, gone = self.listings[book]
            if not self._library.routing.portions.get(book) and present | gone != self._listed.get(book, {}):
                path, data = book_path(book, LOCK_FILE), self._locks.get(book)
                has_names = data is not None and is_book_lock(data)
                lock = replace(read_lock(path, data), documents=present | gone)
                changes[path] = (
                    format_lock(lock, has_names=has_names) if has_names or lock.documents else None
                )
        return changes

    def _list_present(self) -> None:
        """List each document in the books that it bears on, or else where it is filed."""
        routing, documents = self._library.routing, self._library.documents
        for book, leader, key in self._find_leaders():
            self.listings[book].led.setdefault(leader, []).append(key)
        for book, portions in routing.portions.items():
            present, led, _ = self.listings[book]
            sources = (claim.pending.finding.source for claim in routing.claims.get(book, ()))
            for key in sorted({*(d.id for d, _ in portions), *led, *(s.document for s in sources if s)}):
                present[key] = self._make_lock_line(key, [documents[other] for other in led.get(key, ())])
        listed = {key for listing in self.listings.values() for key in listing.present}
        for key in sorted(documents.keys() - listed):
            self.listings[routing.homes[key]].present[key] = self._make_lock_line(key, [])

    def _find_leaders(self) -> Iterator[tuple[str, str, str]]:
        """Yield (book, leader, document), where the leader dates, revises or supersedes the document."""
        documents = self._library.documents
        covers = group_by([each for each in documents.values() if each.cover], lambda each: each.frame.number)
        filings = (
            pair for file in self._library.book_files.values() for pair in file.settings.filings.items()
        )
        successors = {filing.supersedes: key for key, filing in filings if key in documents}
        for book, portions in self._library.routing.portions.items():
            for document, _ in portions:
                own = covers.get(document.frame.number, ()) if document.separate_cover else ()
                leaders = [*(each.id for each in own), *(letter.id for letter in document.letters)]
                for leader in filter(None, (*leaders, successors.get(document.id))):
                    yield book, leader, document.id

    def _make_lock_line(self, document_id: str, led: list[Document]) -> LockedDocument:
        """Return a document's line in the lock.

        Its days are those that the `led` documents give themselves, to which they go back if it is lost.
        """
        days = {day for each in led for day in _own_days(each)}
        known = min(filter(None, (each.frame.known for each in led)), default=None)
        losses = next(n for n in count() if not self._is_accepted(document_id, n))
        return LockedDocument(
            self._library.documents[document_id].path, tuple(sorted(days)), known, losses=losses
        )

    def _list_gone(self) -> None:
        anywhere = {key for listed in self._listed.values() for key in listed}
        for book, data in self._locks.items():
            anchored = set() if lists_documents(data) else read_anchored_documents(data) - anywhere
            listed = {key: LockedDocument("", self._all_days(book)) for key in anchored} | self._listed[book]
            for key in sorted(listed.keys() - self._library.documents.keys()):
                self.listings[book].gone[key] = listed[key]

    def _list_unaccepted(self, book: str) -> list[tuple[str, LockedDocument]]:
        gone = self.listings[book].gone.items()
        return [(key, document) for key, document in gone if not self._is_accepted(key, document.losses)]

    def _is_accepted(self, document_id: str, losses: int) -> bool:
        ids = (
            finding_id(DOCUMENT_GONE, book, f"{document_id} {losses}") for book in self._library.book_files
        )
        return bool(self._accepted) and not self._accepted.isdisjoint(ids)

    def _all_days(self, book: str) -> tuple[date, ...]:
        """Return the days on which the book's text may be restated, which would end a doubt."""
        portions = self._library.routing.portions.get(book, ())
        days: list[date | None] = [day for document, _ in portions for day in _own_days(document)]
        days += [filing.effective for filing in self._library.settings(book).filings.values()]
        return tuple(sorted(set(filter(None, days))))

    def _report_loss(self, book: str, document_id: str, document: LockedDocument) -> Finding:
        path, days = document.path, document.days
        subject = say("{} (id {})", path, document_id) if path else say("The document {}", document_id)
        is_replaced = path in self._library.corpus.files
        message = say(
            "{} was in an earlier build, and its file holds something else now."
            if is_replaced
            else "{} was in an earlier build, and is gone.",
            subject,
        )
        if days and self._library.routing.portions.get(book):
            places = (
                say("in {}", ", ".join(document.provisions)) if document.provisions else say("in the book")
            )
            message = say("{} What stands {} is inferred from {}.", message, places, days[0])
        return report(
            DOCUMENT_GONE,
            Severity.ERROR if days else Severity.WARNING,
            message,
            book,
            advice=[_IF_REPLACED] if is_replaced else [],
            key=f"{document_id} {document.losses}",
            may_be_harmless=True,
        )


def _own_days(document: Document) -> list[date]:
    days = [stage.effective for stage in document.stages if stage.effective]
    return days or list(filter(None, [document.frame.known]))
