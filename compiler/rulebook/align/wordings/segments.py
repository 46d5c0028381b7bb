"""Cuts a text into the sentences, rows and lists that a redline is merged by, and matches its sides."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Container, Hashable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import partial
from itertools import chain, dropwhile
from operator import attrgetter

from msgspec.structs import replace

from rulebook.align.matcher import Basis, Matching, Ties, by_key, by_shared, match
from rulebook.align.tokens import Token, tokenise
from rulebook.language.structure.sentences import split_sentences
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import OMISSION, Gap, Grid, GridRow, Items, Part, Passage, Trace, fill_row
from rulebook.model.reading.blocks import Merge
from rulebook.model.status import Language

_OMISSION = lazy_regex(re.escape(OMISSION) + r"[.,;]?")
_NUMBER = lazy_regex(r"\d(?:[\d.,]*\d)?")
_FIGURE_CELL = lazy_regex(r"\t[^\t\d]{0,4}\d")
_NO_PART = Gap()
_END_WORDS = 4  # at each end of a part of a sentence, by which it is found where its middle has changed


class SegmentSort(Enum):
    SENTENCE = "sentence"  # or what an excerpt shows of one
    ROW = "row"
    LIST = "list"
    OMISSION = "omission"


@dataclass(slots=True, eq=False)
class Segment:
    sort: SegmentSort
    part: Passage | Items | Gap = _NO_PART
    text: str = ""  # the same however it is typeset
    runs_on: bool = False  # it goes on in the passage or the table of the segment before it
    cells: GridRow = ()  # of a row, each merged one with the passage that it stands for
    is_heading: bool = False  # a row of headings
    in_table: bool = False  # a row, or an omission of rows
    # What stays when its figures change: a sentence's words, or a row's leading cells.
    outline: str | None = None
    printed: GridRow = ()  # the row as a grid holds it
    is_group: bool = False  # a row with nothing but its first cell
    is_body: bool = False  # a row below the first, and below the headings

    @property
    def passages(self) -> Iterator[Passage]:
        if isinstance(self.part, Passage):
            yield self.part
        yield from (cell.passage for cell in self.cells if cell.merge is Merge.NONE)


text_of: Callable[[Segment], str] = attrgetter("text")


def words_in(segment: Segment) -> str:
    """Return a segment's words as a message quotes them."""
    return " ".join(passage.text for passage in segment.passages if passage.text)


def make_sentence(passage: Passage, runs_on: bool) -> Segment:
    text = normalise_typesetting(passage.text)
    return Segment(SegmentSort.SENTENCE, passage, text, runs_on, outline=_NUMBER.sub("0", text) or None)


def make_row(cells: GridRow, runs_on: bool, is_heading: bool, printed: GridRow = ()) -> Segment:
    """Return the segment of a row. `printed` is kept, as the very same object, if the cells come to it."""
    texts = [normalise_typesetting(cell.passage.text) for cell in cells]
    if printed is not cells:
        own = tuple([c if c.merge is Merge.NONE else replace(c, passage=Passage()) for c in cells])
        printed = printed if own == printed else own
    if len(cells) > 1 and cells[1].merge is Merge.LEFT and all(c.merge is Merge.LEFT for c in cells[2:]):
        texts[1:] = [""] * (len(cells) - 1)  # plain text cannot show that it spans the table
    text = "\t".join(texts)
    figure = _FIGURE_CELL.search(text)
    leading = text[: figure.start()] if figure else text.rpartition("\t")[0] if len(texts) > 1 else text
    outline = f"\t{leading}"  # no sentence starts so
    is_group = len(texts) > 1 and bool(texts[0]) and not is_heading and not any(texts[1:])
    is_body = runs_on and not is_heading
    return Segment(
        SegmentSort.ROW, _NO_PART, text, runs_on, cells, is_heading, True, outline, printed, is_group, is_body
    )


def replace_cells(segment: Segment, cells: GridRow) -> Segment:
    return make_row(cells, segment.runs_on, segment.is_heading, segment.printed)


def make_omitted_rows(runs_on: bool = True) -> Segment:
    return Segment(SegmentSort.OMISSION, runs_on=runs_on, in_table=True)


def split_segments(parts: Sequence[Part], language: Language) -> list[Segment]:
    segments: list[Segment] = []
    for part in parts:
        if isinstance(part, Passage):
            segments += _split_passage(part, language)
        elif isinstance(part, Grid):
            rows = part.memo.derive(part.rows, _make_body_row, _is_same_row)
            top = max(1, part.header_rows)
            segments += (
                make_row(each.cells, at > 0, at < part.header_rows, each.printed)
                if each.cells
                else make_omitted_rows(at > 0)
                for at, each in enumerate(rows[:top])
            )
            segments += rows[top:]
        elif isinstance(part, Items):
            segments.append(Segment(SegmentSort.LIST, part, "list", outline="list"))
        else:
            segments.append(Segment(SegmentSort.OMISSION))
    return segments


def _make_body_row(printed: GridRow, above: Segment | None) -> Segment:
    cells = printed
    if [cell.merge for cell in printed].count(Merge.NONE) < len(printed):
        filled = fill_row(printed, [cell.passage for cell in above.cells] if above else None)
        cells = tuple(
            [c if c.passage is p else replace(c, passage=p) for c, p in zip(printed, filled, strict=True)]
        )
    return make_row(cells, True, False, printed) if printed else make_omitted_rows()


def _is_same_row(one: Segment, other: Segment) -> bool:
    return one.cells == other.cells


def _split_passage(passage: Passage, language: Language) -> Iterator[Segment]:
    position = 0
    for omission in (*_OMISSION.finditer(passage.text), None):
        piece = passage.text[position : omission.start() if omission else None]
        for start, end in split_sentences(piece, language):
            yield make_sentence(passage.slice(position + start, position + end), position + start > 0)
        if omission:
            yield Segment(SegmentSort.OMISSION, passage.slice(*omission.span()), runs_on=omission.start() > 0)
            position = omission.end()


def match_traced(old: Sequence[Segment], new: Sequence[Segment]) -> Matching[Segment]:
    """Match the two sides of one redline by the characters that they share."""

    def origins(segment: Segment, without: Container[Trace] = ()) -> Iterator[Hashable]:
        for passage in segment.passages if segment.sort is not SegmentSort.OMISSION else ():
            yield from word_origins(passage, without)

    # A merged cell outlives the row in which it starts, so a row's own cells tell better which it is.
    spanning = {*_find_spanning_traces(old), *_find_spanning_traces(new)}
    return match(
        old,
        new,
        *([by_shared(Basis.TRACE, partial(origins, without=spanning))] if spanning else []),
        by_shared(Basis.TRACE, origins),
        by_key(Basis.LABEL, lambda each: each.sort if each.sort is SegmentSort.LIST else None, Ties.IN_ORDER),
        fits=_may_be_one,
    )


def _may_be_one(old: Segment, new: Segment) -> bool:
    """Tell whether two segments may be one.

    Rows with other names are not, if they share only a merged cell.
    """
    if old.sort is not new.sort:
        return False
    if not old.is_body or old.outline == new.outline or len(old.cells) != len(new.cells):
        return True
    pairs = zip(old.cells, new.cells, strict=True)
    rest = list(dropwhile(lambda pair: pair[0].passage.text == pair[1].passage.text, pairs))
    olds, news = (
        set(chain.from_iterable(word_origins(pair[side].passage) for pair in rest)) for side in (0, 1)
    )
    return not olds.isdisjoint(news)


def word_origins(passage: Passage, without: Container[Trace] = ()) -> Iterator[int]:
    """Yield the origins of a passage's letters and digits, less those of the traces `without`."""
    for start, end, trace in passage.runs():
        if trace not in without:
            # A full stop can outlive the sentence that it closed.
            yield from (trace.origin + at - start for at in range(start, end) if passage.text[at].isalnum())


def _find_spanning_traces(segments: Sequence[Segment]) -> Iterator[Trace]:
    rows = ({trace for cell in segment.cells for trace in cell.passage.traces} for segment in segments)
    return (trace for trace, count in Counter(trace for row in rows for trace in row).items() if count > 1)


def cut_to_excerpt(base: list[Segment], shown: Sequence[Segment]) -> list[Segment]:
    """Return `base` with its sentences cut where an excerpt shows only a part of one."""
    for at, segment in enumerate(shown):
        neighbours = (*shown[max(0, at - 1) : at], *shown[at + 1 : at + 2])
        is_cut_off = any(each.sort is SegmentSort.OMISSION for each in neighbours)
        if segment.sort is SegmentSort.SENTENCE and is_cut_off and segment.text not in map(text_of, base):
            base = _cut_around(base, segment)
    return base


def _cut_around(base: list[Segment], piece: Segment) -> list[Segment]:
    assert isinstance(piece.part, Passage)
    wanted = [token.key for token in tokenise(piece.part.text)]
    sentences = [
        (at, s.part, tokenise(s.part.text))
        for at, s in enumerate(base)
        if s.text and isinstance(s.part, Passage)
    ]
    for size in (len(wanted), _END_WORDS):
        places = [
            (at, passage, tokens[first].start, tokens[last + len(wanted[-size:]) - 1].end)
            for at, passage, tokens in sentences
            for first in _find_occurrences(tokens, wanted[:size])
            for last in _find_occurrences(tokens, wanted[-size:])
            if first == last or (size < len(wanted) and first < last)
        ]
        if len(places) == 1:
            at, passage, start, end = places[0]
            edges = (
                (0, len(passage.text[:start].rstrip())),
                (start, end),
                (len(passage.text) - len(passage.text[end:].lstrip()), None),
            )
            pieces = [make_sentence(passage.slice(a, b), a > 0 or base[at].runs_on) for a, b in edges]
            return [*base[:at], *(each for each in pieces if each.text), *base[at + 1 :]]
    return base


def _find_occurrences(tokens: list[Token], keys: list[str]) -> list[int]:
    own = [token.key for token in tokens]
    return [at for at, key in enumerate(own) if key == keys[0] and own[at : at + len(keys)] == keys]
