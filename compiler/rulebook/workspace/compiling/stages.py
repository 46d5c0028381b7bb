"""Runs the stages on each book whose inputs have changed, and caches what they give."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from msgspec import Struct, msgpack
from msgspec.structs import replace

from rulebook.consolidate.amendments.claims import CaveatClaim
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.books.lock import DOCUMENT_GONE, NAME_MOVED
from rulebook.model.documents.document import Document, Portion
from rulebook.model.documents.notice import Notice
from rulebook.model.findings.finding import Finding, Severity
from rulebook.model.settings import BookSettings
from rulebook.workspace.caching.cache import Cache, digest
from rulebook.workspace.caching.fingerprints import content_id
from rulebook.workspace.caching.installation import compiler_fingerprint
from rulebook.workspace.caching.manifest import BookEntry, Manifest
from rulebook.workspace.caching.packing import PackedBook, add_approvers, pack_book
from rulebook.workspace.compiling.approvals import Approvals, find_unapproved
from rulebook.workspace.compiling.documents import document_cache_entry, reading_cache_entry
from rulebook.workspace.compiling.footprints import add_footprints
from rulebook.workspace.compiling.library import Library, refuse_unusable_files
from rulebook.workspace.compiling.lost_documents import LockListing, LostDocuments
from rulebook.workspace.compiling.resolutions import drop_accepted, report_unused_days
from rulebook.workspace.system.layout import BOOK_FILE, LOCK_FILE, book_path
from rulebook.workspace.system.workers import Workers
from rulebook.workspace.toml_files.lock_file import format_lock, read_lock

_LONG_DOCUMENTS = 150
_Approvers = dict[str, tuple[str, ...]]  # by document


class _Task(NamedTuple):
    settings: BookSettings
    portions: Sequence[tuple[Document, Portion]]
    lock: bytes | None
    claims: Sequence[CaveatClaim]
    findings: Sequence[Finding]  # of routing
    listing: LockListing


class _BookResult(Struct):
    """The result of compiling one book, before it is checked against the others."""

    packed: str  # the cache's entry
    lock: bytes
    findings: tuple[Finding, ...]


def run_stages(
    library: Library, approvals: Approvals, cache: Cache, workers: Workers, needed_approvals: int
) -> Manifest:
    """Compile and check every book, put the results into the cache, and return their index."""
    refuse_unusable_files(library.corpus, library.routing.refused)
    losses = LostDocuments(library)
    tasks = _plan_tasks(library, losses)
    graphs, packed, graph_entries = _compile_changed(tasks, cache, workers)
    loaded = {book: PackedBook(packed[book], graph.findings.__iter__) for book, graph in graphs.items()}

    statuses, readings = approvals.load_statuses(cache)
    approvers = {key: own.approvers for key, own in statuses.items() if own.approvals}
    compiled = (each.book for each in loaded.values())
    unapproved = (
        list(find_unapproved(library, statuses, needed_approvals, compiled)) if needed_approvals else []
    )
    books, links = _check_books(dict(sorted(graphs.items())), loaded, unapproved, cache, workers)
    for book in books:
        if own := {d.id: approvers[d.id] for d, _ in tasks[book].portions if d.id in approvers}:
            books[book] = _store_with_approvers(books[book], packed[book], dict(sorted(own.items())), cache)

    parsed = (
        name(key, library.declared)
        for name in (document_cache_entry, reading_cache_entry)
        for key in library.documents
    )
    return Manifest(
        books,
        idle={library.corpus.documents[key]: str(why) for key, why in library.idle.items()},
        inputs=[*readings, *links, *graph_entries, *parsed],
        unplaced=[*_find_unplaced(library, losses, books), *(f for f in unapproved if f.book not in books)],
        notices=_store_notices(library.notices, approvers, cache),
        approvers=approvers,
        rewritten=losses.update_locks_of_other_folders() | _mend_book_files(library),
    )


def _plan_tasks(library: Library, losses: LostDocuments) -> dict[str, _Task]:
    routing = library.routing
    return {
        book: _Task(
            replace(library.settings(book), approvals=()),  # they change nothing that is compiled
            portions,
            library.corpus.read_book_file(book, LOCK_FILE),
            [*routing.claims.get(book, ()), *losses.list_claims(book)],
            [*routing.findings.get(book, ()), *losses.list_findings(book)],
            losses.listings[book],
        )
        for book, portions in sorted(routing.portions.items())
        if portions
    }


def _compile_changed(
    tasks: dict[str, _Task], cache: Cache, workers: Workers
) -> tuple[dict[str, _BookResult], dict[str, bytes], list[str]]:
    """Compile the books that the cache lacks. Return all results, packed books and cache entries."""
    inputs = {book: digest(compiler_fingerprint(), task._replace(lock=None)) for book, task in tasks.items()}

    def entry(book: str, lock: bytes | None) -> str:
        return digest("graph", inputs[book], content_id(lock or b""))

    graphs: dict[str, _BookResult] = {}
    packed: dict[str, bytes] = {}
    for book, task in tasks.items():
        graph = cache.get(entry(book, task.lock), _BookResult)
        if graph and (data := cache.get_bytes(graph.packed)):
            graphs[book], packed[book] = graph, data
    due = [task for book, task in tasks.items() if book not in graphs]
    is_long = sum(len(task.portions) for task in due) > _LONG_DOCUMENTS
    for task, (data, lock, findings) in zip(
        due, workers.map("Consolidating books", _compile_book, due, is_long=is_long), strict=True
    ):
        book = task.settings.id
        graphs[book], packed[book] = _BookResult(digest(compiler_fingerprint(), data), lock, findings), data
        cache.put_bytes(graphs[book].packed, data)
        # The new lock gives the same book again, so writing it does not make the next command start over.
        for name in (entry(book, task.lock), entry(book, lock)):
            cache.put(name, graphs[book])
    used = [name for book, graph in graphs.items() for name in (graph.packed, entry(book, graph.lock))]
    return graphs, packed, used


def _find_unplaced(library: Library, losses: LostDocuments, books: Container[str]) -> Iterator[Finding]:
    """Yield the findings of folders in which no book is compiled."""
    routed = library.routing.findings
    for book in dict.fromkeys([*routed, *sorted(losses.listings)]):
        if book not in books:
            findings = [*routed.get(book, ()), *losses.list_findings(book)]
            yield from drop_accepted(findings, library.settings(book))


def _store_notices(notices: Sequence[Notice], approvers: _Approvers, cache: Cache) -> str:
    approved = [
        replace(n, copies=tuple(replace(c, approved_by=approvers.get(c.document, ())) for c in n.copies))
        for n in notices
    ]
    entry = digest("notices", compiler_fingerprint(), approved)
    if cache.get_bytes(entry) is None:
        cache.put(entry, approved)
    return entry


def _store_with_approvers(entry: BookEntry, packed: bytes, approvers: _Approvers, cache: Cache) -> BookEntry:
    name = digest("approved", entry.packed, approvers)
    if cache.get_bytes(name) is None:
        cache.put_bytes(name, add_approvers(packed, approvers))
    return replace(entry, packed=name, content=digest(entry.content, name))


def _mend_book_files(library: Library) -> dict[str, bytes]:
    paths = [book_path(book, BOOK_FILE) for book, file in library.book_files.items() if file.is_mended]
    if not paths:
        return {}
    from rulebook.workspace.toml_files.book_edits import mend_book_file  # it loads tomlkit

    return {path: mend_book_file(library.corpus.read(path)) for path in paths}


def _compile_book(task: _Task) -> tuple[bytes, bytes, tuple[Finding, ...]]:
    """Run the stages on one book. Return the packed book, its new lock and its findings."""
    from rulebook.consolidate import consolidate
    from rulebook.emit.package.surface import PackageSurface
    from rulebook.parameters import extract_parameters
    from rulebook.parameters.rules import bind_rules

    lock = read_lock(book_path(task.settings.id, LOCK_FILE), task.lock)
    book, findings = consolidate(task.settings, task.portions, task.claims)
    extraction = extract_parameters(book, lock)
    surface = PackageSurface(extraction.book, extraction.parameters)
    rules, rule_findings = bind_rules(extraction.book, extraction.parameters, surface)
    compiled = CompiledBook(extraction.book, tuple(extraction.parameters), extraction.mentions, rules)
    present, led, gone = task.listing
    documents = add_footprints(present, led, book, task.claims) | gone
    return (
        pack_book(compiled),
        format_lock(replace(extraction.lock, documents=documents)),
        (*task.findings, *findings, *extraction.findings, *rule_findings),
    )


def _check_books(
    graphs: dict[str, _BookResult],
    loaded: dict[str, PackedBook],
    unapproved: Sequence[Finding],
    cache: Cache,
    workers: Workers,
) -> tuple[dict[str, BookEntry], list[str]]:
    """Check each book against the others, which it may cite. Return their entries, and the cache's."""
    from rulebook.check import check_book

    everything = [graph.packed for graph in graphs.values()]
    books, links = {}, []
    for done, (book, graph) in enumerate(graphs.items()):
        link = digest("checked", graph.packed, graph.findings, everything)
        data = cache.get_bytes(link)
        if data is None:
            workers.progress("Checking books", done, len(graphs))
            others = [other.book for key, other in loaded.items() if key != book]
            compiled = loaded[book].whole
            findings = (*graph.findings, *check_book(compiled, others), *report_unused_days(compiled.book))
            data = msgpack.encode(_sort_findings(drop_accepted(findings, compiled.book.settings)))
            cache.put_bytes(link, data)
        links.append(link)
        found = msgpack.decode(data, type=list[Finding])
        if missing := [finding for finding in unapproved if finding.book == book]:
            found = _sort_findings([*found, *missing])
            data = msgpack.encode(found)
            link = digest("with unapproved", data)
            cache.put_bytes(link, data)
        counts = Counter(finding.severity for finding in found)
        lock_findings = [finding for finding in found if finding.code in (DOCUMENT_GONE, NAME_MOVED)]
        lock = digest("lock", graph.lock)
        if cache.get_bytes(lock) is None:
            cache.put_bytes(lock, graph.lock)
        books[book] = BookEntry(
            graph.packed, link, lock, digest(graph.packed, data), dict(counts), lock_findings
        )
    return books, links


def _sort_findings(findings: Sequence[Finding]) -> list[Finding]:
    """Return each finding once, the gravest first."""
    return sorted(dict.fromkeys(findings), key=lambda finding: list(Severity).index(finding.severity))
