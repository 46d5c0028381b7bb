"""Tells what a book's module will answer to, so that a rule can be checked without being run."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from rulebook.emit.package.names import AttributeTree, attribute_path
from rulebook.emit.package.runtime.figure import Figure
from rulebook.emit.package.runtime.rows import Rows, covering_rows
from rulebook.emit.package.runtime.stored_rows import Key
from rulebook.emit.package.runtime.tables import Listing, Table
from rulebook.emit.package.table_rows import NO_ROWS, write_table
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.parameters.parameter import Parameter, ParameterCell, ParameterSetting, Shape


class PackageSurface:
    """The `Surface` against which `parameters/` checks a rule's names and keys."""

    def __init__(self, book: ConsolidatedBook, parameters: Sequence[Parameter]) -> None:
        self._book, self._parameters = book, parameters
        self._rows: dict[tuple[str, tuple[tuple[str, ...], ...]], Rows] = {}

    @cached_property
    def groups(self) -> dict[str, dict[str, str]]:
        names = [parameter.name for parameter in self._parameters]
        names += [alias for parameter in self._parameters for alias in parameter.aliases]
        attributes = AttributeTree()
        for name in (*names, *sorted(self._book.settings.names)):
            attributes.claim(attribute_path(name), name)
        return attributes.groups

    def has_attribute(self, shape: Shape, attribute: str) -> bool:
        return hasattr(Figure if shape is Shape.FIGURE else Listing if shape.is_listing else Table, attribute)

    def find_cells(
        self, parameter: Parameter, setting: ParameterSetting, key: tuple[Key, ...]
    ) -> list[ParameterCell] | None:
        # Most amendments change figures and no keys, so their versions share one index.
        layout = parameter.name, tuple(cell.key for cell in setting.cells)
        if layout not in self._rows:
            self._rows[layout] = Rows([write_table(setting, NO_ROWS)[0]], parameter.shape.value)
        try:
            return [setting.cells[row] for row in covering_rows(self._rows[layout], key, parameter.name)]
        except (TypeError, ValueError):
            return None
