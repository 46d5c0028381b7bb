"""What a version changes, so that work follows the size of the changes."""

from collections.abc import Iterator

from rulebook.model.book import Book, Version
from rulebook.model.tree import Placed, differing


def changes_in(book: Book, version: Version) -> Iterator[tuple[Placed | None, Placed | None]]:
    return differing(None if version.parent is None else book.states[version.parent].root, version.root)
