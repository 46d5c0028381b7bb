"""Random figures with notes, signs and fractions, typeset by the programs that people use, and read back."""

import random
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import pytest

from figuring import Figures
from office_files import saved_by_libreoffice
from read.pdf.producers import CHROMIUM, LIBREOFFICE, print_with_chromium

pytestmark = pytest.mark.slow

SEEDS = range(4)
SECTIONS, ROWS = 24, 12
SUBJECTS = ("shares", "bonds", "funds", "options", "futures", "warrants")
SIGNS = ("", "", "-", "−", "–", "− ", "./. ")


class Printed(NamedTuple):
    html: str
    value: Decimal
    unit: str
    note: int  # 0 for none


def amount(chance):
    number = Decimal(chance.randrange(1, 10 ** chance.randint(2, 7))).scaleb(-chance.choice((0, 2)))
    sign = chance.choice(SIGNS)
    return f"{sign}{number:,}", -number if sign else number


def fraction(chance):
    whole, below = chance.choice((0, 0, 1, 2, 12)), chance.choice((2, 4, 8, 16, 32))
    above = chance.randrange(1, below, 2)
    forms = [
        f" {above}/{below}",
        f"<sup>{above}</sup>/<sub>{below}</sub>",
        f" <sup>{above}</sup>⁄<sub>{below}</sub>",
    ]
    forms += {Fraction(1, 2): ["½"], Fraction(1, 4): ["¼"], Fraction(3, 4): ["¾"]}.get(
        Fraction(above, below), []
    )
    return f"{whole or ''}{chance.choice(forms)}".strip(), whole + Decimal(above) / below


def power(chance):
    factor, exponent = Decimal(chance.randint(11, 99)).scaleb(-1), chance.choice((-4, -3, 3, 6))
    return f"{factor} × 10<sup>{exponent}</sup>", factor.scaleb(exponent)


def printed(chance, notes):
    kind = chance.choice((amount, amount, amount, fraction, power))
    digits, value = kind(chance)
    note = next(notes) if kind is amount and chance.random() < 0.6 else 0
    mark = f"<sup>{note}</sup>" if note else ""
    if kind is not amount:
        return Printed(f"{digits} per cent", value, "%", 0)
    return Printed(chance.choice((f"EUR {digits}{mark}", f"{digits} EUR{mark}")), value, "EUR", note)


def note_text(number):
    return f"Not for {SUBJECTS[number % len(SUBJECTS)]}."


def notes_of(figures):
    return "".join(f"<p class=note><sup>{f.note}</sup> {note_text(f.note)}</p>" for f in figures if f.note)


def document(seed):
    """Its HTML, and each figure in the order of the text."""
    chance, notes = random.Random(seed), iter(range(1, 99))
    prose = [printed(chance, notes) for _ in range(SECTIONS)]
    cells = [f for f in (printed(chance, notes) for _ in range(4 * ROWS)) if f.unit == "EUR"][:ROWS]
    font, size = chance.choice(("Liberation Serif", "Liberation Sans", "DejaVu Sans")), chance.randint(9, 12)
    style = f"body{{font-family:'{font}';font-size:{size}pt}} .note{{font-size:{size - 2}pt}}"
    style += chance.choice(("", "p{text-align:justify}"))
    body = "<h1>Fee Regulations for the Testbörse</h1><p>As of 2 January 2020</p>"
    for number, figure in enumerate(prose, 1):
        filler = "that a member trades on the exchange " * chance.randrange(3)
        body += f"<h2>§ {number} Rate</h2><p>The rate for {chance.choice(SUBJECTS)} {filler}is {figure.html}"
        body += f" in all cases.</p>{notes_of([figure])}"
    rows = "".join(f"<tr><td>Class {chr(65 + at)}<td align=right>{f.html}" for at, f in enumerate(cells))
    body += f"<h2>§ {SECTIONS + 1} Table</h2><table border=1 cellspacing=0 cellpadding=3 width=60%>"
    body += f"<tr><th>Product<th>Fee{rows}</table>{notes_of(cells)}"
    return f"<!doctype html><meta charset=utf-8><style>{style}</style>{body}", prose + cells


def read_back(data):
    figures = Figures(data)
    values = (cell.value for name in figures.names for cell in figures.setting(name).cells)
    return [(value.number, value.unit, value.notes, value.status.value) for value in values]


def expected(figures):
    return [(f.value, f.unit, (note_text(f.note),) if f.note else (), "stated") for f in figures]


@pytest.fixture
def sources(tmp_path):
    documents = {tmp_path / f"{seed}.html": document(seed) for seed in SEEDS}
    for path, (html, _) in documents.items():
        path.write_text(html, encoding="utf-8")
    return {path: expected(figures) for path, (_, figures) in documents.items()}


def test_figures_read_back_from_html(sources):
    for path, figures in sources.items():
        assert read_back(path.read_bytes()) == figures


def test_figures_read_back_from_chromium(require, sources):
    require(CHROMIUM, "Chromium is not installed")
    for path, figures in sources.items():
        assert read_back(print_with_chromium(path)) == figures


@pytest.mark.parametrize("form", ["pdf", "docx:MS Word 2007 XML"])
def test_figures_read_back_from_libreoffice(require, sources, form):
    require(LIBREOFFICE, "LibreOffice is not installed")
    for path, figures in sources.items():
        assert read_back(saved_by_libreoffice(path.parent, path.name, path.read_bytes(), form)) == figures
