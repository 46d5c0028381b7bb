"""Measures in a rendering of the page how much of a character shows."""

from collections.abc import Iterator
from contextlib import nullcontext
from enum import Enum, auto

from pypdfium2 import raw

from rulebook.model.reading.blocks import Box
from rulebook.read.pdf.engine.objects import calls
from rulebook.read.pdf.engine.objects.geometry import (
    PageFrame,
    bounding_box,
    grow_box,
    matrix_between,
    overlaps,
    transform_box,
)
from rulebook.read.pdf.engine.objects.glyphs import GlyphRun, TextPage
from rulebook.read.pdf.engine.objects.scene import PAPER, are_alike
from rulebook.read.pdf.engine.visibility.rendering import PageView, RenderedPatch, switch_objects

_EM = 24  # pixels
_WHOLE, _HALF, _SLIVER = 0.75, 0.5, 0.15  # shares of a character's width or height


class GlyphVisibility(Enum):
    """How much of a character shows."""

    WHOLE = auto()
    PART = auto()
    LITTLE = auto()
    FAINT = auto()
    UNKNOWN = auto()
    RECOGNISED = auto()
    HIDDEN = auto()
    BLOTTED = auto()  # hidden by something that can itself be seen


UNSEEN = (GlyphVisibility.HIDDEN, GlyphVisibility.BLOTTED)
RunVisibilities = dict[
    int, list[GlyphVisibility]
]  # for each character of a run, by the run's place in its list


class GlyphInspector:
    def __init__(self, source: TextPage, view: PageView, upright: PageFrame) -> None:
        self._source, self._view = source, view
        self._turns = [matrix_between(PageFrame(upright.crop, turns), upright) for turns in range(4)]

    def body(self, run: GlyphRun) -> Box:
        return transform_box(self._turns[run.turns], run.body)

    def inspect(self, runs: dict[int, GlyphRun]) -> RunVisibilities:
        """Return the visibility of each character of the runs. A space counts as whole."""
        visibilities = {index: [GlyphVisibility.WHOLE] * len(run.text) for index, run in runs.items()}
        inked = {index: run for index, run in runs.items() if run.text.strip(" ")}
        with switch_objects((run.handle for run in inked.values()), on=False):
            for batch in _batch_runs(inked):
                visibilities |= self._inspect_batch(batch)
        return visibilities

    def find_runs_on_ink(self, runs: dict[int, GlyphRun]) -> set[int]:
        """Return the runs at whose place the page is not blank, even without any text."""
        bodies = {index: self.body(run) for index, run in runs.items()}
        if self._view.renderer.is_spent:
            return set(runs)
        with switch_objects(self._view.scene.texts, on=False):
            patch = self._view.renderer.compare(bounding_box(bodies.values()), 1.5, nullcontext())
        return {index for index, body in bodies.items() if not patch.colour_at(body)}

    def _inspect_batch(self, batch: dict[int, GlyphRun]) -> RunVisibilities:
        renderer, size = self._view.renderer, min(run.size for run in batch.values())
        if renderer.is_spent:
            return {index: [GlyphVisibility.UNKNOWN] * len(run.text) for index, run in batch.items()}
        box = bounding_box(grow_box(self.body(run), 0.35 * run.size) for run in batch.values())
        patch = renderer.compare(
            box, _EM / size, switch_objects((run.handle for run in batch.values()), on=True)
        )
        return {
            index: [self._inspect_character(run, at, patch) for at in range(len(run.text))]
            for index, run in batch.items()
        }

    def _inspect_character(self, run: GlyphRun, at: int, patch: RenderedPatch) -> GlyphVisibility:
        if run.text[at] in " \u200b":
            return GlyphVisibility.WHOLE
        box = transform_box(self._turns[run.turns], self._source.ink_box(run.first + at, run.turns))
        share, is_clear = patch.share_shown(box)
        if share < _SLIVER:
            return self._classify_unseen(run, box, patch)
        if not is_clear:
            return GlyphVisibility.FAINT
        if share >= _WHOLE or not run.text[at].isalnum():
            return GlyphVisibility.WHOLE
        return GlyphVisibility.PART if share >= _HALF else GlyphVisibility.LITTLE

    def _classify_unseen(self, run: GlyphRun, box: Box, patch: RenderedPatch) -> GlyphVisibility:
        colour = patch.colour_at(box)
        if colour and are_alike(colour, PAPER):
            return GlyphVisibility.HIDDEN
        scene = self._view.scene
        order = scene.texts.get(run.handle, 0)
        covers = [paint for paint in scene.paints[order:] if overlaps(paint.box, box)]
        mode = calls.text_mode(calls.pointer_to(run.handle))
        if covers and not colour and mode == raw.FPDF_TEXTRENDERMODE_CLIP:
            return GlyphVisibility.UNKNOWN  # its shape is the window through which a later paint shows
        grounds = [
            PAPER,
            *(paint.ink for paint in scene.paints[:order] if paint.ink and overlaps(paint.box, box)),
        ]
        is_erased = all(cover.ink and any(are_alike(cover.ink, ink) for ink in grounds) for cover in covers)
        return GlyphVisibility.HIDDEN if is_erased else GlyphVisibility.BLOTTED


def _batch_runs(runs: dict[int, GlyphRun]) -> Iterator[dict[int, GlyphRun]]:
    """Group the runs that follow each other on a line. They share no pixels, and so can share a patch."""
    batch: dict[int, GlyphRun] = {}
    last = None
    for index, run in runs.items():
        if last and not (
            run.turns == last.turns
            and abs(run.baseline - last.baseline) < 0.5 * run.size
            and run.body[0] > last.body[2] - 0.15 * run.size
        ):
            yield batch
            batch = {}
        batch[index] = last = run
    if batch:
        yield batch
