"""Turns each result into JSON. Start at `serialise`.

The keys that the manual lists are a contract: add to them, never change them.
"""

import json
import re
from itertools import chain, islice
from typing import assert_never

from rulebook.emit.reports.breaks import breaks_data
from rulebook.emit.reports.data.changes import difference_data, event_data, impact_data
from rulebook.emit.reports.data.parts import (
    Data,
    day_data,
    documents_data,
    edits_data,
    finding_data,
    notice_data,
    notice_date_data,
    notice_head,
    redated_data,
    source_data,
    value_data,
)
from rulebook.emit.reports.phrases import override_note
from rulebook.model.comparison import (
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

__all__ = ["Data", "as_data", "as_json", "notice_data", "redated_data", "source_data", "value_data"]

# JSON allows these as they are, but a terminal would act on them.
_ACTIVE = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def as_json(data: object) -> str:
    tokens = chain(json.JSONEncoder(ensure_ascii=False, indent=2).iterencode(data), "\n")
    # `dumps` would hold every token of a long table at once.
    text = "".join(iter(lambda: "".join(islice(tokens, 10_000)), ""))
    return _ACTIVE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def as_data(result: Result) -> Data:
    """Return the result as plain dicts, lists and strings."""
    match result:
        case Difference():
            return {"breaks": breaks_data(result.breaks)} | difference_data(result)
        case Impact():
            return {"breaks": breaks_data(result.breaks)} | impact_data(result)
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
            return {"book": result.book, "on": day_data(result.on), "parameters": entries}
        case History():
            return {
                "book": result.book,
                "subject": result.subject or None,
                "events": [*map(event_data, result.events)],
            }
        case Upcoming():
            days = [notice_head(each.notice) | notice_date_data(each.date) for each in result.notices]
            return {"on": day_data(result.on), "upcoming": [*map(event_data, result.events)], "notices": days}
        case Verification():
            differences = [*map(_discrepancy, result.differences)]
            return {
                "book": result.book,
                "on": day_data(result.on),
                "compared": result.compared,
                "differences": differences,
            }
        case FindingList():
            return {"findings": [*map(finding_data, result.findings)]}
        case BookList():
            return {"books": [*map(_book, result.books)], "notices": [*map(notice_data, result.notices)]}
        case _:
            assert_never(result)


def _overridden(each: Overridden) -> Data:
    return {
        "name": each.name,
        "key": each.key,
        "provision": each.provision,
        "printed": each.printed or None,
        "value": plain_value(each.value),
        "unit": each.value.unit,
        "status": each.value.status.value,
        "first_day": day_data(each.override.first_day),
        "last_day": day_data(each.override.last_day),
        "by": each.override.by,
        "on": day_data(each.override.on),
        "reason": each.override.reason,
    }


def _shown(shown: Shown) -> Data:
    blame = [
        {
            "provision": a.provision,
            "unit": a.unit,
            "text": a.text,
            "effective": day_data(a.effective),
            **documents_data(a.documents),
        }
        for a in shown.blame
    ]
    return {
        "book": shown.book,
        "provision": shown.provision,
        "on": day_data(shown.on),
        "language": shown.language,
        "status": shown.status.value,
        "text": shown.text,
        "cited": shown.cited or None,
        "stale": shown.stale,
        "notes": [*shown.notes, *map(override_note, shown.overrides)],
        "overrides": [*map(_overridden, shown.overrides)],
    } | ({"blame": blame} if blame else {})


def _discrepancy(found: Discrepancy) -> Data:
    sides = {
        "provision": found.provision,
        "ours": found.ours,
        "theirs": found.theirs,
        "status": found.status.value,
    }
    return sides | (
        {"name": found.name, "key": found.key} if found.name else {"edits": edits_data(found.edits)}
    )


def _book(book: ListedBook) -> Data:
    versions = [
        {
            "effective": day_data(v.effective),
            "known": day_data(v.known),
            "status": v.status.value,
            **documents_data(v.documents),
        }
        for v in book.versions
    ]
    return {"id": book.id, "title": book.title, "languages": list(book.languages), "versions": versions}
