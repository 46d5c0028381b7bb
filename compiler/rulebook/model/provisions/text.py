"""The text of a provision: passages and tables whose characters can be traced to a document."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import TypeVar

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.findings.caveat import Caveat
from rulebook.model.phrase import Phrase
from rulebook.model.provisions.sharing import RowMemo
from rulebook.model.reading.blocks import Merge
from rulebook.model.status import Status

OMISSION = "[...]"


class Trace(Struct, frozen=True, array_like=True):
    """The source of a passage's characters from `start` up to the next trace.

    They follow each other in `document`, from `origin` on.
    """

    start: int
    document: str
    origin: int


class Damage(Struct, frozen=True, omit_defaults=True):
    """A span of a passage that cannot be taken as printed.

    Parsing finds those that the marks give away, and the recovery of figures finds the rest. Where evidence
    or a decision settles one, the span holds the settled text.
    """

    start: int
    end: int
    printed: str
    caveat: Caveat
    candidates: tuple[str, ...] = ()  # as the document would print them

    @property
    def status(self) -> Status:
        return self.caveat.status

    @property
    def why(self) -> Phrase:
        return self.caveat.why

    @property
    def reason(self) -> str:
        return self.caveat.reason

    @property
    def is_open(self) -> bool:
        """Tell whether it is not settled. Its reason then quotes what is printed."""
        return self.status is Status.UNRESOLVED

    @property
    def is_judged(self) -> bool:
        return bool(self.caveat.cause)


class CaveatSpan(Struct, frozen=True, array_like=True):
    """A caveat on some of a passage's words. An empty span stands where words may be missing."""

    start: int
    end: int
    caveat: Caveat


class Passage(Struct, frozen=True, tag=True, omit_defaults=True):
    """A paragraph of running text, a heading or a cell. `OMISSION` in it stands for unknown words."""

    text: str = ""
    traces: tuple[Trace, ...] = ()
    damage: tuple[Damage, ...] = ()
    footnote: bool = False
    caveat_spans: tuple[CaveatSpan, ...] = ()

    def trace(self, index: int) -> tuple[str, int]:
        """Return the document and the origin of the character at `index`."""
        found = self.traces[max(0, bisect_right(self.traces, index, key=lambda trace: trace.start) - 1)]
        return found.document, found.origin + index - found.start

    def slice(self, start: int, end: int | None = None) -> Passage:
        end = len(self.text) if end is None else min(end, len(self.text))
        if start >= end:
            return Passage()
        first = (Trace(0, *self.trace(start)),) if self.traces else ()
        inner = (bisect_right(self.traces, at, key=lambda trace: trace.start) for at in (start, end - 1))
        rest = tuple(Trace(t.start - start, t.document, t.origin) for t in self.traces[slice(*inner)])
        damage, spans = _clip_spans(self.damage, start, end), _clip_spans(self.caveat_spans, start, end)
        return Passage(self.text[start:end], first + rest, damage, self.footnote, spans)

    @staticmethod
    def concat(pieces: Iterable[Passage]) -> Passage:
        """Join passages into one. A piece with no traces, such as a space, is traced to its neighbour."""
        text = ""
        traces: list[Trace] = []
        damage: list[Damage] = []
        spans: list[CaveatSpan] = []
        for piece in pieces:
            shift = len(text)
            traces += [Trace(t.start + shift, t.document, t.origin) for t in piece.traces]
            damage += [replace(d, start=d.start + shift, end=d.end + shift) for d in piece.damage]
            spans += [CaveatSpan(s.start + shift, s.end + shift, s.caveat) for s in piece.caveat_spans]
            text += piece.text
        return Passage(text, tuple(traces), tuple(damage), False, tuple(spans))

    @property
    def caveats(self) -> tuple[Caveat, ...]:
        return (*(each.caveat for each in self.damage), *(each.caveat for each in self.caveat_spans))

    def weakened(self, caveat: Caveat, start: int = 0, end: int | None = None) -> Passage:
        span = CaveatSpan(start, len(self.text) if end is None else end, caveat)
        return self if span in self.caveat_spans else replace(self, caveat_spans=(*self.caveat_spans, span))

    def runs(self) -> Iterator[tuple[int, int, Trace]]:
        """Yield the start and the end of each span whose characters follow each other in one document."""
        for trace, following in zip(self.traces, [*self.traces[1:], None], strict=False):
            yield trace.start, following.start if following else len(self.text), trace

    def has_origins(self, document: str, origins: Sequence[tuple[int, int]]) -> bool:
        """Tell whether any of its characters is from one of these spans of the document."""
        return any(
            trace.document == document and first < trace.origin + end - start and trace.origin < last
            for start, end, trace in self.runs()
            for first, last in origins
        )

    def replaced(self, start: int, end: int, new: Passage) -> Passage:
        return replace(Passage.concat((self.slice(0, start), new, self.slice(end))), footnote=self.footnote)


_SpanType = TypeVar("_SpanType", Damage, CaveatSpan)


def _clip_spans(stretches: tuple[_SpanType, ...], start: int, end: int) -> tuple[_SpanType, ...]:
    return tuple(
        replace(each, start=max(each.start, start) - start, end=min(each.end, end) - start)
        for each in stretches
        if (each.start < end and each.end > start) or start <= each.start == each.end <= end
    )


class GridCell(Struct, frozen=True, array_like=True):
    """One place of a table's grid. A merged cell has its passage top left; its other places are empty."""

    passage: Passage = Passage()
    merge: Merge = Merge.NONE
    is_merge_guessed: bool = False  # the document only leaves it empty
    is_bold: bool = False
    indent: int = 0  # its rank among the indents of its column, from 0
    printed_column: int = 0  # from 1, in the first row of a table whose old and new columns are fused


GridRow = tuple[GridCell, ...]


class Grid(Struct, frozen=True, tag=True, dict=True):
    """A table. Its rows are equally long, but a row with no cells stands for rows that are not shown."""

    rows: tuple[GridRow, ...]
    header_rows: int = 1

    @cached_property
    def memo(self) -> RowMemo:
        return RowMemo()

    def with_rows(self, rows: tuple[GridRow, ...], header_rows: int | None = None) -> Grid:
        """Return another version of the table.

        What is known of the rows that both have is not worked out again.
        """
        grid = Grid(rows, self.header_rows if header_rows is None else header_rows)
        vars(grid)["memo"] = self.memo
        return grid

    def filled(self) -> list[list[Passage]]:
        """Return the rows, with a merged cell's passage in each of its places.

        Versions share the inner lists.
        """
        return list(self.memo.derive(self.rows, fill_row))

    @cached_property
    def flawed_passages(self) -> tuple[Passage, ...]:
        """Return the cells' passages that have a caveat or an omission. Most tables have none."""
        return tuple(chain.from_iterable(filter(None, self.memo.derive(self.rows, _find_flawed_passages))))


def fill_row(row: GridRow, above: list[Passage] | None) -> list[Passage]:
    """Return the row's passages, with a merged cell's passage in each of its places."""
    passages: list[Passage] = []
    for column, cell in enumerate(row):
        if cell.merge is Merge.ABOVE and above and column < len(above):
            passages.append(above[column])
        else:
            passages.append(passages[-1] if cell.merge is Merge.LEFT and passages else cell.passage)
    return passages


def _find_flawed_passages(row: GridRow, _above: object) -> tuple[Passage, ...]:
    found: tuple[Passage, ...] = ()
    for cell in row:
        passage = cell.passage
        if passage.damage or passage.caveat_spans or OMISSION in passage.text:
            found += (passage,)
    return found


class Gap(Struct, frozen=True, tag=True):
    """Text that no document shows."""


class Items(Struct, frozen=True, tag=True):
    """Where the provision's children of one series stand. A paragraph can hold several lists."""

    series: int = 0


Part = Passage | Grid | Gap | Items


def passages_of(parts: Iterable[Part]) -> Iterator[Passage]:
    """Yield each passage and each cell's passage, in reading order."""
    for part in parts:
        if isinstance(part, Passage):
            yield part
        elif isinstance(part, Grid):
            yield from (cell.passage for row in part.rows for cell in row if cell.passage.text)


def passages_to_check(parts: Iterable[Part]) -> Iterator[Passage]:
    """Yield what `passages_of` does, less the cells that have neither a caveat nor an omission."""
    for part in parts:
        if isinstance(part, Passage):
            yield part
        elif isinstance(part, Grid):
            yield from (passage for passage in part.flawed_passages if passage.text)
