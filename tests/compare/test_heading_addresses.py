"""A heading is typed as its words, in any case, wherever a provision can be named."""

import pytest

from compiling import AFTER, compiled
from drafting import full_text
from rulebook.compare import diff_latest, show_text, trace_history
from rulebook.compare.changes.watch_list import mark_watched
from rulebook.emit.exports.akoma_ntoso import export_akoma_ntoso
from rulebook.model.errors import RulebookError


def edition(fee, as_of):
    table = f"Service\tFee\nLive\tEUR {fee}\nLate\tEUR 40"
    parts = ["## Futures", "### Order book", table, "## Options", "### Order book", table]
    return full_text("\n".join([*parts, "## Data (a)", table, "1. Fees are due.", "2. Tax is added."]), as_of)


BOOK = compiled(edition(90, "2020-01-02"), edition(95, "2021-01-04"))


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("FUTURES", "Futures"),
        ("options - order book", "Options – Order book"),
        ("data (a)", "Data (a)"),
        ("data (a) no. 2", "Data (a) no. 2"),
    ],
)
def test_a_heading_is_shown_and_followed(typed, address):
    assert show_text(BOOK, typed, AFTER).provision == trace_history(BOOK, typed).subject == address


def test_a_heading_is_printed_once():
    assert show_text(BOOK, "Futures – Order book", AFTER).text.startswith("Order book\nService")


@pytest.mark.parametrize(
    "ask", [lambda typed: show_text(BOOK, typed, AFTER), lambda typed: trace_history(BOOK, typed)]
)
def test_a_mistyped_heading_gets_the_nearest(ask):
    with pytest.raises(RulebookError, match=r"has no provision 'Futurs'\. Did you mean Futures\?"):
        ask("Futurs")


@pytest.mark.parametrize(("entry", "hit"), [("options", "Options – Order book"), ("data (a)", "Data (a)")])
def test_the_watch_list_takes_a_heading_with_those_below_it(entry, hit):
    watched = mark_watched(diff_latest(BOOK), [entry], only=True)
    assert {change.provision for change in (*watched.provisions, *watched.parameters)} == {hit}


def test_a_heading_is_exported_with_no_number():
    exported = export_akoma_ntoso(BOOK.book, BOOK.book.versions[-1], None).decode()
    assert exported.count('name="heading"') == 5
    assert "<num>Futures" not in exported
