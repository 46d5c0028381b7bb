"""`format-1/` is a workspace as the first release stored it. Never change it: every release must read it."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from commands import Desk


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("stored"))
    shutil.copytree(Path(__file__).with_name("format-1"), desk.root)
    desk.ok("build")
    return desk


def test_each_stored_decision_still_fits(desk):
    assert desk.ok("check", "--json").json["findings"] == []


@pytest.mark.parametrize(
    ("expression", "answer"),
    [
        ("on('2021-03-01').fees.admission", "600"),
        ("on('2021-03-01').section_2.para_1.eur", "600"),
        ("on('2022-06-01').fees.admission", "750"),
        ("on('2022-06-01').can_afford_admission(749)", "False"),
        ("on('2023-07-01').fees.admission", "750"),
        ("on('2023-06-30', known_on='2023-05-31').fees.admission", "750"),
        ("on('2023-07-01', known_on='2023-05-31').fees.admission", "990"),
        ("on('2020-03-20').section_3.table.column_2['OPTB']", "25"),
    ],
)
def test_stored_names_flags_and_decisions_give_what_they_gave(desk, expression, answer):
    program = f"from generated.testboerse.fees import on; print({expression})"
    done = subprocess.run(
        [sys.executable, "-S", "-c", program], cwd=desk.root, capture_output=True, text=True
    )
    assert done.stdout.strip() == answer, done.stderr
