import subprocess
import sys

import pytest

from commands import FEES, FIRST, FULL_TEXT, SECOND, Desk, amendment, fee_desk, snapshot
from correcting import DAY, correct, desk_with, document, entries, figures, named, refused
from rulebook.model.findings.finding import finding_id


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path)


def test_corrected_figure_keeps_its_name_and_shows_both_wordings_and_the_document_stays(desk):
    before, lines, data = (
        entries(desk)[0],
        desk.book_file().read_text().splitlines(),
        document(desk, "2020").read_bytes(),
    )
    correct(desk, "fee is EUR 500", "fee is EUR 1,500")
    entry = entries(desk)[0]
    assert (entry["name"], entry["value"], entry["status"]) == (before["name"], "1500", "corrected")
    assert (entry["source"]["printed"], entry["source"]["corrected"]) == (
        "fee is EUR 500",
        "fee is EUR 1,500",
    )
    assert "desk-a" in entry["reason"] and entry["source"]["line"] == before["source"]["line"]
    assert figures(desk)[1:] == [("2", "stated"), ("10", "stated"), ("20", "stated")]
    assert len(desk.book_file().read_text().splitlines()) == len(lines) + 1
    assert document(desk, "2020").read_bytes() == data


@pytest.mark.parametrize(
    ("new", "value"), [("CHF 500", "500"), ("at most CHF 1,300", "1300"), ("7 CHF", "7")]
)
def test_unit_is_corrected_and_the_old_name_still_answers(desk, new, value):
    name = entries(desk)[0]["name"]
    correct(desk, "EUR 500", new)
    (entry,) = desk.ok("params", FEES, name, "--on", DAY, "--json").json["parameters"]
    assert (entry["value"], entry["unit"], entry["status"]) == (value, "CHF", "corrected")


def test_figure_whose_comparator_is_corrected_is_corrected_and_its_neighbour_is_not(tmp_path):
    desk = desk_with(
        tmp_path, FULL_TEXT.replace("is EUR 2.", "is not more than EUR 2, and the cap is EUR 9.")
    )
    correct(desk, "not more than", "more than")
    assert [(e["comparator"], e["status"]) for e in entries(desk)[1:3]] == [
        (">", "corrected"),
        (None, "stated"),
    ]


def test_corrected_heading_corrects_its_column(tmp_path):
    text = FULL_TEXT.replace("| Discount |", "| Discount in EUR |").replace(" %", "")
    desk = desk_with(tmp_path, text)
    correct(desk, "Discount in EUR", "Discount in USD")
    assert [(e["unit"], e["status"]) for e in entries(desk)[1:]] == [
        ("EUR", "stated"),
        *[("USD", "corrected")] * 2,
    ]


def test_missed_rows_are_added_one_by_one_and_the_others_stay_stated(desk):
    correct(desk, "OPTB\t20 %", "OPTB\t20 %\nOPTC\t30 %")
    correct(desk, r"OPTB\t20 %", r"OPTB\t20 %\nOPTD\t40 %")
    assert sorted(figures(desk)[2:]) == [
        ("10", "stated"),
        ("20", "stated"),
        ("30", "corrected"),
        ("40", "corrected"),
    ]


def test_label_is_corrected(desk):
    correct(desk, "(2) The fee", "(3) The fee")
    assert "EUR 2" in desk.ok("show", FEES, "§ 2 (3)", "--on", DAY).out


def test_date_sentence_is_corrected(tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    correct(desk, "1 March 2021", "1 May 2021", day="2021")
    assert (desk.values("2021-04-30")[0], desk.values("2021-05-01")[0]) == ("500", "600")
    assert desk.run("check", "--json").json["findings"] == []


def test_figure_is_corrected_until_an_amendment_replaces_it(tmp_path):
    desk = fee_desk(tmp_path, amendment(500, 660), SECOND)
    assert desk.findings("base-mismatch")
    assert "Settled: base-mismatch" in correct(desk, "660", "600", day="2021").out
    assert [figures(desk, day)[0] for day in (DAY, "2021-03-01", "2022-06-01")] == [
        ("500", "stated"),
        ("600", "corrected"),
        ("750", "stated"),
    ]


def test_figure_stays_corrected_through_an_amendment_of_another_paragraph(tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    correct(desk, "EUR 2.", "EUR 3.")
    assert figures(desk, "2021-03-01")[:2] == [("600", "stated"), ("3", "corrected")]


LOST = FIRST.replace("<del>500</del><ins>600</ins>.", "500600, and EUR 80 for each further trader.")


def test_restored_marks_give_both_figures_and_vouch_for_no_other_of_a_copy_that_lost_them(tmp_path):
    desk = desk_with(tmp_path, LOST)
    correct(desk, "500600", "<del>500</del><ins>600</ins>", day="2021")
    assert figures(desk, "2021-03-01") == [("600", "corrected"), ("80", "inferred")]
    assert figures(desk, "2021-02-28")[0] == ("500", "corrected")
    assert desk.findings("markup-lost")


def test_same_words_confirm_a_figure_that_is_in_doubt(tmp_path):
    desk = desk_with(tmp_path, LOST)
    correct(desk, "EUR 80", "EUR 80", day="2021")
    assert figures(desk, "2021-03-01")[1] == ("80", "corrected")


def test_typed_figure_is_not_taken_for_the_old_and_the_new_one_run_together(tmp_path):
    desk = fee_desk(tmp_path, LOST)
    correct(desk, "500600", "500700", day="2021")
    assert figures(desk, "2021-03-01")[0] == ("500700", "corrected")
    assert not desk.findings("damaged-figure")


def test_same_words_are_refused_where_nothing_is_in_doubt(desk):
    assert "are the same" in refused(desk, "EUR 500", "EUR 500")


def test_retyped_number_settles_what_the_reader_doubted_of_it_and_nothing_else(tmp_path):
    page = """<html><body><h1>Fee Regulations for the Testbörse</h1>
    <p>As of 2 January 2020</p><h2>§ 2 Fees</h2>
    <p>(1) The fee is EUR 5<span style="font-size:50%">90</span>.</p>
    <p>(2) The cap is EUR 7<span style="font-size:50%">50</span>.</p></body></html>"""
    desk = desk_with(tmp_path, page)
    assert [status for _, status in figures(desk)] == ["unresolved"] * 2
    correct(desk, "590", "5.90")
    assert figures(desk) == [("5.90", "corrected"), (None, "unresolved")]
    assert len(desk.findings("unlike-digits")) == 1


def instruction(words):
    return (
        "First Amendment Ordinance to the Fee Regulations for the Testbörse\n\n"
        "Article 1 Amendment to the Fee Regulations for the Testbörse\n\n"
        "The Fee Regulations for the Testbörse are amended as follows:\n\n"
        f"1. In § 2 (1), {words}.\n\n"
        "Article 2 Entry into force\n\nThis ordinance enters into force on 1 March 2021.\n"
    )


def test_comparator_that_an_instruction_puts_before_a_figure_is_corrected_with_it(desk):
    desk.add(instruction("the words “fee is” are replaced by the words “fee is at most”"))
    correct(desk, "at most", "at least", day="2021")
    assert entries(desk, "2021-03-01")[0]["comparator"] == ">="
    assert figures(desk, "2021-03-01")[:2] == [("500", "corrected"), ("2", "stated")]


def test_number_in_an_instruction_is_corrected(desk):
    desk.add(instruction("the words “EUR 50” are replaced by the words “EUR 66”"))
    assert desk.findings("not-applied")
    correct(desk, "EUR 50", "EUR 500", day="2021")
    correct(desk, "EUR 66", "EUR 600", day="2021")
    assert figures(desk, "2021-03-01")[0] == ("600", "corrected")
    assert not desk.findings("not-applied")


def test_words_that_do_not_occur_are_refused_with_the_nearest_places(desk):
    message = refused(desk, "admision fee is EUR 50O", "x")
    assert "2020-01-02" in message and "line 11: (1) The admission fee is EUR 500." in message


def test_words_that_occur_twice_are_chosen_by_number(desk):
    assert "--nth 2  line 13: (2) The fee for each order is EUR 2." in refused(desk, "EUR", "USD")
    assert "no --nth 3" in refused(desk, "EUR", "USD", "--nth", "3")
    assert "no --nth 0" in refused(desk, "EUR", "USD", "--nth", "0")
    correct(desk, "EUR", "USD", "--nth", "2")
    correct(desk, "EUR", "CHF", "--nth", "1")
    assert [entry["unit"] for entry in entries(desk)[:2]] == ["CHF", "USD"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("", "x", "OLD is empty"),
        ("500", "<u>500</u>", "the only marks are <ins> and <del>"),
        ("500", "<ins>500", "leave <ins> open"),
        ("FUTA\t10 %", "FUTA\t10 %\nFUTC 15 %", "its table has 2"),
    ],
)
def test_correction_that_cannot_be_used_is_refused_with_the_file_and_the_cause(desk, old, new, cause):
    message = refused(desk, old, new)
    assert cause in message and document(desk, "2020").name in message


def test_correction_that_would_leave_no_document_is_refused(desk):
    whole = desk.ok("read", document(desk, "2020")).out.strip()
    assert "this is no rulebook" in refused(desk, whole, "Hello")


@pytest.mark.parametrize("old", ["EUR 500", "EUR 550", "is EUR 550."])
def test_correction_is_corrected_by_the_printed_or_the_corrected_words(desk, old):
    correct(desk, "500", "550")
    assert "replaces an earlier" in correct(desk, old, old.replace("550", "500").replace("500", "575")).out
    assert figures(desk)[0] == ("575", "corrected")
    assert not desk.findings("stale-correction")


def test_figure_that_is_corrected_back_is_stated_and_can_be_corrected_again(desk):
    correct(desk, "EUR 500", "EUR 550")
    correct(desk, "550", "500")
    assert figures(desk)[0] == ("500", "stated")
    correct(desk, "EUR 500", "EUR 550")
    assert figures(desk)[0] == ("550", "corrected")


def test_row_that_a_correction_added_is_corrected(desk):
    correct(desk, "OPTB\t20 %", "OPTB\t20 %\nOPTC\t30 %")
    correct(desk, "30 %", "35 %")
    assert figures(desk)[3:] == [("20", "stated"), ("35", "corrected")]


def test_same_correction_again_records_nothing(desk):
    correct(desk, "EUR 500", "EUR 550")
    assert "nothing new" in correct(desk, "EUR 500", "EUR 550").out


def test_dry_run_writes_nothing(desk):
    before = snapshot(desk.root)
    assert "would be recorded" in correct(desk, "EUR 500", "EUR 550", "--dry-run").out
    assert snapshot(desk.root) == before


def test_names_keep_their_figures_when_a_correction_adds_like_ones_and_when_it_is_taken_back(tmp_path):
    desk = desk_with(tmp_path, FULL_TEXT.replace("is EUR 500.", "is EUR 5, EUR 6 or EUR 7."))
    before, stored = named(desk), desk.book_file().read_text()
    correct(desk, "is EUR 5", "is EUR 3, EUR 4, EUR 5")
    after, corrected = named(desk), desk.book_file().read_text()
    assert before.items() < after.items() and len(after) == len(before) + 2
    desk.book_file().write_text(stored)
    desk.ok("build", "--no-site")
    assert {name: value for name, value in named(desk).items() if value} == before
    desk.book_file().write_text(corrected)
    desk.ok("build", "--no-site")
    assert named(desk) == after


@pytest.mark.parametrize("value", ["3", "4", "5"])
def test_one_more_correction_replaces_those_of_two_branches(desk, value):
    stored = desk.book_file().read_text()
    correct(desk, "EUR 2.", "EUR 3.")
    (theirs,) = (line for line in desk.book_file().read_text().splitlines(True) if "EUR 3." in line)
    desk.book_file().write_text(stored)
    correct(desk, "EUR 2.", "EUR 4.")
    ours = theirs.replace("EUR 3.", "EUR 4.")
    desk.book_file().write_text(desk.book_file().read_text().replace(ours, ours + theirs))
    assert figures(desk)[1] == (None, "unresolved")
    correct(desk, "EUR 2.", f"EUR {value}.")
    assert figures(desk)[1] == (value, "corrected")


@pytest.mark.parametrize("new", ["USD 500", "7 %"])
def test_figure_takes_its_name_back_when_the_correction_of_its_unit_is_removed(desk, new):
    before, stored = named(desk), desk.book_file().read_text()
    correct(desk, "EUR 500", new)
    assert desk.values(DAY, "section_2.para_1.eur") == [new.strip("USD %")]
    desk.book_file().write_text(stored)
    desk.ok("build", "--no-site")
    assert named(desk) == before


def test_ragged_row_is_settled_once_it_fits_its_headings(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    rows = "Produkt;Entgelt in EUR;Rabatt in %\nFUTA;1,50;10\nFUTB;2;50;20\n"
    desk.add(rows, "--book", FEES, "--effective", "2020-01-02")
    correct(desk, "20", "25")
    assert desk.findings("ragged-row")
    assert "Settled: ragged-row" in correct(desk, "2\t50", "2,50").out
    assert figures(desk)[:4] == [
        ("1.50", "stated"),
        ("2.50", "corrected"),
        ("10", "stated"),
        ("25", "corrected"),
    ]


def test_unpaired_mark_is_settled_by_correcting_the_marks_and_not_by_other_words(tmp_path):
    desk = fee_desk(tmp_path, FIRST.replace("</del>", ""))
    correct(desk, "admission", "entry", day="2021")
    assert desk.findings("unpaired-mark")
    correct(desk, "<del>500600.</del>", "<del>500</del><ins>600</ins>.", day="2021")
    assert not desk.findings("unpaired-mark")


def test_decision_of_the_first_release_outlives_a_correction_further_up(tmp_path):
    desk = desk_with(tmp_path, LOST.replace("500600", "7 58 0").replace("EUR 80", "EUR 7 58 0"))
    path = document(desk, "2021")
    key = f"{path.name.split('.')[0][-12:]} {path.read_text().index('7 58 0')} 7 58 0"
    first = desk.findings("damaged-figure")[0]["id"]
    desk.ok("resolve", first, "--as", "780", "--reason", "Checked")
    stored = desk.book_file().read_text()
    desk.book_file().write_text(stored.replace(first, finding_id("damaged-figure", FEES, key)))
    correct(desk, "The admission fee", "The yearly admission fee", day="2021")
    assert figures(desk, "2021-03-01")[0] == ("780", "corrected")


def test_mistake_in_a_stored_correction_names_its_line(desk):
    correct(desk, "EUR 500", "EUR 550")
    desk.book_file().write_text(desk.book_file().read_text().replace("number = 11", "nth = 2"))
    line = desk.book_file().read_text().partition("nth = 2")[0].count("\n") + 1
    assert f"book.toml:{line}: `old` needs words, and `nth`" in desk.run("check").err


def test_package_gives_the_corrected_value_and_its_source_has_both_wordings(desk):
    correct(desk, "EUR 500", "EUR 550")
    correct(desk, "FUTA\t10 %", "FUTA\t15 %")
    program = (
        "from generated.testboerse import fees\n"
        f"p = fees.on('{DAY}')\n"
        "table = p.section_3.table.column_2\n"
        "for f in p.section_2.para_1.eur, table['FUTA'], table['OPTB']:\n"
        "    print(f, f.status, repr(f.source.printed), repr(f.source.corrected), len(f.source))\n"
        "print(repr(table.source.printed))"
    )
    done = subprocess.run(
        [sys.executable, "-S", "-c", program], cwd=desk.root, capture_output=True, text=True
    )
    assert done.stdout.splitlines() == [
        "550 corrected 'EUR 500' 'EUR 550' 6",
        r"15 corrected 'FUTA\t10 %' 'FUTA\t15 %' 6",
        "20 stated '' '' 6",
        "''",
    ], done.stderr
