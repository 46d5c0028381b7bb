"""The one way to cut a text into words, and to align two runs of them."""

import re
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from rulebook.language.text.function_words import COMPOUND_HEADS, FUNCTION_WORDS, SYNONYMS
from rulebook.language.text.stems import stem
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.patterns import lazy_regex

_TOKEN = lazy_regex(
    r"""  \[\.\.\.\]
        | (?:(?<![\w)])[-−–+])? \d+ (?: [.,:'’]\d+ | [^\S\t\n]\d{3}(?!\d) )* \w*    # -1,200.50  1 000  17b
        | \w+ (?:[-'’\u00ad]\w+)*                                                  # Stop-Limit
        | [<>]= | \S
    """,
    re.VERBOSE,
)
# The best alignment needs a bit for each pair of items. Beyond this many, a leaner one is taken.
MOST_PAIRS = 50_000_000
_USUAL = {other: usual for usual, others in SYNONYMS.items() for other in others.split()}
_SHORTEST_PART = 5  # letters of a word inside a compound

Words = tuple[str, ...]


class Token(NamedTuple):
    """A word, a whole figure, an omission or a mark of punctuation."""

    key: str  # the same however it is typeset
    start: int
    end: int


class DiffRun(NamedTuple):
    """A slice of each sequence, in which they are the same or differ."""

    is_same: bool
    old: slice
    new: slice


def tokenise(text: str) -> list[Token]:
    return [
        Token(m[0] if m[0].isalpha() and m[0].isascii() else normalise_typesetting(m[0]), *m.span())
        for m in _TOKEN.finditer(text)
    ]


@lru_cache(maxsize=8192)
def words_of(text: str) -> Words:
    """Return a text's words and figures in lower case, without punctuation."""
    return tuple(token.key.lower() for token in tokenise(text) if token.key[-1:].isalnum())


def content_words(words: Sequence[str]) -> frozenset[str]:
    """Return the stems of the words that say what a text is about."""
    return frozenset(
        _canonical_stem(word) for word in words if word not in FUNCTION_WORDS and word[0].isalpha()
    )


@lru_cache(maxsize=8192)
def _canonical_stem(word: str) -> str:
    head = next((head for head in COMPOUND_HEADS if word.endswith(head)), word)
    return stem(word.removesuffix(head) + _USUAL.get(head, head))


def words_agree(one: frozenset[str], other: frozenset[str]) -> bool:
    """Tell whether no word of one is replaced in the other. Words may be added, dropped or compounded."""
    return one <= other or other <= one or _split_compounds(one, other) == _split_compounds(other, one)


def _split_compounds(words: frozenset[str], parts: frozenset[str]) -> frozenset[str]:
    """Split "Zulassungsgebühr" in two, if "Zulassung" and "Gebühr" are among the `parts`."""

    def split(word: str) -> list[str]:
        inside = [part for part in parts - words if part in word]
        return inside if len(inside) > 1 and len(word) - sum(map(len, inside)) in range(4) else [word]

    return frozenset(part for word in words for part in split(word))


def overlap_of_parts(one: frozenset[str], other: frozenset[str]) -> float:
    """Return the `overlap`, but count a word too if it stands inside a compound of the other side."""

    def is_part(short: str, long: str) -> bool:
        return short == long or (len(short) >= _SHORTEST_PART and short in long)

    shared = sum(any(is_part(a, b) or is_part(b, a) for b in other) for a in one)
    return 2 * shared / (len(one) + len(other)) if shared else 0.0


def overlap(one: frozenset[Hashable], other: frozenset[Hashable]) -> float:
    """Return the share of members in common, in any order."""
    return 2 * len(one & other) / (len(one) + len(other)) if one or other else 1.0


def similarity(one: Sequence[Hashable], other: Sequence[Hashable]) -> float:
    """Return the share of members in common, in the same order."""
    from rapidfuzz.distance import Indel

    return float(Indel.normalized_similarity(one, other))


def align_sequences(old: Sequence[Hashable], new: Sequence[Hashable]) -> Iterator[DiffRun]:
    """Yield the runs that stay, and between them those that differ."""
    from rapidfuzz.distance import Indel, Levenshtein

    numbers: dict[Hashable, int] = {}
    left, right = ([numbers.setdefault(key, len(numbers)) for key in keys] for keys in (old, new))
    is_small = len(old) * len(new) <= MOST_PAIRS
    codes = Indel.opcodes(left, right) if is_small else Levenshtein.opcodes(left, right, score_hint=64)
    for is_same, group in groupby(codes, key=lambda code: code.tag == "equal"):
        first, *_, last = [*(run := list(group)), run[-1]]
        yield DiffRun(is_same, slice(first.src_start, last.src_end), slice(first.dest_start, last.dest_end))
