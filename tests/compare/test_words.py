import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulebook.compare import diff_words
from rulebook.language.text.typesetting import normalise_typesetting

MARKS = {"same": "{}", "deleted": "[{}]", "inserted": "<{}>"}


def marked(old, new):
    return "".join(MARKS[edit.kind].format(edit.text) for edit in diff_words(old, new))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("up to 1,000 lots", "up to 1,200 lots", "up to [1,000]<1,200> lots"),
        ("EUR 0.30.", "EUR 0.35.", "EUR [0.30]<0.35>."),
        ("bis 1 000 Stück", "bis 1 500 Stück", "bis [1 000]<1 500> Stück"),
        ("a rate of 5 %", "a rate of -5 %", "a rate of [5]<-5> %"),
        ("1.5 times", "15 times", "[1.5]<15> times"),
        ("under § 17b", "under § 17c", "under § [17b]<17c>"),
        ("“Fees” are due – now", '"Fees" are paid - now', '"Fees" are [due]<paid> - now'),
        ("A\t1\t25", "A\t12\t5", "A\t[1\t25]<12\t5>"),
        ("A\t1\nB\t2\nC\t3", "A\t1\nD\t2\nC\t4", "A\t1[\nB\t2]<\nD\t2>\nC\t[3]<4>"),
        ("Old\nA\t10\nB\t5", "New\nA\t12\nC\t1", "[Old]<New>\nA\t[10]<12>[\nB\t5]<\nC\t1>"),
    ],
)
def test_a_changed_figure_or_word_is_shown_whole(old, new, expected):
    assert marked(old, new) == expected


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("„Börse“ – 3%", '"Börse" - 3 %'),
        ("§ 17 b\u00a0gilt", "§ 17b gilt"),
        ("Börsen\u00adordnung, Börsen- ordnung", "Börsenordnung, Börsenordnung"),
        ("1\u202f000 deﬁned", "1000 defined"),
        ("One.\nTwo.", "One. Two."),
    ],
)
def test_typesetting_is_no_change(old, new):
    assert marked(old, new) == new


def test_a_figure_that_moves_to_another_column_is_a_change():
    assert marked("A\t5\t\tx", "A\t\t5\tx") != "A\t\t5\tx"


TEXTS = st.lists(
    st.sampled_from(["fee ", "the ", "is ", "5 ", "1,200 ", ". ", "\n", "due\t", "[...] "]), max_size=25
)


@given(TEXTS.map("".join), TEXTS.map("".join))
def test_the_edits_hold_both_texts(old, new):
    edits = diff_words(old, new)
    assert "".join(edit.text for edit in edits if edit.kind != "deleted") == new
    kept = "".join(edit.text for edit in edits if edit.kind != "inserted")
    assert "".join(normalise_typesetting(kept).split()) == "".join(normalise_typesetting(old).split())
