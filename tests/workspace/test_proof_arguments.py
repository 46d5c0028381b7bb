"""The OLD and `--nth` that a proof page gives, against how `correct` counts."""

import random
from datetime import date

import pytest

from rulebook.model.settings import Correction
from rulebook.read.patching.edits import apply_text_edits, find_all, locate_corrections
from rulebook.workspace.proofs.occurrences import CorrectionArguments, TextIndex, find_occurrences

WORDS = ("EUR", "5", "50", "500", "1,000", "the fee is", "<ins>", "</ins>", "§", "a", "aa")


def text_of(generator):
    return "".join(generator.choice(WORDS) + generator.choice(("", " ", " ", "\t", "\n")) for _ in range(150))


@pytest.mark.parametrize("seed", range(5))
def test_the_index_finds_what_a_search_of_the_whole_text_finds(seed):
    generator = random.Random(seed)
    text = text_of(generator)
    index = TextIndex(text)
    for _ in range(300):
        start = generator.randrange(len(text))
        piece = text[start : start + generator.choice((1, 2, 3, 8, 40))]
        assert index.starts_of(piece) == find_all(text, piece)


def test_a_piece_that_an_earlier_occurrence_overlaps_takes_in_the_words_before_it():
    assert CorrectionArguments("a fee of 1000", "", ()).for_span(11, 13) == ("1000", 1)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("is 50", "is 5"),
        ("is 50", "is 500"),
        ("is 50.", "is 50.\nIt is 50."),
        ("fee is", "is"),
        ("is 50", "is 50"),
    ],
)
def test_each_word_of_a_corrected_text_has_arguments_that_mean_its_place(old, new):
    printed = "The charge was 500. The fee is 50. The levy was 5."
    corrections = [Correction(by="desk-a", on=date(2025, 1, 2), document="d", old=old, new=new)]
    edits, _ = locate_corrections(printed, corrections)
    shown = apply_text_edits(printed, edits)
    arguments, start = CorrectionArguments(shown, printed, corrections), 0
    for word in shown.replace(".", " ").split():
        start = shown.index(word, start)
        piece, nth = arguments.for_span(start, start + len(word))
        found = find_occurrences(printed, edits, piece)[nth - 1]
        earlier = [edit for edit in edits if edit.end <= found.start and edit not in found.earlier]
        place = len(apply_text_edits(printed, earlier, 0, found.start) + found.before)
        assert place <= start and start + len(word) <= place + len(piece) and shown.startswith(piece, place)
        start += len(word)
