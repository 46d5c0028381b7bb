from rulebook.model.reading.blocks import BlockCell, BlockRow, Merge, Paragraph, TableBlock
from rulebook.model.reading.marked_text import DELETED, INSERTED, RAISED, STRUCK, MarkedText
from rulebook.model.reading.redline_sides import accept_changes, reject_changes
from rulebook.read.printing import plain_lines


def text(words, mark=0):
    return MarkedText.run(words, 0, mark)


def row(*cells, mark=0):
    return BlockRow(tuple(BlockCell(text(cell)) if isinstance(cell, str) else cell for cell in cells), mark)


def test_what_was_inserted_and_then_deleted_is_on_neither_side():
    blocks = [Paragraph(text("fee ") + text("draft", INSERTED | DELETED) + text("."))]
    assert plain_lines(accept_changes(blocks)) == plain_lines(reject_changes(blocks)) == ["fee."]


def test_a_footnote_mark_stays_at_the_old_figure_and_a_sentence_number_at_its_sentence():
    fee = text("12", DELETED) + text(" ") + text("15", INSERTED) + text("1", RAISED)
    sentences = text("Pay. ") + text("Do so. ", INSERTED) + text("2", RAISED) + text("Go.")
    assert plain_lines(reject_changes([Paragraph(fee), Paragraph(sentences)])) == ["12¹", "Pay. ²Go."]


def test_text_runs_on_where_its_break_is_missing():
    blocks = [Paragraph(text("One "), end_mark=DELETED), Paragraph(text("two"))]
    assert (plain_lines(reject_changes(blocks)), plain_lines(accept_changes(blocks))) == (
        ["One", "two"],
        ["One two"],
    )


def test_a_row_whose_text_is_all_struck_goes():
    table = TableBlock((row("A", "1"), row(BlockCell(text("B", STRUCK)), BlockCell(text("2", STRUCK)))))
    assert plain_lines(accept_changes([table])) == ["A\t1"]


def test_a_deleted_column_goes_but_a_single_deleted_cell_leaves_a_gap():
    gone = BlockCell(text("x"), mark=DELETED)
    assert plain_lines(accept_changes([TableBlock((row("A", gone, "1"), row("B", gone, "2")))])) == [
        "A\t1",
        "B\t2",
    ]
    assert plain_lines(accept_changes([TableBlock((row("A", gone, "1"), row("B", "y", "2")))])) == [
        "A\t\t1",
        "B\ty\t2",
    ]


def test_a_merged_cell_whose_first_row_goes_does_not_join_the_group_above():
    table = TableBlock((row("A", "1"), row("B", "2", mark=DELETED), row(BlockCell(merge=Merge.ABOVE), "3")))
    (side,) = accept_changes([table])
    assert side.rows[1].cells[0] == BlockCell(text("B"))
