"""Tells which currency a book means by a sign or a name that several share: "$", "kr", "Rs.", "pounds"."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from rulebook.language.units import currency_words as words
from rulebook.language.units.printed_currencies import code_at, sign_or_name_at
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex


class CurrencyFamily(NamedTuple):
    shared: str  # a pattern for the signs and names that do not say which member is meant
    names: tuple[str, ...]  # the first spellings in `NAMES` that give its members
    unspecified: str  # the unit where the book speaks of several members
    default: str = ""  # and where it speaks of none
    mentions: int = 1  # of another country, that it takes to outweigh the default

    def is_in(self, text: str) -> bool:
        return bool(re.search(self.shared, text, re.IGNORECASE))


_WORDS = Vocabulary("currencies", first="en")
_SHARED = _WORDS.by_key("SHARED_NAMES", symbols={"USD": "[$＄]", "JPY": "[¥￥]", "rupees": "rs|₨"})
# By the unit that the shared sign has while nothing is known of the book.
FAMILIES = {
    "USD": CurrencyFamily(_SHARED["USD"], ("dollar",), "dollars", "USD", 3),
    "JPY": CurrencyFamily(_SHARED["JPY"], ("yen", "yuan"), "yen or yuan", "JPY"),
    "GBP": CurrencyFamily(_SHARED["GBP"], ("pound",), "GBP", "GBP", 3),
    "rupees": CurrencyFamily(_SHARED["rupees"], ("rupee",), "rupees", "INR"),
    "kr": CurrencyFamily(_SHARED["kr"], ("krona",), "kr"),
    **{
        unit: CurrencyFamily(_SHARED[unit], (unit.removesuffix("s"),), unit)
        for unit in ("dinars", "dirhams", "francs", "pesos", "riyals", "shillings")
    },
}
_ALSO_WORDS = frozenset(_WORDS.words("ALSO_WORDS"))
_PLACES = {code: places.replace("|", ", ") for code, places in _WORDS.by_key("PLACES").items()}
_FOREIGN_TAX = _WORDS.compile(r"\b<FOREIGN_TAX>\b", match_case=True)
_REMARK = lazy_regex(r" \(([\w .]{2,20})\)")
_BY_WEIGHT = _WORDS.compile(r"\b<BY_WEIGHT>\b", match_case=True)
# All fees are in Canadian dollars.   "$" means ...   References to dollars are to ...
_DECLARED = _WORDS.compile(
    r"(?:\b<AMOUNTS>\b[^.;]{0,80}?\b<IN>"
    r"""|(?:\$|<DOLLARS>|kr|rs\.?|¥)["”’']? [^.;]{0,60}?\b<MEANS>) (?:<THE> )?"""
)
_SIGNS_OF_A_LETTER = {
    "NGN": r"₦|\bNGN\b|\bN ?\d{1,3}(?:,\d{3}|(?:\.\d+)? ?[mb])",
    "PHP": r"₱|\bP[Hh][Pp]\b",
    "ZAR": r"\bZAR\b|\bR ?\d{1,3}(?:[, ]\d{3}|(?:\.\d+)? ?[mb])",
}
_OF_A_LETTER = {
    code: rf"{_SIGNS_OF_A_LETTER[code]}|\b(?i:{own})" for code, own in _WORDS.by_key("USES_A_LETTER").items()
}
_COUNTS_IN_LAKHS = _WORDS.compile(
    r"₹|₨|৳|\b(?:Rs|INR|PKR|LKR|NPR|BDT|Tk|(?i:<COUNTS_IN_LAKHS>))(?![a-z])", match_case=True
)


@cache
def members_of(family: CurrencyFamily) -> dict[str, list[str]]:
    """Return each currency of the family, with the words for its country."""
    names = (name for name in words.NAMES if name.spellings.split()[0] in family.names)
    members = {code: places for name in names for code, places in words.countries_of(name).items()}
    return {code: places for code, places in members.items() if code != "CNH"}


@lru_cache(maxsize=1024)  # each row of a table has the same heading
def find_named_currencies(text: str, family: CurrencyFamily) -> frozenset[str]:
    """Return the members that a short text names beyond doubt."""
    named, position = set(), 0
    for start in (found.start() for found in re.finditer(r"(?<![^\W\d])[^\s\d.,]", text)):
        if start >= position and (currency := code_at(text, start) or sign_or_name_at(text, start)):
            position = currency.edge
            if not re.fullmatch(rf"(?:{family.shared})\.?", text[start:position], re.IGNORECASE):
                named.add(currency.unit)
    return frozenset(named & members_of(family).keys())


def find_currency_in_remark(text: str, position: int, family: CurrencyFamily) -> str | None:
    """Return the member that a remark at `position` names, as in "$500 (Canadian)" or "$500 (CAD)"."""
    found = _REMARK.match(text, position)
    members = members_of(family).items() if found else ()
    return next((c for c, places in members if found and (found[1] == c or found[1].lower() in places)), None)


def find_declared_currency(family: CurrencyFamily, prose: str) -> str | None:
    """Return the one currency that a text says it means by the shared sign, if there is one."""
    declared = {
        currency.unit
        for found in _DECLARED.finditer(prose)
        if (currency := code_at(prose, found.end()) or sign_or_name_at(prose, found.end()))
        if find_named_currencies(prose[found.end() : currency.edge], family)
    }
    return declared.pop() if len(declared) == 1 else None


def infer_local_currency(family: CurrencyFamily, prose: str, cells: str) -> str:
    """Infer the currency of a book that declares none, from the countries and signs that it mentions.

    Its cells name products and issuers, so they count for less.
    """
    lowered, everything = prose.lower(), f"{prose}\n{cells}"
    if family.default == "USD" and _FOREIGN_TAX.search(everything):
        code = _choose_member(family._replace(default="", mentions=1), lowered, 0)
        return family.unspecified if code == "USD" else code
    for_default = _count_mentions(family, family.default, everything.lower(), is_default=True)
    if family.default == "GBP" and not for_default and "£" not in everything:
        return "lb" if _BY_WEIGHT.search(everything.lower()) else _choose_member(family, lowered, 0)
    return _choose_member(family, lowered, for_default)


def _choose_member(family: CurrencyFamily, lowered: str, for_default: int) -> str:
    """Return the member whose mentions clearly outweigh all others, else the default or the bare name."""
    others = (code for code in members_of(family) if code != family.default)
    (most, code), (second, _), *_ = sorted(
        [(0, ""), *((_count_mentions(family, code, lowered), code) for code in others)], reverse=True
    )
    if most < max(family.mentions, for_default + 1):
        return family.default or family.unspecified
    if most > 3 * second and not for_default:
        return code
    is_default_likely = family.default and most <= 3 * max(for_default, second)
    return family.default if is_default_likely and family.mentions > 1 else family.unspecified


def _count_mentions(family: CurrencyFamily, code: str, lowered: str, is_default: bool = False) -> int:
    """Count the words and signs in a text that speak for a member.

    Any rulebook may list "Canadian dollar futures", so a currency's name does not speak for "$".
    """
    if not code:
        return 0
    places = [place for place in members_of(family)[code] if place not in _ALSO_WORDS]
    places += _PLACES[code].split(", ") if code in _PLACES else []
    signs = [s for s in words.SIGNS.get(code, "").lower().split() if not re.fullmatch(family.shared, s)]
    is_strict = family.mentions > 1 and not is_default
    names = [code.lower(), *(_WORDS.listed("US_DOLLAR") if code == "USD" else ())]
    terms = [*places, *signs, *([] if is_strict else names)]
    if not (present := [re.escape(term) for term in terms if term in lowered]):
        return 0
    unless = rf"(?![ -](?:{family.shared}))" if is_strict else ""
    return len(re.findall(rf"(?<![^\W\d])(?:{'|'.join(present)})s?(?![^\W\d]){unless}", lowered))


def has_letter_for(code: str, text: str) -> bool:
    """Tell whether a book with this text may write "N500" for naira, or "R500" for rand."""
    return bool(re.search(_OF_A_LETTER[code], text))


def counts_in_lakhs(text: str) -> bool:
    return bool(_COUNTS_IN_LAKHS.search(text))
