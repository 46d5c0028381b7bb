"""Takes from a redline's old side what applied just before it, where nothing better is known."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.align.books.provisions import find_counterpart
from rulebook.consolidate.amendments.replay_step import ReplayStep
from rulebook.consolidate.provisions.tree_merge import (
    is_place_unknown,
    merge_children,
    owns_open_end,
    prune_tree,
    share_if_unchanged,
    share_unchanged_children,
)
from rulebook.consolidate.provisions.wordings import has_own_text, has_same_text, is_known
from rulebook.consolidate.redlines.apply import anchor_excerpt
from rulebook.consolidate.redlines.wording import Excerpt, merge_with_base, report_conflicts
from rulebook.consolidate.text_merge.merge import MergedText
from rulebook.model.address import Address, Kind
from rulebook.model.documents.document import Marks
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.provisions.provision import Provision, Wording, map_passages
from rulebook.model.provisions.text import Grid, Passage
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Status


def fill_from_old_side(root: Provision, step: ReplayStep, is_eve: bool) -> Provision:
    """Return the book completed by a redline's old side.

    Before the redline's eve, what that adds is inferred.
    """
    portion = anchor_excerpt(root, step.portion)[0] if step.portion.old and step.portion.new else step.portion
    old, new = portion.old, portion.new
    if old is None or new is None:
        return root
    if step.portion.marks is not Marks.INTACT:
        labels = {placed.provision.id: placed.provision.label for placed in walk(new)}
        old = prune_tree(
            old,
            lambda p: (
                labels.get(p.id) != p.label or p.wordings[step.language].has_ground(Ground.OLD_TEXT_GUESSED)
            ),
        )
    return _fill_provision(old, root, (), step, is_eve) if old and old.children else root


def _fill_provision(
    old: Provision, base: Provision | None, address: Address, step: ReplayStep, is_eve: bool
) -> Provision:
    provision_id = base.id if base else step.assign_id(address)
    children: list[Provision] = []
    for child in old.children:
        found = find_counterpart(base, child, [c.id for c in children]) if base else None
        if found or is_place_unknown(base, child):
            children.append(_fill_provision(child, found, (*address, child.step), step, is_eve))
    merged, open_end = merge_children(base, children, (), old.open_end if base else owns_open_end(old))
    wordings = dict(base.wordings) if base else {}
    shown = old.wordings[step.language]
    excerpt = Excerpt(address, shown, shown, old.open_end)
    wordings[step.language] = _merge_old_wording(
        wordings.get(step.language), excerpt, step.earlier_wordings(base), step, is_eve
    )
    shared = share_unchanged_children(merged, base, {child.id for child in children})
    own = base or old
    is_open = open_end and (owns_open_end(old) or bool(merged) or old.kind is Kind.BOOK)
    return share_if_unchanged(
        Provision(provision_id, own.kind, own.label, wordings, shared, old.series, old.open_before, is_open),
        base,
    )


def _merge_old_wording(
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
    is_settled = base.is_whole and not base.caveats
    if is_settled and _has_the_same_prose(base, shown):
        return base
    merged = merge_with_base(base, excerpt, earlier, step)
    if is_settled:
        return _weaken_contradicted(base, merged, step.mismatch_caveat(excerpt.address))
    caveats = report_conflicts(base, merged, excerpt, step) + (base.caveats if merged.carries_over else ())
    own = base if merged.carries_over else shown
    completed = replace(
        own, heading=shown.heading or base.heading, parts=merged.new, unplaced=merged.unplaced
    )
    completed = replace(completed, caveats=()).weakened(*caveats)
    return (
        base
        if has_same_text(base, completed) and base.caveats == completed.caveats and not merged.conflicts
        else completed
    )


def _has_the_same_prose(base: Wording, shown: Wording) -> bool:
    """Tell whether the two have no table and agree to the character, so that a merge finds no conflict."""
    ours, theirs = (
        [(part.text, part.footnote) if isinstance(part, Passage) else part for part in wording.parts]
        for wording in (base, shown)
    )
    return not any(isinstance(part, Grid) for part in base.parts) and ours == theirs


def _weaken_contradicted(base: Wording, merged: MergedText, caveat: Caveat | None) -> Wording:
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
