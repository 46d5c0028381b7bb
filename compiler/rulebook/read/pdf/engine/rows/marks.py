"""Decides for each character whether a line underlines or strikes it. Heights are in ems."""

from collections.abc import Iterator
from functools import cache

from rulebook.model.reading.blocks import Box
from rulebook.model.reading.marked_text import COLOUR_BITS, RAISED, STRUCK, UNDERLINED, Colour
from rulebook.read.pdf.engine.objects.baseline_index import BaselineIndex
from rulebook.read.pdf.engine.rows.glyph_rows import GlyphRow
from rulebook.read.pdf.engine.visibility.drawings import Drawings
from rulebook.read.pdf.messages import RuleLine

_STRIKE = (0.13, 0.52)
_UNDERLINE = (-0.33, 0.05)
# A rule keeps clear of the descenders. Only below them can an underline be taken for one.
_DESCENDERS = -0.19
_JOINT = 1.2  # points: how near a rule ends to the one that it meets


def apply_marks(rows: list[GlyphRow], drawings: Drawings) -> list[RuleLine]:
    """Mark the rows' characters, and return the horizontal lines that are not marks."""
    page = BaselineIndex(rows)
    rules = []
    for index, line in enumerate([*drawings.horizontals, *drawings.white_lines]):
        is_mark = False
        for row in page.between(line.at - 0.4 * page.largest_size, line.at + page.largest_size):
            covered = row.between(line.start, line.end)
            if covered and (mark := _classify_line(line, row, covered, drawings)):
                is_mark = True
                if mark == STRUCK or not _is_link(line, row, covered, drawings.links):
                    _add_mark(row, covered, mark)
        if not is_mark and index < len(drawings.horizontals):
            rules.append(line)
    for box in drawings.tints:
        for row, covered in _find_text_inside(box, page):
            size = row.runs[covered[0]].size
            # A shaded cell is a patch too, but it does not hug its text.
            if box[3] - box[1] < 1.7 * size and max(_measure_overhangs(box[0], box[2], row, covered)) < 0.35:
                _add_mark(row, covered, Colour.HIGHLIGHT)
    for box, mark in drawings.annotations:
        for row, covered in _find_text_inside(box, page):
            _add_mark(row, covered, mark)
    return rules


def _find_text_inside(box: Box, page: BaselineIndex[GlyphRow]) -> Iterator[tuple[GlyphRow, range]]:
    left, top, right, bottom = box
    for row in page.between(top, bottom + page.largest_size):
        covered = row.between(left, right)
        if covered and top < (run := row.runs[covered[0]]).baseline - 0.3 * run.size < bottom:
            yield row, covered


def _add_mark(row: GlyphRow, covered: range, mark: int) -> None:
    own = slice(covered.start, covered.stop)
    row.marks[own] = row.marks[own].translate(_table_of_added(mark))


@cache
def _table_of_added(mark: int) -> bytes:
    kept = ~COLOUR_BITS if mark & COLOUR_BITS else 0xFF
    return bytes(old & kept | mark for old in range(256))


def _classify_line(line: RuleLine, row: GlyphRow, covered: range, drawings: Drawings) -> int:
    for level in covered:
        if row.text[level] != " " and not row.marks[level] & RAISED:
            break
    else:
        level = covered[0]
    run = row.runs[level]
    height = (run.baseline - line.at) / run.size
    if run.mark & RAISED and height < _UNDERLINE[0]:
        # Some programs underline a superscript on the baseline of its row.
        height = (row.baseline - line.at) / row.size
    is_strike = _STRIKE[0] <= height <= _STRIKE[1]
    if not is_strike and not _UNDERLINE[0] <= height <= _UNDERLINE[1]:
        return 0
    if len(covered) == 1 and row.text[covered[0]] == " " and line.end - line.start > 1.5 * run.size:
        return 0  # a blank to fill in, or the rule of a cell beside this one
    if is_strike:
        return STRUCK
    if run.is_filled_in:
        return 0  # the line that it is written on
    overhangs = _measure_overhangs(line.start, line.end, row, covered)
    # A table rule also runs under text, but it overhangs it or ends at another rule.
    if max(overhangs) > 0.12 and all(
        drawings.has_vertical(x - _JOINT, x + _JOINT, line.at) for x in (line.start, line.end)
    ):
        return 0
    if height < _DESCENDERS:
        return UNDERLINED if overhangs[0] < 0.15 and overhangs[1] < 0.4 else 0
    # An underlined tab overhangs on one side.
    return UNDERLINED if min(overhangs) < 0.7 else 0


def _measure_overhangs(left: float, right: float, row: GlyphRow, covered: range) -> tuple[float, float]:
    """Return how far something reaches beyond the characters that it covers, on either side."""
    first, last = covered[0], covered[-1]
    size = row.runs[first].size
    start, end = row.lefts[first], row.rights[last]
    if first < last and row.text[first] == " " and row.rights[first] - start > size:
        start = row.rights[first]
    if first < last and row.text[last] == " " and end - row.lefts[last] > size:
        end = row.lefts[last]
    return (start - left) / size, (right - end) / size


def _is_link(line: RuleLine, row: GlyphRow, covered: range, links: list[tuple[Box, bool]]) -> bool:
    """Tell whether an underline is a link's, which is as long as the link. Any other marks an insertion."""
    size = row.runs[covered[0]].size
    # A cross-reference is a link too, but it is underlined only where it is inserted, or blue.
    is_blue = row.marks[covered[0]] & COLOUR_BITS == Colour.BLUE
    return any(
        (leaves or is_blue)
        and top <= row.baseline - 0.3 * size <= bottom
        and -0.2 < (line.start - left) / size < 0.5
        and -0.2 < (right - line.end) / size < 0.6
        for (left, top, right, bottom), leaves in links
    )
