"""Records what each change of the text did, and finds what has changed since a day."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from rulebook.consolidate.amendments.acts import Act
from rulebook.consolidate.provisions.wordings import has_same_text
from rulebook.consolidate.schedule.events import ReplayEvent
from rulebook.model.provisions.edit import EditOutcome, ProvisionEdit
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import pair_differing_with_paths, placed_at


class EditLog(NamedTuple):
    """A linked list of the changes of the text, which starts at the latest."""

    event: ReplayEvent
    before: Provision  # the book
    after: Provision
    edits: tuple[ProvisionEdit, ...]
    earlier: EditLog | None


def record_edits(
    before: Provision | None, after: Provision, inserted: Collection[str], repealed: Collection[str]
) -> tuple[ProvisionEdit, ...]:
    """Return an edit for each provision that differs between two states of the book.

    `inserted` and `repealed` are the ids that the document proves not to exist on the other side.
    """

    def outcome(old: Provision | None, new: Provision | None) -> EditOutcome:
        if new is None:
            return EditOutcome.REPEALED if old and old.id in repealed else EditOutcome.TOUCHED
        if old is None and new.id in inserted:
            return EditOutcome.INSERTED
        is_same = old is not None and all(
            (earlier := old.wordings.get(language)) is not None
            and (earlier.parts is wording.parts or has_same_text(earlier, wording))
            for language, wording in new.wordings.items()
        )
        return EditOutcome.TOUCHED if is_same else EditOutcome.REWORDED

    return tuple(
        ProvisionEdit(
            key, outcome(old and old[0].provision, new and new[0].provision), old and old[1], new and new[1]
        )
        for key, old, new in pair_differing_with_paths(before, after)
    )


def walk_log(log: EditLog | None) -> Iterator[EditLog]:
    """Yield the entries of the log, the latest first."""
    while log:
        yield log
        log = log.earlier


def provisions_changed_since(log: EditLog | None, issued: date) -> dict[str, list[Provision | None]]:
    """Return, by id, each provision as it was before each change that took effect after the day `issued`."""
    found: dict[str, list[Provision | None]] = defaultdict(list)
    for entry in takewhile(lambda entry: entry.event.day > issued, walk_log(log)):
        for edit in entry.edits:
            found[edit.id].append(None if edit.old is None else placed_at(entry.before, edit.old).provision)
    return dict(found)


def ids_changed_by(log: EditLog | None, act: Act | None) -> set[str]:
    own = (edit for entry in walk_log(log) if entry.event.act is act for edit in entry.edits)
    return {edit.id for edit in own if edit.outcome in (EditOutcome.INSERTED, EditOutcome.REWORDED)}
