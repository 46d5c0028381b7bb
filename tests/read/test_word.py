import pytest

from office_files import cell, docx, field, paragraph, run, table, tracked
from readings import lines, merges, old_and_new, read
from rulebook.model.reading.blocks import Role
from rulebook.model.reading.marked_text import COLOUR_BITS, RAISED, Colour
from rulebook.read.printing import plain_lines

NUMBERING = """
<w:abstractNum w:abstractNumId="0">
  <w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="(%1)"/></w:lvl>
  <w:lvl w:ilvl="1"><w:start w:val="1"/><w:numFmt w:val="lowerLetter"/><w:lvlText w:val="%2)"/></w:lvl>
  <w:lvl w:ilvl="2"><w:start w:val="1"/><w:numFmt w:val="upperRoman"/><w:lvlText w:val="%1.%3"/></w:lvl>
</w:abstractNum>
<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
<w:num w:numId="2"><w:abstractNumId w:val="0"/>
  <w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride></w:num>
"""


def item(content, level=0, number=1, end=""):
    place = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{number}"/></w:numPr>'
    return paragraph(content, properties=f"{place}<w:rPr>{end}</w:rPr>")


def test_tracked_changes_lie_inside_a_number():
    body = paragraph("1,", tracked("del", "9"), tracked("ins", "2"), "00")
    assert lines(docx(body)) == ["1,<del>9</del><ins>2</ins>00"]


def test_formatting_marks_directly_and_through_styles():
    styles = (
        '<w:style w:styleId="Base"><w:rPr><w:dstrike/></w:rPr></w:style>'
        '<w:style w:styleId="Old"><w:basedOn w:val="Base"/></w:style>'
    )
    old = '<w:rStyle w:val="Old"/>'
    body = paragraph(
        run("a", old),
        run("b", old + '<w:dstrike w:val="0"/>'),
        run("c", '<w:u w:val="double"/><w:color w:val="C00000"/>'),
        run("d", '<w:u w:color="000000"/>'),
        run("hidden", "<w:vanish/>"),
    )
    assert lines(docx(body, styles=styles)) == ["<del>a</del>b<ins>c</ins>d"]
    assert read(docx(body)).blocks[0].text.marks[2] & COLOUR_BITS == Colour.RED


def test_links_are_no_insertions_and_field_codes_no_text():
    underlined = run("our site", '<w:u w:val="single"/>')
    body = paragraph(
        "See ",
        f'<w:hyperlink r:id="r9">{underlined}</w:hyperlink>',
        " or ",
        field('HYPERLINK "https://example.org"', underlined),
        " in § ",
        field("REF _Ref1", run("4")),
    )
    assert lines(docx(body)) == ["See our site or our site in § 4"]


def test_automatic_numbers_count_restart_and_give_the_indent():
    body = (
        item("A")
        + item("B", 1)
        + item("C", 2)
        + item("D", 1)
        + item("E")
        + item("F", 1)
        + item("G", number=2)
    )
    blocks = read(docx(body, numbering=NUMBERING)).blocks
    assert plain_lines(blocks) == ["(1) A", "a) B", "1.I C", "b) D", "(2) E", "a) F", "(7) G"]
    assert [block.indent for block in blocks] == [0, 1, 2, 1, 0, 1, 0]


def test_each_side_has_its_own_automatic_numbers():
    body = item("One") + item(tracked("ins", "New"), end="<w:ins/>") + item("Two")
    document = docx(body, numbering=NUMBERING)
    assert lines(document) == ["(1) One", "<ins>(2) New</ins>", "<del>(2)</del><ins>(3)</ins> Two"]
    assert old_and_new(document) == (["(1) One", "(2) Two"], ["(1) One", "(2) New", "(3) Two"])


def test_a_numbered_paragraph_that_was_split_is_whole_on_the_old_side():
    document = docx(item("Fees are due. ", end="<w:ins/>") + item("Caps apply."), numbering=NUMBERING)
    assert old_and_new(document) == (
        ["(1) Fees are due. Caps apply."],
        ["(1) Fees are due.", "(2) Caps apply."],
    )


def test_a_style_can_number_and_make_a_heading():
    styles = """<w:style w:styleId="H"><w:name w:val="heading 1"/>
        <w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>"""
    (block,) = read(
        docx(paragraph("Fees", properties='<w:pStyle w:val="H"/>'), styles=styles, numbering=NUMBERING)
    ).blocks
    assert (block.text.text, block.role) == ("(1) Fees", Role.HEADING)


def test_merged_cells_are_laid_out():
    body = table(
        cell("A") + cell("B", properties='<w:gridSpan w:val="2"/>'),
        cell("C", properties='<w:vMerge w:val="restart"/>') + cell("1") + cell("2"),
        cell(properties="<w:vMerge/>") + cell("3") + cell("4"),
    )
    assert merges(read(docx(body)).blocks) == [["A", "B", "<"], ["C", "1", "2"], ["^", "3", "4"]]


def test_columns_that_tabs_align_are_a_table():
    assert lines(docx(paragraph("AAA\t5\t100") + paragraph("BBB\t\t7\t200"))) == [
        "AAA\t5\t100",
        "BBB\t7\t200",
    ]


def test_footnotes_follow_the_text_and_headers_are_furniture():
    body = paragraph("EUR 5", '<w:r><w:footnoteReference w:id="4"/></w:r>')
    note = f'<w:footnote w:id="4">{paragraph(" Net of ", tracked("ins", "all "), "tax.")}</w:footnote>'
    reading = read(docx(body, footnotes=note, header=paragraph("Stand 01.05.2026")))
    text, footnote = reading.blocks
    assert list(text.text.runs()) == [("EUR 5", 0), ("1", RAISED)]
    assert (footnote.text.text, footnote.role) == ("1 Net of all tax.", Role.FOOTNOTE)
    assert reading.furniture == ("Stand 01.05.2026",)


def test_a_list_of_contents_goes():
    contents = field("TOC \\o", run("§ 1 Fees 2") + "</w:p><w:p>" + run("§ 2 Caps 3"))
    assert lines(docx(paragraph(contents) + paragraph("§ 1 Fees"))) == ["§ 1 Fees"]


def test_symbols_and_fractions_keep_their_meaning():
    half = "<m:f><m:num><m:r><m:t>1</m:t></m:r></m:num><m:den><m:r><m:t>2</m:t></m:r></m:den></m:f>"
    body = paragraph(
        "x ", '<w:r><w:sym w:font="Symbol" w:char="F0A3"/></w:r>', " ", f"<m:oMath>{half}</m:oMath>"
    )
    assert lines(docx(body)) == ["x ≤ 1/2"]


def test_a_text_box_is_read_once_and_an_embedded_object_is_reported():
    box = f"<w:txbxContent>{paragraph('Boxed')}</w:txbxContent>"
    both = f"<mc:AlternateContent><mc:Choice>{box}</mc:Choice>"
    both += f"<mc:Fallback>{box}</mc:Fallback></mc:AlternateContent>"
    document = docx(paragraph("Text", f"<w:r>{both}<w:object/></w:r>"))
    assert lines(document) == ["Text", "Boxed"]
    assert [notice.code for notice in read(document).notices] == ["unread-object"]


def test_a_character_knows_its_printed_line():
    reading = read(docx(paragraph("One") + table(cell("A") + cell("1"), cell("B") + cell("2"))))
    assert reading.source_map.number(reading.blocks[1].rows[1].cells[1].text.origin(0)) == 3


@pytest.mark.parametrize(("side", "twin"), [(0, "Rejected"), (1, "Accepted")])
def test_tracked_files_equal_their_twins(shared, side, twin):
    twins = sorted((shared / "redlines/tracked-changes").glob(f"*-{twin}.docx"))
    assert len(twins) > 20
    for path in twins:
        redline = path.with_name(path.name.replace(f"-{twin}", ""))
        assert old_and_new(redline.read_bytes())[side] == plain_lines(read(path.read_bytes()).blocks), (
            path.name
        )


@pytest.mark.parametrize("suffix", ["docx", "html"])
def test_the_rebuilt_ordinance_shows_the_changes_of_its_circular(shared, suffix):
    text = "\n".join(lines((shared / f"announcements/rebuilt/eurex-13th-amendment.en.{suffix}").read_bytes()))
    for change in (
        "<del>FCRD</del>",
        "<ins>OCUR FCUR</ins>",
        "1,<del>0</del><ins>2</ins>00",
        "<ins>If an order",
    ):
        assert change in text
