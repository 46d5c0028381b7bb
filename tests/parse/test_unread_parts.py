"""How far the doubt of a missing page reaches."""

from msgspec.structs import replace

from drafting import document_from, full_text, ordinance
from figuring import Figures
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.read import read_document

FILLER = "Members shall keep the records of their orders with the care that is usual in the trade. " * 3


def section(number, fee):
    return f"§ {number} Fee {'ABCDEFG'[number]}\nThe fee is EUR {fee}.\n{FILLER}"


def with_gap(text, at):
    reading = read_document(text.encode())
    line = 1 + text[: text.index(at)].count("\n")
    notices = (UnreadPart("scanned-page", say("the page is a picture"), line, "missing"),)
    return document_from(replace(reading, notices=notices))


def test_a_missing_page_of_a_redline_spares_the_sections_that_it_shows_away_from_the_gap():
    book = full_text("\n".join(section(number, 10 * number) for number in range(1, 6)))
    shown = (section(1, "<del>10</del> <ins>11</ins>"), section(2, 20), "[...]", section(5, 50))
    figures = Figures(book, with_gap(ordinance("\n".join(shown)), "[...]"))
    assert [figures.said(f"section_{number}.eur") for number in range(1, 6)] == [
        "11 EUR",
        *(f"{fee} EUR inferred" for fee in (20, 30, 40, 50)),
    ]
