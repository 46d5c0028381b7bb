"""Assembles the pages of a PDF into one `Reading`."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from rulebook.model.blocks import Block, Paragraph, Reading, Role, SourceMap, UnreadPart, texts_of
from rulebook.read.digits import OTHER_BOX, question_numbers
from rulebook.read.pdf.layout.breaks import group_lines
from rulebook.read.pdf.layout.columns import Gutters, find_regions, usual_gutter
from rulebook.read.pdf.layout.contents import remove_contents
from rulebook.read.pdf.layout.defects import defect_notices, refuse_without_text
from rulebook.read.pdf.layout.footnotes import split_footnotes
from rulebook.read.pdf.layout.furniture import take_furniture
from rulebook.read.pdf.layout.habits import Habits
from rulebook.read.pdf.layout.hyphens import Joiner
from rulebook.read.pdf.layout.indents import list_depths
from rulebook.read.pdf.layout.line_numbers import remove_line_numbers
from rulebook.read.pdf.layout.ruled import take_ruled_tables
from rulebook.read.pdf.layout.sheets import Column, DraftTable, Item, Line, Sheet
from rulebook.read.pdf.layout.tables import finish_table, join_tables
from rulebook.read.pdf.layout.unruled import lines_and_tables
from rulebook.read.pdf.layout.wording import ends_sentence
from rulebook.read.pdf.messages import Page

# "Tier 1 500". A number that starts its paragraph is a label, and "000" is no number of its own.
_BEFORE_THOUSANDS = re.compile(r"\d(?<=...)[ ](?=[1-9]\d\d(?!\d))")

Group = list[Line] | DraftTable
Footnotes = dict[int, list[list[Line]]]  # by the id of the last item above them, or 0


def assemble(pages: list[Page], title: str, *, is_damaged: bool = False) -> Reading:
    refuse_without_text(pages)
    starts = (0, *accumulate(len(page.text) for page in pages[:-1]))
    drafts = [Sheet(page, start) for page, start in zip(pages, starts, strict=True)]
    remove_line_numbers(drafts)
    furniture = take_furniture(drafts, _body_size(drafts))
    remove_contents(drafts)
    joiner = Joiner([draft.text_of(span) for draft in drafts for span in draft.spans])
    body_size = _body_size(drafts)
    items, footnotes = _in_reading_order(drafts, body_size)
    metrics = Habits(items, body_size)
    groups = list(group_lines(_with_joined_tables(items, footnotes), metrics))
    blocks = tuple(_blocks(groups, footnotes, joiner, body_size))
    boxes = b"".join(page.packed_boxes for page in pages)
    source_map = SourceMap("page", starts, boxes, tuple(page.shown_size for page in pages))
    placed = list(zip(pages, starts, strict=True))
    style_breaks = {start + at: cause for page, start in placed for at, cause in page.style_breaks.items()}
    style_breaks |= _seams_at_gaps(blocks, drafts, starts)
    caveats = {start + at: cause for page, start in placed for at, cause in page.caveats.items()}
    notices = (
        *defect_notices(pages, is_damaged),
        *question_numbers(blocks, source_map, style_breaks, caveats),
    )
    return Reading("pdf", blocks, source_map, tuple(furniture), notices, {"title": title} if title else {})


def _seams_at_gaps(
    blocks: Sequence[Block], drafts: list[Sheet], starts: Sequence[int]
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
    return dict.fromkeys(spans.intersection(found), OTHER_BOX)


def _body_size(drafts: list[Sheet]) -> float:
    sizes: Counter[float] = Counter()
    for draft in drafts:
        for span in draft.spans:
            # Running text says more than the cells of a long table in small print.
            sizes[round(span.size, 1)] += (span.end - span.start) ** 2
    return max(sizes, key=lambda size: sizes[size], default=10)


def _in_reading_order(drafts: list[Sheet], body_size: float) -> tuple[list[Item], Footnotes]:
    items: list[Item] = []
    translation: list[Item] = []  # a right-hand language waits until the left-hand one is through
    footnotes: Footnotes = defaultdict(list)
    last_note: list[Line] = []
    usual, gutter = usual_gutter(drafts), None
    for draft in drafts:
        tables, ruled_gutter = take_ruled_tables(draft, gutter is not None)
        for region in find_regions([*draft.spans, *tables], draft, Gutters(usual, gutter, ruled_gutter)):
            column = Column(draft.page.number, draft.page.width, region.is_whole_page, region.shift)
            is_open = bool(last_note) and last_note[-1].column.page == draft.page.number - 1
            if not region.translation:
                items += translation
                translation = []
            body = translation if region.translation == "right" else items
            for stretch in split_footnotes(region.rows, draft, column, body_size, is_open):
                body += lines_and_tables(stretch.rows, draft, column)
                last_note += stretch.rest_of_note
                if stretch.notes:
                    footnotes[id(body[-1]) if body else 0] += stretch.notes
                    last_note = stretch.notes[-1]
            gutter = region.gutter if region.translation else None
    return items + translation, footnotes


def _with_joined_tables(items: list[Item], footnotes: Footnotes) -> list[Item]:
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
    if isinstance(group, DraftTable) or len(group) > 5:
        return False
    is_larger = group[0].size > 1.12 * body_size and not ends_sentence(group[-1].text.text)
    return is_larger or all(line.bold for line in group)


def _blocks(groups: list[Group], footnotes: Footnotes, joiner: Joiner, body_size: float) -> Iterator[Block]:
    yield from (Paragraph(joiner.join(note), Role.FOOTNOTE) for note in footnotes.get(0, ()))
    for are_headings, same in groupby(groups, key=lambda group: _is_heading(group, body_size)):
        stretch = list(same)
        depths = iter([] if are_headings else list_depths([g for g in stretch if isinstance(g, list)]))
        for group in stretch:
            if isinstance(group, DraftTable):
                yield finish_table(group, joiner)
            else:
                role, depth = Role.HEADING if are_headings else Role.BODY, next(depths, None)
                if text := joiner.join(group):
                    yield Paragraph(text, role, indent=depth)
            for item in group if isinstance(group, list) else [group]:
                yield from (
                    Paragraph(joiner.join(note), Role.FOOTNOTE) for note in footnotes.get(id(item), ())
                )
