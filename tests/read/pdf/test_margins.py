"""Numbers at the edges of the text: those of lines, paragraphs, rows and pages, and figures."""

import pytest

from read.pdf.producers import LIBREOFFICE, print_with_libreoffice, writer_document
from read.pdf.typesetting import LEFT, Pen
from rulebook.model.reading.blocks import texts_of
from rulebook.read import read_document
from rulebook.read.printing import marked_lines

pytestmark = pytest.mark.slow

WRAPPED = [
    "(1) A member that has been admitted to trading pays each of the invoices of the exchange within thirty",
    "days of its date, and a member that has not paid by the end of that period owes a surcharge of EUR",
    "25 for each reminder.",
]
PARAGRAPH = " ".join(WRAPPED)


def numbered(pen, lines, x, first=1, step=1):
    for number, line in enumerate(lines, first):
        pen.lines(line)
        if number % step == 0:
            pen.text(x - 5.56 * len(str(number)), pen.y, str(number))
    return pen


@pytest.mark.parametrize("x", [50, 65, 560])
@pytest.mark.parametrize("step", [1, 5])
@pytest.mark.parametrize("second_start", [1, 13])
def test_line_numbers_are_left_out(x, step, second_start):
    pen = numbered(Pen(), 4 * WRAPPED, x, step=step).new_page()
    numbered(pen, ["(2) The fee is EUR 5.", *WRAPPED, "(3) It is due at once."], x, second_start, step)
    assert pen.printed() == [*4 * [PARAGRAPH], "(2) The fee is EUR 5.", PARAGRAPH, "(3) It is due at once."]


def test_line_numbers_are_left_out_of_a_turned_page():
    pen = numbered(Pen(), WRAPPED, 65)
    pen.canvas.setPageRotation(180)
    assert pen.printed() == [PARAGRAPH]


def test_numbers_beside_a_heading_and_its_short_lines_count_lines():
    pen = Pen()
    for number, line in enumerate(["§ 1 Fees", "(1) The fee is EUR 5.", "(2) It is due at once."], 1):
        pen.lines(line, font="Helvetica-Bold" if number == 1 else "Helvetica").text(45, pen.y, str(number))
    assert pen.printed() == ["§ 1 Fees", "(1) The fee is EUR 5.", "(2) It is due at once."]


@pytest.mark.parametrize("x", [45, 550])
@pytest.mark.parametrize("lines", [WRAPPED, ["The fee is due at once."], ["admission to trading"]])
def test_numbers_of_paragraphs_and_rows_stay(x, lines):
    pen = Pen()
    for number in ("7", "8", "9"):
        pen.text(x, pen.y + 12, number)
        pen.lines(*lines)
    words = " ".join(text.text for text in texts_of(pen.read().blocks)).split()
    assert [word for word in words if word in ("7", "8", "9")] == ["7", "8", "9"]


def test_line_numbers_are_left_out_where_german_nouns_begin_the_lines():
    lines = [
        "Ein Teilnehmer, der zum Handel zugelassen ist, zahlt jede Rechnung der Börse innerhalb von dreißig",
        "Tagen nach ihrem Zugang, und wer bis dahin nicht gezahlt hat, schuldet einen Zuschlag von zwanzig",
        "Euro je Mahnung.",
    ]
    assert numbered(Pen(), lines, 50).printed() == [" ".join(lines)]


def test_fees_beside_entries_in_lower_case_stay():
    entries = [
        "admission of securities to the regulated market on application of the issuer",
        "listing",
        "removal",
    ]
    (table,) = numbered(Pen(), entries, 550).read().blocks
    assert [row.cells[1].text.text for row in table.rows] == ["1", "2", "3"]


def test_fees_that_rise_by_five_stay():
    pen = Pen()
    for fee in ("5", "10", "15"):
        pen.lines(WRAPPED[0][4:], "days of its date").text(550, pen.y, fee)
    words = " ".join(text.text for text in texts_of(pen.read().blocks)).split()
    assert [word for word in words if word.isdecimal()] == ["5", "10", "15"]


def test_libreoffice_line_numbers_change_nothing(require, tmp_path):
    require(LIBREOFFICE, "LibreOffice is not installed")
    body = 20 * f"<text:p>{PARAGRAPH}</text:p><text:p/><text:p>(2) The fee is EUR 5.</text:p>"
    settings = [
        'text:increment="1" text:number-position="left"',
        'text:increment="5" text:number-position="right" text:restart-on-page="true"',
        'text:increment="3" text:number-position="outer" text:count-empty-lines="false"',
    ]
    numbering = '<text:linenumbering-configuration text:offset="0.3cm" style:num-format="1" {}/>'
    sources = (
        writer_document(tmp_path / f"{at}.fodt", body, numbering.format(each))
        for at, each in enumerate(settings)
    )
    for data in print_with_libreoffice(*sources):
        assert marked_lines(read_document(data).blocks) == 20 * [PARAGRAPH, "(2) The fee is EUR 5."]


@pytest.mark.parametrize(
    "lines",
    [
        ("The fee is EUR", "7."),
        ("The fee is EUR", "1."),
        ("The fee is EUR", "7. It is due at once."),
        ("Die Gebühr beträgt", "2,50 Euro."),
        ("The lots shall not exceed", "25."),
        ("The fee is", "2.50 per order."),
    ],
)
def test_figure_after_a_manual_break_stays_in_its_sentence(lines):
    assert Pen().lines(*lines).printed() == [" ".join(lines)]


@pytest.mark.parametrize(
    "lines",
    [
        ("Fees in EUR", "1. Admission"),
        ("Fees in EUR", "2.1 Trading"),
        ("6. Listing costs 5 EUR", "7. Trading"),
    ],
)
def test_label_after_a_currency_starts_a_paragraph(lines):
    assert Pen().lines(*lines).printed() == list(lines)


def test_figure_in_the_last_or_first_line_of_a_page_is_not_its_number():
    pen = Pen()
    pen.y = 40
    pen.lines("Fees")
    pen.y = 760
    pen.lines("The fee is EUR", "1").new_page()
    pen.y = 760
    pen.lines("The surcharge is EUR").new_page()
    pen.y = 40
    pen.lines("3").lines("It is due at once.", step=24)
    assert pen.printed() == ["Fees", "The fee is EUR 1", "The surcharge is EUR 3", "It is due at once."]


def test_figure_close_above_the_page_number_stays():
    pen = Pen()
    pen.y = 740
    pen.lines("The fee is as follows.").lines("EUR 7", step=24).text(290, 790, "Page 1")
    assert pen.printed() == ["The fee is as follows.", "EUR 7"]


def test_page_number_at_the_left_edge_of_the_text_is_left_out():
    pen = Pen().lines("The fee is EUR 5.")
    pen.text(LEFT, 800, "1")
    assert pen.printed() == ["The fee is EUR 5."]


NARROW = [
    "Each member that is admitted pays the",
    "invoices of the exchange within a period of",
    "300 days, and owes a surcharge for each of the",
    "reminders that the exchange has had to send it.",
]


def test_line_numbers_are_left_out_of_both_columns():
    pen = Pen()
    for x, first in ((60, 1), (330, 9)):
        pen.y = 100
        for number, line in enumerate(2 * NARROW, first):
            pen.lines(line, x=x).text(x - 5 - 5.56 * len(str(number)), pen.y, str(number))
    assert " ".join(pen.printed()) == " ".join(4 * NARROW)


@pytest.mark.parametrize("form", ["{}", "{:03}"])
def test_line_numbers_are_left_out_beside_narrow_text_and_with_leading_zeros(form):
    pen = Pen()
    for number, line in enumerate(NARROW, 1):
        pen.lines(line).text(65 - 5.56 * len(form.format(number)), pen.y, form.format(number))
    assert " ".join(pen.printed()) == " ".join(NARROW)
