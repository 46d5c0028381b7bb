"""Each result as JSON. The keys that the manual lists are a contract: add to them, never change them."""

import json
import re
from datetime import date
from io import StringIO
from typing import Any, assert_never

from rulebook.emit.reports.breaks import breaks_data
from rulebook.emit.reports.phrases import figure, override_note
from rulebook.model.circular import NoticeDate
from rulebook.model.comparison import (
    BookList,
    Change,
    Difference,
    Discrepancy,
    DocumentName,
    Edit,
    Event,
    FindingList,
    History,
    Impact,
    ListedBook,
    ListedNotice,
    Overridden,
    ParameterChange,
    ParameterList,
    ProvisionChange,
    Result,
    Shown,
    Upcoming,
    Verification,
    plain_number,
    plain_value,
)
from rulebook.model.finding import Finding, Source
from rulebook.model.parameter import Value
from rulebook.model.redated import Redated

Data = dict[str, Any]

# JSON allows these as they are, but a terminal would act on them.
_ACTIVE = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def as_json(data: object) -> str:
    stream = StringIO()  # `dumps` would hold every token of a long table at once
    json.dump(data, stream, ensure_ascii=False, indent=2)
    text = stream.getvalue()
    return _ACTIVE.sub(lambda found: f"\\u{ord(found[0]):04x}", text) + "\n"


def as_data(result: Result) -> Data:
    """Plain dicts, lists and strings."""
    match result:
        case Difference():
            return {"breaks": breaks_data(result.breaks)} | _difference(result)
        case Impact():
            return {"breaks": breaks_data(result.breaks)} | _impact(result)
        case Shown():
            return _shown(result)
        case ParameterList():
            entries = [
                {
                    "name": e.name,
                    "label": e.label,
                    "key": e.key,
                    "provision": e.provision,
                    **value_data(e.value),
                    "details": e.details,
                }
                for e in result.entries
            ]
            return {"book": result.book, "on": _day(result.on), "parameters": entries}
        case History():
            return {
                "book": result.book,
                "subject": result.subject or None,
                "events": [*map(_event, result.events)],
            }
        case Upcoming():
            days = [_notice_head(each.notice) | _notice_date(each.date) for each in result.notices]
            return {"on": _day(result.on), "upcoming": [*map(_event, result.events)], "notices": days}
        case Verification():
            differences = [*map(_discrepancy, result.differences)]
            return {
                "book": result.book,
                "on": _day(result.on),
                "compared": result.compared,
                "differences": differences,
            }
        case FindingList():
            return {"findings": [*map(_finding, result.findings)]}
        case BookList():
            return {"books": [*map(_book, result.books)], "notices": [*map(notice_data, result.notices)]}
        case _:
            assert_never(result)


def value_data(value: Value) -> Data:
    return {
        "value": plain_value(value),
        "printed": value.printed,
        "unit": value.unit,
        "comparator": value.comparator,
        "status": value.status.value,
        "candidates": [*map(plain_number, value.candidates)],
        "reason": value.reason,
        "source": _source_of_figure(value.source),
        "notes": list(value.notes),
        "per": value.per,
        "zone": value.zone,
        "not_applicable": value.is_not_applicable,
        "shown": figure(value),
    }


def _day(day: date | None) -> str | None:
    return day.isoformat() if day else None


def source_data(source: Source | None) -> Data | None:
    if source is None:
        return None
    place = {"document": source.document, "path": source.path, "provision": source.provision}
    correction = {"printed": source.printed, "corrected": source.corrected} if source.printed else {}
    return place | {source.unit: source.number, "sentence": source.quote} | correction


def _source_of_figure(source: Source | None) -> Data | None:
    place = source_data(source)
    return place | {"approved_by": list(source.approved_by)} if place and source else None


def redated_data(redated: Redated) -> Data:
    made = redated.decision
    days = {"effective": _day(made.effective), "until": _day(made.until), "known": _day(redated.known)}
    credit = {"by": made.by, "reason": made.reason}
    return {"document": made.document, "provisions": list(made.provisions)} | days | credit


def _documents(documents: tuple[DocumentName, ...]) -> Data:
    return {
        "documents": [document.path or document.id for document in documents],
        "document_ids": [document.id for document in documents],
        "titles": list(dict.fromkeys(document.title for document in documents)),
        "approved_by": {d.path or d.id: list(d.approved_by) for d in documents if d.approved_by},
    }


def _edits(edits: tuple[Edit, ...]) -> list[Data]:
    return [{"kind": edit.kind, "text": edit.text} for edit in edits]


def _provision_change(change: ProvisionChange) -> Data:
    return {
        "provision": change.provision,
        "change": change.change.value,
        "was": change.was,
        "language": change.language,
        "status": change.status.value,
        "old": change.old,
        "new": change.new,
        "edits": _edits(change.edits),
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
        "effective": _day(change.effective),
        "before": _side(change, change.old),
        "after": _side(change, change.new),
        "details": change.details,
        "column": change.column or None,
        "watched": change.watched,
    }


def _side(change: ParameterChange, value: Value) -> Data:
    """A text cell that is reworded is shown by its words, and not as listed."""
    is_text = change.change is Change.CHANGED and value.text is not None
    return value_data(value) | ({"shown": value.printed} if is_text else {})


def _difference(difference: Difference) -> Data:
    return {
        "book": difference.book,
        "from": _day(difference.old_day),
        "to": _day(difference.new_day),
        **_documents(difference.documents),
        "redatings": [*map(redated_data, difference.redated)],
        "provisions": [*map(_provision_change, difference.provisions)],
        "parameters": [*map(_parameter_change, difference.parameters)],
        "rules": [
            {"name": r.name, "provisions": list(r.provisions), "reason": r.reason} for r in difference.rules
        ],
        "uncompared": [{"provisions": list(u.provisions), "reason": u.reason} for u in difference.uncompared],
    }


def _impact(impact: Impact) -> Data:
    """It has the keys of one diff too, so that a script for one book works on all."""
    books = [*map(_difference, impact.differences)]
    merged = {
        kind: [{"book": book["book"], **entry} for book in books for entry in book[kind]]
        for kind in ("provisions", "parameters", "rules")
    }
    return {
        "books": books,
        **merged,
        "findings": [*map(_finding, impact.findings)],
        "notices": [*map(notice_data, impact.notices)],
    }


def notice_data(notice: ListedNotice) -> Data:
    dates = {"dates": [*map(_notice_date, notice.dates)], "days": [_day(each.day) for each in notice.days]}
    return _notice_head(notice) | dates | {"withdrawn": _day(notice.withdrawn)}


def _notice_head(notice: ListedNotice) -> Data:
    return {
        "id": notice.id,
        "venue": notice.venue,
        "number": notice.number or None,
        "title": notice.title,
        "known": _day(notice.issued),
        "products": list(notice.products),
        "documents": list(notice.documents),
        "approved_by": {path: list(names) for path, names in notice.approved_by.items()},
        "revised_by": list(notice.revised_by),
        "watched": notice.watched,
    }


def _notice_date(each: NoticeDate) -> Data:
    return {"date": _day(each.day), "role": each.role.value, "source": source_data(each.source)}


def _overridden(each: Overridden) -> Data:
    return {
        "name": each.name,
        "key": each.key,
        "provision": each.provision,
        "printed": each.printed or None,
        "value": plain_value(each.value),
        "unit": each.value.unit,
        "status": each.value.status.value,
        "first_day": _day(each.override.first_day),
        "last_day": _day(each.override.last_day),
        "by": each.override.by,
        "on": _day(each.override.on),
        "reason": each.override.reason,
    }


def _shown(shown: Shown) -> Data:
    blame = [
        {
            "provision": a.provision,
            "unit": a.unit,
            "text": a.text,
            "effective": _day(a.effective),
            **_documents(a.documents),
        }
        for a in shown.blame
    ]
    return {
        "book": shown.book,
        "provision": shown.provision,
        "on": _day(shown.on),
        "language": shown.language,
        "status": shown.status.value,
        "text": shown.text,
        "cited": shown.cited or None,
        "stale": shown.stale,
        "notes": [*shown.notes, *map(override_note, shown.overrides)],
        "overrides": [*map(_overridden, shown.overrides)],
    } | ({"blame": blame} if blame else {})


def _event(event: Event) -> Data:
    dates = {"effective": _day(event.effective), "known": _day(event.known), "status": event.status.value}
    return dates | _difference(event.difference)


def _discrepancy(found: Discrepancy) -> Data:
    sides = {
        "provision": found.provision,
        "ours": found.ours,
        "theirs": found.theirs,
        "status": found.status.value,
    }
    return sides | ({"name": found.name, "key": found.key} if found.name else {"edits": _edits(found.edits)})


def _finding(finding: Finding) -> Data:
    return {
        "id": finding.id,
        "code": finding.code,
        "severity": finding.severity.value,
        "book": finding.book,
        "provision": finding.provision or None,
        "message": finding.message,
        "source": source_data(finding.source),
        "advice": finding.advice,
        "candidates": list(finding.candidates),
    }


def _book(book: ListedBook) -> Data:
    versions = [
        {
            "effective": _day(v.effective),
            "known": _day(v.known),
            "status": v.status.value,
            **_documents(v.documents),
        }
        for v in book.versions
    ]
    return {"id": book.id, "title": book.title, "languages": list(book.languages), "versions": versions}
