"""Finds minus signs that the file does not store as such: a short stroke, or a glyph with a wrong code."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import inf, remainder
from operator import itemgetter
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.phrase import say
from rulebook.read.pdf.engine.objects import calls
from rulebook.read.pdf.engine.objects.baseline_index import BaselineIndex
from rulebook.read.pdf.engine.objects.glyphs import SLANTED, GlyphRun, Glyphs, TextPage
from rulebook.read.pdf.engine.visibility.drawings import Drawings
from rulebook.read.pdf.messages import RuleLine
from rulebook.read.typography.number_caveats import make_caveat

_AMOUNT = r"(?:[€$£¥₦]\ ?|[A-Z]{3}\ ?)?[.,]?\d"  # the start of 5, .5, €5 or EUR 5
_STARTS_AMOUNT = re.compile(_AMOUNT)
_ODD = r"[\x00-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]"  # codes that name no character
_ODD_BY_A_NUMBER = re.compile(rf"{_ODD}(?:(?=\ {{0,2}}{_AMOUNT})|(?<=\d.))")
_ODD_BEFORE_A_DIGIT = re.compile(rf"{_ODD}\d")
_RANGE = re.compile(r"\d.\d")
_LONGEST = 25  # points
_SPELT = "-−–—‒―~∼˜_"

# In ems.
_LENGTH = (0.22, 1.05)
_HEIGHT = (0.17, 0.47)  # above the baseline
_THICKEST = 0.14
_CLOSE, _NEAR = 0.25, 0.6  # from a sign to its number
_FLUSH, _SPACE = 0.04, 0.36
_CLEAR = 0.12  # from the word before

_ODD_SIGN = make_caveat(
    say("a character beside a number has no known meaning, and may be a sign"), is_grave=True
)
_STROKE = make_caveat(say("a short line beside a number may be a minus sign"))


class _Character(NamedTuple):
    left: float
    right: float
    text: str
    run: GlyphRun
    at: int


class _Gap(NamedTuple):
    """A short line between characters, with the characters on each side."""

    line: RuleLine
    before: list[_Character]
    after: list[_Character]
    is_on_spaces: bool  # it may be their strike
    size: float

    @property
    def digit(self) -> _Character | None:
        """The first digit of the amount that follows."""
        amount = _STARTS_AMOUNT.match("".join(character.text for character in self.after))
        return self.after[amount.end() - 1] if amount else None

    @property
    def distance(self) -> float:
        return (self.after[0].left - self.line.end) / self.size if self.after else inf

    @property
    def clearance(self) -> float:
        return (self.line.start - self.before[-1].right) / self.size if self.before else inf


def read_miscoded_signs(glyphs: Glyphs, source: TextPage) -> None:
    """Read a glyph beside a number as a minus if that is its shape, whatever its code.

    A number gets a caveat if it touches a glyph whose code and shape both leave its meaning open.
    """
    places = {match.start() for match in _ODD_BY_A_NUMBER.finditer(source.text)}
    # A font of symbols may give its minus the code of any character, even of a digit.
    places.update(
        run.first
        for run, following in pairwise(glyphs.runs)
        if len(run.text) == 1
        and following.text[0] in "0123456789 .€$£"
        and _font_of(run) != _font_of(following)
        and _STARTS_AMOUNT.match(source.text[run.first + 1 : run.first + 10].lstrip(" "))
    )
    if not places or not glyphs.runs:
        return
    firsts = [run.first for run in glyphs.runs]
    flagged = []
    for place in sorted(places):
        run = glyphs.runs[bisect_right(firsts, place) - 1]
        if (
            not 0 <= (at := place - run.first) < len(run.text)
            or run.turns == SLANTED
            or run.text[at] in _SPELT
        ):
            continue
        left, top, right, bottom = source.ink_box(place, run.turns)
        if 0.1 < bottom - top < _THICKEST * run.size and _is_dash(
            RuleLine((top + bottom) / 2, left, right), run
        ):
            sign = "–" if _RANGE.fullmatch(source.text, place - 1, place + 2) else "−"
            run.text = run.text[:at] + sign + run.text[at + 1 :]
            glyphs.text = glyphs.text[:place] + sign + glyphs.text[place + 1 :]
        elif bottom - top > 0.1 and _ODD_BEFORE_A_DIGIT.match(source.text, place):
            flagged.append(place + 1)
    if flagged:
        glyphs.runs = [
            part
            for run in glyphs.runs
            for part in run.with_caveat([at - run.first for at in flagged], _ODD_SIGN)
        ]


def _font_of(run: GlyphRun) -> int:
    return calls.text_font(calls.pointer_to(run.handle))


def read_drawn_signs(glyphs: Glyphs, drawings: Drawings) -> None:
    """Turn each stroke that is a minus into a character, and flag the number beside one that may be."""
    unlisted = [
        RuleLine((top + bottom) / 2, left, right)
        for left, top, right, bottom in glyphs.unlisted
        if 0 < 3 * (bottom - top) < right - left
    ]
    short = [line for line in drawings.horizontals if line.end - line.start < _LONGEST] + unlisted
    if not short:
        return
    baselines = BaselineIndex([run for run in glyphs.runs if run.turns == glyphs.turns])
    free = [line for line in short if not _meets_text(line, baselines)]
    gaps = [
        gap
        for line in free
        if (gap := _find_gap(line, baselines)) and _stands_alone(gap, drawings, baselines)
    ]
    bullets = {round(gap.line.start) for gap in gaps if not gap.before and not gap.digit}
    flagged: dict[int, list[int]] = defaultdict(list)
    signs: list[GlyphRun] = []
    for gap in gaps:
        if _may_be_trailing_minus(gap, drawings, baselines):
            flagged[id(gap.before[-1].run)].append(gap.before[-1].at)
        if not (digit := gap.digit):
            continue
        # Directly before a strike, it may be a part of that.
        is_plain = gap.line not in unlisted and not any(_find_lines_near(gap, drawings, _SPACE))
        if is_plain and (sign := _sure_sign(gap)):
            drawings.horizontals.remove(gap.line)
            right = gap.after[0].left if gap.distance < _CLOSE else gap.line.end
            model = digit.run.part(digit.at, digit.at + 1)
            signs.append(replace(model, text=sign, lefts=[gap.line.start], rights=[right], first=-1))
        elif _may_be_sign(gap, drawings, baselines) and round(gap.line.start) not in bullets:
            flagged[id(digit.run)].append(digit.at)
    if signs or flagged:
        runs = (part for run in glyphs.runs for part in run.with_caveat(flagged.get(id(run), ()), _STROKE))
        glyphs.runs = [part for run in runs for part in _remove_spaces_under(run, signs)] + signs


def _is_dash(line: RuleLine, run: GlyphRun) -> bool:
    length, height = (line.end - line.start) / run.size, (run.baseline - line.at) / run.size
    return _LENGTH[0] < length < _LENGTH[1] and _HEIGHT[0] < height < _HEIGHT[1]


def _meets_text(line: RuleLine, baselines: BaselineIndex[GlyphRun]) -> bool:
    """Tell whether the line strikes a character, underlines a raised one, or is the bar of a fraction."""
    middle, reach = (line.start + line.end) / 2, baselines.largest_size
    for run in baselines.between(line.at - 0.45 * reach, line.at + reach):
        if run.lefts[0] < middle < run.rights[-1] and -0.45 < (run.baseline - line.at) / run.size < 0.9:
            at = bisect_right(run.rights, middle)
            if run.text[at] != " " and run.lefts[at] < middle:
                return True
    return False


def _find_gap(line: RuleLine, baselines: BaselineIndex[GlyphRun]) -> _Gap | None:
    """Return the characters around a line, if it has the length and height of a dash."""
    near = []
    for run in baselines.between(line.at + 1, line.at + _HEIGHT[1] * baselines.largest_size):
        if (
            run.lefts[0] < line.end + 4 * run.size
            and run.rights[-1] > line.start - 2 * run.size
            and _is_dash(line, run)
        ):
            at = bisect_right(run.rights, line.start)
            near.append((run, range(max(0, at - 8), min(len(run.text), at + 12))))
    characters = [
        _Character(run.lefts[at], run.rights[at], run.text[at], run, at) for run, own in near for at in own
    ]
    characters.sort(key=itemgetter(0))
    inked = [character for character in characters if character.text != " "]
    before = [one for one in inked if one.right < line.start + 0.1 * one.run.size]
    after = [one for one in inked if one.left > line.end - 0.1 * one.run.size]
    if not inked or len(before) + len(after) < len(inked):
        return None
    is_on_spaces = bool(after) and _may_strike_spaces(line, after[0], characters)
    size = (after[0] if after else before[-1]).run.size
    before = [one for one in before if one.right > line.start - 1.5 * one.run.size]
    return _Gap(line, before, after, is_on_spaces, size)


def _may_strike_spaces(line: RuleLine, following: _Character, characters: list[_Character]) -> bool:
    """Tell whether the line may strike spaces.

    PDFium keeps only the first of several, so widths count too.
    """
    width, size = line.end - line.start, following.run.size
    if abs(following.left - line.end) > _FLUSH * size:
        return False
    return width < _SPACE * size or any(
        abs(one.left - line.start) < _FLUSH * size
        or abs(remainder(width, one.right - one.left)) < 0.02 * size
        for one in characters
        if one.text == " " and one.right > one.left
    )


def _stands_alone(gap: _Gap, drawings: Drawings, baselines: BaselineIndex[GlyphRun]) -> bool:
    """Tell whether the line is no part of a dashed line, a double strike or a drawing.

    A strike through the number that follows does not count against it.
    """
    line = gap.line
    return not drawings.has_vertical(line.start - 0.3, line.end + 0.3, line.at) and all(
        other.start > line.end and _meets_text(other, baselines) for other in _find_lines_near(gap, drawings)
    )


def _find_lines_near(gap: _Gap, drawings: Drawings, reach: float = 1) -> Iterator[RuleLine]:
    """Yield the other lines at the gap's height, from half an em before it to `reach` ems after it."""
    line, size = gap.line, gap.size
    return (
        other
        for other in drawings.horizontals
        if other is not line
        and abs(other.at - line.at) < 0.25 * size
        and other.start - reach * size < line.end
        and line.start < other.end + 0.5 * size
    )


def _sure_sign(gap: _Gap) -> str:
    """Return the character that the line surely stands for, if any."""
    if gap.is_on_spaces:
        return ""
    if gap.before and gap.before[-1].text.isdigit() and gap.clearance < max(_CLEAR, 1.5 * gap.distance):
        return "–" if gap.distance < _NEAR else ""  # a range
    # At the start of a line, a dash and a space may begin an item of a list.
    return "−" if gap.clearance > _CLEAR and gap.distance < (_NEAR if gap.before else _CLOSE) else ""


def _may_be_sign(gap: _Gap, drawings: Drawings, baselines: BaselineIndex[GlyphRun]) -> bool:
    if gap.clearance < _CLEAR or gap.distance > _NEAR:
        return False
    is_one_space = gap.is_on_spaces and gap.line.end - gap.line.start < _SPACE * gap.size
    # In a redline that is a deleted space.
    return not is_one_space or not _has_other_strikes(gap, drawings, baselines)


def _may_be_trailing_minus(gap: _Gap, drawings: Drawings, baselines: BaselineIndex[GlyphRun]) -> bool:
    """Tell whether the line may be a minus after a number, as in accounts. A redline strikes spaces there."""
    if not gap.before or not gap.before[-1].text.isdigit():
        return False
    if gap.clearance > _CLOSE or gap.distance < (_NEAR if gap.digit else _CLEAR):
        return False
    is_like_a_space = gap.clearance < _FLUSH or gap.line.end - gap.line.start < _SPACE * gap.size
    return not is_like_a_space or not _has_other_strikes(gap, drawings, baselines)


def _has_other_strikes(gap: _Gap, drawings: Drawings, baselines: BaselineIndex[GlyphRun]) -> bool:
    return any(
        run.lefts[0] < line.end
        and line.start < run.rights[-1]
        and _HEIGHT[0] < (run.baseline - line.at) / run.size < _HEIGHT[1]
        for line in drawings.horizontals
        if line is not gap.line
        for run in baselines.between(line.at, line.at + baselines.largest_size)
    )


def _remove_spaces_under(run: GlyphRun, signs: list[GlyphRun]) -> list[GlyphRun]:
    return run.without(
        {
            at
            for sign in signs
            if abs(sign.baseline - run.baseline) < 0.1 * run.size
            for at, character in enumerate(run.text)
            if character == " " and sign.lefts[0] <= run.rights[at] and run.lefts[at] <= sign.rights[0]
        }
    )
