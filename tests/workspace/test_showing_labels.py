"""Where a label shows: commands, reports, exports and the package."""

import ast
import csv
import io
import json
import pickle

import pytest
from msgspec.structs import replace

from commands import FEES, FIRST, Desk, fee_desk
from drafting import book_of, full_text, ordinance
from generated_code import book_with, compile_book, figure, load, value
from rulebook.emit.package import render_book

ADMISSION = "Fees: The admission fee is EUR …"
RETITLED = FIRST.replace("First", "Second").replace("2021", "2022")
RETITLED = RETITLED.replace("§ 2 Fees", "§ 2 <del>Fees</del><ins>Charges</ins>").replace(
    "<del>500</del><ins>600</ins>", "600"
)


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    return fee_desk(tmp_path_factory.mktemp("labels"), FIRST, RETITLED)


def test_params_ends_each_line_with_its_label(desk):
    lines = desk.ok("params", FEES, "--on", "2021-06-01").out.splitlines()
    assert lines[1].endswith(ADMISSION) and "600 EUR" in lines[1]
    assert "[OPTB]" in lines[-1] and all(line.endswith("Discounts: Discount") for line in lines[-2:])


@pytest.mark.parametrize("form", ["text", "markdown", "html", "json"])
def test_a_report_labels_the_figure_that_changed(desk, form):
    flags = ["--json"] if form == "json" else ["--format", form]
    assert ADMISSION in desk.ok("diff", FEES, "2021-02-01", "2021-06-01", *flags).out


def test_a_new_label_alone_is_no_change_and_no_new_period(desk):
    assert desk.ok("diff", FEES, "2021-06-01", "2022-06-01", "--json").json["parameters"] == []
    entries = json.loads(desk.ok("export", FEES, "--format", "json").out)["parameters"]
    assert [(e["value"], e["label"]) for e in entries[:2]] == [("500", ADMISSION), ("600", ADMISSION)]
    assert entries[1]["until"] is None


def test_an_export_for_a_day_has_that_days_label_and_the_calendar_has_each(desk):
    rows = csv.DictReader(io.StringIO(desk.ok("export", FEES, "--format", "csv", "--on", "2022-06-01").out))
    assert next(rows)["label"] == "Charges: The admission fee is EUR …"
    assert ADMISSION in desk.ok("export", FEES, "--format", "ics").out.replace("\r\n", "\n").replace(
        "\n ", ""
    )


def test_a_period_leaves_out_the_number_of_a_heading_that_changes_within_it(tmp_path):
    desk, body = Desk(tmp_path), "§ 1 Tier 1\nProduct\tFee up to {} lots\nFUTA\t1\nFUTB\t2"
    desk.ok("init")
    for lots, day in ((100, "2020-01-02"), (200, "2021-01-04"), (300, "2022-01-03")):
        desk.add(full_text(body.format(lots), day), "--book", FEES)
    for flags, lots in (((), "[…]"), (("--on", "2021-06-01"), "200")):
        entries = json.loads(desk.ok("export", FEES, "--format", "json", *flags).out)["parameters"]
        assert [each["label"] for each in entries] == [f"Tier 1: Fee up to {lots} lots"] * 2


def test_a_time_reads_as_one_in_a_check_of_values_and_in_the_packages_old_value(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    for time, day in (("09:00", "2020-01-02"), ("08:00", "2021-01-04")):
        desk.add(full_text(f"§ 1 Hours\nTrading starts at {time} CET.", day), "--book", FEES)
    verify = (
        "verify",
        FEES,
        "--params",
        desk.file("own.csv", "name,value\nsection_1.time,09:00"),
        "--on",
        "2021-06-01",
    )
    assert "rulebook 08:00 (480), yours 09:00" in desk.run(*verify).out
    assert desk.run(*verify, "--json").json["differences"][0]["ours"] == "480"
    (values,) = desk.root.glob("generated/*/*/values.py")
    assert '"was": "09:00 CET", "value": "480"' in values.read_text("utf-8")


def test_figures_tables_and_listings_have_the_label_of_their_day(tmp_path):
    body = "§ 1 Fees\n(1) The fee is EUR 5.\n(2) The list:\nISIN\tSize\nDE0007164600\t10\nDE0007236101\t20"
    book = book_of(full_text(body), ordinance("§ 1 <del>Fees</del><ins>Charges</ins>\n[...]"))
    _, module = load(tmp_path, compile_book(book))
    for day, heading in (("2021-02-28", "Fees"), ("2021-03-01", "Charges")):
        section = module.on(day).section_1
        table = section.para_2.table.size
        assert pickle.loads(pickle.dumps(section.para_1.eur)).label == f"{heading}: The fee is EUR …"
        assert table.label == table["DE0007164600"].label == f"{heading}: Size"
        assert section.para_2.securities.label == f"{heading}: ISIN, Size"


def test_a_figure_that_was_pickled_without_a_label_still_loads(tmp_path):
    package, module = load(tmp_path, book_with(figure("fee", value(5))))
    kind, (number, facts) = module.on("2021-01-01").fee.__reduce__()
    # As pickle rebuilds a named tuple, from the fields that it had then.
    old = kind(number, type(facts).__new__(type(facts), *facts[:11]))
    assert isinstance(old, package.Figure) and (old, old.label) == (5, "")


def test_the_stub_documents_names_and_aliases_with_any_text():
    label = 'a """ + open("x") \\N{ \\ \' \n\x00\u2028\ud800 "'
    compiled = book_with(replace(figure("fee", value(5), aliases=("old.fee",)), label=label))
    stub = ast.parse(render_book(compiled, "generated")["demo/fees/parameters.pyi"].encode())
    assert [node.value.value for node in ast.walk(stub) if isinstance(node, ast.Expr)] == [label, label]
