"""Traces what `log` says of each provision: the kinds of change in each version, and facts of its day."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta

from msgspec import Struct

from rulebook.compare.text_diff.provisions import ProvisionComparison, is_known_wording
from rulebook.compare.values.parameters import diff_parameters
from rulebook.model.address import Kind, format_address
from rulebook.model.answers.queries import Change
from rulebook.model.books.book import Amendment, ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.sharing import find_unshared
from rulebook.model.provisions.tree import PlacedProvision, subordinates, walk

# Beside the kinds of `diff`: only figures change, and the two reasons why wording is not compared.
_FIGURES, _UNCOMPARED, _HIDDEN = "figures-change", "uncompared", "hidden"
_AMENDING = (Change.ADDED, Change.REMOVED, Change.CHANGED, Change.RENUMBERED)
_BY_WEIGHT = (*_AMENDING, _FIGURES, Change.SHOWN, _HIDDEN, _UNCOMPARED)
_DAY = timedelta(days=1)
_Holders = dict[str, set[str]]  # by id, the ids of the provisions above it
_Pairs = list[tuple[PlacedProvision | None, PlacedProvision | None]]


class LogDay(Struct, omit_defaults=True, rename="camel"):
    """What one day changes, or was once to change. A provision has one kind for all changes within it."""

    day: date
    kinds: dict[str, list[str]]  # the ids for each
    was: dict[str, str] = {}  # old addresses
    temporary: dict[str, date] = {}  # the last day of the change
    reverted: list[str] = []
    # Where the day was called off: whose it was, and when it was withdrawn or which days it has now.
    amendment: str = ""
    withdrawn: date | None = None
    moved_to: tuple[date, ...] = ()


def trace_log(compiled: CompiledBook, amendments: dict[int, list[Amendment]]) -> list[LogDay]:
    """Return the days on which provisions change. `amendments` are those of each version."""
    book = compiled.book
    covering = _find_divisions(book)
    by_day = {version.start: _compare_with_parent(compiled, version, covering) for version in book.versions}
    for version in book.versions:
        for amendment in amendments[version.number]:
            for last in amendment.last_days if version.start in amendment.effective else ():
                if version.start <= last < date.max and (end := by_day.get(last + _DAY)):
                    _mark_temporary(by_day[version.start], end)
    events = [*by_day.values(), *_trace_called_off(compiled, covering)]
    return sorted((each for each in events if each.kinds), key=lambda each: each.day)


def _find_divisions(book: ConsolidatedBook) -> _Holders:
    """Return the divisions and decimal units above each section, by the last version that has them."""
    covering: _Holders = defaultdict(set)
    seen: set[str] = set()
    later: tuple[Provision, ...] = ()
    for version in reversed(book.versions):
        tops, later = find_unshared(later, version.root.children)[1], version.root.children
        annexed = (child for top in tops if top.kind is Kind.APPENDIX for child in top.children)
        for provision in [each for each in (*tops, *annexed) if each.id not in seen]:
            seen.add(provision.id)
            for below in subordinates(version.root, provision):
                covering[below.id].add(provision.id)
    return covering


def _mark_temporary(start: LogDay, end: LogDay) -> None:
    brought, ended = ({key for ids in each.kinds.values() for key in ids} for each in (start, end))
    for key in sorted(brought & ended):
        start.temporary.setdefault(key, end.day - _DAY)
    end.reverted = sorted({*end.reverted, *(brought & ended)})


def _trace_called_off(compiled: CompiledBook, covering: _Holders) -> Iterator[LogDay]:
    for amendment in compiled.book.amendments:
        for version in _find_called_off_versions(compiled.book, amendment):
            event = _compare_with_parent(compiled, version, covering)
            event.amendment, event.withdrawn = amendment.id, amendment.withdrawn
            event.moved_to = () if amendment.withdrawn else amendment.effective
            yield event


def _find_called_off_versions(book: ConsolidatedBook, amendment: Amendment) -> list[Version]:
    """Return the versions in which the amendment was once to take effect, and does not."""
    beliefs = [(belief.until, belief.effective) for belief in amendment.earlier]
    beliefs += [(amendment.withdrawn, amendment.effective)] if amendment.withdrawn else []
    found = {}
    for until, days in beliefs:
        for version in book.timeline(until - _DAY):
            if version.start in days and amendment.has_copy_among(version.documents):
                now = book.on(version.start)
                if not (now and now.start == version.start and amendment.has_copy_among(now.documents)):
                    found[version.start] = version
    return list(found.values())


def _compare_with_parent(compiled: CompiledBook, version: Version, covering: _Holders) -> LogDay:
    book = compiled.book
    parent = book.parent_of(version)
    # In the first version all figures are new, and they can be many.
    figures = diff_parameters(compiled, parent, version) if parent else ()
    with_new_figures = {change.provision_id for change in figures if change.change is not Change.SHOWN}
    comparison = ProvisionComparison(book, parent, version, None, with_new_figures)
    pairs = list(book.edits_of(version))
    own: dict[str, set[str]] = defaultdict(set)
    was = {
        new.provision.id: format_address(old.address)
        for old, new in pairs
        if old and new and old.address != new.address
    }
    for change in comparison.changes:
        own[change.id].add(change.change)
        if change.change is Change.RENUMBERED and change.edits:
            own[change.id].add(Change.CHANGED)
        if change.was:
            was[change.id] = change.was
    uncompared = {address for each in comparison.uncompared for address in each.provisions}
    for key, kind in _classify_uncompared(pairs, uncompared):
        own.setdefault(key, {kind})
    for key in with_new_figures:
        if own[key] <= {Change.SHOWN, _UNCOMPARED}:
            own[key].add(_FIGURES)
    kinds: dict[str, list[str]] = defaultdict(list)
    for key, found in sorted(_propagate_upwards(own, _find_parents(pairs, version, own), covering).items()):
        for kind in sorted(found):
            kinds[str(kind)].append(key)
    for key in sorted(was.keys() - set(kinds.get(Change.RENUMBERED, ()))):
        kinds[str(Change.RENUMBERED)].append(key)
    return LogDay(version.start, dict(kinds), was)


def _classify_uncompared(pairs: _Pairs, addresses: set[str]) -> Iterator[tuple[str, str]]:
    for old, new in pairs if addresses else ():
        if (placed := new or old) and format_address(placed.address) in addresses:
            wordings = new.provision.wordings.values() if new else ()
            yield placed.provision.id, _UNCOMPARED if any(map(is_known_wording, wordings)) else _HIDDEN


def _find_parents(pairs: _Pairs, version: Version, own: dict[str, set[str]]) -> _Holders:
    """Return the ids of each provision's parents, before or after the change."""
    placed = [side for pair in pairs for side in pair if side]
    if own.keys() - {side.provision.id for side in placed}:  # figures can change where no text does
        placed += walk(version.root)
    holders: _Holders = defaultdict(set)
    for _, provision in placed:
        for child in provision.children if provision.kind is not Kind.BOOK else ():
            holders[child.id].add(provision.id)
    return holders


def _propagate_upwards(
    own: dict[str, set[str]], holders: _Holders, covering: _Holders
) -> dict[str, set[str]]:
    """Return the kinds of change, also for the provisions above each change.

    A change within a provision changes it, unless it comes or goes as a whole.
    """
    within: dict[str, set[str]] = defaultdict(set)
    for key, kinds in own.items():
        waiting, seen = [key], {key}
        while waiting:
            fresh = holders[waiting.pop()] - seen
            seen |= fresh
            waiting += fresh
        seen |= {above for each in seen for above in covering.get(each, ())}
        for holder in seen - {key}:
            within[holder] |= {Change.CHANGED if kind in _AMENDING else kind for kind in kinds}
    found = {}
    for key in own.keys() | within.keys():
        kinds = own.get(key, set()) | within[key]
        gravest = next(kind for kind in _BY_WEIGHT if kind in kinds)
        found[key] = {gravest} | (kinds & {Change.RENUMBERED})
    return found
