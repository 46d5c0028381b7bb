"""Weight, indents, stacks and footnote marks in a table's cells, in every format."""

from functools import partial

import pytest

from office_files import cell, docx, paragraph, run, sheet_data, table, tracked, xlsx
from readings import lines, merges, read
from rulebook.language.text.footnotes import SUPERSCRIPTS
from rulebook.model.reading.blocks import Merge, TableBlock
from rulebook.model.reading.marked_text import RAISED
from table_files import WRITERS, Entry, PriceList, as_pdf, random_price_list

in_every_format = pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
in_flowing_formats = pytest.mark.parametrize("write", [WRITERS[name] for name in ("docx", "html", "xlsx")])


def only_table(document):
    (found,) = [block for block in read(document).blocks if isinstance(block, TableBlock)]
    return found


def outline(document, column=0):
    """A column's texts, with ">" for each rank of indent and "#" for bold."""
    cells = [row.cells[column] for row in only_table(document).rows]
    return [">" * cell.indent + "#" * cell.is_bold + cell.text.text for cell in cells]


def page(*rows, style=""):
    body = "".join(f"<tr>{row}<td>1.00</td></tr>" for row in rows)
    return f"<html><style>{style}</style><table>{body}</table></html>"


def as_read(document):
    def described(cell):
        raised = "".join(cell.text.text[start:end] for start, end in cell.text.spans(RAISED))
        return cell.merge, cell.text.without(RAISED).text, raised, cell.is_bold, cell.indent

    return [list(map(described, row.cells)) for row in only_table(document).rows]


def as_written(document):
    def described(y, x, top, left, entry):
        if (top, left) != (y, x):
            return Merge.ABOVE if top < y else Merge.LEFT, "", "", False, 0
        return Merge.NONE, entry.text, entry.raised, entry.bold, entry.indent

    return [
        [described(y, x, *place) for x, place in enumerate(row)] for y, row in enumerate(document.places())
    ]


@pytest.mark.parametrize("seed", range(12))
@in_every_format
def test_random_price_list_has_the_same_cells_merges_weight_and_indents_in_every_format(write, seed):
    document, _ = random_price_list(seed)
    data = write(document)
    assert as_read(data) == as_written(document)
    printed = lines(data)
    assert printed[:3] == [document.title, document.dateline, document.heading]
    assert printed[3 + len(document.rows) :] == [
        f"{mark.translate(SUPERSCRIPTS)} {text}" for mark, text in document.notes.items()
    ]


@pytest.mark.parametrize("write", [*WRITERS.values(), partial(as_pdf, ruled=False)])
def test_groups_directly_below_each_other_keep_their_ranks_over_several_pages(write):
    rows = [["Product", "Fee"], [Entry("Order book", bold=True)], [Entry("Equity index", indent=1)]]
    rows += [[Entry(f"Series {number}", indent=2), "EUR 1.00"] for number in range(60)]
    assert outline(write(PriceList(rows))) == [
        "Product",
        "#Order book",
        ">Equity index",
        *(f">>Series {number}" for number in range(60)),
    ]


def test_html_indents_by_padding_margin_first_line_and_spaces_that_do_not_collapse():
    document = page(
        "<th>Product</th>",
        "<td>\n      Shares</td>",
        '<td class="sub">Large</td>',
        '<td><p style="margin: 0 0 0 15pt">Small</p></td>',
        '<td style="text-indent: 1.5em">Foreign</td>',
        "<td>&nbsp;&nbsp;&nbsp;&nbsp;&nbsp;Other</td>",
        '<td class="sub"><div style="margin-left: 20px"><strong>Rights</strong><sup>1</sup></div></td>',
        '<td class="sub" align="right"><b>Total</b> due</td>',
        style="td, th { padding: 2px 4px } td.sub { padding-left: 24px }",
    )
    assert outline(document) == [
        *("#Product", "Shares", ">Large", ">Small", ">Foreign", ">Other", ">>#Rights1", "Total due")
    ]


def test_centred_head_and_a_stray_space_are_no_indent():
    document = page(
        '<td style="text-align: center">Product</td>',
        '<td style="padding-left: 9pt">Shares</td>',
        '<td style="padding-left: 9pt">&nbsp;Bonds</td>',
    )
    assert outline(document) == ["Product", "Shares", "Bonds"]


def test_figures_that_are_padded_to_line_up_have_no_indent():
    rows = [["Product", "Fee"], ["Shares", "100.00"], ["Bonds", "\xa0\xa0\xa0\xa01.00"]]
    assert outline(WRITERS["docx"](PriceList(rows)), 1) == ["Fee", "100.00", "1.00"]


def test_word_takes_weight_and_indent_from_styles_and_from_leading_spaces():
    styles = (
        '<w:style w:styleId="Group"><w:rPr><w:b/></w:rPr></w:style>'
        '<w:style w:styleId="Sub"><w:pPr><w:ind w:left="720"/></w:pPr></w:style>'
    )
    names = [
        paragraph("Shares", properties='<w:pStyle w:val="Group"/>'),
        paragraph("Large", properties='<w:pStyle w:val="Sub"/>'),
        paragraph("<w:r><w:tab/></w:r>", "Small"),
        paragraph("    Other"),
        paragraph("Bonds", properties='<w:ind w:left="360" w:hanging="360"/>'),
        paragraph(run("Total", "<w:b/>"), " due", properties='<w:ind w:left="360"/><w:jc w:val="right"/>'),
    ]
    document = docx(table(*(f"<w:tc>{name}</w:tc>{cell('1.00')}" for name in names)), styles=styles)
    assert outline(document) == ["#Shares", ">>Large", ">>Small", ">Other", "Bonds", "Total due"]


def test_workbook_indents_by_leading_spaces_but_not_from_the_right():
    styles = '<cellXfs><xf/><xf><alignment horizontal="right" indent="2"/></xf></cellXfs>'
    total = '<c s="1" t="inlineStr"><is><t>Total</t></is></c>'
    data = sheet_data(["Product", "Fee"], ["Shares", 1], ["   Large", 2], [total, 3])
    assert outline(xlsx({"Fees": data}, styles)) == ["Product", "Shares", ">Large", "Total"]


@pytest.mark.parametrize(
    "document",
    [
        "| Product | Fee |\n|---|---|\n| **Shares** | |\n| &nbsp;&nbsp;Large | 1 |\n|     Bonds | 2 |\n",
        "Product,Fee\n**Shares**,\n  Large,1\nBonds,   2\n",
        "The fees are:\n\nProduct\tFee\n**Shares**\t\n  Large\t1\nBonds\t2\n\nThey are due at once.\n",
        "The fees are:\n\n<table><tr><td>Product<td>Fee<tr><th>Shares<td>"
        '<tr><td style="padding-left:2em">Large<td>1<tr><td>\n    Bonds<td>2</table>',
    ],
)
def test_text_shows_bold_by_markup_and_indents_by_spaces_that_are_no_padding(document):
    assert outline(document) == ["Product", "#Shares", ">Large", "Bonds"]


def test_columns_that_spaces_align_keep_the_indent_of_the_first():
    document = "Product       Fee\nAll shares    1.00\n  Large       2.00\nBonds         3.00\n"
    assert outline(document) == ["Product", "All shares", ">Large", "Bonds"]


@in_every_format
def test_names_stacked_beside_as_many_figures_are_rows(write):
    rows = [
        ["Contract", "Basis", "Fee"],
        ["Alder Futures\nA-accounts\nP-accounts", "per lot", "EUR 1.25\nEUR 0.92"],
        ["Shares\nBonds", "per trade", "$1.50\n$2.50"],
    ]
    assert merges(read(write(PriceList(rows))).blocks)[1:] == [
        ["Alder Futures A-accounts", "per lot", "EUR 1.25"],
        ["P-accounts", "^", "EUR 0.92"],
        ["Shares", "per trade", "$1.50"],
        ["Bonds", "^", "$2.50"],
    ]


@in_every_format
def test_stack_beside_a_merged_cell_is_split_under_it(write):
    rows = [["Market", "Account", "Fee"], [Entry("Shares", rowspan=2), "A\nP", "1.25\n0.92"], ["M", "0.50"]]
    assert merges(read(write(PriceList(rows))).blocks)[1:] == [
        ["Shares", "A", "1.25"],
        ["^", "P", "0.92"],
        ["^", "M", "0.50"],
    ]


@in_every_format
@pytest.mark.parametrize("figures", ["01:00 CET\n02:00 CEST", "0.48 bp\nmin. EUR 0.60"])
def test_times_for_two_zones_or_a_rate_above_its_floor_stay_one_cell(write, figures):
    document = write(PriceList([["Contract", "Terms"], ["Alder Futures\nBirch Options", figures]]))
    assert merges(read(document).blocks)[1:] == [["Alder Futures Birch Options", figures.replace("\n", " ")]]


@in_flowing_formats
@pytest.mark.parametrize(
    "names",
    [
        "A-accounts\nP-accounts\nM-accounts",
        "Shares\nBonds\n(if listed)",
        "Shares\n(if listed)",
        "Shares\nBonds\nFunds\nRights",
        "Admission of\nShares",
    ],
)
def test_lines_that_do_not_pair_off_with_the_figures_stay_one_row(write, names):
    assert len(only_table(write(PriceList([["Contract", "Fee"], [names, "1.25\n0.92"]]))).rows) == 2


@in_flowing_formats
def test_blank_lines_put_each_figure_beside_its_name(write):
    rows = [["Contract", "Fee"], ["Alder\nAgent\nOwn\nBirch\nAgent", "\n1.25\nn.a.\n\n0.50"]]
    assert lines(write(PriceList(rows)))[-3:] == ["Alder Agent\t1.25", "Own\tn.a.", "Birch Agent\t0.50"]


def test_struck_figure_above_an_inserted_one_is_one_change():
    def row(names, *figures):
        stacks = (map(paragraph, names), map(paragraph, figures))
        return "".join(f"<w:tc>{''.join(stack)}</w:tc>" for stack in stacks)

    old, new = tracked("del", "0.22"), tracked("ins", "0.23")
    document = docx(table(row(["Alder", "Futures"], old, new), row(["Agent", "Own"], "0.25", old, new)))
    assert lines(document) == [
        "Alder Futures\t<del>0.22</del> <ins>0.23</ins>",
        "Agent\t0.25",
        "Own\t<del>0.22</del> <ins>0.23</ins>",
    ]


def test_numbers_stacked_in_a_workbook_get_a_decimal_point():
    data = sheet_data(["Konto", "Entgelt"], ["Kunde\nEigen", "0,25\n1.200,50"])
    assert lines(xlsx({"Entgelte": data}))[1:] == ["Kunde\t0.25", "Eigen\t1200.50"]


def test_raised_mark_in_a_workbook_is_no_digit_of_its_number():
    rows = [["Product", "Fee"], ["Shares", Entry("1,200", marks=("1",))], ["Bonds", "0.25"]]
    assert as_read(WRITERS["xlsx"](PriceList(rows)))[1][1][1:3] == ("1200", "1")


@pytest.mark.parametrize("stars", ["*", "**", "<sup>*</sup>", "<sup>**</sup>"])
@pytest.mark.parametrize(
    "layout",
    [
        "Hours:\n\n<table><tr><td>A</td><td>{0}</td><td>{0}</td></tr></table>\n\n{1}",
        "<html><table><tr><td>A</td><td>{0}</td><td>{0}</td></tr></table><p>{1}</p></html>",
        "|Name|From|To|\n|-|-|-|\n|A|{0}|{0}|\n\n{1}",
        "| Name | From | To |\n|---|---|---|\n| A | {0} | {0} |\n{1}",
        "Name\tFrom\tTo\nA\t{0}\t{0}\n\n{1}",
    ],
)
def test_footnote_stars_survive_in_cells_and_before_their_note(layout, stars):
    document = layout.format(f"<ins>22:10</ins>{stars}", f"{stars} On the last day it is 20:00.")
    plain = "*" * stars.count("*")
    assert lines(document)[-2:] == [
        f"A\t<ins>22:10</ins>{plain}\t<ins>22:10</ins>{plain}",
        f"{plain} On the last day it is 20:00.",
    ]


def test_stars_in_two_cells_are_no_emphasis():
    assert lines("| Name | From | To |\n|-|-|-|\n| A | *0.25 | 0.30* |\n")[-1] == "A\t*0.25\t0.30*"


@pytest.mark.parametrize("space", ["", " "])
def test_starred_notes_on_lines_that_follow_each_other_stay_apart(space):
    notes = [
        f"*{space}Only on the last trading day of a contract that is settled in cash",
        f"**{space}Per lot",
    ]
    assert lines("| Name | Fee |\n|-|-|\n| A* | 1** |\n\n" + "\n".join(notes))[-2:] == notes


def test_mark_that_word_only_lifts_is_raised_but_a_lifted_figure_is_not():
    lift = '<w:position w:val="8"/>'
    document = docx(table(cell("Shares") + cell("1.25", run("1", lift)) + cell(run("50", lift))))
    assert [cell[1:3] for cell in as_read(document)[0]] == [("Shares", ""), ("1.25", "1"), ("50", "")]


@in_every_format
def test_names_of_one_width_still_show_their_indent(write):
    rows = [["Group 1", "Fee"], ["Group 2"], *[[Entry("Series 100", indent=1), "1.00"]] * 2]
    assert outline(write(PriceList(rows))) == ["Group 1", "Group 2", ">Series 100", ">Series 100"]
