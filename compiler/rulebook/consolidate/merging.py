"""Two excerpts of one provision show different sentences and rows. Together they show more of it."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.consolidate.splice import joined
from rulebook.language.sentences import split_sentences
from rulebook.language.typesetting import canonical, row_text
from rulebook.model.blocks import Merge
from rulebook.model.provision import Wording
from rulebook.model.status import Language
from rulebook.model.text import OMISSION, Gap, Grid, Items, Part, Passage

_OMISSION = re.compile(f"({re.escape(OMISSION)})")
_NUMBER = re.compile(r"\d(?:[\d.,]*\d)?")


class _Unit(NamedTuple):
    """A sentence, a list, a table, a row with those that share its merged cells, or an omission."""

    part: Part
    text: str = ""  # empty for an omission
    outline: str = ""  # what stays the same when its figures change
    runs_on: bool = False  # it goes on in the passage of the unit before


class Merged(NamedTuple):
    wording: Wording
    conflicts: list[tuple[str, str]]  # what differs only in its figures: ours, and the excerpt's


def merged_with(base: Wording, excerpt: Wording, language: Language) -> Merged | None:
    """`base`, whose omissions the excerpt fills. Where both show a thing, the excerpt wins."""
    if base.is_whole and not base.unplaced:
        return None
    known, shown = (list(_units(wording.parts, language)) for wording in (base, excerpt))
    if not all(_is_sentence(u.text) for u in known + shown if u.text and isinstance(u.part, Passage)):
        return None
    conflicts: list[tuple[str, str]] = []
    for index, at in _twins(known, shown).items():
        ours, theirs = known[at].part, shown[index].part
        if isinstance(ours, Grid) and isinstance(theirs, Grid):
            groups = _merged(_rows(ours), _rows(theirs), base.unplaced, conflicts)
            if groups is None:
                return None
            rows = (
                row for unit in groups for row in (unit.part.rows if isinstance(unit.part, Grid) else [()])
            )
            grid = replace(ours, rows=(*ours.rows[: ours.header_rows], *rows))
            shown[index] = shown[index]._replace(part=grid)
    units = _merged(known, shown, base.unplaced, conflicts)
    if units is None:
        return None
    is_same = [(unit.text, unit.part) for unit in units] == [(unit.text, unit.part) for unit in known]
    return Merged(base if is_same else replace(base, parts=_parts(units)), conflicts)


def unplaced_in(old: Wording, new: Wording, language: Language) -> tuple[str, ...]:
    """The outlines of what a redline inserts with an omission before and after it."""
    before, after = (
        [
            row
            for unit in _units(wording.parts, language)
            for row in ([unit, *_rows(unit.part)] if isinstance(unit.part, Grid) else [unit])
        ]
        for wording in (old, new)
    )
    kept = {unit.outline for unit in before}
    runs = [list(run) for _, run in groupby(after, lambda unit: bool(unit.text))]
    inserted = (run for run in runs[1:-1] if run[0].text and not any(unit.outline in kept for unit in run))
    return tuple(unit.outline for run in inserted for unit in run)


def _is_sentence(text: str) -> bool:
    return text[-1] in ".:" and not text[0].islower()


def _units(parts: Sequence[Part], language: Language) -> Iterator[_Unit]:
    for part in parts:
        if isinstance(part, Passage):
            yield from _sentences(part, language)
        elif isinstance(part, Grid):
            head = " ".join(map(row_text, part.rows[: part.header_rows]))
            yield _Unit(part, f"table {max(map(len, part.rows), default=0)} {head}")
        else:
            yield _Unit(part, f"list {part.series}" if isinstance(part, Items) else "")


def _sentences(passage: Passage, language: Language) -> Iterator[_Unit]:
    position = 0
    for piece in _OMISSION.split(passage.text):
        if piece == OMISSION:
            yield _Unit(passage.slice(position, position + len(piece)), runs_on=position > 0)
        for start, end in split_sentences(piece, language) if piece.strip() not in ("", OMISSION) else ():
            start += len(piece[start:end]) - len(piece[start:end].lstrip())
            text = piece[start:end].rstrip()
            sentence = passage.slice(position + start, position + start + len(text))
            yield _Unit(sentence, text, _NUMBER.sub("0", text), position + start > 0)
        position += len(piece)


def _rows(grid: Grid) -> list[_Unit]:
    groups: list[Grid] = []
    for row in grid.rows[grid.header_rows :]:
        if groups and all(groups[-1].rows) and any(cell.merge is Merge.ABOVE for cell in row):
            groups[-1] = Grid((*groups[-1].rows, row), 0)
        else:
            groups.append(Grid((row,), 0))
    return [
        _Unit(group, " ".join(" ".join(map(row_text, group.rows)).split()), _leading_cells(group))
        if all(group.rows)
        else _Unit(group)
        for group in groups
    ]


def _leading_cells(group: Grid) -> str:
    texts = [cell.passage.text for cell in group.rows[0]]
    end = next((at for at, text in enumerate(texts) if at and text[:1].isdigit()), len(texts) - 1)
    return "\t".join(texts[: max(1, end)])


def _twins(known: list[_Unit], shown: list[_Unit]) -> dict[int, int]:
    """Where each shown unit is known: by all its text, or else by its outline."""
    twins: dict[int, int] = {}
    for field in ("text", "outline"):
        ours, theirs = (
            {
                at: canonical(key)
                for at, u in enumerate(units)
                if (key := getattr(u, field)) and at not in taken
            }
            for units, taken in ((known, set(twins.values())), (shown, set(twins)))
        )
        counts = Counter(ours.values()), Counter(theirs.values())
        places = {text: at for at, text in ours.items() if counts[0][text] == counts[1][text] == 1}
        twins |= {index: places[text] for index, text in theirs.items() if text in places}
    return twins


def _merged(
    known: list[_Unit], shown: list[_Unit], unplaced: Collection[str], conflicts: list[tuple[str, str]]
) -> list[_Unit] | None:
    """None where the excerpt contradicts what is known, in more than its figures."""
    twins = _twins(known, shown)
    pairs = ((known[at].text, shown[index].text) for index, at in sorted(twins.items()))
    conflicts += [pair for pair in pairs if canonical(pair[0]) != canonical(pair[1])]
    has_gaps = not all(unit.text for unit in shown)
    if not has_gaps:
        is_covered = len(twins) == sum(bool(unit.text) for unit in known)
        return shown if is_covered and (len(twins) == len(shown) or len(twins) < len(known)) else None
    units = _interleaved(known, shown, twins, unplaced)
    if not all(unit.text for unit in known):
        return units
    units = [unit for unit in units if unit.text]
    ours, theirs = (
        [_NUMBER.sub("0", u.text) for u in side if u.outline not in unplaced] for side in (known, units)
    )
    return units if len(units) == len(known) and ours == theirs else None


def _interleaved(
    known: list[_Unit], shown: list[_Unit], twins: dict[int, int], unplaced: Collection[str]
) -> list[_Unit]:
    """The shown units, with the others in their omissions. Only the order of the shown ones is certain."""
    shown_at = {at: index for index, at in twins.items()}
    gaps = [index for index, unit in enumerate(shown) if not unit.text]
    hidden: dict[int, list[_Unit]] = {gap: [] for gap in gaps}
    gap = gaps[0]
    for at, unit in enumerate(known):
        hidden[gap].append(shown[gap] if at in shown_at else unit)
        if at in shown_at and unit.outline not in unplaced:
            gap = gaps[min(bisect_left(gaps, shown_at[at]), len(gaps) - 1)]
    units: list[_Unit] = []
    for index, unit in enumerate(shown):
        units += [unit, *hidden[index], unit] if index in hidden else [unit]
    return [unit for at, unit in enumerate(units) if unit.text or not at or units[at - 1].text]


def _parts(units: list[_Unit]) -> tuple[Part, ...]:
    groups: list[list[Part]] = []
    for unit in units:
        if unit.runs_on and groups and isinstance(groups[-1][0], Passage):
            groups[-1].append(unit.part)
        else:
            groups.append([unit.part])
    parts = map(joined, groups)
    return tuple(Gap() if isinstance(part, Passage) and part.text == OMISSION else part for part in parts)
