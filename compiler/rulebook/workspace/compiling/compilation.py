"""The compiled corpus. While it is unchanged, this imports no stage and reads only the book asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from msgspec import msgpack

from rulebook.model.books.lock import DOCUMENT_GONE
from rulebook.model.documents.notice import NOTICES, Notice
from rulebook.model.errors import RulebookError
from rulebook.model.findings.finding import Finding
from rulebook.workspace.caching.cache import Cache, digest
from rulebook.workspace.caching.manifest import BookEntry, Manifest
from rulebook.workspace.compiling.corpus import Corpus
from rulebook.workspace.system.layout import LOCK_FILE, book_path
from rulebook.workspace.system.workers import Workers

if TYPE_CHECKING:
    from rulebook.model.documents.document import Document
    from rulebook.workspace.caching.packing import PackedBook
    from rulebook.workspace.compiling.approvals import Approvals
    from rulebook.workspace.compiling.library import Library


class Compilation:
    """The books, findings and notices of a corpus. They are compiled on first use, unless cached."""

    def __init__(
        self,
        corpus: Corpus,
        cache: Cache,
        workers: Workers,
        needed_approvals: int,
        library: Library | None = None,
    ) -> None:
        self.corpus = corpus
        self.cache = cache
        self.workers = workers
        self.needed_approvals = needed_approvals  # for each document
        self._library = library
        self._manifest = cache.get(self._manifest_entry_of(corpus), Manifest)
        self._loaded: dict[str, PackedBook] = {}

    @property
    def is_cached(self) -> bool:
        return self._manifest is not None

    @property
    def library(self) -> Library:
        from rulebook.workspace.compiling.library import read_library

        self._library = self._library or read_library(self.corpus, self.cache, self.workers)
        return self._library

    @cached_property
    def approvals(self) -> Approvals:
        from rulebook.workspace.compiling.approvals import Approvals

        return Approvals(self.library)

    @property
    def manifest(self) -> Manifest:
        return self._manifest or self._run_stages()

    @property
    def books(self) -> dict[str, BookEntry]:
        return self.manifest.books

    @property
    def idle(self) -> dict[str, str]:
        return self.manifest.idle

    @property
    def approvers(self) -> dict[str, tuple[str, ...]]:
        return self.manifest.approvers

    @cached_property
    def notices(self) -> list[Notice]:
        found = self.cache.get(self.notices_entry, list[Notice])
        if found is None:
            found = self.cache.get(self._run_stages().notices, list[Notice])
        return self.library.notices if found is None else found

    @property
    def notices_entry(self) -> str:
        """The name of the notices' entry in the cache. It changes when any notice does."""
        return self.manifest.notices

    def with_changes(self, changes: dict[str, bytes | None]) -> Compilation:
        """Return the compilation of the corpus with these files changed. Nothing is written."""
        return Compilation(self.corpus.with_changes(changes), self.cache, self.workers, self.needed_approvals)

    def with_parsed(self, corpus: Corpus, parsed: Mapping[str, Document]) -> Compilation:
        """Return the compilation of another corpus, whose documents are parsed already."""
        from rulebook.workspace.compiling.library import Library

        return Compilation(corpus, self.cache, self.workers, self.needed_approvals, Library(corpus, parsed))

    @property
    def is_buildable(self) -> bool:
        try:
            return self.books is not None
        except RulebookError:
            return False

    def book(self, book: str) -> PackedBook:
        from rulebook.workspace.caching.packing import PackedBook

        if book not in self._loaded:
            self._loaded[book] = PackedBook(self.packed(book), lambda: self.findings(book))
        return self._loaded[book]

    def packed(self, book: str) -> bytes:
        return self._read_entry(book, lambda entry: entry.packed)

    def findings(self, book: str) -> tuple[Finding, ...]:
        if book not in self.books:
            return tuple(finding for finding in self.unplaced_findings if finding.book == book)
        return msgpack.decode(self._read_entry(book, lambda entry: entry.findings), type=tuple[Finding, ...])

    def all_findings(self) -> list[Finding]:
        return [*(finding for book in self.books for finding in self.findings(book)), *self.unplaced_findings]

    def compare_findings(self, after: Compilation) -> tuple[tuple[Finding, ...], tuple[Finding, ...]]:
        """Return the findings that `after` brings or grades differently, and those that it settles."""
        try:
            old = self.all_findings()
        except RulebookError:  # the change is what mends the corpus
            old = []
        new = after.all_findings()
        old_grades, new_ids = {(f.id, f.severity) for f in old}, {f.id for f in new}
        return (
            tuple(f for f in new if (f.id, f.severity) not in old_grades),
            tuple(f for f in old if f.id not in new_ids),
        )

    @property
    def unplaced_findings(self) -> list[Finding]:
        """The findings about documents whose book has no text yet."""
        return self.manifest.unplaced

    def lock_findings(self, code: str) -> tuple[Finding, ...]:
        """Return the `document-gone` or the `name-moved` findings, without reading the others."""
        placed = (finding for entry in self.books.values() for finding in entry.lock_findings)
        return tuple(finding for finding in (*placed, *self.unplaced_findings) if finding.code == code)

    @cached_property
    def findings_by_document(self) -> dict[str, list[Finding]]:
        found: dict[str, list[Finding]] = {}
        for finding in self.all_findings():
            found.setdefault(finding.source.document if finding.source else "", []).append(finding)
        return found

    @cached_property
    def corpus_with_locks(self) -> Corpus:
        """The corpus with each book's lock brought up to date. It compiles to the same result."""
        locks = {book_path(book, LOCK_FILE): self._read_entry(book, lambda e: e.lock) for book in self.books}
        rewritten = self.manifest.rewritten.items()
        corpus = self.corpus.with_changes(
            locks | {p: data for p, data in rewritten if data or p in self.corpus.files}
        )
        if corpus.key != self.corpus.key:
            self.cache.put(self._manifest_entry_of(corpus), self._manifest)
        return corpus

    def entries_in_use(self) -> Iterator[str]:
        yield self._manifest_entry_of(self.corpus_with_locks)
        yield self.notices_entry
        yield from self._manifest.inputs if self._manifest else ()
        for entry in self.books.values():
            yield from (entry.packed, entry.findings, entry.lock)

    def is_notices(self, name: str) -> bool:
        """Tell whether the name is `VENUE/notices`, which some commands take in the place of a book."""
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
        from difflib import get_close_matches

        near = [book for book in self.books if name.lower().strip("/") in (book, *book.split("/"))]
        near = near or get_close_matches(name, self.books, 1, 0)
        raise RulebookError(f"there is no book {name!r}. Did you mean {' or '.join(near)}?")

    def _read_entry(self, book: str, name_of: Callable[[BookEntry], str]) -> bytes:
        data = self.cache.get_bytes(name_of(self.books[book]))
        # Another command may clear the cache at any time, but what the stages have just made is in memory.
        for _ in range(3):
            if data is not None:
                return data
            data = self.cache.get_bytes(name_of(self._run_stages().books[book]))
        raise RulebookError("the cache keeps changing; run the command again")

    def _run_stages(self) -> Manifest:
        from rulebook.workspace.compiling.stages import run_stages

        self._manifest = run_stages(
            self.library, self.approvals, self.cache, self.workers, self.needed_approvals
        )
        self.cache.put(self._manifest_entry_of(self.corpus), self._manifest)
        return self._manifest

    def _manifest_entry_of(self, corpus: Corpus) -> str:
        return digest("manifest", corpus.key, self.needed_approvals)
