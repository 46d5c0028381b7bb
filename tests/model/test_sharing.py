"""What one version of a sequence shares with another."""

from random import Random

import pytest

from rulebook.model.provisions.sharing import (
    expand_shared_runs,
    find_shared_runs,
    find_unshared,
    find_unshared_places,
)


def edited(items, random):
    items = list(items)
    for _ in range(random.randrange(6)):
        at, length = random.randrange(len(items) + 1), random.choice([1, 1, 2, 30])
        taken, items[at : at + length] = items[at : at + length], []
        new = [object() for _ in range(length)]
        to = random.choice([at, random.randrange(len(items) + 1)])
        items[to:to] = random.choice([[], new, taken, taken + new])
    return items


@pytest.mark.parametrize("length", [0, 3, 40, 400])
def test_rows_that_are_replaced_inserted_removed_or_moved(length):
    random = Random(length)
    for _ in range(200):
        earlier = [object() for _ in range(length)]
        items = edited(earlier, random)
        assert expand_shared_runs(earlier, find_shared_runs(earlier, items)) == tuple(items)
        both = set(earlier) & set(items)
        assert find_unshared(earlier, items) == tuple(
            [x for x in side if x not in both] for side in (earlier, items)
        )
        assert find_unshared_places(earlier, items) == tuple(
            [at for at, x in enumerate(side) if x not in both] for side in (earlier, items)
        )


def test_only_changed_rows_are_held_again():
    earlier, new = [object() for _ in range(300)], object()
    assert find_shared_runs(earlier, [*earlier[:5], new, *earlier[5:200], *earlier[250:]]) == [
        range(5),
        new,
        range(5, 200),
        range(250, 300),
    ]
