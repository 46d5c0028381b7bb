"""Writes one version of a table as plain data. Only the rows that differ from the last are written out."""

import json
from collections import Counter
from collections.abc import Iterable
from sys import intern
from typing import Any, NamedTuple

from rulebook.emit.package.fields import Fields, amount_of, given, value_fields
from rulebook.model.comparison import plain_number
from rulebook.model.parameter import Band, Cell, Setting
from rulebook.model.sharing import carried, shared_runs, unshared
from rulebook.model.status import Status

# What a table states once for most of its rows, with what a row says where it has none.
_COMMON: Fields = {"unit": "", "comparator": None, "status": "", "reason": "", "document": ""}
_to_json = json.JSONEncoder(ensure_ascii=False).encode


class _Written(NamedTuple):
    cell: Cell
    value: Fields
    usual: tuple[Any, ...]  # its fields that a table can state once
    short: str  # its keys and its figure


class WrittenRows(NamedTuple):
    """A table as it was last written. Its texts are interned, so equal rows are one object."""

    setting: Setting
    written: list[_Written]
    json: list[str]
    places: list[int | None]
    usual: Counter[tuple[Any, ...]]
    common: Fields


NO_ROWS = WrittenRows(Setting(), [], [], [], Counter(), {})


def write_table(
    setting: Setting, earlier: WrittenRows, with_products: bool = False
) -> tuple[Fields, WrittenRows]:
    """Return the table's fields, and its rows to pass as `earlier` for the next version.

    Without `with_products`, the rows serve only for look-ups.
    """
    kept = earlier.setting.cells if earlier.setting.provision == setting.provision else ()
    pieces = [
        p if isinstance(p, range) else _write(p, setting.provision) for p in shared_runs(kept, setting.cells)
    ]
    written = carried(pieces, earlier.written, lambda each: each)
    gone, come = unshared(earlier.written, written)
    usual = earlier.usual + Counter(each.usual for each in come) - Counter(each.usual for each in gone)
    common = _common(usual)
    pieces = pieces if common == earlier.common else list(written)
    texts = carried(pieces, earlier.json, lambda each: intern(_row(each, common, setting, with_products)))
    places = carried(pieces, earlier.places, lambda each: _place(each, common["document"]))
    was, now = unshared(*([each.short for each in side] for side in (gone, come)))
    fields = given(
        keys=list(setting.key_names),
        uncovered="" if setting.uncovered is Status.ABSENT else setting.uncovered.value,
        common=given(**common),
        places=_runs(places),
        was=was,
        now=earlier.written and now,
        headings=list(setting.headings),
        other_headings=list(setting.other_headings),
        heading_band=setting.heading_band and _interval(setting.heading_band),
        band_unit=setting.band_unit,
    )
    rows = WrittenRows(setting, written, texts, places, usual, common)
    return fields | {"rows": shared_runs(earlier.json, texts)}, rows


def _write(cell: Cell, provision: str) -> _Written:
    value = value_fields(cell.value, provision)
    short = intern(": ".join(filter(None, (", ".join(cell.key), amount_of(value)))))
    return _Written(cell, value, tuple(value.get(field, blank) for field, blank in _COMMON.items()), short)


def _place(written: _Written, document: str | None) -> int | None:
    """Return the row's line or page, or None if a document is given and the row is from another."""
    source = written.cell.value.source
    return (
        None if document not in (None, source.document if source else "") else (source and source.number) or 0
    )


def _common(usual: Counter[tuple[Any, ...]]) -> Fields:
    counts: list[Counter[Any]] = [Counter() for _ in _COMMON]
    for fields, count in usual.items():
        for counter, field in zip(counts, fields, strict=True):
            counter[field] += count
    return {
        name: counter.most_common(1)[0][0] for name, counter in zip(_COMMON, counts, strict=True) if counter
    }


def _row(written: _Written, common: Fields, setting: Setting, with_products: bool) -> str:
    cell, value = written.cell, written.value
    own = {field: item for field, item in value.items() if field != "value" and field not in common}
    own |= {field: item for field, item in zip(_COMMON, written.usual, strict=True) if item != common[field]}
    own |= {"at": _place(written, None)} if "document" in own else {}
    key = cell.key or (cell.value.text or "",)
    own |= given(
        band=cell.band and _interval(cell.band),
        default=cell.wildcards,
        other_keys=[other for other in cell.other_keys if other != key],
        details=cell.details,
    )
    if record := cell.record:
        own |= given(
            codes=record.codes,
            names=record.names,
            groups=(*record.groups, *record.other_groups),
            cells=tuple(value.get("quote", "").split(" | ")) != record.cells and record.cells,
            row_status=bool(record.caveats) and (record.status.value, record.reason),
        )
    own |= _products(setting, cell) if with_products else {}
    return _to_json([*key, value.get("value"), own])


def _products(setting: Setting, cell: Cell) -> Fields:
    from rulebook.emit.package.subjects import subjects_of_cell  # too slow to import for a warm `diff`

    subjects, same = subjects_of_cell(setting, cell)
    is_told_by_codes = " / ".join(subjects) == " ".join(cell.record.codes if cell.record else ())
    return ({} if is_told_by_codes else {"subjects": subjects}) | given(same=same)


def _interval(band: Band) -> str:
    lower = "-Infinity" if band.lower is None else plain_number(band.lower)
    upper = "Infinity" if band.upper is None else plain_number(band.upper)
    return f"{'[' if band.includes_lower else '('}{lower}, {upper}{']' if band.includes_upper else ')'}"


def _runs(places: Iterable[int | None]) -> list[tuple[int, int, int]]:
    """Return the rows' lines or pages as runs of (first, step, count).

    They are stored apart from the rows, which often only move. A row from another document than most has its
    own, and breaks no run.
    """
    runs: list[tuple[int, int, int]] = []
    first = step = count = 0
    for place in places:
        if count and (place is None or place == first + step * count):
            count += 1
        elif count == 1 and place is not None:
            step, count = place - first, 2
        else:
            runs += [(first, step, count)] if count else []
            first, step, count = place or 0, 0, 1
    return [*runs, (first, step, count)] if count else runs
