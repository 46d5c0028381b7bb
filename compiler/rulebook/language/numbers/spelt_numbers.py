"""Numbers in words that go on after their first part, and words such as "half" that are not always one."""

import re
from decimal import Decimal
from functools import cache

from rulebook.language.numbers.number_words import number_word_pattern, value_of_words
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("spelt_numbers")
_COMMON = Vocabulary("common_words")

_LARGE: dict[str, int] = _WORDS.meanings("LARGE")
_LARGE_WORD = lazy_regex(rf" (?P<word>{'|'.join(_LARGE)}){_WORDS.LARGE_ENDING}?\b", re.IGNORECASE)
_DECIMAL_POINT = lazy_regex(f" {_WORDS.DECIMAL_POINT} ", re.IGNORECASE)  # spares compiling a long pattern
_BETWEEN = lazy_regex(rf"(?i:{_COMMON.BETWEEN}) $")
_OF_SOMETHING = lazy_regex(rf" {_WORDS.OF_SOMETHING}\b")
_WHICH_HALF = lazy_regex(rf"(?i:\b{_WORDS.WHICH_HALF}[nr]? )$")
_BEFORE_HALF = lazy_regex(rf"\b{_WORDS.BEFORE_HALF} $")
_HALF_OF_A_PERIOD = lazy_regex(rf" {_WORDS.HALF_OF_A_PERIOD}|-")
_GERMAN_ARTICLE = lazy_regex(rf"\b{_WORDS.ARTICLE_OF_MULTIPLE} $")
_AN_AMOUNT = lazy_regex(rf"(?i: \w*{_WORDS.AMOUNT_NOUN})")
_BEFORE_A_VERB = lazy_regex(rf"\b{_WORDS.BEFORE_VERB} $")


@cache
def _compile_further_part(language: Language) -> re.Pattern[str]:
    return re.compile(
        rf",? (?P<and>{_COMMON.AND} )?(?P<words>{number_word_pattern(language, False)})\b", re.I
    )


@cache
def _compile_decimals(language: Language) -> re.Pattern[str]:
    word = rf"(?:{number_word_pattern(language, False)}|{_WORDS.LAST_DIGIT})\b"
    return re.compile(rf" {_WORDS.DECIMAL_POINT}(?P<words>(?: {word}){{1,6}})", re.IGNORECASE)


def read_spelt_number(text: str, start: int, end: int, language: Language) -> tuple[Decimal, int]:
    """Return the value and the end of "two point five", or of "one million five hundred thousand"."""
    value = value_of_words(text[start:end])
    if _DECIMAL_POINT.match(text, end) and (decimals := _compile_decimals(language).match(text, end)):
        printed = re.sub(rf"(?i)(?<={_WORDS.TENS_ENDING}) ", "-", decimals["words"])
        return Decimal(
            f"{value}.{''.join(str(value_of_words(word)) for word in printed.split())}"
        ), decimals.end()
    total, step, last = _read_large_word(text, value, end)
    whole = Decimal(value), end  # one part leaves its "million" to be read as a scale
    while step > 1 and (further := _compile_further_part(language).match(text, last)):
        part, smaller, last = _read_large_word(text, value_of_words(further["words"]), further.end())
        if not 0 < part < step or (further["and"] and _BETWEEN.search(text, max(0, start - 9), start)):
            break
        total, step = total + part, smaller
        whole = Decimal(total), last
    return whole


def _read_large_word(text: str, value: int, end: int) -> tuple[int, int, int]:
    """Return the value of one part, the bound on what can be added to it, and its end."""
    if large := _LARGE_WORD.match(text, end):
        size = _LARGE[large["word"].lower()]
        return value * size, size, large.end()
    return value, 1000 if text[max(0, end - 8) : end].lower() in _WORDS.listed("THOUSAND") else 1, end


def is_multiple(word: str, before: str, after: str) -> bool:
    """Tell whether a word such as "half" is a factor.

    It is none in "the first half of the year", "double counting" or "im halben Jahr".
    """
    is_of_something = bool(_OF_SOMETHING.match(after))
    if word in _WORDS.listed("HALF_AS_NOUN"):
        is_change = _BEFORE_HALF.search(before) and not _HALF_OF_A_PERIOD.match(after)
        return not _WHICH_HALF.search(before) and bool(is_of_something or is_change)
    if word in _WORDS.listed("HALF_AS_ADJECTIVE"):
        return bool(_GERMAN_ARTICLE.search(before) and _AN_AMOUNT.match(after))
    if word in _WORDS.listed("MULTIPLES") or word.startswith(_WORDS.listed("MULTIPLE_STEMS")):
        is_verb = _BEFORE_A_VERB.search(before) and not re.match(r"[ -]\w", after)
        return bool(is_of_something or is_verb or _GERMAN_ARTICLE.search(before))
    return not after[:1].isalpha()
