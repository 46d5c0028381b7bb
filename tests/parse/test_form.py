"""What a document is taken for, by its own evidence and by --form and --language."""

import shutil

import pytest

from drafting import document_of
from renditions import FORMATS, as_text, standing
from rulebook.model.documents.document import Form
from rulebook.model.errors import UnreadableError

TITLE = "Fee Regulations for the Testbörse"
BOOK = f"""{TITLE}
As of 2 January 2020
§ 1 Admission
(1) Admission costs EUR 500.
(2) A badge is not free, and costs EUR 20.
§ 2 Orders
An order costs EUR 2.
§ 3 Reminders
A reminder costs EUR 5.
"""
BEFORE = {"§ 1 (1)": "500", "§ 1 (2)": "20", "§ 2": "2", "§ 3": "5"}
HEAD = f"{TITLE}\nAs of 1 March 2021\n"
EDITION = BOOK.replace("2 January 2020", "1 March 2021").replace(
    "(2) A badge is not free, and costs EUR 20.", ""
)


def form_of(document):
    return document_of(document if isinstance(document, bytes) else as_text(document)).portions[0].form


@pytest.mark.parametrize("written", FORMATS)
def test_one_struck_letter_leaves_an_edition_a_full_text(tmp_path, written):
    edition = EDITION.replace("A reminder", "A remi<s>n</s>der").replace("An order", "<u>An order</u>")
    book = standing(tmp_path, BOOK, written(edition))
    assert book.figures() == {"§ 1 (1)": "500", "§ 2": "2", "§ 3": "5"}
    assert (book.codes(), book.codes("note")) == ([], ["stray-mark"])
    assert "A reminder" in book.shown("§ 3")


@pytest.mark.parametrize("struck", ["A rem<s>ind</s>er", "A reminder <s>-</s>", "A<s> </s>reminder"])
def test_a_struck_syllable_dash_or_space_is_stray(struck):
    assert form_of(EDITION.replace("A reminder", struck)) is Form.FULL_TEXT


@pytest.mark.parametrize("written", FORMATS)
def test_a_struck_n_is_the_naira_sign(tmp_path, written):
    book = standing(tmp_path, written(BOOK.replace("EUR ", "<s>N</s>")))
    assert (book.figures(), book.codes()) == (BEFORE, [])
    assert {entry["unit"] for entry in book.parameters()} == {"NGN"}


@pytest.mark.parametrize(
    "body",
    [
        "§ 1 Admission\n(1) Admission costs EUR 50<s>0</s>.",
        "§ 1 Admission\n(1) Admission costs EUR 5<s>m</s>.",
        "§ 1 Admission\n(1) Admission is <s>not</s> free.",
        "§ 1 Admission\n(1) Admission costs EUR <s>-</s>5.",
        "§ 1 Admission\n(1) See Annex <s>A</s><u>B</u>.",
        "§ 1 Admission\n(1) Admission costs <s>N</s><u>USD </u>500.",
        "§ 2 Orders\nOrder<s>s</s> cost EUR 2.",
        "§ 1 Admission\n(1) Order<s>s</s> cost EUR 2.\n[...]",
        "Deletions are crossed out.\n§ 1 Admission\n(1) Order<s>s</s> cost EUR 2.",
    ],
)
def test_one_small_change_makes_a_redline(body):
    assert form_of(HEAD + body) is Form.REDLINE


@pytest.mark.parametrize(
    "body",
    [
        '1. In § 2, the figure "EUR 2" is replaced by "EUR 3".',
        'In § 2, "EUR 2" is replaced by "EUR 3".',
        '1. Replace "EUR 2" in § 2 with "EUR 3".',
        '1. The figure "EUR 2" in § 2 is replaced by "EUR 3".',
        '§ 2 shall read as follows:\n"§ 2 Orders\nAn order costs EUR 3."',
        'The Fee Regulations are amended as follows:\n(1) In § 2, "EUR 2" is replaced by "EUR 3".',
    ],
)
def test_amending_sentences_under_the_books_own_title_amend_it(tmp_path, body):
    book = standing(tmp_path, BOOK, HEAD + body)
    assert (book.figures(), book.codes()) == (BEFORE | {"§ 2": "3"}, [])


def test_an_amending_sentence_among_provisions_removes_nothing_else(tmp_path):
    body = '§ 1 Admission\n(1) Admission costs EUR 600.\nIn § 3, "EUR 5" is replaced by "EUR 6".'
    book = standing(tmp_path, BOOK, HEAD + body)
    assert book.figures()["§ 2"] == "2"
    assert book.figures().get("§ 3") != "5"
    assert "not-applied" in book.codes()


@pytest.mark.parametrize(
    "section",
    [
        '§ 4 Guests\n§ 2 applies to guests as if "EUR 2" is replaced by "EUR 4".',
        '§ 4 Amendment of the Trading Rules\nIn § 9, "two" is replaced by "three".',
        "§ 4 Changes\nThese regulations may be amended by the council.",
        "§ 4 Screen\nDeleted orders are shown in red.",
        "§ 4 Bands\nMembers within brackets A and B are removed from the list.",
        "§ 4 Software\nCurrent version\nIt is supported for 2 years.\nNew version\nIt gets 3 months.",
        "§ 4 Lists\nGreen Bonds are added to the list.",
        "§ 4 Forms\nWords in square brackets may be deleted.",
    ],
)
def test_a_book_that_speaks_of_changes_is_a_full_text(section):
    assert form_of(BOOK + section) is Form.FULL_TEXT


def test_numbered_rules_that_speak_of_deleting_are_a_full_text():
    rules = '1. A badge costs EUR 20.\n2. Delete requests marked "urgent" cost EUR 5.\n'
    assert form_of(HEAD + rules + "3. Section 7 of the Exchange Act is repealed.") is Form.FULL_TEXT


def test_form_redline_keeps_what_an_unmarked_excerpt_leaves_out(tmp_path):
    book = standing(tmp_path, BOOK, HEAD + "§ 1 Admission\n(1) Admission costs EUR 600.", form="redline")
    assert book.figures() == BEFORE | {"§ 1 (1)": "600 inferred"}


def test_form_redline_takes_underlining_for_an_insertion(tmp_path):
    book = standing(tmp_path, BOOK, HEAD + "<u>§ 4 Copies</u>\n<u>A copy costs EUR 1.</u>", form="redline")
    assert (book.figures(), book.codes()) == (BEFORE | {"§ 4": "1"}, [])


def test_form_redline_deletes_a_single_letter(tmp_path):
    book = standing(
        tmp_path,
        BOOK.replace("A badge", "A badges"),
        HEAD + BOOK.split("2020\n")[1].replace("A badge", "A badge<s>s</s>"),
        form="redline",
    )
    assert "A badge is" in book.shown("§ 1 (2)")


def test_form_full_text_makes_an_amendment_the_whole_book(tmp_path):
    text = f"Amendment to the {HEAD}§ 1 Admission\n(1) Admission costs EUR 600."
    book = standing(tmp_path, BOOK, text, form="full-text")
    assert (book.figures(), book.codes()) == ({"§ 1 (1)": "600"}, [])


def test_form_instructions_finds_them_below_a_long_preface(tmp_path):
    preface = "".join(f"The council has heard the {who}.\n" for who in ["members", "banks", "issuers"] * 3)
    text = HEAD + preface + 'In § 2, "EUR 2" is replaced by "EUR 3".'
    assert standing(tmp_path, BOOK, text, form="instructions").figures() == BEFORE | {"§ 2": "3"}


@pytest.mark.parametrize(
    ("form", "text", "cause"),
    [
        ("instructions", EDITION, "gives no such instruction"),
        ("redline", HEAD + '1. In § 2, "EUR 2" is replaced by "EUR 3".', "a list of instructions"),
        ("full-text", HEAD + '1. In § 2, "EUR 2" is replaced by "EUR 3".', "a list of instructions"),
        ("redline", b"Product,Fee\nFUTA,1.50\nOPTB,2.50\n", "a sheet"),
        ("instructions", b"Product,Fee\nFUTA,1.50\nOPTB,2.50\n", "a sheet"),
    ],
)
def test_a_form_that_the_document_cannot_have_is_refused(tmp_path, form, text, cause):
    with pytest.raises(UnreadableError, match=f"document-2: --form {form} is for .*{cause}"):
        standing(tmp_path, BOOK, text, form=form)


@pytest.mark.parametrize(("language", "value"), [("de", "1.250"), ("en", "1250")])
def test_the_given_language_decides_a_number_and_outlasts_the_cache(tmp_path, language, value):
    text = "Tarif\n§ 1 Xetra\nXetra: EUR 1,250"
    book = standing(tmp_path, text, language=language, book="test/fees", effective="2020-01-02")
    assert (book.figures(), book.codes()) == ({"§ 1": value}, [])
    assert f'language = "{language}"' in (tmp_path / "desk/corpus/test/fees/book.toml").read_text()
    assert reopened(book, tmp_path).figures() == {"§ 1": value}


def test_the_given_form_outlasts_the_cache(tmp_path):
    book = standing(tmp_path, BOOK, HEAD + "§ 1 Admission\n(1) Admission costs EUR 600.", form="redline")
    assert 'form = "redline"' in (tmp_path / "desk/corpus" / book.book / "book.toml").read_text()
    assert reopened(book, tmp_path).figures() == book.figures()


def test_one_language_for_a_text_in_two_is_refused(tmp_path):
    german = """Gebührenordnung für die Testbörse\nStand: 2. Januar 2020
    § 1 Zulassung\n(1) Die Zulassung ist mit EUR 500 zu bezahlen.\n(2) Der Ausweis ist mit EUR 20 zu bezahlen.
    § 2 Orders\nDie Order ist mit EUR 2 zu bezahlen.\n§ 3 Mahnung\nDie Mahnung ist mit EUR 5 zu bezahlen.\n"""
    english = BOOK + "The fee is due on the day of the order, and is to be paid by the member."
    with pytest.raises(UnreadableError, match="German and English"):
        standing(tmp_path, german + english, language="de")


def reopened(book, folder):
    """From nothing but the stored files."""
    shutil.copytree(folder / "desk/corpus", folder / "cold/corpus")
    shutil.copy(folder / "desk/rulebook.toml", folder / "cold")
    return book._replace(workspace=type(book.workspace)(folder / "cold"))


@pytest.mark.parametrize("name", ["cme-schedule-5-2026", "fmdq-paper-rules-2021", "fmdq-paper-rules-2023"])
def test_published_editions_with_stray_strikes_are_full_texts(shared, name):
    assert form_of((shared / "exchanges" / f"{name}.pdf").read_bytes()) is Form.FULL_TEXT
