"""What the feeds, the lists of amendments and the start page say of a change."""

import re
from datetime import date, timedelta
from xml.etree import ElementTree

import pytest

from commands import FEES, FIRST, SECOND, Desk, amendment, fee_desk, snapshot
from drafting import full_text, ordinance
from rulebook.emit.site.changes import digests
from rulebook.emit.site.pages import common
from sites import built, compiled_of, files_of, price_list

TEXT = "§ 1 Scope\nIt applies.\n§ 2 Fees\n(1) The fee is EUR 500.\n(2) A copy costs EUR 3.\n§ 3 End\nIt ends."


def fee_change(old, new, effective="2021-03-01", **details):
    body = f"[...]\n§ 2 Fees\n(1) The fee is EUR <del>{old}</del><ins>{new}</ins>.\n[...]"
    return ordinance(body, effective, **details)


def entries_of(feed):
    """The summaries by title, the newest first."""
    entries = ElementTree.fromstring(feed).findall("{*}entry")
    found = {entry.findtext("{*}title"): entry.findtext("{*}summary") for entry in entries}
    assert len(found) == len(entries)
    return found


def entries_for(*texts):
    return entries_of(files_of(compiled_of(*texts))["books/test/fees/feed.xml"])


def test_full_texts_of_one_book_get_titles_that_tell_them_apart():
    second = TEXT.replace("500", "600").replace("§ 3 End\nIt ends.", "§ 4 Notice\nIt is given in writing.")
    entries = entries_for(full_text(TEXT), full_text(second, "2021-01-04"), full_text(second, "2022-01-03"))
    assert [title.partition(", ")[2] for title in entries] == [
        "2022-01-03 (full text): no known text or figure changes",
        "2021-01-04 (full text): added § 4; removed § 3; changed § 2 (1); 500 EUR → 600 EUR",
        "2020-01-02 (full text): this is the earliest known text",
    ]
    assert re.search(r"Fees.*, § 2 \(1\): 500 EUR → 600 EUR\.", list(entries.values())[1])


def test_an_entry_keeps_the_id_that_it_had():
    feed = ElementTree.fromstring(files_of(compiled_of(full_text(TEXT), fee_change(500, 600)))["feed.xml"])
    assert feed.findtext("{*}entry/{*}id") == "urn:uuid:e6e2b4ad-d2c2-565a-bc99-3e20c7185353"


def test_a_figure_in_doubt_is_never_given_without_it():
    files = files_of(compiled_of(full_text(TEXT), fee_change(500, "6 00 0")))
    (title, summary), _ = entries_of(files["feed.xml"]).items()
    assert "→ unresolved" in title and "→ unresolved" in summary and "Open findings: 1" in summary
    assert b'<b class="badge unresolved">' in files["books/test/fees/amendments.md"]


def test_stages_and_the_end_of_a_temporary_amendment_say_what_they_are():
    temporary = "Article 1 shall take effect on 01.03.2021 and shall cease to apply at the end of 30.06.2021."
    body = """[...]\n§ 2 Fees\n(1) The fee is EUR <del>500</del><ins>700</ins>.\n[...]
    § 3 End\nIt ends<ins> soon</ins>."""
    staged = "Article 1 shall take effect on 03.01.2022. § 3 shall take effect on 01.02.2022."
    entries = entries_for(
        full_text(TEXT),
        fee_change(500, 450, commencement=temporary),
        ordinance(body, "2022-01-03", commencement=staged),
    )
    assert {title.partition(", ")[2] for title in entries} >= {
        "2021-03-01: changed § 2 (1); 500 EUR → 450 EUR",
        "2021-07-01 (end of a temporary rule): changed § 2 (1); 450 EUR → 500 EUR",
        "2022-01-03 (stage 1 of 2): changed § 2 (1); 500 EUR → 700 EUR",
        "2022-02-01 (stage 2 of 2): changed § 3",
    }


def test_a_withdrawal_says_what_it_takes_back(tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    desk.ok("build")
    desk.ok("withdraw", desk.book_file("2021-03-01.en.txt"), "--on", "2021-02-20", "--reason", "called off")
    title, summary = next(iter(entries_of((desk.root / "site/build/feed.xml").read_bytes()).items()))
    assert "withdrawn or superseded on 2021-02-20" in title and "600 EUR → 500 EUR" in summary


def test_no_list_is_cut_silently():
    def text(fee):
        return "\n".join(f"§ {n} Service {n}\nThe fee is EUR {fee + n}." for n in range(1, 26))

    files = files_of(compiled_of(full_text(text(100)), full_text(text(200), "2021-01-04")))
    (title, summary), _ = entries_of(files["feed.xml"]).items()
    assert title.endswith("changed § 1, § 2, § 3, § 4 and 21 more; 25 figures or rows")
    assert summary.count("→") == 20 and "Further figures or rows that change: 5." in summary
    page = files["changes.md"].decode()
    assert page.count("→") == 4 and "that change: 21." in page and "and 17 more" in page


def test_a_table_s_changes_come_with_their_rows_and_footnotes():
    summary = next(iter(entries_of(files_of(price_list())["feed.xml"]).values()))
    assert "Note: The live fee includes <late> data." in summary
    assert "→ not applicable" in summary and "“cash” → “physical”" in summary and "Archive" in summary


def test_the_list_of_amendments_says_what_changed_in_the_reader_s_language(reader):
    reader.open("books/test/fees/amendments.html?lang=de")
    entry = reader.text("li[data-effective='2021-03-01']")
    assert "Eingefügt: § 2 (2)" in entry and "Umnummeriert: § 2 (3)" in entry
    assert re.search(r"Zulassungsgebühr.*500 EUR → 600 EUR", entry)
    reader.page.click("[data-switch=en]")
    assert re.search(r"Added: § 2 \(2\).*admission fee.*500 EUR → 600 EUR", reader.text(".changes"), re.I)
    assert "Full text of 2020-01-02" in reader.text(".changes")


def test_each_version_is_compared_once_and_an_add_compares_only_its_own(tmp_path, monkeypatch):
    compared, diff = [], digests.diff_versions
    monkeypatch.setattr(
        digests, "diff_versions", lambda *sides: compared.append(str(sides[2].start)) or diff(*sides)
    )
    desk = fee_desk(tmp_path, FIRST, SECOND)
    desk.ok("build")
    assert compared == ["2021-03-01", "2022-06-01"]
    desk.add(amendment(750, 800, "1 June 2023", "10 May 2023", "Third"))
    desk.ok("build")
    assert compared[2:] == ["2023-06-01"]
    incremental = snapshot(desk.root / "site/build")
    (desk.root / "site").rename(tmp_path / "aside")
    (desk.root / ".rulebook").rename(tmp_path / "cache")
    desk.ok("build")
    assert snapshot(desk.root / "site/build") == incremental


def days_ahead(desk, day):
    answer = desk.ok("upcoming", "--on", day, "--json").json
    days = [each["effective"] for each in answer["upcoming"]] + [each["date"] for each in answer["notices"]]
    return {each or "Date not known" for each in days}


def test_a_future_amendment_shows_on_the_start_page_after_an_add(new_reader, tmp_path):
    desk = fee_desk(tmp_path)
    desk.ok("build")
    reader = new_reader(desk.site_url, today="2021-02-15").open("index.html")
    assert "No document announces any" in reader.text("#upcoming")
    desk.ok("add", desk.file("first.txt", FIRST))
    shown = reader.open("index.html").text("#upcoming")
    assert "500 EUR → 600 EUR" in shown and "No document announces" not in shown


def test_the_start_page_agrees_with_upcoming(new_reader, tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    own_day = (
        "\n§ 4 Data\nFrom 1 September 2021, the following fees apply:\nProduct\tFee\nFUTA\tEUR 9\nOPTB\tEUR 4"
    )
    desk.add(full_text(TEXT + own_day), "--book", FEES)
    desk.add(fee_change(500, 600))
    waiting = "Article 1 shall take effect on the day on which the new trading system is launched."
    desk.add(fee_change(600, 650, "2022-01-03", commencement=waiting))
    desk.ok("build")
    assert days_ahead(desk, "2021-01-01") == {"2021-03-01", "2021-09-01", "Date not known"}
    for today in ("2021-01-01", "2021-03-01", "2023-01-01"):
        reader = new_reader(desk.site_url, today=today).open("index.html")
        assert set(reader.page.locator("#upcoming .day").all_inner_texts()) == days_ahead(desk, today)
    assert "Not yet in force" not in reader.open("changes.html").text()


def test_the_start_page_of_random_histories_agrees_with_upcoming(new_reader, seeded):
    days = sorted({str(day) for own in seeded.days.values() for day in own})
    for today in days[:: len(days) // 3]:
        reader = new_reader(seeded.desk.site_url, today=today).open("index.html")
        assert set(reader.page.locator("#upcoming .day").all_inner_texts()) == days_ahead(seeded.desk, today)


@pytest.mark.parametrize(("today", "ahead"), [("2021-01-01", 12), ("2021-03-05", 7), ("2022-01-01", 0)])
def test_the_clock_chooses_among_all_changes_and_not_only_the_newest(
    new_reader, tmp_path, monkeypatch, today, ahead
):
    monkeypatch.setattr(common, "_CHANGES_AT_HOME", 3)
    changes = (fee_change(500 + n, 501 + n, date(2021, 3, 1) + timedelta(days=n)) for n in range(12))
    site = built(tmp_path, compiled_of(full_text(TEXT), *changes))
    page = new_reader(f"{site.as_uri()}/", today=today).open("index.html").page
    assert page.locator("#upcoming .day").count() == ahead
    assert page.locator("#latest .day").count() == min(8, 13 - ahead)
