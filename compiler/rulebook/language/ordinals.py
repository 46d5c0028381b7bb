"""Ordinals in words, digits and Roman numerals."""

import re

from rulebook.model.numbering import roman_value

_GERMAN_ONES = "ein zwei drei vier fünf sechs sieben acht neun"
_GERMAN_TENS = "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig"
_GERMAN_FIRST = """erst zweit dritt viert fünft sechst siebt acht neunt zehnt elft zwölft dreizehnt vierzehnt
    fünfzehnt sechzehnt siebzehnt achtzehnt neunzehnt"""
_ENGLISH_TENS = "twent thirt fort fift sixt sevent eight ninet"
_ENGLISH_FIRST = """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
    thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth"""


def _spellings() -> dict[str, int]:
    german = {stem: number for number, stem in enumerate(_GERMAN_FIRST.split(), 1)} | {"siebent": 7}
    english = {word: number for number, word in enumerate(_ENGLISH_FIRST.split(), 1)}
    for tens, (de, en) in enumerate(zip(_GERMAN_TENS.split(), _ENGLISH_TENS.split(), strict=True), 2):
        german[f"{de}st"] = english[f"{en}ieth"] = tens * 10
        for ones, (ein, first) in enumerate(
            zip(_GERMAN_ONES.split(), _ENGLISH_FIRST.split(), strict=False), 1
        ):
            german[f"{ein}und{de}st"] = english[f"{en}y{first}"] = tens * 10 + ones
    endings = ("e", "er", "es", "en")
    return english | {(stem + end).casefold(): number for stem, number in german.items() for end in endings}


_WORDS = _spellings()
_DIGITS = re.compile(r"(\d{1,3})(?:\.|st|nd|rd|th)?")


def ordinal_value(text: str) -> int | None:
    """Of "Twenty-first", "Dreiunddreißigste", "14th", "3." or "IV."."""
    if digits := _DIGITS.fullmatch(text.lower()):
        return int(digits[1])
    word = re.sub(r"[ -]", "", text).casefold()
    return _WORDS.get(word) or (roman_value(text.rstrip(".")) if text.isupper() else None)
