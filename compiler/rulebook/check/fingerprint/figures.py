"""Lists the facts on the figures of a document, and on the texts that users have put in their place."""

from collections.abc import Iterator
from itertools import count

from rulebook.check.fingerprint.facts import Fact, UserInput, make_fact, name_portion
from rulebook.language.products.row_names import is_code
from rulebook.model.address import Kind, format_address
from rulebook.model.answers.queries import format_time_of_day
from rulebook.model.documents.document import Document
from rulebook.model.findings.caveat import status_of
from rulebook.model.parameters.figure_context import NO_CONTEXT
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, InventoryItem, origin_of
from rulebook.model.parameters.term import UNLIMITED, DatePeriod
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.settings import BookSettings
from rulebook.model.status import Language
from rulebook.parameters.damage.detection import find_damaged_spans
from rulebook.parameters.decisions import RETYPABLE_CODES, Decisions
from rulebook.parameters.inventory.contexts import find_contexts_within
from rulebook.parameters.inventory.inventories import Inventories
from rulebook.parameters.scanning.place_keys import PlaceKeys
from rulebook.parameters.scanning.scanner import Scanner

_DIGIT = lazy_regex(r"\d")
_WORD = lazy_regex(r"\w+")
_PassageSpan = tuple[Passage, int, int]


def list_figure_facts(document: Document, given: UserInput, taken: Inventories | None) -> Iterator[Fact]:
    documents = {document.id: document}
    inventories = taken or Inventories(documents, Decisions(BookSettings("")))
    deciders = [(each, PlaceKeys(documents, each)) for each in map(Decisions, given.resolved)]
    for text, root, language in _list_trees(document):
        contexts = find_contexts_within(root, language, inventories)
        for address, provision in walk(root):
            if wording := provision.wordings.get(language):
                inventory = inventories.of(wording, language, contexts.get(provision.id, NO_CONTEXT))
                where = (*text, format_address(address))
                yield from _list_figures(where, inventory)
                yield from _list_headings(where, inventory)
                yield from _list_unread_numbers(where, inventory) if document.amends else ()
                for decisions, places in deciders:
                    yield from _list_decisions(
                        where, inventory, inventories.scanners[language], decisions, places
                    )


def _list_trees(document: Document) -> Iterator[tuple[tuple[str, str], Provision, Language]]:
    """Yield each tree of text, named by its portion and by its side or its instruction."""

    def bare(language: Language, *passages: Passage) -> Provision:
        return Provision("", Kind.BOOK, "", {language: Wording(document.id, parts=passages)})

    for portion in document.portions:
        roots = [("new", portion.new), ("old", portion.old)]
        for instruction in portion.instructions:
            for edit in instruction.edits:
                words = bare(portion.language, edit.new) if edit.new else None
                roots += [(" ".join(("item", *instruction.item)), root) for root in (edit.content, words)]
        yield from (((name_portion(portion), side), root, portion.language) for side, root in roots if root)
    if letter := document.circular:
        lines = (Passage(cell) for line in letter.lines for cell in line.split("\t"))
        yield (document.language, "letter"), bare(document.language, *lines), document.language


def _list_figures(where: Fact, inventory: Inventory) -> Iterator[Fact]:
    in_prose = count(1)
    for item in inventory.items:
        table = item.table
        place = f"{table.number} {item.column} {item.rank} {item.context}" if table else next(in_prose)
        for entry in (each for first in item.entries for each in (first, *first.alternatives)):
            keys = (*entry.key, *sorted(filter(None, (entry.details or {}).values())))
            codes = () if table else filter(is_code, _WORD.findall(entry.quote))
            about = (*keys, *codes, *entry.notes)
            yield make_fact(
                "figure", *where, place, *_describe_amount(item, entry), _format_periods(item, entry), *about
            )


def _describe_amount(item: InventoryItem, entry: InventoryEntry) -> tuple[object, ...]:
    """Return a figure's fields. Where it has no number that can be used, the printed words stand for one."""
    figure, number = entry.figure, entry.number if status_of(entry.caveats).has_value else None
    unit = figure.unit if figure else item.unit
    value = (
        f"“{entry.printed}”" if number is None else format_time_of_day(number) if unit == "time" else number
    )
    return value, unit, figure and figure.comparator, entry.per, entry.zone, _format_band(entry)


def _format_band(entry: InventoryEntry) -> str:
    if not (band := entry.band):
        return ""
    lower, upper = make_fact(band.lower, band.upper)
    return f"{'[' if band.includes_lower else '('}{lower},{upper}{']' if band.includes_upper else ')'}"


def _format_periods(item: InventoryItem, entry: InventoryEntry) -> str:
    def days(period: DatePeriod) -> str:
        return "..".join(make_fact(*period))

    term = item.term.joined(entry.term)
    if (term.period, term.pauses) == (UNLIMITED.period, ()):
        return ""
    return " but ".join((days(term.period), *sorted(map(days, term.pauses))))


def _list_headings(where: Fact, inventory: Inventory) -> Iterator[Fact]:
    """Yield the heading rows, which also name keys, text cells and another document's rows below them."""
    for row in (row for table in inventory.tables for row in table.rows if row.is_heading):
        yield make_fact("row", *where, *(cell.passage.text for cell in row.cells))


def _list_unread_numbers(where: Fact, inventory: Inventory) -> Iterator[Fact]:
    """Yield the numbers that no parameter holds, since another document's heading may make them figures."""
    for found in inventory.findings:
        if found.code == "unread-number":
            yield make_fact("number", *where, found.passage.text[slice(*found.span)])
    for row in (row for table in inventory.tables for row in table.rows if not any(row.entries)):
        cells = [cell.passage.text for cell in row.cells]
        if not row.is_heading and any(map(_DIGIT.search, cells)):
            yield make_fact("row", *where, *cells)


def _list_decisions(
    where: Fact, inventory: Inventory, scanner: Scanner, decisions: Decisions, places: PlaceKeys
) -> Iterator[Fact]:
    """Yield the texts that users have put in the place of figures.

    Which spans a book doubts depends on its other documents, so each that it could doubt is looked up.
    """
    keys: dict[str, tuple[str, str]] = {}  # by key, the former one and what is printed
    for passage, start, end in _list_all_spans(inventory):
        printed = passage.text[start:end]
        keys[places.key(origin_of(passage, start), printed)] = "", printed
    # A former key takes a search, so only these few get one.
    for passage, start, end in _list_doubted_spans(inventory, scanner):
        printed = passage.text[start:end]
        key, former = places.keys(origin_of(passage, start), printed)
        keys[key] = former, printed
    for key, (former, printed) in keys.items():
        for made in filter(None, (decisions.on(code, key, former) for code in RETYPABLE_CODES)):
            yield from [make_fact("decided", *where, printed, made.text)] if made.text else ()


def _list_all_spans(inventory: Inventory) -> Iterator[_PassageSpan]:
    yield from ((passage, 0, len(passage.text)) for passage in passages_of(inventory.wording.parts))
    yield from ((each.passage, *figure.digits) for each in inventory.all_figures() for figure in each.figures)


def _list_doubted_spans(inventory: Inventory, scanner: Scanner) -> Iterator[_PassageSpan]:
    for passage in passages_of(inventory.wording.parts):
        yield from ((passage, damage.start, damage.end) for damage in passage.damage)
    for _, passage, figures in inventory.all_figures():
        suspects = find_damaged_spans(passage, figures, scanner, is_lossy=True, is_mixed=False)
        yield from ((passage, suspect.start, suspect.end) for suspect in suspects)
    findings = (*inventory.findings, *inventory.open_times)
    yield from ((found.passage, *found.span) for found in findings if found.is_repairable)
