"""Respells the numbers that a workbook holds as text like its other numbers."""

from collections import defaultdict

from rulebook.model.phrase import Phrase, say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.read.drafting.auto_numbers import number_as_letters
from rulebook.read.sheet.decimal_separators import (
    blank_out_raised,
    find_separators,
    is_figure_cell,
    respell_with_point,
)
from rulebook.read.sheet.layout import Sheet, SheetRow, find_table_rows

_PROSE = -1  # stands for a column: the titles, the header and the notes


def cell_name(sheet: Sheet, row: int, column: int) -> Phrase:
    return say('cell {}{} of sheet "{}"', number_as_letters(column + 1).upper(), row, sheet.name)


def normalise_typed_numbers(sheet: Sheet, typed: list[tuple[SheetRow, int]]) -> None:
    """Give typed numbers a decimal point. "1.200" stays, with a notice, unless its column tells its sense."""
    body = {sheet.rows[index].number for index in find_table_rows(sheet.rows)[1:]} if typed else set()
    columns: dict[int, list[tuple[SheetRow, int]]] = defaultdict(list)
    for row, column in typed:
        if row.number not in body:
            columns[_PROSE].append((row, column))
        elif is_figure_cell(row.cells[column].text):
            columns[column].append((row, column))
    evidence = {
        key: find_separators(blank_out_raised(row.cells[c]) for row, c in cells)
        for key, cells in columns.items()
    }
    evidence[_PROSE] = set().union(*evidence.values())
    for key, cells in columns.items():
        known = min(evidence[key]) if len(evidence[key]) == 1 else None
        for row, column in cells:
            row.cells[column], unsettled = respell_with_point(row.cells[column], known)
            for number in unsettled:
                message = say(
                    "{} holds {} as text, and nothing in its column tells a decimal separator "
                    "from a thousands separator; store it as a number",
                    cell_name(sheet, row.number, column),
                    number,
                )
                sheet.notices.append(
                    UnreadPart("ambiguous-number", message, row.number, "nothing", printed=number)
                )
