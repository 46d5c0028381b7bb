"""Looks keys up in a table as a program does, and lists the keys by which a program can ask for a row."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import lru_cache, reduce
from itertools import pairwise
from typing import NamedTuple

from rulebook.emit.package.reader import LookupOutcome, merge_duplicates, outcome_of
from rulebook.emit.package.runtime.rows import Rows, covering_rows, covers
from rulebook.emit.package.runtime.search import fold_text
from rulebook.language.products.row_names import FOREIGN_COLUMN, GROUP_COLUMN, other_names
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Status

Key = tuple[str, ...]
ANY_OTHER = "\0qx"  # a key that no row mentions
DEFAULT_MARK = "\0default"  # among the terms of a row that says "all other"
_CODE = lazy_regex(r"\b[A-Z][A-Z0-9]{3,}\b")
_MOST_PARTS = 4  # of a short key
_fold = lru_cache(maxsize=1 << 15)(fold_text)  # each column of a table has the same terms


class KeyAnswer(NamedTuple):
    outcome: LookupOutcome | None  # None for a `TypeError`
    row: int | None = None
    fitting: tuple[Key, ...] = ()  # the rows that a refused key fits


class LookupTable:
    """Some or all rows of a table, in which keys can be looked up."""

    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        self._answers: dict[Key, KeyAnswer] = {}

    def look_up(self, key: Key) -> KeyAnswer:
        if key not in self._answers:
            self._answers[key] = self._find_answer(key)
        return self._answers[key]

    def _find_answer(self, key: Key) -> KeyAnswer:
        rows = self.rows
        try:
            covering = covering_rows(rows, key, "")
        except (TypeError, ValueError, ArithmeticError):  # the last two for words where a band takes a number
            fitting = rows.search.fitting(key[:-1] if rows.is_banded else key)
            keys = (rows.key(row)[: rows.width - rows.is_banded] for row in fitting)
            return KeyAnswer(None, fitting=tuple(dict.fromkeys(keys)))
        found = [row for row in covering if rows.get(row, "status") != Status.ABSENT]
        if found:
            return KeyAnswer(
                reduce(merge_duplicates, (outcome_of(rows.fields(row)) for row in found)), found[0]
            )
        return KeyAnswer(LookupOutcome(Status(rows.uncovered(is_struck=bool(covering)))))

    def texts(self, row: int, field: str) -> Sequence[str]:
        return self.rows.get(row, field) or ()

    def is_default(self, row: int) -> bool:
        return bool(self.rows.get(row, "default"))

    def names(self, row: int) -> list[str]:
        """Return the names of a row, its codes first."""
        rows, wildcards = self.rows, self.rows.get(row, "default") or ()
        columns = (at for at in range(rows.width - rows.is_banded) if at not in wildcards)
        keys = (name for at in columns for name in rows.names(row, at))
        own = (*self.texts(row, "codes"), *keys, *self.texts(row, "names"))
        return [name for name in dict.fromkeys(own) if name]

    def own_names(self, row: int) -> list[str]:
        """Return a row's names, less the later keys that only narrow a search: group, account, currency."""
        codes, columns = self.texts(row, "codes"), self.rows.table.get("keys", ())
        shared = {
            name
            for at, column in enumerate(columns[1:], 1)
            if FOREIGN_COLUMN.search(column) or (codes and GROUP_COLUMN.search(column))
            for text in self.rows.names(row, at)
            for name in (text, *other_names(text))
        }
        return [name for name in self.names(row) if name in codes or name not in shared]

    def terms(self, row: int) -> list[str]:
        """Return a row's names, and all else that can narrow a search for it."""
        details = (self.rows.get(row, "details") or {}).values()
        return [
            term for term in dict.fromkeys((*self.names(row), *self.texts(row, "groups"), *details)) if term
        ]

    def full_keys(self, row: int) -> list[Key]:
        """Return a row's whole key in each language, with and without its groups, and without a band."""
        rows = self.rows
        wildcards = (rows.get(row, "default") or ()) if rows.is_complete else ()
        printed = (rows.key(row), *(rows.get(row, "other_keys") or ()))
        keys = [
            tuple(ANY_OTHER if at in wildcards else part for at, part in enumerate(key)) for key in printed
        ]
        is_own = [not name.startswith("group") for name in rows.table.get("keys", ())]
        if not all(is_own):
            keys += [tuple(part for part, own in zip(key, is_own, strict=False) if own) for key in keys]
        return list(dict.fromkeys(key[:-1] if rows.get(row, "band") else key for key in keys))

    def excepted_keys(self, row: int) -> list[Key]:
        """Return the key of a row for all others, filled with each code that it or its notes mention."""
        codes = _CODE.findall(" ".join((*self.rows.key(row), *self.texts(row, "notes"))))
        keys = (key for key in self.full_keys(row) if ANY_OTHER in key)
        return [tuple(code if part == ANY_OTHER else part for part in key) for key in keys for code in codes]

    def endings(self, row: int, numbers: Sequence[Decimal]) -> list[Key]:
        """Return the last parts for a row's key: each of the numbers in its band, or one empty part."""
        band = self.rows.get(row, "band")
        return [(f"{number:f}",) for number in numbers if covers(band, number)] if band else [()]

    def short_keys(self, names: Sequence[str], terms: Sequence[str], ending: Key) -> Iterator[Key]:
        """Yield each name, with as many of the terms as it takes to single out a row here."""
        settled: set[frozenset[str]] = set()
        seen: set[frozenset[str]] = set()
        level: list[Key] = [(name,) for name in names]
        for _ in range(_MOST_PARTS):
            unclear = []
            for parts in level:
                folded = fold_terms(parts)
                if folded in seen or any(shorter < folded for shorter in settled):
                    continue
                seen.add(folded)
                answer = self.look_up((*parts, *ending))
                if answer.outcome is not None:
                    settled.add(folded)
                    yield (*parts, *ending)
                elif (
                    len(answer.fitting) > 1 or len(parts) == 1
                ):  # where rows are not shown, a code needs more
                    unclear.append(parts)
            level = [(*parts, term) for parts in unclear for term in terms]


def fold_terms(terms: Iterable[str], is_default: bool = False) -> frozenset[str]:
    folded = frozenset(map(_fold, terms))
    return folded | {DEFAULT_MARK} if is_default else folded


def sample_numbers(bands: Iterable[str | None]) -> list[Decimal]:
    """Return the numbers that test these bands: each bound, and one between and beyond the bounds."""
    ends = {Decimal(end) for band in bands if band for end in band[1:-1].split(", ")}
    bounds = sorted(end for end in ends if end.is_finite()) or [Decimal(0)]
    return [*((low + high) / 2 for low, high in pairwise(bounds)), bounds[-1] + 1, *bounds, bounds[0] - 1]
