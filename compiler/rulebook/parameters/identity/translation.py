"""Pairs the figures of two wordings in different languages, by unit, value and order."""

from collections import Counter

from rulebook.parameters.identity.pairing import Pairing, grouped, pair_equals
from rulebook.parameters.items import Inventory, Item


def pair_translated_figures(old: Inventory, new: Inventory, is_same_version: bool) -> Pairing:
    pairing = Pairing()
    heirs = grouped((item for item in new.items if not item.table), lambda item: item.unit)
    is_whole = old.wording.is_whole and new.wording.is_whole
    for unit, before in grouped(
        (item for item in old.items if not item.table), lambda item: item.unit
    ).items():
        _pair_unit(before, heirs.get(unit, []), is_same_version, is_whole, pairing)
    return pairing


def _numbers(items: list[Item]) -> list[object]:
    return [item if item.first.number is None else item.first.number for item in items]


def _pair_unit(
    before: list[Item], after: list[Item], is_same_version: bool, is_whole: bool, pairing: Pairing
) -> None:
    if len(before) != len(after):  # what only one language says with a number
        shared = set(_numbers(before)) & set(_numbers(after))
        before, after = (
            [i for i in side if not i.is_idiom or i.first.number in shared] for side in (before, after)
        )
    old, new = _numbers(before), _numbers(after)
    if (
        len(old) == len(new)
        and Counter(old) != Counter(new)
        and (is_whole or len(old) == 1 or is_same_version)
    ):
        # "3 and 4" beside "4 and 5": the order and the values tell different stories.
        changed = [(a, b) for a, b in zip(old, new, strict=True) if a != b]
        if not {a for a, _ in changed} & {b for _, b in changed}:
            pairing.pairs.update(zip(before, after, strict=True))
            return
        if not is_same_version:
            moved = [at for at, (a, b) in enumerate(zip(old, new, strict=True)) if a != b]
            pairing.pairs.update({before[at]: after[at] for at in range(len(old)) if old[at] == new[at]})
            pairing.unclear.update({before[at]: [after[other] for other in moved[:5]] for at in moved})
            return
    pairs = dict(pair_equals(before, after, lambda item: _numbers([item])[0]))
    taken = set(pairs.values())
    before, after = (
        [item for item in before if item not in pairs],
        [item for item in after if item not in taken],
    )
    pairing.pairs.update(pairs)
    if is_same_version and len(before) == len(after) and is_whole:
        pairing.pairs.update(zip(before, after, strict=True))
    elif after and not is_same_version:
        pairing.unclear.update({item: after[:5] for item in before if not item.is_idiom})
