"""What the audit notes of a document for later stages: its dates, and its cues of drafts and revisions."""

import re
from datetime import date
from enum import StrEnum, auto

from msgspec import Struct

from rulebook.model.address import Address
from rulebook.model.findings.finding import Source, words_in_span
from rulebook.model.findings.pending_caveat import Scope


class DateCue(StrEnum):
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
    """A date or a period that the audit has found, with what the words beside it speak of."""

    day: date | None
    cue: DateCue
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
        return words_in_span(self.source)

    @property
    def words_before(self) -> str:
        return self.source.quote[: (self.source.span or (0, 0))[0]]

    @property
    def is_month(self) -> bool:
        """Tell whether only a month and a year are printed."""
        return bool(re.fullmatch(r"\D+\d{4}", self.printed))


class Ledger(Struct, frozen=True, omit_defaults=True):
    """What the audit can tell from the document alone."""

    dates: tuple[DateMention, ...] = ()
    numbers: dict[str, int] = {}  # how many of each kind stand outside the rule text
    # The numbers of other announcements that it may postpone, replace or withdraw, and the words that say so.
    revises: tuple[tuple[str, Source], ...] = ()
    draft: Source | None = None  # where it calls itself one
