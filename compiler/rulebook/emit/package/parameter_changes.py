"""Writes a parameter's history as the plain data that `runtime/` reads. Its size follows the changes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.emit.package.fields import Fields, drop_empty, format_amount, write_value
from rulebook.emit.package.table_rows import NO_ROWS, WrittenRows, write_table
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.parameters.parameter import Parameter, ParameterSetting, Shape


def label_versions(book: ConsolidatedBook) -> list[str]:
    """Return each version's label, by its number.

    A label is the version's first day, so adding an older document renames no version.
    """
    seen: Counter[str] = Counter()
    labels = []
    for version in book.states:
        day = version.start.isoformat()
        seen[day] += 1
        labels.append(day if seen[day] == 1 else f"{day} #{seen[day]}")
    return labels


def write_changes(
    parameter: Parameter, book: ConsolidatedBook, labels: Sequence[str], with_products: bool = False
) -> dict[str, Fields]:
    """Return the parameter's fields in each version that changes it, by that version's label."""
    changes: dict[str, Fields] = {}
    rows: dict[int, WrittenRows] = {}
    figures: dict[int, Fields] = {}
    for number, setting in sorted(parameter.settings.items()):
        parent = book.parent_of(book.states[number])
        if _is_only_relabelled(setting, entry_at(parameter.settings, book, parent)):
            continue
        if parameter.shape is Shape.FIGURE:
            figures[number] = _write_figure(setting)
            changes[labels[number]] = _add_old_amount(figures[number], entry_at(figures, book, parent))
        elif setting.status.has_value:
            fields, rows[number] = write_table(
                setting, entry_at(rows, book, parent) or NO_ROWS, with_products
            )
            changes[labels[number]] = _write_status(setting) | fields
        else:
            changes[labels[number]], rows[number] = _write_status(setting), NO_ROWS
    return changes


def write_labels(parameter: Parameter, book: ConsolidatedBook, versions: Sequence[str]) -> Fields:
    """Return the parameter's latest label, and if it has had others, each by the version that brings it."""
    labels = {}
    if any(setting.label != parameter.label for setting in parameter.settings.values()):
        for number, setting in sorted(parameter.settings.items()):
            before = entry_at(parameter.settings, book, book.parent_of(book.states[number]))
            if not before or before.label != setting.label:
                labels[versions[number]] = setting.label
    return drop_empty(label=parameter.label, labels=labels)


def _is_only_relabelled(setting: ParameterSetting, before: ParameterSetting | None) -> bool:
    labels = {"label": setting.label, "other_label": setting.other_label}
    return before is not None and before != setting and replace(before, **labels) == setting


def _write_status(setting: ParameterSetting) -> Fields:
    return drop_empty(provision=setting.provision, status=setting.status.value, reason=setting.reason)


def _write_figure(setting: ParameterSetting) -> Fields:
    if not setting.cells:
        return _write_status(setting) | ({"status": "unknown"} if setting.status.has_value else {})
    value = setting.cells[0].value
    fields = write_value(value, setting.provision)
    lead = drop_empty(value=fields.get("value"), unit=value.unit, provision=setting.provision)
    at = value.source.number if value.source else None
    quote = fields.pop("quote", "")
    fields |= drop_empty(is_repeat=setting.cells[0].is_repeat)
    return lead | fields | drop_empty(reason=value.reason or setting.reason, at=at, quote=quote)


def _add_old_amount(fields: Fields, old: Fields | None) -> Fields:
    if not old or "value" not in old or format_amount(old) == format_amount(fields):
        return fields
    return {"was": format_amount(old)} | fields
