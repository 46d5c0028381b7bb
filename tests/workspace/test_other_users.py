"""Files in the workspace belong to somebody else."""

import os
import shutil
import subprocess
import sys

import pytest

from commands import FEES, FIRST, SECOND, Desk, fee_desk, snapshot
from processes import give_away, unprivileged

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def model(tmp_path_factory, require):
    require(os.name == "posix", "permissions of owner, group and others")
    desk = fee_desk(tmp_path_factory.mktemp("model"))
    desk.ok("build")
    return desk


@pytest.fixture
def desk(model, tmp_path):
    desk = Desk(tmp_path)
    shutil.copytree(model.root, desk.root)
    return desk


def imported_fee(desk):
    program = "from generated.testboerse import fees; print(fees.on('2023-01-02').section_2.para_1.eur)"
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    return subprocess.check_output([sys.executable, "-c", program], cwd=desk.root, env=environment, text=True)


def hidden_in_git_status(desk):
    subprocess.run(["git", "init", "-q"], cwd=desk.root, check=True)
    paths = subprocess.check_output(["git", "ls-files", "-o", "--exclude-standard"], cwd=desk.root, text=True)
    return [path for path in paths.split() if any(name[0] == "." for name in path.split("/")[:-1])]


def test_another_users_bytecode_stops_no_build_and_is_never_used(desk):
    (desk.root / ".gitignore").write_text("")
    for text, fee in ((FIRST, "600"), (SECOND, "750")):
        assert fee not in imported_fee(desk)
        for folder in list((desk.root / "generated").rglob("__pycache__")):
            give_away(folder)
        assert unprivileged(desk, "add", desk.file("a.txt", text), "--no-site").code == 0
        assert fee in imported_fee(desk)
    assert hidden_in_git_status(desk) == []


def test_what_could_not_be_removed_goes_with_the_first_build_that_may(desk):
    (desk.root / "generated/__pycache__").mkdir()
    (desk.root / "generated/__pycache__/old.pyc").touch()
    give_away(desk.root / "generated/__pycache__")
    assert unprivileged(desk, "confirm", FEES, "--no-site").code == 0
    (left,) = desk.root.rglob("old.pyc")
    left.parent.chmod(0o755)
    desk.add(FIRST)
    assert not left.exists()


@pytest.mark.parametrize(
    ("paths", "is_private"),
    [
        (["generated", "site/docs", "site/build", ".rulebook"], False),
        (["generated/testboerse", "site/docs/books", "site/build/books", "site/.build-in-progress"], False),
        (["generated/__init__.py", "site/docs/index.md", "site/build/index.html", ".rulebook"], True),
    ],
)
def test_a_build_replaces_what_another_user_built_and_keeps_peoples_files(desk, paths, is_private):
    mine = ["generated/mine.py", "site/docs/mine.txt", "site/build/CNAME"]
    (desk.root / "site/.build-in-progress/build/books").mkdir(parents=True)
    for path in mine:
        (desk.root / path).write_text("mine")
    for path in paths:
        give_away(desk.root / path, is_private=is_private)
    answer = unprivileged(desk, "add", desk.file("a.txt", FIRST))
    assert answer.code == 0, answer.err
    assert "600" in imported_fee(desk)
    assert "2021-03-01" in (desk.root / f"site/build/books/{FEES}/index.html").read_text("utf-8")
    assert [(desk.root / path).read_text() for path in mine] == ["mine"] * 3
    assert hidden_in_git_status(desk) == []


@pytest.mark.parametrize(
    ("path", "is_private"),
    [(f"corpus/{FEES}", False), ("site", False), ("generated/theirs", True), ("site/docs/theirs", True)],
)
def test_an_error_names_the_folder_that_is_at_fault(desk, path, is_private):
    (desk.root / path).mkdir(exist_ok=True)
    give_away(desk.root / path, is_private=is_private)
    answer = unprivileged(desk, "add", desk.file("a.txt", FIRST))
    assert answer.code == 2
    assert answer.err.startswith(f"error: {path}: ")


def test_an_error_names_the_file_that_stands_where_a_folder_belongs(desk):
    shutil.rmtree(desk.root / "site/docs/books")
    (desk.root / "site/docs/books").write_text("mine")
    assert desk.run("build").err.startswith("error: site/docs/books: ")


def test_a_checkout_that_is_read_only_answers_questions(desk):
    shutil.rmtree(desk.root / ".rulebook")
    give_away(desk.root)
    before = snapshot(desk.root, cache=True)
    assert "500" in unprivileged(desk, "params", FEES).out
    assert unprivileged(desk, "build", "--check").code == 0
    assert snapshot(desk.root, cache=True) == before
