"""The answer of `rulebook audit`: what a document was taken for, and what is left over."""

from datetime import date

from msgspec import Struct

from rulebook.model.answers.queries import ListedNotice
from rulebook.model.books.redated import Redated
from rulebook.model.findings.finding import Source
from rulebook.model.phrase import NOTHING, Phrase
from rulebook.model.settings import Approval


class DateRole(Struct, frozen=True):
    """A date that the document prints, and what it was taken for."""

    date: date
    role: str  # start, end, issue, simulation, past, other or unused; of a notice, a `DayRole`
    source: Source


class Leftover(Struct, frozen=True):
    """Something in a document that no stage has accounted for."""

    text: str
    kind: str
    source: Source | None


class Audit(Struct, frozen=True):
    document: str
    path: str
    form: str
    evidence: str  # why it was taken for that
    books: tuple[str, ...]
    dates: tuple[DateRole, ...]
    accounted: dict[str, int]
    left_over: tuple[Leftover, ...]
    effective: tuple[date, ...] = ()  # the days on which it is applied
    refusal: str = ""  # why `add` would not take it
    notice: ListedNotice | None = None
    redated: tuple[Redated, ...] = ()
    approvals: tuple[Approval, ...] = ()  # those that hold
    lapsed: tuple[Approval, ...] = ()
    why: Phrase = NOTHING  # `evidence`, for a reader of another language
