"""Finds the groups of a table's rows, as far as they tell where a row of an excerpt belongs."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import compress, count, pairwise, takewhile
from operator import attrgetter, not_

from rulebook.align.wordings.segments import Segment
from rulebook.language.products.table_words import TOTAL_CELL

_Level = tuple[bool, int, bool, int]  # the lower, the more it outranks


class RowGroups:
    """The groups among a text's rows. A row opens a group if it outranks the next one.

    It does so by having only a first cell, by its indent or weight, or by a name stacked on its own. Places
    are those in `segments`.
    """

    def __init__(self, segments: Sequence[Segment]) -> None:
        self.segments = segments

    def title(self, at: int) -> range:
        """Return the nearest run of group rows above a row. For a group row, it must be right above it."""
        index = bisect_left(self._group_rows, at)
        last = self._group_rows[index - 1] if index else -1
        if last < 0 or (self.segments[at].is_group and last < at - 1):
            return range(0)
        if bisect_left(self._breaks, last) != bisect_left(self._breaks, at + 1):
            return range(0)  # they are another table's
        first = last
        while first and self.segments[first - 1].is_group:
            first -= 1
        return range(first, last + 1)

    def opens(self, at: int) -> bool:
        if not (self.has_groups and self._is_row(at)):
            return False
        below = next((n for n in self._table_from(at + 1, 1) if self._is_row(n)), None)
        is_named = self.segments[at].is_group or at in self._stacked
        return is_named or (below is not None and self._level(at) < self._level(below))

    def opener_above(self, at: int) -> int | None:
        """Return the row that opens the innermost group which holds this one."""
        if not (self.has_groups and self._is_row(at)):
            return None
        level = self._level(at)
        return next(
            (n for n in self._table_from(at - 1, -1) if self._is_row(n) and self._level(n) < level), None
        )

    def opener(self, at: int) -> int | None:
        return at if self.opens(at) else self.opener_above(at)

    def section(self, opener: int) -> range:
        """Return the rows of a group, with the one that opens it."""
        level = self._level(opener)
        inside = takewhile(
            lambda n: not self._is_row(n) or self._level(n) > level, self._table_from(opener + 1, 1)
        )
        return range(opener, max(inside, default=opener) + 1)

    def section_around(self, at: int) -> range | None:
        opener = self.opener(at)
        return None if opener is None else self.section(opener)

    def rest_of_table(self, at: int) -> range:
        return self._table_from(at + 1, 1)

    def rest_of_block(self, at: int, depth: int) -> range:
        """Return the rows below one that repeat its first `depth` cells, or leave them empty."""
        names = self.segments[at].text.split("\t")[:depth]

        def goes_on(place: int) -> bool:
            pairs = zip(self.segments[place].text.split("\t"), names, strict=False)
            return all(text in ("", name) for text, name in pairs)

        return range(at + 1, max(takewhile(goes_on, self.rest_of_table(at)), default=at) + 1)

    def height(self, at: int) -> int:
        """Count the group rows in a run from here. With no styles, only that tells their depth."""
        below = map(self.segments.__getitem__, range(at, len(self.segments)))
        return sum(1 for _ in takewhile(attrgetter("is_group"), below)) + (at in self._stacked)

    def is_like_stacked(self, row: Segment) -> bool:
        """Tell whether a row's first cell ends as those do that have a name stacked on them."""
        return any(_last_word(row) == _last_word(self.segments[at]) for at in self._stacked)

    @cached_property
    def has_groups(self) -> bool:
        if self._group_rows:
            return True
        styles = {(each.cells[0].is_bold, each.cells[0].indent) for each in self.segments if each.is_body}
        return len(styles) > 1 or bool(self._stacked)

    @cached_property
    def has_recurring_names(self) -> bool:
        """Whether rows that are not neighbours have one name, so that a row is known only with its group."""
        return bool(self._recurring)

    def _is_row(self, at: int) -> bool:
        return bool(self.segments[at].cells) and not self.segments[at].is_heading

    def _table_from(self, at: int, step: int) -> range:
        """Return the places from one to the end of its table, or back to its headings."""
        index = bisect_left(self._breaks, at if step > 0 else at + 1)
        if step > 0:
            return range(at, self._breaks[index] if index < len(self._breaks) else len(self.segments))
        return range(at, self._breaks[index - 1] if index else -1, -1)

    def _level(self, at: int) -> _Level:
        row = self.segments[at]
        height = self.height(at) if row.is_group else at in self._stacked
        return not row.is_group, row.cells[0].indent, not row.cells[0].is_bold, -height

    @cached_property
    def _group_rows(self) -> list[int]:
        return list(compress(count(), map(attrgetter("is_group"), self.segments)))

    @cached_property
    def _breaks(self) -> list[int]:
        """The places of headings, and of all that stands outside tables."""
        others = compress(count(), map(not_, map(attrgetter("is_body"), self.segments)))
        return [at for at in others if self.segments[at].is_heading or not self.segments[at].in_table]

    @cached_property
    def _recurring(self) -> set[str | None]:
        names = [each.outline if each.is_body else None for each in self.segments]
        if len(set(names)) > len(names) - names.count(None):
            return set()
        blocks = Counter(name for above, name in pairwise([None, *names]) if name and name != above)
        return {name for name, times in blocks.items() if times > 1}

    @cached_property
    def _stacked(self) -> set[int]:
        """The rows with a name that occurs once above names that recur: "Bund A-accounts", "P-accounts"."""
        if self._group_rows or not self._recurring:
            return set()
        rows = [at for at in range(len(self.segments)) if self._is_row(at)]
        recurring = {at for at in rows if self.segments[at].outline in self._recurring}
        heads = {at for at in rows if at not in recurring and at + 1 in recurring}
        # Among rows with names of their own, one that is listed twice starts no groups.
        return heads if len(rows) - len(recurring) - len(heads) < len(recurring) else set()


def count_empty_leading_cells(row: Segment) -> int:
    """Count the cells that a row leaves to a row above that the excerpt omits. A total leaves none."""
    depth, text = next(((at, c.passage.text) for at, c in enumerate(row.cells) if c.passage.text), (0, ""))
    return 0 if row.is_heading or TOTAL_CELL.fullmatch(text) else depth


def _last_word(row: Segment) -> list[str]:
    return row.cells[0].passage.text.split()[1:][-1:]
