"""Approvals through the commands: when they hold, what asks for them, and where they show."""

import queue
import re
import subprocess
import sys
import threading

import pytest

from commands import FEES, FIRST, FULL_TEXT, SECOND, Desk, fee_desk, snapshot
from drafting import full_text, ordinance
from rulebook import RulebookError, Workspace
from rulebook.workspace.caching.fingerprints import content_id
from rulebook.workspace.compiling import stages

WHY = ("--reason", "checked")
NOTICE = (
    "Testbörse Circular 041/25\n\nDate: 3 November 2025\n\nEarly close\n\n"
    "On 30 December 2025, trading in the product FUTA ends at 14:00.\n"
)
COVER = (
    "Testbörse Circular 007/26\n\nDate: 2 February 2026\n\nFees\n\n"
    "§ 2 of the Fee Regulations is amended as of 2 March 2026.\n"
)
ATTACHMENT = (
    "Attachment 1 to Circular 007/26\n\nFee Regulations for the Testbörse\n\n"
    "Insertions are underlined, deletions are crossed out.\n\n[...]\n\n§ 2 Fees\n\n"
    "(2) The fee for each order is EUR <del>2</del><ins>3</ins>.\n\n[...]\n"
)
OMNIBUS = """Act on Fees and Hours

Article 1 Amendment to the Fee Regulations for the Testbörse

In § 2 (2), the figure "2" is replaced by "4".

Article 2 Amendment to the Trading Rules for the Testbörse

In § 1, the figure "17:30" is replaced by "18:00".

Article 3 Entry into force

This act enters into force on 1 March 2023.

Teststadt, 10 February 2023
"""
TRADING = full_text("§ 1 Hours\nTrading ends at 17:30.", title="Trading Rules for the Testbörse")
FEE = "section_2.para_1.eur"


def key(text):
    return content_id(text.encode())


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path, FIRST)


def require(desk, number):
    config = desk.root / "rulebook.toml"
    config.write_text(re.sub(r"(# )?approvals = .*", f"approvals = {number}", config.read_text()))


def approve(desk, text, by="compliance"):
    return desk.ok("approve", key(text), "--by", by, "--no-site")


def approvers(desk, text):
    return desk.run("audit", key(text), "--json").json["approved_by"]


def unapproved(desk):
    return sorted(finding["source"]["document"] for finding in desk.findings("unapproved"))


def source(desk, on, name=FEE):
    return desk.ok("params", FEES, name, "--on", on, "--json").json["parameters"][0]["source"]


def test_an_approval_is_one_line_and_a_second_by_the_same_person_is_none(desk):
    before = desk.book_file().read_text().splitlines()
    approve(desk, FIRST, "Desk A")
    (line,) = [line for line in desk.book_file().read_text().splitlines() if line not in before]
    assert re.search(rf'by = "Desk A", on = \S+, document = "{key(FIRST)}", reading = "\w{{16}}"', line)
    files = snapshot(desk.root)
    assert "nothing new" in approve(desk, FIRST, " deskA").out
    assert snapshot(desk.root) == files


def test_a_strict_build_fails_until_each_document_has_enough_different_approvers(desk):
    assert desk.run("build", "--strict", "--no-site").code == 0
    package = snapshot(desk.root / "generated")
    require(desk, 2)
    assert desk.run("build", "--strict", "--no-site").code == desk.run("check", "--strict").code == 1
    assert snapshot(desk.root / "generated") == package
    assert f"rulebook approve {key(FIRST)}\n" in desk.run("check").out
    assert "It needs 1 more approval." in approve(desk, FIRST, "desk-a").out
    assert "It needs 1 more approval." in approve(desk, FIRST, "DESK-A").out
    assert "It needs no more approvals." in approve(desk, FIRST).out
    assert unapproved(desk) == [key(FULL_TEXT)]
    approve(desk, FULL_TEXT)
    require(desk, 1)
    assert desk.run("build", "--strict", "--no-site").code == 0


def test_a_missing_approval_cannot_be_accepted_and_is_not_left_over(desk):
    desk.add(NOTICE)
    require(desk, 1)
    for finding in desk.findings("unapproved"):
        assert "rulebook approve" in desk.refused("resolve", finding["id"], *WHY)
        assert "rulebook approve" in desk.refused("resolve", finding["id"], "--as", "yes", *WHY)
        desk.ok("audit", finding["source"]["document"])


@pytest.mark.parametrize("value", ["-1", "true", "1.5", '"2"'])
def test_the_setting_is_a_whole_number(desk, value):
    require(desk, value)
    assert re.search(r"rulebook.toml:\d+: approvals is a whole number", desk.refused("check"))


def test_the_setting_at_the_end_of_the_file_is_not_lost_in_the_packages_table(desk):
    with (desk.root / "rulebook.toml").open("a") as config:
        config.write("approvals = 2\n")
    assert "above the line `[package]`" in desk.refused("check")


def test_each_document_is_asked_for_once_whatever_it_is_and_a_withdrawn_one_is_not(desk):
    waiting = OMNIBUS.replace("Fee Regulations", "Harbour Rules").replace("Trading Rules", "Dock Rules")
    texts = [TRADING, OMNIBUS, waiting, NOTICE, COVER, ATTACHMENT]
    for text in texts:
        desk.add(text)
    desk.ok("withdraw", key(FIRST), *WHY)
    others, books = desk.ok("check", "--json").out, desk.ok("list").out.split()
    require(desk, 1)
    assert unapproved(desk) == sorted(map(key, [FULL_TEXT, *texts]))
    assert all(key(OMNIBUS) in desk.ok("check", book).out for book in (FEES, "testboerse/trading-rules"))
    for text in (FULL_TEXT, *texts):
        approve(desk, text)
    assert desk.ok("check", "--json").out == others
    assert re.sub(r" \(approved by compliance\)", "", desk.ok("list").out).split() == books


def test_approving_an_amendment_that_fits_two_books_alike_does_not_apply_it(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    for venue in ("Nordbörse", "Südbörse"):
        desk.add(FULL_TEXT.replace("Testbörse", venue))
    text = FIRST.replace(" for the Testbörse", "").replace(" of the Testbörse", "")
    desk.add(text)
    findings = desk.findings("book-unclear")
    approve(desk, text)
    assert findings and desk.findings("book-unclear") == findings


def test_an_approval_outlasts_all_that_leaves_its_reading_alone(desk):
    desk.add(ATTACHMENT, "--effective", "2026-03-02")
    texts = (FULL_TEXT, FIRST, ATTACHMENT)
    for text in texts:
        approve(desk, text)
    for text in (
        SECOND,
        COVER,
        NOTICE,
        full_text("§ 2 Fees\n(1) The admission fee is EUR 450.", "2019-01-02"),
    ):
        desk.add(text)
    desk.add(FIRST, "--effective", "2021-03-01", "--book", FEES)
    desk.ok("override", FEES, FEE, "1", "--from", "2021-04-01", "--until", "2021-04-02", *WHY)
    for finding in desk.ok("check", "--json").json["findings"]:
        desk.run("resolve", finding["id"], *WHY)
    with desk.book_file().open("a") as file:
        file.write('\n[names]\n"fees.admission" = { provision = "§ 2 (1)" }\n')
    (path,) = [path for path in desk.root.glob("corpus/*/*/*.txt") if path.read_text() == FIRST]
    (desk.root / "corpus/moved.txt").write_bytes(FIRST.replace("\n", "\r\n").encode())
    path.unlink()
    assert [approvers(desk, text) for text in texts] == [["compliance"]] * 3


def test_an_approval_lapses_with_a_new_day_and_holds_again_with_the_old_one(desk):
    require(desk, 1)
    approve(desk, FIRST)
    assert "compliance has lapsed" in desk.add(FIRST, "--effective", "2021-04-01").out
    assert "Its reading has changed since compliance approved it" in desk.ok("check").out
    audit = desk.ok("audit", key(FIRST), "--json").json
    assert (audit["approved_by"], [each["by"] for each in audit["lapsed"]]) == ([], ["compliance"])
    assert source(desk, "2021-05-01")["approved_by"] == []
    desk.add(FIRST, "--effective", "2021-03-01")
    assert approvers(desk, FIRST) == ["compliance"]


@pytest.mark.parametrize(
    ("text", "code", "first", "second"),
    [
        (
            ordinance("§ 2 Fees\n(2) The fee for each order is EUR 2 53 0.", "2023-01-02"),
            "damaged-figure",
            "250",
            "230",
        ),
        (full_text("§ 1 Fees\nThe fee is EUR 1.000,50.", "2023-01-02"), "ambiguous-number", "1000.50", "1"),
        (
            ordinance("§ 4 Shares\nISIN\tName\n<ins>XS000MUST019</ins>\t<ins>Bau AG</ins>", "2023-01-02"),
            "invalid-isin",
            "XS000MUST018",
            "XS000MUST026",
        ),
        (
            ordinance(
                "§ 2 Fees\n(2) The fee for each order is EUR <del>2</del><ins>3</ins>.",
                "2023-01-02",
                commencement="Article 1 shall take effect on the day on which the new system starts.",
            ),
            "date-unknown",
            "2023-02-01",
            "2023-03-01",
        ),
    ],
    ids=["figure", "number", "isin", "day"],
)
def test_a_resolution_lapses_the_approval_of_its_own_document_only(desk, text, code, first, second):
    desk.add(text)
    (finding,) = desk.findings(code)
    for each in (FULL_TEXT, FIRST, text):
        approve(desk, each)
    answer = desk.ok("resolve", finding["id"], "--as", first, *WHY)
    assert "no longer approved by compliance" in answer.out
    assert [approvers(desk, each) for each in (FULL_TEXT, FIRST, text)] == [
        ["compliance"],
        ["compliance"],
        [],
    ]
    approve(desk, text, "desk-a")
    desk.ok("resolve", finding["id"], "--as", second, *WHY)
    assert approvers(desk, text) == []
    desk.ok("resolve", finding["id"], "--as", first, *WHY)
    assert approvers(desk, text) == ["desk-a"]


def test_a_correction_lapses_an_approval_only_if_it_changes_a_figure_a_change_or_a_date(desk):
    for text in (FULL_TEXT, FIRST):
        approve(desk, text)
    desk.ok("correct", key(FULL_TEXT), "all participants", "all trading participants", *WHY)
    desk.ok("correct", key(FIRST), "The admission", "The one-off admission", *WHY)
    assert approvers(desk, FULL_TEXT) == approvers(desk, FIRST) == ["compliance"]
    before = desk.book_file().read_bytes()
    for old, new in (("600", "650"), ("EUR", "CHF"), ("1 March", "2 March")):
        assert "no longer approved" in desk.ok("correct", key(FIRST), old, new, *WHY).out
        assert (approvers(desk, FULL_TEXT), approvers(desk, FIRST)) == (["compliance"], [])
        desk.book_file().write_bytes(before)
    assert approvers(desk, FIRST) == ["compliance"]


def test_a_redating_lapses_the_approvals_of_all_copies_until_the_days_return(tmp_path):
    english = ordinance(
        "§ 2 Fees\n(1) The admission fee is EUR <del>500</del><ins>600</ins>.\n"
        "(2) The fee for each order is EUR <del>2</del><ins>3</ins>."
    )
    german = ordinance(
        "§ 2 Gebühren\n(1) Die Zulassungsgebühr beträgt <del>500</del><ins>600</ins> EUR.\n"
        "(2) Die Gebühr für jeden Auftrag beträgt <del>2</del><ins>3</ins> EUR.",
        language="de",
    )
    desk = fee_desk(tmp_path, english, german)
    texts = (FULL_TEXT, english, german)
    for text in texts:
        approve(desk, text)
    for away, back in (
        (["2021-04-01"], []),
        (["2021-04-01", "--provision", "§ 2 (2)"], ["--provision", "§ 2 (2)"]),
        (["2021-04-01", "--provision", "§ 2 (2)"], ["--provision", "§ 2"]),
        (["2021-03-01", "--until", "2021-12-31"], ["--until", "9999-12-31"]),
    ):
        desk.ok("redate", key(english), *away, *WHY)
        assert [approvers(desk, text) for text in texts] == [["compliance"], [], []]
        desk.ok("redate", key(german), "2021-03-01", *back, *WHY)
        assert [approvers(desk, text) for text in texts] == [["compliance"]] * 3


def test_an_end_that_is_given_with_one_copy_lapses_the_approval_of_the_other(desk):
    german = ordinance(
        "§ 2 Gebühren\n(1) Die Zulassungsgebühr beträgt <del>500</del><ins>600</ins> EUR.\n[...]",
        language="de",
        signed="2021-02-10",
    )
    approve(desk, FIRST)
    desk.add(german, "--book", FEES, "--effective", "2021-03-01")
    assert approvers(desk, FIRST) == ["compliance"]
    desk.add(german, "--until", "2021-06-30")
    assert (desk.values("2021-07-01")[0], approvers(desk, FIRST)) == ("500", [])


def test_a_redating_that_puts_a_draft_into_force_lapses_its_approval(tmp_path):
    draft = f"DRAFT\n\n{FIRST}"
    desk = fee_desk(tmp_path, draft)
    approve(desk, draft)
    assert "no longer approved by compliance" in desk.ok("redate", key(draft), "2021-03-01", *WHY).out
    assert (desk.values("2021-03-01")[0], approvers(desk, draft)) == ("600", [])


def test_confirming_an_inferred_day_keeps_the_approval(desk):
    text = re.sub(r"Article 2 .*\n\n.*\n\n", "", SECOND)
    desk.add(text)
    approve(desk, text)
    (finding,) = desk.findings("date-inferred")
    desk.ok("resolve", finding["id"], "--as", "2022-05-10", *WHY)
    assert approvers(desk, text) == ["compliance"]
    desk.ok("resolve", finding["id"], "--as", "2022-05-11", *WHY)
    assert approvers(desk, text) == []


def test_the_answer_names_the_errors_that_the_document_still_has(desk):
    text = ordinance("§ 2 Fees\n(1) The admission fee is EUR 7 58 0.", "2023-01-02")
    desk.add(text)
    (finding,) = desk.findings("damaged-figure")
    assert f"It still has an error: damaged-figure {finding['id']}." in approve(desk, text).out


def test_an_approval_of_a_reading_that_is_no_longer_current_is_refused(desk):
    approve(desk, FIRST)
    reading = desk.ok("audit", key(FIRST), "--json").json["approvals"][0]["reading"]
    assert Workspace(desk.root).approve(key(FIRST), by="desk-a", reading=reading).files
    desk.add(FIRST, "--until", "2021-12-31")
    with pytest.raises(RulebookError, match="has changed"):
        Workspace(desk.root).approve(key(FIRST), by="desk-b", reading=reading)


def test_approving_and_the_setting_compile_no_book_again(desk, monkeypatch):
    monkeypatch.setattr(stages, "_compile_book", lambda task: pytest.fail("compiled"))
    approve(desk, FIRST)
    require(desk, 2)
    approve(desk, FIRST, "desk-a")
    assert source(desk, "2021-03-01")["approved_by"] == ["compliance", "desk-a"]


def test_a_figures_source_names_who_approved_its_document_unless_it_is_overridden(desk):
    desk.add(NOTICE)
    approve(desk, FIRST)
    desk.ok("approve", "41/25", "--by", "desk-a")
    desk.ok("override", FEES, FEE, "1", "--from", "2021-04-01", *WHY)
    days = ("2020-06-01", "2021-03-01", "2021-04-01")
    assert [source(desk, day)["approved_by"] for day in days] == [[], ["compliance"], []]
    assert "approved by compliance" in desk.ok("params", FEES, FEE, "--on", days[1]).out
    (change,) = desk.ok("diff", FEES, *days[:2], "--json").json["parameters"]
    assert change["after"]["source"]["approved_by"] == ["compliance"]
    assert '"compliance"' in desk.ok("export", FEES, "--format", "json").out
    assert re.findall(r"approved by ([\w-]+)", desk.ok("list").out) == ["compliance", "desk-a"]


def test_the_packages_source_names_approvers_and_stays_a_tuple_of_six(desk):
    name = 'desk "a"\\'
    for text in (FULL_TEXT, FIRST):
        approve(desk, text, name)
    desk.ok("override", FEES, FEE, "1", "--from", "2021-04-01", *WHY)
    program = f"""
import pickle
from generated import Source
from generated.testboerse import fees
source = fees.on("2021-03-01").{FEE}.source
provision, document, path, unit, number, sentence = source
assert source == Source(*source) and hash(source) == hash(tuple(source)) and Source(*source).approved_by == ()
assert source.approved_by == pickle.loads(pickle.dumps(source)).approved_by == ({name!r},)
assert fees.on("2021-03-01").section_3.table.column_2["FUTA"].source.approved_by == ({name!r},)
assert fees.on("2021-04-01").{FEE}.source.approved_by == ()
print(source)
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=desk.root, capture_output=True, text=True)
    assert done.stdout.endswith(f"approved by {name}\n"), done.stderr


def test_serve_takes_up_a_changed_setting(desk):
    builds, stop = queue.Queue(), threading.Event()
    options = {"on_build": builds.put, "stop": stop}
    server = threading.Thread(target=Workspace(desk.root).serve, args=(0,), kwargs=options)
    server.start()
    try:
        assert builds.get(timeout=120).errors == 0
        require(desk, 1)
        assert builds.get(timeout=120).errors == 2
    finally:
        stop.set()
        server.join()
    assert (
        f"rulebook approve {key(FIRST)}" in (desk.root / f"site/build/books/{FEES}/findings.html").read_text()
    )


def test_a_site_that_is_built_gains_and_loses_an_approval(desk):
    def pages():
        files = (path for path in (desk.root / "site/build").rglob("*.*") if path.is_file())
        return {path.name for path in files if b"desk-z" in path.read_bytes()}

    desk.add(NOTICE)
    desk.ok("build")
    for text in (FIRST, NOTICE):
        desk.ok("approve", key(text), "--by", "<b>desk-z")
    assert {"figures.js", "amendment-2021-03-01-no-1.html", f"{key(NOTICE)}.html"} <= pages()
    assert not any(b"<b>desk-z" in path.read_bytes() for path in desk.root.glob("site/build/**/*.html"))
    desk.ok("add", desk.file("first.txt", FIRST), "--until", "2030-01-01")
    assert not {"figures.js", "amendment-2021-03-01-no-1.html"} & pages()
