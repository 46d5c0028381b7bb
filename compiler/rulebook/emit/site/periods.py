"""Facts that hold for some versions of a book, each stored once however long it holds."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

_Fact = tuple[Any, ...]


class Periods:
    """Period 0 is the time before the first version, and period n that of the nth version."""

    def __init__(self) -> None:
        self._records: list[list[Any]] = []
        self._open: dict[Hashable, list[Any]] = {}

    def put(self, slot: Hashable, period: int, fact: _Fact | None) -> None:
        """From that period on, the slot holds this fact, or none."""
        record = self._open.get(slot)
        if record and record[2] == fact:
            return
        if record:
            self._open.pop(slot)[1] = period
        if fact:
            self._open[slot] = [period, 0, fact]
            self._records.append(self._open[slot])

    def __iter__(self) -> Iterator[_Fact]:
        """Each fact after its first period and the first without it. That is 0 where it has no end."""
        return ((first, end, *fact) for first, end, fact in self._records)
