"""A figure, and where it comes from."""

import datetime
import operator
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self, SupportsFloat, TypeAlias

Number: TypeAlias = Decimal | int | float | str
Comparator: TypeAlias = Literal[">=", ">", "<=", "<"]
Status: TypeAlias = Literal["stated", "corrected", "inferred"]

_COMPARISONS: dict[str, Callable[[Decimal, Decimal], bool]] = {
    ">=": operator.ge,
    ">": operator.gt,
    "<=": operator.le,
    "<": operator.lt,
}
_END_OF_DAY = 24 * 60


def exact(number: Number | SupportsFloat) -> Decimal:
    """Return the number as it prints: the float 0.3 is three tenths, not its binary neighbour."""
    try:
        value = Decimal(number if isinstance(number, Decimal) else str(number))
    except InvalidOperation:
        raise ValueError(f"{number!r} is not a number") from None
    if not value.is_finite():
        raise ValueError(f"{number!r} is not a finite number")
    return value


def show_number(number: Decimal, unit: str) -> str:
    """Format a number without its unit. A time of day is `09:00`, and not its minutes after midnight."""
    if unit != "time":
        return str(number)
    hour, minute, second = _split_time(number)
    return f"{hour:02}:{minute:02}" + (f":{second:02}" if second else "")


def _split_time(minutes: Decimal) -> tuple[int, int, int]:
    numerator, denominator = minutes.as_integer_ratio()  # the caller's decimal precision must not matter
    whole, second = divmod(round(60 * numerator / denominator), 60)
    return whole // 60, whole % 60, second


class Frozen:
    """A base class that refuses assignment, so that copies can be the object itself."""

    __slots__ = ()

    # A type checker that saw these would allow any assignment.
    if not TYPE_CHECKING:

        def __setattr__(self, name, value):
            raise AttributeError(f"{type(self).__name__} is immutable")

        def __delattr__(self, name):
            raise AttributeError(f"{type(self).__name__} is immutable")

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: Any, /) -> Self:
        return self


class _Place(NamedTuple):
    provision: str
    document: str = ""
    path: str = ""
    unit: str = "line"  # or "page" or "paragraph"
    number: int | None = None
    sentence: str = ""  # or the row


class Source(Frozen, _Place):
    """A place in a document. A figure that only a user's decision gives has no document.

    As a tuple it is the place alone, so an approval changes neither its length nor what it is equal to.
    """

    approved_by: tuple[str, ...] = ()  # who has approved the document. Nobody, for an overridden figure.
    # Where a user has corrected the figure's words: as the document was read, and as they count.
    printed: str = ""
    corrected: str = ""

    @property
    def page(self) -> int | None:
        return self.number if self.unit == "page" else None

    @property
    def line(self) -> int | None:
        return self.number if self.unit == "line" else None

    def __str__(self) -> str:
        place = "" if self.number is None else f"{self.unit} {self.number}"
        approved = f"approved by {' and '.join(self.approved_by)}" if self.approved_by else ""
        correction = f"corrected from {self.printed!r} to {self.corrected!r}" if self.printed else ""
        return ", ".join(
            filter(None, (self.provision, self.path or self.document, place, correction, approved))
        )


class Facts(NamedTuple):
    """All that a `Figure` knows beside its number. Pickles hold these fields by position."""

    name: str
    key: tuple[str, ...]
    unit: str
    comparator: Comparator | None
    status: Status
    reason: str
    printed: str
    source: Source
    notes: tuple[str, ...] = ()
    zone: str | None = None
    per: str | None = None
    label: str = ""
    book: str = ""


class Figure(Frozen, Decimal):
    """A `Decimal` that knows what the rulebook says about it. Arithmetic gives a plain `Decimal`."""

    __slots__ = ("_facts",)
    _facts: Facts

    def __new__(cls, value: str, facts: Facts) -> Self:
        figure = super().__new__(cls, value)
        object.__setattr__(figure, "_facts", facts)
        return figure

    @property
    def name(self) -> str:
        return self._facts.name

    @property
    def book(self) -> str:
        """Its book's id, such as "eurex/price-list"."""
        return self._facts.book

    @property
    def label(self) -> str:
        """What it is, in its version's words, with "…" for the number. In a table, its column's label."""
        return self._facts.label

    @property
    def key(self) -> tuple[str, ...]:
        """The key of its row, if it is in a table."""
        return self._facts.key

    @property
    def unit(self) -> str:
        """Its unit, such as "%", "pp", "EUR" or "days". "time" is minutes after midnight, "" a count."""
        return self._facts.unit

    @property
    def comparator(self) -> Comparator | None:
        return self._facts.comparator

    @property
    def status(self) -> Status:
        return self._facts.status

    @property
    def reason(self) -> str:
        """Why its status is not `stated`."""
        return self._facts.reason

    @property
    def printed(self) -> str:
        return self._facts.printed

    @property
    def source(self) -> Source:
        return self._facts.source

    @property
    def notes(self) -> tuple[str, ...]:
        """The footnotes of its cell, its row and its headings."""
        return self._facts.notes

    @property
    def time(self) -> datetime.time | None:
        """A time of day as the clocks of its `zone` show it, with no `tzinfo`. None for any other figure.

        24:00 is `datetime.time.max`, so that it stays after the day's other times. A later one, such as
        24:30, raises `ValueError`, since 00:30 would come before them.
        """
        if self.unit != "time":
            return None
        if self == _END_OF_DAY:
            return datetime.time.max
        if self > _END_OF_DAY:
            raise ValueError(
                f"{self.name} is {show_number(self, self.unit)}, on the next day, which a `datetime.time` "
                f"cannot say: use the figure itself, {self} minutes after midnight"
            )
        return datetime.time(*_split_time(self))

    @property
    def zone(self) -> str | None:
        """The zone of a time of day, such as "CET", "ET" or "London time"."""
        return self._facts.zone

    @property
    def per(self) -> str | None:
        """What it is counted per, such as "contract" or "user and month"."""
        return self._facts.per

    def met_by(self, number: Number | SupportsFloat, comparator: Comparator | None = None) -> bool:
        """Tell whether `number`, in the figure's unit, meets it: 3 meets "at least 3 %", not "more than 3 %".

        Give `comparator` where the text has none beside the figure, as in a table that two rules use.
        """
        comparison = _COMPARISONS.get(comparator or self.comparator or "")
        if comparison is None:
            raise ValueError(
                f"{self.name} ({self.source.provision}) needs a comparator: "
                f"give `met_by` one of {', '.join(_COMPARISONS)}"
            )
        return comparison(exact(number), self)

    def describe(self) -> str:
        """Return one line with the name, the value, the status and the citation."""
        row = f"[{', '.join(self.key)}]" if self.key else ""
        per = self.per and f"per {self.per}"
        amount = show_number(self, self.unit), "" if self.unit == "time" else self.unit
        value = " ".join(filter(None, (self.comparator, *amount, self.zone, per)))
        notes = "".join(f" Note: {note}" for note in self.notes)
        return f"{self.name}{row}: {value} ({self.status}; {self.source}){notes}"

    def __repr__(self) -> str:
        return f"<Figure {self.describe()}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Figure, (str(self), self._facts)


class Entry(NamedTuple):
    """A security, a row of text, or an entry of a list in prose. In an explanation, also one not listed."""

    name: str
    text: str
    details: tuple[tuple[str, str], ...]  # the row's other columns, such as a security's name and code
    status: Status
    source: Source
    is_listed: bool = True

    def describe(self) -> str:
        verb = "lists" if self.is_listed else "does not list"
        return f"{self.name} {verb} {self.text} ({self.status}; {self.source})"


BUILD = "d72b36f7653a"
