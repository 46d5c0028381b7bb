"""What a redating does to the days of an amendment, alone and beside letters and other decisions."""

from datetime import timedelta

import pytest

from circulars import BOOK, OLD, TEXT, circular, letter
from commands import FEES, Desk, fee_desk
from drafting import consolidated, day, document_of, full_text, ordinance, text_of
from redatings import BOTH, FIRST, STAGED, START, TEMPORARY, Redatings
from rulebook.model.settings import BookSettings, Redating

POSTPONING = letter("The changes announced in Circular 021/24 are postponed to 15 April 2024.")
GERMAN = circular("Die Änderungen treten am 18. März 2024 in Kraft.", language="de")
SECOND = circular("The changes take effect on 3 June 2024.", "040/24", "06.05.2024", fee=(6, 7))
EDITION = TEXT["en"].format(**OLD | {"fee": 6, "block": 300}).replace("02.01.2024", "01.04.2024")


def test_amendment_moves_and_the_day_before_it_was_known_keeps_the_old_belief(tmp_path):
    desk = Redatings(tmp_path, FIRST)
    desk.redate("04-15", on="03-11")
    assert (desk.timeline("03-18", "04-14", "04-15"), desk.alarms) == (["", "", "6"], [])
    assert desk.believed("03-18", "02-25", "03-10", "03-11") == ["", "6", ""]


def test_amendment_is_brought_forward_into_the_past(tmp_path):
    desk = Redatings(tmp_path, FIRST)
    desk.redate("02-01")
    assert (desk.timeline("01-31", "02-01"), desk.believed("02-01", "12-31")) == (["", "6"], [""])


def test_one_line_moves_all_copies_and_languages(tmp_path):
    desk = Redatings(tmp_path, FIRST, GERMAN, f"{FIRST}\n")
    desk.redate("04-15", document=2)
    assert desk.timeline("04-14", "04-15") == ["", "6"]
    assert desk.book_file(book=BOOK).read_text("utf-8").count("desk-a") == 1


def test_redating_outlives_the_withdrawal_of_the_copy_that_it_names(tmp_path):
    desk = Redatings(tmp_path, FIRST, f"{FIRST}\n")
    desk.redate("04-15", on="03-11")
    desk.ok("withdraw", desk.inbox / "0.txt", "--reason", "A bad copy")
    assert desk.timeline("04-14", "04-15") == ["", "6"]


def test_redating_that_is_known_later_wins_and_each_earlier_belief_stays(tmp_path):
    desk = Redatings(tmp_path, FIRST)
    desk.redate("05-01", on="03-12")
    assert "known later goes before this: 2024-05-01" in desk.redate("04-01", on="03-05")
    assert desk.believed("03-18", "03-04", "03-05") == ["6", ""]
    assert desk.believed("04-01", "03-11", "03-12") == ["6", ""]
    desk.redate("06-01", on="03-12")
    assert desk.timeline("05-31", "06-01") == ["", "6"]


@pytest.mark.parametrize(("on", "holds"), [("03-05", "04-15"), ("03-11", "04-02"), ("03-12", "04-02")])
def test_of_a_letter_and_a_redating_the_later_one_wins(tmp_path, on, holds):
    desk = Redatings(tmp_path, FIRST, POSTPONING)
    desk.redate("04-02", on=on)
    assert (desk.timeline("04-01", "04-02", "04-15"), desk.alarms) == (["", "6" * (holds < "04-15"), "6"], [])
    assert desk.believed("04-02", on) == ["6"]


def test_redating_makes_no_document_known_before_its_day(tmp_path):
    desk = Redatings(tmp_path, FIRST)
    assert "known from 2024-02-26" in desk.redate("04-15", on="01-10")
    assert desk.believed("04-15", "02-25", "02-26") == ["", "6"]
    assert desk.believed("03-18", "02-26") == [""]


def test_redating_goes_before_a_flag_from_its_day_on(tmp_path):
    desk = Redatings(tmp_path, BOTH)
    desk.add(BOTH, "--effective", "2024-04-01")
    desk.redate("05-01", "--provision", "2.2", on="03-11")
    assert desk.timeline("03-31", "04-01", "05-01") == ["", "6", "6 300"]
    assert desk.believed("04-01", "03-10") == ["6 300"]


def test_redating_goes_before_a_resolution_which_cannot_then_be_changed_in_vain(tmp_path):
    desk = Redatings(tmp_path, circular("The changes take effect subject to approval.", fee=6, block=300))
    (finding,) = desk.findings("date-unknown")
    resolve = ("resolve", finding["id"], "--reason", "Approved", "--as")
    desk.ok(*resolve, "2024-04-01")
    desk.redate("05-01", "--provision", "2.2", on="03-11")
    assert desk.timeline("04-01", "05-01") == ["6", "6 300"]
    desk.redate("06-01", on="03-12")
    assert (desk.timeline("05-31", "06-01"), desk.alarms) == (["", "6 300"], [])
    assert desk.believed("04-01", "03-10") == ["6 300"]
    assert "rulebook redate" in desk.refused(*resolve, "2024-07-01")


def test_end_undoes_the_changes(tmp_path):
    desk = Redatings(tmp_path, BOTH)
    desk.redate("03-18", until="06-30", on="05-01")
    assert desk.timeline("06-30", "07-01") == ["6 300", ""]
    assert desk.believed("07-01", "04-30") == ["6 300"]


def test_end_stays_unless_it_is_moved_or_lifted(tmp_path):
    desk = Redatings(tmp_path, TEMPORARY)
    assert "The end on 2024-06-30 stays" in desk.redate("04-15")
    assert desk.timeline("06-30", "07-01") == ["6 300", ""]
    assert "--until" in desk.refusal("08-01")
    desk.redate("08-01", until="9999-12-31")
    assert (desk.timeline("07-31", "2030-01-01"), desk.alarms) == (["", "6 300"], [])


@pytest.mark.parametrize(
    ("until", "timeline"), [("04-30", ["6", "", ""]), ("09-30", ["6 300", "300", ""])], ids=["early", "late"]
)
def test_one_provision_ends_apart_from_the_rest(tmp_path, until, timeline):
    desk = Redatings(tmp_path, TEMPORARY)
    desk.redate("03-18", "--provision", "2.2", until=until)
    assert (desk.timeline("05-01", "07-01", "10-01"), desk.alarms) == (timeline, [])


def test_later_letter_moves_the_end_that_a_user_gave(tmp_path):
    ending = letter("The changes of Circular 021/24 end early, on 31 May 2024.", day="06.05.2024")
    desk = Redatings(tmp_path, FIRST, ending)
    desk.redate("03-18", until="09-30", on="04-01")
    assert (desk.on("07-01"), desk.believed("07-01", "05-05")) == ("", ["6"])


def test_staged_amendment_moves_as_one_or_by_its_stages(tmp_path):
    desk = Redatings(tmp_path, STAGED)
    assert "2024-03-18 and 2024-08-01" in desk.redate("08-01", "--provision", "2.2")
    assert desk.timeline("03-18", "07-01", "08-01") == ["6", "6", "6 300"]
    desk.redate("05-01")
    assert desk.timeline("04-30", "05-01") == ["", "6 300"]


@pytest.mark.parametrize(("until", "july"), [("09-30", "6 300"), ("05-31", "")])
def test_staged_amendment_that_is_only_ended_keeps_its_stages(tmp_path, until, july):
    desk = Redatings(tmp_path, STAGED)
    desk.redate("03-18", until=until)
    assert desk.timeline("03-18", "07-01", "10-01") == ["6", july, ""]


def test_end_gives_no_day_to_a_stage_that_waits_for_one(tmp_path):
    closing = "This ordinance takes effect on 1 March 2021. § 2 (2) takes effect upon its approval."
    body = (
        "§ 2 Fees\n(1) The admission fee is EUR <del>500</del><ins>600</ins>.\n"
        "(2) The fee for each order is EUR <del>2</del><ins>3</ins>.\n[...]"
    )
    desk = fee_desk(tmp_path, ordinance(body, commencement=closing))
    desk.ok("redate", "2021-03-01.en.txt", "2021-03-01", "--until", "2021-06-30", "--reason", "A trial")
    assert [desk.values(each)[:2] for each in ("2021-06-30", "2021-07-01")] == [["600", "2"], ["500", "2"]]
    assert len(desk.findings("date-unknown")) == 1


def test_row_moves_by_its_code(tmp_path):
    desk = Redatings(tmp_path, circular(START, french=36, german=30))
    desk.redate("05-01", "--provision", "2.3 row BBBF")
    assert desk.timeline("03-18", "05-01") == ["36", "36 30"]
    assert "no change of its own" in desk.refusal("05-01", "--provision", "2.3 row CCCF")


def test_amendment_that_is_moved_past_the_one_that_builds_on_it_is_not_stated(tmp_path):
    desk = Redatings(tmp_path, FIRST, SECOND)
    desk.redate("07-01", on="05-20")
    assert (desk.on("06-02"), desk.on("07-01").split()[-1]) == ("", "inferred")
    assert set(desk.alarms) == {"base-mismatch"}
    assert desk.believed("07-01", "05-19") == ["7"]


def test_full_text_moves_and_ends(tmp_path):
    desk = Redatings(tmp_path, EDITION)
    desk.redate("05-01", until="09-30", on="04-10")
    assert desk.timeline("04-30", "05-01", "09-30") == ["", "6 300", "6 300"]
    assert desk.ok("show", BOOK, "2.1", "--on", "2024-09-30").out.count("EUR 6") == 1
    assert desk.run("show", BOOK, "2.1", "--on", "2024-10-01", "--json").json["status"] == "absent"
    assert desk.believed("10-01", "04-09") == ["6 300"]


@pytest.mark.parametrize(
    ("start", "timeline"), [("03-01", ["300", "6 300", "6 300"]), ("05-01", ["", "6", "6 300"])]
)
def test_provision_of_a_full_text_has_a_day_of_its_own(tmp_path, start, timeline):
    desk = Redatings(tmp_path, EDITION)
    desk.redate(start, "--provision", "2.2")
    assert (desk.timeline("03-01", "04-01", "05-01"), desk.alarms) == (timeline, [])


def test_late_provision_of_a_full_text_does_not_silently_undo_a_later_amendment(tmp_path):
    desk = Redatings(tmp_path, EDITION, SECOND)
    desk.redate("07-01", "--provision", "2.1")
    assert desk.on("07-01") == "6 inferred 300"


def test_full_text_that_is_moved_past_a_later_amendment_does_not_undo_it(tmp_path):
    desk = Redatings(tmp_path, EDITION, SECOND)
    desk.redate("07-01", on="05-20")
    assert desk.on("07-01") == "7 300"
    assert desk.believed("06-03", "05-19") == ["7 300"]


def test_full_text_that_anticipates_an_amendment_moves_with_it(tmp_path):
    desk = Redatings(tmp_path, BOTH, EDITION.replace("01.04.2024", "01.03.2024"))
    desk.redate("04-15", on="03-11")
    assert desk.timeline("03-18", "04-14", "04-15") == ["", "", "6 300"]
    assert desk.believed("03-18", "03-10") == ["6 300"]


def test_withdrawn_document_is_redated_only_for_the_time_before(tmp_path):
    desk = Redatings(tmp_path, FIRST)
    desk.ok("withdraw", desk.inbox / "0.txt", "--on", "2024-03-12", "--reason", "Called off")
    assert "withdrawn" in desk.refusal("04-15")
    assert "From 2024-03-12 it is withdrawn" in desk.redate("04-15", on="03-05")
    assert desk.believed("03-18", "03-04", "03-05") == ["6", ""]
    assert desk.believed("04-15", "03-11", "03-12") == ["6", ""]


def test_amendment_that_is_brought_before_a_full_text_that_lacks_it_goes_on_holding(tmp_path):
    desk = Redatings(tmp_path, FIRST, TEXT["en"].format(**OLD | {"block": 300}).replace("02.01.", "01.03."))
    desk.redate("02-01")
    assert (desk.timeline("02-01", "03-01"), desk.alarms) == (["6", "6 300"], [])


def test_full_text_that_already_has_a_postponed_change_is_in_doubt_until_it_moves_too(tmp_path):
    desk = Redatings(tmp_path, FIRST, EDITION)
    assert "base-mismatch" in desk.redate("05-01")
    assert desk.timeline("03-18", "04-01", "05-01") == ["", "6 inferred 300", "6 300"]
    desk.redate("05-01", "--provision", "2.1", document=1)
    assert (desk.timeline("04-01", "05-01"), desk.alarms) == (["300", "6 300"], [])


@pytest.mark.parametrize(
    ("sentence", "flags"),
    [("These Conditions expire", ()), ("This section expires", ("--provision", "2.2"))],
)
def test_end_takes_the_place_of_the_one_that_a_text_gives_itself(tmp_path, sentence, flags):
    desk = Redatings(tmp_path, EDITION.replace("contracts.", f"contracts.\n\n{sentence} on 30 June 2024."))
    before = desk.on("07-01")
    desk.redate("04-01", *flags, until="09-30", on="06-01")
    assert (desk.on("07-01"), desk.on("10-01"), "absent" in before) == ("6 300", before, True)
    assert desk.believed("07-01", "05-31") == [before]


def test_end_of_an_inserted_paragraph_leaves_the_one_that_had_its_label(tmp_path):
    desk = fee_desk(tmp_path)
    body = (
        "§ 2 Fees\n(1) [...]\n<ins>(2) A reminder costs EUR 7.</ins>\n"
        "(<del>2</del><ins>3</ins>) The fee for each order is EUR <del>2</del><ins>3</ins>.\n[...]"
    )
    desk.add(ordinance(body))
    words = ("2021-03-01", "--until", "2021-04-30", "--provision", "§ 2 (2)", "--reason", "A trial")
    desk.ok("redate", "2021-03-01.en.txt", *words)
    assert {"3", "7"} & set(desk.values("2021-05-01")) == {"3"}


@pytest.mark.parametrize(("on", "last"), [("2021-04-01", "2021-09-30"), ("2021-06-20", "2021-07-31")])
def test_of_an_extending_ordinance_and_a_redating_the_later_one_gives_the_end(on, last):
    closing = "This ordinance takes effect on 1 March 2021 and ceases to apply at the end of 30 June 2021."
    raised = ordinance("§ 1 Fees\nIt is EUR <del>1</del><ins>5</ins>.", commencement=closing)
    title = "First Amendment Ordinance to the Fee Regulations for the Testbörse"
    moved = 'In Article 2, "30.06.2021" is replaced by "30.09.2021".'
    texts = (
        full_text("§ 1 Fees\nIt is EUR 1."),
        raised,
        ordinance(moved, "2021-06-15", title=title, legend=False),
    )
    days = {"on": day(on), "effective": day("2021-03-01"), "until": day("2021-07-31")}
    made = Redating(by="desk-a", document=document_of(raised).id, **days)
    book, findings = consolidated(*texts, settings=BookSettings("test/fees", redatings=(made,)))
    asked = [
        (last, None),
        (day(last) + timedelta(days=1), None),
        ("2021-07-01", "2021-03-31"),
        ("2021-09-30", "2021-06-19"),
    ]
    fees = [text_of(book, "§ 1", each, known_on=known)[-2] for each, known in asked]
    assert (fees, findings) == (["5", "1", "1", "5"], [])


def test_heading_that_is_named_in_one_language_moves_in_both(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    body = {
        "de": "## Handel\nEin Auftrag kostet {} Euro.\n## Marktdaten\nEin Anschluss kostet {} Euro.",
        "en": "## Trading\nAn order costs EUR {}.\n## Market data\nA line costs EUR {}.",
    }
    for language, text in body.items():
        desk.add(full_text(text.format(1, 20), language=language), "--book", FEES)
        marked = text.format("<del>1</del><ins>2</ins>", "<del>20</del><ins>30</ins>")
        desk.add(ordinance(marked, language=language, ordinal=1), "--book", FEES)
    desk.ok("redate", "2021-03-01.en.txt", "2021-05-01", "--provision", "market data", "--reason", "Late")
    assert [desk.values(each) for each in ("2021-03-01", "2021-05-01")] == [["2", "20"], ["2", "30"]]
    assert "EUR 20" in desk.ok("show", FEES, "--on", "2021-03-01", "--lang", "en").out
