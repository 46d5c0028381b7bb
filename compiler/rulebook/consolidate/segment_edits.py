"""Puts segments together again, and carries a redline's marks over to a segment that has changed."""

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from msgspec.structs import replace

from rulebook.align.segments import Segment, Sort, row, sentence
from rulebook.align.tokens import align_sequences, tokens_of, words_of
from rulebook.model.blocks import Merge
from rulebook.model.inventory import Origin
from rulebook.model.text import OMISSION, Gap, Grid, GridCell, Part, Passage


def parts_of(segments: Sequence[Segment]) -> tuple[Part, ...]:
    groups: list[list[Segment]] = []
    for segment in _without_repeated_omissions(segments):
        if groups and _continues(groups[-1], segment):
            groups[-1].append(segment)
        else:
            groups.append([segment])
    return tuple(map(_part, groups))


def _without_repeated_omissions(segments: Sequence[Segment]) -> Iterator[Segment]:
    for is_omission, run in groupby(segments, lambda segment: segment.sort is Sort.OMISSION):
        if is_omission:
            yield from (next(same) for _, same in groupby(run, lambda segment: segment.in_table))
        else:
            yield from run


def _continues(group: list[Segment], segment: Segment) -> bool:
    if group[0].in_table and segment.in_table:
        width = next((len(each.cells) for each in group if each.cells), 0)
        opens_table = segment.is_heading and not (segment.runs_on and group[-1].is_heading)
        return not opens_table and len({width, len(segment.cells)} - {0}) <= 1
    return segment.runs_on and isinstance(group[0].part, Passage) and isinstance(segment.part, Passage)


def _part(group: list[Segment]) -> Part:
    if group[0].in_table:
        return _grid(group) if any(segment.cells for segment in group) else Gap()
    first = group[0].part
    if not isinstance(first, Passage) or (len(group) == 1 and group[0].text):
        return first
    if len(group) == 1:
        return Gap()
    passages: list[Passage] = []
    for passage in (segment.part for segment in group if isinstance(segment.part, Passage)):
        is_tight = not passages or passage.text[0] in ".,;:)/" or passages[-1].text.endswith(("(", "/"))
        passages += [passage] if is_tight else [Passage(" "), passage]
    return replace(Passage.concat(passages), footnote=first.footnote)


def _grid(rows: list[Segment]) -> Grid:
    """A cell stays merged with the one above only while that has the same text."""

    def cells(segment: Segment, above: tuple[GridCell, ...]) -> Iterator[GridCell]:
        for at, cell in enumerate(segment.cells):
            is_split = cell.merge is Merge.ABOVE and not (
                above and above[at].passage.text == cell.passage.text
            )
            yield (
                replace(cell, merge=Merge.NONE)
                if is_split
                else replace(cell, passage=Passage())
                if cell.merge is not Merge.NONE
                else cell
            )

    written = tuple(
        tuple(cells(segment, rows[at - 1].cells if at else ()))
        if any(cell.merge is not Merge.NONE for cell in segment.cells)
        else segment.cells
        for at, segment in enumerate(rows)
    )
    return Grid(written, sum(1 for _ in takewhile(lambda segment: segment.is_heading, rows)))


def placed_as(segment: Segment, ours: Segment | None) -> Segment:
    """An excerpt can show a sentence on a line of its own, or a row with no headings above it."""
    if ours is None:
        return segment
    part = ours.part if segment.sort is Sort.LIST else segment.part
    runs_on = segment.runs_on or ours.runs_on
    return Segment(
        segment.sort, part, segment.text, runs_on, segment.cells, ours.is_heading, segment.in_table
    )


def completed(shown: Segment, ours: Segment) -> Segment:
    """A row whose omitted cells, and whose empty cells under a merge, are those of the base."""
    if len(shown.cells) != len(ours.cells):
        return shown
    cells = tuple(
        own if cell.passage.text == OMISSION or (not cell.passage.text and own.merge is Merge.ABOVE) else cell
        for cell, own in zip(shown.cells, ours.cells, strict=True)
    )
    return row(cells, shown.runs_on, shown.is_heading)


def patched(ours: Segment, old: Segment, new: Segment) -> Segment | None:
    """`ours` with what differs between `old` and `new`. None where it has changed in the same places."""
    if old.text == new.text:
        return ours
    if isinstance(ours.part, Passage) and isinstance(old.part, Passage) and isinstance(new.part, Passage):
        passage = _patched_words(ours.part, old.part, new.part)
        return sentence(passage, ours.runs_on) if passage else None
    if not len(ours.cells) == len(old.cells) == len(new.cells):
        return None
    texts = list(zip(*(side.text.split("\t") for side in (ours, old, new)), strict=True))
    if any(len(set(three)) == 3 for three in texts):
        return None
    cells = (ours.cells[at] if was == now else new.cells[at] for at, (_, was, now) in enumerate(texts))
    return row(tuple(cells), ours.runs_on, ours.is_heading)


def _patched_words(ours: Passage, old: Passage, new: Passage) -> Passage | None:
    tokens, before, after = (tokens_of(passage.text) for passage in (ours, old, new))
    keys = [token.key for token in before]
    shared = [run for run in align_sequences(keys, [token.key for token in tokens]) if run.is_same]
    hunks = [run for run in align_sequences(keys, [token.key for token in after]) if not run.is_same]
    for _, gone, come in reversed(hunks):
        # Each change needs a word on either side, so that it replaces them and brings its own spaces.
        first, last = max(0, gone.start - 1), min(len(keys), gone.stop + 1)
        run = next((run for run in shared if run.old.start <= first and last <= run.old.stop), None)
        if run is None:
            return None
        shift = run.new.start - run.old.start
        start = tokens[first + shift].end if gone.start else tokens[shift].start
        end = tokens[last + shift - 1].start if gone.stop < len(keys) else tokens[last + shift - 1].end
        begin = after[come.start - 1].end if come.start else 0
        ours = ours.replaced(
            start, end, new.slice(begin, after[come.stop].start if come.stop < len(after) else None)
        )
    return ours


def unmarked_spans(old: Passage, new: Passage) -> Iterator[tuple[int, int]]:
    """The stretches of `new` that stand in `old` too."""
    before, after = tokens_of(old.text), tokens_of(new.text)
    for is_same, _, kept in align_sequences([token.key for token in before], [token.key for token in after]):
        if is_same:
            yield after[kept.start].start, after[kept.stop - 1].end


def differs_only_in_marks(ours: Passage, old: Passage, new: Passage) -> bool:
    """Whether `ours` differs from `old` only in the places that the redline changes."""
    keys = [[token.key for token in tokens_of(passage.text)] for passage in (ours, old, new)]
    marked = [run.old for run in align_sequences(keys[1], keys[2]) if not run.is_same]
    differing = (run.old for run in align_sequences(keys[1], keys[0]) if not run.is_same)
    return all(any(m.start <= d.start and d.stop <= m.stop for m in marked) for d in differing)


def has_struck_words(ours: Segment, old: Segment, new: Segment | None) -> bool:
    """With its underlining lost, only a copy's deletions can be held against the base.

    Where part of a number or a word is struck, the old one was guessed, and proves nothing.
    """
    known = {word for side in (ours, new) if side for p in side.passages for word in words_of(p.text)}
    return all(
        token.key.lower() in known
        or not token.key[-1:].isalnum()
        or any(token.start < trace.start < token.end for trace in passage.traces)
        for passage in old.passages
        if not passage.damage
        for token in tokens_of(passage.text)
        if not _is_in(new, passage.trace(token.start))
    )


def _is_in(segment: Segment | None, origin: Origin) -> bool:
    runs = (run for passage in segment.passages for run in passage.runs()) if segment else ()
    return any(trace.origin <= origin[1] < trace.origin + end - start for start, end, trace in runs)
