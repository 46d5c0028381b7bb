"""Which of a workspace's books a citation means."""

from collections.abc import Sequence

from rulebook.model.book import Book
from rulebook.model.names import plain_words, stems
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
            [book for book, titles in local if _is_full_name(act, titles)],
            [book for book, titles in local if _is_short_name(act, titles, venue)],
            [book for book, titles in self._books if _is_full_name(act, titles)],
        ):
            if fitting:
                return fitting[0] if len(fitting) == 1 or fitting[0] is self._citing else None
        return None


def _is_full_name(name: str, titles: Sequence[str]) -> bool:
    return any(stems(name) == stems(title) for title in titles)


def _is_short_name(name: str, titles: Sequence[str], venue: str) -> bool:
    """Such as "Exchange Rules" or "Exchange Rules of FWB", for a longer title of the venue `fwb`."""
    cited = stems(name)
    return any(
        stems(" ".join(plain_words(title)[:1])) <= cited <= stems(title) | stems(venue) for title in titles
    )
