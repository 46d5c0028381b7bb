"""A title is what the page presents as one."""

from io import BytesIO

import pytest
from reportlab.pdfgen.canvas import Canvas

from drafting import document_of
from office_files import docx, paragraph, run
from rulebook.language.documents.editions import strip_edition
from rulebook.model.errors import UnreadableError

RULES = "1. Quotes\n\n1.1 A member quotes at least 20 contracts.\n\n1.2 The spread is at most 4 ticks.\n"
REGELN = "§ 1 Quotes\n\nEin Teilnehmer stellt mindestens 20 Kontrakte für die Dauer des Handels.\n"
PRICES = "| Service | Monthly fee |\n|---|---|\n| Live feed | EUR 90 |\n| Delayed feed | EUR 40 |\n"
LEGEND = "Insertions are underlined, deletions are crossed out.\n\n"
CHANGE = "[...]\n\n2.1 Fees\n\nThe fee is EUR <del>4</del><ins>5</ins>.\n\n[...]\n"
LEGENDE = "Ergänzungen sind unterstrichen, Löschungen sind durchgestrichen.\n\n"
AENDERUNG = "[...]\n\n2.1 Entgelt\n\nDas Entgelt ist <del>4</del><ins>5</ins> EUR für die Order.\n\n[...]\n"
DATED = "As of 2 May 2024\n\n"


def titles(content):
    return [portion.title for portion in document_of(content).portions]


@pytest.mark.parametrize(
    ("top", "title"),
    [
        ("Liquidity Provider Scheme", "Liquidity Provider Scheme"),
        ("QUOTING OBLIGATIONS", "QUOTING OBLIGATIONS"),
        ("Harbour Exchange\n\nQuoting Obligations", "Quoting Obligations"),
        ("**HARBOUR CLEARING LTD**\n\nQuoting Obligations", "Quoting Obligations"),
        ("Harbour\n\n# Quoting Obligations", "Quoting Obligations"),
        ("Classification: Public\n\nMember Handbook\n\nVersion 3.1", "Member Handbook"),
        ("# Quoting Obligations\n\nIssued under the Exchange Rules", "Quoting Obligations"),
        ("# Market Maker Handbook\n\n## General Terms", "Market Maker Handbook"),
        ("Obligations of\n\nDesignated Sponsors", "Obligations of Designated Sponsors"),
        ("Quoting Obligations HBX07e", "Quoting Obligations"),
        ("HBX07\n\nQuoting Obligations", "Quoting Obligations"),
        ("HBX07 | Quoting Obligations", "Quoting Obligations"),
        ("Quoting Rules for DAX40", "Quoting Rules for DAX40"),
        ("Updated sections of the Quoting Obligations", "Quoting Obligations"),
        ("12 Quay Street\n\nwww.harbour.example\n\nQuoting Obligations", "Quoting Obligations"),
        ("Harbour Exchange Market Guide", "Harbour Exchange Market Guide"),
    ],
)
def test_title_needs_no_word_from_a_list(top, title):
    assert titles(f"{top}\n\n{DATED}{RULES}") == [title]


@pytest.mark.parametrize(
    ("top", "title"),
    [
        ("Pflichten der Designated Sponsors", "Pflichten der Designated Sponsors"),
        ("Amtsblatt der Stadt Nordtor\n\nNr. 12\n\nMarktmodell Auktion", "Marktmodell Auktion"),
        ("Gesetz- und Verordnungsblatt für das Land Nordtor\n\nHafenordnung", "Hafenordnung"),
        ("Börse Nordtor\n\nHandelsusancen FWB10", "Handelsusancen"),
        ("Nordtor Börse AG\n\n**Handelsparameter**\n\nAnlage zur Börsenordnung", "Handelsparameter"),
        ("Geänderte Abschnitte des Preisverzeichnisses", "Preisverzeichnisses"),
    ],
)
def test_german_title_stands_apart_from_masthead_and_code(top, title):
    assert titles(f"{top}\n\nStand: 02.05.2024\n\n{REGELN}") == [title]


@pytest.mark.parametrize(
    "header",
    [
        "Specifications for Futures and      Harbour14e\n"
        "Options at Harbour Derivatives      As of 02.05.2024\n"
        "                                    Page 1",
        "Specifications for Futures      Harbour14e\nand Options at Harbour          As of 02.05.2024\n"
        "Derivatives                     Page 1",
        "Specifications for Futures and Options\tHarbour14e\n"
        "at Harbour Derivatives\tAs of 02.05.2024\n\tPage 1",
        "| Specifications for Futures and Options at Harbour | Harbour14e |\n|---|---|\n"
        "| Derivatives | As of 02.05.2024 |\n| | Page 1 |",
        "Specifications for Futures and      Harbour14e\n"
        "Options at Harbour Derivatives      As of <del>02.01.2024</del><ins>02.05.2024</ins>\n"
        "                                    Page 1",
        "Harbour14e\nAs of 02.05.2024\nPage 1\n\n"
        "Specifications for Futures and Options at Harbour Derivatives",
    ],
)
@pytest.mark.parametrize("above", ["", "Attachment 1 to Harbour Circular 012/24\n\n"])
def test_running_header_gives_the_title_beside_its_code(above, header):
    (portion,) = document_of(f"{above}{header}\n\n{LEGEND}{CHANGE}").portions
    assert (portion.title, portion.code) == (
        "Specifications for Futures and Options at Harbour Derivatives",
        "Harbour14e",
    )


def test_cover_tells_which_attachment_is_of_which_book():
    cover = (
        "Datum: 05. Apr. 2024\n\nNordtor-Rundschreiben 015/24 Änderung der Entgelte\n\n"
        "Die Änderungen treten am 2. Mai 2024 in Kraft.\n\nAnhänge:\n\n"
        "• 1 – Geänderte Abschnitte des Preisverzeichnisses der Börse Nordtor\n"
        "• 2 – Geänderte Abschnitte der Handelsusancen der Börse Nordtor\n\n"
    )
    attachments = (f"Anhang {n} zu Nordtor-Rundschreiben 015/24\n\n{LEGENDE}{AENDERUNG}\n" for n in (1, 2))
    assert titles(cover + "".join(attachments)) == [
        "Preisverzeichnisses der Börse Nordtor",
        "Handelsusancen der Börse Nordtor",
    ]


def test_circulars_subject_is_no_title_of_its_attachment():
    text = (
        "Harbour Circular 012/24\n\nChanges to tick sizes\n\nThe changes take effect on 2 May 2024.\n\n"
        f"Attachment 1 to Harbour Circular 012/24\n\nProduct Handbook\n\n{LEGEND}{CHANGE}"
    )
    assert titles(text) == ["Product Handbook"]


def test_article_that_names_no_book_amends_the_one_in_the_title_and_no_other():
    act = (
        "Verordnung zur Änderung der Hafenordnung\n\nArtikel 1\n\n§ 2 wird wie folgt geändert:\n\n"
        "1. Absatz 2 wird aufgehoben.\n\nArtikel 2\n\n§ 7 der Lotsenordnung vom 1. Juni 2019 wird wie folgt "
        "geändert:\n\n1. Absatz 3 wird aufgehoben.\n\nArtikel 3\n\nSie tritt am 1. Juli 2024 in Kraft.\n"
    )
    assert titles(act) == ["Hafenordnung", "Lotsenordnung"]


@pytest.mark.parametrize(
    ("top", "title"),
    [
        (f"# Harbour Data Prices 2024\n\n{DATED}", "Harbour Data Prices 2024"),
        (f"# Connectivity\n\n{DATED}", "Connectivity"),
        (f"Harbour Exchange\n\nData Charges\n\n{DATED}Feeds\n\n", "Data Charges"),
        (
            f"View in browser\n\nDear customer,\n\n# Market Data Fee Notice\n\n{DATED}",
            "Market Data Fee Notice",
        ),
        (f"Subject: Market data prices\n\n{DATED}Dear member,\n\nThese apply.\n\n", "Market data prices"),
    ],
)
def test_price_list_has_the_title_above_its_table(top, title):
    assert titles(f"{top}{PRICES}\nEach member of the exchange pays them.\n") == [title]


def test_title_of_a_word_file_can_stand_in_its_style():
    body = paragraph(run("Harbour")) + paragraph(run("Quoting Obligations", "<w:b/>"))
    body += "".join(paragraph(run(line)) for line in f"{DATED}{RULES}".split("\n") if line)
    assert titles(docx(body)) == ["Quoting Obligations"]


def pdf(*lines):
    canvas = Canvas(file := BytesIO())
    lines += tuple((line, "Helvetica", 10) for line in f"{DATED}{RULES}".split("\n") if line)
    for number, (text, font, size) in enumerate(lines):
        canvas.setFont(font, size)
        canvas.drawString(72, 700 - 40 * number, text)
    canvas.save()
    return file.getvalue()


def test_largest_line_of_a_page_is_its_title():
    lines = ("Member Relations", "Helvetica-Bold", 10), ("Quoting Obligations", "Helvetica-Bold", 20)
    assert titles(pdf(*lines)) == ["Quoting Obligations"]


def test_title_of_a_sheet_is_not_its_masthead():
    sheet = "Harbour Exchange\nTick sizes HBX03\nValid from 2 May 2024\nProduct;Tick\nFAAA;0.5\nFBBB;0.25\n"
    document = document_of(sheet)
    assert (document.portions[0].title, document.frame.issuer) == ("Tick sizes", "Harbour Exchange")


@pytest.mark.parametrize(
    "text",
    [
        "Plum Cake\n\n2 May 2024\n\n1. Halve 20 plums.\n\n2. The dough must rest for 30 minutes.\n",
        "Linsensuppe\n\n2. Mai 2024\n\n1. Die Linsen müssen 2 Stunden weichen.\n\n2. Es muss kochen.\n",
        f"Harbour Exchange\n\nInvoice No. 4711\n\n2 May 2024\n\nTrading fees of the member\n\n{PRICES}",
        f"Harbour Exchange\n\nInvoice\n\nPayment terms 30 days\n\n2 May 2024\n\n{PRICES}",
        f"Börse Nordtor\n\nRechnung Nr. 12\n\n2. Mai 2024\n\nEntgelte für den Handel\n\n{PRICES}",
        "Your membership\n\n2 May 2024\n\nDear Ms Miller,\n\n1. Your fee of EUR 40 is due.\n\n"
        "2. The contract ends in 3 months.\n\nKind regards\n",
        "Minutes of the Market Committee\n\n2 May 2024\n\n1. The members discussed trading fees of EUR 2.\n",
        "Early close on 24 December 2024\n\n2 May 2024\n\n1. Trading ends at 14:00 for all members.\n",
        "Walking Tour\n\n2 May 2024\n\n1.1 We meet at the market at 9:00.\n\n1.2 The walk takes 3 hours.\n",
    ],
)
def test_letter_invoice_or_recipe_has_no_title_of_a_book(text):
    try:
        found = titles(text)
    except UnreadableError:
        found = []
    assert not any(found)


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Fee List 2026", "Fee List"),
        ("2026 Fee List", "Fee List"),
        ("Fee List (January 2026)", "Fee List"),
        ("Fee List – 3rd Edition", "Fee List"),
        ("Fee List v5.03", "Fee List"),
        ("Preisliste für das Jahr 2026", "Preisliste"),
        ("Preisliste 2025/26 (Xetra)", "Preisliste (Xetra)"),
        ("Gebührenordnung 2026 der Börse Nordtor", "Gebührenordnung der Börse Nordtor"),
        ("Finance Act 2020", "Finance Act 2020"),
        ("Rules for Russell 2000 Futures", "Rules for Russell 2000 Futures"),
        ("Schedule 5", "Schedule 5"),
    ],
)
def test_year_or_edition_is_no_part_of_a_books_name(title, name):
    assert strip_edition(title) == name
