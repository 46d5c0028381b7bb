"""The phrases by which a pointer knows its place."""

import re
from functools import lru_cache


@lru_cache(maxsize=1024)
def _stretches(phrase: str) -> list[re.Pattern[str]]:
    pieces = (re.findall(r"\w+|[%€$£§:]", piece) for piece in re.split(r"\.\.\.|…", phrase))
    return [
        re.compile(
            _edge(words[0], r"(?<!\w)")
            + r"\W{0,9}?".join(map(re.escape, words))
            + _edge(words[-1], r"(?!\w)"),
            re.I,
        )
        for words in pieces
        if words
    ]


def _edge(word: str, boundary: str) -> str:
    return boundary if word[0].isalnum() else ""


def find_phrase(phrases: tuple[str, ...], text: str, start: int = 0) -> tuple[int, int] | None:
    """The first of the phrases to stand in the text, from `start` on."""
    spans = []
    for phrase in phrases:
        matches: list[re.Match[str]] = []
        for stretch in _stretches(phrase):
            if not (match := stretch.search(text, matches[-1].end() if matches else start)):
                break
            matches.append(match)
        else:
            spans += [(matches[0].start(), matches[-1].end())] if matches else []
    return min(spans, default=None)
