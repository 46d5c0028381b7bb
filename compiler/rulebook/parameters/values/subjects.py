"""Finds the products that a parameter is about, from its headings, lead-ins, caption, column and clause."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.periods.table_periods import captions_of
from rulebook.language.products.row_subjects import ids_in, is_id_heading, subjects_of_row
from rulebook.language.products.subject_words import ANNOUNCES, SAME_SUBJECT
from rulebook.language.products.subjects import (
    IN_DOUBT,
    TextSpan,
    inherit_subject,
    may_name_product,
    names_another_product,
    subject_of,
    subjects_of_figures,
)
from rulebook.language.structure.sentences import split_sentences
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, InventoryItem, InventoryTable
from rulebook.model.parameters.parameter import Parameter, Shape
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Items, Passage
from rulebook.model.provisions.tree import subordinates, walk
from rulebook.model.status import Language
from rulebook.parameters.inventory.lead_ins import find_lead_ins
from rulebook.parameters.lineage.records import Lineage
from rulebook.parameters.lineage.tracking import Lineages
from rulebook.parameters.naming.names import NamedLineage
from rulebook.parameters.naming.pointers import ProseList


class _OuterSubject(NamedTuple):
    """A subject that a provision takes from a heading or a lead-in above it."""

    subject: str
    heading: str = ""  # unless it is a lead-in's


_Subjects = tuple[str, ...]
_Contribution = tuple[
    _OuterSubject | None, tuple[tuple[int, str], ...]
]  # by its heading; and to each series of its children
_NOTHING: _Contribution = (None, ())
_LONGEST_SENTENCE = 1000  # characters
_FIRST_ROWS = 12  # in which a table of traits gives its products' IDs


def add_subjects(
    parameters: Sequence[Parameter], names: Sequence[NamedLineage], lineages: Lineages
) -> list[Parameter]:
    subjects = _SubjectTracker(lineages)
    return [
        replace(parameter, subjects=own) if (own := subjects.trace(named.lineage)) else parameter
        for parameter, named in zip(parameters, names, strict=True)
    ]


class _SubjectTracker:
    def __init__(self, lineages: Lineages) -> None:
        self._lineages, self._book = lineages, lineages.book
        self._above: dict[int | None, dict[str, tuple[_OuterSubject, ...]]] = {None: {}}
        self._changing: dict[str, list[int]] = {}  # by provision, the versions in which `_above` changes
        self._wordings: dict[Inventory, _WordingSubjects] = {}
        for version in self._book.states:
            self._add_version(version)

    def trace(self, lineage: Lineage) -> dict[int, _Subjects]:
        """Return the lineage's `Parameter.subjects`. While the text lacks the figure, its last ones stay."""
        histories, book = self._lineages.histories, self._book
        numbers = {n for key in lineage.provisions for n in (*histories[key], *self._changing.get(key, ()))}
        entries: dict[int, _Subjects] = {}
        for version in (book.states[number] for number in sorted(numbers)):
            subjects = self._find_in_version(lineage, version)
            before = entry_at(entries, book, book.parent_of(version)) if entries else None
            if subjects is not None and subjects != (before or ()):
                entries[version.number] = subjects
        return entries

    def _find_in_version(self, lineage: Lineage, version: Version) -> _Subjects | None:
        for key in lineage.provisions:
            state = self._lineages.state(key, version)
            if state and (isinstance(lineage, ProseList) or lineage in state.occurrences):
                over = self._above[version.number].get(key, ())
                above = tuple(each.subject for each in over)
                if lineage not in state.occurrences:
                    return above
                item, inventory = state.occurrences[lineage][0]
                if inventory not in self._wordings:
                    self._wordings[inventory] = _WordingSubjects(inventory)
                headings = " ".join(each.heading for each in over)
                own = self._wordings[inventory].subjects(item, headings) if item.entries else ()
                return (*above, *filter(None, own))
        return None

    def _add_version(self, version: Version) -> None:
        before = self._above[version.parent]
        self._above[version.number] = now = (
            _find_outer_subjects(version.root, self._book)
            if self._may_differ(version, bool(before))
            else before
        )
        for key in () if now is before else before.keys() | now.keys():
            if before.get(key) != now.get(key):
                self._changing.setdefault(key, []).append(version.number)

    def _may_differ(self, version: Version, had_any: bool) -> bool:
        for old, new in self._book.edits_of(version):
            was, now = (
                _read_contribution(side.provision, self._book) if side else _NOTHING for side in (old, new)
            )
            if was != now or (had_any and not (old and new and old.address == new.address)):
                return True
        return False


def _read_contribution(provision: Provision, book: ConsolidatedBook) -> _Contribution:
    language = provision.best_language(book.binding)
    if language is None:
        return _NOTHING
    wording = provision.wordings[language]
    headings = (each.heading for each in (wording, *provision.wordings.values()) if not each.stale)
    heading = next(filter(None, headings), Passage()).text
    lists = (
        (part.series, subject)
        for at, lead_in in (find_lead_ins(wording, language) if provision.children else ())
        if isinstance(part := wording.parts[at], Items) and lead_in.passage
        if (subject := _read_subject(lead_in.passage.text, language))
    )
    own = subject_of(heading) if may_name_product(heading) else ""
    return _OuterSubject(own, heading) if own else None, tuple(lists)


def _find_outer_subjects(root: Provision, book: ConsolidatedBook) -> dict[str, tuple[_OuterSubject, ...]]:
    """Return by provision the subjects above it, the outermost first."""
    above: dict[str, tuple[_OuterSubject, ...]] = {}
    for _, provision in walk(root):
        heading, lists = _read_contribution(provision, book)
        reaches = [(heading, (provision, *subordinates(root, provision)))] if heading else []
        reaches += [
            (_OuterSubject(text), tuple(c for c in provision.children if c.series == n)) for n, text in lists
        ]
        for subject, tops in reaches:
            for _, below in chain.from_iterable(map(walk, tops)):
                above[below.id] = (*above.get(below.id, ()), subject)
    return above


def _read_subject(text: str, language: Language) -> str:
    """Return the subject of what follows the text. A finished sentence gives one only if it says so."""
    if not may_name_product(text):
        return ""
    sentence = text[split_sentences(text, language)[-1][0] :].rpartition(";")[2]
    return "" if sentence.endswith(".") and not ANNOUNCES.search(sentence) else subject_of(sentence)


class _WordingSubjects:
    """Finds what one wording says of its own figures. Look-ups are cached, since it can be long."""

    def __init__(self, inventory: Inventory) -> None:
        self._inventory, self._language = inventory, inventory.language
        self._sentences: dict[tuple[int, int], dict[int, str]] = {}

    def subjects(self, item: InventoryItem, headings: str) -> Iterator[str]:
        entry = item.first
        part, column = entry.place
        if column < 0:
            yield self._lead_ins.get(part, "") if part else ""
        elif table := item.table or self._tables.get(id(entry.passage)):
            yield from _subjects_of_captions(table, part, self._inventory)
            yield IN_DOUBT if headings and _has_other_products(table, headings) else ""
            yield _subject_of_column(table, column, item.shape)
            yield from () if item.table else _subjects_of_other_cells(item, table)
        if not item.table:
            own = self._subjects_of_sentence(entry).get(entry.span[0], "")
            if headings and not own and names_another_product(entry.quote, headings):
                yield IN_DOUBT
            yield own or self._carry_on_subject(entry)

    def _carry_on_subject(self, entry: InventoryEntry) -> str:
        if not SAME_SUBJECT.match(entry.quote):
            return ""
        start = -entry.shift
        before = entry.passage.text[max(0, start - _LONGEST_SENTENCE) : start].rstrip()
        if not may_name_product(before):
            return ""
        return inherit_subject(before[split_sentences(before, self._language)[-1][0] :], entry.quote)

    @cached_property
    def _lead_ins(self) -> dict[int, str]:
        lead_ins = find_lead_ins(self._inventory.wording, self._language)
        return {at: _read_subject(each.passage.text, self._language) for at, each in lead_ins if each.passage}

    @cached_property
    def _tables(self) -> dict[int, InventoryTable]:
        """The table of each cell of running text, by the id of its passage."""
        return {id(cell.passage): t for t in self._inventory.tables for row in t.rows for cell in row.prose}

    @cached_property
    def _figures(self) -> dict[tuple[int, int], list[TextSpan]]:
        """The spans of the figures, by passage and sentence."""
        figures = defaultdict(list)
        for entry in (item.first for item in self._inventory.items if not item.table):
            figures[id(entry.passage), entry.shift].append(entry.span)
        return figures

    def _subjects_of_sentence(self, entry: InventoryEntry) -> dict[int, str]:
        """Return the subject of each figure in the entry's sentence, by the figure's start."""
        key = id(entry.passage), entry.shift
        if key not in self._sentences:
            spans = sorted(self._figures[key]) if may_name_product(entry.quote) else []
            inside = [(start + entry.shift, end + entry.shift) for start, end in spans]
            subjects = subjects_of_figures(entry.quote, inside) if spans else []
            self._sentences[key] = {start: own for (start, _), own in zip(spans, subjects, strict=True)}
        return self._sentences[key]


def _subjects_of_captions(table: InventoryTable, part: int, inventory: Inventory) -> Iterator[str]:
    """Yield the subjects of the lines above the grid, and then of a row that names this table."""
    lines = captions_of(inventory.wording, part)
    texts = [line.text for line in reversed(lines) if line is not inventory.wording.heading]
    yield from (_read_subject(text, inventory.language) for text in texts)
    if not any(text.endswith(table.caption) for text in texts):
        yield subject_of(table.caption)


def _has_other_products(table: InventoryTable, headings: str) -> bool:
    """Tell whether rows name other products than the headings, so that only a code tells whose they are."""
    names = (row.cells[0].passage.text for row in table.rows if row.cells)
    return any(names_another_product(name, headings) and not may_name_product(name) for name in names)


def _subject_of_column(table: InventoryTable, column: int, shape: Shape) -> str:
    """Return its heading's subject, or in a table of traits the ID in a row such as "Product ID | FDAX"."""
    if shape is Shape.SECURITIES:
        return ""
    columns = slice(1, None) if shape is Shape.RECORDS else slice(column, column + 1)
    terms = [term for heading in table.headings[columns] for term in subject_of(heading).split()]
    rows = ([cell.passage.text for cell in row.cells] for row in table.rows[:_FIRST_ROWS] if row.cells)
    for texts in (table.headings, *rows):
        # Under "ISIN | WKN" stand many products, and beside "ISIN" as a trait stands one.
        if texts and is_id_heading(texts[0]) and not any(map(is_id_heading, texts[1:])):
            terms += [code for text in texts[columns] for code in ids_in(text) if may_name_product(code)]
    return " ".join(dict.fromkeys(terms))


def _subjects_of_other_cells(item: InventoryItem, table: InventoryTable) -> tuple[str, ...]:
    """Return the row's subjects for a figure in a cell of prose, whose own codes count by their clause."""
    details = item.first.details or {}
    own, headings = item.first.place.column, table.headings
    cells = tuple(
        "" if at == own else details.get(h or f"column {at + 1}", "") for at, h in enumerate(headings)
    )
    groups = tuple(text for name, text in details.items() if name.partition("_")[0] == "group")
    return subjects_of_row(headings, cells, (), groups).subjects
