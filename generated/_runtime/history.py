"""Lists the periods in which a figure held, as they are known now and as they were known before.

Every answer comes from the look-up that `on` makes, so the two cannot disagree.
"""

from bisect import bisect_right
from collections.abc import Hashable, Iterator
from datetime import date, timedelta
from functools import lru_cache
from typing import Any, NamedTuple

from .book import Book, Day, View
from .errors import NoAnswer, NotInForce
from .figure import Figure, Source, Status
from .rows import subscript
from .snapshot import find_column, read_parameter
from .stored_rows import Key
from .tables import Keys, Listing, Table

_KEPT = 4096  # histories, since a backtest asks for the same few as known on each of its days


class Period(NamedTuple):
    """The days on which one value held. Both are included, and `last_day` is None if no end is known."""

    first_day: date
    last_day: date | None
    value: Figure
    unit: str
    status: Status
    known_from: date  # since then, a period with this value has been believed to start on `first_day`
    source: Source  # that of the first day


class _Answer(NamedTuple):
    figure: Figure | None
    has_row: bool = True  # with a value or without
    key_error: Exception | None = None  # the table is there, and the key singles out no row


class _Start(NamedTuple):
    """The first day of a period, or of a gap. Versions that share their past share these, too."""

    day: date
    figure: Figure | None
    previous: "_Start | None"

    @property
    def claim(self) -> object:
        return self.day, _meaning_of(self.figure)


def list_periods(book: Book, name: str, key: Keys | None, known_on: Day | None) -> list[Period]:
    """Return the periods, the oldest first. A day on which `on` gives no value lies in none."""
    if not isinstance(name, str):
        raise TypeError(f"history takes a parameter's dotted name, not {type(name).__name__}")
    known = None if known_on is None else book.count_known(known_on)
    parts: tuple[Any, ...] = () if key is None else tuple(key) if isinstance(key, tuple | list) else (key,)
    if not all(isinstance(part, Hashable) for part in parts):
        raise TypeError("history takes the key of one row, as a string, a number or a tuple of those")
    return _history(book, name, *parts).periods(known)


class _History:
    """One figure in every version of its book. A state of knowledge is a count of announcement days."""

    def __init__(self, book: Book, name: str, *key: Key) -> None:
        self._book = book
        figures = _read_versions(book, name, key)
        starts: dict[str | None, _Start | None] = {None: None}
        for version, parent in book.versions.items():
            last = starts[parent]
            starts[version] = _extend_starts(last, version, figures[version]) if version in figures else last
        self._last_starts = [starts[version] for version in (*book.known_last, book.latest)]
        # For each claim, the counts at which it came to be believed. A withdrawn one can come back.
        self._arrivals: dict[object, list[int]] = {}
        before: set[object] = set()
        for count, last in enumerate(self._last_starts):
            if count and last is not self._last_starts[count - 1]:
                claims = {start.claim for start in _walk_back(last)}
                for claim in claims - before:
                    self._arrivals.setdefault(claim, []).append(count)
                before = claims

    def periods(self, known: int | None) -> list[Period]:
        known = len(self._last_starts) - 1 if known is None else known
        days, periods, last_day = self._book.known_from, [], None
        for start in _walk_back(self._last_starts[known]):
            if (value := start.figure) is not None:
                arrivals = self._arrivals[start.claim]
                since = days[min(arrivals[bisect_right(arrivals, known) - 1], len(days)) - 1]
                periods.append(
                    Period(start.day, last_day, value, value.unit, value.status, since, value.source)
                )
            last_day = start.day - timedelta(1) if start.previous else None
        return periods[::-1]


_history = lru_cache(_KEPT, typed=True)(_History)


def _walk_back(start: _Start | None) -> Iterator[_Start]:
    while start:
        yield start
        start = start.previous


def _meaning_of(figure: Figure | None) -> object:
    """Return what a program computes with, which leaves out the figure's place and label."""
    return None if figure is None else (figure, figure.unit, figure.comparator, figure.per, figure.zone)


def _extend_starts(last: _Start | None, version: str, figure: Figure | None) -> _Start | None:
    """Return the last start in a version that changes the parameter, given that of the version before."""
    day = date.fromisoformat(version[:10])
    if last and last.day == day:
        last = last.previous
    before = last.figure if last else None
    old, new = (None if each is None else (_meaning_of(each), each.status) for each in (before, figure))
    return last if old == new else _Start(day, figure, last)


def _read_versions(book: Book, name: str, key: tuple[Key, ...]) -> dict[str, Figure | None]:
    """Return the figure in each version that changes it. Raise if the key never singles out a row."""
    names = [book.names[name]] if name in book.names else book.columns(f"{name}.")
    if not names:
        raise book.unknown_name(name)
    is_figure = name in book.names and book.parameters[names[0]]["shape"] == "figure"
    if is_figure and key:
        raise TypeError(f"{name} is a single figure, and takes no key")
    if not (is_figure or key):
        raise TypeError(f"{name} has a history for each row: give the `key` of one, as in a look-up")
    versions = sorted({version for own in names for version in book.parameters[own]["changes"]})
    answers = {version: _look_up(View(book, version, "", False), name, key) for version in versions}
    errors = [answer.key_error for answer in answers.values() if answer.key_error]
    if errors and not any(answer.has_row for answer in answers.values()):
        raise _choose_error(errors, f"{book.id}: no version of {name} has a row for {subscript(key)}")
    return {version: answer.figure for version, answer in answers.items()}


def _choose_error(errors: list[Exception], message: str) -> Exception:
    """Return the `TypeError` of a key that fits several rows, or else the kind of error that `on` gives."""
    if unclear := [error for error in errors if isinstance(error, TypeError)]:
        return unclear[-1]
    last = errors[-1]
    assert isinstance(last, NoAnswer)
    more = "." if isinstance(last, NotInForce) else f", as far as the documents show. {last}"
    return type(last)(message + more, last.name, last.candidates)


def _look_up(view: View, name: str, key: tuple[Key, ...]) -> _Answer:
    table: Table | Listing | None = None
    try:
        if name in view.book.names:
            found = read_parameter(view, name)
        else:
            found, key = find_column(view, f"{name}.", key[-1]), key[:-1]
        if isinstance(found, Figure):
            return _Answer(found)
        table = found
        return _Answer(table[key] if isinstance(table, Table) else _read_entry_as_figure(table, key))
    except NoAnswer as error:
        if isinstance(error, KeyError):
            return _Answer(None, False, error)
        return _Answer(None, has_row=table is not None)
    except TypeError as error:
        if table is None:
            raise
        return _Answer(None, False, error)


def _read_entry_as_figure(listing: Listing, key: tuple[Key, ...]) -> Figure:
    """Return a list's entry as the figure 1, so that its history can be computed with like any other."""
    fields, own = listing._find(key)
    return listing._reader.figure(fields | {"value": "1", "unit": "", "printed": own[0]}, own)


BUILD = "b0b46d2fba73"
