import pytest

from read.pdf.typesetting import LEFT, Pen, raw_pdf
from rulebook.read import read_document
from rulebook.read.printing import marked_lines

pytestmark = pytest.mark.slow


def with_stroke(before, after, *, clearance=3, length=5, distance=0.8):
    pen = Pen()
    start = pen.text(LEFT, 200, before) + clearance
    pen.rule(start, 197, start + length, 197)
    pen.text(start + length + distance, 200, after)
    return pen


def outcome(reading):
    return marked_lines(reading.blocks), [notice.code for notice in reading.notices]


@pytest.mark.parametrize(
    ("before", "after", "text"),
    [("Rate", "0.75 %", "Rate −0.75 %"), ("", "0.75", "−0.75"), ("Fee ", "€5", "Fee −€5")],
)
def test_stroke_before_a_number_is_a_minus(before, after, text):
    assert outcome(with_stroke(before, after).read()) == ([text], [])


def test_stroke_in_room_that_spaces_keep_is_a_minus():
    pen = Pen()
    end = pen.text(LEFT, 200, "Rate   5") - 5.56
    pen.rule(end - 5, 197, end - 1, 197)
    assert outcome(pen.read()) == (["Rate −5"], [])


def test_stroke_between_two_numbers_is_a_range():
    assert with_stroke("10", "20", clearance=0.3).printed() == ["10–20"]


def test_dash_of_a_list_is_no_minus():
    assert outcome(with_stroke("", "5 days", distance=9).read()) == (["5 days"], [])


def test_dash_that_may_begin_an_item_is_doubted_unless_words_have_it_too():
    assert outcome(with_stroke("", "5 days", distance=4).read()) == (["5 days"], ["unsure-reading"])
    pen = with_stroke("", "5 days", distance=4)
    pen.rule(LEFT + 3, 217, LEFT + 8, 217)
    pen.text(LEFT + 12, 220, "a week")
    assert pen.read().notices == ()


def test_leader_of_dashes_is_no_minus():
    pen = with_stroke("Fee", "5", clearance=35)
    for left in range(90, 116, 8):
        pen.rule(left, 197, left + 5, 197)
    assert outcome(pen.read()) == (["Fee 5"], [])


@pytest.mark.parametrize(("text", "start", "end"), [("Fee 5", 3, 4), ("Fee.  5", 5, 6), ("Fee 45", 4, 5)])
def test_strike_before_a_number_is_no_minus(text, start, end):
    pen = Pen()
    pen.text(LEFT, 200, text)
    left, right = (LEFT + pen.canvas.stringWidth(text[:at]) for at in (start, end))
    pen.rule(left, 197, right, 197)
    pen.rule(LEFT, 197, LEFT + 6, 197)
    reading = pen.read()
    assert (reading.blocks[0].text.text, reading.notices) == (" ".join(text.split()), ())


def test_underline_of_a_raised_number_is_no_minus():
    pen = Pen()
    start = pen.text(LEFT, 200, "It is due. ")
    end = pen.text(start, 196.5, "2", size=7)
    pen.rule(start, 197.3, end, 197.3)
    pen.text(end + 1, 200, "500 euros are paid.")
    assert "−" not in pen.printed()[0]


def with_glyph(name, code):
    """A glyph of the Symbol font before a number, which the file says is the character `code`."""
    table = b"1 begincodespacerange <00> <ff> endcodespacerange 1 beginbfchar <41> <%04x> endbfchar" % code
    font = (
        f"/S<</Type/Font/Subtype/Type1/BaseFont/Symbol/Encoding<</Differences[65/{name}]>>/ToUnicode 6 0 R>>"
    )
    content = b"BT /F 10 Tf 100 700 Td (Rate ) Tj /S 10 Tf (A) Tj /F 10 Tf (0.75) Tj ET"
    stream = b"<</Length %d>>stream\n%s\nendstream" % (len(table), table)
    return outcome(read_document(raw_pdf(content, fonts=font, more=[stream])))


@pytest.mark.parametrize("code", [0x3, 0x9, 0xE000, 0xFFFD, ord("À"), ord("2")])
def test_glyph_in_the_shape_of_a_minus_is_one_whatever_its_code(code):
    assert with_glyph("minus", code) == (["Rate −0.75"], [])


def test_minus_with_the_code_of_a_space_puts_the_number_in_doubt():
    assert with_glyph("minus", 0x20)[1] == ["unsure-reading"]


def test_unknown_glyph_of_another_shape_puts_the_number_in_doubt():
    assert with_glyph("plusminus", 0xE000)[1] == ["unsure-reading"]
    assert with_glyph("plusminus", ord("±")) == (["Rate ±0.75"], [])


@pytest.mark.parametrize("after", ["", "EUR"])
@pytest.mark.parametrize("clearance", [0, 1])
def test_stroke_that_closes_a_number_puts_it_in_doubt(after, clearance):
    pen = with_stroke("Fee 75", after, clearance=clearance, distance=3)
    assert outcome(pen.read()) == ([f"Fee 75 {after}".strip()], ["unsure-reading"])


def test_struck_space_after_a_number_in_a_justified_redline_is_no_minus():
    pen = with_stroke("Fee 75", "EUR", clearance=0, distance=2)
    pen.rule(LEFT, 197, LEFT + 17, 197)
    assert pen.read().notices == ()


@pytest.mark.parametrize("inner", ["94 702.5 5.5 0", "94 690 5.5 12.5"])
def test_border_that_is_a_clipped_frame_can_be_a_minus(inner):
    _, bottom, _, height = map(float, inner.split())
    border = f"q 94 702.5 5.5 0.75 re W n {inner} re 94 {bottom} 5.5 {height + 0.75} re f* Q"
    content = f"BT /F 10 Tf 70 700 Td (Rate) Tj 30 0 Td (75) Tj ET {border}"
    assert outcome(read_document(raw_pdf(content.encode()))) == (["Rate −75"], [])


@pytest.mark.parametrize(
    ("struck", "text", "codes"),
    [(2, "Rate −0.<del>25</del>", []), (0, "Rate <del>0.25</del>", ["unsure-reading"])],
)
def test_stroke_is_not_lost_before_a_number_that_a_redline_changes(struck, text, codes):
    pen = with_stroke("Rate", "0.25", distance=1)
    left, right = (LEFT + 9 + pen.canvas.stringWidth(f"Rate{'0.25'[:at]}") for at in (struck, 4))
    pen.rule(left, 197, right, 197)
    assert outcome(pen.read()) == ([text], codes)
