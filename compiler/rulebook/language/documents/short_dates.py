"""Dates that leave their month or their year to the context, as calendars and lists of days do."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta

from rulebook.language.dates.whole_dates import MONTH, FoundDate, find_dates, month_number
from rulebook.language.documents import notice_words
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("months")
_COMMON = Vocabulary("common_words")

_ORDINAL = rf"{_COMMON.ORDINAL_MARK}?"
_JOINT = (
    rf"(?:, ?| ?[-–/&] ?|,? {_WORDS.JOINS_DATES} )"
    rf"(?:\w+{_WORDS.WEEKDAY_ENDING},? (?:{_WORDS.AFTER_WEEKDAY} )?)?"
)
_NO_YEAR = lazy_regex(
    rf"""(?<![\w.,/:]) (?:
        (?P<day1>[0-3]?\d) {_ORDINAL} [ ] (?:{_WORDS.OF}[ ])? (?P<month1>(?=[A-Z])(?i:{MONTH}))  # 24 December
      | (?P<month2>(?=[A-Z])(?i:{MONTH})) \.? [ ] (?P<day2>[0-3]?\d) {_COMMON.ORDINAL_SUFFIX}?
        (?![\w%]|[.:,]\d)
      | (?P<day3>[0-3]\d) \. (?P<month3>[01]\d) \. (?P<year3>\d\d(?![.\d]\d))? (?!\d)     # 24.12., 24.12.25
    )""",
    re.VERBOSE,
)
_DAY_BEFORE = lazy_regex(rf"(?<![\w.:/])(?P<day>[0-3]?\d){_ORDINAL}(?={_JOINT}$)")  # 24 and 31 December
_DAY_BEHIND = lazy_regex(  # December 24 and 31, 2025
    rf"{_JOINT}(?P<day>[0-3]?\d){_COMMON.ORDINAL_SUFFIX}?"
    rf"(?=,? \d{{4}}|[,;)]|\.(?!\d)|$| {_WORDS.AFTER_LISTED_DAY} )"
)
_YEAR_BEHIND = lazy_regex(r",? (?P<year>20\d\d)\b")
_SLASHES = lazy_regex(r"(?<![\w/])(?P<first>\d\d?)/(?P<second>\d\d?)/(?P<year>20\d\d)(?![\d/])")
_LONGEST_JOINT = 40
RECENT = timedelta(days=60)


def find_all_dates(text: str, near: date | None, is_month_first: bool = False) -> list[FoundDate]:
    """Return the whole dates and the short ones, in reading order.

    A short one takes the year that follows it in its list. Otherwise it is the first such day from shortly
    before `near` on, and without `near` it is left out.
    """
    found = list(find_dates(text))
    if is_month_first:
        found = [each for each in found if not _SLASHES.match(text, each.start)]
        for match in _SLASHES.finditer(text):
            found += _make_found_date(
                *match.span(), int(match["year"]), int(match["first"]), int(match["second"])
            )
    for match in reversed(list(_NO_YEAR.finditer(text))):
        if not _overlaps(found, *match.span()):
            found += _complete_year(text, match, found, near)
    for each in list(found):
        start = each.start
        while bare := _DAY_BEFORE.search(text, max(0, start - _LONGEST_JOINT), start):
            if (
                not text[each.start].isdigit()
                or int(bare["day"]) >= each.day.day
                or _overlaps(found, *bare.span())
            ):
                break
            found += _make_found_date(*bare.span(), each.day.year, each.day.month, int(bare["day"]))
            start = bare.start()
    # A date after a dash is not found by itself: "22-24 December 2025".
    for match in re.finditer(r"(?<![\w.,/-])(?P<day>[0-3]?\d)\.?-(?=\d)", text):
        last = next(find_dates(text[match.end() : match.end() + _LONGEST_JOINT]), None)
        if last and last.start == 0 and int(match["day"]) < last.day.day:
            span = match.end(), match.end() + last.end
            found = [each for each in found if not _overlaps([each], match.start(), span[1])]
            found += [
                FoundDate(*match.span("day"), last.day.replace(day=int(match["day"]) or 1)),
                FoundDate(*span, last.day),
            ]
    return sorted(found)


def order_of_slashes(text: str) -> set[str]:
    """Return what its dates, such as 12/24/2025, show to come first: the "month", the "day",
    both or neither.
    """
    return {
        "day" if int(match["first"]) > 12 else "month"
        for match in _SLASHES.finditer(text)
        if max(int(match["first"]), int(match["second"])) > 12
    }


def swap_day_and_month(printed: str, day: date) -> date | None:
    """Return the other reading of a date with slashes, if it has one: 5 April for 04/05/2026
    read as 4 May.
    """
    is_open = _SLASHES.fullmatch(printed) and day.month != day.day <= 12
    return date(day.year, day.day, day.month) if is_open else None


def weekday_before(text: str, position: int) -> int | None:
    found = notice_words.WEEKDAY.search(text, max(0, position - 20), position)
    names = enumerate(notice_words.WEEKDAYS)
    return next((n for n, name in names if found and re.match(rf"(?i)(?:{name})\b", found[0])), None)


def _overlaps(found: list[FoundDate], start: int, end: int) -> bool:
    return any(each.start < end and start < each.end for each in found)


def _make_found_date(start: int, end: int, year: int, month: int, day: int) -> list[FoundDate]:
    with suppress(ValueError):
        return [FoundDate(start, end, date(year, month, day))]
    return []


def _complete_year(
    text: str, match: re.Match[str], found: list[FoundDate], near: date | None
) -> Iterator[FoundDate]:
    form = next(n for n in "123" if match[f"day{n}"])
    name = match[f"month{form}"]
    month = int(name) if name.isdecimal() else month_number(name)
    days, end = [(*match.span(), int(match[f"day{form}"]))], match.end()
    while form == "2" and (more := _DAY_BEHIND.match(text, end)) and int(more["day"]) > days[-1][2]:
        days.append((more.start("day"), end := more.end(), int(more["day"])))
    following = min((each for each in found if each.start >= end), default=None)
    if printed := _YEAR_BEHIND.match(text, end):
        years = [int(printed["year"])]
    elif match["year3"]:
        years = [2000 + int(match["year3"])]
    elif following and re.fullmatch(rf"\.?{_JOINT}", text[end : following.start]):
        years = [following.day.year - ((month, days[0][2]) > (following.day.month, following.day.day))]
    elif near:
        years = [near.year - 1, near.year, near.year + 1]
    else:
        return
    candidates = [each.day for year in years for each in _make_found_date(0, 0, year, month, days[0][2])]
    weekday = weekday_before(text, match.start())
    fitting = [day for day in candidates if day.weekday() == weekday]
    fitting = fitting or [day for day in candidates if len(years) == 1 or (near and day >= near - RECENT)]
    for start, stop, day in days if fitting else ():
        yield from _make_found_date(start, stop, fitting[0].year, month, day)
