"""Writes a parameter's history as the plain data that `runtime/` reads. Its size follows the changes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.emit.package.fields import Fields, amount_of, given, value_fields
from rulebook.emit.package.table_rows import NO_ROWS, WrittenRows, write_table
from rulebook.model.book import Book
from rulebook.model.compiled import entry_at
from rulebook.model.parameter import Parameter, Setting, Shape


def version_labels(book: Book) -> list[str]:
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


def parameter_changes(
    parameter: Parameter, book: Book, labels: Sequence[str], with_products: bool = False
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
            figures[number] = _figure(setting)
            changes[labels[number]] = _with_old_figure(figures[number], entry_at(figures, book, parent))
        elif setting.status.has_value:
            fields, rows[number] = write_table(
                setting, entry_at(rows, book, parent) or NO_ROWS, with_products
            )
            changes[labels[number]] = _whole(setting) | fields
        else:
            changes[labels[number]], rows[number] = _whole(setting), NO_ROWS
    return changes


def parameter_labels(parameter: Parameter, book: Book, versions: Sequence[str]) -> Fields:
    """Return the parameter's latest label, and if it has had others, each by the version that brings it."""
    labels = {}
    if any(setting.label != parameter.label for setting in parameter.settings.values()):
        for number, setting in sorted(parameter.settings.items()):
            before = entry_at(parameter.settings, book, book.parent_of(book.states[number]))
            if not before or before.label != setting.label:
                labels[versions[number]] = setting.label
    return given(label=parameter.label, labels=labels)


def _is_only_relabelled(setting: Setting, before: Setting | None) -> bool:
    labels = {"label": setting.label, "other_label": setting.other_label}
    return before is not None and before != setting and replace(before, **labels) == setting


def _whole(setting: Setting) -> Fields:
    return given(provision=setting.provision, status=setting.status.value, reason=setting.reason)


def _figure(setting: Setting) -> Fields:
    if not setting.cells:
        return _whole(setting) | ({"status": "unknown"} if setting.status.has_value else {})
    value = setting.cells[0].value
    fields = value_fields(value, setting.provision)
    lead = given(value=fields.get("value"), unit=value.unit, provision=setting.provision)
    at = value.source.number if value.source else None
    quote = fields.pop("quote", "")
    fields |= given(is_repeat=setting.cells[0].is_repeat)
    return lead | fields | given(reason=value.reason or setting.reason, at=at, quote=quote)


def _with_old_figure(fields: Fields, old: Fields | None) -> Fields:
    if not old or "value" not in old or amount_of(old) == amount_of(fields):
        return fields
    return {"was": amount_of(old)} | fields
