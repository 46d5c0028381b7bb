"""Reads the characters and lines that a page shows, and tells what keeps a page from being read."""

from contextlib import closing
from ctypes import cast

import pypdfium2
from pypdfium2 import raw

from rulebook.model.blocks import Box, UnreadPart
from rulebook.model.phrase import say
from rulebook.read.digits import unsure
from rulebook.read.pdf.engine import calls
from rulebook.read.pdf.engine.drawings import Drawings, drawings_of
from rulebook.read.pdf.engine.fields import fill_in, filled_fields, page_of_fields, uncovered
from rulebook.read.pdf.engine.files import File
from rulebook.read.pdf.engine.frames import Frame, overlap
from rulebook.read.pdf.engine.glyphs import Glyphs, Run, TextPage, read_glyphs, recount
from rulebook.read.pdf.engine.overlays import doubt_beside_pictures, leave_out_watermarks
from rulebook.read.pdf.engine.patches import View
from rulebook.read.pdf.engine.scene import MANY_CURVES, read_scene
from rulebook.read.pdf.engine.seen_text import keep_shown
from rulebook.read.pdf.engine.signs import read_drawn_signs, spell_odd_signs
from rulebook.read.pdf.messages import Defect

_MOST_READINGS = 4  # of a page on which hidden texts lie over each other
_FAR_AWAY = 30_000  # points
_ON_A_LAYER = unsure(say("a mark, a cover or a field is on a layer that may be off"))
_TYPED_OVER = unsure(say("a comment is typed over a number"), is_grave=True)


def read_content(page: pypdfium2.PdfPage) -> tuple[Glyphs, Drawings]:
    """Return a page's glyphs and drawings, in the frame that puts most of the text upright."""
    file = page.pdf if isinstance(page.pdf, File) else None
    glyphs, view = _read_text(page, page.get_bbox(), file is None or file.may_have_layers)
    glyphs.unlisted = view.find_unlisted_texts(run.handle for run in glyphs.runs)
    leave_out_watermarks(glyphs)
    doubt_beside_pictures(glyphs, view.scene)
    drawings = drawings_of(view)
    if view.annotations.fields:
        drawings.has_unread_field = file is None or not _read_fields(
            file, page, glyphs, view.annotations.fields
        )
    _doubt_digits(glyphs, view.annotations.on_layers, _ON_A_LAYER)
    _doubt_digits(glyphs, view.annotations.comments, _TYPED_OVER)
    read_drawn_signs(glyphs, drawings)
    return glyphs, drawings


def _read_text(page: pypdfium2.PdfPage, crop: Box, may_have_layers: bool) -> tuple[Glyphs, View]:
    """Return the text that shows, and a view of the page.

    PDFium leaves out characters that repeat others in the same place, even where only the repetition shows.
    So objects with hidden characters are moved off the page, and the page is read again.
    """
    remnants: list[Run] = []
    view, turns = None, 0
    for reading in range(1, _MOST_READINGS + 1):
        with closing(page.get_textpage()) as text_page:
            source = TextPage(text_page.raw, crop)
            glyphs = read_glyphs(source)
            if not view:
                turns = glyphs.turns
                view = View(page.raw, Frame(crop, turns).matrix, may_have_layers)
            spell_odd_signs(glyphs, source)
            hidden = keep_shown(glyphs, source, view, Frame(crop, turns))
        if not hidden or reading == _MOST_READINGS:
            break
        remnants += [run for run in glyphs.runs if run.handle in hidden]
        _put_away(hidden, reading)
    assert view
    if reading > 1:
        _add_remnants(glyphs, remnants, view)
    if glyphs.turns != turns:
        view = View(page.raw, Frame(crop, glyphs.turns).matrix, may_have_layers)
    return glyphs, view


def _put_away(objects: set[int], reading: int) -> None:
    for handle in objects:
        calls.set_active(handle, False)
        raw.FPDFPageObj_Transform(
            cast(handle, raw.FPDF_PAGEOBJECT), 1, 0, 0, 1, reading * _FAR_AWAY, _FAR_AWAY
        )


def _add_remnants(glyphs: Glyphs, remnants: list[Run], view: View) -> None:
    """Add the visible runs of the objects that were moved off the page, in the order of painting."""
    for run in remnants:
        run.first = -1
    orders = {handle: order for order, handle in enumerate(view.scene.texts)}
    glyphs.runs = sorted(glyphs.runs + remnants, key=lambda run: orders.get(run.handle, 0))
    recount(glyphs)


def _read_fields(file: File, page: pypdfium2.PdfPage, glyphs: Glyphs, boxes: dict[int, Box]) -> bool:
    """Add the fields' values to the runs. Return whether all could be read."""
    fields, crop = filled_fields(file, page, boxes), page.get_bbox()
    with page_of_fields(file, crop, boxes) as copy:
        written = [run for run in _read_text(copy, crop, False)[0].runs if run.turns == glyphs.turns]
        paints = read_scene(copy.raw, Frame(crop, glyphs.turns).matrix, False).paints
    grounds = [paint.box for paint in paints if paint.is_solid]
    glyphs.runs = [
        part
        for run in glyphs.runs
        for part in (uncovered(run, grounds) if run.turns == glyphs.turns else [run])
    ]
    is_read = True
    for field in fields.values():
        if (runs := fill_in(glyphs.runs, field, written)) is None:
            is_read = False
        else:
            glyphs.runs = runs
            written = [run for run in written if not run.is_filled_in]
    return is_read


def _doubt_digits(glyphs: Glyphs, boxes: list[Box], caveat: UnreadPart) -> None:
    for box in boxes:
        glyphs.runs = [part for run in glyphs.runs for part in run.with_caveat(_digits_in(run, box), caveat)]


def _digits_in(run: Run, box: Box) -> list[int]:
    top, bottom = run.baseline - 0.5 * run.size, run.baseline - 0.2 * run.size
    places = range(len(run.text)) if box[1] < bottom and top < box[3] else ()
    return [
        at
        for at in places
        if run.text[at].isdigit() and overlap(box, (run.lefts[at], top, run.rights[at], bottom))
    ]


def defect_of(glyphs: Glyphs, drawings: Drawings, area: float) -> Defect | None:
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
