from datetime import date

import pytest

from drafting import book_of, consolidated, document_of, full_text, ordinance, text_of, wording_of
from rulebook.model.settings import BookSettings, Filing, Resolution, Withdrawal
from rulebook.model.status import Status

BASE = full_text("§ 1 Fee\nIt is EUR 1.\n§ 2 Reminder\nIt is EUR 7.")


def fee(old, new, effective, **frame):
    return ordinance(f"§ 1 Fee\nIt is EUR <del>{old}</del><ins>{new}</ins>.\n[...]", effective, **frame)


def fees(book, *days, known_on=None):
    return [(text := text_of(book, "§ 1", day, known_on=known_on)) and int(text[10:-1]) for day in days]


def codes(findings):
    return [finding.code for finding in findings]


def test_parts_of_one_ordinance_take_effect_on_their_own_days():
    body = "§ 1 Fee\nIt is EUR <del>1</del><ins>2</ins>.\n§ 2 Reminder\nIt is EUR <del>7</del><ins>8</ins>."
    dates = (
        "(1) This ordinance takes effect on 1 March 2021.\n\n"
        "(2) Notwithstanding paragraph 1, § 2 takes effect on 1 June 2021."
    )
    book, findings = consolidated(BASE, ordinance(body, commencement=dates))
    assert [text_of(book, "§ 2", day) for day in ("2021-05-31", "2021-06-01")] == [
        "It is EUR 7.",
        "It is EUR 8.",
    ]
    assert (fees(book, "2021-02-28", "2021-03-01", "2021-06-01"), findings) == ([1, 2, 2], [])


def test_what_was_not_yet_announced_is_not_known():
    book = book_of(BASE, fee(1, 2, "2021-03-01", signed="2021-02-10"))
    assert [
        fees(book, "2021-04-01", known_on=day)[0] for day in ("2020-01-01", "2021-02-09", "2021-02-10")
    ] == [None, 1, 2]


def test_retroactive_amendment_replays_over_a_full_text_that_did_not_know_of_it():
    later = full_text("§ 1 Fee\nIt is EUR 1.\n§ 2 Reminder\nIt is EUR 7.", "2021-06-01")
    book, findings = consolidated(BASE, later, fee(1, 2, "2021-03-01", signed="2021-09-01"))
    assert (fees(book, "2021-02-28", "2021-03-01", "2021-07-01"), findings) == ([1, 2, 2], [])
    assert fees(book, "2021-03-01", "2021-07-01", known_on="2021-08-31") == [1, 1]


def test_full_text_supersedes_the_amendments_known_by_its_date():
    book = book_of(BASE, fee(1, 2, "2021-03-01"), full_text("§ 1 Fee\nIt is EUR 3.", "2021-06-01"))
    assert fees(book, "2021-03-01", "2021-06-01") == [2, 3]


def test_full_text_that_anticipates_an_announced_amendment_does_not_bring_it_forward():
    early = full_text("§ 1 Fee\nIt is EUR 2.\n§ 2 Reminder\nIt is EUR 7.", "2021-02-28")
    book, findings = consolidated(BASE, early, fee(1, 2, "2021-03-01"))
    assert (fees(book, "2021-02-28", "2021-03-01"), findings) == ([1, 2], [])


@pytest.mark.parametrize("cited", ["2021-02-16", "2021-02-19"])
def test_chain_may_cite_the_day_of_decision_or_of_signing(cited):
    _, findings = consolidated(
        BASE, fee(1, 2, "2021-03-01", ordinal=1), fee(2, 3, "2022-03-01", ordinal=2, last_amended=cited)
    )
    assert findings == []


@pytest.mark.parametrize("frame", [{"last_amended": "2021-08-01"}, {"ordinal": 3}])
def test_past_a_missing_amendment_only_what_is_shown_again_is_stated(frame):
    book, findings = consolidated(BASE, fee(1, 2, "2021-03-01", ordinal=1), fee(2, 3, "2022-03-01", **frame))
    assert codes(findings) == ["missing-amendment"]
    statuses = [wording_of(book, section, "2022-03-01").status for section in ("§ 1", "§ 2")]
    assert statuses == [Status.STATED, Status.INFERRED]
    assert [wording_of(book, "§ 2", day).status for day in ("2021-02-28", "2021-08-01")] == [
        Status.STATED,
        Status.INFERRED,
    ]


def test_ordinals_restart_when_a_book_is_issued_anew():
    _, findings = consolidated(fee(1, 2, "2021-03-01", ordinal=14), fee(2, 3, "2022-03-01", ordinal=1))
    assert findings == []


def test_date_that_depends_on_an_event_stays_unknown_until_it_is_given():
    waiting = fee(
        1,
        2,
        "2021-03-01",
        commencement="Article 1 shall take effect on the day on which the new system starts.",
    )
    book, [finding] = consolidated(BASE, waiting)
    assert (finding.code, fees(book, "2030-01-01"), wording_of(book, "§ 1", "2030-01-01").status) == (
        "date-unknown",
        [1],
        Status.INFERRED,
    )
    decision = Resolution(
        by="desk", on=date(2021, 5, 1), finding=finding.id, code=finding.code, text="2021-05-03"
    )
    book, findings = consolidated(BASE, waiting, settings=BookSettings("test/fees", resolutions=(decision,)))
    assert (fees(book, "2021-05-02", "2021-05-03"), book.versions[-1].status, findings) == (
        [1, 2],
        Status.CORRECTED,
        [],
    )


def test_figures_are_inferred_between_two_dates_that_conflict():
    conflicting = "It shall take effect on 1 April 2021.\n\n" + fee(1, 2, "2021-03-01")
    book, findings = consolidated(BASE, conflicting)
    assert (codes(findings), fees(book, "2021-03-01")) == (["date-conflict"], [2])
    assert [wording_of(book, "§ 1", day).status for day in ("2021-03-31", "2021-04-01")] == [
        Status.INFERRED,
        Status.STATED,
    ]


def test_provision_that_expires_is_absent_from_the_next_day():
    dates = (
        "This ordinance takes effect on 1 March 2021. § 3 shall cease to apply at the end of 30 June 2021."
    )
    book = book_of(BASE, ordinance("[...]\n<ins>§ 3 Rebate</ins>\n<ins>It is 5 %.</ins>", commencement=dates))
    assert [wording_of(book, "§ 3", day).status for day in ("2021-06-30", "2021-07-01")] == [
        Status.STATED,
        Status.ABSENT,
    ]


def test_withdrawn_amendment_is_still_what_was_believed_before():
    amendment = fee(1, 2, "2021-03-01")
    withdrawal = Withdrawal(by="desk", on=date(2021, 2, 25), document=document_of(amendment).id)
    book = book_of(BASE, amendment, settings=BookSettings("test/fees", withdrawals=(withdrawal,)))
    assert [fees(book, "2021-03-01", known_on=day)[0] for day in ("2021-02-24", "2021-02-25", None)] == [
        2,
        1,
        1,
    ]


def test_postponed_amendment_supersedes_the_first_announcement():
    first, second = (
        fee(1, 2, "2021-03-01", ordinal=1),
        fee(1, 2, "2021-05-01", ordinal=1, signed="2021-02-26"),
    )
    settings = BookSettings(
        "test/fees", filings={document_of(second).id: Filing(supersedes=document_of(first).id)}
    )
    book, findings = consolidated(BASE, first, second, settings=settings)
    assert (
        fees(book, "2021-03-01", "2021-05-01"),
        fees(book, "2021-03-01", known_on="2021-02-25"),
        findings,
    ) == ([1, 2], [2], [])


GERMAN = full_text("§ 1 Entgelt\nEs ist 1 EUR.\n§ 2 Mahnung\nSie ist 7 EUR.", language="de")


def test_both_languages_of_an_ordinance_are_one_amendment():
    german = ordinance("§ 1 Entgelt\nEs ist <del>1</del><ins>2</ins> EUR.\n[...]", language="de")
    book, findings = consolidated(BASE, GERMAN, german, fee(1, 2, "2021-03-01"))
    assert [text_of(book, "§ 1", "2021-03-01", language) for language in ("de", "en")] == [
        "Es ist 2 EUR.",
        "It is EUR 2.",
    ]
    assert (len(book.versions), len(book.amendments), findings) == (2, 2, [])


def test_language_that_was_not_amended_is_stale_only_there():
    book, [finding] = consolidated(BASE, GERMAN, fee(1, 2, "2021-03-01"))
    assert (finding.code, finding.provision) == ("translation-stale", "§ 1")
    assert [wording_of(book, section, "2021-03-01", "de").stale for section in ("§ 1", "§ 2")] == [
        True,
        False,
    ]
    assert fees(book, "2021-03-01") == [2]
