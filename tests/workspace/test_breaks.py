"""What `add`, `diff` and `build` say will break for the programs that use a book."""

from datetime import date

import pytest

from compiling import compiled
from drafting import full_text, ordinance
from generated_code import book_with, row, table, value
from product_tables import product_history
from rulebook.compare import diff_dates, diff_latest
from rulebook.emit.package import parameter_changes
from rulebook.workspace.impact.breaks.listing import list_breaks_of_differences


def latest(book):
    return list_breaks_of_differences([diff_latest(book)], lambda _: book)


def between(old, new):
    """The breaks between two full texts of one section."""
    return latest(compiled(full_text(f"§ 1 Fees\n{old}"), full_text(f"§ 1 Fees\n{new}", "2021-01-04")))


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
    return list_breaks_of_differences([diff_dates(book, date(2020, 6, 1), date(2021, 6, 1))], lambda _: book)


def test_a_new_row_in_a_long_table_decodes_few_rows(monkeypatch):
    book = compiled(*(text for text, _ in product_history(600, 1, with_new_rows=True)))
    written, write = [], parameter_changes.write_table
    monkeypatch.setattr(
        parameter_changes, "write_table", lambda s, *rest: written.append(s) or write(s, *rest)
    )
    assert latest(book) == ()
    assert 0 < max(len(setting.cells) for setting in written) < 60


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
