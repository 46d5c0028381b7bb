import random
from datetime import date

import pytest
from msgspec.structs import replace

from compiling import AFTER, BEFORE, LATER, compiled, latest_changes
from drafting import full_text, ordinance
from rulebook.compare import diff_dates, diff_documents, diff_latest
from rulebook.emit.package.surface import PackageSurface
from rulebook.language.text.typesetting import normalise_typesetting, own_text
from rulebook.model.answers.queries import plain_value
from rulebook.model.errors import NothingKnownError
from rulebook.model.provisions.tree import walk
from rulebook.model.settings import BookSettings
from rulebook.parameters.rules import bind_rules

BOOK = """
§ 1 Scope
These regulations apply to all participants.
§ 2 Fees
(1) The admission fee is EUR 500.
(2) Each order costs at least EUR 2.
§ 3 Discounts
Market makers get these discounts:
Product\tDiscount
FUTA\t10 %
OPTB\t20 %
"""


def figures(difference):
    return [
        (c.provision, *c.key.values(), c.change, plain_value(c.old), plain_value(c.new))
        for c in difference.parameters
    ]


def reissued(old, new):
    return compiled(full_text(BOOK), full_text(BOOK.replace(old, new), "2021-03-01"))


def test_a_changed_figure_gives_its_provision_and_both_values():
    book = compiled(
        full_text(BOOK),
        ordinance("§ 2 Fees\n(1) The admission fee is EUR <del>500</del><ins>600</ins>.\n[...]"),
    )
    assert latest_changes(book) == [("§ 2 (1)", "changed", None)]
    assert figures(diff_latest(book)) == [("§ 2 (1)", "changed", "500", "600")]


def test_a_changed_comparator_changes_the_parameter():
    [change] = diff_latest(reissued("at least", "more than")).parameters
    assert (change.old.comparator, change.new.comparator) == (">=", ">")


def test_rows_are_added_removed_and_changed_by_key():
    book = reissued("FUTA\t10 %\nOPTB\t20 %", "OPTB\t25 %\nOPTC\t5 %")
    assert figures(diff_latest(book)) == [
        ("§ 3", "FUTA", "removed", "10", None),
        ("§ 3", "OPTB", "changed", "20", "25"),
        ("§ 3", "OPTC", "added", None, "5"),
    ]


def test_typesetting_and_a_new_source_are_no_change():
    assert diff_latest(reissued("10 %", "10%")).is_empty


def test_children_that_move_with_their_section_are_not_listed_again():
    book = compiled(
        full_text(BOOK.partition("§ 3")[0]),
        ordinance(
            "[...]\n<ins>§ 2 Terms</ins>\n<ins>Words have their usual sense.</ins>\n"
            "§ <del>2</del><ins>3</ins> Fees\n[...]"
        ),
    )
    assert latest_changes(book) == [("§ 2", "added", None), ("§ 3", "renumbered", "§ 2")]
    assert not diff_latest(book).parameters


def test_a_repealed_paragraph_is_removed_with_its_figure():
    book = reissued("(2) Each order costs at least EUR 2.", "(2) (repealed)")
    assert latest_changes(book) == [("§ 2 (2)", "removed", None)]
    assert figures(diff_latest(book)) == [("§ 2 (2)", "removed", "2", None)]


def test_what_has_no_known_old_side_is_shown_and_not_added():
    book = compiled(ordinance("[...]\n§ 2 Fees\n(1) The admission fee is EUR 600.\n[...]"))
    assert {change for _, change, _ in latest_changes(book)} == {"shown"}
    assert figures(diff_latest(book)) == [("§ 2 (1)", "shown", None, "600")]


def test_a_diff_over_several_amendments_dates_each_figure():
    book = compiled(
        full_text(BOOK),
        ordinance("§ 2 Fees\n(1) The admission fee is EUR <del>500</del><ins>600</ins>.\n[...]"),
        ordinance(
            "§ 2 Fees\n[...]\n(2) Each order costs at least EUR <del>2</del><ins>3</ins>.\n[...]",
            "2022-02-01",
        ),
    )
    difference = diff_dates(book, BEFORE, LATER)
    assert [change.effective for change in difference.parameters] == [date(2021, 3, 1), date(2022, 2, 1)]
    assert figures(diff_dates(book, AFTER, BEFORE)) == [("§ 2 (1)", "changed", "600", "500")]
    assert diff_dates(book, BEFORE, LATER, known_on=BEFORE).is_empty
    [first] = diff_documents(book, [difference.documents[0].id])
    assert figures(first) == [("§ 2 (1)", "changed", "500", "600")]


def test_a_retroactive_amendment_is_held_against_the_full_text_that_it_replays_over():
    body = "§ 2 Fees\n(1) The admission fee is EUR <del>500</del><ins>600</ins>.\n[...]"
    book = compiled(full_text(BOOK), ordinance(body, "2019-06-01", signed="2020-03-02"))
    assert latest_changes(book) == [("§ 2 (1)", "changed", None)]
    assert "600" in diff_latest(book).provisions[0].new


RULES = """
from generated import rule

@rule("§ 1", written_for="2020-01-02")
def applies(p):
    return True

@rule("§ 2 (1)", written_for="2020-01-02")
def is_charged(p):
    return True
"""


def test_a_rule_is_to_review_when_its_wording_changes_and_not_when_its_figure_does():
    later = full_text(BOOK.replace("all participants", "traders").replace("500", "600"), "2021-03-01")
    book = compiled(full_text(BOOK), later, settings=BookSettings("test/fees", rules=RULES))
    book = replace(
        book, rules=bind_rules(book.book, book.parameters, PackageSurface(book.book, book.parameters))[0]
    )
    assert [(rule.name, rule.provisions) for rule in diff_latest(book).rules] == [("applies", ("§ 1",))]
    assert not diff_dates(book, AFTER, LATER).rules


def test_text_that_becomes_a_first_paragraph_is_renumbered():
    book = reissued(
        "These regulations apply to all participants.",
        "(1) These regulations apply to all participants.\n(2) They bind.",
    )
    assert latest_changes(book) == [("§ 1 (1)", "renumbered", "§ 1"), ("§ 1 (2)", "added", None)]
    back = [(c.provision, c.change, c.was) for c in diff_dates(book, AFTER, BEFORE).provisions]
    assert back == [("§ 1", "renumbered", "§ 1 (1)"), ("§ 1 (2)", "removed", None)]


def test_two_days_that_nothing_covers_have_no_diff():
    with pytest.raises(NothingKnownError):
        diff_dates(compiled(full_text(BOOK)), date(2001, 1, 1), date(2002, 1, 1))


WORDS = [
    "orders",
    "quotes",
    "members",
    "trades",
    "prices",
    "limits",
    "auctions",
    "reports",
    "notices",
    "accounts",
    "systems",
    "markets",
]


def random_sentence(chance):
    return f"The {' '.join(chance.sample(WORDS, 5))} cost EUR {chance.randint(1, 900)}."


def revised(chance, items, make, revise):
    kept = [revise(item) if chance.random() < 0.5 else item for item in items if chance.random() < 0.85]
    if not kept or chance.random() < 0.4:
        kept.insert(chance.randint(0, len(kept)), make())
    return kept


def random_history(chance):
    def section():
        return " ".join(chance.sample(WORDS, 2)).title(), [random_sentence(chance) for _ in range(3)]

    def reworded(text):
        return text.replace(chance.choice(text.split()[1:6]), chance.choice(WORDS), 1)

    def revised_section(old):
        return old[0], revised(chance, old[1], lambda: random_sentence(chance), reworded)

    sections = [section() for _ in range(4)]
    for year in (2020, 2021, 2022):
        lines = []
        for number, (heading, paragraphs) in enumerate(sections, 1):
            lines += [f"§ {number} {heading}", *(f"({n}) {text}" for n, text in enumerate(paragraphs, 1))]
        yield full_text("\n".join(lines), f"{year}-01-02")
        sections = revised(chance, sections, section, revised_section)


def texts(version):
    return {address: own_text(p.wordings["en"]) for address, p in walk(version.root) if address}


def applied(old, changes):
    """Uses only what the diff says: what went, what moved, what came, and the edits."""
    gone = {change.address for change in changes if change.change == "removed"}
    moves = {change.old_address: change.address for change in changes if change.change == "renumbered"}

    def moved(address):
        return moves.get(address) or (address and (*moved(address[:-1]), address[-1]))

    new = {moved(address): text for address, text in old.items() if address not in gone}
    for change in changes:
        if change.change == "added":
            assert change.address not in new
            new[change.address] = change.new
        elif change.edits:
            before = "".join(edit.text for edit in change.edits if edit.kind != "inserted")
            assert normalise_typesetting(before) == normalise_typesetting(new[change.address])
            new[change.address] = "".join(edit.text for edit in change.edits if edit.kind != "deleted")
    return new


@pytest.mark.parametrize("seed", range(40))
def test_a_diff_applied_to_the_old_version_gives_the_new_one(seed):
    book = compiled(*random_history(random.Random(seed)))
    for first, second in ((BEFORE, AFTER), (BEFORE, LATER), (LATER, BEFORE)):
        changes = diff_dates(book, first, second).provisions
        assert applied(texts(book.book.on(first)), changes) == texts(book.book.on(second))
