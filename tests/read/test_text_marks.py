import pytest

from readings import lines, old_and_new, read
from rulebook.model.reading.blocks import Role
from rulebook.model.reading.marked_text import DELETED, INSERTED, RAISED, STRUCK, UNDERLINED, Colour


@pytest.mark.parametrize(
    ("marked", "mark"),
    [
        ("<ins>2</ins>", INSERTED),
        ("<u>2</u>", UNDERLINED),
        ("<DEL>2</DEL>", DELETED),
        ("<s>2</s>", STRUCK),
        ("<strike>2</strike>", STRUCK),
        ("~~2~~", STRUCK),
        ('<span style="text-decoration: line-through">2</span>', STRUCK),
        ("<sup>2</sup>", RAISED),
        ("<mark>2</mark>", Colour.HIGHLIGHT),
    ],
)
def test_a_mark_can_lie_inside_a_number(marked, mark):
    (block,) = read(f"EUR 1,{marked}00").blocks
    assert list(block.text.runs()) == [("EUR 1,", 0), ("2", mark), ("00", 0)]


@pytest.mark.parametrize(("start", "end"), [("<del>", "</del>"), ("~~", "~~")])
def test_a_mark_can_span_paragraphs_and_rows(start, end):
    text = f"(1) Stays.\n\n{start}(2) Goes.\n\n(3) Goes too.{end}\n\nA\tB\n{start}X\t1\nY\t2{end}\nZ\t3"
    assert old_and_new(text)[1] == ["(1) Stays.", "A\tB", "Z\t3"]


def test_a_mark_that_is_never_closed_ends_with_its_paragraph_and_is_reported():
    text = "(1) The fee is <del>5.\n\n(2) The cap is 9."
    assert lines(text) == ["(1) The fee is <del>5.</del>", "(2) The cap is 9."]
    assert [(notice.code, notice.number) for notice in read(text).notices] == [("unpaired-mark", 1)]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("a *soft* and **hard** and __firm__ and ***loud*** cap", "a soft and hard and firm and loud cap"),
        ("- (2) Fees", "(2) Fees"),
        ("* 1\\. Fees", "1. Fees"),
        ("see <https://example.org/a_b_c>", "see https://example.org/a_b_c"),
        ("see [the list](https://example.org/list_(1)).", "see the list."),
        ("&sect;&nbsp;4 &amp; &#167; 5 \\[...\\]", "§ 4 & § 5 [...]"),
        ("&lt;del&gt;5&lt;/del&gt;", "<del>5</del>"),
        ("Fees ![logo](logo.png)<!-- note -->", "Fees"),
    ],
)
def test_the_litter_of_conversion_goes(written, meant):
    assert old_and_new(written) == ([meant], [meant])


@pytest.mark.parametrize(
    "text",
    [
        "if 0 <= x < 2.5 or x > 7",
        "if a<b and c>d",
        "2*3*4 and 2 * 3 and 10**2 and 10**3",
        "a fee of 0.25* or 0.5* applies",
        "the field order_book_id",
        "> 10 years",
        "- 0.5 points",
        "[...](2) Fees",
    ],
)
def test_signs_that_look_like_markup_stay(text):
    assert old_and_new(text) == ([text], [text])


@pytest.mark.parametrize(
    "link", ["<u>https://example.org</u>", "<u>[our site](https://example.org)</u>", "[<u>our site</u>](/a)"]
)
def test_an_underlined_link_is_no_insertion(link):
    assert "<ins>" not in lines(f"Published on {link} today.")[0]


def test_a_link_inside_an_insertion_is_inserted():
    assert old_and_new("Fees apply.<u> See [our site](https://example.org) for them.</u>")[0] == [
        "Fees apply."
    ]


@pytest.mark.parametrize("heading", ["## § 4 Fees", "**§ 4 Fees**", "**§ 4** **Fees**", "§ 4 Fees\n====="])
def test_hashes_and_bold_lines_are_headings(heading):
    blocks = read(f"{heading}\nThe **fee** is due.").blocks
    assert [(b.text.text, b.role) for b in blocks] == [
        ("§ 4 Fees", Role.HEADING),
        ("The fee is due.", Role.BODY),
    ]


def test_every_character_knows_its_line():
    reading = read("Title\r\n\r\n(1) The **fee** is\r\nEUR <ins>7</ins>.")
    text = reading.blocks[1].text
    assert [reading.source_map.number(text.origin(text.text.index(c))) for c in "f7"] == [3, 4]
