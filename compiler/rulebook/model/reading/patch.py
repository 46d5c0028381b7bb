"""What a user's corrections have done to a reading."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from datetime import date
from itertools import accumulate

from msgspec import Struct

from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.phrase import Phrase, join_phrases
from rulebook.model.settings import Correction

STALE_CORRECTION = "stale-correction"
Origins = tuple[tuple[int, int], ...]  # from and up to, ascending


class Patch(Struct, frozen=True, omit_defaults=True):
    """A correction that is applied."""

    correction: Correction
    origins: Origins  # the characters that it has written or marked anew
    place: int  # the origin of one of those, or of a neighbour where it only deletes
    # The first digits of other figures that it changes: by their comparator, their heading or their row.
    affected: tuple[int, ...] = ()

    @property
    def printed(self) -> str:
        return self.correction.old

    @property
    def corrected(self) -> str:
        return self.correction.new

    @property
    def credit(self) -> Phrase:
        return self.correction.credit

    @property
    def caveat(self) -> Caveat:
        return Caveat(
            Ground.CORRECTED, self.correction.id, join_phrases(", ", (self.correction.summary, self.credit))
        )


class UnappliedPatch(Struct, frozen=True):
    """A correction whose old words no longer fit the reading."""

    correction: Correction
    cause: Phrase
    origins: Origins  # of the lines that it may be about
    place: int  # where its change would start
    is_obsolete: bool = False  # the reader now sees what the correction says
    # The dates that it would change in its line: as they are read, and as they would be.
    printed_days: tuple[date, ...] = ()
    corrected_days: tuple[date, ...] = ()


class Insertion(Struct, frozen=True, array_like=True):
    """How many characters corrections have put before and after one that the file has."""

    origin: int  # in the file's own reading
    before: int
    after: int


class Renumbering:
    """Converts between the origins of a file's own reading, and those that make room for insertions.

    An inserted character is known by a neighbour in the file and its offset from that, so one correction does
    not move another's characters.
    """

    def __init__(self, insertions: Sequence[Insertion]) -> None:
        self._insertions = insertions
        self._printed = [each.origin for each in insertions]
        self._shifts = [0, *accumulate(each.before + each.after for each in insertions)]
        self._starts = [origin + shift for origin, shift in zip(self._printed, self._shifts, strict=False)]

    def patched(self, origin: int, offset: int = 0) -> int:
        at = bisect_left(self._printed, origin)
        return origin + self._shifts[at] + self._around(origin).before + offset

    def has(self, origin: int, offset: int) -> bool:
        around = self._around(origin)
        return -around.before <= offset <= around.after

    def printed(self, patched: int) -> tuple[int, int]:
        """Return the origin in the file, and the offset from it."""
        at = bisect_right(self._starts, patched) - 1
        if at >= 0:
            origin, before, after = self._printed[at], self._insertions[at].before, self._insertions[at].after
            if (offset := patched - self._starts[at] - before) <= after:
                return origin, offset
        return patched - self._shifts[at + 1], 0

    def start(self, origin: int) -> int:
        """Return where a span that started at `origin` starts now."""
        return origin + self._shifts[bisect_left(self._printed, origin)]

    def stretches(self, origins: Origins) -> Origins:
        return tuple((self.start(start), self.start(end)) for start, end in origins)

    def _around(self, origin: int) -> Insertion:
        at = bisect_left(self._printed, origin)
        is_there = at < len(self._printed) and self._printed[at] == origin
        return self._insertions[at] if is_there else Insertion(origin, 0, 0)
