"""Which of a workspace's books a citation means."""

from collections.abc import Sequence

from rulebook.language.act_names import is_full_name, is_short_name
from rulebook.model.book import Book
from rulebook.model.naming import known_titles


class CitedBooks:
    """A short name such as "Exchange Rules" means a book of the citing venue, and never another's."""

    def __init__(self, citing: Book, others: Sequence[Book]) -> None:
        self._citing = citing
        self._books = [
            (book, known_titles(book)) for book in (citing, *(b for b in others if b.id != citing.id))
        ]
        self._found: dict[str, Book | None] = {"": citing}

    def __call__(self, act: str) -> Book | None:
        if act not in self._found:
            self._found[act] = self._find(act)
        return self._found[act]

    def _find(self, act: str) -> Book | None:
        venue = self._citing.id.partition("/")[0]
        local = [(book, titles) for book, titles in self._books if book.id.partition("/")[0] == venue]
        for fitting in (
            [book for book, titles in local if is_full_name(act, titles)],
            [book for book, titles in local if is_short_name(act, titles, venue)],
            [book for book, titles in self._books if is_full_name(act, titles)],
        ):
            if fitting:
                return fitting[0] if len(fitting) == 1 or fitting[0] is self._citing else None
        return None
