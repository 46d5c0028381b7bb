"""The words that belong to a figure: those of its sentence, up to its neighbours' clauses."""

import re
from dataclasses import dataclass

from rulebook.parameters.identity.pairing import grouped
from rulebook.parameters.items import Item

Words = tuple[str, ...]

_TOKEN = re.compile(r"\w+|[,;]")
_SEPARATORS = frozenset({",", ";", "and", "or", "but", "und", "oder", "sowie", "bzw", "aber"})
_REACH = 8
_LONGEST_SENTENCE = 400


@dataclass(slots=True, eq=False)
class Clause:
    item: Item
    sentence: Words  # with its figures' units in place of the figures
    position: int  # among the sentence's figures
    before: Words  # read outwards from the figure
    after: Words
    text: str  # `sentence` as one string, which is quick to compare
    gap: int = 0  # in a redline, how many unchanged characters stand before it


def clauses_of(figures: list[Item]) -> list[Clause]:
    clauses = []
    for items in grouped(figures, lambda item: (item.first.place, item.first.shift)).values():
        quote, shift = items[0].first.quote.lower(), items[0].first.shift
        edges = [0, *(at + shift for item in items for at in item.first.span), len(quote)]
        between = [
            _TOKEN.findall(quote[start:end]) for start, end in zip(edges[::2], edges[1::2], strict=True)
        ]
        words = [*_words(between[0])]
        for item, tokens in zip(items, between[1:], strict=True):
            words += [f"#{item.unit}", *_words(tokens)]
        sentence, text = tuple(words[:_LONGEST_SENTENCE]), " ".join(words)
        cuts = [([], between[0]), *map(_cut, between[1:-1]), (between[-1], [])]
        for position, item in enumerate(items):
            before, after = _words(cuts[position][1])[::-1], _words(cuts[position + 1][0])
            clauses.append(Clause(item, sentence, position, before[:_REACH], after[:_REACH], text))
    return clauses


def _words(tokens: list[str]) -> Words:
    return tuple(token for token in tokens if token not in ",;")


def _cut(tokens: list[str]) -> tuple[list[str], list[str]]:
    """Shares out the words between two figures: "3 % for funds, and for bonds 4 %"."""
    marks = [at for at, token in enumerate(tokens) if token in _SEPARATORS]
    if not marks:
        return tokens, tokens
    start = end = 0 if marks[0] == 0 else marks[-1]
    while start and tokens[start - 1] in _SEPARATORS:
        start -= 1
    while end < len(tokens) and tokens[end] in _SEPARATORS:
        end += 1
    return tokens[:start], tokens[end:]
