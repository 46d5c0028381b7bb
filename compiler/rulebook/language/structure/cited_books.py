"""Which of a workspace's books a citation means."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rulebook.language.text.stems import plain_words, stems
from rulebook.model.answers.display_names import known_titles
from rulebook.model.books.book import ConsolidatedBook

Titles = Mapping[str, Sequence[str]]  # by book id


class BookName(NamedTuple):
    """The stems that a name of a book must have, and those that it may have."""

    least: frozenset[str]
    most: frozenset[str]

    def fits(self, words: str) -> bool:
        return bool(self.least) and self.least <= stems(words) <= self.most


class CitedBooks:
    """Finds the book that an act's name means in one citing book, and remembers the answers."""

    def __init__(self, citing: ConsolidatedBook, others: Sequence[ConsolidatedBook]) -> None:
        self._citing = citing
        self._books = {book.id: book for book in (*others, citing)}
        self._titles = {key: known_titles(book) for key, book in self._books.items()}
        self._found: dict[str, ConsolidatedBook | None] = {"": citing}

    def __call__(self, act: str) -> ConsolidatedBook | None:
        if act not in self._found:
            self._found[act] = self._books.get(find_cited_book(act, self._citing.id, self._titles))
        return self._found[act]


def find_cited_book(act: str, citing: str, titles: Titles) -> str:
    """Return the id of the book that the name means, or "".

    A short name such as "Exchange Rules" never means another venue's book.
    """
    local = [book for book in titles if _venue(book) == _venue(citing)]
    for books, names in ((local, full_names), (local, short_names), (titles, full_names)):
        if fitting := [book for book in books if any(name.fits(act) for name in names(book, titles[book]))]:
            return citing if citing in fitting else fitting[0] if len(fitting) == 1 else ""
    return ""


def full_names(book: str, titles: Sequence[str]) -> list[BookName]:
    return [BookName(stems(title), stems(title)) for title in titles]


def short_names(book: str, titles: Sequence[str]) -> list[BookName]:
    """Return names such as "Exchange Rules" or "Exchange Rules of FWB" for a longer title of
    the venue `fwb`.
    """
    firsts = (" ".join(plain_words(title)[:1]) for title in titles)
    return [BookName(stems(a), stems(b) | stems(_venue(book))) for a, b in zip(firsts, titles, strict=True)]


def typed_names(book: str, titles: Sequence[str]) -> list[BookName]:
    """Return the names that a reader may type for the book.

    A reader stands in no venue, and may name a book by its id, or all of a venue's books at once.
    """
    return short_names(book, titles) + full_names(book, [book, book.partition("/")[2], _venue(book)])


def _venue(book: str) -> str:
    return book.partition("/")[0]
