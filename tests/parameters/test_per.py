"""What a figure is counted per."""

import csv

import pytest

from compiling import compiled
from drafting import full_text, ordinance
from figuring import of_section
from generated_code import load
from rulebook.compare import diff_latest
from rulebook.emit.exports.values import export_csv
from rulebook.emit.reports.data import serialise


def pers(body, language="en"):
    figures = of_section(body, language)
    cells = (cell for name in figures.names for cell in figures.setting(name).cells)
    return [cell.value.per for cell in cells if cell.value.number is not None and not cell.is_repeat]


@pytest.mark.parametrize(
    ("english", "german", "per"),
    [
        ("The fee is EUR 0.30 per contract.", "Das Entgelt beträgt 0,30 EUR je Kontrakt.", "contract"),
        ("It is EUR 5 per user per month.", "Es sind 5 Euro pro Monat und Nutzer.", "user and month"),
        ("It is EUR 50/month.", "Es sind 50 €/Monat.", "month"),
        ("Interest is 2 % p.a.", "Der Zins beträgt 2 % jährlich.", "year"),
        ("A monthly fee of EUR 50 applies.", "Das Monatsentgelt beträgt 50 Euro.", "month"),
        ("It is EUR 50 a year.", "Es sind 50 Euro im Jahr.", "year"),
        ("EUR 2 is charged for each order.", "Es werden 2 Euro für jeden Auftrag erhoben.", "order"),
        ("For each order, a fee of EUR 2 applies.", "Je Order wird ein Entgelt von 2 Euro erhoben.", "order"),
        ("The fee per share is at least EUR 1.", "Das Entgelt pro Aktie beträgt mindestens 1 Euro.", "share"),
        (
            "The annual fee for members is EUR 9 per user.",
            "Es kostet jährlich 9 Euro je Nutzer.",
            "user and year",
        ),
        ("It is EUR 1 (plus VAT) per executed order.", "Es ist 1 Euro netto je ausgeführter Order.", "order"),
        ("It allows 50 messages per second.", "Erlaubt sind 50 Nachrichten pro Sekunde.", "second"),
        ("It is EUR 9 per Exchange Day.", "Es sind 9 Euro je angefangenem Börsentag.", "trading day"),
        ("It is EUR 2 per MWh traded.", "Es sind 2 EUR/MWh.", "MWh"),
    ],
)
def test_both_languages_give_the_same_words(english, german, per):
    assert pers(english) == pers(german, "de") == [per]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("It is EUR 5 per order book.", ["order book"]),
        ("A fee of EUR 5 per wallboard applies.", ["wallboard"]),
        ("A per-contract fee of EUR 5 applies.", ["contract"]),
        ("It is EUR 5 per contract effective today.", ["contract"]),
        ("It is USD 0.30 per 1,000 shares.", ["1000 shares", None]),
        ("It is EUR 20 per EUR 1 million.", ["1000000 EUR", None]),
        ("It is EUR 1 to EUR 2 per lot.", ["lot", "lot"]),
        ("It is EUR 5 and EUR 1 per lot.", [None, "lot"]),
        ("It is EUR 1 per lot, but at least EUR 5 per order and at most EUR 90.", ["lot", "order", None]),
        ("The fee per lot is EUR 1 for members and EUR 2 for others.", ["lot", "lot"]),
        ("It is EUR 5 per order and members pay it.", ["order"]),
        ("(1) The monthly fee is:\na) EUR 5 for members;\nb) EUR 9 once for guests.", ["month", None]),
    ],
)
def test_words_belong_to_their_own_figure(text, found):
    assert pers(text) == found


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "The rate is 5 per cent."),
        ("en", "The fee is EUR 5 as per the list."),
        ("en", "The fee is EUR 5 pro rata."),
        ("en", "The fee of EUR 600 is payable monthly."),
        ("en", "The monthly fee is reduced by EUR 10."),
        ("en", "The annual fee is due within 30 days."),
        ("en", "If the annual fee is late, a penalty of EUR 50 applies."),
        ("en", "The monthly fee for members with capital of EUR 5 million is waived."),
        ("en", "The daily settlement price is EUR 5."),
        ("en", "It falls to EUR 5 a month later."),
        ("en", "The cap is 5 % of the volume per day."),
        ("en", "Fees of EUR 5 per order remain."),
        ("de", "Es sind 5 Euro je nach Aufwand."),
        ("de", "Es sind 5 Euro per Lastschrift zu zahlen."),
        ("de", "Es sind 5 Euro im Monat Mai."),
        ("de", "Es sind 5 Euro am Tag der Zulassung."),
        ("de", "Das Entgelt erhöht sich jährlich um 2 %."),
    ],
)
def test_none_is_given_rather_than_a_wrong_one(language, text):
    assert pers(text, language) == [None]


@pytest.mark.parametrize(
    ("table", "found"),
    [
        ("Product\tFee per contract (EUR)\tThreshold\nGold\t0.30\t1000", ["contract", None]),
        ("Product\tEUR/month\nData\t30\nLine\t5 per port", ["month", "port and month"]),
        (
            "Item\tUnit of Count\tAnnually\tMonthly\nFeed\tDevice\t$90\t$9",
            ["device and year", "device and month"],
        ),
        ("Item\tFee\tUnit\nFeed\t9\tEUR per month\nTrade\t1\tEUR per contract", ["month", "contract"]),
        ("Item\tFee (EUR)\tBasis\nFeed\t9\tmonthly\nAdmission\t90\tone-off", ["month", None]),
        ("Item\tEUR\nFee per order\t1\nAnnual fee\t90\nAdmission\t50", ["order", "year", None]),
        ("Item\tFee per lot\nGold\tEUR 1\nMinimum\tEUR 5\nMonthly cap\tEUR 90", ["lot", None, "month"]),
        ("Item\tFee per lot\nGold\tEUR 1 (min. EUR 5)\nOil\tEUR 2 (min. EUR 6)", ["lot", "lot", None, None]),
        ("Monthly fees\n\nItem\tFee\tUsers\nFeed\tEUR 9\t5\nSet-up\tEUR 90\t5", ["month", None, None, None]),
        ("Case\tFee\nMembers with many orders per day\tEUR 9\nWeekly options\tEUR 1", [None, None]),
        ("Strike interval\tWeekly\tMonthly\nGold\tUSD 5\tUSD 10", [None, None]),
        ("Product\tLimit\tUnit\nGold\t500\tcontracts\nOil\t900\tcontracts", [None, None]),
    ],
)
def test_table_says_it_in_a_cell_a_row_a_heading_or_a_caption(table, found):
    assert pers(table) == found


def test_per_changes_neither_unit_nor_name():
    plain, counted = (of_section(f"The fee is EUR 5{words}.") for words in ("", " per order"))
    assert plain.names == counted.names
    assert counted.said(counted.names[0]) == "5 EUR"


@pytest.fixture(scope="module")
def amended():
    text = "§ 1 Fees\nThe fee is EUR 5 per {}. It is due at 17:30 {}."
    marked = text.format("<del>order</del><ins>contract</ins>", "<del>CET</del><ins>UTC</ins>")
    return compiled(full_text(text.format("order", "CET")), ordinance(marked))


def test_change_of_per_or_zone_alone_is_a_change(amended):
    changes = serialise(diff_latest(amended))["parameters"]
    sides = [[(c[side]["per"], c[side]["zone"]) for side in ("before", "after")] for c in changes]
    assert sides == [[("order", None), ("contract", None)], [(None, "CET"), (None, "UTC")]]


def test_generated_code_and_exports_have_per_and_zone(amended, tmp_path):
    snapshot = load(tmp_path, amended)[1].on("2022-01-03")
    fee, time = (snapshot[parameter.name] for parameter in amended.parameters)
    assert (fee.per, fee.zone, time.per, time.zone) == ("contract", None, None, "UTC")
    assert "5 EUR per contract" in fee.describe()
    lines = export_csv(amended, None).decode().splitlines()
    assert [row["per"] for row in csv.DictReader(lines)][:2] == ["order", "contract"]
