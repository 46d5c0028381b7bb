from datetime import date

import pytest

from drafting import document_of
from rulebook.compare import list_parameters
from rulebook.consolidate import consolidate
from rulebook.consolidate.routing.route import route
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.books.lock import Lock
from rulebook.model.settings import BookSettings
from rulebook.parameters import extract_parameters

CIRCULAR = """\
Testbörse Circular 007/2021

Date: 10 February 2021

Amendment to the Fee Regulations for the Testbörse

The changes take effect on 1 March 2021.

| Fee | Old | New |
|---|---|---|
{rows}

Attachment 1

Fee Regulations for the Testbörse

Insertions are underlined, deletions are crossed out.

§ 2 Fees

(1) The admission fee is EUR <del>500</del><ins>600</ins>.

(2) The order fee is EUR <del>500</del><ins>700</ins>.

[...]
"""


def routed(text):
    routing = route([document_of(text)], {}, [], [])
    [(book, portions)] = routing.portions.items()
    return consolidate(BookSettings(book), portions, routing.claims.get(book, ()))


def circular(*rows):
    return CIRCULAR.format(rows="\n".join(f"| {row} |" for row in rows))


def found(*rows):
    return routed(circular(*rows))[1]


def test_a_summary_that_agrees_is_sound():
    assert (
        found("Admission | EUR 500 | EUR 600.00", "Orders | EUR 500 | EUR 700", "Other | EUR 9 | EUR 9") == []
    )


@pytest.mark.parametrize(
    ("row", "provision", "redline"),
    [
        ("Admission fee | EUR 500 | EUR 650", "§ 2 (1)", "has EUR 600 in the place of 500"),
        ("Entry | EUR 450 | EUR 600", "§ 2 (1)", "has EUR 600"),
        ("Order fee | EUR 500 | EUR 600", "§ 2 (2)", "has EUR 700"),
        ("§ 2 (2) | EUR 500 | EUR 600", "§ 2 (2)", "has EUR 700"),
        ("Quote fee | EUR 1 | EUR 2", "", "no attachment has such a change"),
    ],
)
def test_a_summary_that_disagrees_is_reported(row, provision, redline):
    [finding] = found(row)
    assert (finding.code, finding.severity, finding.provision) == ("cover-mismatch", "warning", provision)
    assert redline in finding.message


def test_a_row_is_held_against_its_own_old_figure_though_another_is_inserted():
    rows = "Product\tSize\nFAAA\t<del>10</del><ins>20</ins>\nFBBB\t<del>30</del><ins>40</ins>\n"
    rows += "<ins>FCCC\t50</ins>"
    text = CIRCULAR.format(rows="| Minimum of FBBB | 30 | 45 |").replace("[...]", rows)
    [finding] = routed(text)[1]
    assert "has 40 in the place of 30." in finding.message


def test_only_the_figure_that_the_summary_disputes_is_weakened():
    book, _ = routed(circular("Order fee | EUR 500 | EUR 600"))
    extraction = extract_parameters(book, Lock())
    entries = list_parameters(CompiledBook(extraction.book, extraction.parameters), date(2021, 3, 1)).entries
    assert {entry.value.number: entry.value.status for entry in entries} == {600: "stated", 700: "inferred"}
