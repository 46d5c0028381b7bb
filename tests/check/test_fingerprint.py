"""What counts as a document's reading, and what does not."""

import pytest

from drafting import document_of, full_text, ordinance
from rulebook.check.fingerprint import UserInput, fingerprint_reading, list_facts

WHOLE = full_text("""§ 1 Fees
(1) The admission fee is EUR 500, and the surcharge is EUR 70.
(2) A member pays at least EUR 0.50 per contract.
(3) The fees are payed to the exchange.
§ 2 Hours
(1) All times are CET.
(2) Trading ends at 17:30.
§ 3 Discounts
Product\tMaker\tTaker
FUTA\t10 %\t15 %
OPTB\t20 %\t25 %
§ 4 Shares
ISIN\tName
XS000MUST018\tBeispiel Bau AG
XS000MUST026\tMuster Energie SE""")
REDLINE = ordinance("""§ 1 Fees
(1) The admision fee is EUR <del>500</del><ins>600</ins>. It is <ins>not </ins>refunded.
[...]""")
ROWS = ordinance("§ 3 Discounts\n[...]\nFUTA\t10\t<del>15</del><ins>16</ins>\nOPTB\t20\t25\n[...]")
INSTRUCTIONS = ordinance(
    '1. In § 1 (1), the figure "500" is replaced by "600".\n2. § 1 (3) is repealed.', legend=False
)
NOTED = full_text(
    "§ 1 Fees\nThe cap for FUTA is EUR 9.¹\nVolume\tFee\nup to 10\t2¹\nover 10\t1\n¹ Only for market makers."
)
NOTICE = (
    "Testbörse Circular 041/25\n\nDate: 3 November 2025\n\nEarly close\n\n"
    "On 30 December 2025, trading in the product FUTA ends at 14:00. Thank you.\n"
)


def fingerprint(text):
    return fingerprint_reading(document_of(text), UserInput())


def test_the_stored_form_of_a_reading_stays_as_it_is():
    """Approvals in users' files hold this value. If it changes, they all lapse."""
    assert ["|".join(fact) for fact in list_facts(document_of(REDLINE), UserInput())] == [
        "figure|en 1|new|§ 1 (1)|1|600|EUR|||||",
        "figure|en 1|old|§ 1 (1)|1|500|EUR|||||",
        "form|en 1|redline|Fee Regulations for the Testbörse",
        "inserted|en 1|§ 1 (1)|1||600.",
        "inserted|en 1|§ 1 (1)|2||not",
        "known|2021-02-19",
        "printed|2021-02-16",
        "printed|2021-02-19",
        "printed|2021-03-01",
        "start|en 1||2021-03-01",
        "struck|en 1|§ 1 (1)|1||500.",
    ]
    assert [*map(fingerprint, (REDLINE, WHOLE, INSTRUCTIONS, NOTICE))] == [
        "84fba0ed1d3a5ba0",
        "399977c86e714ce6",
        "609ce3317b4f13f7",
        "66a9d4f5fc6af184",
    ]


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (WHOLE, "EUR 500", "EUR 5000"),
        (WHOLE, "EUR 500", "CHF 500"),
        (WHOLE, "EUR 500, and the surcharge is EUR 70", "EUR 70, and the surcharge is EUR 500"),
        (WHOLE, "at least", "more than"),
        (WHOLE, "per contract", "per order"),
        (WHOLE, "CET", "GMT"),
        (WHOLE, "§ 4", "§ 5"),
        (full_text("§ 1 Fees\nProduct\tFee\nFUTA\t1/2\nFUTB\t3/15\nFUTC\t3"), "1/2", "0.5"),
        (WHOLE, "OPTB", "OPTC"),
        (WHOLE, "Maker\tTaker", "Taker\tMaker"),
        (WHOLE, "XS000MUST026", "XS000MUST034"),
        (WHOLE, "02.01.2020", "03.01.2020"),
        (NOTED, "FUTA", "FUTB"),
        (NOTED, "9.¹", "9."),
        (NOTED, "market makers", "brokers"),
        (NOTED, "Volume", "Turnover"),
        (f"DRAFT\n\n{REDLINE}", "DRAFT", ""),
        (NOTICE, "041/25", "042/25"),
        (REDLINE, "<del>500", "<del>400"),
        (REDLINE, "<ins>not </ins>", "<del>not </del>"),
        (REDLINE, "<ins>not </ins>", "not "),
        (REDLINE, "01.03.2021", "02.03.2021"),
        (REDLINE, "Fee Regulations", "Trading Rules"),
        (ROWS, "FUTA\t10", "FUTA\t11"),
        (INSTRUCTIONS, '"600"', '"650"'),
        (INSTRUCTIONS, '"500"', '"70"'),
        (INSTRUCTIONS, "§ 1 (3)", "§ 1 (2)"),
        (NOTICE, "30 December", "29 December"),
        (NOTICE, "14:00", "15:00"),
        (NOTICE, "FUTA", "FUTB"),
    ],
    ids=lambda text: text[:12],
)
def test_another_figure_change_or_date_is_another_reading(text, old, new):
    assert fingerprint(text.replace(old, new)) != fingerprint(text)


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (WHOLE, "payed", "paid"),
        (WHOLE, "0.50", "0.5"),
        (WHOLE, "\n\n", "\n\n\n"),
        (WHOLE, "FUTA\t10 %\t15 %\nOPTB\t20 %\t25 %", "OPTB\t20 %\t25 %\nFUTA\t10 %\t15 %"),
        (REDLINE, "admision", "admission"),
        (REDLINE, "<del>500</del><ins>600</ins>", "<del>5</del><ins>6</ins>00"),
        (INSTRUCTIONS, "the figure", "the number"),
        (NOTICE, "Thank you", "Kind regards"),
    ],
    ids=lambda text: text[:12],
)
def test_other_words_and_another_layout_are_the_same_reading(text, old, new):
    assert old in text and fingerprint(text.replace(old, new)) == fingerprint(text)
