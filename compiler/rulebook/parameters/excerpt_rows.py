"""Rows that a redline inserts or strikes in a table of which only some rows are known.

In a whole table, a row that is not there is absent. In an excerpt it is unknown, unless the marks tell.
"""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.book import Book, Version
from rulebook.model.compiled import entry_at
from rulebook.model.document import Marks, Portion
from rulebook.model.parameter import Cell, Setting, Value
from rulebook.model.provision import Provision
from rulebook.model.status import Status
from rulebook.model.text import Grid
from rulebook.model.tree import walk
from rulebook.parameters.tables.keys import codes_in

_STRUCK = "an amendment struck this row"


class _Row(NamedTuple):
    provision: str  # one key can stand in several tables
    texts: frozenset[str]  # its cells, and the codes that they list


_Index = dict[str, list[_Row]]  # by each of their texts


class _Marked(NamedTuple):
    """The rows that only one side has, of a version's redlines."""

    old: _Index
    new: _Index


class ExcerptRows:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._marked: dict[int, _Marked] = {}

    def noted_in(self, settings: dict[int, Setting]) -> dict[int, Setting]:
        """With an absent cell for each struck row, and each inserted row known as such."""
        if all(setting.uncovered is not Status.UNKNOWN for setting in settings.values()):
            return settings
        noted: dict[int, Setting] = {}
        for number, setting in settings.items():
            version = self._book.states[number]
            parent = self._book.parent_of(version)
            before = entry_at(noted, self._book, parent)
            noted[number] = self._after(before, setting, version) if before else setting
        return noted

    def _after(self, before: Setting, setting: Setting, version: Version) -> Setting:
        earlier = {key: cell for cell in before.cells for key in (cell.key, *cell.other_keys)}
        marked = self._marked_in(version)

        def is_inserted(cell: Cell) -> bool:
            twin = earlier.get(cell.key)
            return twin.is_inserted if twin else _is_only_in(cell, marked.new, marked.old)

        cells = tuple(
            replace(cell, is_inserted=True) if is_inserted(cell) else cell for cell in setting.cells
        )
        if (setting.uncovered if cells else setting.status) is not Status.UNKNOWN:
            return replace(setting, cells=cells)
        kept = {key for cell in cells for key in (cell.key, *cell.other_keys)}
        struck = tuple(
            Cell(Value(Status.ABSENT, reason=_STRUCK), cell.key, cell.other_keys, details=cell.details)
            for cell in before.cells
            if cell.key not in kept
            and (cell.value.reason == _STRUCK or _is_only_in(cell, marked.old, marked.new))
        )
        if cells or not struck:
            return replace(setting, cells=cells + struck)
        return replace(before, provision=setting.provision, cells=struck, uncovered=Status.UNKNOWN)

    def _marked_in(self, version: Version) -> _Marked:
        if version.number not in self._marked:
            marked = self._marked[version.number] = _Marked({}, {})
            for portion in self._redlines(version):
                old, new = (set(_rows(side)) for side in (portion.old, portion.new))
                underlined = new - old if portion.marks is Marks.INTACT else set()
                for index, rows in ((marked.old, old - new), (marked.new, underlined)):
                    for row in rows:
                        for text in row.texts:
                            index.setdefault(text, []).append(row)
        return self._marked[version.number]

    def _redlines(self, version: Version) -> Iterator[Portion]:
        for amendment in self._book.amendments if version.effective else ():
            for copy in amendment.copies:
                if copy.used and copy.document in version.documents and copy.portion.old:
                    yield copy.portion


def _rows(side: Provision | None) -> Iterator[_Row]:
    for _, provision in walk(side) if side else ():
        for wording in provision.wordings.values():
            for grid in (part for part in wording.parts if isinstance(part, Grid)):
                for row in grid.filled()[grid.header_rows :]:
                    texts = [cell.text for cell in row]
                    codes = (code for text in texts for code in codes_in(text, "code"))
                    yield _Row(provision.id, frozenset((*texts, *codes)))


def _is_only_in(cell: Cell, side: _Index, other: _Index) -> bool:
    """Some provision has a row with the cell's key on one side, and none on the other."""

    def provisions(index: _Index) -> set[str]:
        rows = min((index.get(text, []) for text in cell.key), key=len)
        return {row.provision for row in rows if row.texts.issuperset(cell.key)}

    return bool(cell.key) and bool(provisions(side) - provisions(other))
