"""Collects a book's `book.js`. All that changes with every amendment is there, and in no page."""

from __future__ import annotations

from typing import Any

from rulebook.emit.site.base.files import BookSummary, FindingPlace
from rulebook.emit.site.history.sections import SectionHistory, SectionVersion
from rulebook.emit.site.history.summary import amendment_titles, amendments_by_version, sort_by_severity
from rulebook.emit.site.script_data.addresses import trace_absences, trace_addresses
from rulebook.emit.site.script_data.provision_log import trace_log
from rulebook.language.translating import translate_phrase
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.findings.finding import Finding, Severity

_Record = dict[str, Any]


def collect_book(compiled: CompiledBook, summary: BookSummary, history: SectionHistory) -> _Record:
    """Return the book's data. A version lists only the sections that it moves, to keep that small."""
    book = compiled.book
    amendments = amendments_by_version(book)
    versions = [
        {
            "start": outline.version.start,
            "effective": _has_effective_date(outline.version),
            "status": outline.version.status,
            "why": translate_phrase(outline.version.why.capitalised()),
            "redated": [(each.known, each.decision.by) for each in outline.version.redated],
            "listed": is_listed(outline.version),
            "amendments": [amendment.id for amendment in amendments[outline.version.number]],
            "moved": [(key, *place) for key, place in outline.moved.items()],
            "openEnd": outline.version.root.open_end,
            "excerpt": outline.is_excerpt,
        }
        for outline in history.outlines
    ]
    return {
        "id": book.id,
        "titles": summary.titles,
        "languages": book.languages,
        "versions": versions,
        "amendments": [(amendment.id, amendment_titles(amendment)) for amendment in book.amendments],
        "sections": [(key, list(map(_encode_section, states))) for key, states in history.sections.items()],
        "binding": book.binding,
        "rootId": book.versions[-1].root.id if book.versions else "",
        "standings": trace_addresses(book),
        "absences": trace_absences(book),
        "history": trace_log(compiled, amendments),
        "findings": [
            _encode_finding(finding, summary.places[finding.id])
            for finding in sort_by_severity(compiled.findings)
            if finding.severity is not Severity.NOTE and finding.id in summary.places
        ],
    }


def is_listed(version: Version) -> bool:
    """Tell whether readers see the version, as they do one in which a table's figures start or end."""
    return version.listed or version.turns_a_table


def _has_effective_date(version: Version) -> bool:
    """Tell whether an amendment, or else a date within a table, gives the version its first day."""
    return bool(version.effective) or (version.turns_a_table and not version.listed)


def _encode_finding(finding: Finding, place: FindingPlace) -> _Record:
    return {
        "id": finding.id,
        "severity": finding.severity,
        "provisionId": place.provision_id,
        "from": place.first_day,
        "end": place.end,
        "message": translate_phrase(finding.said),
    }


def _encode_section(section: SectionVersion) -> _Record:
    return {
        "from": section.start,
        "end": section.end,
        "page": section.page,
        "file": section.text_file,
        "address": section.address,
        "kind": section.provision.kind,
        "word": section.word,
        "names": section.names,
    }
