import pytest

from read.pdf.typesetting import HEIGHT, LEFT, Pen, raw_pdf
from rulebook.model.reading.marked_text import COLOUR_BITS, RAISED, Colour
from rulebook.read import read_document
from rulebook.read.printing import marked_lines

# In Helvetica at 10 points, the 9 runs from 108.34 to 113.9, and the 2 from there to 119.46.
NUMBER = b"BT /F 10 Tf 100 700 Td (1,9200) Tj ET "
CHANGED = ["1,<del>9</del><ins>2</ins>00"]


def printed(content, **options):
    return marked_lines(read_document(raw_pdf(content, **options)).blocks)


@pytest.mark.parametrize(
    "lines",
    [
        pytest.param(b".5 w 108.34 703 m 113.9 703 l S 113.9 698.7 m 119.46 698.7 l S", id="strokes"),
        pytest.param(
            b"108.34 702.2 5.56 .4 re 108.34 703.4 5.56 .4 re 113.9 698.9 5.56 .4 re "
            b"113.9 697.7 5.56 .4 re f",
            id="double",
        ),
        pytest.param(
            b"108.34 702.6 5.56 .6 re 114 698.4 1 .6 re 116 698.4 1 .6 re 118 698.4 1 .6 re f", id="dots"
        ),
        pytest.param(
            b"108.34 702.6 5.56 .6 re f q 5.56 0 0 .6 113.9 698.4 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \0 EI Q",
            id="picture",
        ),
    ],
)
def test_lines_mark_single_digits_however_they_are_drawn(lines):
    assert printed(NUMBER + lines) == CHANGED


@pytest.mark.parametrize("turn", ["1 0 0 1 0 0", "0 1 -1 0 800 0", "-1 0 0 -1 500 800", "0 -1 1 0 -300 500"])
@pytest.mark.parametrize("rotation", [0, 90])
def test_text_in_any_direction_keeps_its_marks(turn, rotation):
    content = f"{turn} cm ".encode() + NUMBER + b"108.34 702.6 5.56 .6 re 113.9 698.4 5.56 .6 re f"
    assert printed(content, page=f"/Rotate {rotation}") == CHANGED


@pytest.mark.parametrize(
    "line",
    [
        pytest.param(b"70 697.5 450 .5 re f", id="rule under a heading"),
        pytest.param(b"60 696 .6 14 re f", id="change bar"),
        pytest.param(b"1 g 100 698.4 30 .6 re f", id="white"),
        pytest.param(b"100 698.4 30 .6 re n", id="not painted"),
        pytest.param(b".4 w 98 698.5 60 11 re S", id="frame"),
    ],
)
def test_other_lines_are_no_marks(line):
    assert printed(NUMBER + line) == ["1,9200"]


def test_inserted_cross_reference_stays_an_insertion():
    link = "/Annots[<</Type/Annot/Subtype/Link/Rect[100 697 131 710]/Dest[3 0 R/Fit]>>]"
    assert printed(NUMBER + b"100 698.4 30.6 .6 re f", page=link) == ["<ins>1,9200</ins>"]


def test_rounded_position_of_a_run_puts_no_space_into_a_number():
    assert printed(b"BT /F 10 Tf 100 700 Td (1,) Tj ET BT /F 10 Tf 109.9 700 Td (200) Tj ET") == ["1,200"]


def test_strike_through_a_superscript_is_not_its_underline():
    pen = Pen()
    end = pen.text(pen.text(LEFT, 200, "10 m"), 196.5, "2", size=6.5)
    end = pen.text(end, 200, " each")
    pen.rule(LEFT, 197.2, end, 197.2)
    (paragraph,) = pen.read().blocks
    assert marked_lines([paragraph]) == ["<del>10 m² each</del>"]
    assert paragraph.text.spans(RAISED) == [(4, 5)]
    assert {mark & 3 for mark in paragraph.text.marks} == {2}


def test_colour_and_highlight_are_kept_but_are_no_marks():
    (paragraph,) = read_document(
        raw_pdf(
            b"1 1 0 rg 122.2 697 11.2 12 re f "
            b"BT /F 10 Tf 100 700 Td 1 0 0 rg (11) Tj 0 0 1 rg (22) Tj 0 g (3344) Tj ET"
        )
    ).blocks
    colours = [(text, mark & COLOUR_BITS) for text, mark in paragraph.text.runs()]
    assert colours == [("11", Colour.RED), ("22", Colour.BLUE), ("33", Colour.HIGHLIGHT), ("44", Colour.NONE)]
    assert marked_lines([paragraph]) == ["11223344"]


@pytest.mark.parametrize(
    ("page", "box"),
    [
        ("", (108.3, HEIGHT - 708.5, 113.9, HEIGHT - 697.5)),
        ("/CropBox[50 50 590 800]", (58.3, 91.5, 63.9, 102.5)),
        ("/Rotate 90", (697.5, 108.3, 708.5, 113.9)),
    ],
)
def test_box_of_a_character_is_where_a_viewer_shows_it(page, box):
    reading = read_document(raw_pdf(NUMBER, page=page))
    assert reading.source_map.box(reading.blocks[0].text.origin(2)) == pytest.approx(box, abs=0.1)
