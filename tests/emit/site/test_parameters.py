"""The parameters page, in a browser. Today is 2022-06-15."""

import pytest

from drafting import full_text, ordinance
from held_figures import hold_changes, hold_values
from rulebook.model.settings import BookSettings
from sites import built, compiled_of, price_list

PAGE = "books/test/limits/parameters.html"
ENGLISH = """§ 1 Limits
(1) An order may have a value of at most EUR 1,200,000.
(2) A price must deviate by at least EUR 0.30.
(3) A reminder costs EUR 500.
§ 2 Fees
These fees apply:
Product\tProduct ID\tOrder fee\tExercise fee
Share futures¹\tFAAA\tEUR 50\tEUR 2.50
Bond futures\tFBBB\tEUR 7\tn.a.
¹ Only in the order book.
§ 3 Steps
Price\tStep
up to 10\t0.01
over 10\t0.05
§ 4 Hours
Product ID\tHours
FAAA\t08:00 - 22:00
FBBB\t09:00 - 17:30
§ 5 Rebates
Product ID\tRebate
FAAA\t10 %
FBBB\t20 %"""
GERMAN = """§ 1 Grenzen
(1) Ein Auftrag darf einen Wert von höchstens 1.200.000 EUR haben.
(2) Ein Preis muss um mindestens 0,30 EUR abweichen.
(3) Eine Mahnung kostet 500 EUR.
§ 2 Entgelte
Es gelten diese Entgelte:
Produkt\tProdukt-ID\tAuftragsentgelt\tAusübungsentgelt
Aktienfutures¹\tFAAA\t50 EUR\t2,50 EUR
Anleihefutures\tFBBB\t7 EUR\tn.a.
¹ Nur im Orderbuch.
§ 3 Schritte
Preis\tSchritt
bis 10\t0,01
über 10\t0,05
§ 4 Zeiten
Produkt-ID\tHandelszeit
FAAA\t08:00 - 22:00
FBBB\t09:00 - 17:30
§ 5 Nachlässe
Produkt-ID\tNachlass
FAAA\t10 %
FBBB\t20 %"""
REPEAL = """[...]
§ 4 Zeiten
Produkt-ID\tHandelszeit
FAAA\t08:00 - 22:00
<del>FBBB\t09:00 - 17:30</del>
<del>§ 5 Nachlässe</del>
<del>Produkt-ID\tNachlass</del>
<del>FAAA\t10 %</del>
<del>FBBB\t20 %</del>"""
EXCERPT = (
    "[...]\n§ 7 Sizes\nProduct ID\tSize\n[...]\nFAAA\t<del>4</del><ins>5</ins>\n<ins>FCCC\t6</ins>\n[...]"
)
FEES = ".block:has-text('Order fee')"


@pytest.fixture(scope="module")
def books():
    texts = (
        full_text(ENGLISH),
        full_text(GERMAN, language="de"),
        ordinance(REPEAL, "2021-03-01", language="de"),
    )
    rows = "".join(f"\nP{n:04}\t{n}.5 %" for n in range(600))
    return (
        compiled_of(*texts, settings=BookSettings("test/limits")),
        compiled_of(ordinance(EXCERPT, "2021-03-01"), settings=BookSettings("test/excerpt")),
        compiled_of(
            full_text(f"§ 1 Rates\nProduct\tRate{rows}\n§ 2 Scope\nIt applies."),
            settings=BookSettings("test/long"),
        ),
        price_list(),
    )


@pytest.fixture(scope="module")
def site(tmp_path_factory, books):
    return built(tmp_path_factory.mktemp("parameters"), *books)


@pytest.fixture
def reader(new_reader, site):
    return new_reader(f"{site.as_uri()}/")


def test_labels_tables_and_footnotes_are_in_the_readers_language(reader):
    reader.open(PAGE)
    assert reader.text(".line tr:has-text('reminder') th").startswith(
        "Limits: A reminder costs EUR … section_1."
    )
    assert reader.text(f"{FEES} .lead-in .label") == "These fees apply:"
    assert reader.text(f"{FEES} tbody tr >> nth=0") == "Share futures¹ FAAA 50 EUR 2.50 EUR"
    assert "Not applicable The cell says" in reader.text(f"{FEES} tbody tr >> nth=1")
    assert reader.text(f"{FEES} .footnotes") == "¹ Only in the order book."
    reader.page.click(f"{FEES} [data-figure]")
    reader.page.wait_for_selector("dialog")
    assert reader.text("dialog h2") == "Fees: Order fee" and "Only in the order book." in reader.text(
        "dialog"
    )
    reader.page.evaluate("document.querySelector('[data-switch=de]').click()")
    assert reader.text("dialog h2") == "Entgelte: Auftragsentgelt" and "Nur im Orderbuch." in reader.text(
        "dialog"
    )
    text = reader.text("#blocks")
    assert all(words in text for words in ("Eine Mahnung", "Ausübungsentgelt", "Aktienfutures¹", "¹ Nur im"))
    assert "futures¹ FAAA" in text and "Share" not in text and "reminder" not in text


def test_the_filter_finds_a_value_as_the_page_or_the_document_prints_it(reader):
    page = reader.open(PAGE).page
    large, small = page.locator(".line .value").all_text_contents()[:2]
    assert "\u202f" in large
    cases = {
        "≤ 1 200 000 EUR": (large, "≤ 1 200 000 EUR", "<= 1200000", "1.200.000", "1,200,000", "1200000"),
        "≥ 0.30 EUR": (small, "≥0.30 EUR", "0,30", "0.3"),
        "50 EUR": ("50", "50 EUR", "Share futures¹ 50"),
        "50 EUR 2.50 EUR": ("FAAA 50 EUR 2.50 EUR",),
        "500 EUR": ("500", "§ 1 (3)", "Mahnung"),
        "": ("200", "30", "≥ 500", "Exercise 50"),
    }
    for values, queries in cases.items():
        for query in queries:
            page.fill("[name=filter]", query)
            assert reader.text("#blocks :is(.line, .found) .value") == values, query


def test_a_found_row_keeps_its_headings_its_group_and_its_footnotes(reader):
    reader.open("books/test/fees/parameters.html?filter=2,000")
    assert "Annual fee" in reader.text("thead") and reader.text("tr.group") == "Internal use"
    assert "includes <late> data" in reader.text(".footnotes") and "1 of this table's 5" in reader.text(
        ".rest"
    )
    reader.page.fill("[name=filter]", "4000")
    assert reader.text("tr.group") == "Redistribution" and reader.text(".footnotes") == ""


def test_rows_and_tables_that_are_unknown_or_not_in_force_have_a_sign(reader):
    assert "The whole table: Not in force" in reader.open(PAGE).text("tr:has-text('Rebate')")
    reader.page.fill("[name=filter]", "17:30")
    assert reader.text("#blocks") == ""
    reader.page.fill("[name=filter]", "FBBB section_4")
    assert "FBBB" in reader.text("#other-days") and "Not in force" in reader.text("#other-days")
    assert "Any other row: Unknown" in reader.open("books/test/excerpt/parameters.html").text("#blocks .gap")


def test_a_row_with_a_code_leads_to_its_product(reader):
    reader.open(f"{PAGE}?on=2021-01-04").follow(f"{FEES} a:text-is('FBBB')")
    assert "product.html?code=FBBB&on=2021-01-04" in reader.page.url and "7 EUR" in reader.text()


def test_a_columns_name_leads_to_its_whole_table(reader, books):
    column = next(p for p in books[0][0].parameters if p.name == "section_2.table.column_3")
    for name in (column.name, column.aliases[0], "section_2.table"):
        reader.open(f"{PAGE}?name={name}")
        assert reader.text("#blocks .value") == "50 EUR 2.50 EUR 7 EUR", name
        assert reader.page.locator("dialog").count() == 0
    assert reader.open(f"{PAGE}?name={column.name}&cell=1").text("dialog .headline") == "7 EUR Stated"


def test_an_unknown_name_or_cell_gives_a_message(reader):
    reader.open(f"{PAGE}?name=section_2.tabel.colum_4")
    assert "no parameter “section_2.tabel.colum_4”" in reader.text("#notices")
    assert reader.text("#notices a") == "section_2.table.column_4"
    for cell in ("9", "x", "-1"):
        reader.open(f"{PAGE}?name=section_2.table.column_3&cell={cell}")
        assert (
            f"has no cell “{cell}”" in reader.text("#notices") and reader.page.locator("dialog").count() == 0
        )


def test_a_long_table_comes_in_batches_and_is_filtered_whole(reader):
    page = reader.open("books/test/long/parameters.html").page
    assert page.locator("tbody tr").count() == 200 and "200 of this table's 600" in reader.text(".rest")
    page.fill("[name=filter]", "599,5")
    assert reader.text("tbody") == "P0599 599.5 %"


def test_without_scripts_the_page_has_the_latest_values_in_the_same_form(reader, new_reader):
    plain = new_reader(reader.base, java_script_enabled=False)
    for path in (PAGE, "books/test/fees/parameters.html", "books/test/excerpt/parameters.html"):
        plain.page.goto(plain.base + path)
        static, scripted = (
            each.page.locator("#blocks :is(h3, th, li, .value, .reason)").all_text_contents()
            for each in (plain, reader.open(path))
        )
        assert static == scripted and static
    plain.page.goto(f"{plain.base}books/test/long/parameters.html")
    assert "100 more rows are not shown" in plain.text("#blocks .gap")


def test_these_books_agree_with_params_and_diff(reader, books):
    for compiled, _ in books:
        assert hold_values(reader, compiled, 3) and hold_changes(reader, compiled)[1]
