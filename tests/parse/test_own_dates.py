"""The day of a full text, and of an amendment that is no circular."""

from datetime import date

import pytest

from drafting import consolidated, document_of, full_text, ordinance
from figuring import Figures
from rulebook.model.findings.finding import finding_id
from rulebook.model.settings import BookSettings, Resolution

ENGLISH = "Fee Regulations for the Testbörse\n\n{}\n\n§ 1 Fees\n\nThe fee is EUR 5.\n\n{}"
GERMAN = "Gebührenordnung für die Testbörse\n\n{}\n\n§ 1 Gebühren\n\nDie Gebühr beträgt 5 Euro.\n\n{}"
FIRST_IN_FORCE = "§ 2 Entry into force\n\nThese Regulations enter into force on 1 January 2005."
ZUERST_IN_KRAFT = "§ 2 Inkrafttreten\n\nDiese Gebührenordnung tritt am 1. Januar 2005 in Kraft."


@pytest.mark.parametrize(
    "text",
    [
        *(
            ENGLISH.format(head, "")
            for head in (
                "May 3, 2021",
                "Monday, 3 May 2021",
                "Version of 3 May 2021",
                "Version 2.1 dated 3 May 2021",
                "Effective Date: 3 May 2021",
                "Effective Date:\n\nMonday, May 3, 2021",
                "Last updated: 3 May 2021",
                "Approved by the Board on 3 May 2021",
                "Adopted on 2 March 2021 and approved on 3 May 2021",
                "Last amended on 3 May 2021",
                "Rev. 5 – May 3, 2021",
                "Version of 3 May 2021 (replaces the version of 1 June 2018)",
                "Based on the Exchange Act as amended on 11 June 2021\n\n3 May 2021",
                "| Version | Date |\n|---|---|\n| 1 | 1 June 2018 |\n| 2 | 3 May 2021 |",
                "Revision History\n\n| Version | Date |\n|---|---|\n| 2 | 3 May 2021 |\n| 1 | 1 June 2018 |",
            )
        ),
        ENGLISH.format("3 May 2021", "§ 2 Entry into force\n\nThese Regulations take effect immediately."),
        ENGLISH.format("Version of 3 May 2021", FIRST_IN_FORCE.replace("2005", "2021")),
        ENGLISH.format("This text includes the amendments of 4 June 2012 and 3 May 2021.", FIRST_IN_FORCE),
        ENGLISH.format("As amended on 20 April 2021, with effect from 3 May 2021", FIRST_IN_FORCE),
        GERMAN.format("Beschlossen am 2. März 2021, genehmigt am 3. Mai 2021", ""),
        GERMAN.format("in der Fassung der 4. Änderungssatzung vom 03.05.2021", ZUERST_IN_KRAFT),
        GERMAN.format(
            "Aufgrund des § 17 Börsengesetz, zuletzt geändert durch Gesetz vom 20.06.2002, wird "
            "beschlossen:\n\n"
            "Geändert wurde diese Ordnung mit Satzung vom 14.12.2006 und vom 03.05.2021.",
            ZUERST_IN_KRAFT,
        ),
        GERMAN.format("", f"{ZUERST_IN_KRAFT} Die 3. Änderungssatzung tritt am 3. Mai 2021 in Kraft."),
    ],
)
def test_full_text_is_dated_by_the_last_day_that_it_gives_for_itself(text):
    book, findings = consolidated(text)
    assert ([version.effective for version in book.versions], findings) == ([date(2021, 5, 3)], [])


@pytest.mark.parametrize(
    "text",
    [
        ENGLISH.format("Approved by the Board on 1 December 2004", FIRST_IN_FORCE),
        ENGLISH.format("1 December 2004", FIRST_IN_FORCE),
        ENGLISH.format("Version of 1 December 2004", FIRST_IN_FORCE),
    ],
)
def test_own_clause_goes_before_an_earlier_day_above_the_text(text):
    assert [version.effective for version in consolidated(text)[0].versions] == [date(2005, 1, 1)]


def test_revision_history_with_an_undated_version_dates_nothing():
    history = "Revision History\n\n| Version | Date |\n|---|---|\n| 1 | 1 June 2018 |\n| 2 | TBC |"
    assert document_of(ENGLISH.format(history, "")).portions[0].stages == ()


def test_as_of_line_does_not_switch_off_an_expiry():
    closing = "§ 2 Entry into force\n\nThese Regulations cease to apply at the end of 31 December 2021."
    figures = Figures(ENGLISH.format("As of 3 May 2021", closing))
    assert [figures.said("section_1.eur", day) for day in ("2021-12-31", "2022-01-01")] == ["5 EUR", "absent"]


def test_ordinance_that_applies_for_some_months_ends_after_them():
    book = full_text("§ 1 Fees\nThe fee is EUR 5.")
    close = "This ordinance enters into force on 1 March 2021. It applies for three months."
    figures = Figures(
        book, ordinance("§ 1 Fees\nThe fee is EUR <del>5</del> <ins>6</ins>.", commencement=close)
    )
    assert [figures.said("section_1.eur", day) for day in ("2021-05-31", "2021-06-01")] == ["6 EUR", "5 EUR"]


def test_day_that_a_user_has_decided_stands_though_the_text_now_gives_one():
    key = finding_id("date-inferred", "test/fees", "2021-05-03-text")
    made = Resolution(
        finding=key, code="date-inferred", text="2021-06-01", by="desk", on=date(2021, 5, 4), reason="x"
    )
    book, _ = consolidated(
        ENGLISH.format("May 3, 2021", ""), settings=BookSettings("test/fees", resolutions=(made,))
    )
    assert [version.effective for version in book.versions] == [date(2021, 6, 1)]


@pytest.mark.parametrize(
    "text",
    [
        ENGLISH.format("Issued under the Exchange Act of 16 July 2007, last amended on 11 April 2019", ""),
        ENGLISH.format("They implement Regulation (EU) No 600/2014, as amended on 23 June 2016.", ""),
        ENGLISH.format("This edition replaces the version of 2 January 2019.", ""),
        ENGLISH.format("The Clearing Conditions were last amended on 11 April 2019.", ""),
        GERMAN.format("Börsengesetz in der Fassung vom 11. April 2019", ""),
    ],
)
def test_note_on_another_law_or_an_earlier_version_dates_nothing(text):
    document = document_of(text)
    assert (document.portions[0].stages, document.frame.known) == ((), None)


@pytest.mark.parametrize(
    ("language", "close"),
    [
        ("en", "This ordinance applies from 1 March 2021 up to and including 31 May 2021."),
        ("en", "This ordinance is effective from 1 March 2021 through 31 May 2021."),
        ("en", "This ordinance enters into force on 1 March 2021 for a period of three months."),
        ("de", "Diese Satzung gilt ab dem 1. März 2021 für die Dauer von drei Monaten."),
        ("de", "Diese Satzung gilt vom 1. März 2021 bis einschließlich 31. Mai 2021."),
    ],
)
def test_ordinance_that_gives_its_period_in_one_sentence_ends_with_it(language, close):
    text = "§ 1 Gebühr\nDie Gebühr beträgt {} EUR." if language == "de" else "§ 1 Fees\nThe fee is EUR {}."
    change = ordinance(text.format("<del>5</del> <ins>6</ins>"), language=language, commencement=close)
    figures = Figures(full_text(text.format(5), language=language), change)
    days = "2021-02-28", "2021-03-01", "2021-05-31", "2021-06-01"
    assert [figures.said("section_1.eur", day) for day in days] == ["5 EUR", "6 EUR", "6 EUR", "5 EUR"]


@pytest.mark.parametrize(
    "text",
    [
        ENGLISH.format("As of 3 May 2021\n\nValid until 31 December 2021", ""),
        ENGLISH.format("Valid from 3 May 2021 to 31 December 2021", ""),
        GERMAN.format("Stand: 3. Mai 2021\n\nGültig bis: 31.12.2021", ""),
    ],
)
def test_full_text_ends_on_the_day_that_its_head_gives(text):
    figures = Figures(text)
    assert [figures.said("section_1.eur", day) for day in ("2021-12-31", "2022-01-01")] == ["5 EUR", "absent"]


def test_months_that_a_rule_counts_do_not_end_the_ordinance():
    close = "This ordinance enters into force on 1 March 2021. It applies to contracts made for three months."
    change = ordinance("§ 1 Fees\nThe fee is EUR <del>5</del> <ins>6</ins>.", commencement=close)
    said = Figures(full_text("§ 1 Fees\nThe fee is EUR 5."), change).said("section_1.eur", "2021-06-01")
    assert said.startswith("6 EUR")
