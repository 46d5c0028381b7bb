"""Assembles segments into passages and tables. Rows that follow each other as in the base go in one piece."""

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile
from operator import attrgetter

from msgspec.structs import replace

from rulebook.align.wordings.segments import Segment, SegmentSort
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.provisions.sharing import find_shared_runs
from rulebook.model.provisions.text import Gap, Grid, GridCell, GridRow, Part, Passage
from rulebook.model.reading.blocks import Merge

_Run = list[Segment]  # one segment, or rows of a table's body that nothing has come between


def assemble_parts(
    segments: Sequence[Segment], base: Sequence[Segment], before: Sequence[Part]
) -> tuple[Part, ...]:
    """Return the parts that the segments make up. `base` are the segments of the parts `before`."""
    groups: list[list[_Run]] = []
    for run in _drop_repeated_omissions(_group_runs(segments, base)):
        if groups and _continues(groups[-1], run[0]):
            groups[-1].append(run)
        else:
            groups.append([run])
    grids = [part for part in before if isinstance(part, Grid)]
    return tuple(
        _assemble_table(group, grids) if group[0][0].in_table else _assemble_text([run[0] for run in group])
        for group in groups
    )


def _group_runs(segments: Sequence[Segment], base: Sequence[Segment]) -> Iterator[_Run]:
    for piece in find_shared_runs(base, segments):
        if not isinstance(piece, range):
            yield [piece]
            continue
        for is_body, run in groupby(base[piece.start : piece.stop], attrgetter("is_body")):
            some = list(run)
            yield from [some] if is_body else ([segment] for segment in some)


def _drop_repeated_omissions(runs: Iterator[_Run]) -> Iterator[_Run]:
    for is_omission, some in groupby(runs, lambda run: run[0].sort is SegmentSort.OMISSION):
        if is_omission:
            yield from (next(same) for _, same in groupby(some, lambda run: run[0].in_table))
        else:
            yield from some


def _continues(group: list[_Run], segment: Segment) -> bool:
    first = group[0][0]
    if first.in_table and segment.in_table:
        width = next((len(run[0].cells) for run in group if run[0].cells), 0)
        opens_table = segment.is_heading and not (segment.runs_on and group[-1][-1].is_heading)
        return not opens_table and len({width, len(segment.cells)} - {0}) <= 1
    return segment.runs_on and isinstance(first.part, Passage) and isinstance(segment.part, Passage)


def _assemble_text(group: list[Segment]) -> Part:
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


def _assemble_table(runs: list[_Run], grids: list[Grid]) -> Grid | Gap:
    if not any(run[0].cells for run in runs):
        return Gap()
    rows: list[GridRow] = []
    above: GridRow = ()
    for run in runs:
        rows.append(_printed_row(run[0], above))
        rows += map(attrgetter("printed"), run[1:])
        above = run[-1].cells
    header_rows = sum(1 for _ in takewhile(lambda run: run[0].is_heading, runs))
    kept = id(max(runs, key=len)[-1].printed)
    source = next((grid for grid in grids if len(grids) == 1 or kept in map(id, grid.rows)), None)
    return source.with_rows(tuple(rows), header_rows) if source else Grid(tuple(rows), header_rows)


def _printed_row(row: Segment, above: GridRow) -> GridRow:
    """Return the row's cells, each merged with the one above only if that still says the same.

    A merge that was guessed stays marked as a guess.
    """
    split = {
        at
        for at, cell in enumerate(row.cells)
        if cell.merge is Merge.ABOVE
        and not (_stands_for(above[at], cell) if above else not cell.passage.text)
    }
    if not split:
        return row.printed
    return tuple(
        replace(row.cells[at], merge=Merge.NONE) if at in split else cell
        for at, cell in enumerate(row.printed)
    )


def _stands_for(above: GridCell, cell: GridCell) -> bool:
    ours, theirs = cell.passage, above.passage
    return normalise_typesetting(ours.text) == normalise_typesetting(theirs.text) and set(
        ours.caveats
    ) <= set(theirs.caveats)
