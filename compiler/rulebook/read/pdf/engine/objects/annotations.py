"""Reads a page's annotations: marks, links, comments, stamps and the fields of a form."""

from collections.abc import Iterator
from ctypes import c_float
from typing import Any

from msgspec import Struct
from pypdfium2 import raw

from rulebook.model.reading.blocks import Box
from rulebook.model.reading.marked_text import STRUCK, UNDERLINED, Colour
from rulebook.read.pdf.engine.objects.geometry import Matrix, area_of, transform_box

_MARKS = {
    raw.FPDF_ANNOT_STRIKEOUT: STRUCK,
    raw.FPDF_ANNOT_UNDERLINE: UNDERLINED,
    raw.FPDF_ANNOT_SQUIGGLY: UNDERLINED,
    raw.FPDF_ANNOT_HIGHLIGHT: Colour.HIGHLIGHT.value,
}
_COVERS = (
    raw.FPDF_ANNOT_FREETEXT,
    raw.FPDF_ANNOT_SQUARE,
    raw.FPDF_ANNOT_CIRCLE,
    raw.FPDF_ANNOT_POLYGON,
    raw.FPDF_ANNOT_POLYLINE,
    raw.FPDF_ANNOT_INK,
    raw.FPDF_ANNOT_STAMP,
    raw.FPDF_ANNOT_WATERMARK,
    raw.FPDF_ANNOT_REDACT,
)
_NOT_SHOWN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW


class Annotations(Struct):
    marks: list[tuple[Box, int]] = []
    links: list[tuple[Box, bool]] = []  # and whether it leaves the document
    lines: list[Box] = []
    covers: list[Box] = []  # of those that may hide something
    comments: list[Box] = []  # typed on the page
    has_writing: bool = False  # such a comment, or a caret
    on_layers: list[Box] = []  # PDFium draws them even if their layer is off
    fields: dict[int, Box] = {}  # by their place among the page's annotations


def read_annotations(page: Any, matrix: Matrix) -> Annotations:
    """Read the annotations that a viewer shows."""
    found = Annotations()
    for index, annotation in iterate_annotations(page):
        if not raw.FPDFAnnot_GetFlags(annotation) & _NOT_SHOWN:
            _add_annotation(index, annotation, matrix, found)
    return found


def iterate_annotations(page: Any) -> Iterator[tuple[int, Any]]:
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        if annotation := raw.FPDFPage_GetAnnot(page, index):
            yield index, annotation
            raw.FPDFPage_CloseAnnot(annotation)


def _add_annotation(index: int, annotation: Any, matrix: Matrix, found: Annotations) -> None:
    kind = raw.FPDFAnnot_GetSubtype(annotation)
    if kind == raw.FPDF_ANNOT_LINK:
        action = raw.FPDFLink_GetAction(raw.FPDFAnnot_GetLink(annotation))
        leaves = bool(action) and raw.FPDFAction_GetType(action) != raw.PDFACTION_GOTO
        found.links += [(box, leaves) for box in _areas_of(annotation, matrix)]
        return
    box = _rectangle_of(annotation, matrix)
    if raw.FPDFAnnot_GetNumberValue(annotation, b"CA", opacity := c_float()) and opacity.value == 0:
        return
    is_on_layer = raw.FPDFAnnot_HasKey(annotation, b"OC")
    if is_on_layer and kind != raw.FPDF_ANNOT_HIGHLIGHT:
        found.on_layers.append(box)
    if kind in _MARKS:
        found.marks += [(area, _MARKS[kind]) for area in _areas_of(annotation, matrix)]
    elif kind == raw.FPDF_ANNOT_LINE:
        start, end = raw.FS_POINTF(), raw.FS_POINTF()
        if raw.FPDFAnnot_GetLine(annotation, start, end):
            found.lines.append(transform_box(matrix, (start.x, start.y, end.x, end.y)))
    elif kind in (raw.FPDF_ANNOT_FREETEXT, raw.FPDF_ANNOT_CARET):
        found.has_writing = True
        found.comments += [box] if kind == raw.FPDF_ANNOT_FREETEXT else []
    elif kind == raw.FPDF_ANNOT_WIDGET and area_of(box):
        found.fields[index] = box
    if kind in _COVERS and area_of(box) and not is_on_layer:
        found.covers.append(box)


def _rectangle_of(annotation: Any, matrix: Matrix) -> Box:
    rectangle = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(annotation, rectangle)
    return transform_box(matrix, (rectangle.left, rectangle.bottom, rectangle.right, rectangle.top))


def _areas_of(annotation: Any, matrix: Matrix) -> Iterator[Box]:
    quad = raw.FS_QUADPOINTSF()
    count = raw.FPDFAnnot_CountAttachmentPoints(annotation)
    for index in range(count):
        if raw.FPDFAnnot_GetAttachmentPoints(annotation, index, quad):
            xs, ys = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
            yield transform_box(matrix, (min(xs), min(ys), max(xs), max(ys)))
    if not count:
        yield _rectangle_of(annotation, matrix)
