"""Dates inside the text bound their figures, and other dates do not."""

import csv
from pathlib import Path

import pytest

from commands import FEES, FULL_TEXT, Desk
from compiling import compiled
from drafting import consolidated, day, full_text, ordinance
from figuring import Figures
from generated_code import compile_book, load
from rulebook.compare import list_upcoming
from rulebook.compare.values.parameters import list_parameters
from rulebook.model.settings import Resolution

DAYS = ("2024-03-01", "2024-08-01", "2025-03-01")
LINES = Path(__file__).with_name("dated_figures.txt").read_text("utf-8").splitlines()[3:]


def given_out(*texts):
    """On each of the days, and the codes of the warnings."""
    book = compiled(*texts)
    values = ([entry.value for entry in list_parameters(book, day(on)).entries] for on in DAYS)
    said = (
        " ".join(f"{v.number:f}" + "?" * (v.status != "stated") for v in own if v.number is not None)
        for own in values
    )
    codes = [f.code for f in consolidated(*texts)[1] if f.severity != "note"] + Figures(*texts).codes
    return " ".join(" | ".join(said).split()), codes


def text(body, language="en"):
    heading = "" if body.startswith("§") else {"en": "§ 1 Fees\n", "de": "§ 1 Gebühren\n"}[language]
    return full_text(heading + body, "2024-01-02", language=language)


@pytest.mark.parametrize(("entry", "expected"), list(zip(LINES[::2], LINES[1::2], strict=True)))
def test_figure_is_given_out_only_on_its_days(entry, expected):
    language, body = entry.replace("¶", "\n").replace("¦", "\t").split(" ", 1)
    said, codes = given_out(text(body, language))
    assert said == expected.strip()
    assert set(codes) <= ({"date-unused"} if "?" in expected else set())


REBATE = text("The fee is EUR 3.\n§ 2 Rebate\n(1) It is EUR 50.\n(2) This section expires on 30 June 2024.")
WAIVER = text("Product\tFee\nFDAX\t1*\nFESX\t2\n\\* Waived until 30 June 2024.")
LATER = "<del>30 June</del><ins>31 December</ins> 2024"


@pytest.mark.parametrize(
    ("base", "change", "expected"),
    [
        (REBATE, 'In § 2 paragraph 2, "30 June 2024" is replaced by "31 December 2024".', "3 50 | 3 50 | 3"),
        (REBATE, f"[...]\n§ 2 Rebate\n[...]\n(2) This section expires on {LATER}.", "3 50 | 3 50 | 3"),
        (REBATE, "§ 2 paragraph 2 is repealed.", "3 50 | 3 50 | 3 50"),
        (WAIVER, f"§ 1 Fees\n[...]\n\\* Waived until {LATER}.", "2 | 2 | 1 2"),
    ],
)
def test_amendment_that_changes_the_date_moves_the_end(base, change, expected):
    amendment = ordinance(change, "2024-06-01", legend="<ins>" in change)
    assert given_out(base, amendment) == (expected, [])
    days = [event.effective for event in list_upcoming([compiled(base, amendment)], day("2024-06-01")).events]
    assert day("2024-07-01") not in days


def test_amendment_moves_the_end_of_the_whole_book():
    book = (
        "Gebührenordnung für die Testbörse\n\n§ 1 Gebühr\n\nDie Gebühr beträgt 5 Euro.\n\n"
        "§ 2 Inkrafttreten\n\nDiese Gebührenordnung tritt am 2. Januar 2024 in Kraft "
        "und mit Ablauf des 30. Juni 2024 außer Kraft.\n"
    )
    change = "In § 2 wird die Angabe „30. Juni 2024“ durch die Angabe „31. Dezember 2024“ ersetzt."
    amendment = ordinance(change, "2024-06-01", legend=False, language="de")
    assert (given_out(book), given_out(book, amendment)) == (("5 | |", []), ("5 | 5 |", []))


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("2 from 1 January 2025", "1 | 1 | 2"),
        ("2 from 1 January 2025; until then it is EUR 3", "1 | 3 | 2"),
    ],
)
def test_replaced_figure_holds_until_the_new_one_starts_unless_the_text_gives_another(words, expected):
    amendment = ordinance(f"§ 1 Fees\nThe fee is EUR <del>1</del><ins>{words}</ins>.", "2024-04-01")
    assert given_out(text("The fee is EUR 1."), amendment) == (expected, [])


def test_accepting_the_finding_ends_the_doubt():
    figures = Figures(text("The fee is EUR 1 and the cap is EUR 50 until 30 June 2024."))
    finding = figures.finding("date-unused")
    accepted = Resolution(finding=finding.id, code=finding.code, by="desk", on=day(DAYS[0]))
    after = figures.adding(resolutions=(accepted,))
    assert [each.said("section_1.eur", DAYS[1]) for each in (figures, after)] == ["1 EUR inferred", "1 EUR"]


@pytest.mark.parametrize(
    "table",
    [
        "Product\tFee\nFDAX\t1 (from 1 July 2024: 2)\nFESX\t3",
        "Product\tFee\tValid from\nFDAX\t1\t01.01.2024\nFDAX\t2\t01.07.2024\nFESX\t3\t01.01.2024",
    ],
)
def test_key_of_a_generated_table_gives_the_figure_of_the_day(tmp_path, table):
    _, module = load(tmp_path, compile_book(consolidated(text(table))[0]))
    fees = [module.on(day(on), strict=True).section_1.table.column_2["FDAX"] for on in DAYS]
    assert fees == [1, 2, 2]


def test_commands_tell_the_day_on_which_a_figure_turns(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(
        FULL_TEXT.replace("EUR 2.", "EUR 2 until 30 June 2024 and EUR 4 from 1 July 2024."), "--book", FEES
    )
    [event] = desk.ok("upcoming", "--on", "2024-01-01", "--json").json["upcoming"]
    changes = [(change["old"], change["new"]) for change in event["parameters"]]
    assert (event["effective"], changes) == ("2024-07-01", [("2", None), (None, "4")])
    rows = csv.DictReader(desk.ok("export", FEES, "--format", "csv").out.splitlines())
    periods = {row["value"]: (row["from"], row["until"]) for row in rows}
    assert (periods["2"], periods["4"]) == (("2020-01-02", "2024-06-30"), ("2024-07-01", ""))
    assert desk.ok("audit", desk.inbox / "arrived.txt", "--json").json["left_over"] == []
