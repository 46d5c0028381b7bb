"""Finds and applies the legend, which says what a document's marks mean.

Once it is applied, the only marks of change are insertions and deletions.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.amendments import legend_words
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, BlockRow, Paragraph, TableBlock, map_texts, texts_of
from rulebook.model.reading.marked_text import (
    ANY_DELETION,
    COLOUR_BITS,
    DELETED,
    INSERTED,
    RAISED,
    STRUCK,
    UNDERLINED,
    Colour,
    MarkedText,
)
from rulebook.parse.blocks.passages import is_omission

_WORDS = Vocabulary("document_parts")
_RULE = lazy_regex(r"[*_=—–\- ]{3,}")
_SENTENCE_END = lazy_regex(r"[;.]")
_CLAUSE_END = lazy_regex(rf"[,/|]| {_WORDS.any_of('LEGEND_CONJUNCTION')} | (?={_WORDS.any_of('DELETIONS')})")
_BULLETS = "•●○◦▪■□‣"
_ITEM = lazy_regex(rf"\A[{_BULLETS}·*–—-] (?P<words>\S.*)")
_ITEM_IN_CELL = lazy_regex(rf"[{_BULLETS}] (?P<words>[^{_BULLETS}]+)")  # there a dash may be a minus
_LONGEST_LEGEND = 400
_WORDS_OF_A_KEY = 4
_LONGEST_TYPEFACE_LEGEND = 60


class Legend(NamedTuple):
    """What a legend says, and what it shows of this copy."""

    is_present: bool = False
    shows_underlining: bool = False  # it is underlined itself, so this copy has kept its underlining
    shows_striking: bool = False
    inserted_colour: int = 0
    deleted_colour: int = 0
    has_brackets: bool = False  # they hold the deletions
    inserts_by_typeface: bool = False


def is_legend(block: Block) -> bool:
    """Tell whether a block explains the marks, as "Insertions are underlined" does."""
    return _explains_marks(_short_text(block))


@lru_cache(maxsize=16384)  # several steps ask, and each edition repeats most of the one before
def _explains_marks(text: str) -> bool:
    if not any(map(text.lower().__contains__, legend_words.LEGEND_CUES)):
        return False
    if legend_words.MARKED_AS_FOLLOWS.search(text):
        return True
    if legend_words.OF_ORDERS.search(text) and not legend_words.OF_TEXT.search(text):
        return False
    is_underlined, is_struck = legend_words.UNDERLINING.search(text), legend_words.STRIKING.search(text)
    if (is_underlined and (is_struck or legend_words.INSERTIONS.search(text))) or (
        is_struck and legend_words.DELETIONS.search(legend_words.STRIKING.sub("", text))
    ):
        return True
    if not (_find_colours(text) or legend_words.BRACKETS.search(text) or legend_words.TYPEFACE.search(text)):
        return False
    said = _split_statements(text)
    inserted, deleted = said[legend_words.INSERTIONS], said[legend_words.DELETIONS]
    both = inserted + deleted
    is_terse = both.count(" ") <= _WORDS_OF_A_KEY  # "Green: added"
    if legend_words.CONDITION.search(both) or not (is_terse or legend_words.OF_TEXT.search(both)):
        return False
    return bool(
        _find_colours(inserted)
        or _find_colours(deleted)
        or legend_words.BRACKETS.search(deleted)
        or (len(text) < _LONGEST_TYPEFACE_LEGEND and legend_words.TYPEFACE.search(inserted))
    )


def is_ornament(block: Block) -> bool:
    """Tell whether a block is a row of asterisks or dashes that omits nothing."""
    text = block.text.text if isinstance(block, Paragraph) else ""
    return bool(_RULE.fullmatch(text)) and not is_omission(text)


def _short_text(block: Block) -> str:
    """Return the block's text if it is short enough for a legend, and else an empty string."""
    if isinstance(block, Paragraph):
        text = block.text.text
    else:
        rows = block.rows if len(block.rows) <= 4 else ()
        text = "; ".join(" ".join(cell.text.text for cell in row.cells) for row in rows)
    return text if len(text) <= _LONGEST_LEGEND else ""


def _split_statements(text: str) -> dict[re.Pattern[str], str]:
    """Return what a legend says of insertions, of deletions and of comments.

    A clause that names none of them goes with the one before it, or else with the one after it.
    """
    said = dict.fromkeys((legend_words.INSERTIONS, legend_words.DELETIONS, legend_words.COMMENTS), "")
    for sentence in _SENTENCE_END.split(text):
        subject, waiting = None, ""
        for clause in _CLAUSE_END.split(sentence):
            subject = next((each for each in said if each.search(clause)), subject)
            waiting += f"{clause.strip()}, "
            if subject:
                said[subject] += waiting
                waiting = ""
    return said


def _find_colours(text: str) -> list[int]:
    """Find the colours that a text names. Yellow is too pale for type, so it means a highlight."""
    names = [name for name, pattern in legend_words.COLOURS.items() if pattern.search(text)]
    return [Colour.HIGHLIGHT] if {"HIGHLIGHT", "YELLOW"} & set(names) else [Colour[name] for name in names]


def find_comment_colours(block: Block) -> list[int]:
    """Find the colours that a line in or beside a legend gives to comments."""
    return _find_colours(_split_statements(_short_text(block))[legend_words.COMMENTS])


def read_legend(blocks: Sequence[Block]) -> Legend:
    """Read the legend from blocks for which `is_legend` holds."""
    said = _split_statements("; ".join(map(_short_text, blocks)))
    inserted, deleted = said[legend_words.INSERTIONS], said[legend_words.DELETIONS]
    # Where the legend names a line as well, the line decides: colour is used for other things too.
    is_underlined = legend_words.UNDERLINING.search(inserted)
    is_struck = legend_words.STRIKING.search(deleted)
    inserted_colour = 0 if is_underlined else next(iter(_find_colours(inserted)), 0)
    has_brackets = bool(legend_words.BRACKETS.search(deleted))
    return Legend(
        bool(blocks),
        any(text.has(UNDERLINED | INSERTED) for text in texts_of(blocks)),
        has_brackets or has_marks(blocks, ANY_DELETION),
        inserted_colour,
        0 if is_struck else next(iter(_find_colours(deleted)), 0),
        has_brackets,
        not (is_underlined or inserted_colour) and bool(legend_words.TYPEFACE.search(inserted)),
    )


def apply_legend(blocks: Sequence[Block], legend: Legend) -> list[Block]:
    """Turn lines and colours into insertions and deletions.

    With no legend and no deletions, underlining is only emphasis.
    """
    underlining_counts = legend.is_present or _deletes_anything(blocks)
    ignored = 0 if underlining_counts else STRUCK
    meanings = bytes(_interpret_mark(mark & ~ignored, legend, underlining_counts) for mark in range(256))
    return [
        block
        if isinstance(block, Paragraph) and not block.text.has(0xFF)
        else _mark_bullets(map_texts(block, lambda text: _translate_marks(text, meanings)))
        for block in blocks
    ]


def mark_colour_as_inserted(text: MarkedText, colour: int) -> MarkedText:
    """Mark as inserted what has the colour and is not struck."""
    is_new = (mark & COLOUR_BITS == colour and not mark & ANY_DELETION for mark in range(256))
    return _translate_marks(text, bytes(mark | INSERTED * flag for mark, flag in enumerate(is_new)))


def _mark_bullets(block: Block) -> Block:
    """Give each bullet the mark of its line. Word processors draw no line under or through a bullet."""
    if isinstance(block, TableBlock):
        return map_texts(block, lambda text: _mark_bullets_in(text, _ITEM_IN_CELL))
    # Where the paragraph's end is tracked, its bullet may stay for the text that runs on.
    return block if block.end_mark else replace(block, text=_mark_bullets_in(block.text, _ITEM))


def _mark_bullets_in(text: MarkedText, pattern: re.Pattern[str]) -> MarkedText:
    for item in pattern.finditer(text.text) if text.has(INSERTED | DELETED) else ():
        words = text.slice(*item.span("words"))
        for flag in (INSERTED, DELETED):
            if not words.without(flag).text.strip():
                text = text.with_marks(add=flag, start=item.start(), end=item.start("words"))
    return text


def _deletes_anything(blocks: Sequence[Block]) -> bool:
    """Tell whether any text is deleted or struck. A line through a space alone is a dash that was drawn."""
    struck = (text.text[start:end] for text in texts_of(blocks) for start, end in text.spans(STRUCK))
    return has_marks(blocks, DELETED) or (has_marks(blocks, STRUCK) and any(map(str.strip, struck)))


def _translate_marks(text: MarkedText, meanings: bytes) -> MarkedText:
    marks = text.marks.translate(meanings)
    return text if marks == text.marks else replace(text, marks=marks)


def _interpret_mark(mark: int, legend: Legend, underlining_counts: bool) -> int:
    colour = mark & COLOUR_BITS
    meaning = mark & (INSERTED | DELETED | RAISED)
    if mark & STRUCK or (colour and colour == legend.deleted_colour):
        return meaning | DELETED
    is_underlined = mark & UNDERLINED and underlining_counts and not mark & DELETED
    return meaning | INSERTED if is_underlined or (colour and colour == legend.inserted_colour) else meaning


def has_marks(blocks: Iterable[Block], flags: int) -> bool:
    def row_has(row: BlockRow) -> bool:
        return bool(row.mark & flags) or any(cell.mark & flags or cell.text.has(flags) for cell in row.cells)

    return any(
        any(map(row_has, block.rows))
        if isinstance(block, TableBlock)
        else block.end_mark & flags or block.text.has(flags)
        for block in blocks
    )
