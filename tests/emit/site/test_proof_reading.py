"""Proof pages in a browser."""

import threading
from functools import partial
from http.server import ThreadingHTTPServer
from types import SimpleNamespace

import pytest

from commands import SECOND, fee_desk
from emit.site.conftest import QuietHandler
from proofs import FIRST_AS_PDF, add
from rulebook.workspace.server.site_handler import draw_page

TABLE = "§ 3 Discounts\n\nProduct\tDiscount\nFUTA\t<del>10</del><ins>15</ins> %\nOPTB\t20 %\n\n"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    desk = fee_desk(tmp_path_factory.mktemp("proofs"))
    pdf = add(desk, FIRST_AS_PDF)
    text = add(desk, SECOND.replace("[...]", f"[...]\n\n{TABLE}The waiver ends on 30 June 2030."))
    desk.ok("correct", text, "750", "760", "--reason", "misread")
    site = desk.root / "site/build"
    return SimpleNamespace(root=desk.root, site=site, base=f"{site.as_uri()}/", pdf=pdf, text=text)


@pytest.mark.parametrize(("width", "colours", "locale"), [(1280, "light", "en-GB"), (390, "dark", "de-DE")])
def test_a_proof_has_no_accessibility_fault_and_does_not_scroll_sideways(
    new_reader, built, width, colours, locale
):
    from axe_playwright_python.sync_playwright import Axe

    reader = new_reader(
        built.base, viewport={"width": width, "height": 800}, color_scheme=colours, locale=locale
    )
    for path in ("proofs.html", f"proofs/{built.pdf}.html", f"proofs/{built.text}.html"):
        found = Axe().run(reader.open(path).page, options={"preload": False, "resultTypes": ["violations"]})
        assert [(each["id"], each["nodes"][0]["html"]) for each in found.response["violations"]] == [], path
        assert reader.page.evaluate("document.documentElement.scrollWidth") <= width, path


def test_an_outline_leads_to_the_reading_that_to_the_parameter_and_that_back(new_reader, built):
    reader = new_reader(built.base).open("index.html").follow(".masthead .documents")
    page = reader.follow(f"a[href*='{built.pdf}']").page
    page.locator("svg .k-figure").click(position={"x": 5, "y": 5})
    assert reader.text(":target") == "EUR 500600" and "600 EUR" in reader.text("li.lit")
    assert reader.follow("li.lit a").text("dialog .headline").startswith("600 EUR")
    assert reader.follow("dialog >> text=Proof page").page.url.endswith(
        f"{built.pdf}.html?on=2021-03-01#at-2"
    )


def test_a_cells_note_leads_to_its_row_among_the_parameters(new_reader, built):
    reader = new_reader(built.base).open(f"proofs/{built.text}.html").follow("td [href*=parameters]")
    assert "FUTA 15 %" in reader.text("#values tbody") and "OPTB" not in reader.text("#values tbody")


def test_without_scripts_the_keyboard_goes_from_page_to_page(new_reader, built):
    page = new_reader(built.base, java_script_enabled=False).page
    page.goto(f"{built.base}proofs/{built.pdf}.html#at-1")
    for target in ("at-2", "at-3", "end"):
        page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        page.wait_for_url(f"**#{target}")
    assert page.locator(".facsimile img").count() == 1


@pytest.mark.parametrize("draws", [True, False], ids=["serve", "static host"])
def test_a_missing_picture_is_asked_only_of_a_server_that_draws_it(new_reader, built, draws):
    class Drawing(QuietHandler):
        def end_headers(self):
            self.send_header("Rulebook-Draws", "pages")
            super().end_headers()

        def do_GET(self):
            if not self.path.endswith(".png"):
                super().do_GET()
                return
            self.send_response(200)
            self.end_headers()
            self.wfile.write(draw_page(built.root, built.pdf, int(self.path[-5])))

    handler = partial(Drawing if draws else QuietHandler, directory=str(built.site))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        page = (
            new_reader(f"http://127.0.0.1:{server.server_port}/").open(f"proofs/{built.pdf}.html#at-3").page
        )
        page.wait_for_selector("#at-3 .facsimile .k-date" if draws else "#at-3 .no-picture")
        page.wait_for_load_state("networkidle")
        server.shutdown()
