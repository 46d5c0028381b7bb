"""The compare page and an amendment's page say what `diff` says."""

from datetime import date

import pytest

from circulars import BOOK as CONDITIONS
from circulars import Circulars, circular, letter
from commands import FEES, Desk
from comparing import books_of, hold_amendments, hold_pairs
from drafting import full_text, ordinance
from held_figures import hold_changes
from rulebook.compare import diff_dates
from rulebook.emit.reports import render
from seeded_sites import ROUNDS
from sites import built, compiled_of

BOOK = "books/test/fees/"
STEP = f"{BOOK}compare.html?from=2021-02-28&to=2021-03-01"
AMENDMENT = f"{BOOK}amendment-2021-03-01.html"
PHONE = {"viewport": {"width": 390, "height": 800}}


@pytest.fixture
def opened(new_reader, tmp_path):
    def make(*texts, **options):
        book = compiled_of(*texts)
        return new_reader(f"{built(tmp_path / 'site', book).as_uri()}/", **options), book[0]

    return make


@pytest.mark.parametrize("desk", ["seeded", "sample_desk", "published_desk"])
def test_any_two_days_and_every_amendment_read_as_diff_does(request, new_reader, desk):
    """A longer search takes all pairs of days and all amendments."""
    desk = request.getfixturevalue(desk)
    desk = getattr(desk, "desk", desk)
    reader, books = new_reader(desk.site_url), books_of(desk)
    pairs = sum(hold_pairs(reader, compiled, most=None if ROUNDS > 1 else 3) for compiled in books)
    steps = sum(hold_amendments(reader, compiled, most=None if ROUNDS > 1 else 2) for compiled in books)
    print(f"{pairs} comparisons, {steps} steps of amendments")
    assert pairs > steps > 0


def test_sections_that_fill_repealed_places_are_added_and_a_list_keeps_its_place(new_reader, published_desk):
    page = "books/other/boersengesetz/compare.html?from=2023-06-01&to=2024-06-01"
    reader = new_reader(published_desk.site_url).open(page)
    assert all(f"§ {number} Added" in reader.text(".what") for number in range(44, 48))
    paragraph = reader.text(".change:has(a:text-is('§ 4 (2)'))")
    assert "muss enthalten: Its list or subdivisions stand here." in paragraph


def test_moved_text_repeals_and_other_languages_read_as_diff_does(opened):
    first = """§ 1 Scope
        These regulations apply to all participants of the exchange.
        § 2 Fees
        (1) The admission fee is EUR 500.
        (2) The fee for each order is EUR 2.
        § 3 Refunds
        Nothing is refunded.
        § 4 Reminders
        A reminder costs EUR 15."""
    second = """§ 1 Scope
        (1) These regulations apply to all members of the exchange.
        (2) They apply to issuers, too.
        § 2 Fees
        The admission fee is EUR 500.
        § 3 (repealed)
        § 4 Reminders
        A reminder costs EUR 15."""
    german = "[...]\n§ 4 Mahnungen\nEine Mahnung kostet <del>15</del><ins>20</ins> EUR.\n[...]"
    reader, compiled = opened(
        full_text(first), full_text(second, "2021-03-01"), ordinance(german, "2022-01-03", language="de")
    )
    assert hold_pairs(reader, compiled) and hold_amendments(reader, compiled)
    text = reader.open(f"{BOOK}compare.html?from=2021-01-01&to=2022-06-01").text("#redline")
    assert "§ 1 (1) Renumbered and changed" in text and "§ 3 Removed" in text
    assert "Its figures or rows differ" in text and "§ 4: The wording cannot be compared" in text


def test_a_moved_and_overridden_figure_changes_its_new_provision_in_another_language(new_reader, tmp_path):
    english = "§ 1 Orders\nEach order costs EUR 2.\n§ 2 Trading\n{}\n§ 3 Scope\nIt applies."
    german = "§ 1 Aufträge\nEs gilt § 2.\n§ 2 Handel\nDer Handel kostet 4 EUR.\n§ 3 Umfang\nSie gilt."
    moved = english.format("Trading costs EUR 3.").replace("Each order costs EUR 2", "§ 2 applies")
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(full_text(english.format("Trading is open to all.")), "--book", FEES)
    desk.add(full_text(moved, "2021-03-01"), "--book", FEES)
    desk.ok("name", FEES, "section_2.eur", "section_1.eur", "--from", "2021-03-01", "--no-site")
    desk.add(full_text(german, "2022-01-03", language="de"), "--book", FEES)
    desk.ok(
        "override",
        FEES,
        "section_1.eur",
        9,
        "--from",
        "2021-06-01",
        "--until",
        "2021-06-30",
        "--reason",
        "Test",
    )
    desk.ok("build")
    [compiled], reader = books_of(desk), new_reader(desk.site_url)
    assert hold_pairs(reader, compiled) and hold_changes(reader, compiled)[1]
    page = f"books/{FEES}/compare.html?from=2021-03-01&to=2022-01-03"
    assert "§ 2 Changed Its figures or rows differ" in reader.open(page).text("#redline")


def test_no_redline_reads_across_a_list(opened):
    def text(verb):
        return f"""§ 1 Scope
            It applies.
            § 2 Admission
            (1) An applicant {verb}:
            1. its owners,
            2. its traders.
            It {verb} nothing else.
            (2) It is free."""

    reader, compiled = opened(full_text(text("names")), ordinance(text("<del>names</del><ins>lists</ins>")))
    for page in (STEP, f"{STEP}&view=side", AMENDMENT):
        assert ": Its list or subdivisions stand here." in reader.open(page).text(".redline")
    difference = diff_dates(compiled, date(2021, 2, 28), date(2021, 3, 1))
    for form in ("text", "markdown", "html"):
        report = render(difference, form)
        assert report.index("lists") < report.index("its list or subdivisions") < report.index("nothing else")
    assert difference.provisions[0].new == "An applicant lists:\nIt lists nothing else."


def test_the_caveat_of_the_old_side_shows_in_every_view_and_language(new_reader, published_desk):
    reader = new_reader(published_desk.site_url)
    [compiled] = (each for each in books_of(published_desk) if each.book.id == "fwb/exchange-rules")
    [amendment] = compiled.book.amendments
    compare = "compare.html?from=2016-03-17&to=2016-03-18"
    for page in (f"{compare}&", f"{compare}&view=side&", f"amendment-{amendment.id}.html?"):
        for language, reason in (("en", "has lost"), ("de", "Kopie")):
            reader.open(f"books/fwb/exchange-rules/{page}lang={language}")
            assert reason in reader.text(".change:has(a:text-is('§ 67 (2)')) .note")


def test_an_inferred_date_between_the_two_days_is_told_in_either_order(new_reader, published_desk):
    reader = new_reader(published_desk.site_url)
    for days in ("from=2016-07-17&to=2016-08-01", "from=2016-08-01&to=2016-07-17"):
        told = reader.open(f"books/tradegate/spot-trading/compare.html?{days}").text("#doubted-dates")
        assert "Inferred With effect from 2016-07-18: The document does not say when" in told
    reader.open("books/tradegate/spot-trading/compare.html?from=2016-07-18&to=2016-08-01")
    assert reader.text("#doubted-dates") == ""


def long_table(language, is_amended):
    def row(number):
        name = (
            f"Product {number}"
            if language == "en"
            else f"Produkt {number}" + " mit langem Namen" * (number % 4)
        )
        cells = [name, f"P{number:03}", "500"]
        if is_amended and number % 7 == 3:
            cells[2] = "<del>500</del><ins>12500</ins>"
        if is_amended and number % 20 == 5:
            cells = [f"<del>{cell}</del>" for cell in cells]
        return "\t".join(cells)

    head = {
        "en": "§ 1 Scope\nIt applies.\n§ 2 Fees\nName\tID\tFee",
        "de": "§ 1 Umfang\nSie gilt.\n§ 2 Gebühren\nName\tID\tGebühr",
    }
    text = "\n".join([head[language], *map(row, range(60))])
    return (ordinance if is_amended else full_text)(text, language=language)


LONG_TABLES = [long_table(language, is_amended) for is_amended in (False, True) for language in ("de", "en")]
_DRIFT = """row => {
  const [left, right] = [...row.children].map((text) => [...text.querySelectorAll("tr")]);
  const top = (line) => line.getBoundingClientRect().top;
  return left.map((line, at) => Math.abs(top(line) - top(right[at])));
}"""


def test_the_rows_of_a_long_table_are_level_old_beside_new_and_german_beside_english(opened):
    reader, _ = opened(*LONG_TABLES)
    for page in (f"{STEP}&view=side&lang=de", f"{STEP}&lang=both", f"{AMENDMENT}?lang=both"):
        drift = reader.open(page).page.locator(".redline .two:visible").evaluate(_DRIFT)
        assert len(drift) > 30 and max(drift) < 1.5, page


def test_side_by_side_on_a_phone_has_whole_numbers_and_nothing_overprints(opened):
    reader, _ = opened(*LONG_TABLES, **PHONE)
    page = reader.open(f"{STEP}&view=side").page
    old, new = (side.bounding_box() for side in page.locator(".sides:visible > .text").all())
    assert old["y"] + old["height"] <= new["y"]
    assert reader.text(".sides .side") == "Old · 2021-02-28 New · 2021-03-01"
    cut = "all => all.filter((table) => table.scrollWidth > table.clientWidth).length"
    assert page.locator(".redline .table:visible").evaluate_all(cut) == 0


def test_changed_figures_under_a_long_heading_fit_a_phone(opened):
    heading = "Information Of The Cash And Derivatives Markets (fees are assessed per market)"
    table = "Service\tFee in EUR\nLive\t{}\nLate\t2"
    text = f"## Cash Market\n{table.format(4)}\n## {heading}\n{table}"
    reader, _ = opened(full_text(text.format(5)), full_text(text.format(6), "2021-03-01"), **PHONE)
    for page in (STEP, f"{BOOK}amendment-2021-03-01-text.html"):
        assert reader.open(page).text(".listing .address") == heading
        assert reader.page.locator(".table:has(.listing)").evaluate("t => t.scrollWidth <= t.clientWidth")


def test_a_table_that_loses_a_column_shows_each_figure_under_its_heading(opened):
    head = "§ 1 Scope\nIt applies.\n§ 2 Fees\n"
    reader, _ = opened(
        full_text(f"{head}Product\tCap\tFee\nFUTA\t900\t5"),
        full_text(f"{head}Product\tFee\nFUTA\t5", "2021-03-01"),
    )
    assert (
        reader.open(STEP).text(".redline .text")
        == "Fees Old Product Cap Fee FUTA 900 5 New Product Fee FUTA 5"
    )


def test_a_postponed_amendment_says_so(new_reader, tmp_path):
    desk = Circulars(
        tmp_path,
        circular("The changes take effect on 18 March 2024."),
        letter("The changes announced in Circular 021/24 are postponed to 15 April 2024."),
    )
    desk.ok("build")
    [compiled] = books_of(desk)
    page = f"books/{CONDITIONS}/amendment-{compiled.book.amendments[-1].id}.html"
    told = new_reader(desk.site_url).open(page).text(".notice")
    assert "Postponed It was to take effect on 2024-03-18." in told and "known from 2024-03-11" in told


def test_a_temporary_amendment_says_so_and_its_end_reads_as_diff_does(opened):
    text = "§ 1 Scope\nIt applies.\n§ 2 Fees\nThe fee is EUR {}."
    period = "Article 1 shall take effect on 01.03.2021. It shall cease to apply at the end of 30.06.2021."
    reader, compiled = opened(
        full_text(text.format(5)), ordinance(text.format("<del>5</del><ins>6</ins>"), commencement=period)
    )
    told = reader.open(AMENDMENT).text(".notice")
    assert "Temporary All or part of it applies only until the end of 2021-06-30." in told
    assert "What was temporary ends with 2021-06-30." in told
    assert hold_pairs(reader, compiled) and hold_amendments(reader, compiled)


def test_an_amendments_figure_has_its_label_in_the_readers_language_and_then_its_name(new_reader, site):
    reader = new_reader(f"{site.as_uri()}/")
    [page] = (site / BOOK).glob("amendment-2021-03-01*")
    for language, label in (("en", "admission fee"), ("de", "Zulassungsgebühr")):
        first = reader.open(f"{BOOK}{page.name}?lang={language}").text(
            ".listing tbody tr:first-child td:first-child"
        )
        assert first.index(label) < first.index("section_2")
