"""Numbers and letters in brackets that stand for a figure or a unit."""

import pytest

from rulebook.language.figures.scanning import find_figures
from rulebook.language.units.measures import measure_in_heading


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It is shown for not more than (7) days.", [(7, "days", "<=")]),
        ("It is shown for not more than seven (7) days.", [(7, "days", "<=")]),
        ("These are (1) weeks of trading and (2) days of rest.", []),
    ],
)
def test_a_period_whose_number_has_lost_its_word(text, expected):
    assert [(f.value, f.unit, f.comparator) for f in find_figures(text, "en", ".").figures] == expected


@pytest.mark.parametrize(("heading", "unit"), [("Filing fee (N)", "NGN"), ("Sample size (N)", None)])
def test_an_n_after_a_sum_of_money_is_the_naira(heading, unit):
    assert measure_in_heading(heading).unit == unit
