"""Handles what shares its place with a page's text: an upright watermark, or a picture within a line."""

from collections import defaultdict
from operator import attrgetter

from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Box
from rulebook.read.pdf.engine.objects.baseline_index import BaselineIndex
from rulebook.read.pdf.engine.objects.geometry import bounding_box, grow_box
from rulebook.read.pdf.engine.objects.glyphs import SLANTED, GlyphRun, Glyphs
from rulebook.read.pdf.engine.objects.scene import Scene, is_line
from rulebook.read.typography.number_caveats import make_caveat

_SMALLEST_WATERMARK = 28  # points
_FAR_LARGER = 2.5  # than the text that it crosses
_FEWEST_CROSSED = 3  # characters: more than a raised mark
_HIGHEST_PICTURE, _NEAR = 3, 0.8  # ems
_PICTURED = make_caveat(say("a picture stands in a line of text, and may show a figure or a sign"))


def leave_out_watermarks(glyphs: Glyphs) -> None:
    """Mark very large words that run across other text as slanted, so that no row takes them in."""
    lines: dict[tuple[int, int], list[GlyphRun]] = defaultdict(list)
    for run in glyphs.runs:
        if run.size >= _SMALLEST_WATERMARK and run.turns == glyphs.turns:
            lines[round(run.baseline), round(run.size)].append(run)
    if not lines:
        return
    baselines = BaselineIndex([run for run in glyphs.runs if run.turns == glyphs.turns])
    for line in lines.values():
        has_words = any(character.isalpha() for run in line for character in run.text)
        if has_words and _count_crossed(line, baselines) >= _FEWEST_CROSSED:
            for run in line:
                run.turns = SLANTED


def _count_crossed(line: list[GlyphRun], baselines: BaselineIndex[GlyphRun]) -> int:
    """Count the far smaller characters that lie within the line."""
    left, top, right, bottom = bounding_box(run.body for run in line)
    return sum(
        left < start < right and character != " "
        for run in baselines.between(top, bottom)
        if _FAR_LARGER * run.size < line[0].size
        for character, start in zip(run.text, run.lefts, strict=True)
    )


def flag_text_after_pictures(glyphs: Glyphs, scene: Scene) -> None:
    """Flag the character after a picture with text close on both sides, unlike a bullet or logo."""
    boxes = [paint.box for paint in scene.paints if paint.is_picture and not is_line(paint.box)]
    if not boxes:
        return
    baselines = BaselineIndex([run for run in glyphs.runs if run.turns == glyphs.turns])
    places: dict[int, list[int]] = defaultdict(list)
    for box in boxes:
        if box[3] - box[1] < _HIGHEST_PICTURE * baselines.largest_size and (
            found := _find_character_after(box, baselines)
        ):
            places[id(found[0])].append(found[1])
    if places:
        glyphs.runs = [
            part for run in glyphs.runs for part in run.with_caveat(places.get(id(run), ()), _PICTURED)
        ]


def _find_character_after(box: Box, baselines: BaselineIndex[GlyphRun]) -> tuple[GlyphRun, int] | None:
    """Return the run and the place of the character that follows a picture in the middle of a line."""
    left, top, right, bottom = box
    near = [
        (run, at)
        for run in sorted(baselines.touching(grow_box(box, baselines.largest_size)), key=attrgetter("lefts"))
        if top < run.baseline - 0.3 * run.size < bottom < top + _HIGHEST_PICTURE * run.size
        for at, character in enumerate(run.text)
        if character != " "
        and left - _NEAR * run.size < run.rights[at]
        and run.lefts[at] < right + _NEAR * run.size
    ]
    before = [(run, at) for run, at in near if run.rights[at] < left + 1]
    after = [(run, at) for run, at in near if run.lefts[at] > right - 1]
    return after[0] if before and after and len(before) + len(after) == len(near) else None
