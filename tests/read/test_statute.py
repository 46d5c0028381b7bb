import pytest

from office_files import zipped
from readings import lines, merges, read
from rulebook.model.reading.blocks import Paragraph, Role
from seen import seen

HEAD = """<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE dokumente SYSTEM "gii-norm.dtd">
<dokumente builddate="20260501214004"><norm><metadaten><jurabk>MustG 2020</jurabk><amtabk>MustG</amtabk>
<kurzue>Mustergesetz</kurzue><langue>Gesetz über Muster</langue>
<standangabe><standtyp>Hinweis</standtyp><standkommentar>Noch nicht bearbeitet</standkommentar></standangabe>
<standangabe><standtyp>Stand</standtyp><standkommentar>Geändert durch Art. 1</standkommentar></standangabe>
</metadaten></norm>
<norm><metadaten><enbez>Inhaltsübersicht</enbez></metadaten>
<textdaten><text><TOC>§ 4</TOC></text></textdaten></norm>
<norm><metadaten><gliederungseinheit><gliederungsbez>Teil 1</gliederungsbez>
<gliederungstitel>Allgemeines</gliederungstitel></gliederungseinheit></metadaten></norm>"""


def statute(content):
    return f"""{HEAD}<norm><metadaten><enbez>§ 4</enbez><titel>Entgelte</titel></metadaten><textdaten>
    <text><Content>{content}</Content><Footnotes><Footnote>Hinweis</Footnote></Footnotes></text>
    <fussnoten><Content><P>(+++ Zur Anwendung +++)</P></Content></fussnoten></textdaten></norm></dokumente>"""


def table(rows):
    specs = '<colspec colname="a"/><colspec colname="b"/>'
    body = "".join(f"<row>{row}</row>" for row in rows)
    return f"<table><tgroup>{specs}<tbody>{body}</tbody></tgroup></table>"


def test_a_statute_tells_its_names_and_its_date():
    assert read(statute("")).properties == {
        "title": "Gesetz über Muster",
        "short_title": "Mustergesetz",
        "abbreviation": "MustG",
        "date": "2026-05-01",
        "last_amended": "Geändert durch Art. 1",
    }


def test_headings_stay_and_contents_and_editors_notes_go():
    blocks = read(statute('<P>Sie sind fällig<FnR ID="f"/>.</P>')).blocks
    assert [(block.text.text, block.role is Role.HEADING) for block in blocks] == [
        ("Gesetz über Muster", True),
        ("Teil 1 Allgemeines", True),
        ("§ 4 Entgelte", True),
        ("Sie sind fällig.", False),
    ]


def test_text_after_a_list_returns_to_the_outer_indent():
    inner = "<DL><DT>a)</DT><DD><LA>kauft</LA></DD></DL>"
    blocks = read(
        statute(f"<P>(1) Wer <DL><DT>1.</DT><DD><LA>Aktien {inner}und hält,</LA></DD></DL>zahlt.</P>")
    ).blocks
    assert [(block.text.text, block.indent) for block in blocks[3:]] == [
        ("(1) Wer", 0),
        ("1. Aktien", 1),
        ("a) kauft", 2),
        ("und hält,", 1),
        ("zahlt.", 0),
    ]


def test_a_table_keeps_its_merged_cells():
    rows = [
        '<entry namest="a" nameend="b">A</entry>',
        '<entry morerows="1">B</entry><entry>1</entry>',
        "<entry>2</entry>",
    ]
    assert merges(read(statute(table(rows))).blocks) == [["A", "<"], ["B", "1"], ["^", "2"]]


def test_a_numbered_list_set_as_a_table_is_a_list():
    rows = [
        "<entry>1.</entry><entry>im<BR/>Inland 5 Euro</entry>",
        "<entry>2.</entry><entry>sonst 9 Euro</entry>",
    ]
    assert lines(statute(table(rows)))[3:] == ["1. im Inland 5 Euro", "2. sonst 9 Euro"]


def test_the_zip_in_which_a_statute_is_published_is_read():
    assert lines(zipped({"BJNR1.xml": statute("<P>Text.</P>"), "bild.jpg": "x"}))[-1] == "Text."


def test_two_downloads_of_an_unchanged_statute_read_the_same(shared):
    first, second = (
        read((shared / f"statutes/boersg-{day}.xml").read_bytes()) for day in ("2021-12-28", "2022-08-24")
    )
    texts = [[b.text.text for b in reading.blocks if isinstance(b, Paragraph)] for reading in (first, second)]
    assert texts[0] == texts[1]
    assert "§ 1 Anwendungsbereich" in texts[0]


def test_numbers_of_sentences_source_lines_and_fillers_go():
    sentences = '<P><SUP class="Rec">1</SUP>Es gilt.<SUP class="Rec">2</SUP>5 m<SUP>3</SUP> sind frei.</P>'
    blocks = read(statute(f"<P>(Fundstelle: BGBl. I 2020, 7)</P>{sentences}<P>-</P>")).blocks
    assert [block.text.text for block in blocks[-2:]] == ["§ 4 Entgelte", "Es gilt. 5 m3 sind frei."]


def test_a_list_with_letters_that_is_set_as_a_table_is_a_list():
    rows = ["<entry>1.</entry><entry>für Kähne</entry>", "<entry/><entry>a) bis 10 m 5 Euro.</entry>"]
    blocks = read(statute(table(rows))).blocks
    assert [(b.text.text, b.indent) for b in blocks[-2:]] == [("1. für Kähne", 1), ("a) bis 10 m 5 Euro.", 2)]


def provision(content, notes=""):
    return seen(statute(content).replace("<Footnote>Hinweis</Footnote>", notes)).partition("Entgelte | ")[2]


@pytest.mark.parametrize(
    ("content", "shown"),
    [
        ("10<SUP>-3</SUP> Euro", "10^-3 Euro"),
        ("2<SUP>1</SUP>/<SUB>2</SUB> Prozent", "2 1/2 Prozent"),
        ("5 t CO<SUB>2</SUB>", "5 t CO2"),
        ("75<SUB>3</SUB>", "753 ![753]"),
        ('7<FnR ID="x"/>5', "75 ![75]"),
        ("<pre>Stufe 1    500</pre>", "Stufe 1 500 ![1 500]"),
        ('2 <IMG SRC="a.jpg"/> Euro', "2 \ufffd Euro ?[2; \ufffd]"),
        (table(["<entry>1.</entry><entry>je 75<SUP>3</SUP></entry>"]), "1. je 75^3"),
        (table(["<entry>1.</entry><entry>Stufe 2</entry><entry>500</entry>"]), "1. Stufe 2 500 ![2 500]"),
    ],
)
def test_digits_are_neither_glued_nor_lost_silently(content, shown):
    assert provision(f"<P>{content}</P>") == shown


def test_a_footnote_that_is_rule_text_keeps_its_mark():
    notes = '<Footnote FnZ="3" ID="a">Ab 2027 80 Euro.</Footnote>'
    notes += '<Footnote FnZ="4" ID="b">Amtlicher Hinweis: Liegt in Raum 12 aus.</Footnote>'
    shown = provision('<P>Je Karte<FnR ID="b"/> Euro 75<FnR ID="a"/></P>', notes)
    assert shown == "Je Karte Euro 75^3 | ^3 Ab 2027 80 Euro."
