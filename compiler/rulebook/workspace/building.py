"""Takes a compilation to the disk: first the corpus, which cannot be rebuilt, then what is derived."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial

from rulebook.model.errors import ChangedError, RulebookError
from rulebook.workspace import fingerprints, unreported
from rulebook.workspace.committing import commit
from rulebook.workspace.compilation import Compilation
from rulebook.workspace.config import Config, read_config
from rulebook.workspace.layout import BOOK_FILE, CONFIG, LOCK_FILE
from rulebook.workspace.package import PackageWriter
from rulebook.workspace.results import PackageChanges
from rulebook.workspace.site import SiteWriter


def write_out(
    compilation: Compilation,
    config: Config,
    *,
    site: bool,
    before: Compilation | None = None,
    reported: Collection[str] = (),
) -> PackageChanges:
    """The caller holds the workspace's lock. After a `ChangedError` the corpus is as others left it.

    Returns how the package that it replaces differs from the corpus `before` the command's own changes.
    `reported` are the documents that the command's answer is about.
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
    with unreported.owing_report(cache, reported):
        if corpus.changes or not is_current:
            in_order = dict(sorted(corpus.changes.items(), key=_safe_order))
            commit(corpus.root, in_order, partial(_check_unchanged, compilation, config))
        with _pruning_cache(compilation, package, pages):
            if not is_current:
                with _saying("The package is not up to date."):
                    package.write()
            with (
                _saying("The package is up to date, but the site is not."),
                unreported.keeping(cache, changes),
            ):
                if site:
                    pages.write()
    return changes


@contextmanager
def _pruning_cache(compilation: Compilation, *writers: PackageWriter | SiteWriter) -> Iterator[None]:
    cache = compilation.cache
    try:
        yield
    finally:
        if cache.has_news:
            in_use = (name for user in writers for name in user.entries_in_use())
            lasting = (fingerprints.ENTRY, unreported.ENTRY, unreported.DOCUMENTS_ENTRY)
            cache.keep_only({*lasting, *compilation.entries_in_use(), *in_use})
            cache.flush()


def package_changes(
    compilation: Compilation, config: Config, before: Compilation | None = None
) -> PackageChanges:
    from rulebook.workspace.replacing import compare_with_disk

    return compare_with_disk(before or compilation, compilation, config.package)


@contextmanager
def telling_saved(compilation: Compilation, answer: object, saved: str) -> Iterator[None]:
    """If `write_out` fails with the changes in the corpus, its error says `saved` and carries the answer."""
    try:
        yield
    except BaseException as error:
        if not isinstance(error, ChangedError) and compilation.corpus.is_saved():
            error.answer = answer  # type: ignore[attr-defined]  # Ctrl-C carries it too
            _add_line(error, f"{saved} `rulebook build` does the rest.")
        raise


@contextmanager
def _saying(consequence: str) -> Iterator[None]:
    try:
        yield
    except ChangedError as error:  # the corpus is written, so it is too late to start over
        raise RulebookError(f"{error}\n{consequence}") from None
    except BaseException as error:
        _add_line(error, consequence)
        raise


def _add_line(error: BaseException, line: str) -> None:
    if isinstance(error, RulebookError):
        error.args = (f"{error}\n{line}",)
    else:
        error.add_note(line)


def _check_unchanged(compilation: Compilation, config: Config) -> None:
    try:
        compilation.corpus.check_unchanged(compilation.cache)
        if read_config(compilation.corpus.root) != config:
            raise ChangedError(CONFIG)
    except ChangedError:
        compilation.cache.flush()  # the next try need only compile what the edit touches
        raise


def stale_files(compilation: Compilation, config: Config) -> tuple[str, ...]:
    """What a build would change among the files that are committed."""
    return (*compilation.with_locks.changes, *PackageWriter(compilation, config.package).stale_files())


def _safe_order(change: tuple[str, bytes | None]) -> tuple[bool, bool, bool]:
    """A document must not be there without its flags, nor a lock without its documents."""
    path, data = change
    return path.endswith(LOCK_FILE), data is None, not path.endswith(BOOK_FILE)
