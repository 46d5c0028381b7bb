"""Which occurrence of its words a piece of a text is. A long book asks that tens of thousands of times."""

import re
from bisect import bisect_left
from itertools import islice

_ANCHOR = re.compile(r"\d|(?<=\s)\S")  # where a piece has one, each of its occurrences has one too
_KEY = 16  # characters
_TRIED = 12  # anchors of a piece


class Occurrences:
    def __init__(self, text: str) -> None:
        self._text = text
        self._anchors = sorted((found.start() for found in _ANCHOR.finditer(text)), key=self._key)
        self._known: dict[str, list[int]] = {}

    def nth(self, start: int, end: int) -> int:
        """From 1, counting occurrences that overlap too."""
        piece = self._text[start:end]
        if piece not in self._known:
            self._known[piece] = self._find(piece)
        return bisect_left(self._known[piece], start) + 1

    def _key(self, at: int) -> str:
        return self._text[at : at + _KEY]

    def _find(self, piece: str) -> list[int]:
        best: tuple[int, int, int] | None = None
        for found in islice(_ANCHOR.finditer(piece), _TRIED):
            key = piece[found.start() : found.start() + _KEY]
            low = bisect_left(self._anchors, key, key=self._key)
            count = bisect_left(self._anchors, key + "\U0010ffff", low, key=self._key) - low
            best = min(best or (count, low, found.start()), (count, low, found.start()))
            if count <= _TRIED:
                break
        if best is None:
            return [found.start() for found in re.finditer(f"(?={re.escape(piece)})", self._text)]
        count, low, offset = best
        starts = (at - offset for at in self._anchors[low : low + count] if at >= offset)
        return sorted(start for start in starts if self._text.startswith(piece, start))
