import csv
import io
import json
from datetime import date

import pytest
from lxml import etree

from compiling import AFTER, BEFORE, compiled
from drafting import full_text, ordinance
from real_books import compile_announcements
from rulebook.compare import verify_parameters
from rulebook.emit.exports import export
from rulebook.model.errors import NothingKnownError, RulebookError

TEXT = """
§ 1 Fees
(1) The fee is EUR {}. It is charged for
1. orders & quotes;
2. trades.
It is due at once.
(2) The margin is 3 %.
§ 2 Rebates
Product\tRebate
=SUM(A1)\t-2 %
x;@y\t4 %
"""


@pytest.fixture(scope="module")
def book():
    return compiled(full_text(TEXT.format(5)), full_text(TEXT.format(6), "2021-03-01"))


@pytest.fixture(scope="module")
def schema(shared):
    return etree.XMLSchema(etree.parse(shared / "akoma-ntoso" / "akomantoso30.xsd"))


def periods(book, on=None):
    entries = json.loads(export(book, "json", on))["parameters"]
    return [(e["value"], e["from"], e["until"]) for e in entries if not e["key"]]


def test_a_period_lasts_as_long_as_its_value(book):
    assert periods(book) == [
        ("5", "2020-01-02", "2021-02-28"),
        ("6", "2021-03-01", None),
        ("3", "2020-01-02", None),
    ]
    assert periods(book, BEFORE) == [("5", "2020-01-02", "2021-02-28"), ("3", "2020-01-02", None)]


@pytest.mark.parametrize("delimiter", ",;")
def test_no_cell_becomes_a_formula(book, delimiter):
    rows = csv.reader(io.StringIO(export(book, "csv").decode()), delimiter=delimiter)
    cells = [cell for row in rows for cell in row]
    assert any("=SUM" in cell for cell in cells)
    assert {cell for cell in cells if cell.startswith(("=", "+", "-", "@"))} <= {"-2"}


def test_a_negative_value_stays_a_number(book):
    assert "-2" in [row["value"] for row in csv.DictReader(io.StringIO(export(book, "csv").decode()))]


def test_the_last_column_has_the_value_as_it_is_shown():
    text = "§ 1 Hours\n(1) Trading starts at 09:00 CET.\n(2) The fee is at least EUR 0.30 per contract."
    book = compiled(full_text(text))
    rows = list(csv.DictReader(io.StringIO(export(book, "csv").decode())))
    assert list(rows[0])[13:17] == ["zone", "notes", "per", "shown"]
    for entries in (rows, json.loads(export(book, "json"))["parameters"]):
        assert [(entry["value"], entry["shown"]) for entry in entries] == [
            ("540", "09:00 CET"),
            ("0.30", "at least 0.30 EUR per contract"),
        ]


def test_an_export_reads_back_though_its_keys_look_like_formulas(book):
    assert verify_parameters(book, export(book, "csv", AFTER), AFTER).differences == ()


@pytest.mark.parametrize("format", ["csv", "json"])
def test_an_exports_own_columns_are_not_taken_for_keys_of_the_same_name(format):
    table = "§ 1 Fees\nThe fee is EUR 5.\n§ 2 Rebates\nShown\tRebate\nFUTA\t2 %\nOPTB\t4 %"
    book = compiled(full_text(table), full_text("§ 1 Fees\nThe fee is EUR 5.", "2021-03-01"))
    for day in (BEFORE, AFTER):
        assert verify_parameters(book, export(book, format, day), day).differences == ()


def test_akoma_ntoso_is_valid_and_keeps_the_order_of_the_text(book, schema):
    act = etree.fromstring(export(book, "akn", BEFORE))
    schema.assertValid(act)
    [paragraph] = act.xpath("//*[@eId='sec_1__para_1']")
    assert " ".join("".join(paragraph.itertext()).split()) == (
        "(1) The fee is EUR 5. It is charged for 1. orders & quotes; 2. trades. It is due at once."
    )


def test_real_books_are_valid_akoma_ntoso(shared, schema):
    books = compile_announcements({p.name: p.read_bytes() for p in (shared / "announcements").glob("*.txt")})
    for real in (*books.values(), compiled(min((shared / "statutes").glob("boersg-*.xml")))):
        for version in real.book.versions:
            schema.assertValid(etree.fromstring(export(real, "akn", version.start)))


def test_the_calendar_has_an_event_for_each_effective_date():
    title = "Gebührenordnung für die Börse Überall, Übersee und Österreich"
    body = "§ 1 Gebühr\nDie Gebühr ist <del>5</del><ins>6</ins> Euro."
    calendar = export(compiled(ordinance(body, language="de", title=title)), "ics")
    assert all(len(line) <= 75 and line.decode() for line in calendar.split(b"\r\n")[:-1])
    lines = calendar.decode().replace("\r\n ", "").split("\r\n")
    assert [line for line in lines if line.startswith("DTSTART")] == ["DTSTART;VALUE=DATE:20210301"]
    assert any(line.startswith("SUMMARY") and "Überall\\, Übersee" in line for line in lines)
    assert any("5 EUR -> 6 EUR" in line for line in lines)


def test_a_wrong_format_or_day_is_refused(book):
    with pytest.raises(RulebookError, match="json, csv, akn, ics"):
        export(book, "pdf", AFTER)
    with pytest.raises(NothingKnownError):
        export(book, "akn", date(2001, 1, 1))
