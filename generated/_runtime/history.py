"""The periods in which a figure held, as they are known now and as they were known before.

Every answer comes from the look-up that `on` makes, so the two cannot disagree.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeAlias

from .book import Book, Day, View
from .errors import NoAnswer, NotInForce, Unknown
from .figure import Figure, Source, Status
from .reading import subscript
from .rows import Key
from .tables import Keys, Listing, Table

PeriodStatus: TypeAlias = Literal[Status, "unresolved", "unknown", "absent"]
_KEPT = 4096  # histories, since a backtest asks for the same few as known on each of its days


class Period(NamedTuple):
    """The days on which one answer held. Both are included, and the last period has no `last_day`."""

    first_day: date
    last_day: date | None
    value: Figure | None  # None where `on` raises
    unit: str
    status: PeriodStatus
    known_from: date  # since then, a period with this value has been believed to start on `first_day`
    source: Source  # that of the first day


class _Answer(NamedTuple):
    value: Figure | None
    status: PeriodStatus
    source: Source
    is_found: bool = True  # the figure or the row is there, with a value or without
    key_error: Exception | None = None  # the table is there, and the key singles out no row

    @property
    def meaning(self) -> object:
        """What a program computes with. Where it stands and what it is called are no part of that."""
        value = self.value
        return self.status if value is None else (value, value.unit, value.comparator, value.per, value.zone)


class _Start(NamedTuple):
    """A period's first day. Versions that share their past share these, too."""

    day: date
    answer: _Answer
    previous: _Start | None

    @property
    def claim(self) -> object:
        return self.day, self.answer.meaning


def list_periods(book: Book[Any], name: str, key: Keys | None, known_on: Day | None) -> list[Period]:
    """The periods in order of time, with no day left out after the first."""
    if not isinstance(name, str):
        raise TypeError(f"history takes a parameter's dotted name, not {type(name).__name__}")
    known = None if known_on is None else book.count_known(known_on)
    parts: tuple[Any, ...] = () if key is None else tuple(key) if isinstance(key, tuple | list) else (key,)
    return _history(book, name, *parts).periods(known)


class _History:
    """One figure in every version of its book. What was known is told by a count of announcement days."""

    def __init__(self, book: Book[Any], name: str, *key: Key) -> None:
        self._book = book
        answers = _answers(book, name, key)
        starts: dict[str | None, _Start | None] = {None: None}
        for version, parent in book.versions.items():
            starts[version] = _extend(starts[parent], version, answers.get(version))
        self._last_starts = [starts[version] for version in (*book.known_last, book.latest)]
        # For each claim, the counts at which it came to be believed. A withdrawn one can come back.
        self._arrivals: dict[object, list[int]] = {}
        before: set[object] = set()
        for count, last in enumerate(self._last_starts):
            if count and last is not self._last_starts[count - 1]:
                claims = {start.claim for start in _backwards(last)}
                for claim in claims - before:
                    self._arrivals.setdefault(claim, []).append(count)
                before = claims

    def periods(self, known: int | None) -> list[Period]:
        known = len(self._last_starts) - 1 if known is None else known
        days, periods, last_day = self._book.known_from, [], None
        for start in _backwards(self._last_starts[known]):
            arrivals = self._arrivals[start.claim]
            known_from = days[min(arrivals[bisect_right(arrivals, known) - 1], len(days)) - 1]
            value, status, source, *_ = start.answer
            unit = "" if value is None else value.unit
            periods.append(Period(start.day, last_day, value, unit, status, known_from, source))
            last_day = start.day - timedelta(1) if start.previous else None
        return periods[::-1]


_history = lru_cache(_KEPT, typed=True)(_History)


def _backwards(start: _Start | None) -> Iterator[_Start]:
    while start:
        yield start
        start = start.previous


def _extend(last: _Start | None, version: str, answer: _Answer | None) -> _Start | None:
    """The last period's start in a version, given that of the version before."""
    if answer is None:
        return last
    day = date.fromisoformat(version[:10])
    if last and last.day == day:
        last = last.previous
    if last is None:
        return _Start(day, answer, None) if answer.is_found or answer.status == "unresolved" else None
    is_same = (last.answer.meaning, last.answer.status) == (answer.meaning, answer.status)
    return last if is_same else _Start(day, answer, last)


def _answers(book: Book[Any], name: str, key: tuple[Key, ...]) -> dict[str, _Answer]:
    """By each version that changes the parameter. Raises if the key never singles out a row."""
    names = [book.names[name]] if name in book.names else book.columns(f"{name}.")
    if not names:
        raise book.unknown_name(name)
    is_figure = name in book.names and book.parameters[names[0]]["shape"] == "figure"
    if is_figure and key:
        raise TypeError(f"{name} is a single figure, and takes no key")
    if not (is_figure or key):
        raise TypeError(f"{name} has a history for each row: give the `key` of one, as in a look-up")
    versions = {version for own in names for version in book.parameters[own]["changes"]}
    answers = {own: _look_up(View(book, own, "", False), name, key) for own in sorted(versions)}
    errors = [answer.key_error for answer in answers.values() if answer.key_error]
    if errors and not any(answer.is_found for answer in answers.values()):
        raise _never_found(errors, f"{book.id}: no version of {name} has a row for {subscript(key)}")
    return answers


def _never_found(errors: list[Exception], message: str) -> Exception:
    """A key that fits several rows is told so. Any other gets the kind of error that `on` gives."""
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
            found = view.parameter(name)
        else:
            found, key = view.column_for(f"{name}.", key[-1]), key[:-1]
        if isinstance(found, Figure):
            return _Answer(found, found.status, found.source)
        table = found
        figure = table[key] if isinstance(table, Table) else _listed(table, key)
        return _Answer(figure, figure.status, figure.source)
    except NoAnswer as error:
        if isinstance(error, KeyError):
            return _Answer(None, _status_of(error), error.source, False, error.with_traceback(None))
        return _Answer(None, _status_of(error), error.source, is_found=table is not None)
    except TypeError as error:
        if table is None:
            raise
        return _Answer(None, "unresolved", Source(table.source.provision), False, error.with_traceback(None))


def _status_of(error: NoAnswer) -> PeriodStatus:
    if isinstance(error, NotInForce):
        return "absent"
    return "unknown" if isinstance(error, Unknown) else "unresolved"


def _listed(listing: Listing, key: tuple[Key, ...]) -> Figure:
    """An entry of a list counts as 1, so that its history can be computed with like any other."""
    fields, own = listing._find(key)
    return listing._reader.figure(fields | {"value": "1", "unit": "", "printed": own[0]}, own)


BUILD = "285155643334"
