import pytest

from drafting import book_of, full_text, ordinance
from rulebook.check import check_book
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.settings import BookSettings

BOOK = full_text("""
§ 1 Fees
(1) Orders cost EUR 5. Quotes are free. Trades cost EUR 9.
(2) Fees are due monthly.
§ 2 Refunds
§ 1 Paragraph 2 applies to refunds.
§ 3 Waivers
§ 1 Paragraph 1 Clause 2 applies. So does § 1 Paragraph 2 of the Exchange Act.
""")
RENUMBERING = (
    "§ 1 Fees\n[...]\n<ins>(2) Fees bear tax.</ins>\n(<del>2</del><ins>3</ins>) Fees are due monthly.\n[...]"
)
MENDING = "§ 2 Refunds\n§ 1 Paragraph <del>2</del><ins>3</ins> applies to refunds.\n[...]"


def found(*texts, others=()):
    return check_book(CompiledBook(book_of(*texts)), others)


def test_a_citation_of_a_renumbered_paragraph_is_stale():
    [finding] = found(BOOK, ordinance(RENUMBERING))
    assert (finding.code, finding.severity, finding.provision) == ("stale-citation", "warning", "§ 2")
    assert "what was § 1 (2) is § 1 (3)" in finding.message
    assert finding.source.quote[slice(*finding.source.span)] == "§ 1 Paragraph 2"


def test_a_citation_that_the_same_amendment_mends_is_sound():
    assert found(BOOK, ordinance(f"{RENUMBERING}\n{MENDING}")) == []


def test_a_citation_that_a_later_amendment_mends_leaves_a_note():
    [finding] = found(BOOK, ordinance(RENUMBERING), ordinance(MENDING, "2022-02-01"))
    assert finding.severity == "note"
    assert "2022-02-01" in finding.message


def test_a_citation_of_a_repealed_paragraph_is_stale():
    [finding] = found(
        BOOK, ordinance("§ 1 Fees\n[...]\n<del>(2) Fees are due monthly.</del>\n[...]", legend="marked")
    )
    assert "§ 1 (2) is repealed" in finding.message


def test_a_citation_of_a_sentence_that_moved_is_stale():
    body = (
        "§ 1 Fees\n(1) Orders cost EUR 5. <ins>Tax is added. </ins>Quotes are free. Trades cost EUR 9.\n[...]"
    )
    [finding] = found(BOOK, ordinance(body))
    assert finding.provision == "§ 3"
    assert "is sentence 3" in finding.message


@pytest.mark.parametrize(
    "body",
    [
        "§ 1 Fees\n(1) Orders cost EUR 5. Quotes are <del>free</del><ins>low</ins>. "
        "Trades cost EUR 9.\n[...]",
        f"{RENUMBERING}\n{MENDING}\n<ins>§ 4 Tax</ins>\n<ins>§ 1 Paragraph 2 and § 77 apply.</ins>",
    ],
)
def test_rewording_a_target_and_citing_anew_are_sound(body):
    assert found(BOOK, ordinance(body)) == []


def test_another_books_amendment_can_make_a_citation_stale():
    rules = full_text(
        "§ 1 Costs\nCosts follow § 1 Paragraph 2 of the Fee Regulations.\n§ 2 End\nIt ends.",
        title="Exchange Rules for the Testbörse",
    )
    book = CompiledBook(book_of(rules, settings=BookSettings("test/rules")))
    [finding] = check_book(book, [book_of(BOOK, ordinance(RENUMBERING))])
    assert "§ 1 (2) of test/fees is § 1 (3)" in finding.message
