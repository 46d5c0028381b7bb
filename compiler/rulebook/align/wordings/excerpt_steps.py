"""The steps that find an excerpt in its base without going through all of a long table.

Rows are known by their leading cells. Where several have the same, their order and their groups tell.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from functools import cache
from itertools import chain, compress, count, groupby
from operator import attrgetter
from typing import TypeVar

from rulebook.align.matcher import Basis, Matching, group_by
from rulebook.align.wordings.row_groups import RowGroups
from rulebook.align.wordings.segments import Segment, SegmentSort, text_of
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import OMISSION

_Key = TypeVar("_Key", bound=Hashable)
_CODE = lazy_regex(r"\t[A-Z][A-Z\d]{3,}(?:\t|$)")  # a cell such as FDAX
_ANY_WORDS = "[^\t]*"


def find_positions(
    segments: Sequence[Segment], key: Callable[[Segment], _Key], wanted: Collection[_Key]
) -> dict[_Key, list[int]]:
    """Return where each wanted key occurs."""
    found = compress(count(), map(wanted.__contains__, map(key, segments)))
    return group_by(found, lambda at: key(segments[at]))


def is_cut_short(row: Segment) -> bool:
    """Tell whether a row ends in an omitted cell, or in one and empty cells."""
    return bool(row.cells) and row.text.rstrip("\t").endswith(f"\t{OMISSION}")


def _build_row_pattern(row: Segment) -> re.Pattern[str] | None:
    """Return a pattern for a row's full text, if it omits something or starts under a merged cell."""
    texts = row.text.split("\t")
    if (texts[0] and OMISSION not in row.text) or not any(text.replace(OMISSION, "") for text in texts):
        return None
    cells = (_ANY_WORDS.join(map(re.escape, (text or OMISSION).split(OMISSION))) for text in texts)
    return re.compile("\t".join(cells))


class ExcerptSteps:
    """Indexes the base for one excerpt. Each method `by_...` is a step of the matcher."""

    def __init__(
        self, base: Sequence[Segment], shown: Sequence[Segment], is_whole: bool, unplaced: Collection[str]
    ) -> None:
        self.base, self.shown, self.is_whole, self.unplaced = base, shown, is_whole, unplaced
        self.groups = RowGroups(base)
        outlines = {each.outline for each in shown if each.text}
        self.by_outline = find_positions(base, attrgetter("outline"), outlines)
        self.by_text = group_by(chain.from_iterable(self.by_outline.values()), lambda at: base[at].text)
        self.titles = self._find_shown_titles()
        self._alike = cache(self._find_alike)
        self._base_places: dict[Segment, int] = {}

    def fits(self, ours: Segment, theirs: Segment) -> bool:
        """Tell whether a segment of the base is of the same sort as a shown one, and in the same group."""
        if ours.sort is not theirs.sort or ours.sort is SegmentSort.OMISSION:
            return False
        if theirs not in self.titles:
            return True
        self._base_places = self._base_places or dict(zip(self.base, count()))
        own = {self.base[at].text for at in self.groups.title(self._base_places[ours])}
        shown = self.titles[theirs][0]
        return own <= shown or shown <= own

    def is_only_in_other_groups(self, at: int) -> bool:
        """Tell whether the base has a row's name only under other groups.

        The same code with the same figures counts against that, if its own group may be omitted.
        """
        row = self.shown[at]
        is_known = row.text in self.by_text and _CODE.search(row.outline or "")
        if row not in self.titles or (is_known and not self.titles[row][1]):
            return False
        return not any(self.fits(self.base[each], row) for each in self.by_outline.get(row.outline, ()))

    def by_runs(self, matching: Matching[Segment]) -> None:
        """Pair all that stands between two omissions, where the base has just that in one place only."""
        for is_shown, run in groupby(range(len(self.shown)), lambda at: bool(self.shown[at].text)):
            indices = list(run)
            if not is_shown or (indices[0] and all(self.has_namesakes(self.shown[at]) for at in indices)):
                continue
            texts = [self.shown[at].text for at in indices]
            rarest = min(range(len(texts)), key=lambda at: len(self.by_text.get(texts[at], ())))
            starts = [at - rarest for at in self.by_text.get(texts[rarest], ())]
            starts = [
                at
                for at in starts
                if at >= 0 and list(map(text_of, self.base[at : at + len(texts)])) == texts
            ]
            starts = [0] if not indices[0] and 0 in starts else starts
            for offset, index in enumerate(indices if len(starts) == 1 else ()):
                matching.pair(starts[0] + offset, index, Basis.TEXT)

    def by_only_text(self, matching: Matching[Segment]) -> None:
        times = Counter(map(text_of, self.shown))
        for at, segment in enumerate(self.shown):
            found = self.by_text.get(segment.text, ())
            if len(found) == times[segment.text] == 1 and not self.has_namesakes(segment):
                matching.pair(found[0], at, Basis.TEXT)

    def by_only_name(self, matching: Matching[Segment]) -> None:
        times = Counter(each.outline for each in self.shown)
        for at, segment in enumerate(self.shown):
            found = self.by_outline.get(segment.outline, ())
            is_row = found and segment.cells and self.base[found[0]].is_heading == segment.is_heading
            if is_row and len(found) == times[segment.outline] == 1:
                matching.pair(found[0], at, Basis.KEY)

    def by_neighbours(self, matching: Matching[Segment]) -> None:
        """Pair rows that fit one place between the matched rows around them: together, then each alone."""
        done = -1
        while done < (done := len(matching.old_of)):
            free = [at not in matching.old_of and bool(each.cells) for at, each in enumerate(self.shown)]
            for run in [list(run) for is_free, run in groupby(range(len(free)), free.__getitem__) if is_free]:
                if not self._pair_run(matching, run) and len(run) > 1:
                    for at in run:
                        self._pair_run(matching, [at])

    def find_rivals(self, matching: Matching[Segment], at: int) -> list[int]:
        """Find the rows of the base that one with no match may be."""
        return self._find_starts(matching, [at], self._alike(at))

    def _pair_run(self, matching: Matching[Segment], run: list[int]) -> bool:
        first = self.shown[run[0]]
        starts, basis = self._find_starts(matching, run, self._alike(run[0])), Basis.TEXT
        if not starts and len(run) == 1 and self.is_whole and first.text in self.by_text:
            # Its figures are those of a row of the same name elsewhere, but that is out of its order.
            starts, basis = (
                self._find_starts(matching, run, self.by_outline.get(first.outline, [])),
                Basis.KEY,
            )
        if len(starts) == 1:
            for offset, at in enumerate(run):
                matching.pair(starts[0] + offset, at, basis)
        return len(starts) == 1

    def _find_starts(self, matching: Matching[Segment], run: list[int], candidates: list[int]) -> list[int]:
        """Find where the rows fit: right below the match above, else in its group, else before the next."""
        if not candidates:
            return []
        above = next((at for at in reversed(range(run[0])) if at in matching.old_of), None)
        low = self._find_sure_place(matching, reversed(range(run[0])), -1)
        high = self._find_sure_place(matching, range(run[-1] + 1, len(self.shown)), len(self.base))
        starts = [at for at in candidates if low < at < high or self.base[at].text in self.unplaced]
        rest = [(offset, set(self._alike(at))) for offset, at in enumerate(run) if offset]

        def fitting(places: Iterable[int]) -> list[int]:
            return [
                at
                for at in places
                if all(at + offset in alike for offset, alike in rest)
                and not any(at + offset in matching.new_of for offset in range(len(run)))
                and matching.may_pair(at, run[0])
            ]

        if above is not None and (len(starts) > 1 or rest):
            anchor = matching.old_of[above]
            if above == run[0] - 1 and anchor + 1 in starts and fitting([anchor + 1]):
                return [anchor + 1]
            is_same_group = not any(each.is_group for each in self.shown[above + 1 : run[0]])
            section = self.groups.section_around(anchor) or self.groups.rest_of_table(anchor)
            # Rows that the group has, but in another order, are still its own.
            if is_same_group and (inside := list(filter(section.__contains__, starts))):
                found = fitting(inside)
                if found or all(any(map(section.__contains__, self._alike(at))) for at in run):
                    return found
        return fitting(starts)

    def _find_sure_place(self, matching: Matching[Segment], shown: Iterable[int], otherwise: int) -> int:
        places = (matching.old_of[at] for at in shown if at in matching.old_of)
        return next((at for at in places if self.base[at].text not in self.unplaced), otherwise)

    def _find_alike(self, at: int) -> list[int]:
        """Find the rows of the base that have all that this one shows."""
        row = self.shown[at]
        pattern = _build_row_pattern(row)
        # Where rows are unknown, one that does not show its first cell may be any of those.
        if pattern is None or not (self.is_whole or row.text.split("\t")[0] not in ("", OMISSION)):
            return self.by_text.get(row.text, [])
        return self.by_text.get(row.text) or list(
            compress(count(), map(pattern.fullmatch, map(text_of, self.base)))
        )

    def has_namesakes(self, segment: Segment) -> bool:
        """Tell whether several rows of the base have this row's name."""
        return bool(segment.cells) and len(self.by_outline.get(segment.outline, ())) > 1

    def _find_shown_titles(self) -> dict[Segment, tuple[set[str], bool]]:
        """Map each row to the group rows that it must stand under, and whether no omission parts them."""
        groups = RowGroups(self.shown)
        titles = {}
        omission = -1
        for at, row in enumerate(self.shown):
            omission = at if row.sort is SegmentSort.OMISSION else omission
            if row.cells and (title := groups.title(at)):
                texts, is_sure = {self.shown[each].text for each in title}, omission < title.start
                is_telling = self.has_namesakes(row) or texts <= self.by_text.keys()
                if not self.is_whole or (is_sure and is_telling):
                    titles[row] = texts, is_sure
        return titles
