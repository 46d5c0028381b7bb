import pytest

from compiling import AFTER
from drafting import book_of, full_text
from rulebook.compare import CitationResolver
from rulebook.language.structure.citations import parse_address
from rulebook.model.provisions.citation import format_reference
from rulebook.model.settings import BookSettings

FEES = full_text("""
§ 1 Scope
It binds all.
§ 1a Terms
Words have their usual sense.
§ 2 Fees
(1) Fees are charged for
1. orders;
2. quotes, other than those under Number 1.
(2) Paragraph 1 applies to § 1.
""")
RULES = full_text("§ 1 Members\nThey trade.\n§ 7 Hours\nAll day.", title="Exchange Rules for the Testbörse")


@pytest.fixture(scope="module")
def books():
    return {
        name: book_of(text, settings=BookSettings(name))
        for name, text in (("test/fees", FEES), ("test/rules", RULES), ("other/rules", RULES))
    }


@pytest.mark.parametrize(
    ("citing", "text", "expected"),
    [
        ("§ 2 (2)", "Paragraph 1 Clause 1 Number 2", ("test/fees", "§ 2 (1) sentence 1 no. 2", "stated", 1)),
        ("§ 2 (1) no. 2", "Number 1", ("test/fees", "§ 2 (1) no. 1", "stated", 1)),
        ("§ 2 (1) no. 2", "sentence 1", ("test/fees", "§ 2 (1) sentence 1", "stated", 1)),
        ("§ 1", "§§ 1 to 2", ("test/fees", "§ 1", "stated", 3)),
        ("§ 1", "§ 2 of the Fee Regulations", ("test/fees", "§ 2", "stated", 1)),
        ("§ 1", "Article 4", ("", "Art. 4", "unknown", 0)),
        ("§ 1", "§ 9", ("test/fees", "§ 9", "absent", 0)),
        ("§ 1", "§ 7 of the Exchange Rules", ("test/rules", "§ 7", "stated", 1)),
        ("§ 1", "§ 1 of the Exchange Act", ("", "§ 1", "unknown", 0)),
    ],
)
def test_a_citation_resolves_from_where_it_stands(books, citing, text, expected):
    book = books["test/fees"]
    [link] = CitationResolver(book, list(books.values())).links(
        book.on(AFTER), parse_address(citing), text, "en"
    )
    assert (link.book, format_reference(link.first), link.status, len(link.provision_ids)) == expected


def test_a_short_title_never_means_another_venues_book(books):
    book = books["test/fees"]
    citations = CitationResolver(book, [books["other/rules"]])
    assert citations.links(book.on(AFTER), (), "§ 7 of the Exchange Rules", "en")[0].book == ""


@pytest.mark.parametrize(
    ("lead_in", "item", "closing", "is_own"),
    [
        ("These provisions of the Banking Act apply:", "§ 1 on scope", "", False),
        ("The Banking Act applies with these changes:", "In § 1, a bank is a member", "", False),
        ("These apply in the version in force until 31 May 2012:", "§ 1", "", False),
        ("Members comply with", "§ 1", "of the Banking Act.", False),
        ("Besides the Banking Act, these apply:", "§ 1 of these Rules", "", True),
        ("A bank under § 9 of the Banking Act observes", "§ 1", "", True),
        ("The Banking Act is unaffected. Members observe", "§ 1", "", True),
        ("A bank under the Banking Act reports", "each order that it places under § 1", "", True),
    ],
)
def test_an_item_is_not_linked_where_its_list_names_another_act_or_version(lead_in, item, closing, is_own):
    text = (
        f"§ 1 Scope\nIt binds all.\n§ 2 Duties\n(1) {lead_in}\n1. {item},\n2. § 1a\n{closing}\n(2) It ends."
    )
    book = book_of(full_text(text))
    [link] = CitationResolver(book).links(book.on(AFTER), parse_address("§ 2 (1) no. 1"), item, "en")
    assert bool(link.book) == is_own
