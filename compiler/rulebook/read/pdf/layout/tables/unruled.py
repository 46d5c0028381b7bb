"""Finds the tables that have no vertical rules, from rows whose words keep to the same columns."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter

from rulebook.read.drafting.indents import Extent
from rulebook.read.pdf.layout.drafts import LineOrTable, PageDraft, PdfCell, PdfTable, SpanOrTable, TextColumn
from rulebook.read.pdf.layout.line_cues import (
    is_divider,
    is_line_label,
    is_sentence_end,
    parse_line_label,
    runs_on,
)
from rulebook.read.pdf.messages import TextSpan
from rulebook.read.typography.line_cues import is_figure

Rows = list[list[TextSpan]]

_DEEPEST = 4  # group rows, one directly below the other


def find_lines_and_tables(
    rows: list[list[SpanOrTable]], draft: PageDraft, column: TextColumn
) -> Iterator[LineOrTable]:
    pending: Rows = []
    for row in rows:
        if spans := [element for element in row if isinstance(element, TextSpan)]:
            pending.append(spans)
        for element in row:
            if isinstance(element, PdfTable):
                yield from _read_span_rows(pending, draft, column)
                yield element
                pending = []
    yield from _read_span_rows(pending, draft, column)


def _read_span_rows(rows: Rows, draft: PageDraft, column: TextColumn) -> Iterator[LineOrTable]:
    index = 0
    attempts: Counter[int] = Counter()  # by the row at which they ended
    settled = 0
    while index < len(rows):
        is_start = index >= settled and _has_cells(rows[index], draft)
        end, extents = _extend_from_head(rows, index, draft) if is_start else (index, [])
        if end > index and _is_table(rows[index:end], extents, draft):
            yield _build_table(rows[index:end], extents, draft)
            index = end
            continue
        # Trying again from every row of a long list would take quadratic time.
        attempts[end] += 1
        if attempts[end] > 4:
            settled = max(settled, end)
        yield draft.make_line(rows[index], column)
        index += 1


def _has_cells(row: list[TextSpan], draft: PageDraft) -> bool:
    """Tell whether the row is more than a label and its text."""
    if len(row) != 2:
        return len(row) > 2
    first, second = map(draft.text_of, row)
    if is_figure(second):
        return True
    is_numbered_heading = first.isdecimal() and len(first) < 3 and row[1].bold
    return not is_line_label(first) and not is_numbered_heading


def _merge_extents(extents: list[Extent], row: list[TextSpan]) -> list[Extent]:
    merged: list[Extent] = []
    for left, right in sorted([*extents, *((span.left, span.right) for span in row)]):
        if merged and left < merged[-1][1] + 0.45 * row[0].size:
            merged[-1] = merged[-1][0], max(right, merged[-1][1])
        else:
            merged.append((left, right))
    return merged


def _find_overlapped(span: TextSpan, extents: list[Extent]) -> list[int]:
    return [index for index, (left, right) in enumerate(extents) if span.left < right and left < span.right]


def _extend_from_head(rows: Rows, start: int, draft: PageDraft) -> tuple[int, list[Extent]]:
    """Do as `_extend_table`, but put a centred heading in one column with short cells that it misses."""
    end, extents = _extend_table(rows, start, draft)
    head = rows[start]
    if end - start < 2 or not len(rows[start + 1]) == len(head) < len(extents):
        return end, extents
    if any(is_figure(draft.text_of(span)) for span in head):
        return end, extents
    body_end, body = _extend_table(rows, start + 1, draft)
    if body_end < end or len(body) != len(head):
        return end, extents
    paired = [
        (min(span.left, left), max(span.right, right)) for span, (left, right) in zip(head, body, strict=True)
    ]
    are_apart = all(before[1] < after[0] for before, after in pairwise(paired))
    return (body_end, paired) if are_apart else (end, extents)


def _extend_table(rows: Rows, start: int, draft: PageDraft) -> tuple[int, list[Extent]]:
    """Return the end of the rows that keep to the first one's columns, and those columns."""
    extents = kept = _merge_extents([], rows[start])
    end = start + 1
    for index in range(start + 1, len(rows)):
        row, step = rows[index], rows[index][0].baseline - rows[index - 1][0].baseline
        wider = _merge_extents(extents, row)
        is_far = step > 3.4 * row[0].size and not _follows_empty_rows(rows, index, draft)
        if is_far or len(wider) < 2 or index - end > 12:
            break
        if len(wider) < len(extents) or any(len(_find_overlapped(span, extents)) > 1 for span in row):
            break
        text = draft.join_text(row)
        is_indented = row[0].left > extents[0][1]
        has_cells = _has_cells(row, draft) or (
            len(row) == 2 and len(_find_overlapped(row[1], extents[1:])) == 1
        )
        is_wrapped = step < 1.4 * row[0].size and (is_indented or not parse_line_label(text))
        if not has_cells and not is_wrapped and not is_indented:
            # A row with its first cell only is part of the table if rows go on below it.
            is_second = index > end and not (index - end < _DEEPEST and _is_subgroup(rows[index - 1], row))
            if is_sentence_end(text) or (parse_line_label(text) and not is_figure(text)) or is_second:
                break
        elif has_cells or is_indented or (end == index and _is_last_wrapped_line(rows, start, index, draft)):
            end, kept = index + 1, wider
        extents = wider
    return end, kept


def _follows_empty_rows(rows: Rows, index: int, draft: PageDraft) -> bool:
    """Tell whether the gap above a row is filled with evenly ruled empty rows, and the row is no head."""
    above, row = rows[index - 1][0], rows[index]
    if len(row) > 1 and not any(is_figure(draft.text_of(span)) for span in row):
        return False
    reach = 2.5 * row[0].size
    rules = [rule for rule in draft.page.rules if above.baseline - reach < rule.at < row[0].baseline + reach]
    rules = sorted((rule for rule in rules if rule.start < above.right < rule.end), key=attrgetter("at"))
    return (
        len(rules) > 3
        and rules[0].at < above.baseline
        and rules[-1].at > row[0].baseline
        and all(
            lower.at - upper.at < reach and abs(lower.start - upper.start) + abs(lower.end - upper.end) < 2
            for upper, lower in pairwise(rules)
        )
    )


def _is_subgroup(above: list[TextSpan], row: list[TextSpan]) -> bool:
    return row[0].left > above[0].left + 0.4 * row[0].size or (above[0].bold and not row[0].bold)


def _is_last_wrapped_line(rows: Rows, start: int, index: int, draft: PageDraft) -> bool:
    text = draft.join_text(rows[index])
    steps = [after[0].baseline - before[0].baseline for before, after in pairwise(rows[start : index + 1])]
    is_closer = steps[-1] < max(steps) - 0.15 * rows[index][0].size
    return not is_divider(text) and (text[0].islower() or (is_closer and not is_sentence_end(text)))


def _is_table(rows: Rows, extents: list[Extent], draft: PageDraft) -> bool:
    filled = [row for row in rows if len(row) > 1]
    if len(extents) < 2 or len(rows) < 2:
        return len(extents) > 2 and _is_row_of_figures(rows[0], draft) and _is_at_page_break(rows[0], draft)
    if len(filled) < 2:
        return _is_row_of_figures(rows[0], draft) and all(row[0].left > extents[0][1] for row in rows[1:])
    # A list whose items have an amount after a tab stays a list.
    starts = [draft.text_of(row[0]) for row in filled if row[0].left < extents[0][1]]
    if all((label := parse_line_label(start)) and label.kind != "decimal" for start in starts):
        return False
    # The first of these may be a heading with a tab in it: "Erster Teil", then "§ 1".
    if len(extents) == 2 and len(starts) > 1 and all(map(is_line_label, starts[1:])):
        return all(is_figure(draft.text_of(row[1])) for row in filled[1:])
    # Stretched spaces in justified text can line up by chance, but they are narrow and their edges ragged.
    if len(filled) == 2 and all(draft.text_of(span).strip(".,;").isalpha() for row in filled for span in row):
        return False
    aligned = sum(_is_aligned(filled, extent) for extent in extents)
    narrowest = min(after[0] - before[1] for before, after in pairwise(extents))
    return aligned == len(extents) or (aligned > len(extents) / 2 and narrowest > 1.2 * rows[0][0].size)


def _is_row_of_figures(row: list[TextSpan], draft: PageDraft) -> bool:
    return 2 * sum(is_figure(draft.text_of(span)) for span in row) >= len(row)


def _is_at_page_break(row: list[TextSpan], draft: PageDraft) -> bool:
    baselines = [span.baseline for span in draft.spans]
    return min(abs(row[0].baseline - edge) for edge in (min(baselines), max(baselines))) < row[0].size


def _is_aligned(rows: Rows, extent: Extent) -> bool:
    spans = [span for row in rows for span in row if extent[0] <= span.left < extent[1]]
    if len(spans) < 2 or extent[1] - extent[0] < 1:
        return len(rows) > 2
    edges = ([span.left for span in spans], [span.right for span in spans], [s.left + s.right for s in spans])
    agreeing = max(sum(after - before < 1.5 for before, after in pairwise(sorted(side))) for side in edges)
    return agreeing >= 0.5 * (len(spans) - 1)


def _build_table(rows: Rows, extents: list[Extent], draft: PageDraft) -> PdfTable:
    edges = [
        extents[0][0],
        *((before[1] + after[0]) / 2 for before, after in pairwise(extents)),
        extents[-1][1],
    ]
    cells: list[Rows] = [[[] for _ in extents] for _ in rows]
    for row, places in zip(rows, cells, strict=True):
        for span in row:
            places[min(max(1, bisect_right(edges, span.left + 0.01)), len(extents)) - 1].append(span)
    grouped = [cells[0]]
    steps = [after[0].baseline - before[0].baseline for before, after in pairwise(rows)]
    ruled = [_has_rule_between(before[0], after[0], edges[1], draft) for before, after in pairwise(rows)]
    # The step below the head, or a rare blank line, does not show how far apart rows stand.
    ranked = sorted(steps[1:], reverse=True)
    widest = ranked[len(ranked) // 12] if ranked else 0
    for places, row, step, is_ruled in zip(cells[1:], rows[1:], steps, ruled, strict=True):
        size = row[0].size
        is_close = step < 1.45 * size and not is_ruled
        is_closer = sum(ruled) > 1 or step < widest - 0.2 * size
        if step < 0.8 * size or (
            is_close and _is_wrapped(grouped[-1], places, is_closer, extents, draft, len(grouped) == 1)
        ):
            for above, spans in zip(grouped[-1], places, strict=True):
                above += spans
        else:
            grouped.append(places)
    drafts = [
        [
            PdfCell.of(draft.make_lines(spans, extent[1]))
            for spans, extent in zip(places, extents, strict=True)
        ]
        for places in grouped
    ]
    return PdfTable(drafts, edges, rows[0][0].baseline, draft.page.number, is_ruled=False)


def _has_rule_between(above: TextSpan, below: TextSpan, reaching: float, draft: PageDraft) -> bool:
    return any(
        above.baseline < rule.at < below.baseline and rule.start < reaching for rule in draft.page.rules
    )


def _is_wrapped(
    above: Rows, places: Rows, is_closer: bool, extents: list[Extent], draft: PageDraft, is_head: bool
) -> bool:
    """Tell whether a line carries on the cells of the row above it. A figure never carries on a figure."""
    filled = [
        (before, after, extent) for before, after, extent in zip(above, places, extents, strict=True) if after
    ]
    pairs = [(draft.text_of(before[-1]), draft.join_text(after)) for before, after, _ in filled if before]
    if any(is_figure(after) and (is_figure(before) or is_head) for before, after in pairs):
        return False
    if any(_is_code(before) and _is_code(after) and not runs_on(before, after) for before, after in pairs):
        return False
    goes_on = [runs_on(before, after) or after[0] == "(" for before, after in pairs]
    if above[0] and places[0] and not goes_on[0] and _parts_groups(above, places):
        return False
    if len(pairs) == len(places):
        is_more_head = is_head and not any(_is_code(after) for _, after in pairs)
        return all(goes_on) or (is_closer and (is_more_head or any(goes_on)))
    if is_closer:
        return True
    if places[0] and above[0] and places[-1] and not goes_on[0]:
        return False
    return all(
        before[-1].right + after[0].word_ends[0] - after[0].left + 0.25 * after[0].size > extent[1]
        if before
        else is_figure(draft.join_text(after))
        for before, after, extent in filled
    )


def _parts_groups(above: Rows, places: Rows) -> bool:
    """Tell whether one of two lines is a group's name: alone in its row, and bold or further left."""
    upper, lower = above[0][-1], places[0][0]
    if upper.bold != lower.bold:
        return not any((above if upper.bold else places)[1:])
    is_outdented = lower.left < above[0][0].left - 0.4 * lower.size
    is_centred = (
        abs(upper.left + upper.right - lower.left - lower.right) < 3 or abs(upper.right - lower.right) < 1
    )
    return is_outdented and not is_centred and not any(places[1:])


def _is_code(text: str) -> bool:
    """Tell whether the text is one word with a digit in it, such as an ISIN."""
    return " " not in text and any(map(str.isdigit, text))
