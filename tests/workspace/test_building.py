import os
import random
import shutil
import subprocess
import sys

import pytest

from commands import FEES, FIRST, FULL_TEXT, SECOND, Desk, amendment, fee_desk, snapshot
from rulebook.workspace.compiling import documents, stages

THIRD = amendment(750, 800, "1 June 2023", "10 May 2023", "Third").replace(
    "[...]",
    "(2) The fee for each order is EUR <del>2</del><ins>3</ins>.\n\n<ins>(3) A reminder costs EUR 9.</ins>",
)


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path, FIRST)


def cold_copy(desk, name="cold"):
    """The same sources in another place, with nothing that is derived from them."""
    cold = Desk(desk.root.parent, name)
    shutil.copytree(
        desk.root, cold.root, ignore=shutil.ignore_patterns(".rulebook", "generated", "docs", "build")
    )
    return cold


@pytest.mark.parametrize("seed", range(2))
def test_an_incremental_build_equals_a_cold_one(tmp_path, seed):
    desk = fee_desk(tmp_path)
    other = FULL_TEXT.replace("Fee Regulations", "Clearing Conditions")
    steps = [["add", desk.file(f"{n}.txt", text)] for n, text in enumerate([FIRST, SECOND, THIRD, other])]
    steps.append(["confirm", FEES, "--by", "desk-a"])
    random.Random(seed).shuffle(steps)
    for step in steps:
        desk.ok(*step)
    desk.book_file(["2022-06-01.en.txt", "2023-06-01.en.txt"][seed]).unlink()
    desk.ok("build")
    cold = cold_copy(desk)
    cold.ok("build")
    assert snapshot(cold.root) == snapshot(desk.root)


def test_the_order_of_adding_and_the_files_names_do_not_matter(tmp_path):
    one = fee_desk(tmp_path, FIRST, SECOND, THIRD, name="one")
    other = fee_desk(tmp_path, name="other")
    for name, text in (("z.md", THIRD), ("1999-01-01.de.pdf", FIRST), ("ä b", SECOND)):
        other.ok("add", other.file(name, text), "--no-site")
    assert snapshot(one.root / "generated") == snapshot(other.root / "generated")
    assert one.ok("check", "--json") == other.ok("check", "--json")


@pytest.mark.slow
def test_the_output_is_the_same_after_converted_line_ends_in_any_path_and_locale(desk):
    desk.ok("build")
    cold = cold_copy(desk, "Börse mit Leerzeichen")
    for path in cold.root.rglob("*.*"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    hostile = {
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
        "TZ": "Asia/Tokyo",
        "PYTHONHASHSEED": "7",
    }
    assert cold.spawn("build", **hostile).code == 0
    for folder in ("generated", "site/docs"):
        assert snapshot(cold.root / folder) == snapshot(desk.root / folder)
    show = "show", FEES, "§ 2", "--on", "2024-01-02"  # today is another day in Tokyo
    assert cold.spawn(*show, **hostile).out == desk.ok(*show).out


@pytest.mark.slow
def test_worker_processes_give_the_same_as_one_process(desk, monkeypatch):
    desk.add(FULL_TEXT.replace("Fee Regulations", "Clearing Conditions"))
    monkeypatch.setattr(documents, "_LONG_BYTES", 0)
    monkeypatch.setattr(stages, "_LONG_DOCUMENTS", 0)
    cold = cold_copy(desk)
    cold.ok("--jobs", "2", "build", "--no-site")
    assert snapshot(cold.root / "generated") == snapshot(desk.root / "generated")


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-1], lambda data: data.replace(b"600", b"900"), lambda data: b""]
)
def test_a_damaged_cache_is_rebuilt(desk, damage):
    expected = desk.ok("params", FEES)
    for entry in (desk.root / ".rulebook").rglob("*.msgpack"):
        entry.write_bytes(damage(entry.read_bytes()))
        assert desk.ok("params", FEES) == expected
    desk.ok("build", "--check")


def test_the_cache_does_not_grow_with_the_number_of_builds(desk):
    def entries():
        return len(
            [path for path in (desk.root / ".rulebook").rglob("*.msgpack") if path.stem != "fingerprints"]
        )

    before = entries()
    for who in "abc":
        desk.ok("confirm", FEES, "--by", who)
    assert entries() == before


def test_an_edit_that_keeps_size_and_time_is_seen(desk):
    file = desk.book_file("2021-03-01.en.txt")
    status = file.stat()
    file.write_bytes(file.read_bytes().replace(b"600", b"700"))
    os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert desk.values("2021-03-01")[0] == "700"


def test_questions_write_nothing_but_the_cache_and_need_not_write_that(desk):
    desk.book_file("dropped.txt").write_text(SECOND, "utf-8")
    shutil.rmtree(desk.root / ".rulebook")
    (desk.root / ".rulebook").write_text("No folder can be made here, whoever runs the test.")
    before = snapshot(desk.root, cache=True)
    for command in (
        ["list"],
        ["show", FEES],
        ["params", FEES],
        ["diff", FEES],
        ["log", FEES],
        ["check"],
        ["upcoming"],
    ):
        desk.ok(*command)
    assert desk.values("2022-06-01")[0] == "750"
    assert snapshot(desk.root, cache=True) == before


@pytest.mark.parametrize(
    "command", [["show", FEES], ["params", FEES], ["diff", FEES], ["build", "--no-site"]]
)
def test_a_warm_command_loads_no_heavy_library_and_no_early_stage(desk, command):
    assert desk.spawn("build", "--no-site").code == 0
    imports = desk.spawn(*command, PYTHONPROFILEIMPORTTIME="1").err
    modules = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert "click" in modules
    heavy = {"jinja2", "mkdocs", "lxml", "tomlkit", "pypdfium2", "rulebook.parse", "rulebook.consolidate"}
    assert not modules & heavy


def test_a_build_with_nothing_to_do_touches_nothing(desk):
    def times():
        return {
            path: path.stat().st_mtime_ns for path in desk.root.rglob("*.*") if ".rulebook" not in path.parts
        }

    desk.ok("build")
    before = times()
    desk.ok("build")
    assert times() == before


def test_a_build_removes_its_own_files_and_no_others(desk):
    desk.add(FULL_TEXT.replace("Fee Regulations", "Clearing Conditions"), "--book", "other/clearing")
    desk.ok("build")
    mine = [
        desk.root / name for name in ("generated/other/mine.py", "site/docs/mine.txt", "site/build/CNAME")
    ]
    for path in mine:
        path.write_text("mine")
    shutil.rmtree(desk.root / "corpus/other")
    desk.ok("build")
    assert [path.read_text() for path in mine] == ["mine"] * 3
    assert [name for name in snapshot(desk.root) if "clearing" in name] == []


def test_a_build_repairs_its_own_files(desk):
    desk.ok("build")
    before = snapshot(desk.root)
    (desk.root / "generated/__init__.py").write_text("edited")
    (desk.root / "site/docs/index.md").unlink()
    (desk.root / "site/build/index.html").write_text("edited")
    desk.ok("build")
    assert snapshot(desk.root) == before


def test_check_fails_on_a_stale_package_and_writes_nothing(desk):
    desk.ok("build", "--check")
    desk.book_file("dropped.txt").write_text(SECOND, "utf-8")
    before = snapshot(desk.root, cache=True)
    answer = desk.run("build", "--check")
    assert answer.code == 1
    assert "generated/testboerse/fees/" in answer.out
    assert snapshot(desk.root, cache=True) == before


def test_the_package_can_have_another_name_and_folder(desk):
    (desk.root / "rulebook.toml").write_text('[package]\nname = "limits"\nfolder = "src"\n')
    desk.ok("build", "--no-site")
    program = "from limits.testboerse import fees; fees.on('2021-03-01')"
    subprocess.run([sys.executable, "-S", "-c", program], cwd=desk.root / "src", check=True)


def test_the_package_never_replaces_a_users_code(desk):
    (desk.root / "app").mkdir()
    (desk.root / "app/__init__.py").write_text("mine = True")
    (desk.root / "rulebook.toml").write_text('package.name = "app"\n')
    assert "app/__init__.py is in the way" in desk.refused("build")


@pytest.mark.parametrize(
    "setting",
    [
        'folder = ".."',
        'folder = "/tmp"',
        'folder = "C:x"',
        'name = "../x"',
        'name = "corpus"',
        'folder = ".git"',
    ],
)
def test_the_package_stays_inside_the_workspace(desk, setting):
    (desk.root / "rulebook.toml").write_text(f"format = 1\n[package]\n{setting}\n")
    assert "rulebook.toml:3: " in desk.refused("build")


def test_a_link_does_not_lead_a_write_outside(desk, tmp_path, require):
    require(os.name == "posix", "links need a privilege on Windows")
    (tmp_path / "outside").mkdir()
    (desk.root / "corpus/linked").symlink_to(tmp_path / "outside")
    assert "outside" in desk.refused("add", desk.file("a.txt", SECOND), "--book", "linked/fees")
    assert list((tmp_path / "outside").iterdir()) == []


@pytest.mark.parametrize("name", ["rulebook.toml", f"corpus/{FEES}/book.toml", f"corpus/{FEES}/book.lock"])
@pytest.mark.parametrize(
    ("text", "cause"), [("\nformat = 3\n", "newer"), ("\n<<<<<<< HEAD\n", "merge conflict")]
)
def test_a_newer_format_or_a_conflict_is_refused_with_file_and_line(desk, name, text, cause):
    (desk.root / name).write_text(text)
    message = desk.refused("params", FEES)
    assert f"{name}:2: " in message
    assert cause in message
