"""What a circular with no rule text says of days and of books."""

from datetime import date
from enum import StrEnum, auto

from msgspec import Struct

from rulebook.model.address import Address
from rulebook.model.findings.finding import Source


class DayRole(StrEnum):
    """What a circular says of a day. Where a day has several roles, the first one here counts."""

    START = auto()
    END = auto()
    EVENT = auto()  # a holiday, an early close, or any other day of which it speaks
    DEADLINE = auto()
    SIMULATION = auto()
    FORMER = auto()  # it is quoted as the day that no longer holds
    PAST = auto()
    ISSUE = auto()

    @property
    def is_announced(self) -> bool:
        return self not in (DayRole.FORMER, DayRole.PAST, DayRole.ISSUE)


class NoticeDate(Struct, frozen=True):
    day: date
    role: DayRole
    source: Source  # it quotes the sentence or the row, and its span is the date


class BookChange(Struct, frozen=True, omit_defaults=True):
    """A sentence that says that something is amended."""

    source: Source
    is_certain: bool  # it says that rules are amended
    may_name_book: bool = True  # it says so too if it has the title of a book at hand
    names_book: bool = False  # it has a word such as "Rules"
    cited: tuple[Address, ...] = ()
    is_open: bool = False  # it speaks of changes beyond what the letter cites
    subject: str = ""  # of a figure that it changes without naming a book: "cancellation fee"
