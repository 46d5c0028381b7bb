"""Running mkdocs."""

import os
import subprocess
import sys

import pytest

from commands import snapshot
from rulebook.emit.site import DEFAULT_CONFIG, build_site
from rulebook.model.errors import RulebookError
from sites import FEES, built, compiled_of, files_of, write


def plain_mkdocs(folder):
    """On another day, and into another folder."""
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", "plain"]
    subprocess.run(command, cwd=folder, check=True, env=os.environ | {"SOURCE_DATE_EPOCH": "86400"})
    return snapshot(folder / "plain")


@pytest.fixture
def folder(tmp_path):
    built(tmp_path, compiled_of(*FEES[:2]))
    return tmp_path


def test_a_build_of_the_changed_files_equals_a_plain_mkdocs_build_and_leaves_the_rest_alone(tmp_path, books):
    before, after = files_of(compiled_of(*FEES[:5]), books[2]), files_of(compiled_of(*FEES))
    write(tmp_path, before)
    build_site(tmp_path)
    untouched = tmp_path / "build/books/test/fees/s1_2020-01-02.html"
    written = untouched.stat().st_mtime_ns
    write(tmp_path, after)
    for path in before.keys() - after.keys():
        (tmp_path / "docs" / path).unlink()
    build_site(tmp_path, {path for path in before | after if before.get(path) != after.get(path)})
    assert snapshot(tmp_path / "build") == plain_mkdocs(tmp_path)
    assert untouched.stat().st_mtime_ns == written


def test_a_changed_configuration_reaches_every_page(folder):
    (folder / "mkdocs.yml").write_text(DEFAULT_CONFIG.replace("site_name: Rulebook", "site_name: Desk <&>"))
    build_site(folder, [])
    assert all(b"Desk &lt;&amp;&gt;" in path.read_bytes() for path in (folder / "build").rglob("*.html"))


def test_a_build_that_lacks_a_file_is_made_whole(folder):
    whole = snapshot(folder / "build")
    (folder / "build/index.html").unlink()
    build_site(folder, [])
    assert snapshot(folder / "build") == whole


def test_a_file_that_no_build_wrote_is_kept(folder):
    (folder / "build/notes.txt").write_text("mine")
    build_site(folder)
    assert (folder / "build/notes.txt").read_text() == "mine"


def test_a_users_markdown_page_gets_the_frame(folder):
    (folder / "docs/desk.md").write_text("# Our desk\n\nAsk *first*.")
    build_site(folder, ["desk.md"])
    page = (folder / "build/desk.html").read_text(encoding="utf-8")
    assert "<em>first</em>" in page and "<title>Our desk · Rulebook</title>" in page


def test_a_workspace_without_books_has_a_start_page(tmp_path):
    assert "No document has been added" in (built(tmp_path) / "index.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("config", "cause"),
    [
        ("site_name: [", "line 1"),
        ("site_name: A\ntheme: rulebook", "must list `rulebook`"),
        (DEFAULT_CONFIG.replace("name: rulebook", "name: other"), "other"),
        (DEFAULT_CONFIG.replace("name: rulebook", "name: mkdocs"), "theme"),
        ("- a list", "mapping"),
    ],
)
def test_a_mistake_in_the_configuration_is_named_and_the_site_stays(folder, config, cause):
    before = snapshot(folder / "build")
    (folder / "mkdocs.yml").write_text(config)
    with pytest.raises(RulebookError, match=rf"(?s)mkdocs\.yml.*{cause}"):
        build_site(folder)
    assert snapshot(folder / "build") == before
