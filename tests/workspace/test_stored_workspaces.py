"""Workspaces as a release stored them, each with what its package answered. Never change one.

`format-1-published/` is by release 0.1.0. It has three published PDFs, each kind of decision and flag of
`add`. The published documents stay in `../shared`, and `published.json` says where each was filed.
`format-2/` is by release 0.2.0, with the decisions that it added. `stored_answers.py` wrote the answers.
"""

import json
import shutil
from pathlib import Path

import pytest

import stored_answers
from commands import FEES, Desk, snapshot
from manual_pages import run_python

ASKING = Path(stored_answers.__file__).read_text("utf-8")
BY_LAW = "btfv_e_v.gebuehrenordnung"


def open_stored(name, folder, shared=None):
    desk = Desk(folder)
    shutil.copytree(Path(__file__).with_name(name), desk.root)
    if shared:
        for path, origin in json.loads((desk.root / "published.json").read_text("utf-8")).items():
            shutil.copy(shared / origin, desk.root / path)
    stored = snapshot(desk.root / "corpus")
    desk.ok("build", "--no-site")
    built = snapshot(desk.root / "corpus")
    assert [path for path in stored if built[path] != stored[path] and not path.endswith(".lock")] == []
    return desk


@pytest.fixture(scope="module")
def format_1(tmp_path_factory, shared):
    return open_stored("format-1-published", tmp_path_factory.mktemp("stored"), shared)


@pytest.fixture(scope="module")
def format_2(tmp_path_factory):
    return open_stored("format-2", tmp_path_factory.mktemp("stored"))


def list_alarms(desk):
    findings = desk.ok("check", "--json").json["findings"]
    return sorted(finding["code"] for finding in findings if finding["severity"] != "note")


@pytest.mark.parametrize("stored", ["format_1", "format_2"])
def test_each_name_and_key_gives_the_value_that_the_release_gave(stored, request):
    desk = request.getfixturevalue(stored)
    released = (desk.root / "answers.json").read_text("utf-8")
    assert json.loads(run_python(desk, ASKING, given=released)) == json.loads(released)


def test_format_1_has_the_warnings_that_it_had(format_1):
    # The one more is about a note that was accepted, and that a better reading no longer raises.
    assert list_alarms(format_1) == ["markup-lost", "missing-amendment", "stale-decision"]
    (stale,) = format_1.findings("stale-decision")
    assert "unread-number 0fb1597a" in stale["message"]


def test_format_1_keeps_its_rules_pointers_and_confirmation(format_1):
    program = f"""
import generated.{BY_LAW} as by_law, generated.testboerse.fees as fees
print(by_law.on("2026-04-01").fine(3), fees.on("2021-03-01").order_fees(2), by_law.CURRENT_AS_OF)
fines = by_law.on("2026-05-01").section_9
print(fines.no_7.eur, fines.no_1.table.column_2.status)
"""
    assert run_python(format_1, program).split() == ["60", "6", "2027-01-02", "20", "corrected"]


def test_format_2_has_the_warnings_that_it_had(format_2):
    assert list_alarms(format_2) == ["markup-lost"]


def test_format_2_keeps_its_rule_and_approvals(format_2):
    program = "from generated.testboerse import fees; print(fees.on('2021-03-01').order_fees(2))"
    assert run_python(format_2, program) == "7.00\n"
    (fee,) = format_2.ok("params", FEES, "fees.order", "--on", "2021-03-01", "--json").json["parameters"]
    assert fee["source"]["approved_by"] == ["compliance", "desk-a"]
