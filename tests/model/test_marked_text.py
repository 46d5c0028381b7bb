import re

from rulebook.model.reading.blocks import SourceMap
from rulebook.model.reading.marked_text import INSERTED, STRUCK, UNDERLINED, MarkedText, count_origins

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


def test_counted_origins_are_those_of_a_run():
    for count in (0, 1, 255, 256, 257, 70_000):
        assert count_origins(count) == MarkedText.run("x" * count, 0).packed_origins


def test_a_mark_is_found_at_the_end_of_a_long_text():
    text = MarkedText.run("x" * 5000, 0) + MarkedText.run("9", 5000, STRUCK)
    assert text.has(STRUCK) and text.spans(STRUCK) == [(5000, 5001)]
