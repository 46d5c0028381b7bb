"""Turns each result into JSON. Start at `serialise`.

The keys that the manual lists are a contract: add to them, never change them.
"""

import json
from itertools import chain, islice
from typing import assert_never

from rulebook.emit.reports.breaks import serialise_breaks
from rulebook.emit.reports.data.changes import serialise_difference, serialise_event, serialise_impact
from rulebook.emit.reports.data.parts import (
    Data,
    serialise_day,
    serialise_documents,
    serialise_edits,
    serialise_finding,
    serialise_notice,
    serialise_notice_date,
    serialise_notice_head,
    serialise_redating,
    serialise_source,
    serialise_value,
)
from rulebook.emit.reports.formatting import describe_override
from rulebook.model.answers.queries import (
    BookList,
    Difference,
    Discrepancy,
    FindingList,
    History,
    Impact,
    ListedBook,
    Overridden,
    ParameterList,
    Result,
    Shown,
    Upcoming,
    Verification,
    plain_value,
)
from rulebook.model.patterns import lazy_regex

__all__ = [
    "Data",
    "format_json",
    "serialise",
    "serialise_notice",
    "serialise_redating",
    "serialise_source",
    "serialise_value",
]

# JSON allows these as they are, but a terminal would act on them.
_ACTIVE = lazy_regex("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def format_json(data: object) -> str:
    tokens = chain(json.JSONEncoder(ensure_ascii=False, indent=2).iterencode(data), "\n")
    # `dumps` would hold every token of a long table at once.
    text = "".join(iter(lambda: "".join(islice(tokens, 10_000)), ""))
    return _ACTIVE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def serialise(result: Result) -> Data:
    """Return the result as plain dicts, lists and strings."""
    match result:
        case Difference():
            return {"breaks": serialise_breaks(result.breaks)} | serialise_difference(result)
        case Impact():
            return {"breaks": serialise_breaks(result.breaks)} | serialise_impact(result)
        case Shown():
            return _serialise_shown(result)
        case ParameterList():
            entries = [
                {
                    "name": e.name,
                    "label": e.label,
                    "key": e.key,
                    "provision": e.provision,
                    **serialise_value(e.value),
                    "details": e.details,
                }
                for e in result.entries
            ]
            return {"book": result.book, "on": serialise_day(result.on), "parameters": entries}
        case History():
            return {
                "book": result.book,
                "subject": result.subject or None,
                "events": [*map(serialise_event, result.events)],
            }
        case Upcoming():
            days = [
                serialise_notice_head(each.notice) | serialise_notice_date(each.date)
                for each in result.notices
            ]
            return {
                "on": serialise_day(result.on),
                "upcoming": [*map(serialise_event, result.events)],
                "notices": days,
            }
        case Verification():
            differences = [*map(_serialise_discrepancy, result.differences)]
            return {
                "book": result.book,
                "on": serialise_day(result.on),
                "compared": result.compared,
                "differences": differences,
            }
        case FindingList():
            return {"findings": [*map(serialise_finding, result.findings)]}
        case BookList():
            return {
                "books": [*map(_serialise_book, result.books)],
                "notices": [*map(serialise_notice, result.notices)],
            }
        case _:
            assert_never(result)


def _serialise_override(each: Overridden) -> Data:
    return {
        "name": each.name,
        "key": each.key,
        "provision": each.provision,
        "printed": each.printed or None,
        "value": plain_value(each.value),
        "unit": each.value.unit,
        "status": each.value.status.value,
        "first_day": serialise_day(each.override.first_day),
        "last_day": serialise_day(each.override.last_day),
        "by": each.override.by,
        "on": serialise_day(each.override.on),
        "reason": each.override.reason,
    }


def _serialise_shown(shown: Shown) -> Data:
    blame = [
        {
            "provision": a.provision,
            "unit": a.unit,
            "text": a.text,
            "effective": serialise_day(a.effective),
            **serialise_documents(a.documents),
        }
        for a in shown.blame
    ]
    return {
        "book": shown.book,
        "provision": shown.provision,
        "on": serialise_day(shown.on),
        "language": shown.language,
        "status": shown.status.value,
        "text": shown.text,
        "cited": shown.cited or None,
        "stale": shown.stale,
        "notes": [*shown.notes, *map(describe_override, shown.overrides)],
        "overrides": [*map(_serialise_override, shown.overrides)],
    } | ({"blame": blame} if blame else {})


def _serialise_discrepancy(found: Discrepancy) -> Data:
    sides = {
        "provision": found.provision,
        "ours": found.ours,
        "theirs": found.theirs,
        "status": found.status.value,
    }
    return sides | (
        {"name": found.name, "key": found.key} if found.name else {"edits": serialise_edits(found.edits)}
    )


def _serialise_book(book: ListedBook) -> Data:
    versions = [
        {
            "effective": serialise_day(v.effective),
            "known": serialise_day(v.known),
            "status": v.status.value,
            **serialise_documents(v.documents),
        }
        for v in book.versions
    ]
    return {"id": book.id, "title": book.title, "languages": list(book.languages), "versions": versions}
