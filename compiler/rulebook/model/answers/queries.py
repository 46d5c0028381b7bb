"""The answers of `compare`: differences, texts, values and histories. `emit.reports` prints each of them."""

from __future__ import annotations

from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Literal

from msgspec import Struct

from rulebook.model.address import Address
from rulebook.model.answers.breaks import Break
from rulebook.model.books.redated import Redated
from rulebook.model.documents.circular import NoticeDate
from rulebook.model.findings.finding import Finding
from rulebook.model.parameters.parameter import Shape, Value, plain_number
from rulebook.model.phrase import NOTHING, Phrase
from rulebook.model.settings import Override
from rulebook.model.status import Language, Status

# In a redline, where the provision's children stand. It is no character of Unicode, so no text has it.
LIST = "\ufdd0"


class Change(StrEnum):
    ADDED = "added"
    REMOVED = "removed"
    CHANGED = "changed"
    RENUMBERED = "renumbered"  # and reworded too, if it has edits
    SHOWN = "shown"  # the old side is unknown


class Edit(Struct, frozen=True, array_like=True):
    """A run of words in a comparison by word. Without the deleted runs, they join to the new text."""

    kind: Literal["same", "deleted", "inserted"]
    text: str


class ProvisionChange(Struct, frozen=True):
    """How one provision differs between two versions.

    Its texts are the provision's own: its heading, then a line for each passage or row.
    """

    provision: str  # its new address, unless it is removed
    change: Change
    id: str
    address: Address
    was: str | None = None  # the old address, where that is another
    old_address: Address | None = None
    language: Language | None = None
    old: str | None = None
    new: str | None = None
    edits: tuple[Edit, ...] = ()  # none where the wording is the same or cannot be compared
    status: Status = Status.STATED  # the weaker of the two sides that are known
    note: str = ""
    watched: bool = False
    redline: tuple[
        Edit, ...
    ] = ()  # for a reader: `edits`, or else all the text of one side, with each `LIST`
    old_id: str = ""  # where the old text is another provision's


class ParameterChange(Struct, frozen=True):
    """The change of one figure, or of one cell of a table.

    A row that comes or goes gives one for each column.
    """

    name: str
    key: dict[str, str]
    provision: str
    change: Change
    old: Value
    new: Value
    provision_id: str = ""
    shape: Shape = Shape.FIGURE
    effective: date | None = None  # since when `new` holds
    details: dict[str, str] = {}
    aliases: tuple[str, ...] = ()
    watched: bool = False
    column: str = ""  # the heading over a cell
    row: tuple[str, ...] = ()  # all the cells of a row that has come or gone as a whole
    label: str = ""


class RuleToReview(Struct, frozen=True):
    name: str
    provisions: tuple[str, ...]
    reason: str
    reads: tuple[str, ...] = ()  # as in `RuleBinding`


class Uncompared(Struct, frozen=True):
    """Provisions of which it cannot be said whether their wording changed."""

    provisions: tuple[str, ...]
    reason: str
    why: Phrase = NOTHING  # the same, for a reader of another language


class DocumentName(Struct, frozen=True):
    id: str
    title: str
    path: str = ""
    approved_by: tuple[str, ...] = ()


class Difference(Struct, frozen=True):
    """All that differs between two versions of a book."""

    book: str
    title: str
    old_day: date | None  # None where nothing earlier is known
    new_day: date | None
    documents: tuple[DocumentName, ...] = ()  # those that took effect in between
    provisions: tuple[ProvisionChange, ...] = ()
    parameters: tuple[ParameterChange, ...] = ()
    rules: tuple[RuleToReview, ...] = ()
    uncompared: tuple[Uncompared, ...] = ()
    redated: tuple[Redated, ...] = ()  # of the `documents`
    versions: tuple[int | None, int | None] = (None, None)  # the numbers of the two that are compared
    breaks: tuple[Break, ...] = ()  # only where it is the whole answer; an `Impact` has those of all its own

    @property
    def is_empty(self) -> bool:
        return not (self.provisions or self.parameters or self.rules)

    @property
    def has_hits(self) -> bool:
        return any(p.watched for p in self.provisions) or any(p.watched for p in self.parameters)


class ListedNotice(Struct, frozen=True):
    """A notice as it was believed on some day."""

    id: str
    venue: str
    number: str
    title: str
    issued: date | None
    products: tuple[str, ...]
    dates: tuple[NoticeDate, ...]  # all that it prints
    days: tuple[NoticeDate, ...]  # one for each day that it announces, and that was not called off
    documents: tuple[str, ...]
    withdrawn: date | None = None  # by a user, or by a later notice
    revised_by: tuple[str, ...] = ()
    watched: bool = False
    approved_by: dict[str, tuple[str, ...]] = {}  # by path, of its documents that are approved


class NoticeDay(Struct, frozen=True):
    date: NoticeDate
    notice: ListedNotice


class BookOverview(Struct, frozen=True):
    """A book in a few dates and counts. The counts are of its latest version."""

    book: str
    title: str
    languages: tuple[Language, ...]  # the binding one first
    days: tuple[date, ...] = ()  # on which a version takes effect
    provisions: int = 0
    tables: int = 0
    figures: int = 0  # in prose and in tables
    lists: int = 0
    entries: int = 0  # of the lists
    not_stated: dict[Status, int] = {}  # of the figures and entries
    is_whole: bool = True  # the documents omit nothing


class Impact(Struct, frozen=True):
    """One report over several differences: what `add` brought, or all books since a date."""

    differences: tuple[Difference, ...]
    findings: tuple[Finding, ...] = ()
    notices: tuple[ListedNotice, ...] = ()
    breaks: tuple[Break, ...] = ()
    overviews: tuple[BookOverview, ...] = ()  # of new books, whose contents a report does not list


class Attribution(Struct, frozen=True):
    """A heading, a sentence or a row, and the documents that its characters come from, the latest first."""

    provision: str
    unit: str  # "heading", "sentence 2", "row 3", "footnote"; "text" where omissions hide a sentence's number
    text: str
    documents: tuple[DocumentName, ...]
    effective: date | None  # of the first of them


class Overridden(Struct, frozen=True):
    """A figure of a shown text, in whose place a decision puts another."""

    name: str
    key: dict[str, str]
    provision: str
    printed: str  # empty where the text does not print it
    value: Value
    override: Override
    end: int | None = None  # of the printed figure in the text


class Shown(Struct, frozen=True):
    """The text of a provision, or of a whole book, on one day."""

    book: str
    provision: str | None  # None for the whole book
    on: date
    language: Language
    status: Status
    text: str  # empty where it is unknown or absent
    cited: str = ""  # with the sentence or the row, where one was asked for
    stale: bool = False
    notes: tuple[str, ...] = ()
    blame: tuple[Attribution, ...] = ()
    overrides: tuple[Overridden, ...] = ()

    @property
    def is_known(self) -> bool:
        return not self.status.is_missing


class ParameterEntry(Struct, frozen=True):
    name: str
    key: dict[str, str]
    provision: str
    value: Value
    shape: Shape = Shape.FIGURE
    details: dict[str, str] = {}
    label: str = ""


class ParameterList(Struct, frozen=True):
    book: str
    on: date
    entries: tuple[ParameterEntry, ...]
    is_known: bool = True  # some document covers the book on that day
    name: str = ""  # as it was asked for
    search: str = ""


class Event(Struct, frozen=True):
    """A version, and what it changed."""

    effective: date | None  # None for a redline's old side, and while a date is unknown
    known: date | None
    status: Status
    difference: Difference


class History(Struct, frozen=True):
    book: str
    subject: str  # a provision's address or a parameter's name; empty for the whole book
    events: tuple[Event, ...]  # the earliest first


class Upcoming(Struct, frozen=True):
    on: date
    events: tuple[Event, ...]  # by date; those that wait for a date come last
    notices: tuple[NoticeDay, ...] = ()  # by date


class Discrepancy(Struct, frozen=True):
    """A text or a value that differs from the one that it is verified against.

    `ours` or `theirs` is None where that side does not have it.
    """

    provision: str
    ours: str | None
    theirs: str | None
    status: Status = Status.STATED  # of ours
    edits: tuple[Edit, ...] = ()  # from ours to theirs
    name: str = ""  # a parameter's
    key: dict[str, str] = {}
    unit: str = ""  # of ours


class Verification(Struct, frozen=True):
    book: str
    on: date
    subject: Literal["provisions", "values"]
    compared: int
    differences: tuple[Discrepancy, ...]


class FindingList(Struct, frozen=True):
    findings: tuple[Finding, ...]


class ListedVersion(Struct, frozen=True):
    effective: date | None
    known: date | None
    status: Status
    documents: tuple[DocumentName, ...]


class ListedBook(Struct, frozen=True):
    id: str
    title: str
    languages: tuple[Language, ...]
    versions: tuple[ListedVersion, ...]


class BookList(Struct, frozen=True):
    books: tuple[ListedBook, ...]
    notices: tuple[ListedNotice, ...] = ()


Result = (
    Difference | Impact | Shown | ParameterList | History | Upcoming | Verification | FindingList | BookList
)


COMPARATOR_WORDS = {">=": "at least", ">": "more than", "<=": "at most", "<": "less than"}


def inflect_unit(number: Decimal, unit: str) -> str:
    """Return the unit as people read it after the number: "1 day", but "1 times" and "2 days"."""
    return unit.removesuffix("s") if str(number) == "1" and unit != "times" else unit


def minutes_of(hours: int, minutes: int, seconds: int = 0) -> Decimal:
    """Return a time as the minutes after midnight. Four decimal places tell all seconds apart."""
    return Decimal(60 * hours + minutes) + (round(Decimal(seconds) / 60, 4) if seconds else 0)


def format_time_of_day(minutes: Decimal) -> str:
    """Return the minutes after midnight as `17:30` or `17:29:30`."""
    whole, seconds = divmod(round(minutes * 60), 60)
    return f"{whole // 60:02}:{whole % 60:02}" + (f":{seconds:02}" if seconds else "")


def plain_value(value: Value) -> str | None:
    """Return the value as JSON and CSV give it: None where it is unresolved, unknown or absent."""
    if not value.status.has_value:
        return None
    return value.text if value.number is None else plain_number(value.number)
