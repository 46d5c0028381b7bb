"""Stores what holds for some days or versions once, however long it holds."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from datetime import date
from typing import Any, TypeVar

_Fact = tuple[Any, ...]
_Value = TypeVar("_Value")


def append_if_changed(entries: list[tuple[date, _Value]], day: date, value: _Value) -> None:
    """Record that the value holds from the day on, unless the last entry has it already."""
    if not entries or entries[-1][1] != value:
        entries.append((day, value))


def keep_changes(entries: Iterable[tuple[date, _Value]]) -> list[tuple[date, _Value]]:
    """Return the entries whose value differs from the one before."""
    changes: list[tuple[date, _Value]] = []
    for day, value in entries:
        append_if_changed(changes, day, value)
    return changes


class PeriodFacts:
    """Facts by period. Period 0 is the time before the first version, and period n the nth version."""

    def __init__(self) -> None:
        self._records: list[list[Any]] = []
        self._open: dict[Hashable, list[Any]] = {}

    def put(self, slot: Hashable, period: int, fact: _Fact | None) -> None:
        """Record that from this period on the slot holds this fact, or none."""
        record = self._open.get(slot)
        if record and record[2] == fact:
            return
        if record:
            self._open.pop(slot)[1] = period
        if fact:
            self._open[slot] = [period, 0, fact]
            self._records.append(self._open[slot])

    def __iter__(self) -> Iterator[_Fact]:
        """Yield (first period, first period without it, *fact). The second is 0 if the fact has no end."""
        return ((first, end, *fact) for first, end, fact in self._records)
