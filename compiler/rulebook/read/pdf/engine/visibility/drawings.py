"""Reduces all that a page shows besides text to straight lines, tinted areas and annotations."""

from bisect import bisect_left
from operator import attrgetter
from typing import Any

from msgspec import Struct

from rulebook.model.reading.blocks import Box
from rulebook.read.pdf.engine.objects.geometry import Matrix
from rulebook.read.pdf.engine.objects.scene import DOT, is_line, is_white
from rulebook.read.pdf.engine.visibility.rendering import PageView
from rulebook.read.pdf.engine.visibility.visible_lines import find_visible_lines, find_visible_tints
from rulebook.read.pdf.messages import RuleLine


class Drawings(Struct):
    horizontals: list[RuleLine] = []
    verticals: list[RuleLine] = []
    white_lines: list[RuleLine] = []  # on a darker ground: marks, but no rules
    tints: list[Box] = []
    annotations: list[tuple[Box, int]] = []
    links: list[tuple[Box, bool]] = []  # and whether it leaves the document
    has_written_annotation: bool = False
    has_unread_field: bool = False
    picture_area: float = 0
    curves: int = 0

    def has_vertical(self, left: float, right: float, y: float) -> bool:
        """Tell whether a vertical line meets this stretch of a horizontal one."""
        first, last = (bisect_left(self.verticals, x, key=attrgetter("at")) for x in (left, right))
        return any(vertical.start - 1 <= y <= vertical.end + 1 for vertical in self.verticals[first:last])


def read_drawings(page: Any, matrix: Matrix) -> Drawings:
    return collect_drawings(PageView(page, matrix, may_have_layers=True))


def collect_drawings(view: PageView) -> Drawings:
    found, white = Drawings(), Drawings()
    for line in find_visible_lines(view):
        _add_line(line.box, white if is_white(line.ink) else found)
    for box in filter(is_line, view.annotations.lines):
        _add_line(box, found)
    return Drawings(
        _join_collinear(found.horizontals),
        sorted(_join_collinear(found.verticals), key=attrgetter("at")),
        _join_collinear(white.horizontals),
        find_visible_tints(view),
        view.annotations.marks,
        view.annotations.links,
        has_written_annotation=view.annotations.has_writing,
        picture_area=view.scene.picture_area,
        curves=view.scene.curves,
    )


def _add_line(box: Box, found: Drawings) -> None:
    left, top, right, bottom = box
    width, height = right - left, bottom - top
    # A square is the corner of two rules, and belongs to both.
    if width >= 0.8 * height:
        found.horizontals.append(RuleLine((top + bottom) / 2, left, right))
    if height >= 0.8 * width:
        found.verticals.append(RuleLine((left + right) / 2, top, bottom))


def _join_collinear(pieces: list[RuleLine]) -> list[RuleLine]:
    """Join the pieces that continue each other into one line. Word draws a table's rule cell by cell."""
    levels: list[list[RuleLine]] = []
    for piece in sorted(pieces, key=attrgetter("at")):
        if not levels or piece.at - levels[-1][0].at > 0.3:
            levels.append([])
        levels[-1].append(piece)
    lines: list[RuleLine] = []
    for level in levels:
        if len(level) == 1:
            lines += level
            continue
        first, *others = sorted(level, key=attrgetter("start"))
        lines.append(first)
        for piece in others:
            last = lines[-1]
            is_dot = piece.end - piece.start < DOT
            if piece.start > last.end + (DOT if is_dot else 0.7):
                lines.append(piece)
            elif piece.end > last.end:
                lines[-1] = RuleLine(last.at, last.start, piece.end)
    return [line for line in lines if line.end - line.start > 1]
