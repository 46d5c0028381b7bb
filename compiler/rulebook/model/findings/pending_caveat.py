"""A finding about a document that questions text, and where and when that text is to be weakened."""

from datetime import date
from enum import StrEnum, auto

from msgspec import Struct

from rulebook.model.address import Address
from rulebook.model.findings.caveat import Caveat
from rulebook.model.findings.finding import Finding

LAST_ORIGIN = 2**32
EVERY_ORIGIN = ((0, LAST_ORIGIN),)


class Reach(StrEnum):
    """How far a caveat goes. Where the place of a failure is unsure, it is the wider one."""

    WORDS = auto()  # the characters at `origins`
    PROVISION = auto()  # each provision that holds one of them
    SECTION = auto()  # and all else in its section
    CHANGES = auto()  # what the document changes, and the provisions that are cited
    CITED = auto()  # only those, or the whole book if it has none of them
    BOOK = auto()
    UNSHOWN = auto()  # all but the sections that the document shows, away from `origins`


class Scope(Struct, frozen=True, omit_defaults=True):
    """The text that a pending caveat weakens."""

    reach: Reach
    document: str = ""
    origins: tuple[tuple[int, int], ...] = ()  # from and up to, ascending
    cited: tuple[Address, ...] = ()
    spared: tuple[Address, ...] = ()  # for these, a redating has settled the doubt


class PendingCaveat(Struct, frozen=True, omit_defaults=True):
    """A finding's caveat that waits until its document has a book and a date."""

    finding: Finding
    caveat: Caveat
    scope: Scope
    # The days in doubt lie between the document's own start and `other_start`, or begin with `since`.
    # With neither, they begin with the document.
    other_start: date | None = None
    since: date | None = None
    article: str = ""  # the one part of the document that it is about
    names: str = ""  # words in which it may name another book than its document's
