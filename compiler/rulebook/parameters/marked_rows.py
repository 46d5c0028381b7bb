"""Rows and columns that a change inserts or strikes in a table of which only some rows are known.

In a whole table, a row that is not there is absent. In an excerpt it is unknown, unless the marks tell.
"""

from msgspec.structs import replace

from rulebook.align.rows import match_cells
from rulebook.model.caveat import STRUCK_ROW
from rulebook.model.inventory import Inventory, Item
from rulebook.model.parameter import ROWS_NOT_SHOWN, Cell, Setting, Value
from rulebook.model.status import Status


def with_marked_rows(
    before: Setting, setting: Setting, old_side: Item | None, knows_old_side: bool
) -> Setting:
    """With an absent cell for each struck row, and each inserted row known as such.

    `old_side` is the column as the change itself shows it before, if this version has a change of it.
    """
    was_there = {entry.key for entry in old_side.entries} if old_side else set()
    matching = match_cells(before.cells, setting.cells)

    def is_inserted(index: int, cell: Cell) -> bool:
        earlier = matching.before(index)
        return earlier.is_inserted if earlier else knows_old_side and was_there.isdisjoint(_keys(cell))

    cells = tuple(
        replace(c, is_inserted=True) if is_inserted(i, c) else c for i, c in enumerate(setting.cells)
    )
    if (setting.uncovered if cells else setting.status) is not Status.UNKNOWN:
        return replace(setting, cells=cells)
    struck = tuple(
        Cell(Value(lack=STRUCK_ROW), cell.key, cell.other_keys, details=cell.details, record=cell.record)
        for cell in matching.gone
        if cell.value.lack == STRUCK_ROW or not was_there.isdisjoint(_keys(cell))
    )
    if cells or not struck:
        return replace(setting, cells=cells + struck)
    return replace(before, provision=setting.provision, cells=struck, other_rows=ROWS_NOT_SHOWN)


def has_ended(column: Item, after: Inventory) -> bool:
    """Whether a column that has no figure left is gone from the omitted rows too.

    It is if its rows go on, and its heading has gone or now stands over figures in another unit.
    """
    keys = {entry.key for entry in column.entries}
    heirs = [item for item in after.items if item.table and any(entry.key in keys for entry in item.entries)]
    is_headed = any(column.context in table.headings for table in after.tables)
    is_converted = any((heir.context, heir.rank) == (column.context, column.rank) for heir in heirs)
    return bool(heirs) and (is_converted or not is_headed)


def _keys(cell: Cell) -> tuple[tuple[str, ...], ...]:
    return (cell.key, *cell.other_keys)
