"""Aligns a redline's two sides into one sequence of context, changes and omissions."""

from collections.abc import Iterator
from typing import NamedTuple

from rulebook.align.segments import Segment, Sort, match_traced, segments_of
from rulebook.model.provision import Wording
from rulebook.model.status import Language


class Line(NamedTuple):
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
        return self.old or self.new or self.omission or Segment(Sort.OMISSION)


def lines_of(old: Wording | None, new: Wording, language: Language) -> list[Line]:
    """Return the lines of one provision's redline. `old` is None where the copy does not tell it."""
    after = segments_of(new.parts, language)
    if old is None or old is new:
        return [Line(omission=s) if s.sort is Sort.OMISSION else Line(s, s) for s in after]
    before = segments_of(old.parts, language)
    lines: list[Line] = []
    done = (0, 0)
    for at, was in (*sorted(match_traced(before, after).old_of.items()), (len(after), len(before))):
        if was >= done[0]:
            lines += _replacement(before[done[0] : was], after[done[1] : at])
            lines += [Line(before[was], after[at])] if at < len(after) else []
            done = was + 1, at + 1
    return lines


def _replacement(struck: list[Segment], inserted: list[Segment]) -> Iterator[Line]:
    """Yield the lines of a replacement, whose two sides have the same omissions.

    Text before the first omission or after the last keeps its place.
    """
    omission = next((s for s in (*inserted, *struck) if s.sort is Sort.OMISSION), None)
    olds, news = (_between_omissions(side) for side in (struck, inserted))
    runs = [[Line(old=s) for s in olds[0]] + [Line(new=s) for s in news[0]]]
    gone = [[Line(old=s) for s in run] for run in olds[1:-1]]
    come = [[Line(new=s) for s in run] for run in news[1:-1]]
    # An inserted sentence takes the place of a struck one. A row may belong to another group.
    is_recast = len(gone) == len(come) and all(s.sort is not Sort.ROW for s in (*struck, *inserted))
    runs += [a + b for a, b in zip(gone, come, strict=True)] if is_recast else gone + come
    if omission:
        runs.append([Line(old=s) for s in olds[-1] if olds[1:]] + [Line(new=s) for s in news[-1] if news[1:]])
    gaps = [s for s in inserted if s.sort is Sort.OMISSION] or [omission or Segment(Sort.OMISSION)]
    for index, run in enumerate(runs):
        if index:
            yield Line(omission=gaps[-1 if index == len(runs) - 1 else 0])
        yield from run


def _between_omissions(segments: list[Segment]) -> list[list[Segment]]:
    runs: list[list[Segment]] = [[]]
    for segment in segments:
        if segment.sort is not Sort.OMISSION:
            runs[-1].append(segment)
        elif runs[-1] or len(runs) == 1:
            runs.append([])
    return runs
