"""Lays out cells that span rows and columns as a rectangular table."""

from collections.abc import Iterable, Sequence

from msgspec import Struct

from rulebook.model.reading.blocks import BlockCell, BlockRow, Merge, TableBlock
from rulebook.read.files import limits

_EMPTY = BlockCell()


class SpanningCell(Struct, frozen=True):
    cell: BlockCell
    columns: int = 1
    rows: int = 1


def parse_span(attribute: str | None) -> int:
    """Parse a `colspan` or the like. Anything but a number counts as 1."""
    digits = (attribute or "").strip()
    return max(1, int(digits[:9])) if digits.isdecimal() else 1


def lay_out_table(rows: Iterable[tuple[Sequence[SpanningCell], int]]) -> TableBlock:
    """Return the table of these rows, each of which comes with its mark. A span ends with the table."""
    laid_out: list[BlockRow] = []
    covered: dict[int, tuple[int, BlockCell]] = {}  # column: the last row that a span covers, and its filler
    places = 0
    for number, (spanning, mark) in enumerate(rows):
        covered = {column: cover for column, cover in covered.items() if cover[0] >= number}
        cells: list[BlockCell] = []
        for span in spanning:
            while len(cells) in covered:
                cells.append(covered[len(cells)][1])
            limits.check_columns(len(cells) + span.columns)
            if span.rows > 1:
                cover = (number + span.rows - 1, BlockCell(merge=Merge.ABOVE, mark=span.cell.mark))
                covered.update(dict.fromkeys(range(len(cells), len(cells) + span.columns), cover))
            cells.append(span.cell)
            cells += [BlockCell(merge=Merge.LEFT, mark=span.cell.mark)] * (span.columns - 1)
        for column in range(len(cells), max(covered, default=-1) + 1):
            cells.append(covered[column][1] if column in covered else _EMPTY)
        places += len(cells)
        limits.check_cells(places)
        laid_out.append(BlockRow(tuple(cells), mark))
    return _drop_sliver_columns(pad_rows(laid_out))


def _drop_sliver_columns(table: TableBlock) -> TableBlock:
    """Drop the columns in which no cell starts. Word cuts its grid wherever any row has a border."""
    rows = table.rows
    starts = {
        i
        for row in rows
        for i, cell in enumerate(row.cells)
        if cell.merge is Merge.NONE and cell is not _EMPTY
    }
    if not rows or len(starts) == len(rows[0].cells):
        return table
    columns = sorted(starts)
    return TableBlock(tuple(BlockRow(tuple(row.cells[index] for index in columns), row.mark) for row in rows))


def pad_rows(rows: Sequence[BlockRow]) -> TableBlock:
    """Return a table of the rows, with empty cells at the end of the short ones."""
    width = max((len(row.cells) for row in rows), default=0)
    limits.check_columns(width)
    limits.check_cells(width * len(rows))
    return TableBlock(
        tuple(
            BlockRow(row.cells + (_EMPTY,) * (width - len(row.cells)), row.mark) for row in rows if row.cells
        )
    )
