"""A workbook's cell means what its number format prints."""

import csv
import random
import re
from decimal import Decimal

import pytest

from office_files import SOFFICE, saved_by_libreoffice
from read.workbooks import Styled, shown, workbook
from readings import lines
from renditions import standing

ACCOUNTING = r'_-* #,##0.00\ "€"_-;\-* #,##0.00\ "€"_-;_-* "-"??\ "€"_-;_-@_-'
SECOND = 1 / 86_400


@pytest.mark.parametrize(
    ("value", "code", "printed"),
    [
        (1e-7, "0.00E+00", "0.0000001"),
        (7100, "000000", "007100"),
        (7, '"T-"000', "T-007"),
        (930, r"00\:00", "09:30"),
        (150, r"0\.00", "1.50"),
        (1200, r"#\'##0", "1200"),
        (2.15625, "# ?/32", "2.15625"),
        (0.025, "0.0%", "2.5 %"),
        (2.5, '0.0" %"', "2.5 %"),
        (2.5, "0.00_%", "2.5"),
        (3, '0 "days"', "3 days"),
        (3, '0"-day"', "3-day"),
        (12, "0.00 EUR", "12 EUR"),
        (500, '#,##0",-" €', "500 €"),
        (500.5, "#,##0.-", "500.5"),
        (1200, "#,##0.00 [$€-407];[Red]-#,##0.00", "1200 €"),
        (5, "[$CHF-807] 0.00", "CHF 5"),
        (5, "[$$-409]0.00", "$5"),
        (5, "[$$-1009]0.00", "CAD 5"),
        (2_500_000, '0.0,, "Mio."', "2.5 Mio."),
        (2_500_000, '€0.0,,"M"', "€2.5 million"),
        (2500, '"TEUR "0.0,', "2.5 TEUR"),
        (2500, '0.0, "tonnes"', "2.5 tonnes"),
        (40, '0"k"', "40 thousand"),
        (40_000, '[>=1000000]0.0,,"m";[>=1000]0,"k";0', "40 thousand"),
        (40, '[>=1000000]0.0,,"m";[>=1000]0,"k";0', "40"),
        (-5, "0.00", "-5"),
        (-5, "€0.00", "€ -5"),
        (-5, "0.00;(0.00)", "-5"),
        (-5, "0.00;0.00-", "-5"),
        (-5, '"EUR "0;"EUR-"0', "EUR -5"),
        (-5, '0;"./. "0', "-5"),
        (-5, "0;0", "5"),
        (5, "-0;0", "-5"),
        (-5, 39, "-5"),
        (-5, ACCOUNTING, "-5 €"),
        (0, ACCOUNTING, "-"),
        (0, '0;-0;"n/a"', "n/a"),
        (0, "#,###", ""),
        (0, "#.00", "0"),
        (5, ";;;", ""),
        (5, "[White]0", ""),
        ("old", ";;;", ""),
        ("Bund", "0;0;0", "Bund"),
        ("5", '@" bp"', "5 bp"),
        (46143, r"dd\.mm\.yyyy", "2026-05-01"),
        (46143, r"[$-F800]dddd\,\ mmmm\ dd\,\ yyyy", "2026-05-01"),
        (46143.375, "yyyy-mm-dd hh:mm", "2026-05-01 09:00"),
        (17.5 / 24, "[$-409]h:mm AM/PM;@", "17:30"),
        (17.5 / 24, 'hh:mm "CET"', "17:30 CET"),
        (46143.375, "hh:mm", "09:00"),
        (1, "hh:mm", "24:00"),
        (90 * SECOND, "mm:ss", "90 seconds"),
        (1.25 * SECOND, "ss.000", "1.25 seconds"),
        (1.5, "[h]:mm", "2160 minutes"),
        (300 * SECOND, '[m] "min"', "5 minutes"),
    ],
)
def test_a_number_is_read_as_its_format_prints_it(value, code, printed):
    assert shown(Styled(value, code)) == ([printed], [])


@pytest.mark.parametrize(
    ("heading", "value", "code", "printed"),
    [
        ("Limit in TEUR", 40_000, "#,##0,", "40"),
        ("Fee (AUD)", 5, '"$"0.00', "AUD 5"),
        ("Trading ends", 1, "[h]:mm", "24:00"),
        ("Dauer", 150 * SECOND, "h:mm:ss", "150 seconds"),
    ],
)
def test_a_heading_settles_what_a_format_leaves_open(heading, value, code, printed):
    assert shown(Styled(value, code), heading=heading) == ([printed], [])


@pytest.mark.parametrize(
    ("value", "code", "printed"),
    [
        (40_000, "#,##0,", "40"),
        (-5, "0;[Red]0", "-5"),
        (-5, '0;0" CR"', "-5 CR"),
        (5, '0"000"', "5"),
        (1500, r"0\.000", "1500"),
        (5, "[DBNum1]0", "5"),
        (5, "TT.MM.JJJJ", "5"),
        (0.05, "0%%", "0.05"),
        (5, '0" je 1.000"', "5"),
        (5, "[>10]0;[<0]0", "5"),
        (-1, "hh:mm", "-1"),
        (5, 81, "5"),
    ],
)
def test_a_format_that_leaves_a_doubt_is_reported(value, code, printed):
    assert shown(Styled(value, code)) == ([printed], ["unread-format"])


@pytest.mark.parametrize(
    ("stored", "printed"),
    [
        ("0.30000000000000004", "0.3"),
        ("9.9999999999994316E-2", "0.1"),
        ("0.10000000009313226", "0.1"),
        ("5.5511151231257827E-17", "0"),
        ("1999.9999999999898", "2000"),
        ("0.33333333333333331", "0.333333333333333"),
        ("1.0000001", "1.0000001"),
        ("12000000000.25", "12000000000.25"),
        ("999999999999999", "999999999999999"),
    ],
)
def test_the_noise_of_binary_fractions_goes(stored, printed):
    assert shown(f"<c><v>{stored}</v></c>") == ([printed], [])


def test_digits_that_a_format_rounds_away_stay_and_are_in_doubt_only_if_nobody_typed_them():
    assert shown(Styled(0.005, "0.00")) == (["0.005"], [])
    assert shown(Styled("<f>1.1*1.19</f><v>1.309</v>", "0.00")) == (["1.309"], ["rounded-number"])
    assert shown(Styled("<f>1.1*2</f><v>2.2000000000000002</v>", "0.00")) == (["2.2"], [])
    assert shown(Styled("<f>10^30</f><v>1E+30</v>", "0.00")) == ([str(10**30)], [])


def test_figures_have_the_scale_sign_and_unit_that_their_cells_show(tmp_path):
    rows = [
        ("Alder", Styled(2.5, '0.0" Mio."')),
        ("Birch", Styled(-7, ACCOUNTING)),
        ("Cedar", Styled(-8, '"€"0;("€"0)')),
        ("Larch", Styled(9000, "0,")),
        ("Maple", Styled(0, ACCOUNTING)),
    ]
    book = standing(
        tmp_path, workbook(("Product", "Limit in EUR"), *rows), book="test/x", effective="2024-01-02"
    )
    assert [(entry["value"], entry["unit"], entry["status"]) for entry in book.parameters()] == [
        ("2500000", "EUR", "stated"),
        ("-7", "EUR", "stated"),
        ("-8", "EUR", "stated"),
        ("9", "EUR", "inferred"),
    ]


def random_format(chance):
    """No place rounds: the values have at most four digits, from the ten thousands to the hundredths."""

    def section(signs):
        places = chance.choice(("0.000000000", "#,##0.000000000", "#,##0.#########", "?0.000000000"))
        places += chance.choice(("", "", ",", ",,", "%", "_%", "_)", r"\%"))
        before = chance.choice(("", "", "", '"EUR "', "[$£-809]", "_("))
        after = chance.choice(("", "", '" bp"', r"\ [$€-407]", '" Mio."', " \\t"))
        before, after = ("", "") if places.endswith(("0%", "#%")) else (before, after)
        return chance.choice(("", "", "[Blue]")) + chance.choice(signs).format(before + places + after)

    positive, negative = section(("{}",)), section(("-{}", "({})", "{}-", r"\-{}"))
    zero = chance.choice(('"n/a"', '"-"??', "", "0", '"free"'))
    bounded = f"[>={chance.choice((1, 100, 1000))}]{positive};[<0]{negative};{section(('{}',))}"
    return chance.choice(
        (positive, f"{positive};{negative}", f"{positive};{negative};{zero}", bounded, ";;;")
    )


def meaning(text):
    """The number, and the other characters in any order."""
    number = re.search(r"\d[\d,]*(?:\.\d*)?", text)
    if not number:
        return None, text.strip()
    words = text.replace(number[0], "")
    value = Decimal(number[0].replace(",", "")) * (-1 if re.search(r"[-(]", words) else 1)
    return value, sorted(re.sub(r"[-() ]", "", words))


@pytest.fixture
def print_both(require, tmp_path):
    """Each cell with what we read, and with what LibreOffice shows."""
    require(SOFFICE, "LibreOffice is not installed")

    def printed(cells):
        data = workbook(("Code", "Value"), *((f"A{at}", cell) for at, cell in enumerate(cells)))
        target = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true"
        saved = saved_by_libreoffice(tmp_path, "formats.xlsx", data, target).decode()
        theirs = [row[1] for row in csv.reader(saved.splitlines())]
        return list(zip(cells, (line.split("\t")[1] for line in lines(data)[1:]), theirs[1:], strict=True))

    return printed


@pytest.mark.slow
def test_random_formats_mean_what_libreoffice_prints(print_both):
    chance = random.Random(7)
    sizes = (Decimal(chance.randint(1, 9999)).scaleb(chance.randint(-2, 1)) for _ in range(600))
    cells = [Styled(size * chance.choice((1, 1, -1, -1, 0)), random_format(chance)) for size in sizes]
    differing = [each for each in print_both(cells) if meaning(each[1]) != meaning(each[2])]
    assert differing == []


@pytest.mark.slow
def test_random_durations_last_as_long_as_libreoffice_prints(print_both):
    chance = random.Random(7)
    fields = {
        "[h]:mm:ss": (3600, 60, 1),
        "[m]:ss": (60, 1),
        "mm:ss": (60, 1),
        "mm:ss.00": (60, 1),
        "[s]": (1,),
    }
    cells = [Styled(chance.randint(1, 200_000) * SECOND, chance.choice(list(fields))) for _ in range(100)]
    for cell, ours, theirs in print_both(cells):
        parts = zip(theirs.split(":"), fields[cell.code], strict=True)
        assert ours == f"{sum(int(float(part)) * length for part, length in parts)} seconds"
