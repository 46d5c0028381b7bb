"""The parts of a document (head, a piece for each book, close), and where its text starts and ends."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from rulebook.language.documents import dating_words, frame_words, title_words
from rulebook.language.structure.labels import (
    ProvisionLabel,
    read_item_labels,
    read_top_label,
    reads_as_heading,
)
from rulebook.language.structure.structure_words import PREAMBLE
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.reading.blocks import Block, Paragraph, Role, TableBlock
from rulebook.model.reading.marked_text import MarkedText
from rulebook.parse.blocks.legend import is_legend
from rulebook.parse.blocks.lines import line_of, new_side_of
from rulebook.parse.blocks.passages import is_omission
from rulebook.parse.blocks.table_notes import mark_table_notes
from rulebook.parse.frame.dates import read_signing_date
from rulebook.parse.provisions.outline import find_outline, text_after_label

_EXECUTION_CUES = Vocabulary("document_parts").listed("EXECUTION_CUE")
_LONGEST_HEAD = 250  # paragraphs
_LONGEST_MASTHEAD = 6  # paragraphs
_LONGEST_CLOSE = 45  # paragraphs, from the execution clause to the last signature


@dataclass
class DocumentPiece:
    """An amending article, an attachment, or all of a document that has neither."""

    number: str = ""
    heading: str = ""
    blocks: list[Block] = field(default_factory=list)
    book: str = ""  # the one that its first sentence cites, where no heading can name it
    is_foreign: bool = False  # a new law or a formality, which says nothing of the books that are amended


@dataclass
class DocumentLayout:
    """A document cut into its parts."""

    head: list[Block] = field(default_factory=list)
    pieces: list[DocumentPiece] = field(default_factory=list)
    commencement: list[Block] = field(default_factory=list)  # the article on taking effect
    tail: list[Block] = field(default_factory=list)
    skipped: list[DocumentPiece] = field(default_factory=list)  # articles that amend nothing
    is_by_section: bool = False  # the ordinance calls its own articles § 1 and § 2


def read_heading_label(line: str) -> ProvisionLabel | None:
    """Read the label of a line that is a heading, such as "Anhang zu Artikel 1"."""
    label = read_top_label(line)
    rest = text_after_label(line, label) if label else ""
    is_annex = label and label.kind is Kind.APPENDIX and frame_words.OF_AN_ARTICLE.match(rest)
    return label if is_annex or reads_as_heading(rest) else None


def split_close(blocks: Sequence[Block]) -> tuple[list[Block], list[Block]]:
    """Return the text, with any appendices that follow the signatures, and the close."""
    lines = [block.text.text if isinstance(block, Paragraph) else "" for block in blocks]
    for start in range(find_body_start(blocks), len(lines)):
        line = lines[start]
        may_execute = any(map(line.__contains__, _EXECUTION_CUES))
        if not (
            (may_execute and frame_words.EXECUTED.search(line))
            or read_signing_date(line)
            or frame_words.FAREWELL.match(line)
        ):
            continue
        labels = ((i, read_heading_label(lines[i])) for i in range(start + 1, len(lines)))
        listed = (i for i in range(start, len(lines)) if frame_words.CITED_ACTS.fullmatch(lines[i]))
        # From there on, the gazette lists the acts of the Union that are cited.
        last = next(listed, len(lines))
        end, label = next(((i, found) for i, found in labels if found and i < last), (last, None))
        if end - start <= _LONGEST_CLOSE and (label is None or label.kind is Kind.APPENDIX):
            return [*blocks[:start], *blocks[end:last]], list(blocks[start:end])
    return list(blocks), []


def drop_revision_history(blocks: Sequence[Block]) -> Sequence[Block]:
    """Drop a table of earlier amendments from the front matter, since its dates are not this document's."""
    for index, (block, below) in enumerate(pairwise(blocks[:_LONGEST_HEAD])):
        if isinstance(below, TableBlock) and dating_words.REVISION_HISTORY.fullmatch(line_of(block)):
            rest = blocks[index + 2 :]
            if rest and line_of(rest[0])[:1].islower():  # its last row runs on over a page break
                rest = rest[find_body_start(rest) :]
            return blocks if find_outline(blocks[:index]) else [*blocks[:index], *rest]
    return blocks


def find_body_start(blocks: Sequence[Block]) -> int:
    """Find where the rule text begins: at the first label or omission, or after the words that order it."""
    head = tuple(blocks[:_LONGEST_HEAD])
    # A table may be too long to keep in the cache.
    has_table = any(isinstance(block, TableBlock) for block in head)
    start = _find_start_in_head.__wrapped__(head) if has_table else _find_start_in_head(head)
    tables = (
        index
        for index, block in enumerate(blocks)
        if not isinstance(block, Paragraph) and not is_legend(block)
    )
    return next(tables, len(blocks)) if start is None else start


@lru_cache(maxsize=2)  # several steps ask in turn
def _find_start_in_head(head: tuple[Block, ...]) -> int | None:
    sides = [new_side_of(block) for block in mark_table_notes(head)]
    for index, (above, block) in enumerate(pairwise(sides[:_LONGEST_MASTHEAD]), 1):
        name, line = line_of(above), line_of(block)
        if len(name) < 60 and frame_words.GAZETTE.search(name) and title_words.MASTHEAD.fullmatch(line):
            sides[index] = Paragraph(MarkedText())  # "Teil I" is the gazette's
    outline = find_outline(sides)
    ordered = None
    for index, block in enumerate(sides):
        line = "" if isinstance(block, Paragraph) and block.role is Role.FOOTNOTE else line_of(block)
        labels = read_item_labels(line)
        is_title = labels and title_words.AMENDING_TITLE.match(line[labels[0].end :].strip())
        if is_omission(line) or PREAMBLE.fullmatch(line) or (index in outline and not is_title):
            return index
        if labels and not is_title and (not outline or ordered is not None):
            return index if ordered is None else ordered
        if ordered is None and not outline and frame_words.ORDERS.search(line[-200:]):
            ordered = index + 1
    return ordered
