"""Puts caveats on numbers that a reader of the page might not see as we read them.

A format's reader reports style breaks, where the size, baseline or box of its text changes, and the
characters that it is unsure of. `flag_numbers` turns both into notices on the numbers that they touch.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import Phrase, say
from rulebook.model.reading.blocks import Block, SourceMap, UnreadPart, texts_of
from rulebook.model.reading.marked_text import ANY_DELETION, COLOUR_BITS, RAISED, MarkedText

ILLEGIBLE_SIZE = 2  # points, up to which type cannot be read
CENTS = lazy_regex(r"[.,]\d\d(?![.,]?\d)")  # price tags set them apart, and no mark looks like them

_SAME_SIZE = 0.88  # a careless 10.5 points beside 11 look alike
_SCRIPT_SIZE = 0.75  # pasted text is seldom this much smaller, and a mark seldom less so
_LEAST_RISE, _LEAST_RISE_IF_SMALLER = 0.27, 0.13  # ems; less is a nudge
_SURE_RISE = 3  # points
_SAME_BASELINE = 0.12  # ems
_TWO_DIGITS = lazy_regex(r"\d[ .,'’]?\d")
_NUMBER = lazy_regex(r"(?<![\d.,])\d{1,3}(?: \d{3})+(?:[.,]\d+)?(?!\d)|\d+(?:[.,'’]\d+)*")


class Typeface(NamedTuple):
    """The size, position and style in which some characters are set."""

    size: float = 0  # in points, or 0 where that is not known
    rise: float = 0  # above the baseline, in points
    is_bold: bool = False
    is_italic: bool = False
    box: int = 0  # tells boxes on one line apart
    caveat: UnreadPart | None = None  # from `make_caveat`, where the page may show something else


def make_caveat(message: Phrase, code: str = "unsure-reading", *, is_grave: bool = False) -> UnreadPart:
    """Return a caveat that has no place yet. `flag_numbers` gives it one."""
    return UnreadPart(code, message, 0, is_grave=is_grave)


_make_grave = partial(make_caveat, code="unlike-digits", is_grave=True)
OTHER_BOX_CAVEAT = _make_grave(say("digits of two boxes may have been read as one number"))
_OTHER_SIZE = _make_grave(say("the digits of a number differ in size or baseline"))
_LIKE_A_MARK = _make_grave(say("a part of a number is set like a mark or an index"))
_OTHER_STYLE = make_caveat(say("only a part of a number is bold or italic"), "unlike-digits")


def is_smaller(size: float, other: float) -> bool:
    return size < _SAME_SIZE * other


def is_above(face: Typeface, line: Typeface) -> bool:
    """Tell whether the characters stand as high above the line as a superscript does."""
    least = _LEAST_RISE_IF_SMALLER if is_smaller(face.size, line.size) else _LEAST_RISE
    return face.rise > 0 and face.rise - line.rise >= min(_SURE_RISE, least * line.size)


def find_style_break(left: Typeface, right: Typeface) -> UnreadPart | None:
    """Return the caveat for a number that starts in one typeface and goes on in the other, if any."""
    small, large = sorted((left.size, right.size))
    if left.box != right.box:
        return OTHER_BOX_CAVEAT
    if 0 < right.size < _SCRIPT_SIZE * left.size:
        return _LIKE_A_MARK
    if 0 < small < _SAME_SIZE * large or abs(left.rise - right.rise) > _SAME_BASELINE * (large or 10):
        return _OTHER_SIZE
    return _OTHER_STYLE if (left.is_bold, left.is_italic) != (right.is_bold, right.is_italic) else None


def flag_numbers(
    blocks: Iterable[Block],
    source_map: SourceMap,
    style_breaks: Mapping[int, UnreadPart],
    caveats: Mapping[int, UnreadPart],
) -> tuple[UnreadPart, ...]:
    """Return a notice for each caveat, with the origins of the characters that it applies to.

    Both mappings are keyed by origin. A style break lies before its character, and counts only inside a
    number, where no mark begins or ends. A caveat counts for its own characters and for the whole of a number
    that it touches.
    """
    places: dict[UnreadPart, list[tuple[int, int]]] = defaultdict(list)
    for text in texts_of(blocks) if style_breaks or caveats else ():
        for cause, origins in _locate_caveats(text, style_breaks, caveats):
            places[cause] += origins
    spans = ((cause, _merge_spans(origins)) for cause, origins in places.items())
    return tuple(replace(cause, number=source_map.number(own[0][0]), origins=own) for cause, own in spans)


def _locate_caveats(
    text: MarkedText, style_breaks: Mapping[int, UnreadPart], caveats: Mapping[int, UnreadPart]
) -> Iterator[tuple[UnreadPart, list[tuple[int, int]]]]:
    if not (caveats or _TWO_DIGITS.search(text.text)):
        return
    origins = text.origins
    if style_breaks.keys().isdisjoint(origins) and caveats.keys().isdisjoint(origins):
        return
    yield from ((caveats[origin], [(origin, origin + 1)]) for origin in origins if origin in caveats)
    for number in _NUMBER.finditer(text.text):
        start, end = number.span()
        inside = (
            (at, style_breaks[origins[at]]) for at in range(start + 1, end) if origins[at] in style_breaks
        )
        unexplained = (style_break for at, style_break in inside if not _is_explained(text, at, style_break))
        causes = [*unexplained, *map(caveats.get, origins[start:end])]
        for cause in dict.fromkeys(filter(None, causes)):
            yield cause, [(origin, origin + 1) for origin in origins[start:end]]


def _is_explained(text: MarkedText, at: int, style_break: UnreadPart) -> bool:
    """Tell whether a mark or raised cents account for a style break.

    A colour may mark a change, but a small red digit is more likely a footnote's mark.
    """
    changed = text.marks[at] ^ text.marks[at - 1]
    if text.text[at - 1] == " ":  # as after a raised mark, which starts no thousands
        changed |= (text.marks[at] ^ text.marks[at - 2]) & RAISED
    if style_break != OTHER_BOX_CAVEAT and CENTS.match(text.text, at):
        return True
    if style_break == _LIKE_A_MARK:  # a note's mark can be inserted too, or follow a figure that is
        return bool(changed & RAISED or (text.marks[at] | text.marks[at - 1]) & ANY_DELETION)
    return bool(changed & ~COLOUR_BITS if style_break.is_grave else changed)


def _merge_spans(spans: list[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    merged: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            start = merged.pop()[0]
        merged.append((start, end))
    return tuple(merged)
