from datetime import date

import pytest

from drafting import full_text, ordinance
from figuring import Figures
from rulebook.model.settings import Override

BOOK = full_text(
    "§ 1 Fees\nThe fee is at least EUR 5.\n§ 2 Ticks\nProduct\tTick\nShares\t1\nBonds\t2\n"
    "§ 3 Rebates\nVolume\tRebate\nup to 10\t1\nover 10\t2"
)
SERVICES = full_text(
    "§ 4 Services\nService\tFee in EUR\nAudit\t10 – 50\nCopy\t5\nVisit\t20 – 80\nAdvice\tby effort\n"
    "§ 5 Extras\nService\tFee in EUR\nAudit\tby effort\nCopy\t5\nVisit\tby effort"
)


def overridden(name, *texts, key=None, last_day=date(2021, 3, 31), book=BOOK):
    override = Override(
        name=name,
        value="9",
        key=key or {},
        first_day=date(2021, 2, 1),
        last_day=last_day,
        by="desk",
        on=date(2021, 1, 29),
    )
    return Figures(book, *texts, overrides=(override,))


def test_override_holds_on_both_its_days_and_not_beyond():
    figures = overridden("section_1.eur")
    days = ("2021-01-31", "2021-02-01", "2021-03-31", "2021-04-01")
    expected = [">= 5 EUR", ">= 9 EUR corrected", ">= 9 EUR corrected", ">= 5 EUR"]
    assert ([figures.said("section_1.eur", day) for day in days], figures.codes) == (expected, [])


def test_override_changes_one_cell_of_a_table():
    figures = overridden("section_2.table.column_2", key={"product": "Bonds"}, last_day=None)
    assert figures.table("section_2.table.column_2") == {"Shares": "1", "Bonds": "9 corrected"}


@pytest.mark.parametrize("service", ["Audit", "Copy", "Advice"])
@pytest.mark.parametrize(("named", "other"), [("column_2", "column_2_2"), ("column_2_2", "column_2")])
def test_override_of_one_figure_in_a_cell_leaves_the_other_as_it_is(service, named, other):
    figures = overridden(f"section_4.table.{named}", key={"service": service}, last_day=None, book=SERVICES)
    assert figures.table(f"section_4.table.{named}")[service].endswith("corrected")
    assert figures.table(f"section_4.table.{other}") == Figures(SERVICES).table(f"section_4.table.{other}")


def test_override_of_a_figure_with_two_names_holds_under_both():
    figures = overridden("section_5.table.column_2", key={"service": "Copy"}, book=SERVICES)
    assert figures.said("section_5.eur", "2021-02-01") == "9 EUR corrected"


@pytest.mark.parametrize("band", ["over 10", "11"])
def test_band_is_named_as_printed_or_by_a_number_in_it(band):
    figures = overridden("section_3.table.column_2", key={"volume": band}, last_day=None)
    assert figures.table("section_3.table.column_2") == {"up to 10": "1", "over 10": "9 corrected"}


@pytest.mark.parametrize(("effective", "codes"), [("2021-03-01", ["override-amended"]), ("2021-04-01", [])])
def test_amendment_of_the_figure_within_the_period_is_reported(effective, codes):
    amendment = ordinance("§ 1 Fees\nThe fee is at least EUR <del>5</del><ins>6</ins>.", effective)
    figures = overridden("section_1.eur", amendment)
    assert figures.codes == codes
    assert figures.said("section_1.eur", "2021-03-31") == f">= 9 EUR {'inferred' if codes else 'corrected'}"
    assert figures.said("section_1.eur", "2021-02-28") == ">= 9 EUR corrected"
    assert figures.said("section_1.eur", "2021-04-01") == ">= 6 EUR"


def test_override_of_no_figure_is_stale():
    assert overridden("section_9.eur").codes == ["stale-decision"]


def test_override_follows_its_row_through_a_renaming():
    head = "§ 4 Sizes\nName\tID\tSize\nBeta SE\tBETF\t5\n"
    first, renamed = (
        full_text(f"{head}{name}\tALPF\t1", day)
        for name, day in (("Alpha", "2020-02-03"), ("Omega", "2021-03-01"))
    )
    figures = overridden("section_4.table.column_3", first, renamed, key={"name": "Alpha", "id": "ALPF"})
    assert figures.table("section_4.table.column_3", "2021-03-15") == {
        "Beta SE / BETF": "5",
        "Omega / ALPF": "9 corrected",
    }


def test_override_of_a_row_that_becomes_several_leaves_them_in_doubt():
    first = full_text("§ 4 Sizes\nProduct\tSize\nGold\t1\nTin\t5", "2020-02-03")
    rows = "Day\t\nGold\t1\nTin\t5\nNight\t\nGold\t2"
    split = full_text(f"§ 4 Sizes\nProduct\tSize\n{rows}", "2021-03-01")
    figures = overridden("section_4.table.column_2", first, split, key={"product": "Gold"})
    assert "fits several rows" in figures.finding("override-amended").message
    assert figures.table("section_4.table.column_2", "2021-03-15") == {
        "Gold / Day": "1 inferred",
        "Tin / Day": "5",
        "Gold / Night": "2 inferred",
    }
