"""What one wording holds, before anything is known of names or of other versions."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from rulebook.model.caveat import Attested, Caveat, Lack
from rulebook.model.figure import Figure
from rulebook.model.finding import Severity
from rulebook.model.parameter import NO_OTHER_ROWS, Band, Shape
from rulebook.model.provision import Wording
from rulebook.model.status import Language
from rulebook.model.text import Damage, Passage

_FEW_DOUBTS = 16
Origin = tuple[str, int]  # a document, and a character in it


class Place(NamedTuple):
    """Where a passage stands in its wording."""

    part: int
    row: int = -1
    column: int = -1


@dataclass(slots=True, eq=False)
class Entry:
    """A figure in prose, or one key's cell in a table."""

    place: Place
    passage: Passage
    figure: Figure | None  # None for a security, and where a cell holds no figure
    quote: str  # the sentence or the row
    shift: int  # from an index in the passage to one in the quote
    key: tuple[str, ...] = ()
    band: Band | None = None
    is_default: bool = False
    details: dict[str, str] | None = None
    # What the table or the words around it do to its trust.
    caveats: tuple[Caveat, ...] = ()
    lack: Lack | None = None
    rivals: tuple[Decimal, ...] = ()

    @property
    def span(self) -> tuple[int, int]:
        return (self.figure.start, self.figure.end) if self.figure else (0, len(self.passage.text))

    @property
    def printed(self) -> str:
        return self.passage.text[slice(*self.span)]

    @property
    def number(self) -> Decimal | None:
        return self.figure.value if self.figure else None

    @property
    def damage(self) -> list[Damage]:
        return damage_over(self.passage, *self.span)


@dataclass(slots=True, eq=False)
class Item:
    """What can become a parameter: a figure, a table's column, or a list."""

    shape: Shape
    unit: str
    origin: Origin
    entries: list[Entry]
    context: str  # a figure's sentence, or a column's heading
    table: Table | None = None
    column: int = 0  # counted from 1
    rank: int = 0  # which of the figures in each cell
    key_names: tuple[str, ...] = ()
    other_rows: Attested = NO_OTHER_ROWS  # as in `Setting`

    @property
    def first(self) -> Entry:
        return self.entries[0]

    @property
    def identity(self) -> tuple[Origin, Shape, str, int]:
        """Equal for items that are the same characters of the same document."""
        return self.origin, self.shape, self.unit, self.rank

    @property
    def is_idiom(self) -> bool:
        return not self.table and bool(self.first.figure and self.first.figure.is_idiom)


@dataclass(slots=True, eq=False)
class Table:
    number: int  # among its wording's tables, from 1
    width: int
    caption: str  # the sentence before it
    columns: list[Item] = field(default_factory=list)


class PassageFinding(NamedTuple):
    """Something to report about a passage. If it is repairable, a decision can give the true text."""

    code: str
    severity: Severity
    message: str
    advice: str
    place: Place
    passage: Passage
    span: tuple[int, int]
    is_repairable: bool = False
    candidates: tuple[str, ...] = ()


@dataclass(slots=True, eq=False)
class Inventory:
    wording: Wording
    language: Language
    items: list[Item] = field(default_factory=list)
    findings: list[PassageFinding] = field(default_factory=list)
    # Each passage with figures, whether they are values, keys or bounds, by its part of the wording.
    figures: list[tuple[int, Passage, tuple[Figure, ...]]] = field(default_factory=list)
    keys: list[Passage] = field(default_factory=list)  # cells that number, name or code a row


def origin_of(passage: Passage, index: int = 0) -> Origin:
    return passage.trace(index) if passage.traces else ("", index)


def damage_over(passage: Passage, start: int, end: int) -> list[Damage]:
    stretches = passage.damage
    if len(stretches) > _FEW_DOUBTS:  # so many lie in order, and do not nest
        stretches = stretches[
            bisect_right(stretches, start, key=lambda d: d.end) : bisect_left(
                stretches, end, key=lambda d: d.start
            )
        ]
    return [damage for damage in stretches if damage.start < end and damage.end > start]
