"""Finds the numbers of a text, in digits, in words and as times of day, before anything is known of units."""

import re
from collections.abc import Iterator
from decimal import Decimal
from enum import Enum
from functools import cache
from typing import NamedTuple

from rulebook.language.dates.time_words import NAMED_TIME
from rulebook.language.dates.times import is_new_since_format_1, time_at
from rulebook.language.numbers.digits import read_number, read_strictly
from rulebook.language.numbers.fractions import RAISED_NUMERATOR, VULGAR, fraction_at
from rulebook.language.numbers.number_words import (
    CHANGES,
    WHOLE_FIGURES,
    denominator_pattern,
    number_word_pattern,
)
from rulebook.language.numbers.powers import power_at
from rulebook.language.numbers.spelt_numbers import read_spelt_number
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.language.units.measures import currency_before, measure_after
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import Number, NumberFlaw
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("amounts")


class NumeralStyle(Enum):
    DIGITS = "digits"
    WORDS = "words"
    TIME = "time"
    TERM = "term"  # a fraction or a power in digits
    QUOTIENT = "quotient"  # "24/7", "1:10"


class Numeral(NamedTuple):
    """A number as it is printed, without its sign, scale and unit."""

    start: int
    end: int
    style: NumeralStyle
    number: Number
    unit: str = ""  # where the word holds it: "twice"
    rival: Decimal | None = None  # as in `PrintedFigure`
    is_named_last: bool = False


_DIGITS = r"\d+(?:[.,'’]\d+)*"
_PLAIN_NUMBER = lazy_regex(r"[\d.,]++(?:$|[);]| ?[%€]| [A-Z]{3})")  # most are, and need no closer look
_PIECE = lazy_regex(rf"[.,]?{_DIGITS}")
_BARE_SEPARATOR = lazy_regex(r"(?:^|(?<!\d) |[(€$£−])[.,]$")
_BEFORE_YEAR = lazy_regex(rf"\b{_WORDS.BEFORE_YEAR} $", re.IGNORECASE)
_BEFORE_NAME = lazy_regex(r"\b[A-Z&]{3,} $")


@cache
def _compile_pattern(language: Language) -> re.Pattern[str]:
    words = number_word_pattern(language).replace(" ", r"\ ")
    # The fractions that open with no number
    opening = (
        rf"{_WORDS.ARTICLE_OF_FRACTION}[ -](?={denominator_pattern(language)})"
        if language == "en"
        else _WORDS.FRACTION_ALONE
    )
    return re.compile(
        rf"""
        (?P<fraction> {VULGAR} | {RAISED_NUMERATOR} | \b (?i:{opening}) )                    # ½, a third
        | (?=\d) (?<!\d) (?:
            (?P<quotient> \d+ [/⁄:^] \d+ ) (?![.,]?\d)
          | (?P<digits> {_DIGITS} (?: (?:[.,]?[ ]|[ ][.,]) {_DIGITS} ){{0,40}} ) )
        | \b (?P<named_time> {NAMED_TIME} )
        | \b (?P<words> (?i:{words}) ) (?P<glued> (?i:{words}) \b )?                           # twothree
        """,
        re.VERBOSE,
    )


def find_numerals(text: str, language: Language, separator: str) -> Iterator[Numeral]:
    """Yield the numerals of a text, in order.

    Digit groups with only a space between them are one numeral: "1 000", but also "2 53 0".
    """
    position = 0
    while match := _compile_pattern(language).search(text, position):
        start, position = match.span()
        if time := time_at(text, start, language):
            position = time.end
            yield Numeral(
                start,
                position,
                NumeralStyle.TIME,
                time.number,
                is_named_last=is_new_since_format_1(text[start:position]),
            )
        elif term := _read_fraction_or_power(text, start, language, separator):
            position = term.end
            yield term
        elif match["fraction"]:
            continue
        elif match["glued"]:
            yield Numeral(start, position, NumeralStyle.WORDS, Number(None, NumberFlaw.MALFORMED))
        elif match["quotient"]:
            yield Numeral(start, position, NumeralStyle.QUOTIENT, Number(None))
        elif match["digits"]:
            torn = _end_of_torn_number(text, start, separator) if " " in match["digits"] else None
            position = torn or _end_of_number(text, start, position, separator)
            yield _read_digits(text, start, position, separator)
        else:
            numeral = _read_words(match, language)
            position = numeral.end
            yield numeral


def _read_words(match: re.Match[str], language: Language) -> Numeral:
    word = match["words"].lower()
    if word in WHOLE_FIGURES[language]:
        value, unit = WHOLE_FIGURES[language][word]
        numeral = Numeral(*match.span(), NumeralStyle.WORDS, Number(Decimal(value)), unit)
        return numeral._replace(
            is_named_last=word in CHANGES[language] or word.endswith(_WORDS.listed("AND_A_HALF"))
        )
    total, end = read_spelt_number(match.string, *match.span(), language)
    return Numeral(match.start(), end, NumeralStyle.WORDS, Number(total))


def _read_fraction_or_power(text: str, start: int, language: Language, separator: str) -> Numeral | None:
    if _PLAIN_NUMBER.match(text, start):
        return None
    if _BARE_SEPARATOR.search(text[max(0, start - 3) : start]):  # ".25 of one per cent"
        start -= 1
    if power := power_at(text, start, separator):
        return Numeral(
            start, power.end, NumeralStyle.TERM, Number(power.value), rival=power.base, is_named_last=True
        )
    if part := fraction_at(text, start, language):
        style, unit = (
            NumeralStyle.WORDS if text[start].isalpha() else NumeralStyle.TERM,
            "times" * part.is_share,
        )
        return Numeral(start, part.end, style, Number(part.number), unit, is_named_last=part.value < 1)
    return None


def _read_digits(text: str, start: int, end: int, separator: str) -> Numeral:
    """Read a number in digits.

    English may leave out the zero of "0.5". Elsewhere a number that opens with its separator is broken.
    """
    if _BARE_SEPARATOR.search(text[max(0, start - 3) : start]):
        if text[start - 1] == separator == ".":
            return Numeral(
                start - 1, end, NumeralStyle.DIGITS, read_number(f"0{text[start - 1 : end]}", separator)
            )
        if measure_after(text, end).unit:
            return Numeral(start - 1, end, NumeralStyle.DIGITS, Number(None, NumberFlaw.MALFORMED))
    return Numeral(
        start, end, NumeralStyle.DIGITS, read_number(_mend_torn_number(text[start:end], separator), separator)
    )


def as_numeral(text: str, language: Language) -> Numeral | None:
    """Return the sound time or number in words that is the whole text."""
    numeral = next(find_numerals(text, language, "."), None)
    is_whole = numeral and (numeral.start, numeral.end) == (0, len(text)) and numeral.number.value is not None
    return numeral if numeral and is_whole and numeral.style is not NumeralStyle.DIGITS else None


def _end_of_number(text: str, start: int, end: int, separator: str) -> int:
    """Return the end of those digit groups up to `end` that belong together."""
    pieces = list(_PIECE.finditer(text, start, end))
    if len(pieces) == 1:
        return end
    # A last group that opens a word or a time is not this number's: "5 3M futures", "2 9:00".
    if re.match(r"[^\W\d_]|[:/]\d", text[end : end + 2]) and measure_after(text, end).edge == end:
        pieces.pop()
    first, before = pieces[0], text[max(0, start - 12) : start]
    if len(pieces) == 1 or (re.fullmatch(r"(?:19|20)\d\d", first[0]) and _BEFORE_YEAR.search(before)):
        return first.end()
    is_name = len(first[0]) > 1 and _BEFORE_NAME.search(before) and not currency_before(text, start).unit
    if is_name and pieces[1][0][0] != "0":  # "DAX 30 5 %"
        return first.end()
    stops = [i for i, piece in enumerate(pieces[:-1]) if text[piece.end()] != " "]
    if stops[:1] == [0]:
        # "1, 92 00" is one number, and "1, 2 or 3" and "5, 10 000" are lists.
        last = pieces[stops[1] if len(stops) > 1 else -1]
        rest = text[pieces[1].start() : last.end()]
        is_broken = " " in rest and read_strictly(rest, "," if separator == "," else ".") is None
        is_fraction = (
            first[0] == "0" and text[first.end()] == separator and measure_after(text, last.end()).unit
        )
        return last.end() if is_broken or is_fraction else first.end()
    return pieces[stops[0] if stops else -1].end()


def _compile_torn_number(point: str, comma: str) -> re.Pattern[str]:
    return lazy_regex(
        rf"""
        \d{{1,3}} (?: [ ]? [{comma}] [ ]? \d{{3}} ){{0,6}}                  # 4,000, 500
        (?: [{point}] \d+ | [ ]? [{point}] [ ]? \d\d )? (?![.,]?\d)         # 12. 50
        """,
        re.VERBOSE,
    )


def _compile_gap_before_zeros(comma: str) -> re.Pattern[str]:
    return lazy_regex(rf"(?<=\d[{comma}]) (?=0\d\d(?!\d))| (?=[{comma}]0\d\d(?!\d))")


# By whether the decimal separator is a comma.
_TORN = {False: _compile_torn_number(".", ","), True: _compile_torn_number(",", ".")}
_GAP_BEFORE_ZEROS = {False: _compile_gap_before_zeros(","), True: _compile_gap_before_zeros(".")}
_OPENS_AN_AMOUNT = lazy_regex(rf"(?:^|\b{_WORDS.OPENS_AMOUNT} )$")
_ENDS_AN_AMOUNT = lazy_regex(rf"$|[.;)]|,(?! \d)| {_WORDS.AFTER_AMOUNT}\b")


def _mend_torn_number(printed: str, separator: str) -> str:
    """Remove a space before a group such as "000", which can be no number of its own."""
    return _GAP_BEFORE_ZEROS[separator == ","].sub("", printed) if " " in printed else printed


def _end_of_torn_number(text: str, start: int, separator: str) -> int | None:
    """Return the end of a number with a space beside a separator: "4,000, 000", "EUR 1, 250", "12. 50 %".

    It is None where the parts are more likely a list, or the end of one sentence and the start of the
    next.
    """
    torn = _TORN[separator == ","].match(text, start)
    if not torn or " " not in torn[0]:
        return None
    if " " not in _mend_torn_number(torn[0], separator):
        return torn.end()
    after = measure_after(text, torn.end())
    is_list = torn[0].count(" ") > 1 or text.endswith(", ", 0, start)
    if is_list or not _ENDS_AN_AMOUNT.match(text, after.edge):
        return None
    has_more_separators = len(re.findall("[.,]", torn[0])) > 1
    is_amount = after.unit == "%" or after.unit in CURRENCIES or has_more_separators
    is_cell = not start and after.edge == len(text) and separator == "." and "." in torn[0]
    is_stated = _OPENS_AN_AMOUNT.search(text, max(0, start - 12), start)
    return torn.end() if is_cell or (is_amount and is_stated) or currency_before(text, start).unit else None
