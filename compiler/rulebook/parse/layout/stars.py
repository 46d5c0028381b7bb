"""Reads rows of stars, which are omissions in an excerpt and ornaments in a whole text."""

from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise

from rulebook.language.dates.whole_dates import find_dates
from rulebook.language.documents import title_words
from rulebook.language.structure.labels import (
    ProvisionLabel,
    is_next_item,
    is_next_top_label,
    read_item_labels,
)
from rulebook.language.structure.structure_words import STARS
from rulebook.model.address import Kind
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import OMISSION
from rulebook.model.reading.blocks import Block, Paragraph, TableBlock, texts_of
from rulebook.model.reading.marked_text import MarkedText
from rulebook.parse.blocks.legend import is_legend
from rulebook.parse.blocks.lines import line_of
from rulebook.parse.layout.parts import find_body_start
from rulebook.parse.provisions.outline import find_outline

_STARS = lazy_regex(STARS)


def drop_star_rows(blocks: Sequence[Block]) -> list[Block]:
    return [block for block in blocks if not _read_star_row(block)]


def convert_star_rows(blocks: Sequence[Block]) -> list[Block]:
    """Turn each row of stars into "[...]". One above the title, the date or the legend moves below them."""
    plain = drop_star_rows(blocks)
    if len(plain) == len(blocks):
        return plain
    head = plain[: find_body_start(plain)]
    frame_end = max((index + 1 for index, block in enumerate(head) if _is_frame(block)), default=0)
    omissions: dict[int, Block] = {}  # by the index of the block below
    passed = 0
    for index, block in enumerate(blocks):
        if stars := _read_star_row(block):
            omissions[max(index - passed, frame_end)] = Paragraph(stars.stand_in(0, OMISSION))
            passed += 1
    for index in sorted(omissions, reverse=True):
        plain.insert(index, omissions[index])
    return plain


def skips_labels_at_stars(blocks: Sequence[Block]) -> bool:
    """Tell whether the numbering skips where a row of stars stands."""
    rows = [index for index, block in enumerate(blocks) if _read_star_row(block)]
    if not rows:
        return False
    outline = find_outline(blocks)
    latest: dict[Kind, ProvisionLabel] = {}
    for start, end in pairwise([-1, *outline]):
        label = outline[end]
        is_counted = label.kind not in (Kind.DIVISION, Kind.APPENDIX)
        is_below_stars = bisect(rows, start) < bisect(rows, end)
        if is_counted and is_below_stars and not is_next_top_label(latest.get(label.kind), label):
            return True
        latest[label.kind] = label
    for row in rows:
        labels = read_item_labels(line_of(blocks[row + 1])) if row + 1 < len(blocks) else []
        start = max((index for index in outline if index < row), default=0)
        above = [None, *(label for block in blocks[start:row] for label in read_item_labels(line_of(block)))]
        if labels and row + 1 not in outline and not any(is_next_item(a, b) for a in above for b in labels):
            return True
    return False


def _read_star_row(block: Block) -> MarkedText | None:
    """Return the text of a block that is a row of stars. Tabs between them make it a table."""
    if isinstance(block, TableBlock) and len(block.rows) > 1:
        return None
    text = block.text if isinstance(block, Paragraph) else MarkedText.concat(texts_of([block]))
    return text if _STARS.fullmatch(text.text) else None


def _is_frame(block: Block) -> bool:
    line = line_of(block)
    return is_legend(block) or bool(title_words.KIND_OF_BOOK.search(line) or next(find_dates(line), None))
