"""Reads the rows and cells of a table, as far as the page shows them."""

from collections.abc import Callable

from msgspec.structs import replace

from rulebook.model.blocks import Block, texts_of
from rulebook.model.marked import DELETED, INSERTED
from rulebook.model.phrase import say
from rulebook.read import limits
from rulebook.read.digits import unsure
from rulebook.read.drafts import DraftCell, DraftRow, table_or_prose
from rulebook.read.markup import Element
from rulebook.read.word.looks import Surroundings
from rulebook.read.word.members import members, tracked
from rulebook.read.word.names import W, child, is_on, number, value
from rulebook.read.word.styles import Styles
from rulebook.read.word.table_styles import Position, TableStyle

_CHANGES = INSERTED | DELETED
_HAIRLINE = 40  # twips, up to which a row shows nothing of its text
_LOWEST_ROW = 100
_FOLDED = unsure(say("its row is marked as hidden, or is too low to show all of it"))

ReadBlocks = Callable[[Element, Surroundings], list[Block]]
_Owner = tuple[list[DraftCell], int, bool]  # where a cell is kept, and whether it hides the cells it covers


def read_table(table: Element, context: Surroundings, styles: Styles, read: ReadBlocks) -> list[Block]:
    style = TableStyle(table, styles)
    elements = list(members(table, ("tr",), context))
    rows: list[DraftRow] = []
    above: dict[int, _Owner] = {}  # by column
    is_header = True
    for at, (row, outer) in enumerate(elements):
        is_header = is_header and is_on(value(row, "trPr", "tblHeader"))
        down = Position(at, is_header or not at, at == len(elements) - 1)
        spans_rows = row.find(f".//{W}vMerge") is not None
        inner = outer if spans_rows else _inside_row(row, outer)
        inner = inner.with_mark(tracked(child(row, "trPr")))
        own = list(members(row, ("tc",), inner))
        column = number(value(row, "trPr", "gridBefore"))
        limits.check_columns(column)
        draft = _Row(column, above, inner.mark & _CHANGES)
        for index, (cell, inherited) in enumerate(own):
            across = Position(index, not index, index == len(own) - 1)
            draft.add(cell, style.context_in_cell(inherited, row, cell, down, across), read)
        above = draft.owners
        if spans_rows or not _has_only_hidden_text(row, draft.cells):
            rows.append((draft.cells, draft.mark))
    return table_or_prose(rows)


def _inside_row(row: Element, context: Surroundings) -> Surroundings:
    properties = child(row, "trPr")
    height = child(properties, "trHeight")
    twips = number(value(height)) if height is not None and height.get(W + "hRule") == "exact" else 0
    if 0 < twips <= _HAIRLINE:
        context = context._replace(is_hidden=True)
    elif 0 < twips < _LOWEST_ROW or is_on(value(properties, "hidden")):
        context = context._replace(caveat=_FOLDED)
    return context


def _has_only_hidden_text(row: Element, cells: list[DraftCell]) -> bool:
    if any(text.text.strip() for cell in cells for text in texts_of(cell.blocks)):
        return False
    return any((text.text or "").strip() for text in row.iter(W + "t"))


class _Row:
    def __init__(self, column: int, above: dict[int, _Owner], mark: int) -> None:
        self.cells = [DraftCell([])] * column
        self.owners: dict[int, _Owner] = {}
        self.mark = mark
        self._column = column
        self._above = above
        self._is_merging = False  # the last cell starts a merge to the right

    def add(self, cell: Element, context: Surroundings, read: ReadBlocks) -> None:
        """Add a cell. Word does not show the content of one that is merged into another."""
        properties = child(cell, "tcPr")
        own_mark = tracked(properties)
        down, right = value(properties, "vMerge"), value(properties, "hMerge")
        owner = self._above.get(self._column) if down in ("", "continue") else None
        joins_left = right in ("", "continue") and bool(self.cells)
        is_covered = owner[2] if owner else joins_left and self._is_merging
        blocks = read(cell, context._replace(is_hidden=True) if is_covered else context.with_mark(own_mark))
        width = max(1, number(value(properties, "gridSpan"), 1))
        is_empty = (owner or joins_left) and not any(text.text.strip() for text in texts_of(blocks))
        if owner and is_empty:
            cells, index, _ = self.owners[self._column] = owner
            cells[index] = replace(cells[index], rows=cells[index].rows + 1)
        elif joins_left and is_empty:
            self.cells[-1] = replace(self.cells[-1], columns=self.cells[-1].columns + width)
        else:
            # On the side that lacks a tracked cell, the one below it comes to light.
            hides = down == "restart" and not (self.mark or own_mark)
            self.owners[self._column] = self.cells, len(self.cells), hides
            self.cells.append(DraftCell(blocks, width, mark=own_mark))
            self._is_merging = right == "restart"
        self._column += width
