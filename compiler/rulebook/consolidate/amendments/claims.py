"""Defines the claim: a caveat on a book that comes from outside the documents that amend it."""

from datetime import date
from typing import NamedTuple

from rulebook.model.books.redated import Redated
from rulebook.model.findings.pending_caveat import PendingCaveat


class DateQuestion(NamedTuple):
    """What a letter that could not be applied leaves open about an announcement's days."""

    is_of_end: bool
    is_of_all: bool  # else it is not known which changes it means

    def is_answered_by(self, redated: Redated) -> bool:
        if self.is_of_end:
            return redated.ends_all if self.is_of_all else bool(redated.decision.until)
        return redated.starts_all or not (self.is_of_all or redated.decision.only_ends)


class CaveatClaim(NamedTuple):
    """A caveat on a book from a letter, a redating, or a document that went to another book."""

    pending: PendingCaveat
    first: date
    known: date
    about: str = ""  # the id of the book's own document that it questions
    question: DateQuestion | None = None
