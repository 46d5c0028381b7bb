import re

from rulebook.model.reading.blocks import SourceMap
from rulebook.model.reading.marked_text import INSERTED, STRUCK, UNDERLINED, MarkedText

TEXT = MarkedText.run("1,", 10) + MarkedText.run("9", 20, STRUCK) + MarkedText.run("200", 30)


def test_characters_keep_their_origins_when_others_go():
    kept = TEXT.without(STRUCK)
    assert (kept.text, list(kept.origins)) == ("1,200", [10, 11, 30, 31, 32])


def test_a_replacement_takes_the_place_of_what_it_replaces():
    replaced = TEXT.substitute(re.compile("9"), "88")
    assert (replaced.spans(STRUCK), list(replaced.origins)[2:4]) == ([(2, 4)], [20, 20])


def test_a_joining_space_has_only_the_marks_of_both_neighbours():
    joined = MarkedText.run("a", 0, STRUCK | INSERTED).joined(MarkedText.run("b", 5, STRUCK))
    assert list(joined.runs()) == [("a", STRUCK | INSERTED), (" b", STRUCK)]


def test_a_squeezed_space_stays_on_each_side_that_had_one():
    text = MarkedText.run(" a", 0) + MarkedText.run(" ", 2, UNDERLINED) + MarkedText.run("\tb ", 3)
    assert text.squeezed().without(UNDERLINED).text == "a b"


def test_a_source_map_counts_from_one():
    assert [SourceMap("line", (0, 5)).number(origin) for origin in (0, 4, 5)] == [1, 1, 2]
