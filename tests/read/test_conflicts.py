import pytest

from rulebook.model.errors import UnreadableError
from rulebook.read import read_document

PLAIN = "<<<<<<< HEAD\n{0}\n=======\n{0}\n>>>>>>> other\n"
DIFF3 = "<<<<<<< ours\n{0}\n||||||| base\n=======\n{0}\n>>>>>>> 1a2b3c4 (Add the list)\n"
LONG = "<<<<<<<<< HEAD\n{0}\n=========\n{0}\n>>>>>>>>> other\n"
BARE = "<<<<<<<\n{0}\n=======\n{0}\n>>>>>>>\n"


@pytest.mark.parametrize("conflict", [PLAIN, DIFF3, LONG, BARE, "<<<<<<< HEAD\n{0}\n", ">>>>>>> b\n{0}\n"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("start", "line", "end"),
    [
        ("§ 1 Fees\n", "The fee is EUR 2.", ""),
        ("# Fees\n", "| FUTA | 2 |", ""),
        ("<html><body>\n", "<p>The fee is EUR 2.</p>", "</body></html>"),
        ('<?xml version="1.0"?><dokumente>\n', "<norm/>", "</dokumente>"),
        ("Product;Fee\n", "FUTA;2", "OPTB;3\n"),
    ],
)
def test_a_conflict_is_refused_with_its_line(conflict, line_end, start, line, end):
    text = (start + conflict.format(line) + end).replace("\n", line_end)
    with pytest.raises(UnreadableError, match="line 2 is a marker of a merge conflict"):
        read_document(text.encode())


@pytest.mark.parametrize(
    "text",
    [
        "Charges\n=======\n\nThe fee is EUR 2.",
        "<<<<<<<<<<<<\nCharges\n============\n>>>>>>>>>>>>\nThe fee is EUR 2.",
        "<<<<<<< IMPORTANT >>>>>>>\nCharges\n=======\n>>>>>>> The end <<<<<<<",
        "Charges\n=======\n\n>>>>>> It was said:\n>>>>>>> The fee is EUR 2.",
        "|a|b|c|d|e|f|g|\n|-|-|-|-|-|-|-|\n||||||| 2 |\n\n<<<<<<<",
    ],
)
def test_an_underline_a_rule_a_banner_or_a_quotation_is_no_conflict(text):
    assert read_document(text.encode()).blocks
