"""Inserts and strikes a redline's columns, also in the rows that it omits.

Its rows are merged in the old columns, which are the base's. Then the whole table is set in the new ones.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, compress, pairwise, product
from math import inf
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align.matcher import Basis, by_shared, by_similarity, match
from rulebook.align.tokens import content_words, words_agree, words_of
from rulebook.align.wordings.segments import Segment, replace_cells, text_of, word_origins
from rulebook.consolidate.text_merge.lines import RedlineLine
from rulebook.language.units.measures import measure_in_heading
from rulebook.model.provisions.text import OMISSION, GridCell, Passage
from rulebook.model.reading.blocks import Merge

_OMITTED = GridCell(Passage(OMISSION))
_ANY_LEAD = 1e-6


class ColumnMapping(NamedTuple):
    """A column's place on each side of the redline."""

    old: int | None
    new: int | None
    is_converted: bool = False  # to another unit or scale


class ShownRow(NamedTuple):
    """A row of the new side, as the redline prints it."""

    row: Segment
    columns: tuple[ColumnMapping, ...]  # of its table, after the redline
    old_width: int


def drop_unmarked_columns(lines: list[RedlineLine], base: Sequence[Segment]) -> list[RedlineLine]:
    """Take new columns off the old side, where lost underlining has left them.

    The base's headings tell them.
    """
    lines, headings = list(lines), [each.text.split("\t") for each in base if each.is_heading]
    for table in _table_ranges([line.segment for line in lines]) if lines else ():
        first = lines[table.start].segment
        texts = first.text.split("\t")
        fitting = [own for own in headings if [text for text in texts if text in own] == own]
        if not (first.is_heading and fitting) or texts in fitting:
            continue
        kept = [text in max(fitting, key=len) for text in texts]
        for number in table:
            if (old := lines[number].old) and len(old.cells) == len(kept):
                lines[number] = lines[number]._replace(
                    old=replace_cells(old, tuple(compress(old.cells, kept)))
                )
    return lines


def set_in_old_columns(
    lines: list[RedlineLine], base: Sequence[Segment]
) -> tuple[list[RedlineLine], dict[Segment, ShownRow]]:
    """Return the lines with their new sides in the old columns, and each row so changed as it was shown."""
    lines, shown = list(lines), {}
    for table in _table_ranges([line.new or line.segment for line in lines]):
        pairs = [(old, new) for old, new, _ in map(lines.__getitem__, table) if old and new and new.cells]
        if not pairs or not _may_change_columns(*pairs[0], base):
            continue
        width, successors = len(pairs[0][0].cells), _match_columns(pairs)
        columns = tuple(
            column._replace(is_converted=_is_converted(column, pairs))
            for column in _columns_after(*pairs[0], successors)
        )
        if columns == tuple(ColumnMapping(at, at) for at in range(width)):
            continue
        for number in table:
            old, new, _ = lines[number]
            if new and new.cells:
                # A struck column stays for now. One that the new side only leaves empty is empty.
                rest = [
                    old.cells[at] if old and ColumnMapping(at, None) not in columns else GridCell()
                    for at in range(width)
                ]
                cells = (new.cells[successors[at]] if at in successors else rest[at] for at in range(width))
                narrowed = replace_cells(new, tuple(cells))
                lines[number], shown[narrowed] = RedlineLine(old, narrowed), ShownRow(new, columns, width)
    return lines, shown


def set_in_new_columns(side: list[Segment], shown: Mapping[int, ShownRow]) -> None:
    """Set the tables of `side` in their new columns, in place. `shown` goes by the place in `side`.

    In a row that is not shown, an inserted or converted cell is unknown.
    """
    for table in _table_ranges(side) if shown else ():
        model = next((shown[at] for at in table if at in shown), None)
        for at in table:
            if model and len(side[at].cells) == model.old_width:
                side[at] = _set_row_in_columns(
                    side[at], shown[at].row if at in shown else None, model.columns
                )


def _table_ranges(segments: Sequence[Segment]) -> Iterator[range]:
    def starts_table(above: Segment, row: Segment) -> bool:
        return not (above.in_table and row.in_table) or (
            row.is_heading and not (row.runs_on and above.is_heading)
        )

    starts = [at for at, pair in enumerate(pairwise(segments), 1) if starts_table(*pair)]
    return (range(start, stop) for start, stop in pairwise([0, *starts, len(segments)]))


def _may_change_columns(old: Segment, new: Segment, base: Sequence[Segment]) -> bool:
    """Tell by the first row of both sides whether columns may change.

    The base may have the new ones already.
    """
    if len(old.cells) == len(new.cells) and not new.is_heading:
        return False
    return new.text not in map(text_of, base) and any(len(each.cells) == len(old.cells) for each in base)


def _whole_rows(pairs: list[tuple[Segment, Segment]]) -> list[tuple[tuple[GridCell, ...], ...]]:
    """Return the old and the new cells of the rows that are as wide as the first."""
    widths = [len(side.cells) for side in pairs[0]]
    return [(old.cells, new.cells) for old, new in pairs if [len(old.cells), len(new.cells)] == widths]


def _match_columns(pairs: list[tuple[Segment, Segment]]) -> dict[int, int]:
    """Return the new place of each old column that stays.

    One of which no character stays is told by its neighbours, unless its heading names something else.
    """
    old, new = pairs[0]
    olds, news = (list(zip(*side, strict=True)) for side in zip(*_whole_rows(pairs), strict=True))

    def origins(column: tuple[GridCell, ...]) -> Iterator[int]:
        return (at for cell in column if cell.merge is not Merge.LEFT for at in word_origins(cell.passage))

    successors = match(olds, news, by_shared(Basis.TRACE, origins)).new_of
    edges = [(-1, -1), *sorted(successors.items()), (len(olds), len(news))]
    for (left, new_left), (right, new_right) in pairwise(edges):
        gone, come = range(left + 1, right), range(new_left + 1, new_right)
        if len(gone) == len(come):
            found = dict(zip(gone, come, strict=True))
        else:
            found = match(
                [olds[at] for at in gone], [news[at] for at in come], by_similarity(_nearness, _ANY_LEAD)
            ).new_of
            found = {gone[before]: come[after] for before, after in found.items()}
        for before, after in found.items():
            headings = old.cells[before], new.cells[after]
            if not new.is_heading or words_agree(
                *(content_words(words_of(c.passage.text)) for c in headings)
            ):
                successors[before] = after
    return successors


def _is_converted(column: ColumnMapping, pairs: list[tuple[Segment, Segment]]) -> bool:
    """Tell whether a column has another unit or scale and a changed figure.

    The omitted figures may then have changed too.
    """
    if column.old is None or column.new is None or not pairs[0][1].is_heading:
        return False
    (heading, new_heading), *cells = (
        (old[column.old].passage.text, new[column.new].passage.text) for old, new in _whole_rows(pairs)
    )
    if heading == new_heading or all(old == new for old, new in cells):
        return False
    before, after = measure_in_heading(heading), measure_in_heading(new_heading)
    return before.scale != after.scale or bool(before.unit and after.unit and before.unit != after.unit)


def _nearness(old: tuple[GridCell, ...], new: tuple[GridCell, ...]) -> float:
    """Score how close two columns stand in the document.

    A new text stands right beside the one that it replaces.
    """
    pairs = (product(word_origins(a.passage), word_origins(b.passage)) for a, b in zip(old, new, strict=True))
    return 1 / min((abs(one - other) + 1 for one, other in chain.from_iterable(pairs)), default=inf)


def _columns_after(old: Segment, new: Segment, successors: dict[int, int]) -> tuple[ColumnMapping, ...]:
    """Return the table's columns after the redline. A column goes only if its heading is struck."""
    olds = {after: before for before, after in successors.items()}
    columns = [ColumnMapping(olds.get(at), at) for at in range(len(new.cells))]
    for at, cell in enumerate(old.cells):
        if at not in successors and not (old.is_heading and cell.passage.text):
            left = (
                index for index, column in enumerate(columns, 1) if column.old is not None and column.old < at
            )
            columns.insert(max(left, default=0), ColumnMapping(at, None))
    return tuple(columns)


def _set_row_in_columns(row: Segment, shown: Segment | None, columns: tuple[ColumnMapping, ...]) -> Segment:
    if row.is_group and (shown is None or shown.is_group):
        return replace_cells(row, (row.cells[0], *[row.cells[1]] * (len(columns) - 1)))
    cells: list[GridCell] = []
    for old, new, is_converted in columns:
        if old is not None and (shown or row.is_heading or not is_converted):
            cell = row.cells[old]
        else:
            cell = shown.cells[new] if shown and new is not None else _OMITTED
        is_cut_off = cell.merge is Merge.LEFT and not (cells and cells[-1].passage.text == cell.passage.text)
        cells.append(replace(cell, merge=Merge.NONE) if is_cut_off else cell)
    return replace_cells(row, tuple(cells))
