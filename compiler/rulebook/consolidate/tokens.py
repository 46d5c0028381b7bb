"""A wording as a run of words, rows, lists and omissions."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from rulebook.language.typesetting import canonical
from rulebook.model.text import OMISSION, Grid, Items, Part, Passage

_WORD = re.compile(re.escape(OMISSION) + r"[.,;]?|\d+(?:[.,]\d+)*|[^\W\d]+|\S")


class Token(NamedTuple):
    key: str  # a word, a row's text, or a list; empty for an omission
    part: Part
    start: int = 0  # of a word in its passage; a row's index
    end: int = 0
    cells: Sequence[Passage] = ()  # of a row, with its merged cells filled


class Tokens(list[Token]):
    """A text's tokens, indexed, so that a long table takes many stretches in linear time."""

    @cached_property
    def _by_key(self) -> dict[str, list[int]]:
        return self._index(enumerate(token.key for token in self))

    @cached_property
    def rows(self) -> list[int]:
        return [at for at, token in enumerate(self) if isinstance(token.part, Grid)]

    @cached_property
    def rows_by_first_cell(self) -> dict[str, list[int]]:
        return self._index((at, self[at].key.partition("\t")[0]) for at in self.rows)

    @staticmethod
    def _index(keys: Iterable[tuple[int, str]]) -> dict[str, list[int]]:
        index: dict[str, list[int]] = {}
        for at, key in keys:
            index.setdefault(key, []).append(at)
        return index

    def occurrences(self, stretch: list[Token], position: int) -> list[int]:
        keys = [token.key for token in stretch]
        offset = min(range(len(keys)), key=lambda at: len(self._by_key.get(keys[at], ())))
        starts = (at - offset for at in self._by_key.get(keys[offset], ()) if at - offset >= position)
        return [start for start in starts if [t.key for t in self[start : start + len(keys)]] == keys]


def tokens_of(parts: Iterable[Part]) -> Tokens:
    tokens = Tokens()
    for part in parts:
        if isinstance(part, Passage):
            matches = (m for m in _WORD.finditer(part.text) if m[0] != "-")
            tokens += [Token("" if OMISSION in m[0] else canonical(m[0]), part, *m.span()) for m in matches]
        elif isinstance(part, Grid):
            rows = enumerate(part.filled())
            tokens += [
                Token("".join(f"{canonical(cell.text)}\t" for cell in row), part, index, cells=row)
                for index, row in rows
            ]
        else:
            tokens.append(Token("\n" if isinstance(part, Items) else "", part))
    return tokens


def words_of(parts: Sequence[Part]) -> set[str]:
    return {word for token in tokens_of(parts) for word in _WORD.findall(token.key.replace("\t", " "))}


def stretches_of(tokens: list[Token]) -> list[list[Token]]:
    """What is shown between omissions. The first and the last are empty where an omission stands there."""
    stretches: list[list[Token]] = [[]]
    for token in tokens:
        if token.key:
            stretches[-1].append(token)
        elif stretches[-1] or len(stretches) == 1:
            stretches.append([])
    return stretches


def origins_of(stretch: list[Token]) -> set[tuple[str, int]]:
    origins = set()
    for token in stretch:
        if isinstance(token.part, Grid):
            origins |= {cell.passage.trace(0) for cell in token.part.rows[token.start] if cell.passage.traces}
        elif isinstance(token.part, Passage) and token.part.traces:
            origins.add(token.part.trace(token.start))
    return origins


def ends_a_unit(tokens: list[Token], end: int) -> bool:
    """A sentence, a passage or a row ends there."""
    if end in (0, len(tokens)):
        return True
    last = tokens[end - 1]
    return last.key in ".:;" or last.part is not tokens[end].part or not isinstance(last.part, Passage)
