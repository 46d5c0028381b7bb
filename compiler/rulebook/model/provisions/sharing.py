"""Finds what a sequence shares with an earlier one, since versions of a long table differ in a few rows."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import chain, compress, count
from operator import eq, is_not
from typing import Any, TypeVar

_BLOCK = 128  # items that are compared at a time
_NEAR = 12
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def find_shared_runs(earlier: Sequence[_Item], items: Sequence[_Item]) -> list[range | _Item]:
    """Return `items`, with a range of positions in `earlier` in place of each run of the
    very same objects.
    """
    if not earlier:
        return list(items)
    pieces: list[range | _Item] = []
    positions: dict[int, int] = {}
    at = was = 0
    while at < len(items):
        if was >= len(earlier) or earlier[was] is not items[at]:
            # Most changes are told by the rows near them, without an index of all.
            known = positions or dict(zip(map(id, earlier[was : was + _NEAR]), count(was)))
            if not positions and known.keys().isdisjoint(map(id, items[at : at + _NEAR])):
                known = positions = dict(zip(map(id, earlier), count()))
            if id(items[at]) not in known:
                pieces.append(items[at])
                at += 1
                continue
            was = known[id(items[at])]
        most, length = min(len(earlier) - was, len(items) - at), 0
        while length < most:
            end = min(most, length + _BLOCK)
            differing = map(is_not, earlier[was + length : was + end], items[at + length : at + end])
            length = next(compress(range(length, end), differing), end)
            most = most if length == end else length
        pieces.append(range(was, was + length))
        at, was = at + length, was + length
    return pieces


def expand_shared_runs(earlier: Sequence[_Item], pieces: Iterable[range | _Item]) -> tuple[_Item, ...]:
    """Return the items again. It is the inverse of `find_shared_runs`."""
    return tuple(map_reusing_runs(pieces, earlier, lambda item: item))


def find_unshared(earlier: Sequence[_Item], items: Sequence[_Item]) -> tuple[list[_Item], list[_Item]]:
    """Return the objects that only `earlier` has, and those that only `items` has, each in their order.

    No object may stand twice in `earlier`.
    """
    pieces = find_shared_runs(earlier, items)
    come = [piece for piece in pieces if not isinstance(piece, range)]
    gone: list[_Item] = []
    end = 0
    for start, stop in sorted((piece.start, piece.stop) for piece in pieces if isinstance(piece, range)):
        gone += earlier[end:start]
        end = max(end, stop)
    gone += earlier[end:]
    moved = set(map(id, gone)).intersection(map(id, come))
    return [each for each in gone if id(each) not in moved], [each for each in come if id(each) not in moved]


def find_unshared_places(earlier: Sequence[_Item], items: Sequence[_Item]) -> tuple[list[int], list[int]]:
    """Return the positions of what `find_unshared` returns. It is the quicker for a provision's children."""
    differing = list(compress(count(), map(is_not, earlier, items)))
    both = min(len(earlier), len(items))
    gone = {id(earlier[at]): at for at in chain(differing, range(both, len(earlier)))}
    come = [at for at in chain(differing, range(both, len(items))) if gone.pop(id(items[at]), None) is None]
    return list(gone.values()), come


def map_reusing_runs(
    pieces: Iterable[range | _Item], earlier: Sequence[_Result], make: Callable[[_Item], _Result]
) -> list[_Result]:
    """Return `make` of each item. For a shared run, the results are taken from the `earlier` ones."""
    results: list[_Result] = []
    for piece in pieces:
        results += earlier[piece.start : piece.stop] if isinstance(piece, range) else (make(piece),)
    return results


class RowMemo:
    """Remembers what has been worked out for a table's rows, so that its next version costs only what
    differs.

    All versions of a table share one. It keeps only the version last asked about, so it does not grow.
    """

    def __init__(self) -> None:
        self._last: dict[Hashable, tuple[Sequence[Any], tuple[Any, ...]]] = {}

    def derive(
        self,
        rows: Sequence[_Item],
        work: Callable[[_Item, _Result | None], _Result],
        is_same: Callable[[_Result, _Result], bool] = eq,
    ) -> tuple[_Result, ...]:
        """Return for each row `work` of that row and of the result for the row above."""
        earlier, known = self._last.get(work, ((), ()))
        if earlier is rows:
            return known
        results: list[_Result] = []
        # Lists are quicker to index than tuples.
        for piece in find_shared_runs(list(earlier), list(rows)) if earlier else rows:
            if not isinstance(piece, range):
                results.append(work(piece, results[-1] if results else None))
                continue
            for at in piece:
                # A merged cell hands a change down to the rows below it.
                result = work(earlier[at], results[-1] if results else None)
                if is_same(result, known[at]):
                    results += known[at : piece.stop]
                    break
                results.append(result)
        known = tuple(results)
        self._last[work] = rows, known
        return known
