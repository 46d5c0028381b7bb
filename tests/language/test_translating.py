"""A phrase is translated with all its parts, and quotes users as they wrote."""

from german import english_in
from rulebook.consolidate.instructions.targets.target import unit_name
from rulebook.language.translating import translate_phrase
from rulebook.model.documents.instruction import TextUnit
from rulebook.model.findings.advice import complete_advice
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Severity, report
from rulebook.model.phrase import OR, join_phrases, say


def test_prose_that_is_passed_as_a_plain_value_is_found_out():
    assert english_in(Caveat(Ground.NOT_APPLIED, detail="the row is not there").why)
    assert not english_in(Caveat(Ground.SCALE_FROM_CAPTION, detail="in millions of the currency").why)


def test_the_words_between_the_items_of_a_list_are_translated():
    why = Caveat(Ground.DATE_AMBIGUOUS, detail=join_phrases(OR, ["2021-04-05", "2021-05-04"])).why
    assert translate_phrase(why.capitalised()) == {
        "de": "Das Datum lässt sich als 2021-04-05 oder 2021-05-04 lesen",
        "en": "Its date reads as 2021-04-05 or 2021-05-04",
    }


def test_each_thing_that_an_instruction_can_name_has_a_german_name():
    assert [unit for unit in TextUnit if "de" not in translate_phrase(unit_name(unit))] == []


def test_braces_that_advice_quotes_stay_text_and_those_of_a_command_are_filled():
    advice = say("“{}”", "{id} {0} {"), "rulebook resolve {id}"
    finding = complete_advice(report("stray-mark", Severity.NOTE, say("nothing"), advice=advice))
    assert [translate_phrase(line) for line in finding.advised] == [
        {"de": "„{id} {0} {“", "en": "“{id} {0} {”"},
        {"en": f"rulebook resolve {finding.id}"},
    ]
