"""Takes from a redline's old side what applied just before it, where nothing better is known."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.align.provisions import counterpart
from rulebook.consolidate.redline import place_excerpt
from rulebook.consolidate.replay_step import ReplayStep
from rulebook.consolidate.rewording import Excerpt, merge_against, report_conflicts
from rulebook.consolidate.text_merge import MergedText
from rulebook.consolidate.tree_merge import (
    is_open_at,
    merge_children,
    pruned,
    settled_end,
    sharing,
    unless_unchanged,
)
from rulebook.consolidate.wordings import has_own_text, is_known, same_text
from rulebook.model.address import Address, Kind
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.document import Marks
from rulebook.model.provision import Provision, Wording, map_passages
from rulebook.model.status import Status
from rulebook.model.text import Passage
from rulebook.model.tree import walk


def fill_from_old_side(root: Provision, step: ReplayStep, is_eve: bool) -> Provision:
    """Return the book completed by a redline's old side.

    Before the redline's eve, what that adds is inferred.
    """
    portion = place_excerpt(root, step.portion)[0] if step.portion.old and step.portion.new else step.portion
    old, new = portion.old, portion.new
    if old is None or new is None:
        return root
    if step.portion.marks is not Marks.INTACT:
        labels = {placed.provision.id: placed.provision.label for placed in walk(new)}
        old = pruned(
            old,
            lambda p: (
                labels.get(p.id) != p.label or p.wordings[step.language].has_ground(Ground.OLD_TEXT_GUESSED)
            ),
        )
    return _fill(old, root, (), step, is_eve) if old and old.children else root


def _fill(
    old: Provision, base: Provision | None, address: Address, step: ReplayStep, is_eve: bool
) -> Provision:
    provision_id = base.id if base else step.assign_id(address)
    children: list[Provision] = []
    for child in old.children:
        found = counterpart(base, child, [c.id for c in children]) if base else None
        if found or is_open_at(base, child):
            children.append(_fill(child, found, (*address, child.step), step, is_eve))
    merged, open_end = merge_children(base, children, (), old.open_end if base else settled_end(old))
    wordings = dict(base.wordings) if base else {}
    shown = old.wordings[step.language]
    excerpt = Excerpt(address, shown, shown, old.open_end)
    wordings[step.language] = _better(
        wordings.get(step.language), excerpt, step.earlier_wordings(base), step, is_eve
    )
    shared = sharing(merged, base, {child.id for child in children})
    own = base or old
    is_open = open_end and (settled_end(old) or bool(merged) or old.kind is Kind.BOOK)
    return unless_unchanged(
        Provision(provision_id, own.kind, own.label, wordings, shared, old.series, old.open_before, is_open),
        base,
    )


def _better(
    base: Wording | None, excerpt: Excerpt, earlier: Sequence[Wording], step: ReplayStep, is_eve: bool
) -> Wording:
    """Return the base, completed by the old side, or weakened where that contradicts it."""
    shown, too_early = excerpt.new, Caveat(Ground.BEFORE_THE_EVE, step.document.id)
    if base is None or (base.status is Status.UNKNOWN and is_known(shown)):
        return shown if is_eve else shown.weakened(too_early)
    if is_eve and too_early in base.caveats and base.document == shown.document:
        return base.without(too_early)
    if not (is_eve and shown.status is Status.STATED and has_own_text(shown)) or base.stale or base.lack:
        return base
    merged = merge_against(base, excerpt, earlier, step)
    if base.is_whole and not base.caveats:
        return _with_dispute(base, merged, step.mismatch_caveat(excerpt.address))
    caveats = report_conflicts(base, merged, excerpt, step) + (base.caveats if merged.carries_over else ())
    own = base if merged.carries_over else shown
    completed = replace(
        own, heading=shown.heading or base.heading, parts=merged.new, unplaced=merged.unplaced
    )
    completed = replace(completed, caveats=()).weakened(*caveats)
    return (
        base
        if same_text(base, completed) and base.caveats == completed.caveats and not merged.conflicts
        else completed
    )


def _with_dispute(base: Wording, merged: MergedText, caveat: Caveat | None) -> Wording:
    """Return the base with the caveat on the sentences and cells that the old side has otherwise.

    The text stays the base's. The redline reports the mismatch when it is applied.
    """
    disputed = [
        passage
        for ours, theirs in merged.conflicts
        if ours and theirs
        for passage in ours.passages
        if passage.traces and all(passage.text != other.text for other in theirs.passages)
    ]
    if not (caveat and disputed):
        return base
    sentences = {passage.trace(0): len(passage.text) for passage in disputed}

    def change(passage: Passage) -> Passage:
        for start, end, trace in passage.runs():
            for (document, origin), length in sentences.items():
                if document == trace.document and start <= (at := start + origin - trace.origin) < end:
                    passage = passage.weakened(caveat, at, at + length)
        return passage

    return map_passages(base, change)
