"""Reads the values of a form's fields as the page shows them, and puts them at their places in the text."""

import re
from collections.abc import Callable, Container, Iterator
from contextlib import closing, contextmanager
from ctypes import POINTER, c_ushort, cast, create_string_buffer
from typing import Any, NamedTuple

import pypdfium2
from msgspec.structs import replace
from pypdfium2 import raw

from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Box
from rulebook.read.pdf.engine.objects.annotations import iterate_annotations
from rulebook.read.pdf.engine.objects.glyphs import GlyphRun
from rulebook.read.pdf.engine.objects.pdf_file import PdfFile
from rulebook.read.typography.number_caveats import make_caveat

_WRITTEN = (raw.FPDF_FORMFIELD_TEXTFIELD, raw.FPDF_FORMFIELD_COMBOBOX, raw.FPDF_FORMFIELD_LISTBOX)
_PASSWORD, _COMB = 1 << 13, 1 << 24
_BLANK = re.compile(r"[_…]+|\.{3,}")  # a typed line to write on
_STALE = make_caveat(say("a field of the form shows another number than it holds"), is_grave=True)


class FormField(NamedTuple):
    box: Box
    kind: int
    value: str  # of a list, the chosen entries, each on a line
    is_comb: bool = False  # it has a box for each character


def read_form_fields(file: PdfFile, page: pypdfium2.PdfPage, boxes: dict[int, Box]) -> dict[int, FormField]:
    """Return the fields for text and for a choice among these annotations."""
    fields = {}
    for index, annotation in iterate_annotations(page.raw):
        if index in boxes and (field := _read_field(file.formenv, annotation, boxes[index])):
            fields[index] = field
    return fields


def _read_field(form: Any, annotation: Any, box: Box) -> FormField | None:
    kind = raw.FPDFAnnot_GetFormFieldType(form.raw, annotation) if form else -1
    if kind < 0:
        # The file does not list it among its fields, but a viewer draws it all the same.
        is_written = _read_string(raw.FPDFAnnot_GetStringValue, annotation, b"FT") in ("Tx", "Ch")
        value = _read_string(raw.FPDFAnnot_GetStringValue, annotation, b"V")
        return FormField(box, raw.FPDF_FORMFIELD_TEXTFIELD, value) if is_written else None
    flags = raw.FPDFAnnot_GetFormFieldFlags(form.raw, annotation)
    if kind not in _WRITTEN or flags & _PASSWORD:
        return None
    if kind != raw.FPDF_FORMFIELD_LISTBOX:
        return FormField(
            box,
            kind,
            _read_string(raw.FPDFAnnot_GetFormFieldValue, form.raw, annotation),
            bool(flags & _COMB),
        )
    options = range(raw.FPDFAnnot_GetOptionCount(form.raw, annotation))
    chosen = (option for option in options if raw.FPDFAnnot_IsOptionSelected(form.raw, annotation, option))
    return FormField(
        box,
        kind,
        "\n".join(_read_string(raw.FPDFAnnot_GetOptionLabel, form.raw, annotation, at) for at in chosen),
    )


def _read_string(function: Callable[..., int], *arguments: Any) -> str:
    buffer = create_string_buffer(max(2, function(*arguments, None, 0)))
    function(*arguments, cast(buffer, POINTER(c_ushort)), len(buffer))
    return buffer.raw[:-2].decode("utf-16-le", "replace")


@contextmanager
def flatten_fields(file: PdfFile, crop: Box, fields: Container[int]) -> Iterator[pypdfium2.PdfPage]:
    """Open a copy of the current page that has nothing but these fields, as ordinary content.

    A field's appearance is read and not its value, because a value of 0.05 may be shown as "5 %".
    """
    with closing(pypdfium2.PdfDocument.new()) as copy:
        copy.import_pages(file, [file.open_index])
        with closing(copy[0]) as page:
            for index, annotation in iterate_annotations(page.raw):
                raw.FPDFAnnot_SetFlags(annotation, 0 if index in fields else raw.FPDF_ANNOT_FLAG_HIDDEN)
            count = raw.FPDFPage_CountObjects(page.raw)
            page.set_mediabox(*crop)
            page.set_cropbox(*crop)
            raw.FPDFPage_Flatten(page.raw, raw.FLAT_NORMALDISPLAY)
        with closing(copy[0]) as page:
            for _ in range(min(count, raw.FPDFPage_CountObjects(page.raw))):
                if raw.FPDFPage_RemoveObject(page.raw, handle := raw.FPDFPage_GetObject(page.raw, 0)):
                    raw.FPDFPageObj_Destroy(handle)
            yield page


def cut_covered_parts(run: GlyphRun, grounds: list[Box]) -> list[GlyphRun]:
    """Return the parts of a run that the opaque backgrounds of fields do not cover."""
    middles = [(left + right) / 2 for left, right in zip(run.lefts, run.rights, strict=True)]
    level = [box for box in grounds if box[1] < run.baseline - 0.35 * run.size < box[3]]
    return run.without({at for box in level for at, middle in enumerate(middles) if box[0] < middle < box[2]})


def fill_in_field(runs: list[GlyphRun], field: FormField, written: list[GlyphRun]) -> list[GlyphRun] | None:
    """Return the page's runs with the field's among them, or None if it has a value but shows no text."""
    own = [run for run in written if _is_within(run, (run.lefts[0] + run.rights[-1]) / 2, field.box)]
    if field.kind == raw.FPDF_FORMFIELD_LISTBOX:
        own = [run for run in own if run.text.strip() in field.value.splitlines()]
    shown = "".join(run.text for run in own)
    if not shown.strip():
        return None if field.value.strip() else runs
    is_stale = field.kind == raw.FPDF_FORMFIELD_TEXTFIELD and not _may_show(field.value, shown)
    is_one_line = len({round(run.baseline) for run in own}) == 1
    baseline = _find_baseline_beside(runs, field.box, own[0]) if is_one_line else None
    for run in own:
        run.first, run.handle, run.is_filled_in, run.mark = -1, 0, True, 0
        run.baseline, run.caveat = baseline or run.baseline, _STALE if is_stale else run.caveat
    own = [_join_comb_characters(own)] if field.is_comb else own
    return [part for run in runs for part in _remove_blank_line(run, field.box)] + own


def _is_within(run: GlyphRun, x: float, box: Box) -> bool:
    return box[0] <= x <= box[2] and box[1] <= run.baseline - 0.2 * run.size <= box[3] + 0.2 * run.size


def _may_show(value: str, shown: str) -> bool:
    """Tell whether a format could print the value so.

    It may add zeros and separators, round, or write a date.
    """
    if not re.fullmatch(r"[-\d.,' ]+", value):
        return True
    held, printed = (re.sub(r"\D", "", text).strip("0") for text in (value, shown))
    is_rounded = (
        len(printed) < len(held) and held.startswith(printed[:-1]) and bool(re.search(r"[.,]", value))
    )
    return held == printed or is_rounded


def _find_baseline_beside(runs: list[GlyphRun], box: Box, written: GlyphRun) -> float | None:
    """Return the baseline of the nearest text on the field's line. A centred value is no superscript."""
    beside = [run for run in runs if run.turns == written.turns and _is_within(run, box[0], box)]
    near = [
        run
        for run in beside
        if abs(run.baseline - written.baseline) < 0.7 * run.size and run.size > 0.6 * written.size
    ]
    nearest = min(near, key=lambda run: max(0, run.lefts[0] - box[2], box[0] - run.rights[-1]), default=None)
    return nearest.baseline if nearest else None


def _join_comb_characters(runs: list[GlyphRun]) -> GlyphRun:
    """Join the characters of the runs into one word, however far they stand apart."""
    characters = (one for run in runs for one in zip(run.lefts, run.rights, run.text, strict=True))
    lefts, rights, text = zip(*sorted(one for one in characters if one[2] != " "), strict=True)
    return replace(runs[0], text="".join(text), lefts=list(lefts), rights=[*lefts[1:], rights[-1]])


def _remove_blank_line(run: GlyphRun, box: Box) -> list[GlyphRun]:
    blanks = _BLANK.finditer(run.text) if _is_within(run, box[0], box) else ()
    under = (range(*blank.span()) for blank in blanks)
    return run.without(
        {at for own in under if run.lefts[own[0]] < box[2] and box[0] < run.rights[own[-1]] for at in own}
    )
