from datetime import date

import pytest

from drafting import book_of, full_text, ordinance
from generated_code import compile_book, load
from rulebook.model.errors import RulebookError
from rulebook.model.settings import BookSettings, Pointer, Review
from rulebook.parameters.rules import list_wordings_to_review

ENGLISH = """
§ 1 Fees
(1) Fees are due monthly.
(2) The fee for an order is EUR 5, for
1. shares and
2. bonds.
"""
GERMAN = """
§ 1 Gebühren
(1) Gebühren sind monatlich fällig.
(2) Die Gebühr für eine Order beträgt EUR 5, für
1. Aktien und
2. Anleihen.
"""
RULES = """
from ... import rule

@rule("§ 1 (2)", written_for="2020-01-02")
def total(p, orders):
    return p.fee * orders
"""
BLIND = RULES.replace("p.fee * orders", "orders")
NAMES = {"fee": Pointer("§ 1 (2)", on=date(2020, 1, 2), unit="EUR")}
REWORDED = ENGLISH.replace("an order", "an <ins>executed</ins> order")


def compiled_from(*documents, rules=RULES, names=NAMES, reviewed=()):
    reviews = (Review(by="desk", on=date(2021, 3, 1), rule="total", wordings=reviewed),)
    settings = BookSettings("test/fees", rules=rules, names=names, reviews=reviews)
    return compile_book(book_of(*documents, settings=settings))


@pytest.fixture
def answers(tmp_path):
    """What `total(2)` gives on each day: a number, or the name of the error."""

    def ask(compiled, *days, known_on=None):
        package, book = load(tmp_path, compiled)
        found = []
        for day in days or ("2021-02-28", "2021-03-01"):
            try:
                found.append(book.on(day, known_on=known_on).total(2))
            except package.NoAnswer as error:
                found.append(type(error).__name__)
        return found

    return ask


def test_new_figure_flows_through(answers):
    compiled = compiled_from(full_text(ENGLISH), ordinance(ENGLISH.replace("5", "<del>5</del><ins>6</ins>")))
    assert (answers(compiled), compiled.findings) == ([10, 12], ())


@pytest.mark.parametrize(
    "amended",
    [
        REWORDED,
        ENGLISH.replace("is EUR", "is <ins>at most</ins> EUR"),
        ENGLISH.replace("bonds", "<ins>listed</ins> bonds"),
        ENGLISH + "<ins>3. funds.</ins>",
    ],
    ids=["word", "comparator", "child", "new child"],
)
def test_new_wording_needs_review_from_its_date(answers, amended):
    compiled = compiled_from(full_text(ENGLISH), ordinance(amended))
    assert answers(compiled) == [10, "NeedsReview"]
    assert answers(compiled, "2021-03-01", known_on="2021-01-01") == [10]
    (finding,) = compiled.findings
    assert (finding.code, finding.severity, finding.provision) == ("rule-needs-review", "warning", "§ 1 (2)")
    assert "rulebook review test/fees total" in finding.advice


def test_change_beside_the_provision_is_no_change(answers):
    compiled = compiled_from(full_text(ENGLISH), ordinance(ENGLISH.replace("due", "<ins>now</ins> due")))
    assert (answers(compiled), compiled.findings) == ([10, 10], ())


def test_rule_follows_its_provision_through_renumbering(tmp_path):
    renumbered = ENGLISH.replace("(2)", "<ins>(2) A reminder costs EUR 9.</ins>\n(<del>2</del><ins>3</ins>)")
    compiled = compiled_from(full_text(ENGLISH), ordinance(renumbered))
    explanation = load(tmp_path, compiled)[1].on("2021-03-01").total.explain(2)
    assert (explanation.answer, explanation.provisions, compiled.findings) == (10, ("§ 1 (3)",), ())


def test_review_holds_until_the_wording_changes_again(answers):
    documents = [full_text(ENGLISH), ordinance(REWORDED)]
    reviewed = list_wordings_to_review(compiled_from(*documents).rules, "total")
    executed = ENGLISH.replace("an order", "an executed order")
    documents.append(ordinance(executed.replace("5", "<del>5</del><ins>6</ins>"), "2022-03-01"))
    assert list_wordings_to_review(compiled_from(*documents, reviewed=reviewed).rules, "total") == ()
    documents.append(ordinance(executed.replace("5", "6 <ins>net</ins>"), "2023-03-01"))
    days = ("2021-03-01", "2022-03-01", "2023-03-01")
    assert answers(compiled_from(*documents, reviewed=reviewed), *days) == [10, 12, "NeedsReview"]


def test_review_of_a_mistyped_rule_gets_the_nearest():
    with pytest.raises(RulebookError, match="did you mean total"):
        list_wordings_to_review(compiled_from(full_text(ENGLISH)).rules, "totl")


def test_review_outlasts_a_better_copy_and_a_second_language(answers):
    poor = ordinance(ENGLISH.replace("an order is", "<del>an</del> each ordcr is"), ordinal=1)
    better = ordinance(ENGLISH.replace("an order", "<del>an</del><ins>each</ins> order"), ordinal=1)
    german = ordinance(GERMAN.replace("eine", "<del>eine</del><ins>jede</ins>"), ordinal=1, language="de")
    reviewed = list_wordings_to_review(compiled_from(full_text(ENGLISH), poor).rules, "total")
    for copies in ([poor, better], [poor, german], [poor, better, german]):
        compiled = compiled_from(full_text(ENGLISH), *copies, reviewed=reviewed)
        assert (answers(compiled), compiled.findings) == ([10, 10], ())


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [("5", "<del>5</del><ins>6</ins>", 12), ("eine", "<del>eine</del><ins>jede</ins>", "NeedsReview")],
)
def test_redline_in_another_language_shows_whether_the_wording_changed(answers, old, new, expected):
    compiled = compiled_from(full_text(ENGLISH), ordinance(GERMAN.replace(old, new), language="de"))
    assert answers(compiled) == [10, expected]


def test_unchanged_translation_does_not_vouch_for_a_changed_binding_text(answers):
    german = GERMAN.replace("eine", "<del>eine</del><ins>jede</ins>")
    amendments = (ordinance(german, language="de"), ordinance(ENGLISH.replace("due", "<ins>now</ins> due")))
    compiled = compiled_from(full_text(ENGLISH), full_text(GERMAN, language="de"), *amendments)
    assert answers(compiled) == [10, "NeedsReview"]


def test_retroactive_change_to_the_rules_own_date_needs_review(answers):
    rules = RULES.replace("2020-01-02", "2021-04-01")
    compiled = compiled_from(full_text(ENGLISH), ordinance(REWORDED, signed="2021-06-01"), rules=rules)
    assert answers(compiled) == [10, "NeedsReview"]


def test_older_wording_raises_but_is_no_warning(answers):
    rules = RULES.replace("2020-01-02", "2021-03-01")
    compiled = compiled_from(full_text(ENGLISH), ordinance(REWORDED), rules=rules)
    assert (answers(compiled), compiled.findings) == (["NeedsReview", 10], ())


def test_rule_has_versions_by_date(answers):
    later = '\n@rule("§ 1 (2)", since="2021-03-01", name="total")\ndef capped(p, orders):\n    return p.fee\n'
    compiled = compiled_from(full_text(ENGLISH), ordinance(REWORDED), rules=RULES + later)
    assert (answers(compiled), compiled.findings) == ([10, 5], ())
    assert answers(compiled, "2021-03-01", known_on="2021-01-01") == ["NeedsReview"]


def test_version_can_start_between_amendments(answers):
    compiled = compiled_from(
        full_text(ENGLISH), rules=RULES.replace('written_for="2020-01-02"', 'since="2021-03-01"')
    )
    assert answers(compiled) == ["Unknown", 10]


def test_rule_that_calls_another_is_held_to_that_ones_wording(answers):
    outer = (
        '\n@rule("§ 1 (1)", written_for="2020-01-02")\ndef total(p, orders):\n    return inner(p, orders)\n'
    )
    rules = RULES.replace("total", "inner") + outer
    assert answers(compiled_from(full_text(ENGLISH), ordinance(REWORDED), rules=rules)) == [10, "NeedsReview"]


def test_rule_is_not_in_force_once_its_provision_is_repealed(answers):
    repeal = "§ 1 Fees\n(1) Fees are due monthly.\n<del>(2) The fee for an order is EUR 5, for</del>\n"
    repeal += "<del>1. shares and</del>\n<del>2. bonds.</del>"
    assert answers(compiled_from(full_text(ENGLISH), ordinance(repeal, legend="marked"))) == [
        10,
        "NotInForce",
    ]


@pytest.mark.parametrize(
    ("old", "new", "codes"),
    [
        ("FUTA\tEUR 5", "FUTA\tEUR <del>5</del><ins>6</ins>\n<ins>FUTB</ins>\t<ins>EUR 7</ins>", []),
        ("EUR 5", "EUR 5 <ins>per contract</ins>", ["rule-needs-review"]),
        ("Fee\n", "<ins>Monthly</ins> Fee\n", ["rule-needs-review"]),
    ],
)
def test_tables_rows_flow_through_but_not_its_words(old, new, codes):
    text = "§ 1 Fees\n(1) Fees are due monthly.\n(2) The fees are:\nProduct\tFee\nOPTA\tEUR 3\nFUTA\tEUR 5"
    compiled = compiled_from(full_text(text), ordinance(text.replace(old, new)), rules=BLIND, names={})
    assert [finding.code for finding in compiled.findings] == codes


@pytest.mark.parametrize(
    ("old", "new", "codes"),
    [
        ("Limit Orders", "Limit Orders<ins>, Iceberg Orders</ins>", []),
        ("may be", "may <ins>not</ins> be", ["rule-needs-review"]),
    ],
)
def test_entries_of_a_named_list_flow_through(old, new, codes):
    text = "§ 1 Orders\n(1) Orders expire.\n"
    text += "(2) In auctions, Market Orders, Limit Orders and Stop Orders may be entered."
    names = {"types": Pointer("§ 1 (2)", kind="words", after=("In auctions",), before=("may",))}
    compiled = compiled_from(full_text(text), ordinance(text.replace(old, new)), rules=BLIND, names=names)
    assert [finding.code for finding in compiled.findings] == codes


def test_own_rule_on_a_provision_that_no_document_shows_is_reported(answers):
    compiled = compiled_from(full_text(ENGLISH), rules=RULES.replace("§ 1 (2)", "§ 7"))
    assert answers(compiled, "2021-03-01") == ["Unknown"]
    assert [finding.code for finding in compiled.findings] == ["rule-unbound"]


def test_shared_rule_knows_its_wording_by_fingerprint(answers):
    (fingerprint,) = compiled_from(full_text(ENGLISH)).rules[0].fingerprints.values()
    rules = RULES.replace('"2020-01-02"', f'"2020-06-01", wordings=[{fingerprint.split()[0]!r}]')
    later = compiled_from(
        full_text(ENGLISH.replace("5", "6"), "2021-01-01"), rules=rules, names={"fee": Pointer("§ 1 (2)")}
    )
    assert (answers(later), later.findings) == ([12, 12], ())
    other = compiled_from(full_text(ENGLISH.replace("an order", "a trade")), rules=rules)
    assert (answers(other), [finding.severity for finding in other.findings]) == (
        ["NeedsReview"] * 2,
        ["note"],
    )


def test_broken_file_leaves_the_figures_usable(tmp_path):
    compiled = compiled_from(full_text(ENGLISH), rules="def (")
    assert load(tmp_path, compiled)[1].on("2021-03-01").fee == 5


def test_amendment_that_is_found_after_a_review_is_not_taken_as_reviewed(answers):
    excerpt = "§ 1 Fees\n[...]\n(2) The fee for an <ins>executed</ins> order is EUR 5, for\n[...]"
    documents = [full_text(ENGLISH), ordinance(excerpt)]
    reviewed = list_wordings_to_review(compiled_from(*documents).rules, "total")
    missed = ordinance(ENGLISH.replace("bonds", "<ins>listed</ins> bonds"), "2020-09-01")
    assert answers(compiled_from(*documents, reviewed=reviewed)) == [10, 10]
    assert answers(compiled_from(*documents, missed, reviewed=reviewed)) == ["NeedsReview"] * 2
