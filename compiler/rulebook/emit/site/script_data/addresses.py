"""Traces what `show` says of each address that a book ever had, by period, so it grows with the changes."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from enum import StrEnum
from operator import itemgetter
from typing import NamedTuple, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from rulebook.compare.text.lines import has_text, lay_out_provision
from rulebook.emit.site.base.periods import append_if_changed, keep_changes
from rulebook.model.address import Address, Step, format_address
from rulebook.model.books.book import ConsolidatedBook, Lifespan
from rulebook.model.findings.caveat import NOT_IN_FORCE, NOT_SHOWN
from rulebook.model.provisions.address_resolution import is_placeholder, status_of_missing_child
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.sharing import find_unshared
from rulebook.model.provisions.tree import PlacedProvision, walk
from rulebook.model.status import Language, Status

_T = TypeVar("_T")
_Slot = tuple[Address, int]  # an address can come again in a second list


class AddressState(StrEnum):
    IN_FORCE = "in-force"
    REPEALED = "repealed"
    NOT_YET = "not-yet"
    ABSENT = "absent"  # what had the address has another now, or never took effect
    UNKNOWN = "unknown"


class AddressPeriod(Struct, frozen=True, array_like=True, omit_defaults=True):
    """What holds at an address until the next period starts. Before the first, the address is unknown."""

    start: date
    id: str = ""  # of the provision that stands there, and of the section that holds it
    section: str = ""
    standing: AddressState = AddressState.IN_FORCE
    stale: tuple[Language, ...] = ()
    has_gaps: bool = False  # a child that it lacks is unknown, and not absent
    since: date | None = None  # the day of its repeal, where that is known
    moved_to: str = ""  # where the provision stands that has this address on the nearest other day


class _Holder(NamedTuple):
    id: str
    nearest: date  # the start of the nearest version in which it has the address


def trace_addresses(book: ConsolidatedBook) -> list[tuple[str, list[AddressPeriod]]]:
    """Return each address with its periods.

    An address that comes again in a second list is listed again, after the one that `show` gives.
    """
    tracer = _AddressTracer(book)
    slots = sorted(tracer.held, key=itemgetter(1))
    return [(format_address(slot[0]), tracer.periods(slot)) for slot in slots]


def trace_absences(book: ConsolidatedBook) -> list[tuple[str, list[tuple[date, bool]]]]:
    """Return, by provision id, the days from which it is known not to exist, or no longer known so."""
    absences = []
    for key in sorted(book.lifespans):
        days = sorted({date.min, *_list_turning_days(book, key)})
        answers = ((day, book.status_if_missing(key, day) is Status.ABSENT) for day in days)
        absences.append((key, keep_changes(answers)))
    return absences


def _list_turning_days(book: ConsolidatedBook, provision_id: str) -> Iterator[date]:
    span = book.lifespans.get(provision_id, Lifespan())
    yield from filter(None, (span.inserted, span.repealed, *(gap.start for gap in book.edition_gaps)))


def _value_on(entries: list[tuple[date, _T]], day: date) -> _T | None:
    index = bisect_right(entries, day, key=itemgetter(0))
    return entries[index - 1][1] if index else None


class _AddressTracer:
    def __init__(self, book: ConsolidatedBook) -> None:
        self._book = book
        self.held: dict[_Slot, list[tuple[date, AddressPeriod | None]]] = defaultdict(list)
        self._places: dict[str, list[tuple[date, Address | None]]] = defaultdict(list)
        self._called_off: dict[Address, _Holder] = {}
        self._slots: dict[Step, dict[_Slot, AddressPeriod]] = {}
        before: tuple[Provision, ...] = ()
        for version in book.versions:
            self._advance(before, version.root, version.start)
            before = version.root.children
        for version in book.states[book.trunk_length :]:
            for _, new in book.edits_of(version):
                if new and (new.address, 0) not in self.held:
                    self._called_off[new.address] = _Holder(new.provision.id, version.start)
                    self.held[new.address, 0] = []

    def _advance(self, before: tuple[Provision, ...], root: Provision, day: date) -> None:
        has_gaps = status_of_missing_child(root) is not Status.ABSENT
        append_if_changed(self.held[(), 0], day, AddressPeriod(date.min, has_gaps=has_gaps))
        tops: dict[Step, list[Provision]] = {
            top.step: [] for side in find_unshared(before, root.children) for top in side
        }
        labels = {step.label for step in tops}
        for top in root.children:
            if top.label in labels and top.step in tops:
                tops[top.step].append(top)
        places: dict[str, Address | None] = {}
        for step, own in tops.items():
            old, new = self._slots.get(step, {}), dict(_read_slots(own, self._book.binding))
            for period in old.values():
                places.setdefault(period.id, None)
            places.update((period.id, slot[0]) for slot, period in new.items())
            for slot in old | new:
                append_if_changed(self.held[slot], day, new.get(slot))
            self._slots[step] = new
        for key, address in places.items():
            append_if_changed(self._places[key], day, address)

    def periods(self, slot: _Slot) -> list[AddressPeriod]:
        entries = [(date.min, None), *self.held[slot]]
        periods = [AddressPeriod(date.min, standing=AddressState.UNKNOWN)]
        for index, (start, held) in enumerate(entries):
            if held:
                found = [replace(held, start=start)]
            elif slot[1] or not slot[0]:
                found = [AddressPeriod(start, standing=AddressState.UNKNOWN)]
            else:
                found = list(self._judge_vacancy(slot[0], entries, index))
            for period in found:
                dated = self._add_repeal_day(period, periods[-1])
                if replace(dated, start=periods[-1].start) != periods[-1]:
                    periods.append(dated)
        return periods[1:]

    def _add_repeal_day(self, period: AddressPeriod, before: AddressPeriod) -> AddressPeriod:
        if period.standing is not AddressState.REPEALED:
            return period
        if before.standing is AddressState.IN_FORCE:
            return replace(period, since=period.start)
        repealed = self._book.lifespans.get(period.id or before.id, Lifespan()).repealed
        return replace(period, since=before.since or (repealed if repealed == period.start else None))

    def _judge_vacancy(
        self, address: Address, entries: list[tuple[date, AddressPeriod | None]], index: int
    ) -> Iterator[AddressPeriod]:
        """Yield the periods of an address that holds nothing from one entry to the next.

        It is judged anew on each day on which the answer can change.
        """
        book, start = self._book, entries[index][0]
        end, after = entries[index + 1] if index + 1 < len(entries) else (date.max, None)
        before = entries[index - 1][1] if index else None
        eve = book.on(start - timedelta(days=1)) if before else None
        holders = [_Holder(before.id, eve.start)] if before and eve else []
        holders += [_Holder(after.id, end)] if after else []
        holders = holders or [self._called_off[address]]
        above = [self.held[address[:depth], 0] for depth in reversed(range(len(address)))]
        days = {start, *(day for own in above for day, _ in own)}
        for holder in holders:
            days.update(_list_turning_days(book, holder.id), (day for day, _ in self._places[holder.id]))
        if holders[1:]:
            days.add(holders[0].nearest + (end - holders[0].nearest) // 2 + timedelta(days=1))
        is_coming = after and after.standing is not AddressState.REPEALED
        gone = AddressState.REPEALED if before else AddressState.NOT_YET if is_coming else AddressState.ABSENT
        for day in sorted(day for day in days if start <= day < end):
            parent = next(filter(None, (_value_on(own, day) for own in above)), None)
            status = (NOT_SHOWN if parent is None or parent.has_gaps else NOT_IN_FORCE).status
            nearest = min(holders, key=lambda holder: abs(holder.nearest - day))
            if not _value_on(self._places[nearest.id], day):
                status = book.status_of_address(status, nearest.id, day)
            moved = _value_on(self._places[holders[0].id], day) or _value_on(self._places[nearest.id], day)
            is_renumbered = _value_on(self._places[holders[0].id], day) is not None
            standing = AddressState.ABSENT if is_renumbered else gone
            yield AddressPeriod(
                day,
                standing=standing if status is Status.ABSENT else AddressState.UNKNOWN,
                moved_to=format_address(moved) if moved else "",
            )


def _read_slots(tops: list[Provision], binding: Language) -> Iterator[tuple[_Slot, AddressPeriod]]:
    seen: Counter[Address] = Counter()
    for top in tops:
        for address, provision in walk(top, (top.step,)):
            stale = tuple(sorted(key for key, wording in provision.wordings.items() if wording.stale))
            has_gaps = status_of_missing_child(provision) is not Status.ABSENT
            standing = _state_of(PlacedProvision(address, provision), binding)
            period = AddressPeriod(date.min, provision.id, top.id, standing, stale, has_gaps)
            yield (address, seen[address]), period
            seen[address] += 1


def _state_of(placed: PlacedProvision, binding: Language) -> AddressState:
    if is_placeholder(placed.provision):
        return AddressState.REPEALED
    return (
        AddressState.IN_FORCE
        if has_text(lay_out_provision(placed, binding, mixed=True))
        else AddressState.UNKNOWN
    )
