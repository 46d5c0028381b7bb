"""Tables of which each amendment shows a few rows, with no full text."""

import random
from datetime import date, timedelta

import pytest

from compiling import compiled
from drafting import consolidated, full_text, ordinance
from figuring import Figures
from generated_code import load
from rulebook.compare import diff_latest

SIZES = "section_3.table.column_2"


def excerpt(*rows, on="2021-03-01"):
    table = "\n".join(row if "\t" in row else "[...]\t[...]" for row in ("Product\tSize", *rows))
    return ordinance(f"[...]\n§ 3 Sizes\nThe sizes are:\n{table}\n[...]", on, legend="marked")


def changes(*texts):
    found = diff_latest(compiled(*texts)).parameters
    return {c.key["product"]: (c.change, c.old.number, c.new.number) for c in found}


FIRST = excerpt("", "FAAA\t<del>10</del><ins>20</ins>", "<del>FBBB</del>\t<del>30</del>", "")


def test_struck_and_inserted_rows_are_reported_as_such():
    text = excerpt("", "FAAA\t10", "<del>FBBB</del>\t<del>30</del>", "<ins>FCCC</ins>\t<ins>40</ins>", "")
    assert changes(text) == {"FBBB": ("removed", 30, None), "FCCC": ("added", None, 40)}


def test_row_is_removed_though_no_other_is_shown():
    assert changes(excerpt("", "<del>FBBB</del>\t<del>30</del>", "")) == {"FBBB": ("removed", 30, None)}


def test_struck_row_is_not_in_force_and_one_never_shown_is_unknown(tmp_path):
    later = excerpt("", "FDDD\t<del>1</del><ins>2</ins>", "", on="2022-03-01")
    package, book = load(tmp_path, compiled(FIRST, later))
    sizes = book.on("2023-01-01")[SIZES]
    assert "FBBB" not in sizes
    with pytest.raises(package.NotInForce):
        sizes["FBBB"]
    with pytest.raises(package.Unknown):
        sizes["FZZZ"]


@pytest.mark.parametrize(
    ("heading", "cell", "has_ended"),
    [
        ("Size (<del>EUR</del><ins>cents</ins>)", "<del>20</del><ins>2,000</ins>", True),
        ("<del>Size (EUR)</del>", "<del>20</del>", True),
        ("Size (EUR)", "<del>20</del><ins>n.a.</ins>", False),
    ],
)
def test_column_that_ends_is_not_in_force_for_any_row(tmp_path, heading, cell, has_ended):
    def shown(heading, cell, on):
        table = f"Product\t{heading}\tBlock\n[...]\nFAAA\t{cell}\t5\n[...]"
        return ordinance(f"[...]\n§ 3 Sizes\nThe sizes are:\n{table}", on, legend="marked")

    first = shown("Size (EUR)", "<del>10</del><ins>20</ins>", "2021-03-01")
    package, book = load(tmp_path, compiled(first, shown(heading, cell, "2022-03-01")))
    for key in ("FAAA", "FZZZ") if has_ended else ("FZZZ",):
        with pytest.raises(package.NotInForce if has_ended else package.Unknown):
            book.on("2023-01-01")[SIZES].get(key, 0)


def test_later_excerpt_adds_its_rows_to_those_known():
    later = excerpt("", "FDDD\t<del>1</del><ins>2</ins>", "FEEE\t5", "", on="2022-03-01")
    figures = Figures(FIRST, later)
    assert figures.table(SIZES) == {"FAAA": "20", "FDDD": "2", "FEEE": "5", "FBBB": "absent"}
    assert changes(FIRST, later) == {"FDDD": ("changed", 1, 2)}
    assert "FDDD" not in figures.table(SIZES, "2021-06-01")


def test_old_side_is_held_against_the_rows_known():
    later = excerpt("", "FAAA\t<del>25</del><ins>35</ins>", "", on="2022-03-01")
    (finding,) = consolidated(FIRST, later)[1]
    assert finding.code == "base-mismatch" and "FAAA 25" in finding.message and "FAAA 20" in finding.message
    assert Figures(FIRST, later).table(SIZES)["FAAA"] == "35"


@pytest.mark.parametrize("seed", range(40))
def test_random_excerpts_give_the_true_value_of_each_row_ever_shown(seed):
    chance = random.Random(seed)
    truth = {f"F{letter * 3}": chance.randrange(10, 99) for letter in "ABCDEFGHIJKL"}
    texts, seen = [], set()
    for step in range(4):
        shown = set(chance.sample(sorted(truth), 3))
        rows = []
        for code, size in list(truth.items()):
            roll = chance.random()
            if code not in shown:
                rows += [""] * (rows[-1:] != [""])
            elif roll < 0.2:
                rows.append(f"<del>{code}</del>\t<del>{truth.pop(code)}</del>")
            else:
                truth[code] += 100
                rows.append(f"{code}\t<del>{size}</del><ins>{truth[code]}</ins>")
        seen |= shown
        texts.append(excerpt(*rows, on=date(2021, 3, 1) + timedelta(days=90 * step)))
    assert Figures(*texts).table(SIZES) == {code: str(truth.get(code, "absent")) for code in seen}


def test_struck_row_goes_though_the_copy_has_lost_its_underlining():
    book = full_text("§ 3 Sizes\nThe sizes are:\nProduct\tSize\nFAAA\t1\nFBBB\t2\nFCCC\t3\nFDDD\t4\nFEEE\t5")
    rows = "Product\tSize\n[...]\t[...]\n~~FBBB~~\t~~2~~\n[...]\t[...]\nFDDD\t4\nFNEW\t9\nFEEE\t5"
    table = Figures(book, ordinance(f"§ 3 Sizes\nThe sizes are:\n{rows}")).table(SIZES)
    assert list(table) == ["FAAA", "FCCC", "FDDD", "FNEW", "FEEE"]
