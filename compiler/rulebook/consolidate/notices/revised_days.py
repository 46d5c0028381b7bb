"""Finds the days of a notice that a later one postpones, corrects or withdraws."""

import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.language.dates.whole_dates import MONTH
from rulebook.language.documents import notice_words
from rulebook.language.text.stems import stems
from rulebook.model.documents.circular import DayRole
from rulebook.model.documents.document import Circular, Revision, RevisionKind
from rulebook.model.documents.notice import NO_VENUE, Notice, NoticeRevision, number_key
from rulebook.model.settings import Filing

_ANY_TITLE = stems(notice_words.ANY_TITLE)


def mark_revised_notices(notices: Sequence[Notice], filings: Mapping[str, Filing]) -> list[Notice]:
    """Return the notices, each with the later ones that revise it and the days that those call off."""
    by_venue = group_by(notices, lambda notice: notice.venue)
    by_document = {copy.document: notice for notice in notices for copy in notice.copies}
    revised: dict[str, dict[str, NoticeRevision]] = {}
    for later in notices:
        flags = (filings[copy.document].supersedes for copy in later.copies if copy.document in filings)
        replaced = [(by_document[key], RevisionKind.REPLACES) for key in flags if key in by_document]
        # A letter that does not name its sender may be any venue's.
        others = notices if later.venue == NO_VENUE else [*by_venue[later.venue], *by_venue.get(NO_VENUE, ())]
        for earlier, kind in (*_find_revised_notices(later, others), *replaced):
            own = revised.setdefault(earlier.id, {})
            made = _make_revised(earlier, later, kind)
            is_outdone = later.id in own and own[later.id].is_whole
            if earlier is not later and not is_outdone and (made.days or kind is not RevisionKind.RECALLS):
                own[later.id] = made
    return [replace(notice, revised=tuple(revised.get(notice.id, {}).values())) for notice in notices]


def _find_revised_notices(later: Notice, others: Sequence[Notice]) -> Iterator[tuple[Notice, RevisionKind]]:
    for revision in dict.fromkeys(revision for copy in later.copies for revision in copy.circular.revisions):
        earlier = (
            n for n in others if n is not later and (n.issued or date.min) <= (later.issued or date.max)
        )
        meant = [notice for notice in earlier if _is_meant(notice, later, revision)]
        if revision.issued and len(meant) > 1:
            meant = [notice for notice in meant if _has_same_subject(notice, later)]
        for notice in meant:
            is_reissued = revision.kind is RevisionKind.CORRECTS and _has_same_number(notice, later)
            yield notice, RevisionKind.REPLACES if is_reissued and not _former_days(later) else revision.kind


def _is_meant(earlier: Notice, later: Notice, revision: Revision) -> bool:
    """Tell whether the revision means `earlier`. One with no name means the notice whose day it calls off."""
    if revision.number:
        return number_key(revision.number) == number_key(earlier.number)
    if revision.issued:
        return revision.issued == earlier.issued
    void = _former_days(later) - {each.day for each in later.announced_days()}
    has_day = any(each.day in void for each in earlier.announced_days())
    return _has_same_number(earlier, later) or (has_day and _has_same_subject(earlier, later))


def _has_same_number(earlier: Notice, later: Notice) -> bool:
    return bool(later.number) and number_key(earlier.number) == number_key(later.number)


def _has_same_subject(earlier: Notice, later: Notice) -> bool:
    if earlier.products and later.products:
        return not set(earlier.products).isdisjoint(later.products)
    ours, theirs = (
        {word for copy in notice.copies for word in _subject_stems(copy.circular)}
        for notice in (earlier, later)
    )
    return not ours.isdisjoint(theirs)


def _subject_stems(letter: Circular) -> frozenset[str]:
    return stems(re.sub(rf"(?i)\d|\b{MONTH}", " ", letter.title)) - stems(letter.issuer) - _ANY_TITLE


def _former_days(notice: Notice) -> set[date]:
    return {each.day for each in notice.dates if each.role is DayRole.FORMER}


def _make_revised(earlier: Notice, later: Notice, kind: RevisionKind) -> NoticeRevision:
    since = later.issued or earlier.issued or date.min
    days = _called_off_days(earlier, later, kind, since)
    is_whole = kind is RevisionKind.REPLACES
    return NoticeRevision(
        later.number or later.title, later.id, since, later.withdrawn, tuple(sorted(days)), is_whole
    )


def _called_off_days(earlier: Notice, later: Notice, kind: RevisionKind, since: date) -> set[date]:
    """Return the days that `later` quotes as void or, where it quotes none, those that its verb must mean."""
    ahead = {each.day: each.role for each in earlier.announced_days() if each.day >= since}
    own = {each.day: each.role for each in later.announced_days()}
    if kind is RevisionKind.REPLACES:
        return set(ahead)
    if quoted := _former_days(later) & ahead.keys():
        return quoted
    if _former_days(later) or kind is RevisionKind.RECALLS:
        return set()
    left = {day: role for day, role in ahead.items() if day not in own}
    new = {role for day, role in own.items() if day not in ahead}
    if kind is RevisionKind.WITHDRAWS:
        return set(left)
    if kind is RevisionKind.EXTENDS:
        ends = (DayRole.END, DayRole.DEADLINE)
        meant = {day for day, role in left.items() if role in ends and new}
        return {day for day in meant if left[day] in new} or {
            day for day in meant if left[day] is DayRole.END
        }
    is_of_simulation = new == {DayRole.SIMULATION}
    main = (DayRole.SIMULATION,) if is_of_simulation else (DayRole.START, DayRole.EVENT)
    meant = {day for day, role in left.items() if role in main}
    if kind is RevisionKind.POSTPONES:
        return meant or (set(left) if len(left) == 1 else set())
    return meant if len(meant) == 1 and not new.isdisjoint(main) else set()
