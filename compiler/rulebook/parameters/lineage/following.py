"""Finds, for each figure of a version, the figure of the version before that it continues."""

from collections import defaultdict
from collections.abc import Collection, Container, Hashable, Iterable
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import product

from rulebook.align.inventories import ItemMatching, match_items, match_moved_items, movables
from rulebook.align.matcher import Basis, Match
from rulebook.model.address import Address
from rulebook.model.book import Book, Version
from rulebook.model.compiled import entry_at
from rulebook.model.inventory import Inventory, Item
from rulebook.model.phrase import say
from rulebook.model.provision import Provision
from rulebook.model.status import Language, Status
from rulebook.model.tree import Placed
from rulebook.parameters.contexts import Contexts
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.inventory import Inventories
from rulebook.parameters.lineage.records import FirstOccurrence, Lineage, Occurrence, ProvisionState, Question

_SURE = (Basis.TRACE, Basis.TEXT)
_Rivals = tuple[Occurrence, list[Item]]


@dataclass(slots=True)
class _Change:
    id: str
    old: ProvisionState | None
    new: ProvisionState
    unclear: dict[Lineage, _Rivals] = field(default_factory=dict)


class Lineages:
    def __init__(self, book: Book, inventories: Inventories, decisions: Decisions) -> None:
        self.book, self.inventories, self._decisions = book, inventories, decisions
        self._contexts = Contexts(book, inventories)
        self.all: list[Lineage] = []
        # Both go by provision id and version number. `places` also has versions that change only a child.
        self.histories: dict[str, dict[int, ProvisionState]] = defaultdict(dict)
        self.places: dict[str, dict[int, Placed | None]] = defaultdict(dict)
        self.versions_at: dict[Address, list[int]] = defaultdict(list)  # those that change what is there
        self._by_identity: dict[Hashable, Lineage] = {}
        self._matched: dict[tuple[Inventory, Inventory, bool], ItemMatching] = {}  # in the version at hand
        self._moved: set[Lineage] = set()
        self._asked: dict[Hashable, set[Hashable]] = {}  # by identity, an unclear name's candidates
        # Documents are drafted for the order that was announced, so that order tells which figure is which.
        self._announced = {version.number: version for version in _before_redatings(book)}
        for version in (self._announced | {version.number: version for version in book.states}).values():
            self._add(version)
        if self._announced:
            self._restore_order()

    def _restore_order(self) -> None:
        self.histories.update({key: dict(sorted(own.items())) for key, own in self.histories.items()})
        self.places.update({key: dict(sorted(own.items())) for key, own in self.places.items()})
        for numbers in self.versions_at.values():
            numbers.sort()

    def lineage_of(self, item: Item) -> Lineage | None:
        return self._by_identity.get(item.identity)

    def lineage_at(self, identity: Hashable) -> Lineage | None:
        return self._by_identity.get(identity)

    def state(self, provision_id: str, version: Version | None) -> ProvisionState | None:
        history = self.histories.get(provision_id, {})
        return history.get(version.number) or entry_at(history, self.book, version) if version else None

    def _add(self, version: Version) -> None:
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
                changes.append(self._change(placed, bool(new), version))
        changes += [self._change(placed, True, version) for placed in affected.values()]
        self._matched, self._moved = {}, set()
        # A figure that has moved away must not leave its name to a similar one in its old place.
        for change in changes:
            self._follow(change, _SURE)
        self._follow_moves(changes)
        for change in changes:
            self._follow(change, tuple(Basis))
            if version.number not in self._announced:
                if version.number >= self.book.trunk_length:
                    self._follow_timeline(change, version, range(self.book.trunk_length))
                if self._announced:
                    self._follow_timeline(change, version, self._announced)
        for change in changes:
            self._finish(change, version)
            self.histories[change.id][version.number] = change.new

    def _change(self, placed: Placed, is_there: bool, version: Version) -> _Change:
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
        return _Change(provision.id, before, state)

    def _unclaimed(self, inventory: Inventory) -> list[Item]:
        return [item for item in inventory.items if item.identity not in self._by_identity]

    def _follow(self, change: _Change, bases: Collection[Basis]) -> None:
        """Within each language, then from the translation, and only then across both time and language."""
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
        self._share(current)
        for inventory in current:
            is_bridged = any(other.language in shown for other in current if other.wording.is_whole)
            for source in (s for s in earlier if s.language != inventory.language and not is_bridged):
                self._inherit(source, inventory, change, bases)

    def _follow_timeline(self, change: _Change, version: Version, numbers: Container[int]) -> None:
        """A version has the figures of the timeline with these numbers, even with none before it."""
        if not any(map(self._unclaimed, change.new.current.values())):
            return
        others = sorted(each for each in self.histories[change.id].items() if each[0] in numbers)
        earlier = [state for number, state in others if self.book.states[number].start <= version.start]
        for state in [*earlier[-1:], *(state for _, state in others[len(earlier) :][:2])]:
            for source, inventory in product(state.current.values(), change.new.current.values()):
                previous = source.wording.previous
                for side in [*([self.inventories.of(previous, source.language)] if previous else []), source]:
                    self._take(self._match(side, inventory).matches, inventory)

    def _match(self, old: Inventory, new: Inventory, is_same_version: bool = False) -> ItemMatching:
        if (key := (old, new, is_same_version)) not in self._matched:
            self._matched[key] = match_items(*key)
        return self._matched[key]

    def old_side(self, inventory: Inventory) -> Inventory | None:
        """What the change that gave this wording shows as the text before it."""
        previous = inventory.wording.previous
        if not previous or previous.lack:
            return None
        return self.inventories.of(previous, inventory.language, inventory.context)

    def _inherit(
        self, source: Inventory, inventory: Inventory, change: _Change, bases: Collection[Basis]
    ) -> None:
        if source is inventory or not source.items or self._has_the_same_columns(source, inventory):
            return
        old_side = self.old_side(inventory)
        if old_side and old_side.items and any(map(self._unclaimed, (old_side, inventory))):
            # The old side should say what the source says, and the marks tell the rest.
            first = self._match(source, old_side, is_same_version=True)
            second = self._match(old_side, inventory)
            self._take(first.matches, old_side, bases)
            self._take(second.matches, inventory, bases)
            heirs = second.pairs
            unclear = {old: second.unclear[mid] for old, mid, _ in first.matches if mid in second.unclear}
            unclear |= {old: [heirs[m] for m in mids if m in heirs] for old, mids in first.unclear.items()}
        elif self._unclaimed(inventory):
            matching = self._match(source, inventory)
            self._take(matching.matches, inventory, bases)
            unclear = matching.unclear
        else:
            unclear = self._asked_before(source, inventory)
        for old, rivals in unclear.items():
            lineage = self.lineage_of(old)
            if lineage and rivals and Basis.KEY in bases and lineage not in self._moved:
                change.unclear.setdefault(lineage, (Occurrence(old, source), rivals))

    def _asked_before(self, source: Inventory, inventory: Inventory) -> dict[Item, list[Item]]:
        """A change that was believed for another day leaves the same names unclear there."""
        return {
            old: [item for item in inventory.items if item.identity in self._asked[old.identity]]
            for old in (source.items if self._asked else ())
            if old.identity in self._asked
        }

    def _has_the_same_columns(self, source: Inventory, inventory: Inventory) -> bool:
        """Then the old side can tell nothing, and a long table need not be read a second time."""
        before, after = ([item.identity for item in each.items] for each in (source, inventory))
        return before == after and bool(inventory.tables) and not self._unclaimed(inventory)

    def _take(
        self, matches: Iterable[Match[Item]], inventory: Inventory, bases: Collection[Basis] = tuple(Basis)
    ) -> None:
        """A lineage passes to an item that has none, unless another item of that wording has it."""
        used = set(map(self.lineage_of, inventory.items))
        for old, new, basis in matches:
            lineage = self.lineage_of(old) if basis in bases else None
            if lineage and lineage not in used and lineage not in self._moved:
                self._by_identity.setdefault(new.identity, lineage)

    def _share(self, current: list[Inventory]) -> None:
        if len(current) == 2 and any(map(self._unclaimed, current)):
            matches = self._match(current[0], current[1], is_same_version=True).matches
            moved, self._moved = self._moved, set()  # a figure that has moved takes its translation along
            self._take(matches, current[1])
            self._take(_reversed(matches), current[0])
            self._moved = moved

    def _follow_moves(self, changes: list[_Change]) -> None:
        """A sentence or a table that now stands in another provision takes its figures along."""
        fresh = [(c, i) for c in changes for i in c.new.current.values() if self._unclaimed(i)]
        if len(changes) < 2 or not fresh:
            return
        present = {self.lineage_of(item) for c in changes for i in c.new.current.values() for item in i.items}
        lost = [
            movable
            for change in changes
            for inventory in (change.old.current.values() if change.old else ())
            if change.old and not present.issuperset(map(self.lineage_of, inventory.items))
            for movable in movables(inventory, change.old.address)
            if self.lineage_of(movable.item) not in present
        ]
        found = [
            m for c, i in fresh if lost for m in movables(i, c.new.address) if not self.lineage_of(m.item)
        ]
        for old, new, _ in match_moved_items(lost, found).matches:
            if old.address != new.address and (lineage := self.lineage_of(old.item)):
                self._by_identity[new.item.identity] = lineage
                self._moved.add(lineage)

    def _finish(self, change: _Change, version: Version) -> None:
        state = change.new
        asked = {lineage: self._ask(lineage, *rivals) for lineage, rivals in change.unclear.items()}
        current = list(state.current.values())
        for inventory in current:
            self._share(current)
            for item in self._unclaimed(inventory):
                self.all.append(self._by_identity.setdefault(item.identity, Lineage()))
            for item in inventory.items:
                self._show(self._by_identity[item.identity], Occurrence(item, inventory), change, version)
            earlier = change.old.current.get(inventory.language) if change.old else None
            if not (earlier and self._has_the_same_columns(earlier, inventory)):
                self._claim_old_side(inventory)
        questions = dict(change.old.questions) if change.old else {}
        for lineage, (was, rivals) in change.unclear.items():
            if keys := asked[lineage]:
                self._asked[was.item.identity] = {rival.identity for rival in rivals}
                questions[lineage] = Question(keys, was, tuple(self._by_identity[r.identity] for r in rivals))
        known = set(change.old.occurrences) if change.old else set()
        for lineage, question in questions.items():
            is_new = lineage in change.unclear
            rivals_left = tuple(
                r for r in question.rivals if r in state.occurrences and not (is_new and r in known)
            )
            if lineage not in state.occurrences and rivals_left:
                state.questions[lineage] = question._replace(rivals=rivals_left)

    def _ask(self, lineage: Lineage, was: Occurrence, rivals: list[Item]) -> tuple[str, str] | None:
        """The keys of the question, or None where a decision has answered it."""
        (document, origin), asker = self.inventories.places.in_file(was.item.origin), rivals[0].origin[0]
        place = self.inventories.places.key(was.item.origin, was.item.first.printed)
        key = f"{place} {was.item.rank} {asker}", f"{document} {origin} {asker}"
        resolution = self._decisions.on("unclear-name", *key)
        if not resolution:
            return key
        chosen = [
            item for item, label in zip(rivals, rival_labels(rivals), strict=True) if label == resolution.text
        ]
        chosen = chosen or [
            item for item in rivals if item.first.printed.split().count(resolution.text) and not item.table
        ]
        if resolution.text and (len(chosen) != 1 or self.lineage_of(chosen[0])):
            self._decisions.does_not_fit(
                resolution, say("“{}” is not one of its candidates", resolution.text)
            )
            return key
        self._decisions.fits(resolution)
        self._by_identity.update({item.identity: lineage for item in chosen})
        return None

    def _show(self, lineage: Lineage, occurrence: Occurrence, change: _Change, version: Version) -> None:
        occurrences = change.new.occurrences.setdefault(lineage, [])
        occurrences.append(occurrence)
        if change.id not in lineage.provisions:
            lineage.provisions.append(change.id)
        is_better = not lineage.first or (version.effective and not lineage.first.version.effective)
        is_named = occurrence.inventory is change.new.best or not occurrence.item.is_idiom
        if len(occurrences) == 1 and is_better and is_named and change.new.gives_value(occurrence):
            lineage.first = FirstOccurrence(version, change.new.address, occurrence)

    def _claim_old_side(self, inventory: Inventory) -> None:
        """A name may be anchored there, from before the earlier version was known."""
        old_side = self.old_side(inventory) if inventory.items else None
        if old_side and self._unclaimed(old_side):
            self._take(_reversed(self._match(old_side, inventory).matches), old_side)


def _before_redatings(book: Book) -> tuple[Version, ...]:
    """The versions that were believed until the first redating. None if there is none."""
    first = min((each.known for amendment in book.amendments for each in amendment.redated), default=date.min)
    return book.timeline(first - timedelta(days=1)) if first > date.min else ()


def _reversed(matches: Iterable[Match[Item]]) -> list[Match[Item]]:
    return [Match(new, old, basis) for old, new, basis in matches]


def rival_labels(rivals: list[Item]) -> list[str]:
    """What `resolve --as` takes for each: its figure or heading, numbered where two are printed alike."""
    texts = [item.context if item.table else item.first.printed for item in rivals]
    return [
        text if texts.count(text) == 1 else f"{text} #{texts[: at + 1].count(text)}"
        for at, text in enumerate(texts)
    ]


def _is_worded_alike(old: Provision, new: Provision) -> bool:
    return old.wordings.keys() == new.wordings.keys() and all(
        w is new.wordings[k] for k, w in old.wordings.items()
    )
