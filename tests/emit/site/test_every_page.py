"""What holds for each kind of page: it is accessible, fits a phone, and works from `serve`."""

import re
import subprocess

import pytest

from commands import FIRST, fee_desk

FEES = "books/test/fees/"
PAGES = (
    "index.html",
    "changes.html",
    "search.html?q=fee",
    "product.html?code=FUTA&on=2020-06-01",
    f"{FEES}index.html?on=2020-06-01",
    f"{FEES}index.html?at=§ 3&on=2023-08-01",
    "books/test/trading/whole.html",
    f"{FEES}compare.html?from=2020-06-01&to=2024-01-01&view=side",
    f"{FEES}amendments.html",
    f"{FEES}amendment-2022-01-03-no-2.html",
    f"{FEES}parameters.html",
    "books/test/trading/findings.html",
)


@pytest.mark.parametrize(
    ("width", "colours", "locale"),
    [(1280, "light", "en-GB"), (360, "dark", "de-DE")],
    ids=["desktop", "phone"],
)
def test_no_page_has_a_serious_accessibility_fault_or_scrolls_sideways(
    new_reader, site, width, colours, locale
):
    from axe_playwright_python.sync_playwright import Axe

    viewport = {"width": width, "height": 800}
    reader = new_reader(f"{site.as_uri()}/", viewport=viewport, color_scheme=colours, locale=locale)
    faults = []

    def inspect(name):
        faults.extend(
            (name, violation["id"], violation["nodes"][0]["html"])
            for violation in Axe()
            .run(reader.page, options={"preload": False, "resultTypes": ["violations"]})
            .response["violations"]
            if violation["impact"] in ("serious", "critical")
        )
        assert reader.page.evaluate("document.documentElement.scrollWidth") <= width, name

    for path in PAGES:
        reader.open(path)
        inspect(path)
    reader.open(f"{FEES}parameters.html").page.click("[data-figure]")
    reader.page.wait_for_selector("dialog")
    inspect("dialog")
    assert faults == []


def test_no_link_that_a_script_makes_is_dead(new_reader, site):
    reader = new_reader(f"{site.as_uri()}/")
    files = {path.as_uri() for path in site.rglob("*")}
    for path in PAGES:
        links = reader.open(path).page.evaluate("[...document.links].map(link => link.href)")
        assert {re.split(r"[?#]", link)[0] for link in links} <= files, path


def test_the_choice_of_dark_colours_is_kept(new_reader, server):
    reader = new_reader(server).open("index.html")

    def background():
        return reader.page.evaluate("getComputedStyle(document.body).backgroundColor")

    light = background()
    reader.page.click("#colours")
    reader.follow(".shelf a")
    assert background() != light


def test_the_site_works_from_serve(new_reader, tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    command = desk.command("serve", "--port", "0")
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            address = next(found[0] for line in process.stdout if (found := re.search(r"http://\S+/", line)))
            reader = new_reader(address).open(address)
            assert "EUR 600" in reader.search("admission").follow("#results a").text("#law")
            assert reader.follow("text=See the change").text("#redline :is(del, ins)") == "500 600"
            reader.page.click("#figures [data-figure]")
            reader.page.wait_for_selector("dialog")
        finally:
            process.terminate()
