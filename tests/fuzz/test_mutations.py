"""A few seeded mutations for each of the fuzzer's targets, and inputs whose cost once grew too fast."""

import random

import pytest

from drafting import document_of, full_text
from figuring import of_section
from fuzz_targets import TARGETS, attempt, mutated
from rulebook.model.errors import UnreadableError

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", TARGETS)
def test_seeds_compile_and_their_mutations_at_worst_are_refused(name):
    target, seeds = TARGETS[name]
    chance = random.Random(0)
    target(seeds[0])
    for _ in range(60):
        attempt(name, mutated(chance.choice(seeds), name, chance))  # raises all but a refusal


def test_figure_in_an_endless_sentence_quotes_only_its_surroundings():
    figures = of_section("It is " + " or ".join(f"EUR {n}" for n in range(1, 800)) + ".")
    source = figures.setting("section_1.eur_500").cells[0].value.source
    assert len(source.quote) == 2000 and source.quote[slice(*source.span)] == "EUR 500"


def test_provision_with_over_a_thousand_lists_is_refused():
    with pytest.raises(UnreadableError, match="more than 1,000 lists"):
        document_of(full_text("§ 1 Fees\n" + "(1) A fee.\n" * 1001))
