"""Flags raised digits that look like a footnote's mark but may be cents or minutes, as in 19⁹⁹ and 17³⁰."""

import re
from collections.abc import Iterator, Sequence

from rulebook.language.text.footnotes import marks_in, may_have_marks, raise_digits, split_note
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Block, Reading, UnreadPart, texts_of
from rulebook.model.reading.marked_text import ANY_DELETION, MarkedText
from rulebook.read.typography.number_caveats import flag_numbers, make_caveat

# Only pairs as round as cents and minutes are: any other is a mark.
_RAISED_PAIR = lazy_regex(
    r"""(?<![\d.,]) (?:\d{1,3}(?:[.,]\d{3})+|\d+) [.,]?    # 1,200   19.
    (?P<pair>⁰[⁰¹²³⁴-⁹]|[¹²³⁴-⁹][⁰⁵⁹]) (?![⁰¹²³⁴-⁹⁾)/⁄]|,[⁰¹²³⁴-⁹])""",
    re.VERBOSE,
)
_AFTER_A_TIME = Vocabulary("typed_figures").any_of("AFTER_A_TIME")
_USUAL_POWER = lazy_regex(rf"(?:10¹[⁰⁵]|2¹[⁰⁵]|2²⁰)(?! ?{_AFTER_A_TIME})")
_NO_NOTE = make_caveat(say("two raised digits have no footnote, and may be cents or minutes"), is_grave=True)


def flag_raised_cents(reading: Reading) -> tuple[UnreadPart, ...]:
    """Flag each number with two raised digits that are neither a footnote's mark nor a usual power."""
    pairs = list(_find_raised_pairs(reading.blocks))
    taken = _marks_in_use(reading.blocks) if pairs else set()
    caveats = {}
    for text, found in pairs:
        (mark,) = marks_in(found["pair"])
        if mark not in taken:
            caveats[text.origin(found.start())] = _NO_NOTE
    return flag_numbers(reading.blocks, reading.source_map, {}, caveats)


def _raised_texts(blocks: Sequence[Block]) -> Iterator[MarkedText]:
    return (raise_digits(t.without(ANY_DELETION)) for t in texts_of(blocks) if may_have_marks(t))


def _find_raised_pairs(blocks: Sequence[Block]) -> Iterator[tuple[MarkedText, re.Match[str]]]:
    for text in _raised_texts(blocks):
        for found in _RAISED_PAIR.finditer(text.text):
            if not _USUAL_POWER.match(text.text, found.start()):
                yield text, found


def _marks_in_use(blocks: Sequence[Block]) -> set[str]:
    """Return the marks that start a footnote or follow a word, and the numbers next to the latter.

    The marks on words count because an excerpt may lack its footnotes.
    """
    marks = {mark for text in _raised_texts(blocks) for mark in marks_in(_RAISED_PAIR.sub("", text.text))}
    marks |= {str(int(mark) + step) for mark in marks if mark.isdecimal() for step in (-1, 1)}
    openings = (split_note(text.text[:20]) for text in texts_of(blocks))
    return marks | {mark for mark, words in openings if words[:1].isupper() and not words[:3].isupper()}
