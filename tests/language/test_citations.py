import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulebook.language.structure.citations import find_citations, parse_address, parse_reference
from rulebook.model.address import Kind, Step, format_address
from rulebook.model.provisions.citation import format_reference


def cited(text, language):
    return [
        " .. ".join(format_reference(end) for end in (target.first, target.last) if end)
        for citation in find_citations(text, language)
        for target in citation.targets
    ]


@pytest.mark.parametrize(
    ("text", "targets"),
    [
        ("gemäß § 17 b Absatz 3", ["§ 17b (3)"]),
        ("§\u00a05\u00a0Abs.\u00a02", ["§ 5 (2)"]),
        ("§ 9 Abs. 1 Nr. 1, 2 und 4, Abs. 3", ["§ 9 (1) no. 1", "§ 9 (1) no. 2", "§ 9 (1) no. 4", "§ 9 (3)"]),
        ("§§ 3 bis 5, 7 und 9a", ["§ 3 .. § 5", "§ 7", "§ 9a"]),
        ("§§ 3 Abs. 1, 4 Abs. 2", ["§ 3 (1)", "§ 4 (2)"]),
        ("§§ 3 Abs. 1 und 4 gelten", ["§ 3 (1)", "§ 4"]),
        ("§ 3 Absatz 1 und 2 Satz 1", ["§ 3 (1)", "§ 3 (2) sentence 1"]),
        ("nach den Absätzen 1 bis 3", ["(1) .. (3)"]),
        ("Satz 2 zweiter Halbsatz", ["sentence 2 half-sentence 2"]),
        ("Absatz 1 Satz 2 Nummer 3 Buchstabe a und b", [f"(1) sentence 2 no. 3 lit. {x}" for x in "ab"]),
        ("Nummer 3 Satz 2", ["no. 3 sentence 2"]),
        ("§ 5 Abs. 1 S. 2 i.V.m. § 6", ["§ 5 (1) sentence 2", "§ 6"]),
        ("§ 5 Absatz 2 in Verbindung mit Absatz 1", ["§ 5 (2)", "§ 5 (1)"]),
        ("Ziffer 2.1.3 Abs. 2 und 2.1.4", ["2.1.3 (2)", "2.1.4"]),
        ("Art. 4 Abs. 1 lit. c)", ["Art. 4 (1) lit. c"]),
        ("die Anlage zu § 17b", ["Appendix to § 17b"]),
        ("Nummer 3 der Anlage 2 (zu § 4 Abs. 1)", ["Appendix 2 no. 3"]),
        ("des III. Abschnitts und des Zweiten Teils", ["Division 3", "Division 2"]),
        ("Paragraph 5 Absatz 2", ["§ 5 (2)"]),
        ("Sie beträgt 5. Satz 2 gilt.", ["sentence 2"]),
    ],
)
def test_german_citations_give_their_targets(text, targets):
    assert cited(text, "de") == targets


@pytest.mark.parametrize(
    ("text", "targets"),
    [
        ("Section 27(2)(a)", ["§ 27 (2) lit. a"]),
        ("§ 67 Paragraph 5 Clause 4 to 12", ["§ 67 (5) sentence 4 .. § 67 (5) sentence 12"]),
        ("Clause 3 Number 1 and 2", ["sentence 3 no. 1", "sentence 3 no. 2"]),
        ("paragraphs (1) through (3) and (5)", ["(1) .. (3)", "(5)"]),
        ("the second sentence of para. 2 of Section 5", ["§ 5 (2) sentence 2"]),
        ("under § 5 a fee is due", ["§ 5"]),
        ("§ 68 a Paragraph 2 and § 68 a shall apply", ["§ 68a (2)", "§ 68a"]),
        ("Annex A and Part II", ["Appendix A", "Division 2"]),
        ("pursuant to 2.1.3 and Number 4.2", ["2.1.3", "4.2"]),
    ],
)
def test_english_citations_give_their_targets(text, targets):
    assert cited(text, "en") == targets


@pytest.mark.parametrize(
    ("text", "language", "printed"),
    [
        ("nach Absatz 1 und 3 Prozent des Preises", "de", ["Absatz 1"]),
        ("nach Absatz 1 und 2,5 Prozent", "de", ["Absatz 1"]),
        ("nach Absatz 1,5 Prozent", "de", ["Absatz 1"]),
        ("nach Absatz 2 bis 1.000 Stück", "de", ["Absatz 2"]),
        ("nach Absatz 2 bis 500 Orders", "de", ["Absatz 2"]),
        ("nach Absatz 1 bis 3. Mai", "de", ["Absatz 1"]),
        ("nach Absatz 1 bis 17:30 Uhr", "de", ["Absatz 1"]),
        ("nach Satz 1 und 10 Handelstage danach", "de", ["Satz 1"]),
        ("nach § 4 5 Euro", "de", ["§ 4"]),
        ("nach Absatz 1 und 3 EUR 500", "de", ["Absatz 1 und 3"]),
        ("dann beträgt der Satz 3 Prozent", "de", []),
        ("BGBl. I S. 12", "de", []),
        ("rises under Paragraph 1 to 5 %", "en", ["Paragraph 1"]),
        ("under Paragraph 1 or 2 trading days later", "en", ["Paragraph 1"]),
        ("the first part of the day, no 5 orders", "en", []),
    ],
)
def test_a_citation_leaves_a_following_figure_alone(text, language, printed):
    assert [text[c.start : c.end] for c in find_citations(text, language)] == printed


@pytest.mark.parametrize(
    ("text", "language", "acts"),
    [
        ("§ 8 in Verbindung mit § 34 der Börsenordnung zur Verfügung", "de", ["Börsenordnung"]),
        ("Absatz 1 in Verbindung mit § 16 des Börsengesetzes", "de", ["", "Börsengesetzes"]),
        (
            "§ 63 sowie die §§ 69 und 70 des Kauf- und Tauschgesetzes der Bank",
            "de",
            ["Kauf- und Tauschgesetzes"],
        ),
        ("Anhang I Abschnitt C Nummer 4 der Richtlinie 2014/65/EU", "de", ["Richtlinie 2014/65/EU"]),
        ("§§ 5 ff. BGB", "de", ["BGB"]),
        ("Artikel 4 der Verordnung (EU) Nr. 600/2014", "de", ["Verordnung (EU) Nr. 600/2014"]),
        ("§ 3 dieser Börsenordnung", "de", [""]),
        ("nach Absatz 1 Bedingungen festlegen", "de", [""]),
        ("nach § 3 EUR 5", "de", [""]),
        ("§ 16 Paragraph 3 of the Exchange Act in its letter", "en", ["Exchange Act"]),
        ("§ 2 of the Conditions for Transactions on FWB shall", "en", ["Conditions for Transactions on FWB"]),
        ("III. Section General Conditions", "en", [""]),
    ],
)
def test_a_citation_tells_the_act(text, language, acts):
    assert [citation.act for citation in find_citations(text, language)] == acts


@pytest.mark.parametrize(
    ("typed", "reference"),
    [
        ("§26 Abs. 2 Nr. 6", "§ 26 (2) no. 6"),
        ("section 26, paragraph 2, number 6", "§ 26 (2) no. 6"),
        ("17 b", "§ 17b"),
        ("§ 68 a (2)", "§ 68a (2)"),
        ("Anhang zu § 17 b", "Appendix to § 17b"),
        ("Paragraph 5 Absatz 2", "§ 5 (2)"),
        ("§ 27 (3) clause 3", "§ 27 (3) sentence 3"),
        ("Absatz 2 des § 5", "§ 5 (2)"),
        ("Ziffer 5 Zeile DB1", "no. 5 row DB1"),
    ],
)
def test_an_address_is_read_as_people_type_it(typed, reference):
    assert format_reference(parse_reference(typed)) == reference


@pytest.mark.parametrize("typed", ["", "§", "§ 5 and more", "§ 5 § 6", "mistrade.funds", "§ 5 Satz 0"])
def test_what_is_no_address_is_refused(typed):
    assert parse_address(typed) is None


def test_words_that_cite_no_number_are_a_heading():
    heading = Step(Kind.HEADING, "Market data")
    assert parse_address("Market  data") == (heading,)
    assert parse_address("Market data no. 2") == (heading, Step(Kind.NUMBER, "2"))


def test_a_citation_can_be_tied_to_an_earlier_version():
    text = "§ 4 in der bis zum 31. Mai 2012 geltenden Fassung und § 5 in der jeweils geltenden Fassung"
    assert [citation.is_dated for citation in find_citations(text, "de")] == [True, False]


def steps(kind, *labels):
    return st.sampled_from([Step(kind, label) for label in labels])


TOPS = (
    steps(Kind.SECTION, "1", "17b", "68a", "5f")
    | steps(Kind.ARTICLE, "3", "3a")
    | steps(Kind.DECIMAL, "2", "2.1.3", "1.10a")
    | steps(Kind.APPENDIX, "", "2", "A", "II", "to § 17b", "2 to § 4")
    | steps(Kind.NUMBER, "5")
)
INNER = steps(Kind.NUMBER, "6", "1a") | steps(Kind.LETTER, "a", "aa", "ii", "s")


@given(TOPS, st.lists(steps(Kind.PARAGRAPH, "2", "2a"), max_size=1), st.lists(INNER, max_size=3))
def test_every_printed_address_is_read_again(top, paragraph, inner):
    address = (top, *paragraph, *inner)
    assert parse_address(format_address(address)) == address


@pytest.mark.parametrize("address", [(), (Step(Kind.DIVISION, "III.1"),), (Step(Kind.DIVISION, "3"),)])
def test_the_preamble_and_divisions_are_read_again(address):
    assert parse_address(format_address(address)) == address


PIECES = [
    "§",
    "§§",
    "Abs.",
    "Satz",
    "Nr.",
    "Anlage",
    "zu",
    "der",
    "of",
    "1",
    "2",
    "2.1",
    "a",
    "(2)",
    "(a)",
    "und",
    "bis",
    ",",
    "-",
    "III.",
    "Teil",
    "Hs.",
    "lit.",
    "%",
    "²",
]


@given(st.lists(st.sampled_from(PIECES), max_size=14), st.sampled_from(["de", "en"]))
def test_any_jumble_gives_citations_in_order_that_never_overlap(pieces, language):
    text = " ".join(pieces)
    parse_reference(text)
    bounds = [bound for c in find_citations(text, language) for bound in (c.start, c.end)]
    assert bounds == sorted(bounds)
    assert all(0 <= bound <= len(text) for bound in bounds)
