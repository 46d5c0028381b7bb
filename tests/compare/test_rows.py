"""What reports and histories say of a table's rows."""

import pytest

from compiling import AFTER, compiled
from drafting import full_text, ordinance
from rulebook.compare import diff_latest, list_parameters, trace_history
from rulebook.emit.reports.arrangement import arrange_difference
from rulebook.emit.reports.terminal import render_text

HEAD = "Name\tProduct ID\tSize\tFee\tSettlement"
ROWS = "Alpha AG\tALPF\t100\t1\tcash\nBeta SE\tBETF\t10\t2\tcash"


def editions(*tables):
    return compiled(*(full_text(f"§ 1 Fees\n{table}", f"202{n}-01-04") for n, table in enumerate(tables)))


def changes(book):
    return [(c.change, c.column, c.old.printed, c.new.printed) for c in diff_latest(book).parameters]


def test_change_in_a_text_cell_is_reported_once():
    book = editions(f"{HEAD}\n{ROWS}", f"{HEAD}\n" + ROWS.replace("2\tcash", "2\tphysical"))
    assert changes(book) == [("changed", "Settlement", "cash", "physical")]
    assert diff_latest(book).parameters[0].name == "section_1.table.settlement"
    assert "“cash” -> “physical”" in render_text(diff_latest(book))


def test_change_in_a_text_cell_before_the_figures_leaves_the_row_its_history():
    table = "Product\tProduct ID\tSettlement\tSize\nGold\tFGLD\t{}\t100\nTin\tFTIN\tcash\t5"
    book = editions(table.format("cash"), table.format("physical"))
    assert changes(book) == [("changed", "Settlement", "cash", "physical")]


def test_one_of_a_products_accounts_does_not_become_another():
    table = "Product ID\tAccount\tFee\nFGLD\tAgent\t1\nFGLD\t{}"
    book = editions(table.format("Maker\t2"), table.format("Sponsor\t3"))
    assert sorted(change.change for change in diff_latest(book).parameters) == ["added", "removed"]


def test_change_in_a_table_with_no_figure_is_reported():
    book = editions("Product\tAdmitted\nFGLD\tyes\nFTIN\tyes", "Product\tAdmitted\nFGLD\tyes\nFTIN\tno")
    assert changes(book) == [("changed", "Admitted", "yes", "no")]


def test_change_of_a_currency_is_a_changed_figure():
    table = "ID\tTick size\tCurrency\nALPF\t1\t{}\nBETF\t2\tEUR"
    change, _ = diff_latest(editions(table.format("GBX"), table.format("GBP"))).parameters
    assert (change.old.unit, change.new.unit) == ("GBX", "GBP")


def test_change_of_every_rows_currency_leaves_the_column_its_name():
    table = "Product\tAccount\tCurrency\tFee\nFGLD\tA\t{0}\t1\nFGLD\tM\t{0}\t2"
    found = diff_latest(editions(table.format("CHF"), table.format("EUR"))).parameters
    figures = [(c.change, c.old.unit, c.new.unit) for c in found if c.column == "Fee"]
    assert figures == [("changed", "CHF", "EUR")] * 2


@pytest.mark.parametrize("cell", ["n.a.", "on request", ""])
def test_figure_that_becomes_no_figure_is_a_change(cell):
    table = "Product\tFee\tCap\nFGLD\t1\t{}\nFTIN\t2\t9"
    assert changes(editions(table.format(5), table.format(cell))) == [("changed", "Cap", "5", cell)]
    assert changes(editions(table.format(cell), table.format(5))) == [("changed", "Cap", cell, "5")]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (f"{HEAD}\n{ROWS}", f"{HEAD}\n{ROWS.replace('Alpha AG', 'Omega Group plc')}"),
        (
            "Service\tFee\nAdmission of a trader\t1\nCopy\t2",
            "Service\tFee\nAdmission of a new trader\t1\nCopy\t2",
        ),
        ("Product\tFee\nGold\t1\nTin\t2", "Product\tMarket\tFee\nGold\tMetals\t1\nTin\tMetals\t2"),
        ("Product\tFee\nGold¹\t1\nTin\t2", "Product\tFee\nGold²\t1\nTin\t2"),
    ],
)
def test_row_that_is_renamed_or_gains_a_column_neither_comes_nor_goes(old, new):
    assert {change for change, *_ in changes(editions(old, new))} <= {"changed"}


def test_new_group_adds_only_its_own_rows():
    old = "Product\tFee\nOrder book:\t\nFGLD\t1\nFTIN\t2"
    assert changes(editions(old, f"{old}\nOff-book:\t\nFTIN\t3")) == [("added", "Fee", "", "3")]


def test_other_product_with_the_same_fee_is_another_row():
    book = editions("Product\tFee\nDAX Futures\t1\nTin\t2", "Product\tFee\nSMI Futures\t1\nTin\t2")
    assert [change for change, *_ in changes(book)] == ["removed", "added"]


def test_report_gives_a_row_once_and_changed_values_first():
    later = f"{HEAD}\nGamma NV\tGAMF\t5\t3\tcash\n" + ROWS.replace("10\t2", "10\t4")
    arranged = arrange_difference(diff_latest(editions(f"{HEAD}\n{ROWS}", later)))
    assert [(row.change, row.new) for row in arranged.parts[0].figures] == [
        ("changed", "4"),
        ("added", "Size: 5; Fee: 3"),
    ]
    assert "1 added, 1 changed" in arranged.summary


def test_log_follows_a_row_through_its_renaming():
    renaming = ordinance(
        f"§ 1 Fees\n{HEAD}\n<del>Alpha AG</del><ins>Omega plc</ins>\tALPF\t100\t1\tcash\n[...]\t"
    )
    rows = "Omega plc\tALPF\t100\t<del>1</del><ins>7</ins>\tcash\n"
    rows += "Beta SE\tBETF\t10\t<del>2</del><ins>8</ins>\tcash"
    book = compiled(
        full_text(f"§ 1 Fees\n{HEAD}\n{ROWS}"), renaming, ordinance(f"§ 1 Fees\n{HEAD}\n{rows}", "2022-03-01")
    )
    for subject in ("ALPF", "alpha ag"):
        events = trace_history(book, subject).events
        assert [[c.new.printed for c in e.difference.parameters] for e in events] == [
            ["100", "1"],
            ["Omega plc"],
            ["7"],
        ]


def test_params_gives_a_figure_once_and_with_its_note():
    book = editions("Service\tFee in EUR\nAudit\tby effort\nCopy*\t5\nVisit\tby effort\n\\* For each page.")
    (entry,) = list_parameters(book, AFTER).entries
    assert (entry.name, entry.details["Service"]) == ("section_1.eur", "Copy*")
    assert "see note 1\n  Note 1: For each page." in render_text(list_parameters(book, AFTER))
    assert len(list_parameters(book, AFTER, name="section_1.table.fee").entries) == 3


def test_change_of_a_currency_among_the_keys_is_a_changed_figure():
    table = "Product\tCurrency\tFee\nFGLD\t{}\t1\nFTIN\tEUR\t2"
    change, _ = diff_latest(editions(table.format("CHF"), table.format("EUR"))).parameters
    assert (change.change, change.old.unit, change.new.unit) == ("changed", "CHF", "EUR")
