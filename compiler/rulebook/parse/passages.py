"""Marked text becomes a passage, which knows its document."""

import re
from itertools import pairwise

from rulebook.model.caveat import Caveat, Ground
from rulebook.model.marked import RAISED, MarkedText
from rulebook.model.text import OMISSION, Damage, Passage, Trace

# Once the legend has been applied colour has no meaning, and one of its bits marks a doubtful figure.
DOUBTED = 0b1000_0000

_UNCLEAR = Caveat(Ground.FIGURE_DAMAGED, detail="its marks do not tell the old figure from the new one")
_DOTS = r"(?:…\.?|\.\.{1,4}|\. \. \.)"
_OMISSION = re.compile(rf"\[ ?{_DOTS} ?\]|\( ?{_DOTS} ?\)|(?<!\S){_DOTS}(?!\S)")
_FOOTNOTE_MARK = re.compile(r"\[\^\w{1,20}\]")  # Markdown's
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SENTENCE_NUMBER = re.compile(r"(?:^|(?<=[.:)] ))[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2} ?(?=[A-ZÄÖÜ§])")
# Conversion has set the raised numbers on the line: "(2) 1Die Frist läuft. 2Sie ..."
_FLAT_FIRST_SENTENCE = re.compile(r"(?:\(\w{1,3}\) )?1[A-ZÄÖÜ][a-zäöü]")
_FLAT_SENTENCE_NUMBER = re.compile(r"(?:^|(?<=[.:)] ))\d\d?(?=[A-ZÄÖÜ][a-zäöü]|§)")


def normalised(text: MarkedText) -> MarkedText:
    """One spelling of an omission. Raised digits stay raised, so a footnote's number never joins a figure."""
    characters = text.text
    for start, end in text.spans(RAISED):
        characters = characters[:start] + characters[start:end].translate(_SUPERSCRIPTS) + characters[end:]
        text = MarkedText(characters, text.marks, text.packed_origins)
    if any(map(characters.__contains__, "¹²³⁴⁵⁶⁷⁸⁹")):
        text = text.substitute(_SENTENCE_NUMBER, "")
    elif _FLAT_FIRST_SENTENCE.match(characters):
        text = text.substitute(_FLAT_SENTENCE_NUMBER, "")
    text = text.substitute(_FOOTNOTE_MARK, "*") if "[^" in characters else text
    has_dots = "…" in characters or ".." in characters or ". ." in characters
    return text.substitute(_OMISSION, OMISSION) if has_dots else text


def is_omission(text: str) -> bool:
    return OMISSION in text and not text.replace(OMISSION, "").strip(" .,;")


def to_passage(text: MarkedText, document_id: str, is_normalised: bool = False) -> Passage:
    text = (text if is_normalised else normalised(text)).strip()
    if not text:
        return Passage()
    origins = text.origins
    starts = [0]
    if (
        origins[-1] - origins[0] != len(origins) - 1
        or origins[len(origins) // 2] - origins[0] != len(origins) // 2
    ):
        starts += [index for index, (one, two) in enumerate(pairwise(origins), 1) if two != one + 1]
    damage = tuple(Damage(start, end, text.text[start:end], _UNCLEAR) for start, end in text.spans(DOUBTED))
    return Passage(text.text, tuple(Trace(start, document_id, origins[start]) for start in starts), damage)
