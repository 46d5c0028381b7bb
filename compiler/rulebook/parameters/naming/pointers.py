"""Finds what a pointer of `book.toml` points at."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.structure.citations import parse_reference
from rulebook.language.structure.sentences import number_sentences
from rulebook.model.address import Address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.parameters.inventory import InventoryItem
from rulebook.model.parameters.parameter import Shape
from rulebook.model.phrase import NOTHING, Phrase, say
from rulebook.model.provisions.address_resolution import respell_heading
from rulebook.model.provisions.citation import Reference
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import find, walk
from rulebook.model.settings import Pointer
from rulebook.model.status import Language
from rulebook.parameters.lineage.records import FirstOccurrence, Lineage, Occurrence
from rulebook.parameters.lineage.tracking import Lineages
from rulebook.parameters.naming.prose_lists import find_phrase, find_prose_lists


@dataclass(slots=True, eq=False)
class ProseList(Lineage):
    """A list in running text. It follows its provision, and is found by its phrases in each version."""

    pointer: Pointer = field(kw_only=True)


class PointerTarget(NamedTuple):
    lineage: Lineage | None
    objection: Phrase = NOTHING  # why there is none


class _Candidate(NamedTuple):
    address: Address
    provision: Provision
    occurrence: Occurrence


def resolve_pointer(pointer: Pointer, lineages: Lineages) -> PointerTarget:
    """Return the one lineage that the pointer means, or the reason why there is none."""
    book, reference = lineages.book, _reference_of(pointer, lineages.book)
    if reference is None:
        return PointerTarget(None, say("“{}” cannot be read as a provision", pointer.provision))
    version = book.on(pointer.on) if pointer.on else next(reversed(book.versions), None)
    target = (
        _resolve_in_version(pointer, reference, version, lineages)
        if version
        else PointerTarget(None, say("no document covers that day"))
    )
    # In another version the same address may hold another figure, unless its words show that it does not.
    is_recognisable = bool(pointer.context or pointer.kind) and (not pointer.nth or bool(pointer.of))
    if target.lineage or (pointer.on and not is_recognisable):
        return target
    for other in _list_other_versions(reference.address, version, lineages):
        if pointer.optional and other.number >= book.trunk_length:
            break  # a preset names nothing that is no longer believed
        if (found := _resolve_in_version(pointer, reference, other, lineages)).lineage:
            return found
    return target


def list_fitting_items(
    pointer: Pointer, version: Version, language: Language | None, lineages: Lineages
) -> list[InventoryItem]:
    """Return the items that the pointer's `nth` and `of` count in that version."""
    reference = _reference_of(pointer, lineages.book)
    fits = _find_candidates(pointer, reference, version, language, lineages) if reference else ()
    return [fit.occurrence.item for fit in fits]


def _reference_of(pointer: Pointer, book: ConsolidatedBook) -> Reference | None:
    reference = parse_reference(pointer.provision) if pointer.provision else Reference(())
    roots = (version.root for version in book.states[::-1])
    return reference and replace(reference, address=respell_heading(reference.address, roots))


def _list_other_versions(address: Address, version: Version | None, lineages: Lineages) -> list[Version]:
    """Return the versions that change the provision at that address, the nearest first, branches last."""
    numbers = lineages.versions_at.get(address, ())
    middle = version.number if version else -1
    nearest = sorted(numbers, key=lambda n: (n >= lineages.book.trunk_length, abs(n - middle), -n))
    return [lineages.book.states[number] for number in nearest]


def _resolve_in_version(
    pointer: Pointer, reference: Reference, version: Version, lineages: Lineages
) -> PointerTarget:
    if find(version.root, reference.address) is None:
        return PointerTarget(None, say("no document shows that provision"))
    count = 0
    for language in (None, *lineages.book.languages):
        fits = list(_find_candidates(pointer, reference, version, language, lineages))
        count, wanted = count or len(fits), pointer.of or (None if pointer.nth else 1)
        if fits and wanted in (None, len(fits)) and 1 <= (pointer.nth or 1) <= len(fits):
            address, provision, occurrence = fits[(pointer.nth or 1) - 1]
            if pointer.kind == "words":
                return PointerTarget(
                    ProseList([provision.id], FirstOccurrence(version, address, occurrence), pointer=pointer)
                )
            lineage = lineages.lineage_of(occurrence.item)
            if lineage and not lineage.first:
                lineage.first = FirstOccurrence(version, address, occurrence)
            return PointerTarget(lineage)
    return PointerTarget(
        None,
        say("{} places fit it; `unit`, `context` or `nth` tell them apart", count)
        if count
        else say("nothing there fits it"),
    )


def _find_candidates(
    pointer: Pointer, reference: Reference, version: Version, wanted: Language | None, lineages: Lineages
) -> Iterator[_Candidate]:
    """Yield the fitting items in the wanted language, or else in the one that gives the values."""
    top = find(version.root, reference.address)
    for address, provision in walk(top, reference.address) if top else ():
        language = wanted or provision.best_language(lineages.book.binding)
        if language not in provision.wordings or (wanted and provision.wordings[wanted].stale):
            continue
        assert language
        state = lineages.state(provision.id, version)  # it has what other provisions tell of its figures
        inventory = (state and state.current.get(language)) or lineages.inventories.of(
            provision.wordings[language], language
        )
        if pointer.kind == "words":
            items = find_prose_lists(provision, language, pointer)
        else:
            items = [item for item in inventory.items if _fits_pointer(pointer, item)]
        if reference.sentence and reference.sentence_depth == len(reference.address):
            items = [
                item
                for item in items
                if provision is top and _is_in_sentence(item, provision, language, reference.sentence)
            ]
        yield from (_Candidate(address, provision, Occurrence(item, inventory)) for item in items)


def _fits_pointer(pointer: Pointer, item: InventoryItem) -> bool:
    if pointer.row and not any(pointer.row in entry.key for entry in item.entries):
        return False
    if pointer.kind:
        return item.shape == pointer.kind
    if pointer.column is None:
        is_of_kind = item.shape is Shape.FIGURE
    else:
        is_first = item.rank == 0 or pointer.unit is not None or pointer.nth is not None
        is_of_kind = (
            not item.shape.is_listing and (item.printed_column or item.column) == pointer.column and is_first
        )
    is_of_unit = pointer.unit in (None, item.unit)
    return (
        is_of_kind
        and is_of_unit
        and (not pointer.context or bool(find_phrase(pointer.context, item.context)))
    )


def _is_in_sentence(item: InventoryItem, provision: Provision, language: Language, number: int) -> bool:
    entry = item.first
    return any(
        span.part == entry.place.part
        and (entry.place.column >= 0 or span.start == -entry.shift or span.start <= entry.span[0] < span.end)
        for sentence in number_sentences(provision, language)
        if sentence.number == number and sentence.is_certain
        for span in sentence.spans
    )
