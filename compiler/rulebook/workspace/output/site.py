"""Brings `site/docs/` up to date, rendering only the files that changed, and has mkdocs build those."""

from __future__ import annotations

import gc
import os
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from msgspec import Struct, msgpack

from rulebook.workspace.caching.cache import digest
from rulebook.workspace.caching.fingerprints import FileStamp, stamp_file, stamp_folder, walk_files
from rulebook.workspace.caching.installation import installation_stamp
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.corpus import Corpus
from rulebook.workspace.output.owned_files import (
    FILE_LIST,
    check_relative,
    format_file_list,
    in_the_way_error,
    read_file_list,
)
from rulebook.workspace.system.atomic_writes import PARTIAL, path_inside, remove_file, replace_file
from rulebook.workspace.system.file_errors import explaining_os_errors
from rulebook.workspace.system.layout import SITE, SITE_BUILD, SITE_CONFIG, SITE_SOURCES

if TYPE_CHECKING:
    from rulebook.model.reading.blocks import Box
    from rulebook.workspace.caching.packing import PackedBook

_STATE = "site"
_MARKDOWN = (".md", ".markdown", ".mdown", ".mkdn", ".mkd")
_LONG_BYTES = 2_000_000  # of packed books


class _LastBuild(Struct):
    target: str  # `site_dir`, from the root
    built: str  # its signature
    # By path in `site/docs/`: the stamp of what it was rendered from ("" for a user's file), and the disk's.
    sources: dict[str, tuple[str, FileStamp]]


class _Plan(Struct):
    summary: bytes
    stamps: dict[str, str]
    uses: dict[str, bytes]  # by document, its `BookUse`


class _Task(NamedTuple):
    corpus: Corpus
    package: str
    book: PackedBook  # in this process, the package may have decoded it already
    present: Mapping[str, str]  # the stamps of the files that are as the last build left them
    digests: bytes  # what each version was found to change in the last build


class SiteWriter:
    def __init__(self, compilation: Compilation, package: str) -> None:
        self._compilation = compilation
        self._cache = compilation.cache
        self._package = package
        self._root = compilation.corpus.root
        self._sources = self._root / SITE_SOURCES
        self._last_entry = digest("last site", installation_stamp())
        self._proofs_entry = digest("proofs", installation_stamp())
        self._entries = {
            book: digest("pages", entry.content, package) for book, entry in compilation.books.items()
        }
        self._digest_entries = {book: digest("digests", installation_stamp(), book) for book in self._entries}

    def entries_in_use(self) -> list[str]:
        of_books = (*self._entries.values(), *self._digest_entries.values())
        return [_STATE, self._last_entry, self._proofs_entry, *of_books]

    def write(self) -> None:
        target, state = self._cache.get(_STATE, tuple[str, str]) or (SITE_BUILD, "")
        if state == self._digest_state(target):
            return
        from rulebook.workspace.output.site_folders import write_taking_over

        with explaining_os_errors(SITE, root=self._root):
            write_taking_over(self._root, self._write)

    def _write(self) -> None:
        from rulebook.emit.site import DEFAULT_CONFIG, build_site

        self._sources.mkdir(parents=True, exist_ok=True)
        if not os.path.lexists(self._root / SITE_CONFIG):
            replace_file(self._root / SITE_CONFIG, DEFAULT_CONFIG.encode())
        last = self._cache.get(self._last_entry, _LastBuild) or _LastBuild(SITE_BUILD, "none", {})
        found = self._stamp_sources()
        present = {
            path: source_stamp
            for path, (source_stamp, disk) in last.sources.items()
            if found.get(path) == disk
        }
        stamps = self._update_sources(present, found.keys())
        inputs = self._stamp_inputs()
        sources = {path: (stamps.get(path, ""), disk) for path, disk in self._stamp_sources().items()}
        changed = {path for path in sources | last.sources if sources.get(path) != last.sources.get(path)}
        self._compilation.workers.progress("Building the site", 0, 0)
        # A user's page may link to any other, or take another's name, so it is not built alone.
        is_ours = all((sources.get(path) or last.sources[path])[0] for path in changed)
        stands_alone = is_ours and not self._is_linked(
            sources.keys() ^ last.sources.keys(), sources.keys() - stamps
        )
        is_intact = last.built == stamp_folder(self._root / last.target)
        folder = build_site(self._root / SITE, changed if stands_alone and is_intact else None)
        target = str(folder.relative_to(self._root) if folder.is_relative_to(self._root) else folder)
        state, built = (target, self._digest_state(target)), stamp_folder(folder)
        if (
            self._stamp_inputs() == inputs and stamps.keys() <= sources.keys()
        ):  # else it was changed meanwhile
            self._cache.put(self._last_entry, _LastBuild(target, built, sources))
            self._cache.put(_STATE, state)

    def _is_linked(self, paths: Collection[str], users_files: Iterable[str]) -> bool:
        """Tell whether a user's page may link to one of these files, which have come or gone."""
        names = {path.rpartition("/")[2].encode() for path in paths}
        pages = (self._sources / path for path in users_files if path.endswith(_MARKDOWN))
        texts = (page.read_bytes().replace(b"\0", b"") for page in pages if page.is_file())  # UTF-16 too
        return any(name in text for text in texts for name in names)

    def _stamp_inputs(self) -> tuple[str, bytes]:
        with explaining_os_errors(SITE_CONFIG, "read", self._root):
            return stamp_folder(self._sources), (self._root / SITE_CONFIG).read_bytes()

    def _digest_state(self, target: str) -> str:
        corpus, unplaced = self._compilation.corpus_with_locks, self._compilation.unplaced_findings
        outside = "" if Path(target).is_relative_to(SITE) else stamp_folder(self._root / target)
        return digest(
            self._last_entry, self._entries, corpus.key, unplaced, stamp_folder(self._root / SITE), outside
        )

    def _stamp_sources(self) -> dict[str, FileStamp]:
        from rulebook.emit.site.user_files import is_plain_name

        files = walk_files(self._sources, lambda name: name == FILE_LIST)
        return {path: stamp_file(entry) for path, entry in files if is_plain_name(path)}

    def _update_sources(self, present: Mapping[str, str], found: Iterable[str]) -> dict[str, str]:
        """Write the files that are due, remove those that are no longer planned, and return all stamps."""
        owned = read_file_list(self._sources)
        stamps: dict[str, str] = {}
        for planned, rendered in self._render_due(present):
            stamps |= planned
            for path in rendered.keys() - owned:
                if os.path.lexists(file := self._sources / path) and file.read_bytes() != rendered[path]:
                    raise in_the_way_error(f"{SITE_SOURCES}/{path}")
            # The list comes first, so that a file is known as ours even if the command dies here.
            if not owned.issuperset(planned):
                owned.update(map(check_relative, planned))
                replace_file(self._sources / FILE_LIST, format_file_list(owned))
            for folder in {path.rpartition("/")[0] for path in rendered}:
                path_inside(self._root, f"{SITE_SOURCES}/{folder}")
            for path, data in rendered.items():
                replace_file(self._sources / path, data)
        for path in found:
            if path not in stamps and (path in owned or path.endswith(PARTIAL)):
                path_inside(self._root, f"{SITE_SOURCES}/{path}")
                remove_file(self._sources, path)
        if owned != stamps.keys():
            replace_file(self._sources / FILE_LIST, format_file_list(stamps))
        return stamps

    def _render_due(self, present: Mapping[str, str]) -> Iterator[tuple[dict[str, str], dict[str, bytes]]]:
        """Yield the stamps of all files, and the content of those that are due.

        There is one pair for each book, for each proof, and for the common pages.
        """
        from rulebook.emit.site import BookSummary, plan_common, render_outdated
        from rulebook.workspace.proofs.planning import ProofPlanner

        compilation = self._compilation
        plans, tasks = {}, {}
        for book, entry in self._entries.items():
            plan = self._cache.get(entry, _Plan)
            if plan and plan.stamps.items() <= present.items():
                plans[book] = plan
                yield plan.stamps, {}
            else:
                digests = self._cache.get_bytes(self._digest_entries[book]) or msgpack.encode({})
                tasks[book] = _Task(
                    compilation.corpus, self._package, compilation.book(book), present, digests
                )
        is_long = sum(len(task.book.data) for task in tasks.values()) > _LONG_BYTES
        if is_long:
            gc.collect()  # compiling leaves cycles, which hold a fifth of the memory of a long table
        results = compilation.workers.map(
            "Rendering pages", _render_book, list(tasks.values()), is_long=is_long
        )
        for book, (plan, rendered, digests) in zip(tasks, results, strict=True):
            plans[book] = plan
            self._cache.put(self._entries[book], plan)
            self._cache.put_bytes(self._digest_entries[book], digests)
            yield plan.stamps, rendered
        summaries = [msgpack.decode(plans[book].summary, type=BookSummary) for book in self._entries]
        proofs = ProofPlanner(
            compilation, self._proofs_entry, {book: plans[book].uses for book in self._entries}
        )
        yield from proofs.render_due(present)
        original = compilation.corpus.read_original
        unplaced = compilation.unplaced_findings
        stamps = {path: source_stamp for plan in plans.values() for path, source_stamp in plan.stamps.items()}
        yield render_outdated(
            plan_common(summaries, stamps, compilation.notices, original, proofs.entries, unplaced), present
        )


def _render_book(task: _Task) -> tuple[_Plan, dict[str, bytes], bytes]:
    from rulebook.emit.site import plan_book, render_outdated, summarise_book
    from rulebook.emit.site.base.files import Digest
    from rulebook.emit.site.changes.digests import DigestCache
    from rulebook.workspace.proofs.usage import trace_documents

    original = task.corpus.read_original

    def clip(document_id: str, places: Sequence[tuple[int, Box]]) -> list[bytes]:
        from rulebook.read.pdf import render_clip

        return render_clip(original(document_id), places)

    compiled = task.book.whole
    digests = DigestCache(compiled, msgpack.decode(task.digests, type=dict[str, Digest]))
    stamps, rendered = render_outdated(
        plan_book(compiled, original, clip, task.package, has_proofs=True, digests=digests), task.present
    )
    summary = summarise_book(compiled, digests)
    uses = {key: msgpack.encode(use) for key, use in trace_documents(compiled, summary.places).items()}
    return _Plan(msgpack.encode(summary), stamps, uses), rendered, msgpack.encode(digests.by_stamp())
