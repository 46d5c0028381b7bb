"""Makes each label as long as it must be to differ from all others of the same version."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from rulebook.parameters.labels.drafts import Detail, LabelDraft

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
class LabelChoice:
    """A draft, the versions that need its label (a bit for each), and the label that is chosen so far."""

    draft: LabelDraft
    versions: int = 0
    detail: Detail = field(default_factory=Detail)
    label: str = ""

    def extend(self, addition: Detail) -> None:
        self.detail = self.detail.joined(addition)
        self.label = self.draft.label(self.detail)


def choose_labels(choices: Sequence[LabelChoice]) -> None:
    """Add words to labels that are equal in some version, and the address where no words differ."""
    by_label: dict[str, list[LabelChoice]] = defaultdict(list)
    pending = list(choices)
    for choice in choices:
        choice.extend(Detail())
    while pending:
        for choice in pending:
            by_label[choice.label.casefold()].append(choice)
        labels, pending = dict.fromkeys(choice.label.casefold() for choice in pending), []
        for label in labels:
            rivals = _find_clashing(by_label[label])
            if addition := rivals and _choose_addition(rivals):
                by_label[label] = [choice for choice in by_label[label] if choice not in rivals]
                for choice in rivals:
                    choice.extend(addition)
                pending += rivals


def number_equal_labels(choices: Iterable[LabelChoice]) -> None:
    """Tell apart the labels that are still equal: a later one adds its address, and then a number."""
    taken: dict[str, int] = defaultdict(int)
    counts: dict[tuple[str, int], int] = defaultdict(lambda: 1)
    for choice in choices:
        if taken[choice.label.casefold()] & choice.versions:
            choice.extend(_ADDRESS)
        key = choice.label, choice.versions
        while taken[choice.label.casefold()] & choice.versions:
            counts[key] += 1
            choice.label = choice.draft.label(choice.detail, counts[key])
        taken[choice.label.casefold()] |= choice.versions


def _find_clashing(choices: list[LabelChoice]) -> dict[LabelChoice, None]:
    twice = _find_shared_versions(choice.versions for choice in choices)
    return dict.fromkeys(choice for choice in choices if choice.versions & twice)


def _find_shared_versions(sets: Iterable[int]) -> int:
    """Return the bits that at least two of the sets have."""
    once = twice = 0
    for versions in sets:
        once, twice = once | versions, twice | (once & versions)
    return twice


def _choose_addition(rivals: Collection[LabelChoice]) -> Detail | None:
    """Return the first addition that tells all apart, else the first that tells some, else the address."""
    best = None
    for addition in _list_additions(rivals):
        groups: dict[str, list[LabelChoice]] = defaultdict(list)
        for choice in rivals:
            groups[choice.draft.label(choice.detail.joined(addition)).casefold()].append(choice)
        if _find_shared_versions(_unite_versions(group) for group in groups.values()):
            if not any(map(_find_clashing, groups.values())):
                return addition
            best = best or addition
    return best or (None if all(choice.detail.has_address for choice in rivals) else _ADDRESS)


def _list_additions(rivals: Collection[LabelChoice]) -> Iterator[Detail]:
    """Yield additions in order. Words that were cut from a long sentence say more than any surroundings."""
    yield from _OWN_WORDS
    words = [choice.draft.words() for choice in rivals]
    if kept := tuple(sorted(set.union(*words) - set.intersection(*words))):
        yield from (each._replace(kept=kept) for each in (Detail(), *_OWN_WORDS))
    yield from _SURROUNDINGS


def _unite_versions(choices: list[LabelChoice]) -> int:
    versions = 0
    for choice in choices:
        versions |= choice.versions
    return versions
