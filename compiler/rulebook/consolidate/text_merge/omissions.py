"""Decides which of a redline's omissions stands for each part of the base that the redline does not show."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from itertools import compress, count, pairwise, starmap
from operator import attrgetter, methodcaller, not_

from rulebook.align.wordings.row_groups import RowGroups, count_empty_leading_cells
from rulebook.align.wordings.segments import Segment, text_of
from rulebook.consolidate.text_merge.lines import RedlineLine
from rulebook.language.figures.bands import read_band
from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import SEPARATORS
from rulebook.model.reading.blocks import Merge
from rulebook.model.status import Language


class OmittedText:
    """The segments of the base that a redline does not show, each assigned to one of its lines."""

    def __init__(
        self,
        groups: RowGroups,
        lines: Sequence[RedlineLine],
        places: dict[int, int],
        unplaced: Collection[str],
        is_whole: bool,
        may_go_on: bool,
        language: Language,
    ) -> None:
        """Assign the base's unshown segments to the redline's lines, in `hidden`.

        `places` gives the place in the base of each line that it has. With `may_go_on`, an omission follows
        all the lines.
        """
        self._groups, self._base, self._lines, self._places = groups, groups.segments, lines, places
        self._unplaced, self._is_whole = unplaced, is_whole
        self._may_go_on, self._language = may_go_on, language
        self._omissions = [number for number, line in enumerate(lines) if line.omission]
        self._anchors = self._find_anchors()
        self._ends = self._omissions + [len(lines)] * may_go_on
        # The lines of rows that stand between two omissions, where that leaves open which group is theirs.
        self.in_unknown_group: set[int] = set()
        # By an omission, the place in the base from which on a later one hides the rows, and that one.
        self._cuts = dict(self._find_cuts())
        # What the redline does not show, by the line of its omission, or else by the line after it.
        self.hidden: dict[int, list[Segment]] = defaultdict(list)
        self._distribute()

    def _find_anchors(self) -> list[int]:
        """Return the lines whose places in the base are firm.

        A row in a group cannot go just anywhere, so its guessed place holds until an excerpt shows another.
        """
        places = self._places
        firm = sorted(number for number, at in places.items() if self._base[at].text not in self._unplaced)
        for number in sorted(places.keys() - firm):
            index, at = bisect_left(firm, number), places[number]
            around = [*firm[:index][-1:], number, *firm[index : index + 1]]
            if self._groups.opens(at) or (
                self._groups.opener_above(at) is not None and all(starmap(self._may_follow, pairwise(around)))
            ):
                firm.insert(index, number)
        return firm

    def _may_follow(self, first: int, second: int) -> bool:
        """Tell whether the base has two lines in that order, with all between them shown or omitted."""
        start, end = self._places[first], self._places[second]
        between = self._lines[first:second]
        shown = {self._places.get(number) for number in range(first, second)}
        return start < end and (any(line.omission for line in between) or shown.issuperset(range(start, end)))

    def _distribute(self) -> None:
        """Fill `hidden` with each segment of the base that the redline does not show."""
        base, shown_at = self._base, {at: number for number, at in self._places.items()}
        # Between these, the rows of a table all go to one place.
        singles = {*shown_at, *compress(count(), map(not_, map(attrgetter("is_body"), base)))}
        if not self._is_whole:
            singles.update(compress(count(), map(attrgetter("is_group"), base)))
        if self._unplaced:
            singles.update(compress(count(), map(self._unplaced.__contains__, map(text_of, base))))
        edges = {0, len(base), *singles, *(at + 1 for at in singles), *(at for at, _ in self._cuts.values())}
        after, anchors = -1, set(self._anchors)
        group = range(0)  # the last of which nothing is shown
        moved: list[tuple[int, range]] = []
        for at, end in pairwise(sorted(edges)):
            if shown_at.get(at) in anchors:
                after = shown_at[at]
            if at in shown_at or at in group:
                continue
            number = self._line_for(at, after)
            section = self._groups.section(at) if base[at].is_group and not self._is_whole else None
            if not (section and shown_at.keys().isdisjoint(section)):
                self.hidden[number] += base[at:end]
                continue
            group = section
            if after < number <= self._anchor_after(after) and self._splits_no_group(number):
                self.hidden[number] += base[group.start : group.stop]
            else:
                moved.append((self._line_between_groups(number), group))
        for number, section in reversed(moved):
            # After the rest of the group above, and before the next group or the text below the table.
            hidden = self.hidden[number]
            last = max((at for at, each in enumerate(hidden) if each.in_table), default=-1)
            at = next((at for at, each in enumerate(hidden) if each.is_group), last + 1)
            hidden[at:at] = base[section.start : section.stop]

    def _anchor_after(self, number: int) -> int:
        index = bisect_right(self._anchors, number)
        return self._anchors[index] if index < len(self._anchors) else len(self._lines)

    def _line_for(self, at: int, after: int) -> int:
        """Return the line that hides the segment `at`, or that it goes before.

        `after` is the anchor above it.
        """
        segment, lines, omissions = self._base[at], self._lines, self._omissions
        until = self._anchor_after(after)
        near = omissions[bisect_right(omissions, after) : bisect_left(omissions, until)]
        if (
            not self._is_whole
            and segment.is_body
            and not segment.is_group
            and self._groups.opener_above(at) in self._places.values()
        ):
            near = [n for n in near if not self._is_under_unknown_group(n)]
        if not near and segment.text and (segment.text in self._unplaced or not self._is_whole):
            # Its place was a guess, so any omission may hide it.
            fitting = [
                n for n in omissions if (gap := lines[n].omission) and gap.in_table == segment.in_table
            ]
            if not segment.is_group and (opener := self._groups.opener_above(at)) is not None:
                fitting = (
                    [n for n in fitting if self._is_in_group(n, opener)]
                    if opener in self._places.values()
                    else fitting
                )
            near = [n for n in fitting if n > after][:1] or fitting[-1:]
        if not near:
            # With no omission to hide it, it keeps its place. A row stays in its table.
            is_loose = segment.is_heading or not (segment.in_table or segment.runs_on)
            return (
                until if is_loose or (segment.in_table and self._ends_in_omitted_rows(after)) else after + 1
            )
        number = near[-1 if not segment.in_table and at and self._is_table_before(near) else 0]
        while number in self._cuts and self._cuts[number][0] <= at:
            number = self._cuts[number][1]
        return number

    def _ends_in_omitted_rows(self, last: int) -> bool:
        """Tell whether only rows stand between the `last` matched line and the omission after all lines.

        That may omit only other provisions, so it does not put the rest of a group under a new one.
        """
        rows = [line.segment for line in self._lines[last + 1 :]]
        if not self._may_go_on or last < 0 or last != self._anchors[-1]:
            return False
        below = self._groups.rest_of_table(self._places[last])[:1]
        parts_group = any(row.is_group for row in rows) and not all(map(self._groups.opens, below))
        return all(row.is_body for row in rows) and not parts_group

    def _line_between_groups(self, number: int) -> int:
        """Return the nearest line at which an omitted group can go without splitting another.

        The order of the groups that excerpts show is only a guess.
        """
        in_table = [n for n in self._omissions if self._lines[n].segment.in_table]
        later, earlier = [n for n in in_table if n > number], [n for n in in_table if n < number]
        places = (number, *later, *reversed(earlier), *range(number, len(self._lines) + 1))
        return next(filter(self._splits_no_group, places))

    def _splits_no_group(self, number: int) -> bool:
        below = next((line.segment for line in self._lines[number:] if not line.omission), None)
        is_under_group = any(line.segment.is_group for line in self._lines[:number])
        return not (is_under_group and below and below.is_body and not below.is_group)

    def _is_under_unknown_group(self, number: int) -> bool:
        """Tell whether a group row that the base lacks, though it is not new, stands above the line."""
        above = (self._anchors[: bisect_left(self._anchors, number)] or [-1])[-1]
        return any(line.old and line.old.is_group for line in self._lines[above + 1 : number])

    def _is_in_group(self, number: int, opener: int) -> bool:
        above = self._anchors[: bisect_left(self._anchors, number)][-1:]
        is_below = any(self._groups.opener(self._places[anchor]) == opener for anchor in above)
        return is_below and not self._is_under_unknown_group(number)

    def _is_table_before(self, near: list[int]) -> bool:
        """Tell whether rows stand between these omissions.

        They go before the text that follows their table.
        """
        between = self._lines[near[0] : near[-1]]
        if len(near) < 2 or not any(line.new and line.new.in_table for line in between):
            return False
        first = self._lines[near[0]].omission
        return bool(first and first.in_table) or any(segment.in_table for segment in self.hidden[near[0]])

    def _find_cuts(self) -> Iterator[tuple[int, tuple[int, int]]]:
        """Yield the items of `_cuts`.

        Rows between two omissions go to the end of the block or group above.
        """
        for first, following in pairwise(self._ends):
            numbers = range(first + 1, following)
            rows = [self._lines[number].segment for number in numbers]
            if (
                not rows
                or not rows[0].cells
                or rows[0].is_heading
                or not self._places.keys().isdisjoint(numbers)
            ):
                continue
            above = max((n for n in self._anchors if n < first), default=None)
            below = min((n for n in self._anchors if n > first), default=None)
            start = 0 if above is None else self._places[above] + 1
            span = range(start, len(self._base) if below is None else self._places[below])
            is_under_new_group = any(
                line.segment.is_group for line in self._lines[0 if above is None else above + 1 : first]
            )
            cut, is_sure = self._find_cut(rows, span, None if above is None else start - 1)
            if not is_sure and not is_under_new_group:
                self.in_unknown_group.update(numbers)
            if cut is not None:
                # Of omissions that follow each other, the first hides all.
                while first and self._lines[first - 1].omission:
                    first -= 1
                yield first, (cut, following)

    def _find_cut(self, rows: list[Segment], span: range, anchor: int | None) -> tuple[int | None, bool]:
        """Return the row of `span` that the rows go before, and whether their group is sure.

        None stands for the end of `span`.
        """
        groups, shown = self._groups, RowGroups(rows)
        opener = None if anchor is None else groups.opener(anchor)
        starts_group = shown.opens(0) or groups.is_like_stacked(rows[0])
        while starts_group and opener is not None and (outer := groups.opener_above(opener)) is not None:
            is_bolder = rows[0].cells[0].is_bold > self._base[opener].cells[0].is_bold
            if not is_bolder and shown.height(0) <= groups.height(opener):
                break
            opener = outer
        if opener is not None:
            span = range(span.start, min(span.stop, groups.section(opener).stop))
        if depth := count_empty_leading_cells(rows[0]):
            return self._find_cut_in_block(rows[0], depth, span)
        if not starts_group and (block := self._block_of(rows[0], span)):
            is_sure = groups.opener(block[0]) == groups.opener(block[-1]) or not groups.has_recurring_names
            return self._insertion_place(rows[0], range(block[0], block[-1] + 1)), is_sure
        last = next((at for at in reversed(span) if self._base[at].is_body), None)
        is_sure = (
            starts_group or last is None or not groups.has_recurring_names or groups.opener(last) == opener
        )
        end = self._insertion_place(rows[0], span)
        return None if opener is None and end == span.stop else end, is_sure

    def _find_cut_in_block(self, row: Segment, depth: int, span: range) -> tuple[int | None, bool]:
        """Find the cut for a row with empty leading cells.

        It continues the block in which the omission above it starts.
        """
        first = span.start - 1
        is_shown = first >= 0 and self._base[first].is_body
        first += not is_shown
        if first >= span.stop or not self._base[first].cells:
            return None, True
        end = min(span.stop, self._groups.rest_of_block(first, depth).stop)
        if end == span.stop or not self._base[end].is_body or (is_shown and end > span.start):
            return self._insertion_place(row, range(span.start, end)), True
        # No block is shown, or all of it is, and then the omission stands for others.
        return None, False

    def _insertion_place(self, row: Segment, span: range) -> int:
        place = _find_place_among_bands(row, self._base, span, self._language)
        return span.stop if place is None else place

    def _block_of(self, row: Segment, span: range) -> list[int]:
        """Return the places of the rows that have the most leading cells in common with the row."""
        name = (row.outline or "").split("\t")[1:]
        texts = list(map(text_of, self._base[span.start : span.stop]))
        for size in reversed(range(1, len(name) + 1) if name[0] else ()):
            starts_alike = methodcaller("startswith", "\t".join([*name[:size], ""]))
            block = list(compress(span, map(starts_alike, texts)))
            if block and (size < len(name) or self._base[block[-1]].cells[0].merge is Merge.ABOVE):
                return block
        return []


def _find_place_among_bands(
    row: Segment, base: Sequence[Segment], span: range, language: Language
) -> int | None:
    """Return the place that an inserted band goes before. None unless the bands in `span` rise or fall."""
    ranks = (_band_rank(row, column, language) for column in range(len(row.cells) - 1))
    column, own = next(((column, rank) for column, rank in enumerate(ranks) if rank), (0, None))
    if own is None:
        return None
    # The row above the span tells the direction, where only one band is omitted.
    bands = {
        at: rank
        for at in range(max(0, span.start - 1), span.stop)
        if base[at].is_body and (rank := _band_rank(base[at], column, language))
    }
    directions = {below > above for above, below in pairwise(bands.values())}
    if len(directions) != 1:
        return None
    is_rising = directions.pop()
    place = next((at for at, rank in bands.items() if (rank > own) == is_rising), max(bands) + 1)
    return max(place, span.start)


def _band_rank(row: Segment, column: int, language: Language) -> tuple[Decimal, bool] | None:
    """Return a band's sort key: "up to 10" comes before "over 10", and that before "up to 20"."""
    text = row.cells[column].passage.text if column < len(row.cells) else ""
    printed = read_band(text, find_figures(text, language, SEPARATORS[language]).figures)
    if printed and printed.band.lower is not None:
        return printed.band.lower, True
    return (printed.band.upper, False) if printed and printed.band.upper is not None else None
