"""A desk adds and decides, in any order, and every word that it writes looks like markup or a template."""

import random
import re
import shutil
import threading
from functools import partial
from html import escape
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from xml.etree import ElementTree

import pytest

from commands import FEES, FIRST, SECOND, Desk, fee_desk, snapshot
from drafting import full_text, ordinance
from seeded_sites import ROUNDS

ODD = """<script>x</script><xss a='b'>"{0}" {{ x }} {} $& &amp; ]]>"""
WRITTEN = escape(ODD, quote=False)  # in a document, whose own marks are tags
ENGLISH = f"""§ 1 Scope {WRITTEN}
It applies. § 2 (2) remains unaffected.
§ 2 Fees
(1) The fee {WRITTEN} is EUR 500.
(2) A copy costs EUR 3.
§ 3 Products
Product\tProduct ID\tFee {WRITTEN}
Works {WRITTEN}¹\tFAAA\tEUR 10
Software\tFBBB\tEUR 20
¹ It includes {WRITTEN}.
§ 4 Quotes
A quote {WRITTEN} may deviate by 2 53 0 ticks.
§ 5 Reminders
A reminder costs EUR 15."""
GERMAN = f"""§ 1 Geltung
Sie gilt. § 2 Abs. 2 bleibt unberührt.
§ 2 Gebühren
(1) Die Gebühr beträgt 500 EUR.
(2) Eine Kopie kostet 3 EUR.
§ 3 Produkte
Produkt\tProdukt-ID\tGebühr {WRITTEN}
Werke {WRITTEN}¹\tFAAA\t10 EUR
Software\tFBBB\t20 EUR
¹ Sie umfasst {WRITTEN}.
§ 5 Mahnungen
Eine Mahnung kostet 15 EUR."""
RAISE = f"[...]\n§ 2 Fees\n(1) The fee {WRITTEN} is EUR <del>{{}}</del><ins>{{}}</ins>.\n[...]"
TABLE = f"""[...]\n§ 3 Products\nProduct\tProduct ID\tFee {WRITTEN}
Works {WRITTEN}¹\tFAAA\tEUR <del>10</del><ins>12</ins>\n[...]"""
NOTICE = (
    f"Testbörse Circular 007/21\n\nDate: 10 February 2021\n\nEarly close {WRITTEN}\n\n"
    "Dear Sir or Madam,\n\nPlease take note.\n\n"
    f"On 30 December 2031, trading in the product FAAA {WRITTEN} ends at 14:00.\n"
)
LISTING = full_text(
    "§ 1 Deposit\nIt is EUR 7. § 2 (1) of the Fee Regulations applies.", title="Listing Rules"
)
WHY = ("--reason", ODD, "--by", f"desk-a {ODD}")


def steps_of(desk):
    """Each works whichever others came before it."""

    def add(text, *flags):
        return desk.add(text, "--json", *flags).json["documents"][0]

    def raising(old, new, day):
        return ordinance(RAISE.replace("<del>{}", f"<del>{old}").replace("<ins>{}", f"<ins>{new}"), day)

    def edit(file, line):
        file.write_text(f"{line}\n{file.read_text('utf-8')}", "utf-8")

    base = add(full_text(ENGLISH), "--book", FEES)
    first, table = add(raising(500, 600, "2021-03-01")), add(ordinance(TABLE, "2021-06-01"))
    second = add(raising(600, 700, "2022-01-03"))
    doomed = add(ordinance("1. § 5 is repealed.", "2022-03-01", legend=False))
    fee, copy = "section_2.para_1.eur", "section_2.para_2.eur"
    return {
        "later": lambda: add(raising(700, 800, "2031-01-06")),
        "earlier": lambda: add(full_text(ENGLISH.replace("EUR 15", "EUR 9"), "2019-01-02")),
        "translated": lambda: add(full_text(GERMAN, language="de"), "--book", FEES),
        "notice": lambda: add(NOTICE, "--form", "notice"),
        "second book": lambda: add(LISTING, "--book", "testboerse/listing"),
        "override": lambda: desk.ok("override", FEES, fee, "650", "--from", "2021-09-01", *WHY),
        "correct": lambda: desk.ok("correct", first["id"], "<ins>600</ins>", "<ins>610</ins>", *WHY),
        "correct a cell": lambda: desk.ok("correct", base["id"], "EUR 20", "EUR 21", *WHY),
        "resolve": lambda: desk.ok("resolve", desk.findings("damaged-figure")[0]["id"], "--as", "250", *WHY),
        "approve": lambda: desk.ok("approve", table["id"], *WHY[2:]),
        "redate": lambda: desk.ok("redate", table["id"], "2021-07-01", "--on", "2021-05-25", *WHY),
        "withdraw": lambda: desk.ok("withdraw", second["id"], "--on", "2021-12-28", *WHY),
        "name": lambda: desk.ok("name", FEES, copy, "copy_fee"),
        "delete": lambda: (desk.root / doomed["path"]).unlink(),
        "title": lambda: edit(desk.book_file(), f"display_titles = {{en = '''Fees {ODD}'''}}"),
        "ask for approvals": lambda: edit(desk.root / "rulebook.toml", "approvals = 1"),
    }


def reword_decisions(desk):
    """Who decided and why is no part of a decision's id."""
    text = desk.book_file().read_text("utf-8")
    desk.book_file().write_text(
        text.replace("desk-a", "desk-b").replace('reason = "', 'reason = "See '), "utf-8"
    )


def cold_site(desk, folder):
    cold = Desk(folder, "cold")
    shutil.rmtree(cold.root, ignore_errors=True)
    shutil.copytree(desk.root, cold.root, ignore=shutil.ignore_patterns("site", ".rulebook"))
    cold.run("build")
    return snapshot(cold.root / "site/build")


@pytest.fixture(scope="module", params=range(ROUNDS))
def worked(request, tmp_path_factory):
    """The desk after all steps, and for each step the files that differ from those of a cold build."""
    folder = tmp_path_factory.mktemp("daily")
    desk = Desk(folder)
    desk.ok("init")
    steps = list(steps_of(desk).items())
    random.Random(request.param).shuffle(steps)
    desk.run("build")
    site, stale = snapshot(desk.root / "site/build"), {}
    for name, step in (*steps, ("reword", partial(reword_decisions, desk))):
        step()
        desk.run("build")
        before, site, cold = site, snapshot(desk.root / "site/build"), cold_site(desk, folder)
        assert site != before, name
        stale[name] = [path for path in site | cold if site.get(path, 0) != cold.get(path, 0)]
    return desk, stale


@pytest.mark.slow
def test_after_each_step_the_site_has_the_bytes_of_a_cold_build(worked):
    assert {name: paths for name, paths in worked[1].items() if paths} == {}


def test_every_word_stays_text_on_each_page_in_each_pop_up_and_in_the_feeds(new_reader, worked):
    desk, _ = worked
    built, book = desk.root / "site/build", f"books/{FEES}/"
    reader = new_reader(desk.site_url, locale="de-DE")
    for file in built.rglob("*.html"):
        assert "<xss" not in file.read_text("utf-8"), file
    for page in (
        "index.html",
        next(built.glob("notices/*/*.html")).as_uri(),
        "product.html?code=FAAA",
        "search.html?q=xss",
        f"{book}amendment-2021-03-01.html",
        f"{book}compare.html?from=2020-06-01&to=2021-10-01",
        f"{book}parameters.html?on=2021-04-01",
        f"{book}whole.html?on=2021-04-01",
    ):
        shown = reader.open(page).text()
        assert ODD in shown and "<ins>" not in shown and not reader.page.locator("xss").count(), page
    reader.page.locator(".figure:visible", has_text=re.compile("610|600|500")).first.click()
    reader.page.wait_for_selector("dialog .headline")
    assert ODD in reader.text("dialog") and "<ins>" not in reader.text("dialog")
    for feed in built.rglob("feed.xml"):
        words = "".join(ElementTree.parse(feed).getroot().itertext())
        assert (ODD in words or "listing" in feed.parts) and "<ins>" not in words


class KeptForADay(SimpleHTTPRequestHandler):
    """Without this header, a browser keeps a file for a tenth of its age."""

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=86400")
        super().end_headers()

    def send_head(self):
        del self.headers["If-Modified-Since"]  # it counts whole seconds
        return super().send_head()

    def log_message(self, *arguments):
        pass


def test_files_that_the_browser_kept_from_an_earlier_build_are_not_mixed_with_new_ones(new_reader, tmp_path):
    desk = fee_desk(tmp_path)
    desk.ok("build")
    handler = partial(KeptForADay, directory=str(desk.root / "site/build"))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        reader = new_reader(f"http://127.0.0.1:{server.server_port}/", today="2021-06-01")
        assert "No document announces any" in reader.open("index.html").text()
        assert "EUR 500" in reader.open(f"books/{FEES}/s2_2020-01-02.html").text("#law")
        desk.ok("add", desk.file("first.txt", FIRST), desk.file("second.txt", SECOND))
        # The page is new, and its data is old.
        assert "EUR 600" in reader.leave(partial(reader.page.reload, wait_until="commit")).text("#law")
        # The page is old, and its data is new.
        assert "600 EUR → 750 EUR" in reader.open("index.html").text("#upcoming")
        server.shutdown()


def test_a_page_of_an_earlier_build_on_a_file_share_says_so(new_reader, tmp_path):
    desk = fee_desk(tmp_path)
    desk.ok("build")
    page = desk.root / f"site/build/books/{FEES}/s2_2020-01-02.html"
    earlier = page.read_bytes()
    desk.ok("override", FEES, "section_2.para_1.eur", "450", "--from", "2020-01-02", *WHY)
    page.write_bytes(earlier)
    assert "another build" in new_reader(desk.site_url).open(page.as_uri()).text(".failure")
