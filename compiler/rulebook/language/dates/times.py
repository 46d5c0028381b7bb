"""One time of day, as minutes after midnight. `day_halves.py` adds what the times around it say."""

import re
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from rulebook.language.dates import time_words as words
from rulebook.language.dates.time_words import DAY_PART, DAY_PARTS, HOURS_IN_WORDS
from rulebook.language.dates.zones import zone_after
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.answers.queries import minutes_of
from rulebook.model.parameters.figure import Number, NumberFlaw
from rulebook.model.parameters.figure_context import DayPart
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("clock")
_COMMON = Vocabulary("common_words")
_GERMAN = Vocabulary("clock", only="de")

NOON, DAY = 720, 1440
_NEAR = 60  # characters
_LONGEST_LIST = 6

# 20:0022:00
_BROKEN = lazy_regex(
    rf"""\d\d? : \d{{3,40}} : \d\d (?!\d)
    | \d{{1,4}} [:.] \d [\d:. ]{{0,12}} (?<=\d) (?=[ ]?(?:{_WORDS.AFTER_BROKEN_TIME}))""",
    re.VERBOSE,
)
_NAMED = lazy_regex(words.NAMED_TIME, re.VERBOSE)
_NEXT = lazy_regex(rf"(?P<range>{words.RANGE}|[ ]{_COMMON.AND}[ ]) | {words.LIST}", re.VERBOSE)
_EARLIER = lazy_regex(
    rf"""(?<![\w.,:]) (?: \d[\d.:]{{0,7}} (?:[ ]?(?:{DAY_PART}|{_WORDS.HOURS_AFTER_TIME}))?
      | {_WORDS.NAMED_TIME} )
    (?: {words.RANGE} | (?P<and>[ ]{_WORDS.JOINS_TIMES}[ ]) ) $""",
    re.VERBOSE,
)
_PADDED_RANGE = lazy_regex(
    rf"0\d\.?[0-5][05] (?:{words.RANGE}) [0-2]\d\.?[0-5][059] (?![.,]?\d|[ ]?%)", re.VERBOSE
)
_READ_BY_FORMAT_1 = lazy_regex(rf"\d\d?(?![\dh])(?!(?:\.\d\d)? ?{_WORDS.NEW_SINCE_FORMAT_1})")
_HOURS = lazy_regex(rf"[ ]?{_WORDS.HOURS}\b")


class PrintedTime(NamedTuple):
    end: int
    number: Number


@cache
def _compile_pattern(language: Language) -> re.Pattern[str]:
    not_german = _WORDS.NOT_AM if language == "de" else ""
    return re.compile(
        rf"""
        (?: (?P<hour>[01]?\d|2[0-4]) : (?P<minute>[0-5]\d) (?::(?P<second>[0-5]\d))? (?!:?\d)    # 17:30
            (?: (?P<letter>[ap])\b(?!\.[ ]?m) | [ ]?{_WORDS.SHORT_HOURS}\b )?
          | (?P<hour2>[01]?\d|2[0-4]) (?: (?P<mark>[.h]) (?P<minute2>[0-5]\d) )? (?![.,:]?\d)    # 17.30, 17
          | (?P<hour3>[01]\d|2[0-4]) (?P<minute3>[0-5]\d) (?![.,:]?\d)                           # 1730
          | (?P<word>(?i:{"|".join(HOURS_IN_WORDS)})) \b )
        (?P<clock> [ ]? {_WORDS.O_CLOCK} \b )?
        (?: (?<=\d[ ]{_WORDS.BEFORE_MINUTES}) (?<![.:]\d\d[ ]{_WORDS.BEFORE_MINUTES})
            [ ] (?P<minute4>[0-5]\d)                           # 17 Uhr 30
            (?: [ ]{_WORDS.MINUTES}\b | (?= $ | [.,;)](?!\d) | [ ]{_WORDS.AFTER_MINUTES}\b ) ) )?
        (?: [ ]? {not_german} (?P<part>{DAY_PART}) )?
        (?P<zone> (?(clock)(?!)) (?(part)(?!)) [ ]? {_WORDS.ZONE_CODE} \b )?
        """,
        re.VERBOSE,
    )


def time_at(text: str, start: int, language: Language) -> PrintedTime | None:
    """Read the time of day that starts here, if a time does."""
    match = _compile_pattern(language).match(text, start)
    if match and _is_time(match, language, 0):
        return _read_time(match)
    if broken := _BROKEN.match(text, start):
        return PrintedTime(broken.end(), Number(None, NumberFlaw.MALFORMED))
    if not match and (named := _NAMED.match(text, start)):
        is_midnight = named[0].lower() in _WORDS.listed("MIDNIGHT")
        return PrintedTime(
            named.end(), Number(Decimal(_minutes_of_midnight(named, True) if is_midnight else NOON))
        )
    return None


def as_time(printed: str) -> Number | None:
    """Read "17.30" or "1730" as a time, where a heading says that it is one."""
    match = _compile_pattern("en").fullmatch(printed)
    return _read_time(match).number if match and not match["word"] else None


def is_new_since_format_1(printed: str) -> bool:
    """Tell whether format 1 did not take this for a time, as with "midnight", "five p.m." or "1630 hours"."""
    return not (re.fullmatch(_WORDS.KNOWN_TO_FORMAT_1, printed) or _READ_BY_FORMAT_1.match(printed))


def day_part(printed: str) -> DayPart:
    return next(part for part, form in DAY_PARTS.items() if form.fullmatch(printed))


def place_in_day_part(minutes: Decimal, part: DayPart) -> Decimal | None:
    """Return the time that a 12-hour clock shows as `minutes` during that part of the day."""
    readings = (minutes % NOON + half for half in (0, NOON, DAY))
    return next((each % DAY for each in readings if 60 * part.first <= each < 60 * part.last), None)


def _text_before(match: re.Match[str]) -> str:
    return match.string[max(0, match.start() - _NEAR) : match.start()]


def _read_time(match: re.Match[str]) -> PrintedTime:
    printed = match["hour"] or match["hour2"] or match["hour3"]
    hour = int(printed) if printed else HOURS_IN_WORDS[match["word"].lower()]
    minutes = Decimal(
        60 * hour + int(match["minute"] or match["minute2"] or match["minute3"] or match["minute4"] or 0)
    )
    part = match["part"] or (match["letter"] and f"{match['letter']}m")
    if part and hour <= 12 and (placed := place_in_day_part(minutes, day_part(part))) is not None:
        is_named = day_part(part) is not words.AM
        minutes = (
            placed
            if placed or match["second"] or not hour
            else Decimal(_minutes_of_midnight(match, is_named))
        )
    minutes += minutes_of(0, 0, int(match["second"] or 0))
    end = match.end()
    if not (match["minute"] or match["zone"]) and (suffix := _HOURS.match(match.string, end)):
        end = suffix.end()
    return PrintedTime(end, Number(minutes))


def _minutes_of_midnight(match: re.Match[str], is_named: bool) -> int:
    """Return 0 where midnight starts the day, and `DAY` where it ends it.

    Where no word tells, "midnight" ends the day, and "12 a.m." starts it.
    """
    before, text = _text_before(match), match.string
    if before.rstrip().endswith(("-", "–", "—")) or re.search(
        rf"\b{_COMMON.BETWEEN} .+ {_COMMON.AND} $", before
    ):
        return DAY
    link = words.LINK.match(text, match.end())
    if link and link["range"] and text[link.end() : link.end() + 1].isdigit():
        return 0
    cues = list(words.SIDE_OF_MIDNIGHT.finditer(before.rpartition(". ")[2]))
    side = cues[-1].lastgroup if cues else None
    return DAY if side == "end" or (is_named and side != "start") else 0


def _is_time(match: re.Match[str], language: Language, depth: int) -> bool:
    text, before, part = match.string, _text_before(match), match["part"]
    if match["minute"]:
        is_length = _HOURS.match(text, match.end()) and words.BEFORE_A_LENGTH.search(before)
        return not words.NO_TIME_AFTER.search(before) and not (is_length and _is_length(match, before))
    if match["minute3"]:
        return not (part or match["clock"]) and _is_clock_reading(match, language, depth)
    if match["clock"] or match["mark"] == "h" or (match["zone"] and not match["word"]):
        return not (
            match["word"] and match["word"].islower() and before.endswith(_WORDS.listed("BEFORE_NOUN"))
        )
    if part and _is_named_time(part.lower()):  # not "T+1 noon"
        return (match["hour2"] or match["word"]).lower() in ("12", *_WORDS.listed("TWELVE"))
    if part:
        is_phrase = " " in part.replace(". ", "") and not match["mark"]  # "5 in the morning" may be a count
        is_led = words.AT_A_TIME.search(before) or words.FROM_A_TIME.search(before) or _EARLIER.search(before)
        return not words.MONEY_BEFORE.search(before) and bool(is_led or not is_phrase)
    if match["mark"] and _is_clock_reading(match, language, depth):
        return True
    return not _HOURS.match(text, match.end()) and (
        _opens_times(match, language, depth) or (not depth and _closes_times(match, language))
    )


def _is_named_time(part: str) -> bool:
    return bool(_NAMED.match(_WORDS.meanings("SYNONYMS").get(part, part)))


def _is_length(match: re.Match[str], before: str) -> bool:
    return (
        not match[0].startswith("0")
        and not words.AT_A_TIME.search(before)
        and not re.search(_WORDS.DEADLINE, before)
    )


def _is_clock_reading(match: re.Match[str], language: Language, depth: int) -> bool:
    """Tell whether "1630" or "16.30" is a time.

    "At 1630 hours" is one, and "after 1000 hours of training" is not.
    """
    text, before, is_padded = match.string, _text_before(match), bool(re.match(r"0\d", match[0]))
    if words.MONEY_BEFORE.search(before) or before.endswith("+"):
        return False
    hours, zone = _HOURS.match(text, match.end()), zone_after(text, match.end())
    is_led = words.AT_A_TIME.search(before) or words.FROM_A_TIME.search(before) or _EARLIER.search(before)
    if match["zone"] or (zone and (not zone.may_be_code or hours or is_led or zone.name in ("ET", "CT"))):
        return True
    if not hours:
        return _is_in_padded_range(match, before) or (
            bool(match["minute3"]) and _opens_times(match, language, depth)
        )
    if re.fullmatch(_GERMAN.HOURS, hours[0].strip()) or words.AFTER_A_LENGTH.match(text, hours.end()):
        return False
    if is_padded or (language == "de" and match["mark"]):
        return True
    if earlier := _EARLIER.search(before):  # the words before a range speak for both its ends
        before, is_padded = before[: earlier.start()], bool(re.match(r"0\d", earlier[0]))
    if is_padded or words.AT_A_TIME.search(before):
        return True
    if words.BEFORE_A_LENGTH.search(before) or len(match[0]) < 4 + bool(match["mark"]):
        return False
    is_alone = not before and match["minute3"] and (earlier or match["minute3"] != "00")
    return bool(
        is_alone or words.FROM_A_TIME.search(before) or words.DEADLINE.search(before.rpartition(". ")[2])
    )


def _is_in_padded_range(match: re.Match[str], before: str) -> bool:
    """Tell whether the number is in a cell such as "0800-1630", or in "from 08.00 to 16.30"."""
    text, earlier = match.string, _EARLIER.search(before)
    start = match.start() - len(earlier[0]) if earlier else match.start()
    found = _PADDED_RANGE.match(text, start)
    is_led = text.endswith(_COMMON.listed("OPENS_RANGE"), 0, start)
    return bool(found and (is_led or found.span() == (0, len(text))))


def _opens_times(match: re.Match[str], language: Language, depth: int) -> bool:
    """Tell whether it is a bare hour before a time: "9 bis 17 Uhr", "at 9, 10 or 11 a.m."."""
    text, link = match.string, _NEXT.match(match.string, match.end())
    if not link or depth == _LONGEST_LIST or re.search(r"(?:\+|[€$£] ?|EUR )$", _text_before(match)):
        return False
    is_led = words.OPENS_TIMES.search(_text_before(match))
    later = _compile_pattern(language).match(text, link.end())
    if not later:
        return bool(is_led and link["range"] and _NAMED.match(text, link.end()))
    if bool(match["minute3"]) != bool(later["minute3"]) or (match["word"] and not is_led):
        return False
    is_marked = later["clock"] or later["part"] or later["zone"] or later["minute3"] or later["mark"]
    return bool(is_led or (link["range"] and is_marked)) and _is_time(later, language, depth + 1)


def _closes_times(match: re.Match[str], language: Language) -> bool:
    """Tell whether it is a bare hour after a time: "from 9 a.m. to 5"."""
    before, text = _text_before(match), match.string
    earlier = _EARLIER.search(before) if words.AFTER_AN_HOUR.match(text, match.end()) else None
    if (
        not earlier
        or match["word"]
        or (earlier["and"] and not words.BETWEEN.search(before[: earlier.start()]))
    ):
        return False
    start = match.start() - len(before) + earlier.start()
    first = _compile_pattern(language).match(text, start)
    return bool(first["part"] if first else _NAMED.match(text, start))
