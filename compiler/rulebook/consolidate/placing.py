"""Finds where the stretches that an excerpt shows stand in the text that it amends."""

from bisect import bisect_left
from itertools import accumulate, groupby, pairwise

from rulebook.consolidate.tokens import Token, Tokens, ends_a_unit, origins_of
from rulebook.model.text import Grid

_ANCHOR = 4  # words at each end of a stretch, by which it is found where its old text is not known


def align(
    old: list[list[Token]], new: list[list[Token]]
) -> tuple[list[list[Token]], list[list[Token]]] | None:
    """As many stretches on both sides: one that is struck or inserted whole gets an empty partner."""
    owners = {origin: at for at, stretch in enumerate(new[1:-1], 1) for origin in origins_of(stretch)}
    partners = [{owners[origin] for origin in origins_of(stretch) if origin in owners} for stretch in old]
    partnered = set[int]().union(*partners)
    if len(old) == len(new) and all(
        at in partners[at] or (not partners[at] and at not in partnered and _is_of_one_kind(old[at], new[at]))
        for at in range(1, len(old) - 1)
    ):
        return old, new
    if min(len(old), len(new)) < 2:
        # The omission before a last stretch that only one side has is then the end of the other side.
        if len(old) == 1 and len(new) == 2:
            return [*old, []], new
        return (old, [*new, []]) if len(old) == 2 else None
    pairs = [(old[0], new[0])]
    waiting = 1
    for stretch, found in zip(old[1:-1], partners[1:-1], strict=True):
        partner = min((at for at in found if at >= waiting), default=0)
        pairs += [([], other) for other in new[waiting:partner]]
        pairs.append((stretch, new[partner] if partner else []))
        waiting = max(waiting, partner + 1)
    pairs += [*(([], other) for other in new[waiting:-1]), (old[-1], new[-1])]
    return [pair[0] for pair in pairs], [pair[1] for pair in pairs]


def _is_of_one_kind(old: list[Token], new: list[Token]) -> bool:
    return isinstance(old[0].part, Grid) == isinstance(new[0].part, Grid)


def locate(
    tokens: Tokens, old: list[list[Token]], new: list[list[Token]], may_go_on: bool
) -> list[tuple[int, int]] | None:
    found: list[tuple[int, int] | None] = []
    position = 0
    for index, stretch in enumerate(old):
        starts = (
            [start for start in tokens.occurrences(stretch, position) if index or not start]
            if stretch
            else []
        )
        if stretch and index == len(old) - 1:
            at_end = [start for start in starts if start + len(stretch) == len(tokens)]
            starts = at_end or [s for s in starts if may_go_on and ends_a_unit(tokens, s + len(stretch))]
        if stretch and len(starts) != 1:
            return None
        position = starts[0] + len(stretch) if stretch else position
        found.append((starts[0], position) if stretch else None)
    if len(old) == 1 and not old[0] and tokens and not may_go_on:
        return None
    spans: list[tuple[int, int]] = []
    starts = [span[0] if span else len(tokens) for span in reversed(found)]
    for index, (span, latest) in enumerate(zip(found, list(accumulate(starts, min))[::-1], strict=True)):
        place = _insertion_place(tokens, new[index], spans[-1][1], latest) if index and not span else 0
        spans.append(span or (place, place))
    return spans


def _insertion_place(tokens: Tokens, stretch: list[Token], earliest: int, latest: int) -> int:
    """As late as it can be; rows after the table's last."""
    count = bisect_left(tokens.rows, latest)
    after_rows = tokens.rows[count - 1] + 1 if count else -1
    return after_rows if after_rows >= earliest and stretch and isinstance(stretch[0].part, Grid) else latest


def locate_by_ends(tokens: Tokens, new: list[list[Token]], may_go_on: bool) -> list[tuple[int, int]] | None:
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
            rows = [at + 1 for at in tokens.rows[-1:] if at + 1 >= position]
            is_new = not any(_places(tokens, [token], 0, at_end=False) for token in stretch)
            starts = ends = rows if is_new else []
        elif is_to_the_end:
            ends = [len(tokens)]
        if len(starts) != 1 or len(ends) != 1:
            return None
        spans.append((starts[0], ends[0]))
    return spans


def _places(tokens: Tokens, anchor: list[Token], position: int, at_end: bool) -> list[int]:
    edge = anchor[-1] if at_end else anchor[0]
    if not isinstance(edge.part, Grid):
        anchor = [token for token in anchor if token.part is edge.part]
        return [start + len(anchor) * at_end for start in tokens.occurrences(anchor, position)]
    cells = edge.key.split("\t")[:-1]
    found = [at for at in tokens.rows_by_first_cell.get(edge.key.partition("\t")[0], ()) if at >= position]
    for width in range(1, len(cells) + 1):
        found = [i for i in found if tokens[i].key.split("\t")[:width] == cells[:width]]
        if len(found) < 2:
            break
    return [index + at_end for index in found]


def struck_outside(
    tokens: Tokens, old: list[list[Token]], new: list[list[Token]], spans: list[tuple[int, int]]
) -> set[tuple[int, int]]:
    """A stretch that is placed by its new words does not take in what is struck at its edges, or alone."""
    kept = origins_of([token for stretch in new for token in stretch])
    edges = {edge for span in spans for edge in span}
    covered = {at for span in spans for at in range(*span)}
    found: set[tuple[int, int]] = set()
    for stretch in old:
        for is_kept, group in groupby(stretch, lambda token: not origins_of([token]).isdisjoint(kept)):
            for piece in () if is_kept else _units(list(group)):
                places = [(start, start + len(piece)) for start in tokens.occurrences(piece, 0)]
                places = [
                    p for p in places if edges.intersection(p) or all(ends_a_unit(tokens, at) for at in p)
                ]
                if len(places) == 1 and covered.isdisjoint(range(*places[0])):
                    found.add(places[0])
    return found


def _units(run: list[Token]) -> list[list[Token]]:
    ends = [end for end in range(len(run) + 1) if ends_a_unit(run, end)]
    return [run[start:end] for start, end in pairwise(ends)]
