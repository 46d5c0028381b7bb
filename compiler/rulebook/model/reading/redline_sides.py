"""Takes the old and the new text out of a redline."""

from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, BlockCell, BlockRow, Merge, Paragraph, TableBlock
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, RAISED, MarkedText

_CLOSING = lazy_regex(r"[,.;:)](?!\d)")


def accept_changes(blocks: Iterable[Block]) -> list[Block]:
    """Return the new text."""
    return _blocks_without(blocks, ANY_DELETION)


def reject_changes(blocks: Iterable[Block]) -> list[Block]:
    """Return the old text. What was inserted and then deleted is on neither side."""
    return _blocks_without(blocks, ANY_INSERTION)


def text_without(text: MarkedText, flags: int) -> MarkedText:
    """Return the text less what is marked so, with no space left over before punctuation or a footnote's
    mark.
    """
    pieces, position = [], 0
    for start, end in text.spans(flags):
        piece = text.slice(position, start)
        if piece.text.endswith(" ") and (_CLOSING.match(text.text, end) or _is_note_mark(text, end)):
            piece = piece.slice(0, len(piece) - 1)
        pieces.append(piece)
        position = end
    return MarkedText.concat([*pieces, text.slice(position)]) if pieces else text


def _is_note_mark(text: MarkedText, at: int) -> bool:
    """Tell whether a footnote's mark starts at `at`.

    It touches the word before it, as the number of a sentence does not.
    """
    if at >= len(text) or text.text[at - 1].isspace():
        return False
    return bool(text.marks[at] & RAISED) or text.text[at] in "⁰¹²³⁴⁵⁶⁷⁸⁹⁽*†‡"


def _blocks_without(blocks: Iterable[Block], flags: int) -> list[Block]:
    side: list[Block] = []
    runs_on = False
    for block in blocks:
        if isinstance(block, TableBlock):
            rows = tuple(_rows_without(block, flags))
            side += [TableBlock(rows)] if rows else []
            runs_on = False
            continue
        text = text_without(block.text, flags)
        if runs_on and isinstance(previous := side[-1], Paragraph):
            side[-1] = replace(previous if previous.text else block, text=previous.text + text)
        else:
            side.append(replace(block, text=text))
        runs_on = bool(block.end_mark & flags)
    tidy = (replace(b, text=b.text.squeezed(), end_mark=0) if isinstance(b, Paragraph) else b for b in side)
    return [block for block in tidy if isinstance(block, TableBlock) or block.text]


def _rows_without(table: TableBlock, flags: int) -> Iterator[BlockRow]:
    """Yield the rows without what is marked so.

    A column goes only if all its cells do, so that no figure moves under another heading.
    """
    rows = [row for row in table.rows if not row.mark & flags]
    kept = {index for row in rows for index, cell in enumerate(row.cells) if not cell.mark & flags}
    orphans: dict[int, BlockCell] = {}  # by column: a merged cell whose first row is gone
    for row in table.rows:
        cells = {
            index: orphans[index]
            if cell.merge is Merge.ABOVE and index in orphans
            else _cell_without(cell, flags)
            for index, cell in enumerate(row.cells)
            if index in kept
        }
        had_text = any(cell.text for cell in row.cells)
        has_text = any(cell.text for cell in cells.values())
        if row.mark & flags or not cells or (had_text and not has_text):
            orphans = {index: cell for index, cell in cells.items() if cell.merge is not Merge.ABOVE}
        else:
            orphans = {}
            yield BlockRow(tuple(cells.values()))


def _cell_without(cell: BlockCell, flags: int) -> BlockCell:
    if cell.mark & flags:
        return BlockCell()
    return replace(cell, text=text_without(cell.text, flags).squeezed())
