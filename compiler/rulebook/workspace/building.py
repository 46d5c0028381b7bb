"""Takes a compilation to the disk: first the corpus, which cannot be rebuilt, then what is derived."""

from rulebook.workspace import fingerprints, unreported
from rulebook.workspace.compilation import Compilation
from rulebook.workspace.config import Config
from rulebook.workspace.layout import BOOK_FILE, LOCK_FILE
from rulebook.workspace.package import PackageWriter
from rulebook.workspace.results import PackageChanges
from rulebook.workspace.site import SiteWriter
from rulebook.workspace.writing import commit


def write_out(
    compilation: Compilation, config: Config, *, site: bool, before: Compilation | None = None
) -> PackageChanges:
    """The caller holds the workspace's lock.

    Returns how the package that it replaces differs from the corpus `before` the command's own changes.
    """
    corpus, cache = compilation.with_locks, compilation.cache
    package = PackageWriter(compilation, config.package)
    pages = SiteWriter(compilation, config.package.name)
    is_current = package.is_current()
    if not is_current:
        package.check_room()
    changes = PackageChanges() if is_current else package_changes(compilation, config, before)
    changes = unreported.with_unreported(cache, changes)
    corpus.remove_leftovers()
    commit(corpus.root, dict(sorted(corpus.changes.items(), key=_safe_order)))
    try:
        if not is_current:
            package.write()
        with unreported.keeping(cache, changes):
            if site:
                pages.write()
    finally:
        if cache.has_news:
            users = (compilation, package, pages)
            in_use = (name for user in users for name in user.entries_in_use())
            cache.keep_only({fingerprints.ENTRY, unreported.ENTRY, *in_use})
            cache.flush()
    return changes


def package_changes(
    compilation: Compilation, config: Config, before: Compilation | None = None
) -> PackageChanges:
    from rulebook.workspace.replacing import compare_with_disk

    return compare_with_disk(before or compilation, compilation, config.package)


def stale_files(compilation: Compilation, config: Config) -> tuple[str, ...]:
    """What a build would change among the files that are committed."""
    return (*compilation.with_locks.changes, *PackageWriter(compilation, config.package).stale_files())


def _safe_order(change: tuple[str, bytes | None]) -> tuple[bool, bool, bool]:
    """A document must not be there without its flags, nor a lock without its documents."""
    path, data = change
    return path.endswith(LOCK_FILE), data is None, not path.endswith(BOOK_FILE)
