"""A price list with no numbered provisions has its headings for addresses."""

from datetime import date

import pytest

from drafting import document_of, full_text
from figuring import Figures
from rulebook.model.address import format_address
from rulebook.model.errors import UnreadableError
from rulebook.model.provisions.text import Passage
from rulebook.model.provisions.tree import walk
from rulebook.parameters.naming.automatic import find_name_problem

TABLE = (
    "<table><tr><th>Service</th><th>Fee</th></tr>"
    "<tr><td>Live</td><td>EUR 90</td></tr><tr><td>Late</td><td>EUR 40</td></tr></table>"
)


def addresses(*lines):
    root = document_of(full_text("\n".join(lines))).portions[0].new
    return [format_address(address) for address, _ in walk(root) if address]


def test_headings_and_captions_are_addresses():
    assert addresses("## Futures", TABLE, "Market data:", TABLE) == ["Futures", "Market data"]


def test_a_table_with_no_caption_stays_the_roots():
    assert Figures(full_text(TABLE)).names == ["preamble.table.column_2"]


def test_a_heading_over_a_price_in_a_sentence_is_an_address():
    assert addresses("## Membership", "The fee is EUR 500.", "## Data", "It is free.") == [
        "Membership",
        "Data",
    ]


def test_the_first_table_keeps_its_dateline_which_also_dates_the_list():
    text = f"# Testbörse Fee List\n\n## Futures\n\nEffective January 1, 2026\n\nAsk us for more.\n\n{TABLE}\n"
    (portion,) = document_of(text).portions
    (futures,) = portion.new.children
    texts = [part.text for part in futures.wordings["en"].parts if isinstance(part, Passage)]
    assert (portion.title, portion.stages[0].effective) == ("Testbörse Fee List", date(2026, 1, 1))
    assert (futures.label, texts) == ("Futures", ["Effective January 1, 2026", "Ask us for more."])


def test_a_title_that_names_no_kind_of_book_is_no_heading():
    text = f"# Testbörse Charges\n\nEffective January 1, 2026\n\n## Futures\n\n{TABLE}\n"
    assert [child.label for child in document_of(text).portions[0].new.children] == ["Futures"]


def test_a_remark_is_no_caption():
    assert addresses("Futures", "All prices in EUR", TABLE, "Source: Testbörse", "Options", TABLE) == [
        "Futures",
        "Options",
    ]


def test_equal_headings_are_told_apart_by_those_above():
    below = ("### Order book", TABLE, "### Blocks", TABLE)
    assert addresses("## Futures", *below, "## Options", *below) == [
        f"{upper}{lower}" for upper in ("Futures", "Options") for lower in ("", " – Order book", " – Blocks")
    ]


def test_equal_headings_with_none_above_are_numbered():
    assert addresses("## Data", TABLE, "## Data", TABLE) == ["Data", "Data – 2"]


def test_a_list_below_a_heading_belongs_to_it():
    assert addresses("## Data", TABLE, "1. Fees are due.", "2. Tax is added.") == [
        "Data",
        "Data no. 1",
        "Data no. 2",
    ]


def test_a_numbered_text_has_no_headings_for_addresses():
    assert addresses("§ 1 Data", "## Live data", TABLE) == ["§ 1"]


@pytest.mark.parametrize(
    "heading", ["10 Year Bonds", "2026", "Class", "On", "Тарифы", "Very long words " * 10 + "end"]
)
def test_any_heading_gives_a_name_that_python_allows(heading):
    figures = Figures(full_text(f"## Data\n{TABLE}\n## {heading}\n{TABLE}"))
    assert figures.book.versions[-1].root.children[1].label == heading
    assert [find_name_problem(name) for name in figures.names] == [None, None]
    assert max(map(len, figures.names)) < 80


@pytest.mark.parametrize(
    "text",
    [
        f"# Shopping\n\n3 May 2026\n\n## Fruit\n\n{TABLE}\n\n## Bread\n\n{TABLE}\n",
        f"3 May 2026\n\n**Your order**\n\nDear Ms Miller,\n\nwe have sent these.\n\nItems\n\n{TABLE}\n",
    ],
)
def test_a_shopping_list_or_a_letter_is_refused(text):
    with pytest.raises(UnreadableError):
        document_of(text)
