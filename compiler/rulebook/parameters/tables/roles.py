"""Gives each column its role, and chooses those by which a table's rows are looked up."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import takewhile

from rulebook.language.products.row_names import key_name
from rulebook.language.products.table_words import CODE_HEADING
from rulebook.model.parameters.parameter import plain_number
from rulebook.model.provisions.text import OMISSION
from rulebook.model.reading.blocks import Merge
from rulebook.parameters.tables.bands import BandKey, find_band_key
from rulebook.parameters.tables.columns import ColumnType, PrintedColumn
from rulebook.parameters.tables.groups import GroupedRows, RowGroup
from rulebook.parameters.tables.rows import RowKind


@dataclass(slots=True)
class Key:
    name: str
    texts: list[str]  # one for each row
    column: PrintedColumn | None = None  # None for a group


@dataclass(slots=True)
class ColumnRoles:
    """Which columns of a table are keys, bands, values and details."""

    keys: list[Key] = field(default_factory=list)  # the leftmost text columns
    further: list[Key] = field(default_factory=list)  # those needed beyond them, to tell rows apart
    band: BandKey | None = None
    values: list[PrintedColumn] = field(default_factory=list)
    details: list[PrintedColumn] = field(default_factory=list)
    isins: PrintedColumn | None = None
    is_unique: bool = False  # the first keys alone tell all rows apart


def assign_roles(all_columns: list[PrintedColumn], body: GroupedRows) -> ColumnRoles:
    """Sort the columns into keys, a band, values and details."""
    columns = [column for column in all_columns if column.content is not ColumnType.EMPTY]
    roles = ColumnRoles(isins=next((c for c in columns if c.content is ColumnType.ISINS), None))
    labels = [c for c in columns if c.content is ColumnType.LABELS]
    if roles.isins or any(column.content is ColumnType.FIGURES for column in columns):
        _assign_with_figures(roles, columns, labels, body)
    elif texts := [column for column in columns if column not in labels]:
        _assign_without_figures(roles, texts, labels, body)
    if roles.keys or roles.band:
        roles.values += [column for column in roles.details if column.has_some_figures]
    return roles


def _assign_with_figures(
    roles: ColumnRoles, columns: list[PrintedColumn], labels: list[PrintedColumn], body: GroupedRows
) -> None:
    before_figures = takewhile(lambda column: column.content is not ColumnType.FIGURES, columns)
    leading = [roles.isins] if roles.isins else [c for c in before_figures if c.content is ColumnType.TEXT]
    rest = [c for c in columns if c not in leading and c not in labels]
    roles.keys = [_make_key(column, body) for column in leading]
    roles.is_unique = is_unique = _count_distinct(roles.keys) == len(body.rows)
    if band := find_band_key(rest, columns, stands_alone=not leading or is_unique):
        if leading and is_unique and len(body.rows) > 1:  # "Tier A | 0 to 10": the text only names the band
            roles.keys, rest = ([], [*leading, *rest]) if not roles.isins else (roles.keys, rest)
        if not (roles.isins and is_unique):
            roles.band, rest = band, [column for column in rest if column not in band.columns]
    if not roles.keys and not roles.band:
        if len(body.rows) == 1 and not body.omitted_before:
            roles.values = [column for column in rest if column.content is ColumnType.FIGURES]
            roles.details = [column for column in rest if column not in roles.values]
            return
        if not labels and len(rest) < 2:
            return
        roles.keys = [_make_key(labels[0] if labels else rest.pop(0), body)]
    roles.is_unique &= not roles.band
    last_value = max((c.index for c in rest if c.content is ColumnType.FIGURES), default=-1)
    _add_further_keys(roles, body, labels, [column for column in rest if column.index < last_value])
    used = [key.column for key in roles.further]
    roles.values = [c for c in rest if c.content is ColumnType.FIGURES and c not in used]
    roles.details = [c for c in rest if c.content is not ColumnType.FIGURES and c not in used]


def _assign_without_figures(
    roles: ColumnRoles, columns: list[PrintedColumn], labels: list[PrintedColumn], body: GroupedRows
) -> None:
    """Choose as few keys as will do: a code, or else the first column."""
    coded = (c for c in columns if CODE_HEADING.fullmatch(c.title) and len(set(c.texts)) == len(c.texts))
    first = next(coded, columns[0])
    roles.keys = [_make_key(first, body)]
    _add_further_keys(
        roles, body, labels, [c for c in columns[:-1] if c is not first and not c.has_some_figures]
    )
    used = [key.column for key in roles.keys + roles.further]
    roles.details = [column for column in columns if column not in used]


def _add_further_keys(
    roles: ColumnRoles, body: GroupedRows, labels: list[PrintedColumn], rest: list[PrintedColumn]
) -> None:
    """Add groups and columns as keys until they tell all rows apart."""
    if roles.is_unique:
        return
    band = [Key("", roles.band.texts)] if roles.band else []
    distinct = _count_distinct(roles.keys + band)
    groups = _make_group_keys(body) if distinct < len(body.rows) or (band and any(body.groups)) else []
    if band and groups and distinct == len(body.rows):
        # Each group has bands of its own, though no two of them are printed alike.
        roles.further += groups[:1] if roles.band and roles.band.starts_again else []
    if distinct == len(body.rows):
        return
    # Figures tell rows apart only where that is the table's design, and not for one row that is there twice.
    repeats = Counter(zip(*(key.texts for key in roles.keys + band), strict=True)).values()
    is_nested = sum(count > 1 for count in repeats) * 3 >= len(repeats)
    needs_no_figures = bool(groups) and _count_distinct([*roles.keys, *band, *groups]) == len(body.rows)
    may_be_figures = is_nested and not needs_no_figures
    options = [
        _make_key(c, body)
        for c in rest
        if may_be_figures or (c.content is ColumnType.TEXT and (is_nested or not roles.isins))
    ]
    options += [
        _make_key(c, body)
        for c in labels
        if not roles.isins and all(key.column is not c for key in roles.keys)
    ]
    # Format 1 knew only groups that span the table, and the keys that it chose without the others stay.
    is_spanning = any(row.pattern.kind is RowKind.SPANNING for row in body.others)
    # One column that does it alone is better than several that only help.
    singles = [*groups[:1], *options] if is_spanning else [*options, *groups[:1]]
    alone = next(
        (key for key in singles if _count_distinct([*roles.keys, *band, key]) == len(body.rows)), None
    )
    options = [*groups, *options]
    for key in [alone] if alone else options:
        if (more := _count_distinct([*roles.keys, *roles.further, *band, key])) > distinct:
            roles.further.append(key)
            distinct = more


def name_group_key(depth: int) -> str:
    """Return the key's name for a level of groups. The innermost has depth 1."""
    return "group" if depth == 1 else f"group_{depth}"


def _make_group_keys(body: GroupedRows) -> list[Key]:
    return [
        Key(name_group_key(depth), [own[-depth].name if len(own) >= depth else "" for own in body.groups])
        for depth in range(1, max(map(len, body.groups), default=0) + 1)
    ]


def _count_distinct(keys: list[Key]) -> int:
    return len(set(zip(*(key.texts for key in keys), strict=True)))


def _make_key(column: PrintedColumn, body: GroupedRows) -> Key:
    """Return a column as a key. Numbers lose their language, and an empty leading cell repeats the last."""
    texts = column.texts.copy()
    for at, scan in enumerate(column.scans) if column.content is ColumnType.FIGURES else ():
        figure = scan.figures[0] if len(scan.figures) == 1 else None
        if figure and figure.digits == (0, len(texts[at])) and figure.value is not None:
            texts[at] = plain_number(figure.value)
    above = ""
    has_subtotals = (
        "" in texts and sum(row.pattern.kind is RowKind.TOTAL for row in body.rows if not row.texts[0]) > 1
    )
    for at, row in enumerate(body.rows) if "" in texts else ():
        if row.stands_alone and not (row.pattern.kind is RowKind.TOTAL and has_subtotals):
            continue
        is_leading = all(
            not cell.passage.text or cell.merge is Merge.ABOVE or kind.is_label
            for cell, kind in zip(row.own[: column.index], row.pattern.cells, strict=False)
        )
        groups = body.groups[at]
        if groups != (body.groups[at - 1] if at else ()):
            above = _text_of_group(groups[-1], column) if groups else ""
        if not texts[at] and (is_leading or column.is_of_units):
            texts[at] = OMISSION if at in body.omitted_before else above
        above = texts[at]
    return Key("isin" if column.content is ColumnType.ISINS else key_name(column.heading), texts, column)


def _text_of_group(group: RowGroup, column: PrintedColumn) -> str:
    """Return what an empty cell repeats from its group's row: the group's name, or the number before it."""
    if column.index < group.row.name_at:
        return group.row.texts[column.index]
    return group.name if column.index == group.row.name_at else ""


def make_names_distinct(names: list[str]) -> tuple[str, ...]:
    return tuple(name if name not in names[:at] else f"{name}_{at + 1}" for at, name in enumerate(names))
