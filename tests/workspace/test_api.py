import re
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import pytest

import rulebook
from commands import FEES, FIRST, fee_desk
from rulebook.cli.program import program

DOCS = Path(__file__).parents[2] / "docs"


def examples(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL)


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path, FIRST)


def test_importing_the_package_loads_nothing_else():
    code = "import sys, rulebook; print([m for m in sys.modules if m.startswith(('rulebook.', 'msgspec'))])"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "[]"


def test_the_public_names_are_all_there_is():
    assert all(getattr(rulebook, name) for name in rulebook.__all__)
    with pytest.raises(AttributeError):
        rulebook.Workspaces  # noqa: B018


@pytest.mark.parametrize("day", [date(2021, 3, 1), datetime(2021, 3, 1, 9, 30), "2021-03-01", "1.3.2021"])
def test_an_answer_is_typed_and_renders_as_the_command_prints_it(desk, day):
    listing = rulebook.Workspace(desk.root).params(FEES, on=day)
    assert listing.entries[0].value.number == Decimal(600)
    assert rulebook.render(listing, "json") == desk.ok("params", FEES, "--on", "2021-03-01", "--json").out


def test_errors_are_of_the_public_kinds(desk):
    workspace = rulebook.Workspace(desk.root)
    with pytest.raises(rulebook.NothingKnownError):
        workspace.diff(FEES, "1998-01-01", "1999-01-01")
    with pytest.raises(rulebook.RulebookError, match="language"):
        workspace.show(FEES, language="fr")
    with pytest.raises(rulebook.RulebookError, match="format"):
        rulebook.render(workspace.build(site=False), "html")


def test_threads_can_share_a_workspace(desk):
    workspace = rulebook.Workspace(desk.root)
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda who: workspace.confirm(FEES, by=who), "abcd"))
    assert len(tomllib.loads(desk.book_file().read_text("utf-8"))["confirmations"]) == 4


def test_the_manuals_program_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(examples("api.md", "python")[0], {})
    assert "stated" in capsys.readouterr().out


def test_the_manuals_files_are_accepted(desk):
    config, book = examples("workspace.md", "toml")
    (desk.root / "rulebook.toml").write_text(config, "utf-8")
    desk.book_file().write_text(book, "utf-8")
    desk.ok("build", "--no-site")
    assert (desk.root / "src/limits/__init__.py").is_file()


def test_the_manual_names_every_command_and_flag():
    page = (DOCS / "commands.md").read_text("utf-8")
    for name, command in program.commands.items():
        assert re.search(rf"`(rulebook )?{name}\b", page)
        flags = [option.opts for option in command.params if option.opts[0].startswith("-")]
        assert [spellings for spellings in flags if not any(flag in page for flag in spellings)] == []
