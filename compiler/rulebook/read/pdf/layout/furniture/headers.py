"""Removes running headers, footers and page numbers."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

from rulebook.model.reading.marked_text import STRUCK
from rulebook.read.pdf.layout.drafts import PageDraft, group_into_rows
from rulebook.read.pdf.layout.furniture.footnotes import find_footnote_spans
from rulebook.read.pdf.layout.line_cues import (
    AS_OF_AT_LINE_END,
    BEFORE_A_NUMBER,
    PAGE_NUMBER,
    final_word,
    is_divider,
    is_line_label,
    is_sentence_end,
)
from rulebook.read.pdf.messages import TextSpan
from rulebook.read.typography.characters import tidy_text
from rulebook.read.typography.line_cues import is_figure

_MARGIN = 0.2  # of the page's height
_MOST_ROWS = 7
_NUMBER = re.compile(r"(?<![\d.,])\d{1,4}(?![\d,]|\.\d)")

Key = tuple[bool, str, int]  # at the top; the wording; a number in it, less the page's


@dataclass
class _EdgeRow:
    """A row near the top or bottom edge of a page, which may be a header or a footer."""

    spans: list[TextSpan]
    text: str
    depth: float  # from the page's edge
    keys: list[Key]
    is_page_number: bool
    is_set_off: bool  # by a gap from what lies further in
    is_figure_in_text: bool  # a figure that begins where other rows begin, and has their size
    repeats: bool = False


def remove_headers(drafts: list[PageDraft], body_size: float) -> list[str]:
    """Remove the headers and footers from the pages, and return each wording once."""
    found: dict[str, str] = {}
    for at_top in (True, False):
        edges = [list(_read_edge_rows(draft, at_top, body_size)) for draft in drafts]
        _mark_repeats(edges)
        _spare_figures(edges, at_top)
        bands = [_find_band(edge, len(drafts)) for edge in edges]
        known = Counter(key for band in bands for row in band for key in row.keys)
        known |= _find_crowded_headers(edges)
        for draft, edge, band in zip(drafts, edges, bands, strict=True):
            # What is furniture on other pages is so here too, even where the body crowds it.
            band += takewhile(lambda row: any(known[key] > 1 for key in row.keys), edge[len(band) :])  # noqa: B023
            draft.remove(span for row in band for span in row.spans)
            for name, text in _collect_wordings(band if at_top else band[::-1], draft, known):
                found.setdefault(name, text)
    for draft in drafts:
        stamps = [span for span in draft.spans if span.sideways and not draft.is_in_grid(span)]
        draft.remove(stamps)
        found |= {text: text for text in (_text_of_new_side([span], draft) for span in stamps)}
    return [text for text in dict.fromkeys(found.values()) if text]


def _find_crowded_headers(edges: list[list[_EdgeRow]]) -> Counter[Key]:
    """Find the lines that stand unchanged at the very edge of many pages, though no gap sets them off."""
    outermost = (edge[0] for edge in edges if edge and len(edge[0].spans) == 1)
    counts = Counter(row.keys[0] for row in outermost if not _is_rule_text(replace(row, repeats=False)))
    return Counter({key: count for key, count in counts.items() if count >= max(3, 0.3 * len(edges))})


def _text_of_new_side(spans: list[TextSpan], draft: PageDraft) -> str:
    return tidy_text(draft.marked_text(spans).without(STRUCK)).text


def _collect_wordings(band: list[_EdgeRow], draft: PageDraft, known: Counter[Key]) -> list[tuple[str, str]]:
    """Return each line without its page number and as printed. "As of" is joined to the date below it."""
    wordings: list[tuple[str, str]] = []
    for row in band:
        name = "#" if row.is_page_number and len(row.spans) == 1 else max(row.keys, key=known.__getitem__)[1]
        text = _text_of_new_side(row.spans, draft)
        if wordings and name != "#" and final_word(wordings[-1][1]) in BEFORE_A_NUMBER | AS_OF_AT_LINE_END:
            before = wordings.pop()
            name, text = f"{before[0]} {name}", f"{before[1]} {text}"
        wordings.append((name, text))
    return wordings


def _read_edge_rows(draft: PageDraft, at_top: bool, body_size: float) -> Iterator[_EdgeRow]:
    notes = set() if at_top else find_footnote_spans(draft, body_size)
    page = draft.page
    rows = group_into_rows(span for span in draft.spans if not span.sideways)
    rows = (rows if at_top else rows[::-1])[: _MOST_ROWS + 1]
    for spans, inner in zip(rows[:_MOST_ROWS], [*rows[1:], None], strict=False):
        first = spans[0]
        depth = first.baseline if at_top else page.height - first.baseline
        text = draft.join_text(spans)
        if depth > _MARGIN * page.height or is_divider(text) or first.start in notes:
            return
        is_in_grid = draft.is_in_grid(first)
        if _is_table_row(spans, inner, draft):
            return
        keys = [(at_top, text, 0)]
        # "§ 2" on page 2 and "§ 3" on page 3 are headings.
        for number in [] if is_line_label(text) or len(text) > 300 else _NUMBER.finditer(text):
            if not is_line_label(text[: number.end()]):
                wording = f"{text[: number.start()]}#{text[number.end() :]}"
                keys.append((at_top, wording, int(number[0]) - page.number))
        is_page_number = not is_in_grid and any(_is_page_number(span, spans, draft) for span in spans)
        is_set_off = inner is None or (
            abs(inner[0].baseline - first.baseline) > 1.65 * min(first.size, inner[0].size)
            and not (is_in_grid and draft.is_in_grid(inner[0]) and _are_in_one_grid(first, inner[0], draft))
        )
        is_figure_in_text = is_figure(text) and any(
            abs(span.left - first.left) < 1 and abs(span.size - first.size) < 0.1
            for row in rows
            for span in row[:2]
            if row is not spans
        )
        yield _EdgeRow(spans, text, depth, keys, is_page_number, is_set_off, is_figure_in_text)


def _is_table_row(spans: list[TextSpan], inner: list[TextSpan] | None, draft: PageDraft) -> bool:
    """Tell whether the row belongs to a table, which drops its own repeated head.

    A header in a frame is not one, and lies at the very edge.
    """
    height = draft.page.height
    if any(PAGE_NUMBER.fullmatch(words) and not words.isdecimal() for words in map(draft.text_of, spans)):
        return False
    if draft.is_in_grid(spans[0]):
        grid = next(grid for grid in draft.page.grids if grid.ys[0] < spans[0].baseline < grid.ys[-1])
        return grid.ys[-1] > 0.15 * height and grid.ys[0] < 0.9 * height
    if inner is None or len(inner) != len(spans) or len(spans) < 2:
        return False
    is_near = abs(inner[0].baseline - spans[0].baseline) < 2.4 * spans[0].size
    is_aligned = all(
        one.left < other.right and other.left < one.right for one, other in zip(spans, inner, strict=True)
    )
    return is_near and is_aligned and any(is_figure(draft.text_of(span)) for span in (*spans[1:], *inner[1:]))


def _are_in_one_grid(one: TextSpan, other: TextSpan, draft: PageDraft) -> bool:
    top, bottom = sorted((one.baseline, other.baseline))
    return any(grid.ys[0] < top and bottom < grid.ys[-1] for grid in draft.page.grids)


def _is_page_number(span: TextSpan, row: list[TextSpan], draft: PageDraft) -> bool:
    match = PAGE_NUMBER.fullmatch(draft.text_of(span))
    if not match:
        return False
    number = match["number"]
    is_this_page = not number.isdecimal() or int(number) == draft.page.number
    is_outermost = not 0.1 < span.baseline / draft.page.height < 0.88
    return bool(match["word"]) or (len(row) == 1 and is_this_page and is_outermost)


def _mark_repeats(edges: list[list[_EdgeRow]]) -> None:
    """Mark each row that other pages have at the same height, if the body does not reach that height."""
    depths: dict[Key, Counter[int]] = defaultdict(Counter)
    for edge in edges:
        for row in edge:
            for key in row.keys:
                depths[key][round(row.depth / 3)] += 1
    for edge in edges:
        for row in edge:
            level = round(row.depth / 3)
            row.repeats = any(sum(depths[key][level + step] for step in (-1, 0, 1)) > 1 for key in row.keys)
    # The first page often has a head of its own.
    inner_edges = edges[1:] if len(edges) > 2 else edges
    body_starts = sorted(
        row.depth
        for edge in inner_edges
        for row in [row for row in edge if not row.repeats and not row.is_page_number][:1]
    )
    if body_starts:
        usual_start = body_starts[len(body_starts) // 3]
        for edge in edges:
            for row in edge:
                is_everywhere = max(depths[key].total() for key in row.keys) > 0.7 * len(edges)
                row.repeats &= is_everywhere or row.depth < usual_start - 2


def _spare_figures(edges: list[list[_EdgeRow]], at_top: bool) -> None:
    """Keep a number that stands where a line of the body would, unless other pages have a number there."""
    starts = sorted(edge[0].depth for edge in edges if edge and not edge[0].is_page_number)
    for edge in edges:
        for row in edge:
            if row.is_page_number and row.is_figure_in_text and not row.repeats and row.text.isdecimal():
                is_first_line = at_top and bool(starts) and row.depth > starts[0] - row.spans[0].size
                row.is_page_number = row.is_set_off and not is_first_line


def _find_band(edge: list[_EdgeRow], pages: int) -> list[_EdgeRow]:
    """Return the rows from the edge up to the last gap that has only furniture outside it."""
    end = start = 0
    for index, row in enumerate(edge):
        if not row.is_set_off:
            continue
        group = edge[start : index + 1]
        is_numbered = any(member.is_page_number for member in group)
        has_sentence = any(_is_rule_text(member) for member in group)
        is_running = all(member.repeats or member.is_page_number for member in group)
        if start and not is_numbered and not _is_second_band(group, row, edge[index + 1 :], pages):
            break
        if not (is_running or (is_numbered and len(group) <= 4 and not has_sentence)):
            break
        end = start = index + 1
    if not end and edge and edge[0].is_page_number and (edge[0].repeats or len(edge[0].spans) == 1):
        end = 1
    return edge[:end]


def _is_rule_text(row: _EdgeRow) -> bool:
    """Tell whether the row is body text. A footer may crowd the body, so that no gap parts the two."""
    words = row.text.split()
    is_prose = len(words) > 8 and 3 * sum(map(str.islower, words)) > len(words)
    is_labelled = any(is_line_label(" ".join(words[:count])) for count in (1, 2)) and not row.is_page_number
    is_amount = row.is_figure_in_text and not row.is_page_number
    return is_labelled or (not row.repeats and (is_sentence_end(row.text) or is_prose or is_amount))


def _is_second_band(group: list[_EdgeRow], last: _EdgeRow, further: list[_EdgeRow], pages: int) -> bool:
    """Tell whether the rows are a further part of a header, and no table's head or page printed twice."""
    is_like_table = len(last.spans) > 2 or any(len(row.spans) > 2 for row in further[:1])
    return (
        pages > 1 and len(group) <= 3 and not is_like_table and not any(row.repeats for row in further[2:3])
    )
