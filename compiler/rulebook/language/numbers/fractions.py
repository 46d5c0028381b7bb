"""Fractions, in digits and in words: "1/32", "2 ½", "one-half of one per cent", "zwei Drittel"."""

import re
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from rulebook.language.dates.whole_dates import MONTH
from rulebook.language.numbers.number_words import (
    denominator_of,
    denominator_pattern,
    number_word_pattern,
    value_of_words,
)
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.language.units.measures import currency_before, measure_after
from rulebook.language.units.unit_words import PERIODS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("fractions")
_COMMON = Vocabulary("common_words")
_GERMAN = Vocabulary("fractions", only="de")
_ENGLISH = Vocabulary("fractions", only="en")


class PrintedFraction(NamedTuple):
    value: Fraction
    end: int
    is_share: bool = False  # of something that is no unit: "two thirds of the votes"

    @property
    def number(self) -> Decimal:
        """Return the value as a decimal.

        A third has no exact one, so it gets the 28 digits that Python's own division gives.
        """
        return Context(prec=28).divide(Decimal(self.value.numerator), Decimal(self.value.denominator))


_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_HALVINGS = (2, 4, 8, 16, 32, 64, 128, 256)
VULGAR = "[¼-¾⅐-⅞]"
RAISED_NUMERATOR = "[⁰¹²³⁴-⁹]{1,3}[/⁄]"
_IN_DIGITS = lazy_regex(
    rf"""
    (?: (?P<whole>\d{{1,3}}) (?: [ ]?(?=[^\d ]) | [ -] | [ ]{_COMMON.AND}[ ](?=[1357]/[248]\b) ) )??
    (?: (?P<vulgar>{VULGAR})                                                          # 1½
      | (?P<above>[1-9]\d{{0,2}}|[¹²³⁴-⁹][⁰¹²³⁴-⁹]{{0,2}}) (?P<stroke>[/⁄])
        (?P<below>[1-9]\d{{0,2}},000|[1-9]\d{{0,4}}|[₁-₉][₀-₉]{{0,3}})                # 2 1/2, 2¹/₂
        (?P<suffix>{_WORDS.DIGITS_SUFFIX})? (?![.,/]?\d) )                     # 1/32nd
    """,
    re.VERBOSE,
)
_DECIMAL = lazy_regex(rf"0?[.,]\d{{1,6}}(?= {_WORDS.OF_ONE_PER_CENT})")  # 0.25 of one per cent
_PART_OF_A_TICK = lazy_regex(  # 0.5/32 point
    rf"(?P<above>\d\d?\.(?:[27]?5|125))/(?P<below>32|64){_WORDS.TICK_SUFFIX}?(?= {_WORDS.OF_A_POINT}\b)"
)
_BRACKETED = lazy_regex(  # one-half (1/2) of one per cent
    rf" ?\((?:{VULGAR}|\d\d?/\d{{1,4}}|(?P<decimal>0?\.\d{{1,6}}))\)"
)
_OF = lazy_regex(rf" {_COMMON.OF} ")
_OF_ONE = lazy_regex(rf"(?i: {_WORDS.OF_ONE})(?![\w.,/]\w|\w)")
_OF_A_THING = lazy_regex(rf" {_WORDS.OF_A_THING}\b(?! (?i:{MONTH})\b)")
_MAJORITY = lazy_regex(rf"(?i:[ -]?{_WORDS.MAJORITY})")
_COMPOUND_MAJORITY = lazy_regex(_GERMAN.MAJORITY)  # Zweidrittelmehrheit
_OF_A_YEAR = lazy_regex(rf" {_WORDS.OF_A_YEAR}\b")
_WHICH = lazy_regex(
    rf"(?i:\b(?:{_WORDS.WHICH_PART}"
    rf"|{_WORDS.WHICH_PART_INFLECTED}) )$"
)
_PLURAL = lazy_regex(rf"(?i:{_WORDS.PLURAL})$")
_BEFORE_AN_HOUR = lazy_regex(rf" {_WORDS.BEFORE_AN_HOUR}")
# "ein Halbjahr", and "ein halber", which is a word of its own
_HALF_A_YEAR = lazy_regex(_WORDS.AFTER_HALF_AS_WORD)
_STATES_A_VALUE = lazy_regex(rf"(?i:\b{_WORDS.STATES_VALUE} |[=<>≤≥] ?)$")
_NAMES_A_PLACE = lazy_regex(rf"(?i:\b{_WORDS.BEFORE_DATE_OR_LABEL} )$")
_CHANGES_BY = lazy_regex(rf"\b{_WORDS.CHANGES_BY} $")
_GERMAN_PART = lazy_regex(rf"\b|(?={_WORDS.COMPOUND_UNIT})", re.IGNORECASE)


@cache
def _compile_words_pattern(language: Language) -> re.Pattern[str]:
    number, below = number_word_pattern(language, False), denominator_pattern(language)
    if language == "de":
        # zweieinhalb, drei Viertel, ein Zehntel, 2 Drittel, Viertelstunde
        whole = rf"(?P<whole>{number}){_GERMAN.JOINS_WHOLE}"
        form = rf"(?:{whole})??(?:(?P<above>{number}|\d\d?)[ -]?)?(?P<below>{below})"
    else:
        # two and a half, three quarters, one-tenth, an eighth
        whole = rf"(?P<whole>{number}|\d{{1,3}}){_ENGLISH.JOINS_WHOLE}"
        form = rf"(?:{whole})?(?:(?P<above>{_WORDS.ARTICLE}|{number})[ -])?(?P<below>{below})(?P<plural>s)?\b"
    return re.compile(form, re.IGNORECASE)


def fraction_at(text: str, start: int, language: Language) -> PrintedFraction | None:
    """Read the fraction that starts here, with the "of one" that stands between it and its unit."""
    part = _read_single_fraction(text, start, language)
    if not part:
        return None
    while (of := _OF.match(text, part.end)) and (
        inner := _read_single_fraction(text, of.end(), language, is_inner=True)
    ):
        part = PrintedFraction(part.value * inner.value, _skip_repetition(text, inner))  # one-half of 1/32
    rest = _skip_repetition(text, part)
    one = _OF_ONE.match(text, rest)
    if one and (measure := measure_after(text, one.end()))[:2] not in ((None, 1), ("", 1)):
        is_possessive = text[measure.edge : measure.edge + 1] in ("'", "’")  # half of one year's fee
        return (
            PrintedFraction(part.value, part.end, True)
            if is_possessive
            else PrintedFraction(part.value, one.end())
        )
    has_unit = measure_after(text, rest)[:2] != (None, 1) or currency_before(text, start).unit
    is_share = text[start].isalpha() or _is_of_something(text, part.end)
    compound = _COMPOUND_MAJORITY.match(text, part.end)
    end = compound.end() if compound else part.end
    return PrintedFraction(part.value, end, bool(is_share and not has_unit and part.value < 1))


def _skip_repetition(text: str, part: PrintedFraction) -> int:
    again = _BRACKETED.match(text, part.end)
    if again and again["decimal"]:
        is_before_unit = measure_after(text, again.end()).unit or _OF_ONE.match(text, again.end())
        return again.end() if is_before_unit and Fraction(again["decimal"]) == part.value else part.end
    inner = again and _IN_DIGITS.match(text, text.index("(", part.end) + 1)
    return again.end() if again and inner and _value_in_digits(inner) == part.value else part.end


def _is_of_something(text: str, end: int) -> bool:
    return bool(_OF_A_THING.match(text, end) or _MAJORITY.match(text, end))


def _read_single_fraction(
    text: str, start: int, language: Language, is_inner: bool = False
) -> PrintedFraction | None:
    if found := _DECIMAL.match(text, start):
        return PrintedFraction(Fraction(f"0.{found[0].lstrip('0')[1:]}"), found.end())
    if found := _PART_OF_A_TICK.match(text, start):
        return PrintedFraction(Fraction(found["above"]) / int(found["below"]), found.end())
    if found := _IN_DIGITS.match(text, start):
        value = _value_in_digits(found)
        is_fraction = value is not None and _is_fraction_in_digits(found, value, is_inner)
    elif found := _compile_words_pattern(language).match(text, start):
        above, below = _read_count(found["above"]) or 1, denominator_of(found["below"])
        value = _read_count(found["whole"]) + Fraction(above, below) if above < below else None
        is_fraction = _is_german_fraction(found) if language == "de" else _is_english_fraction(found, above)
        is_fraction = is_fraction and not _WHICH.search(text, max(0, start - 14), start)
    else:
        return None
    return (
        PrintedFraction(value, found.end()) if value and is_fraction and not _is_two_figures(found) else None
    )


def _is_two_figures(found: re.Match[str]) -> bool:
    """Tell whether "and" joins two figures: "the greater of $500 and one-half of the fee", "EUR 2 and 1/2 per
    cent".
    """
    text, (start, end) = found.string, found.span()
    if not (found["whole"] and re.search(f"[ -]{_COMMON.AND}[ -]", found[0])):
        return False
    has_two_units = currency_before(text, start).unit and measure_after(text, end).unit
    return bool(has_two_units or _OF_A_THING.match(text, end))


def _read_count(printed: str | None) -> int:
    return int(printed) if printed and printed.isdecimal() else value_of_words(printed or "")


def _value_in_digits(found: re.Match[str]) -> Fraction | None:
    printed = (
        normalize("NFKC", found["vulgar"]).split("⁄") if found["vulgar"] else found.group("above", "below")
    )
    above, below = (int(each.translate(_PLAIN).replace(",", "")) for each in printed)
    return _read_count(found["whole"]) + Fraction(above, below) if above < below else None


def _is_fraction_in_digits(found: re.Match[str], value: Fraction, is_inner: bool) -> bool:
    """Tell whether two numbers with a stroke are a fraction.

    A stroke also joins a day and a month, two tiers, two fees, or the "30/360" of a day count.
    """
    text, (start, end) = found.string, found.span()
    if found["vulgar"] or found["suffix"] or found["stroke"] == "⁄" or not found["below"][0].isdecimal():
        return True
    above, below = int(found["above"].translate(_PLAIN)), int(found["below"].replace(",", ""))
    if _NAMES_A_PLACE.search(text, max(0, start - 10), start):
        return False
    is_lowest = value.denominator == below
    is_usual = (below in _HALVINGS and (is_lowest or below > 16)) or below == 3
    if found["whole"] or not found["above"].isdecimal():  # "5¹/100 shares" has a footnote
        return is_usual or (below <= 10 and is_lowest and bool(measure_after(text, end).unit))
    if is_inner or _is_of_something(text, end):
        is_simple = above == 1 or below == 10 or (is_lowest and below < 10)
        return is_usual or is_simple or bool(_OF_ONE.match(text, end))
    measure = measure_after(text, end)
    if measure.unit in PERIODS or measure.unit == "":  # "1/2 hour", but not "2/3 months"
        return is_usual and not _PLURAL.search(text, end, measure.edge)
    if measure.unit in CURRENCIES and above > 1 and below < 8:  # "2/3 EUR" are two fees
        return False
    if measure.unit:
        return is_usual or (above == 1 and below in (10, 100))
    is_alone = not start and not text[end:].strip("*†⁰¹²³⁴⁵⁶⁷⁸⁹")
    is_stated = _STATES_A_VALUE.search(text, max(0, start - 14), start) or currency_before(text, start).unit
    return is_usual and bool(is_alone or (is_stated and not re.match(r" ?[A-Z]|-", text[end : end + 2])))


def _is_german_fraction(found: re.Match[str]) -> bool:
    text, end, below = found.string, found.end(), found["below"].lower()
    if below in _WORDS.listed("HALF_AS_NOUN"):  # alone it is a word of its own
        return _is_of_a_unit(text, end)
    if below in _WORDS.listed("HALF_AS_ADJECTIVE"):
        is_counted = found["whole"] or (found["above"] or "").lower() in _WORDS.listed("ONE")
        return bool(is_counted) and not _HALF_A_YEAR.match(text, end)
    is_word = _GERMAN_PART.match(text, end) and not _BEFORE_AN_HOUR.match(text, end)
    return bool(is_word and (found["above"] or text[end : end + 1].isalpha()))


def _is_of_a_unit(text: str, end: int) -> bool:
    one = _OF_ONE.match(text, end)
    return bool(
        one and one[0] not in _WORDS.listed("SPACED_ARTICLES") and measure_after(text, one.end()).unit
    )


def _is_english_fraction(found: re.Match[str], above: int) -> bool:
    """Tell whether the words are a fraction, unlike "the twenty fifth of March" or "three quarters of the
    year".
    """
    text, end = found.string, found.end()
    if not found["above"]:  # "half" alone is a word of its own
        of = _OF.match(text, end)
        is_of_part = of and (
            _IN_DIGITS.match(text, of.end()) or _compile_words_pattern("en").match(text, of.end())
        )
        return found["below"].lower() in _WORDS.listed("HALF_ALONE") and bool(
            is_of_part or _is_of_a_unit(text, end)
        )
    if found["whole"]:
        return True
    agrees = above == 1 or found["plural"] or ("-" in found[0] and above < 10)
    if not agrees or _OF_A_YEAR.match(text, end) or found[0].lower() in _WORDS.listed("NO_FRACTIONS"):
        return False
    is_of_something = _is_of_something(text, end) or text.startswith(_WORDS.listed("BEFORE_WHOLE_THING"), end)
    return is_of_something or bool(_BRACKETED.match(text, end)) or _stands_by_itself(found)


def _stands_by_itself(found: re.Match[str]) -> bool:
    """Tell whether the words are a fraction with no "of" after them.

    "A third party", "a third day", "for three quarters" and "a thirty-second period" are none.
    """
    text, (start, end), below = found.string, found.span(), found["below"].lower()
    has_article = found["above"].lower() in _WORDS.listed("ARTICLES")
    if below.endswith(_WORDS.listed("ALSO_UNIT_OF_TIME")):
        return bool(found["plural"])
    if measure_after(text, end)[:2] not in ((None, 1), ("", 1)):
        return not has_article or below in _WORDS.listed("FRACTIONS_BEFORE_UNIT")
    if has_article:
        ends_clause = not re.match(r"[ -]\w", text[end : end + 2])
        return ends_clause and bool(_CHANGES_BY.search(text, max(0, start - 8), start))
    is_period = below in _WORDS.listed("ALSO_PERIOD") and "-" not in found[0]
    return not is_period and not text.startswith(_WORDS.listed("PARTY"), end + 1)
