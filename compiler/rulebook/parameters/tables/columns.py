"""Tells what each column of a table holds."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from rulebook.language.figures.scanning import FigureScan
from rulebook.language.products.table_words import (
    AMOUNTS,
    COUNT_HEADING,
    IN_MEASURE,
    LABEL_HEADING,
    PROVISION_HEADING,
    TEXT_HEADING,
)
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.language.units.measures import Measure, is_kind_of, measure_in_cell, measure_in_heading
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.provisions.text import Passage
from rulebook.parameters.tables.groups import GroupedRows
from rulebook.parameters.tables.rows import CellKind, CellType, PrintedRow, RowKind

_CURRENCY_HEADINGS = Vocabulary("heading_cues").listed("CURRENCY_HEADING")
_UNITS = (CellType.CURRENCY, CellType.UNIT)
_UNINFORMATIVE = (CellType.NOTHING, CellType.BLANK, CellType.FREE)  # these say nothing of their column


class ColumnType(Enum):
    EMPTY = "empty"
    LABELS = "labels"  # a running number
    ISINS = "isins"
    TEXT = "text"
    FIGURES = "figures"  # in at least half of its cells


@dataclass(eq=False)
class PrintedColumn:
    """A column of a table's body, with the kinds of its cells and its heading's measure."""

    index: int
    heading: str
    rows: list[PrintedRow]
    kinds: Counter[CellKind]
    measure: Measure
    names_groups: bool
    caption: str = ""  # where that, and not the heading, gives the measure

    @cached_property
    def title(self) -> str:
        """Its heading, without the marks of footnotes."""
        return strip_note_marks(self.heading)

    @cached_property
    def cells(self) -> list[Passage]:
        return [row.cells[self.index] for row in self.rows]

    @cached_property
    def texts(self) -> list[str]:
        return [row.texts[self.index] for row in self.rows]

    @cached_property
    def scans(self) -> list[FigureScan]:
        return [row.scans[self.index] for row in self.rows]

    def count(self, is_meant: Callable[[CellKind], object]) -> int:
        return sum(count for kind, count in self.kinds.items() if is_meant(kind))

    def share(self, is_meant: Callable[[CellKind], object]) -> float:
        """Return the share of such cells among those that say something."""
        return self.count(is_meant) / max(1, self.count(lambda kind: kind.content not in _UNINFORMATIVE))

    def figures(self, row: int) -> tuple[PrintedFigure, ...]:
        return apply_measure(self.scans[row].figures, self.measure)

    @cached_property
    def content(self) -> ColumnType:
        filled = self.count(lambda kind: kind.content is not CellType.NOTHING)
        isins = self.count(lambda kind: kind.content is CellType.ISIN)
        if not filled:
            return ColumnType.TEXT if self.names_groups else ColumnType.EMPTY
        if isins * 2 >= filled or (self.heading == "ISIN" and isins):
            return ColumnType.ISINS
        if self.count(lambda kind: kind.is_label) == filled and (
            not self.heading
            or LABEL_HEADING.fullmatch(self.title)
            or self.count(lambda kind: kind.is_closed_label) == filled
        ):
            return ColumnType.LABELS
        is_numeric = self.share(lambda kind: kind.content is CellType.FIGURE) >= 0.5
        return ColumnType.FIGURES if is_numeric and not self.is_of_names else ColumnType.TEXT

    @property
    def is_of_names(self) -> bool:
        return bool(TEXT_HEADING.fullmatch(self.title))

    @property
    def has_some_figures(self) -> bool:
        """Whether most of its cells are words, but some are amounts."""
        is_of_numbers = self.is_of_names or PROVISION_HEADING.fullmatch(self.title)
        return (
            self.content is ColumnType.TEXT and not is_of_numbers and self.count(attrgetter("is_amount")) > 0
        )

    @property
    def is_of_units(self) -> bool:
        if self.content is not ColumnType.TEXT:
            return False
        if self.share(lambda kind: kind.content in _UNITS) >= 0.5:
            return True
        # Only this heading makes a currency of "AMD", or of "Danish kroner", which may name a product.
        texts = set(self.texts) if self.title.lower() in _CURRENCY_HEADINGS else ()
        return any(measure_in_cell(text, is_among_units=True) for text in texts)


class Captions(NamedTuple):
    """The text next to a table."""

    before: str
    after: str
    heading: str  # its provision's
    above: tuple[str, ...] = ()  # all the lines that head it
    below: tuple[Passage, ...] = ()  # what follows it in its provision, its footnotes among that


def apply_measure(figures: tuple[PrintedFigure, ...], measure: Measure) -> tuple[PrintedFigure, ...]:
    """Return the figures with the measure's unit and scale, where they have none of their own."""
    unit, scale, _ = measure
    if unit is None and scale == 1:
        return figures
    return tuple(
        figure._replace(unit=figure.unit or unit, scale=scale)
        if figure.scale == 1
        and (not figure.unit or figure.unit == (unit or figure.unit) != "%" or is_kind_of(unit, figure.unit))
        else figure._replace(unit=unit if figure.unit is None else figure.unit)
        for figure in figures
    )


def read_columns(body: GroupedRows, headings: tuple[str, ...], captions: Captions) -> list[PrintedColumn]:
    patterns = Counter(map(attrgetter("pattern"), body.rows))
    columns, naming = [], {row.name_at for row in body.others if row.pattern.kind is RowKind.LONE}
    for at, heading in enumerate(headings):
        kinds: Counter[CellKind] = Counter()
        for pattern, count in patterns.items():
            kinds[pattern.cells[at]] += count
        columns.append(
            PrintedColumn(
                at, heading, body.rows, kinds, measure_in_heading(strip_note_marks(heading)), at in naming
            )
        )
    numeric = [column for column in columns if column.content is ColumnType.FIGURES]
    if numeric == columns[:1] and numeric and PROVISION_HEADING.fullmatch(headings[0]):
        columns[0].content = ColumnType.LABELS  # a rulebook that is set as one table
    for column in columns[find_repeated_headings(headings) :]:
        column.content = ColumnType.EMPTY
    _apply_caption(columns, captions)
    return columns


def find_repeated_headings(headings: tuple[str, ...]) -> int:
    """Return where the headings start again, as in a list that is set in strips, or else their number."""
    starts = (
        at for at in range(2, len(headings) - 1) if headings[0] and headings[at : at + 2] == headings[:2]
    )
    return next(starts, len(headings))


def _apply_caption(columns: list[PrintedColumn], captions: Captions) -> None:
    """Give a measure such as "All amounts in thousands of euros" to the columns whose headings have none."""
    after = captions.after if AMOUNTS.match(captions.after) else ""
    for text in (captions.before, after, captions.heading):
        match = IN_MEASURE.search(text[-160:])
        measure = measure_in_heading(match[0]) if match else Measure()
        if match and (measure.scale > 1 or measure.unit in CURRENCIES or measure.unit in ("%", "bp", "pp")):
            for column in columns:
                is_open = column.measure.scale == 1 and column.measure.unit in (None, measure.unit)
                if is_open and not COUNT_HEADING.search(column.title):
                    column.measure, column.caption = measure, match[0].strip(" .:)")
            return
