"""Search and citations, in a browser. Today is 2022-06-15."""

import pytest
from playwright.sync_api import expect

from drafting import full_text, ordinance
from rulebook.model.settings import BookSettings
from sites import built, compiled_of

FEES = "books/test/fees/"
ACT = "books/other/act/"
LIMITS = "\n".join(f"FA{letter}X\t1,200,000,000" for letter in "ABCDEFG")
ENGLISH = f"""
§ 1 Scope
(1) The limits follow § 3 of the Trading Act, and the list is in § 2.
(2) §§ 2 to 4 bind each member. Each member pays EUR 500.
§ 2 Securities
These securities are free of charge:
ISIN\tName
DE0007164600\tSample Software
DE0007236101\tSample Works
§ 3 Limits
Product\tLimit
{LIMITS}
FAHX\t50
§ 4 Reminders
A reminder costs EUR 15.
"""
GERMAN = """
§ 2 Wertpapiere
Diese Wertpapiere sind kostenlos:
ISIN\tName
DE0007164600\tSample Software
{}
"""
STATUTE = """
§ 1 Begriffe
(1) Banken im Sinne des § 2 Abs. 1 oder Makler im Sinne des § 7 des Kreditwesengesetzes sind Teilnehmer.
(2) Für Altfälle gelten die §§ 2 bis 3 in der bis zum 31. Mai 2012 geltenden Fassung und § 3 HandelsG a.F.
(3) Im Übrigen gilt § 3.
§ 2 Zulassung
(1) Sie wird erteilt.
(2) Sie kann ruhen.
§ 3 Aufsicht
Sie obliegt der Behörde.
§ 4 (weggefallen)
"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    def amend(body, day, ordinal, language="en"):
        return ordinance(f"[...]\n{body}\n[...]", day, ordinal=ordinal, language=language)

    struck = "<del>DE0007236101</del>\t<del>Sample Works</del>"
    inserted = "<ins>DE0008404005</ins>\t<ins>Sample Cover</ins>"
    fees = compiled_of(
        full_text(ENGLISH),
        amend(GERMAN.format(struck), "2021-03-01", 1, "de"),
        amend(GERMAN.format(inserted), "2023-01-02", 2, "de"),
        amend(
            "§ 4 Reminders\nA reminder costs EUR 15.\n<ins>§ 5 Couriers</ins>\n<ins>See § 4.</ins>",
            "2023-07-03",
            3,
        ),
        amend("§ 4 Reminders\nA reminder costs EUR 15. A copy costs EUR 2 53 0.", "2022-02-01", 4),
    )
    act = compiled_of(
        full_text(STATUTE, language="de", title="Handelsgesetz (HandelsG)"),
        settings=BookSettings("other/act", titles=("Trading Act",)),
    )
    return f"{built(tmp_path_factory.mktemp('search') / 'site', fees, act).as_uri()}/"


@pytest.fixture
def visitor(new_reader, address):
    return new_reader(address)


def results(reader, query):
    reader.open(f"search.html?q={query}")
    return [" ".join(text.split()) for text in reader.page.locator("#results > li").all_inner_texts()]


def test_a_code_that_left_its_list_says_since_when_and_its_stale_row_is_marked(visitor):
    product, *others = results(visitor, "DE0007236101")
    assert product.startswith("DE0007236101 Not listed since 2021-03-01")
    assert "product.html?code=DE0007236101" in visitor.page.locator("#results a").first.get_attribute("href")
    assert "Sample Works Out of date This has since been amended" in others[-1]
    visitor.page.get_by_role("button", name="DE", exact=False).first.click()
    text = visitor.text("#results")
    assert "Nicht mehr aufgeführt seit 2021-03-01" in text and "Englischer Text" in text
    assert "§ 2 Securities" in visitor.text("#results > li:last-child")
    assert "§ 2 Wertpapiere" not in visitor.text("#results > li:last-child")
    visitor.follow("#results > li:last-child .found a")
    assert "Veraltet Nicht mehr aufgeführt seit 2021-03-01" in visitor.text("td:has(mark.hit)")


def test_a_current_text_is_quoted_before_a_stale_one_in_the_readers_language(visitor):
    quoted = results(visitor, "DE0007164600")[-1]
    assert quoted.startswith("§ 2 Wertpapiere") and "German text The English text is out of date" in quoted


def test_what_is_yet_to_come_says_from_when(visitor):
    assert any("Listed from 2023-01-02" in each for each in results(visitor, "Sample Cover"))
    (section,) = results(visitor, "couriers")
    assert "Not yet in force Version from 2023-07-03" in section
    assert "See § 4" in visitor.follow("#results a").text("#law")


def test_a_hit_in_doubt_comes_with_the_reason(visitor):
    quoted = next(each for each in results(visitor, "copy costs") if each.startswith("§ 4"))
    assert "Unresolved" in quoted and "run together" in quoted


def test_a_citation_with_a_name_leads_into_that_book(visitor):
    visitor.open("search.html?q=§ 2 Abs. 2 HandelsG&book=test/fees")
    assert ACT in visitor.page.url and "Sie kann ruhen" in visitor.text(".targeted")
    for typed in (
        "HandelsG § 2 (2)",
        "section 2(2) of the Trading Act",
        "§ 2 II 1 HandelsG",
        "§ 2 Abs. 2 ff. HandelsG",
    ):
        cited = visitor.page.evaluate("(typed) => Rulebook.citation.read(typed)", typed)
        assert (cited["address"], cited["books"]) == ("§ 2 (2)", ["other/act"]), typed


def test_a_citation_of_what_is_not_there_says_so(visitor):
    assert results(visitor, "§ 2 des Zollgesetzes") == []
    assert "No rulebook here has the name “Zollgesetzes”" in visitor.text("#notices")
    for typed, answer in (("§ 4 HandelsG", "Repealed"), ("§ 5 Fee Regulations", "in force from 2023-07-03")):
        (result,) = results(visitor, typed)
        assert answer in result


def test_a_number_finds_its_cells_and_counts_the_rest(visitor):
    cells, text = results(visitor, "1,2 Mrd.")
    assert cells.count("1 200 000 000") == 5 and "More cells: 2" in cells and "More places here: 6" in text
    visitor.page.click("#results summary")
    expect(visitor.page.locator(".found-cell")).to_have_count(7)
    found = " ".join(results(visitor, "50"))
    assert "FAHX" in found and "500" not in found


def test_the_name_of_a_table_finds_the_table_under_its_label(visitor):
    results(visitor, "FAHX")
    name = visitor.text("#results code")
    (table,) = results(visitor, name)
    assert table.startswith("Limits") and "Entries: 8" in table and "FAAX" not in table
    assert visitor.page.locator("#results a").get_attribute("href").endswith(f"parameters.html?name={name}")


def test_a_citation_of_another_act_or_version_never_leads_into_todays_book(visitor):
    page = visitor.open(f"{ACT}index.html?at=§ 1").page
    assert page.locator("#law .cite").count() == 5
    assert page.locator(".row:has(.cite[href])").get_attribute("data-at") == "§ 1 (3)"
    assert "§ 2 – § 3 In an earlier version" in visitor.text("#cites")
    visitor.follow("#law .cite[href]")
    expect(page.locator("#cited-by a")).to_have_text(["§ 1 (3)"])


def test_a_citation_leads_to_the_book_that_it_names(visitor):
    visitor.open(f"{FEES}index.html?at=§ 1").follow("#law .cite")
    assert ACT in visitor.page.url and "Aufsicht" in visitor.text("#law")


def test_what_cites_a_provision_follows_ranges_and_dates(visitor):
    for query, citing in (
        ("§ 3", ["§ 1 (2)"]),
        ("§ 4", ["§ 1 (2)"]),
        ("§ 4&on=2024-01-01", ["§ 1 (2)", "§ 5"]),
    ):
        expect(visitor.open(f"{FEES}index.html?at={query}").page.locator("#cited-by a")).to_have_text(citing)


def test_the_published_books_answer_as_the_commands_do(new_reader, published_desk):
    published_desk.ok("build")
    reader = new_reader(published_desk.site_url, today="2025-01-15")
    assert "Not listed since 2016-07-18" in results(reader, "DE0005810055")[0]
    assert "MM Base" in results(reader, "1200000000")[0]
    assert "Entries: 56" in results(reader, "order_to_trade.mm_base")[0]
    assert "boersengesetz" in reader.open("search.html?q=§ 27 Abs. 2 BörsG").page.url
    for at in ("§ 52 (8)", "§ 19 (4) no. 3"):
        row = reader.open(f"books/other/boersengesetz/index.html?at={at}").page.locator(f"[data-at='{at}']")
        assert row.locator(".cite").count() and not row.locator(".cite[href]").count()
