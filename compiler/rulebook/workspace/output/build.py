"""Writes a compilation to the disk: first the corpus, which cannot be rebuilt, then the package and site."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from msgspec.structs import asdict, replace

from rulebook.model.books.lock import DOCUMENT_GONE, NAME_MOVED
from rulebook.model.errors import ChangedError
from rulebook.model.findings.finding import Severity
from rulebook.workspace.answers.results import Built, PackageChanges
from rulebook.workspace.caching.fingerprints import FINGERPRINTS_ENTRY
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.output.package import PackageWriter
from rulebook.workspace.output.site import SiteWriter
from rulebook.workspace.output.unreported import (
    UNREPORTED_ENTRY,
    Unreported,
    adding_to_errors,
    read_unreported,
    store_unreported,
)
from rulebook.workspace.system.layout import BOOK_FILE, CONFIG, LOCK_FILE
from rulebook.workspace.system.transaction import commit_files
from rulebook.workspace.toml_files.config import Config, read_config


def build_workspace(compilation: Compilation, config: Config, *, site: bool, check: bool) -> Built:
    stale = _list_stale_files(compilation, config) if check else None
    if check:
        changes = _compare_with_package(compilation, config) if stale else PackageChanges()
    else:
        changes = write_compilation(compilation, config, site=site)
    books = compilation.books
    unplaced = [finding.severity for finding in compilation.unplaced_findings]
    errors, warnings, notes = (
        sum(b.counts.get(grade, 0) for b in books.values()) + unplaced.count(grade) for grade in Severity
    )
    built = Built(tuple(books), errors, warnings, notes, compilation.idle, stale, len(compilation.notices))
    gone, moved = map(compilation.lock_findings, (DOCUMENT_GONE, NAME_MOVED))
    return replace(built, gone=gone, moved=moved, **asdict(changes))


def write_compilation(
    compilation: Compilation,
    config: Config,
    *,
    site: bool,
    before: Compilation | None = None,
    reported: Collection[str] = (),
) -> PackageChanges:
    """Write the corpus's changes, the package and the site. The caller holds the workspace's lock.

    It returns how the replaced package differs from the corpus `before` the command's own changes. `reported`
    are the documents that the command's answer is about. After a `ChangedError`, the corpus is as others left
    it.
    """
    corpus, cache = compilation.corpus_with_locks, compilation.cache
    package = PackageWriter(compilation, config.package)
    pages = SiteWriter(compilation, config.package.name)
    is_current = package.is_current()
    if not is_current:
        package.check_no_file_in_the_way()
    changes = PackageChanges() if is_current else _compare_with_package(compilation, config, before)
    corpus.remove_leftovers()
    unreported = read_unreported(cache).with_documents(reported)

    def before_writing() -> None:
        _check_unchanged(compilation, config)
        store_unreported(cache, unreported)

    if corpus.changes or not is_current:
        commit_files(corpus.root, dict(sorted(corpus.changes.items(), key=_rank_change)), before_writing)
    with _pruning_cache(compilation, package, pages):
        if not is_current:
            with adding_to_errors("The package is not up to date."):
                package.write()
        unreported = unreported.with_changes(changes)
        with adding_to_errors("The package is up to date, but the site is not."):
            store_unreported(cache, unreported)
            if site:
                cache.flush()  # so that its entries are not in memory together with the pages
                pages.write()
    store_unreported(cache, Unreported(unreported.documents.difference(reported)))
    return unreported.changes


@contextmanager
def _pruning_cache(compilation: Compilation, *writers: PackageWriter | SiteWriter) -> Iterator[None]:
    cache = compilation.cache
    try:
        yield
    finally:
        if cache.has_new_entries:
            in_use = (name for user in writers for name in user.entries_in_use())
            lasting = (FINGERPRINTS_ENTRY, UNREPORTED_ENTRY)
            cache.keep_only({*lasting, *compilation.entries_in_use(), *in_use})
            cache.flush()


def _compare_with_package(
    compilation: Compilation, config: Config, before: Compilation | None = None
) -> PackageChanges:
    from rulebook.workspace.output.package_changes import compare_with_disk

    return compare_with_disk(before or compilation, compilation, config.package)


def _check_unchanged(compilation: Compilation, config: Config) -> None:
    try:
        compilation.corpus.check_unchanged(compilation.cache)
        if read_config(compilation.corpus.root) != config:
            raise ChangedError(CONFIG)
    except ChangedError:
        compilation.cache.flush()  # the next try need only compile what the edit touches
        raise


def _list_stale_files(compilation: Compilation, config: Config) -> tuple[str, ...]:
    """Return the committed files that a build would change."""
    return (*compilation.corpus_with_locks.changes, *PackageWriter(compilation, config.package).stale_files())


def _rank_change(change: tuple[str, bytes | None]) -> tuple[bool, bool, bool]:
    """Order the changes so that no document is there without its flags, nor a lock without its documents."""
    path, data = change
    return path.endswith(LOCK_FILE), data is None, not path.endswith(BOOK_FILE)
