from amending import amended
from rulebook.language.structure.citations import parse_address
from rulebook.model.address import Kind
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import find
from rulebook.model.status import Status

BOOK = """
§ 1 Entgelt
(1) Das Entgelt beträgt 5 Euro. Es ist sofort fällig.
(2) Makler sind befreit.
§ 2 Zahlung
Gezahlt wird bar.
"""
NOTHING_KNOWN = Provision("root", Kind.BOOK, "")
RAISE = "In § 1 Absatz 1 wird die Angabe „5 Euro“ durch die Angabe „6 Euro“ ersetzt."
MISFIT = "In § 1 Absatz 1 wird die Angabe „4 Euro“ durch die Angabe „6 Euro“ ersetzt."


def provision(root, citation):
    return find(root, parse_address(citation))


def wording(result, citation):
    return provision(result.root, citation).wordings["de"]


def test_what_is_left_alone_stays_the_same_object():
    result = amended(BOOK, RAISE)
    for citation in ("§ 1 (2)", "§ 2"):
        assert provision(result.root, citation) is provision(result.before, citation)
    assert wording(result, "§ 1") is provision(result.before, "§ 1").wordings["de"]


def test_each_character_is_traced_to_the_document_that_gave_it():
    changed = wording(amended(BOOK, RAISE), "§ 1 (1)")
    (passage,) = changed.parts
    from_act = "".join(c for index, c in enumerate(passage.text) if passage.trace(index)[0] == "act")
    assert (from_act, changed.document) == ("6 Euro", "act")
    assert passage.trace(passage.text.index("6"))[1] == RAISE.index("6")


def test_previous_is_the_wording_before_the_whole_amendment_and_no_older():
    first = amended(BOOK, RAISE)
    article = "1. In § 1 Absatz 1 wird „6“ durch „7“ ersetzt.\n2. § 1 Absatz 1 Satz 2 wird gestrichen."
    previous = wording(amended(first.root, article, document_id="second"), "§ 1 (1)").previous
    assert (previous.parts, previous.previous) == (wording(first, "§ 1 (1)").parts, None)


def test_a_provision_keeps_its_id_when_it_is_renumbered_or_recast():
    result = amended(
        BOOK, "1. § 1 Absatz 2 wird Absatz 3.\n2. § 2 erhält folgende Fassung: „Gezahlt wird nie.“"
    )
    assert provision(result.root, "§ 1 (3)").id == provision(result.before, "§ 1 (2)").id
    assert provision(result.root, "§ 2").id == provision(result.before, "§ 2").id


def test_a_paragraph_that_a_recast_only_moves_keeps_its_id():
    result = amended(
        BOOK, "§ 1 wird wie folgt gefasst:\n„§ 1 Entgelt\n(1) Makler sind befreit.\n(2) Andere zahlen.“"
    )
    assert provision(result.root, "§ 1 (1)").id == provision(result.before, "§ 1 (2)").id


def test_a_repealed_provision_is_absent():
    assert wording(amended(BOOK, "§ 1 Absatz 2 wird aufgehoben."), "§ 1 (2)").status is Status.ABSENT


def test_a_misfit_is_an_error_that_quotes_the_instruction():
    result = amended(BOOK, "1. § 2 wird aufgehoben.\n2. " + MISFIT)
    (finding,) = result.findings
    assert (finding.severity, finding.provision, finding.source.number) == ("error", "§ 1 (1)", 2)
    assert finding.message == 'Instruction 2 was not applied: § 1 (1) does not have "4 Euro".'
    assert finding.source.quote == "2. " + MISFIT
    assert '"4 Euro"' in wording(result, "§ 1 (1)").reason


def test_an_unresolved_wording_stays_so_until_it_is_restated():
    damaged = amended(BOOK, MISFIT).root
    patched = amended(damaged, "§ 1 Absatz 1 Satz 2 wird wie folgt gefasst: „Es ist nie fällig.“")
    restated = amended(damaged, "§ 1 Absatz 1 wird wie folgt gefasst: „(1) Das Entgelt beträgt 6 Euro.“")
    assert (patched.unresolved, restated.unresolved) == (["§ 1 (1)"], [])


def test_with_no_text_known_a_recast_gives_its_own_and_leaves_the_rest_open():
    result = amended(NOTHING_KNOWN, "§ 4 Absatz 2 wird wie folgt gefasst: „(2) Das Entgelt beträgt 6 Euro.“")
    section = provision(result.root, "§ 4")
    assert (result.text, result.findings) == ("§ 4\n[...]\n(2) Das Entgelt beträgt 6 Euro.", [])
    assert [wording(result, c).status for c in ("§ 4", "§ 4 (2)")] == [Status.UNKNOWN, Status.STATED]
    assert result.root.open_end and section.open_before and section.open_end
    assert section.children[0].open_before and not section.children[0].open_end


def test_with_no_text_known_new_sentences_stand_between_gaps():
    article = """
    1. § 4 Absatz 1 Satz 2 wird wie folgt gefasst: „Zwei gilt.“
    2. § 4 Absatz 1 Satz 4 wird wie folgt gefasst: „Vier gilt.“
    3. Dem § 4 Absatz 2 wird folgender Satz angefügt: „Ende ist hier.“
    """
    result = amended(NOTHING_KNOWN, article)
    expected = "§ 4 [...] (1) [...] Zwei gilt. [...] Vier gilt. [...] (2) [...] Ende ist hier."
    assert (result.text.replace("\n", " "), result.findings) == (expected, [])


def test_with_no_text_known_an_insertion_and_a_renumbering_do_not_collide():
    article = "1. Nach § 4 Absatz 1 wird folgender Absatz 2 eingefügt: „(2) Neu ist dies.“"
    result = amended(NOTHING_KNOWN, article + "\n2. § 4 Absatz 2 wird Absatz 3.")
    expected = "§ 4 [...] (1) [...] (2) Neu ist dies. (3) [...]"
    assert (result.text.replace("\n", " "), result.findings) == (expected, [])


def test_with_no_text_known_a_change_of_words_is_not_applied():
    result = amended(NOTHING_KNOWN, RAISE)
    assert result.root is NOTHING_KNOWN
    assert ["Add a full text" in finding.advice for finding in result.findings] == [True]


def test_a_sentence_after_an_omission_is_not_counted():
    result = amended(
        "§ 1 Entgelt\n(1) [...] Es beträgt 5 Euro.", RAISE.replace("Absatz 1", "Absatz 1 Satz 1")
    )
    assert (len(result.findings), result.unresolved) == (1, ["§ 1 (1)"])


def test_the_other_language_is_left_alone():
    english = amended("§ 1 Fee\n(1) The fee is EUR 5.", "", "en").root
    result = amended(english, "§ 1 Absatz 1 wird wie folgt gefasst: „(1) Das Entgelt beträgt 6 Euro.“")
    assert provision(result.root, "§ 1 (1)").wordings["en"] is provision(english, "§ 1 (1)").wordings["en"]
    assert wording(result, "§ 1 (1)").parts[0].text == "Das Entgelt beträgt 6 Euro."


def test_a_change_of_words_that_only_a_translation_shows_leaves_nothing_trusted():
    result = amended(amended("§ 1 Fee\n(1) The fee is EUR 5.", "", "en").root, RAISE)
    assert (len(result.findings), result.unresolved) == (1, ["§ 1 (1)"])


def test_a_provision_that_cannot_be_inserted_is_unresolved_and_its_siblings_are_not():
    result = amended(BOOK, "Dem § 1 wird folgender Absatz 3 angefügt: „(4) Gäste sind befreit.“")
    assert (len(result.findings), result.unresolved) == (1, ["§ 1 (3)"])
