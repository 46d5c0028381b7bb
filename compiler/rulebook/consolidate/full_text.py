"""A full text replaces the book. Its provisions keep their identities, though renumbered or moved."""

from msgspec.structs import replace

from rulebook.align.headings import label_after
from rulebook.align.provisions import match_editions, match_moved
from rulebook.consolidate.replay_step import ReplayStep, contrast, is_inserted_id
from rulebook.consolidate.tree_merge import is_open_at, unless_unchanged
from rulebook.consolidate.wordings import is_known, same_text
from rulebook.language.typesetting import canonical, own_text
from rulebook.model.address import TOP_KINDS, Address
from rulebook.model.document import Form
from rulebook.model.phrase import say
from rulebook.model.provision import Provision
from rulebook.model.status import Language, Status
from rulebook.model.tree import walk


def apply_full_text(
    root: Provision, step: ReplayStep, is_checked: bool, unannounced: frozenset[str]
) -> Provision:
    """`is_checked`: an amendment of the same day has been replayed, and the text should equal the result."""
    new = step.portion.new
    assert new
    pairs = {new.id: root}
    known = _without(root, new, unannounced) if unannounced else root
    _pair_children(known, new, step.language, pairs)
    _pair_moved(known, new, step.language, pairs)
    kept = {base.id for base in pairs.values()}
    step.repealed |= {placed.provision.id for placed in walk(root)} - kept
    return _rebuild(new, None, pairs, (), step, is_checked)


def _without(base: Provision, new: Provision | None, ids: frozenset[str]) -> Provision:
    """Less those of the `ids` that the full text does not have at the same address."""
    twins = {child.step: child for child in new.children} if new else {}
    children = tuple(
        _without(child, twins.get(child.step), ids)
        for child in base.children
        if child.id not in ids or (child.step in twins and not is_inserted_id(child.id))
    )
    return unless_unchanged(replace(base, children=children), base)


def _pair_children(base: Provision, new: Provision, language: Language, pairs: dict[str, Provision]) -> None:
    for before, after, _ in match_editions(base.children, new.children, language).matches:
        pairs[after.id] = before
        _pair_children(before, after, language, pairs)


def _pair_moved(root: Provision, new: Provision, language: Language, pairs: dict[str, Provision]) -> None:
    """A paragraph that went to another section is known only by its unchanged words."""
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


def _rebuild(
    new: Provision,
    parent: Provision | None,
    pairs: dict[str, Provision],
    address: Address,
    step: ReplayStep,
    is_checked: bool,
    is_below_inserted: bool = False,
) -> Provision:
    base, wording = pairs.get(new.id), new.wordings[step.language]
    is_inserted = base is None and (is_below_inserted or not is_open_at(parent, new))
    provision_id = base.id if base else step.new_id(address, is_inserted)
    step.shown.add(provision_id)
    before = base.wordings.get(step.language) if base else None
    # A sheet has a period of its own, so it never shares its table with the one before.
    is_comparable = step.portion.form is Form.FULL_TEXT and is_known(before)
    if before and is_comparable and before.overall_status is wording.overall_status and before.is_whole:
        if same_text(before, wording) and canonical(before.label) == canonical(wording.label):
            wording = before
        elif is_checked and before.status is Status.STATED and not same_text(before, wording):
            differing = contrast(own_text(before), own_text(wording))
            message = say("The full text differs from the amended version of the same day. {}", differing)
            wording = wording.weakened(*step.mismatch(address, message, wording))
    children = tuple(
        _rebuild(c, base, pairs, (*address, c.step), step, is_checked, is_inserted) for c in new.children
    )
    wordings = {**(base.wordings if base else {}), step.language: wording}
    label = label_after(base, new, step.language) if base else new.label
    return unless_unchanged(
        replace(new, id=provision_id, label=label, wordings=wordings, children=children), base
    )
