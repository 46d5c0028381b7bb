"""Reads rows of stars, which are omissions in an excerpt and ornaments in a whole text."""

import re
from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise

from rulebook.language import title_words
from rulebook.language.dates import find_dates
from rulebook.language.labels import Label, comes_after, follows, item_labels
from rulebook.language.structure_words import STARS
from rulebook.model.address import Kind
from rulebook.model.blocks import Block, Paragraph, Table, texts_of
from rulebook.model.marked import MarkedText
from rulebook.model.text import OMISSION
from rulebook.parse.legend import is_legend
from rulebook.parse.lines import line_of
from rulebook.parse.outline import find_outline
from rulebook.parse.sections import body_start

_STARS = re.compile(STARS)


def without_stars(blocks: Sequence[Block]) -> list[Block]:
    return [block for block in blocks if not _stars(block)]


def with_stars_omitting(blocks: Sequence[Block]) -> list[Block]:
    """Turn each row of stars into "[...]". One above the title, the date or the legend moves below them."""
    plain = without_stars(blocks)
    if len(plain) == len(blocks):
        return plain
    head = plain[: body_start(plain)]
    frame_end = max((index + 1 for index, block in enumerate(head) if _is_frame(block)), default=0)
    omissions: dict[int, Block] = {}  # by the index of the block below
    passed = 0
    for index, block in enumerate(blocks):
        if stars := _stars(block):
            omissions[max(index - passed, frame_end)] = Paragraph(stars.stand_in(0, OMISSION))
            passed += 1
    for index in sorted(omissions, reverse=True):
        plain.insert(index, omissions[index])
    return plain


def stars_hide_labels(blocks: Sequence[Block]) -> bool:
    """Tell whether the numbering skips where a row of stars stands."""
    rows = [index for index, block in enumerate(blocks) if _stars(block)]
    if not rows:
        return False
    outline = find_outline(blocks)
    latest: dict[Kind, Label] = {}
    for start, end in pairwise([-1, *outline]):
        label = outline[end]
        is_counted = label.kind not in (Kind.DIVISION, Kind.APPENDIX)
        is_below_stars = bisect(rows, start) < bisect(rows, end)
        if is_counted and is_below_stars and not comes_after(latest.get(label.kind), label):
            return True
        latest[label.kind] = label
    for row in rows:
        labels = item_labels(line_of(blocks[row + 1])) if row + 1 < len(blocks) else []
        start = max((index for index in outline if index < row), default=0)
        above = [None, *(label for block in blocks[start:row] for label in item_labels(line_of(block)))]
        if labels and row + 1 not in outline and not any(follows(a, b) for a in above for b in labels):
            return True
    return False


def _stars(block: Block) -> MarkedText | None:
    """Return the text of a block that is a row of stars. Tabs between them make it a table."""
    if isinstance(block, Table) and len(block.rows) > 1:
        return None
    text = block.text if isinstance(block, Paragraph) else MarkedText.concat(texts_of([block]))
    return text if _STARS.fullmatch(text.text) else None


def _is_frame(block: Block) -> bool:
    line = line_of(block)
    return is_legend(block) or bool(title_words.KIND_OF_BOOK.search(line) or next(find_dates(line), None))
