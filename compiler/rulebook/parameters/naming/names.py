"""Gives out names. One that is in the lock keeps its figure; then come pointers, and then addresses."""

from dataclasses import dataclass, field

from msgspec.structs import replace

from rulebook.model.finding import Finding, Severity
from rulebook.model.lock import Anchor, Lock
from rulebook.model.settings import Pointer
from rulebook.parameters.identity.threads import Thread
from rulebook.parameters.identity.weaving import Weave
from rulebook.parameters.items import Inventory, Item
from rulebook.parameters.naming.anchors import Anchors, anchor_of, pointer_fingerprint
from rulebook.parameters.naming.automatic import Register, objection_to, proposals
from rulebook.parameters.naming.pointers import ProseList, resolve_pointer


@dataclass(slots=True)
class Named:
    thread: Thread  # with no provisions, where the lock names a figure that no document has any more
    name: str
    aliases: tuple[str, ...]
    anchor: Anchor
    is_pointed_at: bool


@dataclass(slots=True)
class Naming:
    named: list[Named] = field(default_factory=list)
    lock: Lock = field(default_factory=Lock)
    findings: list[Finding] = field(default_factory=list)


def give_names(weave: Weave, lock: Lock) -> Naming:
    return _Namer(weave, lock).naming


class _Namer:
    def __init__(self, weave: Weave, lock: Lock) -> None:
        self.weave, self.naming = weave, Naming()
        self.pointers = weave.book.settings.names
        self.register = Register()
        self.anchors: dict[str, Anchor] = {}
        self.threads: dict[str, Thread] = {}
        self._positions: dict[Inventory, dict[Item, int]] = {}
        finder = Anchors(weave)
        for name, anchor in sorted(lock.names.items()):
            if not objection_to(name) and not self.register.obstacle(name):
                self.register.add(name)
                self.anchors[name], self.threads[name] = anchor, finder.thread(anchor) or Thread()
        for name, pointer in sorted(self.pointers.items(), key=lambda entry: (entry[1].optional, entry[0])):
            self._point(name, pointer)
        self._name_the_rest()
        self._collect()

    def _warn(self, code: str, name: str, pointer: Pointer, message: str, advice: str) -> None:
        if not pointer.optional:
            finding = Finding(
                code,
                Severity.WARNING,
                message,
                self.weave.book.id,
                pointer.provision,
                advice=advice,
                key=name,
            )
            self.naming.findings.append(finding)

    def _point(self, name: str, pointer: Pointer) -> None:
        locked, fingerprint = self.anchors.get(name), pointer_fingerprint(pointer)
        obstacle = "" if locked else self.register.obstacle(name)
        if objection := objection_to(name) or (obstacle and f"it would hide {obstacle}, or be hidden by it"):
            self._warn(
                "invalid-name",
                name,
                pointer,
                f"The name {name} cannot be given: {objection}.",
                "Choose another in book.toml.",
            )
            return
        thread, objection = resolve_pointer(pointer, self.weave)
        held = self.threads.get(name)
        # Only the user's own edit of a pointer moves a name. A new preset does not.
        is_edited = locked is not None and locked.pointer != fingerprint and not pointer.optional
        if locked and held and held.provisions and not is_edited:
            is_same = thread is held or (
                isinstance(thread, ProseList) and thread.provisions == held.provisions
            )
            if thread and is_same and isinstance(thread, ProseList):
                self.threads[name] = thread
            elif thread and pointer.on and not is_same:
                message = f"The pointer for {name} now finds another figure than the name is locked to."
                self._warn(
                    "pointer-moved",
                    name,
                    pointer,
                    message,
                    "The name keeps its figure. To move it, change the pointer.",
                )
        elif thread and locked and not locked.pointer and held and held.provisions and thread is not held:
            self._warn(
                "invalid-name",
                name,
                pointer,
                f"The name {name} belongs to another figure.",
                "Choose another in book.toml.",
            )
            return
        elif thread:
            self.register.add(name)
            self.threads[name] = thread
            self.anchors[name] = replace(anchor_of(thread, self._positions), pointer=fingerprint)
        else:
            day = f" on {pointer.on.isoformat()}" if pointer.on else ""
            message = f"The name {name} points at {pointer.provision}{day}, but {objection}."
            self._warn("pointer-not-found", name, pointer, message, "Correct the pointer in book.toml.")
        if name in self.anchors and pointer.keys:
            keys = self.anchors[name].keys
            if any(objection_to(f"key.{key}") or "." in key for key in pointer.keys) or len(
                set(pointer.keys)
            ) < len(pointer.keys):
                self._warn(
                    "invalid-name",
                    name,
                    pointer,
                    f"The keys of {name} need distinct names that Python allows.",
                    "Choose others in book.toml.",
                )
            elif len(pointer.keys) >= len(keys):
                self.anchors[name] = replace(self.anchors[name], keys=pointer.keys[: len(keys)])

    def _name_the_rest(self) -> None:
        """In order of time, so that adding documents oldest first gives the same names as all at once."""
        named, trunk = set(self.threads.values()), self.weave.book.trunk_length
        debuts = [
            (thread.debut, thread) for thread in self.weave.threads if thread.debut and thread not in named
        ]
        debuts.sort(
            key=lambda pair: (
                pair[0].version.number >= trunk,
                not pair[0].version.effective,
                pair[0].version.number,
            )
        )
        proposed: dict[object, dict[Item, tuple[str, int]]] = {}
        for (_, address, (item, inventory)), thread in debuts:
            if (address, inventory) not in proposed:
                proposed[address, inventory] = proposals(address, inventory)
            name = self.register.claim(*proposed[address, inventory][item])
            self.threads[name], self.anchors[name] = thread, anchor_of(thread, self._positions)

    def _collect(self) -> None:
        def rank(name: str) -> tuple[bool, bool, bool, int, str]:
            pointer, anchor = self.pointers.get(name), self.anchors[name]
            return pointer is None, bool(pointer and pointer.optional), anchor.alias, len(name), name

        by_thread: dict[Thread, list[str]] = {}
        for name in sorted(self.threads, key=rank):
            by_thread.setdefault(self.threads[name], []).append(name)
        for thread, (name, *aliases) in by_thread.items():
            self.anchors |= {
                each: replace(self.anchors[each], alias=each != name) for each in (name, *aliases)
            }
            self.naming.named.append(
                Named(thread, name, tuple(sorted(aliases)), self.anchors[name], name in self.pointers)
            )
        self.naming.lock = Lock(names=dict(sorted(self.anchors.items())))
