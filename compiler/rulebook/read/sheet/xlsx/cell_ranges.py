"""Parses ranges of cells, such as B2:D9, and finds those that a row crosses."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Generic, TypeVar

from rulebook.model.patterns import lazy_regex
from rulebook.read.files import limits
from rulebook.read.sheet.layout import CellArea

COLUMNS = 16_384
_CORNER = lazy_regex(r"\$?(?P<column>[A-Z]{0,3})\$?(?P<row>\d{0,7})")
_Owner = TypeVar("_Owner")


@lru_cache(maxsize=4096)
def column_index(letters: str) -> int:
    column = 0
    for letter in letters:
        column = 26 * column + ord(letter) - ord("A") + 1
    return column - 1


def parse_areas(references: str) -> list[CellArea]:
    """Parse references such as "B2", "B2:D9 F1" or "B:B"."""
    areas = []
    for reference in references.split():
        first, last = (_CORNER.fullmatch(reference.split(":")[at]) for at in (0, -1))
        if first and last:
            right = column_index(last["column"]) if last["column"] else COLUMNS - 1
            left = max(0, column_index(first["column"]))
            areas.append(CellArea(int(first["row"] or 1), left, int(last["row"] or limits.ROWS), right))
    return areas


class AreaSweep(Generic[_Owner]):
    """Finds the areas that cross each row, from the top down. Each area comes with what it belongs to."""

    def __init__(self, areas: Iterable[tuple[CellArea, _Owner]]) -> None:
        self._coming = sorted(areas, key=lambda pair: -pair[0].top)
        self._open: list[tuple[CellArea, _Owner]] = []
        self._comparisons = 0

    def find_crossing(self, row: int, cells: int) -> list[tuple[CellArea, _Owner]]:
        """Return the areas that cross the row. The caller's number of `cells` counts towards a limit."""
        while self._coming and self._coming[-1][0].top <= row:
            self._open.append(self._coming.pop())
        if self._open:
            self._open = [pair for pair in self._open if pair[0].bottom >= row]
            self._comparisons += len(self._open) * (1 + cells // 8)
            limits.check(self._comparisons, limits.STYLE_COMPARISONS, "comparisons of a range with a row")
        return self._open
