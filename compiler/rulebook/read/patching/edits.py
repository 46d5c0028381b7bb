"""Finds corrections in the text that `read` prints, and cuts each down to what it changes."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rapidfuzz import fuzz, process
from rapidfuzz.distance import Postfix, Prefix

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import Phrase, say
from rulebook.model.settings import Correction, corrections_in_force

# A number is one token, so that a changed digit corrects all of it: 1,200.50, 17:30, 10⁶
WORD = r"[\d⁰¹²³⁴-⁹]+(?:[.,:'’][\d⁰¹²³⁴-⁹]+)*|[^\W\d⁰¹²³⁴-⁹]+|[\s\S]"
MARKUP = r"</?(?:ins|del)>|&(?:amp|lt|gt);"
_TOKEN = lazy_regex(f"{MARKUP}|{WORD}")
_LONGEST_SEARCH = 200  # characters; the start of a longer text finds its place as well


class TextEdit(NamedTuple):
    """Replaces the printed text from `start` to `end` with `new`."""

    start: int
    end: int
    new: str
    correction: Correction

    def collides_with(self, other: "TextEdit") -> bool:
        """Tell whether the edits overlap. Two lines that are inserted at one place do not."""
        if self.start == self.end == other.start == other.end:
            return "\n" not in self.new or "\n" not in other.new
        return self.start < other.end and other.start < self.end


class SimilarPlace(NamedTuple):
    start: int
    end: int
    score: float  # from 0 to 100


def find_all(text: str, old: str) -> list[int]:
    return [found.start() for found in re.finditer(re.escape(old), text)] if old else []


def make_edit(start: int, correction: Correction) -> TextEdit:
    """Return a correction's edit, without the words that its old and new text share at their ends.

    If the two texts are equal, the edit covers all their words, and so confirms them.
    """
    old, new = correction.old, correction.new
    if old == new:
        head = tail = 0
    elif new.startswith(f"{old}\n") or old.startswith(f"{new}\n"):
        head, tail = min(len(old), len(new)), 0
    elif new.endswith(f"\n{old}") or old.endswith(f"\n{new}"):
        head, tail = 0, min(len(old), len(new))
    else:
        olds, news = _TOKEN.findall(old), _TOKEN.findall(new)
        first = Prefix.similarity(olds, news)
        last = Postfix.similarity(olds[first:], news[first:])
        head, tail = sum(map(len, olds[:first])), sum(map(len, olds[len(olds) - last :]))
    return TextEdit(start + head, start + len(old) - tail, new[head : len(new) - tail], correction)


def locate_corrections(
    text: str, corrections: Sequence[Correction]
) -> tuple[list[TextEdit], list[tuple[Correction, Phrase]]]:
    """Return the edits in reading order, and each correction that does not fit with the reason.

    The result does not depend on the order of the lines in `book.toml`, which a merge decides.
    """
    edits: list[TextEdit] = []
    unapplied = []
    for correction in sorted(corrections_in_force(corrections), key=lambda each: (each.on, each.id, each.by)):
        starts = find_all(text, correction.old)
        if len(starts) != correction.of:
            unapplied.append((correction, _describe_occurrences(len(starts))))
            continue
        edit = make_edit(starts[correction.nth - 1], correction)
        if any(edit[:3] == earlier[:3] for earlier in edits):
            continue
        if any(map(edit.collides_with, edits)):
            unapplied.append((correction, say("another correction changes the same words")))
        else:
            edits.append(edit)
    return sorted(edits, key=lambda edit: edit[:2]), unapplied


def _describe_occurrences(count: int) -> Phrase:
    if count > 1:
        return say("its words occur {} times in what is read", count)
    return say(
        "its words occur once in what is read" if count else "its words no longer occur in what is read"
    )


def apply_text_edits(text: str, edits: Iterable[TextEdit], start: int = 0, end: int | None = None) -> str:
    """Return a stretch of the text, with the edits in it. They are in reading order."""
    pieces = []
    for edit in edits:
        pieces += [text[start : edit.start], edit.new]
        start = edit.end
    return "".join([*pieces, text[start:end]])


def find_similar(text: str, words: str, limit: int) -> list[SimilarPlace]:
    """Return the places that are most like `words`, the best first, and at most one in a line."""
    words = max(words.split("\n"), key=len)[:_LONGEST_SEARCH]
    starts = [0, *(found.end() for found in re.finditer("\n", text))]
    # Padded, since a short line such as "5" is a perfect part of any words that hold it.
    lines = [line.ljust(len(words)) for line in text.split("\n")]
    best = process.extract(words, lines, scorer=fuzz.partial_ratio, limit=limit)
    aligned = ((fuzz.partial_ratio_alignment(words, line), at) for line, _, at in best)
    ends = [*(start - 1 for start in starts[1:]), len(text)]
    return [
        SimilarPlace(starts[at] + found.dest_start, min(starts[at] + found.dest_end, ends[at]), found.score)
        for found, at in aligned
        if found and found.score
    ]
