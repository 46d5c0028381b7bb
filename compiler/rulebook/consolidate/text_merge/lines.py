"""Aligns a redline's two sides into one sequence of context, changes and omissions."""

from collections.abc import Iterator
from typing import NamedTuple

from rulebook.align.wordings.segments import Segment, SegmentSort, match_traced, split_segments
from rulebook.model.provisions.provision import Wording
from rulebook.model.status import Language


class RedlineLine(NamedTuple):
    """One step of the redline: context, a change, a deletion, an insertion, or with neither an omission."""

    old: Segment | None = None
    new: Segment | None = None
    omission: Segment | None = None

    @property
    def inserts(self) -> bool:
        return self.old is None and self.omission is None

    @property
    def is_marked(self) -> bool:
        return not (self.old and self.new and self.old.text == self.new.text)

    @property
    def segment(self) -> Segment:
        """The side that the base may have: the old one, if there is one."""
        return self.old or self.new or self.omission or Segment(SegmentSort.OMISSION)


def align_sides(old: Wording | None, new: Wording, language: Language) -> list[RedlineLine]:
    """Return the lines of one provision's redline. `old` is None where the copy does not tell it."""
    after = split_segments(new.parts, language)
    if old is None or old is new:
        return [
            RedlineLine(omission=s) if s.sort is SegmentSort.OMISSION else RedlineLine(s, s) for s in after
        ]
    before = split_segments(old.parts, language)
    lines: list[RedlineLine] = []
    done = (0, 0)
    for at, was in (*sorted(match_traced(before, after).old_of.items()), (len(after), len(before))):
        if was >= done[0]:
            lines += _interleave(before[done[0] : was], after[done[1] : at])
            lines += [RedlineLine(before[was], after[at])] if at < len(after) else []
            done = was + 1, at + 1
    return lines


def _interleave(struck: list[Segment], inserted: list[Segment]) -> Iterator[RedlineLine]:
    """Yield the lines of a replacement, whose two sides have the same omissions.

    Text before the first omission or after the last keeps its place.
    """
    omission = next((s for s in (*inserted, *struck) if s.sort is SegmentSort.OMISSION), None)
    olds, news = (_split_at_omissions(side) for side in (struck, inserted))
    runs = [[RedlineLine(old=s) for s in olds[0]] + [RedlineLine(new=s) for s in news[0]]]
    gone = [[RedlineLine(old=s) for s in run] for run in olds[1:-1]]
    come = [[RedlineLine(new=s) for s in run] for run in news[1:-1]]
    # An inserted sentence takes the place of a struck one. A row may belong to another group.
    is_recast = len(gone) == len(come) and all(s.sort is not SegmentSort.ROW for s in (*struck, *inserted))
    runs += [a + b for a, b in zip(gone, come, strict=True)] if is_recast else gone + come
    if omission:
        runs.append(
            [RedlineLine(old=s) for s in olds[-1] if olds[1:]]
            + [RedlineLine(new=s) for s in news[-1] if news[1:]]
        )
    gaps = [s for s in inserted if s.sort is SegmentSort.OMISSION] or [
        omission or Segment(SegmentSort.OMISSION)
    ]
    for index, run in enumerate(runs):
        if index:
            yield RedlineLine(omission=gaps[-1 if index == len(runs) - 1 else 0])
        yield from run


def _split_at_omissions(segments: list[Segment]) -> list[list[Segment]]:
    runs: list[list[Segment]] = [[]]
    for segment in segments:
        if segment.sort is not SegmentSort.OMISSION:
            runs[-1].append(segment)
        elif runs[-1] or len(runs) == 1:
            runs.append([])
    return runs
