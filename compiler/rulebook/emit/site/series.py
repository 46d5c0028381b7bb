"""Follows each figure and each cell of a table through the versions, as a series of values."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date, timedelta
from typing import NamedTuple

from msgspec import Struct

from rulebook.align.matcher import Basis
from rulebook.align.rows import changed_cells, match_cells
from rulebook.compare.rows import text_changes
from rulebook.compare.values import missing_value
from rulebook.model.caveat import REPEALED
from rulebook.model.compiled import CompiledBook
from rulebook.model.parameter import Cell, Parameter, Setting, Shape, Value
from rulebook.model.sharing import unshared


class Point(Struct, frozen=True):
    start: date
    provision: str
    value: Value
    cell: Cell | None  # None while the parameter lacks this row


class TextChange(NamedTuple):
    start: date
    row: tuple[str, ...]
    old: Value
    new: Value


class Track(Struct):
    """A parameter's history: a series for each row, in the order of their first appearance.

    Later amendments keep that order, so a series is known by its index.
    """

    parameter: Parameter
    series: list[list[Point]] = []
    # By each version in which it is set, and then by series: the cell before and after, where they differ.
    steps: dict[int, dict[int, tuple[Cell | None, Cell | None]]] = {}
    texts: dict[tuple[int, str], list[TextChange]] = {}  # in its rows' text cells, by series and heading

    def add_texts(
        self, index: int, start: date, cell: Cell, changes: Iterable[tuple[str, Value, Value]]
    ) -> None:
        row = cell.record.cells if cell.record else ()
        for heading, old, new in changes:
            self.texts.setdefault((index, heading), []).append(TextChange(start, row, old, new))


def trace_parameters(compiled: CompiledBook) -> dict[str, Track]:
    """Return each parameter's track by name, but for parameters that only repeat what others hold."""
    starts = [version.start for version in compiled.book.versions]
    return {p.name: trace_parameter(p, starts) for p in compiled.parameters if not _only_repeats(p)}


def with_repeats(compiled: CompiledBook, tracks: dict[str, Track]) -> dict[str, Track]:
    """Return a track for every parameter, since each can be asked for. Repeated rows get no series."""
    starts = [version.start for version in compiled.book.versions]

    def repeat(parameter: Parameter) -> Track:
        if parameter.shape is Shape.FIGURE:
            return trace_parameter(parameter, starts)
        return Track(parameter, steps={n: {} for n in sorted(parameter.settings) if n < len(starts)})

    return {p.name: tracks.get(p.name) or repeat(p) for p in compiled.parameters}


def _only_repeats(parameter: Parameter) -> bool:
    cells: tuple[Cell, ...] = ()
    for setting in parameter.settings.values():
        if not all(cell.is_repeat for cell in unshared(cells, setting.cells)[1]):
            return False
        cells = setting.cells or cells
    return bool(cells)


def trace_parameter(parameter: Parameter, starts: list[date]) -> Track:
    track = Track(parameter)
    present: dict[int, int] = {}  # the series of each cell, by the cell's id
    vacant: dict[int, Cell] = {}  # by series, the last cell of a row that is gone
    left: dict[int, Setting] = {}  # and the setting that it was in
    before = Setting()
    for number in sorted(n for n in parameter.settings if n < len(starts)):
        setting, start = parameter.settings[number], starts[number]
        step = track.steps[number] = {}
        matching = changed_cells(before.cells, setting.cells)
        for old, new, _ in matching.matches:
            index = present.pop(id(old))
            step[index] = old, new
            track.add_texts(index, start, new, text_changes(before, old, setting, new))
        returning = _returning(vacant, matching.fresh)
        for new in matching.fresh:
            index = returning.get(id(new), len(track.series))
            if last := vacant.pop(index, None):
                track.add_texts(index, start, new, text_changes(left[index], last, setting, new))
            else:
                absent = Point(start - timedelta(days=1), setting.provision, Value(lack=REPEALED), None)
                track.series.append([absent] if new.is_inserted else [])
            step[index] = None, new
        for old in matching.gone:
            index = present.pop(id(old))
            step[index], vacant[index], left[index] = (old, None), old, before
        present.update((id(cell), index) for index, (_, cell) in step.items() if cell)

        missing = missing_value(setting)
        cells = {index: cell for index, (_, cell) in step.items()}
        if (setting.provision, missing) != (before.provision, missing_value(before)):
            cells = dict.fromkeys(vacant) | {present[id(cell)]: cell for cell in setting.cells}
        for index, cell in cells.items():
            points = track.series[index]
            point = Point(start, setting.provision, cell.value if cell else missing, cell)
            if not points or _shown(points[-1]) != _shown(point):
                points.append(point)
        before = setting
    return track


def _returning(vacant: dict[int, Cell], fresh: list[Cell]) -> dict[int, int]:
    """Return the series of each row that is back, by its cell's id. After a gap, only keys can tell."""
    if not (vacant and fresh):
        return {}
    series, matching = list(vacant), match_cells(list(vacant.values()), fresh)
    pairs = matching.old_of.items()
    return {id(fresh[new]): series[old] for new, old in pairs if matching.bases[new] is Basis.KEY}


def _shown(point: Point) -> object:
    cell = point.cell
    return point.value, point.provision, cell and (cell.key, cell.details, cell.band, cell.is_repeat)
