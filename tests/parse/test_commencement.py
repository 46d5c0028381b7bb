from datetime import date

import pytest

from rulebook.model.address import format_address
from rulebook.parse.commencement.stages import parse_commencement

PUBLISHED = date(2024, 3, 27)


def read(text, published=PUBLISHED):
    language = "de" if any(word in text for word in ("Kraft", "gilt", " die ", "Die ")) else "en"
    return parse_commencement(text.split("\n"), language, published)


def stages(text, article="1", labels=()):
    """As "2024-05-01; 2.a, § 3: 2024-07-01", with "?" for a day that is not known."""
    shown = []
    for stage in read(text).stages_for(article, labels):
        assert stage.printed
        parts = ", ".join([*map(".".join, stage.items), *map(format_address, stage.provisions)])
        shown.append(f"{parts}{': ' if parts else ''}{stage.effective or '?'}")
    return "; ".join(shown)


def expiries(text, article="1"):
    return [
        (str(expiry.last_day), *map(format_address, expiry.provisions))
        for expiry in read(text).expiries_for(article)
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Diese Satzung tritt am 1. Mai 2024 in Kraft.",
        "Die Änderungen in Artikel 1 treten zum 01.05.2024 in Kraft.",
        "Die 3. Änderung der Hafenordnung vom 2. Juni 2019 tritt mit Wirkung zum 1.5.2024 in Kraft.",
        "(1) Diese Ordnung tritt rückwirkend mit Wirkung vom 1. Mai 2024 in Kraft.",
        "Das Preisverzeichnis gilt ab dem 1. Mai 2024.",
        "Die Änderung wird am Mittwoch, den 1. Mai 2024, 0:00 Uhr wirksam.",
        "Diese Satzung tritt mit Ablauf des 30. April 2024 in Kraft.",
        "Der Börsenrat hat am 4. März 2024 die Änderung mit Wirkung zum 1. Mai 2024 beschlossen.",
        "Die am 4. März 2024 beschlossene Änderung tritt am 1. Mai 2024 in Kraft.",
        "Diese Satzung tritt gemäß § 5 Abs. 3 HGO am 1. Mai 2024 in Kraft.",
        "Sie tritt am 1. Mai 2024 in Kraft. Zugleich tritt die Satzung vom 2. Juni 2019 außer Kraft.",
        "Diese Satzung tritt am Tag nach der Verkündung in Kraft, frühestens jedoch am 1. Mai 2024.",
        "Sie tritt am 1. Mai 2024 in Kraft und ersetzt die Ordnung, die am 2.6.2019 in Kraft getreten ist.",
        "Zum 1. Mai 2024 wird die Hafenordnung wie folgt geändert:",
        "Published 15 March 2024, in force from 1 May 2024",
        "Commencement: 1 May 2024",
        "Dieser Nachtrag gilt ab dem 1.5.2024.",
        "This Ordinance shall be effective from 1 May 2024.",
        "Inkrafttreten: 01.05.2024 für die Börse",
        "The amendments in Article 1 shall take effect on 1 May 2024.",
        "This Ordinance shall become effective on May 1, 2024.",
        "This amendment enters into force on 1st May 2024.",
        "This Ordinance takes effect on 01/05/2024.",
        "With effect from 1 May 2024, the fee is raised.",
        "The new price list is effective as of 01 May 2024.",
        "On 4 March 2024, the Council decided to amend the rules with effect from 1 May 2024.",
        "Regulation (EU) 2023/1 applies from 3 June 2024. The changes come into force on 1 May 2024.",
    ],
)
def test_a_plain_date_is_read(text):
    assert stages(text) == "2024-05-01"


@pytest.mark.parametrize(
    ("when", "day"),
    [
        ("am Tag nach der Verkündung", "2024-03-28"),
        ("am Tage nach ihrer öffentlichen Bekanntmachung", "2024-03-28"),
        ("am Tag nach dem Tag der Veröffentlichung im Amtsblatt", "2024-03-28"),
        ("an dem auf die Bekanntmachung folgenden Tag", "2024-03-28"),
        ("am Tag der Verkündung", "2024-03-27"),
        ("mit ihrer Veröffentlichung", "2024-03-27"),
        ("am vierzehnten Tag nach der Verkündung", "2024-04-10"),
        ("eine Woche nach ihrer Bekanntmachung", "2024-04-03"),
        ("sechs Monate nach der Verkündung", "2024-09-27"),
        ("am ersten Tag des auf die Verkündung folgenden Monats", "2024-04-01"),
        ("am ersten Tag des dritten auf die Verkündung folgenden Kalendermonats", "2024-06-01"),
        ("am ersten Tag des zweiten auf die Verkündung folgenden Quartals", "2024-07-01"),
        ("am Ersten des Monats, der auf die Bekanntmachung folgt,", "2024-04-01"),
        ("am dritten Werktag nach der Verkündung", "?"),
        ("zwei Börsentage nach dem Tag der Verkündung", "?"),
        ("am Tag nach der Bekanntmachung der Genehmigung", "?"),
    ],
)
def test_a_german_day_is_counted_from_publication(when, day):
    assert stages(f"Diese Satzung tritt {when} in Kraft.") == day


@pytest.mark.parametrize(
    ("when", "day"),
    [
        ("on the day after its publication", "2024-03-28"),
        ("on the twentieth day following that of its publication", "2024-04-16"),
        ("upon publication", "2024-03-27"),
        ("on the day of its publication", "2024-03-27"),
        ("two weeks after publication", "2024-04-10"),
        ("on the first day of the second month following its publication", "2024-05-01"),
        ("five trading days after publication", "?"),
    ],
)
def test_an_english_day_is_counted_from_publication(when, day):
    assert stages(f"This Ordinance shall enter into force {when}.") == day


def test_a_relative_day_is_unknown_without_a_publication_date():
    (stage,) = read("Sie tritt am Tag nach der Verkündung in Kraft.", None).stages_for("")
    assert (stage.effective, stage.printed) == (None, "Sie tritt am Tag nach der Verkündung in Kraft.")


GENERAL = "(1) Diese Satzung tritt vorbehaltlich der Absätze 2 und 3 am 1. Mai 2024 in Kraft.\n(2) "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Artikel 1 Nummer 2 tritt am 1. Juli 2024 in Kraft.", "2: 2024-07-01"),
        (
            "Artikel 1 Nr. 2 Buchstabe a und c, Nr. 4 bis 6 treten am 1.7.2024 in Kraft.",
            "2.a, 2.c, 4, 5, 6: 2024-07-01",
        ),
        (
            "Artikel 1 Nr. 2 Buchstabe a Doppelbuchstabe bb und Artikel 2 treten am 1.7.2024 in Kraft.",
            "2.a.bb: 2024-07-01",
        ),
        ("Artikel I Nummer 2 Buchstabe a, 3 und 5 tritt am 1. Juli 2024 in Kraft.", "2.a, 3, 5: 2024-07-01"),
        ("Abweichend von Absatz 1 tritt § 4 Abs. 2 am 1. Juli 2024 in Kraft.", "§ 4 (2): 2024-07-01"),
        (
            "Die Änderungen der §§ 3, 5 bis 7 und der Anlage 2 treten am 1. Juli 2024 in Kraft.",
            "§ 3, § 5, § 6, § 7, Appendix 2: 2024-07-01",
        ),
        ("In Artikel 1 tritt § 5 am 1. Juli 2024 in Kraft.", "§ 5: 2024-07-01"),
        ("Artikel 1 Nummer 3 (Entgelte) tritt am 1. Juli 2024 in Kraft.", "3: 2024-07-01"),
        ("§ 3 tritt am 1. Juni 2024, § 4 am 1. Juli 2024 in Kraft.", "§ 3: 2024-06-01; § 4: 2024-07-01"),
        ("Am 1. Juni 2024 tritt § 3 und am 1. Juli 2024 § 4 in Kraft.", "§ 3: 2024-06-01; § 4: 2024-07-01"),
        (
            "Am 1. Juli 2024 treten in Kraft:\n1. Artikel 1 Nr. 2,\n2. Artikel 1 Nr. 5 und\n3. Artikel 3.",
            "2, 5: 2024-07-01",
        ),
        (
            "Abweichend davon treten\n1. § 3 am 1. Juni 2024,\n2. § 4 am 1. Juli 2024\nin Kraft.",
            "§ 3: 2024-06-01; § 4: 2024-07-01",
        ),
        (
            "Es treten in Kraft: a) § 3 am 1. Juni 2024; b) § 4 am 1. Juli 2024.",
            "§ 3: 2024-06-01; § 4: 2024-07-01",
        ),
        (
            "Die Änderungen treten wie folgt in Kraft:\n1. § 2 am 1. Juni 2024,\n2. § 3 am 1. Juli 2024.",
            "§ 2: 2024-06-01; § 3: 2024-07-01",
        ),
        ("¹Sie gilt für alle. (3) ²Artikel 1 Nummer 2 tritt am 1. Juli 2024 in Kraft.", "2: 2024-07-01"),
        ("Ziffer 2.1.3 tritt am 1. Juli 2024 in Kraft.", "2.1.3: 2024-07-01"),
        (
            "Artikel 1 Nummer 2 tritt an dem Tag in Kraft, an dem Artikel 9 des Abkommens in Kraft tritt.",
            "2: ?",
        ),
        ("§ 3 tritt mit der Genehmigung in Kraft, frühestens jedoch am 1. Juli 2024.", "§ 3: ?"),
        ("§ 3 tritt am 1. Juli 2024 in Kraft, sofern die Aufsicht zustimmt.", "§ 3: ?"),
        ("§ 3 tritt für Anleihen am 1. Juli 2024 in Kraft.", "§ 3: ?"),
        ("§ 3 Absatz 1 Satz 2 tritt am 1. Juli 2024 in Kraft.", "§ 3 (1): ?"),
    ],
)
def test_parts_take_effect_on_their_own_day(text, expected):
    assert stages(GENERAL + text) == f"2024-05-01; {expected}"


@pytest.mark.parametrize(
    "text",
    [
        "§ 3 tritt am 1. Juli 2024 in Kraft. Im Übrigen tritt die Satzung am 1. Mai 2024 in Kraft.",
        "§ 3 tritt am 1. Juli 2024, die übrigen Änderungen treten am 1. Mai 2024 in Kraft.",
        "Die Satzung tritt mit Ausnahme von § 3 am 1. Mai 2024 in Kraft; § 3 tritt am 1. Juli 2024 in Kraft.",
        "Sie tritt, mit Ausnahme des § 3, der am 1. Juli 2024 in Kraft tritt, am 1. Mai 2024 in Kraft.",
        "It takes effect on 1 May 2024, with the exception of Section 3, which takes effect on 1 July 2024.",
        "It takes effect on 1 May 2024. Notwithstanding paragraph 1, § 3 shall take effect on 1 July 2024.",
        "The amendments take effect on May 1st, 2024, and those to § 3 on July 1st, 2024.",
        "Section 3 shall take effect on 1 July 2024 and all other amendments on 1 May 2024.",
    ],
)
def test_the_rest_takes_the_general_day(text):
    assert stages(text) == stages(text, article="") == "2024-05-01; § 3: 2024-07-01"


def test_each_article_has_its_own_day():
    text = GENERAL + "Die Artikel 2 bis 4 treten mit Wirkung vom 1. Januar 2023 in Kraft."
    days = [stages(text, article) for article in ("", "1", "2", "3a", "IV", "5")]
    assert days == ["2024-05-01"] * 2 + ["2023-01-01"] * 3 + ["2024-05-01"]


def test_a_range_takes_in_the_labels_that_the_article_shows():
    assert (
        stages("§§ 3 bis 4 treten am 1. Juli 2024 in Kraft.", labels=["3a", "4a"])
        == "§ 3, § 3a, § 4: 2024-07-01"
    )


def test_an_exception_with_no_day_of_its_own_has_none():
    assert stages("Sie tritt mit Ausnahme des § 3 am 1. Mai 2024 in Kraft.") == "2024-05-01; § 3: ?"


@pytest.mark.parametrize(
    "text",
    [
        "Diese Satzung tritt mit der Einführung des neuen Handelssystems in Kraft.",
        "Diese Satzung tritt frühestens am 1. Mai 2024 in Kraft.",
        "Diese Satzung tritt am 31. Februar 2024 in Kraft.",
        "Diese Satzung tritt vorbehaltlich der Genehmigung am 1. Mai 2024 in Kraft.",
        "Diese Satzung tritt mit Ausnahme der Gebühren am 1. Mai 2024 in Kraft.",
        "Diese Satzung tritt am 1. Mai 2024 in Kraft. Die neuen Entgelte gelten ab dem 1. Juli 2024.",
        "Diese Satzung tritt am 1. Mai 2024 in Kraft. §§ 3 Abs. 1 und 4 treten am 1. Juli 2024 in Kraft.",
        "The amendment takes effect once the supervisor has approved it, but not before 1 May 2024.",
        "The amendment is expected to take effect on 1 May 2024.",
        "The amendment takes effect on 04/05/2024.",
        "The amendment will not take effect on 1 May 2024.",
    ],
)
def test_a_day_that_is_open_or_not_understood_is_not_guessed(text):
    assert stages(text) == "?"


@pytest.mark.parametrize(
    "text",
    [
        "Die Satzung wurde am 1. Mai 2024 ausgefertigt.",
        "Die Richtlinie ist am 3. Januar 2018 in Kraft getreten.",
        "Für Geschäfte vor dem 1. Mai 2024 ist die bisherige Fassung anzuwenden.",
        "Die Ordnung, zuletzt geändert zum 1. Mai 2020, wird wie folgt geändert:",
        "The Rules in the version as of 1 May 2020 are amended as follows:",
        "Die Kündigung wird mit Zugang wirksam.",
        "Please reply by 1 May 2024. Section 3 shall apply accordingly.",
    ],
)
def test_other_sentences_give_nothing(text):
    assert (stages(text), expiries(text)) == ("", [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Sie tritt am 1. Mai 2024 in Kraft und mit Ablauf des 30. Juni 2025 außer Kraft.", ()),
        ("Sie tritt am 1. Mai 2024 in Kraft. Sie tritt am 1. Juli 2025 außer Kraft.", ()),
        ("Die Satzung tritt am 1. Mai 2024 in Kraft und gilt bis zum 30. Juni 2025.", ()),
        ("Sie tritt am 1. Mai 2024 in Kraft. Die Änderungen gelten zunächst bis zum 30. Juni 2025.", ()),
        ("Diese Ordnung gilt vom 1. Mai 2024 bis zum 30. Juni 2025.", ()),
        ("Sie tritt am 1. Mai 2024 in Kraft. § 3 Abs. 2 tritt zum 30. Juni 2025 außer Kraft.", ("§ 3 (2)",)),
        ("It takes effect on 1 May 2024 and shall cease to apply on 30 June 2025.", ()),
        ("It takes effect on 1 May 2024. § 3 expires at the end of 30 June 2025.", ("§ 3",)),
        ("It takes effect on 1 May 2024. Section 3 shall cease to apply from 1 July 2025.", ("§ 3",)),
    ],
)
def test_an_expiry_gives_the_last_day(text, expected):
    assert (stages(text), expiries(text)) == ("2024-05-01", [("2025-06-30", *expected)])


@pytest.mark.parametrize(
    "text",
    [
        "Mit Ablauf des 30. Juni 2024 tritt die Hafenordnung vom 2. Juni 2019 außer Kraft.",
        "Mit Ablauf des 30. Juni 2024 tritt § 3 der Hafenordnung vom 2. Juni 2019 außer Kraft.",
        "Die bisherige Satzung tritt am 1. Juli 2024 außer Kraft.",
        "Die Gebührenordnung tritt mit Ablauf des 30. April 2024 außer Kraft.",
        "Mit dem Inkrafttreten dieser Satzung tritt die Hafenordnung vom 2. Juni 2019 außer Kraft.",
    ],
)
def test_the_repeal_of_an_older_act_is_no_expiry(text):
    text = "Diese Satzung tritt am 1. Mai 2024 in Kraft.\n" + text
    assert (stages(text), expiries(text), read(text).unclear_expiries) == ("2024-05-01", [], ())


@pytest.mark.parametrize(
    "text",
    [
        "Diese Satzung tritt außer Kraft, sobald das System abgeschaltet wird.",
        "Die Änderungen gelten befristet für sechs Monate.",
        "Die Änderungen gelten ab dem 1. Mai 2024 für die Dauer von zwei Jahren.",
        "Der Zuschlag tritt am 1. Juli 2025 außer Kraft.",
        "The changes apply for a period of six months.",
    ],
)
def test_an_expiry_whose_day_or_subject_is_open_is_reported(text):
    assert (expiries(text), read(text).unclear_expiries) == ([], (text,))
