"""People, editors and git change files while a command runs."""

import errno
import os
import shutil
import stat
import sys

import pytest

import rulebook
from commands import FEES, FIRST, FULL_TEXT, SECOND, fee_desk, snapshot
from processes import Held, held

pytestmark = pytest.mark.slow

COMPILING = "import rulebook.workspace.compiling.stages"
WRITING = r"open \S*/\.book\.toml\.rulebook-partial"
RENAMING = r"os\.rename \S+ \S*/book\.toml$"
CONFIRM = "confirm", FEES, "--by"
NOTE = b"# Asked the exchange\n"


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path)


def save_in_place(file, data):
    file.write_bytes(data)


def save_by_rename(file, data):
    file.with_name(".saved").write_bytes(data)
    file.with_name(".saved").replace(file)


@pytest.mark.parametrize(
    ("moment", "save"),
    [
        (COMPILING, save_in_place),
        (COMPILING, save_by_rename),
        (WRITING, save_by_rename),
        (RENAMING, save_in_place),
    ],
)
def test_an_edit_and_a_decision_at_once_are_both_kept(desk, moment, save):
    command = held(desk, moment, *CONFIRM, "desk-a")
    save(desk.book_file(), NOTE + desk.book_file().read_bytes())
    assert command.finish().code == 0
    text = desk.book_file().read_bytes()
    assert (text.count(NOTE), text.count(b"desk-a")) == (1, 1)
    assert not [name for name in snapshot(desk.root) if "partial" in name]
    desk.ok("build", "--check")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells that a file is open")
def test_a_save_that_began_before_the_file_was_replaced_is_waited_for(desk):
    with desk.book_file().open("ab") as file:
        command = held(desk, r"fcntl\.fcntl", *CONFIRM, "desk-a", times=5)
        for _ in range(4):
            command.release()
            assert command.wait() == "held"
        file.write(NOTE)
    assert command.finish().code == 0
    text = desk.book_file().read_bytes()
    assert (text.count(NOTE), text.count(b"desk-a")) == (1, 1)


def test_a_file_that_keeps_changing_stops_the_command_with_nothing_written(desk):
    before = snapshot(desk.root)
    command = Held(desk, WRITING, *CONFIRM, "desk-a", times=99)
    while command.wait() == "held":
        before[f"corpus/{FEES}/book.toml"] += NOTE
        desk.book_file().write_bytes(before[f"corpus/{FEES}/book.toml"])
        command.release()
    answer = command.finish()
    assert (answer.code, answer.out) == (2, "")
    assert f"corpus/{FEES}/book.toml changed" in answer.err
    assert snapshot(desk.root) == before


def test_a_document_that_takes_the_place_of_a_new_one_stays(desk):
    arrival = desk.file("a.txt", FIRST)
    place = desk.root / desk.ok("add", arrival, "--dry-run", "--json").json["documents"][0]["path"]
    command = held(desk, rf"os\.(link|rename) \S+ \S*/{place.name}$", "add", arrival, "--no-site")
    place.write_text(SECOND, "utf-8")
    answer = command.finish()
    assert (answer.code, answer.out) == (2, "")
    assert f"{place.name} is another document" in answer.err
    assert place.read_text("utf-8") == SECOND


def test_a_book_that_is_edited_while_its_last_document_leaves_is_not_removed(desk):
    arrival = desk.file("a.txt", FULL_TEXT)
    command = held(desk, WRITING, "add", arrival, "--book", "other/fees", "--no-site")
    save_by_rename(desk.book_file(), NOTE + desk.book_file().read_bytes())
    assert command.finish().code == 0
    assert desk.book_file().read_bytes().startswith(NOTE)


def test_what_was_written_before_a_changed_lock_was_met_is_taken_back(desk):
    arrival = desk.file("a.txt", FIRST.replace("[...]", "<ins>(3) A reminder costs EUR 9.</ins>"))
    command = held(desk, RENAMING, "add", arrival, "--effective", "2021-04-01", "--no-site", "--json")
    desk.book_file("book.lock").write_bytes(b"<<<<<<< HEAD\n")
    before = {name: data for name, data in snapshot(desk.root).items() if "partial" not in name}
    answer = command.finish()
    assert (answer.code, answer.out) == (2, "")
    assert snapshot(desk.root) == before


def test_a_document_that_is_dropped_in_meanwhile_gets_into_the_package(desk):
    command = held(desk, COMPILING, *CONFIRM, "desk-a")
    desk.book_file("dropped.txt").write_text(FIRST, "utf-8")
    assert command.finish().code == 0
    desk.ok("build", "--check")


@pytest.mark.parametrize("path", [f"corpus/{FEES}/dropped.txt", "generated/__init__.py"])
def test_an_edit_after_the_last_check_is_not_taken_for_built(desk, path):
    command = held(desk, r"os\.rmdir", *CONFIRM, "desk-a")
    (desk.root / path).write_text(FIRST, "utf-8")
    assert command.finish().code == 0
    desk.ok("build", "--no-site")
    desk.ok("build", "--check")


def test_a_package_that_is_cleaned_away_while_it_is_written_is_written_again(desk):
    command = held(desk, r"os\.mkdir \S*generated\.rulebook-partial/_runtime", *CONFIRM, "desk-a")
    shutil.rmtree(desk.root / ".generated.rulebook-partial")
    assert command.finish().code == 0
    desk.ok("build", "--check")


@pytest.mark.parametrize(
    ("path", "page"), [("site/docs/desk.md", "desk.html"), ("site/mkdocs.yml", "index.html")]
)
def test_an_edit_while_the_site_is_built_shows_after_the_next_build(desk, path, page):
    (desk.root / "site/docs").mkdir()
    (desk.root / "site/docs/desk.md").write_text("Rulebook notes")
    command = held(desk, r"open \S*in-progress/build/index\.html", "build")
    file = desk.root / path
    file.write_text(file.read_text().replace("Rulebook", "Handbuch"))
    assert command.finish().code == 0
    desk.ok("build")
    assert "Handbuch" in (desk.root / "site/build" / page).read_text("utf-8")


def test_commands_take_turns_though_the_settings_are_replaced_and_the_cache_is_deleted(desk, require):
    require(os.name == "posix", "Windows does not let a locked file be replaced")
    first = held(desk, RENAMING, *CONFIRM, "desk-a")
    save_by_rename(desk.root / "rulebook.toml", (desk.root / "rulebook.toml").read_bytes())
    shutil.rmtree(desk.root / ".rulebook")
    second = Held(desk, "", *CONFIRM, "desk-b", times=0)
    state = second.wait()
    assert [first.finish().code, second.finish().code, state] == [0, 0, "waiting"]
    assert all(who in desk.book_file().read_text("utf-8") for who in ("desk-a", "desk-b"))


def test_a_command_starts_over_when_git_cleans_its_partial_files_away(desk):
    command = held(desk, RENAMING, *CONFIRM, "desk-a")
    for file in list(desk.root.rglob("*.rulebook-partial")):
        file.unlink()
    assert command.finish().code == 0
    assert "desk-a" in desk.book_file().read_text("utf-8")


def test_starting_over_takes_files_that_are_given_as_an_iterator(desk):
    edits = [NOTE + desk.book_file().read_bytes()]

    def edit(activity, done, total):
        if edits and activity == "Consolidating books":
            desk.book_file().write_bytes(edits.pop())

    rulebook.Workspace(desk.root, progress=edit).add(iter([desk.file("a.txt", FIRST)]), site=False)
    assert (edits, desk.values("2021-03-01")[0]) == ([], "600")


def test_a_command_waits_for_another_machine_which_can_only_lock_the_settings(desk):
    fcntl = pytest.importorskip("fcntl")
    with (desk.root / "rulebook.toml").open("r+") as settings:
        fcntl.flock(settings, fcntl.LOCK_EX)
        command = Held(desk, "", *CONFIRM, "desk-a", times=0)
        assert command.wait() == "waiting"
    assert command.finish().code == 0


def test_a_file_system_without_hard_links_or_locks_on_folders_will_do(desk, monkeypatch):
    fcntl = pytest.importorskip("fcntl")
    lock = fcntl.flock

    def refuse(*arguments):
        raise OSError(errno.EOPNOTSUPP, "Operation not supported")

    def lock_files(file, how):
        (refuse if stat.S_ISDIR(os.fstat(file).st_mode) else lock)(file, how)

    monkeypatch.setattr(os, "link", refuse)
    monkeypatch.setattr(fcntl, "flock", lock_files)
    desk.add(FIRST, "--effective", "2021-04-01")
    assert [desk.values(day)[0] for day in ("2021-03-31", "2021-04-01")] == ["500", "600"]
