"""Turns what changed or will change into plain data."""

from rulebook.emit.reports.data.parts import (
    Data,
    day_data,
    documents_data,
    edits_data,
    finding_data,
    notice_data,
    redated_data,
    value_data,
)
from rulebook.model.comparison import (
    Change,
    Difference,
    Event,
    Impact,
    ParameterChange,
    ProvisionChange,
    plain_value,
)
from rulebook.model.parameter import Value


def _provision_change(change: ProvisionChange) -> Data:
    return {
        "provision": change.provision,
        "change": change.change.value,
        "was": change.was,
        "language": change.language,
        "status": change.status.value,
        "old": change.old,
        "new": change.new,
        "edits": edits_data(change.edits),
        "note": change.note,
        "watched": change.watched,
    }


def _parameter_change(change: ParameterChange) -> Data:
    return {
        "name": change.name,
        "label": change.label,
        "key": change.key,
        "provision": change.provision,
        "change": change.change.value,
        "old": plain_value(change.old),
        "new": plain_value(change.new),
        "effective": day_data(change.effective),
        "before": _side(change, change.old),
        "after": _side(change, change.new),
        "details": change.details,
        "column": change.column or None,
        "watched": change.watched,
    }


def _side(change: ParameterChange, value: Value) -> Data:
    """Return the old or the new value. A reworded text cell is shown by its words, not as "listed"."""
    is_text = change.change is Change.CHANGED and value.text is not None
    return value_data(value) | ({"shown": value.printed} if is_text else {})


def difference_data(difference: Difference) -> Data:
    return {
        "book": difference.book,
        "from": day_data(difference.old_day),
        "to": day_data(difference.new_day),
        **documents_data(difference.documents),
        "redatings": [*map(redated_data, difference.redated)],
        "provisions": [*map(_provision_change, difference.provisions)],
        "parameters": [*map(_parameter_change, difference.parameters)],
        "rules": [
            {"name": r.name, "provisions": list(r.provisions), "reason": r.reason} for r in difference.rules
        ],
        "uncompared": [{"provisions": list(u.provisions), "reason": u.reason} for u in difference.uncompared],
    }


def impact_data(impact: Impact) -> Data:
    """Return the impact as plain data. It has a diff's keys too, so a script for one book works on all."""
    books = [*map(difference_data, impact.differences)]
    merged = {
        kind: [{"book": book["book"], **entry} for book in books for entry in book[kind]]
        for kind in ("provisions", "parameters", "rules")
    }
    return {
        "books": books,
        **merged,
        "findings": [*map(finding_data, impact.findings)],
        "notices": [*map(notice_data, impact.notices)],
    }


def event_data(event: Event) -> Data:
    dates = {
        "effective": day_data(event.effective),
        "known": day_data(event.known),
        "status": event.status.value,
    }
    return dates | difference_data(event.difference)
