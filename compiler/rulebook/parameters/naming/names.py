"""Assigns the names. One that is in the lock keeps its figure; then come pointers, and then addresses."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import chain

from msgspec.structs import replace

from rulebook.model.books.lock import Anchor, Lock
from rulebook.model.findings.advice import CONTINUE
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.parameters.inventory import Inventory, InventoryItem
from rulebook.model.parameters.parameter import POSITIONAL_NAME
from rulebook.model.phrase import Phrase, say
from rulebook.model.settings import Pointer
from rulebook.parameters.lineage.records import Lineage
from rulebook.parameters.lineage.tracking import Lineages
from rulebook.parameters.naming.anchors import fingerprint_pointer, make_anchor
from rulebook.parameters.naming.automatic import (
    NameRegister,
    find_name_problem,
    make_heading_alias,
    propose_names,
)
from rulebook.parameters.naming.continuations import (
    ContinuationResolver,
    ContinuedNames,
    group_continued_names,
    outlasts_period,
    settle_unclear_names,
)
from rulebook.parameters.naming.lock_conflicts import find_locked_figures, make_moved_name, report_moved_name
from rulebook.parameters.naming.pointers import ProseList, resolve_pointer


@dataclass(slots=True)
class NamedLineage:
    """A lineage with its best name, its aliases, and its anchor in the lock."""

    lineage: Lineage  # with no provisions, where the lock names a figure that no document has any more
    name: str
    aliases: tuple[str, ...]
    anchor: Anchor
    is_pointed_at: bool
    is_nameless: bool = False  # `name` continues at another place, and it needs no other


@dataclass(slots=True)
class NamingResult:
    named: list[NamedLineage] = field(default_factory=list)
    lock: Lock = field(default_factory=Lock)
    findings: list[Finding] = field(default_factory=list)
    continued: list[ContinuedNames] = field(
        default_factory=list
    )  # of the names that continue elsewhere, best first


def assign_names(lineages: Lineages, lock: Lock) -> NamingResult:
    """Return every lineage with its names, the new lock, and the findings on names."""
    return _Namer(lineages, lock).naming


class _Namer:
    """Runs the steps of naming in order, and holds the result in `naming`."""

    def __init__(self, lineages: Lineages, lock: Lock) -> None:
        self.lineages, self.naming = lineages, NamingResult()
        self.pointers = lineages.book.settings.names
        self.register = NameRegister()
        self.anchors: dict[str, Anchor] = {}
        self.by_name: dict[str, Lineage] = {}
        self._positions: dict[Inventory, dict[InventoryItem, int]] = {}
        holders, displaced = find_locked_figures(lock, lineages)
        self._continuations = ContinuationResolver(lineages, holders)
        for name, (anchor, lineage) in sorted(holders.items()):
            if not find_name_problem(name) and not self.register.obstacle(name):
                self.register.add(name)
                self.anchors[name], self.by_name[name] = anchor, lineage or Lineage()
        for name, pointer in sorted(self.pointers.items(), key=lambda entry: (entry[1].optional, entry[0])):
            self._apply_pointer(name, pointer)
        self.by_name = {name: self._continuations.unify(each) for name, each in self.by_name.items()}
        self._name_the_rest()
        self._name_by_headings()
        self._periods = self._continuations.find_periods(self.by_name, self.anchors, self.register)
        self._name_what_is_left_behind()
        self._collect_result(lock)
        self._note_moves(lock, [each for each in displaced if each[0] in self.anchors])
        self.naming.findings += self._continuations.findings

    def _warn(self, code: str, name: str, pointer: Pointer, message: Phrase) -> None:
        if not pointer.optional:
            finding = report(
                code, Severity.WARNING, message, self.lineages.book.id, pointer.provision, key=name
            )
            self.naming.findings.append(finding)

    def _apply_pointer(self, name: str, pointer: Pointer) -> None:
        locked, fingerprint = self.anchors.get(name), fingerprint_pointer(pointer)
        obstacle = "" if locked else self.register.obstacle(name)
        if objection := find_name_problem(name, obstacle):
            self._warn(
                "invalid-name", name, pointer, say("The name {} cannot be given: {}.", name, objection)
            )
            return
        lineage, objection = resolve_pointer(pointer, self.lineages)
        held = self.by_name.get(name)
        # Only the user's own edit of a pointer moves a name. A new preset does not.
        is_edited = locked is not None and locked.pointer != fingerprint and not pointer.optional
        if locked and held and held.provisions and not is_edited:
            is_same = lineage is held or (
                isinstance(lineage, ProseList) and lineage.provisions == held.provisions
            )
            if lineage and is_same and isinstance(lineage, ProseList):
                self.by_name[name] = lineage
            elif lineage and pointer.on and not is_same:
                message = say("The pointer for {} now finds another figure than the name is locked to.", name)
                self._warn("pointer-moved", name, pointer, message)
        elif lineage and locked and not locked.pointer and held and held.provisions and lineage is not held:
            self._warn("invalid-name", name, pointer, say("The name {} belongs to another figure.", name))
            return
        elif lineage:
            self.register.add(name)
            self.by_name[name] = lineage
            self.anchors[name] = replace(make_anchor(lineage, self._positions), pointer=fingerprint)
        else:
            place = say("{} on {}", pointer.provision, pointer.on) if pointer.on else pointer.provision
            message = say("The name {} points at {}, but {}.", name, place, objection)
            self._warn("pointer-not-found", name, pointer, message)
        if name in self.anchors and pointer.keys:
            self._name_keys(name, pointer)

    def _name_keys(self, name: str, pointer: Pointer) -> None:
        """Give a table's keys the names that its pointer lists."""
        keys, count = pointer.keys, len(self.anchors[name].keys)
        if len(set(keys)) < len(keys) or any(find_name_problem(f"key.{key}") or "." in key for key in keys):
            message = say("The keys of {} need distinct names that Python allows.", name)
            self._warn("invalid-name", name, pointer, message)
        elif len(keys) >= count:
            self.anchors[name] = replace(self.anchors[name], keys=keys[:count])

    def _name_the_rest(self) -> None:
        """Give automatic names in order of time, so that adding oldest first equals adding all at once."""
        chosen = {name for name, pointer in self.pointers.items() if not pointer.optional}
        own = [(lineage, name) for name, lineage in self.by_name.items()]
        named = {lineage for lineage, name in own if not self.anchors[name].alias}
        # A user's name stands beside the automatic one, also where the lock was lost.
        named -= {lineage for lineage, name in own if name in chosen} - {
            lineage for lineage, name in own if not self.anchors[name].pointer
        }
        trunk = self.lineages.book.trunk_length
        firsts = [
            (lineage.first, lineage)
            for lineage in self.lineages.all
            if lineage.first and lineage not in named
        ]
        firsts.sort(
            key=lambda pair: (
                pair[0].version.number >= trunk,
                not pair[0].version.effective,
                pair[0].version.number,
            )
        )
        # A figure whose unit is read as it once was takes its old name back.
        former = {(its, re.sub(r"_\d+$", "", name)): name for name, its in reversed(self.by_name.items())}
        proposed: dict[object, dict[InventoryItem, tuple[str, int]]] = {}
        for (_, address, (item, inventory)), lineage in firsts:
            if (address, inventory) not in proposed:
                proposed[address, inventory] = propose_names(address, inventory)
            stem, nth = proposed[address, inventory][item]
            name = former.get((lineage, stem)) or self.register.claim(stem, nth)
            if name not in chosen:
                self.by_name[name], self.anchors[name] = lineage, make_anchor(lineage, self._positions)

    def _name_by_headings(self) -> None:
        """Make each heading that a column has had, in each language, an alias of its positional name."""
        positional = {
            lineage: name
            for name, lineage in reversed(self.by_name.items())
            if POSITIONAL_NAME.fullmatch(name)
        }
        book = self.lineages.book
        histories = self.lineages.histories.values()
        states = [(at, s) for history in histories for at, s in history.items() if at < book.trunk_length]
        headed = [
            {
                (lineage, make_heading_alias(positional[lineage], each.item)): each.item.context
                for lineage in filter(positional.__contains__, state.occurrences)
                for each in state.occurrences[lineage]
            }
            for _, state in states
        ]
        held = {(lineage, re.sub(r"_\d+$", "", name)) for name, lineage in self.by_name.items()}
        for lineage, alias in dict.fromkeys(chain.from_iterable(headed)):
            if alias and self.by_name.get(alias) is not lineage and (lineage, alias) not in held:
                name = self.register.claim(alias, 1)
                self.by_name[name] = lineage
                self.anchors[name] = replace(self.anchors[positional[lineage]], pointer="", alias=True)
        moved: dict[str, Finding] = {}
        for (at, _), columns in zip(states, headed, strict=True):
            for finding in self._report_moved_headings(columns, positional, book.states[at].start):
                moved[finding.key] = finding.advising(*moved.get(finding.key, finding).advised)
        continued = {made.name for made in book.settings.continuations}
        self.naming.findings += [finding for name, finding in moved.items() if name not in continued]

    def _report_moved_headings(
        self, columns: dict[tuple[Lineage, str], str], names: dict[Lineage, str], day: date
    ) -> Iterator[Finding]:
        """Warn where a name stays with its column although another column has taken over its heading."""
        headings = {lineage: heading for (lineage, _), heading in columns.items()}
        for (lineage, alias), heading in columns.items():
            holder = self.by_name.get(alias)
            if holder and holder in headings and (holder, alias) not in columns:
                message = say(
                    "{} stays with its column, which is now headed “{}”. The column headed “{}” is {}.",
                    alias,
                    headings[holder],
                    heading,
                    names[lineage],
                )
                advice = say("To let the name follow its heading:"), CONTINUE % (names[lineage], alias, day)
                book = self.lineages.book.id
                yield report(
                    "heading-moved", Severity.WARNING, message, book, advice=advice, key=alias, day=day
                )

    def _name_what_is_left_behind(self) -> None:
        """Give a new name to a figure that is still there after its only name has continued elsewhere."""
        named = {lineage for name, lineage in self.by_name.items() if name not in self._periods}
        for home, following, *_ in self._periods.values():
            lineage = home.lineage
            if lineage.first and lineage not in named and outlasts_period(home, following, self.lineages):
                _, address, (item, inventory) = lineage.first
                name = self.register.claim(*propose_names(address, inventory)[item])
                self.by_name[name] = lineage
                self.anchors[name] = replace(make_anchor(lineage, self._positions), alias=True)
                named.add(lineage)

    def _rank_names(self, lock: Lock) -> list[str]:
        """Return all names, the best first: a user's (the newest first), a preset's, an automatic one."""
        lines = {name: at for at, name in enumerate(self.pointers)}

        def rank(name: str) -> tuple[bool, bool, bool, tuple[bool, int], int, str]:
            pointer, is_alias = self.pointers.get(name), name in self.anchors and self.anchors[name].alias
            age = (name in lock.names, -lines[name]) if pointer and not pointer.optional else (False, 0)
            return pointer is None, bool(pointer and pointer.optional), is_alias, age, len(name), name

        return sorted(self.by_name | self._periods, key=rank)

    def _collect_result(self, lock: Lock) -> None:
        ranked = self._rank_names(lock)
        by_lineage: dict[Lineage, list[str]] = {}
        for name in filter(self.by_name.__contains__, ranked):
            by_lineage.setdefault(self.by_name[name], []).append(name)
        for lineage, names in by_lineage.items():
            self.anchors |= {each: replace(self.anchors[each], alias=each != names[0]) for each in names}
            name, *aliases = [each for each in names if each not in self._periods] or names[:1]
            is_chosen, anchor = name in self.pointers, self.anchors[names[0]]
            self.naming.named.append(
                NamedLineage(lineage, name, tuple(sorted(aliases)), anchor, is_chosen, name in self._periods)
            )
        self.naming.named += [
            NamedLineage(lineage, name, (), anchor, False, True)
            for lineage, (name, anchor) in self._continuations.targets.items()
            if lineage not in by_lineage
        ]
        listed = {names[0] for names in by_lineage.values()}
        self.naming.continued = group_continued_names(
            {n: self._periods[n] for n in ranked if n in self._periods}, listed
        )
        chosen = {
            named.lineage for named in self.naming.named if named.is_pointed_at and not named.is_nameless
        }
        settle_unclear_names(self.naming.continued, chosen, self.lineages)
        self.naming.lock = Lock(names=dict(sorted((self.anchors | self._continuations.anchors).items())))

    def _note_moves(self, lock: Lock, displaced: list[tuple[str, Lineage | None]]) -> None:
        """Record the names that a merge has displaced in the lock, so the warning lasts until accepted."""
        names = {named.lineage: named.name for named in self.naming.named}
        moved = lock.moved | dict(
            make_moved_name(old, names.get(its or Lineage(), "")) for old, its in displaced
        )
        self.naming.lock = lock = replace(self.naming.lock, moved=moved)
        self.naming.findings += [
            report_moved_name(moved[key], lock, self.lineages.book) for key in sorted(moved)
        ]
