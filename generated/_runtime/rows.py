"""Finds the rows of a table that cover a key: by an index in constant time, and else by a search."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Hashable, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import accumulate
from typing import Any

from .figure import exact
from .memo import Memo
from .search import Search, as_number, fold_text
from .stored_rows import Fields, Key, StoredRows

_INFINITY = Decimal("Infinity")
_MOST_LISTED = 12  # rows in a message


def fold_key(key: Key) -> Hashable:
    """Return a form in which equal numbers are alike, and words whatever their case, spacing and marks."""
    if not isinstance(key, str):
        return exact(key)
    number = as_number(key)
    return fold_text(key) if number is None else number


def fold_words(key: Key) -> Hashable:
    """Return a form in which a list's "Stop-Limit Orders" and a program's "stop limit order" are alike."""
    words = str(key).casefold().replace("-", " ").replace("_", " ").split()
    return " ".join(word.removesuffix("s") if len(word) > 3 else word for word in words)


def covers(interval: str | None, number: Decimal) -> bool:
    """Tell whether the number lies in an interval that is written as "[0, 10)"."""
    if not interval:
        return False
    lower, upper = map(Decimal, interval[1:-1].split(", "))
    return _is_within(number, lower, upper, interval[0] + interval[-1])


def _is_within(number: Decimal, lower: Decimal, upper: Decimal, ends: str) -> bool:
    is_above = number >= lower if ends[0] == "[" else number > lower
    return is_above and (number <= upper if ends[1] == "]" else number < upper)


class Rows(StoredRows):
    """A table's rows with their indexes, and with the answers that they have given so far."""

    def __init__(self, changes: Sequence[Fields], shape: str) -> None:
        super().__init__(changes, shape)
        self.fold = fold_words if shape == "words" else fold_key
        self._root = _Level(self, range(len(self)), 0)
        self.memos: dict[tuple[str, bool, str], Memo[Any]] = {}
        self.misses: Memo[bool] = Memo()

    @cached_property
    def search(self) -> Search:
        return Search(self)

    def find(self, key: Sequence[Key], or_default: bool = False) -> Sequence[int]:
        """Return the rows that cover the full key."""
        level = self._root
        for part in key[:-1]:
            level = level.below(part, or_default)
        return level.covering(key[-1], self.is_banded, or_default)


class _Level:
    """An index of the rows that agree in their first `column` keys, by their next key."""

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
            return self._find_in_bands(exact(part)) or (self._defaults if or_default else ())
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

    def _build_index(self, form: Callable[[str], Hashable]) -> dict[Hashable, list[int]]:
        index: dict[Hashable, list[int]] = {}
        for row in self._members:
            for name in self._rows.names(row, self._column):
                found = index.setdefault(form(name), [])
                if not found or found[-1] != row:
                    found.append(row)
        return index

    @cached_property
    def _printed(self) -> dict[Hashable, list[int]]:
        return self._build_index(str)

    @cached_property
    def _folded(self) -> dict[Hashable, list[int]]:
        return self._build_index(self._rows.fold)

    @cached_property
    def _defaults(self) -> list[int]:
        # "All other" says nothing of a key that may stand in a row that is damaged or not shown.
        if not self._rows.is_complete:
            return []
        return [row for row in self._members if self._column in (self._rows.get(row, "default") or ())]

    @cached_property
    def _bands(self) -> tuple[list[tuple[Decimal, Decimal, str, int]], list[Decimal]]:
        """Return the bands in order of their lower bounds, and for each the highest upper bound so far."""
        bands = []
        for row in self._members:
            if interval := self._rows.get(row, "band"):
                lower, upper = map(Decimal, interval[1:-1].split(", "))
                bands.append((lower, upper, interval[0] + interval[-1], row))
        bands.sort()
        return bands, list(accumulate((band[1] for band in bands), max))

    def _find_in_bands(self, number: Decimal) -> list[int]:
        bands, reach = self._bands
        found = []
        index = bisect_right(bands, (number, _INFINITY, "~")) - 1
        while index >= 0 and reach[index] >= number:
            lower, upper, ends, row = bands[index]
            if _is_within(number, lower, upper, ends):
                found.append(row)
            index -= 1
        return found


def covering_rows(rows: Rows, key: tuple[Key, ...], name: str) -> Sequence[int]:
    """Find the rows for a key: by the full key, then by code or name, and last in a row for all others.

    Raise `TypeError` if the key does not single out a row.
    """
    is_full = len(key) == rows.width
    if is_full and (found := rows.find(key)):
        return found
    if is_full and len(key) > 1 and (found := rows.search.by_filled_key(key)):
        return found
    is_by_band = rows.is_banded and bool(key) and isinstance(fold_key(key[-1]), Decimal)
    parts, search = key[:-1] if is_by_band else key, rows.search
    fitting = search.fitting(parts) if key and rows.fold is fold_key else []
    named = [row for row in fitting if search.is_named(row, parts)]
    if not named and is_full and (found := rows.find(key, or_default=True)):
        return found
    named = named or (search.defaults(parts) if not fitting and len(key) > is_by_band else [])
    keys = list(dict.fromkeys(rows.key(row)[: rows.width - is_by_band] for row in named))
    if len(keys) == 1:
        return rows.find((*keys[0], key[-1])) if is_by_band else named
    if len(keys) > 1 and _differ_only_in_group(rows, named, key):
        return named[:1]
    _refuse_if_unclear(rows, key, parts, named or fitting, name)
    return ()


def _differ_only_in_group(rows: Rows, found: list[int], key: tuple[Key, ...]) -> bool:
    """Tell whether the key gives all but the groups, and the rows of all groups have the same value."""
    names = rows.table.get("keys", ())
    answers = {tuple(map(rows.fields(row).get, ("value", "unit", "comparator", "status"))) for row in found}
    own = {
        tuple(text for name, text in zip(names, rows.key(row), strict=False) if not name.startswith("group"))
        for row in found
    }
    return len(answers) == 1 == len(own) and tuple(map(fold_key, own.pop())) == tuple(map(fold_key, key))


def _refuse_if_unclear(
    rows: Rows, key: tuple[Key, ...], parts: tuple[Key, ...], fitting: list[int], name: str
) -> None:
    """Raise `TypeError`, which `get` does not swallow, unless it is sure that no row covers the key."""
    names = ", ".join(rows.table.get("keys", ()))
    takes = f"{name} takes {rows.width} key(s) ({names})"
    is_full = len(key) == rows.width
    is_by_cell = is_full and not any(rows.search.is_named_or_group(row, parts) for row in fitting)
    if fitting and parts and not is_by_cell:
        keys = [subscript(own) for own in dict.fromkeys(map(rows.key, fitting))]
        more = f" and {len(keys) - _MOST_LISTED:,} more" if len(keys) > _MOST_LISTED else ""
        hidden = "" if rows.is_complete else ", and some rows are not shown"
        listed = ", ".join(keys[:_MOST_LISTED]) + more
        raise TypeError(f"{takes}, and {subscript(key)} does not single out a row: it fits {listed}{hidden}")
    # Without a row for all others, a mere word that some row has is simply no key. A code may be its row's.
    is_wary = not is_full or rows.has_defaults
    mentioned = [
        part
        for part in parts
        if (is_wary or (len(str(part)) > 3 and str(part).isupper())) and rows.fold is fold_key
        if (is_full and len(key) == 1) or not rows.search.fitting([part])
        if rows.search.is_mentioned(part)
    ]
    if mentioned:
        raise TypeError(
            f"{takes}. A row mentions {mentioned[0]!r}, but is not called that: give its full key"
        )
    if not is_full and (
        len(key) > rows.width or not parts or not rows.is_complete or not isinstance(key[0], str)
    ):
        raise TypeError(f"{takes}, but got {len(key)}")


def subscript(key: tuple[object, ...]) -> str:
    """Format a key as a program writes it: `['FDAX', 'M']`."""
    return f"[{', '.join(repr(str(part)) for part in key)}]" if key else ""


BUILD = "b3f497389dcc"
