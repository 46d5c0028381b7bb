"""A book on one day as a program sees it, from a package's data or from a compiled book."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol

from msgspec.structs import replace

from rulebook.emit.package.book_values import is_in_matrix, write_fit
from rulebook.emit.package.fields import Fields
from rulebook.emit.package.parameter_changes import write_changes
from rulebook.emit.package.reader import UNKNOWN, BookValues, ParameterEdition
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook, entry_at
from rulebook.model.parameters.parameter import Parameter, ParameterCell, ParameterSetting
from rulebook.model.provisions.sharing import find_unshared
from rulebook.workspace.impact.two_builds import EditionCursor

if TYPE_CHECKING:  # the runtime loads only where a table has changed
    from rulebook.emit.package.runtime.rows import Rows

Terms = frozenset[str]


class ParameterState(Protocol):
    """A parameter on one day. Its rows are decoded only as far as they are asked for."""

    @property
    def shape(self) -> str: ...
    @property
    def fields(self) -> Fields: ...
    @property
    def rows(self) -> Sequence[Any]: ...

    def unshared_rows(self, other: Any) -> tuple[Sequence[Any], Sequence[Any]]:
        """Return the rows that only this state has, and those that only the other has."""

    def terms_of_rows(self) -> list[Terms]:
        """Return each row's keys, codes, names, groups and text cells, folded as a look-up folds them."""

    def decode(self, rows: Sequence[Any]) -> Rows: ...


class PackagedParameterState:
    def __init__(self, edition: ParameterEdition) -> None:
        self._edition = edition
        self.shape, self.fields, self.rows = edition

    def unshared_rows(self, other: PackagedParameterState) -> tuple[Sequence[str], Sequence[str]]:
        if self._edition.usual != other._edition.usual:
            return self.rows, other.rows
        odd = set(self.rows).symmetric_difference(other.rows)
        return [row for row in self.rows if row in odd], [row for row in other.rows if row in odd]

    def terms_of_rows(self) -> list[Terms]:
        from rulebook.workspace.impact.breaks.lookups import LookupTable, fold_terms

        table = LookupTable(self.decode(self.rows))
        return [fold_terms(table.terms(row), table.is_default(row)) for row in range(len(self.rows))]

    def decode(self, rows: Sequence[str]) -> Rows:
        return self._edition.decode(list(rows))


class CompiledParameterState:
    def __init__(
        self, parameter: Parameter, setting: ParameterSetting, book: ConsolidatedBook, terms: dict[int, Terms]
    ) -> None:
        self._parameter, self._setting, self._book, self._terms = parameter, setting, book, terms
        self.shape, self.rows = parameter.shape.value, setting.cells

    @cached_property
    def fields(self) -> Fields:
        return self._write(self.rows[:1])

    def unshared_rows(
        self, other: CompiledParameterState
    ) -> tuple[Sequence[ParameterCell], Sequence[ParameterCell]]:
        return find_unshared(self.rows, other.rows)

    def terms_of_rows(self) -> list[Terms]:
        from rulebook.workspace.impact.breaks.lookups import fold_terms

        known = self._terms
        return [
            known.get(id(row)) or known.setdefault(id(row), fold_terms(_list_terms(row), bool(row.wildcards)))
            for row in self.rows
        ]

    def decode(self, rows: Sequence[ParameterCell]) -> Rows:
        from rulebook.emit.package.runtime.rows import Rows

        return Rows([self._write(rows)], self.shape)

    def _write(self, cells: Sequence[ParameterCell]) -> Fields:
        """Return the fields that the package would hold if these were the only rows of the only version."""
        alone = replace(self._parameter, settings={0: replace(self._setting, cells=tuple(cells))})
        return write_changes(alone, self._book, [""])[""]


def _list_terms(cell: ParameterCell) -> list[str]:
    terms = [*(cell.key or (cell.value.text or "",)), *cell.details.values()]
    for key in cell.other_keys:
        terms += key
    if record := cell.record:
        terms += record.codes + record.names + record.groups + record.other_groups
    return terms


_UNKNOWN_PARAMETER = PackagedParameterState(UNKNOWN)


class BookState(Protocol):
    """A book on one day: what `on(day)` gives in the generated package."""

    @property
    def names(self) -> dict[str, str]:
        """The parameter's own name, by each name and alias."""

    @property
    def in_matrices(self) -> set[str]:
        """The columns whose headings are bands."""

    def content(self, name: str) -> ParameterState:
        """Return the state of a parameter, given its own name."""

    def label(self, name: str) -> str: ...

    def rules(self) -> dict[str, Fields]:
        """Return how each rule that has begun fits the wording, by name."""


class PackagedBookState:
    """A book's state from a package's data. Its `day` may only move forward."""

    def __init__(self, values: BookValues) -> None:
        self._values = values
        self.names, self.in_matrices = values.names, values.in_matrices
        self.day = date.min
        self._editions: dict[str, EditionCursor] = {}

    def content(self, name: str) -> ParameterState:
        if name not in self._editions:
            self._editions[name] = EditionCursor(self._values, name)
        return PackagedParameterState(self._editions[name].on(self.day))

    def label(self, name: str) -> str:
        return self._values.label(name)

    def rules(self) -> dict[str, Fields]:
        return self._values.fits_on(self.day)


class CompiledBookIndex:
    """What the states of one compiled book share: its names, and the terms of its rows."""

    def __init__(self, compiled: CompiledBook) -> None:
        self.compiled = compiled
        self.parameters = {parameter.name: parameter for parameter in compiled.parameters}
        aliases = {alias: p.name for p in compiled.parameters for alias in p.aliases}
        self.names = aliases | {name: name for name in self.parameters}
        self.in_matrices = {p.name for p in compiled.parameters if is_in_matrix(p)}
        self.terms: dict[int, Terms] = {}  # by the id of a cell


class CompiledBookState:
    def __init__(self, states: CompiledBookIndex, version: Version | None, day: date) -> None:
        self._states, self._book, self._version, self._day = states, states.compiled.book, version, day
        self.names, self.in_matrices = states.names, states.in_matrices

    def setting(self, name: str) -> ParameterSetting | None:
        return entry_at(self._states.parameters[name].settings, self._book, self._version)

    def content(self, name: str) -> ParameterState:
        if (setting := self.setting(name)) is None:
            return _UNKNOWN_PARAMETER
        return CompiledParameterState(self._states.parameters[name], setting, self._book, self._states.terms)

    def label(self, name: str) -> str:
        setting = self.setting(name)
        return (setting.label if setting else "") or self._states.parameters[name].label

    def rules(self) -> dict[str, Fields]:
        bindings = sorted(self._states.compiled.rules, key=lambda rule: rule.since or date.min)
        begun = {rule.name: rule for rule in bindings if (rule.since or date.min) <= self._day}
        fits = {name: entry_at(rule.fits, self._book, self._version) for name, rule in begun.items()}
        return {name: write_fit(fit) if fit else UNKNOWN.fields for name, fit in fits.items()}
