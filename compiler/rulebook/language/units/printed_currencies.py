"""Finds a currency by its code, its sign or its name, and tells it from a word or a product's name."""

import re
from enum import Enum, auto
from typing import NamedTuple

from rulebook.language.units import currency_words as words
from rulebook.language.units.currency_codes import CODES, COMMON_CURRENCIES, WORD_LIKE_CODES
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("amounts")


class CurrencyForm(Enum):
    CODE = auto()
    SIGN = auto()
    ABBREVIATION = auto()  # a sign that has other meanings
    NAME = auto()


class PrintedCurrency(NamedTuple):
    unit: str
    form: CurrencyForm
    edge: int  # where it ends, or starts if it stands before the number
    scale: int = 1  # "TEUR"


def _index_by_sign(*tables: dict[str, str]) -> dict[str, str]:
    return {sign: unit for table in tables for unit, signs in table.items() for sign in signs.split()}


def _join_signs(signs: dict[str, str]) -> str:
    """Return a pattern for any of the signs.

    A space may part "US $", but "A $5 fee" is in no Australian dollars.
    """
    longest_first = map(re.escape, sorted(signs, key=len, reverse=True))
    return "|".join(re.sub(r"(?<=[A-Z.]{2})(?=\\\$)", "[ ]?", sign) for sign in longest_first)


_SIGNS_BEFORE, _SIGNS_AFTER = (
    _index_by_sign(words.SIGNS, own) for own in (words.SIGNS_BEFORE, words.SIGNS_AFTER)
)
_NAMES = {
    f"{country} {spelling}".strip(): unit
    for name in words.NAMES
    for unit, countries in ((name.alone, [""]), *words.countries_of(name).items())
    for country in countries
    for spelling in name.spellings.split()
    if unit
}
_FIRST_WORDS = frozenset(name.partition(" ")[0] for name in _NAMES)
_LAST_WORDS = frozenset(name.rpartition(" ")[2] for name in _NAMES)
_USUAL_BY_NAME = ("EUR", "USD", "GBP", "GBX", "CHF", "JPY", "NGN")
_PREFIXES = {"T": 10**3, "k": 10**3, "K": 10**3, "M": 10**6, "m": 10**6}
_LETTER = r"[^\W\d_⁰¹²³⁴-⁹]"  # a footnote's mark is none
_CODE = r"(?P<prefix>[TkKMm])?? (?P<code>[A-Z]{3}|€)"  # EUR, TEUR, k€
_CODE_AT = lazy_regex(rf"{_CODE} (?!{_LETTER})", re.VERBOSE)
_SIGN_AT = lazy_regex(rf"(?:{_join_signs(_SIGNS_AFTER)})(?!(?<={_LETTER}){_LETTER})")
_NAME_WORD = lazy_regex(rf"[ -]?(?P<word>U\.S\.|{_LETTER}+)")
_ENDING = lazy_regex(rf"{_WORDS.ADJECTIVE_ENDING}$")
_BEFORE = lazy_regex(
    rf"""
    (?: (?: (?<!{_LETTER}) | (?=[$£¥₦₹]) ) (?P<sign>{_join_signs(_SIGNS_BEFORE)})
      | (?<!{_LETTER}) {_CODE} (?:[ ]?[$£¥€])?                            # CAD 5, CAD $5
      | (?<!{_LETTER}) (?P<name>(?i:{_WORDS.EURO})) ) \s? $
    | (?<![\w./-]) (?P<letter>[{"".join(words.LETTERS)}]) (?P<gap>[ ])? $  # N1,000.00
    """,
    re.VERBOSE,
)
_LIKE_AN_AMOUNT = lazy_regex(
    rf"""
      \d{{1,3}} (?:[., ]\d{{3}})+ (?!\d) | \d+ [.,] \d\d (?![.,]?\d)          # 5,000 or 0.50
    | [\d.,]+ [ ]? (?i:{_WORDS.SCALE_STEM})               # 5 billion
    """,
    re.VERBOSE,
)
_ENDS_LIKE_AN_AMOUNT = lazy_regex(rf"(?:[.,]\d\d|\d{{3}}|{_WORDS.SCALE_ENDING}) ?$")
_STATES_A_VALUE = lazy_regex(rf"(?:\b{_WORDS.STATES_AMOUNT}|:) $")
_STATES_A_NAME = lazy_regex(rf"\b{_WORDS.STATES_NAME} (?:[\w.]+ ){{1,3}}$")
_WEEKDAYS = lazy_regex(rf"(?:[-–]|{_WORDS.BEFORE_FRIDAY}) ?$")  # Mo.-Fr. 9
_NUMBER = lazy_regex(r"\d[\d.,]*")
_THING = lazy_regex(rf" (?:[A-Z\d]|{_WORDS.COUNTED_THING})")
_PRODUCTS = rf"(?i:{_WORDS.PRODUCT_KIND})\b"
# After a currency's name, these make it a product's: Euro-Bund, EURO STOXX, Yen futures, USD/CHF options.
_PRODUCT = lazy_regex(rf"[ -](?:(?i:{_WORDS.PRODUCT_NAME})\b|{_PRODUCTS})")
_PAIR_PRODUCT = lazy_regex(rf"/[A-Z]{{3}}[ -](?:{_PRODUCTS}|(?i:{_WORDS.CONTRACTS}))")


def code_at(text: str, position: int) -> PrintedCurrency | None:
    """Read the ISO code that starts here, whether or not it is also a word."""
    found = _CODE_AT.match(text, position)
    return (
        _currency_of_code(found, found.end())
        if found and not _PAIR_PRODUCT.match(text, found.end())
        else None
    )


def _currency_of_code(found: re.Match[str], edge: int) -> PrintedCurrency | None:
    code = found["code"].replace("€", "EUR")
    is_known = code in (COMMON_CURRENCIES if found["prefix"] else CODES)
    return (
        PrintedCurrency(code, CurrencyForm.CODE, edge, _PREFIXES.get(found["prefix"], 1))
        if is_known
        else None
    )


def is_word_like(currency: PrintedCurrency) -> bool:
    return currency.form is CurrencyForm.CODE and currency.unit in WORD_LIKE_CODES


def needs_context(currency: PrintedCurrency) -> bool:
    """Tell whether it may be something else when alone in a cell or a heading: "AMD", "DM", "Australian
    Dollar".
    """
    is_rare_name = currency.form is CurrencyForm.NAME and currency.unit not in _USUAL_BY_NAME
    return is_rare_name or is_word_like(currency) or currency.form is CurrencyForm.ABBREVIATION


def ends_an_amount(text: str, position: int, code: PrintedCurrency) -> bool:
    """Tell whether a word-like code after a number is its currency: "5,000 ALL", but not "100 AMD shares"."""
    if _THING.match(text, code.edge) or code.unit == "KGS":  # more often kilograms
        return False
    is_rate = text.startswith(_WORDS.listed("PER"), code.edge)
    return is_rate or bool(_ENDS_LIKE_AN_AMOUNT.search(text, max(0, position - 7), position))


def sign_or_name_at(text: str, position: int) -> PrintedCurrency | None:
    if sign := _SIGN_AT.match(text, position):
        printed = sign[0].replace(" ", "")
        is_full_stop = printed[:-1] in _SIGNS_AFTER and printed.endswith(".") and sign.end() == len(text)
        form = CurrencyForm.ABBREVIATION if printed in words.SIGNS_AFTER.values() else CurrencyForm.SIGN
        return PrintedCurrency(_SIGNS_AFTER[printed], form, sign.end() - is_full_stop)
    name, longest = "", None
    while name.count(" ") < 4 and (word := _NAME_WORD.match(text, position)):
        name, position = f"{name} {_ENDING.sub('', word['word'].lower())}".strip(), word.end()
        if name in _NAMES:
            longest = PrintedCurrency(_NAMES[name], CurrencyForm.NAME, position)
        elif name in words.SCALED_KRONER:
            return PrintedCurrency("kr", CurrencyForm.SIGN, position, words.SCALED_KRONER[name])
        elif " " not in name and name not in _FIRST_WORDS:
            break
    return longest


def names_a_product(text: str, currency: PrintedCurrency) -> bool:
    return currency.form is CurrencyForm.NAME and bool(_PRODUCT.match(text, currency.edge))


def currency_ending_at(text: str, position: int, earliest: int) -> PrintedCurrency | None:
    """Read the currency before the number that starts at `position`."""
    start = max(earliest, position - 8)
    while found := _BEFORE.search(text, start, position):
        if currency := _currency_of_match(found, text, position):
            return currency
        start = found.start() + 1  # "FEE $5"
    return _read_name_before(text, position, earliest)


def _read_name_before(text: str, position: int, earliest: int) -> PrintedCurrency | None:
    """Read a currency's name before a number: "Kenya Shillings 50,000", "Rupees Five Lakh"."""
    lead = text[max(earliest, position - 40) : position]
    if not lead.endswith(" ") or lead[:-1].rpartition(" ")[2].lower() not in _LAST_WORDS:
        return None
    if not (text[position].isalpha() or _LIKE_AN_AMOUNT.match(text, position) or _STATES_A_NAME.search(lead)):
        return None
    for word in re.finditer(r"\b[A-Z]", lead):
        start = position - len(lead) + word.start()
        if (name := sign_or_name_at(text, start)) and name.edge == position - 1:
            return name._replace(edge=start)
    return None


def _currency_of_match(found: re.Match[str], text: str, position: int) -> PrintedCurrency | None:
    if found["sign"] == "Fr." and _WEEKDAYS.search(text, max(0, found.start() - 9), found.start()):
        return None
    if found["sign"]:
        return PrintedCurrency(
            _SIGNS_BEFORE[found["sign"].replace(" ", "")], CurrencyForm.SIGN, found.start()
        )
    if found["name"]:
        return PrintedCurrency("EUR", CurrencyForm.NAME, found.start())
    if found["letter"]:
        is_amount = _LIKE_AN_AMOUNT.match(text, position) or (
            not found["gap"] and re.match(r"[1-9]\d+(?![\w-])", text[position : position + 12])
        )
        return (
            PrintedCurrency(words.LETTERS[found["letter"]], CurrencyForm.SIGN, found.start())
            if is_amount
            else None
        )
    code = _currency_of_code(found, found.start())
    return code if code and (not is_word_like(code) or _opens_an_amount(text, position, code)) else None


def _opens_an_amount(text: str, position: int, code: PrintedCurrency) -> bool:
    """Tell whether a word-like code opens an amount.

    "ALL 5,000" is one. "TOP 10" and "ALL 1,000 shares" are not.
    """
    number = _NUMBER.match(text, position)
    if not number or (number[0][-1].isdigit() and _THING.match(text, number.end())):
        return False
    is_stated = _STATES_A_VALUE.search(text, max(0, code.edge - 10), code.edge)
    is_rank = code.unit == "TOP" and len(number[0].rstrip(".,")) < 3
    return bool(_LIKE_AN_AMOUNT.match(text, position) or (is_stated and not is_rank))
