from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from renditions import as_pdf
from rulebook.model.reading.blocks import Merge, Paragraph, Role, TableBlock, texts_of
from rulebook.model.reading.marked_text import COLOUR_BITS, UNDERLINED
from rulebook.model.reading.patch import Insertion, Renumbering
from rulebook.model.settings import Correction
from rulebook.read import read_document
from rulebook.read.patching import patch_reading
from rulebook.read.printing import marked_lines

TEXT = """\
# § 2 Fees

(1) The fee is EUR <del>500</del><ins>600</ins> for A & B.

| Product | Fee |
|---|---|
| FUTA | 10 |
| OPTB | 20 |

(2) The limit is 7 orders.
"""
MERGED = """\
<table><tr><td>Group</td><td>Product</td><td>Fee</td></tr>
<tr><td rowspan=3>Index</td><td>FUTA</td><td>1</td></tr>
<tr><td>FUTB</td><td>2</td></tr><tr><td>FUTC</td><td>3</td></tr></table>
"""


def correction(old, new, **fields):
    return Correction(by="desk-a", on=date(2024, 1, 2), document="d", old=old, new=new, **fields)


def patched(text, *pairs):
    return patch_reading(read_document(text.encode()), [correction(*pair) for pair in pairs])


def printed(reading):
    return "\n".join(marked_lines(reading.blocks))


def written(reading):
    """The characters that each patch has written."""
    characters = {
        o: c for text in texts_of(reading.blocks) for o, c in zip(text.origins, text.text, strict=True)
    }
    return ["".join(characters[o] for span in p.origins for o in range(*span)) for p in reading.patches]


def test_only_the_words_that_differ_count_as_written():
    assert written(patched(TEXT, ("The limit is 7 orders", "The limit is 1,700 orders"))) == ["1,700"]


def test_new_row_that_starts_like_its_neighbour_leaves_that_untouched():
    reading = patched(TEXT, ("OPTB\t20", "OPTB 2\t25\nOPTB\t20"))
    assert written(reading) == ["OPTB 225"]
    assert len(reading.blocks[2].rows) == 4


def test_line_break_starts_a_paragraph_and_the_heading_stays_with_its_words():
    blocks = patched(TEXT, ("§ 2 Fees", "Closing words.\n§ 2 Fees")).blocks
    assert [(block.text.text, block.role) for block in blocks[:2]] == [
        ("Closing words.", Role.BODY),
        ("§ 2 Fees", Role.HEADING),
    ]


def test_tabs_make_a_table_of_flattened_lines():
    (table,) = patched("Product Fee\n\nFUTA 10\n", ("Product Fee\nFUTA 10", "Product\tFee\nFUTA\t10")).blocks
    assert [[cell.text.text for cell in row.cells] for row in table.rows] == [
        ["Product", "Fee"],
        ["FUTA", "10"],
    ]


def test_two_tables_join_when_the_line_between_them_goes():
    text = "| A | Fee |\n|---|---|\n| X | 1 |\n\nstray words\n\n| Y | 2 |\n|---|---|\n| Z | 3 |\n"
    (table,) = patched(text, ("stray words", "")).blocks
    assert len(table.rows) == 4


def test_line_without_tabs_after_the_last_row_is_a_paragraph():
    blocks = patched(TEXT, ("OPTB\t20", "OPTB\t20\nFees are net.")).blocks
    assert [type(block) for block in blocks[2:4]] == [TableBlock, Paragraph]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("FUTA\t10", "FUTA\t10\nFUTC 15", "“FUTC 15” would have 1 cell, and its table has 2"),
        ("FUTA\t10", "FUTA\t10\t15", "“FUTA 10 15” would have 3 cells, and its table has 2"),
        ("Product\tFee", "Product\tFee\tCap", "“Product Fee Cap” would have 3 cells, and its table has 2"),
        ("OPTB\t20", "OPTB\t20\nOPTC\t30\t40", "“OPTC 30 40” would have 3 cells, and its table has 2"),
        ("600</ins>", "600", "leave <ins> open"),
        ("<del>500", "500", "leave </del> unopened"),
    ],
)
def test_patch_that_breaks_a_table_or_a_mark_is_not_applied(old, new, cause):
    reading = patched(TEXT, (old, new), ("7 orders", "8 orders"))
    assert cause in str(reading.unapplied[0].cause)
    assert printed(reading) == printed(read_document(TEXT.replace("7 orders", "8 orders").encode()))


def groups(reading):
    return [row.cells[0].text.text or row.cells[0].merge for row in reading.blocks[0].rows[1:]]


def test_merged_cell_goes_on_through_a_new_row():
    assert groups(patched(MERGED, ("FUTB\t2", "FUTB\t2\n\tFUTX\t9"))) == ["Index", *[Merge.ABOVE] * 3]


def test_rows_keep_their_merged_cell_below_a_new_row_of_another_group():
    reading = patched(MERGED, ("FUTA\t1", "FUTA\t1\nShares\tFUTX\t9"))
    assert groups(reading) == ["Index", "Shares", "Index", Merge.ABOVE]


def test_rows_keep_their_merged_cell_when_its_first_row_goes():
    assert groups(patched(MERGED, ("Index\tFUTA\t1\n", ""))) == ["Index", Merge.ABOVE]


def test_replaced_words_keep_the_colour_and_the_kind_of_line_that_are_not_printed():
    text = '<p>It is <u style="color:red">EUR 5</u> now.</p>'
    own = patched(text, ("EUR 5", "EUR 750")).blocks[0].text
    (mark,) = set(own.slice(6, 13).marks)
    assert mark & UNDERLINED and mark & COLOUR_BITS


def test_new_words_are_on_the_line_of_their_neighbour_and_later_words_keep_theirs():
    reading = patched(TEXT, ("(2) The", "(1a) New words.\n(2) The"), ("Fees", "Fees and long words"))
    lines = {text.text[:4]: reading.source_map.number(text.origin(0)) for text in texts_of(reading.blocks)}
    assert (lines["(1) "], lines["OPTB"], lines["(2) "]) == (3, 8, 10)


def test_new_words_in_a_pdf_stand_at_their_neighbours_edge_and_other_words_keep_their_boxes():
    printed = read_document(as_pdf("The fee is 5\n\nThe cap is 9\n"))
    reading = patch_reading(printed, [correction("The fee is 5", "So The fee is 5 or 6")])
    before, after = (
        [each.source_map.box(origin) for text in texts_of(each.blocks) for origin in text.origins]
        for each in (printed, reading)
    )
    assert after[3:15] + after[20:] == before
    assert (after[0][2], after[19][0]) == pytest.approx((before[0][0], before[11][2]))


def test_two_patches_to_one_line_know_their_own_words():
    assert written(patched(TEXT, ("limit", "ceiling"), ("7 orders", "9 orders"))) == ["ceiling", "9"]


def test_colliding_patches_give_one_result_in_either_order():
    pairs = [("7 orders", "8 orders"), ("is 7", "is 9")]
    one, other = patched(TEXT, *pairs), patched(TEXT, *reversed(pairs))
    assert one == other
    assert [str(each.cause) for each in one.unapplied] == ["another correction changes the same words"]


def test_patch_does_not_slip_to_another_place_when_its_words_occur_more_often():
    reading = patch_reading(read_document(TEXT.encode()), [correction("The", "A", nth=1, of=3)])
    assert (reading.patches, str(reading.unapplied[0].cause)) == (
        (),
        "its words occur 2 times in what is read",
    )


WORDS = st.lists(
    st.sampled_from(["EUR", "5", "1,200", "fee", "<ins>7</ins>", "&lt;", "²", "\n(3) x"]), max_size=4
)


@given(
    st.lists(
        st.tuples(st.sampled_from(["fee is", "A &amp; B", "limit", "7 orders"]), WORDS),
        unique_by=lambda p: p[0],
    )
)
def test_patched_reading_prints_as_the_patches_say_and_no_two_characters_share_an_origin(patches):
    pairs = [(old, " ".join(["w", *words]).replace(" \n", "\n")) for old, words in patches]
    expected = printed(read_document(TEXT.encode()))
    for old, new in pairs:
        expected = expected.replace(old, new)
    reading = patched(TEXT, *pairs)
    origins = [origin for text in texts_of(reading.blocks) for origin in text.origins]
    assert printed(reading) == expected
    assert origins == sorted(set(origins))


@given(st.dictionaries(st.integers(0, 12), st.tuples(st.integers(0, 3), st.integers(0, 3))))
def test_renumbering_counts_every_character_once_and_can_be_undone(counts):
    renumbering = Renumbering([Insertion(origin, *counts[origin]) for origin in sorted(counts)])
    around = [counts.get(origin, (0, 0)) for origin in range(15)]
    places = [(o, k) for o, (before, after) in enumerate(around) for k in range(-before, after + 1)]
    assert [renumbering.patched(*place) for place in places] == list(range(len(places)))
    assert [renumbering.printed(origin) for origin in range(len(places))] == places
