"""Finds where one word ends and the next begins, from drawn spaces and from gaps."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from msgspec.structs import replace

from rulebook.model.reading.blocks import Box
from rulebook.read.pdf.engine.objects.glyphs import GlyphRun

# In ems. The narrowest word space in justified text is about 0.15, a thin space 0.16, kerning under 0.1.
WORD_GAP = 0.135
_GAP_BETWEEN_RUNS = 0.15
_GAP_IN_A_NUMBER = 0.195
_NARROWEST_SPACE = 0.04
_WIDEST_LETTER_SPACING = 0.45
_ACCENTS = dict(zip("¨´`ˆ˜¸", "\u0308\u0301\u0300\u0302\u0303\u0327", strict=True))

Glyph = tuple[str, float, float, GlyphRun, int]  # character, left, right; its place in `Glyphs.text`, or -1


def find_lost_spaces(runs: list[GlyphRun], unlisted: Sequence[Box]) -> list[GlyphRun]:
    """Return the spaces that are drawn on their own in a narrow gap. PDFium leaves them out of its text."""
    blanks = sorted((round(top), left) for left, top, right, _ in unlisted if left == right)
    if not blanks:
        return []
    narrow = [
        (before, after)
        for before, after in pairwise(runs)
        if (gap := (after.lefts[0] - before.rights[-1]) / after.size) > 1.5 * _NARROWEST_SPACE
        and (gap <= _GAP_IN_A_NUMBER or may_be_spaced_digits(before, after))
        and abs(after.baseline - before.baseline) < 0.1 * after.size
        and " " not in (before.text[-1], after.text[0])
    ]
    spaces = []
    for before, after in narrow:
        left, right, level = before.rights[-1], after.lefts[0], round(before.baseline)
        start, end = (bisect_left(blanks, (level, x)) for x in (left - 0.15 * before.size, right))
        if start < end:
            spaces.append(replace(before, text=" ", lefts=[left], rights=[right], first=-1))
    return spaces


def may_be_spaced_digits(before: GlyphRun, after: GlyphRun) -> bool:
    """Tell whether two runs may be digits of letter-spaced text, which a browser draws one by one."""
    return (
        after.lefts[0] - before.rights[-1] < _WIDEST_LETTER_SPACING * after.size
        and len(before.text.strip()) == len(after.text.strip()) == 1
        and (before.text.strip() + after.text.strip()).strip(".,").isdecimal()
    )


def are_words_apart(before: GlyphRun, after: GlyphRun) -> bool:
    """Tell quickly whether a gap surely parts words: it is wide, has no space, and is no letter spacing."""
    return (
        after.lefts[0] - before.rights[-1] > _GAP_IN_A_NUMBER * max(before.size, after.size)
        and len(before.text) > 1
        and " " not in (before.text[-1], after.text[0])
        and before.lefts[-1] - before.rights[-2] < 0.1 * before.size
        and (len(after.text) > 1 or after.lefts[0] - before.rights[-1] > _WIDEST_LETTER_SPACING * after.size)
    )


def insert_spaces(glyphs: list[Glyph]) -> list[Glyph]:
    """Return the glyphs with one space wherever the page has spaces or a gap, as wide as that gap."""
    result: list[Glyph] = []
    gaps: list[int] = []  # spaces that only a gap shows
    edge = 0.0
    space: Glyph | None = None
    for glyph in glyphs:
        character, left, right, run, _ = glyph
        if character == " ":
            # PDFium's own guesses at a space have no width.
            if right - left > 0.01:
                space = space or glyph
            continue
        if result:
            if space and left - space[1] > _NARROWEST_SPACE * run.size:
                result.append((" ", min(edge, left), left, space[3], space[4]))
            elif left - edge > WORD_GAP * run.size and _is_word_gap(result[-1], glyph):
                gaps.append(len(result))
                result.append((" ", edge, left, run, -1))
            elif left < edge - 0.2 * run.size and (character in _ACCENTS or result[-1][0] in _ACCENTS):
                glyph = _combine_accent(result, glyph)
        result.append(glyph)
        edge, space = glyph[2], None
    return _drop_letter_spacing(result, gaps) if len(gaps) > 1 else result


def _is_word_gap(before: Glyph, after: Glyph) -> bool:
    gap = (after[1] - before[2]) / max(before[3].size, after[3].size)
    if before[3] is after[3]:
        return gap > WORD_GAP
    # Word processors round each run's position, and a redline begins a new run inside a word or a number.
    if before[0] in "0123456789.," and after[0] in "0123456789.,":
        return gap > _GAP_IN_A_NUMBER
    has_own_spaces = " " in before[3].text or " " in after[3].text
    return gap > (_GAP_BETWEEN_RUNS if has_own_spaces else WORD_GAP)


def _combine_accent(result: list[Glyph], glyph: Glyph) -> Glyph:
    """Put the letter last in `result`, and return its combining accent. TeX draws an umlaut in two parts."""
    letter, accent = (result[-1], glyph) if glyph[0] in _ACCENTS else (glyph, result[-1])
    result[-1] = letter
    return _ACCENTS[accent[0]], letter[1], letter[2], letter[3], -1


def _drop_letter_spacing(glyphs: list[Glyph], gaps: list[int]) -> list[Glyph]:
    """Drop the spaces where letter after letter stands apart by the same small gap."""
    chains = [[gaps[0]]]
    for before, gap in pairwise(gaps):
        if gap - before != 2:
            chains.append([])
        chains[-1].append(gap)
    widths = {gap: (glyphs[gap][2] - glyphs[gap][1]) / glyphs[gap][3].size for gap in gaps}
    false_spaces: set[int] = set()
    spaced_runs: dict[int, float] = {}  # their letter spacing, which holds for their short words too
    for chain in chains:
        usual = sorted(widths[gap] for gap in chain)[(len(chain) - 1) // 2]
        letters = glyphs[chain[0] - 1 : chain[-1] + 2 : 2]
        if usual < _WIDEST_LETTER_SPACING and _is_spaced_word(letters, usual):
            spaced_runs |= {id(letter[3]): usual for letter in letters}
            alike = gaps if 4 * len(gaps) > len(glyphs) and not false_spaces else chain
            for gap in alike:
                slack = WORD_GAP if glyphs[gap - 1][3] is glyphs[gap + 1][3] else 0.04
                if widths[gap] < usual + slack:
                    false_spaces.add(gap)
    false_spaces.update(
        gap for gap in gaps if abs(widths[gap] - spaced_runs.get(id(glyphs[gap][3]), -1)) < 0.02
    )
    return [glyph for index, glyph in enumerate(glyphs) if index not in false_spaces]


def _is_spaced_word(letters: list[Glyph], gap: float) -> bool:
    text = "".join(letter[0] for letter in letters)
    # "§ 1 a" and "1 + 2" are words of one letter; so is a row of dots.
    count = sum(map(str.isalnum, text))
    if count >= 4 and (len(text) > 5 or gap < 0.22 or text.isalpha()):
        return True
    is_one_for_pdfium = letters[-1][4] - letters[0][4] == len(letters) - 1
    return count >= 3 and is_one_for_pdfium
