"""Keeps what a command has to report until one has lived to print it. The old state is gone by then."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from rulebook.workspace.cache import Cache
from rulebook.workspace.results import PackageChanges

ENTRY = "unreported"
DOCUMENTS_ENTRY = "unreported-documents"


def documents(cache: Cache) -> set[str]:
    """The ids of those that were filed by an `add` that did not finish."""
    return set(cache.get(DOCUMENTS_ENTRY, list[str]) or ())


@contextmanager
def owing_report(cache: Cache, keys: Collection[str]) -> Iterator[None]:
    """The documents stay in the cache unless the block succeeds."""
    if keys:
        cache.put(DOCUMENTS_ENTRY, sorted(documents(cache).union(keys)))
        cache.flush()
    yield
    if keys:
        cache.put(DOCUMENTS_ENTRY, sorted(documents(cache).difference(keys)))
        cache.flush()


def with_unreported(cache: Cache, changes: PackageChanges) -> PackageChanges:
    """With those of a command that failed, or was stopped, after it had replaced the package."""
    earlier = cache.get(ENTRY, PackageChanges) or PackageChanges()
    return PackageChanges(
        earlier.figures + changes.figures,
        earlier.new_books + changes.new_books,
        earlier.gone_books + changes.gone_books,
        earlier.uncompared | changes.uncompared,
        earlier.gone_documents | changes.gone_documents,
    )


@contextmanager
def keeping(cache: Cache, changes: PackageChanges) -> Iterator[None]:
    """The changes stay in the cache unless the block succeeds."""
    if changes == PackageChanges():
        yield
        return
    cache.put(ENTRY, changes)
    cache.flush()
    yield
    cache.put(ENTRY, PackageChanges())
