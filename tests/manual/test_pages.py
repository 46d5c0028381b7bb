"""The manual's examples run as they are printed, and it leaves no finding out."""

import re
import subprocess
import sys
from fnmatch import fnmatch
from pathlib import Path

import pytest
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer

from commands import FEES, Desk
from drafting import full_text, ordinance
from manual_pages import read_examples, run_commands, run_python, show_commented_values
from rulebook.model.findings.caveat import EFFECTS

ROOT = Path(__file__).parents[2]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]
BOOK = "musterboerse/trading-rules"


def examples(page, language):
    return read_examples(ROOT / page, language)


@pytest.fixture
def sample(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init", "--sample")
    return desk


def test_getting_started_runs(tmp_path, monkeypatch):
    desk = run_commands(ROOT / "docs/getting-started.md", tmp_path, monkeypatch)
    assert "give it from 2024-01-02" in run_python(desk, examples("docs/getting-started.md", "python")[0])


def test_the_readmes_program_prints_what_its_comments_say(sample):
    sample.ok("build", "--no-site")
    (program,) = examples("README.md", "python")
    printed, comments = show_commented_values(sample, program)
    assert printed == comments


def test_the_pointers_find_their_figures(sample):
    sample.book_file(book=BOOK).write_text("format = 1\n" + examples("docs/names.md", "toml")[0], "utf-8")
    names = {"handling_fee": ["150"], "hours.close": ["1050"], "ticks": ["0.001", "0.01", "0.05"]}
    assert {name: sample.values("2024-01-02", name, book=BOOK) for name in names} == names


def test_the_rule_answers_in_both_its_versions(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    fee = "(2) An order costs 0.1 %, but at least EUR 2{}."
    desk.add(full_text(f"§ 4 Fees\n(1) Fees are due.\n{fee.format('')}"), "--book", FEES)
    names = (
        '"fees.rate" = {provision = "§ 4", unit = "%"}\n"fees.minimum" = {provision = "§ 4", unit = "EUR"}'
    )
    desk.book_file().write_text(f"format = 1\n[names]\n{names}\n", "utf-8")
    rule, use, _, later = examples("docs/rules.md", "python")
    desk.book_file("rules.py").write_text(f"{rule}\n\n{later}", "utf-8")
    desk.add(ordinance(f"§ 4 Fees\n[...]\n{fee.format('<ins>, up to the cap</ins>')}", "2023-01-01"))
    assert not desk.findings("rule-needs-review")
    assert "order_fee: 2" in run_python(desk, f"from generated.testboerse import fees\n{use}")


def test_the_samples_fee_calculator_gives_what_the_comments_say_and_passes_strict_mypy(sample):
    sample.ok("build", "--no-site")
    program = examples("docs/rules.md", "python")[2]
    printed, comments = show_commented_values(sample, program)
    assert printed == comments
    mistake = 'after.transaction_fee("FMIX", "A", "100")\n'
    (sample.root / "desk.py").write_text(program + mistake, "utf-8")
    command = [sys.executable, "-m", "mypy", "--strict", "--no-site-packages", "desk.py"]
    report = subprocess.run(command, cwd=sample.root, capture_output=True, text=True).stdout
    assert re.findall(r"(?m)^(.+): error", report) == [f"desk.py:{len(program.splitlines()) + 1}"], report


def test_the_programs_on_generated_code_run(tmp_path, shared):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.ok("add", *sorted((shared / "announcements").glob("*.txt")), "--no-site")
    first, lookups, freshness = examples("docs/generated-code.md", "python")
    books = (
        "eurex.exchange_rules",
        "fwb.conditions_for_transactions",
        "tradegate.spot_trading",
        "fwb.exchange_rules",
    )
    lines = [
        f"import generated.{book}; p = generated.{book}.on('2017-01-02'); print({line.partition('#')[0]})"
        for book, line in zip(books, lookups.splitlines(), strict=True)
    ]
    printed = run_python(desk, "\n".join([first, *lines, "alert = print", freshness])).splitlines()
    assert printed[:4] == ["4000000", "0.30", "True", "True"] and printed[4].startswith("nobody")


def test_every_finding_code_is_explained_with_what_it_weakens():
    source = "\n".join(path.read_text("utf-8") for path in (ROOT / "compiler").rglob("*.py"))
    raised = set(
        re.findall(
            r'(?:Finding|Notice|Fault|Breach|report|_warn|_decided)\(\s*"([a-z]+(?:-[a-z]+)+)"', source
        )
    )
    raised |= {effect.code for effect in EFFECTS.values()} - {""}
    rows = re.findall(r"(?m)^\| (`.+?) \| .+ \| .+ \|$", (ROOT / "docs/findings.md").read_text("utf-8"))
    explained = set(re.findall(r"`([a-z-]+)`", " ".join(rows)))
    assert len(raised) > 30 and raised - explained == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_leads_to_a_page_and_its_heading(page):
    for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.is_file()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.+)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]


@pytest.fixture(scope="module")
def source_paths():
    """Each file and folder of the source, as `/tests/manual/test_pages.py/`."""
    inside = (
        path
        for top in ("compiler", "tests", "benchmarks", "generated", ".ci")
        for path in (ROOT / top).rglob("*")
    )
    files = [path for path in [*ROOT.iterdir(), *inside] if "__pycache__" not in path.parts]
    return [f"/{path.relative_to(ROOT).as_posix()}/" for path in files]


def find_source_paths(page):
    """Yield each path that starts at a folder of the source, and each module that is not a workspace's."""
    stages = [path.name for path in (ROOT / "compiler/rulebook").iterdir() if path.is_dir()]
    folders = tuple(f"{name}/" for name in [*stages, "compiler", "tests", "benchmarks", ".ci"])
    prose = re.sub(r"(?ms)^ *```.*?^ *```$", "", page.read_text("utf-8"))
    for path in re.findall(r"`([\w./*-]+)`", prose):
        is_users = path.startswith(("corpus/", "generated/"))
        if path.startswith(folders) or (path.endswith(".py") and not is_users):
            yield path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_source_path_exists(page, source_paths):
    def exists(path):
        # A page may start a path at the folder that it is about. Capitals, as in VENUE, stand for any name.
        pattern = f"*/{re.sub('[A-Z]{2,}', '*', path.strip('/'))}/"
        return any(fnmatch(known, pattern) for known in source_paths)

    assert [path for path in find_source_paths(page) if not exists(path)] == []


def test_the_figure_that_the_architecture_follows_arrives_as_it_says(tmp_path):
    page = "docs/architecture.md"
    style = getSampleStyleSheet()["Normal"]
    lines = examples(page, "html")[0].splitlines()
    story = [part for line in lines for part in (Paragraph(line, style), Spacer(1, 12))]
    SimpleDocTemplate(str(tmp_path / "amendment.pdf"), invariant=True).build(story)
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(examples(page, "text")[0])
    report = desk.ok("add", tmp_path / "amendment.pdf", "--no-site").out
    (change,) = [block for block in examples(page, "") if block.startswith("  changed")]
    assert change in report
    printed, comments = show_commented_values(desk, *examples(page, "python"))
    assert printed == comments


def test_the_look_ups_in_a_price_list_give_what_their_comments_say(sample):
    sample.ok("build", "--no-site")
    (program,) = examples("docs/tables.md", "python")
    printed, comments = show_commented_values(sample, program)
    assert printed == comments
