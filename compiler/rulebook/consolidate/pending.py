"""Turns what is left over of a document into findings, and into caveats on the days and places in doubt."""

from datetime import date
from typing import NamedTuple

from rulebook.model.pending import PendingCaveat
from rulebook.model.redated import Redated


class Question(NamedTuple):
    """What a letter that was not applied leaves open of an announcement's days."""

    is_of_end: bool
    is_of_all: bool  # else it is not known which changes it means

    def is_answered_by(self, redated: Redated) -> bool:
        if self.is_of_end:
            return redated.ends_all if self.is_of_all else bool(redated.decision.until)
        return redated.starts_all or not (self.is_of_all or redated.decision.only_ends)


class Claim(NamedTuple):
    """A caveat on a book that comes from a document of another, or of none."""

    pending: PendingCaveat
    first: date
    known: date
    about: str = ""  # the id of the book's own document that it questions
    question: Question | None = None
