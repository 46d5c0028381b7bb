"""Takes a reading's blocks apart into lines, and makes paragraphs and tables of lines again."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.errors import RulebookError
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Block, BlockCell, BlockRow, Merge, Paragraph, Role, TableBlock
from rulebook.model.reading.marked_text import MarkedText
from rulebook.read.printing import tag_of


class BlockLine(NamedTuple):
    """A paragraph or a table's row, which `read` prints as one line."""

    block: Paragraph | BlockRow
    table: int | None = None  # the number of its table's block; None for a paragraph or a new row
    number: int | None = None  # among the lines of the file's own reading; None for a new one

    @property
    def texts(self) -> list[MarkedText]:
        block = self.block
        return [block.text] if isinstance(block, Paragraph) else [cell.text for cell in block.cells]

    @property
    def width(self) -> int:
        return len(self.block.cells) if isinstance(self.block, BlockRow) else 0


def split_into_lines(blocks: Iterable[Block]) -> list[BlockLine]:
    lines: list[BlockLine] = []
    for at, block in enumerate(blocks):
        own: Sequence[Paragraph | BlockRow] = (block,) if isinstance(block, Paragraph) else block.rows
        lines += [
            BlockLine(each, at if isinstance(each, BlockRow) else None, len(lines) + n)
            for n, each in enumerate(own)
        ]
    return lines


def rebuild_line(texts: Sequence[MarkedText], model: BlockLine | None, neighbour: BlockLine) -> BlockLine:
    """Return a line with these texts, set like `model`, the line that it continues. With tabs it is a row."""
    block = model.block if model else None
    if model and isinstance(block, Paragraph) and len(texts) == 1:
        end_mark = _keep_mark(block.end_mark, model.texts, texts)
        return model._replace(block=replace(block, text=texts[0], end_mark=end_mark))
    if model and isinstance(block, BlockRow) and (len(texts) > 1 or model.width == 1):
        cells = _refill_cells(block, texts)
        return model._replace(block=BlockRow(cells, _keep_mark(block.mark, model.texts, texts)))
    number = model.number if model else None
    if len(texts) > 1 or (neighbour.width == 1 and not model):
        return BlockLine(BlockRow(tuple(map(BlockCell, texts))), None, number)
    is_note = isinstance(neighbour.block, Paragraph) and neighbour.block.role is Role.FOOTNOTE
    return BlockLine(Paragraph(texts[0], Role.FOOTNOTE if is_note else Role.BODY), None, number)


def _refill_cells(row: BlockRow, texts: Sequence[MarkedText]) -> tuple[BlockCell, ...]:
    if len(texts) != len(row.cells):
        return tuple(map(BlockCell, texts))
    return tuple(
        replace(
            cell,
            text=text,
            merge=Merge.NONE if text else cell.merge,
            is_merge_guessed=cell.is_merge_guessed and not text,
            mark=_keep_mark(cell.mark, [cell.text], [text]),
        )
        for cell, text in zip(row.cells, texts, strict=True)
    )


def _keep_mark(mark: int, old: Iterable[MarkedText], new: Iterable[MarkedText]) -> int:
    """Return the mark of a row, a cell or a paragraph's end, or 0 if its words now have other marks."""
    before, after = ({tag_of(each) for text in texts for each in text.marks} for texts in (old, new))
    return mark if after <= before | {tag_of(mark)} else 0


def find_unheaded_cells(blocks: Iterable[Block]) -> Iterator[BlockCell]:
    """Yield the cells with text that lie to the right of their table's last heading."""
    for table in (block for block in blocks if isinstance(block, TableBlock)):
        width = _headed_width(table.rows[0])
        yield from (cell for row in table.rows for cell in row.cells[width:] if cell.text)


def _headed_width(head: BlockRow) -> int:
    return max(
        (n for n, cell in enumerate(head.cells, 1) if cell.text or cell.merge is Merge.LEFT), default=0
    )


def _pad_row(row: BlockLine, above: Sequence[BlockLine]) -> BlockLine:
    """Add the empty cells that a row may leave out: those under no heading, which a ragged row has caused."""
    head = above[0].block if above else None
    if isinstance(head, BlockRow) and isinstance(row.block, BlockRow) and row.table in (None, above[0].table):
        missing = len(head.cells) - row.width if row.width >= _headed_width(head) > 0 else 0
        return row._replace(block=replace(row.block, cells=row.block.cells + (BlockCell(),) * missing))
    return row


def join_into_blocks(lines: Sequence[BlockLine], original: Sequence[BlockLine]) -> list[Block]:
    """Return the blocks of these lines, or raise `RulebookError` if a row does not fit its table."""
    blocks: list[Block] = []
    heads = _find_merge_starts(original)
    for at, run in _group_rows(lines):
        if isinstance(block := run[0].block, Paragraph):
            _refuse_inside_table(run[0], lines[max(0, at - 1) : at + 2])
            blocks.append(block)
        else:
            blocks += [
                TableBlock(tuple(_restore_merges(table, heads)))
                for table in _group_into_tables(run, original)
            ]
    return blocks


def _group_rows(lines: Sequence[BlockLine]) -> Iterator[tuple[int, Sequence[BlockLine]]]:
    """Yield each paragraph alone and consecutive rows together, with the index of the first line."""
    start = 0
    for at in range(1, len(lines) + 1):
        if at == len(lines) or not (lines[at].width and lines[at - 1].width):
            yield start, lines[start:at]
            start = at


def _refuse_inside_table(line: BlockLine, around: Sequence[BlockLine]) -> None:
    tables = [each.table for each in around if each is not line]
    if line.number is None and len(tables) == 2 and tables[0] is not None and tables[0] == tables[1]:
        raise _make_width_error(line, around[0].width)


def _group_into_tables(rows: Sequence[BlockLine], original: Sequence[BlockLine]) -> list[list[BlockLine]]:
    """Group consecutive rows into tables.

    Two tables stay apart, unless a correction has taken away what stood between them.
    """
    tables: list[list[BlockLine]] = []
    for row in rows:
        above = tables[-1] if tables else []
        row = _pad_row(row, above)
        own = next((each.table for each in reversed(above) if each.table is not None), None)
        if above and (row.table in (own, None) or own is None or _were_parted(own, row, original)):
            if row.width == above[0].width:
                above.append(row)
                continue
            if row.table == own is not None:
                is_changed = row.number is not None and row.width != original[row.number].width
                raise _make_width_error(*((row, above[0].width) if is_changed else (above[0], row.width)))
        tables.append([row])
    for at, table in enumerate(tables):
        if len(tables) > 1 and all(each.number is None for each in table):
            raise _make_width_error(table[0], tables[at - 1 if at else 1][0].width)
    return tables


def _were_parted(table: int, row: BlockLine, original: Sequence[BlockLine]) -> bool:
    assert row.table is not None
    return any(not each.width for each in original[: row.number][-1:]) and row.table > table


def _make_width_error(line: BlockLine, width: int) -> RulebookError:
    words, cells = " ".join(text.text for text in line.texts).strip(), len(line.texts)
    return RulebookError(
        say(
            "the row “{}” would have {}, and its table has {}. "
            "Put a tab between each two cells, the empty ones too",
            words,
            say("{} cell" if cells == 1 else "{} cells", cells),
            width,
        )
    )


def _find_merge_starts(
    lines: Sequence[BlockLine],
) -> dict[tuple[int | None, int], tuple[int | None, BlockCell]]:
    """Map the line and column of each cell that is merged upwards to the merge's first line and cell."""
    heads: dict[tuple[int | None, int], tuple[int | None, BlockCell]] = {}
    above: dict[int, tuple[int | None, BlockCell]] = {}
    for line in lines:
        for column, cell in enumerate(line.block.cells if isinstance(line.block, BlockRow) else ()):
            if cell.merge is Merge.ABOVE and column in above:
                heads[line.number, column] = above[column]
            else:
                above[column] = line.number, cell
    return heads


def _restore_merges(
    table: Sequence[BlockLine], heads: Mapping[tuple[int | None, int], tuple[int | None, BlockCell]]
) -> Iterator[BlockRow]:
    """Yield the rows with their merged cells intact.

    A merged cell goes on through a new row, and its rows keep its text if a row above comes or goes.
    """
    present = {line.number for line in table}
    broken: set[int] = set()  # the columns in which a new row has interrupted the merged cell
    restored: set[tuple[int | None, int]] = set()
    for at, line in enumerate(table):
        assert isinstance(line.block, BlockRow)
        cells = list(line.block.cells)
        below = next((each.number for each in table[at + 1 : at + 100] if each.number is not None), None)
        for column, cell in enumerate(cells) if heads else ():
            head = heads.get((line.number, column)) if cell.merge is Merge.ABOVE else None
            if line.number is None and not cell.text and (below, column) in heads and at:
                cells[column] = BlockCell(merge=Merge.ABOVE)
            elif line.number is None:
                broken.add(column)
            else:
                if head and (
                    column in broken or (head[0] not in present and (head[0], column) not in restored)
                ):
                    cells[column] = head[1]
                    restored.add((head[0], column))
                broken.discard(column)
        yield replace(line.block, cells=tuple(cells))
