"""Breaking changes: what stops working for a program when a book goes from one state to another."""

from datetime import date
from enum import StrEnum

from msgspec import Struct


class BreakKind(StrEnum):
    """The gravest first: a wrong figure given silently, then an error where there was an answer."""

    UNIT_CHANGED = "unit-changed"
    COMPARATOR_CHANGED = "comparator-changed"
    KEY_MOVED = "key-moved"
    BOOK_GONE = "book-gone"
    NAME_GONE = "name-gone"
    KEY_GONE = "key-gone"
    KEY_AMBIGUOUS = "key-ambiguous"
    RULE_AFFECTED = "rule-affected"
    NOW_UNKNOWN = "now-unknown"
    NOW_DOUBTFUL = "now-doubtful"


class Break(Struct, frozen=True):
    """All that one cause does to one name. Names that it hits alike have the same `message`."""

    kind: BreakKind
    name: str  # of the parameter or the rule, as programs have used it; of a book, its id
    message: str
    book: str
    label: str = ""
    provision: str = ""
    aliases: tuple[str, ...] = ()  # its other names, which break alike
    keys: tuple[tuple[str, ...], ...] = ()  # that are hit; the message has only the first few
    first_day: date | None = None
    last_day: date | None = None
    successor: str = ""  # the name of the same figure in its new unit
