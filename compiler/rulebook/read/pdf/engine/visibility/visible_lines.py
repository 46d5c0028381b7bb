"""Finds the lines and tints that a page shows. Positions tell which may be hidden, and rendering decides."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

from msgspec.structs import replace

from rulebook.model.reading.blocks import Box
from rulebook.read.pdf.engine.objects.geometry import bounding_box, contains, grow_box, overlaps
from rulebook.read.pdf.engine.objects.scene import (
    DOT,
    THICKEST_LINE,
    UNCLIPPED,
    DrawnShape,
    PaintedArea,
    are_alike,
    is_white,
)
from rulebook.read.pdf.engine.visibility.rendering import PageView, RenderedPatch, switch_objects

_SCALE = 3  # pixels to a point
_WIDEST_GAP = 3.5  # points: between two dashes, or where another rule crosses
_EDGE, _LOWEST_CELL = 1, 8  # points
_HIGHEST_TINT = 60  # points: a higher one is no highlight


def find_visible_lines(view: PageView) -> list[DrawnShape]:
    """Return the lines, each cut to the stretches that show."""
    lines = view.scene.lines
    covered, on_ground = _find_overlaps(lines, list(enumerate(view.scene.paints)))
    sure, unsure = [], []
    for index, line in enumerate(lines):
        if is_white(line.ink):
            if index in on_ground and _is_horizontal(line):
                unsure.append(line)
        elif index in covered or (line.clipping is not UNCLIPPED and _may_be_clipped(line)):
            unsure.append(line)
        elif index not in on_ground:
            sure.append(line)
    blending = [lines[index] for index in sorted(on_ground - covered) if not is_white(lines[index].ink)]
    # A column's rule goes on through a heading of its own colour, and still parts the headings.
    columns = {round(line.box[0]) for line in sure if not _is_horizontal(line)} if blending else set()
    for line in blending:
        if line.clipping is UNCLIPPED or not _may_be_clipped(line):
            (sure if not _is_horizontal(line) and round(line.box[0]) in columns else unsure).append(line)
    for line, patch in _render_shapes(view, unsure):
        sure += _cut_to_visible(line, patch) if patch else [line]
    return sure


def find_visible_tints(view: PageView) -> list[Box]:
    tints = [tint for tint in view.scene.tints if tint.box[3] - tint.box[1] < _HIGHEST_TINT]
    whites = [(order, paint) for order, paint in enumerate(view.scene.paints) if is_white(paint.ink)]
    erased, _ = _find_overlaps(tints, whites)
    sure: list[DrawnShape] = []
    unsure: list[DrawnShape] = []
    for index, tint in enumerate(tints):
        (unsure if index in erased or _may_be_clipped(tint) else sure).append(tint)
    sure += [tint for tint, patch in _render_shapes(view, unsure) if not patch or patch.shows_any(tint.box)]
    return [tint.box for tint in sure]


def _is_horizontal(line: DrawnShape) -> bool:
    return line.box[2] - line.box[0] >= line.box[3] - line.box[1]


def _may_be_clipped(shape: DrawnShape) -> bool:
    clip, is_masked = shape.clipping.clip, shape.clipping.is_masked
    if is_masked or clip is None:
        return is_masked
    # A cell's clip often takes the ends and half the width of its border.
    return not (overlaps(clip, grow_box(shape.box, shape.half + 0.05)) and contains(clip, shape.box, 1.5))


def _find_overlaps(
    lines: list[DrawnShape], paints: list[tuple[int, PaintedArea]]
) -> tuple[set[int], set[int]]:
    """Return the lines that a later paint may cover, and those whose background changes whether they show."""
    covered: set[int] = set()
    on_ground: set[int] = set()
    for axis in (0, 1) if paints and lines else ():
        along = 1 - axis
        levels = sorted(
            (line.box[axis], index) for index, line in enumerate(lines) if _is_horizontal(line) == axis
        )
        positions = [position for position, _ in levels]
        for order, paint in paints:
            box, ink = paint.box, paint.ink
            near, far = box[axis] - 0.05, box[axis + 2] + 0.05
            for _, index in levels[bisect_left(positions, near) : bisect_right(positions, far)]:
                line = lines[index]
                own = line.box
                if own[along + 2] < box[along] or box[along + 2] < own[along]:
                    continue
                shared = min(own[along + 2], box[along + 2]) - max(own[along], box[along])
                if shared < min(1, (own[along + 2] - own[along]) / 2):
                    continue
                margin = min(own[axis] - near, far - own[axis + 2]) - line.half
                if order >= line.above:
                    # The edge of a shaded cell stands for the rule that it covers.
                    if margin >= (_EDGE if ink and not is_white(ink) and far - near > _LOWEST_CELL else 0):
                        covered.add(index)
                elif margin > 0.5 and _background_matters(paint, line):
                    on_ground.add(index)
                elif index in on_ground and margin > 0.5 and paint.is_solid and contains(box, own):
                    on_ground.remove(index)
    return covered, on_ground


def _background_matters(ground: PaintedArea, line: DrawnShape) -> bool:
    """Tell whether a white line may show on this background, or another line may be lost in it."""
    if is_white(line.ink):
        return not is_white(ground.ink)
    is_alike = ground.ink and line.ink and not is_white(ground.ink) and are_alike(ground.ink, line.ink)
    return bool(is_alike) and contains(ground.box, line.box, 1)


def _render_shapes(
    view: PageView, shapes: list[DrawnShape]
) -> Iterator[tuple[DrawnShape, RenderedPatch | None]]:
    """Yield each shape with a patch of what it adds to a page without text, or None past the limit."""
    if not shapes:
        return
    with switch_objects([*view.scene.texts, *(shape.handle for shape in shapes)], on=False):
        for handle, members in groupby(sorted(shapes, key=attrgetter("handle")), attrgetter("handle")):
            own = list(members)
            box = bounding_box(grow_box(shape.box, shape.half) for shape in own)
            patch = (
                None
                if view.renderer.is_spent
                else view.renderer.compare(box, _SCALE, switch_objects([handle], on=True))
            )
            yield from ((shape, patch) for shape in own)


def _cut_to_visible(line: DrawnShape, patch: RenderedPatch) -> list[DrawnShape]:
    left, top, right, bottom = line.box
    is_across = _is_horizontal(line)
    start, end = (left, right) if is_across else (top, bottom)
    box = grow_box(line.box, max(line.half, 0.3))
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
        replace(line, box=(first, top, last, bottom) if is_across else (left, first, right, last))
        for first, last in ends
        if last - first > DOT
    ]
