import shutil
import tomllib

import pytest

from commands import FEES, FIRST, FULL_TEXT, SECOND, Desk, amendment, fee_desk, snapshot
from rulebook.workspace.system.layout import strip_id

UNDATED = FIRST.split("Article 2")[0]
SHEET = "ISIN;Tick size\nDE0005810055;1.250\nDE000A2AA253;2.500\n"


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path)


def documents(desk):
    files = snapshot(desk.root / "corpus")
    names = (name for name, data in files.items() if data and not name.endswith((".toml", ".lock")))
    return sorted(map(strip_id, names))


def filings(desk, book=FEES):
    return list(tomllib.loads(desk.book_file(book=book).read_text("utf-8")).get("filings", {}).values())


def test_a_document_is_filed_byte_for_byte_by_its_date_id_language_and_format(desk):
    data = FIRST.replace("\n", "\r\n").encode("cp1252")
    (filed,) = desk.ok("add", desk.file("whatever.pdf", data), "--no-site", "--json").json["documents"]
    assert desk.book_file(f"2021-03-01-{filed['id']}.en.txt").read_bytes() == data


def test_add_prints_the_old_and_the_new_figure(desk):
    report = desk.add(FIRST).out
    assert all(word in report for word in (f"corpus/{FEES}/2021-03-01-", "§ 2 (1)", "500", "600"))


def test_adding_twice_changes_nothing_whatever_the_line_ends(desk):
    desk.add(FIRST)
    before = snapshot(desk.root)
    assert "already" in desk.add(FIRST.replace("\n", "\r\n")).out
    assert snapshot(desk.root) == before


def test_two_documents_of_one_day_both_stay(desk):
    desk.add(FIRST)
    desk.add(FIRST.replace("Teststadt", "Test City"))
    assert len([name for name in documents(desk) if "2021-03-01" in name]) == 2


def test_a_folder_is_added_with_all_below_it_but_its_litter(desk):
    for name, text in {"a/1": FIRST, "a/b/2": SECOND, "a/README.md": "Notes", "a/.DS_Store": b"\0"}.items():
        desk.file(name, text)
    desk.ok("add", desk.inbox / "a", "--no-site")
    assert desk.values("2023-01-01")[0] == "750"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (bytes(range(256)) * 4, "binary"),
        ("Dear all,\n\nlunch is at noon.\n", ""),
        (UNDATED, "--effective"),
    ],
)
def test_one_refused_file_leaves_the_workspace_as_it_was(desk, content, cause):
    message = desk.refused("add", desk.file("good.txt", SECOND), desk.file("bad.txt", content))
    assert "bad.txt: " in message
    assert cause in message
    assert "good.txt" not in message


def test_a_missing_file_and_an_empty_folder_are_refused(desk):
    (desk.inbox / "hollow").mkdir()
    assert "nowhere.txt" in desk.refused("add", desk.inbox / "nowhere.txt")
    assert "no documents" in desk.refused("add", desk.inbox / "hollow")


@pytest.mark.parametrize(
    "book", ["../../outside", "/tmp/x", "a/..", "a/b/c", "fees", "A/B", "a\\b/c", "con/x", ""]
)
def test_a_books_id_cannot_lead_anywhere_else(desk, book):
    assert "VENUE/BOOK" in desk.refused("add", desk.file("a.txt", FIRST), "--book", book)


def test_flags_are_kept_and_adding_again_updates_them(desk):
    desk.add(UNDATED, "--effective", "01.04.2021")
    assert [desk.values(day)[0] for day in ("2021-03-31", "2021-04-01")] == ["500", "600"]
    desk.add(UNDATED)
    assert desk.values("2021-04-01")[0] == "600"
    desk.add(UNDATED, "--effective", "2021-05-01")
    assert [desk.values(day)[0] for day in ("2021-04-30", "2021-05-01")] == ["500", "600"]
    assert len(documents(desk)) == 2


def test_adding_again_to_another_book_moves_the_document(desk):
    desk.add(FULL_TEXT, "--book", "other/fees")
    assert documents(desk) == ["other/fees/2020-01-02.en.txt"]
    assert [book["id"] for book in desk.ok("list", "--json").json["books"]] == ["other/fees"]
    assert not (desk.root / "corpus/testboerse").exists()


def test_a_book_that_the_user_has_edited_outlives_its_last_document(desk):
    desk.book_file().write_bytes(b"# Mine\n" + desk.book_file().read_bytes())
    desk.add(FULL_TEXT, "--book", "other/fees")
    assert filings(desk) == []


def test_a_dry_run_reports_and_writes_nothing(desk):
    before = snapshot(desk.root, cache=True)
    assert "600" in desk.add(FIRST, "--dry-run").out
    assert snapshot(desk.root, cache=True) == before


def test_a_superseded_announcement_is_still_what_was_believed(desk):
    desk.add(FIRST)
    desk.add(amendment(500, 650, "1 May 2021", "20 February 2021"), "--supersedes", "2021-03-01.en.txt")
    assert [desk.values(day)[0] for day in ("2021-04-01", "2021-05-01")] == ["500", "650"]
    assert desk.values("2021-04-01", "--known-on", "2021-02-15")[0] == "600"


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--supersedes", "ffffffffffff"], "no document"),
        (["--effective", "2021-02-30"], "not a date"),
        (["--effective", "2021-03-01", "--until", "2021-02-01"], "before"),
        (["--until", "2021-02-01"], "before"),
        (["--appendix", "1"], "spreadsheets"),
        (["--decimal-separator", "x"], "separator"),
    ],
)
def test_a_flag_that_does_not_fit_is_refused(desk, flags, cause):
    assert cause in desk.refused("add", desk.file("a.txt", FIRST), *flags)


@pytest.mark.parametrize(("separator", "value"), [(",", "1250"), (".", "1.25")])
def test_the_decimal_separator_settles_a_sheet(desk, separator, value):
    period = ["--effective", "2021-01-01", "--until", "2021-12-31"]
    desk.add(SHEET, "--book", "testboerse/ticks", *period, "--decimal-separator", separator)
    assert value in [
        found and found.rstrip("0") if "." in str(found) else found
        for found in desk.values("2021-12-31", book="testboerse/ticks")
    ]
    assert desk.book_file("2021-01-01.en.csv", "testboerse/ticks").is_file()


def test_a_file_dropped_into_the_corpus_is_picked_up(desk):
    desk.book_file("dropped.txt").write_text(FIRST, "utf-8")
    (desk.root / "corpus/loose.txt").write_text(SECOND, "utf-8")
    desk.ok("build", "--no-site")
    assert [desk.values(day)[0] for day in ("2021-03-01", "2022-06-01")] == ["600", "750"]


@pytest.mark.parametrize("command", [["build"], ["params", FEES], ["check"]])
def test_a_stray_unreadable_file_is_not_passed_over(desk, command):
    desk.book_file("scan.png").write_bytes(b"\x89PNG\r\n")
    assert f"corpus/{FEES}/scan.png: it is a picture" in desk.refused(*command)


def test_an_act_that_amends_two_books_is_stored_once(desk):
    desk.add(FULL_TEXT.replace("Fee Regulations", "Clearing Conditions"), "--book", "testboerse/clearing")
    second = amendment(500, 900, book="Clearing Conditions").split("Article 1")[1].split("Article 2")[0]
    desk.add(FIRST.replace("Article 2", f"Article 2{second}Article 3"))
    assert [desk.values("2021-03-01", book=book)[0] for book in (FEES, "testboerse/clearing")] == [
        "600",
        "900",
    ]
    assert len(documents(desk)) == 3


def test_the_five_announcements_give_four_books_under_any_names(tmp_path, shared):
    desk = Desk(tmp_path)
    desk.ok("init")
    for number, path in enumerate(sorted((shared / "announcements").glob("*.txt"), reverse=True)):
        desk.file(f"file{number}", path.read_bytes())
    desk.ok("add", desk.inbox, "--no-site")
    assert documents(desk) == [
        "eurex/exchange-rules/2016-05-01.en.txt",
        "fwb/conditions-for-transactions/2014-04-14.en.txt",
        "fwb/exchange-rules/2016-03-18.en.txt",
        "tradegate/spot-trading/2016-03-21.en.txt",
        "tradegate/spot-trading/2016-07-18.de.txt",
    ]
    shutil.rmtree(desk.root / ".rulebook")
    desk.ok("build", "--check")


def test_a_cover_letter_without_its_attachment_is_named(desk):
    letter = "Testbörse Circular 007/2021\n\nDate: 10 February 2021\n\nIt takes effect on 1 March 2021.\n"
    assert "cover letter" in desk.add(letter).out
    assert "cover letter" in desk.ok("build", "--no-site").out


def test_an_act_that_waited_for_its_book_is_reported_when_the_book_comes(tmp_path, shared):
    desk = Desk(tmp_path)
    desk.ok("init")
    assert "not here yet" in desk.ok("add", shared / "statutes/bgbl-2024-107.pdf", "--no-site").out
    assert "15.53" in desk.ok("add", shared / "statutes/luftvstg-before.xml", "--no-site").out


def test_two_ids_that_would_be_one_module_are_refused(desk):
    desk.add(FULL_TEXT, "--book", "testboerse/my-fees")
    other = desk.file("other.txt", FULL_TEXT.replace("Fee Regulations", "Clearing Conditions"))
    assert "my_fees" in desk.refused("add", other, "--book", "testboerse/my_fees")


def test_add_says_when_it_starts_a_book_and_book_puts_that_right(desk):
    text = amendment(500, 600, book="Price List")
    assert "testboerse/price-list is a new book" in desk.add(text).out
    assert "new book" not in desk.add(text, "--book", FEES).out
    assert desk.values("2021-03-01")[0] == "600"
    desk.add(amendment(600, 750, "1 June 2022", "10 May 2022", "Second", book="Price List"))
    assert desk.values("2022-06-01")[0] == "750"


def test_a_sheets_title_row_gives_its_period(desk):
    sheet = "Spreads\nGültig vom 01.07.2021 bis 31.12.2021\nProdukt;Spread\nFDAX;1,5\nFESX;2,5\n"
    desk.add(sheet, "--book", "testboerse/spreads")
    assert desk.values("2021-12-31", book="testboerse/spreads") == ["1.5", "2.5"]
    after = desk.run("params", "testboerse/spreads", "--on", "2022-01-01", "--json").json["parameters"]
    assert [entry["status"] for entry in after] == ["absent"]
