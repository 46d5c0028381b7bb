"""Keeps track of typefaces in a draft's text, which has the number of one in place of each origin.

`resolve_faces` then decides what one run cannot show: what stands between two digits or beside a number.
"""

from array import array
from collections.abc import Iterable, Mapping
from itertools import groupby

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import UnreadPart
from rulebook.model.reading.marked_text import RAISED, MarkedText
from rulebook.read.typography.number_caveats import Typeface, find_style_break

GAP = "\u2029"  # a space that is wider than one between groups of digits, or ends a line
# Each stands for something that is not read, and is taken out again. Its caveat goes to a number beside it.
# A picture's caveat also goes to the words around it, since the picture may show a whole figure.
UNREAD = "\ufff9"
PICTURE = "\ufffc"

_GAP_FACE = Typeface(box=-1)
_BEFORE_GROUP = lazy_regex(r"(?<=\d)\s{1,200}(?=\d{3})")  # Tier 1 \t 500
_WIDE = lazy_regex(f"[\t\n{GAP}]")
_MANY_SPACES = lazy_regex(r"(?<=\d)[ \xa0]{3,}(?=\d)")
_SLASH = lazy_regex(r"(?<=\d)[ \xa0\u2009]?[/⁄∕][ \xa0\u2009]?(?=\d)")
_DIGITS = lazy_regex(r"\d{1,9}")
_MARKERS = lazy_regex(f"[{UNREAD}{PICTURE}]+")
_WORD_BEFORE = lazy_regex(r"(?P<word>\S+(?:[ \xa0][%‰€$£])?)[ \xa0]{0,2}\Z")  # 5 %
_WORD_AFTER = lazy_regex(r"[ \xa0]{0,2}(?P<word>(?:(?:[A-Z]{3}|[€$£])[ \xa0])?\S+)")  # EUR 5
_REACH = 30  # characters


class TypefaceTable:
    """Numbers the typefaces of one document. Number 0 is for text that a reader adds, and matches any."""

    def __init__(self) -> None:
        self._numbers: dict[Typeface, int] = {}
        self._faces = [Typeface()]

    def number(self, face: Typeface) -> int:
        number = self._numbers.setdefault(face, len(self._faces))
        if number == len(self._faces):
            self._faces.append(face)
        return number

    def __getitem__(self, number: int) -> Typeface:
        return self._faces[number]

    def with_caveat(self, number: int, caveat: UnreadPart) -> int:
        """Return the number of the same typeface with this caveat, unless it has a caveat already."""
        return number if self[number].caveat else self.number(self[number]._replace(caveat=caveat))

    def by_number(self) -> dict[int, Typeface]:
        return {number: face for face, number in self._numbers.items()}


def collect_breaks_and_caveats(
    numbers: Iterable[int], faces: Mapping[int, Typeface]
) -> tuple[dict[int, UnreadPart], dict[int, UnreadPart]]:
    """Return the style breaks and the caveats by origin, given the number of each origin's typeface."""
    style_breaks: dict[int, UnreadPart] = {}
    caveats: dict[int, UnreadPart] = {}
    end, before = 0, None
    for number, same in groupby(numbers):
        start, end = end, end + len(list(same))
        if face := faces.get(number):
            if before and (style_break := find_style_break(before, face)):
                style_breaks[start] = style_break
            if face.caveat:
                caveats |= dict.fromkeys(range(start, end), face.caveat)
            before = face
    return style_breaks, caveats


def mark_wide_gaps(text: str) -> str:
    """Turn several spaces between two numbers into `GAP`.

    In text whose spaces all show, they part columns.
    """
    return _MANY_SPACES.sub(lambda spaces: GAP * len(spaces[0]), text)


def resolve_faces(text: MarkedText, faces: TypefaceTable) -> MarkedText:
    """Remove the markers, put typeset fractions on the line, and put a style break at gaps between digits."""
    if UNREAD in text.text or PICTURE in text.text:
        text = _remove_markers(text, faces)
    if text.has(RAISED):
        text = _flatten_fractions(text, faces)
    has_gap = "\t" in text.text or "\n" in text.text or GAP in text.text
    return _break_style_at_gaps(text, faces) if has_gap else text


def _remove_markers(text: MarkedText, faces: TypefaceTable) -> MarkedText:
    """Remove `UNREAD` and `PICTURE`, and pass their caveats on to the words beside them."""
    numbers = text.origins
    for found in _MARKERS.finditer(text.text):
        start, end = found.span()
        caveat = next(filter(None, (faces[number].caveat for number in numbers[start:end])), None)
        if caveat is None:
            continue
        before = _WORD_BEFORE.search(text.text, max(0, start - _REACH), start)
        after = _WORD_AFTER.match(text.text, end, end + _REACH)
        words = [word for word in (before, after) if word]
        figures = [word for word in words if _DIGITS.search(word["word"])]
        is_amid_words = PICTURE in found[0] and len(words) == 2
        for word in figures or (words if is_amid_words else ()):
            for at in range(*word.span("word")):
                numbers[at] = faces.with_caveat(numbers[at], caveat)
    return MarkedText.of(text.text, text.marks, numbers).substitute(_MARKERS, "")


def _flatten_fractions(text: MarkedText, faces: TypefaceTable) -> MarkedText:
    """Write a raised number, a slash and a lowered number as "1/2", with a space after a whole number."""
    pieces, position = [], 0
    for slash in _SLASH.finditer(text.text):
        start = at = slash.start()
        while start > position and text.marks[start - 1] & RAISED and text.text[start - 1].isdigit():
            start -= 1
        end = below = slash.end()
        is_fraction_slash = "⁄" in slash[0]
        while text.text[end : end + 1].isdigit() and (is_fraction_slash or faces[text.origin(end)].rise < 0):
            end += 1
        if start < at and below < end:
            is_mixed = text.text[start - 1 : start].isalnum()
            numerator = text.slice(start, at + 1).with_marks(remove=RAISED)
            level = numerator.stand_in(0, " " * is_mixed) + numerator.slice(0, at - start)
            level += numerator.stand_in(at - start, "/")
            unset = MarkedText.of(level.text, level.marks, [0] * len(level))
            pieces += [text.slice(position, start), unset, text.slice(below, end).with_marks(remove=RAISED)]
            position = end
    return MarkedText.concat([*pieces, text.slice(position)]) if pieces else text


def _break_style_at_gaps(text: MarkedText, faces: TypefaceTable) -> MarkedText:
    numbers = None
    for space in _BEFORE_GROUP.finditer(text.text):
        start, end = space.span()
        if _WIDE.search(space[0]) and text.marks[start - 1] == text.marks[end]:
            numbers = numbers or text.origins
            numbers[start:end] = array(numbers.typecode, [faces.number(_GAP_FACE)] * (end - start))
    return MarkedText.of(text.text, text.marks, numbers) if numbers else text
