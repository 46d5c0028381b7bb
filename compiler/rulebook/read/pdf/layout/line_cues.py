"""Recognises the labels, page numbers and sentence ends by which a PDF's lines are joined and split."""

import re
from functools import lru_cache
from typing import NamedTuple

from rulebook.language.structure.labels import leading_item_label, read_top_label
from rulebook.language.structure.structure_words import STARS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.provisions.numbering import COUNTINGS, DECIMAL, countings_of, is_next
from rulebook.read.typography.line_cues import word_set

_WORDS, _FURNITURE = Vocabulary("line_wraps"), Vocabulary("page_furniture")
CONJUNCTIONS = word_set(_WORDS, "CONJUNCTIONS")
BEFORE_A_NUMBER = word_set(_WORDS, "BEFORE_A_NUMBER") | {"§", "§§"}
_ABBREVIATIONS = BEFORE_A_NUMBER | word_set(_WORDS, "ABBREVIATIONS")
CONTENTS_HEADING = _FURNITURE.compile("(?:<CONTENTS_TITLE>|<CONTENTS_TITLE_IN_PDF>):?")
PAGE_NUMBER = re.compile(
    rf"(?P<word>{_FURNITURE.any_of('PAGE_IN_PDF')})? ?"  # Page
    r"[-–—|\[]? ?(?P<number>\d{1,4}|[ivx]{1,6}) ?[-–—\]]?"  # - 2 -
    rf"(?: ?(?:{_FURNITURE.any_of('OF_PAGES')}|/) ?\d{{1,4}})?",  # of 5
    re.IGNORECASE,
)
AS_OF_AT_LINE_END = frozenset(_FURNITURE.listed("AS_OF_AT_LINE_END"))
MARGIN_DELETION = re.compile(_FURNITURE.any_of("MARGIN_DELETION") + ": ")

_OPENING = '„“"‚‘«»['  # a quotation, or a deletion
_DECIMAL_OR_BULLET = re.compile(
    rf"(?:(?P<decimal>(?![\d.]*\d{{3}}){DECIMAL})\.?|[•●○◦▪■□‣·–—−*-]|o(?! \.))(?= |$)"
)
_MARK_AFTER_SENTENCE = re.compile(r"(?<=[^\W\d]{3}[.:;])\d{1,3}$")  # "per order.2", with a raised 2
_DIVIDER = re.compile(r"[\[(]? ?(?:(?:\. ?){3}|… ?)[\])]?|[-*_=–— ]{5,}|" + STARS)  # [...] or *****


class LineLabel(NamedTuple):
    kind: str  # "bracketed", "closed", "dotted", "decimal", "bullet" or "section"
    name: str  # without brackets and dots
    end: int

    @property
    def series(self) -> tuple[str, bool]:
        return self.kind, self.name[:1].isdigit()

    @property
    def is_first(self) -> bool:
        return self.kind == "bullet" or self.name in COUNTINGS

    def follows(self, other: "LineLabel") -> bool:
        if self.kind == "bullet":
            return self.name == other.name
        before, after = other.name.rpartition(".")[2], self.name.rpartition(".")[2]
        countings = set(countings_of(before)) & set(countings_of(after))
        return any(is_next(before, after, counting) for counting in countings)


@lru_cache(maxsize=4096)  # each stage of the layout asks for the same lines
def parse_line_label(text: str) -> LineLabel | None:
    """Return what looks like a label at the start of a line.

    Whether it is one depends on the lines around it.
    """
    start = int(text[:1] in _OPENING)
    text = text[start:]
    if item := leading_item_label(text):
        kind = "bracketed" if item.style[0] == "(" else "closed" if text[item.end - 1] == ")" else "dotted"
        return LineLabel(kind, item.value, start + item.end) if text[item.end : item.end + 1] in " " else None
    if match := _DECIMAL_OR_BULLET.match(text):
        return LineLabel(
            "decimal" if match["decimal"] else "bullet", match[0].rstrip("."), start + match.end()
        )
    top = read_top_label(text)
    is_numbered = top and top.value and top.style not in ("1", "1.", "table") and not text[0].islower()
    return LineLabel("section", text[: top.end], start + top.end) if top and is_numbered else None


def is_line_label(text: str) -> bool:
    label = parse_line_label(text)
    return label is not None and label.end == len(text)


def is_divider(text: str) -> bool:
    return bool(_DIVIDER.fullmatch(text))


def final_word(text: str) -> str:
    return text.rpartition(" ")[2].lstrip('(„“"').lower()


def is_sentence_end(text: str) -> bool:
    if text[-1:].isdecimal() and (mark := _MARK_AFTER_SENTENCE.search(text, max(0, len(text) - 3))):
        text = text[: mark.start()]
    return (
        text.rstrip('“”"‘’«»)]').endswith((".", ":", ";", "!", "?"))
        and final_word(text) not in _ABBREVIATIONS
    )


def runs_on(text: str, following: str) -> bool:
    """Tell whether the words alone show that a sentence goes on in the following line."""
    if is_sentence_end(text):
        return False
    word = final_word(text)
    if word in BEFORE_A_NUMBER:
        return True
    is_open = following[:1].islower() or text.endswith((",", "-")) or word in CONJUNCTIONS
    return is_open and not parse_line_label(following)
