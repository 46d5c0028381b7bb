import re

import pytest

from rulebook.emit.package.runtime.product import products_of, same_product
from rulebook.language.products.row_subjects import subjects_of_row
from rulebook.language.products.subjects import subject_of, subjects_of_figures

FUTURE, SHARE = "XS000MUST018", "XS000MUST034"


def owners(sentence, heading=""):
    """The products of each figure, with "|" between figures."""
    spans = [found.span() for found in re.finditer(r"(?:EUR )?\b\d[\d.:]*\b(?: points?)?", sentence)]
    subjects = subjects_of_figures(sentence, spans)
    return "|".join(" ".join(products_of((subject_of(heading), own))) for own in subjects)


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("The tick is 0.5 points for FAAA and 1 point for FBBB and FCCC.", "FAAA|FBBB FCCC"),
        ("For FAAA, the tick is 0.5 points, and for FBBB, it is 1 point.", "FAAA|FBBB"),
        ("The fee is EUR 2, and for FAAA EUR 3.", "|FAAA"),
        ("The fee is EUR 2 (FAAA: EUR 3).", "|FAAA"),
        ("The fee is EUR 2 (EUR 3 for FAAA).", "|FAAA"),
        ("The fee is EUR 2 (FAAA) or EUR 3 (FBBB).", "FAAA|FBBB"),
        ("The fee is EUR 2 for FAAA and EUR 3 for all other products.", "FAAA|"),
        ("The fee for FAAA is EUR 2, and otherwise EUR 3.", "FAAA|"),
        ("The fee for FAAA is EUR 2, and EUR 3 for options.", "FAAA|"),
        ("The fee is EUR 2 for FAAA and EUR 3 for the mini contract.", "FAAA|"),
        ("For FAAA, the fee is EUR 2 for market makers and EUR 3 for all other members.", "FAAA|FAAA"),
        ("Trading in FAAA starts at 08:00 and ends at 22:00.", "FAAA|FAAA"),
        ("The fee is at least EUR 1 and at most EUR 5 for FAAA.", "FAAA|FAAA"),
        ("The tick is 0.5 points (EUR 12) for FAAA and 1 point (EUR 10) for FBBB.", "FAAA|FAAA|FBBB|FBBB"),
        (
            "The tick is 2 points, equal to EUR 12, for FAAA and 1 point, equal to EUR 10, for FBBB.",
            "FAAA|FAAA|FBBB|FBBB",
        ),
        ("The fees for FAAA and FBBB are EUR 2 and EUR 3 respectively.", "FAAA|FBBB"),
        ("The fees for FAAA and FBBB are EUR 2, EUR 3 and EUR 4 respectively.", "||"),
        ("Das Entgelt beträgt für FAAA bzw. FBBB EUR 2 bzw. EUR 3.", "FAAA|FBBB"),
        ("Für FAAA-Kontrakte beträgt es EUR 2, für alle übrigen Produkte EUR 3.", "FAAA|"),
        ("Alpha Futures (FAAA) and SMI Futures (FBBB) have a fee of EUR 2.", "FAAA FBBB"),
        ("All futures except Alpha Futures (FAAA), Beta Futures (FBBB) and FCCC cost EUR 2.", ""),
        ("Except for FAAA, the fee for FBBB is EUR 2.", "FBBB"),
        ("The fee of EUR 2 does not apply to FAAA.", ""),
        ("FAAA is exempt from the fee of EUR 2.", ""),
        ("Options on FAAA cost EUR 2.", ""),
        ("The tick is 1 point for FAAA (EUR 5), 2 points for FBBB (EUR 9).", "FAAA|FAAA|FBBB|FBBB"),
        ("Im Gegensatz zum FAAA beträgt das Entgelt des FBBB EUR 2.", "FBBB"),
        ("Abweichend von der Regelung für FAAA beträgt es für FBBB EUR 2.", "FBBB"),
        ("OAAA is hedged with FAAA at EUR 2.", "?OAAA ?FAAA"),
        ("Where a member trades FAAA, the fee for FBBB is EUR 2.", "FBBB ?FAAA"),
        ("The fee for options on Alpha Futures (FAAA) is EUR 2.", "?FAAA"),
        ("The fee for options on Alpha Futures (OAAA) is EUR 2.", "OAAA"),
        (f"The fee for options on BETA SE (ISIN {SHARE}) is EUR 2.", f"?{SHARE}"),
        ("For FAAA the fee is EUR 2, and for spreads EUR 3.", "FAAA|?FAAA"),
        ("The fee for FAAA is EUR 2, and the fee for the Mini is EUR 3.", "FAAA|"),
        ("Mini-FAAA and FAAA-W cost EUR 2 in Part II.", ""),
    ],
)
def test_a_figure_belongs_to_the_products_of_its_own_clause(sentence, expected):
    assert owners(sentence) == expected


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("The fee is EUR 2.", "FAAA FBBB"),
        ("The fee for FBBB is EUR 2.", "FBBB"),
        ("The fee for FCCC is EUR 2.", "FCCC"),
        ("Except for FBBB, the fee is EUR 2.", "FAAA"),
        ("The DSP is rounded to EUR 2.", "FAAA FBBB DSP"),
        ("The PRISMA margin is EUR 2.", "FAAA FBBB PRISMA"),
        ("The SSTI threshold is EUR 2.", "?FAAA ?FBBB SSTI"),
        ("The FBBB fee is EUR 2.", "FBBB"),
        ("The FAAAM fee is EUR 2.", "?FAAA FBBB FAAAM"),
        ("For FVS the fee is EUR 2.", "FVS"),
        ("For LIS trades the fee is EUR 2.", "FAAA FBBB LIS"),
        ("Each refers to 2 FCCC contracts.", "?FAAA ?FBBB ?FCCC"),
        ("All other futures cost EUR 2.", ""),
        ("The fee is EUR 2 for FBBB, and otherwise EUR 3.", "FBBB|FAAA"),
        ("The fee is EUR 2, and for FBBB EUR 3.", "FAAA|FBBB"),
    ],
)
def test_a_clause_narrows_the_products_of_its_heading(sentence, expected):
    assert owners(sentence, "Alpha Futures (FAAA, FBBB)") == expected


def test_a_heading_in_capitals_names_only_what_it_puts_in_brackets():
    assert [subject_of(text) for text in ("DAILY MARGIN", "GOLD FUTURES (FGLD)", "FGLD")] == [
        "",
        "FGLD",
        "FGLD",
    ]


def row(**cells):
    headings = tuple(heading.replace("_", " ") for heading in cells)
    return subjects_of_row(headings, tuple(cells.values()), tuple(cells.values())[:1], ())


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        (row(Product="SAP Futures", Product_ID="FSAP", Market_ID="XMUS", Remark="FAAA"), "FSAP"),
        (row(Name="Index futures", Symbol="ES, 6E / MES"), "ES 6E MES"),
        (row(Fee="Trading", Applies_to="FAAA, FBBB"), "FAAA FBBB"),
        (row(Product="Options (except OAAA)", Currency="CHF"), ""),
        (row(Product="Alpha (FAAA)", Underlying_ISIN=SHARE), "FAAA"),
        (row(Product="Alpha (FAAA)", Underlying="Beta AG", ISIN=SHARE), "FAAA"),
        (row(Product="Options on Alpha Futures (FAAA)", Size="5"), "?FAAA"),
        (row(Options_on_shares_of="Beta", Product_ID="OBET", ISIN=SHARE), f"OBET ?{SHARE}"),
        (row(Product="Beta AG Options", Product_ID="OBET", ISIN=SHARE), f"OBET ?{SHARE}"),
        (row(Underlying="Beta AG", ISIN=SHARE, Limit="5"), SHARE),
    ],
)
def test_a_row_names_its_own_codes_and_no_others(found, expected):
    assert " ".join(products_of(found.subjects)) == expected


def test_an_id_and_an_isin_are_one_product_only_while_no_row_says_otherwise():
    future, option = (
        row(Product_ID=code, ISIN=FUTURE, Underlying_ISIN=SHARE).same for code in ("FAAA", "OAAA")
    )
    assert same_product("FAAA", [future, future]) == ("FAAA", FUTURE)
    assert same_product(SHARE, [future]) == (SHARE,)
    assert same_product("FAAA", [future, option]) == ("FAAA",)
    assert same_product(FUTURE, [future, option]) == (FUTURE,)
