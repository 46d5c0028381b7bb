"""The parameters page says what `params` says, and the changed figures are those of `diff`."""

import pytest

from held_figures import books_of, hold_changes, hold_values


@pytest.fixture(params=["seeded", "sample_desk", "published_desk"])
def desk(request):
    found = request.getfixturevalue(request.param)
    return getattr(found, "desk", found)


def test_each_day_has_the_names_keys_values_and_statuses_of_params(desk, new_reader):
    reader = new_reader(desk.site_url)
    compared = sum(hold_values(reader, compiled) for compiled in books_of(desk))
    print(f"{compared} values")
    assert compared > 50


def test_any_two_days_have_the_changed_figures_and_the_kinds_of_diff(desk, new_reader):
    reader = new_reader(desk.site_url)
    pairs, changes = map(
        sum, zip(*(hold_changes(reader, compiled) for compiled in books_of(desk)), strict=True)
    )
    print(f"{pairs} pairs of days, {changes} changes")
    assert changes > 100
