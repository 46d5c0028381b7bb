"""Which sentence, row or list of an excerpt is which of the text that it amends."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import groupby

from msgspec.structs import replace

from rulebook.align import thresholds
from rulebook.align.matcher import (
    Basis,
    Matching,
    Ties,
    beside_matches,
    by_key,
    by_shared,
    by_similarity,
    grouped,
    match,
)
from rulebook.align.tokens import Token, content_words, overlap, tokens_of, words_of
from rulebook.language.sentences import split_sentences
from rulebook.language.typesetting import canonical
from rulebook.model.blocks import Merge
from rulebook.model.status import Language
from rulebook.model.text import OMISSION, Gap, Grid, GridCell, Items, Part, Passage

_OMISSION = re.compile(re.escape(OMISSION) + r"[.,;]?")
_NUMBER = re.compile(r"\d(?:[\d.,]*\d)?")
_END_WORDS = 4  # at each end of a part of a sentence, by which it is found where its middle has changed


class Sort(Enum):
    SENTENCE = "sentence"  # or what an excerpt shows of one
    ROW = "row"
    LIST = "list"
    OMISSION = "omission"


@dataclass(slots=True, eq=False)
class Segment:
    sort: Sort
    part: Passage | Items | Gap = Gap()  # noqa: RUF009 - it is frozen
    text: str = ""  # the same however it is typeset
    runs_on: bool = False  # it goes on in the passage or the table of the segment before it
    cells: tuple[GridCell, ...] = ()  # of a row, each merged one with the passage that it stands for
    is_heading: bool = False  # a row of headings
    in_table: bool = False  # a row, or an omission of rows

    @property
    def passages(self) -> Iterator[Passage]:
        if isinstance(self.part, Passage):
            yield self.part
        yield from (cell.passage for cell in self.cells if cell.merge is Merge.NONE)

    @property
    def outline(self) -> Hashable:
        """What stays the same when its figures change: a sentence's words, or a row's leading cells."""
        if self.sort is not Sort.ROW:
            return _NUMBER.sub("0", self.text) or None
        texts = self.text.split("\t")
        figures = (at for at, text in enumerate(texts) if at and _NUMBER.search(text[:5]))
        return self.is_heading, *texts[: max(1, next(figures, len(texts) - 1))]


def sentence(passage: Passage, runs_on: bool) -> Segment:
    return Segment(Sort.SENTENCE, passage, canonical(passage.text), runs_on)


def row(cells: tuple[GridCell, ...], runs_on: bool, is_heading: bool) -> Segment:
    text = "\t".join([canonical(cell.passage.text) for cell in cells])
    return Segment(Sort.ROW, Gap(), text, runs_on, cells, is_heading, in_table=True)


def segments_of(parts: Sequence[Part], language: Language) -> list[Segment]:
    segments: list[Segment] = []
    for part in parts:
        if isinstance(part, Passage):
            segments += _sentences(part, language)
        elif isinstance(part, Grid):
            for index, (cells, filled) in enumerate(zip(part.rows, part.filled(), strict=True)):
                if any(cell.merge is not Merge.NONE for cell in cells):
                    cells = tuple(replace(c, passage=p) for c, p in zip(cells, filled, strict=True))
                omitted = Segment(Sort.OMISSION, runs_on=index > 0, in_table=True)
                segments.append(row(cells, index > 0, index < part.header_rows) if cells else omitted)
        elif isinstance(part, Items):
            segments.append(Segment(Sort.LIST, part, "list"))
        else:
            segments.append(Segment(Sort.OMISSION))
    return segments


def _sentences(passage: Passage, language: Language) -> Iterator[Segment]:
    position = 0
    for omission in (*_OMISSION.finditer(passage.text), None):
        piece = passage.text[position : omission.start() if omission else None]
        for start, end in split_sentences(piece, language):
            yield sentence(passage.slice(position + start, position + end), position + start > 0)
        if omission:
            yield Segment(Sort.OMISSION, passage.slice(*omission.span()), runs_on=omission.start() > 0)
            position = omission.end()


def match_traced(old: Sequence[Segment], new: Sequence[Segment]) -> Matching[Segment]:
    """The two sides of one redline, by the characters that they share."""

    def origins(segment: Segment) -> Iterator[Hashable]:
        for passage in segment.passages if segment.sort is not Sort.OMISSION else ():
            for start, end, trace in passage.runs():
                # A full stop can outlive the sentence that it closed.
                yield from (
                    trace.origin + at - start for at in range(start, end) if passage.text[at].isalnum()
                )

    return match(
        old,
        new,
        by_shared(Basis.TRACE, origins),
        by_key(Basis.LABEL, lambda each: each.sort if each.sort is Sort.LIST else None, Ties.IN_ORDER),
        fits=lambda before, after: before.sort is after.sort,
    )


def match_excerpt(base: Sequence[Segment], shown: Sequence[Segment], is_whole: bool) -> Matching[Segment]:
    """In any order, since an earlier excerpt may have left a place open. `is_whole`: `base` omits nothing."""

    def text(segment: Segment) -> Hashable:
        return (segment.sort, segment.text) if segment.text else None

    return match(
        base,
        shown,
        _by_stretches,
        by_key(Basis.TEXT, text),
        beside_matches(Basis.TEXT, text),
        by_key(Basis.KEY, lambda each: each.outline, Ties.NEVER),
        beside_matches(Basis.KEY, lambda each: each.outline),
        _by_tables,
        by_key(Basis.LABEL, lambda each: each.sort if each.sort is Sort.LIST else None, Ties.IN_ORDER),
        *([by_similarity(_likeness, thresholds.LEAD)] if is_whole else []),
        fits=lambda before, after: before.sort is after.sort is not Sort.OMISSION,
    )


def _by_stretches(matching: Matching[Segment]) -> None:
    """All that stands between two omissions, where the base has just that in one place only."""
    base, places = matching.old, grouped(range(len(matching.old)), lambda at: matching.old[at].text)
    for is_shown, run in groupby(range(len(matching.new)), lambda at: bool(matching.new[at].text)):
        indices = list(run)
        texts = [matching.new[at].text for at in indices] if is_shown else []
        rarest = min(range(len(texts)), key=lambda at: len(places.get(texts[at], ())), default=None)
        starts = [] if rarest is None else [at - rarest for at in places.get(texts[rarest], ())]
        starts = [at for at in starts if at >= 0 and [s.text for s in base[at : at + len(texts)]] == texts]
        starts = [0] if not indices[0] and 0 in starts else starts
        for offset, index in enumerate(indices if len(starts) == 1 else ()):
            matching.pair(starts[0] + offset, index, Basis.TEXT)


def _by_tables(matching: Matching[Segment]) -> None:
    """The headings of two tables that have a row in common."""

    def headings(side: Sequence[Segment]) -> dict[int, list[int]]:
        above: list[int] = []
        found = {}
        for at, segment in enumerate(side):
            above = above if segment.runs_on else []
            above += [at] * segment.is_heading
            found[at] = above
        return found

    olds, news = headings(matching.old), headings(matching.new)
    for new, old in list(matching.old_of.items()):
        for before, after in zip(olds[old], news[new], strict=False):
            matching.pair(before, after, Basis.KEY)


def _likeness(base: Segment, shown: Segment) -> float:
    """With its marks lost, a sentence holds its old words and the new ones."""
    if base.sort is Sort.ROW:
        pairs = zip(base.text.split("\t"), shown.text.split("\t"), strict=False)
        same = [ours == theirs for ours, theirs in pairs if theirs and theirs != OMISSION]
        is_cut_short = not shown.text.partition("\t")[0] or OMISSION in shown.text
        return float(is_cut_short and len(base.cells) == len(shown.cells) and bool(same) and all(same))
    if not (isinstance(base.part, Passage) and isinstance(shown.part, Passage)):
        return 0
    ours, theirs = ([w for w in words_of(part.text) if w[0].isalpha()] for part in (base.part, shown.part))
    remaining = iter(theirs)
    is_inside = bool(content_words(ours)) and all(word in remaining for word in ours)
    share = overlap(content_words(ours), content_words(theirs))
    return share + is_inside if is_inside or share >= thresholds.SAME_SENTENCE else 0


def cut_for(base: list[Segment], shown: Sequence[Segment]) -> list[Segment]:
    """`base`, with its sentences cut where an excerpt shows only a part of one."""
    for at, segment in enumerate(shown):
        neighbours = (*shown[max(0, at - 1) : at], *shown[at + 1 : at + 2])
        is_cut_off = any(each.sort is Sort.OMISSION for each in neighbours)
        if segment.sort is Sort.SENTENCE and is_cut_off and all(s.text != segment.text for s in base):
            base = _cut_around(base, segment)
    return base


def _cut_around(base: list[Segment], piece: Segment) -> list[Segment]:
    assert isinstance(piece.part, Passage)
    wanted = [token.key for token in tokens_of(piece.part.text)]
    sentences = [
        (at, s.part, tokens_of(s.part.text))
        for at, s in enumerate(base)
        if s.text and isinstance(s.part, Passage)
    ]
    for size in (len(wanted), _END_WORDS):
        places = [
            (at, passage, tokens[first].start, tokens[last + len(wanted[-size:]) - 1].end)
            for at, passage, tokens in sentences
            for first in _occurrences(tokens, wanted[:size])
            for last in _occurrences(tokens, wanted[-size:])
            if first == last or (size < len(wanted) and first < last)
        ]
        if len(places) == 1:
            at, passage, start, end = places[0]
            edges = (
                (0, len(passage.text[:start].rstrip())),
                (start, end),
                (len(passage.text) - len(passage.text[end:].lstrip()), None),
            )
            pieces = [sentence(passage.slice(a, b), a > 0 or base[at].runs_on) for a, b in edges]
            return [*base[:at], *(each for each in pieces if each.text), *base[at + 1 :]]
    return base


def _occurrences(tokens: list[Token], keys: list[str]) -> list[int]:
    own = [token.key for token in tokens]
    return [at for at, key in enumerate(own) if key == keys[0] and own[at : at + len(keys)] == keys]
