"""Ties a name to a place in a document, and finds that place's lineage again."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property

import msgspec
from msgspec.structs import replace

from rulebook.align.figures.inventories import match_items
from rulebook.language.structure.citations import parse_address
from rulebook.model.address import Address, format_address
from rulebook.model.books.book import Amendment, Version
from rulebook.model.books.lock import Anchor, Lock
from rulebook.model.documents.document import Document
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, InventoryItem, Origin, origin_of
from rulebook.model.parameters.parameter import Shape
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import find, walk
from rulebook.model.reading.patch import Renumbering
from rulebook.model.settings import Pointer
from rulebook.parameters.lineage.records import CellOfColumn, Lineage, Occurrence
from rulebook.parameters.lineage.tracking import Lineages
from rulebook.parameters.naming.pointers import ProseList
from rulebook.parameters.naming.relocation import (
    LOST_ORIGIN,
    fingerprint_item,
    identity_of_anchor,
    short_digest,
)


def fingerprint_pointer(pointer: Pointer) -> str:
    """Return a digest of the fields that decide where the pointer points."""
    return short_digest(msgspec.json.encode(msgspec.structs.replace(pointer, optional=False, keys=())))


def make_anchor(lineage: Lineage, positions: dict[Inventory, dict[InventoryItem, int]]) -> Anchor:
    """Return the anchor at the lineage's first occurrence. `positions` caches the items' indices."""
    assert lineage.first
    version, address, (item, inventory) = lineage.first
    if inventory not in positions:
        positions[inventory] = {each: index for index, each in enumerate(inventory.items)}
    phrases = (
        (lineage.pointer.context, lineage.pointer.after, lineage.pointer.before)
        if isinstance(lineage, ProseList)
        else ()
    )
    return Anchor(
        document=item.origin[0],
        provision=format_address(address),
        origin=item.origin[1],
        side="new" if version.effective else "old",
        shape=item.shape.value,
        unit=item.unit,
        index=positions[inventory].get(item, 0),
        rank=item.rank,
        fingerprint=fingerprint_item(item),
        keys=item.key_names,
        phrases=phrases,
    )


class AnchorResolver:
    """Finds the lineage that an anchor of the lock means."""

    def __init__(self, lineages: Lineages) -> None:
        self._lineages, self._book = lineages, lineages.book
        self._amendments = {copy.document: a for a in self._book.amendments for copy in a.copies}

    def find_lineage(self, anchor: Anchor) -> Lineage | None:
        """Return the lineage at the anchor, or None if no document has its figure any more."""
        if anchor.shape not in tuple(Shape):
            return None
        if anchor.shape == Shape.WORDS:
            return self._find_prose_list(anchor)
        lineage = self._lineages.lineage_at(identity_of_anchor(anchor))
        if lineage and lineage.provisions:
            return lineage
        found = None
        if (address := parse_address(anchor.provision)) is not None:
            found = self._find_through_copy(anchor, address) or self._find_by_words(anchor, address)
        return found or self._find_by_cell(anchor)

    def _find_by_cell(self, anchor: Anchor) -> Lineage | None:
        """Find it in a table that is read better now: a column has a unit, or a figure has become a cell."""
        if anchor.document not in self._book.documents:
            return None
        for lineage, item, entry in self._cells.get((anchor.document, anchor.origin), ()):
            if anchor.shape == Shape.FIGURE and item.key_names and entry.figure:
                if origin_of(entry.passage, entry.figure.digits[0])[1] == anchor.origin:
                    return CellOfColumn(lineage.provisions, column=lineage, key=entry.key)
            elif (item.rank, item.shape.is_listing) == (anchor.rank, Shape(anchor.shape).is_listing):
                return lineage
        return None

    @cached_property
    def _cells(self) -> dict[Origin, list[tuple[Lineage, InventoryItem, InventoryEntry]]]:
        """The cells that all columns have ever had, by first character and by the figure's first digit."""
        states = (state for history in self._lineages.histories.values() for state in history.values())
        items = {each.item: lineage for s in states for lineage, own in s.occurrences.items() for each in own}
        entries = {
            entry: (lineage, item) for item, lineage in items.items() if item.table for entry in item.entries
        }
        cells: dict[Origin, list[tuple[Lineage, InventoryItem, InventoryEntry]]] = defaultdict(list)
        for entry, (lineage, item) in entries.items():
            for at in {0, entry.figure.digits[0] if entry.figure else 0}:
                cells[origin_of(entry.passage, at)].append((lineage, item, entry))
        return cells

    def _list_versions(self, anchor: Anchor) -> list[Version]:
        """Return the versions in which the anchor's side of its amendment holds."""
        amendment: Amendment | None = self._amendments.get(anchor.document)
        if amendment is None:
            return []
        documents = {copy.document for copy in amendment.copies}
        versions = [v for v in self._book.states if v.effective and documents.intersection(v.documents)]
        versions = versions or [version for day in amendment.effective if (version := self._book.on(day))]
        if anchor.side == "old":
            return [self._book.states[v.parent] for v in versions if v.parent is not None]
        return sorted(versions, key=lambda v: (v.number >= self._book.trunk_length, -v.number))

    def _list_inventories(self, provision: Provision | None) -> Iterator[Inventory]:
        for language, wording in provision.wordings.items() if provision else ():
            if not wording.stale:
                yield self._lineages.inventories.of(wording, language)

    def _is_same_kind(self, anchor: Anchor, item: InventoryItem) -> bool:
        return (item.shape, item.unit, item.rank) == (anchor.shape, anchor.unit, anchor.rank)

    def _find_through_copy(self, anchor: Anchor, address: Address) -> Lineage | None:
        """Find it through the anchor's own document, where a better copy now gives the book its text."""
        amendment = self._amendments.get(anchor.document)
        copies = amendment.copies if amendment else ()
        portions = [each.portion for each in copies if each.document == anchor.document]
        for root in (portion.old if anchor.side == "old" else portion.new for portion in portions):
            own = (
                [find(root, address), *(p for _, p in walk(root) if len(root.children) < 50)] if root else []
            )
            for copy, item in ((i, item) for p in own for i in self._list_inventories(p) for item in i.items):
                if item.origin == (anchor.document, anchor.origin) and self._is_same_kind(anchor, item):
                    return self._find_counterpart(Occurrence(item, copy), anchor, address)
        return None

    def _find_counterpart(self, occurrence: Occurrence, anchor: Anchor, address: Address) -> Lineage | None:
        for version in self._list_versions(anchor):
            inventories = self._list_inventories(find(version.root, address))
            for inventory in sorted(
                inventories, key=lambda each: each.language != occurrence.inventory.language
            ):
                heir = match_items(occurrence.inventory, inventory, is_same_version=True).pairs.get(
                    occurrence.item
                )
                if heir and (lineage := self._lineages.lineage_of(heir)):
                    return lineage
        return None

    def _find_by_words(self, anchor: Anchor, address: Address) -> Lineage | None:
        """Find the same words at the same address, where the document is gone or is read differently now."""
        for number in self._lineages.versions_at.get(address, ()):
            for inventory in self._list_inventories(find(self._book.states[number].root, address)):
                item = inventory.items[anchor.index] if 0 <= anchor.index < len(inventory.items) else None
                if item and self._is_same_kind(anchor, item) and fingerprint_item(item) == anchor.fingerprint:
                    return self._lineages.lineage_of(item)
        return None

    def _find_prose_list(self, anchor: Anchor) -> Lineage | None:
        address = parse_address(anchor.provision)
        if address is None or len(anchor.phrases) != 3:
            return None
        context, after, before = anchor.phrases
        pointer = Pointer(anchor.provision, kind="words", context=context, after=after, before=before)
        found = (find(version.root, address) for version in self._list_versions(anchor))
        return next((ProseList([provision.id], pointer=pointer) for provision in found if provision), None)


class LockOrigins:
    """Converts a lock's origins between the files as printed and the corrected documents.

    The stored lock counts as the file does, so that no correction moves a name to another figure.
    """

    def __init__(self, stored: Lock, documents: Mapping[str, Document]) -> None:
        self._stored = stored
        self._renumberings = {key: Renumbering(each.source_map.insertions) for key, each in documents.items()}
        self._patched = {key for key, each in documents.items() if each.source_map.insertions}

    def to_corrected(self) -> Lock:
        """Return the stored lock with the origins of the corrected documents."""
        names = {name: self._to_corrected(each) for name, each in self._stored.names.items()}
        rivals = tuple((name, self._to_corrected(each)) for name, each in self._stored.rivals)
        return replace(self._stored, names=names, rivals=rivals)

    def to_printed(self, lock: Lock) -> Lock:
        return replace(lock, names={name: self._to_printed(name, each) for name, each in lock.names.items()})

    def _to_corrected(self, anchor: Anchor) -> Anchor:
        if anchor.origin == LOST_ORIGIN or not (anchor.offset or anchor.document in self._patched):
            return anchor
        renumbering = self._renumberings.get(anchor.document, Renumbering(()))
        is_there = renumbering.has(anchor.origin, anchor.offset)
        return replace(
            anchor,
            origin=renumbering.patched(anchor.origin, anchor.offset) if is_there else LOST_ORIGIN,
            offset=0,
        )

    def _to_printed(self, name: str, anchor: Anchor) -> Anchor:
        if anchor.origin == LOST_ORIGIN:
            # Its correction has been taken back, and may return.
            stored = self._stored.names.get(name)
            return (
                replace(anchor, origin=stored.origin, offset=stored.offset)
                if stored and stored.offset
                else anchor
            )
        if anchor.document not in self._patched:
            return anchor
        origin, offset = self._renumberings[anchor.document].printed(anchor.origin)
        return replace(anchor, origin=origin, offset=offset)
