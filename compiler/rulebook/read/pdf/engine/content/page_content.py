"""Reads the characters and lines that a page shows, and tells what keeps a page from being read."""

from contextlib import closing
from ctypes import cast

import pypdfium2
from pypdfium2 import raw

from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Box, UnreadPart
from rulebook.read.pdf.engine.content.form_fields import (
    cut_covered_parts,
    fill_in_field,
    flatten_fields,
    read_form_fields,
)
from rulebook.read.pdf.engine.content.minus_signs import read_drawn_signs, read_miscoded_signs
from rulebook.read.pdf.engine.content.overlays import flag_text_after_pictures, leave_out_watermarks
from rulebook.read.pdf.engine.objects import calls
from rulebook.read.pdf.engine.objects.geometry import PageFrame, overlaps
from rulebook.read.pdf.engine.objects.glyphs import GlyphRun, Glyphs, TextPage, read_glyphs, recount_glyphs
from rulebook.read.pdf.engine.objects.pdf_file import PdfFile
from rulebook.read.pdf.engine.objects.scene import MANY_CURVES, read_scene
from rulebook.read.pdf.engine.visibility.drawings import Drawings, collect_drawings
from rulebook.read.pdf.engine.visibility.rendering import PageView
from rulebook.read.pdf.engine.visibility.visible_text import keep_visible_text
from rulebook.read.pdf.messages import Defect
from rulebook.read.typography.number_caveats import make_caveat

_MOST_READINGS = 4  # of a page on which hidden texts lie over each other
_FAR_AWAY = 30_000  # points
_ON_A_LAYER = make_caveat(say("a mark, a cover or a field is on a layer that may be off"))
_TYPED_OVER = make_caveat(say("a comment is typed over a number"), is_grave=True)


def read_content(page: pypdfium2.PdfPage) -> tuple[Glyphs, Drawings]:
    """Return a page's glyphs and drawings, in the frame that puts most of the text upright."""
    file = page.pdf if isinstance(page.pdf, PdfFile) else None
    glyphs, view = _read_visible_text(page, page.get_bbox(), file is None or file.may_have_layers)
    glyphs.unlisted = view.find_unlisted_texts(run.handle for run in glyphs.runs)
    leave_out_watermarks(glyphs)
    flag_text_after_pictures(glyphs, view.scene)
    drawings = collect_drawings(view)
    if view.annotations.fields:
        drawings.has_unread_field = file is None or not _read_fields(
            file, page, glyphs, view.annotations.fields
        )
    _flag_digits(glyphs, view.annotations.on_layers, _ON_A_LAYER)
    _flag_digits(glyphs, view.annotations.comments, _TYPED_OVER)
    read_drawn_signs(glyphs, drawings)
    return glyphs, drawings


def _read_visible_text(page: pypdfium2.PdfPage, crop: Box, may_have_layers: bool) -> tuple[Glyphs, PageView]:
    """Return the text that shows, and a view of the page.

    PDFium leaves out characters that repeat others in the same place, even where only the repetition shows.
    So objects with hidden characters are moved off the page, and the page is read again.
    """
    remnants: list[GlyphRun] = []
    view, turns = None, 0
    for reading in range(1, _MOST_READINGS + 1):
        with closing(page.get_textpage()) as text_page:
            source = TextPage(text_page.raw, crop)
            glyphs = read_glyphs(source)
            if not view:
                turns = glyphs.turns
                view = PageView(page.raw, PageFrame(crop, turns).matrix, may_have_layers)
            read_miscoded_signs(glyphs, source)
            hidden = keep_visible_text(glyphs, source, view, PageFrame(crop, turns))
        if not hidden or reading == _MOST_READINGS:
            break
        remnants += [run for run in glyphs.runs if run.handle in hidden]
        _move_off_page(hidden, reading)
    assert view
    if reading > 1:
        _restore_runs(glyphs, remnants, view)
    if glyphs.turns != turns:
        view = PageView(page.raw, PageFrame(crop, glyphs.turns).matrix, may_have_layers)
    return glyphs, view


def _move_off_page(objects: set[int], reading: int) -> None:
    for handle in objects:
        calls.set_active(calls.pointer_to(handle), False)
        raw.FPDFPageObj_Transform(
            cast(handle, raw.FPDF_PAGEOBJECT), 1, 0, 0, 1, reading * _FAR_AWAY, _FAR_AWAY
        )


def _restore_runs(glyphs: Glyphs, remnants: list[GlyphRun], view: PageView) -> None:
    """Add the visible runs of the objects that were moved off the page, in the order of painting."""
    for run in remnants:
        run.first = -1
    orders = {handle: order for order, handle in enumerate(view.scene.texts)}
    glyphs.runs = sorted(glyphs.runs + remnants, key=lambda run: orders.get(run.handle, 0))
    recount_glyphs(glyphs)


def _read_fields(file: PdfFile, page: pypdfium2.PdfPage, glyphs: Glyphs, boxes: dict[int, Box]) -> bool:
    """Add the fields' values to the runs. Return whether all could be read."""
    fields, crop = read_form_fields(file, page, boxes), page.get_bbox()
    with flatten_fields(file, crop, boxes) as copy:
        written = [run for run in _read_visible_text(copy, crop, False)[0].runs if run.turns == glyphs.turns]
        paints = read_scene(copy.raw, PageFrame(crop, glyphs.turns).matrix, False).paints
    grounds = [paint.box for paint in paints if paint.is_solid]
    glyphs.runs = [
        part
        for run in glyphs.runs
        for part in (cut_covered_parts(run, grounds) if run.turns == glyphs.turns else [run])
    ]
    is_read = True
    for field in fields.values():
        if (runs := fill_in_field(glyphs.runs, field, written)) is None:
            is_read = False
        else:
            glyphs.runs = runs
            written = [run for run in written if not run.is_filled_in]
    return is_read


def _flag_digits(glyphs: Glyphs, boxes: list[Box], caveat: UnreadPart) -> None:
    for box in boxes:
        glyphs.runs = [
            part for run in glyphs.runs for part in run.with_caveat(_find_digits_in(run, box), caveat)
        ]


def _find_digits_in(run: GlyphRun, box: Box) -> list[int]:
    top, bottom = run.baseline - 0.5 * run.size, run.baseline - 0.2 * run.size
    places = range(len(run.text)) if box[1] < bottom and top < box[3] else ()
    return [
        at
        for at in places
        if run.text[at].isdigit() and overlaps(box, (run.lefts[at], top, run.rights[at], bottom))
    ]


def find_defect(glyphs: Glyphs, drawings: Drawings, area: float) -> Defect | None:
    if glyphs.recognised:
        return "recognised"
    # A scanner or a publisher may stamp a line of real text on the picture.
    if (drawings.picture_area > 0.5 * area and glyphs.count < 120) or (
        not glyphs.count and (drawings.picture_area > 0.1 * area or drawings.curves > MANY_CURVES)
    ):
        return "scanned"
    if glyphs.unmapped > max(20, 0.3 * glyphs.count):
        return "unmapped"
    return "annotated" if drawings.has_written_annotation else "field" if drawings.has_unread_field else None
