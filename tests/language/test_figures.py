from decimal import Decimal

import pytest

from rulebook.language.figures.bands import read_band
from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import SEPARATORS, read_number
from rulebook.language.products.isin import is_valid_isin
from rulebook.language.units.measures import measure_in_heading
from rulebook.model.parameters.figure import NumberFlaw


def figures(text, language):
    found = find_figures(text, language, SEPARATORS[language]).figures
    return "; ".join(" ".join(filter(None, (f.comparator, f"{f.value:f}", f.unit))) for f in found)


@pytest.mark.parametrize(
    ("english", "german", "expected"),
    [
        ("by at least 3 per cent", "um mindestens 3 Prozent", ">= 3 %"),
        ("a share of 2.5%", "ein Anteil von 2,5 v. H.", "2.5 %"),
        ("more than 0.50 percentage points", "mehr als 0,50 Prozentpunkte", "> 0.50 pp"),
        ("up to 15 bps", "bis zu 15 Basispunkten", "<= 15 bp"),
        ("costs EUR 1,200.50", "kostet 1.200,50 €", "1200.50 EUR"),
        ("costs €500", "kostet 500,- Euro", "500 EUR"),
        ("costs USD 2.5 million", "kostet 2,5 Mio. US-Dollar", "2500000 USD"),
        ("costs EUR 5m", "kostet 5.000 TEUR", "5000000 EUR"),
        ("costs CHF 1'000", "kostet 1 000 Schweizer Franken", "1000 CHF"),
        ("costs SEK 12 500", "kostet SEK 12 500", "12500 SEK"),
        ("one million euros", "eine Million Euro", "1000000 EUR"),
        ("more than twice the range", "mehr als das Zweifache des Korridors", "> 2 times"),
        ("double the fee", "das Doppelte der Gebühr", "2 times"),
        ("at least more than 1.5 times", "mindestens um mehr als das 1,5-fache", "> 1.5 times"),
        ("less than or equal to 1.", "kleiner oder gleich 1 ist", "<= 1"),
        ("no more than 10 days", "nicht mehr als zehn Kalendertage", "<= 10 days"),
        ("shall not exceed 5 %", "darf 5 % nicht überschreiten", "<= 5 %"),
        ("No member may hold more than 25 %", "Kein Mitglied darf mehr als 25 % halten", "<= 25 %"),
        ("3 % may not be exceeded", "3 % darf nicht überschritten werden", "<= 3 %"),
        ("shall not stand if off by more than 3 %", "darf nicht gelten, wenn mehr als 3 % fehlen", "> 3 %"),
        ("half a million euros", "eine halbe Million Euro", "500000 EUR"),
        ("half the spread", "die Hälfte der Spanne", "0.5 times"),
        ("not less than 5 %", "nicht weniger als 5 %", ">= 5 %"),
        ("500 shares or more", "500 Aktien oder mehr", ">= 500"),
        ("at least by 5 % and 0.50 EUR", "mindestens um 5 % und 0,50 EUR", ">= 5 %; >= 0.50 EUR"),
        ("5 % or more than EUR 10", "5 % oder mehr als 10 EUR", "5 %; > 10 EUR"),
        ("within one calendar month", "innerhalb eines Kalendermonats", "1 months"),
        ("a three-month period", "eine dreimonatige Frist", "3 months"),
        ("five (5) trading days", "5 (fünf) Börsentage", "5 trading days"),
        ("on the 3rd business day", "am 3. Werktag", "3 business days"),
        ("two hundred and fifty contracts", "zweihundertfünfzig Kontrakte", "250"),
        ("thirty-five minutes", "fünfunddreißig Minuten", "35 minutes"),
        ("from 9:00 to 5:30 p.m.", "von 9.00 bis 17.30 Uhr", "540 time; 1050 time"),
        ("between 3 and 5 %", "zwischen 3 und 5 %", ">= 3 %; <= 5 %"),
        ("EUR 2 to 5 million", "2 bis 5 Mio. Euro", ">= 2000000 EUR; <= 5000000 EUR"),
        ("3, 4 or 5 days", "3, 4 oder 5 Tage", "3 days; 4 days; 5 days"),
        ("a rate of -0.5 %", "ein Zins von minus 0,5 %", "-0.5 %"),
        ("it is negative 2 percent", "er ist minus 2 Prozent", "-2 %"),
        ("a fee of .5 %", "eine Gebühr von ½ Prozent", "0.5 %"),
        ("a fee of 1 1/2 %", "eine Gebühr von 1 ½ %", "1.5 %"),
        ("a fee of 2 and 3/4 %", "eine Gebühr von 2 und 3/4 %", "2.75 %"),
        ("costs EUR 2 and 3/4 %", "kostet EUR 2 und 3/4 %", "2 EUR; 0.75 %"),
        ("costs EUR 10 K or 5 MM USD", "kostet 10 Tsd. EUR oder 5 Millionen USD¹", "10000 EUR; 5000000 USD"),
        ("costs EUR 5 million¹", "kostet 5 Mio. Euro²", "5000000 EUR"),
        ("at 12 noon", "um 12 Uhr", "720 time"),
        ("3x the spread", "das Dreifache der Spanne", "3 times"),
        ("about 10^6 or 1 ¾", "etwa 1 · 10⁶ oder 1 ¾", "1000000; 1.75"),
        ("the price minus 5 %", "der Preis minus 5 %", "5 %"),
        ("under § 4 Paragraph 2, 3 % are due", "nach § 4 Absatz 2 3 % fällig", "3 %"),
    ],
)
def test_both_languages_give_the_same_figure(english, german, expected):
    assert figures(english, "en") == expected
    assert figures(german, "de") == expected


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("§ 25 Clause 3 through 6 and Number 1 to 4 apply", "en"),
        ("§§ 3 und 4 Abs. 2 Satz 1 Nr. 5 gelten", "de"),
        ("from 1 March 2016, and each 31 December", "en"),
        ("ab dem 01.05.2016 und zum 1. Januar im Jahr 2020", "de"),
        ("DE0005810055 (DB1) on the T7 system, see www.example.org/2016", "en"),
        ("Richtlinie 2014/65/EU (ABl. L 173 vom 12.6.2014, S. 349)", "de"),
        ("one or more two-sided quotes of Tier 2", "en"),
        ("am Ende eines Monats ist eine Aktie außer Acht zu lassen", "de"),
    ],
)
def test_citations_dates_labels_and_codes_are_neither_figures_nor_strays(text, language):
    assert find_figures(text, language, SEPARATORS[language]) == ((), ())


def test_number_that_is_no_figure_is_a_stray():
    text = "40/60 of FESX 300, at a ratio of 1:10"
    scan = find_figures(text, "en", ".")
    assert not scan.figures
    assert [text[start:end] for start, end in scan.strays] == ["40/60", "300", "1:10"]


@pytest.mark.parametrize(
    ("printed", "separator", "value", "flaw"),
    [
        ("1.200", ",", "1200", NumberFlaw.NONE),
        ("1.200", ".", "1.200", NumberFlaw.NONE),
        ("0.25", ",", "0.25", NumberFlaw.FOREIGN),
        ("1.200,50", ".", "1200.50", NumberFlaw.FOREIGN),
        ("0,250", "?", "0.250", NumberFlaw.NONE),
        ("1.200", "?", None, NumberFlaw.AMBIGUOUS),
        ("0.300.40", ".", None, NumberFlaw.MALFORMED),
        ("1, 92 00", ".", None, NumberFlaw.MALFORMED),
    ],
)
def test_number_is_read_by_its_separator(printed, separator, value, flaw):
    assert read_number(printed, separator)[:2] == (value and Decimal(value), flaw)


@pytest.mark.parametrize(
    ("heading", "unit", "scale"),
    [
        ("Floor (in mil)", None, 1_000_000),
        ("Gebühr in TEUR", "EUR", 1000),
        ("Umsatz in 1.000 EUR", "EUR", 1000),
        ("Volume (EUR m)", "EUR", 1_000_000),
        ("Spread [%]", "%", 1),
        ("Maturity in years", "years", 1),
        ("Fee per EUR 1,000", None, 1),
        ("Entgelt je Mio. Umsatz in EUR", "EUR", 1),
        ("Orders per day", None, 1),
        ("Tick size", None, 1),
        ("Min. size", None, 1),
    ],
)
def test_heading_gives_unit_and_scale(heading, unit, scale):
    assert measure_in_heading(heading)[:2] == (unit, scale)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 <= maturity <= 2.5", "[0, 2.5]"),
        ("2.5 < maturity ≤ 6.5", "(2.5, 6.5]"),
        ("10.5 > maturity", "(None, 10.5)"),
        ("über 5 bis 10", "(5, 10]"),
        ("5 bis unter 10", "[5, 10)"),
        ("ab 5 bis einschließlich 10", "[5, 10]"),
        ("more than EUR 5 up to and including EUR 10", "(5, 10]"),
        ("from 5 up to but not including 10", "[5, 10)"),
        ("> 5 – ≤ 10", "(5, 10]"),
        ("5 – < 10", "[5, 10)"),
        ("10 and above", "[10, None)"),
        ("10+", "[10, None)"),
        ("[5; 10)", "[5, 10)"),
    ],
)
def test_band_has_its_open_and_closed_bounds(text, expected):
    band = read_band(text, find_figures(text, "en", ".").figures).band
    assert f"{'(['[band.includes_lower]}{band.lower}, {band.upper}{')]'[band.includes_upper]}" == expected


def test_isin_with_any_one_digit_changed_is_invalid():
    isin = "DE0007164600"
    assert is_valid_isin(isin)
    assert is_valid_isin("DE000A1EWWW0")
    changed = (isin[:at] + digit + isin[at + 1 :] for at in range(2, 12) for digit in "0123456789")
    assert not any(is_valid_isin(other) for other in changed if other != isin)
