"""Reads what a page paints, in the order of painting, with all that may keep it from showing."""

from collections.abc import Iterable, Iterator
from itertools import pairwise, repeat
from math import dist, inf, isfinite, sqrt
from typing import Any

from msgspec import Struct
from msgspec.structs import replace
from pypdfium2 import raw

from rulebook.model.errors import UnreadableError
from rulebook.model.reading.blocks import Box
from rulebook.read.pdf import limits
from rulebook.read.pdf.engine.objects import calls
from rulebook.read.pdf.engine.objects.calls import Pointer, pointer_to
from rulebook.read.pdf.engine.objects.geometry import (
    Matrix,
    area_of,
    contains,
    grow_box,
    intersect,
    multiply,
    overlaps,
    transform_rotated_box,
)
from rulebook.read.pdf.engine.objects.glyphs import Rgba
from rulebook.read.typography.colours import name_colour

THICKEST_LINE = 3.1
DOT = 1.9  # of a dotted line: narrower than any character
MANY_CURVES = 200  # more than a logo has
PAPER: Rgba = (255, 255, 255, 255)
_ALIKE = 48  # of 255: two colours that differ by less in each channel may not be told apart
_NOTCH_WIDTH, _NOTCH_HEIGHT = 30, 4  # points
_LAYER_TAG = [ord("O"), ord("C"), 0]

Point = tuple[float, float]


class Clipping(Struct, frozen=True):
    """How an object is clipped or masked."""

    clip: Box | None = None  # the bounds of its clipping paths
    is_masked: bool = False  # by a layer, a mask, a blend mode or an odd clip: only rendering tells
    is_notched: bool = False  # by a clip that only keeps an underline clear of descenders, as browsers do


class PaintedArea(Struct, frozen=True):
    """An area that may lie behind or over something."""

    box: Box
    ink: Rgba | None  # none for a picture, a shading or an annotation
    is_solid: bool = False  # it surely fills all of its box with its ink
    is_picture: bool = False


class DrawnShape(Struct, frozen=True):
    """A straight line, or a tinted patch."""

    box: Box  # of a stroke's middle
    half: float  # of a stroke's width
    ink: Rgba | None
    handle: int  # the address of PDFium's object
    above: int  # the paints before it
    clipping: Clipping


class Scene(Struct):
    """All that a page paints. Text is only listed, with its place in the order of painting."""

    paints: list[PaintedArea] = []
    lines: list[DrawnShape] = []
    tints: list[DrawnShape] = []
    texts: dict[int, int] = {}  # for each text object, the paints before it
    clippings: dict[int, Clipping] = {}  # of the text objects that are not plain
    in_forms: dict[int, Matrix] = {}  # what places each text object of a form
    picture_area: float = 0
    curves: int = 0

    def is_picture(self, area: float) -> bool:
        """Tell whether the page may be a scan, or have its letters drawn as curves."""
        return self.picture_area > 0.5 * area or self.curves > MANY_CURVES


UNCLIPPED = Clipping()


def read_scene(page: Any, matrix: Matrix, may_have_layers: bool) -> Scene:
    reader = _SceneReader(may_have_layers)
    pointer, count = pointer_to(calls.address_of(page)), raw.FPDFPage_CountObjects(page)
    reader.take_objects(map(calls.page_object, repeat(pointer), range(count)), matrix, UNCLIPPED, 0)
    return reader.scene


def are_alike(one: Rgba, other: Rgba) -> bool:
    return abs(one[0] - other[0]) < _ALIKE > abs(one[1] - other[1]) and abs(one[2] - other[2]) < _ALIKE


def is_white(ink: Rgba | None) -> bool:
    return ink is not None and ink[0] > 250 and ink[1] > 250 and ink[2] > 250


def is_line(box: Box) -> bool:
    width, height = box[2] - box[0], box[3] - box[1]
    return (width <= THICKEST_LINE or height <= THICKEST_LINE) and isfinite(width + height)


def _bounds_of(points: list[Point]) -> Box:
    left, top = right, bottom = points[0]
    for x, y in points:
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < top:
            top = y
        elif y > bottom:
            bottom = y
    return left, top, right, bottom


def _is_rectangle(points: list[Point]) -> bool:
    if len(points) not in (4, 5) or (len(points) == 5 and points[0] != points[4]):
        return False
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = points[:4]
    across_first = abs(y0 - y1) + abs(x1 - x2) + abs(y2 - y3) + abs(x3 - x0)
    return across_first < 0.1 or abs(x0 - x1) + abs(y1 - y2) + abs(x2 - x3) + abs(y3 - y0) < 0.1


def _find_border(subpaths: list[tuple[list[Point], bool]], clip: Box | None) -> Box | None:
    """Return the line that is left of a frame clipped to one side, which is how WeasyPrint draws borders."""
    inner, outer = sorted((_bounds_of(points) for points, _ in subpaths), key=area_of)
    side = intersect(outer, clip) if clip else outer
    is_border = contains(outer, inner, 0.1) and not overlaps(inner, grow_box(side, -0.1))
    return side if is_border and area_of(side) and is_line(side) else None


def _classify_clip(clip: list[list[Point]]) -> Clipping:
    points = [point for subpath in clip for point in subpath] or [(0, 0)]
    left, top, right, bottom = box = _bounds_of(points)
    if len(clip) == 1 and _is_rectangle(points):
        return Clipping(box)
    corners = {(x, y) for x in (left, right) for y in (top, bottom)}
    heights = [y for x, y in points if (x, y) not in corners]
    sides = (side for subpath in clip for side in pairwise(subpath) if corners.isdisjoint(side))
    is_notched = (
        corners.issubset(points)
        and max(heights, default=inf) - min(heights, default=0) < _NOTCH_HEIGHT
        and all(dist(*side) < _NOTCH_WIDTH for side in sides)
    )
    return Clipping(box, not is_notched, is_notched)


class _SceneReader:
    def __init__(self, may_have_layers: bool) -> None:
        self.scene = Scene()
        self._may_have_layers = may_have_layers
        self._shapes = 0
        self._clips: dict[int, Clipping] = {}  # by the address of the first point, which objects share
        self._floats, self._integers = calls.OutputBuffer("f", 6), calls.OutputBuffer("I", 4)
        self._name, self._length = calls.OutputBuffer("H", 3), calls.OutputBuffer("L", 1)

    def take_objects(self, objects: Iterator[int], outer: Matrix, inherited: Clipping, depth: int) -> None:
        if depth > limits.NESTED_FORMS:
            raise UnreadableError(f"a page nests forms more than {limits.NESTED_FORMS} deep, the limit")
        scene = self.scene
        for handle in objects:
            pointer = pointer_to(handle)
            kind, clipping = calls.object_kind(pointer), inherited
            if (paths := calls.clip_count(clip := pointer_to(calls.object_clip(pointer)))) > 0:
                clipping = self._apply_clip(clip, paths, outer, clipping)
            if calls.has_transparency(pointer) or (
                self._may_have_layers and self._may_be_on_layer(pointer, kind)
            ):
                clipping = replace(clipping, is_masked=True)
            if kind != raw.FPDF_PAGEOBJ_TEXT:
                self._take_graphic(handle, kind, outer, clipping, depth)
                continue
            scene.texts[handle] = len(scene.paints)
            if clipping is not UNCLIPPED:
                scene.clippings[handle] = clipping
            if depth:
                scene.in_forms[handle] = outer

    def _take_graphic(self, handle: int, kind: int, outer: Matrix, clipping: Clipping, depth: int) -> None:
        self._count_shapes(1)
        pointer = pointer_to(handle)
        if kind == raw.FPDF_PAGEOBJ_SHADING:
            calls.object_bounds(pointer, *self._floats.at[:4])
            left, bottom, right, top = self._floats.values[:4]
            self._add_paint(
                PaintedArea(transform_rotated_box(outer, (left, bottom, right, top)), None), clipping
            )
        elif calls.object_matrix(pointer, self._floats.at[0]):
            a, b, c, d, e, f = self._floats.values
            matrix = multiply((a, b, c, d, e, f), outer)
            if kind == raw.FPDF_PAGEOBJ_PATH:
                self._take_path(handle, matrix, clipping)
            elif kind == raw.FPDF_PAGEOBJ_FORM:
                inner = map(calls.form_object, repeat(pointer), range(calls.form_count(pointer)))
                self.take_objects(inner, matrix, clipping, depth + 1)
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                self._take_picture(handle, matrix, clipping)

    def _count_shapes(self, shapes: int) -> None:
        self._shapes += shapes
        if self._shapes > limits.SHAPES_ON_A_PAGE:
            raise UnreadableError(f"a page has more than {limits.SHAPES_ON_A_PAGE:,} shapes, the limit")

    def _may_be_on_layer(self, pointer: Pointer, kind: int) -> bool:
        """Tell whether an object may be on a layer. For a form or a picture, PDFium does not tell."""
        if kind in (raw.FPDF_PAGEOBJ_FORM, raw.FPDF_PAGEOBJ_IMAGE):
            return True
        for index in range(calls.tag_count(pointer)):
            calls.tag_name(pointer_to(calls.tag_at(pointer, index)), self._name.at[0], 6, self._length.at[0])
            if self._length.values[0] == 6 and self._name.values.tolist() == _LAYER_TAG:
                return True
        return False

    def _apply_clip(self, clip: Pointer, paths: int, outer: Matrix, clipping: Clipping) -> Clipping:
        for index in range(paths):
            key = calls.clip_segment(clip, index, 0)
            if key not in self._clips:
                count = calls.clip_length(clip, index)
                segments = map(calls.clip_segment, repeat(clip), repeat(index), range(count))
                self._clips[key] = _classify_clip(
                    [points for points, _ in self._read_subpaths(segments, outer)]
                )
            own = self._clips[key]
            box = intersect(clipping.clip, own.clip) if clipping.clip and own.clip else own.clip
            clipping = Clipping(
                box, clipping.is_masked or own.is_masked, clipping.is_notched or own.is_notched
            )
        return clipping

    def _add_paint(self, paint: PaintedArea, clipping: Clipping) -> None:
        if clipping is not UNCLIPPED:
            box = intersect(paint.box, clipping.clip) if clipping.clip else paint.box
            paint = replace(paint, box=box, is_solid=paint.is_solid and not clipping.is_masked)
        if paint.box[0] < paint.box[2] and paint.box[1] < paint.box[3]:
            self.scene.paints.append(paint)

    def _take_picture(self, handle: int, matrix: Matrix, clipping: Clipping) -> None:
        box = transform_rotated_box(matrix, (0, 0, 1, 1))
        self.scene.picture_area += abs(matrix[0] * matrix[3] - matrix[1] * matrix[2])
        if is_line(box):
            # Printer drivers draw a line as a stretched picture.
            self.scene.lines.append(DrawnShape(box, 0, None, handle, len(self.scene.paints) + 1, clipping))
        self._add_paint(PaintedArea(box, None, is_picture=True), clipping)

    def _take_path(self, handle: int, matrix: Matrix, clipping: Clipping) -> None:
        path = pointer_to(handle)
        calls.path_mode(path, self._integers.at[0], self._integers.at[1])
        values = self._integers.values
        is_filled, is_stroked = values[0], values[1]
        fill = self._read_colour(calls.fill_colour, path) if is_filled else None
        stroke = self._read_colour(calls.stroke_colour, path) if is_stroked else None
        if not fill and not stroke:
            return
        half = 0.0
        if stroke:
            calls.stroke_width(path, self._floats.at[0])
            half = self._floats.values[0] * sqrt(abs(matrix[0] * matrix[3] - matrix[1] * matrix[2])) / 2
        count = calls.path_count(path)
        self._count_shapes(count // 4)
        subpaths = self._read_subpaths(map(calls.path_segment, repeat(path), range(count)), matrix)
        ink = stroke if stroke and (not fill or not is_white(stroke)) else fill
        if fill and not stroke and len(subpaths) == 2 and (border := _find_border(subpaths, clipping.clip)):
            left, top, right, bottom = border
            subpaths = [([(left, top), (right, top), (right, bottom), (left, bottom)], False)]
        for points, is_curved in subpaths:
            box = _bounds_of(points)
            is_thin = is_line(box)
            if fill and (not is_thin or is_white(fill)):
                self._add_paint(
                    PaintedArea(box, fill, len(subpaths) == 1 and _is_rectangle(points)), clipping
                )
            if stroke and (2 * half > THICKEST_LINE or is_white(stroke)):
                for side in pairwise(points):
                    self._add_paint(PaintedArea(grow_box(_bounds_of(list(side)), half), stroke), clipping)
            shape = DrawnShape(box, half, ink, handle, len(self.scene.paints), clipping)
            if is_curved:
                self._take_curve(shape)
            else:
                self._take_polygon(shape, points, fill, stroke, is_thin)

    def _take_polygon(
        self, shape: DrawnShape, points: list[Point], fill: Rgba | None, stroke: Rgba | None, is_thin: bool
    ) -> None:
        if stroke and 2 * shape.half > THICKEST_LINE and not (fill and is_white(stroke)):
            if len(points) == 2:  # a thick stroke, as a highlighter draws it
                left, top, right, bottom = shape.box
                box = left, top - shape.half, right, bottom + shape.half
                self._take_tint(replace(shape, box=box), stroke)
        elif is_thin:
            self.scene.lines.append(shape)
        else:
            self._take_tint(shape, fill)
            if stroke:
                self._take_sides(replace(shape, ink=stroke), points)

    def _take_curve(self, shape: DrawnShape) -> None:
        self.scene.curves += not is_white(shape.ink)
        left, top, right, bottom = shape.box
        # A wavy underline, or one with round ends, is curved but long and flat.
        if (right - left > 3 * (bottom - top) or right - left < DOT) and is_line(shape.box):
            self.scene.lines.append(shape)

    def _take_tint(self, shape: DrawnShape, ink: Rgba | None) -> None:
        if ink and name_colour(*ink[:3]):
            self.scene.tints.append(shape)

    def _take_sides(self, shape: DrawnShape, points: list[Point]) -> None:
        for (x0, y0), (x1, y1) in pairwise(points):
            if min(abs(x1 - x0), abs(y1 - y0)) < 0.8 and is_line(box := _bounds_of([(x0, y0), (x1, y1)])):
                self.scene.lines.append(replace(shape, box=box))

    def _read_colour(self, read_colour: Any, path: Pointer) -> Rgba | None:
        """Return a path's colour, or None if it is wholly transparent."""
        if not read_colour(path, *self._integers.at):
            return 0, 0, 0, 255
        red, green, blue, opacity = self._integers.values
        return (red, green, blue, opacity) if opacity else None

    def _read_subpaths(self, segments: Iterable[int], matrix: Matrix) -> list[tuple[list[Point], bool]]:
        """Return the points of each subpath, and whether it is curved."""
        a, b, c, d, e, f = matrix
        subpaths: list[tuple[list[Point], bool]] = []
        points: list[Point] = []
        is_curved = False
        values, x_at, y_at = self._floats.values, self._floats.at[0], self._floats.at[1]
        for segment in map(pointer_to, segments):
            kind = calls.segment_kind(segment)
            if kind == raw.FPDF_SEGMENT_MOVETO and points:
                subpaths.append((points, is_curved))
                points, is_curved = [], False
            elif kind == raw.FPDF_SEGMENT_BEZIERTO:
                is_curved = True
            calls.segment_point(segment, x_at, y_at)
            x, y = values[0], values[1]
            points.append((a * x + c * y + e, b * x + d * y + f))
        if points:
            subpaths.append((points, is_curved))
        return subpaths
