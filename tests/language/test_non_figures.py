import pytest

from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import SEPARATORS


def table(lines):
    return [tuple(map(str.strip, line.split(" | "))) for line in lines.strip().splitlines()]


def scan(text, language):
    """The digits of the figures, and the stray numbers."""
    figures, strays = find_figures(text, language, SEPARATORS[language])
    return [text[slice(*figure.digits)] for figure in figures], [text[slice(*span)] for span in strays]


@pytest.mark.parametrize(
    ("language", "text"),
    table("""
    en | Rule 4.6 and Chapter 7 apply, as do Rules 2.8, 2.9 and 3.1.
    en | See Regulations 12 to 15, Bye-law 8 and Exhibit 3.
    en | This is described in paragraphs 14 and 60 – 68.
    en | Trading Regulation 2 governs the trade.
    en | Regulation (EU) No 648/2012 and Regulation (EU) 2017/587 apply.
    en | The issuer files Form 10-K, Form 8-K and Form 1.
    en | Capital is computed under 17 CFR 240.15c3-1 and 15 U.S.C. 78o(c)(3).
    en | See 17 C.F.R. § 1.17, 85 FR 12345 and Pub. L. 111-203.
    en | Rule 19b-4, Rule 10b5-1 and Rule 144A apply, as does Rule 588.H.
    en | See Release No. 34-98765 and Notice 21/161.
    en | Subject to 4.3 and 4.4, the steps in 5.1 above and as in 6.2 (ii) are taken.
    en | The terms are those of the Companies Act 2006 and the Exchange Act of 1934.
    en | The Markets Act 2000 applies since 2016, and applied in 2012, 2013 and 2014.
    en | © 2025 Northgate Exchange. The plan covers 2026-2028.
    en | The report is due on September 10 of each year.
    en | Call +44 (0)20 5550 0199 or +1 312 555 0142, or fax (312) 555-0143.
    en | Phone: 020 5550 0199, or 1-800-555-0142.
    en | Write to 30 North Harbor Drive, Suite 400, Chicago, IL 60699.
    en | The office is on the 5th Floor, 12 Mill Lane, London EC9A 1ZZ, PO Box 4711.
    en | Futures on the EURO STOXX 50, the S&P 500, the DAX 40 and the Russell 2000 are listed.
    en | S&P 500 contracts and FTSE 100 options follow the STOXX Europe 600 Banks Index.
    en | The Harbour 25 Index replaces the Nordic Growth 30.
    en | Messages follow ISO 20022, ISO/IEC 27001:2013, FIX 4.4 and version 5.04 of the manual.
    en | Tier 1 members, Category 2 securities and Level 3 data are in Tiers 1, 2 and 3.
    en | See Rules 536.A., 538 and 559, Commentary .01 and SYSC 4.1.
    en | Paragraphs 3.1 to 3.4 (inclusive) and 5.2 do not limit the rights under 8.1.
    en | It is registered in England under number 2128000, and FIX tag 9702 holds the code.
    en | The code is “K 1-2” in the kerb session.
    de | Es gelten die Gebührennummern 1 bis 3 und Randnummer 12.
    de | Siehe hierzu 1.5 der Spielordnung und Rundschreiben 015/24.
    de | Die Wahl erfolgt unter TOP 4 am 1. Wahltag.
    de | Telefon: 069 555-0199, Fax +49 (0) 69 555-1 01 98
    de | Die Anschrift ist Hafenstraße 12-14, 60999 Frankfurt am Main, Postfach 11 22 33.
    de | Börsenplatz 4, 60999 Frankfurt
    de | Die Zahlung geht an IBAN DE02 1203 0000 0000 2020 51, HRB 12345.
    de | Optionen auf den DAX 40, den EURO STOXX 50® und den Nikkei 225 sind zugelassen.
    de | Kopien im Format DIN A 4 entsprechen DIN EN ISO 9001, Ausgabe 1994.
    de | In Liquiditätsklasse 3 gilt seit 2019 die 2. Änderungssatzung.
    """),
)
def test_citation_name_address_or_telephone_number_is_no_figure_and_no_stray(language, text):
    assert scan(text, language) == ([], [])


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    table("""
    en | Under Rule 4.6, 20 applications are allowed. | 20
    en | Under Regulation 5 and 30 days later the fee is due. | 30
    en | The fee of Rule 4.6 and 2.5 % of the value are due. | 2.5
    en | Each class 5 members elect a speaker. | 5
    en | The desk gives notice 5 days ahead and may form 3 groups. | 5 3
    en | The factor is 1.5 above the floor, subject to 2.5 ticks. | 1.5 2.5
    en | The limit for Tier 1 is 500 and for Tier 2, 300 contracts. | 500 300
    en | The margin for the DAX 40 is 8 %, and for the S&P 500 6 %. | 8 6
    en | The change is +10 000 000 at most. | 10 000 000
    en | In March 30 contracts expire. | 30
    en | The desk may call 2500 contracts. | 2500
    en | The throttle is 2048. | 2048
    de | Je Stufe 2 Euro und in jeder Gruppe 5 Mitglieder. | 2 5
    de | Der Abstand beträgt für den DAX 40 Punkte. | 40
    de | Es sind je Handelsplatz 5 Zugänge und 25000 Nachrichten frei. | 5 25000
    en | The rate for the class 0.25 applies. | 0.25
    de | Die Zahl der Sitze beträgt für diese Gruppe 4. | 4
    de | Die Gebühr beträgt im Jahr 2024 100 Euro und in Stufe 3 250 Euro. | 100 250
    de | Nach Stufe 1 und 20 Anträgen endet das Verfahren. | 20
    """),
)
def test_figure_beside_a_label_or_a_name_stays_a_figure(language, text, expected):
    figures, strays = scan(text, language)
    assert (" ".join(figures), strays) == (expected, [])


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    table("""
    en | The limit is set for FDAX 500, and no other. | 500
    en | The desk acts under 8.1 in that case. | 8.1
    en | It gives the Sponsor 3 votes. | 3
    en | There is a throttle of 2000 in the gateway. | 2000
    de | Das Limit beträgt für FESX 300. | 300
    de | Ab der 101. Nachricht wird gedrosselt. | 101
    """),
)
def test_number_that_only_may_be_part_of_a_name_is_reported(language, text, expected):
    assert scan(text, language) == ([], [expected])
