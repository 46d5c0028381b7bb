"""Finds where `diff` pairs the rows of two days otherwise than their series do.

A series follows a row through each version, and `diff` looks only at its two days. A code pairs a row in
either way, so they can differ only for rows without one that come, go or are reworded.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from rulebook.align.rows import code_of, match_cells
from rulebook.emit.site.series import Track
from rulebook.model.parameter import Cell

# Pairs of versions grow with the square of their number, so a parameter has so many rows paired at most.
_MOST_ROWS = 3000


class RowPair(NamedTuple):
    """Each side's series and cell, or None where it has no such row."""

    was: int | None
    now: int | None
    old: Cell | None
    new: Cell | None


def loose_rows(track: Track) -> dict[int, dict[int, Cell]]:
    """Return the cells of such rows by series, for each version in which one of them changes."""
    loose = {
        index
        for step in list(track.steps.values())[1:]
        for index, (old, new) in step.items()
        if _name(old) != _name(new) and not all(code_of(cell) for cell in (old, new) if cell)
    }
    states: dict[int, dict[int, Cell]] = {}
    cells: dict[int, Cell] = {}
    for number, step in track.steps.items() if loose else ():
        if changed := {index: step[index][1] for index in sorted(loose.intersection(step))}:
            states[number] = cells = {index: cell for index, cell in (cells | changed).items() if cell}
    return states


def other_pairs(states: dict[int, dict[int, Cell]]) -> tuple[dict[tuple[int, int], list[RowPair]], int]:
    """Return the pairs that differ for any two versions, and the distance at which the search stopped."""
    found: dict[tuple[int, int], list[RowPair]] = {}
    numbers, left = list(states), _MOST_ROWS
    names = {n: {(index, _name(cell)) for index, cell in cells.items()} for n, cells in states.items()}
    for distance in range(1, len(numbers)):
        for early, late in zip(numbers, numbers[distance:], strict=False):
            # The series are made of the steps forward.
            for old, new in ((late, early), (early, late))[:distance]:
                gone, come = (sorted(i for i, _ in names[a] - names[b]) for a, b in ((old, new), (new, old)))
                left -= len(gone) + len(come) if gone and come else 1
                if left < 0:
                    return found, distance
                if gone and come and (pairs := list(_paired(states[old], states[new], gone, come))):
                    found[old, new] = pairs
    return found, len(numbers)


def _paired(
    old: dict[int, Cell], new: dict[int, Cell], gone: list[int], come: list[int]
) -> Iterator[RowPair]:
    old_of = match_cells([old[index] for index in gone], [new[index] for index in come]).old_of
    partners = {come[at]: gone[was] for at, was in old_of.items()}
    for now in come:
        was = partners.get(now)
        if was != now and (was is not None or now in old):
            yield RowPair(was, now, None if was is None else old[was], new[now])
    for was in sorted((new.keys() & gone) - set(partners.values())):
        yield RowPair(was, None, old[was], None)


def _name(cell: Cell | None) -> Hashable:
    return cell and (cell.key or cell.value.text, cell.record and cell.record.groups)
