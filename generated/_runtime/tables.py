"""Tables, band tables, lists of securities and lists in prose."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from typing import Any, TypeAlias, TypeVar, overload

from .cells import Row
from .errors import KEY_REFUSALS, AbsentKey, NoAnswer, NotApplicable
from .figure import Entry, Figure, Frozen, Source, Status
from .memo import Memo
from .reading import Reader
from .rows import Rows, covering_rows, subscript
from .stored_rows import Fields, Key

Keys: TypeAlias = Key | tuple[Key, ...]
LISTINGS = ("securities", "words", "records")  # the shapes whose entries are texts
_Default = TypeVar("_Default")


class _Lookup(Frozen):
    """What a table and a list share: their rows, and finding one by its key."""

    __slots__ = ("_answers", "_cells", "_has", "_reader", "_rows")
    _reader: Reader
    _rows: Rows
    _cells: Memo[Row]
    _has: Memo[bool]

    def __init__(self, reader: Reader, rows: Rows) -> None:
        object.__setattr__(self, "_reader", reader)
        object.__setattr__(self, "_rows", rows)
        # Versions with the same rows and label share the answers. An explained rule reads anew, to note them.
        memos, label = rows.memos if reader.view.used is None else {}, reader.label
        for slot in ("_answers", "_cells", "_has"):
            object.__setattr__(
                self, slot, memos.setdefault((slot, reader.view.strict, label), Memo(len(rows)))
            )

    @property
    def name(self) -> str:
        return self._reader.name

    @property
    def label(self) -> str:
        """What it is, in the words of its version."""
        return self._reader.label

    @property
    def status(self) -> Status:
        """The status of the whole. Each row has its own."""
        status: Status = self._rows.table["status"]
        return status

    @property
    def source(self) -> Source:
        first = self._rows.fields(0) if len(self._rows) else {}
        return self._reader.source(
            first | {"provision": self._rows.table.get("provision", ""), "quote": "", "correction": None}
        )

    @property
    def is_complete(self) -> bool:
        """Tell whether the documents omit no row, and none is set aside as damaged."""
        return self._rows.is_complete

    def row(self, *key: Key) -> Row:
        """Return the row's cells as printed, by heading. It takes the keys that a look-up takes."""
        key = key[0] if len(key) == 1 and isinstance(key[0], tuple) else key
        row = self._cells.get(key)
        return self._cells.keep(key, self._read_row(key)) if row is None else row

    def _read_row(self, key: tuple[Key, ...]) -> Row:
        fields, _ = self._find(key)
        self._reader.require(self._rows.table, subscript(key))
        if doubt := fields.get("row_status"):
            self._reader.require(
                fields | {"status": doubt[0], "reason": doubt[1], "not_applicable": False}, subscript(key)
            )
        table = self._rows.table
        if "headings" not in table:
            raise TypeError(f"{self.name} is a list in prose, and has no rows")
        return Row(
            table["headings"],
            fields.get("cells") or fields.get("quote", "").split(" | "),
            table.get("other_headings", ()),
        )

    def _find(self, keys: Keys) -> tuple[Fields, tuple[str, ...]]:
        rows, given = self._rows, keys if isinstance(keys, tuple) else (keys,)
        # Equal strings share their answer, and the `str` of an enumeration's member is not its value.
        key = tuple(str.__str__(part) if isinstance(part, str) else part for part in given)
        covering = () if rows.misses.get(key) else covering_rows(rows, key, self.name)
        if not covering:  # to be sure of that takes a search through all its words
            rows.misses.keep(key, True)
        found = [row for row in covering if rows.get(row, "status") != "absent"]
        if not found:
            raise self._uncovered_error(key, is_struck=bool(covering))
        fields = rows.fields(found[0])
        if fields.get("not_applicable"):
            self._reader.require(rows.table, subscript(key))
        if len(found) > 1:
            duplicates = [rows.fields(row) for row in found]
            for duplicate in (duplicate for duplicate in duplicates if not duplicate.get("not_applicable")):
                self._reader.require(duplicate, subscript(key))
            if len({(duplicate.get("value"), duplicate.get("unit")) for duplicate in duplicates}) > 1:
                reason = "several rows cover this key, and they differ"
                fields |= {"status": "unresolved", "reason": reason, "not_applicable": False}
                fields["candidates"] = list(
                    dict.fromkeys(duplicate["value"] for duplicate in duplicates if "value" in duplicate)
                )
        return fields, rows.key(found[0])

    def _uncovered_error(self, key: tuple[Key, ...], is_struck: bool) -> NoAnswer:
        table, status = self._rows.table, self._rows.uncovered(is_struck)
        if status == "absent":
            # That a key is missing is no surer than the table itself.
            self._reader.require(table, subscript(key))
        reasons = {
            "absent": "no row covers this key",
            "unknown": "no row that a document shows covers this key, and some are not shown",
            "unresolved": "no sound row covers this key, and a damaged one may be meant to",
        }
        fields = {"status": status, "provision": table.get("provision", ""), "reason": reasons[status]}
        if status == "unresolved" and self._rows.is_banded and len(key) == 1:
            rows = self._rows
            set_aside = (row for row in range(len(rows)) if not rows.get(row, "band"))
            fields["candidates"] = [value for row in set_aside for value in rows.get(row, "candidates") or ()]
        return self._reader.refusal(fields, subscript(key), kinds=KEY_REFUSALS)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}: {len(self._rows.in_force)} rows ({self.source})>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._reader.view.reduce(self.name)


class Table(_Lookup, Mapping[Any, Figure]):
    """`table[key]` or `table[key, key]`. In a band table, the last key is any number within a band.

    Iteration gives the keys as printed, of the rows that the documents show, less those that say "n.a.".
    """

    __slots__ = ()
    _answers: Memo[Figure]

    @property
    def key_names(self) -> tuple[str, ...]:
        return tuple(self._rows.table.get("keys", ()))

    def __getitem__(self, key: Keys) -> Figure:
        figure = self._answers.get(key)
        return self._answers.keep(key, self._reader.figure(*self._find(key))) if figure is None else figure

    @overload
    def get(self, key: Keys, /) -> Figure | None: ...
    @overload
    def get(self, key: Keys, /, default: _Default) -> Figure | _Default: ...
    def get(self, key: Keys, /, default: object = None) -> object:
        """Return the figure, or the default for a row that is known to be missing or a cell with "n.a.".

        Any other reason for having no value raises.
        """
        figure = self._answers.get(key)
        if figure is not None:
            return figure
        if self._has.get(key) is not False:
            try:
                return self[key]
            except (AbsentKey, NotApplicable):
                self._has.keep(key, False)
        return default

    def __contains__(self, key: Any) -> bool:
        if (has := self._has.get(key)) is not None:
            return has
        try:
            fields, _ = self._find(key)
        except AbsentKey:
            return self._has.keep(key, False)
        return self._has.keep(key, not fields.get("not_applicable"))

    def __iter__(self) -> Iterator[Any]:
        return (key[0] if len(key) == 1 else key for key in self._rows.in_force)

    def __len__(self) -> int:
        return len(self._rows.in_force)


class Listing(_Lookup, Collection[str]):
    """Securities, rows of text, or the entries of a list in prose. `in` raises where it cannot say no."""

    __slots__ = ()
    _answers: Memo[Entry]

    def __getitem__(self, text: str | tuple[str, ...]) -> Entry:
        if (entry := self._answers.get(text)) is not None:
            return entry
        fields, key = self._find(text)
        return self._answers.keep(text, self._reader.entry(fields, key[0]))

    def __contains__(self, text: object) -> bool:
        if (has := self._has.get(text)) is not None:
            return has
        if not isinstance(text, str):
            raise TypeError(f"{self.name} lists strings, not {type(text).__name__}")
        try:
            self[text]
        except AbsentKey:
            source = self.source
            place = {"provision": source.provision, "document": source.document, "at": source.number}
            self._reader.entry(place | {"status": self.status}, text, is_listed=False)
            return self._has.keep(text, False)
        return self._has.keep(text, True)

    @property
    def shown(self) -> tuple[str, ...]:
        """The entries as printed, even where the list is incomplete or some are damaged."""
        return tuple(key[0] for key in self._rows.in_force)

    def __iter__(self) -> Iterator[str]:
        self._require_whole()
        rows = self._rows
        entries = [self._reader.entry(rows.fields(row), key[0]) for key, row in rows.in_force.items()]
        return (entry.text for entry in entries)

    def __len__(self) -> int:
        self._require_whole()
        return len(self._rows.in_force)

    def _require_whole(self) -> None:
        table = self._rows.table
        self._reader.require(table)
        if not self.is_complete:
            fields = table | {"status": table["uncovered"], "reason": "the list is not complete"}
            raise self._reader.refusal(fields, advice="`.shown` has the entries that are printed.")


BUILD = "dc5bc18805dd"
