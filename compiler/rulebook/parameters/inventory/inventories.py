"""Lists a wording's figures, tables and stray numbers, once for each wording."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import count, groupby
from operator import attrgetter

from rulebook.align.matcher import group_by
from rulebook.audit.figures import note_shared_currency
from rulebook.audit.numbers import READ_IT, report_unread_numbers
from rulebook.language.figures.per import continues_lead_in, per_of_figures
from rulebook.language.periods.table_periods import captions_of, may_be_dated, table_periods
from rulebook.language.structure.sentences import split_sentences
from rulebook.language.text.footnotes import marks_in, marks_in_prose, split_note
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.model.documents.document import Document
from rulebook.model.findings.finding import Severity
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.parameters.figure_context import NO_CONTEXT, FigureContext
from rulebook.model.parameters.inventory import (
    Inventory,
    InventoryEntry,
    InventoryItem,
    PassageFigures,
    PassageFinding,
    PassagePlace,
    find_damage,
    origin_of,
)
from rulebook.model.parameters.parameter import Shape
from rulebook.model.parameters.term import ALWAYS, DatePeriod
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Grid, Passage
from rulebook.model.status import LANGUAGES, Language
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.inventory.lead_ins import LeadIn, find_lead_ins
from rulebook.parameters.inventory.times import TimeResolver, list_timed_items
from rulebook.parameters.scanning.auditing import IN_PROSE, check_figures, check_item
from rulebook.parameters.scanning.place_keys import PlaceKeys
from rulebook.parameters.scanning.scanner import Scanner
from rulebook.parameters.tables.columns import Captions
from rulebook.parameters.tables.reader import TableContents, TableReader
from rulebook.parameters.tables.successive_figures import find_term_in_cell


class Inventories:
    """Takes and keeps the inventories of one book's wordings."""

    def __init__(self, documents: Mapping[str, Document], decisions: Decisions) -> None:
        self.places = PlaceKeys(documents, decisions)
        self.scanners = {
            language: Scanner(documents, language, self.places, decisions) for language in LANGUAGES
        }
        self._tables = {language: TableReader(scanner) for language, scanner in self.scanners.items()}
        self._taken: dict[int, Inventory] = {}  # each holds its wording, so the id stays
        self._times = {language: TimeResolver(scanner) for language, scanner in self.scanners.items()}
        self._in_context: dict[tuple[int, FigureContext], Inventory] = {}

    def of(self, wording: Wording, language: Language, context: FigureContext = NO_CONTEXT) -> Inventory:
        """Return the wording's inventory in a context. Its items have the same identity in any context."""
        if (key := (id(wording), context)) not in self._in_context:
            printed = self.as_printed(wording, language)
            if context.lead_in and printed.figures:
                printed = _take_inventory(wording, self._tables[language], context.lead_in)
                printed.context = context
            self._in_context[key] = _apply_context(printed, context, self._times[language])
        return self._in_context[key]

    def as_printed(self, wording: Wording, language: Language) -> Inventory:
        """Return the inventory without any context, so that its times have no zones yet."""
        if id(wording) not in self._taken:
            self._taken[id(wording)] = _take_inventory(wording, self._tables[language])
        return self._taken[id(wording)]


def _apply_context(inventory: Inventory, context: FigureContext, times: TimeResolver) -> Inventory:
    """Return a copy with the context applied, or the same inventory if the context changes nothing."""
    copies, open_times = times.resolve(inventory, context) if list_timed_items(inventory) else ({}, [])
    first = next((item for item in inventory.items if item.unit in CURRENCIES and not item.table), None)
    if context.per and first and not first.first.per and continues_lead_in(first.first.passage.text):
        copies[first] = replace(first, entries=[replace(first.first, per=context.per)])
    if context.has_later_currency:
        copies |= {item: _use_later_currency(copies.get(item, item)) for item in inventory.items}
    if not copies:
        return inventory
    tables = {t: replace(t, columns=[]) for t in inventory.tables if not copies.keys().isdisjoint(t.columns)}
    for table, copy in tables.items():
        for item in table.columns:
            copies[item] = replace(copies.get(item, item), table=copy)
            copy.columns.append(copies[item])
    return replace(
        inventory,
        items=[copies.get(item, item) for item in inventory.items],
        findings=[*inventory.findings, *(each for each in open_times if each.severity is not Severity.NOTE)],
        tables=[tables.get(table, table) for table in inventory.tables],
        context=context,
        open_times=open_times,
    )


def _use_later_currency(item: InventoryItem) -> InventoryItem:
    unit, entries = item.unit, list(item.entries)
    for at, entry in enumerate(entries):
        if (figure := entry.figure) and figure.later:
            entries[at] = replace(entry, figure=figure._replace(unit=figure.later.unit))
            unit = figure.later.unit if figure.unit == item.unit else unit
    return replace(item, unit=unit, entries=entries)


def _take_inventory(wording: Wording, reader: TableReader, inherited: str = "") -> Inventory:
    scanner = reader.scanner
    inventory = Inventory(wording, scanner.language)
    if wording.heading:
        in_heading = [f for f in scanner.scan(wording.heading).figures if f.unit and not f.in_words]
        _note_stray_numbers(inventory, wording.heading, tuple((f.start, f.end) for f in in_heading))
    grids = [index for index, part in enumerate(wording.parts) if isinstance(part, Grid)]
    periods = table_periods(wording) if grids else {}
    # A table that starts inside a grid is counted last, so that it takes no other table's name.
    numbers, later_numbers = count(1), count(len(grids) + 1)
    caption, lead_ins = "", dict(find_lead_ins(wording, scanner.language, inherited))
    for index, part in enumerate(wording.parts):
        if isinstance(part, Passage):
            caption = "" if part.footnote else part.text[-160:]
            scan = scanner.scan(part, lead_ins.get(index, LeadIn()).governing)
            inventory.figures += [PassageFigures(index, part, scan.figures)] if scan.figures else []
            inventory.items += _list_prose_items(PassagePlace(index), part, scan.figures, inventory.language)
            _note_stray_numbers(inventory, part, scan.strays)
        elif isinstance(part, Grid):
            for at, contents in enumerate(reader.read(part, index, _find_captions(wording, index, caption))):
                contents.table.number = next(later_numbers if at else numbers)
                _add_table(inventory, contents, periods.get(index, ALWAYS))
            caption = ""
    _attach_footnotes(inventory)
    _audit_items(inventory, scanner)
    return inventory


def _find_captions(wording: Wording, index: int, lead_in: str) -> Captions:
    below = tuple(part for part in wording.parts[index + 1 :] if isinstance(part, Passage))
    after = below[0].text if below and below[0] is wording.parts[index + 1] else ""
    heading = wording.heading.text if wording.heading else ""
    return Captions(lead_in, after, heading, tuple(line.text for line in captions_of(wording, index)), below)


def _add_table(inventory: Inventory, contents: TableContents, period: DatePeriod) -> None:
    table, items = contents.table, list(contents.table.columns)
    inventory.tables.append(table)
    inventory.findings += contents.findings
    for row in filter(attrgetter("prose"), table.rows):
        for place, passage, figures, strays, is_named_last in row.prose:
            _note_stray_numbers(inventory, passage, strays)
            for item in _list_prose_items(place, passage, figures, inventory.language):
                item.is_named_last |= is_named_last
                if model := row.model:
                    entry = item.first
                    entry.details, entry.notes, entry.term = model.details, model.notes, model.term
                if may_be_dated(passage.text):
                    item.first.term = item.first.term.joined(
                        find_term_in_cell(item.first, inventory.language)
                    )
                items.append(item)
    for item in items:
        first, last = item.term.period
        item.term = item.term._replace(period=DatePeriod(first or period.first_day, last or period.last_day))
    inventory.items += items


def _audit_items(inventory: Inventory, scanner: Scanner) -> None:
    """Add the audit's findings. The figures of a table's row were audited when the row was read."""
    for item in inventory.items:
        inventory.findings += note_shared_currency(item)
        if not item.table:
            inventory.findings += check_figures(item.entries, IN_PROSE, scanner)
        inventory.findings += check_item(item, inventory, scanner)
    inventory.findings += report_unread_numbers(inventory)


def _list_prose_items(
    place: PassagePlace, passage: Passage, figures: tuple[PrintedFigure, ...], language: Language
) -> Iterator[InventoryItem]:
    sentences = _read_sentences(passage.text, figures, language) if figures else ()
    for figure, (start, sentence, per) in zip(figures, sentences, strict=True):
        entry = InventoryEntry(place, passage, figure, sentence, -start, per=per)
        item = InventoryItem(
            Shape.FIGURE, figure.unit or "", origin_of(passage, figure.digits[0]), [entry], sentence
        )
        item.is_named_last = figure.is_named_last
        yield item


@lru_cache(maxsize=32768)  # each edition repeats most of the one before
def _read_sentences(
    text: str, figures: tuple[PrintedFigure, ...], language: Language
) -> tuple[tuple[int, str, str | None], ...]:
    """Return for each figure where its sentence starts, that sentence, and what the figure is counted per."""
    sentences = split_sentences(text, language)
    found: list[tuple[int, str, str | None]] = []
    for (start, end), own in groupby(figures, lambda figure: _sentence_of(figure, sentences)):
        sentence = text[start:end]
        found += [
            (start, sentence, per.text) for per in per_of_figures(text, list(own), language, (start, end))
        ]
    return tuple(found)


def _sentence_of(figure: PrintedFigure, sentences: list[tuple[int, int]]) -> tuple[int, int]:
    first, last = (
        bisect_right(sentences, at, key=lambda span: span[0]) - 1 for at in (figure.start, figure.end - 1)
    )
    return sentences[max(first, 0)][0], sentences[last][1]


def _note_stray_numbers(inventory: Inventory, passage: Passage, spans: tuple[tuple[int, int], ...]) -> None:
    for start, end in spans:
        if find_damage(passage, start, end):
            continue
        message = say("“{}” was not taken as a figure, so no parameter holds it", passage.text[start:end])
        inventory.findings.append(
            PassageFinding("unread-number", Severity.NOTE, message, READ_IT, passage, (start, end))
        )


def _attach_footnotes(inventory: Inventory) -> None:
    """Give each figure in running text the footnotes that are about it."""
    parts, heading = inventory.wording.parts, inventory.wording.heading
    notes = [(at, *split_note(p.text)) for at, p in enumerate(parts) if isinstance(p, Passage) and p.footnote]
    if not notes:
        return
    in_heading = marks_in(heading.text) if heading else []
    entries = (item.first for item in inventory.items if isinstance(parts[item.first.place.part], Passage))
    for part, own in group_by((e for e in entries if not e.passage.footnote), lambda e: e.place.part).items():
        # Numbers start again on each page, so the next note with the mark is meant, or else the last.
        by_mark = {mark: words for _, mark, words in notes}
        by_mark |= {mark: words for at, mark, words in reversed(notes) if at > part}
        annotated = list(_find_annotated(own))
        for entry in own:
            marks = dict.fromkeys([*in_heading, *(mark for mark, about in annotated if entry in about)])
            entry.notes = tuple(by_mark[mark] for mark in marks if mark in by_mark)


def _find_annotated(entries: Sequence[InventoryEntry]) -> Iterator[tuple[str, set[InventoryEntry]]]:
    """Yield each footnote mark with the figure right before it, or else with all in its sentence."""
    for at, mark in marks_in_prose(entries[0].passage.text):
        carriers = {entry for entry in entries if entry.span[0] < at <= entry.span[1]}
        yield mark, carriers or {entry for entry in entries if 0 < at + entry.shift <= len(entry.quote)}
