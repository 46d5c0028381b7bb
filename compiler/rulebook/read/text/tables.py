"""Groups rows into tables, and rejoins a table that a blank line or a page break has split."""

from collections.abc import Iterator

from rulebook.model.reading.blocks import BlockRow, Merge, TableBlock
from rulebook.read.drafting.indents import rank_indents
from rulebook.read.drafting.spanning_cells import pad_rows
from rulebook.read.text.lines import TextLine

_HEADER_ROWS = 3


def build_tables(lines: list[TextLine]) -> Iterator[TableBlock]:
    """Yield the tables of rows that have no prose between them."""
    rows: list[BlockRow] = []
    for part, has_header in _split_at_gaps(lines):
        repeated = _count_repeated_header_rows(rows, part)
        if rows and not repeated and not _continues_table(rows, part, has_header):
            yield _build_table(rows)
            rows = []
        rows += part[repeated:]
    if rows:
        yield _build_table(rows)


def _build_table(rows: list[BlockRow]) -> TableBlock:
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
    return rank_indents(pad_rows([BlockRow(row.cells[:width], row.mark) for row in rows]))


def _split_at_gaps(lines: list[TextLine]) -> Iterator[tuple[list[BlockRow], bool]]:
    """Yield the stretches of rows between gaps, and whether the file sets off a header in each."""
    part: list[BlockRow] = []
    has_header = False
    for line in lines:
        if line.after_blank:
            if part:
                yield part, has_header
            part, has_header = [], line.is_header_row and not line.after_page_break
        part += line.table.rows if line.table else [BlockRow(tuple(line.cells))]
    if part:
        yield part, has_header


def _cell_texts(row: BlockRow) -> list[str]:
    return [cell.text.text for cell in row.cells]


def _count_repeated_header_rows(rows: list[BlockRow], part: list[BlockRow]) -> int:
    count = 0
    for header, row in zip(rows[: min(_HEADER_ROWS, len(rows) - 1)], part, strict=False):
        if _cell_texts(header) != _cell_texts(row) or (
            count and any(word[:1].isdigit() for word in _cell_texts(row))
        ):
            break
        count += 1
    return count


def _continues_table(rows: list[BlockRow], part: list[BlockRow], has_header: bool) -> bool:
    """Tell whether a part continues the table above: it has the same width, and starts with no header."""
    width = max(len(row.cells) for row in (rows[0], rows[-1]))
    own_width = max(len(row.cells) for row in part)
    if own_width > width or (own_width < width and len(rows[-1].cells) != own_width):
        return False
    if len(rows) == 1:
        return True
    below_figures = [
        _has_digit(word)
        for above, word in zip(_cell_texts(rows[-1]), _cell_texts(part[0]), strict=False)
        if _has_digit(above) and word
    ]
    if not below_figures:
        return not has_header
    return 2 * sum(below_figures) >= len(below_figures)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))
