"""Finds the reading order of a page that may have columns of prose, or German beside English."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import median_low
from typing import Literal, NamedTuple

from rulebook.language.text.language_detection import score_languages
from rulebook.read.pdf.layout.drafts import PageDraft, SpanOrTable, group_into_rows
from rulebook.read.pdf.layout.line_cues import is_line_label
from rulebook.read.pdf.messages import TextSpan

Rows = list[list[SpanOrTable]]


@dataclass
class Region:
    """Rows that are read from top to bottom: a column, or a part of the page at full width."""

    rows: Rows
    is_whole_page: bool = True
    shift: float = 0
    translation: Literal["left", "right"] | None = None  # its side, where two languages stand side by side
    gutter: float = 0


class Gutters(NamedTuple):
    usual: float | None  # between the document's columns of prose
    open: float | None  # between two languages, where the page before ended with them
    ruled: float | None  # between two languages in a grid on this page


@dataclass
class _Split:
    start: int
    end: int
    gutter: float
    width: float  # of the gutter
    is_bilingual: bool


def find_usual_gutter(drafts: list[PageDraft]) -> float | None:
    """Return where the document's pages of plain prose are parted into two columns, if they are."""
    gutters = []
    for draft in drafts[:: 1 + len(drafts) // 40]:
        split = _find_best_split(group_into_rows(list[SpanOrTable](draft.spans)), draft)
        if split and not split.is_bilingual and split.end - split.start >= 12:
            gutters.append(split.gutter)
    return median_low(gutters) if gutters else None


def find_regions(elements: list[SpanOrTable], draft: PageDraft, gutters: Gutters) -> list[Region]:
    """Return the regions of a page in reading order."""
    rows = group_into_rows(elements)
    if gutters.ruled is not None:
        return _divide_at_rule(rows, gutters.ruled, draft)
    if (gutter := gutters.open) is not None:
        end = next((at for at, row in enumerate(rows) if _crosses(row, gutter)), len(rows))
        if end == len(rows) or any(row[-1].left > gutter for row in rows[:end]):
            return _divide_rows(rows, _Split(0, end, gutter, 0, True), draft, 0)
    # A column that is mostly tables, or nearly empty, is known only by the other pages.
    if (gutter := gutters.usual) is not None:
        start, end = max(_find_uncrossed_rows(rows, gutter), key=lambda run: run[1] - run[0], default=(0, 0))
        sides = _split_sides(rows[start:end], gutter)
        if end - start > 0.7 * len(rows) and any(_has_long_line(side, draft) for side in sides):
            split = _try_split(rows, start, end, gutter, draft)
            return _divide_rows(rows, split or _Split(start, end, gutter, 0, False), draft, 0)
    return _find_regions_in(rows, draft, 0)


def _has_long_line(side: list[SpanOrTable], draft: PageDraft) -> bool:
    return any(isinstance(one, TextSpan) and one.right - one.left > 0.3 * draft.page.width for one in side)


def _find_uncrossed_rows(rows: Rows, gutter: float) -> Iterator[tuple[int, int]]:
    """Yield the stretches of rows that leave the gutter free."""
    end = 0
    for is_crossed, group in groupby(rows, key=lambda row: _crosses(row, gutter)):
        start, end = end, end + len(list(group))
        if not is_crossed:
            yield start, end


def _divide_at_rule(rows: Rows, gutter: float, draft: PageDraft) -> list[Region]:
    frames = [grid for grid in draft.page.grids if abs(grid.xs[1] - gutter) < 4]

    def is_parted(row: list[SpanOrTable]) -> bool:
        return not _crosses(row, gutter) and any(
            grid.ys[0] < row[0].baseline < grid.ys[-1] for grid in frames
        )

    regions = []
    for parted, group in groupby(rows, key=is_parted):
        part = list(group)
        regions += (
            _divide_rows(part, _Split(0, len(part), gutter, 0, True), draft, 0) if parted else [Region(part)]
        )
    return regions


def are_two_languages(left: str, right: str) -> bool:
    one, other = score_languages(left), score_languages(right)
    return any(
        first["de"] > 1 + 2 * first["en"] and second["en"] > 1 + 2 * second["de"]
        for first, second in ((one, other), (other, one))
    )


def _find_regions_in(rows: Rows, draft: PageDraft, depth: int) -> list[Region]:
    split = _find_best_split(rows, draft) if depth < 12 else None
    return _divide_rows(rows, split, draft, depth) if split else [Region(rows)] if rows else []


def _divide_rows(rows: Rows, split: _Split, draft: PageDraft, depth: int) -> list[Region]:
    left, right = _split_sides(rows[split.start : split.end], split.gutter)
    shift = min(part.left for part in right) - min(part.left for part in left) if left and right else 0
    regions = _find_regions_in(rows[: split.start], draft, depth + 1)
    for elements, is_right in ((left, False), (right, True)):
        for region in _find_regions_in(group_into_rows(elements), draft, depth + 1):
            region.is_whole_page = False
            region.shift += shift * is_right
            if split.is_bilingual:
                region.translation, region.gutter = "right" if is_right else "left", split.gutter
            regions.append(region)
    return regions + _find_regions_in(rows[split.end :], draft, depth + 1)


def _crosses(row: list[SpanOrTable], gutter: float) -> bool:
    return any(element.left < gutter < element.right for element in row)


def _split_sides(rows: Rows, gutter: float) -> tuple[list[SpanOrTable], list[SpanOrTable]]:
    elements = [element for row in rows for element in row]
    return [one for one in elements if one.left < gutter], [one for one in elements if one.left >= gutter]


def _find_best_split(rows: Rows, draft: PageDraft) -> _Split | None:
    if len(rows) < 2:
        return None
    left, right = min(row[0].left for row in rows), max(row[-1].right for row in rows)
    width = right - left
    inner = [one for row in rows for one in row if left + 0.28 * width < one.left < left + 0.72 * width]
    if width < 200 or sum(one.right - one.left > 0.2 * width for one in inner) < 2:
        return None
    splits = []
    for gutter in sorted({int(one.left) - 2 for one in inner})[:60]:
        for start, end in _find_uncrossed_rows(rows, gutter):
            if end - start > 1 and (split := _try_split(rows, start, end, gutter, draft)):
                splits.append(split)
    return max(splits, key=lambda split: (split.end - split.start, split.width), default=None)


def _try_split(rows: Rows, start: int, end: int, gutter: float, draft: PageDraft) -> _Split | None:
    end = _drop_trailing_heading(rows, start, end, gutter)
    left, right = _split_sides(rows[start:end], gutter)
    left_spans, right_spans = ([one for one in side if isinstance(one, TextSpan)] for side in (left, right))
    if len(left_spans) < 2 or len(right_spans) < 2:
        return None
    left_edge, right_edge = max(one.right for one in left), min(one.left for one in right)
    if right_edge - left_edge < 0.7 * right_spans[0].size:
        return None
    measures = [_widest_span(spans) for spans in (left_spans, right_spans)]
    if min(measures) < 0.6 * max(measures) or min(measures) < 9 * right_spans[0].size:
        return None
    # A table with a column for each language has its figures on one side only.
    is_balanced = (
        abs(_share_of_table_rows(left_spans, draft) - _share_of_table_rows(right_spans, draft)) < 0.25
    )
    is_bilingual = is_balanced and are_two_languages(
        draft.join_text(left_spans), draft.join_text(right_spans)
    )
    if is_bilingual or (
        min(measures) > 0.8 * max(measures) and _is_prose(left_spans, draft) and _is_prose(right_spans, draft)
    ):
        return _Split(start, end, (left_edge + right_edge) / 2, right_edge - left_edge, is_bilingual)
    return None


def _drop_trailing_heading(rows: Rows, start: int, end: int, gutter: float) -> int:
    """Return `end`, moved up past a short line below both columns, which heads the text that follows."""
    if end < len(rows) and end - start > 2 and rows[end - 1][-1].left < gutter:
        last = rows[end - 1][0]
        if last.baseline - rows[end - 2][0].baseline > 1.6 * last.size:
            return end - 1
    return end


def _widest_span(spans: list[TextSpan]) -> float:
    return max(span.right - span.left for span in spans)


def _share_of_table_rows(spans: list[TextSpan], draft: PageDraft) -> float:
    rows = group_into_rows(spans)
    return sum(len(row) - is_line_label(draft.text_of(row[0])) > 1 for row in rows) / len(rows)


def _is_stretched(row: list[TextSpan], draft: PageDraft) -> bool:
    """Tell whether a row is a justified line with spaces so wide that each word is a span."""
    gaps = [after.left - before.right for before, after in pairwise(row)]
    return (
        len(gaps) > 2
        and max(gaps) < min(min(gaps) + 1, 3 * row[0].size)
        and 2 * sum(draft.text_of(span).isalpha() for span in row) > len(row)
    )


def _is_prose(spans: list[TextSpan], draft: PageDraft) -> bool:
    """Tell whether many lines fill the column, and sentences run from one into the next."""
    rows = group_into_rows(spans)
    left, measure = min(span.left for span in spans), _widest_span(spans)
    plain = [
        row
        for row in rows
        if len(row) - is_line_label(draft.text_of(row[0])) == 1 or _is_stretched(row, draft)
    ]
    full = [
        row for row in plain if row[-1].right - left > 0.78 * measure and draft.join_text(row).count(" ") > 1
    ]
    has_wrapped_line = any(draft.text_of(row[0])[0].islower() for row in rows)
    return len(full) >= max(2, 0.3 * len(plain), 0.15 * len(rows)) and has_wrapped_line
