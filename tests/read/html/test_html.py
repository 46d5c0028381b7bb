import subprocess
import sys

import pytest

from read.html.pages import page
from readings import lines, merges, old_and_new, read
from rulebook.model.reading.blocks import Role
from rulebook.model.reading.marked_text import COLOUR_BITS, Colour


@pytest.mark.parametrize(
    ("marked", "style"),
    [
        ("<del>9</del><ins>2</ins>", "ins, del {text-decoration: none}"),
        ("<s>9</s><u>2</u>", ""),
        ("<strike>9</strike><span style='TEXT-DECORATION: underline red'>2</span>", ""),
        (
            "<i class='x a'>9</i><i id=b>2</i>",
            ".a{text-decoration-line:line-through}#b{text-decoration:underline}",
        ),
        (
            "<i><b>9</b></i><b>2</b>",
            "p i>b{text-decoration:line-through} /* } */ b{text-decoration:underline}",
        ),
        ("<s>9</s><u>2</u>", "@media print{p{display:none}} p:hover{text-decoration:underline}"),
        ("<span class=msoDel><del>9</del></span><ins>2</ins>", "<!-- span.msoDel{display:none} -->"),
    ],
)
def test_tags_and_styles_mark_single_digits(marked, style):
    assert lines(page(f"<p>EUR 1,{marked}00</p>", style)) == ["EUR 1,<del>9</del><ins>2</ins>00"]


def test_a_style_can_take_away_an_elements_own_line_only():
    body = "<p><u style='text-decoration:none'>a</u> <s><i style='text-decoration:none'>b</i></s></p>"
    assert lines(page(body)) == ["a <del>b</del>"]


@pytest.mark.parametrize("tag", ["s", "strike", "del"])
def test_a_mark_around_blocks_covers_them(tag):
    body = f"<p>Stays.</p><{tag}><p>One.</p><table><tr><td>A<td>1<tr><td>B<td>2</table></{tag}>"
    assert old_and_new(page(body))[1] == ["Stays."]


def test_a_link_is_no_insertion():
    body = "<p>See <a href='https://example.org'><u>our site</u></a> or <u><a href=/a>this</a></u> now.</p>"
    assert lines(page(body, "a{text-decoration:underline}")) == ["See our site or this now."]


def test_colours_are_kept():
    (block,) = read(
        page("<p><font color=red>a</font><i style='color:rgb(0,0,200)'>b</i><i style='color:#333'>c")
    ).blocks
    assert [mark & COLOUR_BITS for mark in block.text.marks] == [Colour.RED, Colour.BLUE, Colour.NONE]


def test_lists_are_numbered_and_indented():
    body = "<ol start=3><li>Shares<ol type=a><li><p>DAX<li>other</ol>if listed<li value=7>Bonds</ol>"
    body += "<ul><li>Note</ul>"
    assert [(block.text.text, block.indent) for block in read(page(body)).blocks] == [
        ("3. Shares", 0),
        ("a. DAX", 1),
        ("b. other", 1),
        ("if listed", 0),
        ("7. Bonds", 0),
        ("• Note", 0),
    ]


def test_each_side_of_a_list_has_its_own_numbers():
    body = "<ol><li>One<li><ins>New</ins><li>Two</ol>"
    assert lines(page(body)) == ["1. One", "<ins>2. New</ins>", "<del>2.</del><ins>3.</ins> Two"]


def test_spans_become_merged_cells():
    body = "<table><tr><th>A<th colspan=2>B<tr><td rowspan=2>C<td>1<td>2<tr><td>3<td>4</table>"
    assert merges(read(page(body)).blocks) == [["A", "B", "<"], ["C", "1", "2"], ["^", "3", "4"]]


def test_a_row_can_be_struck_by_its_class():
    body = "<table><tr><td>A<td>1<tr class=old><td>B<td>2</table>"
    assert old_and_new(page(body, "tr.old{text-decoration:line-through}"))[1] == ["A\t1"]


def test_a_table_that_only_arranges_text_is_prose():
    body = "<table><tr><td><table><tr><td>(1)<td>Fees are due."
    body += "<tr><td>(2)<td><p>Caps apply.<p>Daily.</table></table>"
    assert lines(page(body)) == ["(1) Fees are due.", "(2) Caps apply.", "Daily."]


def test_a_line_break_starts_a_paragraph_only_before_a_label():
    assert lines(page("<p>(1) The fee<br>is due.<br>(2) No cap.</p>")) == [
        "(1) The fee is due.",
        "(2) No cap.",
    ]


def test_a_sites_own_parts_are_not_text():
    body = (
        "<header>Exchange portal</header><nav>Home</nav><script>x=1</script><main><h1>Fees</h1>"
        "<div class=toc>§ 1</div><p hidden>Draft</p><p>Due.</p><p class=footnote>1 Net.</p></main>"
    )
    reading = read(page(body))
    roles = [(block.text.text, block.role) for block in reading.blocks]
    assert roles == [("Fees", Role.HEADING), ("Due.", Role.BODY), ("1 Net.", Role.FOOTNOTE)]
    assert reading.furniture == ("Exchange portal",)


def test_a_page_saved_from_word_keeps_its_labels_and_signs():
    body = (
        "<p class=MsoToc1>Fees 2</p><p class=MsoListParagraph style='mso-list:l0 level2 lfo1'>"
        "<![if !supportLists]><span>(1)<span>&nbsp;&nbsp; </span></span><![endif]>If x\n"
        "<span style='font-family:Symbol'>£</span> 5<o:p></o:p></p><p><o:p>&nbsp;</o:p></p>"
    )
    assert [(block.text.text, block.indent) for block in read(page(body)).blocks] == [("(1) If x ≤ 5", 1)]


def test_marks_that_depend_on_a_missing_style_sheet_are_reported():
    reading = read("<html><link rel=stylesheet href=site.css><p>EUR <span class=deleted>9</span>2</html>")
    assert [notice.code for notice in reading.notices] == ["style-sheet-missing"]


def test_a_single_file_archive_brings_its_style_sheet():
    archive = (
        "MIME-Version: 1.0\nContent-Type: multipart/related; boundary=B\n\n--B\nContent-Type: text/html\n"
        "Content-Transfer-Encoding: quoted-printable\n\n<html><p>=C2=A7 <i class=3Dold>9</i>2</p></html>\n"
        "--B\nContent-Type: text/css\n\n.old{text-decoration:line-through}\n--B--\n"
    )
    assert lines(archive) == ["§ <del>9</del>2"]


def test_two_languages_side_by_side_get_a_row_for_each_paragraph():
    german, english = "Das Entgelt ist am Monatsende fällig. " * 3, "The fee is due at the month's end. " * 3
    body = f"<table><tr><td><p>(1) {german}<p>(2) {german}<td><p>(1) {english}<p>(2) {english}</table>"
    assert [[cell[:7] for cell in row] for row in merges(read(page(body)).blocks)] == [
        ["(1) Das", "(1) The"],
        ["(2) Das", "(2) The"],
    ]


def test_a_number_from_the_windows_code_page_is_its_character():
    assert lines(page("<p>&#128; 5 &#150; &#x80; 7</p>")) == ["€ 5 – € 7"]


def test_a_sheet_in_an_archive_keeps_its_place_and_its_media():
    page_part = "<html><link rel=stylesheet href=a.css><link rel=stylesheet media=print href=b.css>"
    page_part += "<style>.y{display:inline}</style><p>EUR <i class=x>1</i><i class=y>2</i></p></html>"
    parts = [f"Content-Type: text/html\n\n{page_part}"] + [
        f"Content-Type: text/css\nContent-Location: https://example.org/{name}.css\n\n.{hidden}{{display:none}}"
        for name, hidden in ("ay", "bx")
    ]
    head = "MIME-Version: 1.0\nContent-Type: multipart/related; boundary=B\n"
    assert lines("\n--B\n".join([head, *parts]) + "\n--B--\n") == ["EUR 12"]


def test_a_page_without_styles_does_not_import_the_css_libraries():
    script = "import sys, rulebook.read as r; r.read_document(b'<p>EUR <b>5</b></p>'); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout
    assert "lxml" in modules
    assert not {"tinycss2", "cssselect2"} & set(modules.split())


@pytest.mark.parametrize("opening", ["<div style=display:flex>", "<li style=display:flex>", "<span>"])
def test_the_deepest_nesting_that_is_allowed_is_read(opening):
    closing = f"</{opening[1:].split()[0].rstrip('>')}>"
    assert lines(page(f"<ul>{opening * 146}Fee{closing * 146}</ul>"))[-1].endswith("Fee")
