"""Parts and subparts, rules with lettered items, clauses in lower case, and the parts of an appendix."""

import pytest

from drafting import ordinance
from renditions import FORMATS, as_pdf, standing
from rulebook.language.structure.citations import find_citations, parse_address
from rulebook.model.address import format_address

HEAD = "Fee Regulations for the Testbörse\nAs of 2 January 2020\n"
GERMAN_HEAD = "Gebührenordnung für die Testbörse\nStand: 2. Januar 2020\n"
PARTS = "{} Futures\n{} Index Futures\nEach has 4 terms.\n1.5.1 Value\n(1) A point is worth EUR 25.\n"
RULES = f"""{HEAD}Rule 7.31. Orders
(a) Limit orders.
(1) An order is for at most 1,000 lots.
(A) An odd lot costs $0.10.
(B) A block costs $4.
(i) A late block costs $9.
(2) An order rests for 90 days.
(b) A cancellation costs $0.50.
"""
IN_RULES = {
    "7.31 lit. a (1)": "1000",
    "7.31 lit. a (1) lit. A": "0.10",
    "7.31 lit. a (1) lit. B": "4",
    "7.31 lit. a (1) lit. B lit. i": "9",
    "7.31 lit. a (2)": "90",
    "7.31 lit. b": "0.50",
}
APPENDIX = f"""{GERMAN_HEAD}§ 1 Gebühren
Die Zulassung kostet 500 Euro.
Anlage 1 (zu § 1)
{{}} Handel
1. Die Order kostet 2 Euro.
2. Das Storno kostet 3 Euro.
{{}} Daten
1. Der Abruf kostet 7 Euro.
Anlage 2
Der Ausweis kostet 20 Euro.
"""
IN_APPENDIX = {
    "§ 1": "500",
    "Appendix 1 Division 1 no. 1": "2",
    "Appendix 1 Division 1 no. 2": "3",
    "Appendix 1 Division 2 no. 1": "7",
    "Appendix 2": "20",
}


def amending(body, language="en", legend=False):
    return ordinance(body, language=language, legend=legend).encode()


@pytest.mark.parametrize(
    ("part", "subpart", "cited"),
    [
        ("Part 1", "Subpart 1.5", "Subpart 1.5"),
        ("1. Part:", "1.5 Subpart:", "Number 1.5"),
        ("1. Abschnitt:", "1.5 Teilabschnitt:", "Teilabschnitt 1.5"),
        ("Abschnitt 1:", "Teilabschnitt 1.5", "Ziffer 1.5"),
    ],
)
def test_each_spelling_of_a_subpart_is_the_same_provision(tmp_path, part, subpart, cited):
    book = standing(tmp_path, HEAD + PARTS.format(part, subpart))
    assert (book.figures(), book.codes()) == ({"1.5": "4", "1.5.1 (1)": "25"}, [])
    assert "EUR 25" in book.shown(cited)
    assert "EUR 25" in book.shown("Part 1")


def test_a_redline_in_the_new_spelling_amends_a_book_in_the_old(tmp_path):
    excerpt = (
        "Part 1 Futures\n[...]\nSubpart 1.5 Index Futures\n[...]\n1.5.1 Value\n(1) A point is worth EUR {}."
    )
    redline = amending(excerpt.format("<del>25</del><ins>5</ins>"), legend=True)
    book = standing(tmp_path, HEAD + PARTS.format("1. Part:", "1.5 Subpart:"), redline)
    assert (book.figures(), book.codes()) == ({"1.5": "4", "1.5.1 (1)": "5"}, [])


@pytest.mark.parametrize("written", FORMATS)
def test_a_rule_counts_letters_then_numbers_then_capitals(tmp_path, written):
    book = standing(tmp_path, written(RULES))
    assert (book.figures(), book.codes()) == (IN_RULES, [])
    assert "odd lot" in book.shown("Rule 7.31(a)(1)(A)")
    assert "section_7_31.lit_a.para_1.lit_a.usd" in [entry["name"] for entry in book.parameters()]


@pytest.mark.parametrize(
    ("cited", "address"),
    [
        ("Rule 7.31(a)(1)(A)", "7.31 lit. a (1) lit. A"),
        ("Rule 7.31-E(b)(2)(C)(iv)", "7.31-E lit. b (2) lit. C lit. iv"),
        ("Rule 588.H", "588.H"),
        ("Rule 6.1A(a)", "6.1A lit. a"),
        ("Number 1.26.4 Paragraph 4", "1.26.4 (4)"),
        ("Appendix 1 Part II no. 2", "Appendix 1 Division 2 no. 2"),
    ],
)
def test_a_citation_reads_as_it_is_typed_and_as_it_is_printed(cited, address):
    (citation,) = find_citations(f"See {cited} for more.", "en")
    found = {citation.targets[0].first.address, parse_address(cited), parse_address(address)}
    assert list(map(format_address, found)) == [address]


@pytest.mark.parametrize(
    "excerpt",
    [
        "Rule 7.31. Orders\n(a) No change.\n(1) No change.\n(A) No change.\n(B) {}\n* * * * *",
        "Rule 7.31. Orders\n(a) Limit orders.\n(1) * * *\n* * * * *\n(B) {}\n* * * * *",
        "Rule 7.31. Orders\n* * * * *\n(a)(1)(B) {}\n* * * * *",
        "* * * * *\nRule 7.31(a)(1)(B) {}\n* * * * *",
    ],
)
def test_a_redline_reaches_an_item_of_a_rule(tmp_path, excerpt):
    redline = amending(excerpt.format("A block costs $<del>4</del><ins>5</ins>."), legend=True)
    book = standing(tmp_path, RULES, redline)
    assert (book.figures(), book.codes()) == (IN_RULES | {"7.31 lit. a (1) lit. B": "5"}, [])


def test_a_number_after_an_omission_stays_below_its_letter(tmp_path):
    excerpt = """Rule 7.31. Orders\n(a) Limit orders.\n* * *
    (2) An order rests for <del>90</del><ins>60</ins> days.\n* * *"""
    book = standing(tmp_path, RULES, amending(excerpt, legend=True))
    assert (book.figures(), book.codes()) == (IN_RULES | {"7.31 lit. a (2)": "60"}, [])


@pytest.mark.parametrize(
    "instruction",
    [
        '1. In Rule 7.31(a)(1)(A), "$0.10" is replaced by "$0.20".',
        '1. Rule 7.31(a)(1)(A) shall read as follows:\n"(A) An odd lot costs $0.20."',
    ],
)
def test_an_instruction_reaches_an_item_of_a_rule(tmp_path, instruction):
    book = standing(tmp_path, RULES, amending(instruction))
    assert (book.figures(), book.codes()) == (IN_RULES | {"7.31 lit. a (1) lit. A": "0.20"}, [])


@pytest.mark.parametrize("place", ["Subpart 1.5", "Number 1.5", "Part 1 Subpart 1.5"])
def test_an_instruction_reaches_a_subpart(tmp_path, place):
    act = amending(f'1. In {place}, "4 terms" is replaced by "6 terms".')
    book = standing(tmp_path, HEAD + PARTS.format("Part 1", "Subpart 1.5"), act)
    assert (book.figures(), book.codes()) == ({"1.5": "6", "1.5.1 (1)": "25"}, [])


def test_labels_that_repeat_their_parents_are_one_tree(tmp_path):
    text = "Rule 4(a)(1) A lot costs $1.\nRule 4(a)(2) A block costs $2.\nRule 4(b) A report costs $3."
    assert standing(tmp_path, HEAD + text).figures() == {
        "4 lit. a (1)": "1",
        "4 lit. a (2)": "2",
        "4 lit. b": "3",
    }


CLAUSES = """1. GENERAL
1.1 These rules bind each member.
2. CONDUCT
Each member shall:
2.1 keep its books for 6 years;
2.2 report a breach within 2 days; and
2.3 pay a levy of
2.4 per cent of its turnover.
"""


@pytest.mark.parametrize("written", [*FORMATS, str.encode])
def test_a_decimal_label_can_stand_before_a_lower_case_word(tmp_path, written):
    book = standing(tmp_path, written(HEAD + CLAUSES))
    assert book.figures() == {"2.1": "6", "2.2": "2", "2.3": "2.4"}


def test_a_figure_that_opens_a_line_is_no_label(tmp_path):
    text = "1.1 The cap is this:\n7.5 lots for each member.\n1.2 The floor is this:\n1.3 times the fee."
    assert standing(tmp_path, HEAD + text).figures() == {"1.1": "7.5", "1.2": "1.3"}


@pytest.mark.parametrize("parts", [("I.", "II."), ("Teil 1", "Teil 2"), ("Abschnitt 1:", "Abschnitt 2:")])
def test_an_appendix_has_parts_of_its_own(tmp_path, parts):
    book = standing(tmp_path, APPENDIX.format(*parts))
    assert (book.figures(), book.codes()) == (IN_APPENDIX, [])
    assert "7 Euro" in book.shown("Anlage 1")
    assert "3 Euro" in book.shown("Anlage 1 Nr. 2")
    assert "7 Euro" in book.shown("Anlage 1 Teil II Nr. 1")


def test_parts_of_an_appendix_can_have_letters(tmp_path):
    assert standing(tmp_path, APPENDIX.format("A.", "B.")).figures()["Appendix 1 Division B no. 1"] == "7"


def test_an_appendix_has_sections_of_its_own(tmp_path):
    text = """§ 1 Fees\nA badge costs EUR 20.
    Annex 1\n§ 1 Data\nA feed costs EUR 7.\n§ 2 Copies\nA copy costs EUR 1."""
    assert standing(tmp_path, HEAD + text).figures() == {
        "§ 1": "20",
        "Appendix 1 § 1": "7",
        "Appendix 1 § 2": "1",
    }


def test_the_book_goes_on_after_the_appendix_of_a_part(tmp_path):
    text = """Part 1 Fees\n§ 1 Badge\nIt costs EUR 20.\nAnnex 1\nA feed costs EUR 7.
    Part 2 Fines\n§ 2 Delay\nIt costs EUR 9."""
    book = standing(tmp_path, HEAD + text)
    assert book.figures() == {"§ 1": "20", "Appendix 1": "7", "§ 2": "9"}
    assert "EUR 9" in book.shown("Part 2")


@pytest.mark.parametrize(
    ("body", "legend"),
    [
        (
            "1. In Anlage 1 Teil II Nummer 1 wird die Angabe „7 Euro“ durch die Angabe „8 Euro“ ersetzt.",
            False,
        ),
        ("1. In Anlage 1 Ziffer II Nr. 1 wird die Angabe „7 Euro“ durch die Angabe „8 Euro“ ersetzt.", False),
        ("1. In Anlage 1 wird die Angabe „7 Euro“ durch die Angabe „8 Euro“ ersetzt.", False),
        ("1. Anlage 1 Abschnitt II wird wie folgt gefasst:\n„II. Daten\n1. Der Abruf kostet 8 Euro.“", False),
        (
            "[...]\nAnlage 1 (zu § 1)\n[...]\nII. Daten\n1. Der Abruf kostet <s>7</s><u>8</u> Euro.\n[...]",
            True,
        ),
        ("[...]\nAnlage 1 (zu § 1)\n[...]\n1. Der Abruf kostet <del>7</del><ins>8</ins> Euro.\n[...]", True),
    ],
)
def test_a_part_of_an_appendix_is_amended(tmp_path, body, legend):
    book = standing(tmp_path, APPENDIX.format("I.", "II."), amending(body, "de", legend))
    assert (book.figures(), book.codes()) == (IN_APPENDIX | {"Appendix 1 Division 2 no. 1": "8"}, [])


def test_an_instruction_cites_an_item_without_its_part(tmp_path):
    act = amending(
        "1. In Anlage 1 Nummer 2 wird die Angabe „3 Euro“ durch die Angabe „4 Euro“ ersetzt.", "de"
    )
    book = standing(tmp_path, APPENDIX.format("I.", "II."), act)
    assert (book.figures(), book.codes()) == (IN_APPENDIX | {"Appendix 1 Division 1 no. 2": "4"}, [])


def test_an_instruction_adds_a_part_to_an_appendix(tmp_path):
    body = "1. Der Anlage 1 wird folgender Teil III angefügt:\n„III. Kopien\n1. Die Kopie kostet 1 Euro.“"
    book = standing(tmp_path, APPENDIX.format("I.", "II."), amending(body, "de"))
    assert (book.figures(), book.codes()) == (IN_APPENDIX | {"Appendix 1 Division 3 no. 1": "1"}, [])


@pytest.mark.parametrize("written", [lambda text: as_pdf(text.replace("one\n", "one<br/>")), str.encode])
def test_a_figure_that_repeats_a_number_in_words_is_no_label(tmp_path, written):
    text = "1.1 The agent gives notice of each new issue within one\n(1) Business Day before it.\n"
    assert standing(tmp_path, written(HEAD + text + "1.2 Nothing else is due.")).figures() == {"1.1": "1"}


@pytest.mark.parametrize("above", ["", "[...]\n", "2. CONDUCT\n[...]\n"])
def test_a_redline_shows_one_lower_case_clause(tmp_path, above):
    clause = "2.2 report a breach within <del>2</del><ins>3</ins> days; and\n[...]"
    book = standing(tmp_path, HEAD + CLAUSES, amending(above + clause, legend=True))
    assert (book.figures(), book.codes()) == ({"2.1": "6", "2.2": "3", "2.3": "2.4"}, [])


def test_a_redline_shows_a_part_without_its_appendix(tmp_path):
    redline = amending("[...]\nII. Daten\n1. Der Abruf kostet <del>7</del><ins>8</ins> Euro.", "de", True)
    book = standing(tmp_path, APPENDIX.format("I.", "II."), redline)
    assert (book.figures(), book.codes()) == (IN_APPENDIX | {"Appendix 1 Division 2 no. 1": "8"}, [])


def test_an_item_shown_without_its_letter_leaves_the_old_figure_in_doubt(tmp_path):
    excerpt = "Rule 7.31. Orders\n* * *\n(2) An order rests for <del>90</del><ins>60</ins> days.\n* * *"
    assert (
        standing(tmp_path, RULES, amending(excerpt, legend=True)).figures()["7.31 lit. a (2)"]
        == "90 inferred"
    )


def test_a_range_of_capitals_is_unchanged(tmp_path):
    excerpt = (
        "Rule 7.31. Orders\n(a)(1) No change.\n(A)-(B) No change.\n<ins>(C) A cross costs $6.</ins>\n* * *"
    )
    book = standing(tmp_path, RULES, amending(excerpt, legend=True))
    assert (book.figures(), book.codes()) == (IN_RULES | {"7.31 lit. a (1) lit. C": "6"}, [])


def test_a_sentence_that_opens_with_a_later_rule_is_no_label(tmp_path):
    text = "Rule 1. Scope\nRule 2(a) Orders cost $4 each.\nRule 2. Orders\n(a) An order rests 5 days."
    assert standing(tmp_path, HEAD + text).figures() == {"1": "4", "2 lit. a": "5"}
