"""Fills an excerpt's omissions from the text that it amends."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import Indel

from rulebook.consolidate.placing import align, locate, locate_by_ends, struck_outside
from rulebook.consolidate.tokens import Token, stretches_of, tokens_of
from rulebook.model.blocks import Merge
from rulebook.model.text import Gap, Grid, GridCell, Items, Part, Passage


class Splice(NamedTuple):
    new: tuple[Part, ...]
    old: tuple[Part, ...]
    is_exact: bool  # each stretch of the old side was found word for word, and in one place only
    carries_over: bool  # it holds text that the excerpt does not show


def splice(
    base: Sequence[Part], old: Sequence[Part] | None, new: Sequence[Part], may_go_on: bool
) -> Splice | None:
    """None where the excerpt has no certain place. With `may_go_on`, an omission follows its provision."""
    tokens, shown = tokens_of(base), stretches_of(tokens_of(new))
    before = stretches_of(tokens_of(old)) if old is not None else []
    aligned = align(before, shown)
    spans = locate(tokens, *aligned, may_go_on) if aligned else None
    is_exact = spans is not None
    before, shown = aligned if aligned and spans else (before, shown)
    spans = spans or locate_by_ends(tokens, shown, may_go_on)
    if spans is None:
        return None
    if not is_exact:
        nothing: list[Token] = []
        struck = ((span, nothing) for span in struck_outside(tokens, before, shown, spans))
        placed = sorted([*zip(spans, shown, strict=True), *struck], key=lambda pair: pair[0])
        spans, shown = [pair[0] for pair in placed], [pair[1] for pair in placed]
    carries_over = sum(end - start for start, end in spans) < len(tokens)
    previous = _filled(tokens, spans, before) if is_exact else tuple(base)
    return Splice(_filled(tokens, spans, shown), previous, is_exact, carries_over)


def marked_changes_only(
    base: Sequence[Part], old: Sequence[Part], new: Sequence[Part]
) -> tuple[Part, ...] | None:
    """`base` with what differs between `old` and `new`. None where it has changed in the same places."""
    tokens, before, after = tokens_of(base), tokens_of(old), tokens_of(new)
    keys = [token.key for token in before]
    shared = Indel.opcodes(keys, [token.key for token in tokens]).as_matching_blocks()
    spans: list[tuple[int, int]] = []
    stretches: list[list[Token]] = []
    edits = Indel.opcodes(keys, [token.key for token in after])
    for _, run in (
        (same, list(run)) for same, run in groupby(edits, lambda edit: edit.tag == "equal") if not same
    ):
        start, end = run[0].src_start, run[-1].src_end
        needs = (max(0, start - 1), min(len(keys), end + 1)) if start == end else (start, end)
        block = next((b for b in shared if b.a <= needs[0] and needs[1] <= b.a + b.size), None)
        if block is None:
            return None
        spans.append((start - block.a + block.b, end - block.a + block.b))
        stretches.append(after[run[0].dest_start : run[-1].dest_end])
    return _filled(tokens, spans, stretches)


def _filled(
    tokens: list[Token], spans: list[tuple[int, int]], stretches: list[list[Token]]
) -> tuple[Part, ...]:
    """The base, with each span replaced. A stretch runs on with its neighbours where what it replaces did."""
    pieces: list[tuple[list[Token], bool]] = []
    position = 0

    def is_inside(index: int) -> bool:
        return 0 < index < len(tokens) and tokens[index - 1].part is tokens[index].part

    for (start, end), stretch in zip(spans, stretches, strict=True):
        is_inline = bool(stretch) and isinstance(stretch[0].part, Passage) and stretch[0].start > 0
        pieces += [(tokens[position:start], is_inside(position)), (stretch, is_inside(start) or is_inline)]
        position = max(position, end)
    groups: list[list[Part]] = []
    for piece, runs_on in (*pieces, (tokens[position:], is_inside(position))):
        for index, part in enumerate(_parts(piece)):
            if groups and not index and _continues(groups[-1], part, runs_on):
                groups[-1].append(part)
            else:
                groups.append([part])
    return tuple(map(joined, groups))


def _parts(tokens: list[Token]) -> Iterator[Part]:
    start = 0
    for end in range(1, len(tokens) + 1):
        if end < len(tokens) and tokens[end].part is tokens[start].part:
            continue
        first, last, part = tokens[start], tokens[end - 1], tokens[start].part
        if isinstance(part, Passage):
            begin = first.start if part.text[: first.start].strip(" -") else 0
            yield part.slice(begin, last.end if part.text[last.end :].strip(" -") else None)
        elif isinstance(part, Grid):
            yield _rows(part, first.start, last.start + 1, first.cells)
        else:
            yield part if isinstance(part, Items) else Gap()
        start = end


def _rows(grid: Grid, start: int, end: int, filled: Sequence[Passage]) -> Grid:
    """The first row takes the text of the cells that it was merged with."""
    first = tuple(
        GridCell(text) if cell.merge is Merge.ABOVE else cell
        for cell, text in zip(grid.rows[start], filled, strict=True)
    )
    return Grid((first, *grid.rows[start + 1 : end]), max(0, min(grid.header_rows, end) - start))


def _continues(group: list[Part], part: Part, runs_on: bool) -> bool:
    if isinstance(group[0], Grid) and isinstance(part, Grid) and not part.header_rows:
        rows = (row for grid in group if isinstance(grid, Grid) for row in grid.rows)
        return len({len(next(filter(None, own), ())) for own in (rows, part.rows)} - {0}) <= 1
    return runs_on and isinstance(group[0], Passage) and isinstance(part, Passage)


def joined(group: list[Part]) -> Part:
    first = group[0]
    if len(group) == 1:
        return first
    if isinstance(first, Grid):
        return Grid(
            tuple(row for grid in group if isinstance(grid, Grid) for row in grid.rows), first.header_rows
        )
    passages: list[Passage] = []
    for passage in (part for part in group if isinstance(part, Passage)):
        is_tight = not passages or passage.text[0] in ".,;:)/" or passages[-1].text.endswith(("(", "/"))
        passages += [passage] if is_tight else [Passage(" "), passage]
    return Passage.concat(passages)
