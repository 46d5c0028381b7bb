"""Collects a book's `book.js`. All that changes with every amendment is there, and in no page."""

from __future__ import annotations

from typing import Any

from rulebook.emit.site.files import BookSummary, FindingPlace
from rulebook.emit.site.histories import trace_history
from rulebook.emit.site.sections import Chronicle, Section
from rulebook.emit.site.standings import trace_absences, trace_standings
from rulebook.emit.site.summary import amendment_titles, amendments_by_version, by_severity
from rulebook.language.translating import in_each_language
from rulebook.model.book import Version
from rulebook.model.compiled import CompiledBook
from rulebook.model.finding import Finding, Severity

_Record = dict[str, Any]


def outline_data(compiled: CompiledBook, summary: BookSummary, history: Chronicle) -> _Record:
    """Return the book's data. A version lists only the sections that it moves, to keep that small."""
    book = compiled.book
    amendments = amendments_by_version(book)
    versions = [
        {
            "start": outline.version.start,
            "effective": _has_effective_date(outline.version),
            "status": outline.version.status,
            "why": in_each_language(outline.version.why.capitalised()),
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
        "sections": [(key, list(map(_section, states))) for key, states in history.sections.items()],
        "binding": book.binding,
        "rootId": book.versions[-1].root.id if book.versions else "",
        "standings": trace_standings(book),
        "absences": trace_absences(book),
        "history": trace_history(compiled, amendments),
        "findings": [
            _finding(finding, summary.places[finding.id])
            for finding in by_severity(compiled.findings)
            if finding.severity is not Severity.NOTE and finding.id in summary.places
        ],
    }


def is_listed(version: Version) -> bool:
    """Tell whether readers see the version, as they do one in which a table's figures start or end."""
    return version.listed or version.turns_a_table


def _has_effective_date(version: Version) -> bool:
    """Tell whether an amendment, or else a date within a table, gives the version its first day."""
    return bool(version.effective) or (version.turns_a_table and not version.listed)


def _finding(finding: Finding, place: FindingPlace) -> _Record:
    return {
        "id": finding.id,
        "severity": finding.severity,
        "provisionId": place.provision_id,
        "from": place.first_day,
        "end": place.end,
        "message": in_each_language(finding.said),
    }


def _section(section: Section) -> _Record:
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
