"""Collects all that reading a row needs to know of its table. While the plan is equal, so is the record."""

from typing import NamedTuple

from rulebook.language.footnotes import marks_in, split_note
from rulebook.language.table_periods import is_note
from rulebook.language.table_words import CODE_HEADING, THING_HEADING
from rulebook.language.units import Measure
from rulebook.model.status import Language
from rulebook.model.text import Passage
from rulebook.parameters.tables.bases import ColumnBasis, basis_of_column
from rulebook.parameters.tables.columns import Captions, Column, Content, second_list
from rulebook.parameters.tables.groups import GroupedRows
from rulebook.parameters.tables.keys import Key, Layout
from rulebook.parameters.tables.measures import ColumnClock, clock_of_column, unit_columns
from rulebook.parameters.tables.rows import Holds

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


class Plan(NamedTuple):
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
    part: int, columns: list[Column], roles: Layout, body: GroupedRows, captions: Captions, language: Language
) -> Plan:
    keys = roles.keys + roles.further
    keyed = [key.column for key in keys if key.column]
    first = [key.column for key in roles.keys]
    has_figures = any(column.content is Content.FIGURES for column in roles.values)
    bounds = roles.band.columns if roles.band and has_figures else []
    numbers = [c for c in columns if c.content is Content.LABELS and c not in first and _are_fee_numbers(c)]
    codes = [c for c in columns if c.content is Content.TEXT and CODE_HEADING.fullmatch(c.title)] + numbers
    names = [
        c
        for c in roles.details
        if c not in codes and (c.is_of_names or (roles.band and not keys) or _is_first_text(c, columns))
    ]
    naming = [c for c in columns if c.content is Content.LABELS or c.is_of_names]
    naming += keyed if has_figures or roles.isins else []
    prose = [c for c in (roles.details if has_figures or roles.isins else columns) if c not in naming]
    units = unit_columns(columns, roles, captions)
    bases = {c.index: basis_of_column(c, roles.values, columns, captions, language) for c in roles.values}
    notes, headings = _notes(body, captions), tuple(column.heading for column in columns)
    return Plan(
        part,
        headings,
        tuple(key.column.index if key.column else None for key in keys),
        len(roles.keys),
        next(
            (at for at, key in enumerate(roles.keys) if key.column not in codes and _is_name(key, at)), None
        ),
        _indices(bounds),
        _indices([*bounds, *(c for c in keyed if c.content is Content.FIGURES and has_figures)]),
        roles.isins.index if roles.isins else None,
        tuple(_value_column(c, roles, units.get(c.index), bases[c.index]) for c in roles.values),
        _indices([*(c for c in numbers if c not in keyed), *roles.details]),
        _indices(codes),
        _indices(names),
        _indices(naming),
        tuple((column.index, column.measure) for column in prose),
        notes,
        tuple(m for text in (*captions.above, *(c.heading for c in keyed)) for m in marks_in(text) if notes),
        is_list=not (has_figures or roles.isins) and _is_list(columns, roles, body),
        is_whole=not body.omitted_before and second_list(headings) == len(headings),
        is_short=len(body.rows) <= _MOST_ROWS_OF_PROSE,
    )


def _indices(columns: list[Column]) -> tuple[int, ...]:
    return tuple(column.index for column in columns)


def _is_name(key: Key, at: int) -> bool:
    column = key.column
    if column is None or column.share(lambda kind: kind.is_code or kind.content is Holds.ISIN) > 0.5:
        return False
    return not at or column.is_of_names or bool(THING_HEADING.fullmatch(column.title))


def _is_first_text(column: Column, columns: list[Column]) -> bool:
    return column is next((c for c in columns if c.content in (Content.TEXT, Content.FIGURES)), None)


def _are_fee_numbers(column: Column) -> bool:
    """Tell whether it holds codes such as 4.2, and no running number that an inserted row would shift."""
    return bool(CODE_HEADING.fullmatch(column.title)) or any(
        "." in text.rstrip(".") for text in column.texts[:50]
    )


def _is_list(columns: list[Column], roles: Layout, body: GroupedRows) -> bool:
    """Tell whether it is a list with no figures. It needs headings, or its first row would be lost."""
    if not roles.keys or any(column.content is Content.FIGURES for column in columns):
        return False
    is_headed = any(column.heading for column in columns) and not any(
        column.heading and column.heading in column.texts for column in columns
    )
    return is_headed and len(body.rows) + len(body.omitted_before) > 0


def _notes(body: GroupedRows, captions: Captions) -> tuple[tuple[str, Passage], ...]:
    """Return the nearest note for each mark. A note can also be a last row that spans the table."""
    notes: dict[str, Passage] = {}
    for passage in (*(row.cells[0] for row in body.others[-20:]), *captions.below):
        mark, words = split_note(passage.text)
        if mark and words and is_note(passage):
            notes.setdefault(mark, passage)
    return tuple(notes.items())


def _value_column(column: Column, roles: Layout, units: int | None, basis: ColumnBasis) -> ValueColumn:
    is_mostly_words = column.content is not Content.FIGURES
    counted = (kind.figures for kind in column.kinds if kind.content is Holds.FIGURE or not is_mostly_words)
    has_zeros = column.count(lambda kind: kind.content is Holds.FREE)
    return ValueColumn(
        column.index,
        max(counted),
        column.measure,
        column.caption,
        units,
        next(scan.figures[0].unit for scan in column.scans if scan.figures) if has_zeros else None,
        clock_of_column(column),
        basis,
        _needs_all_keys(column, roles),
        is_mostly_words,
        2 * column.count(lambda kind: kind.has_comma) <= len(column.rows) + 1,
        column.count(lambda kind: kind.is_band and kind.figures == 2) > 0,
    )


def _needs_all_keys(column: Column, roles: Layout) -> bool:
    """Tell whether it needs the further keys too. One before them, or one of merged cells, may not."""
    later = [key.column for key in roles.further if key.column] + (roles.band.columns if roles.band else [])
    is_merged = column.count(lambda kind: kind.is_merged)
    if not roles.keys or not later or not (is_merged or column.index < later[0].index):
        return True
    seen: dict[tuple[str, ...], str] = {}
    rows = zip(zip(*(key.texts for key in roles.keys), strict=True), column.texts, strict=True)
    return any(text and seen.setdefault(key, text) != text for key, text in rows)
