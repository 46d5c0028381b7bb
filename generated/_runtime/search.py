"""Finds a table's row by its code or its name, with only as many other keys as single it out."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import product

from .figure import exact
from .stored_rows import Key, StoredRows

# Signs such as ®, and the marks of footnotes.
_MARKS = r"[®™©℠†‡]|(?<=\S)\*+(?!\w)| ?[⁽⁰¹²³⁴-⁹](?:[⁰¹²³⁴-⁹⁾]|, ?(?=[⁰¹²³⁴-⁹]))*"

# "Index futures (FESX) and options" mentions index options.
_FIRST_OF_TWO = r"\b\w+(?: \([^()]*\))? (?:and|or|und|oder|&|/) "


def fold_text(text: Key) -> str:
    text = str(text)
    plain = text if text.isascii() and "*" not in text else re.sub(_MARKS, "", text)
    return " ".join(plain.casefold().split())


def _fold_loosely(text: Key) -> str:
    """Return a form in which other spellings of a name are alike: "Nestle SA" and "Nestlé S.A."."""
    import unicodedata

    plain = unicodedata.normalize("NFKD", fold_text(text).replace("(r)", "").replace(".", ""))
    letters = re.sub(r"[\u0300-\u036f]|(?<=[aou])e", "", plain)
    return " ".join(word.removesuffix("s") if len(word) > 3 else word for word in re.findall(r"\w+", letters))


def as_number(text: str) -> Decimal | None:
    return Decimal(text) if text.removeprefix("-").replace(".", "", 1).isdecimal() else None


class Search:
    def __init__(self, rows: StoredRows) -> None:
        self._rows = rows
        # A band is asked for by a number, so its printed form is no name.
        self._width = rows.width - rows.is_banded
        self._shown = [row for row in range(len(rows)) if rows.get(row, "status") != "absent"]

    def _texts(self, row: int, field: str) -> Sequence[str]:
        found: Sequence[str] = self._rows.get(row, field) or ()
        return found

    def _names(self, row: int) -> list[str]:
        """Return what the row is called. A group, or a cell such as its currency, only narrows a search."""
        groups = self._texts(row, "groups")
        keys = (
            name
            for at in range(self._width)
            for name in self._rows.names(row, at)
            if not at or name not in groups
        )
        return [*keys, *self._texts(row, "codes"), *self._texts(row, "names")]

    def _terms(self, row: int) -> list[str]:
        details = self._rows.get(row, "details") or {}
        return [*self._names(row), *self._texts(row, "groups"), *details.values()]

    def _build_index(
        self, rows: Iterable[int], texts: Callable[[int], Iterable[str]]
    ) -> dict[str, list[int]]:
        index: dict[str, list[int]] = {}
        for row in rows:
            for term in set(map(fold_text, texts(row))):
                index.setdefault(term, []).append(row)
        return index

    def names_of(self, rows: Iterable[int]) -> dict[str, list[int]]:
        return self._build_index(rows, lambda row: (*self._texts(row, "codes"), *self._texts(row, "names")))

    def words_of(self, rows: Iterable[int]) -> str:
        terms = (term for row in rows for term in (*self._terms(row), *self._texts(row, "notes")))
        return "".join(
            f" {_fold_loosely(each)} \n" for term in terms for each in {term, re.sub(_FIRST_OF_TWO, "", term)}
        )

    @cached_property
    def _by_term(self) -> dict[str, list[int]]:
        return self._build_index(self._shown, self._terms)

    @cached_property
    def _by_code(self) -> dict[str, list[int]]:
        return self._build_index(self._shown, lambda row: self._texts(row, "codes"))

    @cached_property
    def _all_words(self) -> str:
        return self.words_of(self._shown)

    @cached_property
    def filled_keys(self) -> dict[tuple[str, ...], int]:
        """Map each key with its empty cells filled from above to its row.

        Format 1 gave such keys, and they still answer.
        """
        is_group = [name.startswith("group") for name in self._rows.table.get("keys", ())]
        filled, above = {}, [""] * self._rows.width
        for row in self._shown:
            own = self._rows.key(row)
            above = [text if text or is_group[at] else above[at] for at, text in enumerate(own)]
            if own[0] and "" in own:
                filled[tuple(map(fold_text, above))] = row
        return filled

    def by_filled_key(self, key: Sequence[Key]) -> list[int]:
        filled = self.filled_keys
        spelled = product(*map(self.spellings, key)) if filled else ()
        return [filled[each] for each in spelled if each in filled]

    @cached_property
    def _by_number(self) -> dict[Decimal, list[str]]:
        spellings: dict[Decimal, list[str]] = {}
        for term in self._by_term:
            if (number := as_number(term)) is not None:
                spellings.setdefault(number, []).append(term)
        return spellings

    def spellings(self, *parts: Key) -> list[str]:
        """Return the parts' folded forms. A number has each that the table prints, such as 1.10 for 1.1."""
        texts = []
        for part in parts:
            if isinstance(part, str):
                texts.append(fold_text(part))
            else:
                texts += self._by_number.get(exact(part)) or [f"{exact(part).normalize():f}"]
        return texts

    def _find_rows_with(self, part: Key) -> list[int]:
        """Return the rows that have the part, in order."""
        found = [self._by_term.get(text, []) for text in self.spellings(part)]
        return found[0] if len(found) == 1 else sorted(set().union(*found))

    def mentions(self, words: str, part: Key) -> bool:
        """Tell whether the part is among `words`, which come from `words_of`."""
        return any(f" {_fold_loosely(text)} " in words for text in self.spellings(part))

    def is_mentioned(self, part: Key) -> bool:
        return self.mentions(self._all_words, part)

    def fitting(self, parts: Sequence[Key]) -> list[int]:
        """Return the rows that have all the parts, in any of their cells or groups."""
        first, *others = sorted(map(self._find_rows_with, parts), key=len) or [self._shown]
        for rows in others:  # by halving, since most of a long table may share an account or a currency
            first = [row for row in first if rows[bisect_right(rows, row) - 1] == row]
        return first

    def is_named(self, row: int, parts: Sequence[Key]) -> bool:
        """Tell whether the parts say which row is meant. Where rows are not shown, only a code does."""
        given = set(self.spellings(*parts))
        if self._rows.is_complete:
            return not given or not given.isdisjoint(map(fold_text, self._names(row)))
        # If some code has several rows, this one may have further rows too.
        is_enough = len(parts) > 1 or not self._has_shared_codes
        return is_enough and not given.isdisjoint(map(fold_text, self._texts(row, "codes")))

    def is_named_or_group(self, row: int, parts: Sequence[Key]) -> bool:
        return not set(self.spellings(*parts)).isdisjoint(
            map(fold_text, (*self._names(row), *self._texts(row, "groups")))
        )

    @cached_property
    def _has_shared_codes(self) -> bool:
        key = self._rows.key
        return any(len({key(row)[: self._width] for row in rows}) > 1 for rows in self._by_code.values())

    def defaults(self, parts: Sequence[Key]) -> list[int]:
        """Return the rows that say "all other" in place of one of the parts, and have the rest."""
        found = []
        for at, part in enumerate(parts if self._rows.is_complete else ()):
            rest = [*parts[:at], *parts[at + 1 :]]
            fitting = self.fitting(rest)
            for row in filter(lambda row: self._rows.get(row, "default"), fitting):
                key, column = self._rows.key(row), self._rows.get(row, "default")[0]
                if not any(key[:column]) or key[column] in self._texts(row, "groups"):
                    found += [] if self.is_mentioned(part) else [row]
                elif rest and self.is_named(row, rest) and not self.mentions(self.words_of(fitting), part):
                    found += [row] if self._may_stand_in(column, part) else []
        return found

    def _may_stand_in(self, column: int, part: Key) -> bool:
        """Tell whether "all other" in the column can mean the part.

        It can mean an account, but not what other rows have as their currency.
        """
        others = [at for at in range(self._width) if at != column]
        keys = (self._rows.key(row)[at] for row in self._find_rows_with(part) for at in others)
        return set(self.spellings(part)).isdisjoint(map(fold_text, keys))


BUILD = "6bc3dc06b2e5"
