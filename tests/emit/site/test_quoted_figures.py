"""Values as compliance reads them: quoted in other words, in German, and in the CSV."""

import csv
from pathlib import Path

import pytest

from commands import FEES, Desk
from drafting import full_text, ordinance
from rulebook.language.figures.per_words import PERIODS as PER_PERIODS
from rulebook.language.units.unit_words import PERIODS

PAGE = f"books/{FEES}/parameters.html"
TEXT = """§ 1 The 30-minute rule
(1) An objection must be raised within 30 minutes.
(2) A licence runs for 6 months and costs EUR 12 per user per month.
§ 2 Fees
The minimum fee is EUR 17. These fees apply:
Product ID\tFee per contract\tRemark
FWHT¹\tEUR 0.31\tIt is reduced by 22 % for members of the exchange.
FBAR\tEUR 0.41\tIt is reduced by 22 % for members of the exchange.
FOAT\tEUR 0.51\tA surcharge of EUR 9 applies until 30 June 2020.
FRYE\tEUR 0.61\tNone
FRIC\tEUR 0.71\tNone
FSOY\tEUR 0.81\tNone
FCRN\tEUR 0.91\tNone
¹ At most EUR 333 is charged.
§ 3 Sizes
Product ID\tSize
FWHT\t4
FBAR\t5
§ 4 Caps
Product ID\tCap
FWHT\t8
FBAR\t9"""
REPEAL = """[...]
§ 3 Sizes
Product ID\tSize
FWHT\t4
<del>FBAR\t5</del>
<del>§ 4 Caps</del>
<del>Product ID\tCap</del>
<del>FWHT\t8</del>
<del>FBAR\t9</del>"""
OVERRIDES = {"30": "45", "17": "19", "22": "25", "333": "444"}


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("quoted"))
    desk.ok("init")
    texts = desk.file("text.txt", full_text(TEXT)), desk.file("repeal.txt", ordinance(REPEAL, "2021-03-01"))
    desk.ok("add", *texts, "--book", FEES, "--no-site")
    entries = desk.ok("params", FEES, "--on", "2020-02-03", "--json").json["parameters"]
    for old, new in OVERRIDES.items():
        name = next(entry["name"] for entry in entries if entry["value"] == old)
        desk.ok("override", FEES, name, new, "--from", "2020-08-01", "--reason", "Fast market", "--no-site")
    desk.ok("build")
    return desk


@pytest.fixture
def reader(new_reader, desk):
    return new_reader(desk.site_url)


def test_a_heading_caption_cell_or_footnote_marks_the_figure_that_it_quotes(reader):
    reader.open(PAGE)
    assert "45 minutes applies in place of “30 minutes”" in reader.text("h3:has-text('30-minute')")
    assert "Corrected ≥ 19 EUR applies in place of “EUR 17”" in reader.text(".lead-in")
    assert "444 EUR applies in place of “EUR 333”" in reader.text(".footnotes")
    remarks = [reader.text(f".values tr:has-text('{fee}') .flag") for fee in ("0.31", "0.41", "0.51")]
    assert remarks[:2] == ["Corrected 25 % applies in place of “22 %”.", ""]
    assert remarks[2].startswith("Unknown “EUR 9”: It applied until")
    assert reader.open(f"{PAGE}?on=2020-06-30").text(".flag") == ""


def test_the_product_page_the_pop_up_and_the_search_mark_it_too(reader):
    row = "#figures tr:has-text('0.31')"
    marks = reader.open("product.html?code=FWHT").text(f"{row} .flag")
    assert "“22 %”" in marks and "“EUR 333”" in marks
    reader.page.click(f"{row} .number a")
    reader.page.wait_for_selector("dialog")
    assert reader.text("dialog .flag") == marks == reader.open("search.html?q=0.31").text(".found-cell .flag")


def test_units_are_in_the_readers_language_and_the_filter_finds_both(reader):
    page = reader.open(f"{PAGE}?lang=de").page
    for query in ("6 Monate", "6 months"):
        page.fill("[name=filter]", query)
        assert "6 Monate" in reader.text("#blocks .value")
    page.fill("[name=filter]", "12 EUR je Nutzer und Monat")
    assert reader.text("#blocks .value") == "12 EUR je Nutzer und Monat"
    page.click("[data-switch=en]")
    assert reader.text("#blocks .value") == "12 EUR per user and month"
    shown = [*(f"2\u00a0{unit}" for unit in PERIODS), *(f"2\u00a0EUR per {unit}" for unit in PER_PERIODS)]
    german = page.evaluate("all => all.map(Rulebook.units.inGerman)", shown)
    assert all(text.rsplit(maxsplit=1)[1].istitle() for text in german), german


def csv_lines(reader, query):
    page = reader.open(f"{PAGE}?{query}").page
    with page.expect_download() as download:
        page.click("#download")
    return list(csv.reader(Path(download.value.path()).read_text("utf-8-sig").splitlines()))


def test_the_csv_has_the_first_nine_columns_and_keeps_the_rows_that_have_gone(reader):
    head, *rows = csv_lines(reader, "lang=de")
    _, *before_the_book = csv_lines(reader, "on=2010-01-04")
    assert [row[:2] for row in before_the_book] == [row[:2] for row in rows]
    assert " ".join(head[:9]) == "name key provision value unit comparator status candidates on"
    assert [(row[0][:9], row[1], row[3], row[6]) for row in rows[-4:]] == [
        ("section_3", "FWHT", "4", "stated"),
        ("section_3", "FBAR", "", "absent"),
        ("section_4", "FWHT", "", "absent"),
        ("section_4", "FBAR", "", "absent"),
    ]
    assert ["6", "months"] in [row[3:5] for row in rows]
