from datetime import date

import pytest

from compiling import AFTER, BEFORE, LATER, compiled
from drafting import full_text, ordinance
from rulebook.compare import list_parameters, show_text
from rulebook.model.errors import RulebookError

BOOK = full_text("""
§ 1 Scope
These regulations apply to all participants. They bind traders too.
§ 2 Fees
(1) Fees are due monthly. They are charged for
1. each order;
2. each quote.
Trades are free.
(2) Market makers get these discounts:
Product\tDiscount
FUTA\t10 %
OPTB OPTC\t20 %
""")
EXCERPT = ordinance("[...]\n§ 5 Limits\n[...]\n(2) The limit is <del>5</del><ins>6</ins> orders.\n[...]")


def test_a_provision_is_shown_with_its_children_in_their_place():
    assert show_text(compiled(BOOK), "§ 2 Abs. 1", AFTER).text == (
        "(1) Fees are due monthly. They are charged for\n1. each order;\n2. each quote.\nTrades are free."
    )


@pytest.mark.parametrize(
    ("typed", "provision", "text"),
    [
        ("§ 1 Satz 2", "§ 1", "They bind traders too."),
        ("§ 2 (1) clause 2", "§ 2 (1)", "They are charged for\n1. each order;\n2. each quote."),
        ("§ 2 (1) sentence 2 no. 2", "§ 2 (1) no. 2", "2. each quote."),
        ("§ 2 (1) sentence 3", "§ 2 (1)", "Trades are free."),
        ("§ 2 (2) row 1", "§ 2 (2)", "Product\tDiscount\nFUTA\t10 %"),
        ("2 row optc", "§ 2", "Product\tDiscount\nOPTB OPTC\t20 %"),
    ],
)
def test_sentences_and_rows_can_be_shown(typed, provision, text):
    shown = show_text(compiled(BOOK), typed, AFTER)
    assert (shown.provision, shown.text, shown.status) == (provision, text, "stated")


def test_the_sentence_tells_apart_two_lists_with_the_same_numbers():
    text = "§ 1 Fees\n(1) These cost money:\n1. orders;\n2. quotes.\nThese are free:\n1. trades;\n2. reports."
    book = compiled(full_text(text + "\n§ 2 End\nIt ends."))
    assert show_text(book, "§ 1 (1) sentence 2 no. 1", AFTER).text == "1. trades;"
    assert "several lists" in show_text(book, "§ 1 (1) no. 1", AFTER).notes[0]


def test_what_an_excerpt_leaves_out_is_marked():
    assert show_text(compiled(EXCERPT), "§ 5", AFTER).text.startswith(
        "§ 5 Limits\n[...]\n(2) The limit is 6 orders."
    )


@pytest.mark.parametrize(
    ("typed", "on"), [("§ 9", AFTER), ("§ 5 (1)", AFTER), ("§ 5 (2)", BEFORE), (None, BEFORE)]
)
def test_what_no_document_shows_is_unknown(typed, on):
    shown = show_text(compiled(EXCERPT), typed, on)
    assert (shown.status, shown.text) == ("unknown", "")


def test_what_is_not_yet_inserted_is_absent():
    book = compiled(BOOK, ordinance("[...]\n<ins>§ 3 Limits</ins>\n<ins>There are none.</ins>"))
    assert [show_text(book, "§ 3", on).status for on in (BEFORE, AFTER)] == ["absent", "stated"]


@pytest.mark.parametrize(
    ("typed", "hint"),
    [("§ 2 (7)", "§ 2 (2)?"), ("Skope", "§ 1?"), ("§ 1 Satz 3", "2 sentences"), ("§ 2 row FUTB", "FUTA?")],
)
def test_a_mistyped_provision_gets_the_nearest_match(typed, hint):
    with pytest.raises(RulebookError) as error:
        show_text(compiled(BOOK), typed, AFTER)
    assert hint in str(error.value)


def test_the_status_is_the_weakest_of_what_is_printed():
    book = compiled(BOOK, ordinance("§ 2 Fees\n[...]\n(2) Market makers get no discount."))
    assert [show_text(book, typed, AFTER).status for typed in ("§ 2 (1)", "§ 2 (2)", "§ 2")] == [
        "stated",
        "inferred",
        "inferred",
    ]


def test_the_language_is_the_current_one_and_then_the_binding_one():
    book = compiled(
        full_text("§ 1 Gebühr\nDie Gebühr ist 5 Euro.\n§ 2 Frist\nSie ist sofort fällig.", language="de"),
        full_text("§ 1 Fee\nThe fee is EUR 5.\n§ 2 Term\nIt is due at once."),
        ordinance("§ 1 Fee\nThe fee is EUR <del>5</del><ins>6</ins>.\n[...]"),
    )
    asked = [("§ 1", BEFORE), ("§ 1", AFTER), ("§ 2", AFTER)]
    assert [show_text(book, typed, on).language for typed, on in asked] == ["de", "en", "de"]
    assert show_text(book, "§ 1", AFTER, language="de").stale


def test_a_language_that_no_document_has_is_unknown():
    shown = show_text(compiled(BOOK), "§ 1", AFTER, language="de")
    assert (shown.status, shown.text) == ("unknown", "")


def test_blame_names_the_document_behind_each_sentence():
    book = compiled(
        BOOK,
        ordinance(
            "§ 1 Scope\nThese regulations apply to all participants. "
            "They bind <del>traders</del><ins>brokers</ins> too.\n[...]"
        ),
    )
    blame = show_text(book, "§ 1", LATER, blame=True).blame
    assert [(entry.unit, entry.effective) for entry in blame] == [
        ("heading", date(2020, 1, 2)),
        ("sentence 1", date(2020, 1, 2)),
        ("sentence 2", date(2021, 3, 1)),
    ]


def test_params_gives_an_entry_for_each_code_of_a_cell():
    entries = list_parameters(compiled(BOOK), AFTER).entries
    assert [(*e.key.values(), e.value.number) for e in entries] == [("FUTA", 10), ("OPTB", 20), ("OPTC", 20)]


def test_params_before_the_first_document_are_unknown():
    listing = list_parameters(compiled(EXCERPT), BEFORE)
    assert not listing.is_known
    assert [entry.value.status for entry in listing.entries] == ["unknown"]
