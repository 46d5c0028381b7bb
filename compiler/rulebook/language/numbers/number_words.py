"""Finds and reads whole numbers in words, below a million, and their fractions and multiples."""

import re
from collections.abc import Iterable
from functools import cache

from rulebook.language.vocabulary import Vocabulary, any_of
from rulebook.model.status import Language

_WORDS = Vocabulary("numbers")
_BELOW_TWENTY, _TENS = _WORDS.by_language("BELOW_TWENTY"), _WORDS.by_language("TENS")
_VALUES: dict[str, int] = {
    **{word: n for words in _BELOW_TWENTY.values() for n, word in enumerate(words.split())},
    **{word: 10 * n for words in _TENS.values() for n, word in enumerate(words.split(), 2)},
    **_WORDS.meanings("OTHER_TENS"),
}
_FACTORS: dict[str, int] = _WORDS.meanings("FACTORS")
_DENOMINATORS: dict[Language, dict[str, int]] = _WORDS.by_language("DENOMINATORS")
_ENDINGS: dict[Language, str] = _WORDS.by_language("DENOMINATOR_ENDINGS")

CHANGES: dict[Language, dict[str, str]] = _WORDS.by_language("CHANGES")
WHOLE_FIGURES: dict[Language, dict[str, tuple[str, str]]] = {
    language: figures | {word: (number, "times") for word, number in CHANGES[language].items()}
    for language, figures in _WORDS.by_language("WHOLE_FIGURES").items()
}


def _join_longest_first(words: Iterable[str]) -> str:
    return "|".join(sorted(words, key=len, reverse=True))


_PIECE = _join_longest_first([*_VALUES, *_FACTORS])


@cache
def number_word_pattern(language: Language, with_whole_figures: bool = True) -> str:
    """Return a pattern for "zweihundertfünfzig" or "two hundred and fifty", to which "fach" may be added."""
    small = _BELOW_TWENTY[language].split()
    tens = [*_TENS[language].split(), *_WORDS.by_language("OTHER_TENS")[language]]
    lists = {"ONES": small[1:10], "SMALL": small, "TEN": tens}
    parts = {name: _join_longest_first(words) for name, words in lists.items()}
    number = Vocabulary("numbers", only=language, parts=parts).any_of("NUMBER")
    return any_of(_join_longest_first(WHOLE_FIGURES[language]), number) if with_whole_figures else number


def denominator_pattern(language: Language) -> str:
    """Return a pattern for "third", "thirty-second" or "Zehntel"."""
    listed = _join_longest_first(word.replace("-", "[- ]") for word in _DENOMINATORS[language])
    return Vocabulary("numbers", only=language, parts={"LISTED": listed}).any_of("DENOMINATOR")


def denominator_of(word: str) -> int:
    """Return the number below the line: 3 for "third", and 10 for "Zehntel"."""
    word = word.lower().replace(" ", "-")
    listed = (own.get(word.rstrip(_ENDINGS[language])) for language, own in _DENOMINATORS.items())
    return next(filter(None, listed), 0) or value_of_words(word)


def value_of_words(words: str) -> int:
    """Return the number that the words spell: 250 for "two hundred and fifty"."""
    total = current = 0
    for piece in re.findall(_PIECE, words.lower()):
        if piece not in _FACTORS:
            current += _VALUES.get(piece, 0)
        elif _FACTORS[piece] == 100:
            current = (current or 1) * 100
        else:
            total, current = (current or 1) * 1000, 0
    return total + current
