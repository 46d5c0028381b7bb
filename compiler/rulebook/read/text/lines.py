"""Splits a text into lines, and classifies each as prose, a heading or a table's row."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from msgspec import Struct

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import BlockCell, TableBlock
from rulebook.model.reading.marked_text import MarkedText
from rulebook.read.drafting.indents import leading_width
from rulebook.read.text.aligned_tables import insert_column_tabs
from rulebook.read.text.html_tables import find_html_tables
from rulebook.read.text.inline import StrippedText
from rulebook.read.text.tokens import opens_note
from rulebook.read.typography.characters import tidy_text
from rulebook.read.typography.line_cues import OMISSION, find_label, has_words, is_label

_LINE = lazy_regex(r"[^\n]*\n|[^\n]+")
_RULER = lazy_regex(r"(?:[-*_=] ?){3,}|`{3,}\w*")
_TABLE_RULER = lazy_regex(r"(?=.*--|.*:-|\|-)(?=.*[|\t+])[-|:+=\s]+")
# Below a header, and only there, single dashes are no cells that say "none".
_SPARSE_RULER = lazy_regex(r"\|? *+:?[-–—]++:? *+(?:\| *+:?[-–—]++:? *+)++\|?")
_HASHES = lazy_regex(r"#{1,6}(?: |$)")
_CLOSING_HASHES = lazy_regex(r" #+$")
_QUOTE = lazy_regex(r">(?:$| (?=[(§#]|\d+\. |[^\W\d]+ [^\W\d]+ ))")  # but "> 10 years" is a band
_LIST_DASH = lazy_regex(r"[-*+•] ")


class TextLine(Struct):
    text: MarkedText
    cells: list[BlockCell] = []  # none, unless it is a row
    length: int = 0  # in the source, markup included
    after_blank: bool = False
    after_page_break: bool = False
    is_heading: bool = False  # by "#" or an underline of "="
    is_bold: bool = False
    continues_bold: bool = False
    is_item: bool = False  # a list dash or a tab shows that its label is one
    is_note: bool = False  # it starts a footnote
    is_indented: bool = False
    is_piped: bool = False
    is_header_row: bool = False
    has_soft_hyphen: bool = False  # at its end
    table: TableBlock | None = None  # an HTML table stands in its place


def split_lines(markup: StrippedText) -> list[TextLine]:
    """Return the lines that are not blank."""
    origins = markup.text.origins
    lines: list[TextLine] = []
    position = 0
    for start, end, table in find_html_tables(markup, origins):
        lines += _classify_lines(markup.text.slice(position, bisect_left(origins, start)), markup)
        lines.append(TextLine(MarkedText(), after_blank=True, table=table))
        position = bisect_left(origins, end)
    return lines + _classify_lines(markup.text.slice(position), markup)


def _classify_lines(text: MarkedText, markup: StrippedText) -> list[TextLine]:
    lines: list[TextLine] = []
    for group in _split_at_blank_lines(text):
        has_ruler = any("|" in raw.text and _TABLE_RULER.fullmatch(raw.text) for raw in group) or (
            len(group) > 1 and bool(_SPARSE_RULER.fullmatch(group[1].text.strip()))
        )
        taken: list[TextLine] = []
        for number, raw in enumerate(insert_column_tabs(group, markup.source)):
            plain = raw.text.strip()
            may_be_ruler = plain[-1:] in "-–—|:+="
            if may_be_ruler and (
                _TABLE_RULER.fullmatch(plain) or (number == 1 and _SPARSE_RULER.fullmatch(plain))
            ):
                for above in taken[-1:]:
                    above.is_header_row = len(taken) == 1
            elif _RULER.fullmatch(plain) and not OMISSION.fullmatch(" ".join(plain.split())):
                if len(taken) == 1 and plain[0] in "=-" and len(taken[0].text) < 120:
                    taken[0].is_heading = True
            elif (line := _classify_line(raw, markup, has_ruler, _last_line_above_omission(taken))).text:
                taken.append(line)
        if len(taken) > 2:
            _keep_omitted_rows(taken)
        if taken:
            taken[0].after_blank = True
        lines += taken
    return lines


def _last_line_above_omission(lines: list[TextLine]) -> TextLine | None:
    """Return the last line, or the one before it if that is an omission, below which a table goes on."""
    for line in lines[:-3:-1]:
        if line.cells or not OMISSION.fullmatch(line.text.text):
            return line
    return None


def _split_at_blank_lines(text: MarkedText) -> Iterator[list[MarkedText]]:
    """Yield the stretches between blank lines."""
    group: list[MarkedText] = []
    for match in _LINE.finditer(text.text):
        if match[0].strip("> \n").strip() or (group and "\t" in match[0] and "\t" in group[-1].text):
            group.append(text.slice(match.start(), match.start() + len(match[0].rstrip("\n"))))
        elif group:
            yield group
            group = []
    yield group


def _classify_line(
    raw: MarkedText, markup: StrippedText, has_ruler: bool, previous: TextLine | None
) -> TextLine:
    first, last = raw.origin(0), raw.origin(len(raw) - 1)
    line = TextLine(tidy_text(raw), length=last - first + 1, has_soft_hyphen=raw.text.endswith("\xad"))
    line.after_page_break = "\f" in markup.source[max(0, first - 3) : first + 1]
    line.is_indented = raw.text.startswith(("    ", "\t"))
    if line.text and opens_note(markup.source, line.text.origin(0)):
        line.is_note = True
    elif "|" in raw.text and (has_ruler or line.text.text.startswith("|")):
        cells = _split_cells(raw.strip(), "|", markup)
        line.cells = cells[line.text.text.startswith("|") : -1 if not cells[-1].text else None]
        line.is_piped = True
        line.text = line.text if any(cell.text for cell in line.cells) else MarkedText()
    elif "\t" in raw.text:
        cells = _split_cells(raw, "\t", markup)
        if _is_row([cell.text for cell in cells], previous):
            line.cells = cells
        else:
            line.is_item = sum(bool(cell.text) for cell in cells) > 1
    if not (line.cells or line.is_note):
        _strip_prefixes(line, markup)
    return line


def _split_cells(raw: MarkedText, separator: str, markup: StrippedText) -> list[BlockCell]:
    """Return the cells between the separators.

    An escaped bar has the origin of its backslash or ampersand.
    """
    origins: array[int] = raw.origins
    found = (match.start() for match in re.finditer(re.escape(separator), raw.text))
    cuts = [
        -1,
        *(index for index in found if markup.source[origins[index]] not in "\\&" or separator == "\t"),
        len(raw),
    ]
    cells = []
    for start, end in pairwise(cuts):
        text = tidy_text(piece := raw.slice(start + 1, end))
        # Only at the start of a line are plain spaces more than padding.
        offset = leading_width(piece.text, is_padded=start >= 0)
        cells.append(BlockCell(text, is_bold=markup.is_bold(text), indent=offset))
    return cells


def _is_row(cells: list[MarkedText], previous: TextLine | None) -> bool:
    filled = [cell for cell in cells if cell]
    if not filled:
        return False
    if previous and len(previous.cells) == len(cells):
        return not (len(filled) == 2 and is_label(filled[0]) and len(filled[1]) > 120)
    if len(filled) == 1:
        # Below a row, or as a short word after several tabs, it is a cell. Else the tab indents.
        is_placed = len(cells) > (3 if has_words(filled[0]) else 2) or _follows_row(previous)
        return is_placed and len(filled[0]) < 40 and not find_label(filled[0])
    if all(map(is_label, filled[:-1])):
        return not has_words(filled[-1]) or (_follows_row(previous) and len(filled[-1]) < 20)
    return True


def _follows_row(previous: TextLine | None) -> bool:
    return bool(previous and previous.cells)


def _strip_prefixes(line: TextLine, markup: StrippedText) -> None:
    text = line.text
    if quote := _QUOTE.match(text.text):
        text = text.slice(quote.end())
    if (dash := _LIST_DASH.match(text.text)) and not OMISSION.fullmatch(text.text):
        rest = text.slice(dash.end())
        line.is_item = True
        if find_label(rest) or OMISSION.fullmatch(rest.text) or _HASHES.match(rest.text):
            text = rest
    if (hashes := _HASHES.match(text.text)) and markup.source[text.origin(0)] == "#":
        text = text.slice(hashes.end()).substitute(_CLOSING_HASHES, "")
        line.is_heading = True
    line.text = text
    if text and markup.bold[text.origin(0)]:
        line.is_bold = markup.is_bold(text) or not any(map(str.isalnum, text.text))
        start = text.origin(0)
        line_end = markup.source.rfind("\n", max(0, start - 99), start)
        line.continues_bold = line_end >= 0 and bool(markup.bold[line_end])


def _keep_omitted_rows(lines: list[TextLine]) -> None:
    """Make a "[...]" between two rows a row of their table."""
    for above, line, below in zip(lines, lines[1:], lines[2:], strict=False):
        is_between = len(above.cells) > 1 and len(below.cells) == len(above.cells) and not above.is_piped
        if is_between and not line.cells and OMISSION.fullmatch(line.text.text):
            line.cells = [BlockCell(line.text)]
