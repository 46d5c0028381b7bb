"""How `add`, `diff` and `build` list what breaks."""

import re
import shlex
import shutil

import pytest

import rulebook
from commands import FEES, FIRST, FULL_TEXT, SECOND, Desk, amendment, fee_desk, snapshot
from drafting import full_text, ordinance

FEE = "section_2.para_1.eur"
DISCOUNT = "section_3.table.column_2"
WITHOUT_FUTA = ordinance(
    "§ 3 Discounts\nMarket makers get a discount on the following products:\n"
    "Product\tDiscount\n<del>FUTA</del>\t<del>10 %</del>\nOPTB\t20 %",
    "2099-03-02",
    signed="2021-02-01",
    legend="marked",
)
IN_FRANCS = FIRST.replace("EUR <del>500</del><ins>600</ins>", "<del>EUR 500</del> <ins>CHF 600</ins>")
RULES = """\
from ..._runtime.rules import rule

@rule("§ 2 (1)", written_for="2020-01-02")
def admission(p):
    return p.section_2.para_1.eur
"""


def in_short(answer):
    return [(each["kind"], each["name"], each["first_day"], each["last_day"]) for each in answer["breaks"]]


def rows(*lines, headings="Product\tFee (EUR)"):
    return "\n".join((headings, *lines))


TWO = rows("FUTA\t1", "OPTB\t2")


def test_the_text_of_many_breaks_is_short_and_the_json_whole(tmp_path):
    many = rows(*(f"F{chr(65 + n // 26)}{chr(65 + n % 26)}X\t{n + 1}" for n in range(200)))
    sections = "\n".join(f"§ {n} Fee\nThe fee number {n} is EUR {n}0." for n in range(2, 30))
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(full_text(f"§ 1 Fees\n{many}\n{sections}"), "--book", FEES)
    shorter = full_text("§ 1 Fees\n" + "\n".join(many.splitlines()[:3]), "2021-01-04")
    text = desk.add(shorter, "--book", FEES, "--form", "full-text").out.partition("\n\n")[0]
    assert len(text.splitlines()) < 20 and len(text) < 2500
    assert "and 190 more" in text and "The JSON has all" in text
    breaks = desk.ok("diff", FEES, "--json").json["breaks"]
    assert [len(each["keys"]) for each in breaks if each["kind"] == "key-gone"] == [198]
    assert sum(each["kind"] == "name-gone" for each in breaks) >= 28


def test_a_first_add_and_a_new_value_have_an_empty_list(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    files = desk.file("full.txt", FULL_TEXT), desk.file("later.txt", WITHOUT_FUTA)
    assert desk.ok("add", *files, "--book", FEES, "--no-site", "--json").json["breaks"] == []
    assert desk.add(FIRST, "--json").json["breaks"] == []
    assert desk.ok("build", "--no-site", "--json").json["breaks"] == []
    assert desk.ok("diff", FEES, "2020-01-02", "2022-01-03", "--json").json["breaks"] == []
    assert "Breaks" not in desk.ok("diff", FEES, "2020-01-02", "2022-01-03").out


def test_a_break_in_the_future_is_the_same_in_a_dry_run_an_add_and_each_diff(tmp_path):
    desk = fee_desk(tmp_path)
    before = snapshot(desk.root, cache=True)
    preview = desk.add(WITHOUT_FUTA, "--dry-run", "--json").json
    assert snapshot(desk.root, cache=True) == before
    assert in_short(preview) == [("key-gone", DISCOUNT, "2099-03-02", None)]
    answers = [
        desk.add(WITHOUT_FUTA, "--json").json,
        desk.ok("diff", FEES, "--json").json,
        desk.ok("diff", FEES, "2020-06-01", "2100-01-01", "--json").json,
        desk.ok("diff", "--all", "--since", "2021-01-01", "--json").json,
    ]
    assert [(next(iter(each)), each["breaks"]) for each in answers] == [("breaks", preview["breaks"])] * 4
    assert desk.add(WITHOUT_FUTA, "--json").json["breaks"] == []
    (found,) = rulebook.Workspace(desk.root).diff(FEES).breaks
    assert isinstance(found, rulebook.Break) and "Discount" in found.label


@pytest.mark.parametrize(
    ("format", "later"), [("text", "Provisions:"), ("markdown", "Provisions:"), ("html", "What changed")]
)
def test_each_report_has_the_breaks_first_and_the_watch_list_hides_none(tmp_path, format, later):
    desk = fee_desk(tmp_path)
    added = desk.add(WITHOUT_FUTA, "--format", format).out
    for text in (added, desk.ok("diff", FEES, "--format", format).out):
        assert text.count("Breaks (1)") == 1
        assert text.index("Breaks (1)") < text.index("key-gone") < text.index(later)
    settings = desk.root / "rulebook.toml"
    settings.write_text('format = 1\nwatch = ["§ 2"]\n', "utf-8")
    for days in ((), ("--since", "2021-01-01")):
        assert "key-gone" in desk.ok("diff", FEES, *days, "--watched", "--exit-code", "--format", format).out


def test_a_key_stays_text_in_every_report(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(full_text(f"§ 1 Fees\n{TWO}\nA < B & C\t3"), "--book", FEES)
    desk.add(full_text(f"§ 1 Fees\n{TWO}", "2021-01-04"))
    for format in ("markdown", "html"):
        text = desk.ok("diff", FEES, "--format", format).out
        assert "A < B" not in text and "A &lt; B &amp; C" in text.partition("Provisions:")[0]


def test_an_amendment_after_a_gap_breaks_days_that_were_answered_until_the_gap_is_filled(tmp_path):
    desk = fee_desk(tmp_path)
    assert in_short(desk.add(SECOND, "--json").json)[0][:2] == ("now-doubtful", FEE)
    assert desk.add(FIRST, "--json").json["breaks"] == []


def test_a_retroactive_end_breaks_up_to_the_day_on_which_the_figure_ended_anyway(tmp_path):
    struck = "§ 2 Fees\n[...]\n<del>(2) The fee for each order is EUR 2.</del>"
    desk = fee_desk(tmp_path)
    desk.add(FULL_TEXT.replace("2 January 2020", "3 January 2022").replace("is EUR 2.", "is waived."))
    late = ordinance(struck, "2021-03-01", signed="2021-06-01", legend="marked")
    assert in_short(desk.add(late, "--json").json) == [
        ("name-gone", "section_2.para_2.eur", "2021-03-01", "2022-01-02")
    ]


def test_the_command_in_a_break_keeps_the_name_in_its_new_unit(tmp_path):
    desk = fee_desk(tmp_path)
    desk.ok("name", FEES, FEE, "admission")
    (found,) = desk.add(IN_FRANCS, "--json").json["breaks"]
    assert (found["kind"], found["name"], found["aliases"]) == ("unit-changed", "admission", [FEE])
    assert found["successor"] == "section_2.para_1.chf"
    desk.ok(*shlex.split(found["message"].partition(": rulebook ")[2]))
    assert desk.values("2021-03-01", "admission") == ["600"]
    (kept,) = (each for each in desk.ok("diff", FEES, "--json").json["breaks"] if each["name"] == "admission")
    assert "in CHF, and no longer in EUR" in kept["message"]


def test_a_rule_that_needs_review_is_a_break_until_it_is_reviewed(tmp_path):
    desk = fee_desk(tmp_path)
    desk.book_file("rules.py").write_text(RULES, "utf-8")
    desk.ok("build", "--no-site")
    reworded = amendment(500, 600).replace("fee is", "fee <ins>for a new member</ins> is")
    expected = [("rule-affected", "admission", "2021-03-01", None)]
    assert in_short(desk.add(reworded, "--json").json) == expected
    assert in_short(desk.ok("diff", FEES, "--json").json) == expected
    desk.ok("review", FEES, "admission", "--reason", "Still fits")
    assert desk.ok("diff", FEES, "--json").json["breaks"] == []
    desk.book_file("rules.py").unlink()
    assert in_short(desk.ok("build", "--no-site", "--json").json) == [
        ("rule-affected", "admission", "2020-01-02", None)
    ]


def test_a_column_that_goes_to_cents_breaks_the_rule_that_reads_it_and_its_name_can_go_on(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    payment = "§ 2 Payment\nFees are due for each contract."
    desk.add(full_text(f"§ 1 Fees\n{TWO}\n{payment}"), "--book", FEES)
    reading = RULES.replace("§ 2 (1)", "§ 2").replace("section_2.para_1.eur", 'section_1.table.fee["FUTA"]')
    desk.book_file("rules.py").write_text(reading, "utf-8")
    desk.ok("build", "--no-site")
    cents = rows("FUTA\t100", "OPTB\t200", headings="Product\tFee (cents)")
    column, rule = desk.add(full_text(f"§ 1 Fees\n{cents}\n{payment}", "2021-01-04"), "--json").json["breaks"]
    assert (column["kind"], rule["kind"], rule["name"]) == ("unit-changed", "rule-affected", "admission")
    desk.ok(*shlex.split(column["message"].partition(": rulebook ")[2]))
    assert desk.values("2021-01-04", column["name"]) == ["100", "200"]


def test_bands_in_another_unit_stop_the_rule_that_looks_them_up(tmp_path):
    def text(unit, bound, day):
        bands = rows(f"up to {bound}\t0.1", f"over {bound}\t0.2", headings=f"Price ({unit})\tTick size")
        return full_text(f"§ 1 Ticks\n{bands}\n§ 2 Orders\nA limit is a multiple of the tick.", day)

    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(text("EUR", 10, "2020-01-02"), "--book", FEES)
    reading = RULES.replace("§ 2 (1)", "§ 2").replace("section_2.para_1.eur", "section_1.table.tick_size[50]")
    desk.book_file("rules.py").write_text(reading, "utf-8")
    column, rule = desk.add(text("cents", 1000, "2021-01-04"), "--json").json["breaks"]
    assert (column["kind"], rule["kind"]) == ("unit-changed", "rule-affected")
    assert "from EUR to cents on 2021-01-04 for its bands" in rule["message"]
    desk.ok("review", FEES, "admission", "--reason", "Prices are in cents")
    assert desk.findings("rule-needs-review") == []


def test_a_name_that_comes_back_is_not_told_to_go_on_elsewhere(tmp_path):
    desk = fee_desk(tmp_path)
    (found,) = desk.add(IN_FRANCS, "--until", "2021-04-30", "--json").json["breaks"]
    assert (found["successor"], found["last_day"]) == ("section_2.para_1.chf", "2021-04-30")
    assert "rulebook name" not in found["message"]


def test_the_watch_list_keeps_a_rule_that_reads_a_watched_figure_of_another_provision(tmp_path):
    desk = fee_desk(tmp_path)
    desk.book_file("rules.py").write_text(RULES.replace("§ 2 (1)", "§ 1"), "utf-8")
    _, rule = desk.add(IN_FRANCS, "--json").json["breaks"]
    assert f"{FEE} ends" in rule["message"]
    for watched, expected in ((FEE, ["admission"]), ("FUTA", [])):
        (desk.root / "rulebook.toml").write_text(f'watch = ["{watched}"]', "utf-8")
        assert [
            each["name"] for each in desk.ok("diff", FEES, "--watched", "--json").json["rules"]
        ] == expected


def test_what_a_figure_is_counted_per_is_no_break_for_programs_of_the_first_release(tmp_path):
    desk = fee_desk(tmp_path, FIRST.replace("</ins>.", "</ins> <ins>per year</ins>."))
    values = desk.root / "generated/testboerse/fees/values.py"
    without_per = re.sub(r'"per": "\w+", ', "", values.read_text("utf-8"))
    values.write_text(without_per, "utf-8")
    assert ("unit-changed", FEE, "2021-03-01", None) in in_short(desk.run("build", "--check", "--json").json)
    values.write_text(without_per.replace("APPROVERS", "UNUSED"), "utf-8")  # which that release did not write
    assert desk.run("build", "--check", "--json").json["breaks"] == []


def test_a_build_lists_what_an_amendment_breaks_that_the_old_package_did_not_have(tmp_path):
    desk = fee_desk(tmp_path)
    shutil.copytree(desk.root / "generated", tmp_path / "old")
    added = desk.add(WITHOUT_FUTA, "--json").json["breaks"]
    shutil.rmtree(desk.root / "generated")
    shutil.copytree(tmp_path / "old", desk.root / "generated")
    assert desk.run("build", "--check", "--json").json["breaks"] == added != []
    assert desk.add(FIRST, "--dry-run", "--json").json["breaks"] == []
    assert desk.ok("build", "--no-site").out.startswith("Breaks (1):")
    assert desk.ok("build", "--no-site", "--json").json["breaks"] == []


@pytest.mark.parametrize("format", ["text", "markdown", "html", "json"])
def test_an_add_that_replaces_a_stale_package_has_what_that_breaks_among_its_own(tmp_path, format):
    desk = fee_desk(tmp_path)
    desk.book_file("later.txt").write_text(WITHOUT_FUTA, "utf-8")
    answer = desk.add(FIRST, "--format", format)
    if format == "json":
        assert in_short(answer.json) == [("key-gone", DISCOUNT, "2099-03-02", None)]
        assert answer.json["unbuilt"]["breaks"] == answer.json["breaks"]
    else:
        assert (answer.out + answer.err).count("key-gone") == 1
        assert answer.out.index("key-gone") < answer.out.index("600 EUR")


def test_a_decision_that_replaces_a_stale_package_says_what_that_breaks(tmp_path):
    desk = fee_desk(tmp_path)
    desk.book_file("later.txt").write_text(WITHOUT_FUTA, "utf-8")
    assert "key-gone" in desk.ok("name", FEES, FEE, "admission").out.partition("out of date before")[2]


def test_a_name_whose_pointer_is_deleted_is_gone_once_the_lock_no_longer_keeps_it(tmp_path):
    desk = fee_desk(tmp_path)
    plain, lock = desk.book_file().read_bytes(), desk.book_file("book.lock").read_bytes()
    desk.ok("name", FEES, FEE, "admission")
    desk.book_file().write_bytes(plain)
    assert desk.ok("build", "--no-site", "--json").json["breaks"] == []
    desk.book_file("book.lock").write_bytes(lock)
    answer = desk.ok("build", "--no-site", "--json").json
    assert in_short(answer) == [("name-gone", "admission", "2020-01-02", None)]
    assert answer["breaks"][0]["aliases"] == []


def test_a_book_that_goes_is_one_break(tmp_path):
    desk = fee_desk(tmp_path)
    assert in_short(desk.add(FULL_TEXT, "--book", "testboerse/charges", "--json").json) == [
        ("book-gone", FEES, None, None)
    ]
