"""Turns a sheet's rows into its titles, its table and the notes below it."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, pairwise

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import (
    Block,
    BlockCell,
    BlockRow,
    Merge,
    Paragraph,
    Reading,
    Role,
    SourceMap,
    TableBlock,
    UnreadPart,
)
from rulebook.model.reading.marked_text import MarkedText
from rulebook.read.drafting.indents import rank_indents
from rulebook.read.drafting.stacked_cells import split_stacked_row
from rulebook.read.files import limits
from rulebook.read.typography.number_caveats import Typeface, flag_numbers
from rulebook.read.typography.typefaces import collect_breaks_and_caveats

MOST_TITLE_ROWS = 8
_EMPTY = BlockCell()
_DATE = lazy_regex(r"\d{1,4}[./-]\d{1,2}[./-]\d{2,4}|\d{1,2}\.? \w+ \d{4}")
_CODE = lazy_regex(r"\S*\d\S*")


class SheetRow(Struct, gc=False):
    number: int
    # By column, in order; only those with text. They keep their line breaks, and have faces for origins.
    cells: dict[int, MarkedText]
    looks: dict[int, tuple[bool, int]] | None = None  # the weight and offset of those that are not plain

    def put(self, column: int, text: MarkedText, is_bold: bool = False, offset: int = 0) -> None:
        self.cells[column] = text
        if is_bold or offset:
            self.looks = self.looks or {}
            self.looks[column] = is_bold, offset

    def cell(self, column: int) -> BlockCell:
        if self.looks and column in self.looks:
            is_bold, offset = self.looks[column]
            return BlockCell(self.cells[column], is_bold=is_bold, indent=offset)
        return BlockCell(self.cells[column])


class CellArea(Struct, frozen=True):
    top: int
    left: int
    bottom: int
    right: int


class Sheet(Struct):
    name: str
    rows: list[SheetRow]  # none is empty
    merged: list[CellArea] = []
    notices: list[UnreadPart] = []  # numbered by this sheet's rows
    further: dict[int, list[int]] = {}  # by a notice's index, the other rows that it stands for
    hidden_columns: set[int] = set()  # that hold something


@lru_cache(maxsize=1024)
def _repeat_mark(mark: int, length: int) -> bytes:
    return bytes((mark,)) * length


def make_cell_text(text: str, mark: int = 0) -> MarkedText:
    """Return a cell's text without origins yet. Cells of one length share their marks, to save memory."""
    return MarkedText(text, _repeat_mark(mark, len(text)), _repeat_mark(0, 4 * len(text)))


def find_table_rows(rows: Sequence[SheetRow]) -> range:
    """Return the rows of the table. Those above them are titles, and those below are notes."""
    columns = sorted({column for row in rows for column in row.cells})
    if len(columns) == 1:
        codes = (index for index, row in enumerate(rows) if _CODE.fullmatch(row.cells[columns[0]].text))
        first_code = next(codes, None)
        return range(0) if first_code is None else range(max(0, first_code - 1), len(rows))
    start = next((index for index, row in enumerate(rows) if not _is_title(row, len(columns))), len(rows))
    if 0 < start < len(rows) and _heads_columns(rows[start - 1], rows[start]):
        start -= 1
    end = len(rows)
    while end > start + 1 and _is_note(rows[end - 1], rows[end - 2], columns[0]):
        end -= 1
    return range(start, end)


def _is_title(row: SheetRow, width: int) -> bool:
    """Tell whether the row is one cell, or a name beside its value, as in "Valid from: | 1 May 2026"."""
    texts = [cell.text for cell in row.cells.values()]
    if len(texts) == 1 or (all(text.endswith(":") for text in texts[::2]) and not texts[-1].endswith(":")):
        return True
    return len(texts) == 2 < width and bool(_DATE.search(texts[1])) and not _CODE.fullmatch(texts[0])


def _heads_columns(row: SheetRow, below: SheetRow) -> bool:
    """Tell whether the row is a single heading over the right part of the header."""
    return len(row.cells) == 1 and row.number + 1 == below.number and min(row.cells) > min(below.cells)


def _is_note(row: SheetRow, above: SheetRow, first_column: int) -> bool:
    if list(row.cells) != [first_column]:
        return False
    text = row.cells[first_column].text
    is_set_off = row.number > above.number + 1 or len(above.cells) == 1
    return " " in text and (is_set_off or text.endswith(".") or text.startswith("*") or ": " in text)


class _OriginAssigner:
    """Gives out origins, row by row."""

    def __init__(self, faces: dict[int, Typeface]) -> None:
        self.starts: list[int] = []
        self.style_breaks: dict[int, UnreadPart] = {}
        self.caveats: dict[int, UnreadPart] = {}
        self._faces = faces
        self._origin = 0

    def start_line(self, line: int) -> None:
        limits.check(line, limits.ROWS, "rows")
        limits.check(self._origin, 2 * limits.TEXT_CHARACTERS, "characters")
        self.starts += [self._origin] * (line - len(self.starts))

    def assign_origins(self, text: MarkedText) -> MarkedText:
        text = text.squeezed() if "\n" in text.text else text
        start, self._origin = self._origin, self._origin + len(text.text) + 1
        if self._faces and any(text.packed_origins):
            style_breaks, caveats = collect_breaks_and_caveats(text.origins, self._faces)
            self.style_breaks |= {start + at: cause for at, cause in style_breaks.items()}
            self.caveats |= {start + at: cause for at, cause in caveats.items()}
        return MarkedText(text.text, text.marks, array("I", range(start, self._origin - 1)).tobytes())


def build_reading(
    sheets: list[Sheet],
    properties: dict[str, str],
    notices: Iterable[UnreadPart] = (),
    faces: dict[int, Typeface] | None = None,
) -> Reading:
    """Return the reading of the sheets. Their rows, counted through, are the lines of its source map."""
    assigner = _OriginAssigner(faces or {})
    blocks: list[Block] = []
    found = list(notices)
    for sheet in sheets:
        offset = len(assigner.starts)
        if len(sheets) > 1:
            assigner.start_line(offset + 1)
            blocks.append(Paragraph(assigner.assign_origins(make_cell_text(sheet.name)), Role.HEADING))
            properties = properties | {f"sheet {sheet.name}": f"row 1 is line {offset + 1}"}
        for at, notice in enumerate(sheet.notices):
            further = tuple(row + offset for row in sheet.further.get(at, ()))
            message = notice.message
            if further:
                message = say("{}; the same goes for {} more", message, f"{len(further):,}")
            found.append(replace(notice, message=message, number=notice.number + offset, further=further))
        blocks += _build_blocks(sheet, assigner, offset)
    source_map = SourceMap("line", tuple(assigner.starts))
    found += flag_numbers(blocks, source_map, assigner.style_breaks, assigner.caveats)
    return Reading("sheet", tuple(blocks), source_map, (), tuple(found), properties)


def _build_blocks(sheet: Sheet, assigner: _OriginAssigner, offset: int) -> list[Block]:
    def paragraph(row: SheetRow) -> Paragraph:
        assigner.start_line(offset + row.number)
        text = MarkedText()
        for cell in row.cells.values():
            text = text.joined(cell)
        return Paragraph(assigner.assign_origins(text))

    within = find_table_rows(sheet.rows)
    blocks: list[Block] = [paragraph(row) for row in sheet.rows[: within.start]]
    body = sheet.rows[within.start : within.stop]
    body[1:] = [row for row in body[1:] if row.cells != body[0].cells]  # the header, repeated for print
    columns = sorted({column for row in body for column in row.cells})
    limits.check_columns(len(columns))
    limits.check_cells(len(columns) * len(body))
    fillers = _find_merged_places(sheet.merged, [row.number for row in body], columns)
    rows: list[BlockRow] = []
    drafts = (_draft_row(row, columns, fillers) for row in body)
    for row, (draft, below) in zip(body, pairwise(chain(drafts, [BlockRow(())])), strict=True):
        assigner.start_line(offset + row.number)
        for part in split_stacked_row(draft, below):
            cells = [
                replace(cell, text=assigner.assign_origins(cell.text)) if cell.text.text else cell
                for cell in part.cells
            ]
            rows.append(BlockRow(tuple(cells)))
        limits.check_cells(len(columns) * len(rows))
    if rows and sheet.hidden_columns:
        rows[0] = _number_columns(rows[0], columns, sorted(sheet.hidden_columns))
    blocks += [rank_indents(TableBlock(tuple(rows)))] if rows else []
    return blocks + [paragraph(row) for row in sheet.rows[within.stop :]]


def _number_columns(header: BlockRow, columns: list[int], hidden: list[int]) -> BlockRow:
    """Number the header's columns. Hidden ones count, so that hiding a column renames no other."""
    numbers = (at + bisect_left(hidden, column) for at, column in enumerate(columns, 1))
    return BlockRow(
        tuple(replace(cell, printed_column=n) for cell, n in zip(header.cells, numbers, strict=True))
    )


def _draft_row(row: SheetRow, columns: list[int], fillers: dict[tuple[int, int], BlockCell]) -> BlockRow:
    cells = [
        row.cell(column) if column in row.cells else fillers.get((row.number, column), _EMPTY)
        for column in columns
    ]
    row.cells, row.looks = {}, None  # so that a large sheet is not held twice
    return BlockRow(tuple(cells))


def _find_merged_places(
    merged: list[CellArea], rows: list[int], columns: list[int]
) -> dict[tuple[int, int], BlockCell]:
    """Return the places that merged cells cover, by row and column."""
    left, above = BlockCell(merge=Merge.LEFT), BlockCell(merge=Merge.ABOVE)
    fillers: dict[tuple[int, int], BlockCell] = {}
    places = 0
    for area in merged:
        covered_rows = rows[bisect_left(rows, area.top) : bisect_right(rows, area.bottom)]
        covered_columns = columns[bisect_left(columns, area.left) : bisect_right(columns, area.right)]
        places += len(covered_rows) * max(1, len(covered_columns))
        limits.check_cells(places)
        if covered_rows[:1] == [area.top] and covered_columns[:1] == [area.left]:
            fillers |= {(area.top, column): left for column in covered_columns[1:]}
            fillers |= {(row, column): above for row in covered_rows[1:] for column in covered_columns}
    return fillers
