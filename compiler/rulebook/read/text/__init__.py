"""Reads plain text and Markdown, as people type them and as converters leave them.

Start at `read_text`. `inline` strips the markup, `lines` classifies the lines, `furniture` removes running
headers, and `paragraphs` and `tables` build the blocks.
"""

import re
from bisect import bisect_right
from itertools import groupby, pairwise
from operator import itemgetter

from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Block, Reading, SourceMap, UnreadPart
from rulebook.read.drafting.table_of_contents import remove_table_of_contents
from rulebook.read.files import limits
from rulebook.read.text.furniture import remove_furniture
from rulebook.read.text.inline import StrippedText, strip_markup
from rulebook.read.text.lines import split_lines
from rulebook.read.text.paragraphs import ParagraphBuilder
from rulebook.read.text.tables import build_tables
from rulebook.read.typography.number_caveats import Typeface, find_style_break, flag_numbers, make_caveat

__all__ = ["read_text", "split_file_lines"]

_LINE_END = lazy_regex(r"\r\r?\n|[\r\x85\u2028\u2029]")
_DIGITS = lazy_regex(r"\d[\d.,'’\s]*\d")
_UNSURE = make_caveat(say("markup that is not understood may hide, raise or strike text"))


def read_text(text: str) -> Reading:
    """Read a text into whole paragraphs and tables, with its running headers set aside."""
    limits.check(len(text), limits.TEXT_CHARACTERS, "characters")
    source = _unify_line_ends(text)
    limits.check(source.count("\n"), limits.LINES, "lines")
    source_map = SourceMap("line", (0, *(match.end() for match in re.finditer("\n", source))))
    markup = strip_markup(source)
    lines, furniture = remove_furniture(split_lines(markup))
    layout = ParagraphBuilder(lines)
    blocks: list[Block] = []
    for is_table, group in groupby(lines, lambda line: bool(line.cells or line.table)):
        stretch = list(group)
        blocks += build_tables(stretch) if is_table else layout.build_paragraphs(stretch)
    notices = tuple(
        _report_unpaired_mark(written, source_map.number(index)) for index, written in markup.unpaired
    )
    notices += flag_numbers(blocks, source_map, _find_style_breaks(markup), {})
    if markup.unsure:
        notices += (
            replace(_UNSURE, number=source_map.number(markup.unsure[0][0]), origins=tuple(markup.unsure)),
        )
    return Reading("text", tuple(remove_table_of_contents(blocks)), source_map, furniture, notices)


def split_file_lines(text: str) -> list[str]:
    """Split a text into lines as the source map counts them."""
    return _unify_line_ends(text).split("\n")


def _unify_line_ends(text: str) -> str:
    return _LINE_END.sub("\n", text) if any(end in text for end in "\r\x85\u2028\u2029") else text


def _find_style_breaks(markup: StrippedText) -> dict[int, UnreadPart]:
    """Find where markup between digits changes their typeface."""

    def face(origin: int) -> Typeface:
        own = markup.faces[bisect_right(markup.faces, origin, key=itemgetter(0)) - 1][1]
        return own._replace(is_bold=True) if markup.bold[origin] else own

    if len(markup.faces) == 1 and 1 not in markup.bold:
        return {}
    origins = markup.text.origins
    numbers = (origins[found.start() : found.end()] for found in _DIGITS.finditer(markup.text.text))
    gaps = ((left, right) for number in numbers for left, right in pairwise(number) if right > left + 1)
    return {
        right: style_break
        for left, right in gaps
        if (style_break := find_style_break(face(left), face(right)))
    }


def _report_unpaired_mark(written: str, line: int) -> UnreadPart:
    message = say(
        "the mark {} has no partner, and is ignored"
        if written.startswith("</")
        else "the mark {} has no partner, and is read up to the end of its paragraph",
        written,
    )
    return UnreadPart("unpaired-mark", message, line)
