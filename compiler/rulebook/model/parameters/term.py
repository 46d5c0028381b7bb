"""The days on which a figure holds, as dates in the text give them."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from rulebook.model.findings.caveat import Absence, Lack

_DAY = timedelta(days=1)


class DatePeriod(NamedTuple):
    """The days from the first to the last, both included. None leaves that end open."""

    first_day: date | None = None
    last_day: date | None = None

    @property
    def days(self) -> tuple[date, date]:
        return self.first_day or date.min, self.last_day or date.max

    def has(self, day: date) -> bool:
        return self.days[0] <= day <= self.days[1]

    def within(self, other: DatePeriod) -> DatePeriod:
        """Return the days that both periods have."""
        firsts, lasts = (list(filter(None, pair)) for pair in zip(self, other, strict=True))
        return DatePeriod(max(firsts, default=None), min(lasts, default=None))

    def overlaps(self, other: DatePeriod) -> bool:
        first, last = self.within(other).days
        return first <= last

    def overrules(self, other: DatePeriod) -> bool:
        """Tell whether this period's figure holds where both periods give one for the same thing.

        The one that starts later holds, or else the one that ends sooner.
        """
        (first, last), (other_first, other_last) = self.days, other.days
        return self.overlaps(other) and (first > other_first or (first == other_first and last < other_last))

    @property
    def before(self) -> tuple[DatePeriod, ...]:
        return (DatePeriod(None, self.first_day - _DAY),) if self.first_day else ()

    @property
    def after(self) -> tuple[DatePeriod, ...]:
        return (DatePeriod(self.last_day + _DAY),) if self.last_day else ()


ALWAYS = DatePeriod()


class Term(NamedTuple):
    """The period in which a figure holds, less its pauses, and the days on which that is in doubt."""

    period: DatePeriod = ALWAYS
    pauses: tuple[DatePeriod, ...] = ()  # a waiver or another figure takes its place
    doubts: tuple[DatePeriod, ...] = ()  # a date may be about it
    is_waiver: bool = False  # that is what its pauses are

    def joined(self, other: Term) -> Term:
        """Return the term of a figure that both terms limit."""
        period, is_waiver = self.period.within(other.period), self.is_waiver or other.is_waiver
        return Term(period, self.pauses + other.pauses, self.doubts + other.doubts, is_waiver)

    @property
    def of_zero(self) -> Term:
        """Return the term for a fee that is printed as zero.

        That is the waived fee, and holds while the waiver does.
        """
        is_explained = self.is_waiver and len(self.pauses) == 1
        return Term(self.period.within(self.pauses[0]), (), self.doubts) if is_explained else self

    @property
    def in_doubt(self) -> Term:
        """Return a term that only doubts the days which this one excludes.

        It is for a figure that the dates may not be about.
        """
        return Term(doubts=(*self.period.before, *self.period.after, *self.pauses, *self.doubts))

    def turning_days(self) -> Iterator[date]:
        """Yield each day on which the figure may start, pause, resume or end."""
        for period in (self.period, *self.pauses, *self.doubts):
            yield from filter(None, (period.first_day, period.last_day and period.last_day + _DAY))

    def lack_on(self, day: date) -> Lack | None:
        """Return why the figure does not hold on that day, or None if it does."""
        first, last = self.period
        if last and day > last:
            return Lack(Absence.LAPSED, str(last + _DAY))
        if pause := next((pause for pause in self.pauses if pause.has(day)), None):
            if pause.last_day:
                return Lack(Absence.SUSPENDED, str(pause.last_day))
            return Lack(Absence.LAPSED, str(pause.first_day))
        return Lack(Absence.NOT_YET, str(first)) if first and day < first else None


UNLIMITED = Term()
