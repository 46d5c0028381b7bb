"""What the five real announcements say, as their README gives it."""

from datetime import date

import pytest

from drafting import text_of
from figuring import Figures

MILLION = 1_000_000
BASES = {
    "FSTK": (50, 3, 4, 5, 10),
    "FINX FVOL FCRD": (50, 3, 6, 7, 8),
    "OINX OFIX OCUR FCUR": (1000, 500, 600, 800, None),
    "OSTK": (200, 100, 150, 200, 300),
    "FBND FINT": (50, 2, 5, 10, 15),
    "OFBD OFIT": (50, 40, 60, 80, 100),
    "New_Asset_Classes": (1000, 500, 600, 800, 1000),
}
APPENDIX = "appendix_to_section_17b.table.column_"
MATURITY = "section_27.para_3.table.column_"


@pytest.fixture(scope="module")
def fwb(shared):
    return Figures(shared / "announcements/fwb-conditions-6th-amendment.en.txt")


@pytest.fixture(scope="module")
def eurex(shared):
    return Figures(shared / "announcements/eurex-13th-amendment.en.txt")


def all_in(figures, provision):
    return [figures.said(name) for name in figures.names if name.rpartition(".")[0] == provision]


def test_fund_thresholds_are_at_least_so_many_per_cent(fwb):
    expected = [f">= {percent} %" for percent in (3, 4, 2, 1, 4, 4)]
    assert [fwb.said(f"section_28.para_2.no_{n}.percent") for n in range(1, 7)] == expected
    assert [fwb.said(f"section_26.para_2.no_{n}.percent") for n in range(1, 6)] == expected[:5]


def test_struck_fund_threshold_went_from_3_to_4_by_its_twin(fwb):
    name = "section_26.para_2.no_6.percent"
    assert fwb.said(name, "2014-04-13") == ">= 3 % inferred"
    assert fwb.said(name, "2014-04-14") == ">= 4 % inferred"
    assert "§ 28 (2) no. 6" in fwb.setting(name).reason
    assert text_of(fwb.book, "§ 26 (2) no. 6", "2014-04-14") == "by at least 4 % for other ETFs and ETNs."
    assert fwb.finding("damaged-figure").severity == "warning"


def test_auction_thresholds_come_in_pairs_for_each_segment(fwb):
    pairs = "3 0.30 12 0.03 4 0.40 16 0.04 5 0.50 20 0.05"
    expected = [f">= {number} {'EUR' if '.' in number else '%'}" for number in pairs.split()]
    assert all_in(fwb, "section_27.para_2") == [*expected, "0.50 EUR", "0.05 EUR"]


def test_percentage_quoted_thresholds_are_more_than_in_27_and_at_least_in_28(fwb):
    assert fwb.said("section_27.para_3.no_1.percentage_points") == "> 0.50 pp"
    assert fwb.said("section_27.para_3.no_2.multiple") == "> 1.5 times"
    assert all_in(fwb, "section_28.para_4") == ["> 2 times", ">= 0.50 pp"]


def test_renumbered_paragraph_has_its_figures_and_the_new_one_was_absent(fwb):
    assert all_in(fwb, "section_28.para_3") == ["> 2 times", ">= 5 %", ">= 0.50 EUR", "0.50 EUR"]
    assert fwb.said("section_28.para_3.percent", "2014-04-13") == "unknown"
    assert fwb.said("section_28.para_2.multiple", "2014-04-13") == "absent"


@pytest.mark.parametrize(
    ("years", "federal", "other"),
    [("0", "0.15", "0.75"), ("2.5", "0.15", "0.75"), ("6.5", "0.30", "1.00"), ("10.5", "0.50", "1.50")],
)
def test_maturity_bands_include_their_upper_bounds(fwb, years, federal, other):
    assert fwb.in_band(f"{MATURITY}2", years) == f"{federal} pp inferred"
    assert fwb.in_band(f"{MATURITY}3", years) == f"{other} pp inferred"


def test_reversed_band_is_set_aside_until_it_is_corrected(fwb):
    assert fwb.in_band(f"{MATURITY}2", 12) == "unresolved"
    assert fwb.codes == ["damaged-figure", "band-overlap", "band-gap"]
    for code in ("band-overlap", "band-gap"):
        corrected = fwb.resolving(code, fwb.finding(code).candidates[0])
        assert corrected.codes == ["damaged-figure"]
        assert corrected.in_band(f"{MATURITY}3", 12) == "2.00 pp corrected"
        assert corrected.in_band(f"{MATURITY}3", 10) == "1.50 pp"


def test_source_gives_the_line_and_the_sentence(fwb):
    source = fwb.setting("section_27.para_2.eur_7").cells[0].value.source
    assert (source.provision, source.number) == ("§ 27 (2)", 75)
    assert source.quote.startswith("With regard to securities")
    assert source.quote[slice(*source.span)] == "EUR 0.50"


def test_exchange_rules_have_no_figure_among_their_citations(shared):
    figures = Figures(shared / "announcements/fwb-exchange-rules-14th-amendment.en.txt")
    assert (figures.names, figures.findings) == ([], ())


def test_order_to_trade_ratio_is_at_most_1(eurex):
    assert eurex.said("section_17b.para_2.number") == "<= 1 inferred"


def test_appendix_gives_each_product_type_its_figures(eurex):
    floors, bases = {}, {}
    for codes, (floor, *row) in BASES.items():
        for code in (code.replace("_", " ") for code in codes.split()):
            floors[code] = f"{floor * MILLION} inferred"
            for quality, base in zip(("0.0", "0.2", "0.3", "0.4"), row, strict=True):
                damaged = f"unresolved {1200 * MILLION}|{1900 * MILLION}"
                bases[f"{code} / {quality}"] = f"{base * MILLION} inferred" if base else damaged
    assert eurex.table(f"{APPENDIX}2") == dict.fromkeys(floors, "0.25 inferred")
    assert eurex.table(f"{APPENDIX}3") == dict.fromkeys(floors, "500 inferred")
    assert eurex.table(f"{APPENDIX}4") == floors
    assert eurex.table(f"{APPENDIX}6") == bases


@pytest.mark.parametrize("text", ["1,200", "1200", "1200000000", "1.2 billion"])
def test_damaged_cell_is_corrected_as_printed_or_with_its_scale(eurex, text):
    corrected = eurex.resolving("damaged-figure", text)
    assert corrected.table(f"{APPENDIX}6")["OCUR / 0.4"] == f"{1200 * MILLION} corrected"
    assert corrected.codes == []


@pytest.mark.parametrize("suffix", ["pdf", "docx", "html"])
def test_better_copy_settles_the_cell_and_keeps_the_names(eurex, shared, suffix):
    both = eurex.adding(next((shared / "announcements/rebuilt").glob(f"*.{suffix}")))
    assert (both.codes, both.names) == ([], eurex.names)
    assert both.table(f"{APPENDIX}6")["OINX / 0.4"] == str(1200 * MILLION)
    assert both.table(f"{APPENDIX}6", date(2016, 4, 30))["OINX / 0.4"] == str(1000 * MILLION)
    assert "FCRD" not in both.table(f"{APPENDIX}4")


@pytest.mark.parametrize("order", [1, -1])
def test_tradegate_list_changes_one_security_across_languages(shared, order):
    first, second = sorted(shared.glob("announcements/tradegate-*.txt"))[::order]
    figures = Figures(first).adding(second)
    assert (figures.names, figures.findings) == (["no_5.securities", "no_5.eur"], ())
    march, july = (figures.table("no_5.securities", on).keys() for on in ("2016-03-21", "2016-07-18"))
    assert (len(march), march - july, july - march) == (30, {"DE0005810055"}, {"DE000A2AA253"})
    assert figures.said("no_5.eur", "2016-03-21") == figures.said("no_5.eur") == "500.00 EUR"


@pytest.mark.parametrize(
    "pattern", ["statutes/boersg-*", "statutes/luftvstg-*", "statutes/windseeg-*", "by-laws/*fee*.pdf"]
)
def test_real_laws_raise_neither_errors_nor_warnings(shared, pattern):
    paths = sorted(shared.glob(pattern))
    for texts in [paths] if pattern.startswith("statutes") else [[path] for path in paths]:
        figures = Figures(*texts)
        assert figures.names
        assert figures.codes == []
