import pytest

from read.pdf.producers import LIBREOFFICE, print_with_libreoffice, writer_document
from read.pdf.typesetting import LEFT, Pen
from rulebook.model.reading.blocks import Paragraph, Role, TableBlock
from rulebook.read import read_document
from rulebook.read.printing import marked_lines

FULL = (
    "A member that has been admitted to trading pays each of the invoices of the exchange within no more than"
)


def notes_of(reading):
    return marked_lines([b for b in reading.blocks if isinstance(b, Paragraph) and b.role is Role.FOOTNOTE])


def cite(pen, text, mark, x=LEFT):
    pen.text(pen.text(x, pen.y, text), pen.y - 3.5, mark, size=6)


def note(pen, y, mark, text, size=8, tab=2):
    pen.text(pen.text(LEFT, y - 0.35 * size, mark, size=0.6 * size) + tab, y, text, size=size)


@pytest.mark.parametrize("tab", [2, 14])
def test_same_note_on_each_page_is_no_footer(tab):
    pen = Pen()
    for mark in "123":
        cite(pen, f"The fee of tier {'ABC'[int(mark) - 1]} is due at once.", mark)
        pen.rule(LEFT, 770, LEFT + 140, 770)
        note(pen, 782, mark, "Unless it is waived", tab=tab)
        pen.text(290, 794, mark)
        pen.new_page()
    assert notes_of(pen.read()) == [f"{mark} Unless it is waived" for mark in "¹²³"]


def test_wrapped_line_of_a_note_may_begin_with_the_number_of_the_next():
    pen = Pen()
    cite(pen, "The fee is EUR 5", "1")
    pen.y += 12
    cite(pen, f"{FULL} a day", "2")
    pen.rule(LEFT, 730, LEFT + 140, 730)
    pen.y = 732
    pen.lines(f"1 {FULL}", "2 days.", "2 Unless it is waived.")
    assert notes_of(pen.read()) == [f"¹ {FULL} 2 days.", "² Unless it is waived."]


@pytest.mark.parametrize("is_ruled", [True, False])
@pytest.mark.parametrize("size", [8, 10])
def test_notes_below_a_table_are_footnotes_and_the_text_below_them_is_not(is_ruled, size):
    pen = Pen().lines(f"{FULL} a day.")
    pen.y += 12
    for row, mark in ((("Product", "Fee"), ""), (("Futures", "0.50"), "1"), (("Options", "0.75"), "2")):
        pen.grid((67, 197, 300), row) if is_ruled else pen.row((70, 200), *row)
        pen.text(219.5, pen.y - 3.5 - 4 * is_ruled, mark, size=6)
    note(pen, pen.y + 14, "1", "Until June", size, tab=10)
    note(pen, pen.y + 26, "2", "5 lots are free.", size, tab=10)
    pen.y += 34
    reading = pen.lines("(2) It is due at once.").read()
    assert notes_of(reading) == ["¹ Until June", "² 5 lots are free."]
    assert [len(block.rows) for block in reading.blocks if isinstance(block, TableBlock)] == [3]
    assert reading.blocks[-1].role is Role.BODY


def test_notes_do_not_part_a_table_over_pages_and_all_follow_it():
    pen = Pen()
    for mark, product in (("1", "Futures"), ("2", "Options"), ("3", "Swaps")):
        pen.grid((67, 197, 300), ("Product", "Fee"), (product, "0.50"))
        pen.text(219.5, pen.y - 7.5, mark, size=6)
        note(pen, 780, mark, f"For all {product}.")
        pen.new_page()
    table, *notes = pen.read().blocks
    assert len(table.rows) == 4
    assert marked_lines(notes) == ["¹ For all Futures.", "² For all Options.", "³ For all Swaps."]


def test_numbered_sentence_after_a_table_is_no_note():
    pen = Pen().lines(f"{FULL} a day.").grid((67, 197, 300), ("Produkt", "Entgelt"), ("Futures", "0,50"))
    pen.text(219.5, pen.y - 7.5, "2", size=6)
    note(pen, pen.y + 20, "2", "Es ist sofort fällig.", size=10, tab=0)
    assert notes_of(pen.read()) == []


@pytest.mark.slow
def test_libreoffice_notes_with_plain_marks_keep_them_apart_from_their_figures(require, tmp_path):
    require(LIBREOFFICE, "LibreOffice is not installed")
    texts = ["5 EUR for members", f"{FULL} thirty days.", "10 lots until June."]
    cited = (
        f'<text:p>The fee is EUR 75<text:note text:note-class="footnote"><text:note-body>'
        f"<text:p>{text}</text:p></text:note-body></text:note> a day.</text:p>"
        for text in texts
    )
    (data,) = print_with_libreoffice(writer_document(tmp_path / "notes.fodt", "".join(cited)))
    reading = read_document(data)
    assert notes_of(reading) == [f"{mark} {text}" for mark, text in zip("¹²³", texts, strict=True)]
    assert not reading.notices


def test_plain_mark_that_touches_the_first_figure_of_its_note_is_no_part_of_it():
    pen = Pen()
    cite(pen, "The fee is EUR 8", "1")
    pen.rule(LEFT, 730, LEFT + 140, 730)
    pen.text(pen.text(LEFT, 744, "1"), 744, "5 EUR for members.")
    assert notes_of(pen.read()) == ["¹5 EUR for members."]
