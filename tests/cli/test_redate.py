"""`redate` as a command: what it records, refuses and reports, and what must survive it."""

import subprocess
import sys
import tomllib
from datetime import date

import pytest

import rulebook
from circulars import circular, letter
from commands import FEES, FIRST, FULL_TEXT, SECOND, amendment, fee_desk, snapshot
from drafting import full_text, ordinance
from redatings import START, Redatings

NAME = "2021-03-01.en.txt"
ACT = """\
Satzung zur Änderung der Gebührenordnung und der Börsenordnung

Artikel 1 Änderung der Gebührenordnung für die Testbörse

Die Gebührenordnung für die Testbörse wird wie folgt geändert:

1. In § 1 Absatz 1 wird die Angabe „100 Euro“ durch die Angabe „110 Euro“ ersetzt.

2. In § 1 Absatz 2 wird die Angabe „20 Euro“ durch die Angabe „25 Euro“ ersetzt.

3. In § 2 wird die Angabe „3 Euro“ durch die Angabe „4 Euro“ ersetzt.

Artikel 2 Änderung der Börsenordnung für die Testbörse

In § 2 der Börsenordnung für die Testbörse wird die Angabe „50 Euro“ durch die Angabe „60 Euro“ ersetzt.

Artikel 3 Inkrafttreten

Diese Satzung tritt am 1. März 2021 in Kraft.

Teststadt, den 10. Februar 2021

Geschäftsführung der Testbörse
"""


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path, FIRST)


@pytest.fixture(scope="module")
def two_books(tmp_path_factory):
    desk = Redatings(tmp_path_factory.mktemp("act"))
    fees = (
        "Abschnitt 1 Zugang\n§ 1 Zulassung\n(1) Sie kostet 100 Euro.\n(2) Der Zuschlag beträgt 20 Euro.\n"
        "Abschnitt 2 Handel\n§ 2 Aufträge\nJeder kostet 3 Euro.\n§ 3 Frist\nSie beträgt 10 Tage."
    )
    rules = "§ 1 Zweck\nDie Börse dient dem Handel.\n§ 2 Größe\nEin Auftrag umfasst 50 Euro."
    desk.add(full_text(fees, language="de"), "--book", "t/fees")
    desk.add(full_text(rules, language="de", title="Börsenordnung für die Testbörse"), "--book", "t/rules")
    desk.ok("add", desk.file("0.txt", ACT), "--no-site")
    return desk


def redate(desk, *words, name=NAME):
    return desk.ok("redate", name, *words, "--reason", "Asked <them>", "--by", "desk-a")


def test_one_line_tells_who_decided_what_and_from_when_it_is_known(desk):
    before = snapshot(desk.root)
    redate(desk, "2021-04-01", "--dry-run")
    assert snapshot(desk.root) == before
    redate(desk, "01.04.2021", "--until", "2021-06-30", "--on", "2021-02-20")
    (line,) = tomllib.loads(desk.book_file().read_text("utf-8"))["redatings"]
    days = [str(line[key]) for key in ("effective", "until", "on", "recorded")]
    assert (line["by"], days) == ("desk-a", ["2021-04-01", "2021-06-30", "2021-02-20", str(date.today())])
    assert "nothing new" in redate(desk, "01.04.2021", "--until", "2021-06-30", "--on", "2021-02-20").out


def test_package_gives_the_new_day_and_on_request_the_old_one(desk):
    rulebook.Workspace(desk.root).redate(NAME, date(2021, 4, 1), on="2021-02-20", reason="Asked")
    code = (
        "from datetime import date; from generated.testboerse import fees\n"
        "for known in (date(2021, 2, 19), date(2021, 2, 20)):\n"
        "    print(fees.on(date(2021, 3, 1), known_on=known).section_2.para_1.eur)"
    )
    done = subprocess.run([sys.executable, "-B", "-c", code], cwd=desk.root, capture_output=True, text=True)
    assert (done.stderr, done.stdout.split()) == ("", ["600", "500"])


def test_reports_and_the_site_tell_of_it_from_the_day_on_which_it_was_known(desk):
    redate(desk, "2021-04-01", "--on", "2021-02-20")
    told = "Redated by desk-a: from 2021-04-01, known from 2021-02-20. Reason: Asked <them>"
    for words in (("log", FEES), ("diff", FEES), ("upcoming", "--on", "2021-02-01")):
        assert told in desk.ok(*words).out
        earlier = desk.ok(*words, "--known-on", "2021-02-19").out
        assert ("2021-03-01" in earlier, "desk-a" in earlier) == (True, False)
    assert told in desk.ok("audit", NAME).out
    event = desk.ok("log", FEES, "--json").json["events"][-1]
    assert (event["known"], event["redatings"][0]["by"]) == ("2021-02-20", "desk-a")
    desk.ok("build")
    (path,) = (desk.root / "site/build").rglob("amendment-2021-03-01-no-1.html")
    page = path.read_text("utf-8")
    assert ("Redated by desk-a" in page, "Asked &lt;them&gt;" in page) == (True, True)


def test_amendment_that_waited_for_its_day_is_still_upcoming_as_known_before(tmp_path):
    desk = Redatings(tmp_path, circular("The changes take effect subject to approval."))
    desk.redate("04-15", on="03-11")
    days = [
        [event["effective"] for event in desk.ok(*words, "--known-on", known).json["upcoming"]]
        for words in [("upcoming", "--on", "2024-03-01", "--json")]
        for known in ("2024-03-10", "2024-03-11")
    ]
    assert days == [[None], ["2024-04-15"]]


def test_redating_is_no_sign_that_a_book_is_current_or_that_an_amendment_is_missing(desk):
    desk.add(SECOND)
    desk.add(amendment(750, 800, "1 June 2023", "10 May 2023", "Third"))
    redate(desk, "2022-07-01", name="2022-06-01.en.txt")
    findings = desk.run("check", "--max-age", "30", "--json").json["findings"]
    assert [finding["code"] for finding in findings] == ["out-of-date"]


@pytest.mark.parametrize(
    ("typed", "spelled"),
    [
        ("§ 1 Abs. 2", "t/fees § 1 (2)"),
        ("Section 1(2)", "t/fees § 1 (2)"),
        ("1", "t/fees § 1"),
        ("§ 1 Absatz 1 bis 2", "t/fees § 1 (1), t/fees § 1 (2)"),
        ("Abschnitt 1", "t/fees § 1"),
        ("Artikel 1 Nr. 3", "t/fees § 2"),
        ("t/rules §2", "t/rules § 2"),
        ("t/rules", "t/rules"),
    ],
)
def test_provision_is_taken_as_people_cite_it(two_books, typed, spelled):
    assert f"redated: {spelled} from" in two_books.redate("2021-05-01", "--provision", typed, "--dry-run")


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("§ 3", "It changes t/fees § 1 (1), § 1 (2), § 2; t/rules § 2"),
        ("§ 2", '"t/fees § 2" or "t/rules § 2"'),
        ("§ 1 Abs. 1 Satz 1", "name a whole provision"),
        ("t/other § 1", "It amends t/fees and t/rules"),
        ("", "cites no provision"),
    ],
)
def test_provision_that_is_not_one_of_its_changes_is_refused(two_books, typed, cause):
    assert cause in two_books.refusal("2021-05-01", "--provision", typed)


def test_one_line_moves_an_act_in_all_its_books(two_books):
    def values(day):
        return [two_books.values(day, book=book) for book in ("t/fees", "t/rules")]

    two_books.redate("2021-04-01")
    two_books.redate("2021-05-01", "--provision", "t/rules § 2")
    assert values("2021-03-31") == [["100", "20", "3", "10"], ["50"]]
    assert values("2021-04-01") == [["110", "25", "4", "10"], ["50"]]
    assert values("2021-05-01")[1] == ["60"]


def test_sheet_moves_and_keeps_the_day_that_it_was_added_with_as_the_earlier_belief(desk):
    for day, size in (("2021-01-04", 10), ("2021-03-01", 20)):
        sheet = desk.file(f"{day}.csv", f"Product ID,Block size\nFUTA,{size}\nOPTB,5\n")
        desk.ok("add", sheet, "--book", "t/sizes", "--effective", day, "--no-site")
    redate(desk, "2021-04-01", name=sheet)
    asked = [("2021-03-31",), ("2021-04-01",), ("2021-03-31", "--known-on", "2021-03-31")]
    assert [desk.values(*words, book="t/sizes")[0] for words in asked] == ["10", "20", "20"]


def test_text_with_no_date_that_stops_every_command_is_mended_by_a_redating(desk):
    undated = FULL_TEXT.replace("As of 2 January 2020", "").replace("EUR 500", "EUR 700")
    desk.book_file("dropped.txt").write_text(undated, "utf-8")
    assert desk.run("check").code == 2
    redate(desk, "2022-01-03", name="dropped.txt")
    assert [desk.values(day)[0] for day in ("2022-01-02", "2022-01-03")] == ["600", "700"]


def test_letter_and_notice_are_refused_with_the_way_out(tmp_path):
    postponing = letter("The changes announced in Circular 021/24 are postponed to 15 April 2024.")
    notice = letter("Early close\nTrading ends at 14:00 on 30 December 2024.", "090/24")
    desk = Redatings(tmp_path, circular(START), postponing, notice)
    assert "redate corpus/testboerse/trading-conditions/" in desk.refusal("05-01", document=1)
    assert "is a notice" in desk.refusal("05-01", document="090/24")
    assert "before it starts" in desk.refusal("05-01", until="04-30")


def test_cover_in_a_file_of_its_own_moves_all_its_attachments(tmp_path):
    desk = fee_desk(tmp_path)
    desk.add(
        full_text("§ 1 Lots\nA lot is 5 contracts.", title="Trading Rules for the Testbörse"),
        "--book",
        "testboerse/lots",
    )
    cover = (
        "Testbörse Circular 007/21\n\nDate: 2 February 2021\n\nAmendments\n\nThe Fee Regulations and the "
        "Trading Rules are amended with effect from 1 March 2021. The go-live is 1 April 2021.\n"
    )
    attachment = (
        "Attachment {} to Testbörse Circular 007/21\n\n{} for the Testbörse\n\n"
        "Insertions are underlined, deletions are crossed out.\n\n{}\n\n[...]\n"
    ).format
    fee = "§ 2 Fees\n\n(1) The admission fee is EUR <del>500</del><ins>600</ins>."
    name = desk.add(cover, "--json").json["documents"][0]["id"]
    desk.add(attachment(1, "Fee Regulations", fee))
    desk.add(attachment(2, "Trading Rules", "§ 1 Lots\n\nA lot is <del>5</del><ins>6</ins> contracts."))
    words = ("redate", name, "2021-04-01", "--reason", "Asked")
    assert "with --provision, redate corpus/" in desk.refused(*words, "--provision", "§ 2")
    desk.ok(*words)
    for day, values in ("2021-03-31", ("500", "5")), ("2021-04-01", ("600", "6")):
        assert (desk.values(day)[0], desk.values(day, book="testboerse/lots")[0]) == values
    assert desk.ok("check", "--json").json["findings"] == []


def test_end_on_the_day_of_an_unclear_sentence_in_the_text_settles_it(tmp_path):
    ending = "<del>2</del><ins>3</ins>. <ins>The programme ends on 31 May 2021.</ins>"
    desk = fee_desk(tmp_path, ordinance(f"§ 2 Fees\n(1) [...]\n(2) The fee for each order is EUR {ending}"))
    assert (
        "Settled: date-unused"
        in desk.ok(
            "redate", NAME, "2021-03-01", "--until", "2021-05-31", "--provision", "§ 2", "--reason", "Asked"
        ).out
    )
    assert [desk.values(day)[1] for day in ("2021-05-31", "2021-06-01")] == ["3", "2"]


def locked_names(desk):
    return tomllib.loads(desk.book_file("book.lock").read_text("utf-8"))["names"]


def test_names_and_accepted_findings_outlive_it(desk):
    desk.add(
        ordinance("§ 2 Fees\n(1) [...]\n(2) The fee is EUR <del>3</del><ins>4</ins>.\n[...]", "2022-02-01")
    )
    (finding,) = desk.findings("base-mismatch")
    names = locked_names(desk)
    redate(desk, "2022-03-01", name="2022-02-01.en.txt")
    assert [each["id"] for each in desk.findings("base-mismatch")] == [finding["id"]]
    desk.ok("resolve", finding["id"], "--reason", "Checked")
    redate(desk, "2022-04-01", name="2022-02-01.en.txt")
    assert (desk.findings("base-mismatch"), locked_names(desk)) == ([], names)


def test_acceptance_under_the_id_of_a_postponed_day_still_applies(tmp_path):
    postponing = letter("The changes announced in Circular 021/24 are postponed to 15 April 2024.")
    desk = Redatings(tmp_path, circular(START, fee=(4, 6)))
    (finding,) = desk.findings("base-mismatch")
    desk.add(postponing)
    assert [each["id"] for each in desk.findings("base-mismatch")] == [finding["id"]]
    # The id that the release before gave it after the letter.
    decision = '{by = "desk-a", on = 2024-03-12, finding = "f8ada1e0", code = "base-mismatch"},'
    path = desk.book_file(book="testboerse/trading-conditions")
    path.write_text(path.read_text("utf-8").replace("resolutions = [", f"resolutions = [{decision}"), "utf-8")
    desk.redate("05-01")
    assert (desk.alarms, desk.on("05-01")) == ([], "6")


def edit(desk, old, new):
    text = desk.book_file().read_text("utf-8")
    desk.book_file().write_text(text.replace(old, new), "utf-8")
    return next(number for number, line in enumerate(text.splitlines(), 1) if old in line)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("until = 2021-06-30", "until = 2021-03-30", "`until` lies before"),
        ("effective = 2021-04-01", 'effective = "April"', "effective"),
        ('document = "', 'document = "x', "no document's id"),
        ("until = 2021-06-30", "only_ends = true", "needs `until`"),
    ],
)
def test_wrong_line_is_reported_with_its_file_and_number(desk, old, new, cause):
    redate(desk, "2021-04-01", "--until", "2021-06-30")
    number = edit(desk, old, new)
    message = desk.refused("check")
    assert (f"corpus/{FEES}/book.toml:{number}:" in message, cause in message) == (True, True)


def test_redating_whose_document_is_gone_is_a_stale_decision(desk):
    redate(desk, "2021-04-01")
    desk.book_file(NAME).unlink()
    (finding,) = desk.findings("stale-decision")
    assert "not in the corpus" in finding["message"]


def test_redating_whose_provision_is_gone_weakens_the_days_that_it_was_to_change(desk):
    redate(desk, "2021-04-01", "--provision", "§ 2 Fees")
    edit(desk, '"§ 2"', '"§ 3"')
    (finding,) = desk.findings("stale-decision")
    assert "It changes § 2 (1)" in finding["message"]
    entries = (desk.ok("params", FEES, "--on", day, "--json").json for day in ("2021-03-31", "2021-04-01"))
    assert [each["parameters"][0]["status"] for each in entries] == ["inferred", "stated"]
