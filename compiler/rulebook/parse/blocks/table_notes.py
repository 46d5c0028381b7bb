"""Tells the notes below a table from numbered provisions."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.structure.labels import read_item_labels, read_top_label
from rulebook.language.structure.structure_words import NOTES
from rulebook.language.text.footnotes import marks_in, may_have_marks, raise_digits, split_note
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, Paragraph, Role, TableBlock, map_texts, texts_of
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, RAISED, MarkedText
from rulebook.parse.blocks.passages import is_omission, normalise

_NEXT_NOTE = lazy_regex(r"(?<=\. )(?:[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}|\*{2,4}) (?=[A-ZÄÖÜ])")
_BRACKETED = lazy_regex(r"\d\d?\)")
_FIGURE_WITH_MARK = lazy_regex(r"[^(\d]{0,6}\d[^(]{0,24} (?P<mark>\d\d?\))")  # 0,90 EUR 2)
CAPTION_LINES = 4  # above a table, whose marks count as the table's
_REMARKS = 2  # that may stand between a table and its notes


class _Opening(NamedTuple):
    """How a paragraph starts, if it may be a note."""

    at: int  # among the blocks
    mark: str
    shape: str  # of a number on the line, as an item has it: "1.", "(1)". Empty for a raised number or star.


def mark_table_notes(blocks: Sequence[Block]) -> list[Block]:
    """Return the blocks with the role of a footnote on each note below a table."""
    if not any(isinstance(block, TableBlock) for block in blocks):
        return list(blocks)
    blocks = _raise_typed_marks(blocks)
    notes = _NoteFinder(blocks).notes
    return [
        replace(block, role=Role.FOOTNOTE) if index in notes and isinstance(block, Paragraph) else block
        for index, block in enumerate(blocks)
    ]


def _raise_typed_marks(blocks: Sequence[Block]) -> Sequence[Block]:
    """Raise the "1)" after a figure in a cell, if a paragraph starts with the same mark."""
    openings = (_BRACKETED.match(block.text.text) for block in blocks if isinstance(block, Paragraph))
    marks = {opening[0] for opening in openings if opening}

    def raise_mark(text: MarkedText) -> MarkedText:
        found = _FIGURE_WITH_MARK.fullmatch(text.text) if text.text.endswith(")") else None
        return (
            text.with_marks(RAISED, start=found.start("mark")) if found and found["mark"] in marks else text
        )

    return [
        map_texts(block, raise_mark) if marks and isinstance(block, TableBlock) else block for block in blocks
    ]


def sides_with_note_marks(texts: Iterable[MarkedText]) -> Iterator[str]:
    """Yield the new and the old side of each text that may carry a footnote's mark."""
    for text in filter(may_have_marks, texts):
        yield from (normalise(text.without(flags)).text for flags in (ANY_DELETION, ANY_INSERTION))


def _find_note_marks(texts: Iterable[MarkedText]) -> set[str]:
    return {mark for side in sides_with_note_marks(texts) for mark in marks_in(side)}


class _NoteFinder:
    """Goes through the blocks once, and collects the indexes of the notes in `notes`."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        self.notes: set[int] = set()
        self.awaited: set[str] = set()  # the marks of this section's tables that have no note yet
        self.unread: list[Block] = []  # tables and captions, which are searched only if a note may follow
        self.last_items: dict[str, int] = {}  # of each list of provisions in this section, by its shape
        self.chapter = 0
        self.is_excerpt = False  # something is omitted in this section, perhaps the start of a list
        since_table = _REMARKS + 1
        for index, block in enumerate(blocks):
            if isinstance(block, TableBlock):
                above = blocks[max(0, index - CAPTION_LINES) : index]
                self.unread += [block, *(b for b in above if _may_be_caption(b))]
                since_table = 0
            elif block.role is Role.FOOTNOTE:
                self._take_notes([index])
            elif index not in self.notes and (self.unread or self.awaited):
                self._take_notes(self._find_notes_at(index, is_below_table=since_table <= _REMARKS))
            if isinstance(block, Paragraph) and index not in self.notes:
                since_table = self._pass_paragraph(block, since_table)

    def _text(self, index: int) -> str:
        block = self.blocks[index] if index < len(self.blocks) else None
        if not isinstance(block, Paragraph):
            return ""
        return normalise(block.text.without(ANY_DELETION).strip() or block.text, is_note=True).text

    def _read_opening(self, index: int) -> _Opening | None:
        text = self._text(index)
        mark, words = split_note(text)
        if not (mark and words):
            return None
        shape = re.sub(r"\d+", "1", text[: len(text) - len(words)].strip())
        return _Opening(index, mark, shape if "1" in shape else "")

    def _collect_awaited_marks(self) -> set[str]:
        self.awaited |= _find_note_marks(texts_of(self.unread))
        self.unread = []
        return self.awaited

    def _take_notes(self, indices: Sequence[int]) -> None:
        self.notes.update(indices)
        if indices:
            notes = (note for text in texts_of(self.blocks[i] for i in indices) for note in split_notes(text))
            self._collect_awaited_marks().difference_update(split_note(note.text)[0] for note in notes)

    def _pass_paragraph(self, paragraph: Paragraph, since_table: int) -> int:
        """Follow the numbering through a paragraph. Return how far below a table the next one is."""
        text = paragraph.text.without(ANY_DELETION).strip().text
        if len(text) < 30 and is_omission(normalise(paragraph.text).text):
            self.is_excerpt = True
            return _REMARKS + 1
        if NOTES.fullmatch(text):
            return 0
        top, items = read_top_label(text), read_item_labels(text)
        if top and (not items or paragraph.role is Role.HEADING):
            self.awaited, self.unread, self.last_items, self.is_excerpt = set(), [], {}, False
            chapter = top.value.partition(".")[0]
            self.chapter = int(chapter) if top.style in ("1", "1.") and chapter.isdecimal() else 0
        elif items and (number := re.match(r"\d+", items[0].value)):
            self.last_items[items[0].style] = int(number[0])
        is_remark = not (top or items or text.endswith(":") or paragraph.role is Role.HEADING)
        return since_table + 1 if is_remark else _REMARKS + 1

    def _find_notes_at(self, start: int, is_below_table: bool) -> range:
        """Find the notes that start here: a run with some awaited mark, less the provisions at its end."""
        first = self._read_opening(start)
        if not first or (not is_below_table and (first.shape or self._numbers_a_sentence(first))):
            return range(0)
        run = list(self._read_run(start))
        numbered = [each for each in run if each.shape]
        if numbered and (not is_below_table or not self._opens_notes(numbered[0])):
            run = run[: run.index(numbered[0])]
        awaited = self._collect_awaited_marks() - {each.mark for each in run if not each.shape}
        cited = [at for at, each in enumerate(run) if each.mark in (awaited if each.shape else self.awaited)]
        if not cited:
            return range(0)
        end = cited[-1] + 1
        has_numbers = any(run[at].shape for at in cited)
        while end < len(run) and (not run[end].shape or (has_numbers and self._is_unused_note(run[end]))):
            end += 1
        return range(start, run[end - 1].at + 1)

    def _read_run(self, index: int) -> Iterator[_Opening]:
        """Yield openings while their numbers rise and keep their shape. A note may have two paragraphs."""
        last: _Opening | None = None
        while True:
            opening = self._read_opening(index)
            if not opening and last and has_plain_paragraph(self.blocks[index : index + 1]):
                opening = self._read_opening(index + 1)
            if not opening or (opening.shape and _is_heading(self.blocks[opening.at])):
                return
            if (
                opening.shape
                and last
                and (opening.shape != last.shape or int(opening.mark) <= int(last.mark))
            ):
                return
            yield opening
            last, index = opening if opening.shape else last, opening.at + 1

    def _numbers_a_sentence(self, opening: _Opening) -> bool:
        """Tell whether a raised number is that of a sentence, which has no space after it."""
        text = self._text(opening.at)
        return opening.mark.isdecimal() and not text[: len(text) - len(split_note(text)[1])].endswith(" ")

    def _goes_on_with_list(self, opening: _Opening) -> bool:
        before = (self.last_items.get(opening.shape), self.chapter if opening.shape in ("1", "1.") else 0)
        return int(opening.mark) - 1 in filter(None, before)

    def _is_provision(self, opening: _Opening) -> bool:
        """Tell whether it goes on with a list above the table, and no later paragraph does so instead."""
        if not self._goes_on_with_list(opening):
            return False
        for index in count(opening.at + 1):
            later = self._read_opening(index)
            if not later or later.mark == "1":
                break
            if (later.mark, later.shape) == (opening.mark, opening.shape):
                return False
        return True

    def _opens_notes(self, opening: _Opening) -> bool:
        """Tell whether it may be the first note. In an excerpt, "(3)" is taken for the next paragraph."""
        return opening.mark == "1" or not (self.is_excerpt or self._is_provision(opening))

    def _is_unused_note(self, opening: _Opening) -> bool:
        below = self.blocks[opening.at + 1 : opening.at + 2]
        leads_on = any(isinstance(block, TableBlock) for block in below) or self._text(opening.at)[-1] == ":"
        return not (self.is_excerpt or leads_on or self._is_provision(opening))


def _is_heading(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.role is Role.HEADING


def _may_be_caption(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.role is not Role.FOOTNOTE


def has_plain_paragraph(blocks: Sequence[Block]) -> bool:
    """Tell whether any block is body text that has no label and is no omission."""
    return any(
        isinstance(block, Paragraph)
        and block.role is Role.BODY
        and not (
            read_top_label(text := block.text.text)
            or read_item_labels(text)
            or is_omission(normalise(block.text).text)
        )
        for block in blocks
    )


def split_notes(text: MarkedText) -> list[MarkedText]:
    """Return each note of a paragraph, normalised. Several notes can reach us as one paragraph."""
    text = raise_digits(text)
    edges = sorted({0, len(text), *(found.start() for found in _NEXT_NOTE.finditer(text.text))})
    notes = (normalise(text.slice(start, end).strip(), is_note=True) for start, end in pairwise(edges))
    return [note for note in notes if note]
