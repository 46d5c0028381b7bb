"""Makes what `on(date)` returns: a snapshot, which has a book's parameters as attributes."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from datetime import date
from functools import cache, cached_property
from typing import Any, Generic, TypeVar, cast

from .book import Book, Day, View, to_date
from .errors import KEY_REFUSALS, REFUSALS
from .figure import Figure, Frozen, exact
from .memo import Memo
from .reading import Reader
from .rows import covers
from .stored_rows import Fields, Key
from .tables import LISTINGS, Listing, Table

_DAYS_KEPT = 40_000  # a century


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
        """Look up `table[price, trades]` in a matrix, whose headings are bands as its rows are."""
        if (figure := self._answers.get(key)) is not None:
            return figure
        *keys, number = key if isinstance(key, tuple) else (key,)
        return self._answers.keep(key, find_column(self._view, self._prefix, number)[tuple(keys)])

    def __reduce__(self) -> tuple[Any, ...]:
        return self._view.reduce(self._prefix)


class Member:
    """A group's attribute. Its value goes into the instance, where the next use finds it at full speed."""

    def __init__(self, piece: str) -> None:
        self._piece = piece

    def __get__(self, group: Group | None, owner: type) -> object:
        if group is None:
            return self
        view, prefix, piece = group._view, group._prefix, self._piece
        name = view.book.groups[prefix][piece]
        member = read_parameter(view, name) if name else _make_group(view, f"{prefix}{piece}.")
        return vars(group).setdefault(piece, member)


class Snapshot(Group):
    """A book on one date. `snapshot[name]` takes a dotted name, and iteration gives the names."""

    __slots__ = ()
    _answers: Memo[Figure | Table | Listing]

    def __getitem__(self, name: str) -> Figure | Table | Listing:
        found = self._answers.get(name)
        return self._answers.keep(name, read_parameter(self._view, name)) if found is None else found

    def __contains__(self, name: object) -> bool:
        return name in self._view.book.names

    def __iter__(self) -> Iterator[str]:
        return iter(self._view.book.parameters)


_Snapshot = TypeVar("_Snapshot", bound=Snapshot)


class SnapshotCache(Generic[_Snapshot]):
    """Makes each snapshot of a book on first use. Two threads may both do so, with equal results."""

    def __init__(self, book: Book, snapshot_class: type[_Snapshot]) -> None:
        self._book, self._snapshot_class = book, snapshot_class
        starts = {version["since"] for versions in book.rules.values() for version in versions}
        self._rule_starts = sorted(date.fromisoformat(start) for start in starts if start)
        self._timelines: dict[tuple[str | None, bool], tuple[list[date], list[_Snapshot]]] = {}
        self._snapshots: dict[tuple[str | None, str, bool], _Snapshot] = {}
        # The answers so far, without and with `strict`, which the book's `on` tries first.
        self.days: tuple[dict[Day, _Snapshot], dict[Day, _Snapshot]] = ({}, {})

    def on(self, day: Day, known_on: Day | None, strict: bool) -> _Snapshot:
        last = self._book.latest if known_on is None else self._book.last_known_on(known_on)
        starts, snapshots = self._timelines.get((last, strict)) or self._make_timeline(last, bool(strict))
        snapshot = snapshots[bisect_right(starts, day if type(day) is date else to_date(day)) - 1]
        # Not moments: they seldom recur, and two equal ones can lie on different days.
        if known_on is None and (type(day) is date or (type(day) is str and len(day) == len("2016-05-01"))):
            days = self.days[bool(strict)]
            if len(days) < _DAYS_KEPT:
                days[day] = snapshot
        return snapshot

    def _make_timeline(self, last: str | None, strict: bool) -> tuple[list[date], list[_Snapshot]]:
        """Return the first day and the snapshot of each period in which neither book nor rules change."""
        labels = list(self._book.lineage(last))[::-1]
        firsts = [date.fromisoformat(label[:10]) for label in labels]
        starts = sorted({date.min, *firsts, *self._rule_starts})
        versions = [None, *labels]
        snapshots = []
        for start in starts:
            rules_of = max((day for day in self._rule_starts if day <= start), default="")
            snapshots.append(self._snapshot_of(versions[bisect_right(firsts, start)], str(rules_of), strict))
        return self._timelines.setdefault((last, strict), (starts, snapshots))

    def _snapshot_of(self, version: str | None, rules_of: str, strict: bool) -> _Snapshot:
        view = View(self._book, version, rules_of, strict)
        return self._snapshots.setdefault((version, rules_of, strict), self._class_with_members(view))

    @cached_property
    def _class_with_members(self) -> type[_Snapshot]:
        for piece in self._book.groups.get("", ()):
            setattr(self._snapshot_class, piece, Member(piece))
        return self._snapshot_class

    def restore(self, version: str | None, rules_of: str, strict: bool, path: str) -> object:
        """Return the snapshot, group or table that `View.reduce` has pickled."""
        snapshot = self._snapshot_of(version, rules_of, strict)
        if not path:
            return snapshot
        return _make_group(snapshot._view, path) if path.endswith(".") else snapshot[path]


def read_parameter(view: View, name: str) -> Figure | Table | Listing:
    """Return the figure, table or list of that name. Raise `NoAnswer` if it has no value in the view."""
    if name not in view.book.names:
        if view.book.columns(f"{name}."):
            return cast("Table", _make_group(view, f"{name}."))
        raise view.book.unknown_name(name)
    reader = Reader(view, view.book.names[name])
    parameter = view.book.parameters[reader.name]
    fields = view.book.latest_change(parameter["changes"], view.version)
    if fields["status"] in REFUSALS:
        advice = (
            "" if fields["status"] == "unresolved" else _describe_periods(view, parameter["changes"], name)
        )
        raise reader.refusal(fields, advice=advice)
    if parameter["shape"] == "figure":
        return reader.figure(fields)
    rows = view.book.rows(parameter, view.version)
    return Listing(reader, rows) if parameter["shape"] in LISTINGS else Table(reader, rows)


def find_column(view: View, prefix: str, number: Key) -> Table:
    """Return the column of a matrix whose heading covers the number."""
    name = prefix.rstrip(".")
    changes = {own: view.book.parameters[own]["changes"] for own in view.book.columns(prefix)}
    if not changes:
        raise TypeError(f"{name} is a group of parameters, and no table with bands in its headings")
    states = {own: view.book.latest_change(each, view.version) for own, each in changes.items()}
    found = [own for own, state in states.items() if covers(state.get("heading_band"), exact(number))]
    doubtful = [
        own for own, state in states.items() if "heading_band" not in state and state["status"] != "absent"
    ]
    if len(found) == 1:
        return cast("Table", read_parameter(view, found[0]))
    if not found:
        read_parameter(view, next(iter(doubtful or states)))  # raises if the table has no value on this day
    reason = f"{'several headings cover' if found else 'no heading covers'} {number}"
    raise Reader(view, name).refusal(
        {"status": "unresolved", "reason": reason}, advice="See the table", kinds=KEY_REFUSALS
    )


def _describe_periods(view: View, changes: dict[str, Fields], name: str) -> str:
    """Say when the parameter does have a value, and how to continue a name that has ended."""
    periods: list[str] = []
    had_value = False
    for label in reversed(list(view.book.lineage(view.book.latest))):
        if label in changes and (changes[label]["status"] not in REFUSALS) != had_value:
            had_value = not had_value
            periods.append(f"{'from' if had_value else 'until before'} {label[:10]}")
    advice = f"The documents at hand give it {', '.join(periods)}" if periods else ""
    if periods and not had_value and (end := periods[-1][-10:]) <= (view.version or ""):
        command = f"rulebook name {view.book.id} FIGURE {name} --from {end}"
        advice += f". If another figure took its place, run `{command}`"
    return advice


def _make_group(view: View, prefix: str) -> Group:
    return _make_group_class(view.book, prefix)(view, prefix)


@cache
def _make_group_class(book: Book, prefix: str) -> type[Group]:
    """Make a group's class on demand. Type checkers read the book's `parameters.pyi` instead."""
    return type(prefix.rstrip("."), (Group,), {piece: Member(piece) for piece in book.groups[prefix]})


BUILD = "715762e6f1fd"
