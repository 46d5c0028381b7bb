"""Merges one provision's text three ways: the base, and a redline's old and new side.

The marks are the change. What the redline omits comes from the base, and so does a row that it neither shows
nor strikes. Context that differs from the base undoes nothing where it is stale, and else is taken with a
caveat.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress, groupby, takewhile
from typing import NamedTuple

from rulebook.align.wordings.excerpt_steps import is_cut_short
from rulebook.align.wordings.excerpts import match_excerpt
from rulebook.align.wordings.row_groups import RowGroups, count_empty_leading_cells
from rulebook.align.wordings.segments import (
    Segment,
    SegmentSort,
    cut_to_excerpt,
    make_omitted_rows,
    split_segments,
    text_of,
    words_in,
)
from rulebook.consolidate.text_merge.assembly import assemble_parts
from rulebook.consolidate.text_merge.columns import (
    ShownRow,
    drop_unmarked_columns,
    set_in_new_columns,
    set_in_old_columns,
)
from rulebook.consolidate.text_merge.line_matches import find_already_inserted, find_rows_in_wrong_group
from rulebook.consolidate.text_merge.lines import RedlineLine, align_sides
from rulebook.consolidate.text_merge.omissions import OmittedText
from rulebook.consolidate.text_merge.omitted_cells import fill_omitted_cells
from rulebook.consolidate.text_merge.row_styles import format_like_base, format_new_rows
from rulebook.consolidate.text_merge.segment_edits import (
    has_caveat,
    has_struck_words,
    patch_segment,
    weaken_changed_cells,
    weaken_segment,
)
from rulebook.consolidate.text_merge.side_effects import (
    find_repeated_notes,
    has_ditto,
    spread_merged_cell_changes,
    write_out_dittos,
)
from rulebook.model.documents.document import Marks
from rulebook.model.findings.caveat import Caveat
from rulebook.model.phrase import AND, Phrase, join_phrases, say
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Part
from rulebook.model.status import Language


class MergeContext(NamedTuple):
    """What a merge needs to know besides its three texts."""

    language: Language
    marks: Marks
    may_go_on: bool  # an omission follows the provision, and may be the rest of it
    mismatch: Caveat | None  # for what differs from the base. None where something else explains that.
    unapplied: Caveat  # for the rows that a change with no sure place may be about
    # The provision as it stood before each change that took effect after the redline was issued.
    earlier: Sequence[Wording] = ()
    is_out_of_order: bool = False  # its context may also be that of a later day
    # Nothing questions the base or the redline's words, so a row that is only repeated stays the base's.
    keeps_rows: bool = False


@dataclass
class MergedText:
    """The two sides after a merge, each completed from the base, and what did not fit."""

    base: Wording
    base_segments: Sequence[Segment] = ()
    sides: tuple[list[Segment], list[Segment]] = field(default_factory=lambda: ([], []))  # old and new
    unplaced: tuple[str, ...] = ()  # as in `Wording`
    carries_over: bool = False  # it holds text that the redline does not show
    # What the base has and what the redline has in its place. Either can be None.
    conflicts: list[tuple[Segment | None, Segment | None]] = field(default_factory=list)
    is_misplaced: bool = False  # a change has no sure place, so any of the text may be out of date
    is_crossed: bool = False  # it changes words that another amendment has changed meanwhile
    unclear_rows: list[Segment] = field(default_factory=list)  # changed or inserted, with no sure place
    # What its changes do to text that it does not mark, in the words of a finding.
    side_effects: list[Phrase] = field(default_factory=list)

    @cached_property
    def old(self) -> tuple[Part, ...]:
        return assemble_parts(self.sides[0], self.base_segments, self.base.parts)

    @cached_property
    def new(self) -> tuple[Part, ...]:
        return assemble_parts(self.sides[1], self.base_segments, self.base.parts)


def merge_text(base: Wording, old: Wording | None, new: Wording, context: MergeContext) -> MergedText:
    """Return the base with the redline's changes, and the conflicts. `old` is None where it is not known."""
    return _Merge(base, old, new, context).result


class _Merge:
    def __init__(self, base: Wording, old: Wording | None, new: Wording, context: MergeContext) -> None:
        self.context, self.unplaced = context, set(base.unplaced)
        self.earlier = [set(map(text_of, split_segments(w.parts, context.language))) for w in context.earlier]
        uncut = split_segments(base.parts, context.language)
        self.is_whole = base.is_whole or _omits_only_cells(uncut)
        lines = align_sides(old, new, context.language)
        lines = lines if context.marks is Marks.INTACT else drop_unmarked_columns(lines, uncut)
        self.lines, self.in_new_columns = set_in_old_columns(lines, uncut)
        self.shown_rows: dict[int, ShownRow] = {}  # the same, by their places on the new side
        shown = [line.segment for line in self.lines if not line.inserts]
        self.base = cut_to_excerpt(uncut, shown)
        self.groups = RowGroups(self.base)
        self.result = MergedText(base, self.base)
        self.sides = self.result.sides
        self.unknown: set[Segment] = set()  # rows that the base has only under other groups
        self.weakened_rows: dict[Segment, Segment] = {}  # rows of the base, and the same with a caveat
        self.successors: dict[Segment, Segment] = {}  # rows of the base, and what they have become
        self.new_rows: dict[Segment, int] = {}  # rows that the base lacks, with their lines
        self.in_wrong_group: dict[int, int] = {}  # see `find_rows_in_wrong_group`
        self.places = self._match_lines(shown)  # for each line that the base has, where
        self.places |= find_already_inserted(self.groups, self.lines, self.places, context.is_out_of_order)
        self.places |= self._match_by_position(self.places)
        self.omitted = OmittedText(
            self.groups,
            self.lines,
            self.places,
            self.unplaced,
            self.is_whole,
            context.may_go_on,
            context.language,
        )
        self._write_sides(self.omitted.hidden)
        self._finish_rows()
        self._weaken_repeated_notes()

    def _match_lines(self, shown: list[Segment]) -> dict[int, int]:
        """Return the place in the base of each line that it has.

        A row that may be any of several becomes an omission, and its change weakens them all.
        """
        found = match_excerpt(self.base, shown, self.is_whole, self.unplaced)
        self.unknown = {shown[at] for at in found.in_other_groups}
        indices = {segment: at for at, segment in enumerate(shown)}
        lines: list[RedlineLine] = []
        places: dict[int, int] = {}
        for line in self.lines:
            at = indices[line.old] if line.old else -1
            # With its underlining lost, an unmarked row may be a new one.
            if at in found.ties and (
                line.is_marked or self.context.marks is Marks.INTACT or is_cut_short(shown[at])
            ):
                self._weaken_rivals(line, [self.base[rival] for rival in found.ties[at]])
                line = RedlineLine(omission=make_omitted_rows())
            lines.append(line)
            if at in found.old_of:
                places[len(lines) - 1] = found.old_of[at]
                if self.base[found.old_of[at]].is_group and is_cut_short(shown[at]):
                    lines.append(RedlineLine(omission=make_omitted_rows()))  # "Off-book | [...]" omits rows
        self.lines = lines
        # Finding the groups of a long table costs more than all the rest.
        if found.has_namesakes or any(map(count_empty_leading_cells, shown)):
            self.in_wrong_group = dict(find_rows_in_wrong_group(self.groups, lines, places))
        return places

    def _weaken_rivals(self, line: RedlineLine, rivals: list[Segment]) -> None:
        if line.is_marked:
            self.result.unclear_rows.append(line.segment)
            for ours in rivals:
                self.weakened_rows[ours] = weaken_changed_cells(
                    self.weakened_rows.get(ours, ours), line, self.context.unapplied
                )

    def _match_by_position(self, places: dict[int, int]) -> dict[int, int]:
        """Match the sentences that stand between the same neighbours, with no omission on either side."""
        found: dict[int, int] = {}
        taken, anchor = set(places.values()), -1
        for is_placed, run in groupby(range(len(self.lines)), places.__contains__):
            numbers = list(run)
            if is_placed:
                anchor = places[numbers[-1]]
                continue
            if not any(map(self._was_in_base, numbers)):
                continue
            free = list(takewhile(lambda at: at not in taken, range(anchor + 1, len(self.base))))
            segments = [*(self.lines[n].omission for n in numbers), *(self.base[at] for at in free)]
            if not any(segment and segment.sort is SegmentSort.OMISSION for segment in segments):
                ours = [at for at in free if self.base[at].sort is SegmentSort.SENTENCE and self._is_sure(at)]
                found |= zip(filter(self._was_in_base, numbers), ours, strict=False)
        return found

    def _is_sure(self, at: int) -> bool:
        return self.base[at].text not in self.unplaced and not self._is_newer(self.base[at])

    def _was_in_base(self, number: int) -> bool:
        """Tell whether a line's sentence should be in the base.

        Without underlining, context may be inserted.
        """
        old, new, _ = self.lines[number]
        if not old or old.sort is not SegmentSort.SENTENCE or self._is_stale(old):
            return False
        return self.context.marks is not Marks.UNDERLINING_LOST or not new or new.text != old.text

    def _is_stale(self, old: Segment) -> bool:
        """Tell whether the redline's old text is that of another day, so that the base may differ."""
        return self.context.is_out_of_order or any(old.text in texts for texts in self.earlier)

    def _is_newer(self, ours: Segment) -> bool:
        """Tell whether the base may have got the segment after the redline was issued."""
        return self.context.is_out_of_order or any(ours.text not in texts for texts in self.earlier)

    def _write_sides(self, hidden: dict[int, list[Segment]]) -> None:
        is_open = not self.is_whole and self._may_hide_more(hidden)
        if self.is_whole and any(map(self._changes_unknown_sentence, range(len(self.lines)))):
            # Any of the omitted sentences may be the one that it has become.
            is_open = True
            for number in (n for n, line in enumerate(self.lines) if line.omission):
                hidden[number] = [each for each in hidden[number] if each.sort is not SegmentSort.SENTENCE]
        for number, line in enumerate((*self.lines, RedlineLine())):
            carried = hidden.get(number, [])
            if line.omission:
                gap = [line.omission] * is_open
                self._carry_over([*gap, *carried, *gap])
                continue
            is_covered = number == len(self.lines) and self.context.may_go_on
            self._carry_over(
                carried if is_covered else [kept for each in carried for kept in self._handle_unshown(each)]
            )
            if line.old or line.new:
                self._add_line(number, self.base[self.places[number]] if number in self.places else None)
        self._record_guessed_places()

    def _changes_unknown_sentence(self, number: int) -> bool:
        old, new, _ = self.lines[number]
        is_marked = old is not None and (new is None or new.text != old.text)
        return is_marked and number not in self.places and self._was_in_base(number)

    def _may_hide_more(self, hidden: dict[int, list[Segment]]) -> bool:
        """Tell whether unknown text may stand in any omission, since the base does not say where it is."""
        order = [at for _, at in sorted(self.places.items())]
        is_new = any((line.old or line.new) and n not in self.places for n, line in enumerate(self.lines))
        is_filled = any(
            segment.sort is SegmentSort.OMISSION and (n == len(self.lines) or not self.lines[n].omission)
            for n, segments in hidden.items()
            for segment in segments
        )
        return is_new or is_filled or order != sorted(order)

    def _carry_over(self, segments: list[Segment]) -> None:
        for side in self.sides:
            side += segments
        self.result.carries_over |= any(s.sort in (SegmentSort.SENTENCE, SegmentSort.ROW) for s in segments)

    def _handle_unshown(self, ours: Segment) -> list[Segment]:
        """Return what stays of a segment that the redline neither shows nor omits. Record a conflict."""
        if ours.sort is SegmentSort.OMISSION:
            return []
        if ours.sort is SegmentSort.LIST or self._is_newer(ours):
            return [ours]
        if ours.sort is SegmentSort.ROW and any(line.new and line.new.in_table for line in self.lines):
            if ours.is_heading:
                return [ours]
        elif self.context.marks is Marks.LOST:
            return []
        self.result.conflicts.append((ours, None))
        if not ours.in_table:
            return []
        self.successors[ours] = weaken_segment(ours, self.context.mismatch)
        return [self.successors[ours]]

    def _add_line(self, number: int, ours: Segment | None) -> None:
        line, mismatch = self.lines[number], self.context.mismatch
        old, new, _ = line
        if old and ours and ours.cells:
            ours, old, new = fill_omitted_cells(ours, old, new)
        if old:
            old, new = self._check_against_base(ours, old, new, line.is_marked)
        if new and line.inserts and number in self.omitted.in_unknown_group:
            self.result.unclear_rows.append(new)
            new = weaken_segment(new, self.context.unapplied)
        if old and number in self.in_wrong_group and not self._is_stale(old):
            rival = self.base[self.in_wrong_group[number]]
            self.result.conflicts.append((rival, old))
            self.weakened_rows[rival] = weaken_changed_cells(
                self.weakened_rows.get(rival, rival), line, mismatch
            )
            new = new and weaken_changed_cells(new, line, mismatch)
        old, new = self._format_sides(old, new, ours)
        if new and line.new in self.in_new_columns:
            self.shown_rows[len(self.sides[1])] = self.in_new_columns[line.new]
        for side, segment in zip(self.sides, (old, new), strict=True):
            side += [segment] if segment else []
        if not ours:
            self.new_rows |= {segment: number for segment in (old, new) if segment and segment.cells}
        elif new and new.cells:
            self.successors[self.base[self.places[number]]] = new

    def _check_against_base(
        self, ours: Segment | None, old: Segment, new: Segment | None, is_marked: bool
    ) -> tuple[Segment | None, Segment | None]:
        """Return a line's two sides after comparing the old one with the base, and record any conflict."""
        mismatch = self.context.mismatch
        if ours and ours.text != old.text and not (new and new.text == ours.text):
            return self._rebase(ours, old, new)
        if ours and new and mismatch and has_caveat(ours, mismatch):
            # The base has these words from this very redline's old side, so it confirms nothing.
            return old, weaken_segment(new, mismatch, old, ours)
        if ours or old.sort is SegmentSort.LIST:
            return old, new
        if self.is_whole and self._is_stale(old):
            self.result.is_crossed |= is_marked and new is not None
            return None, new if is_marked else None
        if self._should_be_known(old, is_marked):
            self.result.conflicts.append((None, old))
            self.result.is_misplaced |= is_marked
            return old, new and weaken_segment(new, mismatch)
        return old, new

    def _format_sides(
        self, old: Segment | None, new: Segment | None, ours: Segment | None
    ) -> tuple[Segment | None, Segment | None]:
        """Format both sides like the base.

        An unchanged row is one object on both, and if possible the base's.
        """
        if old and new and new.cells and old.text == new.text and not _has_caveats(old, new):
            is_kept = self.context.keeps_rows and ours and ours.text == new.text and not _has_caveats(ours)
            same = ours if is_kept else format_like_base(new, ours)
            return same, same
        return old and format_like_base(old, ours), new and format_like_base(new, ours)

    def _should_be_known(self, old: Segment, is_marked: bool) -> bool:
        if not (self.context.marks is Marks.INTACT or is_marked):
            return False
        return self.is_whole or (
            old not in self.unknown
            and any(s.outline == old.outline and s.is_heading == old.is_heading for s in self.base)
        )

    def _rebase(self, ours: Segment, old: Segment, new: Segment | None) -> tuple[Segment, Segment | None]:
        """Return the two sides of a segment in which the base differs from the redline's old side."""
        if self._is_stale(old):
            both = new and patch_segment(ours, old, new)
            self.result.is_crossed |= new is not None and both is None
            return ours, both or new
        if self.context.marks is Marks.INTACT:
            self.result.conflicts.append((ours, old))
            return old, new and weaken_segment(new, self.context.mismatch, old, ours)
        if self.context.marks is Marks.UNDERLINING_LOST and not has_struck_words(ours, old, new):
            self.result.conflicts.append((ours, old))
        return old, new

    def _finish_rows(self) -> None:
        """Apply what the changed rows mean for the rows around them."""
        new = self.sides[1]
        if self.weakened_rows:
            new[:] = map(self.weakened_rows.get, new, new)
        self.successors |= self.weakened_rows
        if self.new_rows or any(line.old and not line.new for line in self.lines):
            self._keep_ditto_marks()
        shown = {at: self.lines[number] for number, at in self.places.items()}
        new[:] = spread_merged_cell_changes(new, self.base, shown, self.successors)
        format_new_rows(
            self.sides, self.new_rows, self.lines, {n: self.base[at] for n, at in self.places.items()}
        )
        is_unplaced = list(map(self.unplaced.__contains__, map(text_of, new))) if self.unplaced else []
        set_in_new_columns(new, self.shown_rows)
        self.result.unplaced = tuple(map(text_of, compress(new, is_unplaced)))

    def _keep_ditto_marks(self) -> None:
        """Write out the ditto marks that would now repeat another figure.

        One that the redline shows is weakened too, since it may be meant to repeat the row now above it.
        """
        new, shown = self.sides[1], {self.base[at] for at in self.places.values()} & self.successors.keys()
        # Of the rows that an omission hides, only the first can have another row above it.
        firsts = {rows[0] for rows in self.omitted.hidden.values() if rows}
        for ours in sorted(filter(has_ditto, shown | firsts), key=self.base.index):
            successor = self.successors.get(ours, ours)
            written = write_out_dittos(ours, self.base, new, self.successors)
            if written and ours in shown:
                self.result.side_effects.append(
                    say(
                        "The ditto mark in the row “{}” now stands below another figure.", words_in(successor)
                    )
                )
                written = weaken_changed_cells(
                    written, RedlineLine(successor, written), self.context.mismatch
                )
            if written:
                new[new.index(successor)] = self.successors[ours] = written

    def _weaken_repeated_notes(self) -> None:
        new = self.sides[1]
        for places in find_repeated_notes(new, self.lines):
            notes = join_phrases(AND, (say("“{}”", words_in(new[at])) for at in places))
            self.result.side_effects.append(
                say("The table now has several footnotes with one mark: {}", notes)
            )
            for at in places:
                new[at] = weaken_segment(new[at], self.context.mismatch)

    def _record_guessed_places(self) -> None:
        """Record the text that stands between two omissions with nothing known beside it."""
        runs = [list(run) for _, run in groupby(enumerate(self.lines), lambda line: bool(line[1].omission))]
        for index, run in enumerate(runs):
            texts = {line.new.text for _, line in run if line.new}
            placed = (self.base[self.places[number]].text for number, _ in run if number in self.places)
            if 0 < index < len(runs) - (not self.context.may_go_on) and self.unplaced.issuperset(placed):
                self.unplaced |= texts


def _omits_only_cells(segments: Sequence[Segment]) -> bool:
    """Tell whether only cells are unknown, as after a column is inserted, and no sentences or rows.

    A name and an omission alone may stand for several rows.
    """
    return bool(segments) and not any(
        each.sort is SegmentSort.OMISSION or (is_cut_short(each) and not any(map(str.isdigit, each.text)))
        for each in segments
    )


def _has_caveats(*rows: Segment) -> bool:
    return any(cell.passage.damage or cell.passage.caveat_spans for row in rows for cell in row.cells)
