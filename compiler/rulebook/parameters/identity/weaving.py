"""Threads each version's figures to those of the version before it."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field
from itertools import product

from rulebook.model.address import Address
from rulebook.model.book import Book, Version
from rulebook.model.compiled import entry_at
from rulebook.model.provision import Provision
from rulebook.model.status import Status
from rulebook.model.tree import Placed
from rulebook.parameters.changes import Changes
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.identity.clauses import clauses_of
from rulebook.parameters.identity.matching import match
from rulebook.parameters.identity.pairing import Pairing, grouped, pair_equals
from rulebook.parameters.identity.threads import Debut, Question, Showing, State, Thread
from rulebook.parameters.inventory import Inventories
from rulebook.parameters.items import Inventory, Item

_MOST_EARLIER = 6
_Rivals = tuple[Showing, list[Item]]


@dataclass(slots=True)
class _Change:
    id: str
    old: State | None
    new: State
    unclear: dict[Thread, _Rivals] = field(default_factory=dict)


class Weave:
    def __init__(self, book: Book, changes: Changes, inventories: Inventories, decisions: Decisions) -> None:
        self.book, self.inventories, self._decisions = book, inventories, decisions
        self.threads: list[Thread] = []
        self.histories: dict[str, dict[int, State]] = defaultdict(dict)  # by provision id and version number
        self.places: dict[str, dict[int, Placed | None]] = defaultdict(
            dict
        )  # also where only a child changes
        self.versions_at: dict[Address, list[int]] = defaultdict(list)  # in which what stands there changes
        self._by_identity: dict[Hashable, Thread] = {}
        for version in book.states:
            self._add(version, changes[version.number])

    def thread_of(self, item: Item) -> Thread | None:
        return self._by_identity.get(item.identity)

    def thread_at(self, identity: Hashable) -> Thread | None:
        return self._by_identity.get(identity)

    def state(self, provision_id: str, version: Version | None) -> State | None:
        history = self.histories.get(provision_id, {})
        return history.get(version.number) or entry_at(history, self.book, version) if version else None

    def _add(self, version: Version, differences: list[tuple[Placed | None, Placed | None]]) -> None:
        parent = self.book.parent_of(version)
        changes = []
        for old, new in differences:
            placed = new or old
            assert placed
            self.places[placed.provision.id][version.number] = new
            if new:
                self.versions_at[new.address].append(version.number)
            if not (
                old and new and old.address == new.address and _is_worded_alike(old.provision, new.provision)
            ):
                before = self.state(placed.provision.id, parent)
                changes.append(_Change(placed.provision.id, before, self._state(placed, bool(new), before)))
        for change in changes:
            self._follow(change)
            if version.number >= self.book.trunk_length:
                self._follow_trunk(change, version)
        self._follow_moves(changes)
        for change in changes:
            self._finish(change, version)
            self.histories[change.id][version.number] = change.new

    def _state(self, placed: Placed, is_there: bool, before: State | None) -> State:
        address, provision = placed
        state = State(address, provision if is_there else None)
        best = provision.best_language(self.book.binding) if is_there else None
        for language in sorted(provision.wordings, key=lambda language: language != best) if best else ():
            if language == best or not provision.wordings[language].stale:
                state.current[language] = self.inventories.of(provision.wordings[language], language)
        if before and not (state.best and state.best.wording.is_whole):
            wordings = dict.fromkeys([*before.current.values(), *before.earlier])
            state.earlier = tuple(inventory for inventory in wordings if inventory.items)[:_MOST_EARLIER]
        return state

    def _unthreaded(self, inventory: Inventory) -> list[Item]:
        return [item for item in inventory.items if item.identity not in self._by_identity]

    def _follow(self, change: _Change) -> None:
        """Within each language, then from the translation, and only then across both time and language."""
        earlier = [*change.old.current.values(), *change.old.earlier] if change.old else []
        current = list(change.new.current.values())
        shown = {
            inventory.language for inventory in earlier if inventory.wording.status is not Status.UNKNOWN
        }
        for inventory in current:
            for source in (source for source in earlier if source.language == inventory.language):
                self._inherit(source, inventory, change)
        self._share(current)
        for inventory in current:
            is_bridged = any(other.language in shown for other in current if other.wording.is_whole)
            for source in (s for s in earlier if s.language != inventory.language and not is_bridged):
                self._inherit(source, inventory, change)

    def _follow_trunk(self, change: _Change, version: Version) -> None:
        """What was once believed has the figures of what is believed now, even with no version before it."""
        if not any(map(self._unthreaded, change.new.current.values())):
            return
        trunk = [(n, state) for n, state in self.histories[change.id].items() if n < self.book.trunk_length]
        earlier = [state for number, state in trunk if self.book.states[number].start <= version.start]
        for state in [*earlier[-1:], *(state for _, state in trunk[len(earlier) :][:2])]:
            for source, inventory in product(state.current.values(), change.new.current.values()):
                previous = source.wording.previous
                for side in [*([self.inventories.of(previous, source.language)] if previous else []), source]:
                    self._take(match(side, inventory), inventory)

    def _inherit(self, source: Inventory, inventory: Inventory, change: _Change) -> None:
        if source is inventory or not source.items or not self._unthreaded(inventory):
            return
        previous = inventory.wording.previous
        old_side = self.inventories.of(previous, inventory.language) if previous else None
        if previous and old_side and old_side.items and previous.status is not Status.UNKNOWN:
            # The old side should say what the source says, and the marks tell the rest.
            first, second = match(source, old_side, is_same_version=True), match(old_side, inventory)
            self._take(first, old_side)
            self._take(second, inventory)
            pairing = Pairing(
                unclear={
                    old: second.unclear[mid] for old, mid in first.pairs.items() if mid in second.unclear
                }
            )
            for old, rivals in first.unclear.items():
                pairing.unclear[old] = [second.pairs[mid] for mid in rivals if mid in second.pairs]
        else:
            pairing = match(source, inventory)
            self._take(pairing, inventory)
        for old, rivals in pairing.unclear.items():
            if (thread := self.thread_of(old)) and rivals:
                change.unclear.setdefault(thread, (Showing(old, source), rivals))

    def _take(self, pairing: Pairing, inventory: Inventory) -> None:
        """A thread passes to an item that has none, unless another item of that wording has it."""
        used = set(map(self.thread_of, inventory.items))
        for old, new in pairing.pairs.items():
            if (thread := self.thread_of(old)) and thread not in used:
                self._by_identity.setdefault(new.identity, thread)

    def _share(self, current: list[Inventory]) -> None:
        if len(current) == 2 and any(map(self._unthreaded, current)):
            pairing = match(current[0], current[1], is_same_version=True)
            self._take(pairing, current[1])
            self._take(Pairing({new: old for old, new in pairing.pairs.items()}), current[0])

    def _follow_moves(self, changes: list[_Change]) -> None:
        """A section that gains paragraphs, or loses them, passes its sentences on to another provision."""
        for family in grouped(changes, lambda change: change.new.address[:1]).values():
            fresh = [(c, i) for c in family for i in c.new.current.values() if self._unthreaded(i)]
            if len(family) < 2 or not fresh or not any(change.old for change in family):
                continue
            present = {
                self.thread_of(item) for c in family for i in c.new.current.values() for item in i.items
            }
            old = [(c, i) for c in family if c.old for i in c.old.current.values()]
            lost = [m for c, i in old for m in _movables(c, i) if self.thread_of(m[1]) not in present]
            found = [m for c, i in fresh for m in _movables(c, i) if not self.thread_of(m[1])]
            for (_, item, source), (_, heir, target) in pair_equals(lost, found, lambda movable: movable[0]):
                shorter, longer = sorted((source.new.address, target.new.address), key=len)
                if (
                    len(shorter) < len(longer)
                    and longer[: len(shorter)] == shorter
                    and (thread := self.thread_of(item))
                ):
                    self._by_identity[heir.identity] = thread

    def _finish(self, change: _Change, version: Version) -> None:
        state = change.new
        asked = {thread: self._ask(thread, *rivals, state) for thread, rivals in change.unclear.items()}
        current = list(state.current.values())
        for inventory in current:
            self._share(current)
            for item in self._unthreaded(inventory):
                self.threads.append(self._by_identity.setdefault(item.identity, Thread()))
            for item in inventory.items:
                self._show(self._by_identity[item.identity], Showing(item, inventory), change, version)
            self._thread_old_side(inventory)
        questions = dict(change.old.questions) if change.old else {}
        for thread, (was, rivals) in change.unclear.items():
            if asked[thread]:
                questions[thread] = Question(
                    asked[thread], was, tuple(self._by_identity[r.identity] for r in rivals)
                )
        known = set(change.old.showings) if change.old else set()
        for thread, question in questions.items():
            is_new = thread in change.unclear
            rivals_left = tuple(
                r for r in question.rivals if r in state.showings and not (is_new and r in known)
            )
            if thread not in state.showings and rivals_left:
                state.questions[thread] = question._replace(rivals=rivals_left)

    def _ask(self, thread: Thread, was: Showing, rivals: list[Item], state: State) -> str:
        """The key of the question, or "" where a decision has answered it."""
        key = f"{was.item.origin[0]} {was.item.origin[1]} {rivals[0].origin[0]}"
        resolution = self._decisions.on("unclear-name", key)
        if not resolution:
            return key
        chosen = [
            item for item, label in zip(rivals, rival_labels(rivals), strict=True) if label == resolution.text
        ]
        chosen = chosen or [
            item for item in rivals if item.first.printed.split().count(resolution.text) and not item.table
        ]
        if resolution.text and (len(chosen) != 1 or self.thread_of(chosen[0])):
            self._decisions.does_not_fit(resolution, f"“{resolution.text}” is not one of its candidates")
            return key
        self._decisions.fits(resolution)
        self._by_identity.update({item.identity: thread for item in chosen})
        return ""

    def _show(self, thread: Thread, showing: Showing, change: _Change, version: Version) -> None:
        showings = change.new.showings.setdefault(thread, [])
        showings.append(showing)
        if change.id not in thread.provisions:
            thread.provisions.append(change.id)
        is_better = not thread.debut or (version.effective and not thread.debut.version.effective)
        is_named = showing.inventory is change.new.best or not showing.item.is_idiom
        if len(showings) == 1 and is_better and is_named and change.new.gives_value(showing):
            thread.debut = Debut(version, change.new.address, showing)

    def _thread_old_side(self, inventory: Inventory) -> None:
        """A name may be anchored there, from before the earlier version was known."""
        previous = inventory.wording.previous
        old_side = self.inventories.of(previous, inventory.language) if previous and inventory.items else None
        if old_side and self._unthreaded(old_side):
            self._take(Pairing({new: old for old, new in match(old_side, inventory).pairs.items()}), old_side)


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


def _movables(change: _Change, inventory: Inventory) -> list[tuple[Hashable, Item, _Change]]:
    clauses = clauses_of([item for item in inventory.items if not item.table])
    figures: list[tuple[Hashable, Item, _Change]] = [((c.text, c.position), c.item, change) for c in clauses]
    return figures + [
        ((i.table.outline, i.context, i.shape, i.rank), i, change) for i in inventory.items if i.table
    ]
