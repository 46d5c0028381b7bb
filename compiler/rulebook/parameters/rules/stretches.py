"""Follows a rule's provisions through the versions, and tells which of their wordings it fits."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rulebook.model.address import Address, format_address
from rulebook.model.book import Book, Version
from rulebook.model.status import Status
from rulebook.model.tree import Placed, find, find_id
from rulebook.parameters.rules.declarations import Declaration
from rulebook.parameters.rules.wordings import Nodes, Outlines, nodes_of


@dataclass
class Stretch:
    """Versions, one after another, in which the rule's provisions have one wording."""

    first: Version
    earlier: str  # the origin of the wording before it
    marks: dict[str, None] = field(default_factory=dict)  # fingerprints of its text, in order
    origin: str = ""  # and of the amendment that brought it
    fits: bool = False


class State(NamedTuple):
    """The rule's provisions in one version."""

    addresses: tuple[str, ...]
    nodes: Nodes
    status: Status
    is_whole: bool
    stretch: Stretch


def follow_provisions(
    rule: Declaration, ids: list[str | None], book: Book, outlines: Outlines
) -> list[State]:
    states: list[State] = []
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
        states.append(State(tuple(map(format_address, addresses)), nodes, status, is_whole, stretch))
    return states


def _stretch(parent: State | None, nodes: Nodes, version: Version, outlines: Outlines) -> Stretch:
    if parent is None:
        return Stretch(version, "")
    if outlines.are_alike(parent.nodes, nodes):
        return parent.stretch
    return Stretch(version, parent.stretch.origin or parent.stretch.earlier)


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


def accept_wordings(stretches: Sequence[Stretch], declared: set[str], book: Book) -> None:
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
