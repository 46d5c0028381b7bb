"""What people put into `site/`."""

import os
import shutil

import pytest

from commands import Desk, fee_desk

PAGE = "# Gebühren\r\n\r\nJe Order 2 €.\r\n"


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    desk = fee_desk(tmp_path_factory.mktemp("model"))
    desk.ok("build")
    return desk


@pytest.fixture
def desk(model, tmp_path):
    desk = Desk(tmp_path)
    shutil.copytree(model.root, desk.root)
    return desk


def built(desk, path):
    return (desk.root / "site/build" / path).read_text("utf-8")


def refusal(desk):
    answer = desk.run("build")
    assert answer.code == 2
    return answer.err


def test_a_page_is_read_in_the_encodings_of_documents_and_stays_as_it_is(desk):
    encodings = "utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le"
    for encoding in encodings:
        (desk.root / f"site/docs/{encoding}.md").write_bytes(PAGE.encode(encoding))
    desk.ok("build")
    assert "Je Order 2 €." in built(desk, "utf-8.html")
    for encoding in encodings:
        assert built(desk, f"{encoding}.html") == built(desk, "utf-8.html")
        assert (desk.root / f"site/docs/{encoding}.md").read_bytes() == PAGE.encode(encoding)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_the_sites_settings_are_read_likewise_and_may_name_a_style_that_is_missing(desk, encoding):
    file = desk.root / "site/mkdocs.yml"
    text = file.read_text().replace("Rulebook", "Börsenordnung") + "extra_css: [house.css]\n"
    file.write_bytes(text.encode(encoding))
    desk.ok("build")
    assert "Börsenordnung" in built(desk, "index.html")


@pytest.mark.parametrize(
    ("path", "content", "cause"),
    [
        ("docs/mine.md", bytes(range(256)), "binary"),
        ("docs/mine.md", b"---\ntemplate: wide.html\n---\nText", "wide.html"),
        ("docs/mine.md", b"---\ntitles: Fees\n---\nText", "front matter"),
        ("docs/mine.md", b"rulebook-page is how our pages start", "front matter"),
        ("mkdocs.yml", b"- site_name\n", "invalid"),
        ("mkdocs.yml", b"7\n", "settings"),
        ("mkdocs.yml", bytes(range(256)), "binary"),
    ],
)
def test_a_file_that_cannot_be_built_is_named_with_the_cause(desk, path, content, cause):
    (desk.root / "site" / path).write_bytes(content)
    message = refusal(desk)
    assert message.startswith(f"error: site/{path}: ")
    assert cause in message
    assert (desk.root / "site" / path).read_bytes() == content


@pytest.mark.slow
@pytest.mark.parametrize(
    ("path", "make", "cause"),
    [
        ("docs/mine.md", lambda path: path.symlink_to("gone.md"), "link"),
        ("docs/logo.png", lambda path: path.symlink_to("logo.png"), "link"),
        ("docs/up", lambda path: path.symlink_to("."), "circle"),
        ("docs/pipe.md", lambda path: os.mkfifo(path), "plain file"),
        ("docs/two\nlines.md", lambda path: path.touch(), "rename"),
        ("docs/geb\udcfchr.md", lambda path: path.touch(), "rename"),
        ("mkdocs.yml", lambda path: (path.unlink(), path.symlink_to("gone.yml")), "link"),
    ],
)
def test_what_is_no_plain_file_with_a_plain_name_is_named(desk, require, path, make, cause):
    require(os.name == "posix", "links, pipes and any name")
    make(desk.root / "site" / path)
    # In a process of its own, since pytest cannot pass a log with such a name between its workers.
    answer = desk.spawn("build")
    assert answer.code == 2 and answer.err.startswith(f"error: site/{path[:8]}")
    assert cause in answer.err


def test_pages_of_odd_names_come_and_go_beside_an_editors_dangling_lock(desk, require):
    require(os.name == "posix", "links, and any name")
    pages = {
        "§\xa027 #1?.md": "§\xa027 #1?.html",
        "a: b.markdown": "a: b.html",
        "x/README.md": "x/index.html",
    }
    docs = desk.root / "site/docs"
    (docs / ".#mine.md").symlink_to("desk-a@host")
    desk.ok("build")
    (docs / "x").mkdir()
    for source in pages:
        (docs / source).write_text("---\ntitle: [\n---\nOur notes")
    desk.ok("build")
    assert all("Our notes" in built(desk, page) for page in pages.values())
    for source in pages:
        (docs / source).unlink()
    desk.ok("build")
    assert not any((desk.root / "site/build" / page).exists() for page in pages.values())
