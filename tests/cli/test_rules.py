"""What a desk sees when a rule reads a wrong name, or a figure in a new unit."""

import subprocess
import sys

import pytest

from commands import FEES, Desk
from drafting import full_text, ordinance
from rulebook.workspace.toml_files.book_file import load_presets

TABLE = "§ 2 Fees\nProduct\tFee (EUR)\nFUTA\t0.05\nOPTB\t0.07"
IN_CENTS = TABLE.replace("EUR", "<del>EUR</del><ins>cents</ins>")
IN_CENTS = IN_CENTS.replace("0.05", "<del>0.05</del><ins>5</ins>").replace(
    "0.07", "<del>0.07</del><ins>7</ins>"
)
RULES = """from ... import rule

@rule("§ 1", written_for="2020-01-02")
def fee(p, product):
    return p.fees[product]
"""


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(full_text(f"§ 1 Scope\nFees are due.\n{TABLE}"), "--book", FEES)
    desk.ok("name", FEES, "section_2.table.column_2", "fees", "--no-site")
    desk.book_file("rules.py").write_text(RULES, "utf-8")
    return desk


def fee_on(desk, day):
    program = f"from generated.testboerse import fees; print(fees.on({day!r}).fee('FUTA'))"
    done = subprocess.run(
        [sys.executable, "-SB", "-c", program], cwd=desk.root, capture_output=True, text=True
    )
    return (done.stdout or done.stderr).splitlines()[-1]


def strict_codes(desk):
    return desk.run("check", "--strict").code, desk.run("build", "--check", "--strict").code


def test_wrong_name_fails_strict_checks_and_cannot_be_accepted(desk):
    desk.ok("build", "--no-site", "--strict")
    desk.book_file("rules.py").write_text(RULES.replace("p.fees", "p.feez"), "utf-8")
    assert desk.run("build", "--no-site", "--strict").code == 1
    (finding,) = desk.findings("invalid-rule")
    desk.run("resolve", finding["id"], "--reason", "It is meant so")
    assert strict_codes(desk) == (1, 1)


def test_column_in_cents_fails_strict_checks_and_again_when_its_name_goes_on_there(desk):
    desk.add(ordinance(f"[...]\n{IN_CENTS}"))
    assert strict_codes(desk) == (1, 1)
    assert fee_on(desk, "2021-02-28") == "0.05"
    assert "NeedsReview" in fee_on(desk, "2021-03-01")
    desk.ok("review", FEES, "fee", "--reason", "It may raise")
    assert strict_codes(desk) == (0, 0)
    assert "NotInForce" in fee_on(desk, "2021-03-01")
    desk.ok("name", FEES, "section_2.table.column_2_2", "fees", "--from", "2021-03-01", "--no-site")
    assert strict_codes(desk) == (1, 1)
    assert "goes from EUR to cents" in fee_on(desk, "2021-03-01")
    desk.ok("review", FEES, "fee", "--reason", "The caller reads the unit")
    assert (strict_codes(desk), fee_on(desk, "2021-03-01")) == ((0, 0), "5")


def test_copy_of_a_presets_rules_has_errors_only_for_what_the_user_got_wrong(tmp_path):
    desk, book = Desk(tmp_path), "fwb/conditions-for-transactions"
    desk.ok("init")
    desk.add(full_text("§ 3 Fee\nIt is EUR 5.", title=load_presets()[book].titles[-1]), "--book", book)
    rules = desk.book_file("rules.py", book)
    rules.write_text(load_presets()[book].rules, "utf-8")
    assert desk.ok("check", "--json").json["findings"] == []
    own = '@rule("§ 3", written_for="2020-01-02")\ndef fee(p):\n    return p.section_3.usd\n'
    rules.write_text(load_presets()[book].rules + own, "utf-8")
    assert [finding["code"] for finding in desk.ok("check", "--json").json["findings"]] == ["invalid-rule"]
