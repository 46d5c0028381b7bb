from read.pdf.typesetting import Pen
from rulebook.model.blocks import Merge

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
