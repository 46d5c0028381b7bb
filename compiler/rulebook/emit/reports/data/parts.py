"""Turns what many answers hold into plain data: a value, a source, documents, a notice and a finding."""

from datetime import date
from typing import Any

from rulebook.emit.reports.formatting import format_figure
from rulebook.model.answers.queries import DocumentName, Edit, ListedNotice, plain_value
from rulebook.model.books.redated import Redated
from rulebook.model.documents.circular import NoticeDate
from rulebook.model.findings.finding import Finding, Source
from rulebook.model.parameters.parameter import Value, plain_number

Data = dict[str, Any]


def serialise_value(value: Value) -> Data:
    return {
        "value": plain_value(value),
        "printed": value.printed,
        "unit": value.unit,
        "comparator": value.comparator,
        "status": value.status.value,
        "candidates": [*map(plain_number, value.candidates)],
        "reason": value.reason,
        "source": _serialise_approved_source(value.source),
        "notes": list(value.notes),
        "per": value.per,
        "zone": value.zone,
        "not_applicable": value.is_not_applicable,
        "shown": format_figure(value),
    }


def serialise_day(day: date | None) -> str | None:
    return day.isoformat() if day else None


def serialise_source(source: Source | None) -> Data | None:
    if source is None:
        return None
    place = {"document": source.document, "path": source.path, "provision": source.provision}
    correction = {"printed": source.printed, "corrected": source.corrected} if source.printed else {}
    return place | {source.unit: source.number, "sentence": source.quote} | correction


def _serialise_approved_source(source: Source | None) -> Data | None:
    place = serialise_source(source)
    return place | {"approved_by": list(source.approved_by)} if place and source else None


def serialise_redating(redated: Redated) -> Data:
    made = redated.decision
    days = {
        "effective": serialise_day(made.effective),
        "until": serialise_day(made.until),
        "known": serialise_day(redated.known),
    }
    credit = {"by": made.by, "reason": made.reason}
    return {"document": made.document, "provisions": list(made.provisions)} | days | credit


def serialise_documents(documents: tuple[DocumentName, ...]) -> Data:
    return {
        "documents": [document.path or document.id for document in documents],
        "document_ids": [document.id for document in documents],
        "titles": list(dict.fromkeys(document.title for document in documents)),
        "approved_by": {d.path or d.id: list(d.approved_by) for d in documents if d.approved_by},
    }


def serialise_edits(edits: tuple[Edit, ...]) -> list[Data]:
    return [{"kind": edit.kind, "text": edit.text} for edit in edits]


def serialise_notice(notice: ListedNotice) -> Data:
    dates = {
        "dates": [*map(serialise_notice_date, notice.dates)],
        "days": [serialise_day(each.day) for each in notice.days],
    }
    return serialise_notice_head(notice) | dates | {"withdrawn": serialise_day(notice.withdrawn)}


def serialise_notice_head(notice: ListedNotice) -> Data:
    return {
        "id": notice.id,
        "venue": notice.venue,
        "number": notice.number or None,
        "title": notice.title,
        "known": serialise_day(notice.issued),
        "products": list(notice.products),
        "documents": list(notice.documents),
        "approved_by": {path: list(names) for path, names in notice.approved_by.items()},
        "revised_by": list(notice.revised_by),
        "watched": notice.watched,
    }


def serialise_notice_date(each: NoticeDate) -> Data:
    return {"date": serialise_day(each.day), "role": each.role.value, "source": serialise_source(each.source)}


def serialise_finding(finding: Finding) -> Data:
    return {
        "id": finding.id,
        "code": finding.code,
        "severity": finding.severity.value,
        "book": finding.book,
        "provision": finding.provision or None,
        "message": finding.message,
        "source": serialise_source(finding.source),
        "advice": finding.advice,
        "candidates": list(finding.candidates),
    }
