"""Arranges runs in rows: the characters of one baseline from left to right, with spaces and superscripts."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from math import dist
from operator import add, attrgetter, sub

from msgspec import Struct

from rulebook.model.reading.marked_text import RAISED
from rulebook.read.pdf.engine.objects.glyphs import GlyphRun
from rulebook.read.pdf.engine.rows.spaces import WORD_GAP, Glyph, are_words_apart, insert_spaces

_SMALLER = 0.88
_WIDE_GAP = 0.72  # ems: more than two spaces
_TOUCHING = 0.15  # ems
_LONGEST_MARK = 8  # characters
_SIZE = attrgetter("size")
_MARK = re.compile(r" ?[(\[−–-]?\d[\d, ]*[)\]]? ?")  # 12, 13)


class GlyphRow(Struct):
    """The characters of one baseline. Each sequence has an item for each character."""

    text: str
    lefts: Sequence[float]
    rights: Sequence[float]
    runs: Sequence[GlyphRun]
    places: Sequence[int]  # in `Glyphs.text`, or negative
    marks: bytearray
    baseline: float
    size: float  # the largest
    wide_spaces: list[int]  # the places of those that are wider than `_WIDE_GAP`
    _doubled_centres: list[float] | None = None

    def between(self, left: float, right: float) -> range:
        """Return the characters whose middle lies between two positions."""
        centres = self._doubled_centres or self._list_centres()
        return range(bisect_left(centres, 2 * left), bisect_right(centres, 2 * right))

    def count_before(self, position: float) -> int:
        return bisect_left(self._doubled_centres or self._list_centres(), 2 * position)

    def _list_centres(self) -> list[float]:
        self._doubled_centres = list(map(add, self.lefts, self.rights))
        return self._doubled_centres


def build_rows(runs: list[GlyphRun]) -> list[GlyphRow]:
    """Return the rows from top to bottom."""
    levels: list[list[GlyphRun]] = []
    for run in sorted(runs, key=attrgetter("baseline")):
        if not levels or run.baseline - levels[-1][0].baseline > 0.1 * run.size:
            levels.append([])
        levels[-1].append(run)
    baselines = [level[0].baseline for level in levels]
    for level in levels:
        level.sort(key=_left_edge)
    _attach_shifted(levels, baselines)
    rows = (_build_row(level, baseline) for level, baseline in zip(levels, baselines, strict=True) if level)
    return [row for row in rows if row]


def _left_edge(run: GlyphRun) -> float:
    return run.lefts[0]


def _attach_shifted(levels: list[list[GlyphRun]], baselines: list[float]) -> None:
    """Move superscripts, subscripts and slightly shifted symbols to the row that they stand in."""
    sizes = [max(map(_SIZE, level)) for level in levels]
    for index, baseline in enumerate(baselines):
        targets = [
            near
            for near in range(max(0, index - 4), min(len(levels), index + 5))
            if near != index and -0.6 < (baselines[near] - baseline) / sizes[near] < 0.8
        ]
        if not targets:
            continue
        targets.sort(key=lambda near: abs(baselines[near] - baseline))
        staying = []
        for group in _group_touching(levels[index]):
            target = next((levels[near] for near in targets if _joins_row(levels[near], group)), None)
            if target is None:
                staying += group
            else:
                target += group
                target.sort(key=_left_edge)
        levels[index] = staying


def _group_touching(level: list[GlyphRun]) -> list[list[GlyphRun]]:
    groups: list[list[GlyphRun]] = []
    for run in level:
        if not groups or run.lefts[0] - groups[-1][-1].rights[-1] > 0.4 * run.size:
            groups.append([])
        groups[-1].append(run)
    return groups


def _joins_row(target: list[GlyphRun], group: list[GlyphRun]) -> bool:
    """Tell whether a group of runs stands in the target row. If it stands above it, mark it as raised."""
    left, right, size = group[0].lefts[0], group[-1].rights[-1], max(map(_SIZE, group))
    after = bisect_left(target, left, key=_left_edge)
    for run in target[max(0, after - 1) : after + 1]:
        distance = max(run.lefts[0] - right, left - run.rights[-1]) / run.size
        rise = (run.baseline - group[0].baseline) / run.size
        is_smaller = size < _SMALLER * run.size
        # A line of small print may stand as close below a large title as a subscript would.
        if distance > 0.7 or (
            distance < -0.5 and size < 0.4 * run.size and _text_length(group) > _LONGEST_MARK
        ):
            continue
        if run.mark & RAISED:
            # In "Fee⁴, ¹¹" the second mark is too far from the word, but goes on from the first.
            if abs(rise) > 0.1 or is_smaller or size > 1.15 * run.size:
                continue
            for member in group:
                member.mark |= RAISED
            return True
        is_attached = -_TOUCHING < distance < _TOUCHING and _is_shifted_digit(target, run, group)
        is_short = size < 1.15 * run.size and _text_length(group) <= min(4, _text_length(target) - 1)
        if is_attached or (is_smaller and -0.4 < rise < 0.65) or (is_short and -0.25 < rise < 0.45):
            for member in group:
                member.mark |= RAISED if rise > (0.17 if is_smaller or is_attached else 0.27) else 0
            return True
    return False


def _is_shifted_digit(target: list[GlyphRun], beside: GlyphRun, group: list[GlyphRun]) -> bool:
    """Tell whether the group is digits that stand in the row that they touch, whatever their size.

    Of two short pieces, the first sets the baseline.
    """
    length, size = _text_length(group), max(map(_SIZE, group))
    if length > _LONGEST_MARK or size > 1.15 * beside.size:
        return False
    if not _MARK.fullmatch("".join(run.text for run in group)):
        return False
    is_smaller, follows = size < _SMALLER * beside.size, group[0].lefts[0] > beside.lefts[0]
    return is_smaller or follows or _text_length(target) > _LONGEST_MARK


def _text_length(runs: list[GlyphRun]) -> int:
    return sum(len(run.text) for run in runs[:20])


def _build_row(runs: list[GlyphRun], baseline: float) -> GlyphRow | None:
    row = _concatenate_runs(runs, baseline)
    if _finish_plain_row(row, min(map(_SIZE, runs))):
        return row
    glyphs = list(zip(row.text, row.lefts, row.rights, row.runs, row.places, strict=True))
    glyphs = insert_spaces(_untangle_glyphs(glyphs) if _is_tangled(runs) else glyphs)
    if not glyphs:
        return None
    characters, starts, ends, members, indices = zip(*glyphs, strict=True)
    marks = bytearray(map(attrgetter("mark"), members))
    text, wide, at = "".join(characters), [], 0
    while (at := text.find(" ", at + 1)) > 0:
        if ends[at] - starts[at] > _WIDE_GAP * members[at].size:
            wide.append(at)
    return GlyphRow(text, starts, ends, members, indices, marks, baseline, row.size, wide)


def _concatenate_runs(runs: list[GlyphRun], baseline: float) -> GlyphRow:
    """Join the runs into a row, with a space in each gap between two runs that surely parts words."""
    text, marks = "", bytearray()
    lefts: list[float] = []
    rights: list[float] = []
    owners: list[GlyphRun] = []
    places: list[int] = []
    for run in runs:
        length, first = len(run.text), run.first
        own = range(first, first + length) if first >= 0 else [-1] * length
        if owners and run.lefts[0] > rights[-1] and are_words_apart(owners[-1], run):
            text += " "
            lefts.append(rights[-1])
            rights.append(run.lefts[0])
            places.append(-1)
            length += 1
        text += run.text
        lefts += run.lefts
        rights += run.rights
        places += own
        marks += run.mark.to_bytes() * length
        owners += [run] * length
    return GlyphRow(text, lefts, rights, owners, places, marks, baseline, max(map(_SIZE, runs)), [])


def _finish_plain_row(row: GlyphRow, size: float) -> bool:
    """Widen each space to the next word and drop those at the end, or return False if the row is not plain.

    This is the quick way for most rows, whose letters touch and whose spaces are single.
    """
    text = row.text.rstrip(" ")
    if (end := len(text)) < 2 or text[0] == " " or "  " in text:
        return False
    lefts, rights, wide = row.lefts, list(row.rights[:end]), []
    at, narrowest, widest = 0, 0.1 * size, _WIDE_GAP * size
    while (at := text.find(" ", at + 1)) > 0:
        left, right = lefts[at], lefts[at + 1]
        if rights[at] < left + narrowest or right < left + narrowest:
            return False
        rights[at] = right
        if right - left > widest and right - left > _WIDE_GAP * row.runs[at].size:
            wide.append(at)
    # No gap is wider than the Euclidean length of all, which is quick to find and mostly small.
    if not dist(lefts[1:end], rights[:-1]) < 0.99 * WORD_GAP * size:
        gaps = list(map(sub, lefts[1:end], rights))
        if not (min(gaps) > -0.2 * size and max(gaps) < WORD_GAP * size):
            return False
    if end < len(row.text):
        row.text, row.lefts, row.runs, row.marks = text, lefts[:end], row.runs[:end], row.marks[:end]
    row.rights, row.wide_spaces = rights, wide
    return True


def _is_tangled(runs: list[GlyphRun]) -> bool:
    """Tell whether runs overlap, or one jumps backwards."""
    edge = runs[0].lefts[0]
    for run in runs:
        if min(run.lefts) < max(edge, run.lefts[0]) - 0.3 * run.size:
            return True
        edge = max(run.rights)
        if edge > run.rights[-1] + 0.3 * run.size:
            return True
    return False


def _untangle_glyphs(glyphs: list[Glyph]) -> list[Glyph]:
    """Sort overlapping glyphs from left to right, and drop those that were drawn twice to look bold."""
    kept: list[Glyph] = []
    inked = (glyph for glyph in glyphs if glyph[0] != " " or glyph[2] > glyph[1])
    for glyph in sorted(inked, key=lambda glyph: glyph[1]):
        character, left, _, run, _ = glyph
        if not any(
            character == other[0] and run is not other[3] and left - other[1] < 0.1 * run.size
            for other in kept[-3:]
        ):
            kept.append(glyph)
    return _drop_filled_blanks(kept)


def _drop_filled_blanks(glyphs: list[Glyph]) -> list[Glyph]:
    """Drop the underscores that were written on. They are a line, and would part the letters."""
    written = [glyph for glyph in glyphs if glyph[0] not in "_ "]
    lefts = [glyph[1] for glyph in written]

    def is_written_on(glyph: Glyph) -> bool:
        last = bisect_left(lefts, glyph[2] - 0.1 * glyph[3].size) - 1
        return last >= 0 and written[last][2] > glyph[1] + 0.1 * glyph[3].size

    return [glyph for glyph in glyphs if glyph[0] != "_" or not is_written_on(glyph)]
