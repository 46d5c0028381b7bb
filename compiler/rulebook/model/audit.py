"""What the audit notes of a document, and its answer to a user."""

import re
from datetime import date
from enum import StrEnum, auto

from msgspec import Struct

from rulebook.model.address import Address
from rulebook.model.comparison import ListedNotice
from rulebook.model.finding import Source, marked_words
from rulebook.model.pending import Scope
from rulebook.model.phrase import NOTHING, Phrase
from rulebook.model.redated import Redated
from rulebook.model.settings import Approval


class Cue(StrEnum):
    """What the words beside a date speak of."""

    NONE = auto()
    START = auto()
    RETROACTIVE_START = auto()
    END = auto()
    PERIOD = auto()  # "for three months", which has no date
    UNCLEAR = auto()  # it may be a start or an end, so all days are in doubt
    AMENDMENT = auto()
    SIMULATION = auto()


class DateMention(Struct, frozen=True, omit_defaults=True):
    day: date | None
    cue: Cue
    source: Source  # its span is the date
    # What it may govern, if it stands in rule text. None for one in the frame, which governs the document.
    scope: Scope | None = None
    cited: tuple[Address, ...] = ()
    other_reading: date | None = None  # of 04/05/2021
    has_amount: bool = False
    article: str = ""  # of an act that amends several books
    origin: int = -1  # of one of its characters

    @property
    def printed(self) -> str:
        return marked_words(self.source)

    @property
    def words_before(self) -> str:
        return self.source.quote[: (self.source.span or (0, 0))[0]]

    @property
    def is_month(self) -> bool:
        """It prints no day."""
        return bool(re.fullmatch(r"\D+\d{4}", self.printed))


class Ledger(Struct, frozen=True, omit_defaults=True):
    """What the audit can tell from the document alone."""

    dates: tuple[DateMention, ...] = ()
    numbers: dict[str, int] = {}  # how many of each kind stand outside the rule text
    # The numbers of other announcements that it may postpone, replace or withdraw, and the words that say so.
    revises: tuple[tuple[str, Source], ...] = ()
    draft: Source | None = None  # where it calls itself one


class DateRole(Struct, frozen=True):
    date: date
    role: str  # start, end, issue, simulation, past, other or unused; of a notice, a `DayRole`
    source: Source


class Leftover(Struct, frozen=True):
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
