"""What `rulebook wheel` writes, how it numbers it, and what it refuses."""

import csv
import os
import shutil
import subprocess
import sys
from base64 import urlsafe_b64encode
from hashlib import sha256
from pathlib import Path
from zipfile import ZIP_STORED, ZipFile

import pytest
from packaging.metadata import Metadata
from packaging.utils import parse_wheel_filename
from packaging.version import Version

import rulebook
from commands import FEES, FIRST, SECOND, Desk, fee_desk, snapshot
from rulebook.emit.wheel import versions

RULE = """
from ... import rule

@rule("§ 2 (1)", written_for="2020-01-02")
def admission(p):
    return p.section_2.para_1.eur
"""


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path, FIRST)


def ship(desk):
    return rulebook.Workspace(desk.root).wheel(desk.inbox / "dist")


def version_of(desk):
    return Version(ship(desk).version)


def members(wheel):
    with ZipFile(wheel) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def name_package(desk, name):
    (desk.root / "rulebook.toml").write_text(f'format = 1\n[package]\nname = "{name}"\n', "utf-8")


def test_the_answer_gives_path_version_and_hash(desk):
    answer = desk.ok("wheel", "--json").json
    (path,) = (desk.root / "dist").iterdir()
    name, version, _, tags = parse_wheel_filename(path.name)
    assert (name, [str(tag) for tag in tags]) == ("generated", ["py3-none-any"])
    assert (answer["path"], answer["version"], answer["warnings"]) == (str(path), str(version), [])
    assert answer["sha256"] == sha256(path.read_bytes()).hexdigest()
    assert rulebook.render(rulebook.Workspace(desk.root).wheel()) == desk.ok("wheel").out


def test_the_record_has_each_file_and_the_metadata_no_dependency(desk):
    wheel = ship(desk)
    files, folder = members(wheel), f"generated-{wheel.version}.dist-info"
    record = list(csv.reader(files.pop(f"{folder}/RECORD").decode().splitlines()))
    assert record.pop() == [f"{folder}/RECORD", "", ""]
    assert record == [
        [name, "sha256=" + urlsafe_b64encode(sha256(data).digest()).decode().rstrip("="), str(len(data))]
        for name, data in files.items()
    ]
    metadata = Metadata.from_email(files[f"{folder}/METADATA"])
    assert (str(metadata.version), str(metadata.requires_python)) == (wheel.version, ">=3.11")
    assert not metadata.requires_dist


def test_it_ships_what_the_corpus_gives_whatever_lies_in_the_package(desk, tmp_path):
    shutil.copy(desk.file("second.txt", SECOND), desk.root / "corpus")
    values = desk.root / "generated/testboerse/fees/values.py"
    values.write_text(values.read_text("utf-8").replace("600", "666"), "utf-8")
    (desk.root / "generated/notes.py").write_text("SECRET = 1\n")
    (desk.root / "generated/__pycache__").mkdir()
    (desk.root / "generated/__pycache__/notes.cpython-311.pyc").write_bytes(b"old")
    shipped = {name: data for name, data in members(ship(desk)).items() if ".dist-info/" not in name}
    built = snapshot(fee_desk(tmp_path, FIRST, SECOND, name="clean").root / "generated")
    del built[".rulebook-files"]
    assert {name.partition("/")[2] for name in shipped} == {n for n in built if built[n] is not None}
    assert b"750" in shipped["generated/testboerse/fees/values.py"]
    assert b'"666"' not in shipped["generated/testboerse/fees/values.py"]


def test_it_builds_so_that_its_names_are_locked_and_reports_what_that_changes(desk):
    shutil.copy(desk.file("second.txt", SECOND), desk.root / "corpus")
    desk.book_file("book.lock").unlink()
    assert "600 EUR -> 750 EUR" in desk.ok("wheel").out
    assert "section_2.para_1.eur" in desk.book_file("book.lock").read_text("utf-8")
    desk.ok("build", "--check")


def test_the_bytes_do_not_depend_on_the_machine_the_cache_or_the_order_of_adding(tmp_path):
    one = ship(fee_desk(tmp_path, FIRST, SECOND, name="one"))
    other = fee_desk(tmp_path / "elsewhere", SECOND, FIRST, name="other")
    for derived in (".rulebook", "generated"):
        shutil.rmtree(other.root / derived)
    environment = os.environ | {"TZ": "Pacific/Auckland", "PYTHONHASHSEED": "7", "LC_ALL": "C"}
    subprocess.run(other.command("wheel"), env=environment, umask=0o077, check=True, capture_output=True)
    assert (other.root / "dist" / one.path.name).read_bytes() == one.path.read_bytes()
    with ZipFile(one) as archive:
        forms = {(m.compress_type, m.date_time[0], m.external_attr >> 16) for m in archive.infolist()}
    assert forms == {(ZIP_STORED, 1980, 0o100644)}


def test_two_builds_give_their_files_different_times_so_that_no_bytecode_outlives_a_figure(desk):
    first = ship(desk)
    desk.add(SECOND)
    with ZipFile(first) as old, ZipFile(ship(desk)) as new:
        assert (
            old.getinfo("generated/__init__.py").date_time != new.getinfo("generated/__init__.py").date_time
        )


def test_the_version_starts_with_the_newest_known_date(desk):
    assert version_of(desk).release[:3] == (2021, 2, 10)
    desk.add(SECOND)
    assert version_of(desk).release[:3] == (2022, 5, 10)
    second = desk.file("second.txt", SECOND)
    desk.ok("redate", second, "2022-07-01", "--on", "2022-05-20", "--reason", "Postponed")
    assert version_of(desk).release[:3] == (2022, 5, 20)
    desk.ok("withdraw", second, "--on", "2022-06-03", "--reason", "Called off")
    assert version_of(desk).release[:3] == (2022, 6, 3)
    desk.book_file().write_text('format = 1\nconfirmations = [{by = "desk-a", on = 2022-10-01}]\n')
    assert version_of(desk).release[:3] == (2022, 10, 1)


def test_each_document_and_decision_gives_a_higher_version_even_on_one_date(tmp_path):
    desk = fee_desk(tmp_path, SECOND)
    first, second = desk.file("first.txt", FIRST), desk.file("second.txt", SECOND)
    releases = [version_of(desk).release]
    for command in (
        ("add", first, "--no-site"),
        ("add", first, "--no-site", "--until", "2022-01-31"),
        ("override", FEES, "section_2.para_2.eur", "3", "--from", "2021-01-04", "--reason", "Mail"),
        ("correct", second, "<ins>750</ins>", "<ins>760</ins>", "--reason", "Misread"),
        ("approve", second, "--by", "compliance"),
        ("name", FEES, "section_2.para_2.eur", "order_fee"),
        ("withdraw", second, "--on", "2022-05-10", "--reason", "Called off"),
    ):
        desk.ok(*command)
        releases.append(version_of(desk).release)
    desk.book_file("rules.py").write_text(RULE, "utf-8")
    releases.append(version_of(desk).release)
    assert releases == sorted(set(releases)) and {release[:3] for release in releases} == {(2022, 5, 10)}


def test_accepting_the_loss_of_the_newest_document_gives_a_higher_version(desk):
    before = version_of(desk)
    desk.book_file("2021-03-01.en.txt").unlink()
    desk.ok("resolve", desk.findings("document-gone")[0]["id"], "--reason", "Not ours")
    assert version_of(desk).release > before.release


def test_a_sheet_counts_from_its_first_day_also_once_it_is_withdrawn(desk):
    sheet = desk.file("sizes.csv", "Product,Size\nFUTA,100\nOPTB,250\n")
    desk.ok("add", sheet, "--book", "testboerse/sizes", "--effective", "2023-04-03", "--no-site")
    assert version_of(desk).release[:3] == (2023, 4, 3)
    desk.ok("withdraw", sheet, "--on", "2023-03-20", "--reason", "Called off")
    assert version_of(desk).release[:3] == (2023, 4, 3)


def test_an_empty_workspace_gives_the_lowest_version_and_says_so(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    wheel = ship(desk)
    assert Version(wheel.version).release == (0, 0, 0, 0) and "no book" in wheel.warnings[0]


def test_a_version_is_normalised_and_ordered_as_installers_do_whatever_its_hash():
    digests = ("000000000009", "000000000010", "0000000000a0", "900000000000", "a00000000000")
    ours = [
        versions.WheelVersion(versions.Release(2025, m, 1, 9), digest) for m in (9, 10) for digest in digests
    ]
    assert [str(each) for each in sorted(Version(str(each)) for each in ours)] == list(map(str, sorted(ours)))


def test_it_warns_where_pip_would_choose_an_earlier_build(desk):
    wheels = []
    for remark in ("# one", "# other"):
        desk.book_file("rules.py").write_text(RULE + remark, "utf-8")
        wheels.append((ship(desk), remark))
    (lower, remark), (higher, _) = sorted(wheels, key=lambda pair: Version(pair[0].version))
    assert lower.version != higher.version
    desk.book_file("rules.py").write_text(RULE + remark, "utf-8")
    (warning,) = ship(desk).warnings
    assert higher.path.name in warning and f"generated=={lower.version}" in warning
    name_package(desk, "other")
    assert ship(desk).warnings == ()


def test_it_says_that_the_corpus_has_errors(desk):
    (desk.root / "rulebook.toml").write_text("format = 1\napprovals = 1\n")
    assert "warning: The wheel is of a corpus with 2 errors." in desk.ok("wheel").out


@pytest.mark.parametrize(
    ("package", "name", "stem"),
    [
        ("_Gebühren_", "Gebuehren", "gebuehren"),
        ("firm.desk__limits", "firm.desk__limits", "firm_desk_limits"),
    ],
)
def test_the_distribution_is_named_after_the_package(desk, tmp_path, package, name, stem):
    name_package(desk, package)
    wheel = ship(desk)
    assert (wheel.name, wheel.path.name) == (name, f"{stem}-{wheel.version}-py3-none-any.whl")
    shutil.unpack_archive(wheel, tmp_path / "site", "zip")
    program = f"from {package}.testboerse import fees; print(fees.on('2021-03-01').section_2.para_1.eur)"
    done = subprocess.run([sys.executable, "-S", "-c", program], cwd=tmp_path / "site", capture_output=True)
    assert done.stdout.split() == [b"600"], done.stderr


@pytest.mark.parametrize(("package", "cause"), [("规则", "Latin letters"), ("calendar", "would hide it")])
def test_a_package_that_cannot_be_installed_under_its_name_is_refused(desk, package, cause):
    name_package(desk, package)
    assert cause in desk.refused("wheel")


@pytest.mark.parametrize(
    ("folder", "cause"),
    [
        ("rulebook.toml", "is not a folder"),
        ("rulebook.toml/dist", "it is not a folder"),
        ("dist/limits.whl", "give a folder"),
        ("site/../corpus/dist", "cannot go into corpus/"),
        ("generated", "cannot go into generated/"),
    ],
)
def test_a_bad_folder_is_refused_before_anything_is_built(desk, folder, cause):
    shutil.copy(desk.file("second.txt", SECOND), desk.root / "corpus")
    assert cause in desk.refused("wheel", "-o", desk.root / folder)


def test_no_wheel_is_left_where_the_build_fails(desk):
    shutil.rmtree(desk.root / "generated")
    (desk.root / "generated").write_text("mine")
    answer = desk.run("wheel", "-o", desk.inbox / "dist")
    assert answer.code == 2 and "in the way" in answer.err
    assert list(Path(desk.inbox, "dist").iterdir()) == []


@pytest.mark.parametrize(
    ("lines", "module"),
    [
        ("import os, numpy as np", "numpy"),
        ("def late():\n    from pandas.api import types", "pandas.api"),
        ("from . import values, extras", "generated.testboerse.fees.extras"),
        ("from ...extras import rounded", "generated.extras"),
        ("from .... import firm", "...."),
        ("try:\n    import scipy\nexcept ImportError:\n    raise SystemExit", "scipy"),
    ],
)
def test_a_rule_that_needs_more_than_the_wheel_is_refused(desk, lines, module):
    desk.book_file("rules.py").write_text(f"{lines}\n{RULE}", "utf-8")
    line = 2 if "\n" in lines else 1
    assert f"corpus/{FEES}/rules.py:{line}: it imports {module}, which" in desk.refused("wheel")


def test_a_rule_may_import_what_is_there_and_what_it_can_do_without(desk):
    lines = """\
from __future__ import annotations
import os.path, typing
import generated.testboerse.fees.values
from generated import exact
from . import values
from .. import fees
from .parameters import Parameters
if typing.TYPE_CHECKING:
    import pandas
try:
    import numpy
except ImportError:
    numpy = None
"""
    desk.book_file("rules.py").write_text(lines + RULE, "utf-8")
    assert members(ship(desk))["generated/testboerse/fees/rules.py"].startswith(lines.encode())
