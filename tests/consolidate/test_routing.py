import pytest

from drafting import document_of, full_text, ordinance
from rulebook.consolidate import route
from rulebook.model.settings import BookSettings, Filing

REDLINE = "§ 1 Fee\nIt is EUR <del>1</del><ins>2</ins>."
ACT = """Drittes Sammelgesetz

Artikel 1 Änderung des Hafengesetzes

Das Hafengesetz vom 2. Mai 2001 wird wie folgt geändert:

1. § 2 wird aufgehoben.

Artikel 2 Änderung des Fährgesetzes

Das Fährgesetz vom 3. Mai 2002 wird wie folgt geändert:

1. § 3 wird aufgehoben.

Artikel 3 Inkrafttreten

Dieses Gesetz tritt am 1. Juli 2021 in Kraft.

Kiel, den 1. Juni 2021
"""


def books(*texts, folders=(), settings=()):
    documents = [document_of(text) for text in texts]
    routing = route(
        documents, {d.id: folder for d, folder in zip(documents, folders, strict=False)}, settings, []
    )
    return {book: len(portions) for book, portions in routing.portions.items()}


def test_unknown_book_gets_an_id_from_its_title():
    assert books(ordinance(REDLINE), full_text("§ 1 Fee\nIt is EUR 1.")) == {"testboerse/fee-regulations": 2}


def test_translations_are_paired_with_no_preset():
    german = ordinance("§ 1 Entgelt\nEs ist <del>1</del><ins>2</ins> EUR.", language="de")
    assert books(german, ordinance(REDLINE)) == {"testboerse/fee-regulations": 2}


def test_different_books_amended_on_one_day_stay_apart():
    german = ordinance(
        "§ 1 Frist\nSie ist <del>15</del><ins>30</ins> Tage.",
        language="de",
        title="Handelsordnung für die Testbörse",
    )
    assert len(books(german, ordinance(REDLINE))) == 2


def test_one_title_at_two_exchanges_is_two_books():
    bare = ordinance(REDLINE, title="Fee Regulations")
    assert set(books(bare, bare.replace("Testbörse", "Nordbörse"))) == {
        "testboerse/fee-regulations",
        "nordboerse/fee-regulations",
    }


def test_document_joins_the_book_of_its_title_whatever_the_id():
    first = ordinance(REDLINE)
    settings = [BookSettings("mine/own", filings={document_of(first).id: Filing(pinned=True)})]
    assert books(first, ordinance(REDLINE, "2022-01-03"), folders=["mine/own"], settings=settings) == {
        "mine/own": 2
    }


def test_book_that_changes_its_title_keeps_its_id():
    old, new = "Fee Regulations for the Testbörse and the Südbörse", "Fee Regulations for the Testbörse"
    renaming = ordinance(
        f"Fee Regulations for the Testbörse<del> and the Südbörse</del>\n[...]\n{REDLINE}", title=old
    )
    assert books(renaming, ordinance(REDLINE, "2022-01-03", title=new), folders=["test/fees"]) == {
        "test/fees": 2
    }


def test_act_goes_to_each_book_that_the_workspace_has_and_to_no_other():
    law = full_text("§ 3 Fähren\nSie fahren.", language="de", title="Fährgesetz")
    assert (books(ACT), books(ACT, law)) == ({}, {"other/faehrgesetz": 2})


def test_undated_document_is_refused_with_the_flag_that_helps():
    document = document_of("Fee Regulations for the Testbörse\n\n§ 1 Fee\n\nIt is EUR 1.\n")
    assert "--effective" in route([document], {}, [], []).refused[document.id]


def test_untitled_document_is_refused_with_the_flag_that_helps():
    document = document_of("As of 1 May 2020\n\n§ 1 Fee\n\nIt is EUR 1.\n")
    assert "--book" in route([document], {}, [], []).refused[document.id]


def test_translations_are_paired_though_the_exchanges_name_is_translated():
    body = "§ 1 {}\n(1) 25 EUR, 30 EUR, 50 EUR.\n(2) 75 EUR, 100 EUR, 200 EUR.\n§ 2 {}\n{}"
    german = full_text(
        body.format("Gebühren", "Frist", "Die Frist ist für alle 14 Tage."),
        language="de",
        title="Gebührenordnung der Wiener Testbörse",
    )
    english = full_text(
        body.format("Fees", "Term", "The term is 14 days for all."),
        title="Fee Regulations of the Vienna Exchange",
    )
    documents = [document_of(text) for text in (german, english)]
    assert len(route(documents, {}, [], []).portions) == 1


@pytest.mark.parametrize(("version", "day"), [("1.27", "2017-06-29"), ("2.4", "2023-04-17")])
def test_policy_with_a_revision_history_or_a_drawn_dash_is_a_full_text_of_its_own_date(shared, version, day):
    document = document_of(shared / f"redlines/fpki/policy_v{version}.pdf")
    (portion,) = document.portions
    assert (portion.form, portion.stages, str(document.frame.known)) == ("full-text", (), day)


def test_versions_of_a_decimal_policy_are_one_book_with_no_error(shared):
    documents = [document_of(shared / f"redlines/fpki/policy_v{v}.pdf") for v in ("2.1", "2.2")]
    assert len(route(documents, {}, [], []).portions) == 1
    assert not [finding for d in documents for finding in d.findings if finding.severity == "error"]
