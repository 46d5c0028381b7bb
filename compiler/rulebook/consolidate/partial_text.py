"""A full text of which a user has given some provisions a day of their own."""

from msgspec.structs import replace

from rulebook.consolidate.edit_log import EditLog, entries
from rulebook.consolidate.events import Action, Event
from rulebook.consolidate.replay_step import ReplayStep
from rulebook.consolidate.staging import stage_index
from rulebook.consolidate.tree_merge import unless_unchanged
from rulebook.consolidate.wordings import weakened
from rulebook.model.address import Address
from rulebook.model.edit import Outcome
from rulebook.model.phrase import say
from rulebook.model.provision import Provision
from rulebook.model.tree import walk

_OVERTAKEN = say("The full text takes effect here only after a later document has changed this provision.")


def restate_in_part(
    base: Provision, restated: Provision, event: Event, step: ReplayStep, log: EditLog | None
) -> Provision:
    """The book with the provisions that are due that day. `restated`: what all of the text makes of it."""
    days = {
        provision.id: event.stages[stage_index(event.stages, address) or 0].effective
        for address, provision in walk(restated)
    }
    # With the rest of the text comes whatever was due before it.
    is_rest = event.action is Action.RESTATE
    due = {key for key, day in days.items() if day and (day == event.day or (is_rest and day < event.day))}
    overtaken = set() if is_rest else _changed_since(log, event) & due

    def blend(old: Provision | None, new: Provision, address: Address) -> Provision | None:
        own = new if new.id in due else old
        children = blend_children(old, new, address)
        if own is None:
            return replace(new, children=children) if children else None
        result = unless_unchanged(replace(own, children=children), old)
        if new.id in overtaken and result is not old:
            return weakened(result, *step.mismatch(address, _OVERTAKEN, new.wordings.get(step.language)))
        return result

    def blend_children(old: Provision | None, new: Provision, address: Address) -> tuple[Provision, ...]:
        olds = {child.id: child for child in old.children} if old else {}
        blended = (blend(olds.get(child.id), child, (*address, child.step)) for child in new.children)
        children = list(filter(None, blended))
        at = 0
        # What the text drops goes on the day of the provision above it.
        for child in olds.values() if new.id not in due else ():
            ids = [each.id for each in children]
            if child.id in ids:
                at = ids.index(child.id) + 1
            elif child.id not in due:
                children.insert(at, child)
                at += 1
        return tuple(children)

    root = blend(base, restated, ()) or base
    step.given &= {provision.id for _, provision in walk(root)}
    return root


def _changed_since(log: EditLog | None, event: Event) -> set[str]:
    """The ids of what other documents have changed since the rest of the text took effect."""
    changed: set[str] = set()
    for entry in entries(log):
        if entry.event.act is not event.act:
            changed |= {edit.id for edit in entry.edits if edit.outcome is not Outcome.TOUCHED}
        elif entry.event.action is Action.RESTATE:
            return changed
    return set()
