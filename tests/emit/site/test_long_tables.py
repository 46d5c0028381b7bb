"""A long table's versions are stored by their changes, and still read as whole tables."""

from datetime import date, timedelta

import pytest
from lxml import html
from playwright.sync_api import expect

from drafting import full_text
from product_tables import product_history
from rulebook.emit.site import plan_book
from sites import built, compiled_of, files_of

BOOK = "books/test/fees/"
HISTORY = list(product_history(150, 20, with_new_rows=True))
TEXTS = [text for text, _ in HISTORY]
DAYS = [date(2020, 1, 2), *(date(2021, 1, 4) + timedelta(days=14 * number) for number in range(20))]
ROWS = "[...document.querySelectorAll('#law tbody tr')].map(tr => [...tr.cells].map(td => td.textContent))"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return built(tmp_path_factory.mktemp("long"), compiled_of(*TEXTS))


@pytest.fixture
def reader(new_reader, site):
    return new_reader(f"{site.as_uri()}/")


def printed_rows(site, day, where="not(ancestor::del)"):
    pages = [html.parse(str(path)) for path in site.glob(f"{BOOK}s1_{day}*.html")]
    return {tuple(td.text_content() for td in tr) for p in pages for tr in p.xpath(f"//tbody/tr[{where}]")}


def rates(rows):
    return "§ 1 Rates\nProduct\tRate\n" + "\n".join(rows) + "\n§ 2 Scope\nIt applies."


@pytest.mark.parametrize("number", [1, 9, 19])
def test_the_browser_puts_together_the_true_rows_of_a_past_version(reader, number):
    for page in ("index.html?at=§ 1&", "whole.html?"):
        reader.open(f"{BOOK}{page}on={DAYS[number]}")
        assert list(map(tuple, reader.page.evaluate(ROWS))) == HISTORY[number][1]
        assert "not the whole table" not in reader.text()


def test_without_scripts_a_past_version_has_its_changed_rows_and_says_so(site):
    before, after = (set(HISTORY[number][1]) for number in (8, 9))
    assert printed_rows(site, DAYS[9]) == after - before
    assert printed_rows(site, DAYS[9], "ancestor::del") == before - after
    (note,) = html.parse(str(site / BOOK / f"s1_{DAYS[9]}.html")).xpath("//p[@class='note abridged']")
    assert "not the whole table" in note.text_content()
    assert note.xpath("a/@href") == [f"s1_{day}.html?on={day}" for day in (DAYS[8], DAYS[0])]


def test_the_first_and_the_latest_version_are_printed_in_full_on_small_pages(site):
    assert all(printed_rows(site, DAYS[number]) == set(HISTORY[number][1]) for number in (0, -1))
    assert max(path.stat().st_size for path in site.glob(f"{BOOK}s1_*.html")) < 100_000


def test_a_version_after_a_large_change_is_printed_in_full(tmp_path):
    texts = [
        full_text(rates(f"P{n:04}\t{n + (n < changed)}.5 %" for n in range(300)), day)
        for changed, day in ((0, "2020-01-02"), (200, "2021-01-04"), (201, "2022-01-03"), (202, "2023-01-02"))
    ]
    site = built(tmp_path, compiled_of(*texts))
    assert [len(printed_rows(site, day)) for day in ("2021-01-04", "2022-01-03")] == [300, 1]


def test_a_changed_row_is_printed_under_its_group(tmp_path):
    def text(fee):
        rows = [f"Service {n}\t{n}" for n in range(1, 150)]
        return rates(["Internal use\t", *rows, "Redistribution\t", *rows[:-1], f"Service 149\t{fee}"])

    site = built(tmp_path, compiled_of(*(full_text(text(n), f"202{n}-01-04") for n in (1, 2, 3))))
    assert printed_rows(site, "2022-01-04") == {("Redistribution",), ("Service 149", "2")}


def test_a_cell_merged_over_many_rows_is_repeated_on_each_small_page(tmp_path):
    rows = "".join(
        f"<tr>{'<td rowspan=900>Futures</td>' * (not n)}<td>P{n:04}</td><td>{n}</td></tr>" for n in range(900)
    )
    table = f"<table><tr><th>Type</th><th>Product</th><th>Fee</th></tr>{rows}</table>"
    site = built(tmp_path, compiled_of(full_text(f"§ 1 Fees\n{table}\n§ 2 Scope\nIt applies.")))
    pages = list(site.glob(f"{BOOK}s1_*.html"))
    assert all(page.stat().st_size < 100_000 and b">Futures<" in page.read_bytes() for page in pages)
    assert len(printed_rows(site, "2020-01-02")) == 900


def test_a_cell_of_a_past_version_is_searched_compared_and_opened(reader):
    before, after = (HISTORY[number][1] for number in (8, 9))
    old, new = next((a, b) for a in before for b in after if a[1] == b[1] and a != b)
    was, now = next((a, b) for a, b in zip(old, new, strict=True) if a != b)
    reader.open(f"{BOOK}compare.html?from={DAYS[8]}&to={DAYS[9]}")
    assert (
        reader.text(f"#figures tr:has-text('{new[1]}') :is(del, ins)").replace(f" {new[2]}", "")
        == f"{was} {now}"
    )
    assert reader.text(f"#redline tr:has-text('{new[1]}') :is(del, ins)") == f"{was} {now}"
    reader.open(f"search.html?q={new[1]}&on={DAYS[9]}").follow("#results a:has-text('§ 1 Products')")
    reader.page.locator("#law tr:has(mark.hit) td").nth(new.index(now)).locator(".figure").click()
    expect(reader.page.locator("dialog .headline")).to_contain_text(now)


@pytest.mark.slow
def test_an_amendment_adds_no_more_to_a_long_table_than_twice_what_it_adds_to_a_shorter_one():
    def growth(products):
        texts = [text for text, _ in product_history(products, 4, with_new_rows=True)]
        few, many = (sum(map(len, files_of(compiled_of(*own)).values())) for own in (texts[:3], texts))
        return many - few

    assert 0 < growth(900) <= 2 * growth(150)


@pytest.mark.parametrize("missing", [2, 5])
def test_a_file_with_the_same_stamp_has_the_same_bytes_in_any_order_of_rendering(missing):
    def plan(texts):
        compiled, originals = compiled_of(*texts)
        return plan_book(compiled, originals.__getitem__)

    before, after = plan(TEXTS[:missing] + TEXTS[missing + 1 : 6]), plan(TEXTS[:6])
    rendered = {path: file.render() for path, file in reversed(after.items())}
    kept = [path for path in before.keys() & after.keys() if before[path].stamp == after[path].stamp]
    assert kept and [path for path in kept if before[path].render() != rendered[path]] == []


def test_an_amendments_page_has_only_the_rows_around_its_changes(site):
    page = html.parse(str(site / BOOK / f"amendment-{DAYS[9]}.html"))
    assert len(page.xpath("//div[@class='law redline']//tr")) < 45
    assert len(page.xpath("//div[@class='law redline']//tr[.//ins]")) == 6
    assert len(page.xpath("//table[@class='listing old-new']/tr")) == 6
