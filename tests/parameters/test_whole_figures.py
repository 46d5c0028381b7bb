"""A figure is read with its sign, its fraction or power, its currency and the words that repeat it."""

import random
from decimal import Decimal

import pytest

from drafting import full_text, ordinance
from figuring import Figures, describe, of_section
from rulebook import Workspace
from rulebook.language.units.currency_codes import CODES


def read(text, language="en"):
    """Each figure of the section, and then each finding."""
    figures = of_section(text, language)
    values = (describe(cell.value) for name in figures.names for cell in figures.setting(name).cells)
    return "; ".join([*values, *(finding.code for finding in figures.findings)])


def in_a_cell(text, language="en", heading="Fee", lead=""):
    figures = of_section(f"{lead}\nRole\t{heading}\nMaker\t{text}\nTaker\t7", language)
    return figures.table("section_1.table.column_2")["Maker"]


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("en", "The rate is – 0.35 %.", "-0.35 %"),
        ("en", "It lies between minus 5 % and – 2 %.", ">= -5 %; <= -2 %"),
        ("en", "The floor is minus EUR 5, or -$3, or £-1.", "-5 EUR; -3 USD; -1 GBP"),
        ("en", "We pay $(0.20), or (0.5)% of it.", "-0.20 USD; -0.5 %"),
        ("en", "A rebate of ($0.0020) applies.", "-0.0020 USD"),
        ("de", "Das Entgelt beträgt ./. 0,35 Euro.", "-0.35 EUR"),
        ("de", "Dafür beträgt der Zins je Jahr – 0,4 %.", "-0.4 %"),
        ("de", "Der Preis beträgt EUR – 0,50.", "-0.50 EUR"),
        ("en", "The range is $5 - $10.", ">= 5 USD; <= 10 USD"),
        ("en", "Late fee – 5 %. The band is +/-3 %.", "5 %; 3 %"),
        ("en", "The fee (EUR 5) is the close minus 2 ticks.", "5 EUR; 2 ticks"),
        ("de", "Es kostet 50,- Euro oder Fr. 20.–.", "50 EUR; 20 CHF"),
    ],
)
def test_sign_in_prose_is_told_from_a_dash_and_an_aside(language, text, expected):
    assert read(text, language) == expected


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("– 0.50", "-0.50"),
        ("0.15-", "-0.15"),
        ("(0.0020)", "-0.0020"),
        ("(1,500)", "-1500"),
        ("($0.20) per share", "-0.20 USD"),
        ("(0.25) EUR", "-0.25 EUR"),
        ("50.-", "50"),
        ("(5)", "unknown"),
    ],
)
def test_cell_has_more_ways_to_print_a_minus(printed, expected):
    assert in_a_cell(printed) == expected


def test_book_says_what_its_brackets_mean():
    assert in_a_cell("(15)", lead="Rebates are shown in parentheses.") == "-15"
    assert in_a_cell("(0.20)", lead="Figures in brackets apply to members.") == "unresolved 0.20"
    assert in_a_cell("(0,20)", "de") == "unresolved 0.20"
    assert in_a_cell("(0,20)", "de", lead="Gutschriften stehen in Klammern.") == "-0.20"


def test_dash_beside_ranges_is_no_minus():
    assert "-100" not in read("Product\tFee\tSize\nFUTA\t1\t- 100\nFUTB\t2\t5 - 9\nFUTC\t3\t4\nFUTD\t4\t6")


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("en", "1/32 of a point", "0.03125 points"),
        ("en", "one-half of one thirty-second (1/32) of one point", "0.015625 points"),
        ("en", "2 1/2 %", "2.5 %"),
        ("en", "2-1/4%", "2.25 %"),
        ("en", "3<sup>1</sup>/<sub>4</sub> %", "3.25 %"),
        ("en", "one-half of one per cent", "0.5 %"),
        ("en", "one-half (1/2) of one percent (1%)", "0.5 %"),
        ("en", "one-hundredth of a percent", "0.01 %"),
        ("en", "a quarter of 1 %", "0.25 %"),
        ("en", ".25 of one percent", "0.25 %"),
        ("en", "three and one-half days", "3.5 days"),
        ("en", "three quarters of the votes", "0.75 times"),
        ("en", "doubled, or reduced by half", "2 times; 0.5 times"),
        ("en", "two point five per cent", "2.5 %"),
        ("en", "one million five hundred thousand euros", "1500000 EUR"),
        ("de", "zwei Drittel der Stimmen", f"{Decimal(2) / 3} times"),
        ("de", "eine Dreiviertelmehrheit", "0.75 times"),
        ("de", "ein Zehntel eines Prozentpunktes", "0.1 pp"),
        ("de", "dreieinhalb Millionen Euro", "3500000 EUR"),
        ("de", "eine Viertelstunde", "0.25 hours"),
        ("de", "verdoppelt oder halbiert", "2 times; 0.5 times"),
        ("en", "10<sup>-3</sup> EUR", "0.001 EUR"),
        ("en", "2.5 × 10<sup>-4</sup>", "0.00025"),
        ("en", "10<sup>6</sup> EUR", "1000000 EUR"),
        ("en", "1.5E-3 %", "0.0015 %"),
    ],
)
def test_fraction_power_and_multiple_are_one_figure(language, text, expected):
    assert read({"en": f"It is {text}.", "de": f"Es ist {text}."}[language], language) == expected


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "A third party trades 24/7 on a 30/360 basis, under 2014/65/EU."),
        ("en", "It lasts for three quarters, from the first half of the year, with no double counting."),
        ("en", "The split is 40/60, the fee is 2/3 EUR, and the term is 1/2 years."),
        ("de", "Ein Dritter zahlt im ersten Drittel je Viertelstunde."),
    ],
)
def test_what_only_looks_like_a_fraction_is_no_figure(language, text):
    assert of_section(text, language).names == []


def test_fraction_of_something_else_does_not_join_the_amount_before_it():
    assert "500.5" not in read("It is the greater of $500 and one-half of the fee.")


def test_fraction_takes_no_name_from_a_later_figure():
    figures = of_section("It is 1/4 of 1 %, and later 3 %.")
    assert (figures.said("section_1.percent"), figures.said("section_1.percent_2")) == ("3 %", "0.25 %")


def test_raised_number_after_ten_is_a_mark_if_a_note_has_it():
    assert read("The cap is EUR 10<sup>6</sup>.\n<sup>6</sup> For each day.") == "10 EUR"
    assert read("The cap is EUR 10<sup>6</sup>.") == "unresolved 10|1000000; partial-figure"
    assert read("The cap is 2.5<sup>1</sup> million. The rate is 10<sup>1</sup> %.") == "2500000; 10 %"


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("HK$ 500", "500 HKD"),
        ("S$20", "20 SGD"),
        ("R$ 5", "5 BRL"),
        ("$8 CAD", "8 CAD"),
        ("$8 (Canadian)", "8 CAD"),
        ("N1,000,000.00", "1000000.00 NGN"),
        ("RMB5", "5 CNY"),
        ("30 zł", "30 PLN"),
        ("30 Hong Kong dollars", "30 HKD"),
        ("Kenya Shillings 50,000", "50000 KES"),
        ("₹ 2.5 crore", "25000000 INR"),
        ("Rs. 12,50,000/-", "1250000 INR"),
        ("ALL 5,000", "5000 ALL"),
        ("30¢", "30 cents"),
        ("1.5p", "1.5 GBX"),
        ("$2bn", "2000000000 USD"),
        ("5m shares", "5000000"),
        ("$100 times the index", "100 USD"),
        ("5 per mille", "5 ‰"),
        ("50 m of cable", "50 metres"),
        ("1,000 barrels", "1000 barrels"),
        ("ten or more days", ">= 10 days"),
    ],
)
def test_currency_scale_and_unit_are_read(printed, expected):
    assert read(f"It is {printed}.") == expected


def test_each_iso_code_is_a_currency_before_an_amount():
    codes = sorted(CODES)
    assert read(" ".join(f"It is {code} 1,250.50." for code in codes)).split("; ") == [
        f"1250.50 {code}" for code in codes
    ]


def test_german_billion_is_a_million_millions():
    assert read("Es ist 1 Billion Euro oder 5 Tsd. Euro.", "de") == "1000000000000 EUR; 5000 EUR"


@pytest.mark.parametrize(
    "text", ["ALL 30 members hold 100 AMD shares.", "A block is 300 USD/CHF futures.", "Form N100 is for 5."]
)
def test_word_and_product_are_no_currency(text):
    figures = of_section(text)
    assert {figures.setting(name).cells[0].value.unit for name in figures.names} == {""}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A $5 fee applies to Canadian dollar futures.", "5 USD"),
        ("All fees are in Canadian dollars. It is $500, or US$300.", "500 CAD; 300 USD"),
        ("Members in Sydney, Australia, pay $500 under Australian law.", "500 AUD"),
        ("Members in Singapore pay $500 plus GST.", "500 SGD"),
        ("Members pay $500 plus GST.", "500 dollars; unread-unit"),
        ("Members in Karachi pay Rs. 500.", "500 PKR"),
        ("Members in Shanghai pay ¥500.", "500 CNY"),
        ("Members in Oslo pay 500 kr.", "500 NOK"),
        ("Members pay 500 kr.", "500 kr; unread-unit"),
        ("Members in Nigeria pay N500.", "500 NGN"),
        ("A lot is 40,000 pounds, and is priced per pound.", "40000 lb"),
    ],
)
def test_shared_sign_is_the_currency_that_the_book_speaks_of(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("heading", "printed", "expected"),
    [
        ("Fee (HKD)", "$5", "5 HKD"),
        ("Fee (€m)", "5", "5000000 EUR"),
        ("Fee (N'000)", "5", "5000 NGN"),
        ("Fee (Rs. in lakh)", "5", "500000 INR"),
        ("Tick (cents per pound)", "5", "5 cents"),
        ("Length (m)", "5", "5 metres"),
        ("Euro-Bund Futures", "5", "5"),
        ("Mo.-Fr.", "5", "5"),
        ("Tick", "1/32", "0.03125"),
    ],
)
def test_heading_gives_a_unit_unless_it_names_something_else(heading, printed, expected):
    assert in_a_cell(printed, heading=heading) == expected


def test_name_of_a_currency_is_a_unit_only_in_a_column_of_currencies():
    assert read("Product\tFee\nAustralian Dollar\t5\nDanish Krone\t6") == "5; 6"
    assert read("Product\tCurrency\tFee\nFUTA\tAMD\t5\nFUTB\tDanish kroner\t6") == "5 AMD; 6 DKK"


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("en", "ten(10) days", "10 days"),
        ("en", "five per cent (5%) or more", ">= 5 %"),
        ("en", "$500 (five hundred Canadian dollars)", "500 CAD"),
        ("en", "$5.50 (five dollars and fifty cents)", "5.50 USD"),
        ("en", "₦1,500,000 [One Million, Five Hundred Thousand Naira only]", "1500000 NGN"),
        ("de", "500 Euro (in Worten: fünfhundert Euro)", "500 EUR"),
        ("de", "300 Euro, in Worten: dreihundert Euro", "300 EUR"),
        ("en", "ten (12) days", "unresolved 10|12; partial-figure"),
        ("de", "500 Euro (in Worten: sechshundert Euro)", "unresolved 500|600; partial-figure"),
        ("en", "one year (365 days)", "1 years; 365 days"),
        ("en", "five days (3)", "5 days"),
    ],
)
def test_amount_repeated_in_words_is_one_figure_that_must_agree(language, text, expected):
    assert read({"en": f"It is {text}.", "de": f"Es ist {text}."}[language], language) == expected


def test_decision_settles_words_and_digits_that_disagree():
    figures = of_section("It is ten (12) days.").resolving("partial-figure", "12 days")
    assert (figures.said("section_1.days"), figures.codes) == ("12 days corrected", [])


def test_amount_with_a_stray_space_never_gives_its_first_part():
    chance = random.Random(3)
    for _ in range(40):
        amount = (
            Decimal(chance.choice([chance.randrange(10**5, 10**9), chance.randrange(1, 999) * 10**5])) / 100
        )
        printed = f"{amount:,.2f}"
        at = chance.randrange(1, len(printed))
        figures = Figures(full_text(f"§ 1 Fees\nThe fee is EUR {printed[:at]} {printed[at:]} per year."))
        values = [cell.value for name in figures.names for cell in figures.setting(name).cells]
        assert {value.number for value in values if value.status.has_value} <= {amount}, (printed, at)
        assert values


def test_list_of_numbers_is_no_torn_amount():
    assert read("The sizes are 100, 150, 200, 300.") == "100; 150; 200; 300"


@pytest.mark.parametrize(
    "marked", ["EUR ~~12~~5 <u>150</u>", "EUR ~~2.5~~5<u>3.00</u>", "EUR ~~12~~5 <u>EUR 150</u>"]
)
def test_strike_that_stops_short_leaves_no_figure_of_its_rest(marked, tmp_path):
    workspace, file = Workspace.init(tmp_path), tmp_path / "amendment.md"
    file.write_text(
        "# Amendment to the Harbour Exchange Fee Schedule\n\nInsertions are underlined, deletions are struck."
        f" The amendment takes effect on 1 May 2024.\n\n## § 1 Fees\n\nThe fee is {marked} a year.\n",
        "utf-8",
    )
    book = workspace.add(file, site=False).documents[0].books[0]
    values = [entry.value for entry in workspace.params(book, on="2025-01-01").entries]
    assert {value.number for value in values if value.status.has_value} <= {150}
    assert "partial-figure" in [finding.code for finding in workspace.check().findings]


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("de", "Sie beträgt mindestens 2 und höchstens 5 Mio. Euro.", ">= 2000000 EUR; <= 5000000 EUR"),
        ("en", "Notice is not less than 14 nor more than 60 days.", ">= 14 days; <= 60 days"),
        ("de", "Die Grenze wird von 5 auf 2 Mio. Euro gesenkt.", "5000000 EUR; 2000000 EUR"),
        ("en", "The cap is reduced from 5 to 2 million euros.", "5000000 EUR; 2000000 EUR"),
        ("en", "Fines run from 500 to 2 million euros.", ">= 500 EUR; <= 2000000 EUR"),
        ("de", "Das Band reicht von -90 EUR bis +90 EUR.", ">= -90 EUR; <= 90 EUR"),
    ],
)
def test_first_of_two_bounds_takes_the_unit_and_the_scale_of_the_second(language, text, expected):
    assert read(text, language) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The tick is 0.5/32 point.", "0.015625 points"),
        ("The tick is one half (0.5) point.", "0.5 points"),
        ("The halt lasts an hour and a half.", "1.5 hours"),
        ("The limit is 10K contracts.", "10000"),
        ("The limit is 5M.", "unread-number"),
    ],
)
def test_short_or_spelt_out_size_is_read_or_noted(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("de", "Der Handel läuft von 8 Uhr 30 bis 17 Uhr 45.", "510 time; 1065 time"),
        (
            "de",
            "Markt\tHandelszeit\nAktien\t9.00 - 17.30\nFonds\t8.30 - 17.00",
            "540 time; 510 time; 1050 time; 1020 time",
        ),
        ("en", "Trading runs from 08.00 to 16.30.", "480 time; 990 time"),
        ("en", "Product\tClosing time\nGold\t16.30\nIron\t16.35", "990 time; 995 time"),
    ],
)
def test_time_with_no_colon_is_read_whole(language, text, expected):
    assert read(text, language) == expected


def test_later_declaration_changes_the_currency_only_from_its_own_day_and_is_reported():
    figures = of_section("(1) The fee is $5.").adding(
        ordinance("§ 1 Fees\n(1) The fee is $5.\n<u>(2) All fees are in Canadian dollars.</u>")
    )
    assert figures.codes == ["partial-figure"]
    assert figures.said("section_1.para_1.usd", "2020-06-01") == "5 USD inferred"

    accepted = figures.resolving("partial-figure")
    assert accepted.said("section_1.para_1.usd", "2020-06-01") == "5 USD"
    assert accepted.said("section_1.para_1.usd") == "absent"
    assert accepted.said("section_1.para_1.cad") == "5 CAD"
