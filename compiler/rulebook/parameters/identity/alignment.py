"""Pairs the figures of two wordings in one language, from the surest sign to the weakest."""

from collections.abc import Callable, Iterable
from functools import cache

from rapidfuzz.distance import Indel

from rulebook.parameters.identity.clauses import Clause, Words, clauses_of
from rulebook.parameters.identity.pairing import Pairing, grouped, pair_equals
from rulebook.parameters.identity.redline import pair_by_traces
from rulebook.parameters.items import Inventory

# Shares of words in common.
_RELATED = 0.3  # below this, two sentences have nothing to do with each other
_REWORDED = 0.45
_MARGIN = 0.15
_MOST_PAIRS = 10_000  # that are weighed one by one


def align_figures(old: Inventory, new: Inventory) -> Pairing:
    before, after = (clauses_of([item for item in side.items if not item.table]) for side in (old, new))
    if not before or not after:
        return Pairing()
    alignment = _Alignment(before, after)
    alignment.take(pair_by_traces(old.wording, new.wording, before, after))
    # A sentence that is there as often as before, with the same words.
    before, after = alignment.open()
    alignment.take(pair_equals(before, after, lambda clause: (clause.text, clause.position)))
    before, after = alignment.open()
    heirs = grouped(after, lambda clause: clause.item.unit)
    for unit, clauses in grouped(before, lambda clause: clause.item.unit).items():
        alignment.weigh(clauses, heirs.get(unit, []))
    return Pairing({old.item: new.item for old, new in alignment.pairs.items()}, alignment.unclear.unclear)


class _Alignment:
    def __init__(self, before: list[Clause], after: list[Clause]) -> None:
        self.before, self.after = before, after
        self.pairs: dict[Clause, Clause] = {}
        self.unclear = Pairing()
        self._taken: set[Clause] = set()
        self._torn: set[Clause] = set()  # several fit its words, so mere likeness must not decide
        self._alike = cache(Indel.normalized_similarity)

    def take(self, pairs: Iterable[tuple[Clause, Clause]]) -> None:
        for old, new in pairs:
            self.pairs[old] = new
            self._taken.update((old, new))

    def open(self, *sides: list[Clause]) -> list[list[Clause]]:
        return [[c for c in side if c not in self._taken] for side in sides or (self.before, self.after)]

    def weigh(self, before: list[Clause], after: list[Clause]) -> None:
        if len(before) * len(after) > _MOST_PAIRS:
            self.take(pair_equals(before, after, lambda c: (c.before, c.after, c.item.first.number)))
            before, after = self.open(before, after)
        if len(before) * len(after) > _MOST_PAIRS:
            self.unclear.unclear.update({old.item: [new.item for new in after[:5]] for old in before})
            return
        for choose in (self._by_clause, self._by_likeness):
            for _ in range(5):
                before, after = self.open(before, after)
                mutual = [
                    (old, new) for old in before if (new := choose(old, after)) and choose(new, before) is old
                ]
                self.take(self._in_place(mutual) if choose == self._by_likeness else mutual)
                if not mutual:
                    break
        before, after = self.open(before, after)
        self.take(self._in_order(before, after))
        before, after = self.open(before, after)
        for old in before:
            rivals = [new.item for new in after if self._may_be(old, new)]
            if rivals and not old.item.is_idiom:
                self.unclear.unclear[old.item] = rivals

    def _sentences(self, one: Clause, other: Clause) -> float:
        return float(self._alike(one.sentence, other.sentence))

    def _may_be(self, one: Clause, other: Clause) -> bool:
        """A redline that strikes a figure here and inserts one there does not make them one."""
        return one.gap == other.gap and (self._sentences(one, other) >= _RELATED or _has_value_of(one, other))

    def _by_clause(self, clause: Clause, others: list[Clause]) -> Clause | None:
        """Among those whose words do not contradict its own."""
        rivals = [
            other
            for other in others
            if _agree(clause.before, other.before)
            and _agree(clause.after, other.after)
            and (
                self._may_be(clause, other) or (_has_words_of(clause, other) and _has_value_of(clause, other))
            )
        ]
        best = max((self._sentences(clause, other) for other in rivals), default=0.0)
        rivals = [other for other in rivals if self._sentences(clause, other) == best]
        # A rival with fewer words may share this one's, as the 6 in "EUR 3 or EUR 6" does.
        all_speak = all(
            _has_words_of(clause, o) or len(o.before) > len(clause.before) or len(o.after) > len(clause.after)
            for o in rivals
        )
        signs: list[Callable[[Clause, Clause], bool]] = [_has_words_of] if all_speak else []
        for sign in (*signs, _has_value_of, _has_comparator_of):
            rivals = [other for other in rivals if sign(clause, other)] or rivals
        (self._torn.add if len(rivals) > 1 else self._torn.discard)(clause)
        return rivals[0] if len(rivals) == 1 else None

    def _likeness(self, one: Clause, other: Clause) -> float:
        sides = [
            self._alike(a, b) for a, b in ((one.before, other.before), (one.after, other.after)) if a and b
        ]
        words = sum(sides) / len(sides) if sides else _REWORDED
        return float(words + self._sentences(one, other)) / 2 + _MARGIN * _has_value_of(one, other)

    def _by_likeness(self, clause: Clause, others: list[Clause]) -> Clause | None:
        scored = [(self._likeness(clause, other), other) for other in others if self._may_be(clause, other)]
        scored.sort(key=lambda pair: -pair[0])
        if (
            not scored
            or clause in self._torn
            or (len(scored) > 1 and scored[0][0] - scored[1][0] < _MARGIN - 1e-9)
        ):
            return None
        score, best = scored[0]
        is_alone = len(scored) == 1 and (
            self._sentences(clause, best) >= _RELATED or _has_value_of(clause, best)
        )
        return best if score >= _REWORDED or is_alone else None

    def _slots(self) -> dict[Clause, Clause | None]:
        """For each clause, the last paired one before it, by its new side."""
        slots: dict[Clause, Clause | None] = {}
        for side in (self.before, self.after):
            last = None
            for clause in side:
                slots[clause] = last
                last = self.pairs.get(clause, clause) if clause in self._taken else last
        return slots

    def _in_place(self, pairs: list[tuple[Clause, Clause]]) -> list[tuple[Clause, Clause]]:
        """A figure whose words, value and place have all changed is another figure."""
        slots = self._slots() if pairs else {}
        return [(old, new) for old, new in pairs if slots[old] is slots[new] or _has_value_of(old, new)]

    def _in_order(self, before: list[Clause], after: list[Clause]) -> list[tuple[Clause, Clause]]:
        """Equally many in one place, none of which is more like another than like the one in its turn."""
        slots = self._slots() if before and after else {}
        heirs, pairs = grouped(after, slots.get), []
        for slot, olds in grouped(before, slots.get).items():
            news = heirs.get(slot, [])
            turns = list(zip(olds, news, strict=True)) if len(olds) == len(news) > 1 else []
            if all(
                self._may_be(old, new)
                and self._likeness(old, new) >= max(self._likeness(old, n) for n in news)
                for old, new in turns
            ):
                pairs += turns
        return pairs


def _agree(one: Words, other: Words) -> bool:
    return one[: len(other)] == other[: len(one)]


def _has_words_of(one: Clause, other: Clause) -> bool:
    return (one.before, one.after) == (other.before, other.after)


def _has_value_of(one: Clause, other: Clause) -> bool:
    return one.item.first.number is not None and one.item.first.number == other.item.first.number


def _has_comparator_of(one: Clause, other: Clause) -> bool:
    first, second = one.item.first.figure, other.item.first.figure
    return bool(first and second and first.comparator == second.comparator)
