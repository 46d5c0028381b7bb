"""Finds fractions that are set with one number above the other, and puts them on the line as "1/32"."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.phrase import say
from rulebook.read.pdf.engine.objects.glyphs import GlyphRun
from rulebook.read.pdf.engine.visibility.drawings import Drawings
from rulebook.read.pdf.messages import RuleLine
from rulebook.read.typography.number_caveats import make_caveat

_IN_A_LINE = make_caveat(say("two numbers, one above the other, have been read as a fraction"))
_ALONE = make_caveat(say("two numbers, one above the other, may be a fraction"), is_grave=True)
_AXIS = 0.28  # ems: how far a fraction's bar lies above the baseline
_USUAL_DENOMINATORS = frozenset(map(str, (2, 3, 4, 8, 16, 32, 64, 128, 256)))


class _Number(Struct):
    runs: list[GlyphRun]
    left: float
    right: float
    baseline: float
    size: float

    @property
    def digits(self) -> str:
        return "".join(run.text.strip() for run in self.runs)


def unstack_fractions(runs: list[GlyphRun], drawings: Drawings) -> list[GlyphRun]:
    """Return the runs with each fraction as one run. Its bar, which is no underline, leaves `drawings`."""
    fractions: dict[int, GlyphRun | None] = {}
    for pair in _find_number_pairs(runs) if drawings.horizontals else ():
        upper, lower = pair if pair[0].baseline < pair[1].baseline else pair[::-1]
        if id(pair[0].runs[0]) in fractions or not (bar := _find_fraction_bar(upper, lower, drawings)):
            continue
        if fraction := _make_fraction_run(upper, lower, bar, runs):
            drawings.horizontals.remove(bar)
            fractions |= dict.fromkeys(map(id, upper.runs + lower.runs))
            fractions[id(upper.runs[0])] = fraction
    return [kept for run in runs if (kept := fractions.get(id(run), run))] if fractions else runs


def _find_number_pairs(runs: list[GlyphRun]) -> Iterator[tuple[_Number, _Number]]:
    """Yield the pairs of numbers that are drawn on their own, one directly after the other."""
    numbers: list[_Number] = []
    for run in runs:
        if not (digits := run.text.rstrip()).isdecimal():
            if numbers:
                yield from pairwise(numbers)
                numbers = []
            continue
        left, right, last = run.lefts[0], run.rights[len(digits) - 1], numbers[-1] if numbers else None
        if last and run.baseline == last.baseline and abs(left - last.right) < 0.1 * run.size:
            last.runs.append(run)
            last.right = right
        else:
            numbers.append(_Number([run], left, right, run.baseline, run.size))
    yield from pairwise(numbers)


def _find_fraction_bar(upper: _Number, lower: _Number, drawings: Drawings) -> RuleLine | None:
    """Find a line between two centred numbers that is as wide as they are, and is no rule of a table."""
    size = upper.size
    if not 0.7 * size < lower.baseline - upper.baseline < 2 * size:
        return None
    if abs(upper.left + upper.right - lower.left - lower.right) > 0.3 * size:
        return None
    left, right = min(upper.left, lower.left), max(upper.right, lower.right)
    first, last = (
        bisect_left(drawings.horizontals, y, key=attrgetter("at"))
        for y in (upper.baseline, lower.baseline - 0.5 * size)
    )
    for line in drawings.horizontals[first:last]:
        if -0.15 * size < left - line.start < 0.4 * size and -0.15 * size < line.end - right < 0.4 * size:
            return None if drawings.has_vertical(line.start - 1.2, line.start + 1.2, line.at) else line
    return None


def _make_fraction_run(
    upper: _Number, lower: _Number, bar: RuleLine, runs: list[GlyphRun]
) -> GlyphRun | None:
    beside = next((run for run in runs if _stands_beside(run, bar, upper, lower)), None)
    # With no text beside it, it looks much like an underlined number above another.
    is_likely = (
        lower.digits in _USUAL_DENOMINATORS
        and len(upper.digits) < 4
        and int(upper.digits) < int(lower.digits)
    )
    if not beside and not is_likely:
        return None
    size = beside.size if beside else upper.size
    text = f" {upper.digits}/{lower.digits}"
    # The space keeps the numerator from a whole number before it.
    width = bar.end - bar.start
    edges = [bar.start + width * (0.3 + 0.7 * at / (len(text) - 1)) for at in range(len(text))]
    return replace(
        upper.runs[0],
        text=text,
        lefts=[bar.start, *edges[:-1]],
        rights=edges,
        baseline=beside.baseline if beside else bar.at + _AXIS * size,
        size=size,
        first=-1,
        caveat=_IN_A_LINE if beside else _ALONE,
    )


def _stands_beside(run: GlyphRun, bar: RuleLine, upper: _Number, lower: _Number) -> bool:
    distance = max(run.lefts[0] - bar.end, bar.start - run.rights[-1]) / run.size
    return (
        -0.15 < distance < 0.7
        and 0.1 < (run.baseline - bar.at) / run.size < 0.55
        and upper.baseline < run.baseline < lower.baseline - 0.1 * run.size
    )
