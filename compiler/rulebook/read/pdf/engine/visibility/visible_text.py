"""Cuts a page's runs down to the characters that show, and puts caveats on those that hardly do."""

import re
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

from msgspec.structs import replace

from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Box, UnreadPart
from rulebook.read.pdf.engine.objects.baseline_index import BaselineIndex
from rulebook.read.pdf.engine.objects.geometry import (
    PageFrame,
    area_of,
    contains,
    grow_box,
    matrix_between,
    overlaps,
    transform_box,
)
from rulebook.read.pdf.engine.objects.glyphs import SLANTED, GlyphRun, Glyphs, TextPage
from rulebook.read.pdf.engine.objects.scene import PAPER, UNCLIPPED, PaintedArea, are_alike
from rulebook.read.pdf.engine.visibility.glyph_inspector import (
    UNSEEN,
    GlyphInspector,
    GlyphVisibility,
    RunVisibilities,
)
from rulebook.read.pdf.engine.visibility.rendering import PageView
from rulebook.read.typography.number_caveats import make_caveat

_ILLEGIBLE, _TINY, _SMALL = 1.2, 2.5, 3.5  # points
_FAR_SMALLER = 0.35  # of the page's usual size
_LEAST_RECOGNISED = 8  # characters on a picture that is not the whole page
_LONGEST_NUMBER = 20  # runs
_BULLETS = " •▪■●·"
_SPACES = re.compile(" +")
_NUMBER = re.compile(r"[\d.,'’]+")
_CUT = (GlyphVisibility.PART, GlyphVisibility.LITTLE)
_CAVEATS: dict[GlyphVisibility, UnreadPart] = {
    GlyphVisibility.PART: make_caveat(say("some characters are partly covered or cut off")),
    GlyphVisibility.LITTLE: make_caveat(
        say("much of a digit, a number or a word is covered or cut off"), is_grave=True
    ),
    GlyphVisibility.FAINT: make_caveat(
        say("some characters are so faint or small that they can hardly be seen")
    ),
    GlyphVisibility.UNKNOWN: make_caveat(say("it is not certain that the page shows some characters")),
    GlyphVisibility.RECOGNISED: make_caveat(
        say("text that was recognised in a picture may be misread"), "scanned-page"
    ),
}
_BACKDROP = 0.2  # of the page: a picture this large that is painted first was made to be written on
_PALE = 3 * 170  # the sum of a colour's channels
_SLACK = 0.06  # ems: a character's box is wider than its shape


def keep_visible_text(glyphs: Glyphs, source: TextPage, view: PageView, upright: PageFrame) -> set[int]:
    """Remove the hidden characters from `glyphs`, and return the objects that have lost some."""
    runs = glyphs.runs
    visibilities = _find_tiny_runs(runs)
    maybe_hidden = _find_maybe_hidden(runs, view, upright)
    if not visibilities and not maybe_hidden:
        return set()
    inspector = GlyphInspector(source, view, upright)
    in_question = {index: run for index, run in enumerate(runs) if run.handle in maybe_hidden}
    # The words of a scan are as small as its print, and what lies there need not be rendered.
    if recognised := _find_ocr_text_of_scan(in_question, glyphs.count, inspector, view):
        glyphs.recognised = sum(len(runs[index].text) for index in recognised)
        in_question = {index: run for index, run in in_question.items() if index not in recognised}
        visibilities = {index: own for index, own in visibilities.items() if index not in recognised}
    for index in _find_ocr_text_of_pictures(in_question, inspector, view):
        visibilities[index] = [GlyphVisibility.RECOGNISED] * len(in_question.pop(index).text)
    for index, own in inspector.inspect(in_question).items():
        small = visibilities.get(index, own)
        visibilities[index] = [
            seen if seen in UNSEEN else other for seen, other in zip(own, small, strict=True)
        ]
    _spread_to_neighbours(runs, visibilities)
    glyphs.runs = [
        part for index, run in enumerate(runs) for part in _split_by_visibility(run, visibilities.get(index))
    ]
    return {
        runs[index].handle
        for index, own in visibilities.items()
        if any(visibility in UNSEEN for visibility in own)
    }


def _find_tiny_runs(runs: list[GlyphRun]) -> RunVisibilities:
    """Find the runs that are so small beside the page's usual print that a reader overlooks them.

    Small print alone does not count, since a sheet that is shrunk to fit its page can be enlarged.
    """
    small = [(index, run) for index, run in enumerate(runs) if run.size < _SMALL and run.text.strip(_BULLETS)]
    if not small:
        return {}
    sizes = sorted(run.size for run in runs if run.size >= _ILLEGIBLE for _ in run.text)
    limit = _FAR_SMALLER * sizes[3 * len(sizes) // 4] if sizes else 0
    return {
        index: [GlyphVisibility.HIDDEN if run.size < _TINY else GlyphVisibility.FAINT] * len(run.text)
        for index, run in small
        if run.size < max(_ILLEGIBLE, limit) and run.turns != SLANTED
    }


def _find_ocr_text_of_scan(
    runs: dict[int, GlyphRun], count: int, inspector: GlyphInspector, view: PageView
) -> set[int]:
    """Return the runs that are invisible or under a picture, if they are most of a scanned page's text."""
    scene = view.scene
    if not scene.is_picture(area_of(view.renderer.page_box)):
        return set()
    hidden = {index for index, run in runs.items() if not run.ink[3]}
    if _text_length(runs, hidden) <= count / 2:
        pictures = [(order, paint.box) for order, paint in enumerate(scene.paints) if paint.is_picture]
        under = {
            index: run
            for index, run in runs.items()
            if any(
                order >= scene.texts.get(run.handle, 0) and overlaps(box, inspector.body(run))
                for order, box in pictures
            )
        }
        # A watermark is a picture over the text, too.
        if _text_length(runs, set(under)) > count / 2:
            sample = dict(list(under.items())[:: 1 + len(under) // 5])
            visibilities = [visibility for own in inspector.inspect(sample).values() for visibility in own]
            hidden |= (
                set(under)
                if sum(visibility in UNSEEN for visibility in visibilities) > len(visibilities) / 2
                else set()
            )
    return hidden if _text_length(runs, hidden) > count / 2 else set()


def _find_ocr_text_of_pictures(
    runs: dict[int, GlyphRun], inspector: GlyphInspector, view: PageView
) -> set[int]:
    """Return the invisible runs on a scan that is only a part of its page."""
    invisible = {index: inspector.body(run) for index, run in runs.items() if not run.ink[3]}
    found: set[int] = set()
    for paint in view.scene.paints if invisible else ():
        if paint.is_picture:
            on_it = {index for index, body in invisible.items() if contains(paint.box, body, 2)}
            if (length := _text_length(runs, on_it)) >= _LEAST_RECOGNISED:
                # A letterhead is a picture too, but it is blank where the text is.
                inked = inspector.find_runs_on_ink({index: runs[index] for index in on_it})
                found |= on_it if _text_length(runs, inked) > length / 2 else set()
    return found


def _text_length(runs: dict[int, GlyphRun], chosen: set[int]) -> int:
    return sum(len(runs[index].text) for index in chosen)


def _spread_to_neighbours(runs: list[GlyphRun], visibilities: RunVisibilities) -> None:
    """Hide the spaces beside hidden text, and flag the digits that are left of a partly blotted number."""
    for index in [index for index, own in visibilities.items() if GlyphVisibility.BLOTTED in own]:
        for near in range(max(0, index - _LONGEST_NUMBER), min(len(runs), index + _LONGEST_NUMBER)):
            visibilities.setdefault(near, [GlyphVisibility.WHOLE] * len(runs[near].text))
    chains = groupby(
        enumerate(sorted(visibilities)), lambda pair: (pair[1] - pair[0], runs[pair[1]].baseline)
    )
    for _, chain in chains:
        places = [(index, at) for _, index in chain for at in range(len(runs[index].text))]
        own = [visibilities[index][at] for index, at in places]
        text = "".join(runs[index].text[at] for index, at in places)
        for start, end in map(re.Match.span, _SPACES.finditer(text)):
            if any(visibility in UNSEEN for visibility in own[max(0, start - 1) : end + 1]):
                own[start:end] = [GlyphVisibility.HIDDEN] * (end - start)
        for start, end in map(re.Match.span, _NUMBER.finditer(text)):
            if GlyphVisibility.BLOTTED in own[start:end]:
                left = zip(text[start:end], own[start:end], strict=True)
                own[start:end] = [
                    GlyphVisibility.LITTLE if c.isdigit() and visibility not in UNSEEN else visibility
                    for c, visibility in left
                ]
        for (index, at), visibility in zip(places, own, strict=True):
            visibilities[index][at] = visibility


def _split_by_visibility(run: GlyphRun, visibilities: list[GlyphVisibility] | None) -> Iterator[GlyphRun]:
    if visibilities is None:
        yield run
        return
    # A letter that the edge of a cell cuts needs no caveat. A word that is cut along its length does.
    if sum(visibility in _CUT for visibility in visibilities) <= 2:
        pairs = zip(run.text, visibilities, strict=True)
        visibilities = [
            GlyphVisibility.WHOLE if visibility in _CUT and character.isalpha() else visibility
            for character, visibility in pairs
        ]
    end = 0
    for visibility, members in groupby(visibilities):
        start, end = end, end + len(list(members))
        if visibility not in UNSEEN:
            yield run.part(start, end, _CAVEATS.get(visibility))


def _find_maybe_hidden(runs: list[GlyphRun], view: PageView, upright: PageFrame) -> set[int]:
    """Return the objects whose position or colour may hide them. On most pages there are none."""
    maybe_hidden = set()
    for turns in set(map(attrgetter("turns"), runs)) - {SLANTED}:
        own = [run for run in runs if run.turns == turns]
        maybe_hidden |= _find_maybe_hidden_in_frame(own, view, upright, PageFrame(upright.crop, turns))
    return maybe_hidden


def _find_maybe_hidden_in_frame(
    runs: list[GlyphRun], view: PageView, upright: PageFrame, frame: PageFrame
) -> set[int]:
    turn, scene, (width, height) = matrix_between(upright, frame), view.scene, frame.size
    paints = scene.paints
    if frame != upright:
        paints = [replace(paint, box=transform_box(turn, paint.box)) for paint in paints]
    inks = set(map(attrgetter("ink"), runs))
    pale = {ink for ink in inks if ink[3] < 255 or are_alike(ink, PAPER)}
    maybe_hidden, grounds = _find_overlaps(runs, paints, view)
    for run in runs:
        is_inside = run.lefts[0] > 0 and run.rights[-1] < width and run.size < run.baseline < height
        if is_inside and run.ink not in pale and run.handle not in scene.clippings:
            continue
        clipping = scene.clippings.get(run.handle, UNCLIPPED)
        body = grow_box(run.body, -_SLACK * run.size)
        if (
            clipping.is_masked
            or clipping.is_notched
            or not contains((0, 0, width, height), body)
            or (clipping.clip and not contains(transform_box(turn, clipping.clip), body))
            or (run.ink in pale and not _stands_out(run, body, grounds.get(run.handle)))
        ):
            maybe_hidden.add(run.handle)
    return maybe_hidden


def _find_overlaps(
    runs: list[GlyphRun], paints: list[PaintedArea], view: PageView
) -> tuple[set[int], dict[int, PaintedArea]]:
    """Return the objects that a paint may hide, and the last paint under each of the others."""
    maybe_hidden: set[int] = set()
    grounds: dict[int, PaintedArea] = {}
    if not paints:
        return maybe_hidden, grounds
    baselines, orders, backdrop = (
        BaselineIndex(runs),
        view.scene.texts,
        _BACKDROP * area_of(view.renderer.page_box),
    )
    for order, paint in enumerate(paints):
        is_backdrop = paint.is_picture and area_of(paint.box) > backdrop
        for run in baselines.touching(paint.box):
            if order < orders.get(run.handle, 0):
                grounds[run.handle] = paint
                if (
                    not are_alike(paint.ink, run.ink)
                    if paint.ink
                    else is_backdrop and sum(run.ink[:3]) < _PALE
                ):
                    continue
                if paint.ink and are_alike(run.ink, PAPER):
                    continue  # it is held against the last paint under it
            if overlaps(paint.box, grow_box(run.body, -_SLACK * run.size)):
                maybe_hidden.add(run.handle)
    return maybe_hidden, grounds


def _stands_out(run: GlyphRun, body: Box, ground: PaintedArea | None) -> bool:
    if not (ground and ground.ink and ground.is_solid and run.ink[3] == 255):
        return False
    return contains(ground.box, body) and not are_alike(ground.ink, run.ink)
