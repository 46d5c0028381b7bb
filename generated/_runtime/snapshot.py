"""What `on(date)` returns: a book's parameters as attributes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .figure import Figure, Frozen
from .memo import Memo
from .tables import Listing, Table

if TYPE_CHECKING:
    from .book import View


class Group(Frozen):
    """The parameters whose names start alike. It has no public attribute that could hide one."""

    __slots__ = ("__dict__", "_answers", "_prefix", "_view")
    _answers: Memo[Any]
    _view: View
    _prefix: str

    def __init__(self, view: View, prefix: str = "") -> None:
        object.__setattr__(self, "_view", view)
        object.__setattr__(self, "_prefix", prefix)
        object.__setattr__(self, "_answers", Memo())

    def __repr__(self) -> str:
        members = ", ".join(name for name in dir(self) if not name.startswith("_"))
        return f"<{self._view.book.id} {self._view.period}: {self._prefix}{{{members}}}>"

    def __getitem__(self, key: Any) -> Any:
        """`table[price, trades]` in a matrix, whose headings are bands as its rows are."""
        if (figure := self._answers.get(key)) is not None:
            return figure
        *keys, number = key if isinstance(key, tuple) else (key,)
        return self._answers.keep(key, self._view.column_for(self._prefix, number)[tuple(keys)])

    def __reduce__(self) -> tuple[Any, ...]:
        return self._view.reduce(self._prefix)


class Member:
    """A group's attribute. Its value goes into the instance, where the next use finds it at full speed."""

    def __init__(self, piece: str) -> None:
        self._piece = piece

    def __get__(self, group: Group | None, owner: type) -> object:
        if group is None:
            return self
        return vars(group).setdefault(self._piece, group._view.member(group._prefix, self._piece))


class Snapshot(Group):
    """A book on one date. `snapshot[name]` takes a dotted name, and iteration gives the names."""

    __slots__ = ()
    _answers: Memo[Figure | Table | Listing]

    def __getitem__(self, name: str) -> Figure | Table | Listing:
        found = self._answers.get(name)
        return self._answers.keep(name, self._view.parameter(name)) if found is None else found

    def __contains__(self, name: object) -> bool:
        return name in self._view.book.names

    def __iter__(self) -> Iterator[str]:
        return iter(self._view.book.parameters)


BUILD = "2ca9bcc1756b"
