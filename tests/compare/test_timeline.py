from datetime import date

import pytest

from compiling import AFTER, BEFORE, LATER, compiled
from drafting import full_text, ordinance
from rulebook.compare import list_books, list_upcoming, trace_history
from rulebook.model.answers.queries import plain_value
from rulebook.model.errors import RulebookError


@pytest.fixture(scope="module")
def book():
    return compiled(
        full_text("§ 1 Scope\nIt binds all.\n§ 2 Fees\n(1) The fee is EUR 5.\n(2) It is due at once."),
        ordinance(
            "[...]\n<ins>§ 2 Terms</ins>\n<ins>Words have their usual sense.</ins>\n"
            "§ <del>2</del><ins>3</ins> Fees\n[...]"
        ),
        ordinance("[...]\n§ 3 Fees\n(1) The fee is EUR <del>5</del><ins>6</ins>.\n[...]", "2022-02-01"),
    )


def test_a_book_has_an_event_for_each_version(book):
    days = [date(2020, 1, 2), date(2021, 3, 1), date(2022, 2, 1)]
    assert [event.effective for event in trace_history(book).events] == days
    assert [version.effective for version in list_books([book.book]).books[0].versions] == days


def test_a_paragraph_is_followed_through_the_renumbering_of_its_section(book):
    changes = [c for event in trace_history(book, "§ 3 (1)").events for c in event.difference.provisions]
    assert [(c.provision, c.change, c.was) for c in changes] == [
        ("§ 2 (1)", "shown", None),
        ("§ 3 (1)", "renumbered", "§ 2 (1)"),
        ("§ 3 (1)", "changed", None),
    ]


def test_a_parameter_is_followed_through_renumbering(book):
    events = trace_history(book, book.parameters[0].name).events
    assert [[plain_value(c.new) for c in event.difference.parameters] for event in events] == [
        ["5"],
        [],
        ["6"],
    ]
    assert events[1].difference.provisions[0].was == "§ 2 (1)"


def test_a_mistyped_name_gets_the_nearest_match(book):
    name = book.parameters[0].name
    with pytest.raises(RulebookError, match=f"Did you mean {name}"):
        trace_history(book, f"{name}x")


def test_upcoming_lists_what_is_announced_and_not_yet_in_force(book):
    assert [event.effective for event in list_upcoming([book], AFTER).events] == [date(2022, 2, 1)]
    assert not list_upcoming([book], LATER).events
    assert not list_upcoming([book], BEFORE, known_on=BEFORE).events


def test_a_provisions_history_has_the_day_on_which_its_figure_ends():
    book = compiled(full_text("§ 1 Fees\nThe fee is EUR 5 until 30 June 2020.\n§ 2 Scope\nIt applies."))
    assert [str(event.difference.new_day) for event in trace_history(book, "§ 1").events][1:] == [
        "2020-07-01"
    ]
    assert len(trace_history(book, "§ 2").events) == 1
