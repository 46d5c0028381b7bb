"""Turns the draft blocks of the Word, HTML and XML readers into finished blocks.

A draft's text still holds its tabs and line breaks, and has the number of a typeface in place of each origin.
Start at `finish_drafts`.
"""

import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise, repeat
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.blocks import (
    Block,
    Cell,
    Paragraph,
    Role,
    Row,
    SourceMap,
    Table,
    UnreadPart,
    map_texts,
    texts_of,
)
from rulebook.model.marked import ANY_DELETION, ANY_INSERTION, RAISED, MarkedText
from rulebook.read import limits, wording
from rulebook.read.characters import LINE_BREAK, cut_at, tidy
from rulebook.read.contents import without_contents
from rulebook.read.digits import question_numbers
from rulebook.read.faces import GAP, Faces, seams_and_doubts, settled
from rulebook.read.grid import SpanningCell, lay_out
from rulebook.read.indents import rank_indents
from rulebook.read.stacks import split_stack

_TABS = re.compile(r"\t[\t ]*")
_PROSE = 150  # characters


class Run(NamedTuple):
    """A piece of a draft's text with one mark and one typeface."""

    text: str
    mark: int = 0
    face: int = 0  # from `TypefaceTable.number`


class DraftParagraph(Paragraph, frozen=True):
    """A paragraph with the weight and the indent that it passes on to a table's cell."""

    is_bold: bool = False
    offset: int = 0  # of its first word, as `indents.py` measures it


class DraftCell(Struct, frozen=True):
    blocks: list[Block]
    columns: int = 1
    rows: int = 1
    mark: int = 0


DraftRow = tuple[list[DraftCell], int]  # the cells and the row's mark


def drafted(runs: Sequence[Run]) -> MarkedText:
    """Join runs into a draft's text."""
    text = "".join([run.text for run in runs])
    marks = b"".join([bytes((run.mark,)) * len(run.text) for run in runs])
    return MarkedText(text, marks, b"".join([_packed(run.face) * len(run.text) for run in runs]))


@lru_cache(maxsize=256)
def _packed(face: int) -> bytes:
    return MarkedText.run(" ", face).packed_origins


def is_worded(text: str, mark: int) -> bool:
    """Tell whether a run counts for the weight of its cell. Punctuation and footnote marks do not."""
    return not mark & RAISED and any(map(str.isalnum, text))


def shared_marks(text: MarkedText) -> int:
    """Return the marks of a change that every visible character has."""
    shared = (ANY_DELETION | ANY_INSERTION) if text.text.strip() else 0
    for piece, mark in text.runs():
        shared &= mark if piece.strip() else 0xFF
    return shared


def table_or_prose(rows: list[DraftRow]) -> list[Block]:
    """Return a table, or its paragraphs if it only frames text or sets labels beside their text."""
    filled = [[cell for cell in cells if _has_text(cell)] for cells, _ in rows]
    if not any(filled):
        return []
    if len(rows) == 1 == len(filled[0]) or any(_holds_page(cell) for cells in filled for cell in cells):
        return [block for cells in filled for cell in cells for block in cell.blocks]
    if all(map(_is_labelled_text, filled)) and any(len(cells) == 2 for cells in filled):
        return [block for cells in filled for block in _behind_label(cells)]
    if len({len(cells) for cells, _ in rows}) == 1 and all(
        cell.rows == 1 for cells, _ in rows for cell in cells
    ):
        # Rows of as many cells each are a plain table, however their borders were dragged about.
        rows = [([replace(cell, columns=1) for cell in cells], mark) for cells, mark in rows]
    return [
        lay_out(
            ([SpanningCell(_cell(cell), cell.columns, cell.rows) for cell in cells], mark)
            for row in rows
            for cells, mark in _paragraph_by_paragraph(row)
        )
    ]


def _cell(draft: DraftCell) -> Cell:
    text = cell_text(draft.blocks, "\n")
    filled = [block for block in draft.blocks if isinstance(block, Table) or block.text.text.strip()]
    if not filled or not isinstance(filled[0], DraftParagraph):
        return Cell(text, mark=draft.mark)
    is_bold = all(isinstance(block, DraftParagraph) and block.is_bold for block in filled)
    return Cell(text, mark=draft.mark, is_bold=is_bold, indent=filled[0].offset)


def cell_text(blocks: Iterable[Block], paragraph_end: str = GAP) -> MarkedText:
    """Join the texts of the blocks into one, as a cell holds them."""
    pieces = []
    for block in blocks:
        space = drafted([Run(paragraph_end, block.end_mark) if isinstance(block, Paragraph) else Run(GAP)])
        for text in texts_of([block]):
            pieces += [text, space]
    return MarkedText.concat(pieces[:-1])


def _has_text(cell: DraftCell) -> bool:
    return any(text.text.strip() for text in texts_of(cell.blocks))


def _holds_page(cell: DraftCell) -> bool:
    """Tell whether a cell holds a table and several paragraphs, and so only lays out a page."""
    return len(cell.blocks) > 2 and any(isinstance(block, Table) for block in cell.blocks)


def _is_labelled_text(cells: list[DraftCell]) -> bool:
    if len(cells) != 2:
        return len(cells) < 2
    is_labelled = wording.is_label(tidy(cell_text(cells[0].blocks)))
    return is_labelled and wording.has_words(cell_text(cells[1].blocks))


def _behind_label(cells: list[DraftCell]) -> list[Block]:
    blocks = [block for cell in cells[-1:] for block in cell.blocks]
    if len(cells) == 2:
        label = cell_text(cells[0].blocks)
        if isinstance(blocks[0], Paragraph):
            return [replace(blocks[0], text=label.joined(blocks[0].text)), *blocks[1:]]
        return [Paragraph(label), *blocks]
    return blocks


def _paragraph_by_paragraph(row: DraftRow) -> list[DraftRow]:
    """Split a row with two languages side by side into a row for each pair of paragraphs."""
    cells, mark = row
    columns = [[block for block in cell.blocks if _has_text(DraftCell([block]))] for cell in cells]
    if len(cells) != 2 or len(columns[0]) != len(columns[1]) or any(cell.rows > 1 for cell in cells):
        return [row]
    if len(columns[0]) < 2 or any(len(cell_text(blocks)) < _PROSE for blocks in columns):
        return [row]
    return [
        ([replace(cell, blocks=[block]) for cell, block in zip(cells, pair, strict=True)], mark)
        for pair in zip(*columns, strict=True)
    ]


def finish(
    drafts: Iterable[Block], faces: Faces | None = None
) -> tuple[tuple[Block, ...], SourceMap, tuple[UnreadPart, ...]]:
    """Tidy the drafts and give them origins. Return the blocks, their source map and the notices.

    Paragraph N of the source map is line N of what `read` prints.
    """
    blocks: list[Block] = []
    starts: list[int] = []
    faces = faces or Faces()
    origin = 0
    face_numbers = array("I")  # by origin

    def assign_origins(text: MarkedText) -> MarkedText:
        nonlocal origin
        face_numbers.extend(repeat(0, origin - len(face_numbers)))
        face_numbers.extend(text.origins)
        origin += len(text) + 1
        limits.check(origin, limits.TEXT_CHARACTERS, "characters")
        return MarkedText.of(text.text, text.marks, range(origin - len(text) - 1, origin - 1))

    for block in without_contents(_without_empty(_tidied(_tab_tables(_settled(drafts, faces))))):
        if isinstance(block, Paragraph):
            starts.append(origin)
            blocks.append(
                Paragraph(assign_origins(block.text), block.role, block.end_mark, block.indent, block.heads)
            )
            continue
        rows = []
        for row in block.rows:
            starts.append(origin)
            origin += 1
            cells = (
                replace(cell, text=assign_origins(cell.text)) if cell.text else cell for cell in row.cells
            )
            rows.append(Row(tuple(cells), row.mark))
        blocks.append(Table(tuple(rows)))
    source_map = SourceMap("paragraph", tuple(starts))
    style_breaks, caveats = seams_and_doubts(face_numbers, faces.by_number())
    return tuple(blocks), source_map, question_numbers(blocks, source_map, style_breaks, caveats)


def _settled(drafts: Iterable[Block], faces: Faces) -> Iterator[Block]:
    for block in drafts:
        if isinstance(block, Table):
            yield map_texts(block, lambda text: settled(text, faces))
        else:
            text = settled(block.text, faces)
            yield block if text is block.text else replace(block, text=text)


def _tabbed_cells(block: Block) -> list[MarkedText]:
    if isinstance(block, Table) or "\t" not in block.text.text or "\n" in block.text.text:
        return []
    if block.role is Role.FOOTNOTE:
        return []
    cells = cut_at(block.text.strip(), _TABS)
    is_prose = wording.is_label(tidy(cells[0])) and len(cells) == 2 and wording.has_words(cells[1])
    return [] if len(cells) < 2 or is_prose or any(len(cell) > _PROSE for cell in cells) else cells


def _tab_tables(drafts: Iterable[Block]) -> Iterator[Block]:
    """Turn paragraphs that tabs arrange in columns into a table. As prose, "5" and "100" read as 5 100."""
    for width, group in groupby(((block, _tabbed_cells(block)) for block in drafts), lambda p: len(p[1])):
        members = list(group)
        if (
            width
            and len(members) > 1
            and any(c.text[:1].isdigit() for _, cells in members for c in cells[1:])
        ):
            yield Table(tuple(_tabbed_row(block, cells) for block, cells in members))
        else:
            yield from (block for block, _ in members)


def _tabbed_row(block: Block, texts: list[MarkedText]) -> Row:
    is_bold, offset = (block.is_bold, block.offset) if isinstance(block, DraftParagraph) else (False, 0)
    return Row(
        tuple(Cell(text, is_bold=is_bold, indent=0 if at else offset) for at, text in enumerate(texts))
    )


def _tidied(drafts: Iterable[Block]) -> Iterator[Block]:
    runs_on = False
    for block in drafts:
        if isinstance(block, Table):
            rows = [
                Row(tuple(replace(c, text=tidy(c.text)) if c.text else c for c in r.cells), r.mark)
                for r in _unstacked(block)
            ]
            yield rank_indents(Table(tuple(rows)))
            runs_on = False
            continue
        *whole, last = _at_line_breaks(block.text)
        yield from (replace(block, text=text, end_mark=0) for text in whole)
        if block.end_mark and last and block.text.text[-1].isspace():
            last += block.text.stand_in(len(block.text) - 1, " ")  # needed where the text runs on
        if runs_on and last and not whole and block.text.text[0].isspace():
            last = block.text.stand_in(0, " ") + last
        yield replace(block, text=last)
        runs_on = bool(block.end_mark)


def _unstacked(table: Table) -> list[Row]:
    rows: list[Row] = []
    for row, below in pairwise([*table.rows, Row(())]):
        rows += split_stack(row, below)
        limits.check_cells(len(rows) * len(row.cells))
    return rows


def _without_empty(blocks: Iterable[Block]) -> list[Block]:
    """Drop empty paragraphs. Text runs on over one only on a side of the redline that lacks both breaks."""
    kept: list[Block] = []
    for block in blocks:
        if isinstance(block, Table) or block.text:
            kept.append(block)
        elif kept and isinstance(kept[-1], Paragraph):
            kept[-1] = replace(kept[-1], end_mark=kept[-1].end_mark & block.end_mark)
    return kept


def _at_line_breaks(text: MarkedText) -> list[MarkedText]:
    """Split the text at each line break that a blank line, a label or a heading shows to end a paragraph."""
    if "\n" not in text.text:
        return [tidy(text)]
    paragraphs: list[MarkedText] = []
    start = position = 0
    above, is_heading, has_gap = "", False, False
    for raw in cut_at(text, LINE_BREAK):
        line = tidy(raw)
        if line and above and (has_gap or _starts_paragraph(above, is_heading, line)):
            paragraphs.append(tidy(text.slice(start, position)))
            start = position
        if line:
            heading = wording.label_of(line, wording.heading_label)
            above, is_heading = line.text, 0 < len(heading) < len(line)
        has_gap = not line
        position += len(raw) + 1
    return [*paragraphs, tidy(text.slice(start))]


def _starts_paragraph(above: str, is_heading: bool, line: MarkedText) -> bool:
    if wording.OMISSION.fullmatch(above) or wording.OMISSION.fullmatch(line.text):
        return True
    if wording.label_of(line):
        return not wording.takes_number(above)
    if wording.dangles(above) or line.text[0].islower():
        return False
    return (is_heading and wording.ends_sentence(line.text)) or (above.isupper() and line.text.isupper())
