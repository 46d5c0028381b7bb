"""What each version changes, so that work follows the size of the changes."""

from rulebook.model.book import Book
from rulebook.model.tree import Placed, differing

Changes = list[list[tuple[Placed | None, Placed | None]]]  # by version number


def changes_in(book: Book) -> Changes:
    parents = (
        None if version.parent is None else book.states[version.parent].root for version in book.states
    )
    return [list(differing(old, version.root)) for old, version in zip(parents, book.states, strict=True)]
