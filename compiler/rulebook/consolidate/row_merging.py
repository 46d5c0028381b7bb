"""Two excerpts of one table show different rows. Together they show more of it."""

from bisect import bisect_left
from collections import Counter
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.typesetting import canonical, row_text
from rulebook.model.blocks import Merge
from rulebook.model.provision import Wording
from rulebook.model.text import Grid, GridCell, Part, Passage

_Row = tuple[GridCell, ...]
_Group = tuple[_Row, ...]  # a row, and those below it that share a merged cell
_OMITTED: _Group = ((),)


class Merged(NamedTuple):
    wording: Wording
    conflicts: list[tuple[str, str]]  # rows with one key that differ: ours, and the excerpt's


def with_rows_of(base: Wording, excerpt: Wording) -> Merged | None:
    """None unless each has one table, with omitted rows and the same head. The excerpt's rows win."""
    places = [[at for at, part in enumerate(w.parts) if isinstance(part, Grid)] for w in (base, excerpt)]
    if any(len(found) != 1 for found in places):
        return None
    (here,), (there,) = places
    ours, theirs = base.parts[here], excerpt.parts[there]
    assert isinstance(ours, Grid) and isinstance(theirs, Grid)
    widths = {len(row) for row in ours.rows + theirs.rows} - {0}
    if all(ours.rows) or all(theirs.rows) or len(widths) != 1 or _head(ours) != _head(theirs):
        return None
    known, shown = _groups(ours), _groups(theirs)
    twins = _twins(known, shown)
    conflicts = [(_text(known[at]), _text(shown[index])) for index, at in twins.items()]
    conflicts = [pair for pair in conflicts if canonical(pair[0]) != canonical(pair[1])]
    rows = (row for group in _interleaved(known, shown, twins) for row in group)
    parts = (
        *_fuller(base.parts[:here], excerpt.parts[:there]),
        replace(ours, rows=(*ours.rows[: ours.header_rows], *rows)),
        *_fuller(base.parts[here + 1 :], excerpt.parts[there + 1 :]),
    )
    return Merged(base if parts == base.parts else replace(base, parts=parts), conflicts)


def _head(grid: Grid) -> list[str]:
    return [canonical(row_text(row)) for row in grid.rows[: grid.header_rows]]


def _text(group: _Group) -> str:
    return " ".join(" ".join(map(row_text, group)).split())


def _groups(grid: Grid) -> list[_Group]:
    groups: list[_Group] = []
    for row in grid.rows[grid.header_rows :]:
        if groups and any(cell.merge is Merge.ABOVE for cell in row):
            groups[-1] += (row,)
        else:
            groups.append((row,))
    return groups


def _twins(known: list[_Group], shown: list[_Group]) -> dict[int, int]:
    """Where each shown row is known: by all its text, or else by its cells before the first figure."""
    twins: dict[int, int] = {}
    for key in (_text, _leading_words):
        taken = set(twins.values())
        ours = {at: canonical(key(g)) for at, g in enumerate(known) if g != _OMITTED and at not in taken}
        theirs = {at: canonical(key(g)) for at, g in enumerate(shown) if g != _OMITTED and at not in twins}
        counts = Counter(ours.values()), Counter(theirs.values())
        places = {text: at for at, text in ours.items() if counts[0][text] == counts[1][text] == 1}
        twins |= {index: places[text] for index, text in theirs.items() if text in places}
    return dict(sorted(twins.items()))


def _leading_words(group: _Group) -> str:
    texts = [cell.passage.text for cell in group[0]]
    end = next((at for at, text in enumerate(texts) if at and text[:1].isdigit()), len(texts) - 1)
    return "\t".join(texts[: max(1, end)])


def _interleaved(known: list[_Group], shown: list[_Group], twins: dict[int, int]) -> list[_Group]:
    """The shown rows, with the others in its omissions. Only the order of the shown ones is certain."""
    gaps = [index for index, group in enumerate(shown) if group == _OMITTED]
    shown_at = {at: index for index, at in twins.items()}
    hidden: dict[int, list[_Group]] = {gap: [] for gap in gaps}
    gap = gaps[0]
    for at, group in enumerate(known):
        if at in shown_at:
            hidden[gap].append(_OMITTED)
            gap = gaps[min(bisect_left(gaps, shown_at[at]), len(gaps) - 1)]
        else:
            hidden[gap].append(group)
    merged: list[_Group] = []
    for index, group in enumerate(shown):
        merged += [group, *hidden[index], group] if index in hidden else [group]
    return [g for at, g in enumerate(merged) if not (at and g == _OMITTED == merged[at - 1])]


def _fuller(ours: tuple[Part, ...], theirs: tuple[Part, ...]) -> tuple[Part, ...]:
    has_text = [any(isinstance(part, Passage) for part in parts) for parts in (ours, theirs)]
    return theirs if has_text == [False, True] else ours
