"""A book's data from `values.py`: its versions as they are known now, and as they were known before."""

import sys
from bisect import bisect_right
from collections.abc import Iterator
from datetime import date, datetime
from functools import cached_property
from importlib import import_module
from itertools import takewhile
from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from .figure import Entry, Figure
from .rows import Rows
from .stored_rows import Fields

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

_NOT_A_TIME = "NaT is a missing date, and a day is needed"


def to_date(day: Day) -> date:
    """Return the calendar day. A moment counts by its own, whatever its time zone.

    Raise `ValueError` for a longer span, such as a month.
    """
    if type(day) is datetime:
        return day.date()
    if isinstance(day, str):
        try:
            return datetime.fromisoformat(day).date()
        except ValueError:
            raise ValueError(f"{str(day)!r} is not an ISO date such as '2016-05-01'") from None
    if not isinstance(day, date):
        return _convert_numpy_or_pandas(day)
    if day != day:
        raise ValueError(_NOT_A_TIME)
    return date(day.year, day.month, day.day)


def _convert_numpy_or_pandas(day: Any) -> date:
    """Return the day of NumPy's `datetime64` or pandas' `Period`, without importing either."""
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


class Book:
    """A book's data. Indexes are made on first use; two threads may both do so, with equal results."""

    def __init__(self, module: str, values: ModuleType) -> None:
        self.module = module
        self.id: str = values.ID
        self.versions: dict[str, str | None] = values.VERSIONS
        self.documents: dict[str, tuple[str, str]] = values.DOCUMENTS
        self.approvers: dict[str, tuple[str, ...]] = values.APPROVERS
        self.parameters: dict[str, Fields] = values.PARAMETERS
        self.rules: dict[str, list[Fields]] = values.RULES
        self.latest: str | None = values.LATEST
        self.known_from = [date.fromisoformat(day) for day in values.KNOWLEDGE]
        self.known_last: list[str | None] = [None, *values.KNOWLEDGE.values()]
        self._rows: dict[int, Rows] = {}

    def count_known(self, known_on: Day) -> int:
        """Count the days, up to this one, on which something was announced."""
        return bisect_right(self.known_from, known_on if type(known_on) is date else to_date(known_on))

    def last_known_on(self, day: Day) -> str | None:
        """Return the last version that had been announced by that day."""
        return self.known_last[bisect_right(self.known_from, day if type(day) is date else to_date(day))]

    def lineage(self, version: str | None) -> Iterator[str]:
        """Yield the version and those before it, the latest first."""
        while version is not None:
            yield version
            version = self.versions[version]

    def changes(self, changes: dict[str, Fields], version: str | None) -> Iterator[Fields]:
        return (changes[label] for label in self.lineage(version) if label in changes)

    def latest_change(self, changes: dict[str, Fields], version: str | None) -> Fields:
        """Return the fields that hold in the version. Before the first change, the status is unknown."""
        return next(self.changes(changes, version), {"status": "unknown"})

    def rows(self, parameter: Fields, version: str | None) -> Rows:
        chain = list(takewhile(lambda change: "rows" in change, self.changes(parameter["changes"], version)))
        known = self._rows.get(id(chain[0]))
        if known is not None:
            return known
        return self._rows.setdefault(id(chain[0]), Rows(chain, parameter["shape"]))

    def columns(self, prefix: str) -> list[str]:
        """Return the parameters of a matrix, a table whose headings are bands. Other groups have none."""
        names = dict.fromkeys(filter(None, self.groups.get(prefix, {}).values()))
        return [name for name in names if self.parameters[name].get("is_in_matrix")]

    def unknown_name(self, name: str) -> KeyError:
        from difflib import get_close_matches

        hint = "".join(f"; did you mean {match}?" for match in get_close_matches(name, list(self.names), 1))
        return KeyError(f"{self.id} has no parameter {name}{hint}")

    @cached_property
    def names(self) -> dict[str, str]:
        """Map each name and alias to its parameter's name."""
        aliases = {alias: name for name, data in self.parameters.items() for alias in data.get("aliases", ())}
        return aliases | {name: name for name in self.parameters}

    @cached_property
    def groups(self) -> dict[str, dict[str, str]]:
        """Map each prefix to its attributes, and each of those to its parameter, or to "" for a group."""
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

    book: Book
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

    def reduce(self, path: str) -> tuple[Any, ...]:
        """Pickle a snapshot or a part of it by reference, so that the book is not copied."""
        build = sys.modules[self.book.module].BUILD
        return _restore, (self.book.module, build, self.version, self.rules_of, self.strict, path)


def _restore(module: str, build: str, version: str | None, rules_of: str, strict: bool, path: str) -> object:
    loaded = import_module(module)
    if build != loaded.BUILD:
        raise ImportError(f"this was pickled from another build of {module}; call `on` again", name=module)
    return loaded._snapshots.restore(version, rules_of, strict, path)


BUILD = "59a783fe61e8"
