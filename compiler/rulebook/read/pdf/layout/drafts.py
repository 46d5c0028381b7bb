"""The records of the layout: a page while it is taken apart, and the lines and tables that come of it."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter
from typing import TypeVar

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.reading.blocks import Merge
from rulebook.model.reading.marked_text import COLOUR_BITS, RAISED, MarkedText
from rulebook.read.drafting.indents import Extent
from rulebook.read.pdf.layout.line_cues import LineLabel, is_line_label, parse_line_label
from rulebook.read.pdf.messages import ExtractedPage, TextSpan


class TextColumn(Struct):
    """Lines that stand one below the other on one page."""

    page: int
    page_width: float
    is_whole_page: bool = True
    shift: float = 0  # how far right of the page's first column it stands
    margin: float = 0  # where its lines wrap


class PdfLine(Struct, eq=False):
    """The spans on one baseline of a column or a cell, with their text."""

    text: MarkedText
    spans: Sequence[TextSpan]
    column: TextColumn
    label: LineLabel | None
    left: float
    right: float
    baseline: float
    size: float
    bold: bool

    @property
    def is_tabbed(self) -> bool:
        """Tell whether the line is a label, a wide gap, and then ordinary words."""
        first = self.spans[0]
        return (
            self.label is not None
            and self.label.end == first.end - first.start
            and len(self.spans) > 1
            and (len(self.spans) == 2 or self.spans[1].second_word < self.spans[1].right)
        )

    @property
    def after_label(self) -> float:
        """Where the text after the label begins."""
        return self.spans[1].left if self.is_tabbed else self.spans[0].second_word


class PdfCell(Struct):
    lines: list[PdfLine] = []
    merge: Merge = Merge.NONE
    is_tall: bool = False  # it spans rows
    # Where its first line begins and ends: from the cell's left rule, or else on the table's first page.
    extent: Extent | None = None
    width: float = 0  # between its rules

    @classmethod
    def of(
        cls, lines: list[PdfLine], left: float = 0, width: float = 0, *, is_tall: bool = False
    ) -> "PdfCell":
        extent = (lines[0].left - left, lines[0].right - left) if lines else None
        return cls(lines, is_tall=is_tall, extent=extent, width=width)


@dataclass(slots=True)
class PdfTable:
    rows: list[list[PdfCell]]
    edges: Sequence[float]  # of the columns, from the left of the first to the right of the last
    baseline: float  # its top, so that it sorts among spans
    page: int
    is_ruled: bool
    size: float = 0

    @property
    def left(self) -> float:
        return self.edges[0]

    @property
    def right(self) -> float:
        return self.edges[-1]


LineOrTable = PdfLine | PdfTable
SpanOrTable = TextSpan | PdfTable
_Placed = TypeVar("_Placed", bound=SpanOrTable)
_BASELINE, _LEFT = attrgetter("baseline"), attrgetter("left")


class PageDraft:
    """A page, with the spans that no step has taken out of it yet."""

    def __init__(self, page: ExtractedPage, origins: memoryview) -> None:
        self.page = page
        self.spans = list(page.spans)  # those that are not yet taken out
        self._origins = origins  # from that of its first character on

    def text_of(self, span: TextSpan) -> str:
        return self.page.text[span.start : span.end]

    def join_text(self, spans: Iterable[TextSpan]) -> str:
        text = self.page.text
        return " ".join([text[span.start : span.end] for span in spans])

    def remove(self, spans: Iterable[TextSpan]) -> None:
        starts = {span.start for span in spans}
        self.spans = [span for span in self.spans if span.start not in starts]

    def is_in_grid(self, span: TextSpan) -> bool:
        return any(
            grid.xs[0] < span.left < grid.xs[-1] and grid.ys[0] < span.baseline < grid.ys[-1]
            for grid in self.page.grids
        )

    def cut_span(self, span: TextSpan, space: int) -> tuple[TextSpan, TextSpan]:
        """Return the span's two parts on either side of a space."""
        boxes = array("f", self.page.packed_boxes[16 * span.start : 16 * span.end])
        # The boxes are a viewer's, so the text may run along either axis and either way.
        axis = int(boxes[0] == boxes[-4])
        is_forward = boxes[axis] < boxes[axis - 4]
        starts, ends = (boxes[axis + 2 * is_far :: 4] for is_far in (not is_forward, is_forward))
        text = self.text_of(span)

        def x(edge: float) -> float:
            return span.left + abs(edge - starts[0])

        def part(start: int, end: int) -> TextSpan:
            first = (text + " ").index(" ", start)
            second = (text + " ").index(" ", first + 1) if first < end else end
            return replace(
                span,
                start=span.start + start,
                end=span.start + end,
                left=x(starts[start]),
                right=x(ends[end - 1]),
                word_ends=(x(ends[first - 1]), x(ends[second - 1])),
                second_word=x(starts[first + 1] if first < end else ends[end - 1]),
            )

        before, after = part(0, space), part(space + 1, len(text))
        # A plain number beside a bold heading.
        if space < len(text) / 2:
            return before, replace(
                after, bold=span.ends_bold and not text.endswith("."), starts_bold=span.ends_bold
            )
        return replace(before, bold=span.starts_bold and not text[:space].endswith(".")), after

    def marked_text(self, spans: Sequence[TextSpan]) -> MarkedText:
        if len(spans) == 1:
            return self._cut_text(spans[0], b"")
        marks = self.page.marks
        pieces = [
            self._cut_text(span, bytes([shared_mark(marks[span.end - 1], marks[following.start])]))
            for span, following in pairwise(spans)
        ]
        return MarkedText.concat([*pieces, self._cut_text(spans[-1], b"")])

    def _cut_text(self, span: TextSpan, space_mark: bytes) -> MarkedText:
        """Return the span's text, and the space after it if that is given a mark."""
        start, end = span.start, span.end + len(space_mark)
        marks = self.page.marks[start : span.end] + space_mark
        return MarkedText(self.page.text[start:end], marks, self._origins[start:end].tobytes())

    def make_line(self, spans: Sequence[TextSpan], column: TextColumn) -> PdfLine:
        text, main = self.marked_text(spans), spans[0]
        if len(spans) > 1:
            main = max(spans, key=lambda span: span.end - span.start)
        bold = main.bold and all(span.bold or is_line_label(self.text_of(span)) for span in spans)
        label = None if text.marks[0] & RAISED else parse_line_label(text.text)
        return PdfLine(
            text, spans, column, label, spans[0].left, spans[-1].right, main.baseline, main.size, bold
        )

    def make_lines(self, spans: Iterable[TextSpan], margin: float = 0) -> list[PdfLine]:
        column = TextColumn(self.page.number, self.page.width, margin=margin)
        return [self.make_line(row, column) for row in group_into_rows(spans)]


def shared_mark(before: int, after: int) -> int:
    """Return the mark of a space between two characters."""
    return before & after & (0xFF if before & COLOUR_BITS == after & COLOUR_BITS else ~COLOUR_BITS)


def group_into_rows(elements: Iterable[_Placed]) -> list[list[_Placed]]:
    """Group what stands side by side into rows, from top to bottom and from left to right."""
    rows: list[list[_Placed]] = []
    row: list[_Placed] = []
    baseline = reach = 0.0
    for element in sorted(elements, key=_BASELINE):
        step = element.baseline - baseline
        if row and step < reach and step < 0.4 * element.size:
            row.append(element)
        else:
            rows.append(row := [element])
            baseline, reach = element.baseline, 0.4 * element.size
    for row in rows:
        if len(row) > 1:
            row.sort(key=_LEFT)
    return rows
