"""Finds what each provision takes from those above and around it, such as "All times are CET"."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from functools import reduce
from typing import NamedTuple

from rulebook.language.per import per_before
from rulebook.language.zones import Reach, Statement
from rulebook.model.address import Address, Kind, Step
from rulebook.model.book import Book, Version
from rulebook.model.context import NO_CONTEXT, Context, Dial
from rulebook.model.inventory import Inventory
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import LANGUAGES, Language
from rulebook.model.text import Items
from rulebook.model.tree import Placed, walk
from rulebook.parameters.clocks import (
    context_of_label,
    context_of_lead_in,
    dials_in,
    statements_in,
    timed_items,
    usual_dial,
)
from rulebook.parameters.inventory import Inventories
from rulebook.parameters.lead_ins import LeadIn, lead_ins_of

_Key = tuple[str, Language]  # a provision's id
_Items = tuple[tuple[Placed, Context], ...]


class _Says(NamedTuple):
    """What one wording gives to the context of others, and whether it needs one itself."""

    downwards: Context = NO_CONTEXT  # by its heading and its last words
    statements: tuple[Statement, ...] = ()
    has_times: bool = False
    dials: frozenset[Dial] = frozenset()
    items: _Items = ()  # of its lists, with what their lead-in gives them
    currency_day: date | None = None  # from which its "$" is another currency


_SILENT = _Says()
_Speakers = dict[_Key, tuple[Placed, _Says]]
Found = dict[_Key, tuple[Placed, Context]]


class Contexts:
    """Holds the contexts of each version. One that changes no contributing provision costs nothing."""

    def __init__(self, book: Book, inventories: Inventories) -> None:
        self._book, self._inventories = book, inventories
        self._versions: dict[int | None, tuple[_Speakers, Found]] = {None: ({}, {})}

    def add(self, version: Version) -> list[Placed]:
        """Take in the next version, and return the provisions whose context has changed."""
        contributors, before = self._versions[version.parent]
        edits = list(self._book.edits_of(version))
        gone = {(old.provision.id, language) for old, _ in edits if old for language in LANGUAGES}
        fresh = dict(_speakers((new for _, new in edits if new), self._inventories))
        found = before
        is_dated = any(gives.currency_day for _, gives in contributors.values())
        if fresh or is_dated or any(key in contributors or key in before for key in gone):
            contributors = {key: each for key, each in contributors.items() if key not in gone} | fresh
            found = {
                key: each
                for language in LANGUAGES
                for key, each in _contexts(contributors, language, version.start)
            }
        self._versions[version.number] = contributors, found
        if found is before:
            return []
        changed = (key for key in before | found if _context(before, key) != _context(found, key))
        now = {key[0]: (found.get(key) or before[key])[0] for key in changed}
        return list(
            (now | {new.provision.id: new for _, new in edits if new and new.provision.id in now}).values()
        )

    def of(self, version: Version, provision_id: str, language: Language) -> Context:
        return _context(self._versions[version.number][1], (provision_id, language))


def contexts_within(root: Provision, language: Language, inventories: Inventories) -> dict[str, Context]:
    """Return by id what the provisions of one text take from each other, apart from any book."""
    found = _contexts(dict(_speakers(walk(root), inventories)), language, date.min)
    return {provision: context for (provision, _), (_, context) in found}


def _speakers(
    provisions: Iterable[Placed], inventories: Inventories
) -> Iterator[tuple[_Key, tuple[Placed, _Says]]]:
    for placed in provisions:
        for language, wording in placed.provision.wordings.items():
            gives = _SILENT if wording.stale else _says(wording, language, placed, inventories)
            if gives != _SILENT:
                yield (placed.provision.id, language), (placed, gives)


def _says(wording: Wording, language: Language, placed: Placed, inventories: Inventories) -> _Says:
    inventory = inventories.as_printed(wording, language)
    downwards = context_of_label(wording.heading.text) if wording.heading and placed.address else NO_CONTEXT
    of_list, items = _from_lead_ins(placed, inventory)
    statements = tuple(found for _, found in statements_in(inventory) if found.reach > Reach.WORDING)
    figures = (entry.figure for item in inventory.items for entry in item.entries)
    turn = min((figure.later.first_day for figure in figures if figure and figure.later), default=None)
    has_times = bool(timed_items(inventory))
    return _Says(of_list.within(downwards), statements, has_times, dials_in(inventory), items, turn)


def _from_lead_ins(placed: Placed, inventory: Inventory) -> tuple[Context, _Items]:
    """Return what the words before its lists say of all times below it, and of each item."""
    of_times, language = NO_CONTEXT, inventory.language
    items: list[tuple[Placed, Context]] = []
    for lead_in, children in _lists(placed, language):
        last, per = lead_in.passage, None
        if last and children[0].provision.kind in (Kind.NUMBER, Kind.LETTER):
            if not children[0].provision.series:
                of_times = context_of_lead_in(last.text)
            if not any(each.passage is last for each in inventory.figures):
                per = per_before(last.text[-200:].rpartition(". ")[2], language).text
        items += [(child, Context(per=per)) for child in children if per]
        items += _governed(children, language, lead_in.governing)
    return of_times, tuple(items)


def _lists(placed: Placed, language: Language, inherited: str = "") -> Iterator[tuple[LeadIn, list[Placed]]]:
    """Yield the provision's children, list by list, with the words that lead to them."""
    address, provision = placed
    wording = provision.wordings.get(language)
    for at, lead_in in lead_ins_of(wording, language, inherited) if wording and provision.children else ():
        if wording and isinstance(part := wording.parts[at], Items):
            listed = [Placed((*address, c.step), c) for c in provision.children if c.series == part.series]
            yield from [(lead_in, listed)] if listed else ()


def _governed(items: list[Placed], language: Language, lead_in: str) -> Iterator[tuple[Placed, Context]]:
    """Give the lead-in to a list's items, and to the nested items that go on with its sentence."""
    for item in items if lead_in else ():
        yield item, Context(lead_in=lead_in)
        for inner, children in _lists(item, language, lead_in):
            yield from _governed(children, language, inner.governing)


def _context(found: Found, key: _Key) -> Context:
    return found[key][1] if key in found else NO_CONTEXT


def _contexts(
    contributors: _Speakers, language: Language, day: date
) -> Iterator[tuple[_Key, tuple[Placed, Context]]]:
    own = [each for (_, written_in), each in contributors.items() if written_in == language]
    by_address = {placed.address: gives.downwards for placed, gives in own}
    sections: dict[Address, list[_Says]] = defaultdict(list)
    for placed, gives in own:
        sections[placed.address[:1]].append(gives)
    in_sections = {top: _in_general(members, Reach.SECTION) for top, members in sections.items()}
    in_book = _in_book(list(sections.values()))
    found: dict[str, tuple[Placed, Context]] = {}
    for placed, gives in own:
        if gives.has_times:
            above = list(_above(placed.address))
            headings = (by_address.get(address, NO_CONTEXT) for address in above)
            general = (in_sections.get(top, NO_CONTEXT) for top in (placed.address, *above) if len(top) == 1)
            found[placed.provision.id] = placed, reduce(Context.within, (*headings, *general, in_book))
        if gives.currency_day and gives.currency_day <= day:
            _, known = found.get(placed.provision.id, (placed, NO_CONTEXT))
            found[placed.provision.id] = placed, known._replace(has_later_currency=True)
    # The outermost first, since it has the start of the sentence.
    for _, gives in sorted((each for each in own if each[1].items), key=lambda each: len(each[0].address)):
        for item, context in gives.items:
            _, known = found.get(item.provision.id, (item, NO_CONTEXT))
            found[item.provision.id] = item, known.within(context)
    return (((provision, language), each) for provision, each in found.items())


def _above(address: Address) -> Iterator[Address]:
    """Yield the addresses above, the nearest first. Decimal units are siblings, so go by their labels."""
    while address:
        last = address[-1]
        upper = last.label.rpartition(".")[0] if last.kind is Kind.DECIMAL else ""
        address = (*address[:-1], Step(last.kind, upper)) if upper else address[:-1]
        if address:
            yield address


def _in_general(members: list[_Says], least: Reach) -> Context:
    """Return what the statements of at least that reach agree on, with the usual clock."""
    stated = {found.context for gives in members for found in gives.statements if found.reach >= least}
    dial = usual_dial(dial for gives in members for dial in gives.dials)
    return (stated.pop() if len(stated) == 1 else NO_CONTEXT)._replace(dial=dial)


def _in_book(sections: list[list[_Says]]) -> Context:
    """Return what holds throughout. A bare "All times are CET" does only from a section with no times."""
    everyone = [gives for members in sections for gives in members]
    apart = [
        gives for members in sections if not any(gives.has_times for gives in members) for gives in members
    ]
    return _in_general(everyone, Reach.BOOK).within(_in_general(apart, Reach.BOOK_IF_APART))
