"""A redating settles the doubts about days that it answers, and no others."""

import pytest

from circulars import OLD, TEXT, circular, letter
from commands import FEES, fee_desk
from commands import FIRST as FEE_RAISED
from redatings import BOTH, FIRST, START, Redatings

OPEN = circular("The changes take effect subject to approval.", fee=6, block=300)
GERMAN = circular("Die Änderungen treten am 18. März 2024 in Kraft.", language="de", fee=6, block=300)
UNCLEAR = letter("The changes to the margin model of Circular 021/24 are postponed to 15 April 2024.")
OF_THE_START = {
    "date-unknown": [OPEN],
    "date-inferred": [circular("Please note the changes.", fee=6, block=300)],
    "date-conflict": [BOTH, BOTH.replace("18 March", "2 April")],
    "date-unused": [BOTH, UNCLEAR],
    "draft": [f"DRAFT\n\n{BOTH}", f"ENTWURF\n\n{GERMAN}"],
}


@pytest.mark.parametrize("code", OF_THE_START)
def test_redating_settles_a_doubt_about_the_start_from_its_day_on(tmp_path, code):
    desk = Redatings(tmp_path, *OF_THE_START[code])
    before = desk.believed("03-20", "03-11")
    assert code in desk.alarms
    assert f"Settled: {code}" in desk.redate("03-25", on="03-12")
    assert (desk.timeline("03-24", "03-25"), desk.alarms) == (["", "6 300"], [])
    assert desk.believed("03-20", "03-11") == before


@pytest.mark.parametrize("code", ["date-unknown", "date-conflict"])
def test_redating_of_one_provision_leaves_the_doubt_on_the_others(tmp_path, code):
    desk = Redatings(tmp_path, *OF_THE_START[code])
    desk.redate("03-25", "--provision", "2.2")
    assert desk.on("03-26").split()[1:] == ["inferred", "300"]
    assert code in desk.alarms
    desk.redate("03-26", "--provision", "2.1")
    assert (desk.timeline("03-25", "03-26"), desk.alarms) == (["300", "6 300"], [])


def test_redating_settles_a_day_that_reads_two_ways(tmp_path):
    desk = Redatings(tmp_path)
    path = desk.book_file("dropped.txt", "testboerse/trading-conditions")
    path.write_text(TEXT["en"].format(**OLD | {"fee": 6}).replace("02.01.2024", "04/05/2024"), "utf-8")
    assert desk.alarms == ["ambiguous-date"]
    desk.redate("04-05", document=path)
    assert (desk.timeline("04-04", "04-05"), desk.alarms) == (["", "6"], [])


@pytest.mark.parametrize(
    "texts",
    [
        [circular(f"{START}\nThey apply at least until 30 June 2024.")],
        [FIRST, letter("The changes of Circular 021/24 are extended by three months.", day="06.05.2024")],
    ],
    ids=["cover", "letter"],
)
@pytest.mark.parametrize("day", ["04-15", "08-01"])
def test_only_an_end_settles_a_doubt_about_the_end(tmp_path, texts, day):
    desk = Redatings(tmp_path, *texts)
    desk.redate(day)
    assert (desk.on("08-01"), desk.alarms) == ("6 inferred", ["date-unused"])
    desk.redate(day, until="09-30")
    assert (desk.timeline("08-01", "10-01"), desk.alarms) == (["6", ""], [])
    assert desk.ok("audit", desk.inbox / "0.txt").out.count("unused") == 0


def test_redating_does_not_answer_a_letter_that_comes_after_it(tmp_path):
    desk = Redatings(tmp_path, FIRST, UNCLEAR)
    desk.redate("03-25", on="03-05")
    assert (desk.on("03-25"), desk.alarms) == ("6 inferred", ["date-unused"])


def test_redating_does_not_answer_a_letter_that_corrects_a_figure(tmp_path):
    desk = Redatings(tmp_path, FIRST, letter("Correction of Circular 021/24\nThe fee should read EUR 6.50."))
    desk.redate("03-25", until="09-30")
    assert desk.on("03-25") == "6 inferred"


def test_end_settles_a_sentence_that_ends_something_on_no_clear_day(tmp_path):
    closing = "This ordinance shall cease to apply when the new trading system starts."
    desk = fee_desk(tmp_path, FEE_RAISED.replace("Teststadt,", f"{closing}\n\nTeststadt,"))
    redate = ("redate", "2021-03-01.en.txt", "2021-04-01", "--reason", "Asked")
    desk.ok(*redate)
    assert len(desk.findings("expiry-unknown")) == 1
    assert "Settled: expiry-unknown" in desk.ok(*redate, "--until", "2021-06-30").out
    (entry, *_) = desk.ok("params", FEES, "--on", "2021-06-30", "--json").json["parameters"]
    assert (entry["value"], entry["status"]) == ("600", "stated")
