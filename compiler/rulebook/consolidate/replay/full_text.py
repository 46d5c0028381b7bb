"""Replaces the book with a full text, at once or in stages. Provisions keep their ids though they move."""

from msgspec.structs import replace

from rulebook.align.books.headings import choose_label
from rulebook.align.books.provisions import match_editions, match_moved
from rulebook.consolidate.amendments.replay_step import ReplayStep, is_inserted_id, quote_difference
from rulebook.consolidate.amendments.stages import find_stage
from rulebook.consolidate.provisions.tree_merge import is_place_unknown, share_if_unchanged
from rulebook.consolidate.provisions.wordings import has_same_text, is_known, weaken_subtree
from rulebook.consolidate.replay.edit_log import EditLog, walk_log
from rulebook.consolidate.schedule.events import EventAction, ReplayEvent
from rulebook.language.text.typesetting import normalise_typesetting, own_text
from rulebook.model.address import TOP_KINDS, Address
from rulebook.model.documents.document import Form
from rulebook.model.phrase import say
from rulebook.model.provisions.edit import EditOutcome
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language, Status

_OVERTAKEN = say("The full text takes effect here only after a later document has changed this provision.")


def apply_full_text(
    root: Provision, step: ReplayStep, is_checked: bool, unannounced: frozenset[str]
) -> Provision:
    """Return the book after a full text.

    With `is_checked`, an amendment of the same day has been replayed, and the text should equal the result.
    """
    new = step.portion.new
    assert new
    pairs = {new.id: root}
    known = _drop_unannounced(root, new, unannounced) if unannounced else root
    _pair_children(known, new, step.language, pairs)
    _pair_moved(known, new, step.language, pairs)
    kept = {base.id for base in pairs.values()}
    step.repealed |= {placed.provision.id for placed in walk(root)} - kept
    return _rebuild_provision(new, None, pairs, (), step, is_checked)


def _drop_unannounced(base: Provision, new: Provision | None, ids: frozenset[str]) -> Provision:
    """Return the base without those of the `ids` that the full text does not have at the same address."""
    by_step = {child.step: child for child in new.children} if new else {}
    children = tuple(
        _drop_unannounced(child, by_step.get(child.step), ids)
        for child in base.children
        if child.id not in ids or (child.step in by_step and not is_inserted_id(child.id))
    )
    return share_if_unchanged(replace(base, children=children), base)


def _pair_children(base: Provision, new: Provision, language: Language, pairs: dict[str, Provision]) -> None:
    for before, after, _ in match_editions(base.children, new.children, language).matches:
        pairs[after.id] = before
        if before.children and after.children:
            _pair_children(before, after, language, pairs)


def _pair_moved(root: Provision, new: Provision, language: Language, pairs: dict[str, Provision]) -> None:
    """Pair the paragraphs that went to another section. Only their unchanged words tell them."""
    kept = {base.id for base in pairs.values()}
    olds = [
        p.provision for p in walk(root) if p.provision.id not in kept and p.provision.kind not in TOP_KINDS
    ]
    news = [
        p.provision for p in walk(new) if p.provision.id not in pairs and p.provision.kind not in TOP_KINDS
    ]
    for before, after, _ in match_moved(olds, news, language).matches:
        if after.id not in pairs and before.id not in kept:
            pairs[after.id] = before
            kept.add(before.id)


def _rebuild_provision(
    new: Provision,
    parent: Provision | None,
    pairs: dict[str, Provision],
    address: Address,
    step: ReplayStep,
    is_checked: bool,
    is_below_inserted: bool = False,
) -> Provision:
    base, wording = pairs.get(new.id), new.wordings[step.language]
    is_inserted = base is None and (is_below_inserted or not is_place_unknown(parent, new))
    provision_id = base.id if base else step.assign_id(address, is_inserted)
    step.shown.add(provision_id)
    before = base.wordings.get(step.language) if base else None
    # A sheet has a period of its own, so it never shares its table with the one before.
    is_comparable = step.portion.form is Form.FULL_TEXT and is_known(before)
    if before and is_comparable and before.overall_status is wording.overall_status and before.is_whole:
        if has_same_text(before, wording) and normalise_typesetting(before.label) == normalise_typesetting(
            wording.label
        ):
            wording = before
        elif is_checked and before.status is Status.STATED and not has_same_text(before, wording):
            differing = quote_difference(own_text(before), own_text(wording))
            message = say("The full text differs from the amended version of the same day. {}", differing)
            wording = wording.weakened(*step.report_mismatch(address, message, wording))
    children = tuple(
        _rebuild_provision(c, base, pairs, (*address, c.step), step, is_checked, is_inserted)
        for c in new.children
    )
    wordings = {**(base.wordings if base else {}), step.language: wording}
    label = choose_label(base, new, step.language) if base else new.label
    return share_if_unchanged(
        replace(new, id=provision_id, label=label, wordings=wordings, children=children), base
    )


def apply_due_provisions(
    base: Provision, restated: Provision, event: ReplayEvent, step: ReplayStep, log: EditLog | None
) -> Provision:
    """Return the book with only those provisions of a full text that are due on the event's day.

    A user has given some a day of their own. `restated` is the book after all of the text.
    """
    days = {
        provision.id: event.stages[find_stage(event.stages, address) or 0].effective
        for address, provision in walk(restated)
    }
    # With the rest of the text comes whatever was due before it.
    is_rest = event.action is EventAction.RESTATE
    due = {key for key, day in days.items() if day and (day == event.day or (is_rest and day < event.day))}
    overtaken = set() if is_rest else _changed_since(log, event) & due

    def blend(old: Provision | None, new: Provision, address: Address) -> Provision | None:
        own = new if new.id in due else old
        children = blend_children(old, new, address)
        if own is None:
            return replace(new, children=children) if children else None
        result = share_if_unchanged(replace(own, children=children), old)
        if new.id in overtaken and result is not old:
            return weaken_subtree(
                result, *step.report_mismatch(address, _OVERTAKEN, new.wordings.get(step.language))
            )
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
    step.new_ids &= {provision.id for _, provision in walk(root)}
    return root


def _changed_since(log: EditLog | None, event: ReplayEvent) -> set[str]:
    """Return the ids of what other documents have changed since the rest of the text took effect."""
    changed: set[str] = set()
    for entry in walk_log(log):
        if entry.event.act is not event.act:
            changed |= {edit.id for edit in entry.edits if edit.outcome is not EditOutcome.TOUCHED}
        elif entry.event.action is EventAction.RESTATE:
            return changed
    return set()
