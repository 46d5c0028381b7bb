"""Holds one version of a rule against each version of its book."""

from __future__ import annotations

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple, TypeVar

from msgspec.structs import replace

from rulebook.model.address import Address, format_address
from rulebook.model.advice import BUILD
from rulebook.model.book import Book, Version
from rulebook.model.caveat import NOT_SHOWN
from rulebook.model.finding import Finding, Severity, Source
from rulebook.model.parameter import Fit, RuleBinding
from rulebook.model.places import as_spelled
from rulebook.model.status import Status
from rulebook.model.text import passages_of
from rulebook.model.tree import Placed, find, find_id
from rulebook.parameters.rules.declarations import Declaration
from rulebook.parameters.rules.wordings import Nodes, Outlines, nodes_of

_Entry = TypeVar("_Entry")


@dataclass
class _Stretch:
    """Versions, one after another, in which the rule's provisions have one wording."""

    first: Version
    earlier: str  # the origin of the wording before it
    marks: dict[str, None] = field(default_factory=dict)  # fingerprints of its text, in order
    origin: str = ""  # and of the amendment that brought it
    fits: bool = False


class _State(NamedTuple):
    """The rule's provisions in one version."""

    addresses: tuple[str, ...]
    nodes: Nodes
    status: Status
    is_whole: bool
    stretch: _Stretch


def bind(rule: Declaration, book: Book, outlines: Outlines) -> tuple[RuleBinding, list[Finding]]:
    roots = [version.root for version in reversed(book.states)]
    rule = replace(rule, provisions=tuple(as_spelled(address, roots) for address in rule.provisions))
    anchors = list(_anchors(rule, book))
    ids = [_identify(address, rule, book, anchors) for address in rule.provisions]
    states = _states(rule, ids, book, outlines)
    for version in anchors:
        state = states[version.number]
        state.stretch.fits |= state.status.has_value and _is_meant(rule, version, state.nodes, book)
    stretches = list({id(state.stretch): state.stretch for state in states}.values())
    reviews = (w for review in book.settings.reviews if review.rule == rule.name for w in review.wordings)
    _accept(stretches, {mark for text in (*rule.wordings, *reviews) for mark in text.split()}, book)

    first_fit = next((v.start for v in book.versions if states[v.number].stretch.fits), None)
    fits = [_fit(state, version, first_fit) for state, version in zip(states, book.states, strict=True)]
    pending = _pending(rule, book, states, fits, first_fit)
    findings = [_needs_review(rule, book, state, first_fit) for state in pending]
    if not rule.wordings and first_fit is None and not findings:
        findings.append(_unbound(rule, book))
    reasons = [
        fit.reason if fit.needs_review and version.start < (rule.until or date.max) else ""
        for fit, version in zip(fits, book.states, strict=True)
    ]
    binding = RuleBinding(
        rule.name,
        rule.function,
        tuple(map(format_address, rule.provisions)),
        rule.since,
        needs_review=_where_changed(reasons, book),
        fingerprints=_where_changed([_fingerprint(state.stretch) for state in states], book),
        fits=_where_changed(fits, book),
        pending=tuple(_fingerprint(state.stretch) for state in pending),
    )
    return binding, findings


def _anchors(rule: Declaration, book: Book) -> Iterator[Version]:
    """The versions that the rule's dates mean: as first known, so that a retroactive change is a change."""
    for day in rule.written_for:
        effective = sorted((v for v in book.states if v.effective == day), key=lambda v: v.known or date.min)
        for version in (*effective, book.on(day, known_on=day), book.on(day)):
            if version and all(find(version.root, address) for address in rule.provisions):
                yield version
                break


def _is_meant(rule: Declaration, version: Version, nodes: Nodes, book: Book) -> bool:
    """A rule with fingerprints comes from elsewhere. Its date means an ordinance that may be missing."""
    if not rule.wordings:
        return True
    amendments = (a for a in book.amendments if version.effective in set(a.effective) & set(rule.written_for))
    documents = {copy.document for amendment in amendments for copy in amendment.copies}
    return any(w.document in documents for node in nodes for w in node.provision.wordings.values())


def _identify(address: Address, rule: Declaration, book: Book, anchors: Sequence[Version]) -> str | None:
    """The provision's id, by which it is followed through renumbering."""
    nearest = sorted(book.versions, key=lambda version: abs(version.start - rule.written_for[0]))
    found = (find(version.root, address) for version in (*anchors, *nearest))
    return next((provision.id for provision in found if provision), None)


def _states(rule: Declaration, ids: list[str | None], book: Book, outlines: Outlines) -> list[_State]:
    states: list[_State] = []
    addresses = list(rule.provisions)
    for version in book.states:
        provisions, statuses = [], []
        for index, provision_id in enumerate(ids):
            if placed := provision_id and _locate(version, provision_id, addresses[index]):
                addresses[index] = placed.address
                provisions.append(placed.provision)
                statuses.append(_status(nodes_of(version.root, [placed.provision]), outlines))
            else:
                statuses.append(book.status_if_missing(provision_id or "", version.start))
        nodes = nodes_of(version.root, provisions)
        status = _joint_status(statuses)
        parent = None if version.parent is None else states[version.parent]
        stretch = _stretch(parent, nodes, version, outlines)
        if status.has_value:
            stretch.marks |= dict.fromkeys(outlines.text_marks(nodes))
            if version.effective and not stretch.origin:
                stretch.origin = outlines.origin_mark(version, stretch.earlier)
        is_whole = all(outlines.status(node) is not Status.UNKNOWN for node in nodes)
        states.append(_State(tuple(map(format_address, addresses)), nodes, status, is_whole, stretch))
    return states


def _stretch(parent: _State | None, nodes: Nodes, version: Version, outlines: Outlines) -> _Stretch:
    if parent is None:
        return _Stretch(version, "")
    if outlines.are_alike(parent.nodes, nodes):
        return parent.stretch
    return _Stretch(version, parent.stretch.origin or parent.stretch.earlier)


def _locate(version: Version, provision_id: str, last_address: Address) -> Placed | None:
    provision = find(version.root, last_address)
    if provision and provision.id == provision_id:
        return Placed(last_address, provision)
    return find_id(version.root, provision_id)


def _status(nodes: Nodes, outlines: Outlines) -> Status:
    statuses = [outlines.status(node) for node in nodes]
    has_text = any(status.has_value for status in statuses)
    unresolved = (status for status in statuses if status is Status.UNRESOLVED)
    return next(unresolved, Status.STATED if has_text else statuses[0])


def _joint_status(statuses: Sequence[Status]) -> Status:
    """Where only some of a rule's provisions are repealed, that is a change of wording."""
    if all(status is Status.ABSENT for status in statuses):
        return statuses[0]
    return next(
        (status for status in (Status.UNKNOWN, Status.UNRESOLVED) if status in statuses), Status.STATED
    )


def _accept(stretches: Sequence[_Stretch], declared: set[str], book: Book) -> None:
    """Marks the stretches that have a declared fingerprint, or the wording of one that fits.

    A translation that stayed the same does not vouch for a binding text that changed.
    """
    binding_marks: dict[str, set[str]] = {mark: set() for mark in declared}
    for stretch in (*sorted(stretches, key=lambda stretch: not stretch.fits), *stretches):
        own = {mark for mark in stretch.marks if mark.startswith(f"{book.binding}:")}
        vouchers = (binding_marks[mark] for mark in stretch.marks if mark in binding_marks)
        stretch.fits |= stretch.origin in declared or any(not (v and own) or v & own for v in vouchers)
        if stretch.fits:
            for mark in stretch.marks:
                binding_marks.setdefault(mark, set()).update(own)
            binding_marks |= {mark: set() for mark in own}


def _fit(state: _State, version: Version, first_fit: date | None) -> Fit:
    cited = ", ".join(state.addresses)
    is_later = first_fit is not None and version.start > first_fit
    if state.status is Status.ABSENT:
        return Fit(state.addresses, state.status, reason=f"{cited} is repealed or not yet inserted")
    if state.status is Status.UNRESOLVED:
        return Fit(state.addresses, state.status, reason=f"the wording of {cited} is unresolved")
    if state.status.has_value and state.stretch.fits:
        return Fit(state.addresses)
    if state.status is Status.UNKNOWN or not (state.is_whole or is_later):
        return Fit(state.addresses, NOT_SHOWN.status, reason=f"no document shows all of {cited}")
    since = state.stretch.first.start
    if first_fit is not None and since > first_fit:
        reason = f"{cited} has a new wording from {since}"
    else:
        reason = f"{cited} has another wording than the one that the rule was written for"
    return Fit(state.addresses, needs_review=True, reason=reason)


def _pending(
    rule: Declaration, book: Book, states: list[_State], fits: list[Fit], first_fit: date | None
) -> list[_State]:
    """The wordings to ask about. Those that were gone before the rule's own came are history."""
    start, end = rule.since or first_fit or date.min, rule.until or date.max
    followers = (*(version.start for version in book.versions[1:]), date.max)
    pending: dict[int, _State] = {}
    for version, next_start in zip(book.versions, followers, strict=False):
        if fits[version.number].needs_review and next_start > start and version.start < end:
            pending.setdefault(id(states[version.number].stretch), states[version.number])
    # A rule that never fitted here is asked about once, for the wording of today.
    return list(pending.values())[-1 if first_fit is None else 0 :]


def _needs_review(rule: Declaration, book: Book, state: _State, first_fit: date | None) -> Finding:
    first = state.stretch.first
    reason = _fit(state, first, first_fit).reason
    # A preset's rule is only an offer to a workspace that has none of the wordings that it knows.
    is_offer = first_fit is None and bool(rule.wordings)
    return Finding(
        "rule-needs-review",
        Severity.NOTE if is_offer else Severity.WARNING,
        f"the rule {rule.name} raises NeedsReview from {max(first.start, rule.since or date.min)}: {reason}",
        book.id,
        state.addresses[0],
        _place(state, book) or rule.source,
        f'If it still fits:\nrulebook review {shlex.join((book.id, rule.name))} --reason "..."\n'
        f"If not, add a version with `since` to rules.py, and then:\n{BUILD}",
        key=f"{rule.function} {first.start}",
    )


def _place(state: _State, book: Book) -> Source | None:
    """The first text that the wording's amendment gave. A preset's `rules.py` is no file of the user's."""
    wordings = (wording for node in state.nodes for wording in node.provision.wordings.values())
    given = (w for w in wordings if w.document in state.stretch.first.documents)
    passage = next((p for wording in given for p in passages_of(wording.parts) if p.traces), None)
    return book.source(passage, 0, len(passage.text), state.addresses[0]) if passage else None


def _unbound(rule: Declaration, book: Book) -> Finding:
    cited = ", ".join(map(format_address, rule.provisions))
    return Finding(
        "rule-unbound",
        Severity.WARNING,
        f"the rule {rule.name} never answers: no document shows {cited} as of {rule.written_for[0]}",
        book.id,
        format_address(rule.provisions[0]),
        rule.source,
        key=rule.function,
    )


def _fingerprint(stretch: _Stretch) -> str:
    return " ".join((*stretch.marks, stretch.origin)).strip()


def _where_changed(entries: Sequence[_Entry], book: Book) -> dict[int, _Entry]:
    return {
        version.number: entries[version.number]
        for version in book.states
        if version.parent is None or entries[version.number] != entries[version.parent]
    }
