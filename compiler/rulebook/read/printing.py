"""Prints blocks as `rulebook read` shows them: a line for each paragraph or row, with tabs between cells."""

import re
from collections.abc import Callable, Iterable, Iterator
from html import escape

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


_TAG_KINDS = bytes(("", "del", "ins").index(tag_of(mark)) for mark in range(256))
_SAME_TAG = re.compile(rb"\x00+|\x01+|\x02+")


def _write_with_tags(text: MarkedText) -> str:
    pieces = []
    for run in _SAME_TAG.finditer(text.marks.translate(_TAG_KINDS)):
        start, end = run.span()
        tag, content = tag_of(text.marks[start]), escape(text.text[start:end], quote=False)
        pieces.append(f"<{tag}>{content}</{tag}>" if tag else content)
    return "".join(pieces)
