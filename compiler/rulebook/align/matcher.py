"""Pairs the things of two sequences, by steps. Each step sees only what the earlier ones have left."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from enum import Enum
from typing import Generic, NamedTuple, TypeVar

Thing = TypeVar("Thing")
Key = TypeVar("Key", bound=Hashable)
# Beyond this many pairs nothing is matched by similarity, and the later steps decide.
_MOST_COMPARISONS = 250_000


class Basis(Enum):
    """The evidence on which two things are paired."""

    TRACE = "trace"  # they share characters of one document
    TEXT = "text"
    KEY = "key"
    LABEL = "label"
    SIMILARITY = "similarity"
    POSITION = "position"
    ONLY_CANDIDATE = "only candidate"


class Ties(Enum):
    """What happens where several things have one key."""

    IN_ORDER = "in order"
    IF_EQUALLY_MANY = "in order, if both sides have equally many"
    NEVER = "never"


class Match(NamedTuple, Generic[Thing]):
    old: Thing
    new: Thing
    basis: Basis


class Matching(Generic[Thing]):
    """The pairs found so far. Things are known by their index, so that equal ones stay apart."""

    def __init__(self, old: Sequence[Thing], new: Sequence[Thing], fits: Fits[Thing] | None) -> None:
        self.old, self.new, self._fits = old, new, fits
        self.old_of: dict[int, int] = {}
        self.new_of: dict[int, int] = {}
        self.bases: dict[int, Basis] = {}  # by the new index

    def pair(self, old: int, new: int, basis: Basis) -> bool:
        """Pair the two if both are free and may be one thing. Tell whether they were paired."""
        is_free = old not in self.new_of and new not in self.old_of and self.may_pair(old, new)
        if is_free:
            self.old_of[new], self.new_of[old], self.bases[new] = old, new, basis
        return is_free

    def may_pair(self, old: int, new: int) -> bool:
        return self._fits is None or self._fits(self.old[old], self.new[new])

    def free(self) -> tuple[list[int], list[int]]:
        """Return the indexes of the old and of the new things that have no partner."""
        return (
            [at for at in range(len(self.old)) if at not in self.new_of],
            [at for at in range(len(self.new)) if at not in self.old_of],
        )

    @property
    def matches(self) -> list[Match[Thing]]:
        """The pairs, in the order of the new side."""
        pairs = sorted(self.old_of.items())
        return [Match(self.old[old], self.new[new], self.bases[new]) for new, old in pairs]

    @property
    def gone(self) -> list[Thing]:
        """The old things that have no partner."""
        return [self.old[at] for at in self.free()[0]]

    @property
    def fresh(self) -> list[Thing]:
        """The new things that have no partner."""
        return [self.new[at] for at in self.free()[1]]

    def before(self, new: int) -> Thing | None:
        """Return the old partner of the new thing at this index."""
        return self.old[self.old_of[new]] if new in self.old_of else None


MatchStep = Callable[[Matching[Thing]], None]
Fits = Callable[[Thing, Thing], bool]


def match(
    old: Sequence[Thing], new: Sequence[Thing], *steps: MatchStep[Thing], fits: Fits[Thing] | None = None
) -> Matching[Thing]:
    """Run the steps in their order. None pairs an old and a new thing for which `fits` is false."""
    matching = Matching(old, new, fits)
    for step in steps:
        if len(matching.old_of) == min(len(old), len(new)):
            break
        step(matching)
    return matching


def group_by(things: Iterable[Thing], key: Callable[[Thing], Key]) -> dict[Key, list[Thing]]:
    groups: dict[Key, list[Thing]] = defaultdict(list)
    for thing in things:
        groups[key(thing)].append(thing)
    return dict(groups)


def by_key(
    basis: Basis,
    key: Callable[[Thing], Hashable],
    ties: Ties = Ties.IF_EQUALLY_MANY,
    fits: Fits[Thing] | None = None,
) -> MatchStep[Thing]:
    """Return a step that pairs things with the same key. A key of None pairs with nothing."""

    def step(matching: Matching[Thing]) -> None:
        olds, news = matching.free()
        successors = group_by(news, lambda at: key(matching.new[at]))
        for shared, before in group_by(olds, lambda at: key(matching.old[at])).items():
            after = successors.get(shared, []) if shared is not None else []
            is_tie = len(before) + len(after) > 2
            if not is_tie or ties is Ties.IN_ORDER or (ties is not Ties.NEVER and len(before) == len(after)):
                for old, new in zip(before, after, strict=False):
                    if fits is None or fits(matching.old[old], matching.new[new]):
                        matching.pair(old, new, basis)

    return step


def by_shared(basis: Basis, features: Callable[[Thing], Iterable[Hashable]]) -> MatchStep[Thing]:
    """Return a step that pairs things with features in common, such as origins: the most in common first."""

    def step(matching: Matching[Thing]) -> None:
        olds, news = matching.free()
        owners = {feature: at for at in reversed(olds) for feature in features(matching.old[at])}
        shared = Counter((owners[f], at) for at in news for f in features(matching.new[at]) if f in owners)
        for (old, new), _ in shared.most_common():
            matching.pair(old, new, basis)

    return step


def by_similarity(score: Callable[[Thing, Thing], float], lead: float = 0.0) -> MatchStep[Thing]:
    """Return a step that pairs the most similar first, if they lead each rival by `lead`.

    A score of 0 is no match.
    """

    def step(matching: Matching[Thing]) -> None:
        olds, news = matching.free()
        if len(olds) * len(news) > _MOST_COMPARISONS:
            return
        pairs = ((old, new) for old in olds for new in news if matching.may_pair(old, new))
        scores = {(o, n): found for o, n in pairs if (found := score(matching.old[o], matching.new[n]))}
        by_old, by_new = (group_by(scores, lambda pair, side=side: pair[side]) for side in (0, 1))  # type: ignore[misc]
        for (old, new), best in sorted(scores.items(), key=lambda entry: -entry[1]):
            if old in matching.new_of or new in matching.old_of:
                continue
            rivals = (
                (o, n)
                for o, n in (*by_old[old], *by_new[new])
                if (o, n) != (old, new) and o not in matching.new_of and n not in matching.old_of
            )
            if not lead or all(best - scores[rival] >= lead - 1e-9 for rival in rivals):
                matching.pair(old, new, Basis.SIMILARITY)

    return step


def by_adjacency(basis: Basis, key: Callable[[Thing], Hashable]) -> MatchStep[Thing]:
    """Return a step that pairs things with the same key right after, or right before, two that are paired."""

    def step(matching: Matching[Thing]) -> None:
        for direction in (1, -1):
            for new, old in sorted(matching.old_of.items())[::direction]:
                while 0 <= (old := old + direction) < len(matching.old):
                    new += direction
                    own = key(matching.new[new]) if 0 <= new < len(matching.new) else None
                    if own is None or own != key(matching.old[old]) or not matching.pair(old, new, basis):
                        break

    return step


def by_only_candidate(matching: Matching[Thing]) -> None:
    """Pair the last two things, if just one is left on each side."""
    olds, news = matching.free()
    if len(olds) == len(news) == 1:
        matching.pair(olds[0], news[0], Basis.ONLY_CANDIDATE)
