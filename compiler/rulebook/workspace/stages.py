"""Runs the stages on each book whose inputs have changed, and caches what they give."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from msgspec import Struct, msgpack
from msgspec.structs import replace

from rulebook.consolidate.pending import Claim
from rulebook.model.compiled import CompiledBook
from rulebook.model.document import Document, Portion
from rulebook.model.finding import Finding, Severity
from rulebook.model.lock import DOCUMENT_GONE, NAME_MOVED
from rulebook.model.notice import Notice
from rulebook.model.settings import BookSettings
from rulebook.workspace.approving import Approvals, find_unapproved
from rulebook.workspace.book_edits import in_order
from rulebook.workspace.cache import Cache, digest
from rulebook.workspace.dependencies import compiler_fingerprint
from rulebook.workspace.documents import entry_of, reading_cache_entry
from rulebook.workspace.fingerprints import content_id
from rulebook.workspace.footprints import with_footprints
from rulebook.workspace.layout import BOOK_FILE, LOCK_FILE, book_path
from rulebook.workspace.library import Library, refuse_strays
from rulebook.workspace.lock_file import lock_text, read_lock
from rulebook.workspace.losses import Listing, Losses
from rulebook.workspace.manifest import BookEntry, Manifest
from rulebook.workspace.packing import PackedBook, pack, with_approvers
from rulebook.workspace.pool import Workers
from rulebook.workspace.resolutions import unused_decisions, without_accepted

_LONG_DOCUMENTS = 150
_Approvers = dict[str, tuple[str, ...]]  # by document


class _Task(NamedTuple):
    settings: BookSettings
    portions: Sequence[tuple[Document, Portion]]
    lock: bytes | None
    claims: Sequence[Claim]
    findings: Sequence[Finding]  # of routing
    listing: Listing


class _Graph(Struct):
    """The result of compiling one book, before it is checked against the others."""

    packed: str  # the cache's entry
    lock: bytes
    findings: tuple[Finding, ...]


def run_stages(
    library: Library, approvals: Approvals, cache: Cache, workers: Workers, needed_approvals: int
) -> Manifest:
    """Compile and check every book, put the results into the cache, and return their index."""
    refuse_strays(library.corpus, library.routing.refused)
    losses = Losses(library)
    tasks = _plan_tasks(library, losses)
    graphs, packed, graph_entries = _compile_changed(tasks, cache, workers)
    loaded = {book: PackedBook(packed[book], graph.findings.__iter__) for book, graph in graphs.items()}

    statuses, readings = approvals.load_statuses(cache)
    approvers = {key: own.approvers for key, own in statuses.items() if own.approvals}
    compiled = (each.book for each in loaded.values())
    unapproved = (
        list(find_unapproved(library, statuses, needed_approvals, compiled)) if needed_approvals else []
    )
    books, links = _checked(dict(sorted(graphs.items())), loaded, unapproved, cache, workers)
    for book in books:
        if own := {d.id: approvers[d.id] for d, _ in tasks[book].portions if d.id in approvers}:
            books[book] = _approved(books[book], packed[book], dict(sorted(own.items())), cache)

    parsed = (
        name(key, library.declared) for name in (entry_of, reading_cache_entry) for key in library.documents
    )
    return Manifest(
        books,
        idle={library.corpus.documents[key]: str(why) for key, why in library.idle.items()},
        inputs=[*readings, *links, *graph_entries, *parsed],
        unplaced=[*_find_unplaced(library, losses, books), *(f for f in unapproved if f.book not in books)],
        notices=_store_notices(library.notices, approvers, cache),
        approvers=approvers,
        rewritten=losses.update_locks_of_other_folders() | _mended_book_files(library),
    )


def _plan_tasks(library: Library, losses: Losses) -> dict[str, _Task]:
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
) -> tuple[dict[str, _Graph], dict[str, bytes], list[str]]:
    """Compile the books that the cache lacks. Return all results, packed books and cache entries."""
    inputs = {book: digest(compiler_fingerprint(), task._replace(lock=None)) for book, task in tasks.items()}

    def entry(book: str, lock: bytes | None) -> str:
        return digest("graph", inputs[book], content_id(lock or b""))

    graphs: dict[str, _Graph] = {}
    packed: dict[str, bytes] = {}
    for book, task in tasks.items():
        graph = cache.get(entry(book, task.lock), _Graph)
        if graph and (data := cache.get_bytes(graph.packed)):
            graphs[book], packed[book] = graph, data
    due = [task for book, task in tasks.items() if book not in graphs]
    is_long = sum(len(task.portions) for task in due) > _LONG_DOCUMENTS
    for task, (data, lock, findings) in zip(
        due, workers.map("Consolidating books", _compile, due, is_long=is_long), strict=True
    ):
        book = task.settings.id
        graphs[book], packed[book] = _Graph(digest(compiler_fingerprint(), data), lock, findings), data
        cache.put_bytes(graphs[book].packed, data)
        # The new lock gives the same book again, so writing it does not make the next command start over.
        for name in (entry(book, task.lock), entry(book, lock)):
            cache.put(name, graphs[book])
    used = [name for book, graph in graphs.items() for name in (graph.packed, entry(book, graph.lock))]
    return graphs, packed, used


def _find_unplaced(library: Library, losses: Losses, books: Container[str]) -> Iterator[Finding]:
    """Yield the findings of folders in which no book is compiled."""
    routed = library.routing.findings
    for book in dict.fromkeys([*routed, *sorted(losses.listings)]):
        if book not in books:
            findings = [*routed.get(book, ()), *losses.list_findings(book)]
            yield from without_accepted(findings, library.settings(book))


def _store_notices(notices: Sequence[Notice], approvers: _Approvers, cache: Cache) -> str:
    approved = [
        replace(n, copies=tuple(replace(c, approved_by=approvers.get(c.document, ())) for c in n.copies))
        for n in notices
    ]
    entry = digest("notices", compiler_fingerprint(), approved)
    if cache.get_bytes(entry) is None:
        cache.put(entry, approved)
    return entry


def _approved(entry: BookEntry, packed: bytes, approvers: _Approvers, cache: Cache) -> BookEntry:
    name = digest("approved", entry.packed, approvers)
    if cache.get_bytes(name) is None:
        cache.put_bytes(name, with_approvers(packed, approvers))
    return replace(entry, packed=name, content=digest(entry.content, name))


def _mended_book_files(library: Library) -> dict[str, bytes]:
    paths = [book_path(book, BOOK_FILE) for book, file in library.book_files.items() if file.is_mended]
    return {path: in_order(library.corpus.read(path)) for path in paths}


def _compile(task: _Task) -> tuple[bytes, bytes, tuple[Finding, ...]]:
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
    documents = with_footprints(present, led, book, task.claims) | gone
    return (
        pack(compiled),
        lock_text(replace(extraction.lock, documents=documents)),
        (*task.findings, *findings, *extraction.findings, *rule_findings),
    )


def _checked(
    graphs: dict[str, _Graph],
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
            findings = (*graph.findings, *check_book(compiled, others), *unused_decisions(compiled.book))
            data = msgpack.encode(_in_order(without_accepted(findings, compiled.book.settings)))
            cache.put_bytes(link, data)
        links.append(link)
        found = msgpack.decode(data, type=list[Finding])
        if missing := [finding for finding in unapproved if finding.book == book]:
            found = _in_order([*found, *missing])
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


def _in_order(findings: Sequence[Finding]) -> list[Finding]:
    """Return each finding once, the gravest first."""
    return sorted(dict.fromkeys(findings), key=lambda finding: list(Severity).index(finding.severity))
