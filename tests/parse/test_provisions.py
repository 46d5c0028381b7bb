import pytest

from drafting import consolidated, document_of, full_text, ordinance
from rulebook.model.address import format_address
from rulebook.model.provisions.text import Gap, Grid, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Status


def provisions(body, language="en", side="new", draft=full_text):
    root = getattr(document_of(draft(body, language=language)).portions[0], side)
    return {format_address(p.address): p.provision.wordings[language] for p in walk(root) if p.address}


def texts(body, language="en", side="new", draft=full_text):
    found = provisions(body, language, side, draft)
    return {
        address: " ".join(p.text for p in passages_of(wording.parts)) for address, wording in found.items()
    }


def test_sections_paragraphs_numbers_and_letters_nest():
    items = "1. for orders\na) in shares,\naa) liquid ones,\nb) in bonds,\n2. for quotes."
    assert list(texts(f"§ 17 b Fees\n(1) Due are\n{items}\n(1a) More.\n(2) Last.")) == [
        "§ 17b", "§ 17b (1)", "§ 17b (1) no. 1", "§ 17b (1) no. 1 lit. a", "§ 17b (1) no. 1 lit. a lit. aa",
        "§ 17b (1) no. 1 lit. b", "§ 17b (1) no. 2", "§ 17b (1a)", "§ 17b (2)",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("heading", "address"),
    [
        ("Artikel 3 Entgelte", "Art. 3"),
        ("2.1.3 Entgelte", "2.1.3"),
        ("Anhang zu § 17 b Entgelte", "Appendix to § 17b"),
        ("Anlage 2 (zu § 4) Entgelte", "Appendix 2"),
        ("Annex A Entgelte", "Appendix A"),
        ("III. Abschnitt Entgelte", "Division 3"),
        ("Erster Teil Entgelte", "Division 1"),
        ("KAPITEL I Entgelte", "Division 1"),
    ],
)
def test_top_level_headings(heading, address):
    found = provisions(f"{heading}\nDas Entgelt ist fällig.\nAnlage 9 Schluss\nDas ist alles.", "de")
    assert found[address].heading.text == "Entgelte"


def test_sentence_that_opens_with_a_citation_or_a_date_is_no_provision():
    found = texts(
        "§ 4 Fristen\n(1) Es gilt die Frist.\n§ 5 Absatz 2 gilt entsprechend.\n1. Mai und Ostern sind frei.",
        "de",
    )
    assert list(found) == ["§ 4", "§ 4 (1)"]
    assert found["§ 4 (1)"].endswith("Ostern sind frei.")


def test_text_after_a_list_belongs_to_the_paragraph_unless_the_list_goes_on():
    found = texts("§ 1 Fees\n(1) Due are:\n1. one fee.\nIt is small.\n2. another.\nBoth are net.")
    assert found["§ 1 (1) no. 1"] == "one fee. It is small."
    assert found["§ 1 (1)"] == "Due are: Both are net."


def test_first_paragraph_that_lost_its_number_gets_it_back():
    assert texts("§ 1 Fees\nFees are due.\n(2) They are net.")["§ 1 (1)"] == "Fees are due."


def test_ninth_letter_is_not_a_numeral():
    letters = "\n".join(f"({letter}) item;" for letter in "abcdefghi")
    assert "§ 1 lit. i" in texts(f"§ 1 Items\nThese:\n{letters}")
    assert "§ 1 lit. a lit. i" in texts("§ 1 Items\nThese:\n(a) some:\n(i) one;\n(ii) two.")


def test_contents_list_is_no_text():
    found = texts("Contents\n§ 1 Scope\n§ 2 Fees\n§ 1 Scope\nAll trades.\n§ 2 Fees\nNone are due.")
    assert found == {"§ 1": "All trades.", "§ 2": "None are due."}


def test_placeholders_are_absent():
    found = provisions("§ 1 Zweck\n(1) (weggefallen)\n(2) Es gilt.\n§§ 2 bis 4 (weggefallen)", "de")
    assert [a for a, wording in found.items() if wording.status is Status.ABSENT] == [
        "§ 1 (1)",
        "§ 2",
        "§ 3",
        "§ 4",
    ]


@pytest.mark.parametrize("omission", ["[...]", "[…]", "(…)", "…"])
def test_heading_before_an_omission_is_unknown_and_not_empty(omission):
    found = provisions(f"§ 1 Scope\n{omission}\n§ 2 Fees\nIt is <ins>not</ins> due.", draft=ordinance)
    assert (found["§ 1"].status, found["§ 1"].parts) == (Status.UNKNOWN, (Gap(),))


def test_raised_footnote_number_does_not_join_the_figure():
    assert texts("§ 1 Fees\nThe fee is EUR 500<sup>1</sup> a year.")["§ 1"] == "The fee is EUR 500¹ a year."


def rows(body, side="new", draft=full_text):
    [grid] = [p for p in provisions(body, side=side, draft=draft)["§ 1"].parts if isinstance(p, Grid)]
    return [[cell.text for cell in row] for row in grid.filled()[grid.header_rows :]]


def test_empty_cells_of_a_continuing_row_are_merged_but_a_missing_value_is_not():
    table = "Type\tFloor\tQuality\tBase\nA\t50\t0.0\t3\n\t\t0.2\t4\n\t\t0.3\t\nB\t\t0.0\t7"
    assert rows(f"§ 1 Limits\n{table}") == [
        ["A", "50", "0.0", "3"],
        ["A", "50", "0.2", "4"],
        ["A", "50", "0.3", ""],
        ["B", "", "0.0", "7"],
    ]


def test_merged_cell_outlives_its_struck_first_row():
    table = "Type\tQuality\tBase\nA\t0.0\t1\nB\t<del>0.0</del>\t<del>3</del>\n\t0.2\t<del>4</del><ins>5</ins>"
    assert rows(f"§ 1 Limits\n{table}", draft=ordinance)[1:] == [["B", "0.2", "5"]]
    assert rows(f"§ 1 Limits\n{table}", "old", ordinance)[1:] == [["B", "0.0", "3"], ["B", "0.2", "4"]]


@pytest.mark.parametrize(
    "label",
    [
        "(<del>2</del><ins>3</ins>)",
        "(<ins>3</ins><del>2</del>)",
        "<del>(2)</del><ins>(3)</ins>",
        "<ins>(3)</ins> <del>(2)</del>",
    ],
)
def test_renumbered_label_in_either_order(label):
    portion = document_of(ordinance(f"§ 1 Fees\n(1) One.\n<ins>(2) New.</ins>\n{label} Moved.")).portions[0]
    assert [c.label for c in portion.new.children[0].children] == ["1", "2", "3"]
    assert portion.old.children[0].children[1].id == portion.new.children[0].children[2].id


@pytest.mark.parametrize(
    "label", ["(32)", "(23)", "(3)(2)", "(2) (3)", "(~~2~~3)", "(3~~2~~)", "~~(2)~~ (3)", "(3)~~(2)~~"]
)
def test_label_that_lost_its_marks_is_read_by_the_numbering(label):
    portion = document_of(ordinance(f"§ 1 Fees\n(1) One ~~small~~ fee.\n(2) New.\n{label} Moved.")).portions[
        0
    ]
    old, new = portion.old.children[0].children, portion.new.children[0].children
    assert [child.label for child in new] == ["1", "2", "3"]
    assert [(child.label, child.id) for child in old] == [("1", new[0].id), ("2", new[2].id)]


def test_fused_label_that_the_numbering_does_not_settle_is_a_warning():
    _, findings = consolidated(ordinance("§ 1 Fees\n[...]\n(32) One ~~small~~ fee."))
    assert ("damaged-label", "warning") in [(finding.code, finding.severity) for finding in findings]


@pytest.mark.parametrize(
    ("marked", "old", "new"),
    [
        ("EUR ~~500~~750 each", "EUR 500 each", "EUR 750 each"),
        ("EUR 750~~500~~ each", "EUR 500 each", "EUR 750 each"),
        ("EUR ~~0.25~~ 0.30 each", "EUR 0.25 each", "EUR 0.30 each"),
        ("EUR 1,~~9~~200 each", "EUR 1,900 each", "EUR 1,200 each"),
        ("set by the ~~Board~~ Council alone", "set by the Board alone", "set by the Council alone"),
        ("~~very~~ small", "very small", "small"),
    ],
)
def test_old_side_is_inferred_from_a_deletion_where_the_underlining_is_lost(marked, old, new):
    body = f"§ 1 Fees\n(1) It is {marked}.\n(2) It is net."
    before, after = provisions(body, side="old", draft=ordinance), provisions(body, draft=ordinance)
    assert (before["§ 1 (1)"].parts[0].text, before["§ 1 (1)"].status) == (f"It is {old}.", Status.INFERRED)
    assert (after["§ 1 (1)"].parts[0].text, after["§ 1 (1)"].status) == (f"It is {new}.", Status.STATED)
    assert before["§ 1 (2)"].status is Status.UNKNOWN


def test_figure_struck_with_nothing_in_its_place_is_doubtful():
    [doubt] = provisions("§ 1 Fees\nIt is ~~3-4~~ % a year.", draft=ordinance)["§ 1"].parts[0].damage
    assert doubt.printed == "3-4"


def test_digits_beside_an_underlined_one_are_doubtful_where_no_deletion_is_left():
    [doubt] = provisions("§ 1 Fees\nIt is EUR 5<u>6</u> a year.", draft=ordinance)["§ 1"].parts[0].damage
    assert doubt.printed == "56"
