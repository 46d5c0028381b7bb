"""Comparing, figures, parameters and search, in a browser. Today is 2022-06-15."""

import csv
import io
import subprocess
import sys

from playwright.sync_api import expect

from rulebook.emit.package import render_package

FEES = "books/test/fees/"


def test_any_two_dates_are_compared_with_figures_first(reader):
    page = reader.open(f"{FEES}compare.html").page
    page.fill("[name=from]", "2020-07-01")
    page.fill("[name=to]", "2024-01-01")
    reader.follow("#dates button")
    figures = reader.text("#figures tbody")
    assert all(change in figures for change in ("500 EUR 750 EUR", "10 % 15 %", "Not in force 1200 EUR"))
    assert "12.5" not in figures
    assert page.locator("#figures").bounding_box()["y"] < page.locator("#redline").bounding_box()["y"]
    assert reader.text("#redline .change:has-text('§ 2 (1)') :is(del, ins)") == "500 750"
    assert reader.text("#redline table :is(del, ins)") == "10 15"
    text = reader.text("#redline")
    assert all(words in text for words in ("§ 2 (2) Added", "§ 2 (3) Renumbered was § 2 (2)", "§ 5 Removed"))
    assert "Scope" not in text
    page.check("[value=side]")
    old, new = (page.locator(f"#redline {tag}").first.bounding_box() for tag in ("del", "ins"))
    assert old["y"] == new["y"] and new["x"] > old["x"] + 300


def test_an_amendment_is_a_redline_with_its_figures_and_its_original(reader):
    reader.open(f"{FEES}amendments.html").follow("li:has-text('2021-03-01') a")
    assert "500 EUR 600 EUR" in reader.text(".listing")
    assert reader.text(".redline del") == "500"
    assert reader.text(".redline ins") == "600 The annual fee is EUR 1,200."
    assert reader.page.locator(".facts a[href$='.txt']").count() == 2


def test_a_figure_shows_its_name_status_history_source_and_working_python(reader, books, tmp_path):
    page = reader.open(f"{FEES}index.html?at=§ 3&on=2021-06-01").page
    page.click(".text[lang=en] td .figure >> nth=0")
    expect(page.locator("dialog .headline")).to_have_text("10 % Stated")
    assert reader.text("dialog .key") == "FUTA"
    assert reader.text("dialog tbody") == "2022-01-03 15 % § 3 2020-01-02 10 % § 3"
    assert "10" in reader.text("dialog blockquote mark")
    assert "2022-01-03: 15" in page.locator("dialog .chart").get_attribute("aria-label")
    *imports, expression = page.locator("dialog pre").inner_text().splitlines()
    assert reader.text("dialog .technical") in expression
    for path, text in render_package([books[0][0]], "generated").items():
        (tmp_path / "generated" / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "generated" / path).write_text(text, encoding="utf-8")
    program = "\n".join([*imports, f"print({expression} == 10)"])
    assert subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True) == "True\n"


def test_a_figure_from_a_pdf_has_a_picture_of_its_place(reader, site):
    page = reader.open("books/test/listing/whole.html").page
    page.click(".figure")
    assert (
        page.locator("dialog img").evaluate("async image => (await image.decode(), image.naturalWidth)") > 200
    )
    path, _, place = (
        page.locator("dialog a:has-text('Open the original')").get_attribute("href").partition("#")
    )
    assert (site / "books/test/listing" / path).read_bytes().startswith(b"%PDF") and place == "page=1"


def test_parameters_are_filtered_charted_and_downloaded(reader):
    page = reader.open(f"{FEES}parameters.html?on=2021-06-01").page
    page.check("[name=changed]")
    assert "2.50" not in reader.text("tbody") and page.locator("tbody .chart").count() == 2
    page.uncheck("[name=changed]")
    page.fill("[name=filter]", "optb")
    assert reader.text("tbody") == "OPTB 12.5 %" and reader.text("#count").startswith("1 of")
    with page.expect_download() as download:
        page.click("#download")
    (row,) = csv.DictReader(io.StringIO(download.value.path().read_text("utf-8-sig")))
    assert [row[key] for key in ("key", "value", "unit", "status", "on", "shown")] == [
        "OPTB",
        "12.5",
        "%",
        "stated",
        "2021-06-01",
        "12.5 %",
    ]


def test_search_finds_words_in_either_spelling_and_language_on_the_readers_date(reader):
    reader.open(f"{FEES}index.html")
    for words in ("Zulassungsgebühr", "zulassungsgebuehr", "sungsgebuhr", '"admission fee"'):
        assert "§ 2 (1)" in reader.search(words).text("#results"), words
    assert "Nothing found" in reader.search("Mahnung").text("#count")
    reader.open("search.html?q=mahnung&on=2021-01-01").follow("#results a")
    assert reader.text("mark.hit") == "Mahnung" and "2021-01-01" in reader.text("#timeline label")


def test_a_figure_is_found_and_shown_by_its_label(reader, books):
    setting = books[0][0].parameters[0].settings[0]
    label = setting.label if setting.label_language == "en" else setting.other_label
    words = label.partition("…")[0].replace(":", "")
    assert label in reader.open(f"{FEES}parameters.html?filter={words}").text("#values tbody")
    assert label in reader.search(words).text("#results")
    assert reader.follow("#results a:has(.about)").text("dialog .about") == label


def test_search_finds_an_isin_and_a_parameter_and_jumps_to_a_citation(reader, books):
    found = reader.open("index.html").search("DE0007236101").text("#results")
    assert "listed" in found and "§ 4 Securities" in found
    reader.search(books[0][0].parameters[0].name).follow("#results a")
    expect(reader.page.locator("dialog .headline")).to_contain_text("600")
    reader.page.keyboard.press("Escape")
    assert "annual fee" in reader.search("§ 2 Abs. 2").text(".targeted")
    several = reader.open("search.html?q=section 1").text("#results")
    assert "Scope" in several and "Deposit" in several
