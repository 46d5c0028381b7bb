"""Makes each label as long as it must be to differ from all others of the same version."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from rulebook.parameters.labels.drafts import Detail, Draft

# In the order in which they are tried.
_OWN_WORDS = (Detail(lead_ins=1), Detail(has_sentence=True))
_SURROUNDINGS = (
    Detail(headings=1),
    Detail(lead_ins=2),
    Detail(neighbour=1),
    Detail(headings=2),
    Detail(neighbour=2),
    Detail(neighbour=3),
    Detail(lead_ins=9),
    Detail(headings=9),
    Detail(has_figures=True),
    Detail(has_sentence=True, is_long=True),
)
_ADDRESS = Detail(has_address=True)


@dataclass(slots=True, eq=False)
class Claim:
    """One parameter's draft, and the versions for which it needs a label, as a bit for each."""

    draft: Draft
    versions: int = 0
    detail: Detail = field(default_factory=Detail)
    label: str = ""

    def extend(self, addition: Detail) -> None:
        self.detail = self.detail.joined(addition)
        self.label = self.draft.label(self.detail)


def choose_labels(claims: Sequence[Claim]) -> None:
    """Adds words to those that are equal in some version, and the address where no words differ."""
    by_label: dict[str, list[Claim]] = defaultdict(list)
    pending = list(claims)
    for claim in claims:
        claim.extend(Detail())
    while pending:
        for claim in pending:
            by_label[claim.label.casefold()].append(claim)
        labels, pending = dict.fromkeys(claim.label.casefold() for claim in pending), []
        for label in labels:
            rivals = _clashing(by_label[label])
            if addition := rivals and _best_addition(rivals):
                by_label[label] = [claim for claim in by_label[label] if claim not in rivals]
                for claim in rivals:
                    claim.extend(addition)
                pending += rivals


def number_equal_labels(claims: Iterable[Claim]) -> None:
    """The last resort. The first claim keeps a label, and a later one adds its address and then a number."""
    taken: dict[str, int] = defaultdict(int)
    counts: dict[tuple[str, int], int] = defaultdict(lambda: 1)
    for claim in claims:
        if taken[claim.label.casefold()] & claim.versions:
            claim.extend(_ADDRESS)
        key = claim.label, claim.versions
        while taken[claim.label.casefold()] & claim.versions:
            counts[key] += 1
            claim.label = claim.draft.label(claim.detail, counts[key])
        taken[claim.label.casefold()] |= claim.versions


def _clashing(claims: list[Claim]) -> dict[Claim, None]:
    twice = _overlap(claim.versions for claim in claims)
    return dict.fromkeys(claim for claim in claims if claim.versions & twice)


def _overlap(sets: Iterable[int]) -> int:
    once = twice = 0
    for versions in sets:
        once, twice = once | versions, twice | (once & versions)
    return twice


def _best_addition(rivals: Collection[Claim]) -> Detail | None:
    """The first that tells all of them apart, or else the first that tells some apart, or the address."""
    best = None
    for addition in _additions(rivals):
        groups: dict[str, list[Claim]] = defaultdict(list)
        for claim in rivals:
            groups[claim.draft.label(claim.detail.joined(addition)).casefold()].append(claim)
        if _overlap(_union(group) for group in groups.values()):
            if not any(map(_clashing, groups.values())):
                return addition
            best = best or addition
    return best or (None if all(claim.detail.has_address for claim in rivals) else _ADDRESS)


def _additions(rivals: Collection[Claim]) -> Iterator[Detail]:
    """Long sentences may differ only in words that were cut, and those say more than any surroundings."""
    yield from _OWN_WORDS
    words = [claim.draft.words() for claim in rivals]
    if kept := tuple(sorted(set.union(*words) - set.intersection(*words))):
        yield from (each._replace(kept=kept) for each in (Detail(), *_OWN_WORDS))
    yield from _SURROUNDINGS


def _union(claims: list[Claim]) -> int:
    versions = 0
    for claim in claims:
        versions |= claim.versions
    return versions
