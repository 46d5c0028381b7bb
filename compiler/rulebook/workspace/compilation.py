"""A corpus compiled. While the corpus is unchanged this loads no stage, and reads only the book asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from difflib import get_close_matches
from functools import cached_property
from typing import TYPE_CHECKING

from msgspec import Struct, msgpack

from rulebook.model.errors import RulebookError
from rulebook.model.finding import Finding, Severity
from rulebook.model.lock import DOCUMENT_GONE
from rulebook.model.notice import NOTICES, Notice
from rulebook.workspace.cache import Cache, digest
from rulebook.workspace.corpus import Corpus
from rulebook.workspace.layout import LOCK_FILE, book_path
from rulebook.workspace.pool import Workers

if TYPE_CHECKING:
    from rulebook.model.document import Document
    from rulebook.workspace.library import Library
    from rulebook.workspace.packing import PackedBook


class BookEntry(Struct, frozen=True):
    # Entries of the cache.
    packed: str
    findings: str
    lock: str
    content: str  # changes when anything that output is made from changes
    counts: dict[Severity, int]
    of_lock: list[Finding]  # those that `build` prints: of documents that are gone, and names that moved


class Manifest(Struct, frozen=True):
    books: dict[str, BookEntry]
    idle: dict[str, str]  # by path, the documents that change no book yet, and why
    inputs: list[str]  # the other entries of the cache that the books were made from
    unplaced: list[Finding]  # about documents whose book has no text yet
    notices: str  # the cache's entry
    approvers: dict[str, tuple[str, ...]]  # by document, where approvals hold
    # By path: the lock of a folder that is no book, and a `book.toml` that a merge has left out of order.
    rewritten: dict[str, bytes | None]


class Compilation:
    def __init__(
        self, corpus: Corpus, cache: Cache, workers: Workers, approvals: int, library: Library | None = None
    ) -> None:
        self.corpus = corpus
        self.cache = cache
        self.workers = workers
        self.approvals = approvals  # how many each document needs
        self._library = library
        self._manifest = cache.get(self._entry_of(corpus), Manifest)
        self._loaded: dict[str, PackedBook] = {}

    @property
    def is_cached(self) -> bool:
        return self._manifest is not None

    @property
    def library(self) -> Library:
        from rulebook.workspace.library import read_library

        self._library = self._library or read_library(self.corpus, self.cache, self.workers)
        return self._library

    @property
    def books(self) -> dict[str, BookEntry]:
        return (self._manifest or self._run_stages()).books

    @property
    def idle(self) -> dict[str, str]:
        return (self._manifest or self._run_stages()).idle

    @property
    def approvers(self) -> dict[str, tuple[str, ...]]:
        return (self._manifest or self._run_stages()).approvers

    @cached_property
    def notices(self) -> list[Notice]:
        found = self.cache.get(self.notices_entry, list[Notice])
        if found is None:
            found = self.cache.get(self._run_stages().notices, list[Notice])
        return self.library.notices if found is None else found

    @property
    def notices_entry(self) -> str:
        """It changes when any notice does."""
        return (self._manifest or self._run_stages()).notices

    def changed(self, changes: dict[str, bytes | None]) -> Compilation:
        """What the corpus would come to with these files. Nothing is written."""
        return Compilation(self.corpus.changed(changes), self.cache, self.workers, self.approvals)

    def with_parsed(self, corpus: Corpus, parsed: Mapping[str, Document]) -> Compilation:
        """Of another corpus, whose documents are parsed already."""
        from rulebook.workspace.library import Library

        return Compilation(corpus, self.cache, self.workers, self.approvals, Library(corpus, parsed))

    @property
    def is_buildable(self) -> bool:
        try:
            return self.books is not None
        except RulebookError:
            return False

    def book(self, book: str) -> PackedBook:
        from rulebook.workspace.packing import PackedBook

        if book not in self._loaded:
            self._loaded[book] = PackedBook(self.packed(book), lambda: self.findings(book))
        return self._loaded[book]

    def packed(self, book: str) -> bytes:
        return self._read(book, lambda entry: entry.packed)

    def findings(self, book: str) -> tuple[Finding, ...]:
        if book not in self.books:
            return tuple(finding for finding in self.unplaced_findings if finding.book == book)
        return msgpack.decode(self._read(book, lambda entry: entry.findings), type=tuple[Finding, ...])

    def all_findings(self) -> list[Finding]:
        return [*(finding for book in self.books for finding in self.findings(book)), *self.unplaced_findings]

    @property
    def unplaced_findings(self) -> list[Finding]:
        return (self._manifest or self._run_stages()).unplaced

    def lock_findings(self, code: str) -> tuple[Finding, ...]:
        """Those of `document-gone` or `name-moved`, without reading the others."""
        placed = (finding for entry in self.books.values() for finding in entry.of_lock)
        return tuple(finding for finding in (*placed, *self.unplaced_findings) if finding.code == code)

    @cached_property
    def findings_by_document(self) -> dict[str, list[Finding]]:
        found: dict[str, list[Finding]] = {}
        for finding in self.all_findings():
            found.setdefault(finding.source.document if finding.source else "", []).append(finding)
        return found

    @cached_property
    def with_locks(self) -> Corpus:
        """The corpus with each book's lock brought up to date. It compiles to the same."""
        locks = {book_path(book, LOCK_FILE): self._read(book, lambda e: e.lock) for book in self.books}
        rewritten = (self._manifest or self._run_stages()).rewritten.items()
        corpus = self.corpus.changed(
            locks | {p: data for p, data in rewritten if data or p in self.corpus.files}
        )
        if corpus.key != self.corpus.key:
            self.cache.put(self._entry_of(corpus), self._manifest)
        return corpus

    def entries_in_use(self) -> Iterator[str]:
        yield self._entry_of(self.with_locks)
        yield self.notices_entry
        yield from self._manifest.inputs if self._manifest else ()
        for entry in self.books.values():
            yield from (entry.packed, entry.findings, entry.lock)

    def is_notices(self, name: str) -> bool:
        """Whether it is `VENUE/notices`, which some commands take in the place of a book."""
        return name not in self.books and any(name == f"{n.venue}/{NOTICES}" for n in self.notices)

    def find_book(self, name: str) -> str:
        if name in self.books:
            return name
        if self.is_notices(name):
            raise RulebookError(f"{name} holds notices, and is no book. `rulebook list` shows them")
        if any(finding.book == name for finding in self.lock_findings(DOCUMENT_GONE)):
            raise RulebookError(f"the documents of {name} are gone. `rulebook check` lists them")
        if not self.books:
            raise RulebookError(
                f"there is no book {name!r}: the workspace has none yet. Try `rulebook add FILE`"
            )
        near = [book for book in self.books if name.lower().strip("/") in (book, *book.split("/"))]
        near = near or get_close_matches(name, self.books, 1, 0)
        raise RulebookError(f"there is no book {name!r}. Did you mean {' or '.join(near)}?")

    def _read(self, book: str, name_of: Callable[[BookEntry], str]) -> bytes:
        data = self.cache.get_bytes(name_of(self.books[book]))
        # Another command may clear the cache at any time, but what the stages have just made is in memory.
        for _ in range(3):
            if data is not None:
                return data
            data = self.cache.get_bytes(name_of(self._run_stages().books[book]))
        raise RulebookError("the cache keeps changing; run the command again")

    def _run_stages(self) -> Manifest:
        from rulebook.workspace.stages import run_stages

        self._manifest = run_stages(self.library, self.cache, self.workers, self.approvals)
        self.cache.put(self._entry_of(self.corpus), self._manifest)
        return self._manifest

    def _entry_of(self, corpus: Corpus) -> str:
        return digest("manifest", corpus.key, self.approvals)
