"""A few seeded mutations for each of the fuzzer's targets, and the inputs that it has found."""

import random

import pytest

from fuzz_targets import TARGETS, attempt, mutated


@pytest.mark.parametrize("name", TARGETS)
def test_seeds_compile_and_their_mutations_at_worst_are_refused(name):
    target, seeds = TARGETS[name]
    chance = random.Random(0)
    target(seeds[0])
    for _ in range(60):
        attempt(name, mutated(chance.choice(seeds), name, chance))
