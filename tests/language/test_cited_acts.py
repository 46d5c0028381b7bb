import pytest

from rulebook.language.structure.citations import find_citations


def meanings(text, language):
    """Each citation's act, with "@" for an earlier version and "?" for one that is left open."""
    return [c.act + "@" * c.is_dated + "?" * c.is_unsure for c in find_citations(text, language)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Banken im Sinne des § 1 Abs. 1 oder Makler im Sinne des § 2 KWG", ["KWG?", "KWG"]),
        ("die Pflicht nach § 4 oder eine Erlaubnis nach § 9 des Zollgesetzes", ["?", "Zollgesetzes"]),
        ("nach § 4 ist zu melden, wer nach § 9 des Zollgesetzes haftet", ["", "Zollgesetzes"]),
        ("nach § 4 dieses Gesetzes oder nach § 9 KWG", ["", "KWG"]),
        ("§§ 5 ff. und § 7 BGB", ["BGB", "BGB"]),
        ("§ 2 Abs. 1 Alt. 2 KWG", ["KWG"]),
        ("§ 2 (Begriffe) des Zollgesetzes", ["Zollgesetzes"]),
        ("§ 2 Abs. 1 ... des Zollgesetzes", ["Zollgesetzes"]),
        ("§ 2 des deutschen Zollgesetzes", ["Zollgesetzes"]),
        ("§ 31 WpÜG und § 3 BörsO-FWB", ["WpÜG", "BörsO-FWB"]),
        ("vgl. KWG § 3", ["KWG?"]),
        ("Ziffer 2.1 des Verhaltenskodex", ["Verhaltenskodex"]),
        ("ist nach § 5 der Geschäftsführung zu melden", [""]),
        ("§ 3 des Zollgesetzes und § 5 jenes Gesetzes", ["Zollgesetzes", "Zollgesetzes"]),
        ("Es gilt das Zollgesetz, vor allem § 5 des genannten Gesetzes", ["des genannten Gesetzes"]),
        ("die Richtlinie 2011/61/EU samt Anhang I dieser Richtlinie", ["Richtlinie 2011/61/EU"]),
        ("§ 3 des Gesetzes vom 2. Mai 2001", ["Gesetzes vom 2. Mai 2001"]),
        ("das Zollgesetz und dessen § 4", ["?"]),
        ("§ 4 a.F. gilt fort, § 5 n.F. nicht", ["@", ""]),
        ("§ 4 BörsG a. F. oder § 5 a.F. BörsG", ["BörsG@", "BörsG@"]),
        ("§ 4 (alte Fassung)", ["@"]),
        ("§ 4 dieser Ordnung in der vor dem 1. Juli 2015 gültigen Fassung", ["@"]),
        ("§ 4 in seiner bisherigen Fassung", ["@"]),
        ("§ 4 in der ab dem 1. Juli 2015 geltenden Fassung", ["?"]),
        ("§ 4 in der jeweils gültigen Fassung", [""]),
        ("§ 4 Satz 2 und einer Erlaubnis nach Satz 5", ["", "?"]),
    ],
)
def test_german_words_around_a_citation_tell_its_act_and_version(text, expected):
    assert meanings(text, "de") == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "banks as defined in § 1 (1) or brokers as defined in § 2 of the Banking Act",
            ["Banking Act?", "Banking Act"],
        ),
        ("§ 2 of the Banking Act applies, and so does § 3 of that act.", ["Banking Act", "Banking Act"]),
        ("The Banking Act applies, save for § 3 thereof.", ["thereof"]),
        ("§ 2 of the Banking Act and the Tax Act, save § 3 of that Act", ["Banking Act", "of that Act"]),
        ("Section 1 (1) German Banking Act", ["German Banking Act"]),
        ("Section 3 of the Clearing Manual", ["Clearing Manual"]),
        ("Article 5 DORA", ["DORA"]),
        ("Rule 10 under the Securities Act", ["Securities Act"]),
        ("see Securities Act Section 5", ["Securities Act?"]),
        ("§ 2 of these Rules applies. § 3 of the Annex does not.", ["", ""]),
        ("§ 2 of these Rules as in force until 31 May 2012", ["@"]),
        ("§§ 2 to 4, as they stood on 1 May 2012,", ["@"]),
        ("§ 2 in the version applicable prior to 1 May 2012", ["@"]),
        ("§ 2 (old version)", ["@"]),
        ("the former § 2", ["?"]),
        ("§ 2 as in force from time to time", [""]),
    ],
)
def test_english_words_around_a_citation_tell_its_act_and_version(text, expected):
    assert meanings(text, "en") == expected


@pytest.mark.parametrize(
    ("text", "language", "expected"),
    [
        ("§ 5 ist in der bis zum 31. Mai 2012 geltenden Fassung weiter anzuwenden.", "de", ["?"]),
        ("§ 5 KWG gilt für Altverträge in seiner bisherigen Fassung fort.", "de", ["KWG@"]),
        ("§ 5 gilt für Banken nach dem Zollgesetz in der Fassung vom 2. Mai 2001.", "de", [""]),
        ("Es gilt die bis 2012 geltende Fassung des § 5.", "de", ["?"]),
        ("Es gilt der bis zum 31. Mai 2012 geltende § 5.", "de", ["?"]),
        ("§ 5 (Stand: 1. Januar 2019)", "de", ["?"]),
        ("§ 5 Absatz 1, auch in Verbindung mit Absatz 2, des Zollgesetzes", "de", ["?"]),
        ("die Vorschriften des Zollgesetzes, insbesondere § 5", "de", ["?"]),
        ("die Vorschriften des Zollgesetzes (§§ 5 bis 7)", "de", ["?"]),
        ("Das Zollgesetz ist mit Ausnahme der §§ 5 und 6 anzuwenden.", "de", ["?"]),
        ("die Vorschriften dieser Börsenordnung, insbesondere § 5", "de", [""]),
        ("Unbeschadet des Zollgesetzes gilt § 5.", "de", [""]),
        ("§ 5 continues to apply in the version in force until 31 May 2012.", "en", ["?"]),
        ("The previous version of § 5 applies.", "en", ["?"]),
        ("Section 5 para. 2 Clearing Conditions applies.", "en", ["?"]),
        ("§ 5 of the applicable Exchange Rules applies.", "en", ["?"]),
        ("The Banking Act applies, except for sections 5 and 6.", "en", ["?"]),
        ("These Trading Rules apply, except for sections 5 and 6.", "en", [""]),
        ("Under § 5 Market Makers quote.", "en", [""]),
        ("The fee in § 5 is in force until 31 May 2012.", "en", [""]),
    ],
)
def test_an_act_or_version_elsewhere_in_the_clause_leaves_a_citation_open(text, language, expected):
    assert meanings(text, language) == expected
