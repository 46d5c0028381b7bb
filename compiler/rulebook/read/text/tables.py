"""Groups rows into tables, and rejoins a table that a blank line or a page break has split."""

from collections.abc import Iterator

from rulebook.model.blocks import Merge, Row, Table
from rulebook.read.grid import rectangular
from rulebook.read.indents import rank_indents
from rulebook.read.text.lines import Line

_HEADER_ROWS = 3


def tables(lines: list[Line]) -> Iterator[Table]:
    """Yield the tables of rows that have no prose between them."""
    rows: list[Row] = []
    for part, has_header in _parts(lines):
        repeated = _repeated_header(rows, part)
        if rows and not repeated and not _goes_on(rows, part, has_header):
            yield _table(rows)
            rows = []
        rows += part[repeated:]
    if rows:
        yield _table(rows)


def _table(rows: list[Row]) -> Table:
    """Return a table of the rows. Tabs at the end of every line make no column."""
    width = max(
        (
            index + 1
            for row in rows
            for index, cell in enumerate(row.cells)
            if cell.text or cell.merge is not Merge.NONE
        ),
        default=0,
    )
    return rank_indents(rectangular([Row(row.cells[:width], row.mark) for row in rows]))


def _parts(lines: list[Line]) -> Iterator[tuple[list[Row], bool]]:
    """Yield the stretches of rows between gaps, and whether the file sets off a header in each."""
    part: list[Row] = []
    has_header = False
    for line in lines:
        if line.after_blank:
            if part:
                yield part, has_header
            part, has_header = [], line.is_header_row and not line.after_page_break
        part += line.table.rows if line.table else [Row(tuple(line.cells))]
    if part:
        yield part, has_header


def _words(row: Row) -> list[str]:
    return [cell.text.text for cell in row.cells]


def _repeated_header(rows: list[Row], part: list[Row]) -> int:
    count = 0
    for header, row in zip(rows[: min(_HEADER_ROWS, len(rows) - 1)], part, strict=False):
        if _words(header) != _words(row) or (count and any(word[:1].isdigit() for word in _words(row))):
            break
        count += 1
    return count


def _goes_on(rows: list[Row], part: list[Row], has_header: bool) -> bool:
    """Tell whether a part continues the table above: it has the same width, and starts with no header."""
    width = max(len(row.cells) for row in (rows[0], rows[-1]))
    own_width = max(len(row.cells) for row in part)
    if own_width > width or (own_width < width and len(rows[-1].cells) != own_width):
        return False
    if len(rows) == 1:
        return True
    below_figures = [
        _has_digit(word)
        for above, word in zip(_words(rows[-1]), _words(part[0]), strict=False)
        if _has_digit(above) and word
    ]
    if not below_figures:
        return not has_header
    return 2 * sum(below_figures) >= len(below_figures)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))
