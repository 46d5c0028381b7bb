"""With `--from`, a name goes on at another place, and earlier days keep their values."""

import json
import re
import subprocess
import sys

import pytest

from commands import FEES, Desk, snapshot
from drafting import full_text, ordinance

OLD, NEW, COPY = "section_1.para_1.eur", "section_3.eur", "section_1.para_2.eur"
DAY, EVE = "2021-03-01", "2021-02-28"
BASE = full_text("""
§ 1 Fees
(1) The admission fee is EUR 500.
(2) A copy costs EUR 4.
§ 2 Discounts
Product\tDiscount
FGLD\t10 %
FTIN\t20 %
""")
RECAST = ordinance("""
§ 1 Fees
<del>(1) The admission fee is EUR 500.</del>
[...]
<ins>§ 3 Membership</ins>
<ins>Whoever joins pays EUR 600 once. Notice must be given 30 days ahead.</ins>
<ins>§ 4 Rebates</ins>
<ins>Contract</ins>\t<ins>Rebate</ins>
<ins>FGLD</ins>\t<ins>15 %</ins>
<ins>FOIL</ins>\t<ins>25 %</ins>
""")


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(BASE, "--book", FEES)
    desk.ok("name", FEES, OLD, "fee")
    desk.add(RECAST)
    return desk


def go_on(desk, name=NEW, new_name="fee", day=DAY):
    return desk.ok("name", FEES, name, new_name, "--from", day)


def series(desk, name, *days, flags=()):
    return [value for day in days or (EVE, DAY) for value in desk.values(day, name, *flags)]


def with_values(desk, day, *words):
    entries = desk.ok("params", FEES, *words, "--on", day, "--json").json["parameters"]
    return {entry["name"]: entry["value"] for entry in entries if entry["value"] and entry["unit"] == "EUR"}


def changes(entries):
    return [(entry["name"], entry["old"], entry["new"]) for entry in entries]


def test_only_the_name_moves_and_each_figure_is_listed_once(desk):
    assert f"fee: absent -> 600 EUR, from {DAY}" in go_on(desk).out
    for _ in range(2):
        assert [series(desk, name) for name in ("fee", OLD, NEW)] == [
            ["500", "600"],
            ["500", None],
            [None, "600"],
        ]
        assert with_values(desk, EVE) == {"fee": "500", COPY: "4"}
        assert with_values(desk, DAY) == {COPY: "4", "fee": "600"}
        assert with_values(desk, DAY, "section_3") == {NEW: "600"}
        desk.book_file("book.lock").unlink(missing_ok=True)


def test_reports_and_exports_tell_one_change_of_the_name(desk):
    go_on(desk)
    differing = changes(desk.ok("diff", FEES, "--json").json["parameters"])
    assert [each for each in differing if {"500", "600"} & set(each)] == [("fee", "500", "600")]
    for subject, last in (("fee", ("fee", "500", "600")), (NEW, (NEW, None, "600"))):
        assert changes(desk.ok("log", FEES, subject, "--json").json["events"][-1]["parameters"]) == [last]
    exported = json.loads(desk.ok("export", FEES, "--format", "json").out)["parameters"]
    periods = [
        (e["name"], e["value"], e["from"], e["until"]) for e in exported if e["value"] in ("500", "600")
    ]
    assert periods == [("fee", "500", "2020-01-02", EVE), ("fee", "600", DAY, None)]


def test_a_watch_on_the_new_places_own_name_still_hits(desk):
    go_on(desk)
    (desk.root / "rulebook.toml").write_text(f'format = 1\nwatch = ["{NEW}"]\n', "utf-8")
    assert changes(desk.ok("diff", FEES, "--watched", "--json").json["parameters"]) == [("fee", "500", "600")]


def test_the_package_and_the_site_follow_the_name(desk):
    go_on(desk)
    desk.ok("build")
    program = (
        "from generated.testboerse import fees as b\n"
        f"print(b.on('{EVE}').fee, b.on('{DAY}').fee, b.on('{DAY}').{NEW}, b.on('{EVE}').{OLD},"
        f" b.on('{DAY}', known_on='2021-01-01').fee, sep='|')"
    )
    printed = subprocess.check_output([sys.executable, "-S", "-c", program], cwd=desk.root, text=True)
    assert re.findall(r"\d+", printed) == ["500", "600", "600", "500", "500"]
    pages = "".join(page.read_text("utf-8") for page in (desk.root / "site" / "build").rglob("*.html"))
    assert all(re.search(rf'"fee"[^>]*>EUR.{number}<', pages) for number in (500, 600))


def test_a_program_that_reads_an_ended_name_is_told_the_command(desk):
    program = f"from generated.testboerse import fees\nfees.on('{DAY}').fee"
    done = subprocess.run(
        [sys.executable, "-S", "-c", program], cwd=desk.root, capture_output=True, text=True
    )
    assert f"rulebook name {FEES} FIGURE fee --from {DAY}" in done.stderr


def test_the_report_of_an_amendment_that_ends_a_name_gives_the_command(desk):
    assert f"rulebook name {FEES} FIGURE fee --from {DAY}" in desk.ok("diff", FEES).out


def test_a_rule_reads_the_new_place_and_needs_no_review_once_its_name_goes_on(desk):
    rule = 'from ... import rule\n\n\n@rule("§ 1 (2)", written_for="2020-01-02")\n'
    rule += "def due(p):\n    return p.fee\n"
    desk.book_file("rules.py").write_text(rule, "utf-8")
    assert desk.findings("rule-needs-review")
    go_on(desk)
    program = f"from generated.testboerse import fees\nprint(int(fees.on('{DAY}').due()))"
    assert subprocess.check_output([sys.executable, "-S", "-c", program], cwd=desk.root, text=True) == "600\n"


def test_the_history_of_the_name_spans_both_places(desk):
    go_on(desk)
    program = (
        "from generated.testboerse import fees\nfor p in fees.history('fee'): print(p.last_day, p.value)"
    )
    printed = subprocess.check_output([sys.executable, "-S", "-c", program], cwd=desk.root, text=True)
    assert printed.splitlines()[-2:] == [f"{EVE} 500", "None 600"]


def test_before_the_new_place_was_announced_the_name_stays_where_it_was(desk):
    go_on(desk)
    assert series(desk, "fee", flags=("--known-on", "2021-02-18")) == ["500", "500"]
    assert series(desk, "fee", flags=("--known-on", "2021-02-19")) == ["500", "600"]


def test_a_name_can_move_several_times_on_any_day_and_is_known_to_by_that_day(desk):
    go_on(desk)
    assert f"until before {DAY}" in go_on(desk, COPY, day="2020-07-15").out
    go_on(desk, COPY, day="2022-02-02")
    days = "2020-07-14", "2020-07-15", EVE, DAY, "2022-02-01", "2022-02-02"
    assert series(desk, "fee", *days) == ["500", "4", "4", "600", "600", "4"]
    assert series(desk, "fee", *days, flags=("--known-on", "2020-07-15")) == ["500", *["4"] * 5]
    assert series(desk, "fee", *days, flags=("--known-on", "2020-07-14")) == ["500"] * 6
    assert with_values(desk, "2020-07-15") == {OLD: "500", "fee": "4"}
    assert [len(book["versions"]) for book in desk.ok("list", "--json").json["books"]] == [2]


def test_a_further_name_of_a_moved_name_has_its_whole_history(desk):
    go_on(desk)
    desk.ok("name", FEES, "fee", "fees.admission")
    assert series(desk, "fees.admission") == series(desk, "fee") == ["500", "600"]
    assert with_values(desk, DAY) == {COPY: "4", "fees.admission": "600"}


def test_a_figure_whose_automatic_name_moves_away_gets_another(desk):
    go_on(desk, NEW, COPY)
    assert series(desk, COPY) == ["4", "600"]
    assert with_values(desk, EVE) == {"fee": "500", COPY: "4"}
    assert with_values(desk, DAY) == {f"{COPY}_2": "4", COPY: "600"}


def test_a_table_keeps_the_names_of_its_keys_and_its_overrides_follow_it(desk):
    desk.ok("name", FEES, "section_2.table.discount", "discounts")
    go_on(desk, "section_4.table.rebate", "discounts")
    assert series(desk, "discounts") == ["10", "20", "15", "25"]
    period = "--from", EVE, "--until", "2021-03-05"
    desk.ok("override", FEES, "discounts", "12", *period, "--key", "product=FGLD", "--reason", "A trial")
    assert series(desk, "discounts") == ["12", "20", "12", "25"]
    assert series(desk, "section_2.table.discount") == ["12", "20", "10", "20"]
    assert series(desk, "section_4.table.rebate", DAY, "2021-03-06") == ["12", "25", "15", "25"]
    assert len(desk.findings("override-amended")) == 1


def test_an_override_of_the_new_places_own_name_reaches_the_moved_name(desk):
    desk.ok("override", FEES, NEW, "550", "--from", "2021-04-01", "--reason", "A trial")
    go_on(desk)
    assert series(desk, "fee", DAY, "2021-04-01") == ["600", "550"]
    assert "EUR 600 [overridden: 550 EUR]" in desk.ok("show", FEES, "§ 3", "--on", "2021-04-01").out


def test_a_repeat_changes_nothing_and_deleting_the_line_takes_the_move_back(desk):
    before = snapshot(desk.root)
    go_on(desk)
    assert "nothing new to record" in go_on(desk).out
    desk.book_file().write_text(re.sub(r".*first_day.*\n", "", desk.book_file().read_text("utf-8")), "utf-8")
    desk.ok("build", "--no-site")
    assert snapshot(desk.root) == before


def test_a_later_decision_for_the_same_day_replaces_the_earlier(desk):
    go_on(desk, COPY)
    go_on(desk)
    assert series(desk, "fee") == ["500", "600"]
    go_on(desk, OLD)
    assert series(desk, "fee") == ["500", None]


def test_another_unit_is_a_warning_until_it_is_accepted(desk):
    assert (
        go_on(desk, "section_3.days").out.count("goes on at § 3, and its unit changes from EUR to days") == 1
    )
    assert len(desk.findings("unit-changed")) == 1


@pytest.mark.parametrize(
    ("name", "new_name", "day", "words"),
    [
        (
            NEW,
            "fee",
            EVE,
            f"is absent on {EVE}, so fee cannot go on there from that day. It has a value from {DAY}",
        ),
        (NEW, "fee", "2019-01-01", "is unknown on 2019-01-01"),
        (
            "section_4.table.rebate",
            "fee",
            DAY,
            "fee is a single figure, and section_4.table.rebate is a column",
        ),
        (NEW, "charge", DAY, "With --from, NEW_NAME is a name that exists"),
        (NEW, "fee", "soon", "soon"),
        ("fee", NEW, EVE, f"from {DAY}:\n  rulebook name {FEES} {NEW} fee --from {DAY}"),
        ("fee", COPY, EVE, f"If not:\n  rulebook name {FEES} {OLD} {COPY} --from {EVE}"),
    ],
)
def test_a_move_that_cannot_be_meant_is_refused(desk, name, new_name, day, words):
    assert words in desk.refused("name", FEES, name, new_name, "--from", day)


@pytest.mark.parametrize(
    ("name", "place", "cause", "values"),
    [
        ("fee", NEW, f"fee is absent on {DAY}", ["500", "600"]),
        (OLD, COPY, f"{OLD} is absent on {DAY}", ["500", "4"]),
        (COPY, NEW, f"Only {COPY} has a value before {DAY}", ["4", "600"]),
    ],
)
def test_the_other_order_is_taken_where_only_the_first_name_can_go_on(desk, name, place, cause, values):
    before = series(desk, place)
    assert f"{cause}, so it is {name} that goes on." in go_on(desk, name, place).out
    assert (series(desk, name), series(desk, place)) == (values, before)
    assert "nothing new to record" in go_on(desk, name, place).out


def test_a_move_is_no_amendment(desk):
    def tell():
        source = "from generated.testboerse import fees\nprint(fees.EFFECTIVE_DATES, fees.CURRENT_AS_OF)"
        return (
            subprocess.check_output([sys.executable, "-BS", "-c", source], cwd=desk.root),
            desk.ok("list").out,
            re.findall("DTSTART.*", desk.ok("export", FEES, "--format", "ics").out),
            desk.ok("export", FEES, "--format", "akn", "--on", "2023-01-01").out,
        )

    before = tell()
    go_on(desk, COPY, day="2022-02-02")
    assert tell() == before
    assert "2022-02-02 #2" not in (desk.root / "generated" / FEES / "values.py").read_text("utf-8")


def test_a_name_for_the_new_place_is_told_that_lists_give_the_moved_one(desk):
    go_on(desk)
    assert "Lists give it as fee while" in desk.ok("name", FEES, NEW, "joining").out
    assert series(desk, "joining") == [None, "600"]


def test_a_postponed_amendment_leaves_the_name_without_a_value_and_says_so(desk):
    go_on(desk)
    desk.ok("redate", "2021-03-01.en.txt", "2021-06-01", "--on", "2021-02-25", "--reason", "Postponed")
    assert series(desk, "fee", EVE, DAY, "2021-06-01") == ["500", None, "600"]
    assert series(desk, "fee", flags=("--known-on", "2021-02-24")) == ["500", "600"]
    (finding,) = desk.findings("pointer-not-found")
    assert "that figure is absent on that day" in finding["message"]


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ('"§ 3"', '"§ 9"', "pointer-not-found"),
        (r"to = \{.*\}\}", 'to = {provision = "§ 4", column = 2}}', "invalid-name"),
    ],
)
def test_a_line_that_is_edited_to_fit_nothing_makes_the_name_unknown_from_its_day(desk, old, new, code):
    go_on(desk)
    desk.book_file().write_text(re.sub(old, new, desk.book_file().read_text("utf-8")), "utf-8")
    assert series(desk, "fee") == ["500", None]
    assert len(desk.findings(code)) == 1


def test_moving_an_unclear_name_to_a_candidate_settles_the_finding(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(full_text("§ 1 Fees\nThe fee is EUR 5."), "--book", FEES)
    desk.ok("name", FEES, "section_1.eur", "fee")
    desk.add(full_text("§ 1 Fees\nThe fee is EUR 6 for shares and EUR 7 for bonds.", DAY))
    (finding,) = desk.findings("unclear-name")
    *_, command = (line for line in finding["advice"].split("\n") if line.startswith("rulebook name"))
    desk.ok(*command.split()[1:])
    assert series(desk, "fee") == ["5", "7"] and series(desk, "section_1.eur") == ["5", None]
    assert desk.run("check", "--json").json["findings"] == []
