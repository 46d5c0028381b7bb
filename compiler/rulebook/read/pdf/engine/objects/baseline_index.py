"""Indexes runs or rows by their baselines, to find those near a line or a box."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Generic, Protocol, TypeVar

from rulebook.model.reading.blocks import Box


class _OnBaseline(Protocol):
    baseline: float
    size: float

    @property
    def lefts(self) -> Sequence[float]: ...
    @property
    def rights(self) -> Sequence[float]: ...


_Text = TypeVar("_Text", bound=_OnBaseline)


class BaselineIndex(Generic[_Text]):
    def __init__(self, texts: Iterable[_Text]) -> None:
        self._texts: list[_Text] = sorted(texts, key=attrgetter("baseline"))
        self._baselines = list(map(attrgetter("baseline"), self._texts))
        self.largest_size: float = max(map(attrgetter("size"), self._texts), default=0.0)

    def between(self, top: float, bottom: float) -> list[_Text]:
        return self._texts[bisect_left(self._baselines, top) : bisect_right(self._baselines, bottom)]

    def touching(self, box: Box) -> Iterator[_Text]:
        left, top, right, bottom = box
        for text in self.between(top, bottom + self.largest_size):
            if text.lefts[0] < right and left < text.rights[-1] and text.baseline - 0.7 * text.size < bottom:
                yield text
