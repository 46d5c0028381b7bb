from string import ascii_lowercase

import pytest

from drafting import consolidated, full_text, ordinance, text_of
from rulebook.language.structure import labels
from rulebook.model.address import Kind
from rulebook.model.provisions.numbering import (
    label_order,
    labels_between,
    roman_value,
    romans_to_digits,
    sort_key_among,
    to_roman,
)

LONG_LIST = "§ 1 Fees\n(1) The fees are:\n" + "\n".join(
    f"{letter}) item {letter};" for letter in ascii_lowercase
)


@pytest.mark.parametrize(
    "amendment",
    [
        ordinance("§ 1 Fees\n(1) [...]\n[...]\nz) item z;\n<ins>aa) a new item.</ins>"),
        ordinance(
            '1. In § 1 (1), the following letter aa is inserted after letter z:\n"aa) a new item."',
            legend=False,
        ),
        full_text(f"{LONG_LIST}\naa) a new item.", "2021-03-01"),
    ],
    ids=["redline", "instruction", "full text"],
)
def test_aa_after_z_has_one_address_however_it_arrives(amendment):
    book, findings = consolidated(full_text(LONG_LIST), amendment)
    assert (findings, text_of(book, "§ 1 (1) lit. aa", "2021-06-01")) == ([], "a new item.")
    assert [item.label for item in book.versions[-1].root.children[0].children[0].children][-2:] == [
        "z",
        "aa",
    ]


def test_aa_opens_a_list_of_its_own_where_z_announces_one():
    book, _ = consolidated(full_text(LONG_LIST.removesuffix(";") + ":\naa) the first;\nbb) the second."))
    assert text_of(book, "§ 1 (1) lit. z lit. bb", "2021-06-01") == "the second."


def test_a_new_style_of_numbering_is_an_entry_in_the_table(monkeypatch):
    text = full_text("§ 1 Fees\n(1) The fees are:\n(A) EUR 1 for shares;\n(B) EUR 2 for bonds.")
    monkeypatch.setitem(labels.ITEM_STYLES, "(A)", labels.ItemStyle(Kind.LETTER, 5))
    (paragraph,) = consolidated(text)[0].versions[0].root.children[0].children
    assert [item.label for item in paragraph.children] == ["A", "B"]


@pytest.mark.parametrize("ordered", ["2 2a 2b 2.1 10", "a b z aa bb", "i ii iv v ix x", "h i j"])
def test_labels_sort_as_a_rulebook_does(ordered):
    siblings = ordered.split()
    backwards = siblings[::-1]
    assert sorted(backwards, key=sort_key_among(siblings)) == siblings
    assert label_order("z") < label_order("aa")


@pytest.mark.parametrize("covered", ["2 3 4", "5a 5b 5c", "y z aa bb", "ii iii iv v", "1.9 1.10 1.11"])
def test_a_range_covers_what_counting_gives(covered):
    expected = covered.split()
    assert labels_between(expected[0], expected[-1]) == expected


def test_roman_numerals_read_back():
    assert [roman_value(to_roman(number).lower()) for number in range(1, 100)] == list(range(1, 100))
    assert (romans_to_digits("XLII.1"), romans_to_digits("L"), roman_value("IIII")) == ("42.1", "L", None)
