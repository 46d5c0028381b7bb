"""Dots, stars and words that stand for text which stays."""

import pytest

from drafting import book_of, document_of, full_text, ordinance, text_of
from rulebook.model.documents.document import Form
from rulebook.parse.blocks.passages import is_omission

BOOK = """
§ 1 Scope
These regulations bind 40 members.
§ 2 Fees
(1) Admission costs EUR 500.
(2) A badge costs EUR 20.
(3) An order costs EUR 2.
§ 3 Reminders
A reminder costs EUR 5.
"""


@pytest.mark.parametrize(
    "text",
    [
        *("[...]", "* * * * *", "***", "No change.", "(No changes)", "[Remainder of Rule unchanged.]"),
        *("(unverändert)", "– unverändert –", "Keine Änderung.", "u n v e r ä n d e r t"),
    ],
)
def test_dots_stars_and_words_are_omissions(text):
    assert is_omission(text)


@pytest.mark.parametrize("text", ["*", "**", "*" * 30, "no change;", "The fee is unchanged.", "No charge."])
def test_marks_of_notes_ornaments_and_rules_are_no_omissions(text):
    assert not is_omission(text)


@pytest.mark.parametrize(
    "excerpt",
    [
        "* * * * *\n§ 2 Fees\n* * * * *\n{}\n* * * * *",
        "*****\n§ 2 Fees\n(1) * * *\n(2) * * *\n{}\n*\t*\t*",
        "§ 1 Scope\nNo change.\n§ 2 Fees\n(1)–(2) No change.\n{}\n§ 3 Reminders (unchanged)",
        "§ 1 Scope. No change.\n§ 2 Fees\n(1) through (2) (No change.)\n{}\n[Remainder unchanged.]",
    ],
)
def test_what_a_redline_omits_stays(excerpt):
    redline = ordinance(excerpt.format("(3) An order costs EUR <del>2</del><ins>3</ins>."))
    book = book_of(full_text(BOOK), redline)
    assert [text_of(book, place, "2021-06-01") for place in ("§ 1", "§ 2 (2)", "§ 2 (3)", "§ 3")] == [
        "These regulations bind 40 members.",
        "A badge costs EUR 20.",
        "An order costs EUR 3.",
        "A reminder costs EUR 5.",
    ]


def test_stars_between_the_sections_of_a_whole_text_are_ornaments():
    text = full_text(BOOK.replace("§ ", "* * *\n§ ") + "* * *")
    assert document_of(text).portions[0].form is Form.FULL_TEXT


@pytest.mark.parametrize(
    "body",
    ["* * *\n§ 3 Reminders\nA reminder costs EUR 6.", BOOK.replace("(2) A badge costs EUR 20.", "* * *")],
)
def test_stars_where_the_numbering_skips_make_an_excerpt(body):
    new = document_of(full_text(body)).portions[0].new
    assert any(node.is_open for node in (new, *new.children))
