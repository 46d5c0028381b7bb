"""Digits make one number only if they look like one."""

import pytest

from rulebook.model.reading.blocks import Paragraph
from rulebook.model.reading.marked_text import DELETED, INSERTED, RAISED
from rulebook.read import read_document
from rulebook.read.drafting.drafts import DraftRun, draft_text, finish_drafts
from rulebook.read.printing import marked_lines
from rulebook.read.typography.number_caveats import Typeface, make_caveat
from rulebook.read.typography.typefaces import TypefaceTable

PLAIN = Typeface(11)


def questioned(*pieces):
    """The characters of each notice, and whether it is grave."""
    faces = TypefaceTable()
    runs = [DraftRun(text, mark[0] if mark else 0, faces.number(face)) for text, face, *mark in pieces]
    (paragraph,), _, notices = finish_drafts([Paragraph(draft_text(runs))], faces)
    text = paragraph.text.text
    return [([text[start:end] for start, end in each.origins], each.is_grave) for each in notices]


@pytest.mark.parametrize(
    ("face", "is_grave"),
    [
        (Typeface(7), True),
        (Typeface(11, rise=2), True),
        (Typeface(11, box=1), True),
        (Typeface(11, is_bold=True), False),
    ],
)
def test_number_that_changes_its_face_is_questioned_whole(face, is_grave):
    assert questioned(("5 lots cost 1,075", PLAIN), ("3", face), (" or 9", PLAIN)) == [(["1,0753"], is_grave)]


def test_groups_in_two_boxes_are_questioned():
    assert questioned(("Tier 1 ", PLAIN), ("500 EUR", Typeface(11, box=1))) == [(["1 500"], True)]


@pytest.mark.parametrize(
    "pieces",
    [
        [("EUR ", PLAIN), ("75", Typeface(14, is_bold=True)), (".", PLAIN)],
        [("7", PLAIN), ("5", Typeface(10.5))],
        [("75", PLAIN), ("3", Typeface(7, rise=4), RAISED)],
        [
            ("1", PLAIN),
            ("9", Typeface(11, is_italic=True), DELETED),
            ("2", Typeface(11, is_bold=True), INSERTED),
        ],
    ],
)
def test_whole_figure_in_another_face_and_a_change_that_marks_explain_are_not(pieces):
    assert questioned(*pieces) == []


def test_doubt_on_one_digit_covers_its_number():
    faint = Typeface(11, caveat=make_caveat("the page may not show it"))
    assert questioned(("EUR 25", PLAIN), ("0", faint), (" or 3", PLAIN)) == [(["250"], False)]


def test_a_raised_digit_is_printed_so_that_it_cannot_pass_for_part_of_the_number():
    reading = read_document(b"The fee is EUR 75<sup>3</sup>, and the step is 10<sup>-4</sup>.")
    assert marked_lines(reading.blocks) == ["The fee is EUR 75³, and the step is 10⁻⁴."]


@pytest.mark.parametrize(("before", "mark"), [(0, INSERTED), (INSERTED, 0)])
def test_an_insertion_does_not_explain_a_digit_that_is_set_like_a_mark(before, mark):
    assert questioned(("75", PLAIN, before), ("2", Typeface(6), mark)) == [(["752"], True)]


def test_a_digit_that_replaces_another_may_be_pasted_in_any_size():
    assert questioned(("7", PLAIN), ("5", PLAIN, DELETED), ("8", Typeface(7), INSERTED)) == []


@pytest.mark.parametrize(("cents", "notices"), [(".99", 0), ("99", 1), (".9", 1), (",999", 1)])
def test_small_cents_belong_to_their_number_only_with_their_separator(cents, notices):
    assert len(questioned(("EUR 19", PLAIN), (cents, Typeface(7)))) == notices


@pytest.mark.parametrize(
    ("text", "graveness"),
    [
        ("It costs EUR 19<sup>99</sup> a month.", [True]),
        ("It costs EUR 19.⁵⁰ a month.", [True]),
        ("Der Handel endet um 10¹⁵ Uhr.", [True]),
        ("It costs EUR 19<sup>47</sup> a month.", []),
        ("It costs EUR 19<sup>15</sup>.\n\n<sup>15</sup> Net of tax.", []),
        ("It costs EUR 19<sup>15</sup>.\n\n15 Net of tax.", []),
        ("The fee<sup>14</sup> is EUR 19<sup>15</sup>.", []),
        ("The limit is 2¹⁰ orders, or EUR 10¹⁵.", []),
    ],
)
def test_two_raised_digits_may_be_cents_or_minutes_unless_a_note_or_a_power_explains_them(text, graveness):
    assert [notice.is_grave for notice in read_document(text.encode()).notices] == graveness
