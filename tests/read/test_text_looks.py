"""Markdown's markup glues no digits together, and gives no figure that the page hides."""

import pytest

from readings import lines, merges, read
from renditions import standing
from rulebook.model.reading.blocks import Role
from rulebook.model.reading.marked_text import RAISED


def seen(text):
    """The paragraphs with braces around what is raised, and the codes of the notices."""
    reading = read(text)
    runs = (block.text.runs() for block in reading.blocks)
    texts = ["".join(f"{{{piece}}}" if mark & RAISED else piece for piece, mark in own) for own in runs]
    return texts, [notice.code for notice in reading.notices]


@pytest.mark.parametrize(
    "mark",
    [
        "<sup>3</sup>",
        '<sup style="font-size:70%; vertical-align:top">3</sup>',
        "<sup>[3](#note-3)</sup>",
        "^3^",
        "[^3]",
        "$^{3}$",
        "${ }^{3}$",
        '<span style="vertical-align: super">3</span>',
        '<span style="position:relative; top:-.4em">3</span>',
    ],
)
def test_a_mark_is_raised_however_it_is_written(mark):
    assert seen(f"The cap is 75{mark} lots.") == (["The cap is 75{3} lots."], [])


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("10^-4^ and 10^{-4}", "10{-4} and 10{-4}"),
        ("75<sub>3</sub>", "75₃"),
        ("a 2<sup>1</sup>/<sub>32</sub> or ^3^/~4~", "a 2 1/32 or 3/4"),
        ("CO<sub>2</sub> and CO~2~", "CO2 and CO2"),
        ("<sub>Fees are due in 5 days.</sub>", "Fees are due in 5 days."),
        ("10^2*10^3 is ~5 to ~10 times $5^2 or $6", "10^2*10^3 is ~5 to ~10 times $5^2 or $6"),
        ('a <span style="font-size:9pt">1</span><span style="font-size:9pt">00</span>', "a 100"),
        ('a <span style="background:navy; color:white">5</span>', "a 5"),
        ('a <span title="not hidden" aria-hidden="true">5</span>', "a 5"),
        ("a **1,000** or [2,000](https://example.org)", "a 1,000 or 2,000"),
    ],
)
def test_markup_that_is_understood_raises_no_doubt(written, meant):
    assert seen(written) == ([meant], [])


@pytest.mark.parametrize(
    "hidden",
    [
        "<span hidden>3</span>",
        '<span style="display: none">3</span>',
        '<span style="visibility:hidden">3</span>',
        '<span style="opacity:0">3</span>',
        '<span style="font-size:0">3</span>',
        "<font color=white size=2>3</font>",
        "<!-- was > 3\n\nand <b>4</b> -->",
        "<script>fee = 3</script>",
    ],
)
def test_hidden_text_is_not_read(hidden):
    assert seen(f"The cap is 75{hidden} lots.") == (["The cap is 75 lots."], [])


def test_hidden_paragraphs_rows_and_cells_are_not_read():
    assert lines("Fees:\n\n<div hidden>\n\n(1) 5\n\n</div>\n\n[//]: # (was 6)\n\n(1) 7") == ["Fees:", "(1) 7"]
    rows = "<tr><td>A</td><td hidden>1</td><td>2</td></tr><tr hidden><td>B</td><td>3</td></tr>"
    assert merges(read(f"Fees:\n\n<table>{rows}</table>").blocks) == [["A", "2"]]


@pytest.mark.parametrize(
    ("written", "figures"),
    [
        ("75<small>3</small>", None),  # unresolved
        ("75[3](#note-3)", None),
        ("**1**,000", "1000 inferred"),
        ("1**50**", "150 inferred"),
        ("**1**50", "150 inferred"),
        ("1**5**0", "150 inferred"),
        ("~75~", "75 inferred"),
        ("<span hidden>75", "75 inferred"),
        ('<span style="clip-path:inset(50%)">75</span>', "75 inferred"),
        ('<span class="old">75</span>', "75 inferred"),
        ('75<span class="old">3</span>', None),
        ('<span class="new">75</span>', "75"),
    ],
)
def test_a_figure_that_the_page_may_show_otherwise_is_not_stated(tmp_path, written, figures):
    style = "<style>p .old {display: none} .new {color: green; overflow: hidden}</style>"
    text = f"{style}\n\n# Fee Rules\n\n§ 1 Fee\n\nThe fee is EUR {written}.\n\n§ 2 Cap\n\nThe cap is EUR 9.\n"
    book = standing(tmp_path, text.encode(), book="test/x", effective="2024-01-02")
    assert (book.figures().get("§ 1"), book.figures()["§ 2"]) == (figures, "9")


def test_each_footnote_is_a_paragraph_that_starts_with_its_mark():
    text = (
        "A fee of 75[^late][^1].\n\n[^1]: Net\nof tax.\n[^late]: After hours.\n\n    Or abroad.\n\nIt is due."
    )
    assert seen(text)[0] == [
        "A fee of 75{2,1}.",
        "{1} Net of tax.",
        "{2} After hours. Or abroad.",
        "It is due.",
    ]
    assert [block.role for block in read(text).blocks] == [Role.BODY, Role.FOOTNOTE, Role.FOOTNOTE, Role.BODY]


@pytest.mark.parametrize("dashes", ["|:--|--:|", "|-|-|", "| - | - |", "| :-: | —— |"])
def test_the_row_of_dashes_is_no_row_even_below_an_empty_header(dashes):
    assert lines(f"| Code | Fee |\n{dashes}\n| A | - |") == ["Code\tFee", "A\t-"]
    assert lines(f"|  |  |\n{dashes}\n| A | - |") == ["A\t-"]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"$2{,}5\,\%$", "2,5 %"),
        (r"$2\frac{1}{32}$ points", "2 1/32 points"),
        (r"$$5 \times 10^{-4}$$", "5 × 10⁻⁴"),
        (r"$\$ 0.50$ or $75$ days", "$ 0.50 or 75 days"),
        (r"$\leq 20 \text{ EUR}$", "≤ 20 EUR"),
        ("$5 or $10, at most 20$", "$5 or $10, at most 20$"),
        ("$5^1^ or HK$ 40", "$5{1} or HK$ 40"),
    ],
)
def test_tex_is_read_as_it_is_typeset_and_dollars_stay_money(written, meant):
    assert seen(f"It is {written}.") == ([f"It is {meant}."], [])


def test_tex_that_is_not_understood_is_questioned():
    assert seen(r"It is $\sqrt{2}$ per cent.")[1] == ["unsure-reading"]


@pytest.mark.parametrize("colour", ["snow", "hsl(0, 0%, 100%)", "rgb(0 0 0 / 0)"])
def test_colours_hide_text_as_they_do_in_a_page(colour):
    assert seen(f'It is <span style="color: {colour}">1</span>75.') == (["It is 75."], [])
