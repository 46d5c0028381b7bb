"""Prints a workbook's number as the plainest text that means what its format shows.

It has a decimal point, no grouping, and a minus for its sign. Digits that the format only rounds away stay.
"""

import re
from datetime import datetime
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from rulebook.language.units.cell_words import SCALE_LETTERS, SCALE_WORDS, SHARED_SIGNS
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.language.units.measures import Measure, measure_after
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import Phrase, say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.read.sheet.number_formats.dates import LAST_DAY, print_date_or_time
from rulebook.read.sheet.number_formats.format_codes import TYPED_POINT, FormatSection, NumberFormat
from rulebook.read.sheet.number_formats.headings import CellContext
from rulebook.read.typography.number_caveats import make_caveat

_EXCEL_PRECISION = Context(prec=15)  # what lies beyond it is the noise of binary fractions
_MOST_TYPED_DIGITS = 12
_NUMBER = lazy_regex(r"[-+]?(?:\d{1,40}\.?\d{0,400}|\.\d{1,400})(?:[eE][-+]?\d{1,3})?")
_NOISE = lazy_regex(r"(?:0{6,}|9{6,})\d{1,6}$")  # 0.0999999999999943
_DASH = "[-−–—]"
_MINUS = lazy_regex(rf"(?<![^\W\d]{{4}}){_DASH}(?![a-z])|\./\.")  # not that of "-day"
_NO_CENTS = lazy_regex(rf"^[.,]{_DASH}{{1,2}}")  # 500,-
_LETTERS = lazy_regex(r" ?(?P<letters>[A-Za-z]{1,2})(?![A-Za-z])\.?")
_SHARED_SIGN = lazy_regex(r"(?<![A-Za-z])(?:[$¥]|kr\b)")

_UNKNOWN = say("is not understood; the stored value is read")
_DIVIDES = say("shows thousands or millions, and no heading says so; what it shows is read")
_NO_MINUS = say("shows a negative number with no minus; it is read with one")
_ROUNDS = make_caveat(
    say("a computed value has more digits than its cell shows; all are read"), "rounded-number"
)


class ComputedNumber(Decimal):
    """A value that nobody typed."""


class PrintedNumber(NamedTuple):
    text: str
    caveat: UnreadPart | None = None
    colour: int | None = None  # an index into the palette


class _Affixes(NamedTuple):
    """What a section prints around the digits, less the sign of a negative value."""

    before: str
    after: str
    has_minus: bool
    needs_scale: bool  # it divides, and does not say so


def parse_stored_number(stored: str, has_formula: bool) -> Decimal | None:
    """Return the value, less what binary arithmetic has left in its last digits."""
    if not _NUMBER.fullmatch(stored):
        return None
    value = _EXCEL_PRECISION.create_decimal(stored)
    if len(stored) <= _MOST_TYPED_DIGITS or len(value.normalize().as_tuple().digits) <= _MOST_TYPED_DIGITS:
        return ComputedNumber(value) if has_formula else value
    if value.adjusted() < -12:  # what is left of 0.1 + 0.2 - 0.3
        return Decimal(0)
    noise = _NOISE.search(print_plain_decimal(value).partition(".")[2])
    return ComputedNumber(round(value, noise.start()) if noise else value)


def print_plain_decimal(value: Decimal) -> str:
    return format(value.normalize(), "f") if value else "0"


def print_number(
    value: Decimal, number_format: NumberFormat, context: CellContext, epoch: datetime
) -> PrintedNumber:
    if number_format.code == "General":
        return PrintedNumber(print_plain_decimal(value))
    section, is_for_negatives = number_format.select_section(value)
    caveat = None
    if section.kind == "moment" and 0 <= value < LAST_DAY:
        text = print_date_or_time(value, section, context, epoch)
    elif section.kind == "words" or not (value or section.shows_zero):
        text = _strip_lone_currency(" ".join((section.before + section.after).split()))
    elif section.kind in ("decimal", "cut"):
        text, caveat = _print_figure(value, number_format, section, is_for_negatives, context)
    else:
        text, caveat = print_plain_decimal(value), _make_format_caveat(number_format, _UNKNOWN)
    return PrintedNumber(text, caveat, section.colour)


@lru_cache(maxsize=256)
def _make_format_caveat(number_format: NumberFormat, cause: Phrase) -> UnreadPart:
    return make_caveat(say("the number format {} {}", number_format.code[:80], cause), "unread-format")


def _print_figure(
    value: Decimal,
    number_format: NumberFormat,
    section: FormatSection,
    is_for_negatives: bool,
    context: CellContext,
) -> tuple[str, UnreadPart | None]:
    before, after, has_minus, needs_scale = _read_affixes(section, is_for_negatives)
    size, caveat = abs(value).scaleb(2 * section.is_percent - section.shift), None
    if (
        isinstance(value, ComputedNumber)
        and section.decimals is not None
        and _count_decimals(size) > section.decimals
    ):
        caveat = _ROUNDS
    if needs_scale and not context.has_scale(10**section.shift):
        caveat = _make_format_caveat(number_format, _DIVIDES)
    if is_for_negatives and not has_minus and _look_of(section) != _look_of(number_format.sections[0]):
        has_minus, caveat = True, _make_format_caveat(number_format, _NO_MINUS)
    sign = "-" * (value < 0 and (has_minus or not is_for_negatives))
    before, after = (_name_currency(words, section.locale, context) for words in (before, after))
    if before[-1:].strip() and (sign or before[-1].isalpha()) and (sign or _is_currency(before)):
        before += " "
    if section.kind == "cut":
        digits = _fill_places(size, section.places)
    else:
        is_code = not section.places.strip("0") and not after and not _is_currency(before)  # 007100
        digits = print_plain_decimal(size).zfill(len(section.places) * is_code)
    return " ".join(f"{before}{sign}{digits}{after}".split()), caveat


def _count_decimals(size: Decimal) -> int:
    return len(print_plain_decimal(size).partition(".")[2])


def _look_of(section: FormatSection) -> tuple[str, str, int | None]:
    return section.before.strip(), section.after.strip(), section.colour


def _fill_places(size: Decimal, places: str) -> str:
    """Return the whole number, with the signs among its digits: 930 in "00:00" is "09:30"."""
    digits = list(print_plain_decimal(size.to_integral_value(ROUND_HALF_UP)).lstrip("0"))
    filled = [digits.pop() if digits and place in "0#?" else place.strip("#?") for place in reversed(places)]
    return "".join(digits + filled[::-1]).replace(TYPED_POINT, ".")


@lru_cache(maxsize=1024)
def _read_affixes(section: FormatSection, is_for_negatives: bool) -> _Affixes:
    point = "." * section.places.endswith(".")  # of 0.-
    before, after = section.before, _NO_CENTS.sub("", point + section.after).removeprefix(point)
    before, after, has_minus = _strip_minus(before, after) if is_for_negatives else (before, after, False)
    before, after = before.lstrip(), after.rstrip()
    letters = _LETTERS.match(after)
    if letters and letters["letters"] in SCALE_LETTERS.get(section.shift, ()):
        after = f" {SCALE_WORDS[section.shift or 3]} {after[letters.end() :]}"
    if (own := _parse_measure(before)) and own.scale > 1:  # "Mio. € 5"
        before, after = "", f" {before}{after}"
    own = _parse_measure(f"{after} {before}")
    needs_scale = bool(section.shift) and not (own and (own.scale > 1 or own.unit not in (None, *CURRENCIES)))
    return _Affixes(before, f" {after}" if after and _parse_measure(after) else after, has_minus, needs_scale)


def _strip_minus(before: str, after: str) -> tuple[str, str, bool]:
    is_bracketed = before.count("(") > before.count(")") and after.count(")") > after.count("(")
    if is_bracketed:
        before, after = "".join(before.rsplit("(", 1)), after.replace(")", "", 1)
    before, count = _MINUS.subn("", before, count=1)
    if not count:
        after, count = _MINUS.subn("", after, count=1)
    return before, after, is_bracketed or bool(count)


@lru_cache(maxsize=1024)
def _parse_measure(words: str) -> Measure | None:
    """Return the scale and the unit, if the words are no more than that."""
    text = " ".join(("1", *words.split()))
    measure = measure_after(text, 1)
    return measure if measure.edge >= len(text.rstrip(".")) else None


def _is_currency(words: str) -> bool:
    measure = _parse_measure(words)
    return bool(measure and measure.unit in CURRENCIES) or words.strip(". ") in SHARED_SIGNS


def _strip_lone_currency(words: str) -> str:
    """Drop a currency that stands with no figure, so that an accountant's zero, "- €", is a plain dash."""
    rest = re.sub(_DASH, "", words)
    return "-" * (rest != words) if _is_currency(rest) else words


def _name_currency(words: str, locale: str, context: CellContext) -> str:
    """Replace a sign such as "$" with the currency that the sheet names, or else the format's locale."""
    sign = _SHARED_SIGN.search(words)
    if not sign:
        return words
    currencies, region = SHARED_SIGNS[sign[0]], locale.upper().rpartition("-")[2].lstrip("0")
    by_locale = (code for code, regions in currencies.items() if region in regions)
    code = context.find_currency(currencies) or next(by_locale, None)
    return f"{words[: sign.start()]} {code} {words[sign.end() :].lstrip('.')}" if code else words
