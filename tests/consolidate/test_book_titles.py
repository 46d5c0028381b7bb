"""Which of its documents' titles a book goes by."""

from drafting import full_text
from sites import compiled_of

REDLINE = """Erste Änderungssatzung

Artikel 1 Änderung des Entgeltverzeichnisses der Testbörse

§ 1 Entgelt

Das Entgelt beträgt <del>5</del><ins>6</ins> EUR.

Artikel 2 Inkrafttreten

Diese Satzung tritt am 1. März 2021 in Kraft.
"""


def test_a_redline_that_declines_the_title_does_not_rename_the_book():
    title = "Entgeltverzeichnis der Testbörse"
    text = full_text("§ 1 Entgelt\nDas Entgelt beträgt 5 EUR.", language="de", title=title)
    book = compiled_of(text, REDLINE)[0].book
    assert (book.titles, len(book.amendments)) == ({"de": title}, 2)
