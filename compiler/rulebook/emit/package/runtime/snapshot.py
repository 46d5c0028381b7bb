"""What `on(date)` returns: a book's parameters as attributes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .figure import Figure, Frozen
from .tables import Listing, Table

if TYPE_CHECKING:
    from .book import View


class Group(Frozen):
    """The parameters whose names start alike. It has no public attribute that could hide one."""

    __slots__ = ("__dict__", "_prefix", "_view")
    _view: View
    _prefix: str

    def __init__(self, view: View, prefix: str = "") -> None:
        object.__setattr__(self, "_view", view)
        object.__setattr__(self, "_prefix", prefix)

    # Type checkers read each book's `parameters.pyi` instead, so that a mistyped name fails.
    if not TYPE_CHECKING:

        def __getattr__(self, piece):
            if piece.startswith("_"):
                raise AttributeError(piece)
            # The next use finds it in the instance, at the speed of a plain attribute.
            return self.__dict__.setdefault(piece, self._view.member(self._prefix, piece))

    def __dir__(self) -> list[str]:
        own = (name for name in dir(type(self)) if not name.startswith("_"))
        return [*self._view.book.groups.get(self._prefix, ()), *own]

    def __repr__(self) -> str:
        return f"<{self._view.book.id} {self._view.period}: {self._prefix}{{{', '.join(dir(self))}}}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._view.reduce(self._prefix)


class Snapshot(Group):
    """A book on one date. `snapshot[name]` takes a dotted name, and iteration gives the names."""

    __slots__ = ()

    def __getitem__(self, name: str) -> Figure | Table | Listing:
        return self._view.parameter(name)

    def __contains__(self, name: object) -> bool:
        return name in self._view.book.names

    def __iter__(self) -> Iterator[str]:
        return iter(self._view.book.parameters)
