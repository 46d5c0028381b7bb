"""Gives each parameter a label in each version."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.dates.whole_dates import date_at
from rulebook.language.documents.dating_words import AS_OF
from rulebook.model.address import TOP_KINDS, UNDER, Kind, format_address
from rulebook.model.answers.display_names import book_title
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.parameters.inventory import Inventory, InventoryItem
from rulebook.model.parameters.parameter import Parameter, Shape
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Passage
from rulebook.model.provisions.tree import PlacedProvision
from rulebook.model.status import Language, Status
from rulebook.parameters.labels.choosing import LabelChoice, choose_labels, number_equal_labels
from rulebook.parameters.labels.descriptions import FigureDescriber, FigureDescription
from rulebook.parameters.labels.drafts import LabelDraft
from rulebook.parameters.labels.hierarchy import ProvisionHierarchy
from rulebook.parameters.labels.quoting import BlankedPassage, make_blank, tidy_text
from rulebook.parameters.lineage.records import CellOfColumn, Lineage, Occurrence
from rulebook.parameters.lineage.tracking import Lineages
from rulebook.parameters.naming.names import NamedLineage
from rulebook.parameters.values.timelines import ParameterTimelines, keep_only_changes

_Heading = tuple[str, Passage]  # with the id of its provision


class _Drafts(NamedTuple):
    """A parameter's drafts in one version."""

    own: LabelDraft  # from the text that gives the value
    translated: LabelDraft | None = None
    is_in_text: bool = True  # else it is that of another version
    language: Language | None = None  # of `own`


def add_labels(
    parameters: Sequence[Parameter],
    names: Sequence[NamedLineage],
    lineages: Lineages,
    timelines: ParameterTimelines,
) -> list[Parameter]:
    """Return the parameters with labels that are unique in each version. No value or status changes."""
    book, pairs = lineages.book, list(zip(parameters, names, strict=True))
    drafter = _Drafter(lineages, timelines, {named.lineage for p, named in pairs if _is_steady(p)})
    histories = [drafter.draft_history(*pair) for pair in pairs]
    descendants = _find_descendants(book)
    choices = [_start_choices(history, descendants) for history in histories]
    in_text = [choice for own in choices for drafts, choice in own.items() if drafts.is_in_text]
    choose_labels(in_text)
    number_equal_labels([*in_text, *(choice for own in choices for choice in _borrow_labels(own))])
    return [_apply_labels(*each, book) for each in zip(parameters, histories, choices, strict=True)]


class _Drafter:
    def __init__(self, lineages: Lineages, timelines: ParameterTimelines, steady: set[Lineage]) -> None:
        self._steady = steady
        self._lineages, self._timelines, self._book = lineages, timelines, lineages.book
        self._hierarchy = ProvisionHierarchy(lineages)
        self._describers: dict[Inventory, FigureDescriber] = {}
        self._of_items: dict[InventoryItem, FigureDescription] = {}
        self._above: dict[tuple[str, int, Language], tuple[list[_Heading], tuple[str, ...]]] = {}

    def draft_history(self, parameter: Parameter, named: NamedLineage) -> dict[int, _Drafts]:
        """Return its drafts by version. One that lacks the figure keeps the earlier words, or the first."""
        book, lineage = self._book, named.lineage
        numbers = set(parameter.settings).union(
            *map(self._hierarchy.find_changing_versions, lineage.provisions)
        )
        found = keep_only_changes(book, numbers, lambda version: self._draft_version(lineage, version))
        first = next(filter(None, found.values()), _Drafts(LabelDraft(named.anchor.provision or named.name)))
        history: dict[int, _Drafts] = {}
        for number, drafts in found.items():
            before = drafts or entry_at(history, book, book.parent_of(book.states[number])) or first
            history[number] = drafts or before._replace(is_in_text=False)
        return history

    def _draft_version(self, lineage: Lineage, version: Version) -> _Drafts | None:
        row = ", ".join(lineage.key) if isinstance(lineage, CellOfColumn) else ""
        found = self._timelines.find_occurrences(lineage, version)
        if not found:
            return None
        own, *others = (self._draft_occurrence(occurrence, found[0], version, row) for occurrence in found[1])
        return _Drafts(own, next(iter(others), None), language=found[1][0].inventory.language)

    def _draft_occurrence(
        self, occurrence: Occurrence, placed: PlacedProvision, version: Version, row: str
    ) -> LabelDraft:
        item, inventory = occurrence
        if item not in self._of_items:
            self._of_items[item] = self._describer_of(inventory).describe(item)
        description = self._of_items[item]
        description = description._replace(place=(row, *description.place)) if row else description
        key = placed.provision.id, version.number, inventory.language
        if key not in self._above:
            self._above[key] = self._collect_surroundings(
                self._hierarchy.chain(key[0], version), inventory.language
            )
        headed, lead_ins = self._above[key]
        printed = [self._quote_heading(each, occurrence, version) for each in headed]
        headings = [text for text in printed if not _is_dateline(text)]
        if placed.address and placed.address[0].kind is Kind.HEADING:
            headings += reversed(placed.address[0].label.split(UNDER)[:-1])
        if printed and not headings:
            headings = [book_title(self._book, inventory.language)]
        if not headings and description.in_table and placed.address:
            headings = [tidy_text(inventory.wording.label)] if placed.provision.kind in TOP_KINDS else []
        return LabelDraft(
            format_address(placed.address),
            description,
            tuple(dict.fromkeys(filter(None, headings))),
            (*description.lead_ins, *(lead_ins if description.goes_on else ())),
        )

    def _collect_surroundings(
        self, chain: list[Provision], language: Language
    ) -> tuple[list[_Heading], tuple[str, ...]]:
        """Return the headings above a provision, and the lead-ins up to the first of them."""
        headed: list[_Heading] = []
        lead_ins = []
        for below, provision in zip([None, *chain], chain, strict=False):
            wordings = _rank_wordings(provision, language)
            if below and not headed and wordings and not (first := wordings[0])[1].stale:
                phrases = self._describer_of(self._lineages.inventories.as_printed(first[1], first[0]))
                lead_ins.append(phrases.find_lead_in(None if below.kind is Kind.DECIMAL else below.series))
            if provision.kind is not Kind.BOOK:
                headed += [(provision.id, each.heading) for _, each in wordings if each.heading][:1]
        return headed, tuple(filter(None, lead_ins))

    def _quote_heading(self, heading: _Heading, occurrence: Occurrence, version: Version) -> str:
        """Return a heading such as "The 15-minute rule", less its figure if that is this one or changes."""
        (provision_id, passage), (item, inventory) = heading, occurrence
        if not (passage.damage or any(map(str.isdigit, passage.text))):
            return tidy_text(passage.text)
        own = (item.first.number, item.unit) if item.unit and not item.table else None
        blanks = []
        for figure in self._lineages.inventories.scanners[inventory.language].scan(passage).figures:
            amount = figure.value, figure.unit
            above = (
                each.id
                for at in self._changing_amounts.get(amount, ())
                for each in self._hierarchy.chain(at, version)
            )
            if amount == own or provision_id in above:
                blanks.append(make_blank(figure, passage.text))
        return BlankedPassage(passage, blanks).words()

    @cached_property
    def _changing_amounts(self) -> dict[tuple[Decimal | None, str | None], set[str]]:
        """The provisions that have ever had each printed amount that is not steady."""
        found: dict[tuple[Decimal | None, str | None], set[str]] = defaultdict(set)
        for provision_id, states in self._lineages.histories.items():
            for state in states.values():
                for lineage, occurrences in state.occurrences.items():
                    item = occurrences[0].item
                    if item.unit and not item.table and lineage not in self._steady:
                        found[item.first.number, item.unit].add(provision_id)
        return found

    def _describer_of(self, inventory: Inventory) -> FigureDescriber:
        if inventory not in self._describers:
            self._describers[inventory] = FigureDescriber(
                inventory, lambda item: self._lineages.lineage_of(item) in self._steady
            )
        return self._describers[inventory]


def _is_dateline(heading: str) -> bool:
    """Tell whether a heading is only a date, as "Stand: 02.01.2025" is, and so describes no figure."""
    start = AS_OF.match(heading)
    day = start and date_at(heading, start.end())
    return bool(day and day.end == len(heading))


def _is_steady(parameter: Parameter) -> bool:
    """Tell whether it is a single figure that has only ever had one value, the printed one."""
    settings = parameter.settings.values() if parameter.shape is Shape.FIGURE else ()
    values = [cell.value for setting in settings for cell in setting.cells]
    return len({value.number for value in values}) == 1 and all(v.status is Status.STATED for v in values)


def _rank_wordings(provision: Provision, language: Language) -> list[tuple[Language, Wording]]:
    """Return the wordings with the figure's own language first, unless only the other one was amended."""
    return sorted(provision.wordings.items(), key=lambda each: (each[1].stale, each[0] != language))


def _find_descendants(book: ConsolidatedBook) -> list[int]:
    """Return for each version a bit for itself and for each version that follows from it."""
    bits = [1 << version.number for version in book.states]
    for version in reversed(book.states):
        if version.parent is not None:
            bits[version.parent] |= bits[version.number]
    return bits


def _start_choices(history: dict[int, _Drafts], descendants: list[int]) -> dict[_Drafts, LabelChoice]:
    choices = {drafts: LabelChoice(drafts.own) for drafts in history.values()}
    later = 0
    for number, drafts in reversed(history.items()):
        choices[drafts].versions |= descendants[number] & ~later
        later |= descendants[number]
    return choices


def _borrow_labels(choices: dict[_Drafts, LabelChoice]) -> Iterator[LabelChoice]:
    """Label the versions whose text lacks the figure with the words of one that has it, less any figure."""
    for drafts, choice in choices.items():
        if not drafts.is_in_text:
            detail = choices.get(drafts._replace(is_in_text=True), choice).detail
            choice.extend(detail._replace(has_figures=False))
            yield choice


def _apply_labels(
    parameter: Parameter,
    history: dict[int, _Drafts],
    choices: dict[_Drafts, LabelChoice],
    book: ConsolidatedBook,
) -> Parameter:
    texts = {
        drafts: (
            choice.label,
            drafts.translated.label(choice.detail) if drafts.translated else "",
            drafts.language,
        )
        for drafts, choice in choices.items()
    }
    labels = keep_only_changes(book, history, lambda version: texts[history[version.number]])
    settings = {}
    for number in sorted({*parameter.settings, *labels}):
        version = book.states[number]
        setting = parameter.settings.get(number) or entry_at(parameter.settings, book, version)
        label, other, language = labels.get(number) or entry_at(labels, book, version) or ("", "", None)
        if setting:
            settings[number] = replace(setting, label=label, other_label=other, label_language=language)
    latest = entry_at(labels, book, book.versions[-1]) if book.trunk_length else None
    return replace(parameter, settings=settings, label=(latest or next(iter(labels.values()), ("",)))[0])
