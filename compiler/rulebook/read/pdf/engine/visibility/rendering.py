"""Renders a patch of a page with and without some objects, to see which of them show."""

import re
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import reduce
from math import ceil, floor, sqrt
from operator import or_
from typing import Any

import pypdfium2
from pypdfium2 import raw

from rulebook.model.reading.blocks import Box
from rulebook.read.pdf import limits
from rulebook.read.pdf.engine.objects import calls
from rulebook.read.pdf.engine.objects.annotations import read_annotations
from rulebook.read.pdf.engine.objects.geometry import (
    Matrix,
    PageFrame,
    area_of,
    grow_box,
    intersect,
    inverse_matrix,
    multiply,
    transform_box,
)
from rulebook.read.pdf.engine.objects.glyphs import Rgba
from rulebook.read.pdf.engine.objects.scene import PaintedArea, read_scene
from rulebook.read.typography.colours import is_unreadable_on

_MOST_PIXELS = 3_000_000
_CLEAR = 26  # of 255: the least change of a channel that is seen with ease
_HALVED = bytes(value // 2 for value in range(256))
# From 128 plus half of a change, to 0 for none, 1 for a faint and 3 for a clear one.
_GRADES = bytes(
    3 if gap >= _CLEAR else not is_unreadable_on((gap, 0, 0), (0, 0, 0))
    for gap in (2 * abs(value - 128) for value in range(256))
)
_CHANGED = re.compile(rb"[^\0]+")


class RenderedPatch:
    """Some pixels of a page, and how far each changes when the objects in question are painted."""

    def __init__(self, box: Box, scale: float, width: int, without: bytes, painted: bytes) -> None:
        self._left, self._top, self._scale = box[0], box[1], scale
        self._width, self._height = width, len(without) // (4 * width)
        self._without = without
        # One subtraction of two long numbers compares all channels; halving leaves a bit to borrow from.
        size = len(without)
        raised = int.from_bytes(painted.translate(_HALVED)) | int.from_bytes(b"\x80" * size)
        channels = (raised - int.from_bytes(without.translate(_HALVED))).to_bytes(size).translate(_GRADES)
        self._grades = reduce(or_, (int.from_bytes(channels[at::4]) for at in range(3))).to_bytes(size // 4)

    def shows_any(self, box: Box) -> bool:
        return any(map(any, self._changes_in(box)))

    def share_shown(self, box: Box) -> tuple[float, bool]:
        """Return how much of a character's width and height shows, and whether it stands out clearly."""
        # A neighbour's blurred edge may reach into the box.
        columns, lines = self._pixel_ranges(box, 1)
        rows = self._changes_in(box, 1)
        across, down = _merge_rows(rows), bytes(map(any, rows))
        return min(_share_changed(across, len(columns)), _share_changed(down, len(lines))), 3 in across

    def shown_stretches(self, box: Box, is_across: bool) -> Iterator[tuple[float, float]]:
        """Yield the start and end of each stretch in which a line shows."""
        columns, lines = self._pixel_ranges(box, 0)
        rows = self._changes_in(box)
        if is_across:
            changed = _merge_rows(rows)
            origin = self._left + max(0, columns.start) / self._scale
        else:
            changed, origin = bytes(map(any, rows)), self._top + max(0, lines.start) / self._scale
        for match in _CHANGED.finditer(changed):
            yield origin + match.start() / self._scale, origin + match.end() / self._scale

    def colour_at(self, box: Box) -> Rgba | None:
        """Return the colour that a box has without the objects, if it has only one."""
        pixels = b"".join(self._crop(self._without, 4, box, 1)) or b"\xff" * 4
        blues, greens, reds = channels = [pixels[at::4] for at in range(3)]
        is_even = all(max(values) - min(values) < _CLEAR for values in channels)
        return (reds[0], greens[0], blues[0], 255) if is_even else None

    def _pixel_ranges(self, box: Box, inset: int) -> tuple[range, range]:
        """Return a box's columns and lines, which may reach beyond the patch."""
        sides = []
        for near, far, origin in ((box[0], box[2], self._left), (box[1], box[3], self._top)):
            start, end = (
                floor(_clamp_pixels((near - origin) * self._scale)),
                ceil(_clamp_pixels((far - origin) * self._scale)),
            )
            sides.append(range(start + inset, end - inset) if end - start > 5 * inset else range(start, end))
        return sides[0], sides[1]

    def _changes_in(self, box: Box, inset: int = 0) -> list[bytes]:
        return self._crop(self._grades, 1, box, inset)

    def _crop(self, pixels: bytes, depth: int, box: Box, inset: int) -> list[bytes]:
        """Return the rows of pixels in a box, as far as the patch has them."""
        columns, lines = self._pixel_ranges(box, inset)
        start, end = (depth * min(max(0, x), self._width) for x in (columns.start, columns.stop))
        stride = depth * self._width
        offsets = range(max(0, lines.start) * stride, min(lines.stop, self._height) * stride, stride)
        return [pixels[offset + start : offset + end] for offset in offsets]


def _clamp_pixels(pixels: float) -> float:
    """Clamp a number of pixels, since a file may hold infinite numbers and NaN."""
    return pixels if abs(pixels) < _MOST_PIXELS else _MOST_PIXELS if pixels > 0 else -_MOST_PIXELS


def _merge_rows(rows: list[bytes]) -> bytes:
    return reduce(or_, map(int.from_bytes, rows)).to_bytes(len(rows[0])) if rows else b""


def _share_changed(changed: bytes, length: int) -> float:
    """Return the share of a length in which pixels changed.

    A strike leaves a gap in a character, and so does the dot of an i: gaps count for less than ends.
    """
    shown = min(len(changed.strip(b"\0")), 1.5 * (len(changed) - changed.count(0)))
    # A glyph is drawn up to a pixel aside, which is much for a 1.
    return (shown + (2 * shown >= length > 1)) / max(1, length)


class PatchRenderer:
    """Renders patches of one page, up to a limit of pixels. Boxes are in the frame of `matrix`."""

    def __init__(self, page: Any, matrix: Matrix, objects: int, shows_annotations: bool) -> None:
        crop = raw.FS_RECTF()
        raw.FPDF_GetPageBoundingBox(page, crop)
        viewer = PageFrame((crop.left, crop.bottom, crop.right, crop.top), raw.FPDFPage_GetRotation(page))
        self.page_box = transform_box(matrix, viewer.crop)
        self._flags = raw.FPDF_ANNOT if shows_annotations else 0
        self._page, self._matrix = page, multiply(inverse_matrix(viewer), matrix)
        # Even the smallest patch makes PDFium go through all objects. Both count as pixels.
        self._spent, self._fixed_cost = 0, 10_000 + 2 * objects

    @property
    def is_spent(self) -> bool:
        return self._spent >= limits.PIXELS_ON_A_PAGE

    def compare(self, box: Box, scale: float, painting: AbstractContextManager[None]) -> RenderedPatch:
        """Render a patch as it is, and again within the context `painting`."""
        left, top, right, bottom = intersect(self.page_box, grow_box(box, 1))
        box = (left, top, right, bottom) if left < right and top < bottom else (0, 0, 0, 0)
        scale = min(scale, sqrt(_MOST_PIXELS / area_of(grow_box(box, 1))))
        size = max(1, ceil((box[2] - box[0]) * scale)), max(1, ceil((box[3] - box[1]) * scale))
        self._spent += size[0] * size[1] + self._fixed_cost
        without = self._render(box, scale, *size)
        with painting:
            return RenderedPatch(box, scale, size[0], without, self._render(box, scale, *size))

    def _render(self, box: Box, scale: float, width: int, height: int) -> bytes:
        if not area_of(box):
            return b"\xff" * (4 * width * height)
        bitmap = pypdfium2.PdfBitmap.new_native(width, height, raw.FPDFBitmap_BGRx)
        raw.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xFFFFFFFF)
        matrix = raw.FS_MATRIX(
            *multiply(self._matrix, (scale, 0, 0, scale, -box[0] * scale, -box[1] * scale))
        )
        raw.FPDF_RenderPageBitmapWithMatrix(
            bitmap, self._page, matrix, raw.FS_RECTF(0, 0, width, height), self._flags
        )
        pixels = bytes(bitmap.buffer)
        bitmap.close()
        return pixels


@contextmanager
def switch_objects(objects: Iterable[int], *, on: bool) -> Iterator[None]:
    """Have these objects painted, or left out, for a while."""
    pointers = list(map(calls.pointer_to, set(objects)))
    for pointer in pointers:
        calls.set_active(pointer, on)
    try:
        yield
    finally:
        for pointer in pointers:
            calls.set_active(pointer, not on)


class PageView:
    """A page's scene and annotations in one frame, with a renderer to find out what shows."""

    def __init__(self, page: Any, matrix: Matrix, may_have_layers: bool) -> None:
        self.matrix = matrix
        self.scene = read_scene(page, matrix, may_have_layers)
        self.annotations = read_annotations(page, matrix)
        self.scene.paints += [PaintedArea(box, None) for box in self.annotations.covers]
        objects = len(self.scene.texts) + len(self.scene.paints) + len(self.scene.lines)
        self.renderer = PatchRenderer(page, matrix, objects, shows_annotations=bool(self.annotations.covers))

    def find_unlisted_texts(self, listed: Iterable[int]) -> list[Box]:
        """Return the bounds of the text objects not in `listed`.

        PDFium omits those that hold only a space.
        """
        boxes, bounds = [], calls.OutputBuffer("f", 4)
        in_forms = self.scene.in_forms
        for handle in self.scene.texts.keys() - listed:
            if calls.object_bounds(calls.pointer_to(handle), *bounds.at):
                left, bottom, right, top = bounds.values
                boxes.append(transform_box(in_forms.get(handle, self.matrix), (left, bottom, right, top)))
        return boxes
