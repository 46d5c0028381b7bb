"""Measures in a rendering of the page how much of a character shows."""

from collections.abc import Iterator
from contextlib import nullcontext
from enum import Enum, auto

from pypdfium2 import raw

from rulebook.model.blocks import Box
from rulebook.read.pdf.engine import calls
from rulebook.read.pdf.engine.frames import Frame, around, between, grown, overlap, place_box
from rulebook.read.pdf.engine.glyphs import Run, TextPage
from rulebook.read.pdf.engine.patches import Patch, View, switched
from rulebook.read.pdf.engine.scene import PAPER, are_alike

_EM = 24  # pixels
_WHOLE, _HALF, _SLIVER = 0.75, 0.5, 0.15  # shares of a character's width or height


class Sight(Enum):
    """How much of a character shows."""

    WHOLE = auto()
    PART = auto()
    LITTLE = auto()
    FAINT = auto()
    UNKNOWN = auto()
    RECOGNISED = auto()
    HIDDEN = auto()
    BLOTTED = auto()  # hidden by something that can itself be seen


UNSEEN = (Sight.HIDDEN, Sight.BLOTTED)
Sights = dict[int, list[Sight]]  # for each character of a run, by the run's place in its list


class Inspector:
    def __init__(self, source: TextPage, view: View, upright: Frame) -> None:
        self._source, self._view = source, view
        self._turns = [between(Frame(upright.crop, turns), upright) for turns in range(4)]

    def body(self, run: Run) -> Box:
        return place_box(self._turns[run.turns], run.body)

    def inspect(self, runs: dict[int, Run]) -> Sights:
        """Return the visibility of each character of the runs. A space counts as whole."""
        visibilities = {index: [Sight.WHOLE] * len(run.text) for index, run in runs.items()}
        inked = {index: run for index, run in runs.items() if run.text.strip(" ")}
        with switched((run.handle for run in inked.values()), on=False):
            for batch in _batches(inked):
                visibilities |= self._inspect_batch(batch)
        return visibilities

    def find_runs_on_ink(self, runs: dict[int, Run]) -> set[int]:
        """Return the runs at whose place the page is not blank, even without any text."""
        bodies = {index: self.body(run) for index, run in runs.items()}
        if self._view.renderer.is_spent:
            return set(runs)
        with switched(self._view.scene.texts, on=False):
            patch = self._view.renderer.compare(around(bodies.values()), 1.5, nullcontext())
        return {index for index, body in bodies.items() if not patch.colour_at(body)}

    def _inspect_batch(self, batch: dict[int, Run]) -> Sights:
        renderer, size = self._view.renderer, min(run.size for run in batch.values())
        if renderer.is_spent:
            return {index: [Sight.UNKNOWN] * len(run.text) for index, run in batch.items()}
        box = around(grown(self.body(run), 0.35 * run.size) for run in batch.values())
        patch = renderer.compare(box, _EM / size, switched((run.handle for run in batch.values()), on=True))
        return {
            index: [self._inspect_character(run, at, patch) for at in range(len(run.text))]
            for index, run in batch.items()
        }

    def _inspect_character(self, run: Run, at: int, patch: Patch) -> Sight:
        if run.text[at] in " \u200b":
            return Sight.WHOLE
        box = place_box(self._turns[run.turns], self._source.ink_box(run.first + at, run.turns))
        share, is_clear = patch.share_shown(box)
        if share < _SLIVER:
            return self._classify_unseen(run, box, patch)
        if not is_clear:
            return Sight.FAINT
        if share >= _WHOLE or not run.text[at].isalnum():
            return Sight.WHOLE
        return Sight.PART if share >= _HALF else Sight.LITTLE

    def _classify_unseen(self, run: Run, box: Box, patch: Patch) -> Sight:
        colour = patch.colour_at(box)
        if colour and are_alike(colour, PAPER):
            return Sight.HIDDEN
        scene = self._view.scene
        order = scene.texts.get(run.handle, 0)
        covers = [paint for paint in scene.paints[order:] if overlap(paint.box, box)]
        if covers and not colour and calls.text_mode(run.handle) == raw.FPDF_TEXTRENDERMODE_CLIP:
            return Sight.UNKNOWN  # its shape is the window through which a later paint shows
        grounds = [
            PAPER,
            *(paint.ink for paint in scene.paints[:order] if paint.ink and overlap(paint.box, box)),
        ]
        is_erased = all(cover.ink and any(are_alike(cover.ink, ink) for ink in grounds) for cover in covers)
        return Sight.HIDDEN if is_erased else Sight.BLOTTED


def _batches(runs: dict[int, Run]) -> Iterator[dict[int, Run]]:
    """Group the runs that follow each other on a line. They share no pixels, and so can share a patch."""
    batch: dict[int, Run] = {}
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
