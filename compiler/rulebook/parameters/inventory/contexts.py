"""Finds what each provision takes from those above and around it, such as "All times are CET"."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from functools import reduce
from typing import NamedTuple

from rulebook.language.dates.zones import StatementReach, TimesStatement
from rulebook.language.figures.per import per_before
from rulebook.model.address import Address, Kind, Step
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.parameters.figure_context import NO_CONTEXT, ClockFormat, FigureContext
from rulebook.model.parameters.inventory import Inventory
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Items
from rulebook.model.provisions.tree import PlacedProvision, walk
from rulebook.model.status import LANGUAGES, Language
from rulebook.parameters.inventory.inventories import Inventories
from rulebook.parameters.inventory.lead_ins import LeadIn, find_lead_ins
from rulebook.parameters.inventory.times import (
    choose_dial,
    context_of_label,
    context_of_lead_in,
    find_dials,
    find_time_statements,
    list_timed_items,
)

_Key = tuple[str, Language]  # a provision's id
_Items = tuple[tuple[PlacedProvision, FigureContext], ...]


class _Contribution(NamedTuple):
    """What one wording gives to the context of others, and whether it needs one itself."""

    downwards: FigureContext = NO_CONTEXT  # by its heading and its last words
    statements: tuple[TimesStatement, ...] = ()
    has_times: bool = False
    dials: frozenset[ClockFormat] = frozenset()
    items: _Items = ()  # of its lists, with what their lead-in gives them
    currency_day: date | None = None  # from which its "$" is another currency


_NOTHING = _Contribution()
_Contributors = dict[_Key, tuple[PlacedProvision, _Contribution]]
_ContextsByKey = dict[_Key, tuple[PlacedProvision, FigureContext]]


class ContextTracker:
    """Holds the contexts of each version. One that changes no contributing provision costs nothing."""

    def __init__(self, book: ConsolidatedBook, inventories: Inventories) -> None:
        self._book, self._inventories = book, inventories
        self._versions: dict[int | None, tuple[_Contributors, _ContextsByKey]] = {None: ({}, {})}

    def add(self, version: Version) -> list[PlacedProvision]:
        """Take in the next version, and return the provisions whose context has changed."""
        contributors, before = self._versions[version.parent]
        edits = list(self._book.edits_of(version))
        gone = {(old.provision.id, language) for old, _ in edits if old for language in LANGUAGES}
        fresh = dict(_find_contributors((new for _, new in edits if new), self._inventories))
        found = before
        is_dated = any(gives.currency_day for _, gives in contributors.values())
        if fresh or is_dated or any(key in contributors or key in before for key in gone):
            contributors = {key: each for key, each in contributors.items() if key not in gone} | fresh
            found = {
                key: each
                for language in LANGUAGES
                for key, each in _derive_contexts(contributors, language, version.start)
            }
        self._versions[version.number] = contributors, found
        if found is before:
            return []
        changed = (
            key for key in before | found if _look_up_context(before, key) != _look_up_context(found, key)
        )
        now = {key[0]: (found.get(key) or before[key])[0] for key in changed}
        return list(
            (now | {new.provision.id: new for _, new in edits if new and new.provision.id in now}).values()
        )

    def of(self, version: Version, provision_id: str, language: Language) -> FigureContext:
        return _look_up_context(self._versions[version.number][1], (provision_id, language))


def find_contexts_within(
    root: Provision, language: Language, inventories: Inventories
) -> dict[str, FigureContext]:
    """Return by id what the provisions of one text take from each other, apart from any book."""
    found = _derive_contexts(dict(_find_contributors(walk(root), inventories)), language, date.min)
    return {provision: context for (provision, _), (_, context) in found}


def _find_contributors(
    provisions: Iterable[PlacedProvision], inventories: Inventories
) -> Iterator[tuple[_Key, tuple[PlacedProvision, _Contribution]]]:
    for placed in provisions:
        for language, wording in placed.provision.wordings.items():
            gives = _NOTHING if wording.stale else _read_contribution(wording, language, placed, inventories)
            if gives != _NOTHING:
                yield (placed.provision.id, language), (placed, gives)


def _read_contribution(
    wording: Wording, language: Language, placed: PlacedProvision, inventories: Inventories
) -> _Contribution:
    inventory = inventories.as_printed(wording, language)
    downwards = context_of_label(wording.heading.text) if wording.heading and placed.address else NO_CONTEXT
    of_list, items = _read_lead_ins(placed, inventory)
    statements = tuple(
        found for _, found in find_time_statements(inventory) if found.reach > StatementReach.WORDING
    )
    may_turn = inventories.scanners[inventory.language].conventions.has_later_currency
    figures = (entry.figure for item in inventory.items if may_turn for entry in item.entries)
    turn = min((figure.later.first_day for figure in figures if figure and figure.later), default=None)
    has_times = bool(list_timed_items(inventory))
    return _Contribution(of_list.within(downwards), statements, has_times, find_dials(inventory), items, turn)


def _read_lead_ins(placed: PlacedProvision, inventory: Inventory) -> tuple[FigureContext, _Items]:
    """Return what the words before its lists say of all times below it, and of each item."""
    of_times, language = NO_CONTEXT, inventory.language
    items: list[tuple[PlacedProvision, FigureContext]] = []
    for lead_in, children in _find_lists(placed, language):
        last, per = lead_in.passage, None
        if last and children[0].provision.kind in (Kind.NUMBER, Kind.LETTER):
            if not children[0].provision.series:
                of_times = context_of_lead_in(last.text)
            if not any(each.passage is last for each in inventory.figures):
                per = per_before(last.text[-200:].rpartition(". ")[2], language).text
        items += [(child, FigureContext(per=per)) for child in children if per]
        items += _pass_down_lead_in(children, language, lead_in.governing)
    return of_times, tuple(items)


def _find_lists(
    placed: PlacedProvision, language: Language, inherited: str = ""
) -> Iterator[tuple[LeadIn, list[PlacedProvision]]]:
    """Yield the provision's children, list by list, where words lead to them."""
    address, provision = placed
    wording = provision.wordings.get(language)
    for at, lead_in in find_lead_ins(wording, language, inherited) if wording and provision.children else ():
        if (
            wording
            and isinstance(part := wording.parts[at], Items)
            and (lead_in.passage or lead_in.governing)
        ):
            listed = [
                PlacedProvision((*address, c.step), c) for c in provision.children if c.series == part.series
            ]
            yield from [(lead_in, listed)] if listed else ()


def _pass_down_lead_in(
    items: list[PlacedProvision], language: Language, lead_in: str
) -> Iterator[tuple[PlacedProvision, FigureContext]]:
    """Give the lead-in to a list's items, and to the nested items that go on with its sentence."""
    for item in items if lead_in else ():
        yield item, FigureContext(lead_in=lead_in)
        for inner, children in _find_lists(item, language, lead_in):
            yield from _pass_down_lead_in(children, language, inner.governing)


def _look_up_context(found: _ContextsByKey, key: _Key) -> FigureContext:
    return found[key][1] if key in found else NO_CONTEXT


def _derive_contexts(
    contributors: _Contributors, language: Language, day: date
) -> Iterator[tuple[_Key, tuple[PlacedProvision, FigureContext]]]:
    own = [each for (_, written_in), each in contributors.items() if written_in == language]
    by_address = {placed.address: gives.downwards for placed, gives in own}
    sections: dict[Address, list[_Contribution]] = defaultdict(list)
    for placed, gives in own:
        sections[placed.address[:1]].append(gives)
    in_sections = {
        top: _combine_statements(members, StatementReach.SECTION) for top, members in sections.items()
    }
    in_book = _context_of_book(list(sections.values()))
    found: dict[str, tuple[PlacedProvision, FigureContext]] = {}
    for placed, gives in own:
        if gives.has_times:
            above = list(_list_addresses_above(placed.address))
            headings = (by_address.get(address, NO_CONTEXT) for address in above)
            general = (in_sections.get(top, NO_CONTEXT) for top in (placed.address, *above) if len(top) == 1)
            found[placed.provision.id] = placed, reduce(FigureContext.within, (*headings, *general, in_book))
        if gives.currency_day and gives.currency_day <= day:
            _, known = found.get(placed.provision.id, (placed, NO_CONTEXT))
            found[placed.provision.id] = placed, known._replace(has_later_currency=True)
    # The outermost first, since it has the start of the sentence.
    for _, gives in sorted((each for each in own if each[1].items), key=lambda each: len(each[0].address)):
        for item, context in gives.items:
            _, known = found.get(item.provision.id, (item, NO_CONTEXT))
            found[item.provision.id] = item, known.within(context)
    return (((provision, language), each) for provision, each in found.items())


def _list_addresses_above(address: Address) -> Iterator[Address]:
    """Yield the addresses above, the nearest first. Decimal units are siblings, so go by their labels."""
    while address:
        last = address[-1]
        upper = last.label.rpartition(".")[0] if last.kind is Kind.DECIMAL else ""
        address = (*address[:-1], Step(last.kind, upper)) if upper else address[:-1]
        if address:
            yield address


def _combine_statements(members: list[_Contribution], least: StatementReach) -> FigureContext:
    """Return what the statements of at least that reach agree on, with the usual clock."""
    stated = {found.context for gives in members for found in gives.statements if found.reach >= least}
    dial = choose_dial(dial for gives in members for dial in gives.dials)
    return (stated.pop() if len(stated) == 1 else NO_CONTEXT)._replace(dial=dial)


def _context_of_book(sections: list[list[_Contribution]]) -> FigureContext:
    """Return what holds throughout. A bare "All times are CET" does only from a section with no times."""
    everyone = [gives for members in sections for gives in members]
    apart = [
        gives for members in sections if not any(gives.has_times for gives in members) for gives in members
    ]
    return _combine_statements(everyone, StatementReach.BOOK).within(
        _combine_statements(apart, StatementReach.BOOK_IF_APART)
    )
