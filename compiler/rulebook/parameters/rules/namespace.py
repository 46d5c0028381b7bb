"""Resolves the names that a rule reads from its first argument, as the generated module would."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase
from itertools import chain, takewhile
from typing import NamedTuple, Protocol, TypeAlias

from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.findings.caveat import Absence
from rulebook.model.parameters.parameter import Parameter, ParameterCell, ParameterSetting, Shape

RowKey: TypeAlias = tuple[str | int | float, ...]


class ModuleInterface(Protocol):
    """A book's generated module. The later stage that writes it knows how it spells names and finds rows."""

    @property
    def groups(self) -> Mapping[str, Mapping[str, str]]:
        """For each prefix, such as "" or "fees.", the name behind each attribute; "" for a group."""

    def has_attribute(self, shape: Shape, attribute: str) -> bool: ...

    def find_cells(
        self, parameter: Parameter, setting: ParameterSetting, key: RowKey
    ) -> list[ParameterCell] | None:
        """Return the cells that a look-up of the key finds, or None if it singles out no row."""


class ParameterRead(NamedTuple):
    """A parameter, or the columns of a matrix, that a rule reads."""

    name: str
    columns: tuple[str, ...]  # the parameters' own names
    key: RowKey = ()  # where the rule spells out a row
    has_default: bool = False  # `get`: that row may be missing


class MissingName(NamedTuple):
    """A name that a rule reads, and that the book does not have."""

    line: int
    name: str


class NameGroup(NamedTuple):
    prefix: str  # "" is the whole book


# A group, a parameter, the name that is missing, or None for anything else.
Resolved: TypeAlias = NameGroup | ParameterRead | str | None


class RuleNamespace:
    def __init__(
        self,
        book: ConsolidatedBook,
        parameters: Sequence[Parameter],
        rules: Collection[str],
        module: ModuleInterface,
    ) -> None:
        self._pointers, self._rules, self._module = book.settings.names, rules, module
        self.parameters = {name: p for p in parameters if not _is_gone(p) for name in (p.name, *p.aliases)}
        self.lost = {name for p in parameters if _is_gone(p) for name in (p.name, *p.aliases)}

    def follow(self, start: NameGroup | ParameterRead, pieces: Sequence[str]) -> tuple[Resolved, bool]:
        """Return where the attributes lead, and whether some are left over, as a figure's `unit` is."""
        found: Resolved = start
        for index, piece in enumerate(pieces):
            if isinstance(found, ParameterRead):
                shape = self.parameters[found.columns[0]].shape
                is_known = piece.startswith("_") or self._module.has_attribute(shape, piece)
                return (found if is_known else self._name_missing(f"{found.name}.", pieces[index:])), True
            if not isinstance(found, NameGroup):
                return found, True
            name = self._module.groups[found.prefix].get(piece)
            if name is None:
                is_other = piece.startswith("_") or (not found.prefix and piece in self._rules)
                return (None if is_other else self._name_missing(found.prefix, pieces[index:])), True
            found = self.look_up(name) if name else NameGroup(f"{found.prefix}{piece}.")
        return found, False

    def look_up(self, name: str) -> Resolved:
        """Return what `p[name]` gives."""
        if name in self.parameters:
            return ParameterRead(name, (self.parameters[name].name,))
        if self.find_matrix(NameGroup(f"{name}.")):
            return NameGroup(f"{name}.")
        return None if name in self._pointers and self._pointers[name].optional else name

    def match_names(self, pattern: str) -> list[Resolved]:
        """Return all that `p[name]` may give, or nothing for a pattern that fits any name."""
        names = self.parameters if pattern.strip("*.") else ()
        return [self.look_up(name) for name in names if fnmatchcase(name, pattern)]

    def match_members(self, group: NameGroup, pattern: str) -> list[str]:
        members = self._module.groups[group.prefix] if group.prefix or pattern.strip("*") else ()
        return [piece for piece in members if fnmatchcase(piece, pattern)]

    def find_matrix(self, group: NameGroup) -> ParameterRead | None:
        """Return the columns among which `group[price, trades]` chooses."""
        members = self._module.groups.get(group.prefix, {}).values()
        parameters = (self.parameters[name] for name in members if name in self.parameters)
        columns = {p.name for p in parameters if any(each.heading_band for each in p.settings.values())}
        return ParameterRead(group.prefix.rstrip("."), tuple(sorted(columns))) if columns else None

    def is_group(self, name: str) -> bool:
        return f"{name}." in self._module.groups

    def find_nearest(self, name: str) -> str | None:
        """Return the most similar name that exists, as a rule would spell it."""
        paths = [
            prefix + piece
            for prefix, members in self._module.groups.items()
            for piece, own in members.items()
            if not own or own in self.parameters
        ]
        paths = [path for path in (*paths, *self._rules) if path != name]
        below = (path for path in paths if path.startswith(f"{name}."))
        longer = (path for path in paths if path.endswith(f".{name}"))
        return next(chain(below, get_close_matches(name, paths, 1), longer), None)

    def _name_missing(self, prefix: str, pieces: Sequence[str]) -> str | None:
        """Return the name less its figure's attributes, or None if an optional name was crowded out."""
        rest = takewhile(
            lambda piece: not any(self._module.has_attribute(s, piece) for s in Shape), pieces[1:]
        )
        name = prefix + ".".join((pieces[0], *rest))
        optional = (f"{own}." for own, pointer in self._pointers.items() if pointer.optional)
        return None if any(own.startswith(f"{name}.") for own in optional) else name


def _is_gone(parameter: Parameter) -> bool:
    """Tell whether only `book.lock` still has the parameter's name."""
    lacks = (setting.lack for setting in parameter.settings.values())
    return all(lack is not None and lack.absence is Absence.DOCUMENT_GONE for lack in lacks)
