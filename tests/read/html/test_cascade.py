"""Each sheet here hides the 9, or leaves it."""

import pytest

from read.html.pages import MISSING_SHEET, page, shown
from readings import lines, read
from rulebook.model.errors import UnreadableError
from rulebook.read.files import limits

BODY = "<div id=main><p class=fee>EUR <span class='a b' data-state='old-2'>9</span><span>50</span></p></div>"


@pytest.mark.parametrize(
    "style",
    [
        "span:not(:last-child){display:none}",
        "[data-state^=old]{display:none}",
        "[data-state$='-2']{display:none}",
        "p>span:first-of-type{display:none}",
        "span:nth-last-of-type(2n){display:none}",
        "span:has(+ span){display:none}",
        "span{display:none} .a~span{display:inline}",
        "span{display:none} #main .a+*{display:inline}",
        ":is(#main, nav) :where(.a){display:none}",
        "#main .a{display:none} .fee .a.b{display:inline}",
        ".a{display:none!important} #main .a{display:inline}",
        ".a{display:none; display:nonsense}",
        ".fee{color:#333; .a{display:none}}",
        ".fee, .other{& > .a{display:none}}",
        ".a{#main &{display:none}}",
        ".a{&.b{@media (width >= 48rem){display:none}}}",
        ":root{--Show:none} .a{display:var(--Show)}",
        ".a{--x:var(--unset, var(--y)); --y:NONE; display:var(--x, inline)}",
        "@property --o{syntax:'*'; inherits:false; initial-value:0} .a{opacity:var(--o)}",
        "@media screen and (min-width:768px){.a{display:none}}",
        "@media not print{.a{display:none}}",
        "@media print, (400px < width <= 100em){.a{display:none}}",
        "@supports (display:grid) and (not (-ms-ime-align:auto)){.a{display:none}}",
        "@layer base, top; @layer top{.a{display:none}} @layer base{#main .a{display:inline}}",
        ".a{display:none} @layer top{#main .a{display:inline}}",
        "@layer base{.a{display:none!important}} #main .a{display:inline!important}",
        "@scope (.fee){.a{display:none}}",
        ".x::after{content:'}'} .\\61 {display:none}",
    ],
)
def test_a_rule_that_a_browser_applies_hides_the_digit(style):
    assert shown(BODY, style) == "EUR 50"


@pytest.mark.parametrize(
    "style",
    [
        ".A{display:none}",
        ".a:hover, .a:not(.x, *), p:has(:focus) .a, .a::selection, .a:-moz-focusring{display:none}",
        ".a{display:none} .b{display:revert}",
        ".a{--x:var(--y); --y:var(--x); display:var(--x)}",
        "@media (max-width:767.98px){.a{display:none}}",
        "@media (prefers-color-scheme:dark){.a{color:#fff}}",
        "@media screen{@media (orientation:portrait){.a{display:none}}}",
        "@supports not (display:flex){.a{display:none}}",
        "@keyframes fade{from{opacity:0}} @font-face{font-family:x} @page{margin:0}",
        "@container (min-width:20em){.a{letter-spacing:0; color:#111}} p:unheard-of{margin:0}",
    ],
)
def test_a_rule_that_does_not_apply_or_cannot_matter_is_quiet(style):
    assert shown(BODY, style) == "EUR 950"


@pytest.mark.parametrize(
    "style",
    [
        "@container (min-width:20em){p{display:none}}",
        "p{display:none} @container (min-width:20em){p{display:block}}",
        "p:unheard-of{text-decoration:line-through}",
        "@media (unheard-of:1){p{visibility:hidden}}",
        "@supports (unheard-of:1){p::after{content:' %'}}",
        "p{opacity:sin(1deg)}",
    ],
)
def test_a_rule_that_is_not_understood_questions_what_it_selects(style):
    reading = read(page("<h1>Fees 2024</h1><p>EUR 50</p>", style))
    assert [(notice.code, notice.number, notice.is_grave) for notice in reading.notices] == [
        ("unsure-reading", 2, False)
    ]


def test_a_doubt_about_a_part_of_a_number_is_grave():
    assert shown(BODY, "@container (width>9em){.a{display:none}}") == "EUR 950 (grave unsure-reading)"


def test_a_style_attribute_gives_way_only_to_an_important_rule():
    body = "<p>EUR <i style=display:none>8</i><b style=display:none>9</b></p>"
    assert shown(body, "p i{display:inline} b{display:inline!important}") == "EUR 9"


def test_a_page_without_a_doctype_matches_classes_in_any_case():
    assert lines("<html><style>.Old{display:none}</style><p>EUR <i class=oLD>9</i>5</html>") == ["EUR 5"]


def test_rows_are_selected_through_the_body_that_a_browser_adds():
    body = "<table><tr><td>A<td>1<tr><td>B<td>2</table>"
    assert shown(body, "table>tbody>tr:nth-child(2){text-decoration:line-through}") == "A|1|[-B]|[-2]"


def test_sheets_for_other_media_and_in_templates_do_not_count():
    hiding = "<style {}>p{{display:none}}</style>"
    body = hiding.format("media='only print'") + f"<noscript>{hiding.format('')}</noscript><p>EUR 5</p>"
    assert shown(body) == "EUR 5"


def test_the_cost_of_sibling_rules_grows_with_the_rows_and_not_with_their_square(monkeypatch):
    monkeypatch.setattr(limits, "STYLE_COMPARISONS", 20_000)
    style = "tr:nth-of-type(odd)>*{color:#111} table>*>:not([hidden])~:not([hidden]){margin:0}"
    assert len(lines(page(f"<table>{'<tr><td>Fee<td>1' * 1200}</table>", style))) == 1200


@pytest.mark.parametrize("style", ["p{width:" + "(" * 5000 + "}", "p{" + "&&&&{" * 40 + "color:red"])
def test_a_sheet_without_bounds_is_refused(style, monkeypatch):
    monkeypatch.setattr(limits, "STYLE_TOKENS", 20_000)
    with pytest.raises(UnreadableError, match="limit"):
        read(page("<p>Fee</p>", style))


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "<p class=lead>EUR <span class=price>1 500</span> a <a class=term href=#d>day</a>",
            "EUR 1 500 a day",
        ),
        ("<p>EUR <span class=run>1</span><span class=run>50</span>", "EUR 150"),
        ("<p class='d-none d-md-block'>EUR 5<p class=d-md-none>EUR 6<p class=hidden>EUR 7", "EUR 5"),
        ("<div class=banner><p style=color:#fff>EUR 5</div>", "EUR 5"),
        ("<p>EUR 150<span class=note-mark>1</span>", "EUR 1501 (grave unlike-digits)"),
        ("<p>EUR <span style=color:#fff>1</span>50", "EUR 150 (grave unsure-reading)"),
    ],
)
def test_without_its_sheet_a_page_is_questioned_only_where_a_number_may_be_split(body, expected):
    assert shown(MISSING_SHEET + body) == expected


@pytest.mark.parametrize("formula", ["2n-", "n +", "+", " "])
def test_a_formula_that_breaks_off_is_a_rule_that_is_not_understood(formula):
    style = f"<style>span:nth-of-type({formula}){{display:none}}</style>"
    assert shown(f"{style}<p>EUR <span>50</span>") == "EUR 50 (unsure-reading)"
