"""Reads one page into an `ExtractedPage`: marked text in spans, with a box for each character."""

import struct
from array import array
from bisect import bisect_left
from collections.abc import Iterator
from itertools import chain, groupby, pairwise
from operator import attrgetter

import pypdfium2
from msgspec.structs import replace

from rulebook.model.errors import UnreadableError
from rulebook.model.reading.blocks import UnreadPart
from rulebook.model.reading.marked_text import RAISED
from rulebook.read.pdf import limits
from rulebook.read.pdf.engine.content.fractions import unstack_fractions
from rulebook.read.pdf.engine.content.page_content import find_defect, read_content
from rulebook.read.pdf.engine.objects.geometry import Matrix, PageFrame, matrix_between, transform_box
from rulebook.read.pdf.engine.objects.glyphs import GlyphRun, Glyphs
from rulebook.read.pdf.engine.rows.glyph_rows import GlyphRow, build_rows
from rulebook.read.pdf.engine.rows.grids import find_grids
from rulebook.read.pdf.engine.rows.marks import apply_marks
from rulebook.read.pdf.engine.rows.number_checks import SecondReading, find_numbers, find_style_breaks
from rulebook.read.pdf.engine.rows.spaces import find_lost_spaces
from rulebook.read.pdf.engine.visibility.drawings import read_drawings
from rulebook.read.pdf.messages import ExtractedPage, RuledGrid, TextSpan

_ASCENT, _DESCENT = 0.85, 0.25
_CAVEAT = attrgetter("caveat")


def read_page(page: pypdfium2.PdfPage, number: int) -> ExtractedPage:
    crop = page.get_bbox()
    glyphs, drawings = read_content(page)
    upright, shown = PageFrame(crop, glyphs.turns), PageFrame(crop, page.get_rotation() // 90)
    runs = unstack_fractions([run for run in glyphs.runs if run.turns == glyphs.turns], drawings)
    rows = build_rows(runs + find_lost_spaces(runs, glyphs.unlisted))
    grids, rules = find_grids(apply_marks(rows, drawings), drawings.verticals)

    text = _PageText(SecondReading(glyphs.text, rows))
    to_viewer = None if upright == shown else matrix_between(upright, shown)
    spans = [
        text.add(row, start, end, to_viewer) for row in rows for start, end in _split_into_spans(row, grids)
    ]
    for turns, row in _read_sideways_rows(page, glyphs):
        own = PageFrame(crop, turns)
        span = text.add(row, 0, len(row.text), matrix_between(own, shown))
        box = span.left, span.baseline - _ASCENT * span.size, span.right, span.baseline
        left, top, right, bottom = transform_box(matrix_between(own, upright), box)
        spans.append(replace(span, left=left, right=right, baseline=(top + bottom) / 2, sideways=True))
    if len(spans) > limits.SPANS_ON_A_PAGE:
        raise UnreadableError(f"a page has more than {limits.SPANS_ON_A_PAGE:,} pieces of text, the limit")
    width, height = upright.size
    return ExtractedPage(
        number,
        width,
        height,
        "".join(text.pieces),
        bytes(text.marks),
        text.pack_boxes(),
        shown.size,
        tuple(spans),
        tuple(grids),
        tuple(rules),
        find_defect(glyphs, drawings, width * height),
        style_breaks=text.style_breaks,
        caveats=text.caveats,
    )


def _read_sideways_rows(page: pypdfium2.PdfPage, glyphs: Glyphs) -> Iterator[tuple[int, GlyphRow]]:
    """Yield the rows that run another way than most of the page, with the turns that put them upright."""
    for turns in range(4):
        if turns != glyphs.turns and (rows := build_rows([run for run in glyphs.runs if run.turns == turns])):
            apply_marks(rows, read_drawings(page.raw, PageFrame(page.get_bbox(), turns).matrix))
            yield from ((turns, row) for row in rows)


def _split_into_spans(row: GlyphRow, grids: list[RuledGrid]) -> list[tuple[int, int]]:
    """Return the parts of a row between wide gaps and the borders of cells."""
    cuts = set(row.wide_spaces)
    for grid in grids:
        band = bisect_left(grid.ys, row.baseline - 0.3 * row.runs[0].size) - 1
        if 0 <= band < len(grid.owners):
            owners = (None, *grid.owners[band], None)
            cuts.update([row.count_before(x) for at, x in enumerate(grid.xs) if owners[at] != owners[at + 1]])
    stretches = []
    for start, end in pairwise(sorted({0, *cuts, len(row.text)})):
        start, end = start + (row.text[start] == " "), end - (row.text[end - 1] == " ")
        if start < end:
            stretches.append((start, end))
    return stretches


class _PageText:
    """The spans one after the other, each followed by a space that can join it to the next."""

    def __init__(self, second_reading: SecondReading) -> None:
        self._second_reading = second_reading
        self.pieces: list[str] = []
        self.marks = bytearray()
        # A span's characters share a top and a bottom. Their other edges are filled in at the end.
        self._boxes = array("f")
        self._lefts: list[float] = []
        self._rights: list[float] = []
        self.style_breaks: dict[int, UnreadPart] = {}
        self.caveats: dict[int, UnreadPart] = {}

    def add(self, row: GlyphRow, start: int, end: int, to_viewer: Matrix | None) -> TextSpan:
        text, lefts, rights = row.text[start:end], row.lefts[start:end], row.rights[start:end]
        runs = _runs_with_text(row, start, end)
        main = max(runs, key=_weight_of) if len(runs) > 1 else runs[0]
        baseline = row.baseline if main.mark & RAISED else main.baseline
        top, bottom = baseline - _ASCENT * main.size, baseline + _DESCENT * main.size
        self._add_boxes([*lefts, rights[-1]], top, [*rights, rights[-1]], bottom, to_viewer)
        offset = len(self.marks)
        self._check_numbers(row, range(start, end), offset - start)
        if any(map(_CAVEAT, runs)):
            self.caveats |= {
                at: run.caveat for at, run in enumerate(row.runs[start:end], offset) if run.caveat
            }
        self.pieces += text, " "
        self.marks += row.marks[start:end]
        self.marks.append(0)
        first, *others = text.split(" ", 2)
        second = len(first) + 1
        return TextSpan(
            offset,
            offset + len(text),
            lefts[0],
            rights[-1],
            baseline,
            main.size,
            main.bold and all(run.bold or run.mark & RAISED or not run.text.strip(" .,:-–") for run in runs),
            runs[0].bold,
            runs[-1].bold,
            (rights[second - 2], rights[second + len(others[0]) - 1] if others else rights[-1]),
            lefts[second] if others else rights[-1],
        )

    def pack_boxes(self) -> bytes:
        for side, edges in ((0, self._lefts), (2, self._rights)):
            self._boxes[side::4] = array("f", struct.pack(f"{len(edges)}f", *edges))
        return self._boxes.tobytes()

    def _add_boxes(
        self,
        lefts: list[float],
        top: float,
        rights: list[float],
        bottom: float,
        to_viewer: Matrix | None,
    ) -> None:
        if to_viewer:
            boxes = [
                transform_box(to_viewer, (left, top, right, bottom))
                for left, right in zip(lefts, rights, strict=True)
            ]
            self._boxes.extend(chain.from_iterable(boxes))
            lefts, rights = [box[0] for box in boxes], [box[2] for box in boxes]
        else:
            self._boxes += array("f", (0, top, 0, bottom)) * len(lefts)
        self._lefts += lefts
        self._rights += rights

    def _check_numbers(self, row: GlyphRow, span: range, shift: int) -> None:
        for number in find_numbers(row, span.start, span.stop):
            is_one_run = row.runs[number.start] is row.runs[number.stop - 1]
            style_breaks = (
                {} if is_one_run else {at + shift: cause for at, cause in find_style_breaks(row, number)}
            )
            caveat = self._second_reading.compare(row, number, span)
            # A change of size or baseline is also why PDFium differs, and one cause is one finding.
            if caveat and not any(style_break.is_grave for style_break in style_breaks.values()):
                self.caveats |= dict.fromkeys(range(number.start + shift, number.stop + shift), caveat)
            elif style_breaks:
                self.style_breaks |= style_breaks


def _runs_with_text(row: GlyphRow, start: int, end: int) -> list[GlyphRun]:
    runs = [run for run, _ in groupby(row.runs[start:end])]
    return runs if len(runs) == 1 else [run for run in runs if not run.text.isspace()] or runs


def _weight_of(run: GlyphRun) -> tuple[bool, int]:
    return not run.mark & RAISED, len(run.text)
