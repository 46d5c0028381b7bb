"""Collects all that reading a row needs to know of its table. While the plan is equal, so is the record."""

from typing import NamedTuple

from rulebook.language.periods.table_periods import is_note
from rulebook.language.products.table_words import CODE_HEADING, THING_HEADING
from rulebook.language.text.footnotes import marks_in, split_note
from rulebook.language.units.measures import Measure
from rulebook.model.provisions.text import Passage
from rulebook.model.status import Language
from rulebook.parameters.tables.columns import Captions, ColumnType, PrintedColumn, find_repeated_headings
from rulebook.parameters.tables.counted_per import ColumnBasis, find_column_basis
from rulebook.parameters.tables.groups import GroupedRows
from rulebook.parameters.tables.roles import ColumnRoles, Key
from rulebook.parameters.tables.rows import CellType
from rulebook.parameters.tables.units import ColumnClock, find_unit_columns, read_column_clock

_MOST_ROWS_OF_PROSE = 500  # a longer table is data, and the numbers in its text are parts of names


class ValueColumn(NamedTuple):
    at: int
    ranks: int  # the most figures in one cell
    measure: Measure
    caption: str  # where that gives the measure
    units: int | None  # the column that gives each row's unit
    unit_of_zero: str | None  # of what is free of charge
    clock: ColumnClock | None
    basis: ColumnBasis
    needs_all_keys: bool
    is_mostly_words: bool
    has_few_lists: bool
    has_ranges: bool


class ReadingPlan(NamedTuple):
    """How to read each row of one table. It names columns by their index."""

    part: int
    headings: tuple[str, ...]
    keys: tuple[int | None, ...]  # None for a group
    first_keys: int  # how many of them lead the table
    name_key: int | None  # which of them is the row's name
    bounds: tuple[int, ...]
    numeric_keys: tuple[int, ...]
    isins: int | None
    values: tuple[ValueColumn, ...]
    details: tuple[int, ...]
    codes: tuple[int, ...]
    names: tuple[int, ...]  # beside the keys and the codes
    naming: tuple[int, ...]  # all whose numbers are no figures
    prose: tuple[tuple[int, Measure], ...]
    notes: tuple[tuple[str, Passage], ...]  # each footnote, after its mark
    marks: tuple[str, ...]  # those that hold for all rows
    is_list: bool  # it has no column of figures or of ISINs
    is_whole: bool
    is_short: bool

    def heading(self, at: int) -> str:
        return self.headings[at] or f"column {at + 1}"


def plan_table(
    part: int,
    columns: list[PrintedColumn],
    roles: ColumnRoles,
    body: GroupedRows,
    captions: Captions,
    language: Language,
) -> ReadingPlan:
    keys = roles.keys + roles.further
    keyed = [key.column for key in keys if key.column]
    first = [key.column for key in roles.keys]
    has_figures = any(column.content is ColumnType.FIGURES for column in roles.values)
    bounds = roles.band.columns if roles.band and has_figures else []
    numbers = [
        c for c in columns if c.content is ColumnType.LABELS and c not in first and _are_fee_numbers(c)
    ]
    codes = [c for c in columns if c.content is ColumnType.TEXT and CODE_HEADING.fullmatch(c.title)] + numbers
    names = [
        c
        for c in roles.details
        if c not in codes and (c.is_of_names or (roles.band and not keys) or _is_first_text(c, columns))
    ]
    naming = [c for c in columns if c.content is ColumnType.LABELS or c.is_of_names]
    naming += keyed if has_figures or roles.isins else []
    prose = [c for c in (roles.details if has_figures or roles.isins else columns) if c not in naming]
    units = find_unit_columns(columns, roles, captions)
    bases = {c.index: find_column_basis(c, roles.values, columns, captions, language) for c in roles.values}
    notes, headings = _find_footnotes(body, captions), tuple(column.heading for column in columns)
    return ReadingPlan(
        part,
        headings,
        tuple(key.column.index if key.column else None for key in keys),
        len(roles.keys),
        next(
            (at for at, key in enumerate(roles.keys) if key.column not in codes and _is_name(key, at)), None
        ),
        _indices_of(bounds),
        _indices_of([*bounds, *(c for c in keyed if c.content is ColumnType.FIGURES and has_figures)]),
        roles.isins.index if roles.isins else None,
        tuple(_plan_value_column(c, roles, units.get(c.index), bases[c.index]) for c in roles.values),
        _indices_of([*(c for c in numbers if c not in keyed), *roles.details]),
        _indices_of(codes),
        _indices_of(names),
        _indices_of(naming),
        tuple((column.index, column.measure) for column in prose),
        notes,
        tuple(m for text in (*captions.above, *(c.heading for c in keyed)) for m in marks_in(text) if notes),
        is_list=not (has_figures or roles.isins) and _is_list(columns, roles, body),
        is_whole=not body.omitted_before and find_repeated_headings(headings) == len(headings),
        is_short=len(body.rows) <= _MOST_ROWS_OF_PROSE,
    )


def _indices_of(columns: list[PrintedColumn]) -> tuple[int, ...]:
    return tuple(column.index for column in columns)


def _is_name(key: Key, at: int) -> bool:
    column = key.column
    if column is None or column.share(lambda kind: kind.is_code or kind.content is CellType.ISIN) > 0.5:
        return False
    return not at or column.is_of_names or bool(THING_HEADING.fullmatch(column.title))


def _is_first_text(column: PrintedColumn, columns: list[PrintedColumn]) -> bool:
    return column is next((c for c in columns if c.content in (ColumnType.TEXT, ColumnType.FIGURES)), None)


def _are_fee_numbers(column: PrintedColumn) -> bool:
    """Tell whether it holds codes such as 4.2, and no running number that an inserted row would shift."""
    return bool(CODE_HEADING.fullmatch(column.title)) or any(
        "." in text.rstrip(".") for text in column.texts[:50]
    )


def _is_list(columns: list[PrintedColumn], roles: ColumnRoles, body: GroupedRows) -> bool:
    """Tell whether it is a list with no figures. It needs headings, or its first row would be lost."""
    if not roles.keys or any(column.content is ColumnType.FIGURES for column in columns):
        return False
    is_headed = any(column.heading for column in columns) and not any(
        column.heading and column.heading in column.texts for column in columns
    )
    return is_headed and len(body.rows) + len(body.omitted_before) > 0


def _find_footnotes(body: GroupedRows, captions: Captions) -> tuple[tuple[str, Passage], ...]:
    """Return the nearest note for each mark. A note can also be a last row that spans the table."""
    notes: dict[str, Passage] = {}
    for passage in (*(row.cells[0] for row in body.others[-20:]), *captions.below):
        mark, words = split_note(passage.text)
        if mark and words and is_note(passage):
            notes.setdefault(mark, passage)
    return tuple(notes.items())


def _plan_value_column(
    column: PrintedColumn, roles: ColumnRoles, units: int | None, basis: ColumnBasis
) -> ValueColumn:
    is_mostly_words = column.content is not ColumnType.FIGURES
    counted = (
        kind.figures for kind in column.kinds if kind.content is CellType.FIGURE or not is_mostly_words
    )
    has_zeros = column.count(lambda kind: kind.content is CellType.FREE)
    return ValueColumn(
        column.index,
        max(counted),
        column.measure,
        column.caption,
        units,
        next(scan.figures[0].unit for scan in column.scans if scan.figures) if has_zeros else None,
        read_column_clock(column),
        basis,
        _needs_all_keys(column, roles),
        is_mostly_words,
        2 * column.count(lambda kind: kind.has_comma) <= len(column.rows) + 1,
        column.count(lambda kind: kind.is_band and kind.figures == 2) > 0,
    )


def _needs_all_keys(column: PrintedColumn, roles: ColumnRoles) -> bool:
    """Tell whether it needs the further keys too. One before them, or one of merged cells, may not."""
    later = [key.column for key in roles.further if key.column] + (roles.band.columns if roles.band else [])
    is_merged = column.count(lambda kind: kind.is_merged)
    if not roles.keys or not later or not (is_merged or column.index < later[0].index):
        return True
    seen: dict[tuple[str, ...], str] = {}
    rows = zip(zip(*(key.texts for key in roles.keys), strict=True), column.texts, strict=True)
    return any(text and seen.setdefault(key, text) != text for key, text in rows)
