"""Reads the unit, the currency and the scale beside a number, in a heading, or in a cell of their own."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rulebook.language.units import printed_currencies
from rulebook.language.units.currency_codes import COMMON_CURRENCIES, CURRENCIES
from rulebook.language.units.local_currencies import FAMILIES, members_of
from rulebook.language.units.unit_words import COUNTED, LENGTH, MEASURES, PERIODS, SCALES, SHORT_SCALES
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("amounts")
_COMMON = Vocabulary("common_words")

_THINGS = frozenset(_WORDS.listed("THINGS_AS_HEADINGS"))  # as headings
_RATES = ("%", "bp", "pp", "‰")
_UNITS = [*MEASURES.items(), *PERIODS.items(), ("", COUNTED)]
_END = r"(?:(?<=[%％‰‱¢.])|(?![^\W\d_⁰¹²³⁴-⁹]))"  # a footnote's mark may follow
_FLAGS = re.VERBOSE | re.IGNORECASE

_UNIT = lazy_regex(f"(?:{'|'.join(f'({form})' for _, form in _UNITS)}){_END}", _FLAGS)
_SCALE = f"(?P<scale>{'|'.join(SCALES.values())}){_END}"
_MARK = r"(?:[⁰¹²³⁴-⁹]{1,2}⁾?|\*{1,3}(?=[ ])|†{1,2})"
_AFTER = lazy_regex(
    rf"""
    (?P<size> (?: [.,][-–—]{{1,2}}(?!\d) | /[-=](?![\w$€£]) )?           # 500,- EUR and Rs. 500/-
              (?: {_MARK}? \s? {_SCALE} )? )                             # 2 Mio. EUR
    {_MARK}? [\s-]?
    (?: {_WORDS.BEFORE_PERIOD} \s )?  # three full days
    """,
    _FLAGS,
)
_SHORT_SCALE = lazy_regex(r"(?: [ ]? (?:k|K|mm?|MM?|[Cc]r|tn) | [bB] ) \b (?![-.&/]\w)", re.X)
# 50p and 2.5c, but not the labels "5c" and "7 p"
_MINOR_LETTER = lazy_regex(
    rf"(?<=\d)(?:p|(?<=\.\d)c|(?<=\.\d\d)c| ?[cp](?= {_WORDS.PER_MINOR} |/))\b(?![-.]\w|\. ?[am]\.)"
)
_LENGTH = lazy_regex(LENGTH, _FLAGS)
_SCALE_BEFORE = lazy_regex(rf"(?<![\w.,]) (?<!\d[ ]) {_SCALE} [ ] $", _FLAGS)
_WORD_START = lazy_regex(r"(?<![^\W\d_])[^\s)\]]|[$€£¥₦₹%'’]")
_SCALE_FIRST = lazy_regex(
    rf"""
    (?: {_SCALE} | (?<={_WORDS.IN}\s) (?P<digits>1(?:[.,\s']?000){{1,3}})
      | (?P<zeros>['’‘]000s?|(?<=[(\[])000s?(?=[)\]])) )
    (?:\s?(?:{_WORDS.SCALE_OF}\s)?)                                             # in Mio. EUR, in 1,000 EUR
    """,
    _FLAGS,
)
_SCALE_LAST = lazy_regex(
    rf"""
    [ '’‘]{{0,2}} (?: (?:{_WORDS.IN}[ ])? {_SCALE} | (?P<short>k|mm?|cr)\b          # EUR m
      | (?P<zeros>000s?)(?![.,]?\d) )                                    # $000
    """,
    _FLAGS,
)
_UNIT_CELL = lazy_regex(
    rf"(?:{_WORDS.IN}[ ])? (?P<measure>[^\d]+?)"
    rf" (?:(?:[ ]{_COMMON.PER}[ ]|[ ]?/[ ]?)(?![A-Z]{{3}}$)(?!{_WORDS.NO_BASIS})[^\d]+)?",
    re.VERBOSE,
)
# "Fee (N)", where a font lacks the naira sign. "Size (N)" may be a count.
_NAIRA = lazy_regex(
    rf"(?i:{_WORDS.MONEY_HEADING})\b.*\(N\)$"
    r"|\(N ?['’‘](?:000|m\w*)\)"
)
_CLOSES = lazy_regex(r"$|[)\]*]")
_BASIS = lazy_regex(rf" ?/| {_COMMON.PER} ")
_METRES = lazy_regex(rf"(?:[(\[]|\b{_WORDS.IN} )m(?:[)\]]|$)")


class Measure(NamedTuple):
    """A unit and a scale, such as millions of euros."""

    unit: str | None = None  # "" for things that are counted
    scale: int = 1
    edge: int = 0  # where its words end, or start if they stand before the number


@lru_cache(maxsize=64)
def _scale_of(word: str | None) -> int:
    return next((scale for scale, form in SCALES.items() if re.fullmatch(form, word or "", re.I)), 1)


def _scale_of_match(match: re.Match[str]) -> int:
    groups = match.groupdict()
    if groups.get("digits"):
        return int(re.sub(r"\D", "", groups["digits"]))
    if groups.get("short"):
        return SHORT_SCALES[groups["short"].lower()]
    return 1000 if groups.get("zeros") else _scale_of(groups["scale"])


def _unit_at(text: str, position: int) -> tuple[Measure, printed_currencies.PrintedCurrency | None]:
    """Read the unit or the currency that starts here.

    A code comes first, since "SEK" is no "Sek.", and a name last, since "Euro-Cent" is no euro.
    """
    currency = printed_currencies.code_at(text, position)
    if not currency and (unit := _UNIT.match(text, position)):
        return Measure(_UNITS[(unit.lastindex or 0) - 1][0], 1, unit.end()), None
    currency = currency or printed_currencies.sign_or_name_at(text, position)
    return Measure(currency.unit, currency.scale, currency.edge) if currency else Measure(), currency


def measure_after(text: str, position: int, is_money: bool = False) -> Measure:
    """Read the scale and the unit that follow a number."""
    if (short := _SHORT_SCALE.match(text, position)) and (measure := _read_short_scale(short, is_money)):
        return measure
    if not is_money and (minor := _MINOR_LETTER.match(text, position)):
        return Measure("GBX" if "p" in minor[0] else "cents", 1, minor.end())
    lead = _AFTER.match(text, position)
    assert lead
    scale, (measure, currency) = _scale_of(lead["scale"]), _unit_at(text, lead.end())
    if measure.unit is None or (currency and not _is_unit(text, lead.end(), currency)):
        return Measure(None, scale, lead.end("size"))
    return measure._replace(scale=scale * measure.scale)


def scale_after(text: str, position: int) -> Measure:
    """Read the scale that follows a sum of money, without any unit."""
    if short := _SHORT_SCALE.match(text, position):
        return Measure(None, SHORT_SCALES[short[0].strip().lower()], short.end())
    lead = _AFTER.match(text, position)
    assert lead
    return Measure(None, _scale_of(lead["scale"]), lead.end("size"))


def _is_unit(text: str, position: int, currency: printed_currencies.PrintedCurrency) -> bool:
    if printed_currencies.is_word_like(currency):
        return printed_currencies.ends_an_amount(text, position, currency)
    return not printed_currencies.names_a_product(text, currency)


def _read_short_scale(short: re.Match[str], is_money: bool) -> Measure | None:
    """Read a letter such as the "m" of "5m", which is millions of money or of things.

    Else it is metres, if it is set off or said to be a length.
    """
    text, letter, end = short.string, short[0].strip(), short.end()
    rest, is_apart = _unit_at(text, end + text.startswith(" ", end))[0], short[0] != letter
    if rest.unit in CURRENCIES or (letter in ("k", "K", "m") and rest.unit == ""):
        return rest._replace(scale=SHORT_SCALES[letter.lower()])
    if is_money or (short[0] == "k" and text.endswith("0", 0, short.start())):  # "16k" is a label
        return scale_after(text, short.start())
    if letter in ("m", "mm") and (is_apart or _LENGTH.search(text, max(0, end - 40), end + 20)):
        return Measure("metres" if letter == "m" else "mm", 1, end)
    return None


def currency_before(text: str, position: int, earliest: int = 0) -> Measure:
    currency = printed_currencies.currency_ending_at(text, position, earliest)
    if not currency:
        return Measure(edge=position)
    scale = _SCALE_BEFORE.search(text, max(earliest, currency.edge - 12), currency.edge)  # Mio. EUR 5
    if scale and scale["scale"].endswith("."):
        return Measure(currency.unit, _scale_of_match(scale), scale.start())
    return Measure(currency.unit, currency.scale, currency.edge)


def is_kind_of(unit: str | None, shared: str | None) -> bool:
    """Tell whether "$" or "kr", which `shared` stands for, can mean this currency."""
    return shared in FAMILIES and unit in members_of(FAMILIES[shared])


@lru_cache(maxsize=256)  # a column of units repeats a few
def measure_in_cell(text: str, is_among_units: bool = False) -> Measure | None:
    """Read a cell that is nothing but a unit: "GBX", "index points", "EUR per contract", "in Mio. EUR".

    "AMD" is a currency only among units, and "ALL" never is.
    """
    found = _UNIT_CELL.fullmatch(text) if len(text) < 50 else None
    words = found["measure"] if found else ""
    first = next(_find_measures(words), None)
    if not first or first.start or first.measure.edge < len(words) or first.measure.unit is None:
        return None
    if words.lower().rstrip(".") == "min" and words[0] == "M" and not is_among_units:  # beside "Max"
        return None
    if (
        first.currency
        and printed_currencies.needs_context(first.currency)
        and (not is_among_units or words == "ALL")
    ):
        return None
    return first.measure._replace(edge=0)


class _Mention(NamedTuple):
    start: int
    measure: Measure
    currency: printed_currencies.PrintedCurrency | None


def _find_measures(text: str) -> Iterator[_Mention]:
    """Yield each unit of a text with its scale, and each scale that stands alone."""
    position = 0
    while word := _WORD_START.search(text, position):
        first = _SCALE_FIRST.match(text, word.start())
        measure, currency = _unit_at(text, first.end() if first else word.start())
        last = _SCALE_LAST.match(text, measure.edge) if measure.unit is not None else None
        last = last if last and (currency or not last["short"]) else None
        end = last.end() if last else max(measure.edge, len(text[: first.end()].rstrip()) if first else 0)
        if end:
            scale = max([measure.scale, *(_scale_of_match(each) for each in (first, last) if each)])
            yield _Mention(word.start(), Measure(measure.unit, scale, end), currency)
        position = max(end, word.end())


@lru_cache(maxsize=1024)
def measure_in_heading(heading: str) -> Measure:
    """Return what a column's heading says of its numbers: "Floor (in mil)", "Gebühr in
    TEUR", "Spread [%]".
    """
    unit, scale = None, 1
    if naira := _NAIRA.search(heading):
        unit, scale = "NGN", 10**6 if re.search(r"['’‘]m", naira[0]) else 1
    elif _METRES.search(heading) and _LENGTH.search(heading):
        unit = "metres"
    for mention in _find_measures(heading):
        start, (own, size, end), _ = mention
        # "per EUR 1,000" and "je Mio. Umsatz" are the basis of a rate, and say nothing of the column.
        before = heading[max(0, start - 24) : start].lower()
        if re.search(rf"(?:\d|\b{_COMMON.PER}\b(?: \w+)?) ?$", before) or re.match(
            r" ?\d", heading[end:][:2]
        ):
            continue
        if own and _heads_its_column(heading, mention, before):
            unit = own if not unit or is_kind_of(own, unit) else unit
        scale = max(scale, size)
    return Measure(unit, scale)


def _heads_its_column(heading: str, mention: _Mention, before: str) -> bool:
    start, (unit, _, end), currency = mention
    is_set_off = bool(re.search(r"[(\[,] ?$", before))
    is_closed = bool(_CLOSES.match(heading, end) or (is_set_off and _BASIS.match(heading, end)))
    if re.search(rf"\b{_WORDS.BEFORE_UNIT} $", before):
        return is_closed or not (currency and printed_currencies.is_word_like(currency))
    if not currency:
        is_thing = heading.lower() in _THINGS or heading[start:end] == "t"  # "Price (t)" has a day
        return unit in _RATES or ((is_set_off or not start) and is_closed and not is_thing)
    if printed_currencies.needs_context(currency):
        return is_set_off and is_closed and unit not in ("ALL", "KGS")
    if currency.form is printed_currencies.CurrencyForm.CODE:
        return unit in COMMON_CURRENCIES or is_closed
    return not printed_currencies.names_a_product(heading, currency)
