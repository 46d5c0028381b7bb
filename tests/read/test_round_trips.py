"""A redline reads back the same from every format, whether we typeset it or LibreOffice saves it."""

from html import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from office_files import SOFFICE, cell, docx, paragraph, run, saved_by_libreoffice, table, tracked
from readings import lines, merges, old_and_new, read

pytestmark = pytest.mark.slow

WORDS = st.sampled_from(["Gebühr", "fee", "1,", "200", "0.5", "%", "<", "&", "€", "x"])
PIECES = st.lists(
    st.tuples(st.sampled_from(["", "ins", "del"]), WORDS, st.booleans()), min_size=1, max_size=6
)
GRIDS = st.lists(st.lists(PIECES, min_size=3, max_size=3), min_size=2, max_size=3)
REDLINES = st.tuples(st.lists(PIECES, min_size=1, max_size=4), GRIDS)


def spaced(pieces):
    """Runs of a tag and its text, with a plain space after some."""
    return [part for tag, word, space in pieces for part in [(tag, word), ("", " ")][: 1 + space]]


def typeset(redline, piece, whole_paragraph, whole_cell, whole_table):
    texts, grid = redline
    prose = [[("", f"({number}) "), *spaced(pieces)] for number, pieces in enumerate(texts, 1)]
    rows = ["".join(whole_cell(*(piece(*part) for part in spaced(own))) for own in row) for row in grid]
    return "".join(whole_paragraph(*(piece(*part) for part in parts)) for parts in prose) + whole_table(*rows)


def as_html(redline, tags):
    return typeset(
        redline,
        lambda tag, text: f"<{tags[tag]}>{escape(text)}</{tags[tag]}>" if tag else escape(text),
        lambda *pieces: f"<p>{''.join(pieces)}</p>",
        lambda *pieces: f"<td>{''.join(pieces)}</td>",
        lambda *rows: "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>",
    )


def as_word(redline, is_tracked):
    formats = {"": "", "ins": '<w:u w:val="single"/>', "del": "<w:strike/>"}

    def piece(tag, text):
        return tracked(tag, text) if tag and is_tracked else run(text, formats[tag])

    return docx(typeset(redline, piece, paragraph, cell, table))


def expected(redline):
    def printed(pieces):
        parts = ((tag, escape(text, quote=False)) for tag, text in spaced(pieces))
        text = "".join(f"<{tag}>{text}</{tag}>" if tag else text for tag, text in parts)
        return text.replace("</ins><ins>", "").replace("</del><del>", "").strip()

    texts, grid = redline
    prose = [f"({number}) {printed(pieces)}" for number, pieces in enumerate(texts, 1)]
    return prose + ["\t".join(map(printed, row)) for row in grid]


@settings(max_examples=60)
@given(REDLINES)
def test_a_random_redline_reads_back_the_same_from_word_and_html(redline):
    assert lines(as_word(redline, is_tracked=True)) == expected(redline)
    assert lines(as_word(redline, is_tracked=False)) == expected(redline)
    assert lines(as_html(redline, {"ins": "ins", "del": "del"})) == expected(redline)
    assert lines(as_html(redline, {"ins": "u", "del": "s"})) == expected(redline)


@pytest.fixture
def save(require, tmp_path):
    require(SOFFICE, "LibreOffice is not installed")
    return lambda name, content, target: saved_by_libreoffice(tmp_path, name, content, target)


PAGE = """<html><meta charset="utf-8"><body><h1>§ 4 Gebühren</h1>
<p>(1) Sie beträgt 1.<s>9</s><u>2</u>00 Euro, siehe <a href="https://example.org">dort</a>.</p>
<ol><li>für Aktien<ol type="a"><li>im <u>ersten</u> Jahr</li></ol></li><li>für Anleihen</li></ol>
<table border="1"><tr><td>Art</td><td colspan="2">Satz</td></tr>
<tr><td rowspan="2">AAA</td><td>1</td><td><s>2</s></td></tr>
<tr><td>3</td><td>4</td></tr></table></body></html>"""


@pytest.mark.parametrize("target", ["docx:MS Word 2007 XML", "html:HTML (StarWriter)"])
def test_a_formatted_redline_that_libreoffice_saves_reads_the_same(save, target):
    saved = save("page.html", PAGE.encode(), target)
    assert lines(saved) == lines(PAGE)
    assert merges(read(saved).blocks) == merges(read(PAGE).blocks)


def test_tracked_changes_that_libreoffice_saves_give_the_same_sides(save):
    redline = docx(paragraph("EUR 1,", tracked("del", "9"), tracked("ins", "2"), "00"))
    assert old_and_new(save("redline.docx", redline, "docx")) == (["EUR 1,900"], ["EUR 1,200"])


SPREADSHEET = """<?xml version="1.0" encoding="UTF-8"?>
<office:document xmlns:office="{0}:office:1.0" xmlns:t="{0}:table:1.0" xmlns:text="{0}:text:1.0"
 xmlns:s="{0}:style:1.0" xmlns:n="{0}:datastyle:1.0" office:version="1.2"
 office:mimetype="application/vnd.oasis.opendocument.spreadsheet"><office:automatic-styles>
<n:number-style s:name="N" n:language="de" n:country="DE">
 <n:number n:decimal-places="3" n:min-integer-digits="1" n:grouping="true"/></n:number-style>
<n:percentage-style s:name="P" n:language="de" n:country="DE">
 <n:number n:decimal-places="1" n:min-integer-digits="1"/><n:text>%</n:text></n:percentage-style>
<s:style s:name="number" s:family="table-cell" s:data-style-name="N"/>
<s:style s:name="percent" s:family="table-cell" s:data-style-name="P"/>
<s:style s:name="struck" s:family="table-cell">
 <s:text-properties s:text-line-through-style="solid"/></s:style>
</office:automatic-styles><office:body><office:spreadsheet><t:table t:name="Ticks">
<t:table-row><t:table-cell t:number-columns-spanned="3"><text:p>Tickgrößen</text:p></t:table-cell>
</t:table-row><t:table-row><t:table-cell/></t:table-row>
<t:table-row><t:table-cell><text:p>Code</text:p></t:table-cell>
 <t:table-cell t:number-columns-spanned="2"><text:p>Werte</text:p></t:table-cell></t:table-row>
<t:table-row><t:table-cell t:style-name="struck"><text:p>A1</text:p></t:table-cell>
 <t:table-cell t:style-name="number" office:value-type="float" office:value="1200.005"/>
 <t:table-cell t:style-name="percent" office:value-type="percentage" office:value="0.025"/></t:table-row>
</t:table></office:spreadsheet></office:body></office:document>""".format(
    "urn:oasis:names:tc:opendocument:xmlns"
)


def test_a_german_workbook_that_libreoffice_saves_gives_plain_numbers(save):
    saved = save("ticks.fods", SPREADSHEET.encode(), "xlsx")
    assert lines(saved) == ["Tickgrößen", "Code\tWerte\t", "<del>A1</del>\t1200.005\t2.5 %"]
    assert merges(read(saved).blocks)[0] == ["Code", "Werte", "<"]


def test_a_german_csv_that_libreoffice_saves_shows_its_decimal_comma(save):
    saved = save("ticks.fods", SPREADSHEET.encode(), "csv:Text - txt - csv (StarCalc):59,34,1")
    assert lines(saved) == ["Tickgrößen", "Code\tWerte\t", "A1\t1.200,005\t2,5%"]
    assert read(saved).properties == {"decimal_separator": ","}
