"""Atom feeds. Their dates are the documents', and their links are relative, so they work under any path."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import date
from uuid import NAMESPACE_URL, uuid5

from rulebook.emit.site.files import BookSummary, Change
from rulebook.emit.site.notice_pages import NoticeEntry
from rulebook.emit.site.templating import render

_MOST_ENTRIES = 100
_NOT_IN_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]")
_NEVER = date(1970, 1, 1)


def feed(summaries: Sequence[BookSummary], of_one_book: bool, notices: Sequence[NoticeEntry] = ()) -> bytes:
    changes: list[tuple[date, BookSummary | None, Change | NoticeEntry]] = [
        *((_updated(change), summary, change) for summary in summaries for change in summary.changes),
        *((_notice_updated(entry), None, entry) for entry in notices),
    ]
    changes.sort(key=lambda entry: entry[0], reverse=True)
    xml = render(
        "feed.xml",
        summaries=summaries,
        of_one_book=of_one_book,
        entries=changes[:_MOST_ENTRIES],
        updated=changes[0][0] if changes else _NEVER,
        urn=lambda *names: uuid5(NAMESPACE_URL, "rulebook:" + "/".join(map(str, names))).urn,
    )
    return _NOT_IN_XML.sub(b"", xml)


def _notice_updated(entry: NoticeEntry) -> date:
    notice = entry.notice
    days = [notice.issued, notice.withdrawn, *(each.since for each in notice.revised if each.holds(None))]
    return max(filter(None, days), default=entry.days[0].day if entry.days else _NEVER)


def _updated(change: Change) -> date:
    days = (change.known, change.redated[0] if change.redated else None)
    return change.withdrawn or max(filter(None, days), default=None) or change.effective or _NEVER
