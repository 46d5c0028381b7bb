"""Prints blocks as `rulebook read` shows them: a line for each paragraph or row, with tabs between cells."""

from collections.abc import Callable, Iterable, Iterator
from html import escape
from itertools import groupby

from rulebook.language.text.footnotes import raise_digits
from rulebook.model.reading.blocks import Block, Paragraph
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, MarkedText


def marked_lines(blocks: Iterable[Block]) -> list[str]:
    """Return the lines with HTML escapes, and with their marks as <ins> and <del>."""
    return list(_print_lines(blocks, _write_with_tags))


def plain_lines(blocks: Iterable[Block]) -> list[str]:
    return list(_print_lines(blocks, lambda text: text.text))


def _print_lines(blocks: Iterable[Block], write: Callable[[MarkedText], str]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield write(raise_digits(block.text))
        else:
            yield from ("\t".join(write(raise_digits(cell.text)) for cell in row.cells) for row in block.rows)


def tag_of(mark: int) -> str:
    return "del" if mark & ANY_DELETION else "ins" if mark & ANY_INSERTION else ""


def _write_with_tags(text: MarkedText) -> str:
    pieces = []
    for tag, runs in groupby(text.runs(), key=lambda run: tag_of(run[1])):
        content = escape("".join(piece for piece, _ in runs), quote=False)
        pieces.append(f"<{tag}>{content}</{tag}>" if tag else content)
    return "".join(pieces)
