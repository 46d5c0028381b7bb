"""Finds reasons to distrust a number in a row: its style changes, or PDFium reads it differently."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from operator import attrgetter, sub

from rulebook.model.phrase import say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.read.pdf.engine.objects.glyphs import GlyphRun
from rulebook.read.pdf.engine.rows.glyph_rows import GlyphRow
from rulebook.read.pdf.engine.rows.spaces import WORD_GAP, may_be_spaced_digits
from rulebook.read.typography.number_caveats import Typeface, find_style_break, make_caveat

_NUMBER = re.compile(r"\d(?:[.,'’ ]?\d)*")  # 1 250.50
_THOUSANDS = re.compile(r"(?<=\d) ?\d{3}(?!\d)")  # it reads the same with a space and without
_SPACE_BY_A_WORD = re.compile(r"(?<=[^\W\d]) (?=\S)")
_NEARBY = 40  # characters
_SIGNS = "+-−–/⁄"

# In ems.
_OVERLAP = -0.25
_NO_GAP = 0.1
_CLEAR_GAP = 0.25
_WIDEST_SPACE = 0.38
_SAME_GAP = 0.05

_OVERPRINTED = make_caveat(say("a number and other characters are printed over each other"), is_grave=True)
_PIECED = make_caveat(say("characters that were drawn apart have been read as one with a number"))
_JOINED = make_caveat(say("a narrow gap in or beside a number may be a space"))
_PARTED = make_caveat(say("a gap between digits may be no space"), is_grave=True)


def find_numbers(row: GlyphRow, start: int, end: int) -> list[range]:
    return [range(*number.span()) for number in _NUMBER.finditer(row.text, start, end)]


def find_style_breaks(row: GlyphRow, number: range) -> Iterator[tuple[int, UnreadPart]]:
    """Yield each digit that is set differently from the one before it, unless a mark explains that.

    Points and commas do not count, since TeX takes them from an italic font.
    """
    for before, at in pairwise(at for at in number if row.text[at].isdecimal()):
        left, right = row.runs[before], row.runs[at]
        is_unexplained = left is not right and row.marks[before] == row.marks[at]
        if is_unexplained and (
            cause := find_style_break(_face_of(left), _face_of(right, _is_tab(row, before, at)))
        ):
            yield at, cause


def _face_of(run: GlyphRun, box: int = 0) -> Typeface:
    return Typeface(run.size, -run.baseline, run.bold, run.is_italic, box)


def _is_tab(row: GlyphRow, before: int, at: int) -> bool:
    """Tell whether a gap has no drawn space, is too wide for thousands and unlike the gaps between words."""
    gap = _gap_in_ems(row, before, at)
    if row.text[at - 1] != " " or gap < _WIDEST_SPACE or _is_space_drawn(row, at):
        return False
    spaces = _SPACE_BY_A_WORD.finditer(row.text, max(0, at - _NEARBY), at + _NEARBY)
    return not any(
        abs(_gap_in_ems(row, space.start() - 1, space.end()) - gap) < _SAME_GAP for space in spaces
    )


def _is_space_drawn(row: GlyphRow, at: int) -> bool:
    """Tell whether the file has the space before this character."""
    return row.runs[at - 1] is not row.runs[at] or row.places[at - 1] >= 0


def _neighbouring_pairs(row: GlyphRow, stretch: range) -> Iterator[tuple[int, int]]:
    """Yield the places of each two neighbouring characters, with or without a space between them."""
    return pairwise(at for at in stretch if row.text[at] != " ")


def _gap_in_ems(row: GlyphRow, before: int, at: int) -> float:
    return (row.lefts[at] - row.rights[before]) / max(row.runs[before].size, row.runs[at].size)


def _is_even(row: GlyphRow, start: int, end: int) -> bool:
    """Tell whether these characters neither overlap nor stand apart, but for spaces that PDFium has too."""
    gaps, size = [0, *map(sub, row.lefts[start + 1 : end], row.rights[start:end])], row.runs[start].size
    return min(gaps) > _OVERLAP * size and max(gaps) < WORD_GAP * size and -1 not in row.places[start:end]


class SecondReading:
    """Compares our reading with PDFium's, which follows the order of drawing and guesses its own spaces."""

    def __init__(self, text: str, rows: list[GlyphRow]) -> None:
        self._text = text
        self._rows = rows

    def compare(self, row: GlyphRow, number: range, span: range) -> UnreadPart | None:
        """Return a caveat for the gravest unexplained difference in a number or in what touches it."""
        start, end = max(span.start, number.start - 1), min(span.stop, number.stop + 1)
        start, end = start + (row.text[start] == " "), end - (row.text[end - 1] == " ")
        if end - start == 1:
            return None
        if self._text.startswith(row.text[start:end], row.places[start]) and _is_even(row, start, end):
            return None
        causes = []
        for before, at in _neighbouring_pairs(row, range(start, end)):
            touching = row.text[at if before in number else before]
            if (before in number and at in number) or touching.isalpha() or touching in _SIGNS:
                judge = self._check_joined if at == before + 1 else self._check_parted
                causes.append(judge(row, before, at))
        return max(filter(None, causes), key=attrgetter("is_grave"), default=None)

    def _check_joined(self, row: GlyphRow, before: int, at: int) -> UnreadPart | None:
        gap, between = _gap_in_ems(row, before, at), self._spaces_between(row, before, at)
        # The box of a letter may overhang its neighbour.
        has_letter = row.text[before].isalpha() or row.text[at].isalpha()
        if gap < _OVERLAP and (between is None or not has_letter):
            return _OVERPRINTED
        if (between == "" and (has_letter or gap <= WORD_GAP)) or row.marks[before] != row.marks[at]:
            return None
        if between is None:
            return _PIECED
        is_explained = gap < _NO_GAP or _THOUSANDS.match(row.text, at) or _is_letter_spacing(row, at)
        return None if is_explained else _JOINED

    def _check_parted(self, row: GlyphRow, before: int, at: int) -> UnreadPart | None:
        if row.marks[before] != row.marks[at] or _THOUSANDS.match(row.text, before + 1):
            return None
        if _is_space_drawn(row, at):
            return None
        is_one_for_pdfium = row.places[at] == row.places[before] + 1
        return _PARTED if is_one_for_pdfium or may_be_spaced_digits(row.runs[before], row.runs[at]) else None

    def _spaces_between(self, row: GlyphRow, before: int, at: int) -> str | None:
        """Return PDFium's spaces between two characters, or None if they are not neighbours there."""
        first, last = row.places[before], row.places[at]
        if min(first, last) < 0:
            return ""
        if last <= first:
            return None
        between = range(first + 1, last)
        if any(self._text[place] != " " and place in self._places_read for place in between):
            return None
        return " " * any(self._text[place] == " " for place in between)

    @cached_property
    def _places_read(self) -> set[int]:
        """The places of all that we read. The rest is not shown, or drawn twice."""
        return {place for row in self._rows for place in row.places}


def _is_letter_spacing(row: GlyphRow, at: int) -> bool:
    """Tell whether other characters nearby stand as far apart.

    Digits alone show that only for a narrow gap.
    """
    gap = _gap_in_ems(row, at - 1, at)
    alike = [
        row.text[other]
        for other in range(max(1, at - 20), min(len(row.text), at + 20))
        if " " not in row.text[other - 1 : other + 1]
        and abs(_gap_in_ems(row, other - 1, other) - gap) < _SAME_GAP
    ]
    return len(alike) > 2 and (gap < _CLEAR_GAP or not "".join(alike).isdecimal())
