"""Lists notices: the recent ones, their days that are still to come, and those that a watch list names."""

import re
from collections.abc import Iterable, Sequence
from datetime import date

from rulebook.compare.changes.watch_list import list_watched_codes
from rulebook.model.answers.queries import ListedNotice, NoticeDay
from rulebook.model.documents.notice import Notice


def list_notices(
    notices: Iterable[Notice], known_on: date | None = None, watched: Sequence[str] = (), only: bool = False
) -> tuple[ListedNotice, ...]:
    """Return the notices as they were believed on `known_on`, with the watched ones first."""
    listed = (_describe_notice(notice, known_on, watched) for notice in notices if notice.is_known(known_on))
    return tuple(
        sorted((each for each in listed if each.watched or not only), key=lambda each: not each.watched)
    )


def select_notices_since(notices: Iterable[Notice], since: date, known_on: date | None) -> list[Notice]:
    """Return the notices that came out on that day or later, or that announce such a day."""
    return [
        notice
        for notice in notices
        if (notice.issued and notice.issued >= since)
        or any(each.day >= since for each in notice.standing_days(known_on))
    ]


def list_days_ahead(notices: Iterable[ListedNotice], on: date) -> tuple[NoticeDay, ...]:
    days = (NoticeDay(each, notice) for notice in notices for each in notice.days if each.day > on)
    return tuple(sorted(days, key=lambda each: each.date.day))


def _describe_notice(notice: Notice, known_on: date | None, watched: Sequence[str]) -> ListedNotice:
    return ListedNotice(
        notice.id,
        notice.venue,
        notice.number,
        notice.title,
        notice.issued,
        notice.products,
        notice.dates,
        tuple(notice.standing_days(known_on)),
        tuple(copy.path for copy in notice.copies),
        notice.ended(known_on),
        tuple(revised.by for revised in notice.revised if revised.holds(known_on)),
        _is_watched(notice, watched),
        {copy.path: copy.approved_by for copy in notice.copies if copy.approved_by},
    )


def _is_watched(notice: Notice, watched: Sequence[str]) -> bool:
    """Tell whether the notice has a watched code anywhere, even where it was not taken for a product."""
    codes = list_watched_codes(notice.venue, watched)
    if codes is None:
        return True
    lines = (line for copy in notice.copies for line in copy.circular.lines) if codes else ()
    return any(not codes.isdisjoint(re.findall(r"\w+", line)) for line in lines)
