"""Joins wrapped lines, and decides whether a hyphen at a line's end belongs to the word."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from rulebook.language.text.language_detection import detect_language
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, MarkedText
from rulebook.read.pdf.layout.drafts import PdfLine, shared_mark
from rulebook.read.typography.characters import tidy_text
from rulebook.read.typography.line_cues import word_set

_WORDS = Vocabulary("hyphenation")
_AFTER_OPEN_HYPHEN = word_set(_WORDS, "AFTER_OPEN_HYPHEN", "AFTER_OPEN_HYPHEN_IN_PDF")  # pre- to post-trade
_HYPHENATED_PREFIXES = word_set(_WORDS, "HYPHENATED_PREFIXES")
_SUFFIXES = word_set(_WORDS, "SUFFIXES")
_LETTERS = re.compile(r"[^\W\d_]+")
_PUNCTUATION = ".,;:!?()[]„“”\"'‚‘’"
# $1,000.00
_GROUPED = re.compile(r"[^\d ]{0,3}[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.\d\d)?|(?:\.\d{3})+(?:,\d\d)?)")


def breaks_number(line: PdfLine, following: PdfLine) -> bool:
    """Tell whether a cell was too narrow for a number, as in "1,000,00" above "0.00"."""
    start, end = line.text.text, following.text.text.partition(" ")[0]
    return (
        " " not in start
        and len(start) > 4
        and line.column.margin - line.right < 1.4 * line.size
        and line.text.marks[-1] == following.text.marks[0]
        and bool(_GROUPED.fullmatch(start + end))
    )


class LineJoiner:
    """Joins lines. The rest of the document is its dictionary, and shows how the author spells a word."""

    def __init__(self, lines: Sequence[str]) -> None:
        self._lines = lines

    def join(self, lines: Sequence[PdfLine]) -> MarkedText:
        if not lines:
            return MarkedText()
        if len(lines) == 1:
            return tidy_text(lines[0].text)
        pieces = [lines[0].text]
        for above, line in pairwise(lines):
            before, after = pieces[-1], line.text
            glue = "" if breaks_number(above, line) else self._find_separator(before, after, lines)
            if glue == " ":
                # Each span is followed by a space of its own in the page's origins.
                mark = shared_mark(before.marks[-1], after.marks[0])
                pieces.append(MarkedText.run(" ", before.origin(len(before) - 1) + 1, mark))
            elif glue is None:
                pieces[-1] = before.slice(0, len(before) - 1)
            pieces.append(after)
        return tidy_text(MarkedText.concat(pieces))

    def _find_separator(self, before: MarkedText, after: MarkedText, lines: Sequence[PdfLine]) -> str | None:
        """Return what stands between two lines: a space, nothing, or None to drop the hyphen as well."""
        text = before.text
        if len(text) < 2 or text[-1] not in "-/–" or text[-2] == " ":
            return " "
        word = after.text.partition(" ")[0]
        if text[-1] != "-":
            return ""
        if word.rstrip(",") in _AFTER_OPEN_HYPHEN:
            return None if self._is_known(_last_letters(text) + word) else " "
        if text[-2] in ",." and not word[0].isdigit():  # EUR 50,-
            return " "
        start, end = _last_letters(text), _LETTERS.match(word)
        changes = ANY_INSERTION | ANY_DELETION
        if not start or not end or (before.marks[-1] & ~before.marks[-2] & changes):
            return ""
        if end[0][0].isupper() and not (start.isupper() and end[0].isupper()):
            return None if self._is_known(start + end[0]) and not self._is_known(f"{start}-{end[0]}") else ""
        return None if self._is_broken_word(start, end[0], lines) else ""

    def _is_broken_word(self, start: str, end: str, lines: Sequence[PdfLine]) -> bool:
        if self._is_known(f"{start}-{end}"):
            return False
        if self._is_known(start + end):
            return True
        if start.isupper() or len(start) < 2:  # "ETF-bezogen", "e-mail"
            return False
        language = detect_language(" ".join(line.text.text for line in lines[:12])) or self._language
        if language != "en":
            return True
        if start.lower() in _HYPHENATED_PREFIXES or (self._is_known(start) and self._is_known(end)):
            return False
        return self._breaks_words or end in _SUFFIXES

    def _is_known(self, word: str) -> bool:
        return word.lower() in self._words

    @cached_property
    def _words(self) -> set[str]:
        """Every word and hyphenated pair of the document, but not the halves of a word at a line's end."""
        tokens: set[str] = set()
        is_cut = False
        for line in self._lines:
            tokens.update(line.lower().split(" ")[is_cut:])
            is_cut = line.endswith("-")
        words: set[str] = set()
        for token in tokens:
            parts = token.strip(_PUNCTUATION).split("-")
            if parts[-1]:
                words.update(parts, map("-".join, pairwise(parts)))
        return words

    @cached_property
    def _language(self) -> str | None:
        return detect_language(" ".join(self._lines[:400]))

    @cached_property
    def _breaks_words(self) -> bool:
        """Tell whether the document is typeset with hyphenation."""
        balance = 0
        for line, following in pairwise(self._lines):
            if line.endswith("-") and (start := _last_letters(line)) and (end := _LETTERS.match(following)):
                balance += self._is_known(start + end[0]) - self._is_known(f"{start}-{end[0]}")
        return balance > 0


def _last_letters(text: str) -> str:
    """Return the letters before the closing hyphen."""
    match = _LETTERS.match(text[-2:-80:-1])
    return match[0][::-1] if match else ""
