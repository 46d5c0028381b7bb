import pytest

from drafting import full_text, ordinance
from figuring import Figures


def both(english, german):
    return Figures(full_text(f"§ 1 Fees\n{english}"), full_text(f"§ 1 Gebühren\n{german}", language="de"))


@pytest.mark.parametrize(
    ("english", "german"),
    [
        ("The fee is at least EUR 1,200.50.", "Die Gebühr beträgt mindestens 1.200,50 Euro."),
        ("Pay EUR 5 for shares and EUR 6 for bonds.", "Für Anleihen gelten 6 EUR, für Aktien 5 EUR."),
        ("The two parties pay within a month.", "Beide Parteien zahlen innerhalb eines Monats."),
        ("It ends after 3 auction days.", "Es endet nach 3 Handelstagen."),
        ("The fee must not be more than EUR 5.", "Die Gebühr darf 5 EUR in keinem Fall überschreiten."),
        ("§ 4 Paragraph 2 Clause 1 applies from 1 May 2020.", "§ 4 Abs. 2 Satz 1 gilt ab dem 01.05.2020."),
    ],
)
def test_faithful_translation_raises_nothing(english, german):
    assert both(english, german).codes == []


@pytest.mark.parametrize(
    ("english", "german", "quoted"),
    [
        ("The fee is EUR 6.", "Die Gebühr beträgt 5 EUR.", "“5 EUR” where the English text has “EUR 6”"),
        ("The fee is USD 5.", "Die Gebühr beträgt 5 EUR.", "“USD 5”"),
        (
            "It is more than 3 %.",
            "Sie beträgt mindestens 3 %.",
            "“>= 3 %” where the English text has “> 3 %”",
        ),
        ("It is 3 %.", "Sie beträgt mindestens 3 %.", "“>= 3 %”"),
        ("It is 3 %.", "Sie beträgt 3 % und 5 EUR.", "Only the German text has “5 EUR”"),
        ("It applies from 1 May 2020.", "Sie gilt ab dem 2. Mai 2020.", "“1 May 2020”"),
        ("§ 4 Paragraph 2 applies.", "§ 4 Abs. 3 gilt.", "“§ 4 Abs. 3”"),
        ("Type\tFee\nShares\t1\nBonds\t2", "Art\tGebühr\nAktien\t1\nAnleihen\t3", "for “Bonds”"),
        ("Size\tFee\nup to 5\t1\nover 5\t2", "Größe\tGebühr\nbis 5\t1\nüber 5\t3", "“3”"),
    ],
)
def test_difference_between_the_languages_is_reported(english, german, quoted):
    finding = both(english, german).finding("translation-mismatch")
    assert (finding.provision, finding.severity) == ("§ 1", "warning")
    assert quoted in finding.message


def test_binding_language_gives_the_value():
    figures = both("The fee is EUR 6.", "Die Gebühr beträgt 5 EUR.")
    assert (figures.names, figures.said("section_1.eur")) == (["section_1.eur"], "5 EUR")
    assert figures.adding(binding="en").said("section_1.eur") == "6 EUR"


def test_stale_translation_is_not_compared_and_gives_no_value():
    figures = both("The fee is EUR 5.", "Die Gebühr beträgt 5 EUR.")
    amended = figures.adding(ordinance("§ 1 Fees\nThe fee is EUR <del>5</del><ins>6</ins>."))
    assert (amended.said("section_1.eur"), amended.codes) == ("6 EUR", [])


def test_named_figure_that_the_binding_text_lacks_is_unresolved():
    english = Figures(full_text("§ 1 Fees\nThe fee is 3 % and EUR 5."))
    figures = english.adding(full_text("§ 1 Gebühren\nDie Gebühr beträgt 3 %.", language="de"))
    assert figures.said("section_1.eur") == "unresolved 5"
