from datetime import date

from drafting import document_of
from rulebook.consolidate import route

COVER = """Testbörse Rundschreiben 007/2020

Datum: 20. Januar 2020

1. Einführung

Die Geschäftsführung der Testbörse hat neue Werte beschlossen.
Die Änderung der Gebührenordnung tritt am 3. Februar 2020 in Kraft.
Die Änderung der Handelsordnung tritt am 2. März 2020 in Kraft.

2. Übersicht

| Wert | Alt | Neu |
|---|---|---|
| Entgelt | 5 EUR | 6 EUR |

Anhänge:

- Anhang 1: Gebührenordnung
- Anhang 2: Handelsordnung

"""
LEGEND = "ERGÄNZUNGEN SIND UNTERSTRICHEN\n\nLÖSCHUNGEN SIND DURCHGESTRICHEN\n\n[…]\n\n"
FEES = f"""Anhang 1 zum Rundschreiben 007/2020

Gebührenordnung für die Testbörse

{LEGEND}§ 4 Entgelt

Es beträgt <del>5</del><ins>6</ins> EUR.

Anlage 1 Rabatte

Der Rabatt ist <del>1</del><ins>2</ins> %.

"""
TRADING = f"""Anhang 2 zum Rundschreiben 007/2020

Handelsordnung für die Testbörse

{LEGEND}§ 9 Frist

Sie beträgt <del>15</del><ins>10</ins> Minuten.
"""
EXPECTED = {
    "testboerse/gebuehrenordnung": (date(2020, 2, 3), ["4", "1"]),
    "testboerse/handelsordnung": (date(2020, 3, 2), ["9"]),
}


def routed(*texts):
    routing = route([document_of(text) for text in texts], {}, [], [])
    assert not routing.refused
    assert {document.frame.known for [(document, _)] in routing.portions.values()} == {date(2020, 1, 20)}
    assert not any(portion.rival_stages for [(_, portion)] in routing.portions.values())
    return {
        book: (portion.stages[0].effective, [child.label for child in portion.new.children])
        for book, [(_, portion)] in routing.portions.items()
    }


def test_attachments_amend_their_books_on_the_days_that_the_cover_gives():
    assert routed(COVER + FEES + TRADING) == EXPECTED


def test_attachments_in_separate_files_find_their_cover():
    assert routed(FEES, TRADING, COVER) == EXPECTED


def test_attachments_with_no_heading_start_at_their_legends():
    bare = [text.split("\n\n", 1)[1] for text in (FEES, TRADING)]
    assert routed(COVER.split("Anhänge:")[0] + "".join(bare)) == EXPECTED


def test_summary_table_is_evidence_and_no_rule_text():
    assert document_of(COVER + FEES).portions[0].summary == (("Entgelt", "5 EUR", "6 EUR"),)


def test_attachment_without_its_cover_has_no_date():
    document = document_of(FEES)
    assert "--effective" in route([document], {}, [], []).refused[document.id]
