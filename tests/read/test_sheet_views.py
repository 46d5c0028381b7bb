"""Of a workbook, only what a person sees is read."""

import pytest

from read.workbooks import Styled, shown, workbook
from readings import lines, merges, read
from renditions import standing
from rulebook.model.reading.marked_text import RAISED

WHITE = '<color rgb="FFFFFFFF"/>'
HIDE_B = '<cols><col min="2" max="2" hidden="1"/></cols>'
FEES = (("Product", "Old fee", "Fee in EUR"), ("Alder", 1, 2), ("Birch", 3, 4))


def notices(data):
    return [(notice.code, notice.affects) for notice in read(data).notices]


@pytest.mark.parametrize("columns", [HIDE_B, '<cols><col min="2" max="2" width="0.1"/></cols>'])
def test_a_hidden_column_is_left_out_and_reported(columns):
    data = workbook(*FEES, before=columns)
    assert lines(data) == ["Product\tFee in EUR", "Alder\t2", "Birch\t4"]
    assert notices(data) == [("hidden-content", "nothing")]


def test_hiding_a_column_renames_no_other(tmp_path):
    book = standing(tmp_path, workbook(*FEES, before=HIDE_B), book="test/x", effective="2024-01-02")
    assert {(each["name"], each["status"]) for each in book.parameters()} == {
        ("appendix.table.column_3", "stated")
    }


def test_a_hidden_row_is_left_out_unless_a_filter_hides_it():
    data = workbook(*FEES, hidden=[2])
    assert (lines(data)[1:], notices(data)) == (["Birch\t3\t4"], [("hidden-content", "nothing")])
    chosen = '<filterColumn colId="0"><filters><filter val="Birch"/></filters></filterColumn>'
    data = workbook(*FEES, hidden=[2], after=f'<autoFilter ref="A1:C3">{chosen}</autoFilter>')
    assert (len(lines(data)), notices(data)) == (3, [("hidden-content", "place")])


def test_a_merged_cell_shows_its_first_value_alone_even_if_its_first_row_is_hidden():
    merged = '<mergeCells><mergeCell ref="C2:C3"/></mergeCells>'
    assert merges(read(workbook(*FEES, after=merged)).blocks)[1:] == [
        ["Alder", "1", "2"],
        ["Birch", "3", "^"],
    ]
    assert lines(workbook(*FEES, after=merged, hidden=[2]))[1:] == ["Birch\t3\t2"]


def test_a_sheet_that_shows_no_zeros_has_none():
    assert shown(0, 5, before='<sheetViews><sheetView showZeros="0"/></sheetViews>') == (["", "5"], [])


@pytest.mark.parametrize(
    ("font", "fill", "printed", "codes"),
    [
        (WHITE, "", "", []),
        ('<color theme="0"/>', "", "", []),
        ('<color indexed="10"/>', "FF0000", "", []),
        ('<sz val="1"/>', "", "", []),
        (WHITE, "003366", "5", []),
        ('<color theme="0" tint="-0.5"/>', "", "5", []),
        (WHITE, "F0F0F0", "5", ["unsure-reading"]),
    ],
)
def test_text_in_the_colour_of_its_fill_is_not_read(font, fill, printed, codes):
    assert shown(Styled(5, font=font, fill=fill)) == ([printed], codes)


def test_a_white_header_that_a_tables_style_fills_is_read():
    relation = '<Relationships><Relationship Id="t" Type="a/table" Target="table.xml"/></Relationships>'
    parts = {"xl/_rels/s0.xml.rels": relation, "xl/table.xml": '<table ref="A1:C3"/>'}
    data = workbook([Styled(text, font=WHITE) for text in FEES[0]], *FEES[1:], parts=parts)
    assert lines(data)[0] == "Product\tOld fee\tFee in EUR"


def rich(font):
    return Styled(f"<is><r><t>75</t></r><r><rPr>{font}</rPr><t>3</t></r></is>", font='<sz val="11"/>')


@pytest.mark.parametrize(
    ("font", "printed", "codes"),
    [
        (WHITE, "75", []),
        ('<vertAlign val="subscript"/>', "75₃", []),
        ('<sz val="7"/>', "753", ["unlike-digits"]),
        ('<sz val="11"/><color theme="1"/>', "753", []),
    ],
)
def test_digits_of_a_rich_text_are_one_number_only_if_they_look_like_one(font, printed, codes):
    assert shown(rich(font)) == ([printed], codes)


def test_numbers_on_two_lines_of_a_cell_are_not_taken_for_one():
    assert shown("Tier 1\n500") == (["Tier 1 500"], ["unlike-digits"])
    assert shown("Tier 1\nEUR 500") == (["Tier 1 EUR 500"], [])


def test_a_typeset_fraction_is_set_on_the_line():
    runs = (("baseline", "2"), ("superscript", "1"), ("baseline", "/"), ("subscript", "8"))
    text = "".join(f'<r><rPr><vertAlign val="{place}"/></rPr><t>{piece}</t></r>' for place, piece in runs)
    assert shown(Styled(f"<is>{text}</is>")) == (["2 1/8"], [])


def test_a_superscript_in_a_rich_text_is_raised():
    reading = read(
        workbook(("Product", "Fee"), ("Alder", rich('<vertAlign val="superscript"/><sz val="7"/>')))
    )
    assert list(reading.blocks[0].rows[1].cells[1].text.runs()) == [("75", 0), ("3", RAISED)]
    assert reading.notices == ()


STRIKE, PAINT = "<font><strike/></font>", '<fill><patternFill><bgColor rgb="FFFFC7CE"/></patternFill></fill>'
IN_CENTS = '<numFmt numFmtId="200" formatCode="0&quot; ct&quot;"/>'


@pytest.mark.parametrize(
    ("rule", "formula", "change", "printed", "codes"),
    [
        ('type="cellIs" operator="greaterThan"', "5", IN_CENTS, ["1", "40 ct"], []),
        ('type="cellIs" operator="equal"', "1", f"<font>{WHITE}</font>", ["", "40"], []),
        ('type="expression"', '$A2="a1"', STRIKE, ["1", "<del>40</del>"], []),
        ('type="expression"', "ISODD(ROW())", PAINT, ["1", "40"], []),
        ('type="expression"', "ISODD(ROW())", STRIKE, ["1", "40"], ["unread-format"]),
        ('type="expression"', '$F$1="ct"', IN_CENTS, ["1", "40"], ["unread-format"]),
        ('type="top10" rank="1"', "", f"<font>{WHITE}</font>", ["1", "40"], ["unread-format"]),
    ],
)
def test_a_conditional_format_is_followed_or_reported_if_it_may_change_a_cell(
    rule, formula, change, printed, codes
):
    rules = f'<cfRule {rule} dxfId="0" priority="1"><formula>{formula}</formula></cfRule>'
    after = f'<conditionalFormatting sqref="B2:B3">{rules}</conditionalFormatting>'
    assert shown(1, 40, after=after, dxfs=f"<dxf>{change}</dxf>") == (printed, codes)
