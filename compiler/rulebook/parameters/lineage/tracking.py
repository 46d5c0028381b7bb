"""Finds, for each figure of a version, the figure of the version before that it continues."""

from collections import defaultdict
from collections.abc import Collection, Container, Hashable, Iterable
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import product

from rulebook.align.figures.inventories import (
    ItemMatching,
    list_movable_items,
    match_items,
    match_moved_items,
)
from rulebook.align.matcher import Basis, Match
from rulebook.model.address import Address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.parameters.inventory import Inventory, InventoryItem
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import PlacedProvision
from rulebook.model.status import Language, Status
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.inventory.contexts import ContextTracker
from rulebook.parameters.inventory.inventories import Inventories
from rulebook.parameters.lineage.records import (
    FirstOccurrence,
    Lineage,
    Occurrence,
    ProvisionState,
    UnclearSuccessor,
)

_SURE = (Basis.TRACE, Basis.TEXT)
_Candidates = tuple[Occurrence, list[InventoryItem]]


@dataclass(slots=True)
class _ProvisionStep:
    """One provision before and in a version, with the lineages whose successor is unclear."""

    id: str
    old: ProvisionState | None
    new: ProvisionState
    unclear: dict[Lineage, _Candidates] = field(default_factory=dict)


class Lineages:
    """Gives every item of every version its lineage, and holds each provision's history."""

    def __init__(self, book: ConsolidatedBook, inventories: Inventories, decisions: Decisions) -> None:
        self.book, self.inventories, self._decisions = book, inventories, decisions
        self._contexts = ContextTracker(book, inventories)
        self.all: list[Lineage] = []
        # Both go by provision id and version number. `places` also has versions that change only a child.
        self.histories: dict[str, dict[int, ProvisionState]] = defaultdict(dict)
        self.places: dict[str, dict[int, PlacedProvision | None]] = defaultdict(dict)
        self.versions_at: dict[Address, list[int]] = defaultdict(list)  # those that change what is there
        self._by_identity: dict[Hashable, Lineage] = {}
        self._matched: dict[tuple[Inventory, Inventory, bool], ItemMatching] = {}  # in the version at hand
        self._moved: set[Lineage] = set()
        self._asked: dict[Hashable, set[Hashable]] = {}  # by identity, an unclear name's candidates
        # Documents are drafted for the order that was announced, so that order tells which figure is which.
        self._announced = {version.number: version for version in _list_versions_before_redatings(book)}
        for version in (self._announced | {version.number: version for version in book.states}).values():
            self._add_version(version)
        if self._announced:
            self._restore_order()

    def _restore_order(self) -> None:
        self.histories.update({key: dict(sorted(own.items())) for key, own in self.histories.items()})
        self.places.update({key: dict(sorted(own.items())) for key, own in self.places.items()})
        for numbers in self.versions_at.values():
            numbers.sort()

    def lineage_of(self, item: InventoryItem) -> Lineage | None:
        return self._by_identity.get(item.identity)

    def lineage_at(self, identity: Hashable) -> Lineage | None:
        return self._by_identity.get(identity)

    def state(self, provision_id: str, version: Version | None) -> ProvisionState | None:
        history = self.histories.get(provision_id, {})
        return history.get(version.number) or entry_at(history, self.book, version) if version else None

    def _add_version(self, version: Version) -> None:
        changes = []
        affected = {placed.provision.id: placed for placed in self._contexts.add(version)}
        for old, new in self.book.edits_of(version):
            placed = new or old
            assert placed
            self.places[placed.provision.id][version.number] = new
            if new:
                self.versions_at[new.address].append(version.number)
            if not (
                old and new and old.address == new.address and _is_worded_alike(old.provision, new.provision)
            ):
                affected.pop(placed.provision.id, None)
                changes.append(self._start_change(placed, bool(new), version))
        changes += [self._start_change(placed, True, version) for placed in affected.values()]
        self._matched, self._moved = {}, set()
        # A figure that has moved away must not leave its name to a similar one in its old place.
        for change in changes:
            self._pass_on_lineages(change, _SURE)
        self._follow_moves(changes)
        for change in changes:
            self._pass_on_lineages(change, tuple(Basis))
            if version.number not in self._announced:
                if version.number >= self.book.trunk_length:
                    self._follow_timeline(change, version, range(self.book.trunk_length))
                if self._announced:
                    self._follow_timeline(change, version, self._announced)
        for change in changes:
            self._finish_change(change, version)
            self.histories[change.id][version.number] = change.new

    def _start_change(self, placed: PlacedProvision, is_there: bool, version: Version) -> _ProvisionStep:
        address, provision = placed
        before = self.state(provision.id, self.book.parent_of(version))
        state = ProvisionState(address, provision if is_there else None)
        best = provision.best_language(self.book.binding) if is_there else None
        for language in sorted(provision.wordings, key=lambda language: language != best) if best else ():
            if language == best or not provision.wordings[language].stale:
                context = self._contexts.of(version, provision.id, language)
                state.current[language] = self.inventories.of(provision.wordings[language], language, context)
        if before and not (state.best and state.best.wording.is_whole):
            shown: set[tuple[Language, Lineage | None]] = set()
            for inventory in dict.fromkeys([*before.current.values(), *before.earlier]):
                own = {(inventory.language, self.lineage_of(item)) for item in inventory.items}
                state.earlier += (inventory,) * bool(own - shown)
                shown |= own
        return _ProvisionStep(provision.id, before, state)

    def _list_unassigned(self, inventory: Inventory) -> list[InventoryItem]:
        return [item for item in inventory.items if item.identity not in self._by_identity]

    def _pass_on_lineages(self, change: _ProvisionStep, bases: Collection[Basis]) -> None:
        """Match within each language, then from the translation, and only then across time and language."""
        earlier = [*change.old.current.values(), *change.old.earlier] if change.old else []
        current = list(change.new.current.values())
        shown = {
            inventory.language for inventory in earlier if inventory.wording.status is not Status.UNKNOWN
        }
        for inventory in current:
            for source in (source for source in earlier if source.language == inventory.language):
                self._inherit(source, inventory, change, bases)
        if Basis.KEY not in bases:
            return
        self._share_with_translation(current)
        for inventory in current:
            is_bridged = any(other.language in shown for other in current if other.wording.is_whole)
            for source in (s for s in earlier if s.language != inventory.language and not is_bridged):
                self._inherit(source, inventory, change, bases)

    def _follow_timeline(self, change: _ProvisionStep, version: Version, numbers: Container[int]) -> None:
        """Take lineages from the versions with these numbers, which need not come before this one."""
        if not any(map(self._list_unassigned, change.new.current.values())):
            return
        others = sorted(each for each in self.histories[change.id].items() if each[0] in numbers)
        earlier = [state for number, state in others if self.book.states[number].start <= version.start]
        for state in [*earlier[-1:], *(state for _, state in others[len(earlier) :][:2])]:
            for source, inventory in product(state.current.values(), change.new.current.values()):
                previous = source.wording.previous
                for side in [*([self.inventories.of(previous, source.language)] if previous else []), source]:
                    self._assign_lineages(self._match(side, inventory).matches, inventory)

    def _match(self, old: Inventory, new: Inventory, is_same_version: bool = False) -> ItemMatching:
        if (key := (old, new, is_same_version)) not in self._matched:
            self._matched[key] = match_items(*key)
        return self._matched[key]

    def old_side(self, inventory: Inventory) -> Inventory | None:
        """Return the inventory of the text that the wording's own change shows as the one before it."""
        previous = inventory.wording.previous
        if not previous or previous.lack:
            return None
        return self.inventories.of(previous, inventory.language, inventory.context)

    def _inherit(
        self, source: Inventory, inventory: Inventory, change: _ProvisionStep, bases: Collection[Basis]
    ) -> None:
        if source is inventory or not source.items or self._has_the_same_columns(source, inventory):
            return
        old_side = self.old_side(inventory)
        if old_side and old_side.items and any(map(self._list_unassigned, (old_side, inventory))):
            # The old side should say what the source says, and the marks tell the rest.
            first = self._match(source, old_side, is_same_version=True)
            second = self._match(old_side, inventory)
            self._assign_lineages(first.matches, old_side, bases)
            self._assign_lineages(second.matches, inventory, bases)
            heirs = second.pairs
            unclear = {old: second.unclear[mid] for old, mid, _ in first.matches if mid in second.unclear}
            unclear |= {old: [heirs[m] for m in mids if m in heirs] for old, mids in first.unclear.items()}
        elif self._list_unassigned(inventory):
            matching = self._match(source, inventory)
            self._assign_lineages(matching.matches, inventory, bases)
            unclear = matching.unclear
        else:
            unclear = self._recall_unclear(source, inventory)
        for old, candidates in unclear.items():
            lineage = self.lineage_of(old)
            if lineage and candidates and Basis.KEY in bases and lineage not in self._moved:
                change.unclear.setdefault(lineage, (Occurrence(old, source), candidates))

    def _recall_unclear(
        self, source: Inventory, inventory: Inventory
    ) -> dict[InventoryItem, list[InventoryItem]]:
        """Return the names that the same change left unclear when it was believed for another day."""
        return {
            old: [item for item in inventory.items if item.identity in self._asked[old.identity]]
            for old in (source.items if self._asked else ())
            if old.identity in self._asked
        }

    def _has_the_same_columns(self, source: Inventory, inventory: Inventory) -> bool:
        """Tell whether the items are the same, so that a long table's old side need not be read."""
        before, after = ([item.identity for item in each.items] for each in (source, inventory))
        return before == after and bool(inventory.tables) and not self._list_unassigned(inventory)

    def _assign_lineages(
        self,
        matches: Iterable[Match[InventoryItem]],
        inventory: Inventory,
        bases: Collection[Basis] = tuple(Basis),
    ) -> None:
        """Pass a lineage to each matched item that has none, unless another item of the wording has it."""
        used = set(map(self.lineage_of, inventory.items))
        for old, new, basis in matches:
            lineage = self.lineage_of(old) if basis in bases else None
            if lineage and lineage not in used and lineage not in self._moved:
                self._by_identity.setdefault(new.identity, lineage)

    def _share_with_translation(self, current: list[Inventory]) -> None:
        if len(current) == 2 and any(map(self._list_unassigned, current)):
            matches = self._match(current[0], current[1], is_same_version=True).matches
            moved, self._moved = self._moved, set()  # a figure that has moved takes its translation along
            self._assign_lineages(matches, current[1])
            self._assign_lineages(_reverse_matches(matches), current[0])
            self._moved = moved

    def _follow_moves(self, changes: list[_ProvisionStep]) -> None:
        """Let a sentence or a table that now stands in another provision take its lineages along."""
        fresh = [(c, i) for c in changes for i in c.new.current.values() if self._list_unassigned(i)]
        if len(changes) < 2 or not fresh:
            return
        present = {self.lineage_of(item) for c in changes for i in c.new.current.values() for item in i.items}
        lost = [
            movable
            for change in changes
            for inventory in (change.old.current.values() if change.old else ())
            if change.old and not present.issuperset(map(self.lineage_of, inventory.items))
            for movable in list_movable_items(inventory, change.old.address)
            if self.lineage_of(movable.item) not in present
        ]
        found = [
            m
            for c, i in fresh
            if lost
            for m in list_movable_items(i, c.new.address)
            if not self.lineage_of(m.item)
        ]
        for old, new, _ in match_moved_items(lost, found).matches:
            if old.address != new.address and (lineage := self.lineage_of(old.item)):
                self._by_identity[new.item.identity] = lineage
                self._moved.add(lineage)

    def _finish_change(self, change: _ProvisionStep, version: Version) -> None:
        """Start a lineage for each item that is left, and record the occurrences and unclear names."""
        state = change.new
        asked = {
            lineage: self._resolve_unclear(lineage, *candidates)
            for lineage, candidates in change.unclear.items()
        }
        current = list(state.current.values())
        for inventory in current:
            self._share_with_translation(current)
            for item in self._list_unassigned(inventory):
                self.all.append(self._by_identity.setdefault(item.identity, Lineage()))
            for item in inventory.items:
                self._record_occurrence(
                    self._by_identity[item.identity], Occurrence(item, inventory), change, version
                )
            earlier = change.old.current.get(inventory.language) if change.old else None
            if not (earlier and self._has_the_same_columns(earlier, inventory)):
                self._assign_old_side(inventory)
        questions = dict(change.old.questions) if change.old else {}
        for lineage, (was, candidates) in change.unclear.items():
            if keys := asked[lineage]:
                self._asked[was.item.identity] = {candidate.identity for candidate in candidates}
                questions[lineage] = UnclearSuccessor(
                    keys, was, tuple(self._by_identity[r.identity] for r in candidates)
                )
        known = set(change.old.occurrences) if change.old else set()
        for lineage, question in questions.items():
            is_new = lineage in change.unclear
            remaining = tuple(
                r for r in question.candidates if r in state.occurrences and not (is_new and r in known)
            )
            if lineage not in state.occurrences and remaining:
                state.questions[lineage] = question._replace(candidates=remaining)

    def _resolve_unclear(
        self, lineage: Lineage, was: Occurrence, candidates: list[InventoryItem]
    ) -> tuple[str, str] | None:
        """Apply the user's decision on an unclear name, or else return the keys of its finding."""
        (document, origin), asker = (
            self.inventories.places.printed_origin(was.item.origin),
            candidates[0].origin[0],
        )
        place = self.inventories.places.key(was.item.origin, was.item.first.printed)
        key = f"{place} {was.item.rank} {asker}", f"{document} {origin} {asker}"
        resolution = self._decisions.on("unclear-name", *key)
        if not resolution:
            return key
        chosen = [
            item
            for item, label in zip(candidates, label_candidates(candidates), strict=True)
            if label == resolution.text
        ]
        chosen = chosen or [
            item
            for item in candidates
            if item.first.printed.split().count(resolution.text) and not item.table
        ]
        if resolution.text and (len(chosen) != 1 or self.lineage_of(chosen[0])):
            self._decisions.note_unfitting(
                resolution, say("“{}” is not one of its candidates", resolution.text)
            )
            return key
        self._decisions.note_fitting(resolution)
        self._by_identity.update({item.identity: lineage for item in chosen})
        return None

    def _record_occurrence(
        self, lineage: Lineage, occurrence: Occurrence, change: _ProvisionStep, version: Version
    ) -> None:
        occurrences = change.new.occurrences.setdefault(lineage, [])
        occurrences.append(occurrence)
        if change.id not in lineage.provisions:
            lineage.provisions.append(change.id)
        is_better = not lineage.first or (version.effective and not lineage.first.version.effective)
        is_named = occurrence.inventory is change.new.best or not occurrence.item.is_idiom
        if len(occurrences) == 1 and is_better and is_named and change.new.gives_value(occurrence):
            lineage.first = FirstOccurrence(version, change.new.address, occurrence)

    def _assign_old_side(self, inventory: Inventory) -> None:
        """Give lineages to the old side, where a name may be anchored from before its version was known."""
        old_side = self.old_side(inventory) if inventory.items else None
        if old_side and self._list_unassigned(old_side):
            self._assign_lineages(_reverse_matches(self._match(old_side, inventory).matches), old_side)


def _list_versions_before_redatings(book: ConsolidatedBook) -> tuple[Version, ...]:
    """Return the versions that were believed until the first redating, or none without a redating."""
    first = min((each.known for amendment in book.amendments for each in amendment.redated), default=date.min)
    return book.timeline(first - timedelta(days=1)) if first > date.min else ()


def _reverse_matches(matches: Iterable[Match[InventoryItem]]) -> list[Match[InventoryItem]]:
    return [Match(new, old, basis) for old, new, basis in matches]


def label_candidates(candidates: list[InventoryItem]) -> list[str]:
    """Return what `resolve --as` takes for each: its figure or heading, numbered where two are alike."""
    texts = [item.context if item.table else item.first.printed for item in candidates]
    return [
        text if texts.count(text) == 1 else f"{text} #{texts[: at + 1].count(text)}"
        for at, text in enumerate(texts)
    ]


def _is_worded_alike(old: Provision, new: Provision) -> bool:
    return old.wordings.keys() == new.wordings.keys() and all(
        w is new.wordings[k] for k, w in old.wordings.items()
    )
