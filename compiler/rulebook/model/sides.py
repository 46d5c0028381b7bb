"""The two texts that a redline holds."""

import re
from collections.abc import Iterable

from msgspec.structs import replace

from rulebook.model.blocks import Block, Merge, Paragraph, Row, Table
from rulebook.model.marked import ANY_DELETION, ANY_INSERTION, MarkedText

_CLOSING = re.compile(r"[,.;:)](?!\d)")


def accept(blocks: Iterable[Block]) -> list[Block]:
    """The new text."""
    return _without(blocks, ANY_DELETION)


def reject(blocks: Iterable[Block]) -> list[Block]:
    """The old text. What was inserted and then deleted is on neither side."""
    return _without(blocks, ANY_INSERTION)


def text_without(text: MarkedText, flags: int) -> MarkedText:
    """The text less what is marked so, with no space left over before punctuation."""
    pieces, position = [], 0
    for start, end in text.spans(flags):
        piece = text.slice(position, start)
        if piece.text.endswith(" ") and _CLOSING.match(text.text, end):
            piece = piece.slice(0, len(piece) - 1)
        pieces.append(piece)
        position = end
    return MarkedText.concat([*pieces, text.slice(position)]) if pieces else text


def _without(blocks: Iterable[Block], flags: int) -> list[Block]:
    side: list[Block] = []
    runs_on = False
    for block in blocks:
        if isinstance(block, Table):
            rows = tuple(kept for row in block.rows if (kept := _row_without(row, flags)))
            side += [Table(rows)] if rows else []
            runs_on = False
            continue
        text = text_without(block.text, flags)
        if runs_on and isinstance(previous := side[-1], Paragraph):
            side[-1] = replace(previous if previous.text else block, text=previous.text + text)
        else:
            side.append(replace(block, text=text))
        runs_on = bool(block.end_mark & flags)
    tidy = (replace(b, text=b.text.squeezed(), end_mark=0) if isinstance(b, Paragraph) else b for b in side)
    return [block for block in tidy if isinstance(block, Table) or block.text]


def _row_without(row: Row, flags: int) -> Row | None:
    if row.mark & flags:
        return None
    cells = tuple(
        replace(cell, text=text_without(cell.text, flags).squeezed())
        for cell in row.cells
        if not cell.mark & flags
    )
    had_text = any(cell.text for cell in row.cells if cell.merge is Merge.NONE)
    has_text = any(cell.text for cell in cells if cell.merge is Merge.NONE)
    return Row(cells) if has_text or (cells and not had_text) else None
