"""Finds quoted words in a text, and puts others in their place. Only typography may differ."""

import re
from collections.abc import Sequence
from functools import lru_cache

from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Passage

_ALIKE = ("„“”\"«»‚‘’'‹›", "-‐‑–—−")
_THOUSANDS = lazy_regex(r"(?<=\d) \d{3}(?!\d)")
_TWO_LETTERS = lazy_regex(r"\w\w")
_CLOSING = lazy_regex(r"[,;:.!?)\]](?!\d)")
_SPACE_IS_OPTIONAL = lazy_regex(r"(?<=§)(?!§) ?| ?(?=[%€])|(?<=\.) ?(?=\w\.)|(?<=[a-z]\.) ?(?=\d)")


@lru_cache(maxsize=512)
def compile_quotation(words: str) -> re.Pattern[str]:
    """Return a pattern for the words as whole words and figures: "5" is not in "15", "5,5" or "5 000"."""
    words = " ".join(words.split())
    pieces = []
    for piece in _SPACE_IS_OPTIONAL.split(words):
        pieces.append("".join(_character_pattern(piece, at) for at in range(len(piece))))
    before = after = ""
    if words[0].isalnum():
        before = r"(?<![^\W⁰¹²³⁴-⁹])(?<!\w-)"
    if words[0].isdecimal():
        before += r"(?<!\d[.,:'])" + (r"(?:(?<!\d\s)|(?<=\d{4}\s))" if re.match(r"\d{3}\b", words) else "")
    if words[-1].isalnum():
        after = r"(?![^\W⁰¹²³⁴-⁹])(?!-\w)"
    if words[-1].isdecimal():
        after += r"(?![.,:']\d)(?:(?!\s\d{3}\b)|(?<=\d{4}))"  # a year is no group of thousands
    if words[-1] in ".,":
        after = r"(?!(?<=\d.)\d)"
    if words[0] == "§":
        before = "(?<!§)"
    return re.compile(before + r"\s?".join(pieces) + after)


def _character_pattern(words: str, at: int) -> str:
    """Return a pattern for one character and its typographic variants.

    A line's end may have cost a hyphen or added one, and thousands are set apart in two ways.
    """
    letter, before = words[at], words[at - 1 : at] if at else ""
    if letter == " ":
        return r"[\s.]" if _THOUSANDS.match(words, at) else r"\s"
    if letter == "-" and before.isalpha() and words[at + 1 : at + 2].isalpha():
        return f"[{re.escape(_ALIKE[1])}]?"
    alike = next((group for group in _ALIKE if letter in group), letter)
    return "-?" * (letter.isalpha() and before.isalpha()) + f"[{re.escape(alike)}]"


def equals_quotation(text: str, words: str) -> bool:
    return bool(words.strip() and compile_quotation(words).fullmatch(" ".join(text.split())))


def _replace_range(passage: Passage, start: int, end: int, new: Passage) -> Passage:
    """Return the passage with `new` for the characters from `start` to `end`, and spaces as needed."""
    text = passage.text
    left, right = len(text[:start].rstrip()), len(text) - len(text[end:].lstrip())
    # Words that were set close, as in "(alt)" or "A/B", stay so.
    is_word = start < end and text[start].isalnum() and text[end - 1] not in ",;:."
    before = _space_between(
        text[:left], new.text or text[right:], is_close=is_word and left == start and bool(new.text)
    )
    after = _space_between(new.text, text[right:], is_close=is_word and right == end)
    pieces = (
        passage.slice(0, left),
        passage.slice(left, left + 1) if before and left < start else Passage(before),
        new,
        passage.slice(right - 1, right) if after and right > end else Passage(after),
        passage.slice(right),
    )
    return replace(Passage.concat(pieces), footnote=passage.footnote)


def replace_ranges(passage: Passage, changes: Sequence[tuple[int, int, Passage]]) -> Passage:
    """Make many replacements, given in order. Halving the passage inside a word keeps that quick."""
    middle = len(changes) // 2
    word = _TWO_LETTERS.search(passage.text, changes[middle - 1][1], changes[middle][0]) if middle else None
    if not word:
        for start, end, new in reversed(changes):
            passage = _replace_range(passage, start, end, new)
        return passage
    cut = word.start() + 1
    later = [(start - cut, end - cut, new) for start, end, new in changes[middle:]]
    halves = (
        replace_ranges(passage.slice(0, cut), changes[:middle]),
        replace_ranges(passage.slice(cut), later),
    )
    return replace(Passage.concat(halves), footnote=passage.footnote)


def join_passages(first: Passage, second: Passage) -> Passage:
    return _replace_range(first, len(first.text), len(first.text), second)


def _space_between(left: str, right: str, is_close: bool) -> str:
    if not left or not right or is_close or _CLOSING.match(right) or left[-1] in "([„/":
        return ""
    return "" if right[0] == "/" or (right[0] == "-" and right[1:2].isalpha()) else " "
