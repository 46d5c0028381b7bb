"""`book.lock`: which figure each name that was ever generated stands for, and which documents were built."""

from datetime import date

from msgspec import Struct

LOCK_FORMAT = 2
# The codes of the findings that come from a lock.
DOCUMENT_GONE = "document-gone"
NAME_MOVED = "name-moved"


class Anchor(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """A place where the figure stands in a document. Adding other documents does not move it."""

    document: str
    provision: str  # its address there, for people who read the lock
    origin: int = 0  # where in the document it stands
    offset: int = 0  # from there, if a correction has added it
    side: str = "new"  # "old" where only the old side of a redline shows it
    shape: str = "figure"
    unit: str = ""
    index: int = 0  # among the provision's figures, tables and lists
    rank: int = 0  # which of the figures in each of a column's cells
    fingerprint: str = ""  # of the words around it
    keys: tuple[str, ...] = ()  # the names of a table's keys
    phrases: tuple[
        tuple[str, ...], ...
    ] = ()  # a list in prose: its pointer's `context`, `after` and `before`
    pointer: str = ""  # a fingerprint of the pointer that gave the name
    alias: bool = False  # the figure has a better name now


class LockedDocument(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """Enough of a document to say what is in doubt once its file is gone."""

    path: str  # empty where only an anchor of format 1 named it
    days: tuple[date, ...] = ()  # on which it changes the book; none where it changes nothing
    known: date | None = None
    provisions: tuple[str, ...] = ()  # none: the whole book
    losses: int = 0  # how often it came back after its loss was accepted. The next loss is a new finding.


class MovedName(Struct, frozen=True, forbid_unknown_fields=True):
    """Two branches gave `name` to two figures. The one that had to give it up is now called `to`."""

    name: str
    to: str  # empty where no document has that figure any more


class Lock(Struct, frozen=True, forbid_unknown_fields=True):
    format: int = LOCK_FORMAT
    names: dict[str, Anchor] = {}  # by dotted name, sorted
    documents: dict[str, LockedDocument] = {}  # by id
    moved: dict[str, MovedName] = {}  # by a fingerprint of both names
    rivals: tuple[tuple[str, Anchor], ...] = ()  # further anchors that a merge has left to some of `names`
