"""Fills an excerpt's omissions from the text that it amends."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Indel

from rulebook.language.typesetting import canonical
from rulebook.model.blocks import Merge
from rulebook.model.text import OMISSION, Gap, Grid, GridCell, Items, Part, Passage

_WORD = re.compile(re.escape(OMISSION) + r"[.,;]?|\d+(?:[.,]\d+)*|[^\W\d]+|\S")
_ANCHOR = 4  # words at each end of a stretch, by which it is found where its old text is not known


class _Token(NamedTuple):
    key: str  # a word, a row's text, or a list; empty for an omission
    part: Part
    start: int = 0  # of a word in its passage; a row's index
    end: int = 0


class Splice(NamedTuple):
    new: tuple[Part, ...]
    old: tuple[Part, ...]
    is_exact: bool  # each stretch of the old side was found word for word, and in one place only
    carries_over: bool  # it holds text that the excerpt does not show


def splice(
    base: Sequence[Part], old: Sequence[Part] | None, new: Sequence[Part], may_go_on: bool
) -> Splice | None:
    """None where the excerpt has no certain place. With `may_go_on`, an omission follows its provision."""
    tokens, shown = _tokens(base), _stretches(_tokens(new))
    before = _stretches(_tokens(old)) if old is not None else []
    aligned = _aligned(before, shown)
    spans = _locate(tokens, *aligned, may_go_on) if aligned else None
    is_exact = spans is not None
    before, shown = aligned if aligned and spans else (before, shown)
    spans = spans or _locate_by_ends(tokens, shown, may_go_on)
    if spans is None:
        return None
    if not is_exact:
        nothing: list[_Token] = []
        struck = ((span, nothing) for span in _struck_outside(tokens, before, shown, spans))
        placed = sorted([*zip(spans, shown, strict=True), *struck], key=lambda pair: pair[0])
        spans, shown = [pair[0] for pair in placed], [pair[1] for pair in placed]
    carries_over = sum(end - start for start, end in spans) < len(tokens)
    previous = _filled(tokens, spans, before) if is_exact else tuple(base)
    return Splice(_filled(tokens, spans, shown), previous, is_exact, carries_over)


def marked_changes_only(
    base: Sequence[Part], old: Sequence[Part], new: Sequence[Part]
) -> tuple[Part, ...] | None:
    """`base` with what differs between `old` and `new`. None where it has changed in the same places."""
    tokens, before, after = _tokens(base), _tokens(old), _tokens(new)
    keys = [token.key for token in before]
    shared = Indel.opcodes(keys, [token.key for token in tokens]).as_matching_blocks()
    spans: list[tuple[int, int]] = []
    stretches: list[list[_Token]] = []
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


def words_of(parts: Sequence[Part]) -> set[str]:
    return {word for token in _tokens(parts) for word in _WORD.findall(token.key.replace("\t", " "))}


def _tokens(parts: Iterable[Part]) -> list[_Token]:
    tokens: list[_Token] = []
    for part in parts:
        if isinstance(part, Passage):
            matches = (m for m in _WORD.finditer(part.text) if m[0] != "-")
            tokens += [_Token("" if OMISSION in m[0] else canonical(m[0]), part, *m.span()) for m in matches]
        elif isinstance(part, Grid):
            rows = enumerate(part.filled())
            tokens += [
                _Token("".join(f"{canonical(cell.text)}\t" for cell in row), part, index)
                for index, row in rows
            ]
        else:
            tokens.append(_Token("\n" if isinstance(part, Items) else "", part))
    return tokens


def _stretches(tokens: list[_Token]) -> list[list[_Token]]:
    """What is shown between omissions. The first and the last are empty where an omission stands there."""
    stretches: list[list[_Token]] = [[]]
    for token in tokens:
        if token.key:
            stretches[-1].append(token)
        elif stretches[-1] or len(stretches) == 1:
            stretches.append([])
    return stretches


def _aligned(
    old: list[list[_Token]], new: list[list[_Token]]
) -> tuple[list[list[_Token]], list[list[_Token]]] | None:
    """As many stretches on both sides: one that is struck or inserted whole gets an empty partner."""
    before, after = [_origins(stretch) for stretch in old], [_origins(stretch) for stretch in new]
    if len(old) == len(new) and all(
        ours & theirs
        or (_is_of_one_kind(old[at], new[at]) and _is_alone(ours, after) and _is_alone(theirs, before))
        for at, (ours, theirs) in enumerate(zip(before, after, strict=True))
        if 0 < at < len(old) - 1
    ):
        return old, new
    if min(len(old), len(new)) < 2:
        # The omission before a last stretch that only one side has is then the end of the other side.
        return (
            ([*old, []], new)
            if len(old) == 1 and len(new) == 2
            else (old, [*new, []])
            if len(old) == 2
            else None
        )
    pairs = [(old[0], new[0])]
    waiting = new[1:-1]
    for stretch in old[1:-1]:
        origins = _origins(stretch)
        partner = next((i for i, other in enumerate(waiting) if origins & _origins(other)), -1)
        pairs += [([], other) for other in waiting[: max(0, partner)]]
        pairs.append((stretch, waiting[partner] if partner >= 0 else []))
        waiting = waiting[partner + 1 :]
    pairs += [*(([], other) for other in waiting), (old[-1], new[-1])]
    return [pair[0] for pair in pairs], [pair[1] for pair in pairs]


def _is_alone(origins: set[tuple[str, int]], other_side: list[set[tuple[str, int]]]) -> bool:
    return all(origins.isdisjoint(other) for other in other_side)


def _is_of_one_kind(old: list[_Token], new: list[_Token]) -> bool:
    return isinstance(old[0].part, Grid) == isinstance(new[0].part, Grid)


def _origins(stretch: list[_Token]) -> set[tuple[str, int]]:
    origins = set()
    for token in stretch:
        if isinstance(token.part, Grid):
            origins |= {cell.passage.trace(0) for cell in token.part.rows[token.start] if cell.passage.traces}
        elif isinstance(token.part, Passage) and token.part.traces:
            origins.add(token.part.trace(token.start))
    return origins


def _occurrences(tokens: list[_Token], stretch: list[_Token], position: int) -> list[int]:
    keys = [token.key for token in stretch]
    return [
        start
        for start in range(position, len(tokens) - len(keys) + 1)
        if tokens[start].key == keys[0] and [token.key for token in tokens[start : start + len(keys)]] == keys
    ]


def _ends_a_unit(tokens: list[_Token], end: int) -> bool:
    """A sentence, a passage or a row ends there."""
    if end in (0, len(tokens)):
        return True
    last = tokens[end - 1]
    return last.key in ".:;" or last.part is not tokens[end].part or not isinstance(last.part, Passage)


def _locate(
    tokens: list[_Token], old: list[list[_Token]], new: list[list[_Token]], may_go_on: bool
) -> list[tuple[int, int]] | None:
    found: list[tuple[int, int] | None] = []
    position = 0
    for index, stretch in enumerate(old):
        starts = (
            [start for start in _occurrences(tokens, stretch, position) if index or not start]
            if stretch
            else []
        )
        if stretch and index == len(old) - 1:
            at_end = [start for start in starts if start + len(stretch) == len(tokens)]
            starts = at_end or [s for s in starts if may_go_on and _ends_a_unit(tokens, s + len(stretch))]
        if stretch and len(starts) != 1:
            return None
        position = starts[0] + len(stretch) if stretch else position
        found.append((starts[0], position) if stretch else None)
    if len(old) == 1 and not old[0] and tokens and not may_go_on:
        return None
    spans: list[tuple[int, int]] = []
    for index, span in enumerate(found):
        latest = next((later[0] for later in found[index:] if later), len(tokens))
        place = _insertion_place(tokens, new[index], spans[-1][1], latest) if index and not span else 0
        spans.append(span or (place, place))
    return spans


def _insertion_place(tokens: list[_Token], stretch: list[_Token], earliest: int, latest: int) -> int:
    """As late as it can be; rows after the table's last."""
    rows = [
        index + 1 for index in range(max(0, earliest - 1), latest) if isinstance(tokens[index].part, Grid)
    ]
    return rows[-1] if rows and stretch and isinstance(stretch[0].part, Grid) else latest


def _locate_by_ends(
    tokens: list[_Token], new: list[list[_Token]], may_go_on: bool
) -> list[tuple[int, int]] | None:
    """A stretch by its first and last words, and rows by their first cells. Rows that are new go last."""
    spans: list[tuple[int, int]] = []
    for index, stretch in enumerate(new):
        position = spans[-1][1] if spans else 0
        if not stretch:
            spans.append((0, 0) if not index else (len(tokens), len(tokens)))
            continue
        starts = [0] if not index else _places(tokens, stretch[:_ANCHOR], position, at_end=False)
        is_to_the_end = index == len(new) - 1 and not may_go_on
        ends = _places(tokens, stretch[-_ANCHOR:], starts[0] if starts else position, at_end=True)
        if not starts and not ends and all(isinstance(token.part, Grid) for token in stretch):
            rows = [
                i + 1 for i in range(len(tokens)) if isinstance(tokens[i].part, Grid) and i + 1 >= position
            ]
            is_new = not any(_places(tokens, [token], 0, at_end=False) for token in stretch)
            starts = ends = rows[-1:] if is_new else []
        elif is_to_the_end:
            ends = [len(tokens)]
        if len(starts) != 1 or len(ends) != 1:
            return None
        spans.append((starts[0], ends[0]))
    return spans


def _struck_outside(
    tokens: list[_Token], old: list[list[_Token]], new: list[list[_Token]], spans: list[tuple[int, int]]
) -> set[tuple[int, int]]:
    """A stretch that is placed by its new words does not take in what is struck at its edges, or alone."""
    kept = _origins([token for stretch in new for token in stretch])
    edges = {edge for span in spans for edge in span}
    found: set[tuple[int, int]] = set()
    for stretch in old:
        for is_kept, group in groupby(stretch, lambda token: not _origins([token]).isdisjoint(kept)):
            for piece in () if is_kept else _units(list(group)):
                places = [(start, start + len(piece)) for start in _occurrences(tokens, piece, 0)]
                places = [
                    p for p in places if edges.intersection(p) or all(_ends_a_unit(tokens, at) for at in p)
                ]
                if len(places) == 1 and not any(a < places[0][1] and places[0][0] < b for a, b in spans):
                    found.add(places[0])
    return found


def _units(run: list[_Token]) -> list[list[_Token]]:
    ends = [end for end in range(len(run) + 1) if _ends_a_unit(run, end)]
    return [run[start:end] for start, end in pairwise(ends)]


def _places(tokens: list[_Token], anchor: list[_Token], position: int, at_end: bool) -> list[int]:
    edge = anchor[-1] if at_end else anchor[0]
    if not isinstance(edge.part, Grid):
        anchor = [token for token in anchor if token.part is edge.part]
        return [start + len(anchor) * at_end for start in _occurrences(tokens, anchor, position)]
    cells = edge.key.split("\t")[:-1]
    found = [i for i in range(position, len(tokens)) if isinstance(tokens[i].part, Grid)]
    for width in range(1, len(cells) + 1):
        found = [i for i in found if tokens[i].key.split("\t")[:width] == cells[:width]]
        if len(found) < 2:
            break
    return [index + at_end for index in found]


def _filled(
    tokens: list[_Token], spans: list[tuple[int, int]], stretches: list[list[_Token]]
) -> tuple[Part, ...]:
    """The base, with each span replaced. A stretch runs on with its neighbours where what it replaces did."""
    pieces: list[tuple[list[_Token], bool]] = []
    position = 0

    def is_inside(index: int) -> bool:
        return 0 < index < len(tokens) and tokens[index - 1].part is tokens[index].part

    for (start, end), stretch in zip(spans, stretches, strict=True):
        is_inline = bool(stretch) and isinstance(stretch[0].part, Passage) and stretch[0].start > 0
        pieces += [(tokens[position:start], is_inside(position)), (stretch, is_inside(start) or is_inline)]
        position = max(position, end)
    parts: list[Part] = []
    for piece, runs_on in (*pieces, (tokens[position:], is_inside(position))):
        for index, part in enumerate(_parts(piece)):
            joined = _joined(parts[-1], part, runs_on) if parts and not index else None
            parts[len(parts) - bool(joined) :] = [joined or part]
    return tuple(parts)


def _parts(tokens: list[_Token]) -> Iterator[Part]:
    start = 0
    for end in range(1, len(tokens) + 1):
        if end < len(tokens) and tokens[end].part is tokens[start].part:
            continue
        first, last, part = tokens[start], tokens[end - 1], tokens[start].part
        if isinstance(part, Passage):
            begin = first.start if part.text[: first.start].strip(" -") else 0
            yield part.slice(begin, last.end if part.text[last.end :].strip(" -") else None)
        elif isinstance(part, Grid):
            yield _rows(part, first.start, last.start + 1)
        else:
            yield part if isinstance(part, Items) else Gap()
        start = end


def _rows(grid: Grid, start: int, end: int) -> Grid:
    """The first row takes the text of the cells that it was merged with."""
    filled = grid.filled()[start]
    first = tuple(
        GridCell(text) if cell.merge is Merge.ABOVE else cell
        for cell, text in zip(grid.rows[start], filled, strict=True)
    )
    return Grid((first, *grid.rows[start + 1 : end]), max(0, min(grid.header_rows, end) - start))


def _joined(first: Part, second: Part, runs_on: bool) -> Part | None:
    if isinstance(first, Passage) and isinstance(second, Passage) and runs_on:
        space = "" if second.text[0] in ".,;:)/" or first.text.endswith(("(", "/")) else " "
        return Passage.concat((first, Passage(space), second))
    if isinstance(first, Grid) and isinstance(second, Grid) and not second.header_rows:
        widths = {len(row) for row in first.rows + second.rows} - {0}
        return Grid(first.rows + second.rows, first.header_rows) if len(widths) <= 1 else None
    return None
