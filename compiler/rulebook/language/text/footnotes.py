"""The marks that tie a footnote to its place: raised numbers and letters, stars and daggers."""

import re

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import RAISED, MarkedText

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_RAISED_LETTERS, _LETTERS = "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ", "abcdefghijklmnoprstuvwxyz"
SUPERSCRIPTS = str.maketrans("0123456789" + _LETTERS, _RAISED + _RAISED_LETTERS)
_LOWERED = str.maketrans(_RAISED + _RAISED_LETTERS, "0123456789" + _LETTERS)
_EXPONENT = lazy_regex(r"(?:^[-−–])?\d+")
RAISED_EXPONENT = SUPERSCRIPTS | str.maketrans("-−–", "⁻⁻⁻")
USUAL_POWERS = ("6", "9")  # of ten: likelier than a mark, if another word has that note too
# A raised letter stands in raised brackets, or it would be part of the word before it.
_MARK = rf"[{_RAISED}]{{1,3}} | (?<=⁽)[{_RAISED_LETTERS}]{{1,6}} | \*{{1,4}} | [†‡]{{1,2}}"
_ONE_MARK = lazy_regex(_MARK, re.VERBOSE)
_POWER = rf"""
    (?: (?<=\bm) | (?<=\b[ckm]m) | (?<=\bft) ) [²³]
    | (?<=[⁻{_RAISED}]) [{_RAISED}] | (?: (?<=[×·x]10) | (?<=[×·x][ ]10) ) [{_RAISED}]
    | [ ]? [{_RAISED}]+ [/⁄] [\d₀-₉]
"""
# Live¹   Category C ⁵, ⁶   22:10*   Fee²⁾   but not the star of "2 * 3", nor "m²", "2 × 10³" or "¹/₂"
_MARKS = lazy_regex(
    rf"(?!(?<=[ ])[ ]?\*[ ]\w | [ ]\*[ ]\w | {_POWER}) [ ]? ⁽? (?:{_MARK}) (?:⁾|,?[ ]?(?:{_MARK}))*",
    re.VERBOSE,
)
# ¹ The fee ...   * On the last day ...   1. The fee ...   (1) The fee ...
_OPENING = lazy_regex(
    rf"(?: [(⁽]? (?P<mark>{_MARK}) [)⁾.:]? | \(? (?P<number>\d{{1,3}}) (?:[.):]|(?=[ ])) (?!\d) ) [ ]?",
    re.VERBOSE,
)
_NUMBER = lazy_regex(rf"(?!{_POWER}) (?<![{_RAISED}]) [{_RAISED}]+", re.VERBOSE)
_BASE = lazy_regex(r"(?<![\d.,])(?:10|2)⁻?\Z")
# Euro ²⁾   Euro ², but not the ¹ of "¹/₂" or of "(2) ¹Fees"
_SET_OFF = lazy_regex(rf"(?<=[\w%€])[ ](?=[⁽{_RAISED}]++(?:[⁾).,;: ]|\Z)|\*+\))")
_ANY_MARK = lazy_regex(f"[{_RAISED}⁽*†‡]")


def raise_digits(text: MarkedText) -> MarkedText:
    """Write raised digits and an exponent's sign as superscript characters, so that none joins a figure."""
    for start, end in text.spans(RAISED):
        run = _EXPONENT.sub(lambda each: each[0].translate(RAISED_EXPONENT), text.text[start:end])
        text = MarkedText(text.text[:start] + run + text.text[end:], text.marks, text.packed_origins)
    return text


def may_have_marks(text: MarkedText) -> bool:
    """Tell quickly whether the text may have a footnote's mark. Most texts have none."""
    return text.has(RAISED) or bool(_ANY_MARK.search(text.text))


def marks_in(text: str) -> list[str]:
    """Return each mark that the text carries, a raised number in plain digits.

    A mark counts only if a note has it.
    """
    if not _ANY_MARK.search(text):
        return []
    return [mark.translate(_LOWERED) for run in _MARKS.findall(text) for mark in _ONE_MARK.findall(run)]


def marks_in_prose(text: str) -> list[tuple[int, str]]:
    """Return the marks that follow what they annotate, each after its position.

    A raised number that starts a sentence only counts sentences.
    """
    runs = (run for run in _MARKS.finditer(text) if run.start() and text[run.start() - 1] != " ")
    attached = (run for run in runs if run[0][0] != " " or _SET_OFF.match(text, run.start()))
    return [(run.start(), mark) for run in attached for mark in marks_in(run[0])]


def mark_spans(text: str) -> list[tuple[int, int]]:
    return [run.span() for run in _MARKS.finditer(text) if run.start()] if _ANY_MARK.search(text) else []


def find_raised_numbers(text: str) -> list[tuple[int, int, str]]:
    """Return the start, the end and the plain digits of each raised number."""
    return [(*found.span(), found[0].translate(_LOWERED)) for found in _NUMBER.finditer(text)]


def may_be_exponent(text: str, start: int) -> bool:
    """Tell whether the raised number at `start` follows a bare 10 or 2."""
    return bool(_BASE.search(text, max(0, start - 3), start))


def strip_note_marks(text: str) -> str:
    return _MARKS.sub("", text).strip() if _ANY_MARK.search(text) else text


def heading_words(text: str) -> str:
    """Return a heading as an address has it: with no marks, and no colon at its end."""
    return " ".join(strip_note_marks(text).split()).rstrip(": ")


def split_note(text: str) -> tuple[str, str]:
    """Return a footnote's mark, as `marks_in` gives it, and its words.

    The mark is empty where it has none.
    """
    found = _OPENING.match(text)
    if not found:
        return "", text
    return (found["mark"] or found["number"]).translate(_LOWERED), text[found.end() :]
