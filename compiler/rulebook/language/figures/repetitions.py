"""An amount that is said twice, in digits and in words: "ten (10) days", "$500 (five hundred dollars)"."""

import re
from decimal import Decimal
from typing import NamedTuple

from rulebook.language.numbers.number_words import WHOLE_FIGURES
from rulebook.language.numbers.numerals import Numeral, NumeralStyle, find_numerals
from rulebook.language.units.measures import Measure, currency_before, is_kind_of, measure_after
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import PrintedFigure, apply_scale
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("spelt_numbers")
_COMMON = Vocabulary("common_words")

_IN_WORDS = rf"(?i:{_WORDS.IN_WORDS})[:,]?[ ]"
_AGAIN = lazy_regex(
    rf"""
      [ ]? [(\[] (?P<announced>{_IN_WORDS})? (?P<bracketed>[^()\[\]]{{1,120}}) [)\]]    # (in Worten: zehn)
    | [,;]? [ ] (?:[-–][ ])? (?=[iI]){_IN_WORDS} (?P<open>[^\d.,;()–]{{1,120}}) (?<![ ])  # , in words: ten
    """,
    re.VERBOSE,
)
_MINOR = lazy_regex(rf",? (?:{_COMMON.AND} )?(?P<count>[\w -]{{1,24}}?)(?: (?i:{_WORDS.MINOR_UNIT})|/100)")
_CLOSING = lazy_regex(rf"(?i:,? {_WORDS.CLOSES_AMOUNT})?\.?")


class Repetition(NamedTuple):
    end: int
    value: Decimal  # with its scale
    unit: str | None


def repetition_at(
    text: str, position: int, first: Numeral, language: Language, separator: str
) -> Repetition | None:
    """Read the amount in brackets that repeats `first`, in words for digits or the reverse.

    It need not be equal.
    """
    found = _AGAIN.match(text, position)
    words = found and (found["bracketed"] or found["open"]).strip()
    again = next(find_numerals(words, language, separator), None) if words else None
    if not (found and words and again) or again.number.value is None or again.style is NumeralStyle.TIME:
        return None
    if (again.style is NumeralStyle.WORDS) == (
        first.style is NumeralStyle.WORDS
    ) or words.lower() in WHOLE_FIGURES[language]:
        return None
    before = currency_before(words, again.start)
    after = (
        Measure(again.unit, 1, again.end)
        if again.unit
        else measure_after(words, again.end, bool(before.unit))
    )
    value, end = apply_scale(again.number.value, before.scale * after.scale), after.edge
    if minor := _MINOR.match(words, end):
        cents = next(find_numerals(minor["count"], language, separator), None)
        value += (cents.number.value or Decimal(0)) / 100 if cents else 0
        after = after if after.unit else measure_after(words, minor.end())
        end = max(minor.end(), after.edge)
    if before.edge or not _CLOSING.fullmatch(words, end):
        return None
    return Repetition(found.end(), value, None if again.unit else before.unit or after.unit)


def repeats_the_number(text: str, first: Numeral, again: Repetition, has_currency: bool) -> bool:
    """Tell whether the brackets right after a number repeat just that number.

    In "either of two (1) ... or (2) ..." they hold a label.
    """
    if again.unit is not None and (has_currency or first.unit):
        return False  # it repeats the whole figure
    after = measure_after(text, again.end)
    if again.unit is not None and after.unit != again.unit:  # "ten (10%) per cent"
        return False
    if again.value == first.number.value or after.unit is not None or after.scale > 1:
        return True
    is_label = again.value == 1 or f"({again.value - 1})" in text[: first.start]
    is_label = is_label or again.value > 1900 or not text[again.end : again.end + 2].strip().isalpha()
    return not has_currency and not (first.style is NumeralStyle.WORDS and is_label)


def merge_repetition(text: str, figure: PrintedFigure, again: Repetition) -> PrintedFigure:
    """Make one figure of both if they have one unit. "one year (365 days)" stays two."""
    is_equal = figure.value is not None and again.value == abs(figure.value)
    # The brackets of "one-half of one per cent (1%)" repeat only its end.
    is_equal = is_equal or (again.value == 1 and text.endswith(_WORDS.listed("OF_ONE"), 0, figure.digits[1]))
    if is_kind_of(again.unit, figure.unit) or (
        figure.unit is None and is_equal
    ):  # "$5 (five Canadian dollars)"
        figure = figure._replace(unit=again.unit)
    elif again.unit is None:
        if figure.in_words and not is_equal and figure.unit != "times":  # "five days (3)" has a footnote
            return figure
    elif again.unit != figure.unit and not is_kind_of(figure.unit, again.unit):
        return figure
    return figure._replace(end=again.end, rival=figure.rival if is_equal else again.value * figure.sign)
