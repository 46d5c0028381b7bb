"""Gives blocks as plain lines, without what is struck, for matching phrases against."""

from collections.abc import Iterable
from functools import lru_cache

from rulebook.model.reading.blocks import Block, Paragraph
from rulebook.model.reading.marked_text import ANY_DELETION, MarkedText
from rulebook.model.reading.redline_sides import text_without
from rulebook.parse.blocks.passages import normalise


def line_of(block: Block) -> str:
    """Return a paragraph's normalised new text. A table gives an empty string."""
    return _normalise_new_side(block.text) if isinstance(block, Paragraph) else ""


@lru_cache(maxsize=4096)  # each step of the layout goes through the same paragraphs
def _normalise_new_side(text: MarkedText) -> str:
    return normalise(text_without(text, ANY_DELETION)).text.strip()


def lines_of(blocks: Iterable[Block]) -> list[str]:
    """Return the lines that are not empty. Each row of a table is one, since letterheads are often tables."""
    lines: list[str] = []
    for block in blocks:
        if isinstance(block, Paragraph):
            lines.append(line_of(block))
        else:
            lines += [" ".join(cell.text.text for cell in row.cells if cell.text) for row in block.rows]
    return [line for line in lines if line]


def new_side_of(block: Block) -> Block:
    """Return a paragraph without what is struck, or as it is if it is struck whole."""
    if not (isinstance(block, Paragraph) and block.text.has(ANY_DELETION)):
        return block
    return Paragraph(text_without(block.text, ANY_DELETION).strip() or block.text, block.role)
