"""Finds the figure of each name in a lock, and chooses one where a git merge has left several."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

import msgspec

from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.books.lock import NAME_MOVED, Anchor, Lock, MovedName
from rulebook.model.findings.finding import HOW_TO_ACCEPT, Finding, Severity, report
from rulebook.model.phrase import Phrase, say
from rulebook.parameters.lineage.records import Lineage
from rulebook.parameters.lineage.tracking import Lineages
from rulebook.parameters.naming.anchors import AnchorResolver, fingerprint_pointer
from rulebook.parameters.naming.relocation import relocate_anchors, short_digest


class LockedFigure(NamedTuple):
    anchor: Anchor
    lineage: Lineage | None  # None where no document has the figure


def find_locked_figures(
    lock: Lock, lineages: Lineages
) -> tuple[dict[str, LockedFigure], list[tuple[str, Lineage | None]]]:
    """Return the figure that keeps each name, and each name with a figure that must give it up."""
    numbered = {f"{name} {at}": anchor for at, (name, anchor) in enumerate(lock.rivals)}
    finder, by_name = AnchorResolver(lineages), defaultdict(list)
    for key, anchor in relocate_anchors(lock.names | numbered, lineages).items():
        name = key.rpartition(" ")[0] if key in numbered else key
        by_name[name].append(LockedFigure(anchor, finder.find_lineage(anchor)))
    displaced = []
    for name, own in sorted(by_name.items()):
        if len(own) > 1:
            pointer = lineages.book.settings.names.get(name)
            fingerprint = fingerprint_pointer(pointer) if pointer else None
            own.sort(key=lambda each: (each.anchor.pointer != fingerprint, _rank_by_age(each)))
            displaced += [(name, each.lineage) for each in own[1:] if _is_displaced(each, own[0])]
    return {name: own[0] for name, own in by_name.items()}, displaced


def _rank_by_age(locked: LockedFigure) -> tuple[bool, date, date, bool, bytes]:
    """Return a sort key that lets the older figure keep the name, as if documents were added in order."""
    anchor, lineage = locked
    version = lineage.first.version if lineage and lineage.first else None
    days = (version.start, version.known or version.start) if version else (date.max, date.max)
    return lineage is None, *days, anchor.alias, msgspec.json.encode(anchor)


def _is_displaced(rival: LockedFigure, holder: LockedFigure) -> bool:
    """Tell whether it loses the name, and is not just an older line or one from before a pointer's edit."""
    if rival.anchor.pointer and holder.anchor.pointer not in ("", rival.anchor.pointer):
        return False
    if rival.lineage is None:
        return holder.lineage is not None and rival.anchor.document != holder.anchor.document
    return rival.lineage is not holder.lineage


def make_moved_name(name: str, to: str) -> tuple[str, MovedName]:
    """Return the lock's key and record for a name that a merge has displaced."""
    return short_digest(f"{name} {to}".encode()), MovedName(name, to)


def report_moved_name(move: MovedName, lock: Lock, book: ConsolidatedBook) -> Finding:
    def describe_figure(name: str) -> Phrase:
        document = book.documents.get(lock.names[name].document) if name in lock.names else None
        return say("the figure from {}", document.path.rpartition("/")[2]) if document else say("one figure")

    other = (
        say("{} is now {}", describe_figure(move.to), move.to)
        if move.to
        else say("no document has the other any more")
    )
    return report(
        NAME_MOVED,
        Severity.WARNING,
        say(
            "Two branches gave the name {} to different figures. It stays with {}, and {}.",
            move.name,
            describe_figure(move.name),
            other,
        ),
        book.id,
        advice=(
            say("Code that meant the latter by {} now reads the former. Check yours, and then:", move.name),
            HOW_TO_ACCEPT,
        ),
        key=f"{move.name} {move.to}",
    )
