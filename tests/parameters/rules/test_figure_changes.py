"""A rule stops where a figure that it reads ends or changes its unit."""

from datetime import date

import pytest

from drafting import book_of, full_text, ordinance
from generated_code import compile_book, load
from rulebook.model.settings import BookSettings, Override, Pointer, Review
from rulebook.parameters.rules import list_figures_to_review, list_wordings_to_review

SCOPE = "§ 1 Scope\nFees are due monthly.\n"
PROSE = "§ 2 Fees\n(1) Fees are net.\n(2) The fee for an order is EUR 5.\n"
TABLE = "§ 2 Fees\nProduct\tFee (EUR)\nFUTA\t5\nOPTB\t7\n"
CURRENCIES = "§ 2 Fees\nProduct\tCurrency\tFee\nFUTA\tEUR\t5\nOPTB\tEUR\t7\n"
FIGURE, COLUMN = "p.section_2.para_2.eur", "p.section_2.table.fee[product]"
IN_USD = PROSE.replace("EUR", "<del>EUR</del><ins>USD</ins>")
STRUCK = PROSE.replace("(2) The fee for an order is EUR 5.", "<del>(2) The fee for an order is EUR 5.</del>")


def changed(text, old, new):
    return text.replace(old, f"<del>{old}</del><ins>{new}</ins>", 1)


def rule(read, provision="§ 1", dates='written_for="2020-01-02"', function="fee"):
    head = f'from ... import rule\n@rule("{provision}", {dates}, name="fee")\n'
    return f"{head}def {function}(p, product):\n    return {read}\n"


def compiled_from(rules, text, *amendments, **settings):
    """An amendment is a document, or the redline of one that takes effect on 1 March 2021."""
    documents = [each if "Article" in each else ordinance(each, legend="marked") for each in amendments]
    settings = BookSettings("test/fees", rules=rules, **settings)
    return compile_book(book_of(full_text(SCOPE + text), *documents, settings=settings))


def review_of(compiled):
    wordings, figures = (
        list_wordings_to_review(compiled.rules, "fee"),
        list_figures_to_review(compiled.rules, "fee"),
    )
    return Review(by="desk-a", on=date(2021, 3, 1), rule="fee", wordings=wordings, figures=figures)


def severities(compiled):
    return [finding.severity for finding in compiled.findings]


@pytest.fixture
def answers(tmp_path):
    def ask(compiled, *days, known_on=None):
        package, book = load(tmp_path, compiled)
        found = []
        for day in days or ("2021-02-28", "2021-03-01"):
            try:
                found.append(book.on(day, known_on=known_on).fee("FUTA"))
            except package.NoAnswer as error:
                found.append(type(error).__name__)
        return found

    return ask


@pytest.mark.parametrize("provision", ["§ 1", "§ 2"], ids=["outside", "inside"])
@pytest.mark.parametrize(
    ("read", "text", "amended", "words"),
    [
        (FIGURE, PROSE, IN_USD, "section_2.para_2.usd starts, in USD instead of EUR"),
        (FIGURE, PROSE, STRUCK, "section_2.para_2.eur ends on 2021-03-01"),
        (FIGURE, PROSE, PROSE.replace("5", "5 <ins>per contract</ins>"), "from EUR to EUR per contract"),
        ("p.section_2.table.column_2[product]", TABLE, changed(TABLE, "EUR", "cents"), "column_2 ends"),
        (COLUMN, CURRENCIES, changed(CURRENCIES, "EUR", "CHF"), "from EUR to CHF on 2021-03-01 for FUTA"),
        (
            "p.section_2.table.column_2['futa']",
            TABLE,
            TABLE.replace("FUTA\t5", "<del>FUTA</del>\t<del>5</del>"),
            "['futa'] ends",
        ),
    ],
    ids=["unit", "struck", "per", "cents", "currency", "row"],
)
def test_end_or_new_unit_is_one_error_and_stops_the_rule_until_it_is_reviewed(
    answers, provision, read, text, amended, words
):
    compiled = compiled_from(rule(read, provision), text, amended)
    (finding,) = compiled.findings
    assert (finding.code, finding.severity) == ("rule-needs-review", "error")
    assert words in finding.message and "rulebook review test/fees fee" in finding.advice
    assert answers(compiled) == [5, "NeedsReview"]
    assert answers(compiled, "2021-03-01", known_on="2021-01-01") == [5]
    reviewed = compiled_from(rule(read, provision), text, amended, reviews=(review_of(compiled),))
    assert reviewed.findings == () and "NeedsReview" not in answers(reviewed)


@pytest.mark.parametrize(
    ("read", "text", "amended"),
    [
        (FIGURE, PROSE, changed(PROSE, "5", "6")),
        (FIGURE, PROSE, changed(PROSE, "net", "gross")),
        (COLUMN, CURRENCIES, CURRENCIES + "<ins>FUTC</ins>\t<ins>CHF</ins>\t<ins>9</ins>"),
        (
            COLUMN,
            CURRENCIES,
            CURRENCIES.replace("OPTB\tEUR\t7", "<del>OPTB</del>\t<del>EUR</del>\t<del>7</del>"),
        ),
        ("p.section_2.table.fee['OPTB']", CURRENCIES, changed(CURRENCIES, "EUR", "CHF")),
        (
            "p.section_2.table.column_2.get('FUTA')",
            TABLE,
            TABLE.replace("FUTA\t5", "<del>FUTA</del>\t<del>5</del>"),
        ),
        ("p.section_2.para_3.eur", PROSE, PROSE + "<ins>(3) A quote costs EUR 1.</ins>"),
    ],
    ids=["value", "words", "new row", "struck row", "other row", "default", "not yet inserted"],
)
def test_other_changes_flow_through(answers, read, text, amended):
    compiled = compiled_from(rule(read), text, amended)
    assert compiled.findings == () and "NeedsReview" not in answers(compiled)


def test_row_is_watched_through_a_variable_and_a_constant():
    rules = rule("(table := p.section_2.table.column_2) and table[KEY]") + "KEY = 'FUTA'\n"
    struck = TABLE.replace("FUTA\t5", "<del>FUTA</del>\t<del>5</del>")
    assert severities(compiled_from(rules, TABLE, struck)) == ["error"]


def test_rule_that_is_repealed_with_its_figure_is_no_error(answers):
    compiled = compiled_from(rule(FIGURE, "§ 2 (2)"), PROSE, STRUCK)
    assert (answers(compiled), compiled.findings) == ([5, "NotInForce"], ())


def test_days_that_no_document_shows_are_no_end(answers):
    compiled = compiled_from(rule(FIGURE), "[...]", changed(PROSE, "5", "6"))
    assert (answers(compiled, "2020-06-01", "2021-03-01"), compiled.findings) == (["Unknown", 6], ())


@pytest.mark.parametrize("last", ["USD", "EUR"])
def test_review_settles_its_change_and_no_later_one(answers, last):
    first = changed(CURRENCIES, "EUR", "CHF")
    reviews = (review_of(compiled_from(rule(COLUMN), CURRENCIES, first)),)
    second = ordinance(changed(CURRENCIES.replace("EUR", "CHF", 1), "CHF", last), "2022-03-01")
    compiled = compiled_from(rule(COLUMN), CURRENCIES, first, second, reviews=reviews)
    assert answers(compiled, "2021-03-01", "2022-03-01") == [5, "NeedsReview"]
    assert severities(compiled) == ["error"]


def test_review_outlasts_a_new_name_and_a_new_day():
    amended, old, new = changed(CURRENCIES, "EUR", "CHF"), rule("p.old[product]"), rule("p.new[product]")
    names = {"old": Pointer("§ 2", column=3)}
    reviews = (review_of(compiled_from(old, CURRENCIES, amended, names=names)),)
    later, names = ordinance(amended, "2021-04-01"), names | {"new": names["old"]}
    assert severities(compiled_from(new, CURRENCIES, later, names=names)) == ["error"]
    assert severities(compiled_from(new, CURRENCIES, later, names=names, reviews=reviews)) == []


@pytest.mark.parametrize("dates", ['since="2021-03-01"', 'since="2021-03-01", written_for="2020-01-02"'])
def test_new_version_settles_a_new_unit(answers, dates):
    rules = rule(COLUMN) + rule(f"-{COLUMN}", dates=dates, function="later")
    compiled = compiled_from(rules, CURRENCIES, changed(CURRENCIES, "EUR", "CHF"))
    assert (answers(compiled), compiled.findings) == ([5, -5], ())


@pytest.mark.parametrize(("unit", "answer", "expected"), [("usd", 5, []), ("eur", "NeedsReview", ["error"])])
def test_new_version_settles_an_end_unless_it_reads_the_same_name(answers, unit, answer, expected):
    rules = rule(FIGURE) + rule(f"p.section_2.para_2.{unit}", dates='since="2021-03-01"', function="later")
    compiled = compiled_from(rules, PROSE, IN_USD)
    assert (answers(compiled), severities(compiled)) == ([5, answer], expected)


def test_rule_for_the_new_unit_refuses_the_days_of_the_old_one_without_a_finding(answers):
    rules = rule(COLUMN, dates='written_for="2021-03-01"')
    compiled = compiled_from(rules, CURRENCIES, changed(CURRENCIES, "EUR", "CHF"))
    assert (answers(compiled), compiled.findings) == (["NeedsReview", 5], ())


def test_retroactive_new_unit_is_a_change_for_a_rule_that_was_written_meanwhile():
    late = ordinance(changed(CURRENCIES, "EUR", "CHF"), signed="2021-06-01")
    assert severities(compiled_from(rule(COLUMN, dates='written_for="2021-04-01"'), CURRENCIES, late)) == [
        "error"
    ]


def test_temporary_unit_is_one_error_and_stops_the_rule_only_while_it_holds(answers):
    period = "Article 1 shall take effect on 01.03.2021 and shall cease to apply at the end of 31.03.2021."
    temporary = ordinance(changed(CURRENCIES, "EUR", "CHF"), commencement=period)
    compiled = compiled_from(rule(COLUMN), CURRENCIES, temporary)
    assert answers(compiled, "2021-03-31", "2021-04-01") == ["NeedsReview", 5]
    assert severities(compiled) == ["error"]


def test_override_puts_off_the_end_of_its_figure(answers):
    days = {"first_day": date(2021, 2, 1), "last_day": date(2021, 3, 31)}
    override = Override(by="desk-a", on=date(2021, 1, 1), name="section_2.para_2.eur", value="4", **days)
    compiled = compiled_from(rule(FIGURE), PROSE, STRUCK, overrides=(override,))
    assert answers(compiled, "2021-03-31", "2021-04-01") == [4, "NeedsReview"]


def test_column_that_only_an_excerpt_shows_ends_with_its_unit_and_not_with_a_row():
    excerpt = "[...]\n§ 2 Fees\nProduct\tFee (EUR)\n[...]\t\nFUTA\t5\n[...]\t"
    first, rules = changed(excerpt, "5", "6"), rule("p.section_2.table.column_2[product]")
    excerpt = excerpt.replace("5", "6")
    struck = excerpt.replace("FUTA\t6", "<del>FUTA</del>\t<del>6</del>")
    for redline, expected in ((changed(excerpt, "EUR", "cents"), ["error"]), (struck, [])):
        later = ordinance(redline, "2022-03-01", legend="marked")
        assert severities(compiled_from(rules, "[...]", first, later)) == expected


@pytest.mark.parametrize(
    ("subject", "expected"), [("These regulations expire", []), ("§ 2 expires", ["error"])]
)
def test_rule_that_expires_with_its_figure_is_no_error(subject, expected):
    compiled = compiled_from(rule(FIGURE), f"{PROSE}§ 3 End\n{subject} on 31 December 2020.")
    assert severities(compiled) == expected


def test_what_a_figure_is_counted_per_is_no_change_where_it_only_comes_to_be_shown():
    german = "§ 2 Gebühren\n(1) Gebühren sind netto.\n(2) Die Gebühr für eine Order beträgt EUR 5 je Fach."
    translated = ordinance(changed(german, "5", "6"), language="de")
    documents = full_text(SCOPE + PROSE.replace("5", "5 per wallboard")), translated
    settings = BookSettings("test/fees", rules=rule(FIGURE))
    assert compile_book(book_of(*documents, settings=settings)).findings == ()
    first = changed(TABLE, "5", "6").replace("Fees\n", "Fees\n[...]\n")
    fuller = (
        changed(TABLE, "7", "8").replace("5", "6").replace("Fees\n", "Fees\nThe fees per contract are:\n")
    )
    later, rules = ordinance(f"[...]\n{fuller}", "2022-03-01"), rule("p.section_2.table.column_2[product]")
    assert compiled_from(rules, "[...]", f"[...]\n{first}", later).findings == ()


def test_ended_list_stops_its_rule(answers):
    rows = "ISIN\tName\nDE0007164600\tAlpha\nDE0005140008\tBeta\n"
    struck = "".join(f"<del>{a}</del>\t<del>{b}</del>\n" for a, b in map(str.split, rows.splitlines()))
    text = "§ 2 Securities\nThese securities are quoted:\n"
    compiled = compiled_from(rule("product in p.section_2.securities"), text + rows, text + struck)
    assert answers(compiled) == [False, "NeedsReview"]


def test_matrix_in_a_new_unit_stops_its_rule_though_other_columns_would_answer(answers):
    text = "§ 2 Ticks\nPrice\t0 ≤ trades < 10\t10 ≤ trades\n"
    text += "0 ≤ price < 1\tEUR 5\tEUR 6\n1 ≤ price\tEUR 7\tEUR 8\n"
    amended = text.replace("EUR", "<del>EUR</del><ins>USD</ins>")
    compiled = compiled_from(rule("p.section_2.table[0, 0]"), text, amended)
    assert (answers(compiled), severities(compiled)) == ([5, "NeedsReview"], ["error"])


def test_rule_that_calls_another_stops_with_it_and_has_no_finding_of_its_own(answers):
    inner = rule(FIGURE, function="inner").replace('name="fee"', 'name="inner"')
    compiled = compiled_from(inner + rule("inner(p, product)"), PROSE, IN_USD)
    assert (answers(compiled), severities(compiled)) == ([5, "NeedsReview"], ["error"])


def test_error_has_the_id_of_the_warning_that_it_replaces():
    (warning,) = compiled_from(rule("product", "§ 2"), PROSE, IN_USD).findings
    (error,) = compiled_from(rule(FIGURE, "§ 2"), PROSE, IN_USD).findings
    assert (warning.severity, warning.id) == ("warning", error.id)


@pytest.mark.parametrize(
    ("provision", "figures", "expected"),
    [("§ 2", None, []), ("§ 2", (), ["error"]), ("§ 1", None, ["error"])],
)
def test_review_of_an_earlier_release_settles_what_its_wording_showed(provision, figures, expected):
    amended = changed(SCOPE, "monthly", "yearly") + IN_USD
    wordings = list_wordings_to_review(compiled_from(rule(FIGURE, provision), PROSE, amended).rules, "fee")
    review = Review(by="desk-a", on=date(2021, 3, 1), rule="fee", wordings=wordings, figures=figures)
    assert severities(compiled_from(rule(FIGURE, provision), PROSE, amended, reviews=(review,))) == expected
