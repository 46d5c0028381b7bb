"""Reads the rows and cells of a table, as far as the page shows them."""

from collections.abc import Callable

from msgspec.structs import replace

from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Block, texts_of
from rulebook.model.reading.marked_text import DELETED, INSERTED
from rulebook.read.drafting.drafts import DraftCell, DraftRow, build_table_or_prose
from rulebook.read.files import limits
from rulebook.read.files.markup import Element
from rulebook.read.typography.number_caveats import make_caveat
from rulebook.read.word.content.wrappers import find_children, tracked_changes
from rulebook.read.word.elements import W, child_of, is_on, parse_unsigned, value_of
from rulebook.read.word.formatting.appearance import RunContext
from rulebook.read.word.formatting.styles import WordStyles
from rulebook.read.word.formatting.table_styles import TablePosition, TableStyle

_CHANGES = INSERTED | DELETED
_HAIRLINE = 40  # twips, up to which a row shows nothing of its text
_LOWEST_ROW = 100
_FOLDED = make_caveat(say("its row is marked as hidden, or is too low to show all of it"))

ReadBlocks = Callable[[Element, RunContext], list[Block]]
_Owner = tuple[list[DraftCell], int, bool]  # where a cell is kept, and whether it hides the cells it covers


def read_table(table: Element, context: RunContext, styles: WordStyles, read: ReadBlocks) -> list[Block]:
    style = TableStyle(table, styles)
    elements = list(find_children(table, ("tr",), context))
    rows: list[DraftRow] = []
    above: dict[int, _Owner] = {}  # by column
    is_header = True
    for at, (row, outer) in enumerate(elements):
        is_header = is_header and is_on(value_of(row, "trPr", "tblHeader"))
        down = TablePosition(at, is_header or not at, at == len(elements) - 1)
        spans_rows = row.find(f".//{W}vMerge") is not None
        inner = outer if spans_rows else _context_in_row(row, outer)
        inner = inner.with_mark(tracked_changes(child_of(row, "trPr")))
        own = list(find_children(row, ("tc",), inner))
        column = parse_unsigned(value_of(row, "trPr", "gridBefore"))
        limits.check_columns(column)
        draft = _Row(column, above, inner.mark & _CHANGES)
        for index, (cell, inherited) in enumerate(own):
            across = TablePosition(index, not index, index == len(own) - 1)
            draft.add(cell, style.context_in_cell(inherited, row, cell, down, across), read)
        above = draft.owners
        if spans_rows or not _has_only_hidden_text(row, draft.cells):
            rows.append((draft.cells, draft.mark))
    return build_table_or_prose(rows)


def _context_in_row(row: Element, context: RunContext) -> RunContext:
    properties = child_of(row, "trPr")
    height = child_of(properties, "trHeight")
    twips = (
        parse_unsigned(value_of(height)) if height is not None and height.get(W + "hRule") == "exact" else 0
    )
    if 0 < twips <= _HAIRLINE:
        context = context._replace(is_hidden=True)
    elif 0 < twips < _LOWEST_ROW or is_on(value_of(properties, "hidden")):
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

    def add(self, cell: Element, context: RunContext, read: ReadBlocks) -> None:
        """Add a cell. Word does not show the content of one that is merged into another."""
        properties = child_of(cell, "tcPr")
        own_mark = tracked_changes(properties)
        down, right = value_of(properties, "vMerge"), value_of(properties, "hMerge")
        owner = self._above.get(self._column) if down in ("", "continue") else None
        joins_left = right in ("", "continue") and bool(self.cells)
        is_covered = owner[2] if owner else joins_left and self._is_merging
        blocks = read(cell, context._replace(is_hidden=True) if is_covered else context.with_mark(own_mark))
        width = max(1, parse_unsigned(value_of(properties, "gridSpan"), 1))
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
