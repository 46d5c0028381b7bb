"""Turns the draft blocks of the Word, HTML and XML readers into finished blocks.

A draft's text still holds its tabs and line breaks, and has the number of a typeface in place of each origin.
Start at `finish_drafts`.
"""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise, repeat
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import (
    Block,
    BlockCell,
    BlockRow,
    Paragraph,
    Role,
    SourceMap,
    TableBlock,
    UnreadPart,
    map_texts,
    texts_of,
)
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, RAISED, MarkedText
from rulebook.read.drafting.indents import rank_indents
from rulebook.read.drafting.spanning_cells import SpanningCell, lay_out_table
from rulebook.read.drafting.stacked_cells import split_stacked_row
from rulebook.read.drafting.table_of_contents import remove_table_of_contents
from rulebook.read.files import limits
from rulebook.read.typography import line_cues
from rulebook.read.typography.characters import LINE_BREAK, split_marked_text, tidy_text
from rulebook.read.typography.number_caveats import flag_numbers
from rulebook.read.typography.typefaces import GAP, TypefaceTable, collect_breaks_and_caveats, resolve_faces

_TABS = lazy_regex(r"\t[\t ]*")
_PROSE = 150  # characters


class DraftRun(NamedTuple):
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


def draft_text(runs: Sequence[DraftRun]) -> MarkedText:
    """Join runs into a draft's text."""
    text = "".join([run.text for run in runs])
    marks = b"".join([bytes((run.mark,)) * len(run.text) for run in runs])
    return MarkedText(text, marks, b"".join([_pack_face(run.face) * len(run.text) for run in runs]))


@lru_cache(maxsize=256)
def _pack_face(face: int) -> bytes:
    return MarkedText.run(" ", face).packed_origins


def is_word_run(text: str, mark: int) -> bool:
    """Tell whether a run counts for the weight of its cell. Punctuation and footnote marks do not."""
    return not mark & RAISED and any(map(str.isalnum, text))


def shared_marks(text: MarkedText) -> int:
    """Return the marks of a change that every visible character has."""
    shared = (ANY_DELETION | ANY_INSERTION) if text.text.strip() else 0
    for piece, mark in text.runs():
        shared &= mark if piece.strip() else 0xFF
    return shared


def build_table_or_prose(rows: list[DraftRow]) -> list[Block]:
    """Return a table, or its paragraphs if it only frames text or sets labels beside their text."""
    filled = [[cell for cell in cells if _has_text(cell)] for cells, _ in rows]
    if not any(filled):
        return []
    if len(rows) == 1 == len(filled[0]) or any(_is_page_layout(cell) for cells in filled for cell in cells):
        return [block for cells in filled for cell in cells for block in cell.blocks]
    if all(map(_is_labelled_text, filled)) and any(len(cells) == 2 for cells in filled):
        return [block for cells in filled for block in _prefix_label(cells)]
    if len({len(cells) for cells, _ in rows}) == 1 and all(
        cell.rows == 1 for cells, _ in rows for cell in cells
    ):
        # Rows of as many cells each are a plain table, however their borders were dragged about.
        rows = [([replace(cell, columns=1) for cell in cells], mark) for cells, mark in rows]
    return [
        lay_out_table(
            ([SpanningCell(_build_cell(cell), cell.columns, cell.rows) for cell in cells], mark)
            for row in rows
            for cells, mark in _split_bilingual_row(row)
        )
    ]


def _build_cell(draft: DraftCell) -> BlockCell:
    text = join_blocks(draft.blocks, "\n")
    filled = [block for block in draft.blocks if isinstance(block, TableBlock) or block.text.text.strip()]
    if not filled or not isinstance(filled[0], DraftParagraph):
        return BlockCell(text, mark=draft.mark)
    is_bold = all(isinstance(block, DraftParagraph) and block.is_bold for block in filled)
    return BlockCell(text, mark=draft.mark, is_bold=is_bold, indent=filled[0].offset)


def join_blocks(blocks: Iterable[Block], paragraph_end: str = GAP) -> MarkedText:
    """Join the texts of the blocks into one, as a cell holds them."""
    pieces = []
    for block in blocks:
        space = draft_text(
            [DraftRun(paragraph_end, block.end_mark) if isinstance(block, Paragraph) else DraftRun(GAP)]
        )
        for text in texts_of([block]):
            pieces += [text, space]
    return MarkedText.concat(pieces[:-1])


def _has_text(cell: DraftCell) -> bool:
    return any(text.text.strip() for text in texts_of(cell.blocks))


def _is_page_layout(cell: DraftCell) -> bool:
    """Tell whether a cell holds a table and several paragraphs, and so only lays out a page."""
    return len(cell.blocks) > 2 and any(isinstance(block, TableBlock) for block in cell.blocks)


def _is_labelled_text(cells: list[DraftCell]) -> bool:
    if len(cells) != 2:
        return len(cells) < 2
    is_labelled = line_cues.is_label(tidy_text(join_blocks(cells[0].blocks)))
    return is_labelled and line_cues.has_words(join_blocks(cells[1].blocks))


def _prefix_label(cells: list[DraftCell]) -> list[Block]:
    blocks = [block for cell in cells[-1:] for block in cell.blocks]
    if len(cells) == 2:
        label = join_blocks(cells[0].blocks)
        if isinstance(blocks[0], Paragraph):
            return [replace(blocks[0], text=label.joined(blocks[0].text)), *blocks[1:]]
        return [Paragraph(label), *blocks]
    return blocks


def _split_bilingual_row(row: DraftRow) -> list[DraftRow]:
    """Split a row with two languages side by side into a row for each pair of paragraphs."""
    cells, mark = row
    columns = [[block for block in cell.blocks if _has_text(DraftCell([block]))] for cell in cells]
    if len(cells) != 2 or len(columns[0]) != len(columns[1]) or any(cell.rows > 1 for cell in cells):
        return [row]
    if len(columns[0]) < 2 or any(len(join_blocks(blocks)) < _PROSE for blocks in columns):
        return [row]
    return [
        ([replace(cell, blocks=[block]) for cell, block in zip(cells, pair, strict=True)], mark)
        for pair in zip(*columns, strict=True)
    ]


def finish_drafts(
    drafts: Iterable[Block], faces: TypefaceTable | None = None
) -> tuple[tuple[Block, ...], SourceMap, tuple[UnreadPart, ...]]:
    """Tidy the drafts and give them origins. Return the blocks, their source map and the notices.

    Paragraph N of the source map is line N of what `read` prints.
    """
    blocks: list[Block] = []
    starts: list[int] = []
    faces = faces or TypefaceTable()
    origin = 0
    face_numbers = array("I")  # by origin

    def assign_origins(text: MarkedText) -> MarkedText:
        nonlocal origin
        face_numbers.extend(repeat(0, origin - len(face_numbers)))
        face_numbers.extend(text.origins)
        origin += len(text) + 1
        limits.check(origin, limits.TEXT_CHARACTERS, "characters")
        return MarkedText.of(text.text, text.marks, range(origin - len(text) - 1, origin - 1))

    for block in remove_table_of_contents(
        _drop_empty_paragraphs(_tidy_blocks(_find_tabbed_tables(_resolve_all_faces(drafts, faces))))
    ):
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
            rows.append(BlockRow(tuple(cells), row.mark))
        blocks.append(TableBlock(tuple(rows)))
    source_map = SourceMap("paragraph", tuple(starts))
    style_breaks, caveats = collect_breaks_and_caveats(face_numbers, faces.by_number())
    return tuple(blocks), source_map, flag_numbers(blocks, source_map, style_breaks, caveats)


def _resolve_all_faces(drafts: Iterable[Block], faces: TypefaceTable) -> Iterator[Block]:
    for block in drafts:
        if isinstance(block, TableBlock):
            yield map_texts(block, lambda text: resolve_faces(text, faces))
        else:
            text = resolve_faces(block.text, faces)
            yield block if text is block.text else replace(block, text=text)


def _split_at_tabs(block: Block) -> list[MarkedText]:
    if isinstance(block, TableBlock) or "\t" not in block.text.text or "\n" in block.text.text:
        return []
    if block.role is Role.FOOTNOTE:
        return []
    cells = split_marked_text(block.text.strip(), _TABS)
    is_prose = line_cues.is_label(tidy_text(cells[0])) and len(cells) == 2 and line_cues.has_words(cells[1])
    return [] if len(cells) < 2 or is_prose or any(len(cell) > _PROSE for cell in cells) else cells


def _find_tabbed_tables(drafts: Iterable[Block]) -> Iterator[Block]:
    """Turn paragraphs that tabs arrange in columns into a table. As prose, "5" and "100" read as 5 100."""
    for width, group in groupby(((block, _split_at_tabs(block)) for block in drafts), lambda p: len(p[1])):
        members = list(group)
        if (
            width
            and len(members) > 1
            and any(c.text[:1].isdigit() for _, cells in members for c in cells[1:])
        ):
            yield TableBlock(tuple(_build_tabbed_row(block, cells) for block, cells in members))
        else:
            yield from (block for block, _ in members)


def _build_tabbed_row(block: Block, texts: list[MarkedText]) -> BlockRow:
    is_bold, offset = (block.is_bold, block.offset) if isinstance(block, DraftParagraph) else (False, 0)
    return BlockRow(
        tuple(BlockCell(text, is_bold=is_bold, indent=0 if at else offset) for at, text in enumerate(texts))
    )


def _tidy_blocks(drafts: Iterable[Block]) -> Iterator[Block]:
    runs_on = False
    for block in drafts:
        if isinstance(block, TableBlock):
            rows = [
                BlockRow(tuple(replace(c, text=tidy_text(c.text)) if c.text else c for c in r.cells), r.mark)
                for r in _split_stacked_rows(block)
            ]
            yield rank_indents(TableBlock(tuple(rows)))
            runs_on = False
            continue
        *whole, last = _split_at_line_breaks(block.text)
        yield from (replace(block, text=text, end_mark=0) for text in whole)
        if block.end_mark and last and block.text.text[-1].isspace():
            last += block.text.stand_in(len(block.text) - 1, " ")  # needed where the text runs on
        if runs_on and last and not whole and block.text.text[0].isspace():
            last = block.text.stand_in(0, " ") + last
        yield replace(block, text=last)
        runs_on = bool(block.end_mark)


def _split_stacked_rows(table: TableBlock) -> list[BlockRow]:
    rows: list[BlockRow] = []
    for row, below in pairwise([*table.rows, BlockRow(())]):
        rows += split_stacked_row(row, below)
        limits.check_cells(len(rows) * len(row.cells))
    return rows


def _drop_empty_paragraphs(blocks: Iterable[Block]) -> list[Block]:
    """Drop empty paragraphs. Text runs on over one only on a side of the redline that lacks both breaks."""
    kept: list[Block] = []
    for block in blocks:
        if isinstance(block, TableBlock) or block.text:
            kept.append(block)
        elif kept and isinstance(kept[-1], Paragraph):
            kept[-1] = replace(kept[-1], end_mark=kept[-1].end_mark & block.end_mark)
    return kept


def _split_at_line_breaks(text: MarkedText) -> list[MarkedText]:
    """Split the text at each line break that a blank line, a label or a heading shows to end a paragraph."""
    if "\n" not in text.text:
        return [tidy_text(text)]
    paragraphs: list[MarkedText] = []
    start = position = 0
    above, is_heading, has_gap = "", False, False
    for raw in split_marked_text(text, LINE_BREAK):
        line = tidy_text(raw)
        if line and above and (has_gap or _starts_paragraph(above, is_heading, line)):
            paragraphs.append(tidy_text(text.slice(start, position)))
            start = position
        if line:
            heading = line_cues.find_label(line, line_cues.heading_label)
            above, is_heading = line.text, 0 < len(heading) < len(line)
        has_gap = not line
        position += len(raw) + 1
    return [*paragraphs, tidy_text(text.slice(start))]


def _starts_paragraph(above: str, is_heading: bool, line: MarkedText) -> bool:
    if line_cues.OMISSION.fullmatch(above) or line_cues.OMISSION.fullmatch(line.text):
        return True
    if line_cues.find_label(line):
        return not line_cues.expects_number(above)
    if line_cues.ends_dangling(above) or line.text[0].islower():
        return False
    return (is_heading and line_cues.ends_sentence(line.text)) or (above.isupper() and line.text.isupper())
