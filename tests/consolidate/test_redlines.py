from datetime import date

import pytest

from drafting import book_of, consolidated, full_text, ordinance, provision_of, text_of, wording_of
from rulebook.model.provisions.text import Grid
from rulebook.model.status import Status

BASE = full_text("""
§ 1 Scope
These rules apply to all trades.
§ 2 Fees
(1) The fee is EUR 5. It is due monthly. It is net of tax.
(2) A reminder costs EUR 2.
§ 3 Rates
Product\tRate
Shares\t0.5
Bonds\t0.2
Funds\t0.3
""")
BEFORE, AFTER = "2021-02-28", "2021-03-01"


def replayed(body, base=BASE, **frame):
    book, findings = consolidated(base, ordinance(body, **frame))
    return book, [(finding.code, finding.provision) for finding in findings]


def table(book, on):
    [grid] = [part for part in wording_of(book, "§ 3", on).parts if isinstance(part, Grid)]
    return {row[0].text: row[1].text for row in grid.filled()[1:]}


def test_provisions_that_are_not_shown_stay_and_are_shared():
    book, findings = replayed(
        "[...]\n§ 2 Fees\n[...]\n(2) A reminder costs EUR <del>2</del><ins>3</ins>.\n[...]"
    )
    assert (text_of(book, "§ 2 (2)", AFTER), findings) == ("A reminder costs EUR 3.", [])
    assert provision_of(book, "§ 2 (1)", AFTER) is provision_of(book, "§ 2 (1)", BEFORE)
    assert [version.effective for version in book.versions] == [date(2020, 1, 2), date(2021, 3, 1)]


def test_heading_before_an_omission_does_not_empty_its_section():
    book, _ = replayed("§ 1 <del>Scope</del><ins>Purpose</ins>\n[...]")
    assert (wording_of(book, "§ 1", AFTER).heading.text, text_of(book, "§ 1", AFTER)) == (
        "Purpose",
        "These rules apply to all trades.",
    )


@pytest.mark.parametrize(
    ("shown", "result"),
    [
        (
            "[...] It is due <del>monthly</del><ins>weekly</ins>. [...]",
            "The fee is EUR 5. It is due weekly. It is net of tax.",
        ),
        (
            "The fee is EUR <del>5</del><ins>6</ins>. [...]",
            "The fee is EUR 6. It is due monthly. It is net of tax.",
        ),
        (
            "The fee is EUR <del>5</del><ins>6</ins>.\n[...]",
            "The fee is EUR 6. It is due monthly. It is net of tax.",
        ),
        ("[...] <del>It is net of tax.</del>", "The fee is EUR 5. It is due monthly."),
        (
            "[...] <ins>It is final.</ins>",
            "The fee is EUR 5. It is due monthly. It is net of tax. It is final.",
        ),
    ],
)
def test_omissions_inside_a_paragraph_are_filled_from_the_version_before(shown, result):
    book, findings = replayed(f"§ 2 Fees\n(1) {shown}\n[...]", legend="marked")
    assert (text_of(book, "§ 2 (1)", AFTER), wording_of(book, "§ 2 (1)", AFTER).status, findings) == (
        result,
        Status.STATED,
        [],
    )


@pytest.mark.parametrize(
    ("rows", "rates"),
    [
        ("Bonds\t0.<del>2</del><ins>1</ins>", {"Shares": "0.5", "Bonds": "0.1", "Funds": "0.3"}),
        ("<del>Bonds</del>\t<del>0.2</del>", {"Shares": "0.5", "Funds": "0.3"}),
        (
            "<ins>Notes</ins>\t<ins>0.9</ins>",
            {"Shares": "0.5", "Bonds": "0.2", "Funds": "0.3", "Notes": "0.9"},
        ),
    ],
)
def test_omitted_rows_are_filled_from_the_version_before(rows, rates):
    book, findings = replayed(f"§ 3 Rates\nProduct\tRate\n[...]\t\n{rows}\n[...]\t", legend="marked")
    assert (table(book, AFTER), wording_of(book, "§ 3", AFTER).status, findings) == (rates, Status.STATED, [])


def test_renumbered_paragraph_keeps_its_identity():
    book, findings = replayed(
        "§ 2 Fees\n[...]\n<ins>(2) A copy is free.</ins>\n"
        "(<del>2</del><ins>3</ins>) A reminder costs EUR 2.\n[...]"
    )
    inserted = provision_of(book, "§ 2 (2)", AFTER)
    assert provision_of(book, "§ 2 (3)", AFTER).id == provision_of(book, "§ 2 (2)", BEFORE).id != inserted.id
    assert (book.status_if_missing(inserted.id, date(2021, 2, 28)), findings) == (Status.ABSENT, [])


def test_inserted_section_finds_its_place_and_repealed_one_is_absent():
    book, findings = replayed(
        "[...]\n<del>§ 1 Scope</del>\n<del>These rules apply to all trades.</del>\n[...]\n"
        "<ins>§ 2a Tax</ins>\n<ins>None is due.</ins>\n[...]"
    )
    assert ([child.label for child in book.versions[-1].root.children], findings) == (["2", "2a", "3"], [])
    assert book.status_if_missing(provision_of(book, "§ 1", BEFORE).id, date(2021, 3, 1)) is Status.ABSENT


@pytest.mark.parametrize("shown", ["costs EUR <del>4</del><ins>3</ins>", "<ins>now</ins> costs EUR 4"])
def test_old_side_or_unmarked_text_that_differs_shows_both(shown):
    _, [finding] = consolidated(BASE, ordinance(f"§ 2 Fees\n[...]\n(2) A reminder {shown}.\n[...]"))
    assert (finding.code, finding.provision) == ("base-mismatch", "§ 2 (2)")
    assert "EUR 2" in finding.message
    assert "EUR 4" in finding.message


def test_excerpt_that_cannot_be_placed_leaves_the_rest_unknown():
    book, findings = replayed("§ 2 Fees\n(1) [...] Nothing <ins>much</ins> is like this. [...]\n[...]")
    assert (text_of(book, "§ 2 (1)", AFTER), findings) == (
        "[...] Nothing much is like this. [...]",
        [("base-mismatch", "§ 2 (1)")],
    )


def test_old_side_is_stated_on_the_eve_inferred_back_to_the_signing_and_unknown_before():
    book = book_of(ordinance("§ 2 Fees\nIt is EUR <del>5</del><ins>6</ins>.", signed="2021-02-10"))
    statuses = [
        (w := wording_of(book, "§ 2", on)) and w.status
        for on in ("2021-02-09", "2021-02-10", "2021-02-27", BEFORE, AFTER)
    ]
    assert statuses == [None, Status.INFERRED, Status.INFERRED, Status.STATED, Status.STATED]
    assert [version.effective for version in book.versions if version.listed] == [None, date(2021, 3, 1)]


def test_copy_that_lost_all_marks_is_inferred_and_has_no_old_side():
    book = book_of(ordinance("§ 2 Fees\nIt is EUR 6."))
    assert (wording_of(book, "§ 2", AFTER).status, book.on(date(2021, 2, 28))) == (Status.INFERRED, None)


def test_copy_that_lost_its_underlining_replays_over_a_full_text():
    book, findings = replayed(
        "§ 2 Fees\n[...]\n(2) A reminder costs EUR ~~2~~ 3.\n(3) A copy is free.\n[...]"
    )
    assert (text_of(book, "§ 2 (2)", AFTER), findings) == ("A reminder costs EUR 3.", [("markup-lost", "")])
    assert book.status_if_missing(provision_of(book, "§ 2 (3)", AFTER).id, date(2021, 2, 28)) is Status.ABSENT


def test_copy_with_intact_marks_wins_and_settles_the_findings_of_the_other():
    book, findings = consolidated(
        ordinance("§ 2 Fees\nIt is EUR 56."), ordinance("§ 2 Fees\nIt is EUR <del>5</del><ins>6</ins>.")
    )
    assert (text_of(book, "§ 2", AFTER), findings, len(book.amendments)) == ("It is EUR 6.", [], 1)


def test_intact_copies_that_disagree_are_unresolved():
    book, [finding] = consolidated(
        *(ordinance(f"§ 2 Fees\nIt is EUR <del>5</del><ins>{new}</ins>.") for new in (6, 7))
    )
    assert (wording_of(book, "§ 2", AFTER).status, finding.code) == (Status.UNRESOLVED, "copies-differ")


def test_later_full_text_keeps_the_identity_of_renumbered_and_moved_provisions():
    later = full_text(
        "§ 1 Terms\nA day is a trading day.\n§ 2 Scope\n(1) These rules apply to all trades.\n"
        "(2) The fee is EUR 5. It is due monthly. It is net of tax.\n§ 4 Rates\nProduct\tRate\n"
        "Shares\t0.5\nBonds\t0.2\nFunds\t0.4",
        AFTER,
    )
    book = book_of(BASE, later)
    for old, new in (("§ 3", "§ 4"), ("§ 2 (1)", "§ 2 (2)")):
        assert provision_of(book, old, BEFORE).id == provision_of(book, new, AFTER).id


def test_typesetting_is_no_change():
    book = book_of(
        full_text('§ 1 Fees\nThe "net" fee is 5 %.'), full_text("§1 Fees\nThe “net” fee is 5%.", AFTER)
    )
    assert book.versions[0].root is book.versions[1].root
