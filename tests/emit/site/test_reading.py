"""Reading a book on a date, in a browser. Today is 2022-06-15."""

import pytest
from playwright.sync_api import expect

FEES = "books/test/fees/"
# A page rewrites its address on a server only, so the tests that follow links run there too.
from_files = pytest.mark.parametrize("base", ["file"], indirect=True)


def section(address, on="", book=FEES):
    return f"{book}index.html?at={address}&on={on}"


@from_files
def test_the_start_page_tells_upcoming_from_past_by_the_readers_clock(reader, new_reader):
    reader.open("index.html")
    assert "Fee Regulations" in reader.text(".shelf") and "Excerpt" in reader.text(".shelf")
    assert "2023-07-03" in reader.text("#upcoming") and "2023-07-03" not in reader.text("#latest")
    assert "2022-01-03" in reader.text("#latest")
    assert "Finding" in reader.follow("#findings a").text(".finding:target")
    later = new_reader(reader.base, today="2024-01-01").open("index.html")
    assert "2023-07-03" in later.text("#latest") and "No document announces" in later.text("#upcoming")


def test_a_date_or_a_point_on_the_timeline_gives_the_section_of_that_day(reader):
    reader.open(f"{FEES}index.html").follow("#outline >> text=§ 2")
    assert "EUR 600" in reader.text("#law")
    assert "Current Version from 2021-03-01 to 2023-07-02" in reader.text("#version")
    assert "Changes on 2023-07-03" in reader.text("#version")
    assert "§ 2 Fees" in reader.text("#side [aria-current]")
    reader.leave(lambda: reader.page.fill("#on", "2020-12-24"))
    assert "EUR 500" in reader.text("#law") and "Not the current version" in reader.text("#version")
    assert (
        "Late payment" in reader.text("#side")
        and reader.text("#pinned") == "2020-12-24 Not the current version"
    )
    reader.follow("#timeline >> text=2023-07-03")
    assert "750 EUR" in reader.text("#law") and "Not yet in force" in reader.text("#version")
    assert "EUR 600" in reader.follow("text=Go to today's").text("#law")


@from_files
def test_the_whole_book_is_read_on_any_date(reader):
    today = reader.open(f"{FEES}whole.html").text("#law")
    assert "EUR 600" in today and "750" not in today and "reminder" not in today
    first = reader.follow("#timeline >> text=2020-01-02").text("#law")
    assert first.index("Scope") < first.index("EUR 500") < first.index("12.5 %") < first.index("A reminder")
    assert "Not the current version Version from 2020-01-02 to 2021-02-28" in reader.text("#version")
    reader.open(f"{FEES}whole.html?on=01.01.2019")
    assert "No document shows this rulebook on 2019-01-01" in reader.text("#version")
    assert "EUR" not in reader.text("#law")


@from_files
def test_a_repealed_section_says_so_and_shows_no_text(reader):
    reader.open(section("§ 5", "2021-01-01")).leave(lambda: reader.page.fill("#on", "2022-02-01"))
    assert "§ 5 was not in force on 2022-02-01" in reader.text("#version")
    assert "EUR 15" not in reader.text()


@from_files
def test_switching_language_keeps_the_place_and_translates_the_site(reader):
    page = reader.open(f"{FEES}whole.html?on=2021-01-01").page
    page.set_viewport_size({"width": 1100, "height": 400})
    row = page.locator('[data-at="§ 3"]').first
    row.evaluate("row => row.scrollIntoView()")
    top = row.bounding_box()["y"]
    page.click("[data-switch=de]")
    assert abs(row.bounding_box()["y"] - top) < 12
    assert "Nachlässe" in reader.text("#law") and "Discounts" not in reader.text("#law")
    assert "VERBINDLICH" in reader.text(".tongues") and "Gesamter Text" in page.title()
    assert "Nicht die aktuelle Fassung" in reader.follow(".tabs >> text=Inhalt").text("#version")


@from_files
def test_both_languages_stand_side_by_side_and_a_stale_one_is_marked(reader):
    page = reader.open(section("§ 2", "2023-08-01") + "&lang=both").page
    for address in ("§ 2 (1)", "§ 2 (3)"):
        german, english = (
            page.locator(f'.row[data-at="{address}"] > [lang={code}]') for code in ("de", "en")
        )
        assert german.bounding_box()["y"] == english.bounding_box()["y"]
        assert german.bounding_box()["x"] < english.bounding_box()["x"]
    assert reader.text(".tongues") == "GERMAN · BINDING ENGLISH · TRANSLATION, NOT BINDING"
    page.click("[data-switch=en]")
    stale = reader.text('.row[data-at="§ 2 (1)"]')
    assert "Out of date" in stale and "750 EUR" in stale
    assert reader.text('.row[data-at="§ 2 (2)"]') == "(2) The annual fee is EUR 1,200."


def test_a_citation_keeps_the_date_and_its_target_names_it(reader):
    reader.open(section("§ 1", "2020-06-01"))
    assert reader.text("#cites li") == "§ 2 (2)"
    reader.follow("#law .cite")
    assert "for each order" in reader.text(".targeted") and "2020-06-01" in reader.text("#timeline label")
    reader.page.locator("#cited-by").scroll_into_view_if_needed()
    expect(reader.page.locator("#cited-by")).to_contain_text("§ 1 (1)")


@from_files
def test_a_citation_of_another_book_leads_there_and_one_of_an_unknown_section_nowhere(reader):
    page = reader.open(section("§ 7", "2021-06-01", "books/test/trading/")).page
    assert page.locator('.cite[data-at="§ 30"]').get_attribute("href") is None
    assert "EUR 600" in reader.follow(".cite[data-act]").text(".targeted")


def test_a_link_to_a_paragraph_follows_it_through_renumbering(reader):
    reader.open(section("§ 2", "2020-06-01"))
    reader.page.evaluate(
        "() => { navigator.clipboard.writeText = async (text) => { window.copied = text; }; }"
    )
    reader.page.click('[data-at="§ 2 (2)"] [lang=en] .label')
    expect(reader.page.locator("#toast")).to_contain_text("§ 2 (2) on 2020-06-01")
    assert (
        reader.open(reader.page.evaluate("copied")).text(".targeted").startswith("(2) The fee for each order")
    )
    assert "2021-03-01 Renumbered was § 2 (2)" in reader.text("#history")
    assert "2023-07-03" not in reader.text("#history")
    reader.follow("#timeline >> text=2021-03-01")
    assert reader.text(".targeted").startswith("(3) The fee for each order")


@from_files
def test_an_excerpt_and_a_damaged_figure_are_named_in_words(reader):
    reader.open("books/test/trading/whole.html")
    assert "only parts of this rulebook" in reader.text("#excerpt")
    assert reader.text("#law").count("Not shown in any document") >= 3
    assert "Unresolved" in reader.text("#law .flag") and "“2 53 0”" in reader.text("#law .note.unresolved")
    assert "Not the official text" in reader.text(".masthead")
    assert reader.open(f"{FEES}whole.html").text("#excerpt") == ""


@from_files
def test_markup_in_a_document_shows_as_written(reader):
    written = "<script>alert(1)</script> {{ x }} {% raw %}"
    assert written in reader.open(section("§ 1")).text("#law")
    assert written in reader.open(f"{FEES}whole.html?on=2020-06-01").text("#law")
    assert written in reader.search("<script>").text("#results")


@from_files
def test_a_printed_copy_has_the_text_its_version_and_the_caveat_and_no_controls(reader):
    reader.open(section("§ 2", "2020-06-01")).page.emulate_media(media="print")
    printed = reader.text("body")
    assert all(words in printed for words in ("EUR 500", "Version from 2020-01-02", "not the official text"))
    assert not any(words in printed for words in ("Whole text", "Today", "History", "Scope"))


@from_files
def test_every_version_and_the_latest_whole_text_read_without_scripts(new_reader, base):
    reader = new_reader(base, java_script_enabled=False)
    page = reader.page
    page.goto(f"{base}{FEES}whole.html")
    assert "750 EUR" in reader.text("#law") and "Latest version, from 2023-07-03" in reader.text("#version")
    page.click(".tabs >> text=Contents")
    page.click("#outline a:has-text('§ 2')")
    for fee in ("600 EUR", "500 EUR"):
        page.click("text=Earlier version")
        assert fee in reader.text("#law") and "Version from" in reader.text("#version")
    page.click(".tabs >> text=Contents")
    page.click("a:has-text('Late payment')")
    assert "EUR 15" in reader.text("#law")


@from_files
def test_the_keyboard_reaches_the_text_the_timeline_and_a_figure(reader):
    page = reader.open(section("§ 2")).page
    page.focus(".skip")
    for key in ("Enter", "Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("dialog")).to_contain_text("600")
    page.keyboard.press("Escape")
    expect(page.locator(".figure:focus")).to_contain_text("600")
    page.focus("#timeline [aria-current]")
    page.keyboard.press("ArrowLeft")
    assert "EUR 500" in reader.leave(lambda: page.keyboard.press("Enter")).text("#law")
