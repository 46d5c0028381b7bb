"""Ordinals in words, digits and Roman numerals."""

import re

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import roman_value

_WORDS = Vocabulary("spelt_numbers")
_COMMON = Vocabulary("common_words")

_ORDINALS: dict[str, int] = _WORDS.meanings("ORDINALS")
_DIGITS = lazy_regex(rf"(\d{{1,3}}){_COMMON.ORDINAL_MARK}?")


def ordinal_value(text: str) -> int | None:
    """Return the value of an ordinal such as "Twenty-first", "Dreiunddreißigste", "14th", "3." or "IV."."""
    if digits := _DIGITS.fullmatch(text.lower()):
        return int(digits[1])
    word = re.sub(r"[ -]", "", text).casefold()
    return _ORDINALS.get(word) or (roman_value(text.rstrip(".")) if text.isupper() else None)
