"""`book.lock`: which figure each name that was ever generated stands for."""

from msgspec import Struct

LOCK_FORMAT = 1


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


class Lock(Struct, frozen=True, forbid_unknown_fields=True):
    format: int = LOCK_FORMAT
    names: dict[str, Anchor] = {}  # by dotted name, sorted
