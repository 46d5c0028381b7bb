"""What a reader sees of an override or a correction, and overrides of times."""

import subprocess
import sys
from datetime import date

import pytest
from lxml import html

from commands import FEES, Desk
from drafting import full_text, ordinance

ENGLISH = """§ 1 Fees
(1) The admission fee is EUR 500. The fee for each order is EUR 2.
(2) Trading ends at 17:30.
(3) The auction ends at 17:30:20.
§ 2 Discounts
Product\tDiscount\tCap
FUTA, FUTB\t10 %\tEUR 70
OPTB\t20 %\tEUR 90"""
GERMAN = """§ 1 Gebühren
(1) Die Zulassungsgebühr beträgt 500 EUR. Die Gebühr für jeden Auftrag beträgt 2 EUR.
(2) Der Handel endet um 17:30 Uhr.
(3) Die Auktion endet um 17:30:20 Uhr.
§ 2 Nachlässe
Produkt\tNachlass\tObergrenze
FUTA, FUTB\t10 %\t70 EUR
OPTB\t20 %\t90 EUR"""
DAY = "2021-05-04"


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(full_text(GERMAN, language="de"), "--book", FEES)
    desk.add(full_text(ENGLISH), "--book", FEES)
    return desk


def entries(desk):
    return desk.ok("params", FEES, "--on", DAY, "--json").json["parameters"]


def override(desk, old, new, row=None):
    """Of the figure that has the value `old`, for three days around `DAY`."""
    entry = next(e for e in entries(desk) if e["value"] == old and row in (None, *e["key"].values()))
    keys = [f"--key={name}={text}" for name, text in entry["key"].items()]
    period = "--from", "2021-05-03", "--until", "2021-05-05"
    desk.ok("override", FEES, entry["name"], new, *keys, *period, "--by", "desk-a", "--reason", "Fast <b>")
    return entry["name"]


def notes_on_site(desk, page, kind="overridden"):
    desk.ok("build")
    (path,) = (desk.root / "site" / "build").rglob(page)
    notes = html.fromstring(path.read_text("utf-8")).xpath(f"//p[@class='note {kind}']")
    return [" ".join(note.text_content().split()) for note in notes]


def test_a_time_with_seconds_is_the_same_as_one_that_a_document_prints(desk):
    name = override(desk, "1050", "17:30:20")
    ours, printed = (e for e in entries(desk) if e["unit"] == "time")
    assert (ours["value"], ours["printed"]) == (printed["value"], "17:30:20")
    assert "17:30:20 (corrected)" in desk.ok("params", FEES, name, "--on", DAY).out
    assert "17:30:20 applies in place of “17:30”" in notes_on_site(desk, "s1_2021-05-03.html")[1]
    book = f"generated.testboerse.fees.on('{DAY}')"
    code = f"import generated.testboerse.fees; print({book}.{name} == {book}.{printed['name']})"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=desk.root, text=True) == "True\n"
    desk.ok("verify", FEES, "--on", DAY, "--params", desk.file("own.csv", f"name,value\n{name},17:30:20\n"))


@pytest.mark.parametrize("time", ["17:30:60", "17:30:5", "17:30:15.5", "1050.25"])
def test_what_is_no_time_is_refused(desk, time):
    name = next(e["name"] for e in entries(desk) if e["unit"] == "time")
    assert "17:30:15" in desk.refused("override", FEES, name, time, "--from", DAY, "--reason", "Mail")


@pytest.mark.parametrize(("language", "printed"), [("en", "EUR 2"), ("de", "2 EUR")])
def test_show_marks_a_figure_on_the_days_of_its_override_only(desk, language, printed):
    name = override(desk, "2", "1.50")
    asked = "show", FEES, "§ 1", "--lang", language, "--on"
    out = desk.ok(*asked, DAY).out
    assert f"{printed} [overridden: 1.50 EUR]." in out and out.count("[overridden") == 1
    assert f"from 2021-05-03 to 2021-05-05, decided by desk-a on {date.today()}: Fast <b>" in out
    shown, before = (desk.ok(*asked, day, "--json").json for day in (DAY, "2021-05-02"))
    (found,) = shown["overrides"]
    assert [found[key] for key in ("name", "printed", "value", "by")] == [name, printed, "1.50", "desk-a"]
    assert (shown["text"], shown["status"], before["status"]) == (before["text"], "corrected", "stated")
    assert not any("overrid" in desk.ok(*asked, day).out for day in ("2021-05-02", "2021-05-06"))


def test_a_sentence_or_a_row_is_marked_only_for_its_own_figures(desk):
    override(desk, "2", "1.50")
    override(desk, "10", "12", "FUTB")

    def shown(cited):
        return desk.ok("show", FEES, cited, "--on", DAY, "--lang", "en").out

    assert "EUR 2 [overridden: 1.50 EUR]" in shown("§ 1 (1) sentence 2")
    assert "FUTA, FUTB\t10 % [overridden for FUTB: 12 %]\tEUR 70" in shown("§ 2 row FUTB")
    assert not any("overrid" in shown(cited) for cited in ("§ 1 (1) sentence 1", "§ 1 (2)", "§ 2 row OPTB"))


def test_the_site_marks_a_cell_in_both_languages_with_who_and_why(desk):
    override(desk, "90", "95")
    rest = f"That holds from 2021-05-03 to 2021-05-05. Decided by desk-a on {date.today()}. Reason: Fast <b>"
    assert notes_on_site(desk, "s2_2021-05-03.html") == [
        f"Overridden 95 EUR applies to OPTB in place of “{printed}”. {rest}"
        for printed in ("90 EUR", "EUR 90")
    ]
    assert notes_on_site(desk, "s2_2021-05-06.html") == []


def test_an_override_in_doubt_is_marked_too_also_beside_a_stale_translation(desk):
    override(desk, "500", "450")
    changed = "(1) Die Zulassungsgebühr beträgt <del>500</del><ins>600</ins> EUR. [...]"
    desk.add(ordinance(f"§ 1 Gebühren\n{changed}\n[...]", DAY, language="de"))
    german, english = (desk.ok("show", FEES, "§ 1", "--on", DAY, "--lang", code).out for code in ("de", "en"))
    assert "600 EUR [overridden: 450 EUR]" in german and "overridden with 450 EUR (inferred)" in english
    notes = notes_on_site(desk, f"s1_{DAY}.html")
    assert len(notes) == 2 and all(note.startswith("Overridden 450 EUR applies") for note in notes)


@pytest.mark.parametrize(
    ("language", "section", "old", "new"),
    [
        ("de", 1, "500 EUR", "550 EUR"),
        ("de", 2, "90 EUR", "95 EUR"),
        ("de", 1, "beträgt 2", "beträgt mindestens 2"),
        ("en", 1, "EUR 500", "EUR 550"),
        ("en", 1, "admission fee", "fee"),
    ],
)
def test_show_and_the_site_give_the_printed_and_the_corrected_words(desk, language, section, old, new):
    desk.ok("correct", f"2020-01-02.{language}.txt", old, new, "--by", "desk-a", "--reason", "Misprint")
    said = f"corrected from “{old}” to “{new}”, decided by desk-a on {date.today()}: Misprint"
    own, other = (desk.ok("show", FEES, f"§ {n}", "--lang", language).out for n in (section, 3 - section))
    assert own.count(said) == 1 and f"({language}, corrected)" in own and "corrected" not in other
    notes = notes_on_site(desk, f"s{section}_2020-01-02.html", "corrected")
    noted = f"Corrected from “{old}” to “{new}”. Decided by desk-a on {date.today()}. Reason: Misprint"
    assert notes and all(note.endswith(noted) for note in notes)


def test_a_damaged_time_is_resolved_with_its_seconds(desk):
    desk.add(ordinance("§ 1 Gebühren\n[...]\n(2) Der Handel endet um 17:3018:00 Uhr.\n[...]", language="de"))
    desk.ok("resolve", desk.findings("damaged-figure")[0]["id"], "--as", "18:00:30", "--reason", "The PDF")
    assert "1080.5000" in [entry["value"] for entry in entries(desk)]
