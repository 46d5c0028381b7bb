"""Finds the days that a sentence on taking effect names, whether outright or counted from publication."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from rulebook.language.amendments import commencement_words as words
from rulebook.language.dates.whole_dates import add_months, date_at
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("commencement_days")
_FLAGS = re.VERBOSE | re.IGNORECASE
_DAY = timedelta(days=1)
_MONTHS_IN: dict[str, int] = _WORDS.meanings("MONTHS_IN")
_DAYS_IN: dict[str, int] = _WORDS.meanings("DAYS_IN")
_NUMBER = r"\d{1,3}|" + "|".join(sorted(words.COUNTS, key=len, reverse=True))
_ENDING = rf"{_WORDS.any_of('ORDINAL_ENDING')}?"
_COUNT = rf"(?P<count>{_NUMBER}){_ENDING}"
# That of this document, and not "der Genehmigung".
_PUBLICATION = rf"""
    (?:{_WORDS.any_of("DAY_OF")}\ )? (?:{_WORDS.any_of("DETERMINER")}\ )?
    (?:{_WORDS.any_of("OFFICIAL")}\ ){{0,2}} (?:{words.PUBLICATION})\b
    (?!\ {_WORDS.any_of("GENITIVE")}\ (?!(?:{_WORDS.any_of("THIS")}|{words.DOCUMENT_NOUN})\b))
    """
_PERIOD = (
    rf"{_WORDS.any_of('CALENDAR')}? (?P<period>{'|'.join(_MONTHS_IN)}) {_WORDS.any_of('GENITIVE_ENDING')}?"
)
_PERIOD_STARTS = tuple(  # am ersten Tag des dritten auf die Verkündung folgenden Kalendermonats
    lazy_regex(
        rf"(?:{first_of})\ (?:{_COUNT}\ )?" + template.format(period=_PERIOD, publication=_PUBLICATION),
        _FLAGS,
    )
    for language, first_of in _WORDS.by_language("FIRST_OF").items()
    for template in _WORDS.by_language("PERIOD_AFTER_PUBLICATION")[language]
)
_AFTER = lazy_regex(  # am Tag nach der Verkündung; two weeks after its publication
    rf"""\b(?:{_WORDS.any_of("ON_THE")}\ (?!{_WORDS.any_of("LONG_PERIOD")}) | (?=(?:{_NUMBER}){_ENDING}\ ))
         (?:{_COUNT}\ )? (?P<period>{_WORDS.any_of("PERIOD")}){_WORDS.any_of("PLURAL_ENDING")}
         \ {_WORDS.any_of("AFTER")}\ {_PUBLICATION}""",
    _FLAGS,
)
_NEXT_DAY = lazy_regex(_WORDS.any_of("NEXT_DAY").format(publication=_PUBLICATION), _FLAGS)
_SAME_DAY = lazy_regex(  # am Tag der Bekanntmachung; upon publication
    rf"\b{_WORDS.any_of('UPON')}\ {_PUBLICATION} | {_WORDS.any_of('AT_ONCE')}", _FLAGS
)
_DATE_START = lazy_regex(r"(?<![\w.])(?=\d|(?-i:[JFMASOND]))", _FLAGS)
_WEEKDAY = rf"(?:{_WORDS.any_of('WEEKDAY')},?\ (?:{_WORDS.any_of('AFTER_WEEKDAY')}\ )?)?"
_ANNOUNCED = lazy_regex(  # what stands before a date that is the day of taking effect
    rf"""(?: (?P<end>{_WORDS.any_of("END_OF")} | (?P<until>{_WORDS.any_of("UNTIL")}))
           | (?P<start>{_WORDS.any_of("FROM")}) | (?P<to>{_WORDS.any_of("AS_PER")})
           | (?P<on>{_WORDS.any_of("ON_INCLUSIVE")}) | {_WORDS.any_of("ON")}
           | (?P<cited>{_WORDS.any_of("DATED")})
         ) :?\ (?:{_WORDS.any_of("THE")}\ )? {_WEEKDAY} $""",
    _FLAGS,
)
_DATE_OF_AN_EVENT = lazy_regex(  # "in ihrer Sitzung am", "as amended on"
    rf"\b{_WORDS.any_of('EVENT')}\ {_WORDS.any_of('EVENT_ON')}\ (?:{_WORDS.any_of('THE')}\ )?$", _FLAGS
)
_EVENT_FOLLOWS = _WORDS.compile(r",? <EVENT_FOLLOWS>\b")


class DayPhrase(NamedTuple):
    """A phrase that names a day.

    `first` and `last` are None if it counts from a publication with no date, or can be read two ways.
    """

    start: int
    end: int
    first: date | None  # if something takes effect then
    last: date | None  # the last day in force, if something ends then
    cited: bool = False  # only the date of an act or of a meeting
    closing: bool = False  # "bis zum", "until"


def find_days(text: str, published: date | None) -> list[DayPhrase]:
    """Find the phrases that name a day, in order. Of two that overlap, the earlier or longer one counts."""
    days: list[DayPhrase] = []
    for day in sorted(
        (*_find_relative_days(text, published), *_find_printed_days(text, published)),
        key=lambda d: (d.start, -d.end),
    ):
        if not days or day.start >= days[-1].end:
            days.append(day)
    return days


def _find_printed_days(text: str, published: date | None) -> Iterator[DayPhrase]:
    for candidate in _DATE_START.finditer(text):
        found = date_at(text, candidate.start())
        if not found:
            continue
        offset = max(0, found.start - 60)
        before, day = text[offset : found.start], found.day
        lead = _ANNOUNCED.search(before)
        start = offset + lead.start() if lead else found.start
        if _reads_two_ways(text[found.start : found.end], day, published):
            yield DayPhrase(start, found.end, None, None, cited=not lead or bool(lead["cited"]))
        elif not lead:
            yield DayPhrase(start, found.end, day, None, cited=bool(before.strip(" ,:")))
        elif lead["end"]:
            yield DayPhrase(start, found.end, day + _DAY, day, closing=bool(lead["until"]))
        elif lead["cited"]:
            is_start = text.startswith(_WORDS.listed("AFTER_FIRST_DAY"), found.end)
            yield DayPhrase(start, found.end, day, day - _DAY, cited=not is_start)
        else:
            is_event = _DATE_OF_AN_EVENT.search(before) or (
                not lead["start"] and _EVENT_FOLLOWS.match(text, found.end)
            )
            is_included = lead["on"] or (lead["to"] and (day + _DAY).day == 1)
            yield DayPhrase(start, found.end, day, day if is_included else day - _DAY, cited=bool(is_event))


def _reads_two_ways(printed: str, day: date, published: date | None) -> bool:
    """Tell whether day and month may be swapped.

    "04/05/2021" is surely 4 May only if 5 April had passed when the document came out, and 4 May had not.
    """
    if "/" not in printed or day.day > 12 or day.day == day.month:
        return False
    return not (published and date(day.year, day.day, day.month) < published <= day)


def _find_relative_days(text: str, published: date | None) -> Iterator[DayPhrase]:
    def day(match: re.Match[str], first: date | None) -> DayPhrase:
        return DayPhrase(*match.span(), first, first and first - _DAY)

    for pattern in _PERIOD_STARTS:
        for match in pattern.finditer(text):
            length = _MONTHS_IN[match["period"].lower()]
            begun = published and date(published.year, (published.month - 1) // length * length + 1, 1)
            yield day(match, begun and add_months(begun, length * _read_count(match)))
    for match in _AFTER.finditer(text):
        period, count = match["period"].lower(), _read_count(match)
        if period in _DAYS_IN:
            yield day(match, published and published + _DAY * _DAYS_IN[period] * count)
        else:
            yield day(match, published and add_months(published, _MONTHS_IN[period] * count))
    yield from (day(match, published and published + _DAY) for match in _NEXT_DAY.finditer(text))
    yield from (day(match, published) for match in _SAME_DAY.finditer(text))


def _read_count(match: re.Match[str]) -> int:
    count = (match["count"] or "1").lower()
    return int(count) if count.isdecimal() else words.COUNTS.get(count, 1)
