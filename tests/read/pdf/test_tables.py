import pytest
from reportlab.pdfbase.pdfmetrics import stringWidth

from read.pdf.typesetting import Pen
from rulebook.model.reading.blocks import Merge
from rulebook.model.reading.marked_text import RAISED

XS = (70, 110, 260, 330)
HEAD = ("Nr.", "Leistung", "EUR")


def test_merged_cells_are_filled_from_above_and_from_the_left():
    pen = Pen()
    for y, start in ((100, 70), (116, 140), (132, 70), (148, 70)):
        pen.rule(start, y, 280, y)
    for x, top in ((70, 100), (140, 100), (210, 116), (280, 100)):
        pen.rule(x, top, x, 148)
    xs = (73, 143, 213)
    pen.row(xs, "Produkt", "Entgelt", "").row(xs, "", "Kauf", "Verkauf", step=16).row(
        xs, "A", "1", "2", step=16
    )
    (table,) = pen.read().blocks
    assert [[cell.text.text or cell.merge for cell in row.cells] for row in table.rows] == [
        ["Produkt", "Entgelt", Merge.LEFT],
        [Merge.ABOVE, "Kauf", "Verkauf"],
        ["A", "1", "2"],
    ]


def test_row_that_crosses_a_page_is_whole_and_the_repeated_head_is_dropped():
    pen = Pen().grid(XS, HEAD, ("1", "Zulassung", "10,00"), ("2", "Einführung von Anleihen in den", "20,00"))
    pen.new_page().grid(XS, HEAD, ("", "regulierten Markt", ""), ("3", "Widerruf", "30,00"))
    assert pen.printed() == [
        "Nr.\tLeistung\tEUR",
        "1\tZulassung\t10,00",
        "2\tEinführung von Anleihen in den regulierten Markt\t20,00",
        "3\tWiderruf\t30,00",
    ]


def test_figures_on_both_sides_of_a_page_break_never_run_together():
    pen = Pen().grid(XS, HEAD, ("1", "Einführung von Anleihen in den", "20,00")).new_page()
    assert pen.grid(XS, ("", "je weitere Tranche", "5,00")).printed()[-1] == "\tje weitere Tranche\t5,00"


def test_table_with_a_head_of_its_own_on_the_next_page_is_another_table():
    pen = Pen().grid(XS, HEAD, ("1", "Zulassung", "10,00")).new_page()
    assert len(pen.grid(XS, ("Stufe", "Volumen", "Rabatt"), ("1", "klein", "5 %")).read().blocks) == 2


def test_figures_stacked_in_one_cell_become_rows():
    pen = Pen().grid(XS, HEAD, ("1", "Widerspruch\nmindestens\nhöchstens", "\n30,00\n600,00"))
    assert pen.printed()[1:] == ["1\tWiderspruch mindestens\t30,00", "\thöchstens\t600,00"]


def test_one_line_through_a_whole_row_strikes_it_and_adds_no_row():
    pen = Pen().grid(XS, HEAD, ("1", "Zulassung", "10,00"))
    pen.rule(XS[0], pen.y - 7, XS[-1], pen.y - 7)
    assert pen.printed() == ["Nr.\tLeistung\tEUR", "<del>1</del>\t<del>Zulassung</del>\t<del>10,00</del>"]


def test_table_without_rules_keeps_wrapped_cells_whole_and_ends_at_the_text():
    xs = (70, 170, 300)
    pen = Pen().row(xs, "ISIN", "Name", "Kürzel").row(xs, "XX0000000011", "Muster AG, zum Umtausch", "MU1")
    pen.row(xs, "", "eingereichte Aktien", "").row(xs, "XX0000000029", "Beispiel SE", "BSP")
    pen.row(xs, "XX0000000037", "Probe AG", "PRB", step=24).row(xs, "XX0000000045", "ohne Namen", "ONA")
    assert pen.lines("Die Liste gilt ab sofort.").printed() == [
        "ISIN\tName\tKürzel",
        "XX0000000011\tMuster AG, zum Umtausch eingereichte Aktien\tMU1",
        "XX0000000029\tBeispiel SE\tBSP",
        "XX0000000037\tProbe AG\tPRB",
        "XX0000000045\tohne Namen\tONA",
        "Die Liste gilt ab sofort.",
    ]


def test_list_items_with_an_amount_after_a_tab_stay_paragraphs():
    xs = (70, 95, 300)
    pen = Pen().row(xs, "1.", "Aktienfonds", "3 %,").row(xs, "2.", "Rentenfonds", "2 %.")
    assert pen.printed() == ["1. Aktienfonds 3 %,", "2. Rentenfonds 2 %."]


def test_headings_with_a_tab_in_them_are_no_table():
    xs = (70, 150)
    pen = Pen().row(xs, "Erster Teil", "Allgemeines").row(xs, "§ 1", "Zweck der Ordnung", step=24)
    assert pen.printed() == ["Erster Teil Allgemeines", "§ 1 Zweck der Ordnung"]


def indents(pen, column=0):
    (table,) = pen.read().blocks
    return [row.cells[column].indent for row in table.rows]


def ruled_column(*texts):
    """A table of two columns, 70 to 270 and 270 to 330. Each text is given after its left edge."""
    pen = Pen().grid((70, 270, 330), *[("", "1.00")] * len(texts))
    for number, (left, text) in enumerate(texts):
        pen.text(left, 112 + 16 * number, text)
    return pen


def test_indents_are_ranked_and_jitter_or_one_centred_cell_is_none():
    texts = [
        (73, "Product"),
        (73, "Shares"),
        (91, "Large caps"),
        (92.5, "Small"),
        (109, "Rights"),
        (74, "Bonds"),
    ]
    centred = (170 - stringWidth("Other", "Helvetica", 10) / 2, "Other")
    assert indents(ruled_column(*texts, centred)) == [0, 0, 1, 1, 2, 0, 0]


@pytest.mark.parametrize(("anchor", "share"), [(170, 0.5), (267, 1)])
def test_centred_or_flush_right_column_has_no_indents(anchor, share):
    names = ("Shares", "Bonds of any kind", "Funds", "Exchange-traded notes")
    texts = [(anchor - share * stringWidth(name, "Helvetica", 10), name) for name in names]
    assert indents(ruled_column((73, "Product"), *texts)) == [0] * 5


def test_indents_without_rules_are_the_same_on_a_facing_page():
    pen = Pen().row((70, 300), "Product", "Fee").row((70, 300), "All shares", "1.00")
    pen.row((88, 300), "Large", "2.00").new_page()
    pen.row((106, 318), "Small caps", "3.00").row((106, 318), "Foreign", "4.00")
    assert indents(pen) == [0, 0, 1, 1, 1]


def test_second_footnote_mark_follows_the_first():
    pen = Pen().grid(XS, HEAD, ("1", "Zulassung", "10,00"))
    end = 113 + stringWidth("Zulassung", "Helvetica", 10)
    pen.text(pen.text(end, pen.y - 7.5, "14,", size=6) + 3, pen.y - 7.5, "11", size=6)
    text = pen.read().blocks[0].rows[1].cells[1].text
    assert (text.text, text.without(RAISED).text.strip()) == ("Zulassung14, 11", "Zulassung")


def test_table_goes_on_where_the_next_page_has_its_rules_a_little_aside():
    pen = Pen().grid(XS, HEAD, ("1", "Zulassung", "10,00")).new_page()
    (table,) = pen.grid((70, 110, 250, 330), ("2", "Widerruf", "30,00")).read().blocks
    assert len(table.rows) == 3


def test_empty_rows_between_horizontal_rules_do_not_end_the_table():
    pen = Pen()
    rows = [
        ("Service", "Annually", "Monthly"),
        ("Feed", "$900", ""),
        ("Screen", "", "$10"),
        *[("", "", "")] * 2,
    ]
    for row in (*rows, ("History", "", ""), ("Ticks", "", "$20"), ("Trades", "", "$30")):
        pen.row((70, 200, 300), *row, step=16).rule(66, pen.y + 5, 360, pen.y + 5)
    assert pen.printed()[3:] == ["History\t\t", "Ticks\t\t$20", "Trades\t\t$30"]


def test_bold_group_is_no_wrapped_line_of_the_longest_name_above_it():
    xs = (70, 300)
    pen = (
        Pen()
        .row(xs, "Product", "Fee")
        .row(xs, "Shares of any kind", "1.00")
        .lines("Bonds", font="Helvetica-Bold")
    )
    assert pen.row(xs, "Listed", "2.00").printed()[1:] == [
        "Shares of any kind\t1.00",
        "Bonds\t",
        "Listed\t2.00",
    ]


def test_note_that_wraps_short_of_the_margin_keeps_its_last_line():
    pen = Pen().lines(
        "This list does not show every licence that can be had, and the sales desk will name the others."
    )
    pen.row((90, 108), "1.", "The fee applies to each application that reads Delayed or Historical")
    pen.lines("Information", x=108).row((90, 108), "2.", "It is due monthly.").row(
        (90, 108), "3.", "It is net."
    )
    assert (
        pen.printed()[1]
        == "1. The fee applies to each application that reads Delayed or Historical Information"
    )


def test_centred_heading_belongs_to_the_short_figures_at_the_right_of_its_column():
    pen = Pen().row((70, 200, 330), "Product", "Fee (EUR)", "Cap (EUR)")
    for name, fee, cap in (("Shares", "0.60", "50"), ("Bonds", "1.75", "90"), ("Funds", "1,100.25", "70")):
        xs = (70, 275 - stringWidth(fee, "Helvetica", 10), 410)
        pen.row(xs, name, fee, cap, step=18)
    assert pen.printed() == [
        "Product\tFee (EUR)\tCap (EUR)",
        "Shares\t0.60\t50",
        "Bonds\t1.75\t90",
        "Funds\t1,100.25\t70",
    ]


def test_heading_keeps_its_own_column_if_a_later_row_fills_it():
    pen = Pen().row((70, 200), "Product", "Floor").row((70, 300), "Shares", "50", step=18)
    pen.row((70, 200, 300), "Bonds", "10", "90", step=18)
    assert pen.printed()[1:] == ["Shares\t\t50", "Bonds\t10\t90"]
