"""The OLD and `--nth` of `correct` for a piece of a reading. A long book asks for tens of thousands."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, islice, product

from rulebook.model.settings import Correction
from rulebook.read.patching.edits import find_all, locate, splice
from rulebook.workspace.correcting import find_occurrences

_ANCHOR = re.compile(r"\d|(?<=\s)\S")  # where a piece has one, each of its occurrences has one too
_KEY = 16  # characters
_TRIED = 12  # anchors of a piece


class TextIndex:
    """Gives what `find_all` gives, without going through the text each time."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._known: dict[str, list[int]] = {}

    @cached_property
    def _anchors(self) -> list[int]:
        return sorted((found.start() for found in _ANCHOR.finditer(self.text)), key=self._key)

    def _key(self, at: int) -> str:
        return self.text[at : at + _KEY]

    def starts_of(self, piece: str) -> list[int]:
        if piece not in self._known:
            self._known[piece] = self._find(piece)
        return self._known[piece]

    def nth(self, piece: str, start: int) -> int | None:
        """None where an earlier occurrence overlaps this one, so that it is not counted."""
        starts = self.starts_of(piece)
        at = bisect_left(starts, start)
        return at + 1 if starts[at : at + 1] == [start] else None

    def _find(self, piece: str) -> list[int]:
        ranges = []
        for found in islice(_ANCHOR.finditer(piece), _TRIED):
            key = piece[found.start() : found.start() + _KEY]
            low = bisect_left(self._anchors, key, key=self._key)
            count = bisect_left(self._anchors, key + "\U0010ffff", low, key=self._key) - low
            ranges.append((count, low, found.start()))
            if count <= _TRIED:
                break
        if not ranges:
            return find_all(self.text, piece)
        count, low, offset = min(ranges)
        starts: list[int] = []
        for start in sorted(at - offset for at in self._anchors[low : low + count]):
            if start >= (starts[-1] + len(piece) if starts else 0) and self.text.startswith(piece, start):
                starts.append(start)
        return starts


class Arguments:
    """`shown` is the reading in `read`'s notation, and `printed` the same before the `corrections`."""

    def __init__(self, shown: str, printed: str, corrections: Sequence[Correction]) -> None:
        self._shown = TextIndex(shown)
        self._printed = TextIndex(printed) if corrections else self._shown
        self._edits, _ = locate(printed, corrections)
        # It differs from what is shown where NEW was written otherwise than `read` would write it.
        spliced = splice(printed, self._edits) if corrections else shown
        self._spliced = self._shown if spliced == shown else TextIndex(spliced)
        self._shifts = [0, *accumulate(len(edit.new) - (edit.end - edit.start) for edit in self._edits)]
        self._starts = [edit.start + shift for edit, shift in zip(self._edits, self._shifts, strict=False)]
        self._ends = [start + len(edit.new) for start, edit in zip(self._starts, self._edits, strict=True)]

    def of(self, start: int, end: int) -> tuple[str, int]:
        """For a piece of what is shown. It takes in its neighbours where it is not counted alone."""
        if self._spliced is not self._shown:
            piece = self._shown.text[start:end]
            nth, starts = self._shown.nth(piece, start), self._spliced.starts_of(piece)
            if not nth or len(starts) != len(self._shown.starts_of(piece)):
                return "", 0
            start, end = starts[nth - 1], starts[nth - 1] + len(piece)
        text = self._spliced.text
        wider = (text.rfind(" ", 0, max(0, start - 1)) + 1, text.rfind("\n", 0, start) + 1)
        spans = product((end, min(end + 1, len(text))), (start, *wider))
        return next(filter(None, (self._counted(first, last) for last, first in spans)), ("", 0))

    def _counted(self, start: int, end: int) -> tuple[str, int] | None:
        text = self._spliced.text
        first, last = bisect_right(self._ends, start), bisect_left(self._starts, end)
        if first >= last:
            nth = self._printed.nth(text[start:end], start - self._shifts[first])
            return (text[start:end], nth) if nth else None
        # A piece of a correction's words can also be a piece of those that it replaced. All of them cannot.
        for left, right in ((start, end), (min(start, self._starts[first]), max(end, self._ends[last - 1]))):
            place = self._edits[first].start - max(0, self._starts[first] - left)
            is_confirmed = (
                self._printed.text.startswith(text[left:right], place) and left <= self._starts[first]
            )
            found = find_occurrences(self._printed.text, self._edits, text[left:right])
            for nth, each in enumerate(found, 1):
                is_own = each.before == text[self._starts[first] : left] if each.earlier else is_confirmed
                if is_own and each.start == place and each.end >= self._edits[last - 1].end:
                    return text[left:right], nth
        return None
