"""The examples of the first release's manual, in `first-release/`, run unchanged."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from commands import FEES, Desk
from drafting import full_text, ordinance
from manual_pages import read_examples, run_commands, run_python, show_commented_values

PAGES = Path(__file__).with_name("first-release")
BOOK = "musterboerse/trading-rules"


def examples(page, language):
    return read_examples(PAGES / page, language)


@pytest.fixture
def sample(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init", "--sample")
    return desk


def test_getting_started_and_the_readme(tmp_path, monkeypatch):
    desk = run_commands(PAGES / "getting-started.md", tmp_path, monkeypatch)
    assert "give it from 2024-01-02" in run_python(desk, *examples("getting-started.md", "python"))
    printed, comments = show_commented_values(desk, *examples("README.md", "python"))
    assert printed == comments


def test_the_weekly_routine(tmp_path, monkeypatch):
    desk = run_commands(PAGES / "routine.md", tmp_path, monkeypatch)
    assert re.search(r"\|.*500 EUR.*\|.*800 EUR.*\|", Path("report.md").read_text("utf-8"))
    assert "300000" in desk.values("2025-10-01", book="musterboerse/block-sizes")
    assert "300" in desk.values("2025-09-19", book=BOOK)
    assert "800" in desk.values("2025-10-01", "--known-on", "2025-09-19", book=BOOK)
    assert "800" not in desk.values("2025-10-01", book=BOOK)
    assert "300000" in Path("mail.html").read_text("utf-8")


def test_the_api(tmp_path):
    command = [sys.executable, "-c", *examples("api.md", "python")]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert "cancellation.designated {} 2.5 stated" in done.stdout, done.stderr


def test_the_pointers(sample):
    sample.book_file(book=BOOK).write_text("format = 1\n" + examples("names.md", "toml")[0], "utf-8")
    names = {"handling_fee": ["150"], "hours.close": ["1050"], "ticks": ["0.001", "0.01", "0.05"]}
    assert {name: sample.values("2024-01-02", name, book=BOOK) for name in names} == names


def test_the_rule_and_its_second_version(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    fee = "(2) An order costs 0.1 %, but at least EUR 2{}."
    desk.add(full_text(f"§ 4 Fees\n(1) Fees are due.\n{fee.format('')}"), "--book", FEES)
    names = 'rate = {provision = "§ 4", unit = "%"}', 'minimum = {provision = "§ 4", unit = "EUR"}'
    lines = [re.sub(r"^\w+", r'"fees.\g<0>"', line) for line in names]
    desk.book_file().write_text("\n".join(["format = 1", "[names]", *lines]), "utf-8")
    rule, use, later = examples("rules.md", "python")
    desk.book_file("rules.py").write_text(f"{rule}\n\n{later}", "utf-8")
    desk.add(ordinance(f"§ 4 Fees\n[...]\n{fee.format('<ins>, up to the cap</ins>')}", "2023-01-01"))
    assert not desk.findings("rule-needs-review")
    assert "order_fee: 2" in run_python(desk, f"from generated.testboerse import fees\n{use}")


def test_the_settings_and_the_exports(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(full_text("§ 4 Fees\n(1) Fees are due.\n(2) Each order costs EUR 2.50."), "--book", FEES)
    workspace, book = examples("workspace.md", "toml")
    (desk.root / "rulebook.toml").write_text(workspace, "utf-8")
    (desk.root / "site/mkdocs.yml").write_text(*examples("site.md", "yaml"), "utf-8")
    desk.book_file().write_text(book, "utf-8")
    desk.ok("build")
    assert (desk.root / "src/limits/testboerse/fees/values.py").is_file()
    assert "Desk rulebook" in (desk.root / "site/build/index.html").read_text("utf-8")
    assert desk.values("2025-03-04", "fees.order") == ["1.50"]

    printed = json.loads(examples("exports.md", "json")[0])
    exported = desk.ok("export", FEES, "--format", "json").json
    assert printed.keys() <= exported.keys()
    assert printed["parameters"][0].keys() <= exported["parameters"][0].keys()
    assert printed["parameters"][0]["source"].keys() <= exported["parameters"][0]["source"].keys()
    columns = examples("exports.md", "")[1].strip()
    assert desk.ok("export", FEES, "--format", "csv").out.startswith(columns)


def test_the_programs_on_generated_code(tmp_path, shared):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.ok("add", *sorted((shared / "announcements").glob("*.txt")), "--no-site")
    first, lookups, freshness = examples("generated-code.md", "python")
    books = "eurex.exchange_rules fwb.conditions_for_transactions tradegate.spot_trading fwb.exchange_rules"
    lines = [
        f"import generated.{book}; p = generated.{book}.on('2017-01-02'); print({line.partition('#')[0]})"
        for book, line in zip(books.split(), lookups.splitlines(), strict=True)
    ]
    printed = run_python(desk, "\n".join([first, *lines, "alert = print", freshness])).splitlines()
    assert printed[:4] == ["4000000", "0.30", "True", "True"] and printed[4].startswith("nobody")
