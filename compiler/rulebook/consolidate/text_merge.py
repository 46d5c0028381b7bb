"""The three-way merge of one provision's text: the base, and a redline's old and new side.

The marks are the change. What the redline omits comes from the base, and so does a row that it neither shows
nor strikes. Context that differs from the base undoes nothing where it is stale, and else is taken with a
caveat.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, takewhile
from typing import NamedTuple

from rulebook.align.matcher import Basis, by_key, match
from rulebook.align.segments import (
    Segment,
    Sort,
    cut_for,
    match_excerpt,
    match_traced,
    row,
    segments_of,
    sentence,
)
from rulebook.consolidate.segment_edits import (
    completed,
    differs_only_in_marks,
    has_struck_words,
    parts_of,
    patched,
    placed_as,
    unmarked_spans,
)
from rulebook.language.typesetting import canonical
from rulebook.model.caveat import Caveat
from rulebook.model.document import Marks
from rulebook.model.provision import Wording
from rulebook.model.status import Language
from rulebook.model.text import GridCell, Part, Passage


class Circumstances(NamedTuple):
    language: Language
    marks: Marks
    may_go_on: bool  # an omission follows the provision, and may be the rest of it
    mismatch: Caveat | None  # for what differs from the base. None where something else explains that.
    # The provision as it stood before each change that took effect after the redline was issued.
    earlier: Sequence[Wording] = ()
    is_out_of_order: bool = False  # its context may also be that of a later day


@dataclass
class MergedText:
    new: tuple[Part, ...] = ()
    old: tuple[Part, ...] = ()
    unplaced: tuple[str, ...] = ()  # as in `Wording`
    carries_over: bool = False  # it holds text that the redline does not show
    # What the base has and what the redline has in its place. Either can be None.
    conflicts: list[tuple[Segment | None, Segment | None]] = field(default_factory=list)
    is_misplaced: bool = False  # a change has no sure place, so any of the text may be out of date
    is_crossed: bool = False  # it changes words that another amendment has changed meanwhile


class _Line(NamedTuple):
    """One step of the redline: context, a change, a deletion, an insertion, or with neither an omission."""

    old: Segment | None = None
    new: Segment | None = None
    omission: Segment | None = None


def merge_text(base: Wording, old: Wording | None, new: Wording, circumstances: Circumstances) -> MergedText:
    """`old` is None where the copy does not tell it."""
    return _Merge(base, old, new, circumstances).result


class _Merge:
    def __init__(self, base: Wording, old: Wording | None, new: Wording, given: Circumstances) -> None:
        self.given, self.result = given, MergedText()
        self.is_whole, self.unplaced = base.is_whole, set(base.unplaced)
        self.earlier = [{s.text for s in segments_of(w.parts, given.language)} for w in given.earlier]
        self.lines = _lines(old, new, given.language)
        shown = [
            line.old or line.omission or Segment(Sort.OMISSION) for line in self.lines if not _inserts(line)
        ]
        self.base = cut_for(segments_of(base.parts, given.language), shown)
        self.places = self._place(shown)
        self.sides: tuple[list[Segment], list[Segment]] = [], []
        self._write(self._hide())
        self.result.old, self.result.new = map(parts_of, self.sides)
        self.result.unplaced = tuple(s.text for s in self.sides[1] if s.text in self.unplaced)

    def _place(self, shown: list[Segment]) -> dict[int, int]:
        """For each line that the base has, where."""
        matching = match_excerpt(self.base, shown, self.is_whole)
        numbers = [number for number, line in enumerate(self.lines) if not _inserts(line)]
        places = {numbers[new]: old for new, old in matching.old_of.items()}
        # What it inserts may be there already, from a full text or a second announcement.
        left = matching.free()[0]
        rest = [(n, line.new) for n, line in enumerate(self.lines) if line.new and n not in places]
        again = match(
            [self.base[at] for at in left],
            [new for _, new in rest],
            by_key(Basis.TEXT, lambda s: s.text or None),
        )
        is_repeat = not any(line.omission for line in self.lines) or self.given.is_out_of_order
        places |= {
            rest[new][0]: left[old]
            for new, old in again.old_of.items()
            if is_repeat
            or self.lines[rest[new][0]].old
            or rest[new][1].sort is not Sort.ROW
            or _is_unique(self.base, left[old])
        }
        return places | self._by_position(places)

    def _by_position(self, places: dict[int, int]) -> dict[int, int]:
        """Sentences that stand between the same neighbours, with no omission on either side."""
        found: dict[int, int] = {}
        taken, anchor = set(places.values()), -1
        for is_placed, run in groupby(range(len(self.lines)), places.__contains__):
            numbers = list(run)
            if is_placed:
                anchor = places[numbers[-1]]
                continue
            free = list(takewhile(lambda at: at not in taken, range(anchor + 1, len(self.base))))
            segments = [*(self.lines[n].omission for n in numbers), *(self.base[at] for at in free)]
            if not any(segment and segment.sort is Sort.OMISSION for segment in segments):
                ours = [at for at in free if self.base[at].sort is Sort.SENTENCE and self._is_sure(at)]
                found |= zip(filter(self._was_in_base, numbers), ours, strict=False)
        return found

    def _is_sure(self, at: int) -> bool:
        return self.base[at].text not in self.unplaced and not self._is_newer(self.base[at])

    def _was_in_base(self, number: int) -> bool:
        """Without its underlining, an inserted sentence looks like context."""
        old, new, _ = self.lines[number]
        if not old or old.sort is not Sort.SENTENCE or self._is_stale(old):
            return False
        return self.given.marks is not Marks.UNDERLINING_LOST or not new or new.text != old.text

    def _is_stale(self, old: Segment) -> bool:
        return self.given.is_out_of_order or any(old.text in texts for texts in self.earlier)

    def _is_newer(self, ours: Segment) -> bool:
        return self.given.is_out_of_order or any(ours.text not in texts for texts in self.earlier)

    def _hide(self) -> dict[int, list[Segment]]:
        """What the redline does not show, by the line of its omission, or else by the line after it."""
        lines, shown_at = self.lines, {at: number for number, at in self.places.items()}
        omissions = [number for number, line in enumerate(lines) if line.omission]
        anchors = sorted(n for n, at in self.places.items() if self.base[at].text not in self.unplaced)
        hidden: dict[int, list[Segment]] = defaultdict(list)
        after = -1
        for at, segment in enumerate(self.base):
            if at in shown_at:
                after = after if segment.text in self.unplaced else shown_at[at]
                continue
            until = next(iter(anchors[bisect_right(anchors, after) :][:1]), len(lines))
            near = omissions[bisect_right(omissions, after) : bisect_left(omissions, until)]
            if not near and segment.text and (segment.text in self.unplaced or not self.is_whole):
                # Its place was a guess, so any omission may hide it.
                fitting = [
                    n for n in omissions if (gap := lines[n].omission) and gap.in_table == segment.in_table
                ]
                near = [n for n in fitting if n > after][:1] or fitting[-1:]
            is_below_new_rows = not segment.in_table and at and self._is_table_before(hidden, near)
            hidden[
                near[-1 if is_below_new_rows else 0] if near else self._before(until, after, segment)
            ].append(segment)
        return hidden

    def _is_table_before(self, hidden: dict[int, list[Segment]], near: list[int]) -> bool:
        """Rows that are inserted between two omissions go before the text that follows their table."""
        if len(near) < 2 or not any(
            line.new and line.new.in_table for line in self.lines[near[0] : near[-1]]
        ):
            return False
        first = self.lines[near[0]].omission
        return bool(first and first.in_table) or any(segment.in_table for segment in hidden[near[0]])

    def _before(self, until: int, after: int, segment: Segment) -> int:
        """With no omission to hide it, it keeps its place. A row stays in its table."""
        return until if segment.is_heading or not (segment.in_table or segment.runs_on) else after + 1

    def _write(self, hidden: dict[int, list[Segment]]) -> None:
        is_open = not self.is_whole and self._may_hide_more(hidden)
        if self.is_whole and any(map(self._changes_unknown_sentence, range(len(self.lines)))):
            # Any of the omitted sentences may be the one that it has become.
            is_open = True
            for number in (n for n, line in enumerate(self.lines) if line.omission):
                hidden[number] = [each for each in hidden[number] if each.sort is not Sort.SENTENCE]
        for number, line in enumerate((*self.lines, _Line())):
            carried = hidden.get(number, [])
            if line.omission:
                gap = [line.omission] * is_open
                self._carry([*gap, *carried, *gap])
                continue
            is_covered = number == len(self.lines) and self.given.may_go_on
            self._carry(carried if is_covered else [kept for each in carried for kept in self._unshown(each)])
            if line.old or line.new:
                self._add(line, self.base[self.places[number]] if number in self.places else None)
        self._note_unplaced()

    def _changes_unknown_sentence(self, number: int) -> bool:
        old, new, _ = self.lines[number]
        is_marked = old is not None and (new is None or new.text != old.text)
        return is_marked and number not in self.places and self._was_in_base(number)

    def _may_hide_more(self, hidden: dict[int, list[Segment]]) -> bool:
        """Unless the base's own omissions say where, unknown text may stand in any of the redline's."""
        order = [at for _, at in sorted(self.places.items())]
        is_new = any((line.old or line.new) and n not in self.places for n, line in enumerate(self.lines))
        is_filled = any(
            segment.sort is Sort.OMISSION and (n == len(self.lines) or not self.lines[n].omission)
            for n, segments in hidden.items()
            for segment in segments
        )
        return is_new or is_filled or order != sorted(order)

    def _carry(self, segments: list[Segment]) -> None:
        for side in self.sides:
            side += segments
        self.result.carries_over |= any(s.sort in (Sort.SENTENCE, Sort.ROW) for s in segments)

    def _unshown(self, ours: Segment) -> list[Segment]:
        """What becomes of a segment that the redline neither shows nor omits."""
        if ours.sort is Sort.OMISSION:
            return []
        if ours.sort is Sort.LIST or self._is_newer(ours):
            return [ours]
        if ours.sort is Sort.ROW and any(line.new and line.new.in_table for line in self.lines):
            if ours.is_heading:
                return [ours]
            self.result.conflicts.append((ours, None))
            return [self._disputed(ours)]
        if self.given.marks is not Marks.LOST:
            self.result.conflicts.append((ours, None))
        return [self._disputed(ours)] if ours.in_table and self.given.marks is not Marks.LOST else []

    def _add(self, line: _Line, ours: Segment | None) -> None:
        old, new, _ = line
        is_marked = not (old and new and old.text == new.text)
        if old and ours and ours.text != old.text and not (new and new.text == ours.text):
            old, new = self._rebased(ours, old, new)
        elif old and ours and new and self.given.mismatch and _has_caveat(ours, self.given.mismatch):
            new = self._disputed(new, old, ours)  # its own old side, on the eve, is no second witness
        elif old and not ours and old.sort is not Sort.LIST:
            if self.is_whole and self._is_stale(old):
                self.result.is_crossed |= is_marked and new is not None
                old, new = None, new if is_marked else None
            elif self._should_be_known(old, is_marked):
                self.result.conflicts.append((None, old))
                self.result.is_misplaced |= is_marked
                new = new and self._disputed(new)
        for side, segment in zip(self.sides, (old, new), strict=True):
            if segment:
                side.append(placed_as(segment, ours))

    def _should_be_known(self, old: Segment, is_marked: bool) -> bool:
        if not (self.given.marks is Marks.INTACT or is_marked):
            return False
        return self.is_whole or any(segment.outline == old.outline for segment in self.base)

    def _rebased(self, ours: Segment, old: Segment, new: Segment | None) -> tuple[Segment, Segment | None]:
        """The two sides of a segment that the base has otherwise than the redline's old side."""
        is_stale = self._is_stale(old)
        if old.sort is Sort.ROW and len(ours.cells) == len(old.cells):
            old, new = completed(old, ours), new and completed(new, ours)
            if old.text == ours.text:
                return old, new
        if is_stale:
            both = new and patched(ours, old, new)
            self.result.is_crossed |= new is not None and both is None
            return ours, both or new
        if self.given.marks is Marks.INTACT:
            self.result.conflicts.append((ours, old))
            return old, new and self._disputed(new, old, ours)
        if self.given.marks is Marks.UNDERLINING_LOST and not has_struck_words(ours, old, new):
            self.result.conflicts.append((ours, old))
        return old, new

    def _disputed(self, segment: Segment, old: Segment | None = None, ours: Segment | None = None) -> Segment:
        """With the caveat on all of it, or else on what is neither marked as new nor in the base."""
        if not (caveat := self.given.mismatch):
            return segment
        if isinstance(segment.part, Passage):
            passage, before = segment.part, old.part if old and isinstance(old.part, Passage) else None
            witness = ours.part if ours and not _has_caveat(ours, caveat) else None
            if before and isinstance(witness, Passage) and differs_only_in_marks(witness, before, passage):
                return segment
            for start, end in unmarked_spans(before, passage) if before else [(0, len(passage.text))]:
                passage = passage.weakened(caveat, start, end)
            return sentence(passage, segment.runs_on)
        width = len(segment.cells)
        olds, bases = (side.cells if side and len(side.cells) == width else () for side in (old, ours))
        cells = list(segment.cells)
        for at, text in enumerate(canonical(cell.passage.text) for cell in segment.cells):
            is_new = olds and canonical(olds[at].passage.text) != text
            is_borne_out = (
                bases
                and canonical(bases[at].passage.text) == text
                and caveat not in bases[at].passage.caveats
            )
            if text and not (is_new or is_borne_out):
                cells[at] = GridCell(cells[at].passage.weakened(caveat))
        return row(tuple(cells), segment.runs_on, segment.is_heading)

    def _note_unplaced(self) -> None:
        """What stands between two omissions, with nothing known beside it, has only a guessed place."""
        runs = [list(run) for _, run in groupby(enumerate(self.lines), lambda line: bool(line[1].omission))]
        for index, run in enumerate(runs):
            texts = {line.new.text for _, line in run if line.new}
            placed = (self.base[self.places[number]].text for number, _ in run if number in self.places)
            if 0 < index < len(runs) - (not self.given.may_go_on) and self.unplaced.issuperset(placed):
                self.unplaced |= texts


def _inserts(line: _Line) -> bool:
    return line.old is None and line.omission is None


def _is_unique(segments: list[Segment], at: int) -> bool:
    return sum(segment.text == segments[at].text for segment in segments) == 1


def _has_caveat(segment: Segment, caveat: Caveat) -> bool:
    return any(caveat in passage.caveats for passage in segment.passages)


def _lines(old: Wording | None, new: Wording, language: Language) -> list[_Line]:
    after = segments_of(new.parts, language)
    if old is None or old is new:
        return [_Line(omission=s) if s.sort is Sort.OMISSION else _Line(s, s) for s in after]
    before = segments_of(old.parts, language)
    lines: list[_Line] = []
    done = (0, 0)
    for at, was in (*sorted(match_traced(before, after).old_of.items()), (len(after), len(before))):
        if was >= done[0]:
            lines += _replacement(before[done[0] : was], after[done[1] : at])
            lines += [_Line(before[was], after[at])] if at < len(after) else []
            done = was + 1, at + 1
    return lines


def _replacement(struck: list[Segment], inserted: list[Segment]) -> Iterator[_Line]:
    """Both sides have the same omissions. Text before the first or after the last keeps its place."""
    omission = next((s for s in (*inserted, *struck) if s.sort is Sort.OMISSION), None)
    olds, news = (_between_omissions(side) for side in (struck, inserted))
    runs = [[_Line(old=s) for s in olds[0]] + [_Line(new=s) for s in news[0]]]
    runs += [[_Line(old=s) for s in run] for run in olds[1:-1]] + [
        [_Line(new=s) for s in run] for run in news[1:-1]
    ]
    if omission:
        runs.append(
            [_Line(old=s) for s in olds[-1] if olds[1:]] + [_Line(new=s) for s in news[-1] if news[1:]]
        )
    gaps = [s for s in inserted if s.sort is Sort.OMISSION] or [omission or Segment(Sort.OMISSION)]
    for index, run in enumerate(runs):
        if index:
            yield _Line(omission=gaps[-1 if index == len(runs) - 1 else 0])
        yield from run


def _between_omissions(segments: list[Segment]) -> list[list[Segment]]:
    runs: list[list[Segment]] = [[]]
    for segment in segments:
        if segment.sort is not Sort.OMISSION:
            runs[-1].append(segment)
        elif runs[-1] or len(runs) == 1:
            runs.append([])
    return runs
