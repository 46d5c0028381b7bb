"""Finds where `diff` pairs the rows of two days otherwise than their series do.

A series follows a row through each version, and `diff` looks only at its two days. A code pairs a row in
either way, so they can differ only for rows without one that come, go or are reworded.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from rulebook.align.figures.rows import code_of, match_cells
from rulebook.emit.site.history.series import ParameterTrack
from rulebook.model.parameters.parameter import ParameterCell

# Pairs of versions grow with the square of their number, so a parameter has so many rows paired at most.
_MOST_ROWS = 3000


class SeriesPair(NamedTuple):
    """Each side's series and cell, or None where it has no such row."""

    was: int | None
    now: int | None
    old: ParameterCell | None
    new: ParameterCell | None


def trace_uncoded_rows(track: ParameterTrack) -> dict[int, dict[int, ParameterCell]]:
    """Return the cells of such rows by series, for each version in which one of them changes."""
    loose = {
        index
        for step in list(track.steps.values())[1:]
        for index, (old, new) in step.items()
        if _name_of(old) != _name_of(new) and not all(code_of(cell) for cell in (old, new) if cell)
    }
    states: dict[int, dict[int, ParameterCell]] = {}
    cells: dict[int, ParameterCell] = {}
    for number, step in track.steps.items() if loose else ():
        if changed := {index: step[index][1] for index in sorted(loose.intersection(step))}:
            states[number] = cells = {index: cell for index, cell in (cells | changed).items() if cell}
    return states


def find_other_pairs(
    states: dict[int, dict[int, ParameterCell]],
) -> tuple[dict[tuple[int, int], list[SeriesPair]], int]:
    """Return the pairs that differ for any two versions, and the distance at which the search stopped."""
    found: dict[tuple[int, int], list[SeriesPair]] = {}
    numbers, left = list(states), _MOST_ROWS
    names = {n: {(index, _name_of(cell)) for index, cell in cells.items()} for n, cells in states.items()}
    for distance in range(1, len(numbers)):
        for early, late in zip(numbers, numbers[distance:], strict=False):
            # The series are made of the steps forward.
            for old, new in ((late, early), (early, late))[:distance]:
                gone, come = (sorted(i for i, _ in names[a] - names[b]) for a, b in ((old, new), (new, old)))
                left -= len(gone) + len(come) if gone and come else 1
                if left < 0:
                    return found, distance
                if gone and come and (pairs := list(_pair_rows(states[old], states[new], gone, come))):
                    found[old, new] = pairs
    return found, len(numbers)


def _pair_rows(
    old: dict[int, ParameterCell], new: dict[int, ParameterCell], gone: list[int], come: list[int]
) -> Iterator[SeriesPair]:
    old_of = match_cells([old[index] for index in gone], [new[index] for index in come]).old_of
    partners = {come[at]: gone[was] for at, was in old_of.items()}
    for now in come:
        was = partners.get(now)
        if was != now and (was is not None or now in old):
            yield SeriesPair(was, now, None if was is None else old[was], new[now])
    for was in sorted((new.keys() & gone) - set(partners.values())):
        yield SeriesPair(was, None, old[was], None)


def _name_of(cell: ParameterCell | None) -> Hashable:
    return cell and (cell.key or cell.value.text, cell.record and cell.record.groups)
