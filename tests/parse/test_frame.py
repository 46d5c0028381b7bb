from datetime import date

import pytest

from drafting import document_of, full_text, ordinance
from rulebook.language.dates.whole_dates import parse_date
from rulebook.language.numbers.ordinals import ordinal_value
from rulebook.model.documents.document import Form, Marks
from rulebook.model.errors import UnreadableError
from rulebook.model.provisions.text import passages_of
from rulebook.model.provisions.tree import walk

GERMAN = """Bekanntmachung der Hanse-Terminbörse

Dreiunddreißigste Änderungssatzung
zu den Bedingungen für den Handel an der Hanse-Terminbörse

Der Börsenrat der Hanse-Terminbörse hat am 5. Dezember 2019 die folgende Satzung beschlossen:

Artikel 1 Änderung der Bedingungen für den Handel an der Hanse-Terminbörse in der
Fassung vom 3. Januar 2018, zuletzt geändert durch Änderungssatzung vom 27.06.2019

Die Bedingungen für den Handel an der Hanse-Terminbörse werden wie folgt geändert:

*****************

ÄNDERUNGEN SIND WIE FOLGT KENNTLICH GEMACHT:

ERGÄNZUNGEN SIND UNTERSTRICHEN

LÖSCHUNGEN SIND DURCHGESTRICHEN

*****************

[…]

§ 9 Mindestgröße

Sie beträgt <del>1.200</del><ins>1.500</ins> Kontrakte.

[…]

Artikel 2 Inkrafttreten

Die Änderungen in Artikel 1 treten mit Wirkung zum 2. Januar 2020 in Kraft.

Die vorstehende Satzung wird hiermit ausgefertigt. Die Gebühr dafür beträgt 99 Euro.

Lübeck, den 12. Dezember 2019

Geschäftsführung der Hanse-Terminbörse
"""


def all_text(root):
    return " ".join(
        p.text
        for placed in walk(root)
        for w in placed.provision.wordings.values()
        for p in passages_of(w.parts)
    )


def test_german_ordinance_of_an_unknown_exchange():
    document = document_of(GERMAN)
    [portion] = document.portions
    frame = document.frame
    assert (frame.issuer, frame.ordinal) == ("Hanse-Terminbörse", 33)
    assert (frame.decided, frame.signed) == (date(2019, 12, 5), date(2019, 12, 12))
    assert portion.title == "Bedingungen für den Handel an der Hanse-Terminbörse"
    assert (portion.issued, portion.last_amended) == (date(2018, 1, 3), date(2019, 6, 27))
    assert [stage.effective for stage in portion.stages] == [date(2020, 1, 2)]
    assert (portion.language, portion.marks) == ("de", Marks.INTACT)
    assert [(finding.code, finding.severity) for finding in document.findings] == [("unread-number", "note")]


def test_frame_is_never_rule_text():
    [portion] = document_of(GERMAN).portions
    assert (all_text(portion.old), all_text(portion.new)) == (
        "Sie beträgt 1.200 Kontrakte.",
        "Sie beträgt 1.500 Kontrakte.",
    )


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        ("Erste", 1),
        ("Siebte", 7),
        ("Einundzwanzigste", 21),
        ("Dreissigste", 30),
        ("Twenty-third", 23),
        ("14th", 14),
        ("3.", 3),
        ("XIV.", 14),
        ("Die", None),
    ],
)
def test_ordinals(printed, value):
    assert ordinal_value(printed) == value


@pytest.mark.parametrize(
    "printed",
    [
        "1. März 2016",
        "01.03.2016",
        "1.3.2016",
        "1st March 2016",
        "March 1, 2016",
        "2016-03-01",
        "01 Mar 2016",
        "1.März 2016",
    ],
)
def test_spellings_of_a_date(printed):
    assert parse_date(printed) == date(2016, 3, 1)


@pytest.mark.parametrize(
    ("body", "marks"),
    [
        ("It is <del>5</del><ins>6</ins>.", Marks.INTACT),
        ("It is ~~5~~ 6.", Marks.UNDERLINING_LOST),
        ("It is 6.", Marks.LOST),
        ("(1) It is 6.\n~~(2) It is net.~~", Marks.INTACT),
        ("~~(1) It is 5.~~\n(1) It is 6.", Marks.UNDERLINING_LOST),
        ("See <u>http://example.org</u> for it.", Marks.LOST),
    ],
)
def test_how_much_marking_is_left(body, marks):
    document = document_of(ordinance(f"§ 1 Fees\n{body}"))
    assert document.portions[0].marks is marks
    assert ("markup-lost" in [finding.code for finding in document.findings]) is (marks is not Marks.INTACT)


def test_underlining_with_no_legend_and_no_deletions_is_emphasis():
    [portion] = document_of(full_text("§ 1 Fees\nIt is <u>not</u> due.")).portions
    assert (portion.form, portion.old, all_text(portion.new)) == (Form.FULL_TEXT, None, "It is not due.")


@pytest.mark.parametrize(
    ("legend", "new"), [("Insertions are blue, deletions are red.", "It is 6."), ("", "It is 56.")]
)
def test_colour_is_a_mark_only_where_the_legend_says_so(legend, new):
    page = f"""<html><body><p>Fee Regulations for the Testbörse</p><p>As of 1 May 2020</p>
    <p>{legend}</p><p>§ 1 Fees</p>
    <p>It is <span style="color:#f00">5</span><span style="color:#00f">6</span>.</p></body></html>"""
    assert all_text(document_of(page).portions[0].new) == new


def test_book_numbered_by_articles_keeps_its_own_articles():
    body = "[...]\nArticle 2 Definitions\nA day is <ins>not</ins> long.\nArticle 3 Fees\nThey are due."
    [portion] = document_of(ordinance(body)).portions
    assert [child.label for child in portion.new.children] == ["2", "3"]
    assert portion.stages[0].effective == date(2021, 3, 1)


def test_one_language_after_the_other():
    body = {
        "de": "§ 1 Entgelt\nDas Entgelt ist <del>5</del><ins>6</ins> EUR.",
        "en": "§ 1 Fee\nThe fee is EUR <del>5</del><ins>6</ins>.",
    }
    document = document_of("\n".join(ordinance(text, language=language) for language, text in body.items()))
    assert [(p.language, all_text(p.new)) for p in document.portions] == [
        ("de", "Das Entgelt ist 6 EUR."),
        ("en", "The fee is EUR 6."),
    ]


def test_two_languages_in_two_columns():
    german, english = (
        ordinance(text, language=language).strip().split("\n\n")
        for language, text in (
            ("de", "§ 1 Entgelt\nEs ist <del>5</del><ins>6</ins> EUR."),
            ("en", "§ 1 Fee\nIt is EUR <del>5</del><ins>6</ins>."),
        )
    )
    rows = "".join(
        f"<tr><td>{left}</td><td>{right}</td></tr>" for left, right in zip(german, english, strict=True)
    )
    document = document_of(f"<html><meta charset='utf-8'><body><table>{rows}</table></body></html>")
    assert [(p.language, all_text(p.new)) for p in document.portions] == [
        ("de", "Es ist 6 EUR."),
        ("en", "It is EUR 6."),
    ]


@pytest.mark.parametrize(
    "text",
    ["Dear all,\n\nlunch is at noon.\n", "1. milk\n2. eggs\n3. bread\n", "def main():\n    return 1\n"],
)
def test_file_that_is_no_rulebook_is_refused(text):
    with pytest.raises(UnreadableError, match="no rulebook"):
        document_of(text)


@pytest.mark.parametrize(
    ("dateline", "effective", "known"),
    [
        ("vom 3. Dezember 2014", "2015-01-01", "2014-12-03"),
        ("in der Fassung der 3. Änderungssatzung vom 5. Mai 2020", None, "2020-05-05"),
        (
            "(Lesefassung)\n\n1. Änderungssatzung vom 03.04.2018, in Kraft seit 01.05.2018",
            "2018-05-01",
            "2018-05-01",
        ),
        ("zuletzt geändert am 5. Mai 2020 mit Wirkung zum 1. Juli 2020", "2020-07-01", "2020-05-05"),
        ("Version 4.2 vom 1. Juli 2020", "2020-07-01", "2020-07-01"),
        ("Ausgabe 01.07.2020", "2020-07-01", "2020-07-01"),
        ("Stand: Juli 2020", None, "None"),
    ],
)
def test_later_text_is_not_dated_back_to_the_books_own_commencement(dateline, effective, known):
    body = "§ 1 Gebühr\n\nSie ist 5 Euro.\n\n§ 2 Inkrafttreten\n\nSie tritt am 1. Januar 2015 in Kraft."
    document = document_of(f"Gebührenordnung der Testbörse\n\n{dateline}\n\n{body}")
    (portion,) = document.portions
    days = [str(stage.effective) for stage in portion.stages]
    assert (portion.form, days, str(document.frame.known)) == (
        "full-text",
        [effective] * bool(effective),
        known,
    )


def test_notice_is_known_from_its_date_and_its_farewell_is_no_rule_text():
    text = (
        "Testbörse\n\n3 March 2021\n\nAmendment to the Trading Rules\n\nIt takes effect on 1 April 2021.\n\n"
        "§ 4 Fees\n\nThe fee is EUR <del>5</del><ins>6</ins>.\n\nFor questions, call 211.\n\nKind regards"
    )
    document = document_of(text)
    (section,) = document.portions[0].new.children
    assert [part.text for part in section.wordings["en"].parts] == ["The fee is EUR 6."]
    assert str(document.frame.known) == "2021-03-03"
