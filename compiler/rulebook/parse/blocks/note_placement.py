"""Puts each footnote with the paragraph or the table that carries its mark.

`place_text_notes` moves the notes on running text while they are still blocks. `NotePlacer` places the notes
on tables later, when their provisions are known.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from rulebook.language.structure.labels import read_top_label
from rulebook.language.text.footnotes import (
    SUPERSCRIPTS,
    USUAL_POWERS,
    marks_in,
    marks_in_prose,
    may_be_exponent,
    may_have_marks,
    split_note,
)
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Grid, Part, Passage, passages_of
from rulebook.model.reading.blocks import Block, Paragraph, Role, TableBlock, map_texts, texts_of
from rulebook.model.reading.marked_text import ANY_DELETION, RAISED, MarkedText
from rulebook.parse.blocks.passages import normalise
from rulebook.parse.blocks.table_notes import (
    CAPTION_LINES,
    has_plain_paragraph,
    mark_table_notes,
    sides_with_note_marks,
    split_notes,
)

_LETTER_MARK = lazy_regex(r"\(?(?P<letters>[a-pr-z]|[ivx]{2,6})\)?")  # Word numbers endnotes i, ii, iii
_TYPED_NOTE = lazy_regex(r"(?:[⁰¹²³⁴⁵⁶⁷⁸⁹]+(?:[⁾)] ?| )|⁽\w+⁾ ?|[*†‡]{1,4} ?)\S")


def place_text_notes(blocks: Sequence[Block]) -> list[Block]:
    """Return the blocks with their footnotes marked, and each note on running text below its paragraph."""
    blocks = mark_table_notes(_convert_letter_marks(blocks))
    if not any(isinstance(block, Paragraph) and _may_be_note(block) for block in blocks):
        return blocks
    carriers: dict[str, list[int]] = defaultdict(list)  # of each mark that has had no note yet
    placed: list[list[Block]] = [[] for _ in blocks]  # what stands in each block's place
    anchors: list[int] = []
    powers: set[tuple[int, str]] = set()  # the blocks in which a mark may be an exponent
    for index, block in enumerate(blocks):
        if not (isinstance(block, Paragraph) and _is_note(blocks, index, carriers)):
            placed[index].insert(0, block)
            anchors = []
            for mark, is_sure in _find_marks(block).items():
                carriers[mark].append(index)
                powers |= set() if is_sure else {(index, mark)}
            continue
        notes = split_notes(block.text)
        places = []
        for note in notes:
            mark = _mark_of(note)
            if mark:
                cited = carriers.pop(mark, [])
                anchors = _find_anchors(blocks, [at for at in cited if (at, mark) not in powers] or cited)
            places.append(anchors)
        if block.role is Role.FOOTNOTE and not any(places):
            placed[index].append(block)
            continue
        for note, own in zip(notes, places, strict=True):
            for anchor in own or [index]:
                placed[anchor].append(replace(block, text=note, role=Role.FOOTNOTE))
    return [block for group in placed for block in group]


def _convert_letter_marks(blocks: Sequence[Block]) -> Sequence[Block]:
    """Write a raised letter as a mark, "⁽ᵃ⁾", if a note starts with it. Others are in "1st" or "§ 17a"."""
    starts = (b.text for b in blocks if isinstance(b, Paragraph) and b.text and b.text.marks[0] & RAISED)
    runs = (_LETTER_MARK.fullmatch(text.text[: text.spans(RAISED)[0][1]].strip()) for text in starts)
    names = {run["letters"] for run in runs if run}

    def convert_marks(text: MarkedText) -> MarkedText:
        for start, end in reversed(text.spans(RAISED)):
            found = _LETTER_MARK.fullmatch(text.text[start:end].rstrip())
            if found and found["letters"] in names:
                mark = text.stand_in(start, f"⁽{found['letters'].translate(SUPERSCRIPTS)}⁾")
                text = text.slice(0, start) + mark + text.slice(start + found.end())
        return text

    return [map_texts(block, convert_marks) for block in blocks] if names else blocks


def _find_marks(block: Block) -> dict[str, bool]:
    """Find the marks on either side of a block, each with whether it is surely no exponent."""
    sides = sides_with_note_marks(texts_of([block]))
    if isinstance(block, TableBlock):
        return {mark: True for side in sides for mark in marks_in(side)}
    found = {
        (mark, mark not in USUAL_POWERS or not may_be_exponent(side, at))
        for side in sides
        for at, mark in marks_in_prose(side)
    }
    return dict(sorted(found))


def _mark_of(note: MarkedText) -> str:
    return split_note((note.without(ANY_DELETION).strip() or note).text)[0]


def _may_be_note(paragraph: Paragraph) -> bool:
    return paragraph.role is Role.FOOTNOTE or may_have_marks(paragraph.text.slice(0, 1))


def _is_note(blocks: Sequence[Block], index: int, carriers: dict[str, list[int]]) -> bool:
    """Tell whether a block is a note.

    One typed as text needs a mark that running text awaits, and must be no bullet or first sentence.
    """
    block = blocks[index]
    assert isinstance(block, Paragraph)
    if block.role is not Role.BODY or not carriers or not _may_be_note(block):
        return block.role is Role.FOOTNOTE
    note = normalise(block.text, is_note=True)
    mark = _mark_of(note)
    if not (_TYPED_NOTE.match(note.text) and _find_anchors(blocks, carriers.get(mark, []))):
        return False
    above, *below = (
        b.text.text if isinstance(b, Paragraph) else "" for b in blocks[index - 1 : index + 2 : 2]
    )
    is_listed = above.endswith(":") or any(split_note(text)[0] == mark for text in (above, *below))
    return not (is_listed or (read_top_label(above) and not above.rstrip("⁰¹²³⁴⁵⁶⁷⁸⁹*†‡⁾").endswith(".")))


def _find_anchors(blocks: Sequence[Block], carriers: list[int]) -> list[int]:
    """Find the blocks that a note is to follow. One that only tables cite is left to `NotePlacer`."""
    if all(isinstance(blocks[at], TableBlock) for at in carriers):
        return []
    return list(dict.fromkeys(_find_captioned_table(blocks, at) or at for at in carriers))


def _find_captioned_table(blocks: Sequence[Block], caption: int) -> int | None:
    """Find the table that a paragraph is the caption of. A note on the caption must not part the two."""
    lines = 0
    for at in range(caption + 1, len(blocks)) if isinstance(blocks[caption], Paragraph) else ():
        block = blocks[at]
        if isinstance(block, TableBlock):
            return at
        if block.role is not Role.FOOTNOTE and (
            (lines := lines + 1) >= CAPTION_LINES or not has_plain_paragraph([block])
        ):
            break
    return None


@dataclass(eq=False)
class _CitingTable:
    """A table that may cite notes, and the parts of the provision in which it stands."""

    parts: list[Part]
    caption: list[Passage]
    grid: Grid
    noted: set[str] = field(default_factory=set)
    marks: set[str] | None = None

    def awaits(self, mark: str) -> bool:
        if self.marks is None:
            texts = (passage.text for passage in (*self.caption, *passages_of([self.grid])))
            self.marks = {each for text in texts for each in marks_in(text)}
        return mark in self.marks and mark not in self.noted


class NotePlacer:
    """Remembers the tables of a text, since a note can come pages after the one that cites it."""

    def __init__(self) -> None:
        self._tables: list[_CitingTable] = []

    def add_table(self, grid: Grid, parts: list[Part], heading: Passage | None) -> None:
        above = [
            part for part in parts[-CAPTION_LINES - 1 :] if isinstance(part, Passage) and not part.footnote
        ]
        self._tables.append(_CitingTable(parts, [heading or Passage(), *above], grid))

    def place(self, note: Passage, current: list[Part]) -> bool:
        """Put the note in each earlier provision whose table awaits it. Tell whether `current` needs it."""
        mark, last = split_note(note.text)[0], current[-1] if current else None
        if not mark and isinstance(last, Passage) and last.footnote and self._is_in(current):
            # The second paragraph of a note would have no mark to be found by.
            current[-1] = replace(Passage.concat((last, Passage(" "), note)), footnote=True)
            return False
        tables = [table for table in self._tables if mark and table.awaits(mark)]
        if any(mark in table.noted for table in self._tables):
            # The numbers start again, so the tables that have had their notes get no more.
            self._tables = [table for table in self._tables if not table.noted or table in tables]
        for table in tables:
            table.noted.add(mark)
        earlier = {id(table.parts): table.parts for table in tables if table.parts is not current}
        for parts in earlier.values():
            parts.insert(_index_after_last_table(parts), note)
        return not tables or any(table.parts is current for table in tables)

    def _is_in(self, parts: list[Part]) -> bool:
        return bool(self._tables) and self._tables[-1].parts is parts


def _index_after_last_table(parts: Sequence[Part]) -> int:
    """Return the index after the last table and the notes that it has."""
    ends = (
        at for at, p in enumerate(parts, 1) if isinstance(p, Grid) or (isinstance(p, Passage) and p.footnote)
    )
    return max(ends)
