"""The page of a product says what `rulebook product` says, and each row with a code leads to it."""

import json
import re
from pathlib import Path

import pytest

from asking_products import ISIN, OTHER, SHARE, SPECIFICATIONS, desk_with
from commands import FEES
from drafting import full_text, ordinance
from product_pages import assert_page_agrees
from rulebook.compare.nearest import find_nearest
from rulebook.emit.package.runtime.product import may_hide_rows, possible_codes, same_product
from rulebook.emit.products.mentions import find_codes, is_named
from rulebook.emit.site.history.series import trace_parameters
from rulebook.emit.site.script_data.products import collect_products
from seeded_sites import ROUNDS
from sites import compiled_of, files_of

VECTORS = json.loads((Path(__file__).parent / "vectors/products.json").read_text("utf-8"))
RULES = {
    "same_product": lambda code, rows: list(same_product(code, rows)),
    "possible_codes": lambda codes, owners: sorted(possible_codes(codes, owners)),
    "may_hide_rows": lambda codes, width, over, shown: may_hide_rows(codes, width, set(over), set(shown)),
    "nearest": find_nearest,
}
MOST = None if ROUNDS > 1 else 40
JOINER = "XS000MUST026"
TRADING = "Trading Rules for the Testbörse"
AMENDED = f"""
§ 1 Ticks
(1) The tick is 1 point for FAAA<ins> and FCCC</ins> and <del>2</del><ins>3</ins> points for FBBB. \
For FAAAM it is 3 points.
[...]
§ 2 Alpha Futures (<del>FAAA</del><ins>FEEE</ins>)
[...]
§ 3 Block sizes
Product\tProduct ID\tISIN\tUnderlying ISIN\tBlock size
Alpha <del>Futures</del><ins>Index Futures</ins>\tFAAA\t{ISIN}\t{SHARE}\t<del>9</del><ins>90</ins>
Beta Futures\tFBBB\t{OTHER}\t{SHARE}\t<del>n.a.</del><ins>5</ins>
[...]
§ 6 Rebates
The following rebates apply to FCCC:
Volume\tRebate
up to 1,000\t16 %
<ins>over 1,000 up to 2,000</ins>\t<ins>16.5 %</ins>
over <del>1,000</del><ins>2,000</ins>\t17 %
[...]"""
RULES_TEXT = f"""
§ 1 Securities
These securities are admitted:
ISIN\tName
{{0}}{ISIN}{{1}}\t{{0}}Alpha{{1}}
{SHARE}\tBeta AG
{OTHER}\tGamma AG
{{2}}
§ 2 Options
Options on shares of\tProduct ID\tISIN\tGroup ID\tContract size
Beta AG\tOBET\t{SHARE}\tDE11\t1
Gamma AG\tOGAM\t{OTHER}\tDE12\t2
§ 3 Fees
Group ID\tFee (EUR)
DE11\t3¹
DE12\t4
¹ Members pay half.
§ 4 Expiry
Product\tLast day
FAAA\tthird Friday
FBBB\t2 days
FCCC\tlast Monday
FDDD\tfirst Monday
§ 5 Settlement
FAAA and FZZZ are settled {{3}}. FAAAM is not. The size for FAAA is 5 lots."""
EXCERPT = "FAAA\t<del>1</del><ins>2</ins>\n[...]\t\n<del>FBBB</del>\t<del>3</del>\nFCCC\t<ins>2 53 0</ins>"


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    """Two books of one venue, in which codes pair, pass and leave, and another venue's excerpt."""
    desk = desk_with(tmp_path_factory.mktemp("products"), SPECIFICATIONS, ordinance(AMENDED))
    joins, reworded = f"<ins>{JOINER}</ins>\t<ins>Delta AG</ins>", "<del>in cash</del><ins>by delivery</ins>"
    later = "Article 1 shall take effect on a date to be announced by the Management Board."
    undated = "[...]\n§ 3 Fees\nThe fee for FBBB is EUR <ins>8</ins>.\n[...]"
    for text in (
        full_text(RULES_TEXT.format("", "", "", "in cash"), title=TRADING),
        ordinance(RULES_TEXT.format("<del>", "</del>", joins, reworded), "2022-01-03", title=TRADING),
        ordinance(undated, "2022-06-01", title=TRADING, commencement=later),
    ):
        desk.add(text, "--book", "testboerse/trading")
    excerpt = ordinance(f"[...]\n§ 1 Fees\nProduct\tFee (EUR)\n{EXCERPT}\n[...]", "2020-03-02")
    desk.add(excerpt.replace("Testbörse", "Probebörse"), "--book", "probe/fees")
    desk.ok("build")
    return desk


@pytest.fixture
def visitor(new_reader, desk):
    return new_reader(desk.site_url)


def test_the_page_agrees_with_the_command_on_hard_documents(visitor, desk):
    assert assert_page_agrees(visitor, desk, "FZZZ", "FGLF") > 100


def test_the_page_agrees_with_the_command_on_the_sample(new_reader, sample_desk):
    assert assert_page_agrees(new_reader(sample_desk.site_url), sample_desk, "FMI", most=MOST)


def test_the_page_agrees_with_the_command_on_random_histories(new_reader, seeded):
    assert assert_page_agrees(new_reader(seeded.desk.site_url), seeded.desk, most=MOST)


def test_the_page_agrees_with_the_command_on_the_published_books(new_reader, published_desk):
    assert assert_page_agrees(new_reader(published_desk.site_url), published_desk, "EU", most=MOST and 20)


def test_what_joins_books_gives_the_same_in_python_and_in_the_browser(visitor):
    page = visitor.open("product.html").page
    script = "([name, cases]) => cases.map(([given]) => Rulebook.products.rules[name](...given))"
    for name, rule in RULES.items():
        cases = VECTORS[name]
        in_browser = page.evaluate(script, [name, cases])
        assert [rule(*given) for given, _ in cases] == in_browser == [answer for _, answer in cases], name


def test_the_codes_that_a_text_names_are_those_that_the_command_finds_in_it():
    text = "Börse: FDAX¹, Mini-FESX, FGBL-M, (6E), BRK.B, ODAX-Optionen, 716460, 500, FVSx or OGL1-OGL5."
    words = {*re.findall(r"[A-Z0-9]+", text), "FGBL-M", "BRK.B", "OGL1-OGL5"} - {"500"}
    assert find_codes([text]) == sorted(word for word in words if is_named([word], [text]))
    assert {"FDAX", "ODAX", "BRK.B"} <= set(find_codes([text]))
    assert find_codes(["Börse"]) == []


def test_a_security_that_has_left_a_published_list_is_told_since_when(new_reader, published_desk):
    reader = new_reader(published_desk.site_url).open("product.html?code=de0005810055")
    assert "Not listed since 2016-07-18 Inferred" in reader.text("#lists")
    reader.page.click("[data-switch=de]")
    assert "Nicht mehr aufgeführt seit 2016-07-18" in reader.text("#lists")
    assert reader.follow("#named-in a[href*=product]").text("#codes") == "DB1"
    assert "Nicht mehr" not in reader.text("#lists")
    assert "2016-07-18 Inferred" in reader.open("search.html?q=DE0005810055&lang=en").text(".found-cell")


def test_a_list_that_it_will_join_gives_the_day(visitor):
    assert "Listed from 2022-01-03" in visitor.open(f"product.html?code={JOINER}&on=2021-06-01").text(
        "#lists"
    )
    visitor.page.fill("#again [name=on]", "2022-01-03")
    assert "listed Stated § 1" in visitor.follow("#again button").text("#lists")
    visitor.leave(visitor.page.go_back)
    visitor.page.wait_for_function("document.querySelector('#again [name=on]').value === '2021-06-01'")


def test_a_reworded_text_cell_is_listed_once_under_its_own_label(visitor):
    row = visitor.open("product.html?code=FAAA&on=2020-06-01").text(
        "#upcoming tr:has-text('“Alpha Futures”')"
    )
    assert row.startswith("Block sizes: Product") and row.count("“Alpha Futures”") == 1


def test_a_figure_opens_its_pop_up_and_links_to_its_provision(visitor):
    visitor.open("product.html?code=FGLD&on=2020-06-01").page.click("#figures .number a:has-text('18')")
    visitor.page.wait_for_selector("dialog")
    assert "18" in visitor.text("dialog .headline")
    visitor.page.keyboard.press("Escape")
    assert "Position limit" in visitor.follow("#figures .address a").text("#law")


def test_an_unknown_code_is_told_with_the_nearest_and_stays_text(visitor):
    message = visitor.open("product.html?code=fglf&on=2020-06-01").text("#notices")
    assert message == "Nothing is known of FGLF on 2020-06-01. Did you mean FGLD?"
    assert visitor.follow("#notices a").text("h1") == "FGLD"
    assert visitor.open("product.html?code=<b>x").text("h1") == "<B>X"


def test_with_no_code_it_lists_those_that_hold_what_is_typed(visitor):
    assert {"FAAA", "FZZZ", ISIN} <= set(visitor.open("product.html").text(".codes").split())
    visitor.page.fill("#again [name=code]", "aaa")
    visitor.page.wait_for_function("document.querySelectorAll('.codes li').length === 2")
    assert visitor.text(".codes") == "FAAA FAAAM"


def test_without_scripts_the_page_says_that_it_needs_them(new_reader, desk):
    reader = new_reader(desk.site_url, java_script_enabled=False)
    reader.page.goto(f"{desk.site_url}product.html?code=FAAA")
    assert reader.text() == "Product This page needs JavaScript."


def test_a_query_gives_its_codes(visitor):
    page = visitor.open("product.html").page
    matching = [page.evaluate("q => Rulebook.products.matching(q)", q) for q in (" faaa", "fee FBBB", "EUR")]
    assert matching == [["FAAA"], ["FBBB"], []]


def test_each_row_with_a_code_links_to_its_product_and_keeps_its_figure(visitor):
    rows = """[...document.querySelectorAll("#law tr")].map(row =>
      [...row.querySelectorAll("a[href*='product.html']")].map(a => a.search.match(/code=(\\w+)/)[1]))"""
    found = visitor.open(f"books/{FEES}/whole.html?on=2020-06-01").page.evaluate(rows)
    assert [" ".join(codes) for codes in found if codes] == [
        *(f"FAAA {ISIN}", f"FBBB {OTHER}", "FAAA FBBB"),
        *("FAAA FCCC", "FAAA", "FBBB FDDD", "FGLD", ISIN, SHARE),
    ]
    visitor.open("books/testboerse/trading/index.html?on=2020-06-01&at=§ 1")
    assert visitor.text("#law tbody tr:first-child .figure") == ISIN
    assert visitor.follow("#law tbody a[title]:empty").text("h1") == ISIN
    assert visitor.page.input_value("#again [name=on]") == "2020-06-01"


def test_a_code_is_linked_in_any_column_that_is_the_key_and_a_heading_in_capitals_is_not():
    table = "§ 1 Limits\nNo.\tBasis\tNAME\tLimit\n1\tFXXX\tAlpha\t5\n2\tFYYY\tAlpha\t6"
    table += "\n§ 2 Caps\nKIND\tLIMIT\tMARGIN\nLong\t5\t6\nShort\t7\t8"
    whole = files_of(compiled_of(full_text(table)))["books/test/fees/whole.md"].decode()
    assert re.findall(r"product\.html\?code=(\w+)", whole) == ["FXXX", "FYYY"]


def test_a_notice_and_its_products_link_to_each_other(new_reader, sample_desk):
    reader = new_reader(sample_desk.site_url).open("product.html?code=FMIX")
    assert reader.follow("#named-by a").follow(".facts a[href*='code=FMIX']").text("h1") == "FMIX"


def test_an_amendment_adds_only_its_own_rows_to_the_data():
    rows = [f"P{number:03}\t{number}" for number in range(1, 151)]
    table = "§ 1 Fees\nProduct ID\tFee (EUR)\n{}"
    changed = [*rows[:70], "P071\t<del>71</del><ins>5</ins>", "<ins>P500</ins>\t<ins>6</ins>", *rows[71:]]
    compiled, _ = compiled_of(
        *(f(table.format("\n".join(r))) for f, r in ((full_text, rows), (ordinance, changed)))
    )
    data = collect_products(compiled, trace_parameters(compiled))
    assert [fact[4] for fact in data["owned"] if fact[0] == 2] == [("P500",)]
    assert [change[0] for change in data["events"][-1]["figures"]] == [(("P071",),), (("P500",),)]
