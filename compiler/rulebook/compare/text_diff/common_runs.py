"""Finds the runs that two sequences share, in ways that the site's `scripts/stretches.js` can repeat."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import compress, count
from operator import ne

from rulebook.align.tokens import MOST_PAIRS, DiffRun, align_sequences

_BLOCK = 256  # items that are compared at a time
_CommonRun = tuple[int, int, int]  # its start in the old and in the new sequence, and its length


def align_runs(old: Sequence[str], new: Sequence[str]) -> list[DiffRun]:
    """Align as `align_sequences` does. Sequences too long for that keep only their longest runs."""
    if len(old) * len(new) <= MOST_PAIRS:
        return list(align_sequences(old, new))
    runs = []
    was = at = 0
    for old_start, new_start, length in (*find_long_runs(old, new, 1), (len(old), len(new), 0)):
        if (was, at) != (old_start, new_start):
            runs.append(DiffRun(False, slice(was, old_start), slice(at, new_start)))
        was, at = old_start + length, new_start + length
        if length:
            runs.append(DiffRun(True, slice(old_start, was), slice(new_start, at)))
    return runs


def find_long_runs(old: Sequence[str], new: Sequence[str], least: int) -> list[_CommonRun]:
    """Return the common runs of at least `least` items, in order. Of two that cross, the longer stays."""
    kept: list[_CommonRun] = []
    for run in sorted(_find_common_runs(old, new), key=lambda each: -each[2]):
        at = bisect(kept, run)
        follows = not at or _precedes(kept[at - 1], run)
        if run[2] >= least and follows and (at == len(kept) or _precedes(run, kept[at])):
            kept.insert(at, run)
    return kept


def _precedes(first: _CommonRun, second: _CommonRun) -> bool:
    return first[0] + first[2] <= second[0] and first[1] + first[2] <= second[1]


def _find_common_runs(old: Sequence[str], new: Sequence[str]) -> Iterator[_CommonRun]:
    """Yield common runs greedily. An item is sought right after the last run, else at its last place."""
    places = dict(zip(old, count()))
    was = at = 0
    while at < len(new):
        start = was if was < len(old) and old[was] == new[at] else places.get(new[at])
        length = 1
        if start is not None:
            was, length = start, _count_shared(old, start, new, at)
            yield was, at, length
        was, at = was + length, at + length


def _count_shared(old: Sequence[str], was: int, new: Sequence[str], at: int) -> int:
    most = min(len(old) - was, len(new) - at)
    for done in range(0, most, _BLOCK):
        before, after = old[was + done : was + done + _BLOCK], new[at + done : at + done + _BLOCK]
        if before != after:
            return next(compress(count(done), map(ne, before, after)), most)
    return most
