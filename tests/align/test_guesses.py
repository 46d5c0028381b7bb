"""Where two things may or may not be one, nothing is stated on the strength of a place alone."""

import pytest

from drafting import day, document_of, full_text, ordinance
from figuring import Figures
from rulebook.model.settings import Filing

APPENDIX = full_text(
    "§ 1 Fees\nThe Appendix applies.\nAppendix 1 Fees\nProduct\tFee in EUR\nWheat\t2\nMaize\t3"
)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("The fee is at least EUR 5.", "The fee is at most EUR 5."),
        ("The fee is EUR 5 a month.", "The fee is EUR 5 a year."),
        ("Product\tFee in EUR\nWheat\t2\nMaize\t6", "Product\tFee in USD\nWheat\t2\nMaize\t6"),
        ("Product\tFee in EUR\nWheat\t2\nMaize\t6", "Product\tFee in EUR\nMaize\t2\nWheat\t6"),
    ],
)
def test_copies_with_the_same_numbers_under_other_words_differ(one, other):
    figures = Figures(full_text(f"§ 1 Fees\n{one}"), full_text(f"§ 1 Fees\n{other}"))
    assert {cell.value.status for cell in figures.setting(figures.names[0]).cells} == {"unresolved"}


def test_copies_that_are_only_typeset_otherwise_agree():
    texts = "The day-to-day fee is EUR 5, per order.", "The day to day fee is EUR 5 per Order."
    assert Figures(*(full_text(f"§ 1 Fees\n{text}") for text in texts)).said("section_1.eur") == "5 EUR"


@pytest.mark.parametrize(
    ("words", "said"),
    [("minimum capital", "unresolved 7000"), ("yearly fee", "7000 EUR")],
)
def test_name_stays_only_if_a_redline_keeps_a_word_of_what_the_figure_is(words, said):
    change = f"The <del>annual fee</del> <ins>{words}</ins> is EUR <del>300</del> <ins>7,000</ins>."
    figures = Figures(full_text("§ 1 Sums\nThe annual fee is EUR 300.")).adding(
        ordinance(f"§ 1 Sums\n{change}")
    )
    assert figures.said("section_1.eur") == said


def test_heading_says_what_a_figure_is_where_its_sentence_does_not():
    old, new = "§ 1 Admission fee\nThe amount is EUR 300.", "§ 1 Security deposit\nThe amount is EUR 7,000."
    figures = Figures(full_text(old)).adding(full_text(new, "2021-01-04"))
    assert figures.said("section_1.eur") == "unresolved 7000"


@pytest.mark.parametrize(
    ("sheet", "fees"),
    [
        ("Product name;Fee (EUR)\nWheat;4\nMaize;7\n", {"Wheat": "4 EUR", "Maize": "7 EUR"}),
        ("Product;Fee in EUR;Remark\nWheat;4;new\nMaize;7;new\n", {"Wheat": "4 EUR", "Maize": "7 EUR"}),
        ("Depot;Fee in EUR\nHalle;4\nRiesa;7\n", {"Wheat": "2 EUR inferred", "Maize": "3 EUR inferred"}),
    ],
)
def test_sheet_replaces_the_appendix_with_its_figures_and_its_rows(sheet, fees):
    filings = {document_of(sheet).id: Filing(effective=day("2021-01-04"))}
    assert Figures(APPENDIX, sheet, filings=filings).table("appendix_1.table.column_2") == fees


def test_short_text_with_bare_numbers_for_labels_is_no_sheet():
    rows = "\n".join(f"{code}\tEUR 0.50" for code in ("WHT", "MZE", "RPS", "OAT", "SOY"))
    figures = Figures(full_text(f"1 Reminder\nA reminder costs EUR 15.\n2 Fees\nProduct\tFee\n{rows}"))
    assert figures.said("section_1.eur") == "15 EUR"


@pytest.mark.parametrize(
    ("language", "old", "new"),
    [
        ("en", "Each Member pays a fee of EUR 300.", "Each Participant pays a charge of EUR 340."),
        ("de", "Die Jahresgebühr beträgt 300 Euro.", "Das Jahresentgelt beträgt 340 Euro."),
        ("de", "Die Zulassungsgebühr beträgt 300 Euro.", "Die Gebühr für die Zulassung beträgt 340 Euro."),
    ],
)
def test_name_stays_where_other_words_say_the_same(language, old, new):
    before, after = (
        full_text(f"§ 1 Fees\n{t}", on, language=language)
        for t, on in ((old, "2020-01-02"), (new, "2021-01-04"))
    )
    assert Figures(before).adding(after).said("section_1.eur") == "340 EUR"


def test_compound_with_one_part_in_common_is_another_figure():
    old, new = "Die Mahngebühr beträgt 300 Euro.", "Die Gebühr für die Zulassung beträgt 340 Euro."
    before, after = (
        full_text(f"§ 1 Fees\n{t}", on, language="de") for t, on in ((old, "2020-01-02"), (new, "2021-01-04"))
    )
    assert Figures(before).adding(after).said("section_1.eur") == "unresolved 340"


@pytest.mark.parametrize("order", [1, -1])
def test_second_copy_with_other_abbreviations_keeps_the_names(order):
    texts = "Sie beträgt 800 Euro zzgl. Steuer.", "Sie beträgt 800 € zuzüglich Steuer."
    first, second = (full_text(f"§ 1 Gebühr\n{text}", language="de") for text in texts[::order])
    figures = Figures(first).adding(second)
    assert (figures.names, figures.said("section_1.eur")) == (["section_1.eur"], "800 EUR")
