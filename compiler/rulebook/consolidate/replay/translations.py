"""Keeps the two languages of a provision in step, and reports where they are not."""

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.align.books.copies import amounts_of
from rulebook.align.books.headings import match_translated_headings
from rulebook.align.books.provisions import find_counterpart
from rulebook.consolidate.amendments.replay_step import ReplayStep
from rulebook.consolidate.provisions.tree_merge import (
    merge_children,
    share_if_unchanged,
    share_unchanged_children,
)
from rulebook.consolidate.provisions.wordings import has_own_text, has_same_text, is_known
from rulebook.model.address import Address, Kind, format_address
from rulebook.model.documents.document import Form, Marks
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Severity, report
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.tree import PlacedProvision, pair_differing, replace_wordings, walk
from rulebook.model.status import LANGUAGE_NAMES, Language, Status


def merge_translation(first: Provision, second: Provision, leader: ReplayStep, step: ReplayStep) -> Provision:
    """Return the tree that the leading copy gives, with the wordings that its translation gives."""
    return _overlay_translation(first, _adopt_heading_labels(first, second, step), (), leader, step)


def _adopt_heading_labels(first: Provision, second: Provision, step: ReplayStep) -> Provision:
    """Give the translated headings the labels of the first tree. They are paired by place or by prices."""
    ours, theirs = ({c.id: c for c in root.children if c.kind is Kind.HEADING} for root in (first, second))
    same = ours.keys() & theirs.keys() - step.new_ids
    left = ([child for key, child in side.items() if key not in same] for side in (ours, theirs))
    pairs = match_translated_headings(next(left), next(left), step.language).matches
    labels = {key: ours[key].label for key in same} | {other.id: own.label for own, other, _ in pairs}
    children = tuple(
        c if labels.get(c.id, c.label) == c.label else replace(c, label=labels[c.id]) for c in second.children
    )
    return replace(second, children=children) if labels else second


def _overlay_translation(
    first: Provision, second: Provision, address: Address, leader: ReplayStep, step: ReplayStep
) -> Provision:
    if first is second:
        return first
    if len(address) == 1 and _is_outranked(step, leader) and _shape(first, leader) != _shape(second, step):
        return first
    untouched = set(map(id, first.children))
    children: list[Provision] = []
    for child in (child for child in second.children if id(child) not in untouched):
        place = (*address, child.step)
        is_new = child.id in step.new_ids
        same = None if is_new else next((c for c in first.children if c.id == child.id), None)
        is_free = same is not None and all(c.id != same.id for c in children)
        same = same if same and is_free and (same.step == child.step or child.id not in step.shown) else None
        in_first = same or (
            find_counterpart(first, child, [c.id for c in children])
            if is_new or child.id in step.shown
            else None
        )
        if in_first:
            children.append(_overlay_translation(in_first, child, place, leader, step))
        elif is_new and not _is_outranked(step, leader):
            children.append(_add_from_translation(child, place, leader, step))
    merged, _ = merge_children(first, children, (), True)
    wordings = dict(first.wordings)
    if step.language in second.wordings:
        wordings[step.language] = second.wordings[step.language]
    if second.id in step.shown:
        step.paired.add(first.id)
    shared = share_unchanged_children(merged, first, {child.id for child in children})
    return share_if_unchanged(replace(first, wordings=wordings, children=shared), first)


def _is_outranked(step: ReplayStep, leader: ReplayStep) -> bool:
    """Tell whether the copy has lost its marks and the leading one has not.

    Where such a copy differs, it shows struck text or a fused label.
    """
    return leader.portion.marks is not Marks.LOST and step.portion.marks is Marks.LOST


def _shape(top: Provision, step: ReplayStep) -> list[tuple[Address, str]]:
    return [(address, "" if node.id in step.new_ids else node.id) for address, node in walk(top)]


def _add_from_translation(
    node: Provision, address: Address, leader: ReplayStep, step: ReplayStep, is_reported: bool = False
) -> Provision:
    """Return a provision that only the second copy shows, with ids that the first has not given away."""
    if (
        not is_reported
        and (node.id in step.inserted or node.kind is Kind.HEADING)
        and step.portion.marks is Marks.INTACT
        and node.kind is not Kind.DIVISION
    ):
        step.findings.append(
            report(
                "translation-mismatch",
                Severity.WARNING,
                say("Only the {} copy has this provision.", LANGUAGE_NAMES[step.language]),
                provision=format_address(address),
                source=step.source(node.wordings[step.language], address),
            )
        )
        step.findings[-1] = step.add_key(step.findings[-1], address, f"{format_address(address)} missing")
    provision_id = leader.assign_id(address, node.id in step.inserted)
    step.paired.add(provision_id)
    children = tuple(
        _add_from_translation(c, (*address, c.step), leader, step, is_reported=True) for c in node.children
    )
    return replace(node, id=provision_id, children=children)


def mark_stale_translations(before: Provision, after: Provision, steps: Sequence[ReplayStep]) -> Provision:
    """Mark a wording as out of date where the other language was amended and this one was not shown."""
    shown = {step.language: step.paired if index else step.shown for index, step in enumerate(steps)}
    replacements: dict[str, dict[Language, Wording]] = {}
    for old, new in pair_differing(before, after):
        for step in (step for step in steps if not _is_outranked(step, steps[0])):
            other: Language = "en" if step.language == "de" else "de"
            key = new.provision.id if new else ""
            is_one_sided = key in shown[step.language] and key not in shown.get(other, ())
            if new and is_one_sided and (outdated := _mark_outdated(old, new, other, step)):
                replacements[key] = {**new.provision.wordings, other: outdated}
    return replace_wordings(after, before, replacements) if replacements else after


def _mark_outdated(
    old: PlacedProvision | None, new: PlacedProvision, other: Language, step: ReplayStep
) -> Wording | None:
    """Return the wording in the `other` language as stale or weakened, or None if it stays as it is."""
    ours, theirs = new.provision.wordings.get(step.language), new.provision.wordings.get(other)
    if not (old and ours and theirs) or theirs.status is Status.UNKNOWN:
        return None
    previous = old.provision.wordings.get(step.language)
    previous = previous if is_known(previous) else ours.previous
    if previous and (ours.is_whole == previous.is_whole or ours.previous is None):
        has_changed = not has_same_text(previous, ours) or ours.status is Status.UNRESOLVED
    elif ours.previous:
        has_changed = not has_same_text(ours.previous, ours)
    else:
        # Nothing to compare with but the translation, and across languages only figures can be compared.
        amounts = Counter(amounts_of(ours, step.language)), Counter(amounts_of(theirs, other))
        has_changed = amounts[0] != amounts[1] or (ours.status is Status.ABSENT) != (
            theirs.status is Status.ABSENT
        )
    if not has_changed:
        is_unsure = (
            step.portion.marks is Marks.LOST and has_own_text(ours) and step.portion.form is Form.REDLINE
        )
        return (
            theirs.weakened(Caveat(Ground.TRANSLATION_MAY_BE_STALE, step.document.id)) if is_unsure else None
        )
    if theirs.stale:
        return None
    provision = format_address(new.address)
    step.findings.append(
        report(
            "translation-stale",
            Severity.WARNING,
            say(
                "From {} the {} text is out of date: only the {} one was amended.",
                step.day,
                LANGUAGE_NAMES[other],
                LANGUAGE_NAMES[step.language],
            ),
            provision=provision,
            source=step.source(ours, new.address),
        )
    )
    step.findings[-1] = step.add_key(step.findings[-1], new.address, f"{other} {provision}")
    return replace(theirs, stale=True)
