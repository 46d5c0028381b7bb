"""The one grammar of periods: "from 1 May until 31 December 2024", "bis Ende März 2025", "in Q1 2026"."""

import re
from bisect import bisect_left, bisect_right
from calendar import monthrange
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache, partial
from typing import NamedTuple

from rulebook.language.dates.whole_dates import MONTH, date_at, find_dates, month_number
from rulebook.language.periods import period_words as words
from rulebook.language.text.footnotes import split_note, strip_note_marks
from rulebook.language.text.function_words import FUNCTION_WORDS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.term import ALWAYS, UNLIMITED, DatePeriod, Term
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("months")
_COMMON = Vocabulary("common_words")

_FLAGS = re.VERBOSE | re.IGNORECASE
_LONGEST = 200
_LONGEST_LEAD = 60
_DAY = timedelta(days=1)

MAY_HAVE_A_DATE = lazy_regex(
    rf"(?:19|20)\d\d(?!\d)|\d\.\d\d?\.|\d{_COMMON.ORDINAL_MARK}? (?=[A-Z])(?i:{MONTH})"
    rf"|\b(?=[A-Z])(?i:{MONTH}) \d"
)
_MONTHS_OF_A_YEAR = lazy_regex(
    rf"""\b(?: (?P<first>{MONTH}) (?:[ ](?:{words.MONTH_JOINS})[ ](?P<last>{MONTH}))?   # January and February
        | (?P<quarter> Q[1-4] | (?:{"|".join(words.QUARTERS)})[ ](?:{words.QUARTER}) )  # Q1, first quarter
        | (?P<half> H[12] | (?:{"|".join(words.QUARTERS[:2])})[ ](?:{words.HALF}) )     # H1, first half
        | (?P<business> (?-x:{words.BUSINESS_YEAR}) ) | (?-x:{words.YEAR}) )
    (?:[ ]{_WORDS.OF})? [ /] (?P<year>20\d\d)\b""",
    _FLAGS,
)
_YEAR_ALONE = lazy_regex(r"(?<=[a-z] )20[1-4]\d(?!\d)")
_SHORT_YEAR = lazy_regex(r"(?<![\w.,])\d\d\.\d\d\.\d\d(?![\d.]*\d)")
_NO_YEAR = lazy_regex(
    rf"""(?<![\w.,]) (?: (?P<day1>\d\d?) {_COMMON.ORDINAL_MARK}? [ ]? (?:{_WORDS.OF}[ ])?
          (?P<month1>{MONTH})   # 30 June
        | (?P<month2>{MONTH}) [ ] (?P<day2>\d\d?) {_COMMON.ORDINAL_SUFFIX}? (?![.,:]?\d)          # June 30
        | (?P<day3>\d\d?) \. (?P<month3>\d\d?) \. (?!\d)                                          # 30.06.
        | (?P<day4>\d\d?) \.? (?=[ ]?(?:{_WORDS.JOINS_DAYS}|[-–])[ ]?
          (?:{_WORDS.BEFORE_LAST_DAY}[ ])?\d\d?\.?[ ]{MONTH}) )   # 1. bis 30. Juni
    """,
    _FLAGS,
)


class _DateSpan(NamedTuple):
    """A printed day, month, quarter or year, and the days that it covers."""

    start: int
    end: int
    first_day: date | None  # None where nothing tells its year
    last_day: date | None
    is_vague: bool = False


class FoundPeriod(NamedTuple):
    start: int  # with its preposition
    end: int
    period: DatePeriod  # `ALWAYS` where nothing tells its year
    is_end: bool = False  # a verb says that something ends then
    may_be_deadline: bool = False
    is_last_day_unsure: bool = False
    is_vague: bool = False  # its days are only likely, as those of a business year are


@lru_cache(maxsize=4096)
def find_periods(text: str) -> tuple[FoundPeriod, ...]:
    """Find each date or range that its own words make a start or an end. They may be about anything."""
    spans = _find_date_spans(text) if MAY_HAVE_A_DATE.search(text) else []
    found: list[FoundPeriod] = []
    while spans:
        span = spans.pop(0)
        edge = max(found[-1].end if found else 0, span.start - _LONGEST_LEAD)
        last = spans[0] if spans and words.JOINS_RANGE.fullmatch(text, span.end, spans[0].start) else None
        if own := (last and _read_range(text, edge, span, last)) or _read_single_date(text, edge, span):
            spans = [each for each in spans if each.start >= own.end]
            own = own._replace(is_vague=span.is_vague)
            inclusive = words.INCLUSIVE.match(text, own.end)
            found.append(own._replace(end=inclusive.end()) if inclusive else own)
    return tuple(each for each in found if not words.EVERY_YEAR.match(text, each.end))


def last_day_named(text: str) -> date | None:
    """Return the last day of the first date, month or year in a text, whatever its words make of it."""
    return (
        next((span.last_day for span in _find_date_spans(text)), None)
        if MAY_HAVE_A_DATE.search(text)
        else None
    )


def _read_range(text: str, edge: int, first: _DateSpan, last: _DateSpan) -> FoundPeriod | None:
    leads = [pattern.search(text, edge, first.start) for pattern in (words.OPENS_RANGE, words.FROM)]
    start = min((lead.start() for lead in leads if lead), default=first.start)
    if not leads[0] and words.CONJUNCTION.fullmatch(text[first.end : last.start].strip()):
        return None
    period = DatePeriod(first.first_day, last.last_day)
    return FoundPeriod(start, last.end, period) if period.overlaps(period) else None


def _read_single_date(text: str, edge: int, span: _DateSpan) -> FoundPeriod | None:
    """Return the period that the words before one date make of it. They start no earlier than `edge`."""
    start, end, first, last, _ = span

    def lead(pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.search(text, edge, start)

    ends = partial(_says_end, text, edge, end=end)
    if found := lead(words.FIRST_TIME):
        return FoundPeriod(found.start(), end, DatePeriod(first))
    if found := lead(words.LAST_TIME) or lead(words.REST_OF):
        return FoundPeriod(found.start(), end, DatePeriod(None, last))
    if found := lead(words.UNTIL):
        return FoundPeriod(
            found.start(),
            end,
            DatePeriod(None, last),
            may_be_deadline=found[0][:3].lower() in _WORDS.listed("DEADLINE"),
        )
    if (found := lead(words.AT_THE_END)) and ends(found):
        return FoundPeriod(found.start(), end, DatePeriod(None, last), is_end=True)
    if found := lead(words.FROM):
        period = DatePeriod(None, first and first - _DAY) if ends(found) else DatePeriod(first)
        return FoundPeriod(found.start(), end, period, is_end=ends(found))
    if (found := lead(words.OPENS_RANGE)) and (onwards := words.ONWARDS.match(text, end)):
        return FoundPeriod(found.start(), onwards.end(), DatePeriod(first))
    if found := lead(words.BEFORE):
        return FoundPeriod(found.start(), end, DatePeriod(None, first and first - _DAY), may_be_deadline=True)
    if found := lead(words.AFTER):
        period = DatePeriod(None, last) if ends(found) else DatePeriod(last and last + _DAY)
        return FoundPeriod(found.start(), end, period, ends(found), may_be_deadline=not ends(found))
    if first != last and last and words.ENDS_BEFORE.search(text, edge, start):
        found = lead(words.DURING)
        return FoundPeriod(found.start() if found else start, end, DatePeriod(None, last), is_end=True)
    if first != last and (found := lead(words.DURING)):
        return FoundPeriod(found.start(), end, DatePeriod(first, last))
    return _read_date_after_on(text, edge, span, found) if (found := lead(words.ON)) else None


def _says_end(text: str, edge: int, preposition: re.Match[str], end: int) -> bool:
    """Tell whether a verb before the preposition, or after the date, says that something ends."""
    return bool(
        words.ENDS_BEFORE.search(text, edge, preposition.start()) or words.ENDS_AFTER.match(text, end)
    )


def _read_date_after_on(text: str, edge: int, span: _DateSpan, found: re.Match[str]) -> FoundPeriod | None:
    """Return the period of "on 1 May", which only a verb makes a start or an end."""
    start, end, first, last, _ = span
    if not last:
        return None
    if _says_end(text, edge, found, end):
        # What goes out of force "am" a day is gone on that day, though a month's last day is often meant too.
        is_gone, is_month_end = bool(words.ENDS_AFTER.match(text, end)), (last + _DAY).day == 1
        period = DatePeriod(None, last - _DAY * (is_gone and not is_month_end))
        is_unsure = is_gone and is_month_end and bool(found["german"])
        return FoundPeriod(found.start(), end, period, is_end=True, is_last_day_unsure=is_unsure)
    is_start = (
        words.CHANGES.search(text)
        or words.BECOMES.search(text)
        or words.STARTS.search(text)
        or words.HOLDS.fullmatch(text[:start].split()[0])
    )
    return FoundPeriod(found.start(), end, DatePeriod(first)) if is_start else None


def _find_date_spans(text: str) -> list[_DateSpan]:
    spans = [_DateSpan(start, end, day, day) for start, end, day in find_dates(text)]
    for finder in (_find_short_years, _find_months_and_years, _find_dates_without_years):
        taken = sorted(spans)
        covered = {at for span in taken for at in range(span.start, span.end)}
        spans += [span for span in finder(text, taken) if covered.isdisjoint(range(span.start, span.end))]
    return sorted(spans)


def _find_short_years(text: str, _dated: list[_DateSpan]) -> Iterator[_DateSpan]:
    dates = (date_at(text, found.start()) for found in _SHORT_YEAR.finditer(text))
    return (_DateSpan(found.start, found.end, found.day, found.day) for found in dates if found)


def _find_months_and_years(text: str, _dated: list[_DateSpan]) -> Iterator[_DateSpan]:
    ends = set()
    for found in _MONTHS_OF_A_YEAR.finditer(text):
        year, first, last = int(found["year"]), 1, 12
        if found["first"]:
            first, last = month_number(found["first"]), month_number(found["last"] or found["first"])
        elif quarter := found["quarter"]:
            number = next(
                n for n, form in enumerate(words.QUARTERS, 1) if re.match(f"(?i)Q{n}|{form}", quarter)
            )
            first, last = 3 * number - 2, 3 * number
        elif half := found["half"]:
            first, last = (1, 6) if re.match(f"(?i)H1|{words.QUARTERS[0]}", half) else (7, 12)
        ends.add(found.end())
        days = date(year, first, 1), date(year, last, monthrange(year, last)[1])
        yield _DateSpan(*found.span(), *days, bool(found["business"]))
    for found in _YEAR_ALONE.finditer(text):
        if found.end() not in ends and words.AFTER_A_YEAR.match(text, found.end()):
            yield _DateSpan(*found.span(), date(int(found[0]), 1, 1), date(int(found[0]), 12, 31))


def _find_dates_without_years(text: str, dated: list[_DateSpan]) -> Iterator[_DateSpan]:
    """Find the dates with no year.

    Each takes its year from the date after it, which it precedes, or else from the one before.
    """
    for found in _NO_YEAR.finditer(text):
        following = bisect_left(dated, found.end(), key=lambda span: span.start)
        preceding = bisect_right(dated, found.start(), key=lambda span: span.end)
        later = dated[following].last_day if following < len(dated) else None
        near = later or (dated[preceding - 1].first_day if preceding else None)
        month = found["month1"] or found["month2"] or found["month3"] or str(near.month if near else 0)
        number = int(month) if month.isdecimal() else month_number(month)
        day = int(found["day1"] or found["day2"] or found["day3"] or found["day4"])
        with suppress(ValueError):
            own = date(near.year if near else 2000, number, day)
            if near and (own > near if later else own < near):
                own = own.replace(year=own.year + (-1 if later else 1))
            yield _DateSpan(*found.span(), near and own, near and own)


def days_of(text: str) -> DatePeriod | None:
    """Return the days of a text that is a day, a month or a quarter, and nothing else."""
    spans = [span for span in _find_date_spans(text) if span[:2] == (0, len(text)) and span.first_day]
    return DatePeriod(*spans[0][2:4]) if spans else None


def _strip_periods(text: str, periods: tuple[FoundPeriod, ...]) -> str:
    for found in reversed(periods):
        text = f"{text[: found.start]} {text[found.end :]}"
    return text


def content_words(text: str, periods: tuple[FoundPeriod, ...] = ()) -> list[str]:
    """Return the words that say what the text is about, in lower case and without those of the periods."""
    own = re.findall(r"[^\W\d][\w-]*", _strip_periods(text, periods).lower())
    return [word for word in own if word not in FUNCTION_WORDS and not words.STOCK_WORD.fullmatch(word)]


@lru_cache(maxsize=1024)
def period_in(text: str, is_note: bool = False) -> DatePeriod:
    """Return the period of a line such as "Effective March 1, 2026" or "These fees are valid until 31 May
    2026".

    A caption can have a name before its date. A note with other words may be about something else.
    """
    if len(text) > _LONGEST or words.EXCEPTION.search(text):
        return ALWAYS
    if alone := period_alone(strip_note_marks(text)) or period_alone(split_note(text)[1]):
        return alone
    found = find_periods(text)
    start = _dateline_start(text, found)
    if is_note or start is None or words.NO_TITLE.search(text[:start]):
        return ALWAYS
    after = re.sub(rf"\(.*?\)|\b{_WORDS.IN} \S+", "", text[found[-1].end :])
    return ALWAYS if re.search(r"[^\W\d]", strip_note_marks(after)) else _intersect_periods(found)


def term_in_heading(text: str) -> Term:
    """Return the term in the heading of a column or a provision: "Rebate in % until ..."."""
    found = find_periods(text) if len(text) <= _LONGEST else ()
    if not found:
        return UNLIMITED
    if (period := period_in(text)) != ALWAYS:
        return Term(period)
    name, after = text[: found[0].start], re.sub(rf"\(.*?\)|\b{_WORDS.IN} \S+", "", text[found[-1].end :])
    if words.OWN_DATES_HEADING.search(name) or words.PICKS_OUT.search(name) or content_words(after):
        return UNLIMITED
    is_other = any(each.search(name) for each in (words.WAIVED, words.NO_TITLE, words.ENDS_WITH_A_THING))
    term, is_named = Term(_intersect_periods(found)), words.PRICE.search(name) or name.endswith("(")
    if is_named and not is_other:
        return term
    return UNLIMITED if all(term.period) else term.in_doubt  # "Turnover in 2023" stays what it is


def strip_dateline(line: str) -> str:
    """Return what a caption says beside its dates."""
    if period_in(line) == ALWAYS:
        return line
    start = 0 if period_alone(strip_note_marks(line)) else _dateline_start(line, find_periods(line))
    return line[:start].strip(" ,:(–-")


def period_alone(text: str) -> DatePeriod | None:
    """Return the period of a line that has only stock words beside its dates.

    Such a line can only be about the figures.
    """
    found = find_periods(text)
    if not found or (found[0].start == 0 and words.STATE_ON.match(text)):
        return None
    rest = content_words(words.ENDS.sub(lambda verb: " " * len(verb[0]), text), found)
    has_number = re.search(r"\d", _strip_periods(text, found))
    is_alone = not has_number and all(words.FEE.fullmatch(w) or words.TABLE.fullmatch(w) for w in rest)
    return _intersect_periods(found) if is_alone and _intersect_periods(found) != ALWAYS else None


def _dateline_start(text: str, found: tuple[FoundPeriod, ...]) -> int | None:
    if not found:
        return None
    lead = words.DATES_A_TITLE.search(text, 0, found[0].start)
    return lead.start() if lead else found[0].start if words.HAS_EFFECT.match(text, found[0].start) else None


def _intersect_periods(found: tuple[FoundPeriod, ...]) -> DatePeriod:
    period = ALWAYS
    for each in found:
        period = period.within(each.period)
    return period if period.overlaps(period) else ALWAYS
