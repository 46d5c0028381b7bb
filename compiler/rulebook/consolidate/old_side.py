"""A redline's old side tells what applied just before it, where nothing better is known."""

from msgspec.structs import replace

from rulebook.consolidate.grafting import (
    counterpart,
    grafted,
    is_open_at,
    pruned,
    settled_end,
    sharing,
    unless_unchanged,
)
from rulebook.consolidate.merging import merged_with
from rulebook.consolidate.replay_step import ReplayStep, contrast
from rulebook.consolidate.wordings import as_inferred, has_own_text, is_known, same_text
from rulebook.model.address import Address, Kind
from rulebook.model.document import Marks
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Status
from rulebook.model.tree import walk

BEFORE_THE_EVE = "the old side of a later redline, which is certain only on the eve of its effective date"


def fill_from_old_side(root: Provision, step: ReplayStep, is_eve: bool) -> Provision:
    old, new = step.portion.old, step.portion.new
    if old is None or new is None:
        return root
    if step.portion.marks is not Marks.INTACT:
        labels = {placed.provision.id: placed.provision.label for placed in walk(new)}
        old = pruned(
            old, lambda p: labels.get(p.id) != p.label or p.wordings[step.language].status is Status.INFERRED
        )
    return _fill(old, root, (), step, is_eve) if old and old.children else root


def _fill(
    old: Provision, base: Provision | None, address: Address, step: ReplayStep, is_eve: bool
) -> Provision:
    provision_id = base.id if base else step.new_id(address)
    children: list[Provision] = []
    for child in old.children:
        found = counterpart(base, child, [c.id for c in children]) if base else None
        if found or is_open_at(base, child):
            children.append(_fill(child, found, (*address, child.step), step, is_eve))
    merged, open_end = grafted(base, children, (), old.open_end if base else settled_end(old))
    wordings = dict(base.wordings) if base else {}
    wordings[step.language] = _better(wordings.get(step.language), old, address, step, is_eve)
    shared = sharing(merged, base, {child.id for child in children})
    own = base or old
    is_open = open_end and (settled_end(old) or bool(merged) or old.kind is Kind.BOOK)
    return unless_unchanged(
        Provision(provision_id, own.kind, own.label, wordings, shared, old.series, old.open_before, is_open),
        base,
    )


def _better(
    base: Wording | None, old: Provision, address: Address, step: ReplayStep, is_eve: bool
) -> Wording:
    shown = old.wordings[step.language]
    offered = shown if is_eve else as_inferred(shown, BEFORE_THE_EVE)
    if base is None or (base.status is Status.UNKNOWN and is_known(shown)):
        return offered
    is_stated = is_eve and shown.status is Status.STATED
    if is_stated and base.reason == BEFORE_THE_EVE and base.document == shown.document:
        return shown
    is_weak = base.status in (Status.INFERRED, Status.UNRESOLVED) or not base.is_whole
    may_hide_rest = old.open_end and len(base.parts) > len(shown.parts)
    if (
        is_stated
        and is_weak
        and shown.is_whole
        and has_own_text(shown)
        and not may_hide_rest
        and not base.stale
    ):
        if (
            base.is_whole
            and base.status is Status.INFERRED
            and "lost" not in base.reason
            and not same_text(base, shown)
        ):
            step.mismatch(
                address,
                f"The old side differs from the version that it amends. {contrast(base, shown)}",
                shown,
            )
        return replace(shown, heading=shown.heading or base.heading)
    can_merge = is_stated and has_own_text(shown) and base.status.has_value and not base.stale
    if can_merge and (merged := merged_with(base, shown, step.language)):
        for ours, theirs in merged.conflicts[:1]:
            message = f'The old side has "{theirs}", where the version that it amends has "{ours}".'
            step.mismatch(address, message, shown)
        return merged.wording
    return base
