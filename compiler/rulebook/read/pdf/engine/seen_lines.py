"""Finds the lines and tints that a page shows. Positions tell which may be hidden, and rendering decides."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

from rulebook.model.blocks import Box
from rulebook.read.pdf.engine.frames import around, grown, holds, overlap
from rulebook.read.pdf.engine.patches import Patch, View, switched
from rulebook.read.pdf.engine.scene import DOT, PLAIN, THICKEST_LINE, Paint, Shape, are_alike, is_white

_SCALE = 3  # pixels to a point
_WIDEST_GAP = 3.5  # points: between two dashes, or where another rule crosses
_EDGE, _LOWEST_CELL = 1, 8  # points
_HIGHEST_TINT = 60  # points: a higher one is no highlight


def shown_lines(view: View) -> list[Shape]:
    """Return the lines, each cut to the stretches that show."""
    lines = view.scene.lines
    covered, on_ground = _meetings(lines, list(enumerate(view.scene.paints)))
    sure, unsure = [], []
    for index, line in enumerate(lines):
        if is_white(line.ink):
            if index in on_ground and _is_across(line):
                unsure.append(line)
        elif index in covered or (line.clipping is not PLAIN and _is_restricted(line)):
            unsure.append(line)
        elif index not in on_ground:
            sure.append(line)
    blending = [lines[index] for index in sorted(on_ground - covered) if not is_white(lines[index].ink)]
    # A column's rule goes on through a heading of its own colour, and still parts the headings.
    columns = {round(line.box[0]) for line in sure if not _is_across(line)} if blending else set()
    for line in blending:
        if line.clipping is PLAIN or not _is_restricted(line):
            (sure if not _is_across(line) and round(line.box[0]) in columns else unsure).append(line)
    for line, patch in _rendered(view, unsure):
        sure += _stretches(line, patch) if patch else [line]
    return sure


def shown_tints(view: View) -> list[Box]:
    tints = [tint for tint in view.scene.tints if tint.box[3] - tint.box[1] < _HIGHEST_TINT]
    whites = [(order, paint) for order, paint in enumerate(view.scene.paints) if is_white(paint.ink)]
    erased, _ = _meetings(tints, whites)
    sure: list[Shape] = []
    unsure: list[Shape] = []
    for index, tint in enumerate(tints):
        (unsure if index in erased or _is_restricted(tint) else sure).append(tint)
    sure += [tint for tint, patch in _rendered(view, unsure) if not patch or patch.shows_any(tint.box)]
    return [tint.box for tint in sure]


def _is_across(line: Shape) -> bool:
    return line.box[2] - line.box[0] >= line.box[3] - line.box[1]


def _is_restricted(shape: Shape) -> bool:
    clip, is_masked, _ = shape.clipping
    if is_masked or clip is None:
        return is_masked
    # A cell's clip often takes the ends and half the width of its border.
    return not (overlap(clip, grown(shape.box, shape.half + 0.05)) and holds(clip, shape.box, 1.5))


def _meetings(lines: list[Shape], paints: list[tuple[int, Paint]]) -> tuple[set[int], set[int]]:
    """Return the lines that a later paint may cover, and those whose background changes whether they show."""
    covered: set[int] = set()
    on_ground: set[int] = set()
    for axis in (0, 1) if paints and lines else ():
        along = 1 - axis
        levels = sorted(
            (line.box[axis], index) for index, line in enumerate(lines) if _is_across(line) == axis
        )
        positions = [position for position, _ in levels]
        for order, paint in paints:
            box, ink, _, _ = paint
            near, far = box[axis] - 0.05, box[axis + 2] + 0.05
            for _, index in levels[bisect_left(positions, near) : bisect_right(positions, far)]:
                own, half, _, _, above, _ = lines[index]
                shared = min(own[along + 2], box[along + 2]) - max(own[along], box[along])
                if shared < min(1, (own[along + 2] - own[along]) / 2):
                    continue
                margin = min(own[axis] - near, far - own[axis + 2]) - half
                if order >= above:
                    # The edge of a shaded cell stands for the rule that it covers.
                    if margin >= (_EDGE if ink and not is_white(ink) and far - near > _LOWEST_CELL else 0):
                        covered.add(index)
                elif margin > 0.5 and _matters(paint, lines[index]):
                    on_ground.add(index)
                elif index in on_ground and margin > 0.5 and paint.is_solid and holds(box, own):
                    on_ground.remove(index)
    return covered, on_ground


def _matters(ground: Paint, line: Shape) -> bool:
    """Tell whether a white line may show on this background, or another line may be lost in it."""
    if is_white(line.ink):
        return not is_white(ground.ink)
    is_alike = ground.ink and line.ink and not is_white(ground.ink) and are_alike(ground.ink, line.ink)
    return bool(is_alike) and holds(ground.box, line.box, 1)


def _rendered(view: View, shapes: list[Shape]) -> Iterator[tuple[Shape, Patch | None]]:
    """Yield each shape with a patch of what it adds to a page without text, or None past the limit."""
    if not shapes:
        return
    with switched([*view.scene.texts, *(shape.handle for shape in shapes)], on=False):
        for handle, members in groupby(sorted(shapes, key=attrgetter("handle")), attrgetter("handle")):
            own = list(members)
            box = around(grown(shape.box, shape.half) for shape in own)
            patch = (
                None
                if view.renderer.is_spent
                else view.renderer.compare(box, _SCALE, switched([handle], on=True))
            )
            yield from ((shape, patch) for shape in own)


def _stretches(line: Shape, patch: Patch) -> list[Shape]:
    left, top, right, bottom = line.box
    is_across = _is_across(line)
    start, end = (left, right) if is_across else (top, bottom)
    box = grown(line.box, max(line.half, 0.3))
    if end - start <= THICKEST_LINE or line.clipping.is_notched:
        return [line] if patch.shows_any(box) else []
    joined: list[tuple[float, float]] = []
    for first, last in patch.shown_stretches(box, is_across):
        joined.append((joined.pop()[0] if joined and first - joined[-1][1] < _WIDEST_GAP else first, last))
    # An end that is lost under a crossing rule, or in a gap between dashes, is no cut.
    ends = [
        (start if first < start + DOT else first, end if last > end - DOT else last) for first, last in joined
    ]
    return [
        line._replace(box=(first, top, last, bottom) if is_across else (left, first, right, last))
        for first, last in ends
        if last - first > DOT
    ]
