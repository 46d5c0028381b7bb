"""Tells from a redline's marks which rows and columns come or go, in a table that it shows only in part."""

from msgspec.structs import replace

from rulebook.align.figures.rows import match_cells
from rulebook.model.findings.caveat import STRUCK_ROW
from rulebook.model.parameters.inventory import Inventory, InventoryItem
from rulebook.model.parameters.parameter import ROWS_NOT_SHOWN, ParameterCell, ParameterSetting, Value
from rulebook.model.status import Status


def apply_row_marks(
    before: ParameterSetting, setting: ParameterSetting, old_side: InventoryItem | None, knows_old_side: bool
) -> ParameterSetting:
    """Add an absent cell for each struck row, and flag each inserted row.

    A row that an excerpt does not show is otherwise unknown. `old_side` is the column on the old side of this
    version's change, if it has one.
    """
    was_there = {entry.key for entry in old_side.entries} if old_side else set()
    matching = match_cells(before.cells, setting.cells)

    def is_inserted(index: int, cell: ParameterCell) -> bool:
        earlier = matching.before(index)
        return earlier.is_inserted if earlier else knows_old_side and was_there.isdisjoint(cell.all_keys)

    cells = tuple(
        replace(c, is_inserted=True) if is_inserted(i, c) else c for i, c in enumerate(setting.cells)
    )
    if (setting.uncovered if cells else setting.status) is not Status.UNKNOWN:
        return replace(setting, cells=cells)
    struck = tuple(
        ParameterCell(
            Value(lack=STRUCK_ROW), cell.key, cell.other_keys, details=cell.details, record=cell.record
        )
        for cell in matching.gone
        if cell.value.lack == STRUCK_ROW or not was_there.isdisjoint(cell.all_keys)
    )
    if cells or not struck:
        return replace(setting, cells=cells + struck)
    return replace(before, provision=setting.provision, cells=struck, other_rows=ROWS_NOT_SHOWN)


def has_column_ended(column: InventoryItem, after: Inventory) -> bool:
    """Tell whether a column that has no figure left is gone from the omitted rows too.

    It is if its rows go on, and its heading has gone or now stands over figures in another unit.
    """
    keys = {entry.key for entry in column.entries}
    heirs = [item for item in after.items if item.table and any(entry.key in keys for entry in item.entries)]
    is_headed = any(column.context in table.headings for table in after.tables)
    is_converted = any((heir.context, heir.rank) == (column.context, column.rank) for heir in heirs)
    return bool(heirs) and (is_converted or not is_headed)
