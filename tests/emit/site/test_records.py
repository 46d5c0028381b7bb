"""Groups, footnotes, text cells and a table's own dates, in a browser. Today is 2022-06-15."""

import pytest
from lxml import html
from playwright.sync_api import expect

from drafting import full_text, ordinance
from rulebook.emit.site.history.series import trace_parameters
from sites import built, compiled_of, price_list

BOOK = "books/test/fees/"
NOTE = "The live fee includes <late> data."
CHANGES = ("compare.html?from=2021-01-01&to=2021-06-01", "amendment-2021-03-01.html")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return built(tmp_path_factory.mktemp("prices"), price_list())


@pytest.fixture
def reader(new_reader, site):
    return new_reader(f"{site.as_uri()}/")


def dialog(reader, page, figure):
    reader.open(BOOK + page).page.locator(f"#law .figure:text-is('{figure}')").first.click()
    reader.page.wait_for_selector("dialog")
    return reader.text("dialog")


def section(table):
    return f"§ 1 Scope\nIt applies.\n§ 2 Fees\n{table}"


def test_a_figure_shows_its_group_and_its_footnote(reader, site):
    text = dialog(reader, "whole.html", "2,000")
    assert "Internal use" in text and NOTE in text
    assert NOTE in reader.open(f"{BOOK}parameters.html").text(".block:has-text('9500') .footnotes")
    assert NOTE in html.parse(str(site / BOOK / "parameters.html")).xpath("string(//*[@class='footnotes'])")


def test_a_cell_that_does_not_apply_is_not_called_unknown(reader):
    assert "Not applicable" in dialog(reader, "whole.html", "n.a.")
    assert "Unknown" not in reader.text("#law")
    reader.open(f"{BOOK}parameters.html?status=not-applicable&lang=de")
    assert reader.text("#blocks .badge") == "Entfällt Entfällt"


def test_a_time_shows_its_zone(reader):
    assert "17:30 CET" in reader.open(f"{BOOK}parameters.html").text("tbody")


def test_a_figure_shows_what_it_is_counted_per_and_a_change_of_that(tmp_path, new_reader):
    text = "§ 1 Scope\nIt applies.\n§ 2 Fees\nThe fee is EUR 5 per {}."
    marked = text.format("<del>order</del><ins>contract</ins>")
    site = built(tmp_path, compiled_of(full_text(text.format("order")), ordinance(marked, "2021-03-01")))
    reader = new_reader(f"{site.as_uri()}/")
    assert "5 EUR per contract" in reader.open(f"{BOOK}parameters.html").text("tbody")
    assert "5 EUR per order" in reader.open(BOOK + CHANGES[0]).text("main")


def test_a_row_without_figures_is_looked_up_by_its_key(reader):
    assert '.section_4.table.rows.row("FBBB")' in dialog(reader, "whole.html", "FBBB")


def test_a_renamed_row_keeps_its_history_and_has_the_key_of_the_day(reader):
    assert '["Sample Works", ' in dialog(reader, "whole.html?on=2020-06-01", "100")
    assert '["Example Group", ' in dialog(reader, "whole.html", "100")
    assert "Sample Works" in reader.text("dialog tbody")


@pytest.mark.parametrize("page", CHANGES)
def test_changed_values_come_first_and_a_new_row_is_given_once(reader, page):
    reader.open(BOOK + page)
    rows = [" ".join(text.split()) for text in reader.page.locator(".listing tbody tr").all_inner_texts()]
    assert len(rows) == 5
    assert "9000 EUR" in rows[0] and "9500 EUR" in rows[0] and NOTE in rows[0]
    assert any("350 EUR per month Not applicable" in row for row in rows)
    assert any(row.startswith("Settlement") and "“cash” “physical”" in row for row in rows)
    assert any("“Sample Works” “Example Group”" in row for row in rows)
    assert all(
        words in rows[-1] for words in ("Archive", "Annual fee 120 EUR", "Monthly fee 12.50 EUR per month")
    )


def test_bold_and_indented_cells_are_set_so(tmp_path):
    table = (
        "<table><tr><th>Service</th><th>Fee</th></tr><tr><td><b>Data</b></td><td></td></tr>"
        "<tr><td>&nbsp;&nbsp;&nbsp;&nbsp;Live</td><td>5</td></tr></table>"
    )
    page = html.parse(str(built(tmp_path, compiled_of(full_text(section(table)))) / BOOK / "whole.html"))
    assert page.xpath("//td/b/text()") == ["Data"]
    assert page.xpath("//td[@style='--indent:1']/text()") == ["Live"]


def test_rows_that_the_columns_of_figures_hold_are_not_listed_again():
    compiled, _ = price_list()
    assert [name for name in trace_parameters(compiled) if name.endswith(".rows")] == ["section_4.table.rows"]


def test_a_row_that_is_removed_and_returns_is_one_series():
    tables = ("FAAA\t1\nFBBB\t2\nFCCC\t3", "FAAA\t1\nFCCC\t3", "FAAA\t1\nFBBB\t4\nFCCC\t3")
    texts = [full_text(section(f"Product\tFee\n{rows}"), f"202{n}-01-04") for n, rows in enumerate(tables)]
    (track,) = trace_parameters(compiled_of(*texts)[0]).values()
    assert [point.value.number for point in track.series[1]] == [2, None, 4]


def test_a_figure_that_a_footnote_ends_has_its_value_only_until_then(new_reader, tmp_path):
    text = section("Product\tFee\nFDAX¹\t1.25\nFESX\t2\n1. This fee is valid until 31 May 2022.")
    reader = new_reader(f"{built(tmp_path, compiled_of(full_text(text))).as_uri()}/")
    dialog(reader, "whole.html?on=2022-05-31", "1.25")
    expect(reader.page.locator("dialog .headline")).to_have_text("1.25 Stated")
    assert "to 2022-05-31" in reader.text("#period")
    dialog(reader, "whole.html?on=2022-06-01", "1.25")
    expect(reader.page.locator("dialog .headline")).to_have_text("Unknown")
    assert "It applied until" in reader.text("#law .note")
    changes = reader.open(f"{BOOK}compare.html?from=2022-05-31&to=2022-06-01").text("#figures tbody")
    assert "FDAX" in changes and "It applied until" in changes and "FESX" not in changes


def test_a_table_with_a_later_date_leaves_the_old_figures_in_force_until_then(new_reader, tmp_path):
    first = full_text(section("Product\tFee\nFDAX\tEUR 1\nFESX\tEUR 2"))
    later = (
        "<ins>Effective March 1, 2022</ins>\nProduct\tFee\nFDAX\tEUR <del>1</del><ins>15</ins>\nFESX\tEUR 2"
    )
    site = built(tmp_path, compiled_of(first, ordinance(f"[...]\n§ 2 Fees\n{later}", "2022-01-03")))
    reader = new_reader(f"{site.as_uri()}/")
    for day, fee in (("2022-02-28", "1 EUR"), ("2022-03-01", "15 EUR")):
        assert reader.open(f"{BOOK}parameters.html?on={day}").text("tr:has-text('FDAX') .value") == fee
    before = reader.open(f"{BOOK}whole.html?on=2022-02-28").text("#law")
    assert "EUR 15Not yet in force" in before and "Until then, 1 EUR applies to FDAX" in before
    assert "only from 2022-03-01" in before and before.count("Not yet in force") == 2
    assert "Not yet" not in reader.open(f"{BOOK}whole.html?on=2022-03-01").text("#law")
    assert "1 EUR 15 EUR" in reader.open(f"{BOOK}compare.html?from=2022-02-28&to=2022-03-01").text("#figures")
