"""What rules are checked against, and what they are found to read."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, Protocol, TypeAlias

from rulebook.model.parameter import Cell, Parameter, Setting, Shape

Keys: TypeAlias = tuple[str | int | float, ...]


class Surface(Protocol):
    """A book's generated module. The later stage that writes it knows how it spells names and finds rows."""

    @property
    def groups(self) -> Mapping[str, Mapping[str, str]]:
        """By prefix, such as "" or "fees.", each attribute to the name that it stands for; "" for a group."""

    def has_attribute(self, shape: Shape, attribute: str) -> bool: ...

    def find_cells(self, parameter: Parameter, setting: Setting, key: Keys) -> list[Cell] | None:
        """Those that a look-up of the key finds. None if the key singles out no row."""


class Read(NamedTuple):
    """A parameter, or the columns of a matrix, that a rule reads."""

    name: str
    columns: tuple[str, ...]  # the parameters' own names
    key: Keys = ()  # where the rule spells out a row
    has_default: bool = False  # `get`: that row may be missing


class Miss(NamedTuple):
    """A name that a rule reads, and that the book does not have."""

    line: int
    name: str
