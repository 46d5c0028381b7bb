"""Redlines whose legend gives deletions in brackets, or insertions and comments in colours."""

import pytest

from drafting import document_of
from renditions import FORMATS, standing
from rulebook.model.address import Kind
from rulebook.model.provisions.text import passages_of
from rulebook.model.provisions.tree import walk

BOOK = """Trading Rules of the Testbörse
As of 2 January 2020
Rule 7.30. Sessions
The session lasts 390 minutes.
Rule 7.31. Orders
(a) An order is for at most 1,000 lots.
(b) A cancellation costs $0.50.
(c) A report costs $25.
Rule 7.32. Fines
A fine is $900.
"""
BEFORE = {"7.30": "390", "7.31 lit. a": "1000", "7.31 lit. b": "0.50", "7.31 lit. c": "25", "7.32": "900"}
HEAD = "Trading Rules of the Testbörse\nAs of 1 March 2021\n"
STARS = "* * * * *\n"
GERMAN = """Gebührenordnung für die Testbörse
Stand: 2. Januar 2020
§ 1 Zulassung
(1) Die Zulassung kostet 500 Euro.
(2) Der Ausweis kostet 20 Euro.
§ 2 Mahnung
Die Mahnung kostet 5 Euro.
"""
GERMAN_HEAD = "Gebührenordnung für die Testbörse\nStand: 1. März 2021\n"


def filing(body, legend="Additions are underscored; deletions are [bracketed]."):
    return f"{HEAD}{legend}\n{STARS}Rule 7.31. Orders\n{body}\n{STARS}"


def coloured(colour):
    return lambda text: f'<font color="#{colour}">{text}</font>'


green, red, cyan = map(coloured, ("008000", "ff0000", "00b0b0"))


@pytest.mark.parametrize("written", FORMATS)
def test_brackets_hold_the_deletions(tmp_path, written):
    body = "(a) No change.\n(b) A cancellation costs [$0.50]<u>$0.75</u>.\n(c) A report costs $[25]<u>30</u>."
    book = standing(tmp_path, BOOK, written(filing(body)))
    assert (book.figures(), book.codes()) == (BEFORE | {"7.31 lit. b": "0.75", "7.31 lit. c": "30"}, [])


@pytest.mark.parametrize(
    "legend",
    [
        "Additions underscored\nDeletions [bracketed]",
        "Proposed new language is underlined; proposed deletions are in brackets.",
        "(additions are underlined, deleted text is enclosed in square brackets)",
        "Underlining indicates additions. [Brackets] indicate deletions.",
        "[Bracketed] text is deleted and underscored text is added.",
        "New text is underlined. Material to be deleted appears within [brackets].",
    ],
)
def test_a_legend_of_brackets_is_known_in_other_words(tmp_path, legend):
    book = standing(tmp_path, BOOK, filing(f"{STARS}(c) A report costs $[25]<u>30</u>.", legend))
    assert (book.figures(), book.codes()) == (BEFORE | {"7.31 lit. c": "30"}, [])


@pytest.mark.parametrize("written", FORMATS)
def test_a_bracketed_item_goes_and_the_next_takes_its_label(tmp_path, written):
    body = "(a) No change.\n[(b) A cancellation costs $0.50.]\n[(c)]<u>(b)</u> A report costs $25."
    book = standing(tmp_path, BOOK, written(filing(body)))
    expected = {"7.30": "390", "7.31 lit. a": "1000", "7.31 lit. b": "25", "7.32": "900"}
    assert (book.figures(), book.codes()) == (expected, [])


@pytest.mark.parametrize("second", ["(c)", "[(c)"])
def test_a_bracket_spans_paragraphs(tmp_path, second):
    body = f"(a) No change.\n[(b) A cancellation costs $0.50.\n{second} A report costs $25.]"
    book = standing(tmp_path, BOOK, filing(body, "<u>Additions underscored</u>, deletions [bracketed]"))
    assert (book.figures(), book.codes()) == ({"7.30": "390", "7.31 lit. a": "1000", "7.32": "900"}, [])


def test_brackets_around_struck_text_leave_nothing_behind(tmp_path):
    legend = "Additions are underscored, and deletions are overstruck."
    book = standing(tmp_path, BOOK, filing(f"{STARS}(c) A report costs $[<s>25</s>]<u>30</u>.", legend))
    assert "costs $30." in book.shown("Rule 7.31(c)")
    assert book.codes() == []


@pytest.mark.parametrize("additions", ["underlined", "italicized"])
def test_brackets_give_the_new_text_where_insertions_do_not_show(tmp_path, additions):
    legend = f"Additions are {additions}; deletions are in brackets."
    book = standing(tmp_path, BOOK, filing(f"{STARS}(c) A report costs $[25]30.", legend))
    assert (book.figures(), book.codes()) == (BEFORE | {"7.31 lit. c": "30"}, ["markup-lost"])


def test_a_bracket_that_is_never_closed_is_reported(tmp_path):
    book = standing(tmp_path, BOOK, filing(f"{STARS}(c) A report costs [$25 or <u>$30</u>."))
    assert "unpaired-mark" in book.codes()
    assert book.figures().get("7.31 lit. c", "unresolved").endswith("unresolved")


def test_brackets_in_a_table_are_deletions(tmp_path):
    table = "Rule 8. Fees\nProduct\tFee\nFutures\t{}\nOptions\t$2.00\n{}"
    before = BOOK + table.format("$1.00", "Swaps\t$3.00")
    after = HEAD + "Additions underscored, deletions [bracketed]\n" + STARS
    book = standing(tmp_path, before, after + table.format("[$1.00] <u>$1.10</u>", "[Swaps\t$3.00]"))
    assert (book.figures()["8"], book.codes()) == ("1.10 2.00", [])


def test_german_brackets_spare_an_omission(tmp_path):
    legend = "Ergänzungen sind unterstrichen, Streichungen stehen in eckigen Klammern.\n"
    body = "§ 1 Zulassung\n[…]\n(2) Der Ausweis kostet [20] <u>25</u> Euro.\n§ 2 Mahnung\n[unverändert]"
    book = standing(tmp_path, GERMAN, GERMAN_HEAD + legend + body)
    assert (book.figures(), book.codes()) == ({"§ 1 (1)": "500", "§ 1 (2)": "25", "§ 2": "5"}, [])


def test_without_such_a_legend_brackets_are_text(tmp_path):
    book = standing(tmp_path, BOOK.replace("$900.", "$900 [or $950 for firms]."))
    assert book.figures()["7.32"] == "900 950"


COLOURS = """Einfügungen sind grün, Streichungen sind durchgestrichen.
Anmerkungen in rot schrieb der Rat, die in cyan die Bank.
"""
COMMENTED = f"""§ 1 Zulassung
{red("Anmerkung: Die Gebühr wird künftig auf 900 Euro erhöht, wenn der Rat zustimmt.")}
(1) Die Zulassung kostet <s>500</s>{green("600")} Euro. [{cyan("Erst waren 700 Euro geplant.")}]
(2) (unverändert)
{green("(3) Die Kopie kostet 2 Euro.")}
[…]"""


@pytest.mark.parametrize("written", FORMATS)
def test_one_colour_inserts_and_comments_in_others_are_no_text(tmp_path, written):
    book = standing(tmp_path, GERMAN, written(GERMAN_HEAD + COLOURS + COMMENTED))
    expected = {"§ 1 (1)": "600", "§ 1 (2)": "20", "§ 1 (3)": "2", "§ 2": "5"}
    assert (book.figures(), book.codes()) == (expected, [])


@pytest.mark.parametrize("written", FORMATS)
def test_colours_alone_insert_and_delete(tmp_path, written):
    legend = "New text is shown in green, deleted text in red. Comments are in turquoise."
    body = f"{STARS}(c) A report costs ${red('25')}{green('30')}. {cyan('We had asked for $40.')}"
    book = standing(tmp_path, BOOK, written(filing(body, legend)))
    assert (book.figures(), book.codes()) == (BEFORE | {"7.31 lit. c": "30"}, [])


def test_a_copy_that_has_lost_the_colour_of_its_comments_is_not_stated(tmp_path):
    body = "§ 2 Mahnung\nDie Mahnung kostet <s>5</s> 6 Euro. Erst waren 7 Euro geplant."
    book = standing(tmp_path, GERMAN, GERMAN_HEAD + COLOURS + body)
    assert book.figures()["§ 2"] == "6 inferred 7 inferred"


def test_a_range_of_items_is_unchanged(tmp_path):
    book = standing(tmp_path, BOOK, filing("(a) - (b) No change.\n(c) A report costs $[25]<u>30</u>."))
    assert (book.figures(), book.codes()) == (BEFORE | {"7.31 lit. c": "30"}, [])


def test_a_legend_of_brackets_can_be_a_running_header(tmp_path):
    header = "Additions underscored, deletions [bracketed]\n\nPage {} of 2\n\n"
    first = HEAD + STARS + "Rule 7.30. Sessions\nThe session lasts [390]<u>400</u> minutes.\n" + STARS
    second = "Rule 7.32. Fines\nA fine is $[900]<u>950</u>.\n"
    pages = (header.format(n) + page.replace("\n", "\n\n") for n, page in enumerate((first, second), 1))
    book = standing(tmp_path, BOOK, "\f".join(pages).encode())
    assert (book.figures(), book.codes()) == (BEFORE | {"7.30": "400", "7.32": "950"}, [])


def test_a_published_draft_keeps_its_sections_and_loses_its_comments(shared):
    new = document_of(shared / "exchanges" / "german-election-rules-redline.pdf").portions[0].new
    assert [top.label for top in new.children if top.kind is Kind.SECTION] == [str(n) for n in range(1, 31)]
    texts = [p.text for _, node in walk(new) for p in passages_of(node.wordings["de"].parts)]
    assert not [text for text in texts if "Anmerkung" in text]


def test_a_rule_on_how_orders_are_shown_is_no_legend(tmp_path):
    book = standing(tmp_path, BOOK.replace("$900.", "$900. Deleted orders are shown struck through."))
    assert (book.figures(), book.codes()) == (BEFORE, [])
