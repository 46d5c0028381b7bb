"""Walks two builds of a book side by side, for the figures that differ and for what breaks."""

from collections.abc import Hashable, Iterable, Mapping
from datetime import date, timedelta
from typing import NamedTuple, TypeVar

from rulebook.emit.package.reader import UNKNOWN, BookValues, ParameterEdition

_Found = TypeVar("_Found")


class ParameterPair(NamedTuple):
    """A parameter of the old build and one of the new that share these names. A side may have none."""

    names: tuple[str, ...]  # the old parameter's own comes first
    old: str | None
    new: str | None


def pair_changed_parameters(old: BookValues, new: BookValues) -> dict[ParameterPair, list[date]]:
    """Return each pair whose data differs, with the days on which a side changes from then on."""
    groups: dict[tuple[str | None, str | None], list[str]] = {}
    for name in dict.fromkeys((*old.parameters, *new.parameters, *old.names, *new.names)):
        groups.setdefault((old.names.get(name), new.names.get(name)), []).append(name)
    pairs = {}
    for (was, now), names in groups.items():
        before, after = old.changes(was) if was else [], new.changes(now) if now else []
        odd = (at for at, (one, other) in enumerate(zip(before, after, strict=False)) if one != other)
        first = next(odd, min(len(before), len(after)))
        if days := {day for day, _ in (*before[first:], *after[first:])}:
            pairs[ParameterPair(tuple(names), was, now)] = sorted(days)
    return pairs


class EditionCursor:
    """Steps through a parameter's editions. Days only move forward, so that no history is held whole."""

    def __init__(self, values: BookValues, name: str | None) -> None:
        self._days = [day for day, _ in reversed(values.changes(name))] if name else []
        self._coming = values.editions(name) if name else iter(())
        self._edition = UNKNOWN

    def on(self, day: date) -> ParameterEdition:
        while self._days and self._days[-1] <= day:
            self._days.pop()
            self._edition = next(self._coming)
        return self._edition


def join_periods(
    days: Iterable[tuple[date, Mapping[Hashable, _Found]]],
) -> list[tuple[_Found, date, date | None]]:
    """Join consecutive days with the same key into periods: (first day's item, first day, last day)."""
    periods: list[tuple[_Found, date, date | None]] = []
    lasting: dict[Hashable, int] = {}
    for day, found in days:
        for at in map(lasting.pop, lasting.keys() - found.keys()):
            periods[at] = (*periods[at][:2], day - timedelta(1))
        for mark, each in found.items():
            if mark not in lasting:
                lasting[mark] = len(periods)
                periods.append((each, day, None))
    return periods
