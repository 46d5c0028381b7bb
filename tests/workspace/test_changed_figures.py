"""Which figures two builds give differently, and how a decision reports them."""

import random
from datetime import date, timedelta

import pytest

import rulebook
from commands import FEES, FIRST, SECOND, Desk, fee_desk, snapshot
from drafting import full_text
from product_tables import product_history
from rulebook.emit.package import reader
from rulebook.emit.reports.formatting import format_figure
from rulebook.workspace.caching.fingerprints import content_id
from rulebook.workspace.output import package_changes

FEE = "section_2.para_1.eur"
DISCOUNT = "section_3.table.column_2"


def in_short(figures):
    return [
        (f["name"], *f["key"].values(), f["old"], f["new"], f["first_day"], f["last_day"]) for f in figures
    ]


def rebuilt(tmp_path, old, new):
    """What a build reports once the book's only document reads differently."""
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(full_text(old), "--book", FEES)
    (document,) = desk.book_file().parent.glob("*.txt")
    document.write_text(full_text(new), "utf-8")
    desk.book_file("book.lock").unlink()
    return desk


def changes(tmp_path, old, new):
    figures = rebuilt(tmp_path, old, new).ok("build", "--no-site", "--json").json["figures"]
    return [(*f["key"].values(), f["old"], f["new"], f["change"]) for f in figures]


def test_an_override_lists_its_cell_once_for_each_value_that_it_replaces(tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    period = "--from", "2021-02-01", "--until", "2021-03-31", "--reason", "Relief"
    assert in_short(desk.ok("override", FEES, FEE, "1", *period, "--json").json["figures"]) == [
        (FEE, "500 EUR", "1 EUR (corrected)", "2021-02-01", "2021-02-28"),
        (FEE, "600 EUR", "1 EUR (inferred)", "2021-03-01", "2021-03-31"),
    ]
    text = desk.ok("override", FEES, DISCOUNT, "25", "--key", "product=OPTB", *period).out
    assert [line.strip() for line in text.splitlines() if "->" in line] == [
        f"{DISCOUNT}[OPTB]: 20 % -> 25 % (corrected), 2021-02-01 to 2021-03-31"
    ]


def test_a_withdrawal_lists_the_days_on_which_the_amendment_counted(tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    answer = desk.ok("withdraw", desk.file("first.txt", FIRST), "--reason", "Called off", "--json").json
    assert in_short(answer["figures"]) == [(FEE, "600 EUR", "500 EUR", "2021-03-01", None)]


def test_a_dry_run_lists_the_same_figures_and_writes_nothing(tmp_path):
    desk = fee_desk(tmp_path, FIRST.replace("<del>500</del><ins>600</ins>", "2 53 0"))
    (finding,) = desk.findings("damaged-figure")
    workspace, before = rulebook.Workspace(desk.root), snapshot(desk.root, cache=True)
    preview = workspace.resolve(finding["id"], "250", reason="As published", dry_run=True)
    assert snapshot(desk.root, cache=True) == before
    assert [(f.new, f.change) for f in preview.figures] == [("250 EUR (corrected)", "gained")]
    assert "Figures that would change:" in rulebook.render(preview)
    assert workspace.resolve(finding["id"], "250", reason="As published").figures == preview.figures


def test_a_decision_that_changes_no_figure_lists_none_and_reads_no_package(tmp_path, monkeypatch):
    desk = fee_desk(tmp_path, FIRST)
    monkeypatch.delattr(package_changes, "read_values")
    assert desk.ok("confirm", FEES, "--json").json["figures"] == []


def test_a_postponed_amendment_differs_between_its_two_days(tmp_path):
    desk = fee_desk(tmp_path, FIRST, SECOND)
    with desk.book_file().open("a") as file:
        file.write(f"{content_id(FIRST.encode())} = {{effective = 2021-04-01}}\n")
    figures = desk.ok("build", "--no-site", "--json").json["figures"]
    assert in_short(figures) == [(FEE, "600 EUR", "500 EUR", "2021-03-01", "2021-03-31")]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("EUR 2", "EUR 3", [("2 EUR", "3 EUR", "value")]),
        ("at least EUR 2", "more than EUR 2", [("at least 2 EUR", "more than 2 EUR", "terms")]),
        ("EUR 2 per order", "EUR 2 per trade", [("2 EUR per order", "2 EUR per trade", "terms")]),
        ("due at 17:30 CET", "due at 17:30 UTC", [("17:30 CET", "17:30 UTC", "terms")]),
        ("EUR 2", "USD 2", [("2 EUR", "no such name", "lost"), ("no such name", "2 USD", "gained")]),
        ("EUR 2", "as a rule EUR 2.00", []),
    ],
)
def test_a_figure_differs_by_what_it_means_and_not_by_its_source(tmp_path, old, new, expected):
    assert changes(tmp_path, *(f"§ 1 Fees\nThe fee is {fee}." for fee in (old, new))) == expected


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("FUTA\t1\nOPTB\t2", "OPTB\t2\nFUTA\t1", []),
        ("Alpha®\t1\nBeta\t2", "ALPHA\t1\nBeta\t2", []),
        ("FUTA\t1\nOPTB\t2", "FUTA\t1\nOPTB\tn.a.", [("OPTB", "2 EUR", "not applicable", "lost")]),
        (
            "FUTA\t1\nOPTB\t2",
            "FUTA\t1\nOPTC\t2",
            [("OPTB", "2 EUR", "absent", "lost"), ("OPTC", "absent", "2 EUR", "gained")],
        ),
        (
            "FUTA\t1\nOPTB\t2",
            "FUTA\t1\nOPTB\t2\nFUTA\t3",
            [("FUTA", "1 EUR", "unresolved (1 EUR or 3 EUR)", "lost")],
        ),
        (
            "Alpha (FUTA)\t1\nBeta\t2",
            "Alpha (FUTA)\t1\nBeta\t2\n[...]\t",
            [("other rows absent", "other rows unknown", "status")],
        ),
        (
            "FUTA\t1\nOPTB\t2",
            "Alpha Futures (FUTA)\t3\nOPTB\t2",
            [("Alpha Futures (FUTA)", "1 EUR", "3 EUR", "value")],
        ),
    ],
)
def test_rows_are_compared_by_the_key_that_finds_them(tmp_path, old, new, expected):
    assert changes(tmp_path, *(f"§ 1 Fees\nProduct\tFee in EUR\n{rows}" for rows in (old, new))) == expected


def test_a_unit_in_a_heading_changes_each_value(tmp_path):
    tables = (f"§ 1 Fees\nProduct\tFee in {unit}\nFUTA\t1\nOPTB\t2" for unit in ("EUR", "USD"))
    assert changes(tmp_path, *tables) == [
        ("FUTA", "1 EUR", "1 USD", "value"),
        ("OPTB", "2 EUR", "2 USD", "value"),
    ]


def test_a_band_that_covers_other_numbers_differs(tmp_path):
    table = "§ 1 Ticks\nPrice\tTick in EUR\nup to {}\t0.01\nup to 50\t0.05"
    found = changes(tmp_path, table.format(10), table.format(20))
    assert [change for change in found if change[0] == "up to 50"] == [
        ("up to 50", "0.05 EUR for (10, 50]", "0.05 EUR for (20, 50]", "terms")
    ]


def test_a_new_name_is_no_difference_and_a_name_that_gives_another_figure_is(tmp_path):
    desk = fee_desk(tmp_path)
    settings = desk.book_file().read_text("utf-8")

    def build_with(pointer):
        desk.book_file().write_text(f"{settings}\n[names]\n{pointer}\n", "utf-8")
        return [each[:3] for each in in_short(desk.ok("build", "--no-site", "--json").json["figures"])]

    assert build_with('"fees.main" = {provision = "§ 2 (1)"}') == []
    assert build_with('"fees.main" = {provision = "§ 2 (2)"}') == [
        ("fees.main", "500 EUR", "2 EUR per order")
    ]
    assert build_with('"fees.order" = {provision = "§ 2 (2)"}') == []
    assert desk.values("2020-01-02", "fees.main") == ["2"]


def test_values_come_before_statuses(tmp_path):
    desk = fee_desk(tmp_path)
    package = (desk.root / "generated/testboerse/fees/values.py").read_bytes()
    for name, value in ((FEE, 500), ("section_2.para_2.eur", 3)):
        desk.ok("override", FEES, name, value, "--from", "2020-03-02", "--reason", "Mail")
    (desk.root / "generated/testboerse/fees/values.py").write_bytes(package)
    figures = desk.ok("build", "--no-site", "--json").json["figures"]
    assert [(f["new"], f["change"]) for f in figures] == [
        ("3 EUR per order (corrected)", "value"),
        ("500 EUR (corrected)", "status"),
    ]


def test_the_text_is_bounded_and_a_long_table_hides_no_other_figure(tmp_path):
    def book(factor):
        rows = "\n".join(f"P{number:03}X\t{number * factor}" for number in range(1, 101))
        return f"§ 1 Products\nProduct\tFee in EUR\n{rows}\n§ 2 Reminders\nA reminder costs EUR {factor}."

    desk = rebuilt(tmp_path, book(2), book(3))
    assert len(desk.run("build", "--check", "--json").json["figures"]) == 101
    text = desk.ok("build", "--no-site").out
    assert text.count("->") == 40
    assert "section_2.eur: 2 EUR -> 3 EUR" in text
    assert "And 61 more." in text


def test_only_the_rows_that_differ_are_decoded(tmp_path, monkeypatch):
    rows = "\n".join(f"P{number:03}X\t{number}" for number in range(1, 101))
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.add(full_text(f"§ 1 Products\nProduct\tFee in EUR\n{rows}"), "--book", FEES)
    decoded, decode = [], reader.ParameterEdition.decode
    monkeypatch.setattr(
        reader.ParameterEdition, "decode", lambda self, texts: decoded.extend(texts) or decode(self, texts)
    )
    desk.ok(
        "override",
        FEES,
        "section_1.table.column_2",
        "1",
        "--key",
        "product=P050X",
        "--from",
        "2024-01-02",
        "--reason",
        "Mail",
    )
    assert len(decoded) == 2


@pytest.mark.parametrize("seed", range(3))
def test_the_differences_are_those_between_params_on_each_day(tmp_path, seed):
    texts = [text for text, _ in product_history(8, 5, seed, with_new_rows=True)]
    desk = Desk(tmp_path)
    workspace = rulebook.Workspace.init(desk.root)
    added = workspace.add([desk.file(f"{n}.txt", text) for n, text in enumerate(texts)], site=False)
    book = added.new_books[0]
    days = [date(2021, 1, 4) + timedelta(14 * week + shift) for week in range(6) for shift in (-1, 0)]

    def params():
        return {
            (day, entry.name, *entry.key.values()): format_figure(entry.value)
            for day in days
            for entry in workspace.params(book, on=day).entries
        }

    old = params()
    dropped = random.Random(seed).choice([each for each in added.documents if "/0.txt" not in each.file])
    figures = workspace.withdraw(dropped.id, on="2020-12-01", reason="Called off", site=False).figures
    new = params()
    sides = {key: (old.get(key, "absent"), new.get(key, "absent")) for key in old | new}
    listed = [
        ((day, f.name, *f.key.values()), (f.old, f.new))
        for f in figures
        for day in days
        if f.first_day <= day <= (f.last_day or date.max)
    ]
    assert listed
    assert sorted(listed) == sorted((key, pair) for key, pair in sides.items() if pair[0] != pair[1])
