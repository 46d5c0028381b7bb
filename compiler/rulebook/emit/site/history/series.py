"""Follows each figure and each cell of a table through the versions, as a series of values."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date, timedelta
from typing import NamedTuple

from msgspec import Struct

from rulebook.align.figures.rows import match_cells, match_changed_cells
from rulebook.align.matcher import Basis
from rulebook.compare.values.parameters import missing_row_value
from rulebook.compare.values.rows import diff_text_cells
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.findings.caveat import REPEALED
from rulebook.model.parameters.parameter import Parameter, ParameterCell, ParameterSetting, Shape, Value
from rulebook.model.provisions.sharing import find_unshared


class SeriesPoint(Struct, frozen=True):
    start: date
    provision: str
    value: Value
    cell: ParameterCell | None  # None while the parameter lacks this row


class TextCellChange(NamedTuple):
    start: date
    row: tuple[str, ...]
    old: Value
    new: Value


class ParameterTrack(Struct):
    """A parameter's history: a series for each row, in the order of their first appearance.

    Later amendments keep that order, so a series is known by its index.
    """

    parameter: Parameter
    series: list[list[SeriesPoint]] = []
    # By each version in which it is set, and then by series: the cell before and after, where they differ.
    steps: dict[int, dict[int, tuple[ParameterCell | None, ParameterCell | None]]] = {}
    texts: dict[tuple[int, str], list[TextCellChange]] = {}  # in its rows' text cells, by series and heading

    def add_texts(
        self, index: int, start: date, cell: ParameterCell, changes: Iterable[tuple[str, Value, Value]]
    ) -> None:
        row = cell.record.cells if cell.record else ()
        for heading, old, new in changes:
            self.texts.setdefault((index, heading), []).append(TextCellChange(start, row, old, new))


def trace_parameters(compiled: CompiledBook) -> dict[str, ParameterTrack]:
    """Return each parameter's track by name, but for parameters that only repeat what others hold."""
    starts = [version.start for version in compiled.book.versions]
    return {p.name: trace_parameter(p, starts) for p in compiled.parameters if not _has_only_repeats(p)}


def add_repeat_tracks(compiled: CompiledBook, tracks: dict[str, ParameterTrack]) -> dict[str, ParameterTrack]:
    """Return a track for every parameter, since each can be asked for. Repeated rows get no series."""
    starts = [version.start for version in compiled.book.versions]

    def repeat(parameter: Parameter) -> ParameterTrack:
        if parameter.shape is Shape.FIGURE:
            return trace_parameter(parameter, starts)
        return ParameterTrack(parameter, steps={n: {} for n in sorted(parameter.settings) if n < len(starts)})

    return {p.name: tracks.get(p.name) or repeat(p) for p in compiled.parameters}


def _has_only_repeats(parameter: Parameter) -> bool:
    cells: tuple[ParameterCell, ...] = ()
    for setting in parameter.settings.values():
        if not all(cell.is_repeat for cell in find_unshared(cells, setting.cells)[1]):
            return False
        cells = setting.cells or cells
    return bool(cells)


def trace_parameter(parameter: Parameter, starts: list[date]) -> ParameterTrack:
    track = ParameterTrack(parameter)
    present: dict[int, int] = {}  # the series of each cell, by the cell's id
    vacant: dict[int, ParameterCell] = {}  # by series, the last cell of a row that is gone
    left: dict[int, ParameterSetting] = {}  # and the setting that it was in
    before = ParameterSetting()
    for number in sorted(n for n in parameter.settings if n < len(starts)):
        setting, start = parameter.settings[number], starts[number]
        step = track.steps[number] = {}
        matching = match_changed_cells(before.cells, setting.cells)
        for old, new, _ in matching.matches:
            index = present.pop(id(old))
            step[index] = old, new
            track.add_texts(index, start, new, diff_text_cells(before, old, setting, new))
        returning = _match_returning_rows(vacant, matching.fresh)
        for new in matching.fresh:
            index = returning.get(id(new), len(track.series))
            if last := vacant.pop(index, None):
                track.add_texts(index, start, new, diff_text_cells(left[index], last, setting, new))
            else:
                absent = SeriesPoint(start - timedelta(days=1), setting.provision, Value(lack=REPEALED), None)
                track.series.append([absent] if new.is_inserted else [])
            step[index] = None, new
        for old in matching.gone:
            index = present.pop(id(old))
            step[index], vacant[index], left[index] = (old, None), old, before
        present.update((id(cell), index) for index, (_, cell) in step.items() if cell)

        missing = missing_row_value(setting)
        cells = {index: cell for index, (_, cell) in step.items()}
        if (setting.provision, missing) != (before.provision, missing_row_value(before)):
            cells = dict.fromkeys(vacant) | {present[id(cell)]: cell for cell in setting.cells}
        for index, cell in cells.items():
            points = track.series[index]
            point = SeriesPoint(start, setting.provision, cell.value if cell else missing, cell)
            if not points or _visible_fields(points[-1]) != _visible_fields(point):
                points.append(point)
        before = setting
    return track


def _match_returning_rows(vacant: dict[int, ParameterCell], fresh: list[ParameterCell]) -> dict[int, int]:
    """Return the series of each row that is back, by its cell's id. After a gap, only keys can tell."""
    if not (vacant and fresh):
        return {}
    series, matching = list(vacant), match_cells(list(vacant.values()), fresh)
    pairs = matching.old_of.items()
    return {id(fresh[new]): series[old] for new, old in pairs if matching.bases[new] is Basis.KEY}


def _visible_fields(point: SeriesPoint) -> object:
    cell = point.cell
    return point.value, point.provision, cell and (cell.key, cell.details, cell.band, cell.is_repeat)
