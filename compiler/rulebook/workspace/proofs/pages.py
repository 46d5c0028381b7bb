"""Lays a reading's lines and spots out by the pages of its original."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from functools import partial
from itertools import accumulate, groupby

from msgspec.structs import replace

from rulebook.model.answers.proof import ProofLine, ProofPage, ProofSpot, ProofText, SpotSpan, part_starts
from rulebook.model.reading.blocks import Box, Merge
from rulebook.model.reading.patch import Renumbering
from rulebook.workspace.proofs.transcript import Span, Transcript, TranscriptLine

_WIDEST_GAP = 1.5  # heights of a character, within one outline


class PageLayout:
    """Cuts a transcript into pages: a PDF by its own pages, and any other file by its parts."""

    def __init__(self, transcript: Transcript) -> None:
        self._transcript, self._map = transcript, transcript.source_map
        count = len(self._map.starts)
        self._firsts = range(1, count + 1) if self._map.unit == "page" else part_starts(self._map)
        self._lines: list[tuple[TranscriptLine, int]] = []  # each with the first number of its page
        for line in transcript.lines:
            self._lines += self._cut_line(line)
        self._starts = [line.start for line, _ in self._lines]

    def _page_of(self, number: int) -> int:
        return self._firsts[bisect_right(self._firsts, number) - 1]

    def _cut_line(self, line: TranscriptLine) -> Iterator[tuple[TranscriptLine, int]]:
        """Yield the line's parts, each with its page. A paragraph is cut where a page ends, but no row is."""
        numbers = self._transcript.numbers_in(line.start, line.end)
        if not numbers:
            yield line, self._lines[-1][1] if self._lines else 1
        elif line.table is not None or self._page_of(numbers[0]) == self._page_of(numbers[-1]):
            yield line, self._page_of(numbers[0])
        else:
            start, origins = line.start, self._transcript.origins[line.start : line.end]
            for page, run in groupby(origins, lambda origin: self._page_of(self._map.number(origin))):
                end = start + len(list(run))
                yield line._replace(start=start, end=end, cells=((start, end, Merge.NONE),)), page
                start = end

    def page_at(self, position: int) -> int:
        return self._lines[bisect_right(self._starts, position) - 1][1]

    def make_pages(
        self, spots: Sequence[tuple[Span, ProofSpot]], pictured: Container[int], original: Sequence[str] = ()
    ) -> tuple[ProofPage, ...]:
        """Return the proof's pages. `spots` are in order, and `original` holds the lines of a text file."""
        over: dict[int, list[tuple[Span, ProofSpot]]] = defaultdict(list)
        for (start, end), spot in spots:
            for index in range(bisect_right(self._starts, start) - 1, bisect_right(self._starts, end - 1)):
                over[index].append(((start, end), spot))
        lines: dict[int, list[tuple[TranscriptLine, ProofLine]]] = {first: [] for first in self._firsts}
        for index, (line, page) in enumerate(self._lines):
            lines[page].append((line, self._make_line(line, over.get(index, ()))))
        if self._map.unit == "page":
            outlines = self._outline_spots(spots)
            return tuple(
                ProofPage(
                    n,
                    tuple(line for _, line in own),
                    self._map.sizes[n - 1],
                    tuple(outlines[n]),
                    n in pictured,
                )
                for n, own in lines.items()
            )
        originals = self._mark_original_lines(original, spots)
        ends = (*self._firsts[1:], len(self._map.starts) + 1)
        return tuple(
            ProofPage(first, tuple(self._attach_original_lines(own, range(first, end), originals)))
            for (first, own), end in zip(lines.items(), ends, strict=True)
        )

    def _make_line(self, line: TranscriptLine, spots: Sequence[tuple[Span, ProofSpot]]) -> ProofLine:
        pieces = []
        for start, end, merge in line.cells:
            stretches = tuple(
                SpotSpan(max(first, start) - start, min(last, end) - start, spot, first >= start)
                for (first, last), spot in spots
                if max(first, start) < min(last, end)
            )
            pieces.append(ProofText(self._transcript.text[start:end], stretches, merge))
        has_text = any(piece.text for piece in pieces)
        old, nth = (
            self._transcript.arguments_for(line.start, line.end, with_tags=True) if has_text else ("", 0)
        )
        return ProofLine(tuple(pieces), line.table, line.role, old, nth)

    def _outline_spots(
        self, spots: Sequence[tuple[Span, ProofSpot]]
    ) -> dict[int, list[tuple[ProofSpot, tuple[Box, ...]]]]:
        """Return the spots of each page, with a box for each of their lines of print."""
        found = defaultdict(list)
        for (start, end), spot in spots:
            boxes: dict[int, list[Box]] = defaultdict(list)
            for origin in self._transcript.origins_in_file(start, end):
                if box := self._map.box(origin):
                    own = boxes[self._map.number(origin)]
                    own[-1:] = _join_boxes(own[-1], box) if own else [box]
            for number, own in boxes.items():
                found[number].append((spot, tuple(own)))
        return found

    def _mark_original_lines(
        self, lines: Sequence[str], spots: Sequence[tuple[Span, ProofSpot]]
    ) -> dict[int, ProofText]:
        """Return the lines of a text file with their spots, by number. Its origins count characters."""
        stretches: dict[int, list[SpotSpan]] = defaultdict(list)
        renumbering, starts = (
            Renumbering(self._map.insertions),
            [0, *accumulate(len(each) + 1 for each in lines)],
        )
        for span, spot in spots if lines else ():
            origins = self._transcript.origins_in_file(*span)
            if self._map.insertions:
                origins = (renumbering.printed(origin)[0] for origin in origins)
            for number, run in groupby(origins, partial(bisect_right, starts)):
                own = [origin - starts[number - 1] for origin in run]
                stretches[number].append(SpotSpan(min(own), max(own) + 1, spot, False))
        return {n: ProofText(line, tuple(stretches[n])) for n, line in enumerate(lines, 1) if line.strip()}

    def _attach_original_lines(
        self, lines: list[tuple[TranscriptLine, ProofLine]], numbers: range, originals: dict[int, ProofText]
    ) -> Iterator[ProofLine]:
        """Give each line the file's lines behind it. Each comes once, even one that the reading omits."""
        first, shown = numbers.start, originals or self._transcript.lines_on
        for index, (line, laid_out) in enumerate(lines, 1):
            reached = self._transcript.numbers_in(line.start, line.end).stop
            end = numbers.stop if index == len(lines) else min(reached, numbers.stop)
            own = tuple(number for number in range(first, end) if number in shown)
            yield replace(laid_out, numbers=own, original=tuple(originals[n] for n in own if originals))
            first = max(first, end)


def _join_boxes(run: Box, box: Box) -> list[Box]:
    """Return one box if the character's box continues the run, across the page or along it. Else both."""
    sizes = [box[at + 2] - box[at] for at in (0, 1)]
    gaps = [max(run[at], box[at]) - min(run[at + 2], box[at + 2]) for at in (0, 1)]
    for along, across in ((0, 1), (1, 0)):
        # Characters of a line are equally high, and on a turned page equally wide.
        is_level = all(abs(run[at] - box[at]) <= 0.3 * sizes[across] for at in (across, across + 2))
        if is_level and gaps[along] <= _WIDEST_GAP * sizes[across] and sizes[across] >= 0.9 * sizes[along]:
            return [(min(run[0], box[0]), min(run[1], box[1]), max(run[2], box[2]), max(run[3], box[3]))]
    return [run, box]
