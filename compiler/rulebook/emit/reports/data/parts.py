"""Turns what many answers hold into plain data: a value, a source, documents, a notice and a finding."""

from datetime import date
from typing import Any

from rulebook.emit.reports.phrases import figure
from rulebook.model.circular import NoticeDate
from rulebook.model.comparison import DocumentName, Edit, ListedNotice, plain_number, plain_value
from rulebook.model.finding import Finding, Source
from rulebook.model.parameter import Value
from rulebook.model.redated import Redated

Data = dict[str, Any]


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


def day_data(day: date | None) -> str | None:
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
    days = {
        "effective": day_data(made.effective),
        "until": day_data(made.until),
        "known": day_data(redated.known),
    }
    credit = {"by": made.by, "reason": made.reason}
    return {"document": made.document, "provisions": list(made.provisions)} | days | credit


def documents_data(documents: tuple[DocumentName, ...]) -> Data:
    return {
        "documents": [document.path or document.id for document in documents],
        "document_ids": [document.id for document in documents],
        "titles": list(dict.fromkeys(document.title for document in documents)),
        "approved_by": {d.path or d.id: list(d.approved_by) for d in documents if d.approved_by},
    }


def edits_data(edits: tuple[Edit, ...]) -> list[Data]:
    return [{"kind": edit.kind, "text": edit.text} for edit in edits]


def notice_data(notice: ListedNotice) -> Data:
    dates = {
        "dates": [*map(notice_date_data, notice.dates)],
        "days": [day_data(each.day) for each in notice.days],
    }
    return notice_head(notice) | dates | {"withdrawn": day_data(notice.withdrawn)}


def notice_head(notice: ListedNotice) -> Data:
    return {
        "id": notice.id,
        "venue": notice.venue,
        "number": notice.number or None,
        "title": notice.title,
        "known": day_data(notice.issued),
        "products": list(notice.products),
        "documents": list(notice.documents),
        "approved_by": {path: list(names) for path, names in notice.approved_by.items()},
        "revised_by": list(notice.revised_by),
        "watched": notice.watched,
    }


def notice_date_data(each: NoticeDate) -> Data:
    return {"date": day_data(each.day), "role": each.role.value, "source": source_data(each.source)}


def finding_data(finding: Finding) -> Data:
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
