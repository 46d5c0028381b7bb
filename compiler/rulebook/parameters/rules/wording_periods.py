"""Follows a rule's provisions through the versions, and tells which of their wordings it fits."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rulebook.model.address import Address, format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.provisions.tree import PlacedProvision, find, find_id
from rulebook.model.status import Status
from rulebook.parameters.rules.declarations import RuleDeclaration
from rulebook.parameters.rules.masked_wordings import MaskedWordings, NestedProvisions, flatten_provisions


@dataclass
class WordingPeriod:
    """Versions, one after another, in which the rule's provisions have one wording."""

    first: Version
    earlier: str  # the origin of the wording before it
    fingerprints: dict[str, None] = field(default_factory=dict)  # of its text, in order
    origin: str = ""  # the fingerprint of the amendment that brought it
    fits: bool = False


class CitedProvisions(NamedTuple):
    """The rule's provisions in one version."""

    addresses: tuple[str, ...]
    nodes: NestedProvisions
    status: Status
    is_whole: bool
    period: WordingPeriod


def follow_provisions(
    rule: RuleDeclaration, ids: list[str | None], book: ConsolidatedBook, masked: MaskedWordings
) -> list[CitedProvisions]:
    """Return the rule's provisions in each version, by `Version.number`."""
    states: list[CitedProvisions] = []
    addresses = list(rule.provisions)
    for version in book.states:
        provisions, statuses = [], []
        for index, provision_id in enumerate(ids):
            if placed := provision_id and _locate_provision(version, provision_id, addresses[index]):
                addresses[index] = placed.address
                provisions.append(placed.provision)
                statuses.append(
                    _status_of_nodes(flatten_provisions(version.root, [placed.provision]), masked)
                )
            else:
                statuses.append(book.status_if_missing(provision_id or "", version.start))
        nodes = flatten_provisions(version.root, provisions)
        status = _combine_statuses(statuses)
        parent = None if version.parent is None else states[version.parent]
        period = _find_period(parent, nodes, version, masked)
        if status.has_value:
            period.fingerprints |= dict.fromkeys(masked.fingerprint_texts(nodes))
            if version.effective and not period.origin:
                period.origin = masked.fingerprint_amendments(version, period.earlier)
        is_whole = all(masked.status(node) is not Status.UNKNOWN for node in nodes)
        states.append(CitedProvisions(tuple(map(format_address, addresses)), nodes, status, is_whole, period))
    return states


def _find_period(
    parent: CitedProvisions | None, nodes: NestedProvisions, version: Version, masked: MaskedWordings
) -> WordingPeriod:
    if parent is None:
        return WordingPeriod(version, "")
    if masked.are_alike(parent.nodes, nodes):
        return parent.period
    return WordingPeriod(version, parent.period.origin or parent.period.earlier)


def _locate_provision(version: Version, provision_id: str, last_address: Address) -> PlacedProvision | None:
    provision = find(version.root, last_address)
    if provision and provision.id == provision_id:
        return PlacedProvision(last_address, provision)
    return find_id(version.root, provision_id)


def _status_of_nodes(nodes: NestedProvisions, masked: MaskedWordings) -> Status:
    statuses = [masked.status(node) for node in nodes]
    has_text = any(status.has_value for status in statuses)
    unresolved = (status for status in statuses if status is Status.UNRESOLVED)
    return next(unresolved, Status.STATED if has_text else statuses[0])


def _combine_statuses(statuses: Sequence[Status]) -> Status:
    """Return the status of all provisions. If only some are repealed, that is a change of wording."""
    if all(status is Status.ABSENT for status in statuses):
        return statuses[0]
    return next(
        (status for status in (Status.UNKNOWN, Status.UNRESOLVED) if status in statuses), Status.STATED
    )


def accept_wordings(periods: Sequence[WordingPeriod], declared: set[str], book: ConsolidatedBook) -> None:
    """Mark the periods that have a declared fingerprint, or the wording of one that fits.

    A translation that stayed the same does not vouch for a binding text that changed.
    """
    in_binding_text: dict[str, set[str]] = {fingerprint: set() for fingerprint in declared}
    for period in (*sorted(periods, key=lambda period: not period.fits), *periods):
        own = {
            fingerprint for fingerprint in period.fingerprints if fingerprint.startswith(f"{book.binding}:")
        }
        vouchers = (
            in_binding_text[fingerprint]
            for fingerprint in period.fingerprints
            if fingerprint in in_binding_text
        )
        period.fits |= period.origin in declared or any(not (v and own) or v & own for v in vouchers)
        if period.fits:
            for fingerprint in period.fingerprints:
                in_binding_text.setdefault(fingerprint, set()).update(own)
            in_binding_text |= {fingerprint: set() for fingerprint in own}
