"""Finds each date of a notice, with its role and its sentence."""

from collections.abc import Iterator, Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.language.dates.whole_dates import FoundDate
from rulebook.language.documents import cover_words
from rulebook.language.documents import notice_words as words
from rulebook.language.documents.short_dates import RECENT, find_all_dates, swap_day_and_month, weekday_before
from rulebook.model.documents.circular import DayRole, NoticeDate
from rulebook.model.documents.document import Document, Revision
from rulebook.model.findings.finding import Finding, Severity, report, words_in_span
from rulebook.model.phrase import say
from rulebook.parse.frame.letter_numbers import find_letter_numbers
from rulebook.parse.notices.letterhead import Letterhead
from rulebook.parse.notices.lines import LetterLine

_LONGEST_LABEL = 25
_NEAR = 160  # characters before a date, in which a phrase may speak of it


def find_notice_dates(
    sentences: Sequence[LetterLine],
    head: Letterhead,
    document: Document,
    is_month_first: bool,
    revisions: Sequence[Revision],
) -> list[NoticeDate]:
    """Find the dates. If `revisions` name an earlier letter, a former day is void wherever it stands."""
    revises, is_named = bool(revisions), any(revision.name for revision in revisions)
    whole = (found.day for line in sentences for found in find_all_dates(line.text, None, is_month_first))
    near = head.issued or next(whole, None)
    calendar = words.CALENDAR_OF_YEAR.search(head.title)
    if calendar and int(calendar["year"]) > (near or date.min).year:
        near = date(int(calendar["year"]), 1, 1) + RECENT
    dates: list[NoticeDate] = []
    lead_in = ""
    for line in sentences:
        found = [
            _settle_by_weekday(line.text, each) for each in find_all_dates(line.text, near, is_month_first)
        ]
        for each, role in zip(found, _classify_dates(line, found, lead_in, revises), strict=True):
            is_dateline = head.dateline is not None and line.text in head.dateline.text
            if each.day == head.issued and (is_dateline or _is_bare(line, each)):
                role = DayRole.ISSUE
            elif head.issued and each.day < head.issued and role is not DayRole.FORMER:
                role = role if cover_words.RETROACTIVE.search(line.text) else DayRole.PAST
            dates.append(NoticeDate(each.day, role, line.source(document, each.start, each.end)))
        is_item = line.headings or line.is_item
        lead_in = lead_in if is_item else line.text * line.text.endswith(":")
    void = {each.day for each in dates if each.role is DayRole.FORMER} if is_named else set()
    return [replace(d, role=DayRole.FORMER) if d.day in void and d.role.is_announced else d for d in dates]


def _is_bare(line: LetterLine, found: FoundDate) -> bool:
    """Tell whether the date ends a short line, as in the translation of a dateline."""
    return found.end == len(line.text) and found.start < _LONGEST_LABEL


def _settle_by_weekday(text: str, found: FoundDate) -> FoundDate:
    """Swap day and month where only that fits the weekday before the date."""
    other = swap_day_and_month(text[found.start : found.end], found.day)
    weekday = weekday_before(text, found.start)
    return found._replace(day=other) if other and other.weekday() == weekday != found.day.weekday() else found


def _classify_dates(
    line: LetterLine, found: Sequence[FoundDate], lead_in: str, revises: bool
) -> list[DayRole]:
    """Return each date's role. One in a list has that of the one before, and a range's second is an end."""
    text, roles = line.text, list[DayRole]()
    for at, each in enumerate(found):
        gap = _strip_fillers(text[found[at - 1].end if at else 0 : each.start])
        behind = text[each.end : found[at + 1].start if at + 1 < len(found) else None]
        before = _strip_fillers(text[max(0, each.start - _NEAR) : each.start])
        is_moved = words.POSTPONES.search(text) or (revises and words.EXTENDS.search(text))
        is_range = words.RANGE.match(gap) or (
            at and words.LIST.match(gap) and words.BETWEEN.search(_strip_fillers(text[: found[at - 1].start]))
        )
        if at and is_range and not (is_moved and roles[-1] is DayRole.FORMER):
            roles[-1] = DayRole.START if roles[-1] is DayRole.EVENT else roles[-1]
            roles.append(DayRole.END if roles[-1] is DayRole.START else roles[-1])
        elif at and gap == " " and each.day != found[at - 1].day:
            roles[-1:] = DayRole.FORMER, roles[-1]  # an old and a new date whose marks are lost
        elif at and words.LIST.match(gap):
            roles.append(roles[-1])
        elif words.DATED.search(before):
            roles.append(DayRole.PAST)
        elif _is_former(
            line, each, gap, revises, bool(found[at + 1 :] and words.NEW_DAY.search(_strip_fillers(behind)))
        ):
            roles.append(DayRole.FORMER)
        else:
            above = line.heading_at(each.start) or lead_in
            roles.append(
                _classify_by_phrase(
                    before, behind, above, is_bare=not gap.strip("•-– ") or gap.endswith("\t")
                )
            )
    return roles


def _strip_fillers(before: str) -> str:
    """Strip the weekday and the small words that stand between a phrase and its date."""
    for _ in range(2):
        before = words.FILLER.sub("", words.WEEKDAY.sub("", before))
    return before


def _is_former(line: LetterLine, found: FoundDate, before: str, revises: bool, is_followed: bool) -> bool:
    """Tell whether the date is one that no longer holds.

    "No trading takes place on 3 October" announces that day, unless the letter calls something off.
    `is_followed`: the next date of the sentence is given as the new day.
    """
    if words.INSTEAD_OF.search(before) or words.INSTEAD_OF.search(f"{line.heading_at(found.start)} "):
        return True
    text = line.text
    clause = words.CLAUSE_END.split(text[: found.start])[-1] + words.CLAUSE_END.split(text[found.start :])[0]
    if words.NEW_DAY.search(before):
        return False
    if revises and words.NOT_ON.search(before):
        return True
    if words.UNCHANGED.search(clause) and not words.CANCELS.search(clause):
        return False
    if words.TIME_OF_DAY.search(clause) and not words.CANCELS.search(clause) and not is_followed:
        return False  # "On 30 December the auction is moved to 14:00"
    if words.POSTPONES.search(clause):
        # "It is postponed and takes place on 13 April" gives the new day.
        is_new = (
            words.POSTPONES.search(before) and text.endswith(".") and not words.WAS_THE_DAY.search(before)
        )
        return is_followed or (revises and not is_new)
    is_extended = words.EXTENDS.search(clause) and is_followed
    is_cancelled = words.CANCELS.search(clause) and any(find_letter_numbers(text))
    was_planned = words.PLANNED.search(clause) and (
        words.WAS_THE_DAY.search(before) or words.CANCELS.search(clause)
    )
    return revises and bool(is_cancelled or is_extended or was_planned)


def _classify_by_phrase(before: str, behind: str, above: str, is_bare: bool) -> DayRole:
    """Return the role that the words around a date give. `above` is its column's heading or its lead-in."""
    tests = [found.end() for found in cover_words.SIMULATION.finditer(before)]
    is_test = (
        not words.PRODUCTION.search(before, tests[-1])
        if tests
        else is_bare and cover_words.SIMULATION.search(above)
    )
    if is_test or (
        cover_words.SIMULATION.search(behind[:40]) and not words.PRODUCTION.search(before + behind[:40])
    ):
        return DayRole.SIMULATION
    for text in (before, *[f"{above.rstrip(':')} "] * is_bare):
        if words.DEADLINE.search(text):
            return DayRole.DEADLINE
        if words.ENDS.search(text):
            return DayRole.END
        if words.STARTS.search(text):
            return DayRole.START
    return DayRole.START if words.STARTS_AFTER_DATE.match(behind) else DayRole.EVENT


def report_ambiguous_dates(dates: Sequence[NoticeDate], issued: date | None) -> Iterator[Finding]:
    """Yield a finding for each date such as 04/05/2026, where the letter does not show which is the month."""
    for each in dates:
        printed, span = words_in_span(each.source), each.source.span or (0, 0)
        other = swap_day_and_month(printed, each.day)
        if not other or weekday_before(each.source.quote, span[0]) == each.day.weekday():
            continue
        if each.role is not DayRole.ISSUE and other >= (issued or other):
            yield report(
                "ambiguous-date",
                Severity.WARNING,
                say("“{}” is taken for {}, and may be {}.", printed, each.day, other),
                source=each.source,
                advice=[say("If it is:"), f"rulebook add {{path}} --effective {other}"],
                key=f"{each.source.document} {printed}",
            )
