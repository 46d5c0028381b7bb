"""Where a label shows: commands, reports, exports and the package."""

import ast
import csv
import io
import json
import pickle

import pytest
from msgspec.structs import replace

from commands import FEES, FIRST, fee_desk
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


def test_params_prints_a_label_once_above_its_rows(desk):
    lines = desk.ok("params", FEES, "--on", "2021-06-01").out.splitlines()
    assert lines[1] == f"  # {ADMISSION}" and "600 EUR" in lines[2]
    assert lines[-3] == "  # Discounts: Discount" and "[FUTA]" in lines[-2] and "[OPTB]" in lines[-1]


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
