import pytest

from rulebook.language.structure.sentences import number_sentences, split_sentences
from rulebook.model.address import Kind
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Items, Passage


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        ("de", "Ab dem 1. Mai gilt § 5 Abs. 2 Satz 1.|Orders kosten z. B. 2,5 Mio. Euro."),
        ("de", "Am 3. Handelstag sind es 500.|Orders gem. Anlage A.|Satz 2 gilt."),
        ("de", "Es gilt § 17 b.|§ 4 Nr. 2 i. V. m. Art. 3 bleibt (BGBl. I S. 1330).|Mehr nicht."),
        ("de", "Es gelten die §§ 5 ff.|Die Frist endet am 31.12.2020.|Sie gilt bzw. Gebühren entfallen."),
        ("de", "Das heißt „Ende.“|Weiter geht es ab 9.00 Uhr; Näheres regelt der II. Abschnitt."),
        ("en", "The fee is EUR 0.30.|It applies under no. 5, e.g. Limit Orders.|§ 7 applies."),
        ("en", "Example Ltd. Frankfurt pays 5.|Fees, costs etc.|The rest is free."),
        ("en", "It ends.|[...]"),
        ("de", "Jede 10. Order kostet 1 Euro.|Mit vollendetem 18. Lebensjahr gilt der 2. Satz.|Ende."),
        ("de", "Das gilt für Fälle dieser Art.|Die gesetzl. Steuer kommt hinzu (ABl. EU Nr. L 5)."),
        ("de", "Eins gilt.|(weggefallen)|Drei gilt."),
    ],
)
def test_sentences_end_where_a_lawyer_ends_them(language, marked):
    text = marked.replace("|", " ")
    assert [text[start:end] for start, end in split_sentences(text, language)] == marked.split("|")


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("de", "Der Faktor beträgt 10. Gäste zahlen voll."),
        ("de", "Es gilt für Kähne, Boote usw. Gäste zahlen voll."),
        ("de", "Frei ist die elektron. Order eines Maklers."),
        ("en", "Trading opens at 9 a.m. Members may quote."),
    ],
)
def test_a_full_stop_that_may_end_a_sentence_can_be_counted_either_way(language, text):
    assert [len(split_sentences(text, language, ends)) for ends in (False, True)] == [1, 2]


def numbered(*parts, last_item=""):
    item = Provision("item", Kind.NUMBER, "1", {"en": Wording("d", parts=(Passage(last_item),))})
    wording = Wording("d", parts=tuple(Passage(part) if isinstance(part, str) else part for part in parts))
    sentences = number_sentences(Provision("p", Kind.PARAGRAPH, "1", {"en": wording}, (item,)), "en")
    return [([span.part for span in sentence.spans], sentence.is_certain) for sentence in sentences]


def test_a_list_belongs_to_the_sentence_that_introduces_it():
    found = numbered("One. These count:", Items(), "Orders end.", last_item="quotes.")
    assert found == [([0], True), ([0, 1], True), ([2], True)]


def test_a_sentence_can_go_on_after_its_list():
    assert numbered("For", Items(), "a fee is due. It is small.", last_item="quotes,") == [
        ([0, 1, 2], True),
        ([2], True),
    ]


def test_numbers_after_an_omission_are_not_certain():
    assert numbered("One.", Gap(), "Later.") == [([0], True), ([2], False)]


def test_a_footnote_is_no_sentence():
    assert numbered("One.", Passage("A note.", footnote=True), "Two.") == [([0], True), ([2], True)]
