"""Finds the figure of each name in a lock. After a merge, several may have a claim to one name."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

import msgspec

from rulebook.model.book import Book
from rulebook.model.finding import HOW_TO_ACCEPT, Finding, Severity, report
from rulebook.model.lock import NAME_MOVED, Anchor, Lock, MovedName
from rulebook.model.phrase import Phrase, say
from rulebook.parameters.lineage.following import Lineages
from rulebook.parameters.lineage.records import Lineage
from rulebook.parameters.naming.anchors import Anchors, pointer_fingerprint
from rulebook.parameters.naming.relocation import digest, relocate


class Claimant(NamedTuple):
    anchor: Anchor
    lineage: Lineage | None  # None where no document has the figure


def find_holders(
    lock: Lock, lineages: Lineages
) -> tuple[dict[str, Claimant], list[tuple[str, Lineage | None]]]:
    """By name, the figure that keeps it; and each figure that must give one up, with that name."""
    numbered = {f"{name} {at}": anchor for at, (name, anchor) in enumerate(lock.rivals)}
    finder, claimants = Anchors(lineages), defaultdict(list)
    for key, anchor in relocate(lock.names | numbered, lineages).items():
        name = key.rpartition(" ")[0] if key in numbered else key
        claimants[name].append(Claimant(anchor, finder.lineage(anchor)))
    displaced = []
    for name, own in sorted(claimants.items()):
        if len(own) > 1:
            pointer = lineages.book.settings.names.get(name)
            fingerprint = pointer_fingerprint(pointer) if pointer else None
            own.sort(key=lambda each: (each.anchor.pointer != fingerprint, _seniority(each)))
            displaced += [(name, each.lineage) for each in own[1:] if _is_displaced(each, own[0])]
    return {name: own[0] for name, own in claimants.items()}, displaced


def _seniority(claimant: Claimant) -> tuple[bool, date, date, bool, bytes]:
    """The older figure keeps the name, as if one desk had added the documents in order of time."""
    anchor, lineage = claimant
    version = lineage.first.version if lineage and lineage.first else None
    days = (version.start, version.known or version.start) if version else (date.max, date.max)
    return lineage is None, *days, anchor.alias, msgspec.json.encode(anchor)


def _is_displaced(rival: Claimant, holder: Claimant) -> bool:
    """Not where its line is an older state of the holder's, or the user has moved the pointer since."""
    if rival.anchor.pointer and holder.anchor.pointer not in ("", rival.anchor.pointer):
        return False
    if rival.lineage is None:
        return holder.lineage is not None and rival.anchor.document != holder.anchor.document
    return rival.lineage is not holder.lineage


def moved_name(name: str, to: str) -> tuple[str, MovedName]:
    """With its key in the lock."""
    return digest(f"{name} {to}".encode()), MovedName(name, to)


def report_move(move: MovedName, lock: Lock, book: Book) -> Finding:
    def figure(name: str) -> Phrase:
        document = book.documents.get(lock.names[name].document) if name in lock.names else None
        return say("the figure from {}", document.path.rpartition("/")[2]) if document else say("one figure")

    other = (
        say("{} is now {}", figure(move.to), move.to)
        if move.to
        else say("no document has the other any more")
    )
    return report(
        NAME_MOVED,
        Severity.WARNING,
        say(
            "Two branches gave the name {} to different figures. It stays with {}, and {}.",
            move.name,
            figure(move.name),
            other,
        ),
        book.id,
        advice=(
            say("Code that meant the latter by {} now reads the former. Check yours, and then:", move.name),
            HOW_TO_ACCEPT,
        ),
        key=f"{move.name} {move.to}",
    )
