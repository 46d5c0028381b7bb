"""The notes in the legal text speak the reader's language."""

import re
from datetime import date

import pytest

from commands import FEES, Desk
from drafting import full_text, ordinance
from rulebook.language.translating import translate_phrase
from rulebook.model.phrase import say
from rulebook.model.settings import Correction
from sites import compiled_of, files_of

RULES = """§ 1 Fees
(1) The admission fee is EUR 500.
§ 2 Deposit
(1) The deposit is EUR 700.
§ 3 Reminders
(1) A reminder costs EUR 15.
§ 4 Discounts
Product\tDiscount
Futures\t10 %
Options\t20 %"""
RAISED = "§ 3 Reminders\n(1) A reminder costs EUR <del>15</del><ins>25</ins>.\n[...]"


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("reasons"))
    desk.ok("init")
    desk.add(full_text(RULES), "--book", FEES)
    desk.add(ordinance('1. In § 2 (1), the words "&lt;b&gt; {0}" are replaced by "EUR 9".', legend=False))
    desk.add(ordinance(RAISED, "2021-06-01"))
    (raised,) = (path for path in desk.book_file().parent.iterdir() if "<ins>25" in path.read_text("utf-8"))
    desk.ok("correct", raised, "<ins>25</ins>", "<ins>26</ins>", "--by", "desk-a", "--reason", "Misprint")
    desk.ok("build")
    return desk


def notes_at(new_reader, desk, section, locale):
    reader = new_reader(desk.site_url, locale=locale)
    reader.open(f"books/{FEES}/index.html?on=2022-01-03&at={section}")
    reader.page.wait_for_selector("main .law .note", state="attached")
    return reader


def test_a_reason_is_in_the_readers_language_and_follows_a_switch(new_reader, desk):
    english = 'Unresolved An instruction was not applied: § 2 (1) does not have "<b> {0}"'
    german = "Ungeklärt Ein Änderungsbefehl wurde nicht ausgeführt: § 2 (1) enthält „<b> {0}“ nicht"
    reader = notes_at(new_reader, desk, "§ 2", "de-DE")
    assert reader.text("main .note.unresolved") == german
    reader.page.click("[data-switch=en]")
    assert reader.text("main .note.unresolved") == english
    assert notes_at(new_reader, desk, "§ 2", "en-GB").text("main .note.unresolved") == english


@pytest.mark.parametrize(
    ("locale", "said"),
    [
        ("en-GB", "Corrected from “25” to “26”. Decided by desk-a"),
        ("de-DE", "Korrigiert von „25“ zu „26“. Entschieden von desk-a"),
    ],
)
def test_a_correction_shows_its_words_and_no_tags(new_reader, desk, locale, said):
    reader = notes_at(new_reader, desk, "§ 3", locale)
    assert said in reader.text("main .note.corrected")


def test_each_piece_of_a_long_table_has_the_footnotes_of_its_own_language():
    def prices(heading, columns, note, language):
        rows = "\n".join(f"F{number:04}\t{number % 80 + 11}¹" for number in range(700))
        return full_text(f"§ 1 {heading}\n{columns}\n{rows}\n¹ {note}", language=language)

    book = compiled_of(
        prices("Entgelte", "Produkt\tEntgelt in EUR", "Zuzüglich Steuer.", "de"),
        prices("Fees", "Product\tFee in EUR", "Plus tax.", "en"),
    )
    site = b"".join(files_of(book).values()).decode(errors="replace")
    pieces = re.findall(r"(Entgelt|Fee) in EUR(?:(?!<table).)*?Footnote</span></b> (\w+)", site, re.DOTALL)
    assert set(pieces) == {("Entgelt", "Zuzüglich"), ("Fee", "Plus")}


def test_an_override_names_the_row_as_each_table_does(new_reader, tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    for language, table in {
        "de": "§ 1 Nachlässe\nProdukt\tNachlass\nAktien\t10 %\nAnleihen\t20 %",
        "en": "§ 1 Discounts\nProduct\tDiscount\nShares\t10 %\nBonds\t20 %",
    }.items():
        desk.add(full_text(table, language=language), "--book", FEES)
    entry = desk.ok("params", FEES, "--json").json["parameters"][0]
    keys = [f"--key={name}={text}" for name, text in entry["key"].items()]
    desk.ok("override", FEES, entry["name"], "12", *keys, "--from", "2021-05-03", "--reason", "Mail")
    desk.ok("build")
    assert "Statt „10 %“ gilt 12 % für Aktien." in notes_at(new_reader, desk, "§ 1", "de-DE").text(".note")
    assert "12 % applies to Shares in place of" in notes_at(new_reader, desk, "§ 1", "en-GB").text(".note")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("<ins>25</ins>", "<ins>26 &amp; 7</ins>", "von „25“ zu „26 & 7“"),
        ("(32)", "(<del>3</del><ins>2</ins>)", "von „(32)“ zu „([gestrichen: 3][eingefügt: 2])“"),
        ("<del>5</del>", "<ins>5</ins>", "von „[gestrichen: 5]“ zu „[eingefügt: 5]“"),
    ],
)
def test_a_correction_s_marks_are_put_into_words_within_any_phrase(old, new, said):
    made = Correction(document="0123456789ab", old=old, new=new, by="desk-a", on=date(2021, 1, 4))
    assert translate_phrase(say("Corrected {}.", made.summary))["de"] == f"Korrigiert {said}."
