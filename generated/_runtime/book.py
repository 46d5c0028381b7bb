"""A book's versions in time, as they are known now and as they were known before."""

import sys
from bisect import bisect_right
from collections.abc import Iterator
from datetime import date, datetime
from functools import cached_property
from importlib import import_module
from itertools import takewhile
from types import ModuleType
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeAlias, TypeVar, cast

from .errors import KEY_REFUSALS, REFUSALS
from .figure import Entry, Figure, exact
from .reading import Fields, Reader
from .rows import Key, Rows, covers
from .snapshot import Group, Member, Snapshot
from .tables import LISTINGS, Listing, Table

if TYPE_CHECKING:
    from typing import Protocol

    # The types of NumPy and pandas by their shape, so that a type checker needs neither.
    class _Datetime64(Protocol):
        @property
        def dtype(self) -> object: ...
        def item(self) -> date | int | None: ...

    class _PandasPeriod(Protocol):
        @property
        def ordinal(self) -> int: ...
        @property
        def freqstr(self) -> str: ...

    Day: TypeAlias = date | str | _Datetime64 | _PandasPeriod
else:
    Day = date | str

_Snapshot = TypeVar("_Snapshot", bound=Snapshot)
_DAYS_KEPT = 40_000  # a century
_NOT_A_TIME = "NaT is a missing date, and a day is needed"


def to_date(day: Day) -> date:
    """A moment counts by its own calendar day, whatever its time zone. A longer span is no day."""
    if type(day) is datetime:
        return day.date()
    if isinstance(day, str):
        try:
            return datetime.fromisoformat(day).date()
        except ValueError:
            raise ValueError(f"{str(day)!r} is not an ISO date such as '2016-05-01'") from None
    if not isinstance(day, date):
        return _to_date_by_shape(day)
    if day != day:
        raise ValueError(_NOT_A_TIME)
    return date(day.year, day.month, day.day)


def _to_date_by_shape(day: Any) -> date:
    """NumPy's `datetime64` or pandas' `Period`, without importing either."""
    if type(day).__name__ == "datetime64":
        text, has_time, _ = str(day).partition("T")
        if day != day:
            raise ValueError(_NOT_A_TIME)
        if has_time or day.dtype == "datetime64[D]":
            return to_date(text)
    elif type(day).__name__ == "Period" and hasattr(day, "asfreq"):
        if day.asfreq("D", "start") == day.asfreq("D", "end"):
            return date(day.year, day.month, day.day)
    else:
        hint = ": ask for one day at a time, or join `history` to the days" if hasattr(day, "__len__") else ""
        raise TypeError(f"a date, a datetime or an ISO string is needed, not {type(day).__name__}{hint}")
    raise ValueError(f"{day!r} spans more than a day: say which day is meant")


class Book(Generic[_Snapshot]):
    """Everything is worked out on first use and kept. Two threads may both do so, with equal results."""

    def __init__(self, module: str, values: ModuleType, snapshot: type[_Snapshot]) -> None:
        self.module = module
        self._classes: dict[str, type[Group]] = {}
        self._snapshot_class = snapshot
        self.id: str = values.ID
        self.versions: dict[str, str | None] = values.VERSIONS
        self.documents: dict[str, tuple[str, str]] = values.DOCUMENTS
        self.approvers: dict[str, tuple[str, ...]] = values.APPROVERS
        self.parameters: dict[str, Fields] = values.PARAMETERS
        self.rules: dict[str, list[Fields]] = values.RULES
        self.latest: str | None = values.LATEST
        self.known_from = [date.fromisoformat(day) for day in values.KNOWLEDGE]
        self.known_last: list[str | None] = [None, *values.KNOWLEDGE.values()]
        starts = {version["since"] for versions in self.rules.values() for version in versions}
        self._rule_starts = sorted(date.fromisoformat(start) for start in starts if start)
        self._timelines: dict[tuple[str | None, bool], tuple[list[date], list[_Snapshot]]] = {}
        self._snapshots: dict[tuple[str | None, str, bool], _Snapshot] = {}
        self._rows: dict[int, Rows] = {}
        # The answers so far, without and with `strict`, which the book's `on` tries first.
        self.days: tuple[dict[Day, _Snapshot], dict[Day, _Snapshot]] = ({}, {})

    def on(self, day: Day, known_on: Day | None, strict: bool) -> _Snapshot:
        last = self.latest if known_on is None else self.known_last[self.count_known(known_on)]
        starts, snapshots = self._timelines.get((last, strict)) or self._timeline(last, bool(strict))
        snapshot = snapshots[bisect_right(starts, day if type(day) is date else to_date(day)) - 1]
        # Not moments: they seldom recur, and two equal ones can lie on different days.
        if known_on is None and (type(day) is date or (type(day) is str and len(day) == len("2016-05-01"))):
            days = self.days[bool(strict)]
            if len(days) < _DAYS_KEPT:
                days[day] = snapshot
        return snapshot

    def count_known(self, known_on: Day) -> int:
        """On how many days something had been announced by then."""
        return bisect_right(self.known_from, known_on if type(known_on) is date else to_date(known_on))

    def _timeline(self, last: str | None, strict: bool) -> tuple[list[date], list[_Snapshot]]:
        """One snapshot for each period in which neither the book nor its rules change."""
        labels = list(self.lineage(last))[::-1]
        firsts = [date.fromisoformat(label[:10]) for label in labels]
        starts = sorted({date.min, *firsts, *self._rule_starts})
        versions = [None, *labels]
        snapshots = []
        for start in starts:
            rules_of = max((day for day in self._rule_starts if day <= start), default="")
            snapshots.append(self.snapshot_of(versions[bisect_right(firsts, start)], str(rules_of), strict))
        return self._timelines.setdefault((last, strict), (starts, snapshots))

    def snapshot_of(self, version: str | None, rules_of: str, strict: bool) -> _Snapshot:
        view = View(self, version, rules_of, strict)
        return self._snapshots.setdefault((version, rules_of, strict), self._with_members(view))

    @cached_property
    def _with_members(self) -> type[_Snapshot]:
        for piece in self.groups.get("", ()):
            setattr(self._snapshot_class, piece, Member(piece))
        return self._snapshot_class

    def group(self, view: "View", prefix: str) -> Group:
        """The classes are made on demand. Type checkers read the book's `parameters.pyi` instead."""
        if prefix not in self._classes:
            members = {piece: Member(piece) for piece in self.groups[prefix]}
            self._classes[prefix] = type(prefix.rstrip("."), (Group,), members)
        return self._classes[prefix](view, prefix)

    def lineage(self, version: str | None) -> Iterator[str]:
        """The version and those before it, the latest first."""
        while version is not None:
            yield version
            version = self.versions[version]

    def changes(self, changes: dict[str, Fields], version: str | None) -> Iterator[Fields]:
        return (changes[label] for label in self.lineage(version) if label in changes)

    def latest_change(self, changes: dict[str, Fields], version: str | None) -> Fields:
        """What holds in the version. Before the first change, nothing is known."""
        return next(self.changes(changes, version), {"status": "unknown"})

    def rows(self, parameter: Fields, version: str | None) -> Rows:
        chain = list(takewhile(lambda change: "rows" in change, self.changes(parameter["changes"], version)))
        known = self._rows.get(id(chain[0]))
        if known is not None:
            return known
        return self._rows.setdefault(id(chain[0]), Rows(chain, parameter["shape"]))

    def columns(self, prefix: str) -> list[str]:
        """The parameters of a matrix. Any other group has none."""
        names = dict.fromkeys(filter(None, self.groups.get(prefix, {}).values()))
        return [name for name in names if self.parameters[name].get("is_in_matrix")]

    def unknown_name(self, name: str) -> KeyError:
        from difflib import get_close_matches

        hint = "".join(f"; did you mean {match}?" for match in get_close_matches(name, list(self.names), 1))
        return KeyError(f"{self.id} has no parameter {name}{hint}")

    @cached_property
    def names(self) -> dict[str, str]:
        """Each name and alias, to its parameter's name."""
        aliases = {alias: name for name, data in self.parameters.items() for alias in data.get("aliases", ())}
        return aliases | {name: name for name in self.parameters}

    @cached_property
    def groups(self) -> dict[str, dict[str, str]]:
        """By prefix, each attribute to the name of its parameter, or to "" if it is a group."""
        groups: dict[str, dict[str, str]] = {}
        for name, data in self.parameters.items():
            for path in data.get("paths", (name, *data.get("aliases", ()))):
                prefix = ""
                *parents, leaf = path.split(".")
                for piece in parents:
                    groups.setdefault(prefix, {})[piece] = ""
                    prefix += f"{piece}."
                groups.setdefault(prefix, {})[leaf] = name
        return groups


class View(NamedTuple):
    """One version of a book, with the rules of one period."""

    book: Book[Any]
    version: str | None
    rules_of: str  # the latest `since` of any rule that has begun
    strict: bool
    used: list[Figure | Entry] | None = None  # collects what an explained rule reads

    @property
    def period(self) -> str:
        return f"in the version from {self.version[:10]}" if self.version else "before any known version"

    def note(self, value: Figure | Entry) -> None:
        if self.used is not None:
            self.used.append(value)

    def member(self, prefix: str, piece: str) -> Group | Figure | Table | Listing:
        name = self.book.groups[prefix][piece]
        return self.parameter(name) if name else self.book.group(self, f"{prefix}{piece}.")

    def parameter(self, name: str) -> Figure | Table | Listing:
        if name not in self.book.names:
            if self.book.columns(f"{name}."):
                return cast("Table", self.book.group(self, f"{name}."))
            raise self.book.unknown_name(name)
        reader = Reader(self, self.book.names[name])
        parameter = self.book.parameters[reader.name]
        fields = self.book.latest_change(parameter["changes"], self.version)
        if fields["status"] in REFUSALS:
            advice = "" if fields["status"] == "unresolved" else self._periods(parameter["changes"], name)
            raise reader.refusal(fields, advice=advice)
        if parameter["shape"] == "figure":
            return reader.figure(fields)
        rows = self.book.rows(parameter, self.version)
        return Listing(reader, rows) if parameter["shape"] in LISTINGS else Table(reader, rows)

    def column_for(self, prefix: str, number: Key) -> Table:
        """The column of a matrix whose heading covers the number."""
        name = prefix.rstrip(".")
        changes = {own: self.book.parameters[own]["changes"] for own in self.book.columns(prefix)}
        if not changes:
            raise TypeError(f"{name} is a group of parameters, and no table with bands in its headings")
        states = {own: self.book.latest_change(each, self.version) for own, each in changes.items()}
        found = [own for own, state in states.items() if covers(state.get("heading_band"), exact(number))]
        doubtful = [
            own
            for own, state in states.items()
            if "heading_band" not in state and state["status"] != "absent"
        ]
        if len(found) == 1:
            return cast("Table", self.parameter(found[0]))
        if not found:
            self.parameter(next(iter(doubtful or states)))  # raises if the table has no value on this day
        reason = f"{'several headings cover' if found else 'no heading covers'} {number}"
        raise Reader(self, name).refusal(
            {"status": "unresolved", "reason": reason}, advice="See the table", kinds=KEY_REFUSALS
        )

    def _periods(self, changes: dict[str, Fields], name: str) -> str:
        """When the parameter does have a value, as far as is known now, and how an ended name goes on."""
        periods: list[str] = []
        had_value = False
        for label in reversed(list(self.book.lineage(self.book.latest))):
            if label in changes and (changes[label]["status"] not in REFUSALS) != had_value:
                had_value = not had_value
                periods.append(f"{'from' if had_value else 'until before'} {label[:10]}")
        advice = f"The documents at hand give it {', '.join(periods)}" if periods else ""
        if periods and not had_value and (end := periods[-1][-10:]) <= (self.version or ""):
            command = f"rulebook name {self.book.id} FIGURE {name} --from {end}"
            advice += f". If another figure took its place, run `{command}`"
        return advice

    def reduce(self, path: str) -> tuple[Any, ...]:
        """Pickles a snapshot or a part of it by reference, so that the book is not copied."""
        build = sys.modules[self.book.module].BUILD
        return _restore, (self.book.module, build, self.version, self.rules_of, self.strict, path)


def _restore(module: str, build: str, version: str | None, rules_of: str, strict: bool, path: str) -> object:
    loaded = import_module(module)
    if build != loaded.BUILD:
        raise ImportError(f"this was pickled from another build of {module}; call `on` again", name=module)
    snapshot = loaded._book.snapshot_of(version, rules_of, strict)
    if not path:
        return snapshot
    return loaded._book.group(snapshot._view, path) if path.endswith(".") else snapshot[path]


BUILD = "637f9f4588f4"
