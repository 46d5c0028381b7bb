"""Tables as they are printed: groups, repeats, units, notes, dates and text."""

import pytest
from msgspec.structs import replace

from drafting import full_text, ordinance
from figuring import Figures, of_section
from product_tables import product_history
from rulebook.model.books.lock import Anchor, Lock

FEE, THIRD, FOURTH = (f"section_1.table.column_{number}" for number in (2, 3, 4))


def html(*rows):
    """A row is its cells, or one text that spans two columns."""
    cells = (
        f"<td colspan=2>{row}</td>" if isinstance(row, str) else "".join(f"<td>{c}</td>" for c in row)
        for row in rows
    )
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"


def groups(figures, name=FEE):
    return [(cell.key[0], *cell.record.groups) for cell in figures.setting(name).cells]


def test_key_gains_its_group_only_where_rows_would_collide():
    apart = of_section("Product\tFee\nOrder book\t\nFDAX\t1\nOff-book\t\nFESX\t2")
    alike = of_section("Product\tFee\nOrder book\t\nFDAX\t1\nOff-book\t\nFDAX\t2")
    assert apart.table(FEE) == {"FDAX": "1", "FESX": "2"}
    assert apart.setting(FEE).cells[1].details == {"group": "Off-book"}
    assert (alike.table(FEE), alike.codes) == ({"FDAX / Order book": "1", "FDAX / Off-book": "2"}, [])


def test_row_without_a_number_takes_that_of_its_group():
    # The table merges cells elsewhere, so its empty cell is not taken for a merged one.
    table = """<table><tr><td>No.<td>Service<td>Fee
        <tr><td>1<td>Reports:<td><tr><td><td>Written reports<td>30
        <tr><td rowspan=2>2<td>Copies<td>10<tr><td>More pages<td>1
        <tr><td rowspan=2>3<td>Plans<td>15<tr><td>More pages<td>2</table>"""
    keys = [cell.key for cell in of_section(table.replace("\n", "")).setting(THIRD).cells]
    assert keys[:3] == [("Written reports", "1"), ("Copies", "2"), ("More pages", "2")]


def test_groups_nest_to_any_depth():
    rows = "Equity\t\nOrder book\t\nMaker\t1\nOff-book\t\nMaker\t2\nRates\t\nOrder book\t\nMaker\t3"
    assert of_section(f"Role\tFee\n{rows}").table(FEE) == {
        "Maker / Order book / Equity": "1",
        "Maker / Off-book / Equity": "2",
        "Maker / Order book / Rates": "3",
    }


def test_spanning_row_stands_above_a_bold_one():
    table = html(
        ("Role", "Fee"),
        "Equity",
        ("<b>Day</b>", ""),
        ("Maker", 1),
        ("<b>Night</b>", ""),
        ("Taker", 2),
        "Rates",
        ("Agent", 3),
    )
    assert groups(of_section(table)) == [
        ("Maker", "Equity", "Day"),
        ("Taker", "Equity", "Night"),
        ("Agent", "Rates"),
    ]


def test_fee_numbers_nest_as_indents_do():
    rows = "1\tAdmission\t\n1.1\tBanks\t10\n1.2\tOthers\t20\n2\tListing\t\n2.1\tBanks\t30"
    figures = of_section(f"No.\tService\tFee\n{rows}")
    assert groups(figures, THIRD) == [("Banks", "Admission"), ("Others", "Admission"), ("Banks", "Listing")]
    assert figures.setting(THIRD).cells[2].record.codes == ("2.1",)


def test_product_with_an_empty_cell_is_no_group():
    figures = of_section("Product\tFee\nShares\t1\nBonds\t\nFunds\t3")
    assert figures.table(FEE) == {"Shares": "1", "Bonds": "unknown", "Funds": "3"}
    assert groups(figures) == [("Shares",), ("Bonds",), ("Funds",)]


@pytest.mark.parametrize(
    ("first", "second"), [("A-accounts", "P-accounts"), ("Konto A", "Konto P"), ("Maker", "Taker")]
)
def test_name_stacked_above_its_first_account_is_a_group(first, second):
    figures = of_section(
        f"Contract\tFee\nGold Futures {first}\t1\n{second}\t2\nTin Futures {first}\t3\n{second}\t4"
    )
    assert list(figures.table(FEE).items())[-1] == (f"{second} / Tin Futures", "4")
    assert figures.codes == []


def test_each_group_has_bands_of_its_own():
    rows = "Shares\t\nup to 10\t1\nover 10\t2\nBonds\t\nup to 50\t3\nover 50\t4"
    figures = of_section(f"Volume\tFee\n{rows}")
    assert (figures.in_band(FEE, 20, "Shares"), figures.in_band(FEE, 20, "Bonds"), figures.codes) == (
        "2",
        "3",
        [],
    )


def test_total_is_no_product():
    figures = of_section("Product\tAccount\tFee\nFDAX\tA\t1\n\tP\t2\n\tTotal\t3")
    assert figures.table(THIRD) == {"FDAX / A": "1", "FDAX / P": "2", " / Total": "3"}


def test_empty_key_after_a_new_product_repeats_nothing():
    assert list(of_section("Product\tAccount\tFee\nFDAX\tP\t1\nFESX\t\t2").table(THIRD)) == [
        "FDAX / P",
        "FESX / ",
    ]


@pytest.mark.parametrize("mark", ['"', ",,", "〃", "dto."])
def test_ditto_mark_repeats_the_cell_above(mark):
    figures = of_section(f"Product\tAccount\tFee\nFDAX\tA\t1\n{mark}\tP\t{mark}\nFESX\tA\t{mark}")
    assert (figures.table(THIRD), figures.codes) == ({"FDAX / A": "1", "FDAX / P": "1", "FESX / A": "1"}, [])


def test_ditto_mark_after_an_omission_repeats_nothing_that_is_known():
    figures = Figures(ordinance("§ 1 Fees\nProduct\tFee\nFDAX\t<del>1</del><ins>2</ins>\n[...]\t\nFESX\t,,"))
    assert figures.table(FEE) == {"FDAX": "2", "FESX": "unknown"}


def test_figure_through_an_empty_cell_is_only_inferred():
    figures = of_section("Product\tCap\tAccount\tFee\nFDAX\t9\tA\t1\n\t\tP\t2\nFESX\t8\tA\t3\n\t\tP\t4")
    assert "stated" not in {cell.value.status for cell in figures.setting(FEE).cells if "P" in cell.key}


def test_second_row_of_headings_starts_a_table_and_takes_no_other_tables_name():
    first = "Service\tFee in EUR\nAdmission\t500\nProduct\tRebate in %\nShares\t10"
    figures = of_section(f"{first}\nThe caps are:\nClass\tCap in EUR\nBanks\t7")
    tables = [figures.table(f"section_1.{table}.column_2") for table in ("table", "table_2", "table_3")]
    assert (tables, figures.codes) == ([{"Admission": "500 EUR"}, {"Banks": "7 EUR"}, {"Shares": "10 %"}], [])


def test_headings_that_are_only_printed_again_start_no_table():
    figures = of_section(
        "Futures\tFee in EUR\nFDAX\t1\nFutures\tFee in EUR\nFESX\t2\nOptions\tFee in EUR\nODAX\t3"
    )
    assert figures.table(FEE) == {"FDAX": "1 EUR", "FESX": "2 EUR", "ODAX": "3 EUR"}


@pytest.mark.parametrize(
    ("cell", "said"), [("GBX", "0.5 GBX"), ("GBp", "0.5 GBX"), ("CHF", "0.5 CHF"), ("", "0.5")]
)
def test_currency_column_governs_prices_and_not_sizes(cell, said):
    figures = of_section(f"ID\tContract size\tTick size\tCurrency\nAAAF\t100\t0.5\t{cell}\nBBBF\t10\t1\tEUR")
    assert (figures.table(FEE)["AAAF"], figures.table(THIRD)["AAAF"]) == ("100", said)


def test_currency_that_only_names_a_row_gives_no_unit_to_a_rate():
    assert of_section("Currency\tHaircut\nUSD\t4\nCHF\t5").table(FEE) == {"USD": "4", "CHF": "5"}


def test_unit_column_governs_the_figures_before_it_with_their_scale():
    figures = of_section(
        "Product\tMinimum\tMaximum\tUnit\nODAX\t1\t10\tindex points\nFGBL\t2\t5\tEUR million"
    )
    assert figures.table(FEE) == {"ODAX": "1 points", "FGBL": "2000000 EUR"}
    assert figures.table(THIRD)["ODAX"] == "10 points"


def test_unit_that_is_not_known_weakens_its_figure():
    figures = of_section("Product\tSpread\tUnit\nODAX\t1\tticks\nOESX\t2\tticks\nOGLD\t3\tcarats")
    assert (figures.table(FEE)["OGLD"], figures.codes) == ("3 inferred", ["partial-figure"])


@pytest.mark.parametrize(
    ("heading", "label", "said"),
    [
        ("Item", "Minimum fee (EUR)", "5 EUR"),
        ("Parameter", "Admission in EUR", "5 EUR"),
        ("Product", "World Index (USD)", "5"),
        ("Name", "World Futures in USD", "5"),
        ("Contract", "Value Index Futures (USD)", "5"),
    ],
)
def test_label_gives_a_unit_and_a_products_name_never_does(heading, label, said):
    assert of_section(f"{heading}\tFigure\n{label}\t5\nOther thing\t6").table(FEE)[label] == said


@pytest.mark.parametrize("cell", ["n.a.", "n. a.", "N/A", "–", "-", "entfällt", "not applicable"])
def test_cell_that_does_not_apply_is_no_gap(cell):
    cells = (
        of_section(f"Product\tFee\nShares\t1\nBonds\t{cell}\nFunds\t{cell}\nRights\ttbd").setting(FEE).cells
    )
    assert [cell.value.is_not_applicable for cell in cells] == [False, True, True, False]


@pytest.mark.parametrize("cell", ["01:00-01:10 CET 02:00-02:10 CEST", "MEZ: 01:00-01:10 MESZ: 02:00-02:10"])
def test_cell_gives_a_range_of_times_for_each_zone(cell):
    figures = of_section(f"Product\tTrading\nFAAA\t{cell}\nFBBB\t08:00-17:00\nAll times in UTC")
    values = [figures.setting(f"{FEE}{rank}").cells[0].value for rank in ("", "_2", "_3", "_4")]
    assert [(v.number, v.zone) for v in values] == [(60, "CET"), (70, "CET"), (120, "CEST"), (130, "CEST")]
    assert figures.setting(FEE).cells[1].value.zone == "UTC"


@pytest.mark.parametrize("bands", [("from 8", "under 8", "under 1"), ("over 8", "over 1", "up to 1")])
def test_falling_ladder_is_no_overlap(bands):
    figures = of_section("Price\tSpread\n" + "\n".join(f"{band}\t{n}" for n, band in enumerate(bands, 1)))
    assert ([figures.in_band(FEE, price) for price in (9, 5, "0.5")], figures.codes) == (["1", "2", "3"], [])


def test_column_of_mostly_words_is_a_table_and_its_figures_keep_their_own_names():
    figures = of_section(
        "No.\tService\tFee in EUR\n1.1\tAudit\tby effort\n1.2\tCopy\t5\n1.3\tVisit\tby effort"
    )
    assert figures.table(THIRD) == {"Audit": "unknown", "Copy": "5 EUR", "Visit": "unknown"}
    assert figures.setting("section_1.eur").cells[0].details["No."] == "1.2"
    assert figures.codes == []


def test_sentences_of_a_long_table_have_figures():
    rows = [
        f"{n // 9 + 1}.{n % 9 + 1}\tA member keeps its records for {n + 2} days after the trade."
        for n in range(600)
    ]
    figures = of_section("\n".join(("Rule\tText", *rows)))
    assert (figures.said("section_1.days_600"), figures.codes) == ("601 days", [])
    assert "section_1.number" not in figures.names


def test_table_with_no_figure_is_a_parameter():
    figures = of_section("Name\tProduct ID\tSettlement\nGold\tFGLD\tphysical\nTin\tFTIN\tcash")
    (_, tin) = figures.setting("section_1.table.rows").cells
    assert (tin.key, tin.details) == (("FTIN",), {"Name": "Tin", "Settlement": "cash"})


def test_figure_has_the_notes_of_its_cell_its_row_its_group_and_its_heading():
    table = "Product\tFee†\tCap\nIndex products‡\t\t\nFDAX*\t1\t2**\nFESX\t3\t4"
    figures = of_section(f"{table}\n\\* Per side.\n\\*\\* Per day.\n† Net.\n‡ Listed only.")
    notes = [[set(cell.value.notes) for cell in figures.setting(name).cells] for name in (FEE, THIRD)]
    assert notes == [
        [{"Per side.", "Net.", "Listed only."}, {"Net.", "Listed only."}],
        [{"Per side.", "Per day.", "Listed only."}, {"Listed only."}],
    ]


def test_footnote_ends_the_figures_that_carry_its_mark():
    figures = of_section("Product\tFee\nFDAX¹\t1\nFESX\t2\n1. This fee is valid until 31 May 2022.")
    assert figures.table(FEE, "2022-05-31") == {"FDAX¹": "1", "FESX": "2"}
    assert (figures.table(FEE, "2022-06-01"), figures.codes) == ({"FDAX¹": "unknown", "FESX": "2"}, [])


def test_table_with_a_later_date_of_its_own_has_no_figures_before_it():
    figures = of_section("Product\tFee\nFDAX\t1\nMetals\nEffective March 1, 2021\nProduct\tFee\nFGLD\t5")
    later = "section_1.table_2.column_2"
    assert (figures.said(later, "2021-02-28"), figures.said(later, "2021-03-01")) == ("unknown", "5")
    assert (figures.said(FEE, "2021-03-01"), figures.codes) == ("1", [])


def test_table_ends_when_its_successor_in_the_same_text_begins():
    figures = of_section("Product\tFee\nFDAX\t1\nFrom 1 March 2021:\nProduct\tFee\nFDAX\t5")
    assert (figures.said(FEE, "2021-02-28"), figures.said(FEE, "2021-03-01")) == ("1", "unknown")


def test_table_holds_until_the_one_that_replaces_it_takes_effect():
    first = full_text("§ 1 Fees\nValid from 2 January 2020\nProduct\tFee\nFDAX\t1\nFESX\t2")
    second = full_text("§ 1 Fees\nValid from 1 March 2021\nProduct\tFee\nFDAX\t3\nFESX\t2", "2021-01-04")
    figures = Figures(first, second)
    assert [figures.table(FEE, day)["FDAX"] for day in ("2021-02-28", "2021-03-01")] == ["1", "3"]


def test_column_is_also_named_by_its_heading_in_each_language():
    english = full_text(
        "§ 1 Fees\nProduct\tStandard fee in EUR\tCap (EUR)\tCap (USD)\nFDAX\t1\t2\t3\nFESX\t4\t5\t6"
    )
    german = full_text(
        "§ 1 Gebühren\nProdukt\tGebühr in EUR\tDeckel (EUR)\tDeckel (USD)\nFDAX\t1\t2\t3\nFESX\t4\t5\t6",
        language="de",
    )
    figures = Figures(english).adding(german)
    assert figures.parameters[FEE].aliases == ("section_1.table.gebuehr", "section_1.table.standard_fee")
    assert figures.parameters["section_1.table.cap_usd"].name == FOURTH
    assert figures.adding().lock == figures.lock


def test_alias_stays_with_its_column_when_the_unit_changes():
    redline = ordinance(
        "§ 1 Fees\nProduct\tFee in <del>EUR</del><ins>cents</ins>\nFDAX\t<del>1</del><ins>100</ins>"
    )
    figures = of_section("Product\tFee in EUR\nFDAX\t1").adding(redline)
    assert (figures.said("section_1.table.fee"), figures.said("section_1.table.fee_2")) == (
        "absent",
        "100 cents",
    )
    assert figures.adding().lock == figures.lock


def test_locked_name_stays_when_its_column_gains_a_unit():
    figures = of_section("ID\tTick size\tCurrency\nAAAF\t0.5\tCHF\nBBBF\t1\tCHF")
    lock = Lock(names={"ticks": replace(figures.lock.names[FEE], unit="", fingerprint="other")})
    assert Figures(*figures.texts, lock=lock).table("ticks") == {"AAAF": "0.5 CHF", "BBBF": "1 CHF"}


def test_locked_name_of_a_single_figure_follows_its_cell_in_a_column():
    figures = of_section("Product\tFee\nFDAX\tn. a.\nFESX\t7\nFSMI\tn. a.")
    (document,), origin = figures.book.documents, figures.setting(FEE).cells[1].places[0].origin
    lock = Lock(names={"section_1.number": Anchor(document, "§ 1", origin)})
    redline = ordinance("§ 1 Fees\nProduct\tFee\n[...]\t\nFESX\t<del>7</del><ins>8</ins>\n[...]\t")
    amended = Figures(*figures.texts, redline, lock=lock)
    assert [amended.said("section_1.number", day) for day in ("2020-06-01", "2021-06-01")] == ["7", "8"]


@pytest.mark.parametrize("with_new_rows", [False, True])
def test_versions_share_the_cells_of_rows_that_stay(with_new_rows):
    history = list(product_history(60, 4, with_new_rows=with_new_rows))
    figures = Figures(*(text for text, _ in history))
    settings = list(figures.parameters["section_1.table.standard_fee"].settings.values())
    assert len({id(cell) for setting in settings for cell in setting.cells}) <= 60 + 4 * 6
    assert [cell.record.cells for cell in settings[-1].cells] == history[-1][1]


def test_product_on_a_row_of_its_own_is_the_key_of_the_rows_below():
    figures = of_section("Product\tAccount\tFee\nFDAX\t\t\n\tA\t1\n\tP\t2\nFESX\t\t\n\tA\t3")
    assert figures.table(THIRD) == {"FDAX / A": "1", "FDAX / P": "2", "FESX / A": "3"}


@pytest.mark.parametrize(
    ("heading", "said"),
    [("Reduced fee¹", "4 CHF"), ("Maker", "4 CHF"), ("Position limit", "4"), ("Fee rate", "4")],
)
def test_currency_column_of_a_fee_table_governs_only_amounts(heading, said):
    figures = of_section(f"Product\tCurrency\t{heading}\nFSMI\tCHF\t4\nFDAX\tEUR\t5")
    assert figures.table(THIRD)["FSMI / CHF"] == said


def test_group_row_below_an_omission_tells_which_row_is_amended():
    base = full_text("§ 1 Fees\nRole\tFee\nDay\t\nMaker\t1\nNight\t\nMaker\t1")
    redline = ordinance("§ 1 Fees\nRole\tFee\n[...]\t\nNight\t\nMaker\t<del>1</del><ins>2</ins>")
    assert Figures(base, redline.replace("[...]\t", "[...]")).table(FEE) == {
        "Maker / Day": "1",
        "Maker / Night": "2",
    }


@pytest.mark.parametrize(
    ("note", "days"),
    [
        ("Until the end of March 2021.", "++-"),
        ("Valid through Q1 2021", "++-"),
        ("Expires on 31 March 2021.", "++-"),
        ("Gilt bis Ende März 2021.", "++-"),
        ("Only in the first quarter of 2021.", "-+-"),
        ("Introductory price for the first quarter of 2021.", "-+-"),
        ("Applies in January and February 2021.", "-+-"),
        ("From 1 January 2021 to 31 March 2021.", "-+-"),
        ("For the year 2020.", "+--"),
        ("For bonds issued in March 2019.", "+++"),
        ("Up to 2000 contracts.", "+++"),
    ],
)
def test_footnote_limits_its_figure_by_days_months_quarters_or_years(note, days):
    figures = of_section(f"Product\tFee\nFDAX\t1*\nFESX\t2\n\\* {note}")
    tables = [figures.table(FEE, day) for day in ("2020-06-01", "2021-02-01", "2021-04-01")]
    assert tables == [{"FDAX": "1" if holds == "+" else "unknown", "FESX": "2"} for holds in days]


def test_date_in_a_heading_limits_its_column():
    figures = of_section("Product\tFee until 30 April 2021\tFee from 1 May 2021\nFDAX\t1\t2\nFESX\t3\t4")
    said = [figures.said(name, day) for day in ("2021-04-30", "2021-05-01") for name in (FEE, THIRD)]
    assert (said, figures.codes) == (["1", "unknown", "unknown", "2"], [])


def test_what_a_fee_is_charged_for_is_not_its_unit():
    figures = of_section("All fees are in EUR.\nService\tUnit\tFee\nStorage\tMonth\t20\nSupport\tHour\t150")
    assert list(figures.table(THIRD).values()) == ["20 EUR", "150 EUR"]


def test_currency_of_a_product_yields_to_the_caption():
    figures = of_section("Fees in EUR\nProduct\tProduct currency\tFee\nFSMI\tCHF\t4\nFDAX\tEUR\t5")
    assert figures.table(THIRD)["FSMI / CHF"] == "4 EUR"


def test_each_of_two_currency_columns_governs_its_own_figures():
    figures = of_section(
        "ID\tCurrency\tTick value\tFee currency\tFee\nFSMI\tCHF\t10\tEUR\t1\nFDAX\tEUR\t5\tEUR\t2"
    )
    assert [figures.table(f"section_1.table.column_{n}")["FSMI / CHF"] for n in (3, 5)] == ["10 CHF", "1 EUR"]


def test_second_heading_that_keeps_some_words_starts_a_table():
    figures = of_section("Futures\tTrading\tDelivery\nFDAX\t1\t2\nOptions\tTrading\tExercise\nODAX\t3\t4")
    assert (figures.table(THIRD), figures.table("section_1.table_2.exercise")) == (
        {"FDAX": "2"},
        {"ODAX": "4"},
    )


def test_product_with_no_code_does_not_take_the_one_above():
    figures = of_section("Product ID\tProduct\tFee\nFDAX\tIndex Futures\t1\n\tFlexible contracts\t2")
    assert list(figures.table(THIRD)) == ["FDAX / Index Futures", " / Flexible contracts"]


def test_lists_side_by_side_are_flagged_and_lend_each_other_no_figures():
    figures = of_section("ID\tSize\tID\tSize\nFDAX\t250\tFGBL\t2000\nFESX\t100\tFGBM\t3000")
    assert (figures.names, figures.setting(FEE).uncovered, figures.codes) == (
        [FEE],
        "unknown",
        ["unread-table"],
    )


def test_cents_after_a_dash_are_not_taken_for_euros():
    assert (
        of_section("Leistung\tEntgelt\nKopie\t–,50 €\nAuskunft\t2,00 €", "de").table(FEE)["Kopie"]
        == "unresolved 50"
    )


@pytest.mark.parametrize(
    "layout",
    [
        "The following fees replace those valid until 31 December 2019:\n{}",
        "For orders valid until 31 December 2021 the following fees apply:\n{}",
        "Für Händlerkarten, gültig bis 31.12.2021, werden erhoben:\n{}",
        "{}\n\\* The previous fee was valid until 31 December 2019.",
        "{}\n\\* Including orders valid until 31 December 2021.",
        "{}\nFrom 1 January 2021:\nProduct\tFee\nFGLD\t5",
    ],
)
def test_date_about_something_else_ends_no_figure(layout):
    assert of_section(layout.format("Product\tFee\nFDAX\t1*\nFESX\t2")).table(FEE)["FDAX"].startswith("1")


def test_unused_date_in_a_footnote_weakens_only_the_figures_with_its_mark():
    figures = of_section("Product\tFee\nFDAX\t1*\nFESX\t2\n\\* It is waived for banks until 31 May 2022.")
    assert figures.table(FEE, on="2021-06-01") == {"FDAX": "1 inferred", "FESX": "2"}
    assert figures.table(FEE, on="2022-06-01") == {"FDAX": "1", "FESX": "2"}


def test_label_gives_its_scale_and_its_unit_in_every_column():
    figures = of_section("Item\tShares\tBonds\nCapital (EUR million)\t5\t6\nNotice period (days)\t2\t3")
    assert list(figures.table(FEE).values()) == ["5000000 EUR", "2 days"]


def test_row_of_words_is_no_heading():
    figures = of_section("Service\tFee in EUR\nAdmission\t1\nSpecial services\tPrice on request\nListing\t3")
    assert figures.table(FEE)["Listing"] == "3 EUR"


def test_subtotals_keep_their_block():
    figures = of_section("Market\tItem\tFee\nSpot\tTrade\t1\n\tTotal\t1\nFloor\tTrade\t4\n\tTotal\t4")
    assert (figures.table(THIRD)["Floor / Total"], figures.codes) == ("4", [])


def test_fee_number_that_tells_rows_apart_stays_their_key():
    figures = of_section("No.\tItem\tFee\n1\tEntry\t\n1.1\tBonds\t5\n2\tExit\t\n2.1\tBonds\t2")
    assert figures.table(THIRD) == {"Bonds / 1.1": "5", "Bonds / 2.1": "2"}


def test_column_keeps_its_name_when_a_column_of_currencies_is_inserted():
    later = full_text("§ 1 Fees\nID\tTick\tCurrency\nFSMI\t1\tCHF\nFDAX\t2\tCHF", "2021-01-04")
    assert of_section("ID\tTick\nFSMI\t1\nFDAX\t2").adding(later).table(FEE)["FSMI"] == "1 CHF"


def test_new_figures_of_a_redline_are_named_by_the_column_that_prints_them():
    head = "Member\tEntry, old\tEntry, new\tFiling, old\tFiling, new"
    figures = Figures(
        ordinance(f"§ 1 Fees\n{head}\nBank\t<del>7</del>\t<ins>9</ins>\t<del>4</del>\t<ins>6</ins>")
    )
    assert [figures.said(f"section_1.table.{leaf}") for leaf in ("column_3", "column_5", "filing")] == [
        "9",
        "6",
        "6",
    ]


def test_label_under_a_heading_of_specifications_gives_its_unit():
    figures = of_section("Contract specification\tFGLD\nMaximum term (months)\t9\nContract size\t100")
    assert figures.table(FEE)["Maximum term (months)"] == "9 months"


def test_name_whose_heading_another_column_takes_is_reported():
    first = full_text("§ 1 Fees\nProduct\tFee\nFGLD\t1\nFTIN\t2")
    heads = "Product\t<del>Fee</del><ins>Reduced fee</ins>\t<ins>Fee</ins>"
    amendment = ordinance(f"§ 1 Fees\n{heads}\nFGLD\t1\t<ins>7</ins>\nFTIN\t2\t<ins>8</ins>", "2021-03-01")
    figures = Figures(first).adding(amendment)
    assert figures.table("section_1.table.fee") == {"FGLD": "1", "FTIN": "2"}
    assert "now headed “Reduced fee”" in figures.finding("heading-moved").message
    assert figures.adding().codes == ["heading-moved"]


def test_figure_whose_currency_no_document_shows_is_inferred():
    first = full_text("§ 1 Fees\nProduct\tFee\nFGLD\t1\nFTIN\t2\nFCOP\t3")
    rows = "Product\tFee\t<ins>Currency</ins>\nFGLD\t1\t<ins>CHF</ins>\nFTIN\t2\t<ins>USD</ins>\n[...]"
    figures = Figures(first, ordinance(f"§ 1 Fees\n{rows}", "2021-03-01"))
    assert figures.table(FEE) == {"FGLD": "1 CHF", "FTIN": "2 USD", "FCOP": "3 inferred"}
