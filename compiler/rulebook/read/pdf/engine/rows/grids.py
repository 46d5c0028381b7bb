"""Finds the grids of tables, with their merged cells, among ruled lines that cross each other."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import pairwise

from rulebook.model.errors import UnreadableError
from rulebook.read.pdf import limits
from rulebook.read.pdf.messages import RuledGrid, RuleLine

_REACH = 2.5  # rules this near each other meet
_NARROWEST_CELL = 4.5  # rules nearer than this are one double rule


def find_grids(
    horizontals: list[RuleLine], verticals: list[RuleLine]
) -> tuple[list[RuledGrid], list[RuleLine]]:
    """Return the grids of two or more columns, and the horizontal rules that belong to none."""
    grids, loose = [], []
    for across, down in _group_rules(horizontals, [rule for rule in verticals if rule.end - rule.start > 5]):
        # A table may lack its outer rules, and does where a page break cuts it.
        xs = _find_edges(down, across)
        ys = _find_edges(across, down)
        if down and len(xs) > 2 and len(ys) > 1 and (len(across) > 1 or len(down) > 2):
            grids.append(_build_grid(xs, ys, across, down))
        else:
            loose += across
    return grids, loose


def _group_rules(
    horizontals: list[RuleLine], verticals: list[RuleLine]
) -> list[tuple[list[RuleLine], list[RuleLine]]]:
    across = sorted(horizontals, key=lambda rule: rule.at)
    heights = [rule.at for rule in across]
    parents = list(range(len(across)))

    def find_root(index: int) -> int:
        while parents[index] != index:
            parents[index] = parents[parents[index]]
            index = parents[index]
        return index

    attached = []
    work = 0
    for rule in verticals:
        near = range(bisect_left(heights, rule.start - _REACH), bisect_right(heights, rule.end + _REACH))
        _check_size((work := work + len(near)) // 100)
        met = [
            index for index in near if across[index].start - _REACH <= rule.at <= across[index].end + _REACH
        ]
        for index in met:
            parents[find_root(index)] = find_root(met[0])
        if met:
            attached.append((met[0], rule))
    groups: dict[int, tuple[list[RuleLine], list[RuleLine]]] = defaultdict(lambda: ([], []))
    for index, rule in enumerate(across):
        groups[find_root(index)][0].append(rule)
    for index, rule in attached:
        groups[find_root(index)][1].append(rule)
    return list(groups.values())


def _check_size(cells: int) -> None:
    if cells > limits.CELLS_IN_A_GRID:
        raise UnreadableError(
            f"the rules on a page make more than {limits.CELLS_IN_A_GRID:,} cells, the limit"
        )


def _find_edges(rules: list[RuleLine], crossing: list[RuleLine]) -> list[float]:
    positions = [rule.at for rule in rules]
    if crossing:
        positions += [min(rule.start for rule in crossing), max(rule.end for rule in crossing)]
    edges: list[float] = []
    for position in sorted(positions):
        if not edges or position - edges[-1] > _NARROWEST_CELL:
            edges.append(position)
    return edges


def _find_cell_borders(
    rules: list[RuleLine], edges: list[float], other_edges: list[float]
) -> set[tuple[int, int]]:
    """Return the index of each edge, paired with that of each row or column along which it is drawn."""
    middles = [(before + after) / 2 for before, after in pairwise(other_edges)]
    return {
        (bisect_right(edges, rule.at) - 1, along)
        for rule in rules
        for along in range(bisect_left(middles, rule.start), bisect_right(middles, rule.end))
    }


def _build_grid(xs: list[float], ys: list[float], across: list[RuleLine], down: list[RuleLine]) -> RuledGrid:
    _check_size(len(xs) * len(ys))
    tops, sides = _find_cell_borders(across, ys, xs), _find_cell_borders(down, xs, ys)
    width, height = len(xs) - 1, len(ys) - 1
    owners: dict[tuple[int, int], tuple[int, int]] = {}
    for row in range(height):
        for column in range(width):
            if (row, column) in owners:
                continue
            right, bottom = column + 1, row + 1
            while right < width and (right, row) not in sides and (row, right) not in owners:
                right += 1
            while bottom < height and not any(
                (bottom, inner) in tops or (inner > column and (inner, bottom) in sides)
                for inner in range(column, right)
            ):
                bottom += 1
            owners |= {(y, x): (row, column) for y in range(row, bottom) for x in range(column, right)}
    places = tuple(tuple(owners[row, column] for column in range(width)) for row in range(height))
    return RuledGrid(tuple(xs), tuple(ys), places)
