"""Finds the row or the column of a table that an instruction names."""

import re
from collections.abc import Iterator

from rulebook.consolidate.instructions.desk import Desk
from rulebook.consolidate.instructions.matching import is_same
from rulebook.consolidate.instructions.site import Site, chosen_by, whole_spans
from rulebook.language.footnotes import without_marks
from rulebook.language.instruction_words import INFLECTION
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.instruction import Leg, Unit
from rulebook.model.text import Grid, GridRow

_INFLECTION = re.compile(INFLECTION)
_SMALL_LETTERS = "".join(Vocabulary("consolidation").listed("SMALL_LETTERS"))
# "Gebühren- betrag", in a narrow column.
_BROKEN_WORD = re.compile(rf"(?<=[^\W\d])-\s*(?=[{_SMALL_LETTERS}])")
_HEADINGS = "0"


def find_row(context: Desk, target: Site, leg: Leg) -> Site | None:
    """Find the row that starts with the label or has the quoted words as a cell, or else by counting."""
    tables = list(_tables(context, target))
    if leg.unit is Unit.ROW and leg.label == _HEADINGS:
        headed = [
            table._replace(unit=Unit.ROW, rows=range(max(1, grid.header_rows))) for table, grid in tables
        ]
        return headed[0] if len(headed) == 1 else None
    if leg.noun and not any(_columns_named(grid, leg.noun) for _, grid in tables):
        return None
    found = [
        (
            table._replace(unit=Unit.ROW, rows=extent(grid, index)),
            bool(row) and row[0].passage in context.so_far.rows,
        )
        for table, grid in tables
        for index, row in enumerate(grid.rows)
        if _is_labelled(row, leg.label)
    ]
    if len(found) > 1:  # as with provisions, it means the one that had the label first
        found = [(row, is_new) for row, is_new in found if is_new == leg.fresh]
    if found or leg.unit is not Unit.ROW or leg.noun or len(tables) != 1:
        return found[0][0] if len(found) == 1 else None
    table, grid = tables[0]
    is_numbered = any(label_of(row)[:1].isdecimal() and " " not in label_of(row) for row in grid.rows)
    index = chosen_by(range(grid.header_rows, len(grid.rows)), leg.label)
    if index is None or not all(grid.rows) or (is_numbered and leg.label != "-1"):
        return None
    return table._replace(unit=Unit.ROW, rows=range(index, index + 1))


def find_column(context: Desk, target: Site, leg: Leg) -> Site | None:
    """Find the column by its heading or its number. Where both are given, they must agree."""
    tables = list(_tables(context, target))
    if len(tables) != 1:
        return None
    table, grid = tables[0]
    width = max(map(len, grid.rows), default=0)
    # A long schedule prints its headings only above the first of its tables.
    earlier = [
        one for _, one in _tables(context, Site(target.path[:1])) if one.rows and len(one.rows[0]) == width
    ]
    name = (leg.heading or leg.noun or leg.label).strip('"')
    named = next(filter(None, (_columns_named(one, name) for one in (grid, *earlier))), [])
    counted = chosen_by(range(width), leg.label) if leg.label else None
    column = named[0] if len(named) == 1 else counted
    if column is None or (leg.heading and named != [counted]):
        return None
    return table._replace(unit=Unit.COLUMN, rows=target.rows, column=column)


def row_labels(context: Desk, target: Site) -> list[str]:
    return [label_of(row) for _, grid in _tables(context, target) for row in grid.rows if label_of(row)]


def label_of(row: GridRow) -> str:
    return without_marks(row[0].passage.text).rstrip(".)") if row else ""


def _tables(context: Desk, target: Site) -> Iterator[tuple[Site, Grid]]:
    """Yield the target's tables, and those of the parts that an appendix is divided into."""
    for path in [target.path] if target.spans else context.paths_within(target.path):
        parts = context.wording(context.at(path)).parts
        for span in target.spans or whole_spans(parts):
            if isinstance(grid := parts[span.part], Grid):
                yield Site(path, Unit.TABLE, (span,), column=target.column), grid


def _is_labelled(row: GridRow, label: str) -> bool:
    if not label.startswith('"'):
        return is_same(label_of(row), label.rstrip(".)"))
    return any(is_same(cell.passage.text.rstrip(".)"), label.strip('"').rstrip(".)")) for cell in row)


def extent(grid: Grid, index: int) -> range:
    """Return the row with those below it that have no label. One with only a heading belongs to the next."""
    end = index + 1
    while (
        label_of(grid.rows[index])
        and end < len(grid.rows)
        and grid.rows[end]
        and not label_of(grid.rows[end])
    ):
        texts = [cell.passage.text for cell in grid.rows[end] if cell.passage.text]
        if len(texts) == 1 and texts[0][-1] not in ".,;:" and not grid.rows[end][-1].passage.text:
            break
        end += 1
    return range(index, end)


def _columns_named(grid: Grid, name: str) -> list[int]:
    """Return the columns with this heading, or else those whose heading starts with it."""
    wanted = _stems(name)
    headings = [
        (index, _stems(cell.passage.text))
        for row in grid.rows[: max(1, grid.header_rows)]
        for index, cell in enumerate(row)
    ]
    whole = {index for index, stems in headings if stems == wanted}
    return (
        sorted(whole or {index for index, stems in headings if stems[: len(wanted)] == wanted})
        if wanted
        else []
    )


def _stems(heading: str) -> list[str]:
    words = re.findall(r"\w+", _BROKEN_WORD.sub("", without_marks(heading)).lower())
    return [_INFLECTION.sub("", word) for word in words]
