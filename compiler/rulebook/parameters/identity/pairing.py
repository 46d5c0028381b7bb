"""The result of holding two wordings against each other."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from rulebook.parameters.items import Item

_Thing = TypeVar("_Thing")
_Key = TypeVar("_Key", bound=Hashable)


@dataclass(slots=True)
class Pairing:
    pairs: dict[Item, Item] = field(default_factory=dict)  # from the old item to the new one
    unclear: dict[Item, list[Item]] = field(
        default_factory=dict
    )  # an old item, and the new ones that it may be


def grouped(things: Iterable[_Thing], key: Callable[[_Thing], _Key]) -> dict[_Key, list[_Thing]]:
    groups: dict[_Key, list[_Thing]] = defaultdict(list)
    for thing in things:
        groups[key(thing)].append(thing)
    return dict(groups)


def pair_equals(
    old: Iterable[_Thing], new: Iterable[_Thing], key: Callable[[_Thing], Hashable]
) -> list[tuple[_Thing, _Thing]]:
    """Things with one key, in their order, where both sides have equally many."""
    after = grouped(new, key)
    return [
        pair
        for shared, before in grouped(old, key).items()
        if len(before) == len(after.get(shared, ()))
        for pair in zip(before, after[shared], strict=True)
    ]
