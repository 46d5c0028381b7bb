"""A time of day in generated code."""

import pickle
from datetime import time
from decimal import localcontext

import pytest

from drafting import book_of, full_text
from generated_code import book_with, compile_book, figure, load, value
from rulebook.emit.package.runtime.figure import show_number
from rulebook.model.answers.queries import format_time_of_day, minutes_of

HOURS = """
§ 1 Hours
(1) Trading starts at 09:00 CET.
(2) The auction ends at 17:29:20.
(3) Orders are valid until midnight.
(4) The day starts at midnight.
(5) The night session ends at 24:30.
(6) The fee is EUR 540.
"""


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    return load(tmp_path_factory.mktemp("times"), compile_book(book_of(full_text(HOURS))))


@pytest.fixture
def figures(loaded):
    p = loaded[1].on("2021-01-01")
    return dict(zip(("open", "auction", "end", "start", "night", "fee"), map(p.__getitem__, p), strict=True))


def test_a_time_of_day_has_a_time_and_a_zone_and_stays_its_minutes(figures):
    opening = pickle.loads(pickle.dumps(figures["open"]))
    assert (opening.time, opening.zone, str(opening), f"{opening}") == (time(9), "CET", "540", "540")
    assert figures["fee"].time is None


def test_seconds_are_kept_whatever_the_callers_precision(figures):
    with localcontext(prec=2):
        assert figures["auction"].time == time(17, 29, 20)


def test_the_end_of_the_day_stays_after_its_other_times(figures):
    assert figures["start"].time == time(0) and time(23, 59, 59, 999_000) < figures["end"].time
    assert ": 24:00 (" in figures["end"].describe()


def test_a_time_on_the_next_day_is_refused_and_not_put_before_the_opening(figures):
    with pytest.raises(ValueError, match=r"24:30, on the next day.*1470 minutes"):
        figures["night"].time  # noqa: B018


def test_no_description_shows_a_time_as_its_minutes(loaded, figures):
    opening = figures["open"]
    explained = str(loaded[0].Explanation("opens", opening, ("§ 1",), (opening,)))
    assert explained.startswith("opens: 09:00 (§ 1)")
    assert all(": 09:00 CET (stated" in text for text in (repr(opening), opening.describe(), explained))
    assert ": 540 EUR (stated" in repr(figures["fee"])


def test_a_refusal_shows_its_candidates_as_times(tmp_path):
    unclear = value(None, "unresolved", unit="time", candidates=(minutes_of(4, 0), minutes_of(16, 0)))
    package, book = load(tmp_path, book_with(figure("close", unclear)))
    with pytest.raises(package.Unresolved, match="Candidates: 04:00, 16:00") as raised:
        book.on("2021-01-01").close  # noqa: B018
    assert raised.value.candidates == (240, 960)


def test_the_package_shows_each_second_as_the_compiler_does():
    for minutes in (minutes_of(hour, 59, second) for hour in (0, 9, 23, 24) for second in range(60)):
        assert show_number(minutes, "time") == format_time_of_day(minutes)
