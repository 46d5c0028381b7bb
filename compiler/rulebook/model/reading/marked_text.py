"""Text in which every character keeps its marks and its place in the source."""

from __future__ import annotations

import re
import sys
from array import array
from collections.abc import Iterable, Iterator
from enum import IntEnum
from functools import cache
from itertools import accumulate, repeat
from typing import Final

from msgspec import Struct

from rulebook.model.patterns import lazy_regex

# The marks of one character fit a byte: five flags, then three bits of colour.
UNDERLINED = 1  # drawn; the legend says what that means
STRUCK = 2
INSERTED = 4  # tracked, or tagged <ins>: needs no legend
DELETED = 8
RAISED = 16  # a superscript
COLOUR_BITS = 0b1110_0000

ANY_INSERTION = UNDERLINED | INSERTED
ANY_DELETION = STRUCK | DELETED


class Colour(IntEnum):
    """A character's colour, as the value of its mark's `COLOUR_BITS`."""

    NONE = 0
    RED = 1 << 5
    GREEN = 2 << 5
    BLUE = 3 << 5
    OTHER = 4 << 5
    CYAN = 5 << 5
    HIGHLIGHT = 6 << 5


_ORIGIN: Final = "I"
_ORIGIN_SIZE = array(_ORIGIN).itemsize
_BLOCK = 256  # origins
_UNMARKED = bytes(4096)  # most texts have no mark, and nothing tells that quicker than a comparison
_ONES = lazy_regex(b"\x01+")
_SAME_BYTE = lazy_regex(rb"(.)\1*", re.DOTALL)
_UNTIDY_SPACE = lazy_regex(r"\s{2,}|[^\S ]")


@cache
def _table_of_flagged(flags: int) -> bytes:
    """Return a translation table that gives 1 for each mark with one of the flags, and else 0."""
    return bytes(1 if mark & flags else 0 for mark in range(256))


@cache
def _table_of_changed_marks(add: int, remove: int) -> bytes:
    return bytes(mark & ~remove | add for mark in range(256))


def count_origins(count: int) -> bytes:
    """Return the packed origins from 0 up to `count`.

    A block of them is taken as one long integer, so that one addition gives the next block.
    """
    size = min(count, _BLOCK) or 1
    first, step = (
        int.from_bytes(array(_ORIGIN, each), sys.byteorder) for each in (range(size), [size] * size)
    )
    blocks = accumulate(repeat(step, count // size), initial=first)
    packed = b"".join([block.to_bytes(size * _ORIGIN_SIZE, sys.byteorder) for block in blocks])
    return packed[: count * _ORIGIN_SIZE]


class MarkedText(Struct, frozen=True):
    """A string with one byte of marks and one origin for each character.

    An origin is a number that the document's `SourceMap` turns into a line, or a page and a box.
    Two different characters of the source never have the same origin.
    """

    text: str = ""
    marks: bytes = b""
    packed_origins: bytes = b""

    @classmethod
    def run(cls, text: str, origin: int, mark: int = 0) -> MarkedText:
        """Make a text whose characters follow each other in the source from `origin` on, all marked alike."""
        return cls.of(text, bytes([mark]) * len(text), range(origin, origin + len(text)))

    @classmethod
    def of(cls, text: str, marks: bytes, origins: Iterable[int]) -> MarkedText:
        return cls(text, marks, array(_ORIGIN, origins).tobytes())

    @classmethod
    def concat(cls, pieces: Iterable[MarkedText]) -> MarkedText:
        parts = list(pieces)
        if len(parts) == 1:
            return parts[0]
        return cls(
            "".join([part.text for part in parts]),
            b"".join([part.marks for part in parts]),
            b"".join([part.packed_origins for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.text)

    def __add__(self, other: MarkedText) -> MarkedText:
        return MarkedText.concat((self, other))

    @property
    def origins(self) -> array[int]:
        return array(_ORIGIN, self.packed_origins)

    def origin(self, index: int) -> int:
        return memoryview(self.packed_origins).cast(_ORIGIN)[index]

    def slice(self, start: int, end: int | None = None) -> MarkedText:
        """Return the characters from `start` up to `end`. Neither may be negative."""
        end = len(self.text) if end is None else end
        return MarkedText(
            self.text[start:end],
            self.marks[start:end],
            self.packed_origins[start * _ORIGIN_SIZE : end * _ORIGIN_SIZE],
        )

    def stand_in(self, index: int, text: str) -> MarkedText:
        """Return `text` with the marks and the origin of the character at `index`."""
        model = self.slice(index, index + 1)
        return MarkedText(text, model.marks * len(text), model.packed_origins * len(text))

    def joined(self, other: MarkedText, separator: str = " ") -> MarkedText:
        """Join both texts with a separator, which has only the marks that its two neighbours share."""
        if not self.text or not other.text:
            return self + other
        glue = self.stand_in(len(self) - 1, separator).with_marks(remove=0xFF & ~other.marks[0])
        return MarkedText.concat((self, glue, other))

    def substitute(self, pattern: re.Pattern[str], replacement: str) -> MarkedText:
        """Replace each non-empty match by plain text that takes the place of its first character."""
        pieces, position = [], 0
        for match in pattern.finditer(self.text):
            pieces += [self.slice(position, match.start()), self.stand_in(match.start(), replacement)]
            position = match.end()
        return MarkedText.concat([*pieces, self.slice(position)]) if pieces else self

    def strip(self) -> MarkedText:
        if not (self.text[:1].isspace() or self.text[-1:].isspace()):
            return self
        start = len(self.text) - len(self.text.lstrip())
        return self.slice(start, max(start, len(self.text.rstrip())))

    def squeezed(self) -> MarkedText:
        """Strip the text, and make each run of white space one space with the marks that the run shares."""
        pieces, position = [], 0
        for match in _UNTIDY_SPACE.finditer(self.text):
            shared = 0xFF
            for mark in self.marks[match.start() : match.end()]:
                shared &= mark
            space = self.stand_in(match.start(), " ").with_marks(remove=0xFF & ~shared)
            pieces += [self.slice(position, match.start()), space]
            position = match.end()
        return (MarkedText.concat([*pieces, self.slice(position)]) if pieces else self).strip()

    def with_marks(self, add: int = 0, remove: int = 0, start: int = 0, end: int | None = None) -> MarkedText:
        end = len(self.text) if end is None else end
        middle = self.marks[start:end].translate(_table_of_changed_marks(add, remove))
        return MarkedText(self.text, self.marks[:start] + middle + self.marks[end:], self.packed_origins)

    def has(self, flags: int) -> bool:
        return not _UNMARKED.startswith(self.marks) and 1 in self.marks.translate(_table_of_flagged(flags))

    def spans(self, flags: int) -> list[tuple[int, int]]:
        """Return the longest spans in which each character has one of `flags`."""
        if _UNMARKED.startswith(self.marks):
            return []
        having = self.marks.translate(_table_of_flagged(flags))
        return [match.span() for match in _ONES.finditer(having)] if 1 in having else []

    def without(self, flags: int) -> MarkedText:
        pieces, position = [], 0
        for start, end in self.spans(flags):
            pieces.append(self.slice(position, start))
            position = end
        return MarkedText.concat([*pieces, self.slice(position)]) if pieces else self

    def runs(self) -> Iterator[tuple[str, int]]:
        """Yield the text in pieces that are marked alike, each with its mark."""
        for match in _SAME_BYTE.finditer(self.marks):
            yield self.text[match.start() : match.end()], self.marks[match.start()]


def origins_of(texts: Iterable[MarkedText]) -> tuple[tuple[int, int], ...]:
    """Return the range of origins of each text, as from and up to, in ascending order."""
    return tuple(sorted((min(text.origins), max(text.origins) + 1) for text in texts if text))
