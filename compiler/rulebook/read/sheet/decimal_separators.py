"""Finds the decimal separator of a typed number: "0,005" has a comma, and "1.200" could have either."""

import re
from collections.abc import Iterable, Iterator

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import RAISED, MarkedText
from rulebook.read.typography.line_cues import CITING_WORDS, last_word, word_set

EITHER = "?"

_NUMBER = lazy_regex(r"(?<![\w.,])\d+(?:[.,]\d+)+(?![.,]?\d)")
_POINT = lazy_regex(r"(?:0|[1-9]\d*|[1-9]\d{0,2}(?:,\d{3})+)\.\d+|[1-9]\d{0,2}(?:,\d{3})+")  # 1,200.5
_SWAPPED = str.maketrans(".,", ",.")
_WORD = lazy_regex(r"[^\W\d]+")
_SIGNS_BEFORE_FIGURE = {"x", "eur", "euro", "usd", "chf", "gbp"}
_BEFORE_FIGURE = word_set(Vocabulary("typed_figures"), "BEFORE_A_FIGURE") | _SIGNS_BEFORE_FIGURE


def is_figure_cell(text: str) -> bool:
    """Tell whether a cell is a figure or a band, perhaps with a unit, and not a name or a sentence."""
    others = [word for word in _WORD.finditer(text[:200]) if word[0].lower() not in _BEFORE_FIGURE]
    return len(others) < 3 and all(any(map(str.isdigit, text[: word.start()])) for word in others)


def blank_out_raised(text: MarkedText) -> str:
    """Return the text with spaces for what is raised, so that a footnote's mark is no digit of "1,200"."""
    if not text.has(RAISED):
        return text.text
    return "".join(" " * len(piece) if mark & RAISED else piece for piece, mark in text.runs())


def _find_numbers(text: str) -> Iterator[tuple[re.Match[str], str]]:
    """Yield each number that has a point or a comma, with its decimal separator or `EITHER`.

    A date is none.
    """
    for match in _NUMBER.finditer(text):
        if last_word(text[max(0, match.start() - 20) : match.start()].rstrip()).lower() in CITING_WORDS:
            continue  # a citation, as in "Nr. 2.1"
        by_point, by_comma = _POINT.fullmatch(match[0]), _POINT.fullmatch(match[0].translate(_SWAPPED))
        if by_point or by_comma:
            yield match, EITHER if by_point and by_comma else "." if by_point else ","


def find_separators(texts: Iterable[str]) -> set[str]:
    """Return the decimal separators that these texts prove."""
    return {separator for text in texts for _, separator in _find_numbers(text)} - {EITHER}


def respell_with_point(text: MarkedText, known: str | None) -> tuple[MarkedText, list[str]]:
    """Return the text with decimal points and no grouping, and the numbers that `known` leaves open."""
    pieces, unsettled, position = [], [], 0
    for match, own in _find_numbers(blank_out_raised(text)):
        separator = known if own == EITHER else own
        if separator is None:
            unsettled.append(match[0])
            continue
        for index in range(*match.span()):
            if text.text[index] in ".,":
                pieces += [
                    text.slice(position, index),
                    text.stand_in(index, "." * (text.text[index] == separator)),
                ]
                position = index + 1
    return MarkedText.concat([*pieces, text.slice(position)]) if pieces else text, unsettled
