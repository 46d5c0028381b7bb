import shutil
import subprocess
import tomllib
from datetime import date

import pytest

from commands import FEES, FIRST, SECOND, amendment, fee_desk, snapshot

ON_AN_EVENT = amendment(500, 600, "the day on which the new trading system starts")
RULES = """\
from ... import rule


@rule("§ 2 (1)", written_for="2020-01-02")
def is_costly(p, budget):
    return p.fee > budget
"""


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path)


def recorded(desk, kind):
    return tomllib.loads(desk.book_file().read_text("utf-8"))[kind]


def names(desk):
    """The admission fee's and the table's."""
    entries = desk.ok("params", FEES, "--json").json["parameters"]
    return entries[0]["name"], entries[-1]["name"], next(iter(entries[-1]["key"]))


def test_an_override_holds_on_both_its_days_and_records_who_when_and_why(desk):
    fee = names(desk)[0]
    period = ["--from", "2020-03-16", "--until", "20.03.2020"]
    desk.ok("override", FEES, fee, "-2.5", *period, "--reason", "Relief", "--by", "desk-a")
    days = ("2020-03-15", "2020-03-16", "2020-03-20", "2020-03-21")
    assert [desk.values(day)[0] for day in days] == ["500", "-2.5", "-2.5", "500"]
    (decision,) = recorded(desk, "overrides")
    assert (decision["by"], decision["on"], decision["reason"]) == ("desk-a", date.today(), "Relief")
    desk.ok("build", "--check")


def test_an_override_takes_keys_for_a_tables_cell(desk):
    _, table, key = names(desk)
    desk.ok(
        "override", FEES, table, "25 %", "--key", f"{key}=OPTB", "--from", "2020-03-16", "--reason", "Relief"
    )
    assert desk.values("2020-03-16")[-2:] == ["10", "25"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("{fee}x 1 --from 2020-03-16", "Did you mean"),
        ("{fee} 1,5 --from 2020-03-16", "plain decimal"),
        ("{fee} NaN --from 2020-03-16", "plain decimal"),
        ("{fee} 1e9 --from 2020-03-16", "plain decimal"),
        ("{fee} 1 --from 2020-03-16 --until 2020-03-15", "before it starts"),
        ("{fee} 1 --from 1999-01-01", "unknown on 1999-01-01"),
        ("{fee} 1 --from 2020-03-16 --key a=b", "no keys"),
        ("{table} 1 --from 2020-03-16", "--key"),
        ("{table} 1 --from 2020-03-16 --key wrong=OPTB", "--key"),
        ("{table} 1 --from 2020-03-16 --key {key}=OPTX", "Did you mean 'OPTB'"),
    ],
)
def test_a_wrong_override_records_nothing(desk, words, cause):
    fee, table, key = names(desk)
    assert cause in desk.refused(
        "override", FEES, *words.format(fee=fee, table=table, key=key).split(), "--reason", "x"
    )


def test_a_withdrawn_document_stays_and_is_what_was_believed(desk):
    desk.add(FIRST)
    desk.ok("withdraw", "2021-03-01.en.txt", "--on", "2021-02-20", "--reason", "Postponed")
    desk.ok("withdraw", desk.file("copy.txt", FIRST), "--reason", "Again")
    assert desk.values("2021-04-01")[0] == "500"
    assert desk.values("2021-04-01", "--known-on", "2021-02-19")[0] == "600"
    assert desk.book_file("2021-03-01.en.txt").is_file()
    assert [(w["on"], w["recorded"]) for w in recorded(desk, "withdrawals")] == [
        (date(2021, 2, 20), date.today())
    ]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (["withdraw", "2020-01-03.en.txt", "--reason", "x"], f"{FEES}/2020-01-02-"),
        (["withdraw", "book.toml", "--reason", "x"], "no document"),
        (["withdraw", "2020-01-02.en.txt", "--reason", " "], "reason"),
        (["resolve", "ffff", "--reason", "x"], "no finding"),
        (["review", FEES, "nothing", "--reason", "x"], "no rule"),
        (["confirm", "testboerse/feez"], FEES),
    ],
)
def test_a_wrong_name_records_nothing(desk, command, cause):
    assert cause in desk.refused(*command)


def test_a_date_that_depends_on_an_event_is_resolved_with_a_date(desk):
    desk.add(ON_AN_EVENT)
    (finding,) = desk.findings("date-unknown")
    assert "date" in desk.refused("resolve", finding["id"], "--as", "soon", "--reason", "x")
    desk.ok("resolve", finding["id"][:4], "--as", "03.05.2021", "--reason", "The system started")
    assert [desk.values(day)[0] for day in ("2021-05-02", "2021-05-03")] == ["500", "600"]
    desk.ok("resolve", finding["id"], "--as", "2021-05-04", "--reason", "It was a day later")
    assert desk.values("2021-05-03")[0] == "500"
    assert desk.findings("stale-decision") == []
    desk.add(ON_AN_EVENT, "--effective", "2021-06-01")
    assert len(desk.findings("stale-decision")) == 1


def test_a_damaged_figure_is_resolved_and_its_document_stays_untouched(tmp_path, shared):
    desk = fee_desk(tmp_path)
    desk.ok("add", shared / "announcements/eurex-13th-amendment.en.txt", "--no-site")
    document = desk.book_file("2016-05-01.en.txt", "eurex/exchange-rules").read_bytes()
    assert [
        desk.run(*words).code
        for words in (["check"], ["check", "--strict"], ["build", "--strict", "--no-site"])
    ] == [0, 1, 1]
    (finding,) = [found for found in desk.findings("damaged-figure") if found["severity"] == "error"]
    assert "--as" in desk.refused("resolve", finding["id"], "--reason", "x")
    assert "plenty" in desk.refused("resolve", finding["id"], "--as", "plenty", "--reason", "x")
    desk.ok("resolve", finding["id"], "--as", "1200", "--reason", "Circular 046/2016")
    assert "1200000000" in desk.values("2016-05-01", book="eurex/exchange-rules")
    desk.ok("check", "--strict")
    assert desk.book_file("2016-05-01.en.txt", "eurex/exchange-rules").read_bytes() == document


def test_a_warning_can_be_accepted_but_takes_no_text(desk):
    desk.add(SECOND.replace("Second", "Third"))
    desk.add(FIRST)
    (finding,) = desk.findings("missing-amendment")
    assert "--as" in desk.refused("resolve", finding["id"], "--as", "5", "--reason", "x")
    desk.ok("resolve", finding["id"], "--reason", "The exchange skipped a number")
    assert desk.findings("missing-amendment") == []


def test_a_rule_is_reviewed_after_its_wording_changed(desk):
    desk.book_file("rules.py").write_text(RULES.replace("p.fee", f"p.{names(desk)[0]}"), "utf-8")
    desk.add(FIRST.replace("The admission fee", "The <ins>yearly </ins>admission fee"))
    assert len(desk.findings("rule-needs-review")) == 1
    desk.ok("review", FEES, "is_costly", "--reason", "Editorial")
    assert desk.findings("rule-needs-review") == []
    before = snapshot(desk.root)
    assert "nothing new" in desk.ok("review", FEES, "is_costly", "--reason", "Editorial").out
    assert snapshot(desk.root) == before


def test_two_peoples_decisions_merge_in_git(desk, require):
    require(shutil.which("git"), "git is not installed")

    def git(*words):
        subprocess.run(["git", "-C", desk.root, *words], check=True, capture_output=True)

    fee = names(desk)[0]
    git("init", "-b", "main")
    git("config", "user.email", "desk@example.invalid")
    git("config", "user.name", "desk-0")
    git("add", "corpus", "rulebook.toml", ".gitattributes")
    git("commit", "-m", "Start")
    for who, day, text in (("desk-a", "2020-03-16", FIRST), ("desk-b", "2020-04-16", SECOND)):
        git("checkout", "-b", who, "main")
        git("config", "user.name", who)
        desk.ok("confirm", FEES)
        desk.ok("override", FEES, fee, "1", "--from", day, "--until", day, "--reason", "Relief")
        desk.add(text, "--book", FEES)
        git("add", "corpus")
        git("commit", "-m", "Decide")
    git("merge", "desk-a", "-m", "Merge")
    desk.ok("build", "--no-site")
    assert sorted(decision["by"] for decision in recorded(desk, "confirmations")) == ["desk-a", "desk-b"]
    assert [desk.values(day)[0] for day in ("2020-03-16", "2020-04-16", "2022-06-01")] == ["1", "1", "750"]


def test_a_misprinted_band_and_an_inferred_date_are_resolved(desk, shared):
    files = ("fwb-conditions-6th-amendment.en.txt", "tradegate-2016-03-21.en.txt")
    desk.ok("add", *(shared / "announcements" / name for name in files), "--no-site")
    (band,) = desk.findings("band-overlap")
    assert "does not settle" in desk.refused("resolve", band["id"], "--as", "long", "--reason", "x")
    desk.ok("resolve", band["id"], "--as", "10.5 < remaining maturity", "--reason", "The sign is reversed")
    desk.ok("check", "--strict")
    (day,) = desk.findings("date-inferred")
    desk.ok("resolve", day["id"], "--as", "1 April 2016", "--reason", "The exchange said so")
    assert [
        desk.run("params", "tradegate/spot-trading", "--on", on).code for on in ("2016-03-31", "2016-04-01")
    ] == [1, 0]


def test_book_that_nobody_follows_is_never_out_of_date(tmp_path):
    desk = fee_desk(tmp_path)
    assert desk.run("check", "--max-age", "30").code == 1
    settings = desk.book_file().read_text("utf-8")
    desk.book_file().write_text(settings.replace("format = 1\n", "format = 1\nfollowed = false\n"), "utf-8")
    assert desk.ok("check", "--max-age", "30", "--json").json["findings"] == []
