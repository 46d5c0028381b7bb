"""The rule for all formats: digits make one number only if a reader of the page would see them as one.

A reader says where the setting of its text changes, and which characters it is unsure of.
`question_numbers` turns that into a notice for each cause, on the numbers that it touches.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.blocks import Block, SourceMap, UnreadPart, texts_of
from rulebook.model.marked import ANY_DELETION, COLOUR_BITS, RAISED, MarkedText
from rulebook.model.phrase import Phrase, say

SPECK = 2  # points, up to which type cannot be read
CENTS = re.compile(r"[.,]\d\d(?![.,]?\d)")  # price tags set them apart, and no mark looks like them

_SAME_SIZE = 0.88  # a careless 10.5 points beside 11 look alike
_SCRIPT_SIZE = 0.75  # pasted text is seldom this much smaller, and a mark seldom less so
_LEAST_RISE, _LEAST_RISE_IF_SMALLER = 0.27, 0.13  # ems; less is a nudge
_SURE_RISE = 3  # points
_SAME_BASELINE = 0.12  # ems
_TWO_DIGITS = re.compile(r"\d[ .,'’]?\d")
_NUMBER = re.compile(r"(?<![\d.,])\d{1,3}(?: \d{3})+(?:[.,]\d+)?(?!\d)|\d+(?:[.,'’]\d+)*")


class Face(NamedTuple):
    """How some characters are set."""

    size: float = 0  # in points, or 0 where that is not known
    rise: float = 0  # above the baseline, in points
    is_bold: bool = False
    is_italic: bool = False
    box: int = 0  # tells boxes on one line apart
    doubt: UnreadPart | None = None  # from `unsure`, where the page may show something else


def unsure(code: str, message: Phrase, is_grave: bool = False) -> UnreadPart:
    """A cause of doubt that has no place yet."""
    return UnreadPart(code, message, 0, is_grave=is_grave)


OTHER_BOX = unsure("unlike-digits", say("digits of two boxes may have been read as one number"), True)
_OTHER_SIZE = unsure("unlike-digits", say("the digits of a number differ in size or baseline"), True)
_LIKE_A_MARK = unsure("unlike-digits", say("a part of a number is set like a mark or an index"), True)
_OTHER_STYLE = unsure("unlike-digits", say("only a part of a number is bold or italic"))


def is_smaller(size: float, other: float) -> bool:
    return size < _SAME_SIZE * other


def is_above(face: Face, line: Face) -> bool:
    """Whether it stands as high over the line as a superscript does."""
    least = _LEAST_RISE_IF_SMALLER if is_smaller(face.size, line.size) else _LEAST_RISE
    return face.rise > 0 and face.rise - line.rise >= min(_SURE_RISE, least * line.size)


def seam_between(left: Face, right: Face) -> UnreadPart | None:
    """Why a number that runs from the one into the other may be two things."""
    small, large = sorted((left.size, right.size))
    if left.box != right.box:
        return OTHER_BOX
    if 0 < right.size < _SCRIPT_SIZE * left.size:
        return _LIKE_A_MARK
    if 0 < small < _SAME_SIZE * large or abs(left.rise - right.rise) > _SAME_BASELINE * (large or 10):
        return _OTHER_SIZE
    return _OTHER_STYLE if (left.is_bold, left.is_italic) != (right.is_bold, right.is_italic) else None


def question_numbers(
    blocks: Iterable[Block],
    source_map: SourceMap,
    seams: Mapping[int, UnreadPart],
    doubts: Mapping[int, UnreadPart],
) -> tuple[UnreadPart, ...]:
    """A notice for each cause. Both mappings go by origin, and a seam lies before its character.

    A seam counts only inside a number, and not where a mark begins or ends, which explains it.
    A doubt counts for its own characters and for the whole of a number that it touches.
    """
    places: dict[UnreadPart, list[tuple[int, int]]] = defaultdict(list)
    for text in texts_of(blocks) if seams or doubts else ():
        for cause, origins in _questioned(text, seams, doubts):
            places[cause] += origins
    spans = ((cause, _merged(origins)) for cause, origins in places.items())
    return tuple(replace(cause, number=source_map.number(own[0][0]), origins=own) for cause, own in spans)


def _questioned(
    text: MarkedText, seams: Mapping[int, UnreadPart], doubts: Mapping[int, UnreadPart]
) -> Iterator[tuple[UnreadPart, list[tuple[int, int]]]]:
    if not (doubts or _TWO_DIGITS.search(text.text)):
        return
    origins = text.origins
    if seams.keys().isdisjoint(origins) and doubts.keys().isdisjoint(origins):
        return
    yield from ((doubts[origin], [(origin, origin + 1)]) for origin in origins if origin in doubts)
    for number in _NUMBER.finditer(text.text):
        start, end = number.span()
        inside = ((at, seams[origins[at]]) for at in range(start + 1, end) if origins[at] in seams)
        unexplained = (seam for at, seam in inside if not _is_explained(text, at, seam))
        causes = [*unexplained, *map(doubts.get, origins[start:end])]
        for cause in dict.fromkeys(filter(None, causes)):
            yield cause, [(origin, origin + 1) for origin in origins[start:end]]


def _is_explained(text: MarkedText, at: int, seam: UnreadPart) -> bool:
    """A colour may mark a change, but a small red digit is more likely a footnote's mark."""
    changed = text.marks[at] ^ text.marks[at - 1]
    if text.text[at - 1] == " ":  # as after a raised mark, which starts no thousands
        changed |= (text.marks[at] ^ text.marks[at - 2]) & RAISED
    if seam != OTHER_BOX and CENTS.match(text.text, at):
        return True
    if seam == _LIKE_A_MARK:  # a note's mark can be inserted too, or follow a figure that is
        return bool(changed & RAISED or (text.marks[at] | text.marks[at - 1]) & ANY_DELETION)
    return bool(changed & ~COLOUR_BITS if seam.is_grave else changed)


def _merged(spans: list[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    merged: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            start = merged.pop()[0]
        merged.append((start, end))
    return tuple(merged)
