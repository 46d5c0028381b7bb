"""A table's rows in one version, and the index that finds them in constant time."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Hashable, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import accumulate
from typing import Any, SupportsFloat, TypeAlias

from .figure import exact
from .memo import Memo
from .reading import Fields
from .search import Search, as_number, fold_text

Key: TypeAlias = str | int | Decimal | float | SupportsFloat  # the last for NumPy's numbers
_INFINITY = Decimal("Infinity")


def fold_key(key: Key) -> Hashable:
    """Numbers are alike where they are equal, and words whatever their case, spacing and marks."""
    if not isinstance(key, str):
        return exact(key)
    number = as_number(key)
    return fold_text(key) if number is None else number


def fold_words(key: Key) -> Hashable:
    """A list in prose says "Stop-Limit Orders" of what a program calls "stop limit order"."""
    words = str(key).casefold().replace("-", " ").replace("_", " ").split()
    return " ".join(word.removesuffix("s") if len(word) > 3 else word for word in words)


def covers(interval: str | None, number: Decimal) -> bool:
    """An interval is written as "[0, 10)"."""
    if not interval:
        return False
    lower, upper = map(Decimal, interval[1:-1].split(", "))
    return _is_within(number, lower, upper, interval[0] + interval[-1])


def _is_within(number: Decimal, lower: Decimal, upper: Decimal, ends: str) -> bool:
    is_above = number >= lower if ends[0] == "[" else number > lower
    return is_above and (number <= upper if ends[1] == "]" else number < upper)


class Rows:
    """`changes` are the parameter's, from this version back to the first that needs no earlier rows."""

    def __init__(self, changes: Sequence[Fields], shape: str) -> None:
        import json  # Only programs that use a table pay for importing it.

        texts: list[str] = []
        for change in reversed(changes):
            earlier, texts = texts, []
            for piece in change.get("rows", ()):
                texts += [piece] if isinstance(piece, str) else earlier[piece.start : piece.stop]
        self.table = changes[0]
        self.is_banded = shape == "bands"
        self.fold = fold_words if shape == "words" else fold_key
        self._rows: list[list[Any]] = json.loads(f"[{','.join(texts)}]")
        self._common = {"provision": self.table.get("provision", ""), **self.table.get("common", {})}
        runs = self.table.get("places", ())
        self._places = [first + step * n for first, step, count in runs for n in range(count)]
        self.width = len(self._rows[0]) - 2 if self._rows else len(self.table.get("keys", ())) or 1
        self._root = _Level(self, range(len(self._rows)), 0)
        self.memos: dict[tuple[str, bool, str], Memo[Any]] = {}
        self.misses: Memo[bool] = Memo()

    def __len__(self) -> int:
        return len(self._rows)

    def key(self, row: int) -> tuple[str, ...]:
        return tuple(self._rows[row][:-2])

    def names(self, row: int, column: int) -> list[str]:
        """One of the row's keys, in each language."""
        data = self._rows[row]
        if "other_keys" not in data[-1]:
            return [data[column]]
        return [data[column], *(key[column] for key in data[-1]["other_keys"] if len(key) > column)]

    def get(self, row: int, field: str) -> Any:
        return self._rows[row][-1].get(field, self._common.get(field))

    def fields(self, row: int) -> Fields:
        value, own = self._rows[row][-2:]
        fields: Fields = {**self._common, "at": self._places[row] or None, **own}
        return fields if value is None else fields | {"value": value}

    @cached_property
    def in_force(self) -> dict[tuple[str, ...], int]:
        rows = (row for row in range(len(self)) if not self.get(row, "not_applicable"))
        return {self.key(row): row for row in rows if self.get(row, "status") != "absent"}

    @property
    def is_complete(self) -> bool:
        return "uncovered" not in self.table

    def uncovered(self, is_struck: bool) -> str:
        """The status of a key that no row in force covers."""
        status: str = self.table.get("uncovered", "absent")
        return "absent" if is_struck and status == "unknown" else status

    @cached_property
    def has_defaults(self) -> bool:
        return any(self.get(row, "default") for row in range(len(self)))

    @cached_property
    def search(self) -> Search:
        return Search(self)

    def find(self, key: Sequence[Key], or_default: bool = False) -> Sequence[int]:
        """The rows that cover the full key."""
        level = self._root
        for part in key[:-1]:
            level = level.below(part, or_default)
        return level.covering(key[-1], self.is_banded, or_default)


class _Level:
    """The rows that agree in their first `column` keys, by their next one."""

    def __init__(self, rows: Rows, members: Sequence[int], column: int) -> None:
        self._rows, self._members, self._column = rows, members, column
        self._below: dict[int, _Level] = {}

    def below(self, part: Key, or_default: bool) -> _Level:
        members = self.covering(part, False, or_default)
        level = self._below.get(id(members))
        return level or self._below.setdefault(id(members), _Level(self._rows, members, self._column + 1))

    def covering(self, part: Key, by_band: bool, or_default: bool) -> Sequence[int]:
        found = self._printed.get(part) if isinstance(part, str) else None
        if by_band:
            # A band that was set aside is found by its printed form, and says why it has no value.
            if not isinstance(fold_key(part), Decimal) and (found or not or_default):
                return found or ()
            return self._in_band(exact(part)) or (self._defaults if or_default else ())
        found = found or self._folded.get(self._rows.fold(part))
        if found or not (or_default and self._defaults):
            return found or ()
        search = self._rows.search
        named = [row for text in search.spellings(part) for row in self._named.get(text, ())]
        return named or (() if search.mentions(self._words, part) else self._defaults)

    @cached_property
    def _words(self) -> str:
        return self._rows.search.words_of(self._members)

    @cached_property
    def _named(self) -> dict[str, list[int]]:
        return self._rows.search.names_of(self._members) if not self._column else {}

    def _index(self, form: Callable[[str], Hashable]) -> dict[Hashable, list[int]]:
        index: dict[Hashable, list[int]] = {}
        for row in self._members:
            for name in self._rows.names(row, self._column):
                found = index.setdefault(form(name), [])
                if not found or found[-1] != row:
                    found.append(row)
        return index

    @cached_property
    def _printed(self) -> dict[Hashable, list[int]]:
        return self._index(str)

    @cached_property
    def _folded(self) -> dict[Hashable, list[int]]:
        return self._index(self._rows.fold)

    @cached_property
    def _defaults(self) -> list[int]:
        # "All other" says nothing of a key that may stand in a row that is damaged or not shown.
        if not self._rows.is_complete:
            return []
        return [row for row in self._members if self._column in (self._rows.get(row, "default") or ())]

    @cached_property
    def _bands(self) -> tuple[list[tuple[Decimal, Decimal, str, int]], list[Decimal]]:
        """The bands by their lower bounds, and for each the highest upper bound so far."""
        bands = []
        for row in self._members:
            if interval := self._rows.get(row, "band"):
                lower, upper = map(Decimal, interval[1:-1].split(", "))
                bands.append((lower, upper, interval[0] + interval[-1], row))
        bands.sort()
        return bands, list(accumulate((band[1] for band in bands), max))

    def _in_band(self, number: Decimal) -> list[int]:
        bands, reach = self._bands
        found = []
        index = bisect_right(bands, (number, _INFINITY, "~")) - 1
        while index >= 0 and reach[index] >= number:
            lower, upper, ends, row = bands[index]
            if _is_within(number, lower, upper, ends):
                found.append(row)
            index -= 1
        return found
