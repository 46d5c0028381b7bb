"""Writes one version of a table as plain data. Only the rows that differ from the last are written out."""

import json
from collections import Counter
from collections.abc import Iterable
from sys import intern
from typing import Any, NamedTuple

from rulebook.emit.package.fields import Fields, drop_empty, format_amount, write_value
from rulebook.model.parameters.parameter import Band, ParameterCell, ParameterSetting, plain_number
from rulebook.model.provisions.sharing import find_shared_runs, find_unshared, map_reusing_runs
from rulebook.model.status import Status

# What a table states once for most of its rows, with what a row says where it has none.
_COMMON: Fields = {"unit": "", "comparator": None, "status": "", "reason": "", "document": ""}
_to_json = json.JSONEncoder(ensure_ascii=False).encode


class _WrittenRow(NamedTuple):
    cell: ParameterCell
    value: Fields
    usual: tuple[Any, ...]  # its fields that a table can state once
    short: str  # its keys and its figure


class WrittenRows(NamedTuple):
    """A table as it was last written. Its texts are interned, so equal rows are one object."""

    setting: ParameterSetting
    written: list[_WrittenRow]
    json: list[str]
    places: list[int | None]
    usual: Counter[tuple[Any, ...]]
    common: Fields


NO_ROWS = WrittenRows(ParameterSetting(), [], [], [], Counter(), {})


def write_table(
    setting: ParameterSetting, earlier: WrittenRows, with_products: bool = False
) -> tuple[Fields, WrittenRows]:
    """Return the table's fields, and its rows to pass as `earlier` for the next version.

    Without `with_products`, the rows serve only for look-ups.
    """
    kept = earlier.setting.cells if earlier.setting.provision == setting.provision else ()
    pieces = [
        p if isinstance(p, range) else _write_cell(p, setting.provision)
        for p in find_shared_runs(kept, setting.cells)
    ]
    written = map_reusing_runs(pieces, earlier.written, lambda each: each)
    gone, come = find_unshared(earlier.written, written)
    usual = earlier.usual + Counter(each.usual for each in come) - Counter(each.usual for each in gone)
    common = _find_common_fields(usual)
    pieces = pieces if common == earlier.common else list(written)
    texts = map_reusing_runs(
        pieces, earlier.json, lambda each: intern(_encode_row(each, common, setting, with_products))
    )
    places = map_reusing_runs(pieces, earlier.places, lambda each: _line_or_page(each, common["document"]))
    was, now = find_unshared(*([each.short for each in side] for side in (gone, come)))
    fields = drop_empty(
        keys=list(setting.key_names),
        uncovered="" if setting.uncovered is Status.ABSENT else setting.uncovered.value,
        common=drop_empty(**common),
        places=_compress_places(places),
        was=was,
        now=earlier.written and now,
        headings=list(setting.headings),
        other_headings=list(setting.other_headings),
        heading_band=setting.heading_band and _format_interval(setting.heading_band),
        band_unit=setting.band_unit,
    )
    rows = WrittenRows(setting, written, texts, places, usual, common)
    return fields | {"rows": find_shared_runs(earlier.json, texts)}, rows


def _write_cell(cell: ParameterCell, provision: str) -> _WrittenRow:
    value = write_value(cell.value, provision)
    short = intern(": ".join(filter(None, (", ".join(cell.key), format_amount(value)))))
    return _WrittenRow(cell, value, tuple(value.get(field, blank) for field, blank in _COMMON.items()), short)


def _line_or_page(written: _WrittenRow, document: str | None) -> int | None:
    """Return the row's line or page, or None if a document is given and the row is from another."""
    source = written.cell.value.source
    return (
        None if document not in (None, source.document if source else "") else (source and source.number) or 0
    )


def _find_common_fields(usual: Counter[tuple[Any, ...]]) -> Fields:
    counts: list[Counter[Any]] = [Counter() for _ in _COMMON]
    for fields, count in usual.items():
        for counter, field in zip(counts, fields, strict=True):
            counter[field] += count
    return {
        name: counter.most_common(1)[0][0] for name, counter in zip(_COMMON, counts, strict=True) if counter
    }


def _encode_row(written: _WrittenRow, common: Fields, setting: ParameterSetting, with_products: bool) -> str:
    cell, value = written.cell, written.value
    own = {field: item for field, item in value.items() if field != "value" and field not in common}
    own |= {field: item for field, item in zip(_COMMON, written.usual, strict=True) if item != common[field]}
    own |= {"at": _line_or_page(written, None)} if "document" in own else {}
    key = cell.key or (cell.value.text or "",)
    own |= drop_empty(
        band=cell.band and _format_interval(cell.band),
        default=cell.wildcards,
        other_keys=[other for other in cell.other_keys if other != key],
        details=cell.details,
    )
    if record := cell.record:
        own |= drop_empty(
            codes=record.codes,
            names=record.names,
            groups=(*record.groups, *record.other_groups),
            cells=tuple(value.get("quote", "").split(" | ")) != record.cells and record.cells,
            row_status=bool(record.caveats) and (record.status.value, record.reason),
        )
    own |= _write_products(setting, cell) if with_products else {}
    return _to_json([*key, value.get("value"), own])


def _write_products(setting: ParameterSetting, cell: ParameterCell) -> Fields:
    from rulebook.emit.package.subjects import subjects_of_cell  # too slow to import for a warm `diff`

    subjects, same = subjects_of_cell(setting, cell)
    is_told_by_codes = " / ".join(subjects) == " ".join(cell.record.codes if cell.record else ())
    return ({} if is_told_by_codes else {"subjects": subjects}) | drop_empty(same=same)


def _format_interval(band: Band) -> str:
    lower = "-Infinity" if band.lower is None else plain_number(band.lower)
    upper = "Infinity" if band.upper is None else plain_number(band.upper)
    return f"{'[' if band.includes_lower else '('}{lower}, {upper}{']' if band.includes_upper else ')'}"


def _compress_places(places: Iterable[int | None]) -> list[tuple[int, int, int]]:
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
