"""Normalises marked text, recognises omissions, and turns a text into a passage that knows its document."""

from itertools import pairwise

from rulebook.language.structure import structure_words as words
from rulebook.language.text.footnotes import raise_digits
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.provisions.text import OMISSION, Damage, Passage, Trace
from rulebook.model.reading.blocks import Block, Paragraph
from rulebook.model.reading.marked_text import MarkedText

# Once the legend has been applied colour has no meaning, and one of its bits marks a doubtful figure.
DOUBTED = 0b1000_0000

_UNCLEAR = Caveat(Ground.FIGURE_DAMAGED, detail=say("its marks do not tell the old figure from the new one"))
_DOTS = r"(?:…\.?|\.\.{1,4}|\. \. \.)"
_OMISSION = lazy_regex(rf"\[ ?{_DOTS} ?\]|\( ?{_DOTS} ?\)|(?<!\S){_DOTS}(?!\S)")
_STARS = lazy_regex(words.STARS)
_SPACED_STARS = lazy_regex(r"(?<!\S)[*∗](?: [*∗]){2,8}(?!\S)")  # in a line, "***" may mark a footnote
_LONGEST_OMISSION = 60
_LONGEST_OMITTED_HEADING = 160
_SENTENCE_NUMBER = lazy_regex(r"(?:^|(?<=[.:)] ))[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}(?: ?(?=[A-ZÄÖÜ§])|(?=[\d€$£„“]))")
_LATER_SENTENCE_NUMBER = lazy_regex(rf"(?!^){_SENTENCE_NUMBER.pattern}")
# Conversion has set the raised numbers on the line: "(2) 1Die Frist läuft. 2Sie ..."
_FLAT_FIRST_SENTENCE = lazy_regex(r"(?:\(\w{1,3}\) )?1[A-ZÄÖÜ][a-zäöü]")
_FLAT_SENTENCE_NUMBER = lazy_regex(r"(?:^|(?<=[.:)] ))\d\d?(?=[A-ZÄÖÜ][a-zäöü]|§)")


def normalise(text: MarkedText, is_note: bool = False) -> MarkedText:
    """Return the text with one spelling of an omission, and without the numbers of its sentences.

    A note keeps the mark that it starts with.
    """
    text = raise_digits(text)
    characters = text.text
    if not characters.isascii() and any(map(characters.__contains__, "¹²³⁴⁵⁶⁷⁸⁹")):
        text = text.substitute(_LATER_SENTENCE_NUMBER if is_note else _SENTENCE_NUMBER, "")
    elif not is_note and _FLAT_FIRST_SENTENCE.match(characters):
        text = text.substitute(_FLAT_SENTENCE_NUMBER, "")
    text = text.substitute(_SPACED_STARS, OMISSION) if "* * *" in characters or "∗" in characters else text
    has_dots = "…" in characters or ".." in characters or ". ." in characters
    return text.substitute(_OMISSION, OMISSION) if has_dots else text


def is_omission(text: str) -> bool:
    """Tell whether all of a normalised text stands for what is not shown: "[...]", stars or "No change"."""
    if OMISSION in text:
        return not text.replace(OMISSION, "").strip(" .,;")
    return len(text) < _LONGEST_OMISSION and bool(_STARS.fullmatch(text) or words.UNCHANGED.fullmatch(text))


def mark_omitted_end(text: MarkedText) -> MarkedText:
    """Turn "§ 4 Fees (unchanged)" into "§ 4 Fees [...]"."""
    is_short = len(text) < _LONGEST_OMITTED_HEADING
    return text.substitute(words.UNCHANGED_AFTER_HEADING, OMISSION) if is_short else text


def to_passage(text: MarkedText, document_id: str, is_normalised: bool = False) -> Passage:
    """Return the text as a passage, with a trace for each run of origins and damage where it is `DOUBTED`."""
    text = (text if is_normalised else normalise(text)).strip()
    if not text.text:
        return Passage()
    origins, middle = text.origins, len(text.text) // 2
    traces = [Trace(0, document_id, origins[0])]
    if origins[-1] - origins[0] != len(origins) - 1 or origins[middle] - origins[0] != middle:
        pairs = enumerate(pairwise(origins), 1)
        traces += [Trace(index, document_id, two) for index, (one, two) in pairs if two != one + 1]
    damage = [Damage(start, end, text.text[start:end], _UNCLEAR) for start, end in text.spans(DOUBTED)]
    return Passage(text.text, tuple(traces), tuple(damage))


def is_omission_block(block: Block) -> bool:
    return isinstance(block, Paragraph) and is_omission(block.text.text)
