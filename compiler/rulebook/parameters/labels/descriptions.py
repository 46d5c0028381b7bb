"""Finds the words that one wording has for a figure, a column or a list."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import filterfalse
from operator import itemgetter
from typing import NamedTuple

from rulebook.language.periods.table_periods import captions_of
from rulebook.language.structure.sentences import split_sentences
from rulebook.model.parameters.inventory import (
    Inventory,
    InventoryEntry,
    InventoryItem,
    InventoryTable,
    TableRow,
)
from rulebook.model.parameters.parameter import Shape
from rulebook.model.provisions.text import Items, Passage
from rulebook.parameters.inventory.lead_ins import find_lead_ins
from rulebook.parameters.labels.quoting import LEFT_OUT, Blank, BlankedPassage, Quote, make_blank, tidy_text

_Span = tuple[int, int]
_LONGEST_HEADING = 10  # words. In a table of definitions, the first one may have been taken for a heading.


class FigureDescription(NamedTuple):
    clause: Quote = Quote()
    sentence: Quote = Quote()
    with_figures: Quote | None = None  # the sentence, with those of its other figures that never change
    lead_ins: tuple[str, ...] = ()  # or captions; the nearest first
    neighbours: tuple[str, ...] = ()  # other words nearby, each of which may tell it from an equal one
    in_table: bool = False
    place: tuple[str, ...] = ()  # the row and the column of a cell that has the clause
    goes_on: bool = False  # it opens its provision, so it may continue the sentence of the one above


class FigureDescriber:
    """Describes the items of one inventory."""

    def __init__(self, inventory: Inventory, is_steady: Callable[[InventoryItem], bool]) -> None:
        self._inventory, self._wording, self._is_steady = inventory, inventory.wording, is_steady
        self._with_figures: dict[int, BlankedPassage] = {}
        self._blanked: dict[int, BlankedPassage] = {}  # the inventory holds each passage, so the id stays
        self._sentences: dict[int, list[_Span]] = {}

    def describe(self, item: InventoryItem) -> FigureDescription:
        if item.table:
            return self._describe_column(item, item.table)
        if item.shape is Shape.WORDS:
            return self._describe_list(item)
        entry = item.first
        assert entry.figure
        own, start = make_blank(entry.figure, entry.passage.text), -entry.shift
        blanked, span = self._blank(entry.passage), (start, start + len(entry.quote))
        description = FigureDescription(blanked.clause(own, *span), blanked.sentence(own, *span))
        if LEFT_OUT in description.sentence.before + description.sentence.after:
            description = description._replace(
                with_figures=self._blank_unsteady(entry.passage).sentence(own, *span)
            )
        if entry.place.column >= 0:
            return self._add_cell_context(description, entry)
        return self._add_prose_context(description, entry.place.part, entry.passage, start)

    def find_lead_in(self, series: int | None) -> str:
        """Return the unfinished sentence before a list of children, or with None at the end of the text."""
        parts = self._wording.parts
        lists = (at for at, part in enumerate(parts) if isinstance(part, Items) and part.series == series)
        at = next(lists, len(parts))
        last = parts[at - 1] if at else None
        is_open = isinstance(last, Passage) and not last.footnote and not tidy_text(last.text).endswith(".")
        return self._sentence_before(last) if is_open and isinstance(last, Passage) else ""

    def _add_prose_context(
        self, description: FigureDescription, part: int, passage: Passage, start: int
    ) -> FigureDescription:
        if not start and (lead_in := self._lead_ins.get(part)):
            return description._replace(lead_ins=(self._sentence_before(lead_in),), goes_on=True)
        above = self._paragraphs[: bisect_left(self._paragraphs, part, key=itemgetter(0))]
        if not (start or above):
            return description._replace(goes_on=True)
        previous = self._sentence_before(passage, start) if start else self._sentence_before(above[-1][1])
        first = above[0][1] if above else passage
        opening = [self._blank(first).words(*span) for span in self._split_sentences(first)[:1]]
        return description._replace(neighbours=(previous, *opening))

    def _describe_list(self, item: InventoryItem) -> FigureDescription:
        part, passage = next(
            (at, each)
            for at, each in enumerate(self._wording.parts)
            if isinstance(each, Passage) and item.context in each.text
        )
        start, last = passage.text.index(item.context), item.entries[-1]
        end, blanked = start + len(item.context), self._blank(passage)
        own = Blank(end, end, " ")
        if item.first.place.part >= 0:
            own = Blank(start + item.first.shift, start + last.shift + len(last.passage.text))
        quote = blanked.sentence(own, start, end)
        return self._add_prose_context(FigureDescription(quote, quote), part, passage, start)

    def _describe_column(self, item: InventoryItem, table: InventoryTable) -> FigureDescription:
        headings = list(filter(None, map(tidy_text, table.headings)))
        heading = ", ".join(headings) if item.shape.is_listing else tidy_text(item.context)
        groups = item.first.record.groups if item.first.record else ()
        others = ", ".join(each for each in headings if each != heading)
        in_cell = self._quote_sample_cell(item, table)
        return FigureDescription(
            *in_cell or (Quote(), Quote()),
            lead_ins=self._list_captions(table, item.first),
            neighbours=(*headings[:1], others, tidy_text(", ".join(groups[:1] or item.first.key[:1]))),
            in_table=True,
            place=(heading,),
            goes_on=True,
        )

    def _quote_sample_cell(self, item: InventoryItem, table: InventoryTable) -> tuple[Quote, Quote] | None:
        """Quote the first full cell of a column whose cells hold several figures, to show which this is."""
        ranks = [each for each in table.columns if each.column == item.column and not each.shape.is_listing]
        if len(ranks) < 2 or item.shape.is_listing:
            return None
        full = [entry.passage for entry in ranks[-1].entries if entry.figure]
        if not item.rank and len(full) * 2 < len(item.entries):
            return None  # in most rows it stands alone
        cell = next(iter(full), None)
        rows = (each for row in table.rows for each in row.figures if each.passage is cell)
        figures = next((each.figures for each in rows), ())
        own = next((entry.figure for entry in item.entries if entry.passage is cell), None)
        if not (cell and own):
            return None
        blanked = BlankedPassage(
            cell, (make_blank(figure, cell.text) for figure in figures if figure.digits != own.digits)
        )
        place = make_blank(own, cell.text), 0, len(cell.text)
        return blanked.clause(*place), blanked.sentence(*place)

    def _add_cell_context(self, description: FigureDescription, entry: InventoryEntry) -> FigureDescription:
        """Add the row and the column of a figure that stands among the words of a cell."""
        table, row = self._rows[id(entry.passage)]
        column, details = entry.place.column, entry.details or {}
        naming = row.keys or [cell.passage for cell in row.cells[:column][:1]]
        names = (self._blank(cell).words() for cell in naming if cell is not entry.passage)
        heading = tidy_text(table.headings[column]) if row.model and table.headings else ""
        groups = [tidy_text(text) for name, text in details.items() if name.startswith("group")]
        return description._replace(
            lead_ins=(*reversed(groups), *self._list_captions(table, entry)),
            neighbours=(self._sentence_before(entry.passage, -entry.shift),),
            in_table=True,
            place=(
                ", ".join(filter(None, dict.fromkeys(names))),
                "" if heading.count(" ") > _LONGEST_HEADING else heading,
            ),
        )

    def _list_captions(self, table: InventoryTable, entry: InventoryEntry) -> tuple[str, ...]:
        lines = [
            each for each in captions_of(self._wording, entry.place.part) if each is not self._wording.heading
        ]
        is_row = table.caption and not (lines and lines[0].text.endswith(table.caption))
        captions = (*([tidy_text(table.caption)] if is_row else ()), *map(self._sentence_before, lines))
        return tuple(filter(None, captions))

    def _sentence_before(self, passage: Passage, end: int | None = None) -> str:
        """Return the last sentence that ends by `end`, or the passage's last."""
        spans = self._split_sentences(passage)
        count = len(spans) if end is None else bisect_right(spans, end, key=lambda span: span[1])
        return self._blank(passage).words(*spans[count - 1]) if count else ""

    def _split_sentences(self, passage: Passage) -> list[_Span]:
        if id(passage) not in self._sentences:
            self._sentences[id(passage)] = split_sentences(passage.text, self._inventory.language)
        return self._sentences[id(passage)]

    def _blank(self, passage: Passage) -> BlankedPassage:
        if id(passage) not in self._blanked:
            self._blanked[id(passage)] = _blank_figures(passage, self._items.get(id(passage), ()))
        return self._blanked[id(passage)]

    def _blank_unsteady(self, passage: Passage) -> BlankedPassage:
        if id(passage) not in self._with_figures:
            unsteady = filterfalse(self._is_steady, self._items[id(passage)])
            self._with_figures[id(passage)] = _blank_figures(passage, unsteady)
        return self._with_figures[id(passage)]

    @cached_property
    def _items(self) -> dict[int, list[InventoryItem]]:
        """The single figures of each passage."""
        items = defaultdict(list)
        for item in self._inventory.items:
            if not item.table:
                items[id(item.first.passage)].append(item)
        return items

    @cached_property
    def _paragraphs(self) -> list[tuple[int, Passage]]:
        parts = enumerate(self._wording.parts)
        return [(at, part) for at, part in parts if isinstance(part, Passage) and not part.footnote]

    @cached_property
    def _lead_ins(self) -> dict[int, Passage | None]:
        return {at: each.passage for at, each in find_lead_ins(self._wording, self._inventory.language)}

    @cached_property
    def _rows(self) -> dict[int, tuple[InventoryTable, TableRow]]:
        tables = self._inventory.tables
        return {id(cell.passage): (t, row) for t in tables for row in t.rows for cell in row.prose}


def _blank_figures(passage: Passage, items: Iterable[InventoryItem]) -> BlankedPassage:
    return BlankedPassage(
        passage, (make_blank(item.first.figure, passage.text) for item in items if item.first.figure)
    )
