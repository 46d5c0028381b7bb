"""Anchors the names of a lock again where a better reading has shifted a document's characters.

Figures whose words are as they were show how far the text has moved. The others are looked for between those.
"""

import re
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from hashlib import sha256
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.address import format_address
from rulebook.model.books.lock import Anchor
from rulebook.model.parameters.inventory import InventoryItem, origin_of
from rulebook.model.parameters.parameter import Shape
from rulebook.parameters.lineage.tracking import Lineages

LOST_ORIGIN = -1  # the origin of a name whose number is no figure, so that it never meets another one
_AROUND = 120
_DRIFT = 0.04  # of the way from the last known place: about one space mended in every fourth word


class _ItemInProvisions(NamedTuple):
    item: InventoryItem
    provisions: set[str]


def short_digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:8]


def fingerprint_item(item: InventoryItem) -> str:
    """Return a digest of the words around a figure, or of a column's heading. The lock stores it."""
    at = 0 if item.table or item.shape is Shape.WORDS else item.first.span[0] + item.first.shift
    words = re.findall(r"[^\W\d_]+", item.context[max(0, at - _AROUND) : at + _AROUND].lower())
    return short_digest(" ".join(words).encode())


def identity_of_anchor(anchor: Anchor) -> Hashable:
    return (anchor.document, anchor.origin), anchor.shape, anchor.unit, anchor.rank


def relocate_anchors(names: Mapping[str, Anchor], lineages: Lineages) -> dict[str, Anchor]:
    """Return each anchor as today's reading has it. A figure's name becomes an alias if its unit is new."""
    placed = [each for each in names.values() if each.shape != Shape.WORDS and each.origin != LOST_ORIGIN]
    missed = {each.document for each in placed if not lineages.lineage_at(identity_of_anchor(each))}
    moved: dict[Anchor, Anchor] = {}
    for document, found in _collect_items(lineages, missed & lineages.book.documents.keys()).items():
        moved |= _Relocation([each for each in placed if each.document == document], found).moved
    return {name: moved.get(anchor, anchor) for name, anchor in names.items()}


def _collect_items(lineages: Lineages, documents: Collection[str]) -> dict[str, list[_ItemInProvisions]]:
    found: dict[str, dict[InventoryItem, set[str]]] = defaultdict(lambda: defaultdict(set))
    for history in lineages.histories.values() if documents else ():
        for state in history.values():
            for item, _ in (each for own in state.occurrences.values() for each in own):
                if item.origin[0] in documents:
                    found[item.origin[0]][item].add(format_address(state.address))
    return {
        document: [_ItemInProvisions(*each) for each in items.items()] for document, items in found.items()
    }


class _Relocation:
    """Moves the anchors of one document, and holds the result in `moved`."""

    def __init__(self, anchors: list[Anchor], found: list[_ItemInProvisions]) -> None:
        self.moved: dict[Anchor, Anchor] = {}
        self._in_provision: dict[str, list[InventoryItem]] = defaultdict(list)
        for item, provisions in found:
            for provision in provisions:
                self._in_provision[provision].append(item)
        self._places = self._pair_by_words(anchors, (each.item for each in found))  # old origin to new
        self._places |= self._pair_by_gaps([each for each in anchors if each.origin not in self._places])
        self._known = sorted(self._places)
        self._taken = set(self._places.values())
        self._items: dict[
            Hashable, InventoryItem
        ] = {}  # by the identity of an anchor, which its aliases share
        # The name of a figure that is gone must not take a neighbour that has stayed in its place.
        for anchor in sorted(anchors, key=lambda each: (not self._has_stayed(each), each.origin)):
            self.moved[anchor] = self._relocate(anchor)

    @staticmethod
    def _pair_by_words(anchors: list[Anchor], items: Iterable[InventoryItem]) -> dict[int, int]:
        """Pair the origins of figures in the same words, if they have stayed or are as many as before."""
        groups: dict[Hashable, tuple[set[int], set[int]]] = defaultdict(lambda: (set(), set()))
        for anchor in anchors:
            groups[anchor.fingerprint, anchor.shape, anchor.unit][0].add(anchor.origin)
        for item in items:
            groups[fingerprint_item(item), item.shape, item.unit][1].add(item.origin[1])
        places: dict[int, int] = {}
        for old, new in groups.values():
            if len(old) == len(new):
                places |= zip(sorted(old), sorted(new), strict=True)
            elif old < new or new < old:
                places |= {origin: origin for origin in old & new}
        return places

    def _pair_by_gaps(self, anchors: list[Anchor]) -> dict[int, int]:
        """Pair the origins of several figures of one provision that have all moved by the same distance."""
        groups: dict[tuple[str, str, str], set[int]] = defaultdict(set)
        for anchor in anchors:
            groups[anchor.provision, anchor.shape, anchor.unit].add(anchor.origin)
        places: dict[int, int] = {}
        taken = set(self._places.values())
        for (provision, *kind), old in groups.items():
            new = {i.origin[1] for i in self._in_provision[provision] if [i.shape, i.unit] == kind} - taken
            if len(old) > 1 and new and {origin + min(new) - min(old) for origin in old} == new:
                places |= zip(sorted(old), sorted(new), strict=True)
        return places

    def _has_stayed(self, anchor: Anchor) -> bool:
        if anchor.origin in self._places or anchor.origin not in self._estimate_origin(anchor.origin)[0]:
            return False
        own = self._in_provision[anchor.provision]
        return any((item.origin[1], item.unit) == (anchor.origin, anchor.unit) for item in own)

    def _relocate(self, anchor: Anchor) -> Anchor:
        item = self._items.get(identity_of_anchor(anchor))
        if item is None:
            if anchor.origin in self._places:
                return replace(anchor, origin=self._places[anchor.origin])
            expected, reach = self._estimate_origin(anchor.origin)
            item = self._find_nearby(anchor, expected, reach)
            if item is None:
                is_sure = len(set(expected)) == 1
                return replace(anchor, origin=expected[0] if is_sure else LOST_ORIGIN)
            self._items[identity_of_anchor(anchor)] = item
            self._places[anchor.origin] = item.origin[1]
            self._taken.add(item.origin[1])
            if anchor.unit == item.unit and item.origin[1] in reach:
                insort(self._known, anchor.origin)
        if item.table or (anchor.origin, anchor.unit) == (item.origin[1], item.unit):
            return replace(anchor, origin=item.origin[1])
        is_alias = anchor.alias or (anchor.unit != item.unit and not anchor.pointer)
        return replace(
            anchor, origin=item.origin[1], unit=item.unit, fingerprint=fingerprint_item(item), alias=is_alias
        )

    def _estimate_origin(self, origin: int) -> tuple[list[int], range]:
        """Return where it is if it moved like the known place before or after it, and the range around."""
        at = bisect_left(self._known, origin)
        before = self._known[at - 1] if at else 0
        neighbours = (before, *self._known[at : at + 1])
        expected = [origin + self._places.get(known, known) - known for known in neighbours]
        drift = 0 if len(expected) > 1 else round(_DRIFT * (origin - before)) + 3
        return expected, range(min(expected) - drift, max(expected) + drift + 1)

    def _find_nearby(self, anchor: Anchor, expected: list[int], reach: range) -> InventoryItem | None:
        """Return the one item of its provision that can be meant. One now read whole may start earlier."""
        is_figure = anchor.shape == Shape.FIGURE
        own = [
            each for each in self._in_provision[anchor.provision] if (each.shape is Shape.FIGURE) == is_figure
        ]
        free = [each for each in own if each.origin[1] not in self._taken and each.origin[1] in reach]
        alike = [each for each in free if each.unit == anchor.unit]
        covering = [each for each in own if is_figure and all(at in _origins_of(each) for at in expected)]
        for candidates in ([each for each in alike if each.origin[1] in expected], covering, alike, free):
            if candidates:
                return candidates[0] if len({each.origin for each in candidates}) == 1 else None
        return None


def _origins_of(figure: InventoryItem) -> range:
    passage, (start, end) = figure.first.passage, figure.first.span
    digits = figure.first.figure.digits[0] if figure.first.figure else start
    first = origin_of(passage, digits)[1]
    return range(first - (digits - start), first + end - digits)
