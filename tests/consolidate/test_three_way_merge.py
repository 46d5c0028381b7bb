"""A redline's marks are its change. Its context undoes nothing, or is taken with a caveat."""

from drafting import consolidated, full_text, ordinance
from figuring import Figures

FEES = "§ 1 Fees\nAn order costs EUR {}. A quote costs EUR {}."
BOOK = full_text(FEES.format(3, 7))
ORDER, QUOTE = "section_1.eur", "section_1.eur_2"


def change(old, new):
    return f"<del>{old}</del> <ins>{new}</ins>"


def outcome(*texts):
    figures = Figures(*texts)
    return figures.said(ORDER), figures.said(QUOTE), [finding.code for finding in consolidated(*texts)[1]]


def test_context_that_was_current_when_the_redline_was_issued_undoes_nothing():
    first = ordinance(FEES.format(change(3, 4), 7), "2021-03-01", signed="2021-02-01")
    second = ordinance(FEES.format(3, change(7, 8)), "2021-04-01", signed="2021-02-15")
    assert outcome(BOOK, first, second) == ("4 EUR", "8 EUR", [])


def test_other_context_that_differs_is_inferred():
    first = ordinance(FEES.format(change(3, 4), 7), "2021-03-01")
    second = ordinance(FEES.format(5, change(7, 8)), "2022-04-01")
    assert outcome(BOOK, first, second) == ("5 EUR inferred", "8 EUR", ["base-mismatch"])


def test_row_that_is_not_struck_is_not_removed():
    head = "§ 1 Fees\nProduct\tFee in EUR\n"
    texts = full_text(f"{head}FUTA\t1\nOPTB\t2"), ordinance(f"{head}FUTA\t{change(1, 5)}")
    assert Figures(*texts).table("section_1.table.column_2") == {"FUTA": "5 EUR", "OPTB": "2 EUR inferred"}


def test_new_figure_that_is_the_old_one_with_digits_attached_is_unresolved():
    unmarked = ordinance(FEES.format(3, "79"))
    assert Figures(BOOK, unmarked).said(QUOTE) not in ("79 EUR", "79 EUR inferred")
    assert Figures(BOOK, ordinance(FEES.format(3, "7<ins>9</ins>"), legend="marked")).said(QUOTE) == "79 EUR"
