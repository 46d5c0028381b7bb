"""Counts the occurrences of a text as `correct --nth` does, and finds OLD and `--nth` for a piece."""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, islice, product
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex
from rulebook.model.settings import Correction
from rulebook.read.patching.edits import TextEdit, apply_text_edits, find_all, locate_corrections

_ANCHOR = lazy_regex(r"\d|(?<=\s)\S")  # where a piece has one, each of its occurrences has one too
_KEY = 16  # characters
_TRIED = 12  # anchors of a piece


class TextOccurrence(NamedTuple):
    """Where OLD stands in the file's own text. It takes in any earlier correction that wrote part of it."""

    start: int
    end: int
    before: str = ""  # what the stretch holds beside OLD, as corrected
    after: str = ""
    earlier: tuple[TextEdit, ...] = ()


def find_occurrences(text: str, edits: Sequence[TextEdit], old: str) -> list[TextOccurrence]:
    """Return the occurrences of `old` in the order of `--nth`.

    Those that `read` prints come first, then those that only the corrected text has.
    """
    found = [TextOccurrence(start, start + len(old)) for start in find_all(text, old)]
    corrected, spans, shift = apply_text_edits(text, edits), [], 0
    for edit in edits:
        spans.append((edit.start + shift, edit.start + shift + len(edit.new), edit))
        shift += len(edit.new) - (edit.end - edit.start)
    for start in find_all(corrected, old) if edits else ():
        end = start + len(old)
        met = [(first, last, edit) for first, last, edit in spans if first < end and start < last]
        if met:
            (first, _, head), (_, last, tail) = met[0], met[-1]
            own = TextOccurrence(
                head.start - max(0, first - start),
                tail.end + max(0, end - last),
                corrected[first:start],
                corrected[end:last],
                tuple(edit for *_, edit in met),
            )
            is_printed_too = any(
                own.start <= each.start and each.end <= own.end for each in found if not each.earlier
            )
            found += [] if is_printed_too else [own]
    return found


class TextIndex:
    """Finds what `find_all` finds, without a scan for each of the many thousand pieces of a long book."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._known: dict[str, list[int]] = {}

    @cached_property
    def _index(self) -> tuple[list[str], Sequence[int]]:
        """The text from each anchor on, sorted, and in the same order the anchors."""
        anchors = array("I", map(re.Match.start, _ANCHOR.finditer(self.text)))
        keys = [self.text[at : at + _KEY] for at in anchors]
        order = sorted(range(len(keys)), key=keys.__getitem__)
        return [keys[at] for at in order], array("I", map(anchors.__getitem__, order))

    def starts_of(self, piece: str) -> list[int]:
        if piece not in self._known:
            self._known[piece] = self._find(piece)
        return self._known[piece]

    def nth(self, piece: str, start: int) -> int | None:
        """Return which occurrence starts here, from 1. None if an earlier one overlaps it."""
        starts = self.starts_of(piece)
        at = bisect_left(starts, start)
        return at + 1 if starts[at : at + 1] == [start] else None

    def _find(self, piece: str) -> list[int]:
        (keys, anchors), ranges = self._index, []
        for found in islice(_ANCHOR.finditer(piece), _TRIED):
            key = piece[found.start() : found.start() + _KEY]
            low = bisect_left(keys, key)
            count = bisect_left(keys, key + "\U0010ffff", low) - low
            ranges.append((count, low, found.start()))
            if count <= _TRIED:
                break
        if not ranges:
            return find_all(self.text, piece)
        count, low, offset = min(ranges)
        starts: list[int] = []
        for start in sorted(at - offset for at in anchors[low : low + count]):
            if start >= (starts[-1] + len(piece) if starts else 0) and self.text.startswith(piece, start):
                starts.append(start)
        return starts


class CorrectionArguments:
    """Works out OLD and `--nth` for pieces of a reading.

    `shown` is the reading in `read`'s notation, and `printed` the same before the `corrections`.
    """

    def __init__(self, shown: str, printed: str, corrections: Sequence[Correction]) -> None:
        self._shown = TextIndex(shown)
        self._printed = TextIndex(printed) if corrections else self._shown
        self._edits, _ = locate_corrections(printed, corrections)
        # It differs from what is shown where NEW was written otherwise than `read` would write it.
        spliced = apply_text_edits(printed, self._edits) if corrections else shown
        self._spliced = self._shown if spliced == shown else TextIndex(spliced)
        self._shifts = [0, *accumulate(len(edit.new) - (edit.end - edit.start) for edit in self._edits)]
        self._starts = [edit.start + shift for edit, shift in zip(self._edits, self._shifts, strict=False)]
        self._ends = [start + len(edit.new) for start, edit in zip(self._starts, self._edits, strict=True)]

    def for_span(self, start: int, end: int) -> tuple[str, int]:
        """Return OLD and `--nth` for a piece of `shown`, widened if it is not counted alone, or ("", 0)."""
        if self._spliced is not self._shown:
            piece = self._shown.text[start:end]
            nth, starts = self._shown.nth(piece, start), self._spliced.starts_of(piece)
            if not nth or len(starts) != len(self._shown.starts_of(piece)):
                return "", 0
            start, end = starts[nth - 1], starts[nth - 1] + len(piece)
        if found := self._count(start, end):
            return found
        text = self._spliced.text
        wider = (text.rfind(" ", 0, max(0, start - 1)) + 1, text.rfind("\n", 0, start) + 1)
        spans = islice(product((end, min(end + 1, len(text))), (start, *wider)), 1, None)
        return next(filter(None, (self._count(first, last) for last, first in spans)), ("", 0))

    def _count(self, start: int, end: int) -> tuple[str, int] | None:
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
