"""A phrase is translated with all its parts, and quotes users as they wrote."""

from german import english_in
from rulebook.consolidate.instructions.site import name_of
from rulebook.language.translating import in_each_language
from rulebook.model.advice import with_commands
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.finding import Severity, report
from rulebook.model.instruction import Unit
from rulebook.model.phrase import OR, joined, say


def test_prose_that_is_passed_as_a_plain_value_is_found_out():
    assert english_in(Caveat(Ground.NOT_APPLIED, detail="the row is not there").why)
    assert not english_in(Caveat(Ground.SCALE_FROM_CAPTION, detail="in millions of the currency").why)


def test_the_words_between_the_items_of_a_list_are_translated():
    why = Caveat(Ground.DATE_AMBIGUOUS, detail=joined(OR, ["2021-04-05", "2021-05-04"])).why
    assert in_each_language(why.capitalised()) == {
        "de": "Das Datum lässt sich als 2021-04-05 oder 2021-05-04 lesen",
        "en": "Its date reads as 2021-04-05 or 2021-05-04",
    }


def test_each_thing_that_an_instruction_can_name_has_a_german_name():
    assert [unit for unit in Unit if "de" not in in_each_language(name_of(unit))] == []


def test_braces_that_advice_quotes_stay_text_and_those_of_a_command_are_filled():
    advice = say("“{}”", "{id} {0} {"), "rulebook resolve {id}"
    finding = with_commands(report("stray-mark", Severity.NOTE, say("nothing"), advice=advice))
    assert [in_each_language(line) for line in finding.advised] == [
        {"de": "„{id} {0} {“", "en": "“{id} {0} {”"},
        {"en": f"rulebook resolve {finding.id}"},
    ]
