from itertools import pairwise

import pytest

from compiling import compiled
from drafting import day, document_of
from real_books import compile_announcements
from rulebook.check import check_book
from rulebook.compare import CitationResolver, diff_latest, diff_versions, show_text, verify_full_text
from rulebook.model.address import Kind, format_address
from rulebook.model.provisions.citation import format_reference
from rulebook.model.provisions.text import passages_of
from rulebook.model.provisions.tree import walk

CONDITIONS, RULES = "fwb/conditions-for-transactions", "fwb/exchange-rules"
TODAY = day("2017-01-02")


@pytest.fixture(scope="module")
def books(shared):
    return compile_announcements({p.name: p.read_bytes() for p in (shared / "announcements").glob("*.txt")})


def changes(book):
    return [(c.provision, c.change, c.was) for c in diff_latest(book).provisions if c.change != "shown"]


def test_the_conditions_change_one_figure_and_gain_a_paragraph(books):
    found = changes(books[CONDITIONS])
    assert [change for change in found if " no. " not in change[0] or change[1] != "added"] == [
        ("§ 26 (2) no. 6", "changed", None),
        ("§ 28 (2)", "added", None),
        ("§ 28 (3)", "renumbered", "§ 28 (2)"),
        ("§ 28 (4)", "renumbered", "§ 28 (3)"),
    ]
    [figure] = [change for change in diff_latest(books[CONDITIONS]).parameters if change.change == "changed"]
    assert (figure.provision, figure.old.number, figure.new.number) == ("§ 26 (2) no. 6", 3, 4)


def test_a_clause_is_a_sentence(books):
    third, fourth = (show_text(books[CONDITIONS], f"§ 27 (3) clause {n}", TODAY).text for n in (3, 4))
    assert "Federal securities\t" in third
    assert "Floating Rate Notes" in fourth
    assert "\t" not in fourth


def test_the_exchange_rules_swap_two_organs(books):
    assert changes(books[RULES]) == [("§ 67 (2)", "changed", None), ("§ 68a (2)", "changed", None)]
    findings = [
        finding for book in books.values() for finding in check_book(book, [b.book for b in books.values()])
    ]
    assert [(f.code, f.book, f.provision) for f in findings] == [("opposite-changes", RULES, "§ 67 (2)")]
    assert "§ 68a (2)" in findings[0].message


def test_the_exchange_rules_cite_sentences_and_sections_that_are_not_shown(books):
    book = books[RULES].book
    version, citations = book.on(TODAY), CitationResolver(book)
    links = [
        (format_address(address), link)
        for address, provision in walk(version.root)
        for passage in passages_of(provision.wordings["en"].parts)
        for link in citations.links(version, address, passage.text, "en")
    ]
    [link] = [link for citing, link in links if citing == "§ 68a (4)" and link.last]
    assert [*map(format_reference, (link.first, link.last))] == [
        "§ 67 (5) sentence 4",
        "§ 67 (5) sentence 12",
    ]
    assert show_text(books[RULES], "§ 67 (5) clause 4", TODAY).text.startswith("Independent of the dynamic")
    assert show_text(books[RULES], "§ 67 (5) clause 12", TODAY).text.startswith("§ 74")
    unknown = {format_address(link.first.address[:1]) for _, link in links if link.status == "unknown"}
    assert unknown == {"§ 87", "§ 87a", "§ 73", "§ 74"}


def test_a_copy_that_lost_all_its_marks_only_shows(books):
    difference = diff_latest(books["eurex/exchange-rules"])
    assert {change.change for change in (*difference.provisions, *difference.parameters)} == {"shown"}


@pytest.mark.parametrize("format", ["pdf", "docx", "html"])
def test_a_copy_with_its_marks_gives_the_changes_of_the_circular(shared, format):
    path = shared / "announcements" / "rebuilt" / f"eurex-13th-amendment.en.{format}"
    [book] = compile_announcements({path.name: path.read_bytes()}).values()
    difference = diff_latest(book)
    assert changes(book) == [("§ 17b (3)", "changed", None), ("Appendix to § 17b", "changed", None)]
    rows = {(next(iter(c.key.values())), c.change) for c in difference.parameters if c.key}
    assert rows == {
        ("FCRD", "removed"),
        ("OCUR", "added"),
        ("FCUR", "added"),
        ("OINX", "changed"),
        ("OFIX", "changed"),
    }
    assert {(c.old.number, c.new.number) for c in difference.parameters if c.change == "changed"} == {
        (10**9, 12 * 10**8)
    }


def test_tradegate_swaps_one_security_and_its_wording_cannot_be_compared(books):
    difference = diff_latest(books["tradegate/spot-trading"])
    assert [(c.provision, c.change, c.edits) for c in difference.provisions] == [("no. 5", "changed", ())]
    assert [(*c.key.values(), c.change) for c in difference.parameters] == [
        ("DE0005810055", "removed"),
        ("DE000A2AA253", "added"),
    ]
    assert "cannot be compared" in difference.uncompared[0].reason


def test_the_four_states_of_the_exchange_act_differ_in_exactly_the_known_sections(shared):
    paths = sorted((shared / "statutes").glob("boersg-*.xml"))
    book = compiled(*paths)
    states = [book.book.on(document_of(path).frame.known) for path in paths]
    steps = [diff_versions(book, old, new).provisions for old, new in pairwise(states)]
    first, second, third = (
        [c for c in step if c.address[:1] and c.address[0].kind is Kind.SECTION] for step in steps
    )
    added = {c.address[0].label for c in third if len(c.address) == 1 and c.change == "added"}
    assert steps[0] == () and first == []
    assert {change.address[0].label for change in second} == {"30"}
    assert added == {"44", "45", "46", "47", "47a", "47b"}
    assert {change.address[0].label for change in third} - added == {"3", "4", "10", "21", "32", "42"}
    assert not verify_full_text(book, document_of(paths[-1]).portions[0], states[-1].start).differences
