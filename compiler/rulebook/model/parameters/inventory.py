"""What one wording holds, before anything is known of names or of other versions."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from rulebook.model.findings.caveat import Attested, Caveat, Lack
from rulebook.model.findings.finding import Advice, Severity
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.parameters.figure_context import NO_CONTEXT, FigureContext
from rulebook.model.parameters.parameter import NO_OTHER_ROWS, Band, Record, Shape
from rulebook.model.parameters.term import UNLIMITED, Term
from rulebook.model.phrase import Phrase
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Damage, GridCell, Passage
from rulebook.model.status import Language

_LONGEST_LINEAR_SEARCH = 16
Origin = tuple[str, int]  # a document, and a character in it


class PassagePlace(NamedTuple):
    """Where a passage stands in its wording."""

    part: int
    column: int = -1  # in a table


@dataclass(slots=True, eq=False)
class InventoryEntry:
    """A figure in prose, or one key's cell in a table. Versions share the entries of a row that stays."""

    place: PassagePlace
    passage: Passage
    figure: PrintedFigure | None  # None for a security, and where a cell holds no figure
    quote: str  # the sentence or the row
    shift: int  # from an index in the passage to one in the quote
    key: tuple[str, ...] = ()
    band: Band | None = None
    wildcards: tuple[int, ...] = ()
    details: dict[str, str] | None = None
    # What the table or the words around it do to its trust.
    caveats: tuple[Caveat, ...] = ()
    lack: Lack | None = None
    rivals: tuple[Decimal, ...] = ()
    record: Record | None = None
    notes: tuple[str, ...] = ()
    zone: str | None = None
    per: str | None = None
    term: Term = UNLIMITED  # as its cell, its row or a footnote limits it
    alternatives: tuple[InventoryEntry, ...] = ()  # what its key gives on other days
    is_repeat: bool = False  # as in `ParameterCell`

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
        return find_damage(self.passage, *self.span)


@dataclass(slots=True, eq=False)
class InventoryItem:
    """What can become a parameter: a figure, a table's column, or a list."""

    shape: Shape
    unit: str
    origin: Origin
    entries: list[InventoryEntry]
    context: str  # a figure's sentence, or a column's heading
    table: InventoryTable | None = None
    column: int = 0  # counted from 1
    rank: int = 0  # which of the figures in each cell
    key_names: tuple[str, ...] = ()
    other_rows: Attested = NO_OTHER_ROWS  # as in `ParameterSetting`
    heading_band: Band | None = None
    band_unit: str = ""  # as in `ParameterSetting`
    has_unit_column: bool = False
    printed_column: int = 0  # where a redline prints it, if it sets old and new figures apart
    has_cells_without_figures: bool = False
    has_times: bool = False  # in some of its cells, whatever its unit
    term: Term = UNLIMITED  # as its heading or its table's caption limits it
    is_named_last: bool = False  # format 1 did not name it, so it takes no number that another figure had

    @property
    def first(self) -> InventoryEntry:
        return self.entries[0]

    @property
    def identity(self) -> tuple[Origin, Shape, str, int]:
        """Return a key that is equal for items that are the same characters of the same document."""
        return self.origin, self.shape, self.unit, self.rank

    @property
    def is_incidental(self) -> bool:
        """Tell whether it holds no figure of its own.

        Nobody is asked about such an item, and no translation lacks it.
        """
        return self.shape is Shape.RECORDS or self.first.is_repeat

    @property
    def is_idiom(self) -> bool:
        return not self.table and bool(self.first.figure and self.first.figure.is_idiom)


@dataclass(slots=True, eq=False)
class InventoryTable:
    """One table of a wording, with an item for each column of figures."""

    number: int  # among its wording's tables, from 1
    headings: tuple[str, ...]
    caption: str  # the sentence before it
    text_columns: tuple[int, ...] = ()
    has_periods: bool = False  # its cells or footnotes limit some of its figures in time
    columns: list[InventoryItem] = field(default_factory=list)
    rows: list[TableRow] = field(default_factory=list)
    notes: tuple[tuple[str, Passage], ...] = ()  # each footnote, after its mark


class PassageFigures(NamedTuple):
    """A passage with figures, whether they are values, keys or bounds."""

    part: int
    passage: Passage
    figures: tuple[PrintedFigure, ...]


class ProseCell(NamedTuple):
    """A cell that is read as running text."""

    place: PassagePlace
    passage: Passage
    figures: tuple[PrintedFigure, ...]
    strays: tuple[tuple[int, int], ...]
    is_named_last: bool = False


class UnreadCell(NamedTuple):
    """A cell with a number that became no figure."""

    passage: Passage
    span: tuple[int, int]
    is_bare: bool  # nothing but a number
    is_prose: bool


@dataclass(slots=True, eq=False)
class TableRow:
    """What was made of one row of a table. Versions share it while the row and its surroundings stay."""

    cells: tuple[GridCell, ...]
    is_heading: bool = False
    entries: tuple[tuple[InventoryEntry, ...], ...] = ()  # for each of the table's items
    figures: tuple[PassageFigures, ...] = ()
    keys: tuple[Passage, ...] = ()  # cells that number, name or code it
    prose: tuple[ProseCell, ...] = ()
    model: InventoryEntry | None = None  # has what the figures in `prose` take from their row
    findings: tuple[PassageFinding, ...] = ()
    is_damaged: bool = False
    other_rows: Attested | None = None  # where it may be the row for a key that finds none
    units: tuple[str | None, ...] = ()  # for each item, its figure's unit; None where it has no figure
    unread: tuple[UnreadCell, ...] | None = None  # None until it is audited


class PassageFinding(NamedTuple):
    """Something to report about a passage. If it is repairable, a decision can give the true text."""

    code: str
    severity: Severity
    message: Phrase  # with no full stop, since it is the reason of a caveat too
    advice: Advice
    passage: Passage
    span: tuple[int, int]
    is_repairable: bool = False
    candidates: tuple[str, ...] = ()


@dataclass(slots=True, eq=False)
class Inventory:
    """The figures, tables and lists of one wording."""

    wording: Wording
    language: Language
    items: list[InventoryItem] = field(default_factory=list)
    findings: list[PassageFinding] = field(default_factory=list)
    figures: list[PassageFigures] = field(default_factory=list)  # outside its tables
    tables: list[InventoryTable] = field(default_factory=list)
    context: FigureContext = NO_CONTEXT  # what it has taken from other provisions
    # For each time that could be in either half of the day, the finding that some context may raise.
    open_times: list[PassageFinding] = field(default_factory=list)

    def all_figures(self) -> Iterator[PassageFigures]:
        yield from self.figures
        yield from (each for table in self.tables for row in table.rows for each in row.figures)


def origin_of(passage: Passage, index: int = 0) -> Origin:
    return passage.trace(index) if passage.traces else ("", index)


def find_damage(passage: Passage, start: int, end: int) -> list[Damage]:
    """Return the passage's damage that overlaps the span."""
    stretches = passage.damage
    if len(stretches) > _LONGEST_LINEAR_SEARCH:  # so many lie in order, and do not nest
        stretches = stretches[
            bisect_right(stretches, start, key=lambda d: d.end) : bisect_left(
                stretches, end, key=lambda d: d.start
            )
        ]
    return [damage for damage in stretches if damage.start < end and damage.end > start]
