"""Finds the row or the column of a table that an instruction names."""

import re
from collections.abc import Iterator

from rulebook.consolidate.instructions.context import EditContext
from rulebook.consolidate.instructions.targets.quoted_words import equals_quotation
from rulebook.consolidate.instructions.targets.target import EditTarget, choose_by_number, whole_spans
from rulebook.language.amendments.instruction_words import INFLECTION
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.documents.instruction import PathStep, TextUnit
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Grid, GridRow

_INFLECTION = lazy_regex(INFLECTION)
_SMALL_LETTERS = "".join(Vocabulary("consolidation").listed("SMALL_LETTERS"))
# "Gebühren- betrag", in a narrow column.
_BROKEN_WORD = lazy_regex(rf"(?<=[^\W\d])-\s*(?=[{_SMALL_LETTERS}])")
_HEADINGS = "0"


def find_row(context: EditContext, target: EditTarget, leg: PathStep) -> EditTarget | None:
    """Find the row that starts with the label or has the quoted words as a cell, or else by counting."""
    tables = list(_tables(context, target))
    if leg.unit is TextUnit.ROW and leg.label == _HEADINGS:
        headed = [
            table._replace(unit=TextUnit.ROW, rows=range(max(1, grid.header_rows))) for table, grid in tables
        ]
        return headed[0] if len(headed) == 1 else None
    if leg.noun and not any(_columns_named(grid, leg.noun) for _, grid in tables):
        return None
    found = [
        (
            table._replace(unit=TextUnit.ROW, rows=row_extent(grid, index)),
            bool(row) and row[0].passage in context.so_far.rows,
        )
        for table, grid in tables
        for index, row in enumerate(grid.rows)
        if _is_labelled(row, leg.label)
    ]
    if len(found) > 1:  # as with provisions, it means the one that had the label first
        found = [(row, is_new) for row, is_new in found if is_new == leg.fresh]
    if found or leg.unit is not TextUnit.ROW or leg.noun or len(tables) != 1:
        return found[0][0] if len(found) == 1 else None
    table, grid = tables[0]
    is_numbered = any(row_label(row)[:1].isdecimal() and " " not in row_label(row) for row in grid.rows)
    index = choose_by_number(range(grid.header_rows, len(grid.rows)), leg.label)
    if index is None or not all(grid.rows) or (is_numbered and leg.label != "-1"):
        return None
    return table._replace(unit=TextUnit.ROW, rows=range(index, index + 1))


def find_column(context: EditContext, target: EditTarget, leg: PathStep) -> EditTarget | None:
    """Find the column by its heading or its number. Where both are given, they must agree."""
    tables = list(_tables(context, target))
    if len(tables) != 1:
        return None
    table, grid = tables[0]
    width = max(map(len, grid.rows), default=0)
    # A long schedule prints its headings only above the first of its tables.
    earlier = [
        one
        for _, one in _tables(context, EditTarget(target.path[:1]))
        if one.rows and len(one.rows[0]) == width
    ]
    name = (leg.heading or leg.noun or leg.label).strip('"')
    named = next(filter(None, (_columns_named(one, name) for one in (grid, *earlier))), [])
    counted = choose_by_number(range(width), leg.label) if leg.label else None
    column = named[0] if len(named) == 1 else counted
    if column is None or (leg.heading and named != [counted]):
        return None
    return table._replace(unit=TextUnit.COLUMN, rows=target.rows, column=column)


def row_labels(context: EditContext, target: EditTarget) -> list[str]:
    return [row_label(row) for _, grid in _tables(context, target) for row in grid.rows if row_label(row)]


def row_label(row: GridRow) -> str:
    return strip_note_marks(row[0].passage.text).rstrip(".)") if row else ""


def _tables(context: EditContext, target: EditTarget) -> Iterator[tuple[EditTarget, Grid]]:
    """Yield the target's tables, and those of the parts that an appendix is divided into."""
    for path in [target.path] if target.spans else context.paths_within(target.path):
        parts = context.wording(context.at(path)).parts
        for span in target.spans or whole_spans(parts):
            if isinstance(grid := parts[span.part], Grid):
                yield EditTarget(path, TextUnit.TABLE, (span,), column=target.column), grid


def _is_labelled(row: GridRow, label: str) -> bool:
    if not label.startswith('"'):
        return equals_quotation(row_label(row), label.rstrip(".)"))
    return any(
        equals_quotation(cell.passage.text.rstrip(".)"), label.strip('"').rstrip(".)")) for cell in row
    )


def row_extent(grid: Grid, index: int) -> range:
    """Return the row with those below it that have no label. One with only a heading belongs to the next."""
    end = index + 1
    while (
        row_label(grid.rows[index])
        and end < len(grid.rows)
        and grid.rows[end]
        and not row_label(grid.rows[end])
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
    words = re.findall(r"\w+", _BROKEN_WORD.sub("", strip_note_marks(heading)).lower())
    return [_INFLECTION.sub("", word) for word in words]
