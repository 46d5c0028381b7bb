"""Normalises the characters that people's tools write in many ways. Every reader ends with this step."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, map_texts, texts_of
from rulebook.model.reading.marked_text import (
    ANY_DELETION,
    ANY_INSERTION,
    COLOUR_BITS,
    INSERTED,
    UNDERLINED,
    MarkedText,
)

LINK = COLOUR_BITS  # flags the text of a link, in place of a colour, until `tidy_text` removes it
LINE_BREAK = lazy_regex("\n")

_LINKED = lazy_regex(rb"[\xe0-\xff]+")
_UNTIDY = lazy_regex(r"[^!-~ \xa1-\xac\xae-\xff–—‘-„…€]|  |^ | \Z")
_INVISIBLE = lazy_regex(
    r"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff\ufffe\uffff]+"
)
_COMPOSED = lazy_regex(r".[\u0300-\u036f]+|[\ufb00-\ufb06\uff01-\uff5e]")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_HYPHEN = lazy_regex(r"[\u2010\u2011]")
_ADDRESS = lazy_regex(r"(?:https?://|www\.)[^\s<>()]+|(?<![\w.+-])[\w.+-]+@[\w-]+\.[\w.-]+")
_NAIRA_SIGN = lazy_regex(r"(?<![^\W\d])N(?= ?\d|['’]000)|(?<=[(=])N(?=[)=])")  # N500, (N), =N=


def tidy_text(text: MarkedText) -> MarkedText:
    """Return the text with composed umlauts and plain single spaces.

    It has no ligatures and no invisible characters, and its links are not underlined.
    """
    if not _is_plain_latin(text.text) and _UNTIDY.search(text.text):
        text = _compose_characters(text.substitute(_INVISIBLE, "")).substitute(_HYPHEN, "-").squeezed()
    return _strip_address_underlines(_resolve_links(text)) if text.has(0xFF) else text


def _is_plain_latin(text: str) -> bool:
    """Tell quickly whether a text is tidy and in Latin-1, as most are."""
    is_latin = len(text.encode("latin-1", "ignore")) == len(text)
    return is_latin and text.isprintable() and "  " not in f" {text} "


def tidy_lines(text: MarkedText) -> MarkedText:
    """Tidy the text as `tidy_text` does, but keep its line breaks."""
    tidied = tidy_text(text)
    if "\n" not in text.text or not tidied:
        return tidied
    line_break = text.stand_in(text.text.index("\n"), "\n")
    pieces = [
        piece for line in split_marked_text(text, LINE_BREAK) for piece in (line_break, tidy_text(line))
    ]
    return MarkedText.concat(pieces[1:])


def write_subscript(text: str, before: str) -> str:
    """Write a subscript so that it cannot join a number before it. The 2 of "CO2" stays as it is."""
    return text.translate(_LOWERED) if before[-1:].isdigit() else text


def split_marked_text(text: MarkedText, separator: re.Pattern[str]) -> list[MarkedText]:
    cuts = [(0, 0), *(match.span() for match in separator.finditer(text.text)), (len(text), 0)]
    return [text.slice(start, end) for (_, start), (end, _) in pairwise(cuts)]


def _compose_characters(text: MarkedText) -> MarkedText:
    if text.text.isascii():
        return text
    pieces, position = [], 0
    for match in _COMPOSED.finditer(text.text):
        composed = unicodedata.normalize("NFKC", match[0])
        pieces += [text.slice(position, match.start()), text.stand_in(match.start(), composed)]
        position = match.end()
    return MarkedText.concat([*pieces, text.slice(position)])


def _resolve_links(text: MarkedText) -> MarkedText:
    """Remove the `LINK` flags. A link stays underlined only within a longer underlined insertion."""
    marks = bytearray(text.marks)
    for link in _LINKED.finditer(text.marks):
        start, end = link.span()
        sides = (range(start - 1, max(-1, start - 6), -1), range(end, min(len(text), end + 5)))
        nearest = [next((index for index in side if text.text[index].isalnum()), None) for side in sides]
        underlined = [text.marks[index] & UNDERLINED for index in nearest if index is not None]
        remove = LINK if underlined and all(underlined) else LINK | UNDERLINED
        marks[start:end] = text.slice(start, end).with_marks(remove=remove).marks
    return MarkedText(text.text, bytes(marks), text.packed_origins)


def _strip_address_underlines(text: MarkedText) -> MarkedText:
    """Remove each underline that covers a web or mail address and nothing else."""
    marks = bytearray(text.marks)
    for start, end in text.spans(ANY_INSERTION):
        is_tracked = text.marks[start] & INSERTED
        if not is_tracked and end - start < 500 and _ADDRESS.fullmatch(text.text[start:end].strip(" <>().,")):
            marks[start:end] = text.slice(start, end).with_marks(remove=UNDERLINED).marks
    return MarkedText(text.text, bytes(marks), text.packed_origins)


def restore_naira_signs(blocks: Sequence[Block], strikes: int) -> tuple[Block, ...]:
    """Replace each struck N before an amount with "₦", as authors mean it whose font lacks that sign.

    The N must have one of the marks `strikes`, and the amount after it no mark of deletion.
    """

    def restore_signs(text: MarkedText) -> MarkedText:
        for at in _find_naira_signs(text, strikes):
            sign = text.stand_in(at, "₦").with_marks(remove=ANY_DELETION)
            text = text.slice(0, at) + sign + text.slice(at + 1)
        return text

    return tuple(
        map_texts(block, restore_signs)
        if any(_find_naira_signs(text, strikes) for text in texts_of([block]))
        else block
        for block in blocks
    )


def _find_naira_signs(text: MarkedText, strikes: int) -> list[int]:
    if "N" not in text.text or not text.has(strikes):
        return []
    marks = text.marks
    return [
        at
        for at in (found.start() for found in _NAIRA_SIGN.finditer(text.text))
        if marks[at] & strikes and not marks[at + 1] & ANY_DELETION
        # Beside an inserted sign, a struck N is the old one.
        if marks[at] & ANY_INSERTION or not (marks[max(0, at - 1)] | marks[at + 1]) & ANY_INSERTION
    ]
