"""Notes below a table belong to that table, and numbered provisions stay provisions."""

import pytest

from drafting import document_of, full_text
from figuring import of_section
from rulebook.model.address import format_address
from rulebook.model.provisions.text import Grid, Passage
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.blocks import BlockCell, BlockRow, Paragraph, Role, TableBlock
from rulebook.model.reading.marked_text import MarkedText
from rulebook.parse.provisions.parser import parse_provisions


def table(mark="¹"):
    return f"Service\tFee\nLive{mark}\tEUR 90\nLate\tEUR 40"


def layout(root):
    """Each provision's tables and notes."""
    return {
        format_address(address): [
            "table" if isinstance(part, Grid) else part.text
            for part in provision.wordings["en"].parts
            if isinstance(part, Grid) or (isinstance(part, Passage) and part.footnote)
        ]
        for address, provision in walk(root)
        if address
    }


def parsed(body):
    return layout(document_of(full_text(body)).portions[0].new)


@pytest.mark.parametrize("mark", ["1.", "1)", "(1)", "¹", "1"])
def test_a_note_keeps_its_mark_and_stands_after_its_table(mark):
    note = f"{mark} The live fee includes late data."
    assert parsed(f"§ 1 Data\n{table()}\n{note}\n§ 2 Terms\nFees are due.") == {
        "§ 1": ["table", note],
        "§ 2": [],
    }


def test_a_star_is_a_mark():
    assert parsed(f"§ 1 Data\n{table('*')}\nAll times in CET\n* Until noon.") == {
        "§ 1": ["table", "* Until noon."]
    }


@pytest.mark.parametrize(("one", "two"), [("1", "2"), ("live", "tax")])
def test_markdown_notes_become_raised_numbers_wherever_they_stand(one, two):
    text = full_text(f"§ 1 Data\n{table(f'[^{one}][^{two}]')}\n§ 2 Terms\nFees are due.")
    root = document_of(f"{text}\n[^{one}]: With late data.\n[^{two}]: Without tax.\n").portions[0].new
    assert layout(root) == {"§ 1": ["table", "¹ With late data.", "² Without tax."], "§ 2": []}
    assert root.children[0].wordings["en"].parts[0].rows[1][0].passage.text == "Live¹,²"


def test_a_run_of_notes_may_have_unused_numbers_and_follow_an_unused_star():
    notes = ["*This list is not complete.", "1. Reserved", "2. With late data.", "3. Reserved"]
    assert parsed("\n".join(["§ 1 Data", table("²"), *notes])) == {"§ 1": ["table", *notes]}


def test_a_mark_in_the_caption_counts():
    assert parsed(f"§ 1 Data¹\n{table('')}\n1. Without tax.") == {"§ 1": ["table", "1. Without tax."]}


def test_the_second_paragraph_of_a_note_joins_it():
    body = f"§ 1 Data\n{table('¹ ²')}\n1. With late\nData included\n2. Without tax."
    assert parsed(body) == {"§ 1": ["table", "1. With late Data included", "2. Without tax."]}


def test_a_list_after_a_table_with_no_marks_stays_a_list():
    assert list(parsed(f"§ 1 Data\n{table('')}\n1. Fees are due.\n2. Tax is added.")) == [
        "§ 1",
        "§ 1 no. 1",
        "§ 1 no. 2",
    ]


@pytest.mark.parametrize("mark", [" per m²", "²"])
def test_the_next_paragraph_is_no_note_for_its_number_alone(mark):
    assert "§ 1 (2)" in parsed(f"§ 1 Space\n(1) The fees are:\n{table(mark)}\n(2) Tax is added.")


def test_a_power_makes_no_list_a_run_of_notes():
    assert "§ 1 (2)" in parsed(f"§ 1 Space\n{table(' per m²')}\n(1) Fees are due.\n(2) Tax is added.")


@pytest.mark.parametrize("notes", [["(1) With late data."], ["(1) With late data.", "(2) Reserved"]])
def test_the_paragraph_after_the_notes_stays_a_provision(notes):
    body = "\n".join(["§ 1 Data", "(1) The fees are:", table(), *notes, "(2) Tax is added."])
    assert parsed(body) == {"§ 1": [], "§ 1 (1)": ["table", *notes], "§ 1 (2)": []}


def test_the_next_number_of_the_book_stays_a_provision():
    body = f"1. Data\n{table()}\n1. With late data.\n2. Trading\n{table('')}"
    assert parsed(body) == {"no. 1": ["table", "1. With late data."], "no. 2": ["table"]}


def test_a_note_at_the_end_of_a_word_file_goes_to_its_table():
    def paragraph(text, origin, role=Role.BODY):
        return Paragraph(MarkedText.run(text, origin), role)

    cells = (BlockCell(MarkedText.run("Live¹", 100)), BlockCell(MarkedText.run("EUR 90", 200)))
    blocks = [
        paragraph("§ 1 Data", 0),
        TableBlock((BlockRow(cells),)),
        paragraph("§ 2 Terms", 300),
        paragraph("¹ With late data.", 400, Role.FOOTNOTE),
    ]
    assert layout(parse_provisions(blocks, "en", "d")) == {"§ 1": ["table", "¹ With late data."], "§ 2": []}


def test_a_note_that_two_tables_cite_stands_after_both():
    body = f"Futures\n{table()}\nOptions\n{table()}\n1. Without tax."
    assert parsed(body) == {name: ["table", "1. Without tax."] for name in ("Futures", "Options")}


def test_a_mark_with_no_note_does_not_take_that_of_a_later_table():
    body = f"Futures\n{table('¹ ²')}\n1. Net.\nOptions\n{table('¹ ²')}\n1. Gross.\n2. Daily."
    assert parsed(body)["Futures"] == ["table", "1. Net."]


def test_a_spreadsheet_keeps_the_notes_below_its_table():
    sheet = "Service,Fee\nLive¹,90\nLate,40\nOld,10\n,\n1. The live fee is without tax.,\n"
    (portion,) = document_of(sheet).portions
    assert (layout(portion.new), portion.title) == (
        {"Appendix": ["table", "1. The live fee is without tax."]},
        "",
    )


def test_a_note_on_running_text_stays_with_the_paragraph_that_has_its_mark():
    body = (
        "§ 1 Data\n(1) The fee is EUR 90.¹\n(2) It is due.\n§ 2 Terms\nPay in 5 days.\n¹ EUR 15 for schools."
    )
    assert parsed(body) == {"§ 1": [], "§ 1 (1)": ["¹ EUR 15 for schools."], "§ 1 (2)": [], "§ 2": []}


def test_notes_that_count_again_on_each_page_go_to_their_own_marks():
    body = "§ 1 Data\nIt is EUR 90.¹\n¹ Net.\n§ 2 Terms\nIt is EUR 40.¹\n§ 3 End\nThat is all.\n¹ Gross."
    assert parsed(body) == {"§ 1": ["¹ Net."], "§ 2": ["¹ Gross."], "§ 3": []}


def test_a_raised_letter_is_a_mark_where_a_note_starts_with_it():
    body = (
        "§ 1 Data\nIt is EUR 90<sup>a</sup>.\n§ 2 Terms\nPay by the 1<sup>st</sup>.\n<sup>a</sup> Net of tax."
    )
    assert parsed(body) == {"§ 1": ["⁽ᵃ⁾ Net of tax."], "§ 2": []}


def test_numbered_sentences_and_starred_lists_are_no_notes():
    body = "§ 1 Data\nIt is EUR 90.¹*\n§ 2 Terms\n¹ Fees are due. ² Tax is added.\nPay:\n* in cash\n* by card"
    assert parsed(body) == {"§ 1": [], "§ 2": []}


@pytest.mark.parametrize("mark", [" ¹⁾.", " ¹.", " ¹ a month."])
def test_a_space_may_stand_before_a_mark(mark):
    body = f"§ 1 Data\nIt is 90 euros{mark}\n§ 2 Terms\nPay in 5 days.\n¹ Net."
    assert parsed(body) == {"§ 1": ["¹ Net."], "§ 2": []}


def test_a_million_does_not_take_the_note_of_another_mark():
    body = "§ 1 Cap\nIt is 10⁶ euros.\n§ 2 Data\nIt is EUR 90.⁶\n§ 3 End\nThat is all.\n⁶ Net."
    assert parsed(body) == {"§ 1": [], "§ 2": ["⁶ Net."], "§ 3": []}


def test_a_mark_that_is_typed_after_a_figure_in_a_cell_is_one():
    figures = of_section("Service\tFee\nLive\tEUR 90 1)\nLate\tEUR 40\n1) Net of tax.")
    assert figures.table("section_1.table.column_2") == {"Live": "90 EUR", "Late": "40 EUR"}
