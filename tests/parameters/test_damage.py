import pytest
from msgspec.structs import replace

from drafting import book_of, full_text, ordinance, text_of, wording_of
from figuring import Figures, describe, of_section
from rulebook.model.books.lock import Lock
from rulebook.parameters import extract_parameters

FEE = "section_1.eur"


def fee(amount, language="en"):
    if language == "de":
        return f"§ 1 Gebühren\nDie Gebühr für jede Order beträgt {amount}."
    return f"§ 1 Fees\nThe fee for each order is {amount}."


@pytest.mark.parametrize(
    ("printed", "candidates"),
    [
        ("EUR 2 53 0", "230|250"),
        ("EUR 3 4", "3|4"),
        ("EUR 250 300", "250|300|250300"),
        ("EUR 5 EUR 6", "5|6"),
        ("5 EUR 6 EUR", "5|6"),
        ("EUR 0.300.40", "0.30|0.40"),
        ("EUR 1,0001,200", "1000|1200"),
        ("EUR 1, 92 00", "1200|1900"),
        ("EUR 1,9200", "1200|1900|1920"),
        ("at least 3-4 EUR", "3|4"),
        ("EUR 100150", "100|150|100150"),
    ],
)
def test_figures_that_ran_together_in_a_copy_without_marks_are_unresolved(printed, candidates):
    figures = Figures(ordinance(fee(printed)))
    assert figures.names == [FEE]
    assert figures.said(FEE) == f"unresolved {candidates}"
    assert figures.finding("damaged-figure").severity == "error"


@pytest.mark.parametrize(
    ("printed", "candidates"),
    [
        ("20:0022:00 Uhr", "1200|1320"),
        ("20.00 22.00 Uhr", "1200|1320"),
        ("20:00 Uhr 22:00 Uhr", "1200|1320"),
        ("17:3045 Uhr", "1050|1065"),
        ("zweidrei Wochen", "2|3"),
        ("zwei drei Wochen", "2|3"),
    ],
)
def test_times_and_words_run_together_too(printed, candidates):
    figures = Figures(ordinance(f"§ 1 Frist\nDie Frist endet nach {printed}.", language="de"))
    (name,) = figures.names
    assert figures.said(name) == f"unresolved {candidates}"
    text, expected = ("21:15", "1275 time") if "Uhr" in printed else ("drei", "3 weeks")
    assert figures.resolving("damaged-figure", text).said(name) == f"{expected} corrected"


def test_malformed_number_is_damaged_in_a_full_text_too():
    assert Figures(full_text(fee("EUR 2 53 0"))).said(FEE) == "unresolved 230|250"


@pytest.mark.parametrize(
    ("printed", "expected"), [("250 300 Euro", "250300 EUR"), ("1 000 000 Euro", "1000000 EUR")]
)
def test_thousands_set_off_by_spaces_are_sound_in_a_full_text(printed, expected):
    figures = Figures(full_text(fee(printed, "de"), language="de"))
    assert (figures.said(FEE), figures.codes) == (expected, [])


@pytest.mark.parametrize("printed", ["2 53 0", "2 35 0", "250 230", "230 250", "250230", "230250"])
def test_previous_version_tells_the_new_figure_in_either_order(printed):
    figures = Figures(full_text(fee("EUR 250")), ordinance(fee(f"EUR {printed}")))
    assert figures.said(FEE, "2021-02-28") == "250 EUR"
    assert figures.said(FEE) == "230 EUR inferred"
    assert text_of(figures.book, "§ 1", "2021-03-01") == "The fee for each order is EUR 230."
    assert figures.finding("damaged-figure").severity == "warning"


def test_one_digit_beside_the_previous_figure_may_have_been_added_or_not():
    figures = Figures(full_text(fee("EUR 5")), ordinance(fee("EUR 56")))
    assert figures.said(FEE) == "unresolved 6|56"


def test_intact_redline_that_appends_a_digit_is_sound():
    redline = fee("EUR 5<ins>6</ins><del> net</del>")
    figures = Figures(full_text(fee("EUR 5 net")), ordinance(redline))
    assert (figures.said(FEE), figures.codes) == ("56 EUR", [])


@pytest.mark.parametrize(("digit", "expected"), [("6", "unresolved 6|56"), ("0", "50 EUR inferred")])
def test_digits_beside_an_insertion_may_be_a_lost_deletion_where_the_copy_has_none(digit, expected):
    figures = Figures(ordinance(fee(f"EUR 5<ins>{digit}</ins>")))
    assert (figures.said(FEE), figures.said(FEE, "2021-02-28")) == (expected, "5 EUR inferred")
    assert figures.codes == ["damaged-figure"]


def test_previous_version_that_has_neither_candidate_settles_nothing():
    figures = Figures(full_text(fee("EUR 1,000")), ordinance(fee("EUR 1, 92 00")))
    assert figures.said(FEE) == "unresolved 1200|1900"


def test_other_language_settles_a_damaged_figure():
    english = ordinance(fee("EUR 6"), ordinal=2)
    figures = Figures(ordinance(fee("5 6 EUR", "de"), language="de", ordinal=2), english)
    assert figures.said(FEE) == "6 EUR inferred"
    assert "English" in figures.finding("damaged-figure").message


TWINS = """§ 1 Gebühren
(1) Die Abweichung beträgt mindestens ~~{}~~ % für ~~ETPs~~ETNs.
(2) Die Abweichung beträgt mindestens {} %, für ETNs."""


@pytest.mark.parametrize("struck", ["3-4", "4-3"])
def test_twin_settles_both_sides_whatever_their_order(struck):
    figures = Figures(ordinance(TWINS.format(struck, "4"), language="de"))
    assert figures.said("section_1.para_1.percent") == ">= 4 % inferred"
    assert figures.said("section_1.para_1.percent", "2021-02-28") == ">= 3 % inferred"
    assert "mindestens 3 %" in wording_of(figures.book, "§ 1 (1)", "2021-03-01").previous.parts[0].text


@pytest.mark.parametrize("twin", ["7", "4 5"])
def test_twin_with_another_figure_or_damage_of_its_own_is_no_evidence(twin):
    figures = Figures(ordinance(TWINS.format("3-4", twin), language="de"))
    assert figures.said("section_1.para_1.percent") == "unresolved 3|4"
    assert figures.said("section_1.para_1.percent", "2021-02-28") == "unresolved 3|4"


def test_twin_and_previous_version_that_disagree_settle_nothing():
    before = full_text("§ 1 Gebühren\n(1) Die Abweichung beträgt mindestens 4 % für ETPs.", language="de")
    figures = Figures(before, ordinance(TWINS.format("3-4", "4"), language="de"))
    assert figures.said("section_1.para_1.percent") == "unresolved 3|4"
    assert "disagrees" in figures.finding("damaged-figure").message


@pytest.mark.parametrize(("text", "expected"), [("230", "230"), ("EUR 240", "240")])
def test_decision_corrects_a_damaged_figure(text, expected):
    figures = Figures(ordinance(fee("EUR 2 53 0"))).resolving("damaged-figure", text)
    assert (figures.said(FEE), figures.codes) == (f"{expected} EUR corrected", [])
    assert "decided by desk on 2024-01-02: asked" in figures.setting(FEE).reason


@pytest.mark.parametrize("text", ["", "a lot", "230 or 250"])
def test_decision_that_gives_no_figure_is_stale(text):
    figures = Figures(ordinance(fee("EUR 2 53 0"))).resolving("damaged-figure", text)
    assert figures.codes == ["damaged-figure", "stale-decision"]


def test_decision_is_stale_once_a_better_copy_replaces_its_text():
    decided = Figures(ordinance(fee("EUR 2 53 0"), ordinal=2)).resolving("damaged-figure", "250")
    better = decided.adding(ordinance(fee("EUR 2<del>5</del><ins>3</ins>0"), ordinal=2))
    assert (better.said(FEE), better.codes) == ("230 EUR", ["stale-decision"])


def test_finding_keeps_its_id_when_other_documents_come():
    alone = Figures(ordinance(fee("EUR 2 53 0")))
    more = alone.adding(full_text(fee("EUR 100")), ordinance("§ 2 Other\n<ins>Be fair.</ins>", "2022-01-03"))
    assert more.finding("damaged-figure").id == alone.finding("damaged-figure").id


def test_settling_keeps_unchanged_provisions_shared():
    figures = Figures(full_text(f"{fee('EUR 250')}\n§ 2 Other\nBe fair."), ordinance(fee("EUR 250 230")))
    first, last = figures.book.versions[0].root, figures.book.versions[-1].root
    assert first.children[1] is last.children[1]


def test_separator_of_the_other_language_is_read_but_reported():
    figures = Figures(full_text(fee("0.25 EUR", "de"), language="de"))
    assert figures.said(FEE) == "0.25 EUR inferred"
    assert figures.finding("ambiguous-number").severity == "warning"


def test_foreign_separators_make_their_neighbours_ambiguous():
    figures = of_section("Typ\tFaktor\tSockel\nFSTK\t0.25\t1,000\nOSTK\t0.25\t200", "de")
    assert figures.table("section_1.table.column_3") == {"FSTK": "unresolved 1.000|1000", "OSTK": "200"}


@pytest.mark.parametrize(
    ("separator", "expected"), [("?", "unresolved 1.200|1200"), (",", "1200"), (".", "1.200")]
)
def test_document_s_decimal_separator_overrides_its_language(separator, expected):
    book = book_of(full_text("§ 1 Lots\nType\tLot\nFSTK\t1.200\nOSTK\t2.500\nFINX\t7"))
    documents = {key: replace(d, decimal_separator=separator) for key, d in book.documents.items()}
    extraction = extract_parameters(replace(book, documents=documents), Lock())
    assert describe(extraction.parameters[0].settings[0].cells[0].value) == expected
    advice = ["--decimal-separator" in finding.advice for finding in extraction.findings]
    assert advice == ([True] if separator == "?" else [])
