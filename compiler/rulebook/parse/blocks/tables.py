"""Reads a table: its merged cells, its rows of headings, and the rows on each side of a redline."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from msgspec.structs import replace

from rulebook.language.products.table_words import FREE_CELL, TOTAL_CELL
from rulebook.language.units.measures import measure_in_heading
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Grid, GridCell, GridRow
from rulebook.model.reading.blocks import BlockCell, BlockRow, Merge, TableBlock
from rulebook.model.reading.marked_text import MarkedText
from rulebook.model.reading.redline_sides import text_without
from rulebook.parse.blocks.passages import is_omission, normalise, to_passage

_WORDS = Vocabulary("document_parts")
_DATUM = lazy_regex(  # EUR 1,200.50, or an ISIN
    rf"""(?:[A-Z]{{3}}\ |[€$£]\ ?)? [-+−]? \d[\d.,\ ]*
         (?:\ ?(?:[%€$£]|[A-Z]{{3}}|{_WORDS.any_of("CURRENCY_NAME")}|{_WORDS.any_of("PER_CENT")}))?
       | [A-Z]{{2}}[A-Z\d]{{9}}\d""",
    re.VERBOSE,
)
_YEAR = lazy_regex(r"(?:19|20)\d\d")
_UNIT_ALONE = lazy_regex(  # in Mio. EUR
    rf"(?:\(?{_WORDS.any_of('IN_UNIT')} (?:1[.,]000 )?)?(?:[^\s\d]+(?: [^\s\d]+){{0,2}})?"
)


def infer_merges(table: TableBlock) -> TableBlock:
    """Restore the merged cells that a conversion has left empty, in rows that start with an empty cell.

    A column is merged only if it is empty in most such rows, so that a value that is just missing
    never takes the one above it. A group row and a total neither take a merge nor hand one down.
    """
    continuing = [row for row in table.rows[1:] if _continues_block(row)]
    if not continuing or any(cell.merge is Merge.ABOVE for row in table.rows for cell in row.cells):
        return table
    width = len(table.rows[0].cells)
    empty = [sum(not row.cells[column].text for row in continuing) for column in range(width)]
    last_used = max(column for column in range(width) if empty[column] < len(continuing))
    merged = {
        column
        for column in range(width)
        if (column < last_used and empty[column] * 2 > len(continuing))
        or empty[column] == len(continuing) > 1
    }
    for row, below in pairwise(table.rows):
        # "TES | [...]" names a block, however few rows of it follow.
        named = range(min(_count_naming_cells(row), len(below.cells))) if _continues_block(below) else ()
        merged.update(named if not any(below.cells[column].text for column in named) else ())
    rows: list[BlockRow] = []
    above = [""] * width
    for row in table.rows:
        cells = list(row.cells)
        can_merge = bool(rows) and _continues_block(row)
        if len(rows) == 1 and _has_data(row) and not _has_data(rows[0]):
            above = [""] * width  # a heading is no row's key
        # "[...]" in an inner column omits rows of the block that the columns before it name.
        inner = next((at for at, cell in enumerate(cells) if cell.text), 0) if _is_omitted(row) else 0
        for column, cell in enumerate(cells):
            text = cell.text.text
            # A figure that is printed again is the row's own, and a change of the one above leaves it alone.
            repeats = not text or (
                text == above[column] and not any(cell.text.marks) and not _DATUM.fullmatch(text)
            )
            if (
                (can_merge or column < inner)
                and column in merged
                and repeats
                and above[column]
                and cell.merge is Merge.NONE
            ):
                cells[column] = replace(cell, text=MarkedText(), merge=Merge.ABOVE, is_merge_guessed=not text)
            else:
                above[column] = "" if _is_omitted_cell(cell) else text
                # A new key starts a new group for the columns to its right.
                can_merge = can_merge and not (text and column in merged and not _DATUM.fullmatch(text))
        if rows and (_is_total(row) or _is_group(row)):
            above = [""] * width
        rows.append(replace(row, cells=tuple(cells)))
    return TableBlock(tuple(rows))


def _is_group(row: BlockRow) -> bool:
    return bool(row.cells[0].text) and not any(cell.text for cell in row.cells[1:])


def _is_total(row: BlockRow) -> bool:
    return bool(TOTAL_CELL.fullmatch(next((cell.text.text for cell in row.cells if cell.text), "")))


def _has_data(row: BlockRow) -> bool:
    return any(_DATUM.fullmatch(cell.text.text) for cell in row.cells)


def _continues_block(row: BlockRow) -> bool:
    """Tell whether a row leaves its first cell to the row above."""
    return (
        bool(row.cells)
        and not row.cells[0].text
        and any(cell.text for cell in row.cells)
        and not _is_omitted(row)
        and not _is_total(row)
    )


def select_table_side(table: TableBlock, flags: int) -> TableBlock:
    """Return the table without what has one of `flags`. A merged cell outlives the row in which it starts."""
    table = infer_merges(table)
    rows: list[BlockRow] = []
    orphans: dict[int, BlockCell] = {}
    for row, below in zip(table.rows, [*table.rows[1:], None], strict=False):
        spanning = {i for i, cell in enumerate(below.cells) if cell.merge is Merge.ABOVE} if below else set()
        cells = [replace(cell, text=text_without(cell.text, flags).squeezed()) for cell in row.cells]
        own = [i for i, cell in enumerate(row.cells) if cell.text and i not in spanning]
        if row.mark & flags or (own and not any(cells[i].text for i in own)):
            orphans |= {i: cell for i, cell in enumerate(cells) if cell.merge is not Merge.ABOVE}
            continue
        cells = [_inherit_merged_text(cell, orphans.get(i)) for i, cell in enumerate(cells)]
        orphans = {}
        rows.append(BlockRow(tuple(cell for cell in cells if not cell.mark & flags)))
        if _omits_rows_of_block(row, below):
            # It does so on both sides, though the row below may be on only one.
            rest = (
                cell if _is_omitted_cell(cell) else BlockCell(merge=Merge.ABOVE) for cell in rows[-1].cells
            )
            rows.append(BlockRow(tuple(rest)))
    return TableBlock(tuple(rows))


def _inherit_merged_text(cell: BlockCell, holder: BlockCell | None) -> BlockCell:
    """Give a merged cell the text of the one that held it. A guessed merge stays marked as one."""
    if holder is None or cell.merge is not Merge.ABOVE:
        return cell
    return replace(holder, is_merge_guessed=cell.is_merge_guessed or holder.is_merge_guessed)


def to_grid(table: TableBlock, document_id: str) -> Grid:
    """Return the table as a grid, with its merges, its omitted rows and its rows of headings."""
    rows = [row for row in table.rows if any(cell.text for cell in row.cells)]
    width = max((len(row.cells) for row in rows), default=0)
    padded = [BlockRow(row.cells + (BlockCell(),) * (width - len(row.cells))) for row in rows]
    rows = list(infer_merges(TableBlock(tuple(_drop_empty_columns(padded)))).rows)
    cells = tuple(
        tuple(
            GridCell(
                to_passage(c.text, document_id),
                c.merge,
                c.is_merge_guessed,
                c.is_bold,
                c.indent,
                c.printed_column,
            )
            for c in row
        )
        for row in _collapse_omitted_rows(rows)
    )
    header_rows = _count_header_rows(cells)
    return Grid((*_infer_heading_spans(cells[:header_rows]), *cells[header_rows:]), header_rows)


def _drop_empty_columns(rows: list[BlockRow]) -> Iterator[BlockRow]:
    """Drop the columns with no text.

    Below a first row that is shown, omissions do not keep a column, since only the other side may have it.
    """
    is_headed = bool(rows) and not any(map(_is_omitted_cell, rows[0].cells))
    used = [
        at
        for at, column in enumerate(zip(*(row.cells for row in rows), strict=True))
        if any(cell.text and not (is_headed and _is_omitted_cell(cell)) for cell in column)
    ]
    for row in rows:
        cells = [row.cells[at] for at in used]
        for at, cell in enumerate(row.cells) if len(cells) < len(row.cells) else ():
            # An omission that ends its row stands for the cells after it, too.
            place = 0 if _is_omitted(row) else bisect_left(used, at)
            if cell.text and at not in used and place < len(cells) and not any(c.text for c in cells[place:]):
                cells[place] = cell
        yield BlockRow(tuple(cells))


def _collapse_omitted_rows(rows: list[BlockRow]) -> Iterator[tuple[BlockCell, ...]]:
    """Yield each row's cells, and none for omitted rows. The next inherits what is merged through those."""
    holders: dict[int, BlockCell] = {}
    is_after_omission = False
    for row, below in zip(rows, [*rows[1:], None], strict=False):
        if _is_omitted(row) or _omits_rows_of_block(row, below):
            yield from [()] * (not is_after_omission)
            is_after_omission = True
        elif is_after_omission:
            yield tuple(_inherit_merged_text(cell, holders.get(at)) for at, cell in enumerate(row.cells))
            is_after_omission = False
        else:
            yield row.cells
        for at, cell in enumerate(row.cells):
            if cell.merge is not Merge.ABOVE and cell.text and not _is_omitted_cell(cell):
                holders[at] = cell
            elif cell.merge is not Merge.ABOVE:
                holders.pop(at, None)


def _omits_rows_of_block(row: BlockRow, below: BlockRow | None) -> bool:
    """Tell whether a row only names a block, as "FESX | [...]" does above a row under the merged "FESX"."""
    if not (below and below.cells and below.cells[0].merge is Merge.ABOVE):
        return False
    depth = _count_naming_cells(row)
    return 0 < depth <= len(below.cells) and all(cell.merge is not Merge.NONE for cell in below.cells[:depth])


def _count_naming_cells(row: BlockRow) -> int:
    """Count the cells before an omission with which the row ends."""
    first = next((at for at, cell in enumerate(row.cells) if _is_omitted_cell(cell)), 0)
    is_cut_short = all(not cell.text or _is_omitted_cell(cell) for cell in row.cells[first:])
    return first if is_cut_short and not _is_omitted(row) else 0


def join_across_omission(grid: Grid, rest: Grid) -> Grid | None:
    """Return one table if `rest` takes up `grid` again after an omission, and else None."""
    if not rest.rows or max(map(len, grid.rows)) != max(map(len, rest.rows)):
        return None
    repeats = [cell.passage.text for cell in grid.rows[0]] == [cell.passage.text for cell in rest.rows[0]]
    if rest.header_rows and not repeats:
        return None
    return Grid((*grid.rows, (), *rest.rows[rest.header_rows :]), grid.header_rows)


def _is_omitted(row: BlockRow) -> bool:
    cells = [cell for cell in row.cells if cell.text]
    return bool(cells) and all(map(_is_omitted_cell, cells))


def _is_omitted_cell(cell: BlockCell) -> bool:
    text = cell.text.text
    may_omit = len(text) < 18 and ("…" in text or text.count(".") > 1 or "* * *" in text)
    return may_omit and is_omission(normalise(cell.text).text)


def _count_header_rows(rows: tuple[GridRow, ...]) -> int:
    count = 0
    for row in rows[:3]:
        texts = [cell.passage.text for cell in row]
        has_data = any(_DATUM.fullmatch(text) and not _YEAR.fullmatch(text) for text in texts)
        is_corner_of_matrix = not count and len(texts) > 2 and not texts[0]
        heads_columns = not count or (
            any(cell.merge is Merge.LEFT for cell in rows[count - 1])
            or (bool(row) and row[0].merge is Merge.ABOVE)
            or _is_subheading(*rows[count - 1 : count + 2])
        )
        if not row or not heads_columns or (has_data and not is_corner_of_matrix):
            break
        count += 1
    return count


def _is_subheading(above: GridRow, row: GridRow, below: GridRow = ()) -> bool:
    """Tell whether a row is words over figures that fill in the heading above, or give units."""
    pairs = zip(row, below, strict=False)
    texts = [cell.passage.text for cell, datum in pairs if _DATUM.fullmatch(datum.passage.text)]
    if not any(texts) or any(FREE_CELL.fullmatch(text) or text[:1].isdigit() for text in texts):
        return False
    fills_in = any(
        cell.passage.text and not upper.passage.text for upper, cell in zip(above[1:], row[1:], strict=False)
    )
    gives_units = any(measure_in_heading(text)[:2] != (None, 1) for text in texts)
    return fills_in or (gives_units and all(_UNIT_ALONE.fullmatch(text) for text in texts))


def _infer_heading_spans(rows: tuple[GridRow, ...]) -> Iterator[GridRow]:
    """Spread a heading over the empty cells to its right.

    CSV and text keep a heading that spans columns in the first of them, and its scale holds for all.
    """
    for row, below in pairwise(rows):
        cells = list(row)
        for at in range(1, len(cells)):
            has_heading = cells[at - 1].passage.text or cells[at - 1].merge is Merge.LEFT
            if (
                has_heading
                and not cells[at].passage.text
                and cells[at].merge is Merge.NONE
                and below[at - 1].passage.text
                and below[at].passage.text
            ):
                cells[at] = replace(cells[at], merge=Merge.LEFT)
        yield tuple(cells)
    yield from rows[-1:]
