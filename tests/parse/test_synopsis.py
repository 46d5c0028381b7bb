"""Tables of previous and amended wording."""

import pytest

from drafting import document_of
from renditions import FORMATS, as_text, standing
from rulebook.model.documents.document import Form

BOOK = """Listing Rules of the Testbörse
As of 2 January 2020
5 Documents
5.1 The accounts are not older than 12 months. A copy costs EUR 4.
5.2 The sponsor files:
(i) the notice within 24 hours;
(ii) the report within 10 days.
5.3 A late filing costs EUR 200.
"""
BEFORE = {"5.1": "12 4", "5.2 lit. i": "24", "5.2 lit. ii": "10", "5.3": "200"}
HEAD = "Amendments to the Listing Rules of the Testbörse\nThe amendments take effect on 1 March 2021.\n"
COLUMNS = "No.\tSection\tPrevious wording\tAmended wording\n"
ACCOUNTS = "The accounts are not older than 12 months.\tThe accounts are not older than 15 months.\n"
GERMAN = """Gebührenordnung für die Testbörse
Stand: 2. Januar 2020
§ 1 Zulassung
(1) Die Zulassung kostet 500 Euro. Sie gilt 3 Jahre.
(2) Der Ausweis kostet 20 Euro.
§ 2 Mahnung
Die Mahnung kostet 5 Euro.
"""
GERMAN_BEFORE = {"§ 1 (1)": "500 3", "§ 1 (2)": "20", "§ 2": "5"}
GERMAN_HEAD = (
    "Änderung der Gebührenordnung für die Testbörse\nDie Änderungen treten am 1. März 2021 in Kraft.\n"
)


@pytest.mark.parametrize("written", FORMATS)
def test_a_row_changes_the_sentence_that_it_quotes(tmp_path, written):
    rows = f"1.\t5.2(ii)\tthe report within 10 days.\tthe report within 7 days.\n2.\t5.1\t{ACCOUNTS}"
    book = standing(
        tmp_path, BOOK, written(f"{HEAD}1. The table shows the changes.\n{COLUMNS}{rows}2. Ask us.")
    )
    assert (book.figures(), book.codes()) == (BEFORE | {"5.1": "15 4", "5.2 lit. ii": "7"}, [])
    assert book.figures("2020-06-01") == BEFORE


def test_rows_insert_and_repeal(tmp_path):
    rows = "1.\t5.3\tA late filing costs EUR 200.\tDeleted\n2.\t5.4\tN/A\tA waiver costs EUR 80.\n"
    book = standing(tmp_path, BOOK, HEAD + COLUMNS + rows)
    assert book.figures() == {"5.1": "12 4", "5.2 lit. i": "24", "5.2 lit. ii": "10", "5.4": "80"}
    assert book.codes() == []


def test_two_rows_change_one_provision(tmp_path):
    rows = f"1.\tRule 5.1\t{ACCOUNTS}2.\tRule 5.1\tA copy costs EUR 4.\tA copy costs EUR 6.\n"
    book = standing(tmp_path, BOOK, HEAD + COLUMNS + rows)
    assert (book.figures(), book.codes()) == (BEFORE | {"5.1": "15 6"}, [])


def test_a_citation_and_a_lead_in_in_the_cells_are_no_wording(tmp_path):
    old = "Section 5.3 A late filing costs EUR 200."
    new = "The language has been amended as follows: A late filing costs EUR 250."
    book = standing(tmp_path, BOOK, f"{HEAD}S/N\tPrevious Language\tAmended Language\n1.\t{old}\t{new}")
    assert (book.figures(), book.codes()) == (BEFORE | {"5.3": "250"}, [])


def test_a_cell_holds_a_list(tmp_path):
    cell = "The sponsor files: (i) the notice within {} hours; (ii) the report within 10 days."
    book = standing(tmp_path, BOOK, f"{HEAD}{COLUMNS}1.\t5.2\t{cell.format(24)}\t{cell.format(48)}")
    assert (book.figures(), book.codes()) == (BEFORE | {"5.2 lit. i": "48"}, [])


@pytest.mark.parametrize("written", FORMATS)
def test_a_german_table_cites_paragraph_and_sentence_and_gives_reasons(tmp_path, written):
    table = """Vorschrift\tBisherige Fassung\tNeue Fassung\tBegründung
    § 1 Abs. 1 Satz 2\tSie gilt 3 Jahre.\tSie gilt 4 Jahre.\tWeniger Aufwand
    § 1 Abs. 2\t(2) Der Ausweis kostet 20 Euro.\t(2) Der Ausweis kostet 25 Euro.\tDie Kosten steigen.
    § 2\tDie Mahnung kostet 5 Euro.\tunverändert\t"""
    book = standing(tmp_path, GERMAN, written(GERMAN_HEAD + table))
    assert (book.figures(), book.codes()) == (GERMAN_BEFORE | {"§ 1 (1)": "500 4", "§ 1 (2)": "25"}, [])


def test_a_row_that_names_no_provision_is_reported(tmp_path):
    rows = f"1.\t5.1\t{ACCOUNTS}2.\tLateness\tA late filing costs EUR 200.\tA late filing costs EUR 250."
    book = standing(tmp_path, BOOK, HEAD + COLUMNS + rows)
    assert book.codes() == ["not-applied"]
    assert book.figures()["5.3"] != "200"


def test_previous_wording_that_the_book_lacks_is_reported(tmp_path):
    rows = "1.\t5.3\tA late filing costs EUR 150.\tA late filing costs EUR 250."
    assert "base-mismatch" in standing(tmp_path, BOOK, HEAD + COLUMNS + rows).codes()


def test_group_rows_name_the_books(tmp_path):
    fees = "Fee Schedule of the Testbörse\nAs of 2 January 2020\n§ 1 Badges\nA badge costs EUR 20 a year."
    bulletin = f"""Amendments to the Rules of the Testbörse\nThe amendments take effect on 1 March 2021.
    {COLUMNS}Listing Rules of the Testbörse\t\t\t
    1.\t5.1\t{ACCOUNTS}Fee Schedule of the Testbörse\t\t\t
    1.\t§ 1\tA badge costs EUR 20 a year.\tA badge costs EUR 22 a year."""
    book = standing(tmp_path, BOOK, fees, bulletin)
    assert (book.figures(), book.codes()) == (BEFORE | {"5.1": "15 4"}, [])
    assert book.figures(book="testboerse/fee-schedule") == {"§ 1": "22"}


def test_a_circular_can_hold_the_table_in_its_letter(tmp_path):
    letter = f"Testbörse Circular 012/21\nRelease date: 1 February 2021\n{HEAD}{COLUMNS}1.\t5.1\t{ACCOUNTS}"
    book = standing(tmp_path, BOOK, letter)
    assert (book.figures(), book.codes()) == (BEFORE | {"5.1": "15 4"}, [])


@pytest.mark.parametrize("above", ["§ 1 Abs. 2\n", "§ 1 Zulassung\n"])
def test_the_new_wording_can_stand_below_the_old(tmp_path, above):
    wordings = (
        "Bisherige Fassung:\n(2) Der Ausweis kostet 20 Euro.\nNeue Fassung:\n(2) Der Ausweis kostet 25 Euro."
    )
    book = standing(tmp_path, GERMAN, GERMAN_HEAD + above + wordings)
    assert (book.figures(), book.codes()) == (GERMAN_BEFORE | {"§ 1 (2)": "25"}, [])


@pytest.mark.parametrize(
    "table",
    [
        "System\tCurrent version\tNew version\nGateway\t8.0\t8.1",
        "Old rule\tNew rule\nRule 4.1\tRule 5.1",
        "Period\tBefore\tAfter\nAuction\tOrders can be entered freely.\tOrders cannot be entered.",
    ],
)
def test_a_books_own_table_of_old_and_new_is_no_synopsis(table):
    assert document_of(as_text(f"{BOOK}5.4 The table applies.\n{table}")).portions[0].form is Form.FULL_TEXT


@pytest.mark.parametrize(
    "table",
    [
        "Current text\tProposed text\n5.3 A late filing costs EUR 200.\t5.3 A late filing costs EUR 250.",
        "Rule\tNew wording\tOld wording\n5.3\tA late filing costs EUR 250.\tA late filing costs EUR 200.",
        f"{COLUMNS}1.\t5.3 (Delay)\tA late filing costs EUR 200.\tA late filing costs EUR 250.",
        f"{COLUMNS}1.\t5.3\tEUR 200\tEUR 250",
        "5.3 [...] <s>EUR 200</s> <u>EUR 250</u> [...]",
        "5.3 A late filing costs EUR <s>200</s><u>250</u> [...]",
    ],
)
def test_other_columns_and_parts_of_a_sentence_give_the_same_change(tmp_path, table):
    book = standing(tmp_path, BOOK, HEAD + table)
    assert (book.figures(), book.codes()) == (BEFORE | {"5.3": "250"}, [])


def test_a_cell_holds_a_section_with_its_heading(tmp_path):
    first = "§ 1 Zulassung (1) {} (2) Der Ausweis kostet {} Euro."
    old, new = (
        first.format("Die Zulassung kostet 500 Euro. Sie gilt 3 Jahre.", 20),
        first.format("unverändert", 25),
    )
    second = "§ 2 Mahnung Die Mahnung kostet {} Euro."
    table = f"Alte Fassung\tNeue Fassung\n{old}\t{new}\n{second.format(5)}\t{second.format(7)}"
    book = standing(tmp_path, GERMAN, GERMAN_HEAD + table)
    assert (book.figures(), book.codes()) == (GERMAN_BEFORE | {"§ 1 (2)": "25", "§ 2": "7"}, [])


def test_a_cited_section_is_the_chapter_of_a_decimal_book(tmp_path):
    row = "1.\tSection 6\tA fine is EUR 9.\tA fine is EUR 8."
    book = standing(tmp_path, BOOK + "6 Fines\nA fine is EUR 9.", HEAD + COLUMNS + row)
    assert (book.figures(), book.codes()) == (BEFORE | {"6": "8"}, [])


def test_a_published_bulletin_amends_each_book_that_it_names(shared):
    portions = document_of(shared / "exchanges" / "fmdq-bulletin-2021.pdf").portions
    assert len({portion.title for portion in portions}) == len(portions) == 8
    assert [child.label for child in portions[0].new.children] == ["3.1", "5.2", "7.2", "11.3"]


@pytest.mark.parametrize(
    "body",
    [
        "Vorschrift\tBisherige Fassung\tNeue Fassung\n§ 1 Abs. 2\tDer Ausweis kostet 20 Euro.\t"
        "Der Ausweis kostet 25 Euro.",
        "Vorschrift\tAlt\tNeu\n§ 1 Abs. 2\t20 Euro\t25 Euro",
        "§ 1 Zulassung\nBisher:\n(2) Der Ausweis kostet 20 Euro.\nNeu:\n(2) Der Ausweis kostet 25 Euro.",
    ],
)
def test_a_short_amendment_needs_no_word_for_wording_and_is_no_sheet(tmp_path, body):
    book = standing(tmp_path, GERMAN, GERMAN_HEAD + body)
    assert (book.figures(), book.codes()) == (GERMAN_BEFORE | {"§ 1 (2)": "25"}, [])
