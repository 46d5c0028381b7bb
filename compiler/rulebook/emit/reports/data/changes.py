"""Turns what changed or will change into plain data."""

from rulebook.emit.reports.data.parts import (
    Data,
    serialise_day,
    serialise_documents,
    serialise_edits,
    serialise_finding,
    serialise_notice,
    serialise_redating,
    serialise_value,
)
from rulebook.model.answers.queries import (
    Change,
    Difference,
    Event,
    Impact,
    ParameterChange,
    ProvisionChange,
    plain_value,
)
from rulebook.model.parameters.parameter import Value


def _serialise_provision_change(change: ProvisionChange) -> Data:
    return {
        "provision": change.provision,
        "change": change.change.value,
        "was": change.was,
        "language": change.language,
        "status": change.status.value,
        "old": change.old,
        "new": change.new,
        "edits": serialise_edits(change.edits),
        "note": change.note,
        "watched": change.watched,
    }


def _serialise_parameter_change(change: ParameterChange) -> Data:
    return {
        "name": change.name,
        "label": change.label,
        "key": change.key,
        "provision": change.provision,
        "change": change.change.value,
        "old": plain_value(change.old),
        "new": plain_value(change.new),
        "effective": serialise_day(change.effective),
        "before": _serialise_side(change, change.old),
        "after": _serialise_side(change, change.new),
        "details": change.details,
        "column": change.column or None,
        "watched": change.watched,
    }


def _serialise_side(change: ParameterChange, value: Value) -> Data:
    """Return the old or the new value. A reworded text cell is shown by its words, not as "listed"."""
    is_text = change.change is Change.CHANGED and value.text is not None
    return serialise_value(value) | ({"shown": value.printed} if is_text else {})


def serialise_difference(difference: Difference) -> Data:
    return {
        "book": difference.book,
        "from": serialise_day(difference.old_day),
        "to": serialise_day(difference.new_day),
        **serialise_documents(difference.documents),
        "redatings": [*map(serialise_redating, difference.redated)],
        "provisions": [*map(_serialise_provision_change, difference.provisions)],
        "parameters": [*map(_serialise_parameter_change, difference.parameters)],
        "rules": [
            {"name": r.name, "provisions": list(r.provisions), "reason": r.reason} for r in difference.rules
        ],
        "uncompared": [{"provisions": list(u.provisions), "reason": u.reason} for u in difference.uncompared],
    }


def serialise_impact(impact: Impact) -> Data:
    """Return the impact as plain data. It has a diff's keys too, so a script for one book works on all."""
    books = [*map(serialise_difference, impact.differences)]
    merged = {
        kind: [{"book": book["book"], **entry} for book in books for entry in book[kind]]
        for kind in ("provisions", "parameters", "rules")
    }
    return {
        "books": books,
        **merged,
        "findings": [*map(serialise_finding, impact.findings)],
        "notices": [*map(serialise_notice, impact.notices)],
    }


def serialise_event(event: Event) -> Data:
    dates = {
        "effective": serialise_day(event.effective),
        "known": serialise_day(event.known),
        "status": event.status.value,
    }
    return dates | serialise_difference(event.difference)
