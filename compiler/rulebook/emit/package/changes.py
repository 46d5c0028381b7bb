"""A parameter's history as the plain data that `runtime/` reads. Its size follows the changes."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Sequence
from typing import Any

from rulebook.model.book import Book
from rulebook.model.comparison import plain_number
from rulebook.model.compiled import entry_at
from rulebook.model.parameter import Band, Cell, Parameter, Setting, Shape, Value
from rulebook.model.status import Status

Fields = dict[str, Any]
Rows = list[tuple[str, str]]  # each as JSON, and in short: its keys and its figure

# What a table states once for most of its rows, with what a row says where it has none.
_COMMON: Fields = {"unit": "", "comparator": None, "status": "", "reason": "", "document": ""}
_to_json = json.JSONEncoder(ensure_ascii=False).encode


def version_labels(book: Book) -> list[str]:
    """By version number. A label is the first day, so adding an older document renames no version."""
    seen: Counter[str] = Counter()
    labels = []
    for version in book.states:
        day = version.start.isoformat()
        seen[day] += 1
        labels.append(day if seen[day] == 1 else f"{day} #{seen[day]}")
    return labels


def parameter_changes(parameter: Parameter, book: Book, labels: Sequence[str]) -> dict[str, Fields]:
    changes: dict[str, Fields] = {}
    rows: dict[int, Rows] = {}
    figures: dict[int, Fields] = {}
    for number, setting in sorted(parameter.settings.items()):
        parent = book.parent_of(book.states[number])
        if parameter.shape is Shape.FIGURE:
            figures[number] = _figure(setting)
            changes[labels[number]] = _with_old_figure(figures[number], entry_at(figures, book, parent))
        elif setting.status.has_value:
            changes[labels[number]], rows[number] = _table(setting, entry_at(rows, book, parent) or [])
        else:
            changes[labels[number]], rows[number] = _whole(setting), []
    return changes


def _whole(setting: Setting) -> Fields:
    return _given(provision=setting.provision, status=setting.status.value, reason=setting.reason)


def _figure(setting: Setting) -> Fields:
    if not setting.cells:
        return _whole(setting) | ({"status": "unknown"} if setting.status.has_value else {})
    value = setting.cells[0].value
    fields = _value(value, setting.provision)
    lead = _given(value=fields.get("value"), unit=value.unit, provision=setting.provision)
    at = value.source.number if value.source else None
    quote = fields.pop("quote", "")
    return lead | fields | _given(reason=value.reason or setting.reason, at=at, quote=quote)


def _with_old_figure(fields: Fields, old: Fields | None) -> Fields:
    if not old or "value" not in old or _amount(old) == _amount(fields):
        return fields
    return {"was": _amount(old)} | fields


def _amount(fields: Fields) -> str:
    return " ".join(filter(None, (fields.get("comparator"), fields.get("value"), fields.get("unit"))))


def _value(value: Value, provision: str) -> Fields:
    number = plain_number(value.number) if value.number is not None and value.status.has_value else None
    source = value.source
    return _given(
        value=number,
        unit=value.unit,
        comparator=value.comparator,
        status=value.status.value,
        candidates=[plain_number(candidate) for candidate in value.candidates],
        reason=value.reason,
        printed="" if value.printed in (number, value.text) else value.printed,
        provision=source.provision if source and source.provision != provision else "",
        document=source and source.document,
        quote=source and source.quote,
    )


def _table(setting: Setting, earlier: Rows) -> tuple[Fields, Rows]:
    values = [_value(cell.value, setting.provision) for cell in setting.cells]
    common = {
        field: Counter(value.get(field, blank) for value in values).most_common(1)[0][0]
        for field, blank in _COMMON.items()
        if values
    }
    wildcards = _wildcards(setting.cells)
    rows = [
        (_row(cell, value, common, wildcards), _in_short(cell, value))
        for cell, value in zip(setting.cells, values, strict=True)
    ]
    fields = _whole(setting) | _given(
        keys=list(setting.key_names),
        uncovered="" if setting.uncovered is Status.ABSENT else setting.uncovered.value,
        common=_given(**common),
        places=_runs([cell.value.source.number if cell.value.source else None for cell in setting.cells]),
        was=_only_in(earlier, rows),
        now=earlier and _only_in(rows, earlier),
    )
    return fields | {"rows": _against(earlier, rows)}, rows


def _in_short(cell: Cell, value: Fields) -> str:
    return ": ".join(filter(None, (", ".join(cell.key), _amount(value))))


def _only_in(rows: Rows, others: Rows) -> list[str]:
    shared = {short for _, short in others}
    return [short for _, short in rows if short not in shared]


def _row(cell: Cell, value: Fields, common: Fields, wildcards: set[tuple[int, str]]) -> str:
    own = {field: item for field, item in value.items() if field != "value" and field not in common}
    for field, usual in common.items():
        if (item := value.get(field, _COMMON[field])) != usual:
            own[field] = item
    key = cell.key or (cell.value.text or "",)
    own |= _given(
        band=cell.band and _interval(cell.band),
        default=cell.is_default
        and [column for column, part in enumerate(key) if (column, part) in wildcards],
        other_keys=[other for other in cell.other_keys if other != key],
        details=cell.details,
    )
    return _to_json([*key, value.get("value"), own])


def _wildcards(cells: Sequence[Cell]) -> set[tuple[int, str]]:
    """The keys that say "all other": those that only default rows have. Of several in a row, the first."""
    defaults = [cell for cell in cells if cell.is_default]
    if not defaults:
        return set()
    ordinary = {place for cell in cells if not cell.is_default for place in enumerate(cell.key)}
    firsts = (next((place for place in enumerate(c.key) if place not in ordinary), None) for c in defaults)
    return {place for place in firsts if place}


def _interval(band: Band) -> str:
    lower = "-Infinity" if band.lower is None else plain_number(band.lower)
    upper = "Infinity" if band.upper is None else plain_number(band.upper)
    return f"{'[' if band.includes_lower else '('}{lower}, {upper}{']' if band.includes_upper else ')'}"


def _against(earlier: Rows, rows: Rows) -> list[str | range]:
    """The rows, with a range of positions in place of each run that `earlier` has too."""
    positions = {row: position for position, (row, _) in enumerate(earlier)}
    pieces: list[str | range] = []
    for row, _ in rows:
        position = positions.get(row)
        if position is None:
            pieces.append(row)
        elif pieces and isinstance(last := pieces[-1], range) and last.stop == position:
            pieces[-1] = range(last.start, position + 1)
        else:
            pieces.append(range(position, position + 1))
    return pieces


def _runs(places: Sequence[int | None]) -> list[tuple[int, int, int]]:
    """The rows' lines or pages as (first, step, count), apart from the rows, which often only move."""
    runs: list[tuple[int, int, int]] = []
    for place in (place or 0 for place in places):
        first, step, count = runs[-1] if runs else (0, 0, 0)
        if count == 1:
            runs[-1] = (first, place - first, 2)
        elif count and place == first + step * count:
            runs[-1] = (first, step, count + 1)
        else:
            runs.append((place, 0, 1))
    return runs


def _given(**fields: Any) -> Fields:
    return {field: value for field, value in fields.items() if value}
