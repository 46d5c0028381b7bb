"""Holds one version of a rule against what becomes of the figures that it reads."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence

from msgspec.structs import replace

from rulebook.model.book import Version
from rulebook.model.parameter import Fit
from rulebook.model.phrase import joined
from rulebook.parameters.rules.figure_changes import Change, Standing


def open_changes(
    figures: Collection[Sequence[Standing]],
    version: Version,
    anchors: Sequence[Version],
    is_reviewed: Callable[[Change], bool],
) -> list[Change]:
    """The ends that hold in the version, and the changes of unit between it and the nearest anchor."""
    found: dict[str, Change] = {}
    for standings in figures:
        own = standings[version.number]
        between = (_differing(own, standings[anchor.number]) for anchor in anchors)
        changes = min(([c for c in each if not is_reviewed(c)] for each in between), key=len)
        ends = [own.end] if own.end and not is_reviewed(own.end) else []
        found |= {change.marks[0]: change for change in (*changes, *ends)}
    return list(found.values())


def first_met(versions: Iterable[Version], changes: Sequence[Sequence[Change]]) -> dict[int, list[Change]]:
    """By `Version.number`, the changes that no earlier one of these versions has."""
    met: dict[int, list[Change]] = {}
    seen: set[str] = set()
    for version in versions:
        if fresh := [change for change in changes[version.number] if change.marks[0] not in seen]:
            met[version.number] = fresh
            seen.update(change.marks[0] for change in fresh)
    return met


def with_changes(fit: Fit, changes: Sequence[Change]) -> Fit:
    reasons = filter(None, (*(change.words for change in changes), fit.why))
    return replace(fit, needs_review=True, why=joined("; ", reasons)) if changes else fit


def _differing(one: Standing, other: Standing) -> list[Change]:
    shared = {change.marks for change in one.changes} & {change.marks for change in other.changes}
    return [change for change in (*one.changes, *other.changes) if change.marks not in shared]
