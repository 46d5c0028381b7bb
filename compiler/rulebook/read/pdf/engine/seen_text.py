"""Cuts a page's runs to the characters that show, and doubts those that may not."""

import re
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

from rulebook.model.blocks import Box, UnreadPart
from rulebook.model.phrase import say
from rulebook.read.digits import unsure
from rulebook.read.pdf.engine.frames import Frame, area_of, between, grown, holds, overlap, place_box
from rulebook.read.pdf.engine.glyphs import SLANTED, Glyphs, Run, TextPage
from rulebook.read.pdf.engine.levels import Levels
from rulebook.read.pdf.engine.patches import View
from rulebook.read.pdf.engine.scene import PAPER, PLAIN, Paint, are_alike
from rulebook.read.pdf.engine.sights import UNSEEN, Inspector, Sight, Sights

_SPECK, _TINY, _SMALL = 1.2, 2.5, 3.5  # points
_FAR_SMALLER = 0.35  # of the page's usual size
_LEAST_RECOGNISED = 8  # characters on a picture that is not the whole page
_LONGEST_NUMBER = 20  # runs
_BULLETS = " •▪■●·"
_SPACES = re.compile(" +")
_NUMBER = re.compile(r"[\d.,'’]+")
_CUT = (Sight.PART, Sight.LITTLE)
_DOUBTS: dict[Sight, UnreadPart] = {
    Sight.PART: unsure("unsure-reading", say("some characters are partly covered or cut off")),
    Sight.LITTLE: unsure(
        "unsure-reading", say("much of a digit, a number or a word is covered or cut off"), True
    ),
    Sight.FAINT: unsure(
        "unsure-reading", say("some characters are so faint or small that they can hardly be seen")
    ),
    Sight.UNKNOWN: unsure("unsure-reading", say("it is not certain that the page shows some characters")),
    Sight.RECOGNISED: unsure("scanned-page", say("text that was recognised in a picture may be misread")),
}
_BACKDROP = 0.2  # of the page: a picture this large that is painted first was made to be written on
_PALE = 3 * 170  # the sum of a colour's channels
_SLACK = 0.06  # ems: a character's box is wider than its shape


def keep_shown(glyphs: Glyphs, source: TextPage, view: View, upright: Frame) -> set[int]:
    """Return the objects that have lost characters."""
    runs = glyphs.runs
    sights = _too_small(runs)
    suspects = find_suspects(runs, view, upright)
    if not sights and not suspects:
        return set()
    inspector = Inspector(source, view, upright)
    in_question = {index: run for index, run in enumerate(runs) if run.drawn in suspects}
    # The words of a scan are as small as its print, and what lies there need not be rendered.
    if recognised := _hidden_text_of_scan(in_question, glyphs.count, inspector, view):
        glyphs.recognised = sum(len(runs[index].text) for index in recognised)
        in_question = {index: run for index, run in in_question.items() if index not in recognised}
        sights = {index: own for index, own in sights.items() if index not in recognised}
    for index in _hidden_text_of_pictures(in_question, inspector, view):
        sights[index] = [Sight.RECOGNISED] * len(in_question.pop(index).text)
    for index, own in inspector.inspect(in_question).items():
        small = sights.get(index, own)
        sights[index] = [seen if seen in UNSEEN else other for seen, other in zip(own, small, strict=True)]
    _settle_neighbours(runs, sights)
    glyphs.runs = [part for index, run in enumerate(runs) for part in _parts(run, sights.get(index))]
    return {runs[index].drawn for index, own in sights.items() if any(sight in UNSEEN for sight in own)}


def _too_small(runs: list[Run]) -> Sights:
    """A sheet that is shrunk to fit its page can be enlarged. A speck among ordinary print is overlooked."""
    small = [(index, run) for index, run in enumerate(runs) if run.size < _SMALL and run.text.strip(_BULLETS)]
    if not small:
        return {}
    sizes = sorted(run.size for run in runs if run.size >= _SPECK for _ in run.text)
    limit = _FAR_SMALLER * sizes[3 * len(sizes) // 4] if sizes else 0
    return {
        index: [Sight.HIDDEN if run.size < _TINY else Sight.FAINT] * len(run.text)
        for index, run in small
        if run.size < max(_SPECK, limit) and run.turns != SLANTED
    }


def _hidden_text_of_scan(runs: dict[int, Run], count: int, inspector: Inspector, view: View) -> set[int]:
    """The runs that are invisible or under the picture, if they are most of a page that is a picture."""
    scene = view.scene
    if not scene.is_picture(area_of(view.camera.sheet)):
        return set()
    hidden = {index for index, run in runs.items() if not run.ink[3]}
    if _length(runs, hidden) <= count / 2:
        pictures = [(order, paint.box) for order, paint in enumerate(scene.paints) if paint.is_picture]
        under = {
            index: run
            for index, run in runs.items()
            if any(
                order >= scene.texts.get(run.drawn, 0) and overlap(box, inspector.body(run))
                for order, box in pictures
            )
        }
        # A watermark is a picture over the text, too.
        if _length(runs, set(under)) > count / 2:
            sample = dict(list(under.items())[:: 1 + len(under) // 5])
            sights = [sight for own in inspector.inspect(sample).values() for sight in own]
            hidden |= set(under) if sum(sight in UNSEEN for sight in sights) > len(sights) / 2 else set()
    return hidden if _length(runs, hidden) > count / 2 else set()


def _hidden_text_of_pictures(runs: dict[int, Run], inspector: Inspector, view: View) -> set[int]:
    """The invisible runs on a scan that is only a part of its page."""
    invisible = {index: inspector.body(run) for index, run in runs.items() if not run.ink[3]}
    found: set[int] = set()
    for paint in view.scene.paints if invisible else ():
        if paint.is_picture:
            on_it = {index for index, body in invisible.items() if holds(paint.box, body, 2)}
            if (length := _length(runs, on_it)) >= _LEAST_RECOGNISED:
                # A letterhead is a picture too, but it is blank where the text is.
                inked = inspector.on_ink({index: runs[index] for index in on_it})
                found |= on_it if _length(runs, inked) > length / 2 else set()
    return found


def _length(runs: dict[int, Run], chosen: set[int]) -> int:
    return sum(len(runs[index].text) for index in chosen)


def _settle_neighbours(runs: list[Run], sights: Sights) -> None:
    """A space goes with the hidden text beside it. What a blot leaves of a number is not the number."""
    for index in [index for index, own in sights.items() if Sight.BLOTTED in own]:
        for near in range(max(0, index - _LONGEST_NUMBER), min(len(runs), index + _LONGEST_NUMBER)):
            sights.setdefault(near, [Sight.WHOLE] * len(runs[near].text))
    chains = groupby(enumerate(sorted(sights)), lambda pair: (pair[1] - pair[0], runs[pair[1]].baseline))
    for _, chain in chains:
        places = [(index, at) for _, index in chain for at in range(len(runs[index].text))]
        own = [sights[index][at] for index, at in places]
        text = "".join(runs[index].text[at] for index, at in places)
        for start, end in map(re.Match.span, _SPACES.finditer(text)):
            if any(sight in UNSEEN for sight in own[max(0, start - 1) : end + 1]):
                own[start:end] = [Sight.HIDDEN] * (end - start)
        for start, end in map(re.Match.span, _NUMBER.finditer(text)):
            if Sight.BLOTTED in own[start:end]:
                left = zip(text[start:end], own[start:end], strict=True)
                own[start:end] = [
                    Sight.LITTLE if c.isdigit() and sight not in UNSEEN else sight for c, sight in left
                ]
        for (index, at), sight in zip(places, own, strict=True):
            sights[index][at] = sight


def _parts(run: Run, sights: list[Sight] | None) -> Iterator[Run]:
    if sights is None:
        yield run
        return
    # A letter that the edge of a cell cuts is no cause for doubt; a word that is cut along its length is.
    if sum(sight in _CUT for sight in sights) <= 2:
        pairs = zip(run.text, sights, strict=True)
        sights = [
            Sight.WHOLE if sight in _CUT and character.isalpha() else sight for character, sight in pairs
        ]
    end = 0
    for sight, members in groupby(sights):
        start, end = end, end + len(list(members))
        if sight not in UNSEEN:
            yield run.part(start, end, _DOUBTS.get(sight))


def find_suspects(runs: list[Run], view: View, upright: Frame) -> set[int]:
    """The objects of the runs that only rendering can clear."""
    suspects = set()
    for turns in set(map(attrgetter("turns"), runs)) - {SLANTED}:
        own = [run for run in runs if run.turns == turns]
        suspects |= _suspects(own, view, upright, Frame(upright.crop, turns))
    return suspects


def _suspects(runs: list[Run], view: View, upright: Frame, frame: Frame) -> set[int]:
    turn, scene, (width, height) = between(upright, frame), view.scene, frame.size
    paints = scene.paints
    if frame != upright:
        paints = [paint._replace(box=place_box(turn, paint.box)) for paint in paints]
    inks = set(map(attrgetter("ink"), runs))
    pale = {ink for ink in inks if ink[3] < 255 or are_alike(ink, PAPER)}
    suspects, grounds = _meetings(runs, paints, view)
    for run in runs:
        is_inside = run.lefts[0] > 0 and run.rights[-1] < width and run.size < run.baseline < height
        if is_inside and run.ink not in pale and run.drawn not in scene.settings:
            continue
        clip, is_veiled, is_notched = scene.settings.get(run.drawn, PLAIN)
        body = grown(run.body, -_SLACK * run.size)
        if (
            is_veiled
            or is_notched
            or not holds((0, 0, width, height), body)
            or (clip and not holds(place_box(turn, clip), body))
            or (run.ink in pale and not _stands_out(run, body, grounds.get(run.drawn)))
        ):
            suspects.add(run.drawn)
    return suspects


def _meetings(runs: list[Run], paints: list[Paint], view: View) -> tuple[set[int], dict[int, Paint]]:
    """The objects that a paint may hide, and the last paint under each of the others."""
    suspects: set[int] = set()
    grounds: dict[int, Paint] = {}
    if not paints:
        return suspects, grounds
    levels, orders, backdrop = Levels(runs), view.scene.texts, _BACKDROP * area_of(view.camera.sheet)
    for order, paint in enumerate(paints):
        is_backdrop = paint.is_picture and area_of(paint.box) > backdrop
        for run in levels.touching(paint.box):
            if order < orders.get(run.drawn, 0):
                grounds[run.drawn] = paint
                if (
                    not are_alike(paint.ink, run.ink)
                    if paint.ink
                    else is_backdrop and sum(run.ink[:3]) < _PALE
                ):
                    continue
                if paint.ink and are_alike(run.ink, PAPER):
                    continue  # it is held against the last paint under it
            if overlap(paint.box, grown(run.body, -_SLACK * run.size)):
                suspects.add(run.drawn)
    return suspects, grounds


def _stands_out(run: Run, body: Box, ground: Paint | None) -> bool:
    if not (ground and ground.ink and ground.is_solid and run.ink[3] == 255):
        return False
    return holds(ground.box, body) and not are_alike(ground.ink, run.ink)
