"""Keeps what a new package changed until a command has lived to print it. The old package is gone by then."""

from collections.abc import Iterator
from contextlib import contextmanager

from rulebook.workspace.cache import Cache
from rulebook.workspace.results import PackageChanges

ENTRY = "unreported"


def with_unreported(cache: Cache, changes: PackageChanges) -> PackageChanges:
    """With those of a command that failed, or was stopped, after it had replaced the package."""
    earlier = cache.get(ENTRY, PackageChanges) or PackageChanges()
    return PackageChanges(
        earlier.figures + changes.figures,
        earlier.new_books + changes.new_books,
        earlier.gone_books + changes.gone_books,
        earlier.uncompared | changes.uncompared,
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
