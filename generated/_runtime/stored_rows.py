"""Decodes the rows that `values.py` stores for one version of a table."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, SupportsFloat, TypeAlias

Fields: TypeAlias = dict[str, Any]  # what `values.py` says of a figure, a table or a row
Key: TypeAlias = str | int | Decimal | float | SupportsFloat  # the last for NumPy's numbers


class StoredRows:
    """A table's rows in one version. A row is known by its index."""

    def __init__(self, changes: Sequence[Fields], shape: str) -> None:
        """`changes` are the parameter's, from this version back to the first that needs no earlier rows."""
        import json  # Only programs that use a table pay for importing it.

        texts: list[str] = []
        for change in reversed(changes):
            earlier, texts = texts, []
            for piece in change.get("rows", ()):
                texts += [piece] if isinstance(piece, str) else earlier[piece.start : piece.stop]
        self.table = changes[0]
        self.is_banded = shape == "bands"
        self._rows: list[list[Any]] = json.loads(f"[{','.join(texts)}]")
        self._common = {"provision": self.table.get("provision", ""), **self.table.get("common", {})}
        runs = self.table.get("places", ())
        self._places = [first + step * n for first, step, count in runs for n in range(count)]
        self.width = len(self._rows[0]) - 2 if self._rows else len(self.table.get("keys", ())) or 1

    def __len__(self) -> int:
        return len(self._rows)

    def key(self, row: int) -> tuple[str, ...]:
        return tuple(self._rows[row][:-2])

    def names(self, row: int, column: int) -> list[str]:
        """Return one of the row's keys, in each language."""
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
        """Return the status of a key that no row in force covers."""
        status: str = self.table.get("uncovered", "absent")
        return "absent" if is_struck and status == "unknown" else status

    @cached_property
    def has_defaults(self) -> bool:
        return any(self.get(row, "default") for row in range(len(self)))


BUILD = "b309d86e66ed"
