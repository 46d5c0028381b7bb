"""Reads square brackets, which hold deletions where a legend says so, and may frame any other change."""

from collections.abc import Sequence

from rulebook.language.structure.structure_words import PLACEHOLDER
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import ANY_INSERTION, DELETED, MarkedText
from rulebook.parse.blocks.passages import is_omission, normalise

_BRACKET = lazy_regex(r"[\[\]]")

_MOST_OPEN = 50

BracketPair = list[tuple[int, int, int]]  # for each text that it touches: the text's index, from, and up to


def mark_bracketed_as_deleted(texts: Sequence[MarkedText]) -> tuple[list[MarkedText], list[MarkedText]]:
    """Return the texts with each pair of brackets and its content deleted, and those with a lone bracket."""
    marked = list(texts)
    pairs, lone = find_bracket_pairs(texts)
    for pair in pairs:
        pieces = [texts[at].slice(start, end) for at, start, end in pair]
        if len(pieces) > 1 and any(piece.has(ANY_INSERTION) for piece in pieces):
            # Nothing is inserted into a deletion, so two brackets have lost their partners.
            lone += [pair[0][0], pair[-1][0]]
        elif len(pieces) > 1 or not _is_no_deletion(pieces[0], texts[pair[0][0]].slice(pair[0][2])):
            for at, start, end in pair:
                marked[at] = marked[at].with_marks(DELETED, ANY_INSERTION, start, end)
    return marked, [texts[at] for at in sorted(set(lone))]


def _is_no_deletion(pair: MarkedText, after: MarkedText) -> bool:
    """Tell whether the brackets hold an omission, an insertion, or a "[Reserved]" that nothing replaces."""
    inside = pair.slice(1, len(pair) - 1)
    is_placeholder = PLACEHOLDER.fullmatch(inside.text) and not after.text.strip(" .")
    is_inserted = not inside.without(ANY_INSERTION).text.strip()
    return bool(is_placeholder) or is_inserted or is_omission(normalise(pair).text)


def remove_framing_brackets(texts: Sequence[MarkedText], flags: int) -> list[MarkedText]:
    """Remove each pair of brackets whose content has one of `flags` throughout."""
    places: dict[int, set[int]] = {}
    for pair in find_bracket_pairs(texts)[0]:
        whole = MarkedText.concat(texts[at].slice(start, end) for at, start, end in pair)
        inside = whole.slice(1, len(whole) - 1)
        is_own = PLACEHOLDER.fullmatch(inside.text) or is_omission(normalise(whole).text)
        if inside.has(flags) and not (inside.without(flags).text.strip(" []") or is_own):
            for at, place in ((pair[0][0], pair[0][1]), (pair[-1][0], pair[-1][2] - 1)):
                places.setdefault(at, set()).update([place] * (texts[at].text[place] in "[]"))
    result = list(texts)
    for at, own in places.items():
        for place in sorted(own, reverse=True):
            result[at] = result[at].slice(0, place) + result[at].slice(place + 1)
    return result


def find_bracket_pairs(texts: Sequence[MarkedText]) -> tuple[list[BracketPair], list[int]]:
    """Return the pairs, which can span several texts, and the indexes of the texts with a lone bracket."""
    pairs: list[BracketPair] = []
    opened: list[tuple[int, int]] = []
    lone: list[int] = []
    for index, text in enumerate(texts):
        for found in _BRACKET.finditer(text.text):
            if found[0] == "[" and len(opened) >= _MOST_OPEN:
                lone.append(index)
            elif found[0] == "[":
                opened.append((index, found.start()))
            elif opened:
                first, start = opened.pop()
                ends = [*(len(each) for each in texts[first:index]), found.end()]
                pairs.append([(at, start * (at == first), end) for at, end in enumerate(ends, first)])
            else:
                lone.append(index)
    # A long passage may open each of its paragraphs with a bracket, and close only the last.
    starts = {pair[0][:2] for pair in pairs}
    for index, start in reversed(opened):
        if (index + 1, 0) in starts and not start:
            pairs.append([(index, 0, len(texts[index]))])
            starts.add((index, 0))
        else:
            lone.append(index)
    return pairs, lone
