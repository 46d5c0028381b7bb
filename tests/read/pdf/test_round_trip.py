import random

import pytest

from read.pdf.producers import CHROMIUM, LIBREOFFICE, print_with_chromium, print_with_libreoffice
from read.pdf.redlines import ENGLISH, GERMAN, as_html, expected, found, random_redline
from read.pdf.typesetting import typeset
from rulebook.read import read_document

RULED = "table{border-collapse:collapse;margin:1em 0}td{border:1px solid;padding:2px 8px}"


def random_style(seed):
    rng = random.Random(seed)
    return {
        "font": rng.choice(["Helvetica", "Times-Roman"]),
        "size": rng.choice([9, 10, 11, 12]),
        "columns": rng.choice([1, 1, 2]),
        "spacing": rng.choice([0, 4, 9]),
        "ruled": rng.random() < 0.7,
    }


@pytest.mark.parametrize("seed", range(16))
def test_random_redline_reads_back_the_same(seed):
    blocks = random_redline(seed, sections=14)
    reading = read_document(typeset(blocks, **random_style(seed)))
    assert found(reading) == expected(blocks)
    assert reading.furniture == ("Musterordnung, Stand 27.12.2016", "Seite 1")


def page(folder, name, style, body):
    source = folder / f"{name}.html"
    source.write_text(f"<!doctype html><meta charset=utf-8><style>{style}</style>{body}", encoding="utf-8")
    return source


@pytest.mark.slow
def test_chromium_two_columns_read_back_the_same(require, tmp_path):
    require(CHROMIUM, "Chromium is not installed")
    blocks = random_redline(2, sections=25)
    style = "body{font:10pt serif;columns:2;column-gap:2em;text-align:justify}" + RULED
    data = print_with_chromium(page(tmp_path, "columns", style, as_html(blocks)), with_header=True)
    assert found(read_document(data)) == expected(blocks)


@pytest.mark.slow
def test_chromium_german_beside_english_gives_one_language_after_the_other(require, tmp_path):
    require(CHROMIUM, "Chromium is not installed")
    german, english = (
        random_redline(1, GERMAN, 15, tables=False),
        random_redline(2, ENGLISH, 15, tables=False),
    )
    style = "body{font:10pt serif}div{width:47%;float:left;margin-right:3%}"
    body = f"<div>{as_html(german)}</div><div>{as_html(english)}</div>"
    data = print_with_chromium(page(tmp_path, "bilingual", style, body))
    assert found(read_document(data)) == expected(german + english)


@pytest.mark.slow
def test_libreoffice_redlines_read_back_the_same(require, tmp_path):
    require(LIBREOFFICE, "LibreOffice is not installed")
    blocks = random_redline(1, sections=40)
    ruled = as_html(blocks).replace("<table>", "<table border=1 cellspacing=0 cellpadding=3 width=70%>")
    pairs = list(
        zip(
            random_redline(1, GERMAN, 9, tables=False),
            random_redline(2, ENGLISH, 9, tables=False),
            strict=False,
        )
    )
    cell = "<td width=50% valign=top>{}</td>"
    rows = "".join(
        "<tr>" + "".join(cell.format(as_html([side])) for side in pair) + "</tr>" for pair in pairs
    )
    justified, bilingual = print_with_libreoffice(
        page(tmp_path, "justified", "body{font:10pt/1.5 sans-serif;text-align:justify}", ruled),
        page(
            tmp_path,
            "bilingual",
            "",
            f"<table border=1 cellspacing=0 cellpadding=3 width=100%>{rows}</table>",
        ),
    )
    assert found(read_document(justified)) == expected(blocks)
    assert found(read_document(bilingual)) == expected([pair[side] for side in (0, 1) for pair in pairs])
