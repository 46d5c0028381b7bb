import re
import shutil
from pathlib import Path

import pytest

from branching import Repository
from commands import FEES, FIRST, FULL_TEXT, SECOND, Desk, fee_desk, snapshot

FILED = "2021-03-01.en.txt"
NOTICES = "testboerse/notices"


def letter(number, day, title, text):
    return "\n\n".join([f"Testbörse Circular {number}", f"Date: {day}", title, "Dear Sir or Madam,", text])


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path, FIRST)


def standing(desk, day, book=FEES):
    """Of the admission fee and the order fee."""
    listed = desk.ok("params", book, "--on", day, "--json").json["parameters"]
    return [f"{entry['value']} {entry['status']}" for entry in listed[:2]]


def accept(desk):
    desk.ok("resolve", desk.findings("document-gone")[0]["id"], "--reason", "It was never adopted")


def test_a_lost_amendment_is_an_error_and_weakens_what_it_changed_from_its_day_on(desk):
    file = desk.book_file(FILED)
    file.unlink()
    assert standing(desk, "2021-02-28") == ["500 stated", "2 stated"]
    assert standing(desk, "2021-03-01") == ["500 inferred", "2 stated"]
    assert desk.run("build", "--check").code == 1
    for _ in range(2):
        answer = desk.run("build", "--no-site", "--strict")
        assert (answer.code, file.name in answer.out) == (1, True)
    desk.ok("build", "--check")
    desk.ok("build")


def test_a_fresh_clone_misses_a_document_that_a_merge_dropped(desk, tmp_path):
    repository = Repository(desk.root)
    repository.branch("a", desk.book_file(FILED).unlink)
    repository.branch("b", lambda: desk.add(SECOND))
    assert repository.join("b", "a") == []
    clone = Desk(tmp_path, "clone")
    repository.git("clone", ".", clone.root)
    (gone,) = clone.ok("build", "--no-site", "--json").json["gone"]
    assert "2021-03-01" in gone["message"]
    assert standing(clone, "2021-06-01")[0] == "500 inferred"


def test_restoring_the_file_restores_everything(desk):
    before, file = snapshot(desk.root), desk.book_file(FILED)
    file.unlink()
    desk.ok("build", "--no-site")
    file.write_text(FIRST, "utf-8")
    desk.ok("build", "--no-site")
    assert snapshot(desk.root) == before


def test_the_advice_accepts_a_loss_and_all_is_as_without_the_document(desk, tmp_path):
    desk.book_file(FILED).unlink()
    command = re.search(r"rulebook (resolve \w+ --reason)", desk.ok("build", "--no-site").out)[1]
    desk.ok(*command.split(), "It was never adopted")
    never = fee_desk(tmp_path, name="never")
    assert snapshot(desk.root / "generated") == snapshot(never.root / "generated")
    assert desk.ok("check") == never.ok("check")


def test_a_document_that_came_back_after_its_loss_was_accepted_is_missed_again(desk):
    desk.book_file(FILED).unlink()
    accept(desk)
    desk.add(FIRST)
    assert standing(desk, "2021-03-01")[0] == "600 stated"
    desk.book_file(FILED).unlink()
    assert standing(desk, "2021-03-01")[0] == "500 inferred"


def test_an_edited_file_is_the_loss_of_what_it_held(desk):
    desk.book_file(FILED).write_text(FIRST.replace("600", "700"), "utf-8")
    assert "holds something else" in desk.findings("document-gone")[0]["message"]
    assert standing(desk, "2021-03-01") == ["700 inferred", "2 stated"]


def test_a_lost_edition_weakens_the_book_until_the_next_one(tmp_path):
    editions = (FULL_TEXT.replace("2020", year).replace("500", year) for year in ("2021", "2022"))
    desk = fee_desk(tmp_path, *editions)
    desk.book_file("2021-01-02.en.txt").unlink()
    assert standing(desk, "2021-06-01") == ["500 inferred", "2 inferred"]
    assert standing(desk, "2022-06-01") == ["2022 stated", "2 stated"]


def test_a_book_that_has_lost_every_document_still_reports_them(desk):
    for name in ("2020-01-02.en.txt", FILED):
        desk.book_file(name).unlink()
        desk.ok("build")
    assert len(desk.findings("document-gone")) == 2
    assert "are gone" in desk.refused("params", FEES)
    accept(desk)
    accept(desk)
    assert desk.ok("build", "--json").json["errors"] == 0


def test_a_lost_notice_is_a_warning_and_its_folder_stays_no_book(desk):
    desk.add(letter("041/25", "3 November 2025", "Early close", "Trading ends early on 30 December 2025."))
    assert [book["id"] for book in desk.ok("list", "--json").json["books"]] == [FEES]
    desk.book_file("2025-11-03.en.txt", NOTICES).unlink()
    assert [(f["book"], f["severity"]) for f in desk.findings("document-gone")] == [(NOTICES, "warning")]
    accept(desk)
    assert desk.ok("check", "--json").json["findings"] == []


def test_a_lost_cover_leaves_in_doubt_what_it_announced(desk):
    text = "§ 2 (2) of the Fee Regulations will be amended with effect from 1 July 2024, as attached."
    (filed,) = desk.add(
        letter("020/24", "3 June 2024", "Amendment of the Fee Regulations", text), "--json"
    ).json["documents"]
    before = standing(desk, "2024-07-01")
    (desk.root / filed["path"]).unlink()
    assert len(desk.findings("document-gone")) == 1
    assert standing(desk, "2024-07-01") == before
    assert before[1] == "2 inferred"


def test_a_lost_letter_leaves_in_doubt_what_it_postponed(desk):
    text = "The amendment of the Fee Regulations is postponed. It will now take effect on 1 May 2021."
    postponement = letter("007/21", "20 February 2021", "Postponement", text)
    (filed,) = desk.add(postponement, "--supersedes", FILED, "--json").json["documents"]
    assert standing(desk, "2021-04-01")[0] == "500 stated"
    (desk.root / filed["path"]).unlink()
    assert standing(desk, "2021-04-01") == ["600 inferred", "2 stated"]


def test_a_withdrawn_document_raises_nothing_while_it_is_there_and_weakens_nothing_when_gone(desk):
    desk.ok("withdraw", FILED, "--on", "2021-02-20", "--reason", "Postponed")
    assert desk.findings("document-gone") == []
    desk.book_file(FILED).unlink()
    assert [finding["severity"] for finding in desk.findings("document-gone")] == ["warning"]
    assert standing(desk, "2021-03-01")[0] == "500 stated"


def test_a_file_may_be_renamed_moved_or_given_other_line_ends(desk):
    desk.book_file(FILED).unlink()
    (desk.root / "corpus/ordinance.md").write_bytes(FIRST.replace("\n", "\r\n").encode())
    assert desk.ok("build", "--no-site", "--json").json["gone"] == []
    assert standing(desk, "2021-03-01")[0] == "600 stated"


def test_a_document_that_went_to_another_book_is_missed_only_there(desk):
    other = FULL_TEXT.replace("2020", "2023")
    desk.add(other)
    desk.add(other, "--book", "other/fees")
    assert desk.findings("document-gone") == []
    desk.book_file("2023-01-02.en.txt", "other/fees").unlink()
    assert [finding["book"] for finding in desk.findings("document-gone")] == ["other/fees"]


def test_one_decision_accepts_the_loss_of_an_act_that_amended_two_books(tmp_path):
    desk = fee_desk(tmp_path, FULL_TEXT.replace("Fee Regulations", "Clearing Conditions"))
    article = FIRST[FIRST.index("Article 1") : FIRST.index("Article 2")]
    second = article.replace("Article 1", "Article 2").replace("Fee Regulations", "Clearing Conditions")
    (filed,) = desk.add(FIRST.replace("Article 2", f"{second}Article 3"), "--json").json["documents"]
    (desk.root / filed["path"]).unlink()
    assert [standing(desk, "2021-03-01", book)[0] for book in filed["books"]] == ["500 inferred"] * 2
    accept(desk)
    assert [standing(desk, "2021-03-01", book)[0] for book in filed["books"]] == ["500 stated"] * 2


def test_the_anchors_of_a_lock_of_format_1_tell_that_a_document_is_gone(tmp_path):
    desk = Desk(tmp_path)
    shutil.copytree(Path(__file__).with_name("format-1"), desk.root)
    desk.book_file("2020-01-02.en.txt").unlink()
    for _ in range(2):
        (gone,) = desk.ok("build", "--no-site", "--json").json["gone"]
        assert "91eaefa3b926" in gone["message"]
        assert "600 inferred" in standing(desk, "2021-03-01")
        shutil.rmtree(desk.root / ".rulebook")
    desk.ok("build", "--check")


@pytest.fixture
def older(desk):
    """With the lock and the package as the first release wrote them."""
    lock, values = desk.book_file("book.lock"), desk.root / "generated/testboerse/fees/values.py"
    lock.write_text("format = 1\n\n[names]" + lock.read_text("utf-8").partition("[names]")[2], "utf-8")
    values.write_text(re.sub(r"(?s)APPROVERS.*?}\n", "", values.read_text("utf-8"), count=1), "utf-8")
    return desk


def test_the_package_of_the_first_release_tells_of_a_loss_that_its_lock_does_not(older):
    file = older.book_file(FILED)
    file.unlink()
    assert standing(older, "2021-02-28")[0] == "500 stated"
    for _ in range(2):
        assert standing(older, "2021-03-01")[0] == "500 inferred"
        answer = older.run("build", "--no-site", "--strict")
        findings = answer.out[answer.out.index("error[") :]  # the breaks before them name it as their cause
        assert (answer.code, findings.count(file.name)) == (1, 1)
    accept(older)
    assert standing(older, "2021-03-01")[0] == "500 stated"


def test_a_document_that_the_first_release_already_built_without_weakens_nothing(older):
    with older.book_file("book.lock").open("a", encoding="utf-8") as lock:
        lock.write('"section_9.eur" = {document = "0123456789ab", provision = "§ 9", unit = "EUR"}\n')
    older.ok("build", "--no-site", "--strict")
    assert [finding["severity"] for finding in older.findings("document-gone")] == ["warning"]
    assert standing(older, "2021-03-01") == ["600 stated", "2 stated"]


def test_a_folder_that_is_deleted_with_its_lock_is_reported_once_and_stays_deleted(desk):
    paths = [f"corpus/{FEES}/{desk.book_file(name).name}" for name in ("2020-01-02.en.txt", FILED)]
    shutil.rmtree(desk.root / "corpus" / FEES)
    assert sorted(desk.run("build", "--check", "--json").json["gone_documents"].values()) == paths
    report = desk.ok("build", "--no-site").out
    assert all(path in report for path in paths)
    assert "gone" not in desk.ok("build", "--no-site").out
    assert not (desk.root / "corpus" / FEES).exists()


def test_an_older_branch_misses_nothing(desk):
    repository = Repository(desk.root)
    repository.branch("older", lambda: desk.ok("confirm", FEES))
    repository.branch("newer", lambda: desk.add(SECOND))
    for branch in ("older", "newer", "older"):
        repository.git("checkout", branch)
        assert "gone" not in desk.ok("build", "--no-site", "--strict").out
