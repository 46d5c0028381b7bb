"""The notices that a corpus comes to, and what later ones have done to them."""

from __future__ import annotations

import re
from datetime import date

from msgspec import Struct

from rulebook.model.documents.circular import DayRole, NoticeDate
from rulebook.model.documents.document import Circular
from rulebook.model.status import Language

NOTICES = "notices"  # a venue's folder for them, which stands beside those of its books
NO_VENUE = "other"


class NoticeCopy(Struct, frozen=True):
    """One file of a notice: the letter, a translation or an attachment."""

    document: str
    path: str
    format: str
    language: Language
    circular: Circular
    approved_by: tuple[str, ...] = ()  # set by the workspace


class NoticeRevision(Struct, frozen=True):
    """What a later letter has done to a notice."""

    by: str  # that one's number, or else its title
    document: str
    since: date
    until: date | None = None  # the day on which that letter was withdrawn in its turn
    days: tuple[date, ...] = ()  # those that it calls off
    is_whole: bool = False

    def holds(self, known_on: date | None) -> bool:
        """Tell whether the revision was in force as far as was known on that day."""
        return self.since <= (known_on or date.max) and not (
            self.until and self.until <= (known_on or date.max)
        )


class Notice(Struct, frozen=True):
    """An announcement that changes no book, in all its copies."""

    venue: str
    copies: tuple[NoticeCopy, ...]  # the first gives the number and the title
    issued: date | None
    products: tuple[str, ...]
    dates: tuple[NoticeDate, ...]  # of all copies, after those that a user gave
    withdrawn: date | None = None  # by a user
    revised: tuple[NoticeRevision, ...] = ()

    @property
    def id(self) -> str:
        return self.copies[0].document

    @property
    def number(self) -> str:
        return self.copies[0].circular.number

    @property
    def title(self) -> str:
        return self.copies[0].circular.title

    def is_known(self, known_on: date | None) -> bool:
        return not (known_on and self.issued and known_on < self.issued)

    def ended(self, known_on: date | None = None) -> date | None:
        """Return the day from which nothing of it is believed."""
        days = [self.withdrawn, *(r.since for r in self.revised if r.is_whole and r.holds(known_on))]
        return min((day for day in days if day and day <= (known_on or date.max)), default=None)

    def announced_days(self) -> list[NoticeDate]:
        """Return one entry for each day that it announces, the earliest first.

        An entry from a sentence is preferred to one from the title.
        """
        titles = [copy.circular.title for copy in self.copies if copy.circular.title]
        best: dict[date, NoticeDate] = {}
        for each in sorted(
            (each for each in self.dates if each.role.is_announced),
            key=lambda d: (d.day, list(DayRole).index(d.role), any(t in d.source.quote for t in titles)),
        ):
            best.setdefault(each.day, each)
        return list(best.values())

    def standing_days(self, known_on: date | None = None) -> list[NoticeDate]:
        """Return those of its days that nobody had called off by then."""
        if not self.is_known(known_on) or self.ended(known_on):
            return []
        off = {day for revised in self.revised if revised.holds(known_on) for day in revised.days}
        return [each for each in self.announced_days() if each.day not in off]

    def stands_for(self, first: date, last: date) -> bool:
        """Tell whether it is still believed, and none of its days in that period is called off."""
        off = (day for revised in self.revised if revised.holds(None) for day in revised.days)
        return not self.ended() and not any(first <= day <= last for day in off)


def number_key(number: str) -> str:
    """Return a key for a circular's number that is the same however it is padded: "80/14" for "080/2014"."""
    if found := re.fullmatch(r"0*(?P<serial>\d{1,4}) ?/ ?(?:19|20)?(?P<year>\d\d)", number):
        return f"{found['serial']}/{found['year']}"
    return re.sub(r"\s", "", number).upper()
