"""What a command says of the package that it replaces.

`first-package/` is a workspace with the package that the first release wrote for it, less the runtime.
"""

import shutil
import subprocess
from pathlib import Path

import pytest

from commands import FEES, FIRST, FULL_TEXT, SECOND, Desk, fee_desk, snapshot
from rulebook.model.errors import RulebookError
from rulebook.workspace.output.site import SiteWriter

RULES = "testboerse/rules"
MISREAD = [
    "section_2.para_2.hkd (was section_2.para_2.number): 7 -> 7 HKD, from 2020-01-02",
    "section_1.time: 04:15 -> 16:15, from 2020-01-02",
]
VALUES = "generated/testboerse/fees/values.py"


def listed(text):
    return [line.strip() for line in text.splitlines() if line.startswith("    ") and " -> " in line]


@pytest.fixture
def upgraded(tmp_path):
    desk = Desk(tmp_path)
    shutil.copytree(Path(__file__).with_name("first-package"), desk.root)
    return desk


def test_the_first_build_after_an_upgrade_lists_what_was_misread_and_the_next_nothing(upgraded):
    assert listed(upgraded.ok("build", "--no-site").out) == MISREAD
    assert upgraded.ok("build", "--no-site").out == "Built 1 book: 0 errors, 0 warnings, 0 notes.\n"


def test_a_check_lists_them_too_and_writes_nothing(upgraded):
    before = snapshot(upgraded.root, cache=True)
    assert listed(upgraded.run("build", "--check").out) == MISREAD
    assert upgraded.run("build", "--check", "--json").json["figures"][1] == {
        "book": RULES,
        "name": "section_1.time",
        "key": {},
        "first_day": "2020-01-02",
        "last_day": None,
        "old": "04:15",
        "new": "16:15",
        "change": "value",
        "was": "",
    }
    assert snapshot(upgraded.root, cache=True) == before


def test_a_decision_reports_an_upgrade_apart_from_its_own_figures(upgraded):
    decision = "override", RULES, "section_2.para_1.eur", "450", "--from", "2021-01-04", "--reason", "Mail"
    own, unbuilt = upgraded.ok(*decision).out.split("out of date before this command")
    assert listed(own) == ["section_2.para_1.eur: 500 EUR -> 450 EUR (corrected), from 2021-01-04"]
    assert listed(unbuilt) == MISREAD
    assert upgraded.ok("confirm", RULES, "--json").json["unbuilt"]["figures"] == []


@pytest.mark.parametrize("format", ["text", "markdown"])
def test_adding_reports_an_upgrade_and_not_its_own_new_book(upgraded, format):
    answer = upgraded.add(FULL_TEXT, "--book", FEES, "--format", format)
    assert listed(answer.out if format == "text" else answer.err) == MISREAD
    assert "new in the package" not in answer.out + answer.err


def test_a_command_that_mends_the_corpus_reports_an_upgrade_too(upgraded):
    stray = upgraded.root / "corpus/sizes.csv"
    stray.write_text("Product,Size\nFUTA,10\nOPTB,20\n")
    upgraded.refused("build")
    answer = upgraded.ok("add", stray, "--book", "testboerse/sizes", "--effective", "2021-01-04", "--no-site")
    assert listed(answer.out)[-2:] == MISREAD


def test_a_build_that_fails_after_the_package_leaves_its_report_to_the_next(upgraded, monkeypatch):
    def fail(self):
        raise RulebookError("the site cannot be written")

    monkeypatch.setattr(SiteWriter, "write", fail)
    assert [upgraded.run("build").code for _ in range(2)] == [2, 2]
    assert listed(upgraded.ok("build", "--no-site").out) == MISREAD
    assert listed(upgraded.ok("build", "--no-site").out) == []


@pytest.mark.slow
def test_serve_prints_them_with_its_first_build(upgraded):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(upgraded.command("serve", "--port", "0"), **pipes) as server:
        server.stdout.readline()
        server.terminate()
        assert listed(server.stderr.read()) == MISREAD


@pytest.fixture
def merged(tmp_path, require):
    """A merge with a conflict in the package. Their override changes a line that we have left alone."""
    require(shutil.which("git"), "git is not installed")
    desk = fee_desk(tmp_path)

    def git(*words, check=True):
        who = "-c", "user.name=desk-a", "-c", "user.email=desk@example.invalid"
        return subprocess.run(["git", "-C", desk.root, *who, *words], check=check, capture_output=True)

    def commit():
        git("add", "-A")
        git("commit", "-m", "Work")

    git("init", "-b", "main")
    commit()
    git("checkout", "-b", "theirs")
    cell = "section_3.table.column_2", "25", "--key", "product=OPTB"
    desk.ok("override", FEES, *cell, "--from", "2020-01-02", "--reason", "Mail")
    commit()
    git("checkout", "main")
    desk.add(FIRST)
    commit()
    assert git("merge", "theirs", check=False).returncode == 1
    assert "<<<<<<<" in (desk.root / VALUES).read_text("utf-8")
    return desk, git


THEIRS = ["section_3.table.column_2[OPTB]: 20 % -> 25 % (corrected), from 2020-01-02"]


def test_after_a_merge_with_a_conflict_a_build_lists_what_the_other_branch_brought(merged):
    desk, _ = merged
    shutil.rmtree(desk.root / ".rulebook")
    assert listed(desk.ok("build", "--no-site").out) == THEIRS


def test_the_package_of_the_other_branch_is_compared_as_well(merged):
    desk, git = merged
    git("checkout", "--theirs", "generated")
    assert listed(desk.ok("confirm", FEES).out) == [
        "section_2.para_1.eur: 500 EUR -> 600 EUR, from 2021-03-01"
    ]


@pytest.mark.parametrize("base", ["", "||||||| base\nPARAMETERS: dict = {}\n"])
def test_without_git_our_side_of_the_markers_is_compared(tmp_path, base):
    desk = fee_desk(tmp_path)
    ours = (desk.root / VALUES).read_text("utf-8")
    desk.add(FIRST)
    theirs = (desk.root / VALUES).read_text("utf-8")
    conflict = f"<<<<<<< HEAD\n{ours}{base}=======\n{theirs}>>>>>>> theirs\n"
    (desk.root / VALUES).write_bytes(conflict.replace("\n", "\r\n").encode())
    assert listed(desk.ok("build", "--no-site").out) == [
        "section_2.para_1.eur: 500 EUR -> 600 EUR, from 2021-03-01"
    ]


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data.decode().encode("utf-16"),
        lambda data: data.replace(b'"500"', b'"five hundred"'),
        lambda data: data.replace(b'"500"', b'open("ran", "w").name'),
        lambda data: data.replace(b'"2020-01-02": None', b'"2020-01-02": "2020-01-02"'),
        lambda data: data.replace(b'\'["OPTB"', b"'[OPTB"),
        lambda data: data.replace(b"PARAMETERS:", b"<<<<<<< HEAD\nPARAMETERS:"),
        None,
    ],
)
def test_a_damaged_or_missing_module_is_named_and_replaced(tmp_path, monkeypatch, damage):
    desk = fee_desk(tmp_path)
    monkeypatch.chdir(desk.root)
    before, file = snapshot(desk.root), desk.root / VALUES
    file.write_bytes(damage(file.read_bytes())) if damage else file.unlink()
    text = desk.ok("build", "--no-site").out
    assert f"The figures of {FEES} could not be compared" in text
    assert f"{VALUES} is {'damaged' if damage else 'missing'}" in text
    assert snapshot(desk.root) == before


def test_a_first_build_lists_nothing_and_a_book_that_comes_or_goes_is_one_line(tmp_path):
    desk = fee_desk(tmp_path, FIRST, SECOND)
    shutil.rmtree(desk.root / "generated")
    assert desk.ok("build", "--no-site").out.startswith("Built 1 book")
    shutil.rmtree(desk.root / "corpus/testboerse")
    shutil.copytree(
        Path(__file__).with_name("first-package") / "corpus/testboerse", desk.root / "corpus/testboerse"
    )
    lines = desk.ok("build", "--no-site").out.splitlines()
    assert lines[3].strip().startswith("book-gone")
    assert lines[lines.index("") + 1 :][:2] == [
        f"{RULES} is new in the package.",
        f"{FEES} is gone from the package.",
    ]


def test_a_package_that_a_killed_build_had_set_aside_is_compared(upgraded):
    (upgraded.root / "generated").rename(upgraded.root / ".generated.old.rulebook-partial")
    assert listed(upgraded.run("build", "--check").out) == MISREAD
