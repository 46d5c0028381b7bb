import pytest

from office_files import sheet_data, xlsx
from readings import lines, merges, read
from rulebook.model.errors import UnreadableError
from rulebook.model.reading.blocks import Paragraph, Role, TableBlock


def column(*values, styles="", strings=""):
    """The cells of a workbook's second column as they are read, and the codes of its notices."""
    rows = [("Code", "Value"), *((f"A{index}", value) for index, value in enumerate(values))]
    workbook = xlsx({"Ticks": sheet_data(*rows)}, styles, strings)
    return [line.split("\t")[1] for line in lines(workbook)[1:]], [n.code for n in read(workbook).notices]


@pytest.mark.parametrize(
    ("typed", "printed", "notices"),
    [
        (["0,005", "1.200", "1,200", 0.5], ["0.005", "1200", "1.200", "0.5"], []),
        (["0.005", "1,200"], ["0.005", "1200"], []),
        (["ab 1.000,50 EUR", "2,5 %"], ["ab 1000.50 EUR", "2.5 %"], []),
        (["1.200", 0.5], ["1.200", "0.5"], ["ambiguous-number"]),
        (["0,5", "0.5", "1,200"], ["0.5", "0.5", "1,200"], ["ambiguous-number"]),
        (["01.05.2026", "Bund 2,5% 2030", "Nr. 1,2"], ["01.05.2026", "Bund 2,5% 2030", "Nr. 1,2"], []),
    ],
)
def test_numbers_stored_as_text_get_a_point_where_their_column_settles_it(typed, printed, notices):
    assert column(*typed) == (printed, notices)


def test_struck_cells_and_struck_digits_are_marked():
    styles = '<fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf fontId="1"/></cellXfs>'
    strings = "<si><r><rPr><strike/></rPr><t>9</t></r><r><t>20</t></r></si>"
    cells, _ = column('<c s="1"><v>5</v></c>', '<c t="s"><v>0</v></c>', styles=styles, strings=strings)
    assert cells == ["<del>5</del>", "<del>9</del>20"]


def test_errors_and_formulas_without_a_result_are_reported():
    assert column('<c t="e"><v>#N/A</v></c>', "<c><f>A1</f></c>") == (["#N/A", ""], ["cell-error"] * 2)


def test_titles_notes_empty_rows_and_merged_headings():
    rows = [["Tick sizes"], ["Valid from:", "1 May 2026"], [], ["Code", "Tick"], [None, "Low", "High"], []]
    merged = (
        '<mergeCells><mergeCell ref="A1:C1"/><mergeCell ref="B4:C4"/><mergeCell ref="A4:A5"/></mergeCells>'
    )
    reading = read(xlsx({"Ticks": sheet_data(*rows, ["A1", 1, 2], [], ["All in euro."]) + merged}))
    prose = [block.text.text for block in reading.blocks if isinstance(block, Paragraph)]
    assert prose == ["Tick sizes", "Valid from: 1 May 2026", "All in euro."]
    assert merges(reading.blocks) == [["Code", "Tick", "<"], ["^", "Low", "High"], ["A1", "1", "2"]]
    assert reading.source_map.number(reading.blocks[2].rows[2].cells[1].text.origin(0)) == 7
    assert (reading.format, reading.properties) == ("sheet", {"decimal_separator": "."})


def test_several_sheets_are_headed_by_their_names_and_a_hidden_one_is_reported():
    data = sheet_data(["Code", "Tick"], ["A1", 1])
    reading = read(xlsx({"Shares": data, "Empty": "", "Bonds": data, "Old": data}, state='state="hidden"'))
    assert [(b.text.text, b.role) for b in reading.blocks[::2]] == [
        ("Shares", Role.HEADING),
        ("Bonds", Role.HEADING),
    ]
    assert [notice.code for notice in reading.notices] == ["hidden-content"]


@pytest.mark.parametrize(
    "text",
    [
        "Ticks, from May\n\nCode;Tick\nA1;0,5\n;\nB2;1,25\n",
        "sep=;\r\nTicks, from May;\r\nCode;Tick\r\nA1;0,5\r\nB2;1,25\r\n",
        'Ticks, from May\nCode,Tick\nA1,"0,5"\n="B2","1,25"',
        "Ticks, from May\n\n\tCode\tTick\n\tA1\t0,5\n\tCode\tTick\n\tB2\t1,25",
    ],
)
def test_delimited_files_keep_their_numbers_as_typed(text):
    assert lines(text) == ["Ticks, from May", "Code\tTick", "A1\t0,5", "B2\t1,25"]
    assert (read(text).format, read(text).properties) == ("sheet", {"decimal_separator": ","})


@pytest.mark.parametrize(
    ("values", "separator"),
    [
        ("1.200 0.5", "."),
        ("1.200 1.000.000", ","),
        ("1.200 1,200", None),
        ("1.200 01.05.2026", None),
        ("0,5 0.5", None),
    ],
)
def test_the_decimal_separator_is_stated_only_on_evidence(values, separator):
    text = "Code;Value\n" + "".join(f"A1;{value}\n" for value in values.split())
    assert read(text).properties.get("decimal_separator") == separator


def test_an_exponent_is_written_out():
    assert lines("Code;Tick\nA1;5,00E-05")[1] == "A1\t0,00005"


def test_a_bare_list_of_securities_is_a_table():
    (block,) = read("ISIN\nDE0005140008\nDE0008404005\n").blocks
    assert isinstance(block, TableBlock)


def test_an_unquoted_decimal_comma_is_refused():
    with pytest.raises(UnreadableError, match="line 2 has 3 fields, but the header has 2"):
        read("Code,Tick\nA1,0,5\nB2,0,25\n")


def test_a_file_cut_off_inside_quotation_marks_is_refused():
    with pytest.raises(UnreadableError, match="cut off"):
        read('Code,Tick\nA1,1\nB2,"0,2')


@pytest.mark.parametrize(
    "text",
    [
        "§ 4 Fees\nCode\tFee\nA1\t5\nB2\t7",
        "Fees\nCode\tFee\nA1\t5\nB2\t7\nThey apply from May.",
        "(1)\tFees are due.\n(2)\tCaps apply daily.",
        "If orders meet, they trade\nat once, unless halted\nby the board, as a rule.",
        "Die Gebühr beträgt 2,5 Prozent.\nDie Grenze liegt bei 0,5 Prozent.",
        "| Code | Fee |\n|---|---|\n| A1 | 5 |",
        "| Member | Fee |\n|---|---|\n| Bank | 9,000.00 |\n| Fund | 7,000.00 |\n| Agent | 1,000.00 |",
        "Member | Fee\n--- | ---\nBank | 9,000; 10\nFund | 7,000; 20\nAgent | 1,000; 30",
        "Member | Annual fee\nLarge bank | EUR 9,000\nSmall bank | EUR 7,000\nAny fund | EUR 1,000",
    ],
)
def test_a_text_with_a_table_or_with_commas_is_no_sheet(text):
    assert read(text).format == "text"
