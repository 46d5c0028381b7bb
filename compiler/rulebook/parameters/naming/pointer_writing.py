"""Writes the pointer for a figure, such that documents that are added later do not lead it astray.

It cites the first day on which the text has the figure, and says in the words of the text which is meant.
"""

import re
from collections.abc import Iterator
from datetime import date, timedelta

from msgspec.structs import replace

from rulebook.model.address import format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.lock import Lock
from rulebook.model.parameters.inventory import InventoryItem
from rulebook.model.parameters.parameter import Shape
from rulebook.model.settings import Pointer
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.inventory.inventories import Inventories
from rulebook.parameters.lineage.records import Lineage, Occurrence, ProvisionState
from rulebook.parameters.lineage.tracking import Lineages
from rulebook.parameters.naming.anchors import LockOrigins
from rulebook.parameters.naming.continuations import NamePeriod
from rulebook.parameters.naming.names import assign_names
from rulebook.parameters.naming.pointers import ProseList, list_fitting_items, resolve_pointer

_ANY_WORDS = "..."
_FEW_WORDS, _MANY_WORDS = 10, 30  # on either side of a figure
_ROWS_TRIED = 20


class NamedPlaces:
    """Finds the figures behind the names of a compiled book, and writes pointers to them."""

    def __init__(self, book: ConsolidatedBook, lock: Lock) -> None:
        decisions = Decisions(book.settings)
        self._lineages = Lineages(book, Inventories(book.documents, decisions), decisions)
        naming = assign_names(self._lineages, LockOrigins(lock, book.documents).to_corrected())
        self._periods = {
            name: (NamePeriod(date.min, named.lineage),)
            for named in naming.named
            for name in (named.name, *named.aliases)
        } | {name: group.periods for group in naming.continued for name in group.names}
        self._keys = {named.lineage: named.anchor.keys for named in naming.named}

    def lineage_on(self, name: str, day: date) -> Lineage | None:
        return next(
            (period.lineage for period in reversed(self._periods.get(name, ())) if period.first_day <= day),
            None,
        )

    def compose(self, name: str, day: date) -> Pointer | None:
        """Return a pointer at the figure that the name gives on that day."""
        lineage = self.lineage_on(name, day)
        pointer = _compose_pointer(lineage, self._lineages) if lineage else None
        first = lineage.first if lineage else None
        if pointer and lineage and first and self._keys[lineage] != first.occurrence.item.key_names:
            return replace(pointer, keys=self._keys[lineage])  # a preset or another language has named them
        return pointer


def _compose_pointer(lineage: Lineage, lineages: Lineages) -> Pointer | None:
    """Return a pointer that finds exactly this lineage without the lock, or None if there is none."""
    if isinstance(lineage, ProseList):
        return replace(lineage.pointer, optional=False)
    for day, version, state in _list_states(lineage, lineages):
        for depth in range(len(state.address), -1, -1):  # a heading may read as another citation
            place = Pointer(format_address(state.address[:depth]), day)
            for occurrence in state.occurrences[lineage]:
                for pointer in _propose_pointers(place, occurrence, version, state, lineages):
                    if resolve_pointer(pointer, lineages).lineage is lineage:
                        return pointer
    return None


def _list_states(lineage: Lineage, lineages: Lineages) -> Iterator[tuple[date, Version, ProvisionState]]:
    """Yield the states that have the lineage, each with its surest day. The lock anchors in the first."""
    book = lineages.book
    states = [
        (book.states[number], state)
        for provision in lineage.provisions
        for number, state in lineages.histories[provision].items()
        if lineage in state.occurrences
    ]
    states.sort(key=lambda own: (own[0].number >= book.trunk_length, not own[0].effective, own[0].number))
    for version, state in states:
        yield from (
            (day, version, state) for day in dict.fromkeys((_choose_surest_day(version, book), version.start))
        )


def _choose_surest_day(version: Version, book: ConsolidatedBook) -> date:
    """Return the version's first day, or the eve of the change if it is only a redline's old side."""
    following = next((each for each in book.versions[version.number :] if each.effective), version)
    return version.start if following is version else following.start - timedelta(days=1)


def _propose_pointers(
    place: Pointer, occurrence: Occurrence, version: Version, state: ProvisionState, lineages: Lineages
) -> Iterator[Pointer]:
    """Yield the pointers that fit the occurrence, first those that need no `nth`."""
    item, inventory = occurrence
    language = None if inventory is state.best else inventory.language
    # What no document shows yet may hold a figure or a table that is much the same.
    is_whole = inventory.wording.is_whole and not (state.provision and state.provision.children)
    counted = []
    for pointer in _describe_occurrence(place, occurrence, is_whole):
        fitting = list_fitting_items(pointer, version, language, lineages)
        if fitting == [item]:
            yield pointer
        elif item in fitting:
            counted.append(replace(pointer, nth=fitting.index(item) + 1, of=len(fitting)))
    yield from sorted(counted, key=lambda pointer: pointer.of or 0)


def _describe_occurrence(place: Pointer, occurrence: Occurrence, is_whole: bool) -> Iterator[Pointer]:
    item = occurrence.item
    if item.shape is Shape.FIGURE:
        for reach in (_FEW_WORDS, _MANY_WORDS) if is_whole else (_MANY_WORDS,):
            yield replace(place, unit=item.unit, context=_quote_words_around(occurrence, reach))
        yield replace(place, unit=item.unit)
        return
    if item.shape.is_listing:
        bare = [replace(place, kind="securities" if item.shape is Shape.SECURITIES else "records")]
    else:
        column = replace(place, column=item.printed_column or item.column, context=_to_phrases(item.context))
        bare = [column, replace(column, unit=item.unit)]
    keys = dict.fromkeys(key for entry in item.entries[:_ROWS_TRIED] for key in entry.key if key)
    by_row = [replace(pointer, row=key) for key in keys for pointer in bare]
    yield from [*bare, *by_row] if is_whole else [*by_row, *bare]


def _quote_words_around(occurrence: Occurrence, reach: int) -> tuple[str, ...]:
    """Return the words around the figure without any figure, since a pointer holds no value."""
    item, inventory = occurrence
    text, (start, end) = item.context, _span_in_sentence(item)
    for other in inventory.items:
        if other.shape is Shape.FIGURE and other.context == item.context:
            first, last = _span_in_sentence(other)
            text = text[:first] + "\0" * (last - first) + text[last:]
    before, after = (re.sub(r"\0+", f" {_ANY_WORDS} ", side).split() for side in (text[:start], text[end:]))
    return _to_phrases(" ".join([*before[-reach:], _ANY_WORDS, *after[:reach]]))


def _span_in_sentence(figure: InventoryItem) -> tuple[int, int]:
    (start, end), shift = figure.first.span, figure.first.shift
    return start + shift, end + shift


def _to_phrases(text: str) -> tuple[str, ...]:
    """Return the text as one phrase, or no phrase if it has no word."""
    return (" ".join(text.split()).strip(" .,;"),) if re.search(r"\w", text) else ()
