"""A section on a date: its links, its standing, its history and its languages. Today is 2022-06-15."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pypdfium2
import pytest
from playwright.sync_api import expect

from circulars import BOOK, Circulars, circular
from commands import FEES, FIRST, SECOND, Desk, fee_desk
from drafting import full_text, ordinance
from redatings import TEMPORARY, Redatings
from rulebook.model.settings import BookSettings
from sites import built, compiled_of

ACT = (
    full_text(
        """§ 1 Scope
        (1) These rules apply to all members.
        (2) The entry fee is EUR 40.
        § 2 (repealed)
        § 3 Reminders
        A reminder costs EUR 15.
        § 4 Limits
        (1) An order may have 900 contracts.
        (2) A quote may deviate by 3 ticks."""
    ),
    ordinance(
        """[...]
        § 1 Scope
        (1) These rules apply to all members.
        <del>(2) The entry fee is EUR 40.</del>
        [...]
        <del>§ 3 Reminders</del>
        <del>A reminder costs EUR 15.</del>
        § 4 Limits
        (1) An order may have 900 contracts.
        (2) A quote may deviate by 3 ticks.
        <ins>(3) A block has 50 contracts.</ins>
        <ins>§ 4a Options</ins>
        <ins>An option costs EUR 7.</ins>""",
        "2021-03-01",
    ),
)
ISINS = "ISIN\tName\nDE0007164600\tSample Software\n{}"
LISTS = (
    full_text("§ 1 Securities\nThese securities are traded:\n" + ISINS.format("DE0007236101\tSample Works")),
    full_text(
        "§ 1 Wertpapiere\nDiese Wertpapiere werden gehandelt:\n" + ISINS.format("DE0008404005\tSample Cover"),
        "2021-03-01",
        language="de",
    ),
)
LONG = full_text(
    "§ 1 Duties\n"
    + "\n".join(f"({n}) {'A member keeps its records in order. ' * 60}" for n in range(1, 51))
    + "\n(51) This is the very end.\n§ 2 Fees\nThey are due at once."
)
DAMAGED = (
    full_text("§ 1 Limits\n" + "\n".join(f"({n}) Quote {n} may deviate by {n} ticks." for n in (1, 2, 3))),
    ordinance(
        "§ 1 Limits\n"
        + "\n".join(
            f"({n}) Quote {n} may deviate by <del>{n}</del><ins>2 5{n} 0</ins> ticks." for n in (1, 2, 3)
        )
    ),
)
ANNEX = full_text(
    "§ 1 Scope\nIt applies.\nAnnex 1 Prices\n§ 1 Data\nData costs EUR 9.\n§ 2 Lines\nA line costs EUR 8."
)
PARTS = tuple(
    full_text(f"Part 1 Fees\n§ 1 Entry\nEntry costs EUR {fee}.\nPart 2 End\n§ 2 Term\nIt has no end.", day)
    for fee, day in ((40, "2020-01-02"), (45, "2023-01-02"))
)


@pytest.fixture(scope="module")
def shelf(tmp_path_factory):
    books = {"act": ACT, "lists": LISTS, "long": [LONG], "damaged": DAMAGED, "annex": [ANNEX]}
    books["parts"] = PARTS
    compiled = [compiled_of(*texts, settings=BookSettings(f"test/{name}")) for name, texts in books.items()]
    return f"{built(tmp_path_factory.mktemp('shelf') / 'site', *compiled).as_uri()}/"


@pytest.fixture
def visit(new_reader, shelf):
    reader = new_reader(shelf)
    return lambda path: reader.open(f"books/test/{path}")


def printed(page):
    sheets = pypdfium2.PdfDocument(page.pdf(format="A4"))
    return " ".join(word for sheet in sheets for word in sheet.get_textpage().get_text_bounded().split())


class Uncached(SimpleHTTPRequestHandler):
    def end_headers(self):
        self.send_header("Cache-Control", "no-store")
        super().end_headers()

    def log_message(self, *arguments):
        pass


@pytest.fixture
def served(tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Uncached, directory=str(tmp_path))) as httpd:
        threading.Thread(target=httpd.serve_forever, args=(0.05,), daemon=True).start()
        yield f"http://127.0.0.1:{httpd.server_port}/desk/site/build/"
        httpd.shutdown()


def test_a_link_keeps_its_provision_when_an_older_text_is_added(tmp_path, new_reader, served):
    desk = Desk(tmp_path)
    desk.ok("init")
    fee, duty = "The admission fee is EUR 500.", "Each member names an officer for its reports."
    desk.add(full_text(f"§ 1 Fees\n(1) {duty}\n(2) {fee}\n§ 2 End\nIt ends.", "2021-01-04"), "--book", FEES)
    desk.ok("build")
    reader = new_reader(served).open(f"books/{FEES}/index.html?on=2021-06-01&at=§ 1")
    reader.page.evaluate(
        "() => { navigator.clipboard.writeText = async (text) => { window.copied = text; }; }"
    )
    anchor = reader.page.get_attribute('.row[data-at="§ 1 (1)"]', "id")
    reader.page.click('[data-at="§ 1 (1)"] .label')
    expect(reader.page.locator("#toast")).to_contain_text("copied")
    links = [reader.page.evaluate("copied"), reader.page.url]
    links += [f"{links[0]}#{anchor}", f"{links[0].replace('index', 'whole')}#{anchor}"]
    unchanged = reader.follow("#neighbours a").page.url
    desk.add(full_text(f"§ 1 Fees\n(1) {fee}\n§ 2 End\nIt ends.", "2020-01-02"), "--book", FEES)
    desk.ok("build")
    for link in links:
        reader.page.goto("about:blank")
        assert reader.open(link).text(".targeted") == f"(1) {duty}"
    assert reader.page.get_attribute('.row[data-at="§ 1 (2)"]', "id") == anchor
    assert "It ends." in reader.open(unchanged).text("#law")


def test_a_section_that_was_opened_with_no_date_is_todays_after_an_amendment(tmp_path, new_reader):
    desk = fee_desk(tmp_path, FIRST)
    desk.ok("build")
    reader = new_reader(desk.site_url).open(f"books/{FEES}/index.html").follow("#outline >> text=§ 2")
    reader.page.click('[data-at="§ 2 (1)"] .label')
    bare = reader.page.url.partition("?")[0]
    desk.add(SECOND)
    desk.ok("build")
    assert "EUR 750" in reader.leave(reader.page.reload).text("#law")
    assert "on=" not in reader.follow(".tabs >> text=Whole text").page.url
    assert "EUR 750" in reader.open(bare).text("#law") and "Current" in reader.text("#version")
    assert "EUR 600" in reader.open(f"{bare}?on=2021-03-01").text("#law")
    assert "on=" not in reader.follow("#timeline >> text=Today").page.url


@pytest.mark.parametrize(
    ("address", "day", "words"),
    [
        ("§ 2", "2020-06-01", ["Repealed", "It is repealed."]),
        ("§ 3", "2021-06-01", ["Repealed", "with effect from 2021-03-01", "text until 2021-02-28"]),
        ("§ 1 (2)", "2021-06-01", ["Repealed § 1 (2) was not in force", "with effect from 2021-03-01"]),
        ("§ 4a", "2020-06-01", ["Not yet in force", "in force from 2021-03-01"]),
        ("§ 4 (3)", "2020-06-01", ["Not yet in force § 4 (3)", "in force from 2021-03-01"]),
        ("§ 4", "2019-06-01", ["No document shows § 4 on 2019-06-01", "text from 2020-01-02"]),
        ("§ 77", "2020-06-01", ["No version of this rulebook has § 77."]),
        ("§ 4 (8)", "2020-06-01", ["No version of this rulebook has § 4 (8)."]),
        ("the usual", "2020-06-01", ["“the usual” is no address"]),
    ],
)
def test_a_link_to_what_has_no_text_says_why_and_since_when(visit, address, day, words):
    for page in ("index", "whole") if "(" in address else ("index",):
        reader = visit(f"act/{page}.html?on={day}&at={address}")
        assert all(each in reader.text(".notice") for each in words), reader.text(".notice")
        assert address == "§ 2" or not reader.text(".targeted")


def test_the_contents_and_the_whole_text_mark_what_is_repealed(visit):
    reader = visit("act/index.html")
    assert "Repealed" in reader.text("#outline li:has-text('§ 2')")
    assert "§ 3 Reminders Repealed since 2021-03-01" in reader.text("#former")
    assert "EUR 15" in reader.follow("#former a").text("#law")
    assert not visit("act/index.html?on=2020-06-01").text("#former")
    assert "Repealed" in visit("act/whole.html").text('[data-at="§ 2"]')


def test_an_address_is_read_as_people_cite_it_also_in_an_appendix(visit):
    assert visit("act/index.html?at=§ 4 Abs. 2").text(".targeted") == "(2) A quote may deviate by 3 ticks."
    assert "3 ticks" in visit("act/index.html?at=§ 4 (2) of the Fee Regulations").text(".targeted")
    assert "is no address" in visit("act/index.html?at=§ 4 (2) of the Banking Act").text(".notice")
    assert "EUR 8" in visit("annex/index.html?at=Appendix 1 § 2").text(".targeted")


def test_a_date_that_is_none_is_named_on_every_page(visit):
    for path in (
        "act/index.html?at=§ 4&on",
        "act/whole.html?on",
        "act/parameters.html?on",
        "act/compare.html?to",
        "act/compare.html?from",
        "../../index.html?on",
        "../../search.html?q=§ 4a&on",
    ):
        assert "“2024-02-30” is no date" in visit(f"{path}=2024-02-30").text(".notice"), path


def test_after_going_back_the_date_field_agrees_with_the_text(visit):
    reader = visit("act/index.html?on=2020-06-01&at=§ 4")
    page = reader.page
    reader.leave(lambda: page.fill("#on", "2021-06-01"))
    assert "A block" in reader.text("#law")
    reader.leave(page.go_back)
    assert page.input_value("#on") == "2020-06-01" and "A block" not in reader.text("#law")
    visit("act/compare.html?from=2020-06-01&to=2021-06-01")
    page.fill("[name=to]", "2020-07-01")
    reader.follow("#dates button").leave(page.go_back)
    assert page.input_value("[name=to]") == "2021-06-01"


def test_a_page_from_the_back_forward_cache_has_the_date_of_its_text(launch, server):
    with launch(ignore_default_args=["--disable-back-forward-cache"]) as browser:
        page = browser.new_page(locale="en-GB")
        page.add_init_script("onpageshow = ({ persisted }) => persisted && (sessionStorage.kept = 'yes')")
        page.goto(f"{server}books/test/fees/whole.html?on=2020-06-01")
        page.fill("#on", "2021-06-01")
        page.wait_for_url("**/*on=2021-06-01")
        page.evaluate("history.back()")
        page.wait_for_url("**/*on=2020-06-01", wait_until="commit")
        expect(page.locator("#on")).to_have_value("2020-06-01")
        expect(page.locator("#law")).to_contain_text("EUR 500")
        assert page.evaluate("sessionStorage.kept") == "yes"


def test_text_in_the_other_language_is_named_and_not_called_binding(visit):
    for path in ("index.html?at=§ 1&", "whole.html?"):
        reader = visit(f"lists/{path}on=2020-06-01&lang=de")
        assert reader.text(".tongues") == "KEIN DEUTSCHER TEXT BEKANNT."
        assert "Englischer Text · Übersetzung, nicht verbindlich" in reader.text(".row")
        reader.page.click("[data-switch=both]")
        assert (
            reader.text(".tongues")
            == "KEIN DEUTSCHER TEXT BEKANNT. ENGLISCH · ÜBERSETZUNG, NICHT VERBINDLICH"
        )
    assert visit("lists/index.html?at=§ 1&lang=de").text(".tongues") == "DEUTSCH · VERBINDLICH"
    assert "German text · binding" in visit("lists/index.html?at=§ 1&lang=en").text(".row")


def test_a_book_in_english_only_is_not_called_a_translation(visit):
    assert visit("act/whole.html").text(".tongues") == "ENGLISH"
    assert "German" not in visit("act/index.html").text(".facts")


def test_a_history_names_a_change_that_comes_in_another_language(visit):
    told = visit("lists/index.html?at=§ 1").text("#history")
    assert "2021-03-01 Changed" in told and told.count("First shown") == 1


def test_a_divisions_history_has_the_changes_of_its_sections_and_marks_those_to_come(visit):
    assert "Changed" not in visit("parts/index.html?at=Part 2").text("#history")
    reader = visit("parts/index.html?at=Part 1")
    assert "2023-01-02 Changed Not yet in force" in reader.text("#history")
    assert "45" in reader.follow("#history >> text=See the change").text("#redline ins")


def test_the_published_list_has_its_change_and_its_inferred_date(published_desk, new_reader):
    reader = new_reader(published_desk.site_url).open("books/tradegate/spot-trading/index.html?at=no. 5")
    assert reader.text("#history li:first-child").startswith("2016-07-18 Changed Inferred The document does")
    reader.open("books/other/boersengesetz/index.html?on=2023-06-01&at=§ 45")
    assert "Repealed" in reader.text("#version") and "Repealed" in reader.text("#law")
    reader.open("books/other/boersengesetz/index.html?on=2023-06-01&at=§ 47a")
    assert "Not yet in force" in reader.text("#version") and "from 2024-03-22" in reader.text("#version")


def test_a_history_marks_a_postponed_day_and_a_temporary_change(tmp_path, new_reader):
    desk = Redatings(tmp_path, TEMPORARY)
    desk.redate("04-15", on="03-10")
    desk.ok("build")
    reader = new_reader(desk.site_url, today="2024-08-01").open(f"books/{BOOK}/index.html?at=2.1")
    ended, begun, postponed, _ = (
        " ".join(t.split()) for t in reader.page.locator("#history li").all_inner_texts()
    )
    assert ended.startswith("2024-07-01 Changed A temporary text or amendment has ended.")
    assert begun.startswith("2024-04-15 Changed Temporary, until 2024-06-30. Redated by desk-a")
    assert postponed.startswith("2024-03-18 Postponed to 2024-04-15")


def test_a_history_marks_an_amendment_that_was_withdrawn(tmp_path, new_reader):
    desk = Circulars(tmp_path, circular("The changes take effect on 18 March 2024."))
    desk.ok("withdraw", desk.inbox / "0.txt", "--on", "2024-03-05", "--reason", "Called off")
    desk.ok("build")
    reader = new_reader(desk.site_url, today="2024-08-01").open(f"books/{BOOK}/index.html?at=2.1")
    assert "2024-03-18 Withdrawn or superseded on 2024-03-05" in reader.text("#history")
    assert "Changed" not in reader.text("#history")
    assert "Withdrawn" not in reader.open(f"books/{BOOK}/index.html?at=2.2").text("#history")


def test_a_section_of_several_parts_prints_whole(visit):
    reader = visit("long/index.html?at=§ 2").follow("#neighbours a")
    assert 'id="parts"' in Path(url2pathname(urlsplit(reader.page.url).path)).read_text("utf-8")
    assert "This is the very end." in printed(reader.page)


def test_the_findings_of_the_version_shown_are_printed_with_their_reasons(visit):
    assert not visit("damaged/index.html?at=§ 1&on=2020-06-01").text("#findings-here")
    reader = visit("damaged/index.html?at=§ 1")
    findings = printed(reader.page).partition("Open findings")[2].partition("Quote 1")[0]
    assert all(f"2 5{n} 0" in findings for n in (1, 2, 3))
