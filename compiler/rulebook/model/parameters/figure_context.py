"""What the text around a figure says of it."""

from enum import Enum
from typing import NamedTuple


class DayPart(NamedTuple):
    """The hours that a word such as "p.m." or "evening" covers. The night runs on beyond 24."""

    first: int
    last: int  # not included
    is_loose: bool = False  # it names a session, as in "evening trading", whose orders may come in at dawn


class ClockFormat(Enum):
    """Whether a time or a text goes by the 12-hour or the 24-hour clock."""

    TWELVE = 12
    TWENTY_FOUR = 24


class FigureContext(NamedTuple):
    """What a figure takes from headings and notes, where its own sentence or cell does not say it."""

    zone: str | None = None
    part: DayPart | None = None
    dial: ClockFormat | None = None
    per: str | None = None  # of an item in a list, from the words that lead to the list
    lead_in: str = ""  # those words, if they bear on its comparator: "A member must not:"
    has_later_currency: bool = False  # the day of its figure's `later` currency has come

    def within(self, wider: "FigureContext") -> "FigureContext":
        """Return this context, with what it leaves open taken from `wider`."""
        return FigureContext(
            self.zone or wider.zone,
            self.part or wider.part,
            self.dial or wider.dial,
            self.per or wider.per,
            self.lead_in or wider.lead_in,
            self.has_later_currency or wider.has_later_currency,
        )


NO_CONTEXT = FigureContext()
