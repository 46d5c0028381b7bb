"""Holds a reading as one string, and finds origins and quotations in it."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from functools import cached_property
from html import escape
from itertools import chain, takewhile
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from rulebook.model.documents.document import Document
from rulebook.model.findings.finding import Source
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Passage
from rulebook.model.reading.blocks import BlockCell, Merge, Paragraph, Role
from rulebook.model.reading.patch import Patch
from rulebook.read.printing import marked_lines, plain_lines
from rulebook.workspace.compiling.documents import CachedReading
from rulebook.workspace.proofs.occurrences import CorrectionArguments

Span = tuple[int, int]

_MARKUP = lazy_regex(r"<(?P<end>/?)(?P<tag>ins|del)>|&\w+;")
_WORD = lazy_regex(r"[^\s|]+")  # a quoted row has bars between its cells
_CONTEXT = 80  # characters that tell two places with the same words apart
_LONGEST_FIGURE = 400  # with all that is struck inside it


class TranscriptLine(NamedTuple):
    start: int
    end: int
    cells: tuple[tuple[int, int, Merge], ...]
    table: int | None
    role: Role


class Transcript:
    """What `read` prints, without its tags and escapes. A position is an index into `text`."""

    def __init__(self, reading: CachedReading, document: Document) -> None:
        blocks, self.source_map, self._id = reading.blocks, document.source_map, document.id
        self.text = "\n".join(plain_lines(blocks))
        self.lines: list[TranscriptLine] = []
        self.origins = array("i")  # by position; -1 between cells and lines
        for index, block in enumerate(blocks):
            if isinstance(block, Paragraph):
                self._add_line((BlockCell(block.text),), None, block.role)
            else:
                for row in block.rows:
                    self._add_line(row.cells or (BlockCell(),), index, Role.BODY)
        self._line_starts = [line.start for line in self.lines]
        self.origin_count = max(self.origins, default=0) + 1
        self._positions = array("i", [-1]) * (self.origin_count + 1)
        for position in range(len(self.origins) - 1, -1, -1):
            self._positions[self.origins[position]] = position
        self._printed = "\n".join(marked_lines(blocks))
        self._arguments = CorrectionArguments(
            self._printed, reading.printed, [each.correction for each in document.patches]
        )
        self._replaced = dict(
            each for patch in document.patches for each in self._list_replaced_origins(patch)
        )
        self.marks: list[tuple[int, int, str]] = []  # each run that is tagged "ins" or "del"
        self.tags = bytearray(len(self.text))  # by position, the first letter of its tag
        self._breaks, self._shifts = [0], [0]  # from each position on, how far `_printed` is ahead
        self._take_markup()
        self._sides: dict[tuple[int, int], tuple[str, list[int]]] = {}
        self._numbers: dict[Span, range] = {}

    def _add_line(self, cells: Sequence[BlockCell], table: int | None, role: Role) -> None:
        start, spans = len(self.origins), []
        for cell in cells:
            spans.append((len(self.origins), len(self.origins) + len(cell.text), cell.merge))
            self.origins.frombytes(cell.text.packed_origins)
            self.origins.append(-1)
        self.lines.append(TranscriptLine(start, len(self.origins) - 1, tuple(spans), table, role))

    def _take_markup(self) -> None:
        opened = 0
        for found in _MARKUP.finditer(self._printed):
            position, width = found.start() - self._shifts[-1], 0 if found["tag"] else 1
            self._breaks.append(position + width)
            self._shifts.append(self._shifts[-1] + len(found[0]) - width)
            if found["end"]:
                self.marks.append((opened, position, found["tag"]))
                self.tags[opened:position] = found["tag"][0].encode() * (position - opened)
            elif found["tag"]:
                opened = position

    def _list_replaced_origins(self, patch: Patch) -> Iterator[tuple[int, list[int]]]:
        """Yield the first origin of each stretch that a patch writes, with its own and removed origins."""

        def take_missing(origins: range) -> list[int]:
            return list(takewhile(lambda origin: origin >= 0 and self.position(origin) is None, origins))

        most = len(patch.printed) - Postfix.similarity(patch.printed, patch.corrected)
        for start, end in patch.origins or [(patch.place, patch.place + 1)]:
            before = take_missing(range(start - 1, start - 1 - most, -1))[::-1]
            yield start, [*before, *range(start, end), *take_missing(range(end, end + most))]

    def origins_in_file(self, start: int, end: int) -> Iterator[int]:
        """Yield the origins of a stretch, less white space. Corrected words give those that they replace."""
        for origin, character in zip(self.origins[start:end], self.text[start:end], strict=True):
            if origin in self._replaced:
                yield from self._replaced[origin]
            elif origin >= 0 and not character.isspace():
                yield origin

    def read_one_side(self, start: int, end: int) -> str:
        """Return a stretch as it reads after the change, or else before, so that two figures never join."""
        text, tags = self.text[start:end], self.tags[start:end]
        if b"d" not in tags:
            return text
        return "".join(each for each, tag in zip(text, tags, strict=True) if tag != ord("d")).strip() or text

    def line_at(self, position: int) -> int:
        return bisect_right(self._line_starts, position) - 1

    def position(self, origin: int) -> int | None:
        position = self._positions[origin] if 0 <= origin < self.origin_count else -1
        return None if position < 0 else position

    def position_near(self, origin: int) -> int:
        """Return the position of the first character left from this origin on, or else of the last before."""
        origins = chain(range(origin, self.origin_count), range(origin - 1, -1, -1))
        return next((at for at in map(self.position, origins) if at is not None), 0)

    def span_of(self, passage: Passage, start: int, end: int) -> Span | None:
        """Return where a stretch of one of the document's passages stands."""
        if not passage.traces or start >= end:
            return None
        first, last = (self.position(passage.trace(at)[1]) for at in (start, end - 1))
        if first is None:
            return None
        if last is None or not first <= last <= first + end - start + _LONGEST_FIGURE:
            return first, min(first + end - start, self.lines[self.line_at(first)].end)
        while self.origins[last + 1] == self.origins[last] and self.text[last + 1] != " ":
            last += 1  # characters that stand in for one
        return first, last + 1

    def arguments_for(self, start: int, end: int, *, with_tags: bool = False) -> tuple[str, int]:
        """Return OLD and `--nth` of `correct`. A stretch that holds a tag gets those at its ends too."""
        first, last = (at + self._shifts[bisect_right(self._breaks, at) - 1] for at in (start, end - 1))
        last += len(escape(self.text[end - 1], quote=False))
        if with_tags or "<" in self._printed[first:last]:
            first -= len("<ins>") * self._printed.endswith(("<ins>", "<del>"), 0, first)
            last += len("</ins>") * self._printed.startswith(("</ins>", "</del>"), last)
        return self._arguments.for_span(first, last)

    def numbers_in(self, start: int, end: int) -> range:
        """Return the pages, lines or paragraphs of the file that a stretch reaches over."""
        if (start, end) not in self._numbers:
            origins, number = sorted(self.origins[start:end]), self.source_map.number
            del origins[: bisect_right(origins, -1)]
            self._numbers[start, end] = (
                range(number(origins[0]), number(origins[-1]) + 1) if origins else range(0)
            )
        return self._numbers[start, end]

    @cached_property
    def lines_on(self) -> dict[int, list[int]]:
        """The lines that reach over each page, line or paragraph of the file, by its number."""
        found = defaultdict(list)
        for index, line in enumerate(self.lines):
            for number in self.numbers_in(line.start, line.end):
                found[number].append(index)
        return dict(found)

    def locate(self, source: Source | None, taken: Container[Span] = ()) -> Span | None:
        """Find the place that a source quotes. Of equally good places, the first that is not `taken` wins."""
        if not source or not source.number or source.document != self._id:
            return None
        start, end = source.span or (0, len(source.quote))
        pieces = source.quote[:start], source.quote[start:end], source.quote[end:]
        before, words, after = ("".join(_WORD.findall(piece)) for piece in pieces)
        ranked = []
        for text, positions, at in self._find_words(source.number, words) if words else ():
            span, behind = (positions[at], positions[at + len(words) - 1] + 1), at + len(words)
            fit = Postfix.similarity(before, text[max(0, at - _CONTEXT) : at])
            fit += Prefix.similarity(after, text[behind : behind + _CONTEXT])
            ranked.append((not self._is_at(span[0], source), -fit, span in taken, span))
        return min(ranked)[-1] if ranked else None

    def _find_words(self, number: int, words: str) -> Iterator[tuple[str, list[int], int]]:
        for index in self.lines_on.get(number, ()):
            line = self.lines[index]
            for tag in b"di-" if any(self.tags[line.start : line.end]) else b"-":
                text, positions = self._text_without(index, tag)
                at = -1
                while (at := text.find(words, at + 1)) >= 0:
                    yield text, positions, at

    def _text_without(self, index: int, tag: int) -> tuple[str, list[int]]:
        """Return a line without white space and the characters with this tag, and the positions left."""
        if (index, tag) not in self._sides:
            found = _WORD.finditer(self.text, *self.lines[index][:2])
            positions = [at for each in found for at in range(*each.span()) if self.tags[at] != tag]
            self._sides[index, tag] = "".join([self.text[at] for at in positions]), positions
        return self._sides[index, tag]

    def _is_at(self, position: int, source: Source) -> bool:
        origin = self.origins[position]
        if self.source_map.number(origin) != source.number:
            return False
        own, box = self.source_map.box(origin), source.box
        return not (own and box) or all(
            box[at] - 1 <= own[at] <= own[at + 2] <= box[at + 2] + 1 for at in (0, 1)
        )
