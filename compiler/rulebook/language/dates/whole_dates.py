"""Dates as both languages print them."""

import re
from calendar import monthrange
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("months")
_COMMON = Vocabulary("common_words")

_MONTH_NUMBER = {
    name: number
    for months in _WORDS.by_language("MONTHS").values()
    for number, names in enumerate(months, 1)
    for name in names.split()
}
MONTH = "(?:" + "|".join(sorted(_MONTH_NUMBER, key=len, reverse=True)) + r")\b"

_DATE = lazy_regex(
    rf"""
    (?<![\w.,/-])
    (?: (?P<day1>\d\d?) (?:\.|\ ?{_COMMON.ORDINAL_SUFFIX})? [ -]? (?:{_WORDS.OF}\ )?  # 21st March 2016
        (?P<month1>{MONTH}) \.? ,? [ -]? (?P<year1>\d{{4}})                  # 18. Juli 2016
      | (?P<month2>{MONTH}) \.? \ (?P<day2>\d\d?) (?:\ ?{_COMMON.ORDINAL_SUFFIX})?    # March 21, 2016
        ,? \ (?P<year2>\d{{4}})
      | (?P<day3>\d\d?) (?:\.\ ?|/) (?P<month3>\d\d?) (?:\.\ ?|/) (?P<year3>(?:19|20)\d\d)   # 01.05.2016
      | (?P<year4>\d{{4}}) [-–] (?P<month4>\d\d) [-–] (?P<day4>\d\d)         # 2016-05-01
    )
    (?!\d)
    """,
    re.VERBOSE | re.IGNORECASE,
)
# Looks like a decimal label, so it counts only where a date is expected.
_SHORT_YEAR = lazy_regex(r"(?<![\w.,])(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d\d)(?![\d#]|\.\d)")


class FoundDate(NamedTuple):
    start: int
    end: int
    day: date


def find_dates(text: str) -> Iterator[FoundDate]:
    """Yield each whole date, with its year.

    Dates with slashes are read day first, as both languages do here.
    """
    for match in _DATE.finditer(text):
        form = next(n for n in "1234" if match[f"year{n}"])
        month = match[f"month{form}"]
        number = int(month) if month.isdecimal() else month_number(month)
        if day := _make_date(int(match[f"year{form}"]), number, int(match[f"day{form}"])):
            yield FoundDate(*match.span(), day)


def add_months(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def month_number(name: str) -> int:
    return _MONTH_NUMBER.get(name.lower(), 0)


def date_at(text: str, position: int = 0) -> FoundDate | None:
    """Read the date that starts at `position`, after a phrase that announces one.

    Its year may have two digits.
    """
    window = text[position : position + 40]
    found = next(find_dates(window), None)
    if found and found.start == 0:
        return FoundDate(position, position + found.end, found.day)
    short = _SHORT_YEAR.match(window)
    # No rulebook of today dates itself half a century ahead.
    year = short and int(short["year"]) + (1900 if int(short["year"]) >= 70 else 2000)
    if short and year and (day := _make_date(year, int(short["month"]), int(short["day"]))):
        return FoundDate(position, position + short.end(), day)
    return None


def parse_date(text: str) -> date | None:
    """Return the date of a text that is a date and nothing else."""
    found = next(find_dates(text.strip()), None)
    return found.day if found and (found.start, found.end) == (0, len(text.strip())) else None


def _make_date(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day) if 1800 <= year <= 2999 else None
    except ValueError:
        return None
