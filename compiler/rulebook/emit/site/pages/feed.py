"""Writes Atom feeds, with the documents' dates. Links are relative until the build knows a `site_url`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple
from uuid import NAMESPACE_URL, uuid5

from rulebook.emit.site.base.files import BookSummary, ChangeEntry
from rulebook.emit.site.base.templating import render_template
from rulebook.emit.site.base.words import in_english
from rulebook.emit.site.pages.notices import NoticeEntry
from rulebook.model.documents.circular import DayRole
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language, Status

_MOST_ENTRIES = 100
_NOT_IN_XML = lazy_regex(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]")
_NEVER = date(1970, 1, 1)


class _FeedEntry(NamedTuple):
    id: str
    title: str
    updated: date
    link: str
    lines: list[str]


def render_feed(
    summaries: Sequence[BookSummary], of_one_book: bool, notices: Sequence[NoticeEntry] = ()
) -> bytes:
    changes = [(book, change) for book in summaries for change in book.changes if change.is_amendment]
    changes.sort(key=lambda pair: _change_updated_on(pair[1]), reverse=True)
    entries = [_make_change_entry(book, change, of_one_book) for book, change in changes[:_MOST_ENTRIES]]
    entries += map(_make_notice_entry, notices)
    entries.sort(key=lambda entry: entry.updated, reverse=True)
    xml = render_template(
        "feed.xml",
        id=_make_urn("feed", summaries[0].id) if of_one_book else _make_urn("feed"),
        title=_english_title(summaries[0].titles) if of_one_book else "Rulebook changes",
        entries=list(_number_equal_titles(entries[:_MOST_ENTRIES])),
        left_out=max(0, len(changes) + len(notices) - _MOST_ENTRIES),
        updated=entries[0].updated if entries else _NEVER,
    )
    return _NOT_IN_XML.sub(b"", xml)


def _make_urn(*names: object) -> str:
    return uuid5(NAMESPACE_URL, "rulebook:" + "/".join(map(str, names))).urn


def _english_title(titles: Mapping[Language, str]) -> str:
    return titles.get("en") or next(iter(titles.values()))


def _number_equal_titles(entries: list[_FeedEntry]) -> Iterator[_FeedEntry]:
    """Number the entries that share a title, as two amendments of one day can. The oldest keeps it."""
    left = Counter(entry.title for entry in entries)
    for entry in entries:
        yield entry._replace(title=f"{entry.title} ({left[entry.title]})") if left[entry.title] > 1 else entry
        left[entry.title] -= 1


def _make_change_entry(book: BookSummary, change: ChangeEntry, of_one_book: bool) -> _FeedEntry:
    own, name = _english_title(change.titles), _english_title(book.titles)
    labels = [in_english(*each).lower() for each in change.labels]
    labels += [] if change.status is Status.STATED else [change.status]
    when = str(change.effective or "date not known") + f" ({', '.join(labels)})" * bool(labels)
    what = change.digest.headline if change.digest else in_english(change.remarks[0]).lower().rstrip(".")
    if change.withdrawn:
        what = f"withdrawn or superseded on {change.withdrawn}"
    is_named = change.is_shared or not change.effective or change.withdrawn
    return _FeedEntry(
        _make_urn(book.id, change.amendment, change.effective),
        f"{name}, {when}: {what}" + (f" – {own}" if is_named and own != name else ""),
        _change_updated_on(change),
        ("" if of_one_book else f"books/{book.id}/") + change.page,
        [f"{own}."] * (own != name) + list(_describe_change(change)),
    )


def _describe_change(change: ChangeEntry) -> Iterator[str]:
    if change.withdrawn:
        yield f"{in_english('withdrawn', change.withdrawn)}."
    if change.redated:
        yield f"Redated by {change.redated[1]}."
    doubt = "" if change.status is Status.STATED else f" ({change.status}: {change.why})"
    yield f"Effective: {change.effective or 'not known'}{doubt}."
    yield from map(in_english, change.remarks)
    yield from change.digest.lines if change.digest else ()
    if change.findings:
        yield f"{in_english('open-findings')}: {change.findings}."


def _make_notice_entry(entry: NoticeEntry) -> _FeedEntry:
    notice = entry.notice
    days = (f"{d.day}" if d.role is DayRole.EVENT else f"{d.day} ({d.role})" for d in entry.days)
    off = [str(each.day) for each in notice.announced_days() if each not in entry.days]
    lines = [f"{in_english('withdrawn', notice.ended())}."] if notice.ended() else []
    lines += [f"{in_english('revised-by', each.by)}." for each in notice.revised if each.holds(None)]
    lines.append(f"Dates: {', '.join(days) or 'none'}.")
    lines += [f"{in_english('called-off')}: {', '.join(off)}."] if off else []
    lines += [f"Products: {', '.join(notice.products)}."] if notice.products else []
    name = " ".join(filter(None, (notice.venue, "notice", notice.number)))
    title = f"{name}{' (withdrawn or superseded)' if notice.ended() else ''}: {_english_title(entry.titles)}"
    return _FeedEntry(_make_urn("notices", notice.id), title, _notice_updated_on(entry), entry.page, lines)


def _notice_updated_on(entry: NoticeEntry) -> date:
    notice = entry.notice
    days = [notice.issued, notice.withdrawn, *(each.since for each in notice.revised if each.holds(None))]
    return max(filter(None, days), default=entry.days[0].day if entry.days else _NEVER)


def _change_updated_on(change: ChangeEntry) -> date:
    days = (change.known, change.redated[0] if change.redated else None)
    return change.withdrawn or max(filter(None, days), default=None) or change.effective or _NEVER
