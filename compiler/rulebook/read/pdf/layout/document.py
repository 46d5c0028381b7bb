"""Assembles the pages of a PDF into one `Reading`."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from rulebook.model.reading.blocks import Block, Paragraph, Reading, Role, SourceMap, UnreadPart, texts_of
from rulebook.model.reading.marked_text import count_origins
from rulebook.read.pdf.layout.columns import Gutters, find_regions, find_usual_gutter
from rulebook.read.pdf.layout.defects import refuse_without_text, report_defects
from rulebook.read.pdf.layout.drafts import LineOrTable, PageDraft, PdfLine, PdfTable, TextColumn
from rulebook.read.pdf.layout.furniture.contents import remove_contents
from rulebook.read.pdf.layout.furniture.footnotes import split_footnotes
from rulebook.read.pdf.layout.furniture.headers import remove_headers
from rulebook.read.pdf.layout.furniture.line_numbers import remove_line_numbers
from rulebook.read.pdf.layout.line_cues import is_sentence_end
from rulebook.read.pdf.layout.paragraphs.breaks import group_lines
from rulebook.read.pdf.layout.paragraphs.hyphens import LineJoiner
from rulebook.read.pdf.layout.paragraphs.list_depths import find_list_depths
from rulebook.read.pdf.layout.paragraphs.metrics import TextMetrics
from rulebook.read.pdf.layout.tables.joining import finish_table, join_tables
from rulebook.read.pdf.layout.tables.ruled import take_ruled_tables
from rulebook.read.pdf.layout.tables.unruled import find_lines_and_tables
from rulebook.read.pdf.messages import ExtractedPage
from rulebook.read.typography.number_caveats import OTHER_BOX_CAVEAT, flag_numbers

# "Tier 1 500". A number that starts its paragraph is a label, and "000" is no number of its own.
_BEFORE_THOUSANDS = re.compile(r"\d(?<=...)[ ](?=[1-9]\d\d(?!\d))")

Group = list[PdfLine] | PdfTable
Footnotes = dict[int, list[list[PdfLine]]]  # by the id of the last item above them, or 0


def assemble_reading(pages: list[ExtractedPage], title: str, *, is_damaged: bool = False) -> Reading:
    refuse_without_text(pages)
    starts = (0, *accumulate(len(page.text) for page in pages[:-1]))
    origins = memoryview(count_origins(starts[-1] + len(pages[-1].text))).cast("I")
    drafts = [PageDraft(page, origins[start:]) for page, start in zip(pages, starts, strict=True)]
    remove_line_numbers(drafts)
    furniture = remove_headers(drafts, _find_body_size(drafts))
    remove_contents(drafts)
    joiner = LineJoiner([draft.text_of(span) for draft in drafts for span in draft.spans])
    body_size = _find_body_size(drafts)
    items, footnotes = _collect_in_reading_order(drafts, body_size)
    metrics = TextMetrics(items, body_size)
    groups = list(group_lines(_join_tables_with_notes(items, footnotes), metrics))
    blocks = tuple(_build_blocks(groups, footnotes, joiner, body_size))
    boxes = b"".join(page.packed_boxes for page in pages)
    source_map = SourceMap("page", starts, boxes, tuple(page.shown_size for page in pages))
    placed = list(zip(pages, starts, strict=True))
    style_breaks = {start + at: cause for page, start in placed for at, cause in page.style_breaks.items()}
    style_breaks |= _find_breaks_at_gaps(blocks, drafts, starts)
    caveats = {start + at: cause for page, start in placed for at, cause in page.caveats.items()}
    notices = (
        *report_defects(pages, is_damaged),
        *flag_numbers(blocks, source_map, style_breaks, caveats),
    )
    return Reading("pdf", blocks, source_map, tuple(furniture), notices, {"title": title} if title else {})


def _find_breaks_at_gaps(
    blocks: Sequence[Block], drafts: list[PageDraft], starts: Sequence[int]
) -> dict[int, UnreadPart]:
    """Find the wide gaps and line ends that have become a space and may pass for one between thousands."""
    found = [
        text.origin(gap.end())
        for text in texts_of(blocks)
        for gap in _BEFORE_THOUSANDS.finditer(text.text)
        if text.marks[gap.start()] == text.marks[gap.end()]
    ]
    if not found:
        return {}
    spans = {
        start + span.start for draft, start in zip(drafts, starts, strict=True) for span in draft.page.spans
    }
    return dict.fromkeys(spans.intersection(found), OTHER_BOX_CAVEAT)


def _find_body_size(drafts: list[PageDraft]) -> float:
    weights: dict[float, int] = defaultdict(int)
    for draft in drafts:
        for span in draft.spans:
            # Running text says more than the cells of a long table in small print.
            weights[span.size] += (span.end - span.start) ** 2
    sizes: Counter[float] = Counter()
    for size, weight in weights.items():
        sizes[round(size, 1)] += weight
    return max(sizes, key=lambda size: sizes[size], default=10)


def _collect_in_reading_order(
    drafts: list[PageDraft], body_size: float
) -> tuple[list[LineOrTable], Footnotes]:
    items: list[LineOrTable] = []
    translation: list[LineOrTable] = []  # a right-hand language waits until the left-hand one is through
    footnotes: Footnotes = defaultdict(list)
    last_note: list[PdfLine] = []
    usual, gutter = find_usual_gutter(drafts), None
    for draft in drafts:
        tables, ruled_gutter = take_ruled_tables(draft, gutter is not None)
        for region in find_regions([*draft.spans, *tables], draft, Gutters(usual, gutter, ruled_gutter)):
            column = TextColumn(draft.page.number, draft.page.width, region.is_whole_page, region.shift)
            is_open = bool(last_note) and last_note[-1].column.page == draft.page.number - 1
            if not region.translation:
                items += translation
                translation = []
            body = translation if region.translation == "right" else items
            for stretch in split_footnotes(region.rows, draft, column, body_size, is_open):
                body += find_lines_and_tables(stretch.rows, draft, column)
                last_note += stretch.rest_of_note
                if stretch.notes:
                    footnotes[id(body[-1]) if body else 0] += stretch.notes
                    last_note = stretch.notes[-1]
            gutter = region.gutter if region.translation else None
    return items + translation, footnotes


def _join_tables_with_notes(items: list[LineOrTable], footnotes: Footnotes) -> list[LineOrTable]:
    """Join the tables, and give each the footnotes of the items that became part of it."""
    joined = join_tables(items)
    kept, last = set(map(id, joined)), 0
    for key in map(id, items):
        if key in kept:
            last = key
        elif key in footnotes:
            footnotes[last] += footnotes.pop(key)
    return joined


def _is_heading(group: Group, body_size: float) -> bool:
    if isinstance(group, PdfTable) or len(group) > 5:
        return False
    is_larger = group[0].size > 1.12 * body_size and not is_sentence_end(group[-1].text.text)
    return is_larger or all(line.bold for line in group)


def _build_blocks(
    groups: list[Group], footnotes: Footnotes, joiner: LineJoiner, body_size: float
) -> Iterator[Block]:
    yield from (Paragraph(joiner.join(note), Role.FOOTNOTE) for note in footnotes.get(0, ()))
    for are_headings, same in groupby(groups, key=lambda group: _is_heading(group, body_size)):
        stretch = list(same)
        depths = iter([] if are_headings else find_list_depths([g for g in stretch if isinstance(g, list)]))
        for group in stretch:
            if isinstance(group, PdfTable):
                yield finish_table(group, joiner)
            else:
                role, depth = Role.HEADING if are_headings else Role.BODY, next(depths, None)
                if text := joiner.join(group):
                    yield Paragraph(text, role, indent=depth)
            for item in group if isinstance(group, list) else [group]:
                yield from (
                    Paragraph(joiner.join(note), Role.FOOTNOTE) for note in footnotes.get(id(item), ())
                )
