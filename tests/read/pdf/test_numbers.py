"""Where words end, and which digits make one number."""

import pytest

from read.pdf.producers import CHROMIUM, print_with_chromium
from read.pdf.typesetting import LEFT, Pen, raw_pdf
from rulebook.model.reading.blocks import texts_of
from rulebook.read import read_document
from rulebook.read.printing import marked_lines

pytestmark = pytest.mark.slow


def drawn(operators):
    return read_document(raw_pdf(b"BT /F 10 Tf 70 700 Td %s ET" % operators.encode()))


def questioned(reading):
    """The characters of each notice, and whether they are probably misread."""
    texts = texts_of(reading.blocks)
    characters = {
        origin: each for text in texts for origin, each in zip(text.origins, text.text, strict=True)
    }
    return [
        ("".join(characters[at] for at in range(*span)).strip(), notice.is_grave)
        for notice in reading.notices
        for span in notice.origins
    ]


def outcome(reading):
    return marked_lines(reading.blocks), questioned(reading)


@pytest.mark.parametrize("width", [0.08, 0.12, 0.17, 0.19])
def test_narrow_space_that_is_drawn_on_its_own_parts_words_and_numbers(width):
    space = f"{10 * width - 2.78:.2f} Tw ( ) Tj 0 Tw"
    reading = drawn(f"(by 4:00 PM) Tj {space} (on day 5) Tj {space} (20 lots) Tj")
    assert outcome(reading) == (["by 4:00 PM on day 5 20 lots"], [])


def test_run_that_is_placed_a_little_late_stays_in_its_word():
    assert outcome(drawn("(all of thei) Tj [-120 (r fees)] TJ")) == (["all of their fees"], [])


@pytest.mark.parametrize("spacing", [1, 1.5, 2, 3, 4])
def test_letter_spaced_figure_in_an_ordinary_line_stays_whole(spacing):
    reading = drawn(f"(The fee for each of the orders is ) Tj {spacing} Tc (EUR 25) Tj 0 Tc ( a day.) Tj")
    assert outcome(reading) == (["The fee for each of the orders is EUR 25 a day."], [])


@pytest.mark.parametrize(
    ("operators", "text", "doubts"),
    [
        ("(It is 5) Tj [-170 (20 lots)] TJ", "It is 520 lots", [("520", False)]),
        ("(It is 5) Tj [-170 (200 lots)] TJ", "It is 5200 lots", []),
        ("(It is ) Tj 3 Tc (52) Tj 0 Tc ( lots) Tj", "It is 5 2 lots", [("5 2", True)]),
        ("(It is 50) Tj [500 (7 lots)] TJ", "It is 507 lots", [("507", True)]),
    ],
)
def test_number_that_pdfium_reads_otherwise_is_doubted(operators, text, doubts):
    assert outcome(drawn(operators)) == ([text], doubts)


def test_digit_that_was_added_to_the_page_later_is_doubted():
    pen = Pen()
    end = pen.text(LEFT, 100, "The fee is EUR 5")
    pen.text(LEFT, 130, "It is due at once.")
    pen.text(end, 100, "0")
    assert questioned(pen.read()) == [("50", False)]


def test_marks_of_a_redline_explain_a_narrow_gap_and_another_size():
    pen = Pen()
    start = pen.text(LEFT, 100, "The fee is EUR ")
    end = pen.text(start, 100, "5")
    pen.rule(start, 97, end, 97)
    pen.rule(end + 1.7, 101, pen.text(end + 1.7, 100, "7", size=8), 101)
    assert outcome(pen.read()) == (["The fee is EUR <del>5</del><ins>7</ins>"], [])


def test_figure_that_is_written_on_underscores_stays_whole():
    pen = Pen()
    start = pen.text(LEFT, 100, "The fee is EUR ")
    pen.text(start, 100, "____")
    pen.text(start + 2, 100, "250")
    assert outcome(pen.read()) == (["The fee is EUR 250"], [])


@pytest.mark.parametrize(("size", "rise"), [(6, 3.5), (6, 7), (10, 2), (10, 3.3), (10, 6), (9, 2.5)])
def test_raised_digit_is_no_part_of_the_number_before_or_after_it(size, rise):
    mark = f"/F {size} Tf {rise} Ts (3) Tj /F 10 Tf 0 Ts"
    reading = drawn(f"(It is EUR 75) Tj {mark} ( a day. ) Tj {mark} (20 are free.) Tj")
    assert outcome(reading) == (["It is EUR 75³ a day. ³20 are free."], [])


def test_raised_digits_may_be_longer_than_their_number():
    assert outcome(drawn("(5) Tj 4 Ts (12) Tj")) == (["5¹²"], [])


@pytest.mark.parametrize("setting", ["/F 7 Tf", "/F 7 Tf -2 Ts", "-2 Ts", "-4.5 Ts", "1.5 Ts", "/F 14 Tf"])
def test_digit_in_another_size_or_below_the_line_makes_its_number_doubtful(setting):
    reading = drawn(f"(It is EUR 75) Tj {setting} (3) Tj /F 10 Tf 0 Ts ( a day.) Tj")
    assert outcome(reading) == (["It is EUR 753 a day."], [("753", True)])


@pytest.mark.parametrize("font", ["Helvetica-Bold", "Helvetica-Oblique", "Times-Italic"])
def test_partly_bold_or_italic_number_is_only_unsure(font):
    pen = Pen()
    pen.text(pen.text(LEFT, 100, "It is EUR 7"), 100, "5", font=font)
    assert questioned(pen.read()) == [("75", False)]


def test_digit_that_is_sheared_is_italic():
    assert questioned(drawn("(It is EUR 7) Tj 1 0 0.25 1 117.8 700 Tm (5) Tj")) == [("75", False)]


def test_number_that_is_italic_as_a_whole_is_not_questioned():
    pen = Pen()
    pen.text(pen.text(LEFT, 100, "It is EUR "), 100, "75", font="Helvetica-Oblique")
    assert outcome(pen.read()) == (["It is EUR 75"], [])


def test_italic_point_between_upright_digits_is_not_questioned():
    pen = Pen()
    pen.text(pen.text(pen.text(LEFT, 100, "It is EUR 7"), 100, ".", font="Times-Italic"), 100, "50")
    assert outcome(pen.read()) == (["It is EUR 7.50"], [])


@pytest.mark.parametrize(("gap", "doubts"), [(2.5, []), (5.5, [("100 250", True)])])
def test_gap_that_is_wider_than_a_space_may_part_two_numbers(gap, doubts):
    pen = Pen()
    pen.text(pen.text(LEFT, 100, "Lots of shares 100") + gap, 100, "250")
    assert outcome(pen.read()) == (["Lots of shares 100 250"], doubts)


def test_gap_between_thousands_may_be_as_wide_as_those_between_words():
    pen, x = Pen(), LEFT
    for word in ("The", "fee", "is", "10", "250", "euros."):
        x = pen.text(x, 100, word) + 5.5
    assert outcome(pen.read()) == (["The fee is 10 250 euros."], [])


def test_amount_after_a_tab_is_not_taken_for_the_thousands_of_the_number_before_it():
    pen = Pen().row((70, 300), "a) Tier 1", "500 EUR").row((70, 300), "b) Other tiers", "1 200 EUR")
    assert questioned(pen.read()) == [("1 500", True)]


@pytest.mark.parametrize(("size", "up", "down"), [(7, 4.5, 3.5), (10, 6.5, 7)])
def test_stacked_fraction_is_put_on_the_line(size, up, down):
    pen = Pen()
    start = pen.text(LEFT, 100, "The tick is 2") + 1
    pen.text(start + 0.278 * size, 100 - up, "1", size)
    end = pen.text(start, 100 + down, "32", size)
    pen.rule(start, 97, end, 97)
    pen.text(end + 4, 100, "points.")
    assert outcome(pen.read()) == (["The tick is 2 1/32 points."], [("1/32", False)])


def test_underlined_figure_above_another_is_no_fraction():
    pen = Pen().row((70, 200), "Futures", "15").row((70, 200), "Options", "32")
    pen.rule(200, 113, 211, 113)
    reading = pen.read()
    assert [text.text for text in texts_of(reading.blocks)] == ["Futures", "15", "Options", "32"]
    assert not reading.notices


@pytest.mark.parametrize(
    ("cell", "texts"),
    [
        ("1,000,00\n0.00", ["Clearing house", "1,000,000.00"]),
        ("1,000.00\n2,000.00", ["Clearing", "1,000.00", "house", "2,000.00"]),
    ],
)
def test_number_that_a_narrow_cell_breaks_is_joined(cell, texts):
    reading = Pen().grid((70, 150, 197), ("Member", "Fee"), ("Clearing\nhouse", cell)).read()
    assert [text.text for text in texts_of(reading.blocks)][2:] == texts


def test_chromium_spaced_text_stays_whole_and_its_fractions_are_noticed(require, tmp_path):
    require(CHROMIUM, "Chromium is not installed")
    sentence = "The fee is EUR <b>25</b> <i>or</i> 1,250.50 by 4:00 PM on a day."
    styles = ["letter-spacing:.1em", "letter-spacing:.17em", "letter-spacing:.3em", "word-spacing:-.12em"]
    source = tmp_path / "spaced.html"
    source.write_text(
        "".join(f"<p style={style}>{sentence}" for style in styles)
        + "<p>The tick is 2<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math> cents."
        + "<p>The fee for each of the orders is EUR <span style=letter-spacing:.3em>25</span> a day.",
        encoding="utf-8",
    )
    lines, doubts = outcome(read_document(print_with_chromium(source)))
    assert lines[:5] == [
        *4 * ["The fee is EUR 25 or 1,250.50 by 4:00 PM on a day."],
        "The tick is 2 1/2 cents.",
    ]
    assert doubts == [("1/2", False), ("2 5", True)]
