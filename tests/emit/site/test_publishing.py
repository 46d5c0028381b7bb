"""A site with an address, a folder or pages of its user's own."""

import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from commands import FEES, FIRST, fee_desk, snapshot
from rulebook import Workspace
from rulebook.emit.site import DEFAULT_CONFIG, site_url
from rulebook.workspace.server.live_site import LiveSite

URL = "https://rules.example/r&d/"


@pytest.fixture
def desk(tmp_path):
    desk = fee_desk(tmp_path)
    desk.ok("build")
    return desk


def configure(desk, config):
    (desk.root / "site/mkdocs.yml").write_text(config, "utf-8")
    desk.ok("build")


def links_of(feed):
    return [(link.get("rel"), link.get("href")) for link in ElementTree.parse(feed).iterfind(".//{*}link")]


def test_a_site_url_gives_a_sitemap_and_absolute_feeds_as_a_plain_mkdocs_build_does(desk):
    build = desk.root / "site/build"
    relative = snapshot(build)
    assert "sitemap.xml" not in relative
    configure(desk, f"{DEFAULT_CONFIG}site_url: {URL.rstrip('/')}\n")
    desk.ok("add", desk.file("first.txt", FIRST))
    listed = [each.text for each in ElementTree.parse(build / "sitemap.xml").iterfind("{*}url/{*}loc")]
    assert listed == sorted(URL + path.relative_to(build).as_posix() for path in build.rglob("*.html"))
    for feed in ("feed.xml", f"books/{FEES}/feed.xml"):
        links = links_of(build / feed)
        assert ("self", URL + feed) in links
        assert all(href.startswith(URL) and (build / href.removeprefix(URL)).is_file() for _, href in links)
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", desk.inbox / "plain"]
    subprocess.run(command, cwd=desk.root / "site", check=True)
    assert snapshot(desk.inbox / "plain") == snapshot(build)
    configure(desk, DEFAULT_CONFIG)
    assert not (build / "sitemap.xml").exists() and ("self", "feed.xml") in links_of(build / "feed.xml")


def test_a_user_s_own_sitemap_stays(desk):
    (desk.root / "site/docs/sitemap.xml").write_text("<mine/>")
    configure(desk, f"{DEFAULT_CONFIG}site_url: {URL}\n")
    desk.ok("add", desk.file("first.txt", FIRST))
    assert (desk.root / "site/build/sitemap.xml").read_text() == "<mine/>"


def test_a_sitemap_with_too_many_pages_comes_in_parts():
    files = site_url.render_sitemaps(URL, [f"{number}.html" for number in range(50_001)])
    parts = [each.text for each in ElementTree.fromstring(files["sitemap.xml"]).iterfind("{*}sitemap/{*}loc")]
    assert [files[part.removeprefix(URL)].count(b"<url>") for part in parts] == [50_000, 1]


def test_a_user_s_page_links_to_a_page_that_a_later_add_brings(desk):
    (desk.root / "site/docs/house.md").write_text(f"[start](index.md) [fee](books/{FEES}/s2_2021-03-01.md)")
    desk.ok("build")
    desk.ok("add", desk.file("first.txt", FIRST))
    page = (desk.root / "site/build/house.html").read_text("utf-8")
    assert f'href="books/{FEES}/s2_2021-03-01.html"' in page and '.md"' not in page


@pytest.mark.parametrize("folder", ["../public", "../../public", "other"])
def test_a_site_dir_is_mended_wherever_it_lies(desk, folder):
    configure(desk, DEFAULT_CONFIG.replace("site_dir: build", f"site_dir: {folder}"))
    target = desk.root / "site" / folder
    whole = snapshot(target)
    for damage in (
        lambda: shutil.rmtree(target),
        (target / "assets/site.js").unlink,
        lambda: (target / "changes.html").write_text("cut"),
    ):
        damage()
        desk.ok("build")
        assert snapshot(target) == whole


def test_serve_and_decisions_follow_the_site_dir(desk):
    shutil.rmtree(desk.root / "site/build")
    configure(desk, DEFAULT_CONFIG.replace("site_dir: build", "site_dir: ../public"))
    desk.ok("approve", desk.book_file("2020-01-02.en.txt"), "--by", "compliance")
    assert "Approved by compliance" in (desk.root / "public/proofs.html").read_text("utf-8")
    site = LiveSite(desk.root, Workspace(desk.root).build, None)
    site.refresh()
    assert site.folder.samefile(desk.root / "public")


def test_a_calendar_without_events_still_has_a_component(desk):
    lines = desk.ok("export", FEES, "--format", "ics", "--on", "2030-01-01").out.splitlines()
    begun = [line for line in lines if line.startswith("BEGIN:")]
    assert begun == ["BEGIN:VCALENDAR", "BEGIN:VTIMEZONE", "BEGIN:STANDARD"]
