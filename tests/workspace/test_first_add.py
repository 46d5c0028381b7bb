"""What `add` prints of a new book."""

import re
import shlex

import pytest

from commands import FEES, Desk
from drafting import full_text, ordinance

ROWS = "\n".join(f"FU{number:02}\tEUR {number}.25" for number in range(1, 61))
TEXT = f"""
§ 1 Fees
(1) The admission fee is EUR 500.
(2) Trading starts at 9:00 a.m. The report is due at 4:00.
§ 2 Products
Product\tFee
{ROWS}
FREE\tn.a.
"""


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    return desk


def watch(desk, *entries):
    settings = desk.root / "rulebook.toml"
    rest = re.sub(r"(?m)^watch =.*$", "", settings.read_text("utf-8"))
    settings.write_text(f"watch = {list(entries)}\n{rest}", "utf-8")


def test_a_new_book_is_summed_up_and_its_findings_stay(desk):
    out = desk.add(full_text(TEXT), "--book", FEES).out
    assert f"{FEES}: Fee Regulations for the Testbörse\n  In English.\n  1 version, from 2020-01-02.\n" in out
    assert (
        "4 provisions, 1 table, 63 figures.\n  Not stated: 1 unresolved.\n  Nothing of it is watched." in out
    )
    assert "Taken for a full text" in out and "[partial-figure]" in out
    assert "FU07" not in out and len(out.splitlines()) < 30


def test_many_findings_of_a_new_book_get_a_line_each_and_are_all_counted(desk):
    reports = "".join(f"\n§ {n} Report {n}\nIt is due at 4:{n}0." for n in range(3, 6))
    out = desk.add(full_text(TEXT + reports), "--book", FEES).out
    assert out.count("[partial-figure]") == 3 and "^" not in out
    assert re.search(r"\n4 \w+\. `rulebook check` lists all", out)
    assert desk.ok("check").out.count("[partial-figure]") == 4


def test_the_commands_of_a_summary_work_though_the_book_is_not_yet_in_force(desk):
    out = desk.add(full_text(TEXT, "2090-01-02"), "--book", FEES).out
    commands = re.findall(r"`rulebook ((?:params|show) .+?)`", out)
    assert ["FU07" in desk.ok(*shlex.split(command)).out for command in commands] == [True, True]


@pytest.mark.parametrize("format", ["markdown", "html"])
def test_the_other_reports_sum_it_up_too_and_keep_its_title_text(desk, format):
    text = full_text(TEXT, title="Fee Regulations for the *A&B* Testbörse")
    out = desk.add(text, "--book", FEES, "--format", format).out
    assert "New book: Fee Regulations" in out and "63 figures" in out and "partial-figure" in out
    assert "A&amp;B" in out and "FU07" not in out


def test_a_text_that_ends_is_summed_up_as_it_is_while_in_force(desk):
    out = desk.add(full_text(TEXT), "--book", FEES, "--until", "2020-12-31").out
    assert "1 table, 63 figures" in out and "2020-12-31 to 2021-01-01" in out


def test_the_json_keeps_every_figure(desk):
    added = desk.add(full_text(TEXT), "--book", FEES, "--json").json
    assert sum("FU" in str(change["key"]) for change in added["parameters"]) == 60


def test_what_is_watched_is_counted_and_listed(desk):
    watch(desk, "FU07")
    out = desk.add(full_text(TEXT), "--book", FEES).out
    assert "Watched: 1 provision and 1 value." in out and "7.25 EUR" in out and "FU08" not in out


def test_a_book_that_is_watched_whole_is_not_listed_whole(desk):
    watch(desk, FEES)
    out = desk.add(full_text(TEXT), "--book", FEES).out
    assert "FU01" in out and "FU60" not in out and "more, which `rulebook params` lists" in out


def test_what_a_first_redline_changes_stays(desk):
    out = desk.add(ordinance(TEXT.replace("500", "<del>500</del><ins>600</ins>"))).out
    assert "500 EUR -> 600 EUR" in out and "[-500-]{+600+}" in out and "FU07" not in out


def test_a_long_first_redline_is_cut_but_for_what_is_watched_and_names_the_command_for_the_rest(desk):
    watch(desk, "FU59")
    out = desk.add(ordinance(re.sub(r"(\d+)\.25", r"<del>\1.25</del><ins>\1.75</ins>", TEXT))).out
    assert "1.25 EUR -> 1.75 EUR" in out and "59.25 EUR -> 59.75 EUR" in out and "58.75 EUR" not in out
    (command,) = re.findall(r"It changes 43 more figures.*`rulebook (.+)`", out)
    assert "58.25 EUR -> 58.75 EUR" in desk.ok(*shlex.split(command)).out


def test_of_a_new_books_many_amendments_the_latest_are_listed(desk):
    fee = "§ 1 Fees\nThe fee is EUR {}."
    desk.file("0.txt", full_text(fee.format(0)))
    for n in range(1, 7):
        desk.file(f"{n}.txt", ordinance(fee.format(f"<del>{n - 1}</del><ins>{n}</ins>"), f"202{n}-03-01"))
    out = desk.ok("add", desk.inbox, "--no-site").out
    assert "7 versions, from 2020-01-02; the latest is from 2026-03-01" in out and "2 earlier days" in out
    assert re.findall(r"-> (\d) EUR", out) == ["3", "4", "5", "6"]


def test_a_later_document_is_reported_in_full(desk):
    desk.add(full_text(TEXT), "--book", FEES)
    out = desk.add(full_text(TEXT.replace(".25", ".75"), "2021-03-01")).out
    assert "58.25 EUR -> 58.75 EUR" in out and "new book" not in out
