"""Measures how far a cell's text is indented, and ranks the indents of a column.

While a reader drafts a table, a cell's `indent` is its offset in points, or `NOT_FLUSH_LEFT`. `rank_indents`
turns that into the rank that the model asks for.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise

from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import BlockCell, BlockRow, TableBlock
from rulebook.read.typography.line_cues import has_words

Extent = tuple[float, float]  # where a text begins and ends, in points

NOT_FLUSH_LEFT = -(1 << 30)  # centred or set flush right, so that its offset says nothing
SPACE = 3  # points, in type of about 10 points
_LEAST_STEP = 4  # points: two spaces are an indent, and one is a slip
_SAME_EDGE = 1
_LEAST_SHARE_OF_WORDS = 0.1  # of a column's cells: the names of groups above bands or numbers
_WIDTHS = {"\t": 36, "\u2003": 10, "\u3000": 10, "\u2002": 5}
_LENGTH = lazy_regex(r"(?P<number>[-+]?(?:\d{1,6}(?:\.\d*)?|\.\d+))(?P<unit>[a-z%]*)")  # 1.5em
_POINTS = {"pt": 1, "px": 0.75, "em": 10, "rem": 10, "ex": 5, "ch": 5, "pc": 12, "%": 2}
_POINTS |= {"in": 72, "cm": 28.35, "mm": 2.835}


def rank_indents(table: TableBlock) -> TableBlock:
    """Return the table with each cell's offset replaced by its rank in its column."""
    columns = {at for row in table.rows for at, cell in enumerate(row.cells) if cell.indent}
    if not columns:
        return table
    rows = [list(row.cells) for row in table.rows]
    for at in columns:
        ranks = _rank_offsets([cells[at] for cells in rows])
        for cells in rows:
            cell = cells[at]
            if (rank := ranks.get(cell.indent, 0) if cell.text else 0) != cell.indent:
                cells[at] = replace(cell, indent=rank)
    return TableBlock(
        tuple(BlockRow(tuple(cells), row.mark) for cells, row in zip(rows, table.rows, strict=True))
    )


def _rank_offsets(column: Sequence[BlockCell]) -> dict[int, int]:
    """Return the rank of each offset. A column of figures has none: they are padded to line up."""
    head, *body = column
    offsets = {cell.indent for cell in body if cell.text} - {NOT_FLUSH_LEFT}
    # A head that stands further right than the rest is centred or padded, and under nothing.
    if offsets and head.text and NOT_FLUSH_LEFT < head.indent < min(offsets):
        offsets.add(head.indent)
    filled = [cell.text for cell in body if cell.text]
    if len(offsets) < 2 or _LEAST_SHARE_OF_WORDS * len(filled) > sum(map(has_words, filled)):
        return {}
    ranks = {min(offsets): 0}
    for before, offset in pairwise(sorted(offsets)):
        ranks[offset] = ranks[before] + (offset - before >= _LEAST_STEP)
    return ranks


def leading_width(text: str, *, is_padded: bool = False) -> int:
    """Return the width of the white space before the first word. In padded text, plain spaces have none."""
    if not text[:1].isspace():
        return 0
    lead = text[: len(text) - len(text.lstrip())].rpartition("\n")[2][:200]
    return sum(_WIDTHS.get(space, SPACE) for space in lead if not (is_padded and space in " \t"))


def measure_css_offset(style: Mapping[str, str], *boxes: str) -> float:
    """Return how far the boxes, "padding" or "margin", move an element's content to the right."""
    offset = 0.0
    for box in boxes:
        sides = style.get(box, "").split()[:4] or [""]
        left = sides[(0, 1, 1, 3)[len(sides) - 1]]
        offset += parse_css_length(style.get(f"{box}-left") or style.get(f"{box}-inline-start") or left)
    return offset


def parse_css_length(length: str) -> float:
    found = _LENGTH.match(length)
    return float(found["number"]) * _POINTS.get(found["unit"], 0) if found else 0


def is_flush_left(extents: Sequence[Extent]) -> bool:
    """Tell whether more of a column's texts share their left edge than their centre or their right edge."""
    # Texts of one width line up in every way, and so prove nothing.
    distinct = {(round(2 * left) / 2, round(2 * right) / 2) for left, right in extents}
    by_left = _count_shared_edges([(left, right - left) for left, right in distinct])
    by_right = _count_shared_edges([(right, right - left) for left, right in distinct])
    by_centre = _count_shared_edges([((left + right) / 2, right - left) for left, right in distinct])
    rival = max([1, *by_right, *by_centre])
    repeated = sum(count > 1 for count in Counter(round(left) for left, _ in extents).values())
    return sum(size > 1 for size in by_left) >= rival or rival == 1 < repeated


def _count_shared_edges(edges: list[tuple[float, float]]) -> list[int]:
    """Count for each text, given as an edge and a width, those that share its edge, if widths differ."""
    edges.sort()
    places, widths = [place for place, _ in edges], [width for _, width in edges]
    sizes = {}
    for place in set(places):
        near = widths[bisect_left(places, place - _SAME_EDGE) : bisect_right(places, place + _SAME_EDGE)]
        sizes[place] = len(near) if max(near) - min(near) > _LEAST_STEP else 1
    return [sizes[place] for place in places]
