"""What `add`, `diff` and `build` say will break for the programs that use a book."""

import re
import shlex
import shutil
from datetime import date

import pytest

import rulebook
from commands import FEES, FIRST, FULL_TEXT, SECOND, Desk, amendment, fee_desk, snapshot
from compiling import compiled
from drafting import full_text, ordinance
from generated_code import book_with, row, table, value
from product_tables import product_history
from rulebook.compare import diff_dates, diff_latest
from rulebook.emit.package import changes
from rulebook.workspace.breaks.listing import breaks_of_differences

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


def latest(book):
    return breaks_of_differences([diff_latest(book)], lambda _: book)


def between(old, new):
    """The breaks between two full texts of one section."""
    return latest(compiled(full_text(f"§ 1 Fees\n{old}"), full_text(f"§ 1 Fees\n{new}", "2021-01-04")))


def in_short(answer):
    return [(each["kind"], each["name"], each["first_day"], each["last_day"]) for each in answer["breaks"]]


def rows(*lines, headings="Product\tFee (EUR)"):
    return "\n".join((headings, *lines))


CODED = "Product\tProduct ID\tFee (EUR)"
ACCOUNTS = "Product\tAccount\tFee (EUR)"
NUMBERED = "No.\tService\tFee (EUR)"
TICKS = "Price\tTick size"
TWO = rows("FUTA\t1", "OPTB\t2")
LISTED = "These shares are admitted:\nISIN\tName\nDE0007164600\tAlpha AG\nDE0005810055\tBeta AG"

BROKEN = {
    "a figure ends": ("The fee is EUR 5.", "No fee is charged.", "name-gone", "NotInForce"),
    "a figure gives way to another": (
        "A reminder costs EUR 5.",
        "A reminder is sent after 3 days.",
        "name-gone",
        "ends",
    ),
    "a currency": ("The fee is EUR 5.", "The fee is CHF 5.", "unit-changed", "goes on as section_1.chf"),
    "a column in cents": (
        TWO,
        rows("FUTA\t100", "OPTB\t200", headings="Product\tFee in cents"),
        "unit-changed",
        "from EUR to cents. It goes on as section_1.table.column_2_2",
    ),
    "a zone": (
        "Trading ends at 17:30 CET.",
        "Trading ends at 17:30 UTC.",
        "unit-changed",
        "no longer in CET",
    ),
    "a comparator": (
        "An order must be for at least 5 contracts.",
        "An order must be for more than 5 contracts.",
        "comparator-changed",
        "the comparator >, where there was >=",
    ),
    "a row": (rows("FUTA\t1", "OPTB\t2", "OPTC\t3"), TWO, "key-gone", "['OPTC']"),
    "a security": (f"{LISTED}\nDE0008404005\tGamma AG", LISTED, "key-gone", "['DE0008404005']"),
    "a reworded key": (
        rows("Gold Futures\tFGLD\t1", "Tin Futures\tFTIN\t2", headings=CODED),
        rows("Daily Gold Futures\tFGLD\t1", "Tin Futures\tFTIN\t2", headings=CODED),
        "key-gone",
        "['Gold Futures'] (now ['Daily Gold Futures', 'FGLD'])",
    ),
    "a second row of a code": (
        rows("FUTA\tA\t1", "OPTB\tM\t2", headings=ACCOUNTS),
        rows("FUTA\tA\t1", "FUTA\tP\t3", "OPTB\tM\t2", headings=ACCOUNTS),
        "key-ambiguous",
        "['FUTA'] (fits ['FUTA', 'A'], ['FUTA', 'P'])",
    ),
    "a further key": (
        TWO,
        rows("FUTA\tA\t1", "FUTA\tP\t3", "OPTB\tA\t2", headings=ACCOUNTS),
        "key-ambiguous",
        "It takes 2 key(s): product, account",
    ),
    "a fall to all others": (
        rows("FUTA\t1", "OPTB\t2", "All other products\t3"),
        rows("FUTA\t1", "All other products\t3"),
        "key-moved",
        "falls to the row for all others: ['OPTB']",
    ),
    "an exception from all others": (
        f"{TWO}\nAll other products\t3",
        f"{TWO}\nAll other products (except OPTC)\t3",
        "key-gone",
        "['OPTC']",
    ),
    "other words with the unit": (
        "The deadline for an objection is 2 days.",
        "The deadline for an objection is 48 hours after the trade.",
        "unit-changed",
        "from days to hours",
    ),
    "a band's gap": (
        rows("up to 10\t0.1", "over 10 up to 20\t0.2", "over 20\t0.5", headings=TICKS),
        rows("up to 10\t0.1", "over 15 up to 20\t0.2", "over 20\t0.5", headings=TICKS),
        "key-gone",
        "no longer find a band",
    ),
    "bands in another unit": (
        rows("up to 10\t0.1", "over 10\t0.2", headings="Price (EUR)\tTick size"),
        rows("up to 1000\t0.1", "over 1000\t0.2", headings="Price (cents)\tTick size"),
        "unit-changed",
        "looked up by a number in cents, and no longer in EUR",
    ),
    "a band in years below those in months": (
        rows("up to 6 months\t0.1", "over 6 months\t0.2", headings="Term\tRate"),
        rows(
            "up to 6 months\t0.1",
            "over 6 months up to 2 years\t0.2",
            "over 2 years\t0.3",
            headings="Term\tRate",
        ),
        "unit-changed",
        "looked up by a number in years, and no longer in months",
    ),
    "n.a.": (f"{TWO}\nOPTC\t3", f"{TWO}\nOPTC\tn.a.", "now-unknown", "NotApplicable: ['OPTC']"),
    "an empty cell": (f"{TWO}\nOPTC\t3", f"{TWO}\nOPTC\t", "now-unknown", "['OPTC']"),
}

HARMLESS = {
    "a new value": ("The fee is EUR 5.", "The fee is EUR 6."),
    "a renumbering": ("(1) The fee is EUR 5.", "(1) Fees are due at once.\n(2) The fee is EUR 5."),
    "a new row": (TWO, f"{TWO}\nOPTC\t3"),
    "a second product for an account": (
        rows("FUTA\tA\t1", "FUTA\tP / M\t2", "OPTB\tA\t3", headings=ACCOUNTS),
        rows("FUTA\tA\t1", "FUTA\tP / M\t2", "OPTB\tA\t3", "OPTC\tM\t4", headings=ACCOUNTS),
    ),
    "a unit for bands that had none": (
        rows("up to 10\t0.1", "over 10\t0.2", headings=TICKS),
        rows("up to 10\t0.1", "over 10\t0.2", headings="Price (EUR)\tTick size"),
    ),
    "a further key that no row needs": (TWO, rows("FUTA\tA\t1", "OPTB\tA\t2", headings=ACCOUNTS)),
    "a row of its own": (f"{TWO}\nAll other products\t3", f"{TWO}\nOPTC\t4\nAll other products\t3"),
    "other words for all others": (f"{TWO}\nAll other products\t3", f"{TWO}\nAll other contracts\t3"),
    "a value for n.a.": (f"{TWO}\nOPTC\tn.a.", f"{TWO}\nOPTC\t3"),
    "a moved bound": (
        rows("up to 10\t0.1", "over 10\t0.2", headings=TICKS),
        rows("up to 15\t0.1", "over 15\t0.2", headings=TICKS),
    ),
}


@pytest.mark.parametrize("case", BROKEN)
def test_one_cause_gives_one_break_that_says_what_happens(case):
    old, new, kind, words = BROKEN[case]
    (found,) = between(old, new)
    assert (found.kind, found.first_day) == (kind, date(2021, 1, 4))
    assert words in found.message


@pytest.mark.parametrize("case", HARMLESS)
def test_what_leaves_every_old_key_answering_is_no_break(case):
    assert between(*HARMLESS[case]) == ()


def test_a_fee_number_that_passes_to_another_service_finds_another_row():
    old = rows("4.1\tAdmission\t1", "4.2\tReminder\t2", headings=NUMBERED)
    new = rows("4.1\tAdmission\t1", "4.2\tTraining\t7", "4.3\tReminder\t2", headings=NUMBERED)
    moved = [each for each in between(old, new) if each.kind == "key-moved"]
    assert [each.keys for each in moved] == [(("4.2",),)]
    assert "Training" in moved[0].message


def test_a_matrix_whose_headings_leave_a_gap_breaks_under_the_name_of_the_table():
    body = "up to 10\t0.1\t0.2\nover 10\t0.3\t0.4"
    old, new = (f"Price\tup to 80 trades\tover 80 up to {most} trades\n{body}" for most in (600, 500))
    assert [each.keys for each in between(old, new) if each.name == "section_1.table"] == [
        (("550",), ("600",))
    ]


def test_a_list_that_becomes_incomplete_is_one_break():
    whole = table("fees", *[[row("FUTA", 1), row("OPTB", 2)]] * 2)
    partial = table("fees", [], [row("FUTA", 1)], uncovered="unknown")
    whole.settings[1] = partial.settings[1]
    (found,) = breaks_by_hand(whole)
    assert (found.kind, found.keys) == ("now-unknown", (("OPTB",),))
    assert "not complete" in found.message


def test_a_table_that_is_only_inferred_is_one_break_with_all_its_keys():
    codes = [f"F{number:03}" for number in range(300)]
    sides = ([row(code, value(1, status)) for code in codes] for status in ("stated", "inferred"))
    (found,) = breaks_by_hand(table("fees", *sides))
    assert (found.kind, len(found.keys)) == ("now-doubtful", 300)
    assert "every row is only inferred" in found.message


def breaks_by_hand(parameter):
    book = book_with(parameter, starts=("2020-01-01", "2021-01-01"))
    return breaks_of_differences([diff_dates(book, date(2020, 6, 1), date(2021, 6, 1))], lambda _: book)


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


def test_a_new_row_in_a_long_table_decodes_few_rows(monkeypatch):
    book = compiled(*(text for text, _ in product_history(600, 1, with_new_rows=True)))
    written, write = [], changes.write_table
    monkeypatch.setattr(changes, "write_table", lambda s, earlier: written.append(s) or write(s, earlier))
    assert latest(book) == ()
    assert 0 < max(len(setting.cells) for setting in written) < 60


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


def excerpt(line, effective="2021-03-01", unit="EUR"):
    return ordinance(f"§ 1 Fees\nProduct\tFee ({unit})\tRebate\n[...]\n{line}\n[...]", effective)


WHOLE = full_text("§ 1 Fees\nProduct\tFee (EUR)\tRebate\nFUTA\t1\t5 %\nOPTB\t2\t6 %")
ONE_ROW = excerpt("OPTB\t<del>3</del><ins>2</ins>\t6 %", "2020-01-02")


@pytest.mark.parametrize("first", [WHOLE, ONE_ROW], ids=["whole", "one row"])
def test_a_column_whose_unit_an_excerpt_changes_ends_for_the_omitted_rows_too(first):
    in_cents = excerpt("OPTB\t<del>2</del><ins>200</ins>\t6 %", unit="<del>EUR</del><ins>cents</ins>")
    (found,) = latest(compiled(first, in_cents))
    assert (found.kind, found.keys, found.successor) == ("unit-changed", (), "section_1.table.column_2_2")
    assert "raises NotInForce" in found.message


def test_a_column_goes_on_where_an_excerpt_strikes_only_the_figure_that_it_shows():
    struck = excerpt("OPTB\t2\t<del>6 %</del><ins>n.a.</ins>")
    assert [each.keys for each in latest(compiled(ONE_ROW, struck))] == [(("OPTB",),)]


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
