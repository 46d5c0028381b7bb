"""Removes numbers in the margin that count lines, and keeps those that count paragraphs or rows."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

from rulebook.read.pdf.layout.drafts import PageDraft, group_into_rows
from rulebook.read.pdf.layout.line_cues import (
    CONJUNCTIONS,
    final_word,
    is_sentence_end,
    parse_line_label,
    runs_on,
)
from rulebook.read.pdf.messages import TextSpan
from rulebook.read.typography.line_cues import ends_dangling, expects_number

_AT_THE_LEFT = re.compile(r"0{0,3}[1-9]\d{0,4}(?= |$)")
_AT_THE_RIGHT = re.compile(r"(?<![^ ])0{0,3}[1-9]\d{0,4}$")
_NARROWEST_GAP = 4  # points, between a number and its line: more than a space
_STEPS = range(1, 11)
_NEAR = range(-2, 3)  # points
_PLEADING_LINES = 20
_FEWEST_LINES = 4  # of a column of prose


class _Number(NamedTuple):
    value: int
    row: int  # its place on the page
    own: TextSpan
    span: TextSpan  # that it is part of
    line: list[TextSpan]  # the row without it


class _Margin(NamedTuple):
    """Numbers one below the other at one side of a page."""

    draft: PageDraft
    numbers: list[_Number]
    is_left: bool
    rows: list[list[TextSpan]]  # of the page or the column, without the numbers
    width: float  # of the page, or the column's share of it

    @property
    def edges(self) -> tuple[int, int]:
        """The left and the right edge of the numbers, which may be flush with either."""
        spans = [number.own for number in self.numbers]
        return round(min(span.left for span in spans)), round(max(span.right for span in spans))


def remove_line_numbers(drafts: list[PageDraft]) -> None:
    """Remove the line numbers. One page that shows what they count decides for that margin on all pages."""
    margins = [margin for draft in drafts for margin in _find_margins(draft)]
    steps: dict[tuple[int, int], set[int]] = defaultdict(set)  # by the side of an edge, and its place
    for margin in margins:
        if (step := _find_step(margin)) and _counts_lines(margin, step):
            for (side, edge), near in product(enumerate(margin.edges), _NEAR):
                steps[side, edge + near].add(step)
    for margin in margins:
        if any(_rises_by(margin, step) for edge in enumerate(margin.edges) for step in steps.get(edge, ())):
            margin.draft.remove(number.span for number in margin.numbers)
            kept = {span.start for span in margin.draft.spans}
            margin.draft.spans += [
                span for number in margin.numbers for span in number.line if span.start not in kept
            ]


def _find_margins(draft: PageDraft) -> Iterator[_Margin]:
    spans = [span for span in draft.spans if not span.sideways]
    columns = _split_two_columns(spans, draft) or [spans]
    for column in columns:
        yield from _find_column_margins(column, draft, draft.page.width / len(columns))


def _split_two_columns(spans: list[TextSpan], draft: PageDraft) -> list[list[TextSpan]] | None:
    """Return the spans of either half of the page, if both have long lines and few lines cross the middle."""
    width = draft.page.width
    long = [span for span in spans if span.right - span.left > 0.25 * width and not draft.is_in_grid(span)]
    left = [span.right for span in long if span.right < 0.55 * width]
    right = [span.left for span in long if span.left > 0.45 * width]
    if min(len(left), len(right)) < _FEWEST_LINES or len(left) + len(right) < 0.7 * len(long):
        return None
    edge = max(left)
    return [[span for span in spans if span.left < edge], [span for span in spans if span.left >= edge]]


def _find_column_margins(spans: list[TextSpan], draft: PageDraft, width: float) -> Iterator[_Margin]:
    text = draft.page.text
    sides = {True for span in spans if _AT_THE_LEFT.match(text, span.start, span.end)}
    sides |= {False for span in spans if text[span.end - 1].isdecimal()}
    rows = group_into_rows(spans) if sides else []
    for is_left in sorted(sides):
        numbers = [
            number for at, row in enumerate(rows) if (number := _outer_number(row, at, is_left, draft))
        ]
        if numbers := _keep_outside_text(numbers, rows, is_left, draft):
            lines = {number.row: number.line for number in numbers}
            yield _Margin(draft, numbers, is_left, [lines.get(at, row) for at, row in enumerate(rows)], width)


def _outer_number(row: list[TextSpan], index: int, is_left: bool, draft: PageDraft) -> _Number | None:
    span, others = (row[0], row[1:]) if is_left else (row[-1], row[:-1])
    words = draft.text_of(span)
    if not words[0 if is_left else -1].isdecimal():
        return None
    found = _AT_THE_LEFT.match(words) if is_left else _AT_THE_RIGHT.search(words, max(0, len(words) - 6))
    if not found or draft.is_in_grid(span):
        return None
    if found[0] == words:
        return _Number(int(words), index, span, span, others)
    first, second = draft.cut_span(span, found.end() if is_left else found.start() - 1)
    if second.left - first.right < _NARROWEST_GAP:
        return None
    own, line = (first, [second, *others]) if is_left else (second, [*others, first])
    return _Number(int(found[0]), index, own, span, line)


def _keep_outside_text(
    numbers: list[_Number], rows: list[list[TextSpan]], is_left: bool, draft: PageDraft
) -> list[_Number]:
    """Return the numbers in the outermost column, if no text beside them reaches it."""
    if not numbers:
        return []
    if is_left:
        inner = min(number.own.right for number in numbers)
        column = [number for number in numbers if number.own.left < inner]
    else:
        inner = max(number.own.left for number in numbers)
        column = [number for number in numbers if number.own.right > inner]
    # A page number may stand in the same column.
    if len(column) > 3:
        steps = [other.value - one.value for one, other in pairwise(column)]
        start = int(not column[0].line and steps[0] != steps[1])
        column = column[start : len(column) - (not column[-1].line and steps[-1] != steps[-2])]
    lines = {number.row: number.line for number in column}
    beside = (lines.get(at, rows[at]) for at in range(column[0].row, column[-1].row + 1))
    is_reached = any(
        row[0].left < inner if is_left else row[-1].right > inner
        for row in beside
        if row and not draft.is_in_grid(row[0])
    )
    return [] if is_reached else column


def _find_step(margin: _Margin) -> int | None:
    numbers = margin.numbers
    if len(numbers) == 1:
        is_counted = margin.is_left or numbers[0].value == numbers[0].row + 1
        return 5 if is_counted and numbers[0].value % 5 == 0 else None
    return next((step for step in _STEPS if _rises_by(margin, step)), None)


def _rises_by(margin: _Margin, step: int) -> bool:
    """Tell whether the numbers rise by this step, or start again, with as many lines from one to the next."""
    if any(number.value % step for number in margin.numbers):
        return False
    pairs = list(pairwise(margin.numbers))
    rising = [(one, other) for one, other in pairs if other.value == one.value + step]
    restarts = sum(other.value == step for _, other in pairs)
    if len(rising) + restarts < len(pairs) or (pairs and not rising):
        return False
    if step == 1 and _is_pleading_paper(margin.numbers):
        return True
    return sum(_are_lines_apart(margin, one, other, step) for one, other in rising) >= 0.7 * len(rising)


def _is_pleading_paper(numbers: list[_Number]) -> bool:
    """Tell whether the numbers are evenly spaced wherever the lines fall, as on a court's pleading paper."""
    steps = [other.own.baseline - one.own.baseline for one, other in pairwise(numbers)]
    return len(numbers) >= _PLEADING_LINES and max(steps) < min(min(steps) + 1, 2.5 * numbers[0].own.size)


def _are_lines_apart(margin: _Margin, one: _Number, other: _Number, step: int) -> bool:
    """Tell whether two numbers may be `step` lines apart. Empty lines may count, and table rows may not."""
    between = margin.rows[one.row + 1 : other.row]
    lines = sum(len(row) <= 2 and not margin.draft.is_in_grid(row[0]) for row in between)
    return lines < step and other.own.baseline - one.own.baseline > 0.9 * step * one.own.size


def _counts_lines(margin: _Margin, step: int) -> bool:
    """Tell whether the numbers count lines.

    A table or a numbered paragraph has no number of its own for the rest of a sentence or for a heading.
    """
    draft, numbers = margin.draft, margin.numbers
    lines = [number.line for number in numbers if number.line]
    if 2 * sum(len(line) > 2 for line in lines) > len(lines):
        return False
    counted = sum(other.row - one.row == step for one, other in pairwise(numbers))
    if step >= 5 and counted >= (1 if margin.is_left else 2):
        return True
    nearby = margin.rows[numbers[0].row : numbers[-1].row + step]
    if not any(0 < len(row) < 3 and draft.text_of(row[-1]).endswith(".") for row in nearby):
        return False
    wraps = list(_find_wraps(margin))
    if len(wraps) > 1 or any(
        runs_on(*wrap) or ends_dangling(wrap[0]) or expects_number(wrap[0]) for wrap in wraps
    ):
        return True
    kinds = {label.kind for line in lines if (label := parse_line_label(draft.join_text(line)))}
    has_heading = any(line[-1].bold and parse_line_label(draft.join_text(line)) for line in lines)
    is_structured = has_heading or ("section" in kinds and len(kinds) > 1)
    return is_structured and step == 1 and margin.is_left and not any(number.own.bold for number in numbers)


def _find_wraps(margin: _Margin) -> Iterator[tuple[str, str]]:
    """Yield each full line with no punctuation at its end, and the numbered line that follows it."""
    draft, numbers = margin.draft, margin.numbers
    beside = margin.rows[max(0, numbers[0].row - 3) : numbers[-1].row + 3]
    widest = max((row[-1].right for row in beside if row), default=0)
    for number in numbers:
        above = margin.rows[number.row - 1] if number.row else []
        if not 0 < len(above) < 3 or len(number.line) != 1:
            continue
        text, first = draft.join_text(above), number.line[0]
        is_full = above[-1].right + first.word_ends[1] - first.left + first.size > widest
        is_long = above[-1].right - above[0].left > (0.3 if ends_dangling(text) else 0.5) * margin.width
        is_closed = text.endswith((",", ";")) or final_word(text) in CONJUNCTIONS or is_sentence_end(text)
        if is_full and is_long and not is_closed:
            yield text, draft.text_of(first)
