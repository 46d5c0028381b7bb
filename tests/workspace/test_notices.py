"""Notices through the commands: filing, reports, decisions, and workspaces that a release has stored."""

import shutil
from xml.etree import ElementTree

import pytest

from commands import FEES, Desk, fee_desk


def circular(number, issued, title, text):
    return f"Testbörse Circular {number}\n\nDate: {issued}\n\n{title}\n\n{text}\n"


CLOSE = circular(
    "041/25",
    "3 November 2025",
    "Early close",
    "On 30 December 2025, trading in the product FUTA ends at 14:00.",
)
GERMAN = (
    "Testbörse Rundschreiben 041/25\n\nDatum: 3. November 2025\n\nVerkürzter Handel\n\n"
    "Am 30. Dezember 2025 endet der Handel in dem Produkt FUTA um 14:00 Uhr.\n"
)
LAUNCH = circular(
    "042/25", "10 November 2025", "New options", "Options (OPTC) are launched on 5 January 2026."
)
SECTIONS = (
    "Testbörse\n\nNotice on holiday trading\n\nDate: 3 November 2025\n\n1. Introduction\n\n"
    "Trading ends at 14:00 on 30 December 2025.\n\n2. Required action\n\nOrders lapse after 5 minutes.\n"
)
COVER = circular(
    "007/26", "2 February 2026", "Fees", "§ 2 of the Fee Regulations is amended as of 2 March 2026."
)
ATTACHMENT = (
    "Attachment 1 to Circular 007/26\n\nFee Regulations for the Testbörse\n\n"
    "Insertions are underlined, deletions are crossed out.\n\n[...]\n\n§ 2 Fees\n\n"
    "(1) The admission fee is EUR <del>500</del><ins>600</ins>.\n\n[...]\n"
)
OVERRIDE = ("override", FEES, "section_2.para_2.eur", "3", "--from", "2025-12-30", "--until", "2025-12-30")


@pytest.fixture
def empty(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    return desk


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path, CLOSE, LAUNCH)


def days(desk, *flags):
    coming = desk.ok("upcoming", "--on", "2025-12-01", "--json", *flags).json["notices"]
    return [f"{each['number']} {each['date']}" for each in coming]


def statuses(desk, on):
    return [each["status"] for each in desk.ok("params", FEES, "--on", on, "--json").json["parameters"]]


def test_the_published_circulars_are_notices_and_the_fee_notice_is_a_price_list(empty, shared):
    folder = shared / "exchanges"
    files = [*folder.glob("eurex-circular-*"), folder / "cbot-filing-25-546.txt"]
    assert empty.ok("add", *files, "--no-site", "--json").json["findings"] == []
    notices = empty.ok("list", "--json").json["notices"]
    assert [(n["venue"], n["number"], n["known"], n["days"], n["products"][:2]) for n in notices] == [
        ("eurex", None, "2014-04-29", ["2014-10-03"], ["ODAX", "ODX1"]),
        ("eurex", "105/25", "2025-11-19", ["2025-12-30"], ["FDAX", "ODAP"]),
        ("cbot", "25-546", "2025-12-30", ["2026-02-01", "2027-01-31"], []),
    ]
    assert "eurex notice 105/25: 2025-12-30" in empty.ok("upcoming", "--on", "2025-12-01").out
    assert empty.run("audit", folder / "cme-gme-fee-notice.pdf", "--json").json["form"] == "full-text"


def test_a_workspace_with_only_notices_answers_every_command(empty):
    assert "corpus/testboerse/notices/2025-11-03-" in empty.ok("add", empty.file("a.txt", CLOSE)).out
    assert "0 books and 1 notice" in empty.ok("build", "--check", "--strict").out
    assert "Early close" in empty.ok("list").out
    assert "Early close" in empty.ok("diff", "--all", "--since", "2025-11-01").out
    assert empty.ok("check", "--strict", "--max-age", "1", "--json").json == {"findings": []}
    assert empty.ok("audit", "41/2025", "--json").json["notice"]["products"] == ["FUTA"]
    assert days(empty, "testboerse/notices") == ["041/25 2025-12-30"]
    assert "DTSTART;VALUE=DATE:20251230" in empty.ok("export", "testboerse/notices", "--format", "ics").out
    assert "their format is ics" in empty.run("export", "testboerse/notices", "--format", "csv").err
    for command in ("show", "params", "log", "diff", "confirm"):
        assert "holds notices, and is no book" in empty.run(command, "testboerse/notices").err
    feed = ElementTree.parse(empty.root / "site/build/feed.xml").getroot()
    assert (empty.root / "site/build" / feed.find("{*}entry/{*}link").get("href")).is_file()


def test_a_notice_changes_no_figure_and_no_generated_file(tmp_path):
    desk = fee_desk(tmp_path)
    before = {path: path.read_bytes() for path in (desk.root / "generated").rglob("*.py")}
    assert desk.add(SECTIONS, "--json").json["new_books"] == []
    assert before == {path: path.read_bytes() for path in (desk.root / "generated").rglob("*.py")}


def test_a_translation_is_the_same_notice(desk):
    desk.add(GERMAN)
    assert days(desk) == ["041/25 2025-12-30", "042/25 2026-01-05"]
    assert len(desk.ok("list", "--json").json["notices"][0]["documents"]) == 2


def test_known_on_leaves_out_later_notices_and_later_withdrawals(desk):
    desk.ok("withdraw", "041/25", "--on", "2025-11-20", "--reason", "Called off by telephone")
    assert days(desk) == ["042/25 2026-01-05"]
    assert days(desk, "--known-on", "2025-11-05") == ["041/25 2025-12-30"]
    assert "20251230" not in desk.ok("export", FEES, "--format", "ics").out
    assert desk.book_file(book="testboerse/notices").read_text("utf-8").startswith("format = 1")


def test_a_deleted_file_leaves_the_reports_and_the_site(desk):
    desk.ok("build")
    desk.book_file("2025-11-03.en.txt", "testboerse/notices").unlink()
    desk.ok("build")
    assert days(desk) == ["042/25 2026-01-05"]
    assert len(list((desk.root / "site/build/notices/testboerse").glob("*.html"))) == 1


def test_supersedes_calls_off_a_notice_until_its_successor_is_withdrawn(desk):
    later = circular("043/25", "20 November 2025", "Early close", "Trading ends early on 29 December 2025.")
    desk.add(later, "--supersedes", "041/25")
    assert days(desk) == ["043/25 2025-12-29", "042/25 2026-01-05"]
    desk.ok("withdraw", "043/25", "--on", "2025-11-25", "--reason", "Sent in error")
    assert days(desk) == ["041/25 2025-12-30", "042/25 2026-01-05"]


def test_the_weekly_report_has_what_is_new_or_still_to_come(desk):
    def numbers(since):
        return [n["number"] for n in desk.ok("diff", "--all", "--since", since, "--json").json["notices"]]

    assert [numbers(day) for day in ("2025-12-30", "2025-12-31", "2026-01-06")] == [
        ["041/25", "042/25"],
        ["042/25"],
        [],
    ]


@pytest.mark.parametrize(
    ("entry", "hits"),
    [
        ("optc", ["042/25"]),
        (f"{FEES} FUTA", ["041/25"]),
        ("other/fees FUTA", []),
        ("testboerse/notices", ["041/25", "042/25"]),
    ],
)
def test_the_watch_list_finds_a_notice_by_its_products(desk, entry, hits):
    (desk.root / "rulebook.toml").write_text(f'format = 1\nwatch = ["{entry}"]\n', "utf-8")
    assert [day.split()[0] for day in days(desk, "--watched")] == hits
    report = desk.ok("diff", "--all", "--since", "2025-11-01", "--json").json["notices"]
    assert [notice["number"] for notice in report[: len(hits)] if notice["watched"]] == hits


def test_a_title_stays_text_in_every_report(empty):
    title = "Early close &lt;img src=x&gt; [a](b); \u202eend"
    empty.add(circular("1/25", "3 November 2025", title, "Trading ends early on 30 December 2025."))
    for format in ("markdown", "html"):
        report = empty.ok("diff", "--all", "--since", "2025-11-01", "--format", format).out
        assert "&lt;img" in report and "<img" not in report
    assert "\u202e" not in empty.ok("upcoming", "--on", "2025-12-01").out
    assert "(b)\\;" in empty.ok("export", "testboerse/notices", "--format", "ics").out.replace("\n ", "")


def test_an_override_cites_a_notice_and_is_doubted_when_that_is_called_off(desk):
    desk.ok(*OVERRIDE, "--notice", "041/25")
    entry = desk.ok("params", FEES, OVERRIDE[2], "--on", "2025-12-30", "--json").json["parameters"][0]
    assert entry["status"] == "corrected" and "notice 041/25" in entry["reason"]
    desk.add(circular("044/25", "1 December 2025", "Trading hours", "Circular 041/25 is withdrawn."))
    assert statuses(desk, "2025-12-30")[:2] == ["stated", "inferred"]
    (finding,) = desk.findings("override-called-off")
    desk.ok("resolve", finding["id"], "--reason", "The fee holds all the same")
    assert statuses(desk, "2025-12-30")[:2] == ["stated", "corrected"]


def test_an_override_cannot_cite_what_is_no_standing_notice(desk):
    assert "no document '99/25'" in desk.refused(*OVERRIDE, "--notice", "99/25")
    assert "is no notice" in desk.refused(*OVERRIDE, "--notice", "2020-01-02.en.txt")
    assert "--reason" in desk.refused(*OVERRIDE)
    desk.ok("withdraw", "041/25", "--reason", "Called off")
    assert "withdrawn" in desk.refused(*OVERRIDE, "--notice", "041/25")


def test_form_notice_decides_and_is_kept(empty):
    note = empty.file("note.txt", "Dear all,\n\nthe floor is shut on 30 December 2025.\n")
    assert "--form notice" in empty.refused("add", note)
    empty.ok("add", note, "--form", "notice", "--book", "testboerse/notices", "--no-site")
    shutil.rmtree(empty.root / ".rulebook")
    (notice,) = empty.ok("list", "--json").json["notices"]
    assert (notice["venue"], notice["days"]) == ("testboerse", ["2025-12-30"])


def test_another_form_turns_a_notice_into_a_book_and_back(empty):
    def counts():
        return [len(listed) for listed in empty.ok("list", "--json").json.values()]

    empty.add(SECTIONS, "--form", "notice")
    empty.add(SECTIONS, "--form", "full-text", "--book", "testboerse/hours")
    assert counts() == [1, 0]
    empty.add(SECTIONS, "--form", "notice")
    assert counts() == [0, 1]


def test_a_day_that_reads_two_ways_is_a_warning_until_it_is_given(empty):
    text = circular("9/26", "2 March 2026", "Early close", "Trading ends early on 04/05/2026.")
    assert "may be 2026-04-05" in empty.add(text).out
    empty.add(text, "--effective", "2026-04-05")
    assert (days(empty), empty.findings("ambiguous-date")) == (["9/26 2026-04-05"], [])


def test_a_letter_cannot_take_the_place_of_a_books_text(desk):
    assert "leave out --book" in desk.refused("add", desk.file("a.txt", SECTIONS), "--book", FEES)


def test_a_letter_that_is_dropped_into_a_books_folder_is_a_notice(desk):
    desk.book_file("holiday.txt").write_text(SECTIONS, "utf-8")
    assert desk.values("2026-01-01")[:2] == ["500", "2"]
    assert len(desk.ok("list", "--json").json["notices"]) == 3


def test_letters_that_a_release_has_filed_keep_building(empty):
    school = "Grundschule\n\nRundschreiben 3/25\n\nDatum: 1. Mai 2025\n\nDer Plan gilt ab dem 2. Juni 2025.\n"
    stored = {
        "hours/book.toml": "format = 1\n",
        "hours/2025-11-03.en.txt": SECTIONS,
        "circulars/2025-11-10.en.txt": LAUNCH,
        "circulars/2025-05-01.de.txt": school,
    }
    for name, text in stored.items():
        path = empty.root / "corpus/testboerse" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
    assert empty.ok("build", "--no-site", "--json").json["books"] == ["testboerse/hours"]
    assert "5" in empty.values("2026-01-01", book="testboerse/hours")
    assert days(empty) == ["042/25 2026-01-05"]


@pytest.mark.parametrize(
    "attachment", [ATTACHMENT, ATTACHMENT.replace("Attachment 1 to Circular 007/26", "As of 2 March 2026")]
)
def test_the_attachment_settles_its_cover(desk, attachment):
    desk.add(COVER)
    assert statuses(desk, "2026-03-02") == ["inferred", "inferred", "stated", "stated"]
    assert "Settled: attachment-missing" in desk.add(attachment).out
    assert (desk.values("2026-03-02")[0], set(statuses(desk, "2026-03-02"))) == ("600", {"stated"})


def test_another_circulars_attachment_of_the_same_day_does_not_settle_a_cover(desk):
    desk.add(COVER)
    desk.add(ATTACHMENT.replace("007/26", "008/26"), "--effective", "2026-03-02")
    assert desk.findings("attachment-missing")


@pytest.mark.parametrize("way", ["accept", "withdraw", "declare"])
def test_a_cover_stops_weakening_when_its_user_decides(desk, way):
    added = desk.add(COVER, "--json").json
    if way == "accept":
        desk.ok("resolve", added["findings"][0]["id"], "--reason", "Editorial")
    elif way == "withdraw":
        desk.ok("withdraw", added["documents"][0]["id"], "--reason", "Called off")
    else:
        desk.add(COVER, "--form", "notice")
    assert (set(statuses(desk, "2026-03-02")), desk.findings("attachment-missing")) == ({"stated"}, [])


def test_a_draft_is_filed_and_announces_nothing(empty):
    empty.add(f"DRAFT\n\n{CLOSE}")
    assert (days(empty), len(empty.findings("draft"))) == ([], 1)


def test_the_sections_of_a_cover_never_become_the_text_of_its_attachments_book(desk):
    desk.add(ATTACHMENT, "--effective", "2026-03-02")
    overview = "Attachment 2 to Circular 007/26\n\nOverview\n\n1. It takes 9 days.\n\n2. Or 8 days.\n"
    (filed,) = desk.add(f"{COVER}\n{overview}", "--json").json["documents"]
    assert (filed["books"], desk.values("2026-03-02")) == ([], ["600", "2", "10", "20"])
    assert desk.findings("attachment-missing") == []
