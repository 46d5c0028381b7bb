from datetime import date

import pytest

from drafting import consolidated, document_of, text_of, wording_of
from rulebook.compare import verify_full_text
from rulebook.consolidate import consolidate
from rulebook.model.address import format_address
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.settings import BookSettings
from rulebook.model.status import Status

ARTICLES = {"luftvstg": "1", "windseeg": "2"}


@pytest.fixture(scope="module")
def act(shared):
    return document_of(shared / "statutes/bgbl-2024-107.pdf")


@pytest.fixture(scope="module")
def books(shared, act):
    books = {}
    for law, article in ARTICLES.items():
        before = document_of(shared / f"statutes/{law}-before.xml")
        (portion,) = (portion for portion in act.portions if portion.article == article)
        books[law], findings = consolidate(
            BookSettings(f"de/{law}"), [(before, before.portions[0]), (act, portion)]
        )
        assert [finding.message for finding in findings if finding.severity == "error"] == []
    return books


@pytest.mark.parametrize(
    ("law", "text", "on", "known_on", "is_equal"),
    [
        ("luftvstg", "before", "2024-03-27", None, True),
        ("luftvstg", "before", "2024-03-28", None, False),
        ("luftvstg", "2024-04-10", "2024-03-28", None, True),
        ("luftvstg", "2024-04-10", "2024-04-30", None, True),
        ("luftvstg", "2024-04-10", "2024-05-01", None, False),
        ("luftvstg", "2024-05-08", "2024-05-01", None, True),
        ("windseeg", "2024-04-10", "2024-04-10", None, True),
        ("windseeg", "2024-04-10", "2024-01-01", date(2024, 3, 27), True),
        ("windseeg", "2024-04-10", "2024-01-01", date(2024, 3, 26), False),
        ("windseeg", "before", "2024-01-01", date(2024, 3, 26), True),
    ],
)
def test_a_real_act_gives_the_official_texts_on_their_days(shared, books, law, text, on, known_on, is_equal):
    (official,) = document_of(shared / f"statutes/{law}-{text}.xml").portions
    verification = verify_full_text(CompiledBook(books[law]), official, date.fromisoformat(on), known_on)
    assert (not verification.differences) == is_equal


def test_each_article_of_a_real_act_has_its_days_and_is_understood(act):
    days = {p.article: [str(stage.effective) for stage in p.stages] for p in act.portions}
    assert days == {
        "1": ["2024-03-28", "2024-05-01"],
        "2": ["2023-01-01"],
        "3": ["2024-03-01"],
        "4": ["2024-03-01"],
        "5": ["2024-03-28"],
        "6": ["2024-01-01"],
        "7": ["2024-04-01"],
    }
    assert [sum(bool(i.edits) for i in p.instructions) for p in act.portions] == [5, 5, 6, 4, 7, 1, 3]
    assert all(e.action != "unclear" for p in act.portions for i in p.instructions for e in i.edits)
    assert not any(portion.expiries for portion in act.portions)


def test_a_by_law_in_loose_wording_gives_four_instructions_and_both_dates(shared):
    path = shared / "by-laws/amendment-by-instruction.pdf"
    document = document_of(path)
    (portion,) = document.portions
    assert [(format_address(i.target), i.edits[0].action) for i in portion.instructions] == [
        ("§ 5 (1) lit. e", "repeal"),
        ("§ 5 (7)", "repeal"),
        ("§ 6 (1)", "append"),
        ("§ 6 (2)", "recast"),
    ]
    assert (document.frame.decided, portion.stages[0].effective) == (date(2025, 12, 9), date(2026, 1, 1))
    book, findings = consolidated(path)
    assert "not-applied" not in [finding.code for finding in findings]
    assert wording_of(book, "§ 5 (7)", "2026-01-01").status is Status.ABSENT
    assert text_of(book, "§ 6 (1) lit. f", "2026-01-01") == "Altmetall"
