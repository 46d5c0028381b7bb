"""A full text replaces the book. Its provisions keep their identities, though renumbered or moved."""

from collections.abc import Callable, Sequence
from functools import partial

from msgspec.structs import replace
from rapidfuzz.distance import Indel

from rulebook.consolidate.grafting import is_open_at, unless_unchanged
from rulebook.consolidate.replay_step import ReplayStep, contrast, is_inserted_id
from rulebook.consolidate.wordings import is_known, same_text
from rulebook.language.typesetting import canonical, own_text
from rulebook.model.address import TOP_KINDS, Address, Kind
from rulebook.model.document import Form
from rulebook.model.provision import Provision
from rulebook.model.status import Language, Status
from rulebook.model.tree import walk

_SURELY_THE_SAME = 0.75  # the share of words in common
_PLAUSIBLY_THE_SAME = 0.45
_MOST_COMPARISONS = 40_000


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


def _words(provision: Provision, language: Language) -> list[str]:
    wordings = (placed.provision.wordings.get(language) for placed in walk(provision))
    known = (w for w in wordings if w and w.status not in (Status.UNKNOWN, Status.ABSENT))
    return [word for wording in known for word in own_text(wording).split()]


def _pair_children(base: Provision, new: Provision, language: Language, pairs: dict[str, Provision]) -> None:
    for before, after in _paired(base.children, new.children, language, by_label=True):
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
    for before, after in _paired(olds, news, language, by_label=False):
        if after.id not in pairs and before.id not in kept:
            pairs[after.id] = before
            kept.add(before.id)


def _paired(
    olds: Sequence[Provision], news: Sequence[Provision], language: Language, by_label: bool
) -> list[tuple[Provision, Provision]]:
    if not olds or not news:
        return []
    words = {id(provision): _words(provision, language) for provision in (*olds, *news)}
    left, right = {id(p): p for p in olds}, {id(p): p for p in news}
    found: list[tuple[Provision, Provision]] = []

    def take(before: Provision, after: Provision) -> None:
        if id(before) in left and id(after) in right:
            found.append((left.pop(id(before)), right.pop(id(after))))

    def by_key(key: Callable[[Provision], object]) -> None:
        waiting: dict[object, list[Provision]] = {}
        for before in left.values():
            waiting.setdefault(key(before), []).append(before)
        for after in list(right.values()):
            if (own := key(after)) and waiting.get(own):
                take(waiting[own].pop(0), after)

    def text(provision: Provision, least: int = 1) -> str:
        return canonical(" ".join(words[id(provision)])) if len(words[id(provision)]) >= least else ""

    if not by_label:
        by_key(partial(text, least=8))
        return found
    by_key(lambda p: (p.step, p.series, text(p)))
    by_key(lambda p: (p.kind, text(p)) if text(p) else None)
    is_small = len(left) * len(right) <= _MOST_COMPARISONS
    scored = [
        (
            Indel.normalized_similarity(words[id(before)], words[id(after)])
            + 0.1 * (before.label == after.label),
            before,
            after,
        )
        for before in (left.values() if is_small else ())
        for after in right.values()
        if before.kind is after.kind and words[id(before)] and words[id(after)]
    ]
    for score, before, after in sorted(scored, key=lambda entry: -entry[0]):
        if score >= (_PLAUSIBLY_THE_SAME + 0.1 if before.label == after.label else _SURELY_THE_SAME):
            take(before, after)
    by_key(lambda p: (p.kind, _heading(p, language)) if _heading(p, language) else None)
    by_key(lambda p: (p.step, p.series))
    by_key(lambda p: p.label if p.kind in (Kind.SECTION, Kind.ARTICLE) else None)
    return found


def _heading(provision: Provision, language: Language) -> str:
    wording = provision.wordings.get(language)
    return (
        canonical(wording.heading.text)
        if wording and wording.heading and wording.status is not Status.ABSENT
        else ""
    )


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
    if before and is_comparable and before.status is wording.status and before.is_whole:
        if same_text(before, wording) and canonical(before.label) == canonical(wording.label):
            wording = before
        elif is_checked and before.status is Status.STATED and not same_text(before, wording):
            step.mismatch(
                address,
                "The full text differs from the amended version of the same day. "
                f"{contrast(before, wording)}",
                wording,
            )
    children = tuple(
        _rebuild(c, base, pairs, (*address, c.step), step, is_checked, is_inserted) for c in new.children
    )
    wordings = {**(base.wordings if base else {}), step.language: wording}
    return unless_unchanged(replace(new, id=provision_id, wordings=wordings, children=children), base)
