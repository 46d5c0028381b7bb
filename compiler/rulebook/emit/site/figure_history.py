"""Finds the steps of a series, and which of its values are equal, for the scripts."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from datetime import date
from itertools import pairwise

from rulebook.compare.value_changes import TRAITS, Standing, change_rule, standing_of, value_change
from rulebook.emit.site.series import Point
from rulebook.emit.site.values import status_word
from rulebook.model.caveat import REPEALED
from rulebook.model.comparison import Change
from rulebook.model.parameter import Value
from rulebook.model.status import Status


def traits_of(points: Sequence[Point]) -> Iterator[dict[str, int]]:
    """Yield, for each point, a number for each trait that `change_rule` asks for. Equal traits share it."""
    standings = {standing_of(point.value) for point in points}
    asked = {change_rule(old, new)[1] for old in standings for new in standings} if points[1:] else set()
    numbers: dict[Hashable, int] = {}
    for point in points:
        traits = ((name, trait(point.value)) for name, trait in TRAITS.items() if name in asked)
        yield {f"{name}Id": numbers.setdefault((name, own), len(numbers)) for name, own in traits}


def history_of(points: Sequence[Point], gaps: Sequence[tuple[date, Status]]) -> dict[str, object]:
    """Return the series' steps, and whether its value has ever changed.

    The steps are the points at which the value, its status, its notes or its key changes, from the first that
    says something. `absentFrom` is the day from which the row is known to be absent before them. `gaps` tell,
    from each day on, what holds for a key that no row covers.
    """
    steps = [0, *(at for at, pair in enumerate(pairwise(points), 1) if _is_step(*pair))]
    values = [points[at].value for at in steps]
    history: dict[str, object] = {}
    since, status = next((gap for gap in reversed(gaps) if gap[0] < points[0].start), (None, None))
    if status is Status.ABSENT:
        history["absentFrom"] = since
        values.insert(0, Value(lack=REPEALED))
    if not history and steps[1:] and standing_of(values[0]) is Standing.UNKNOWN:
        del steps[0]
    known = [value for value in values if standing_of(value) is not Standing.UNKNOWN]
    if any(value_change(*pair) not in (None, Change.SHOWN) for pair in pairwise(known)):
        history["hasChanged"] = True
    return history | ({"steps": steps} if len(steps) < len(points) else {})


def _is_step(old: Point, new: Point) -> bool:
    told = [
        (status_word(p.value), p.value.notes, standing_of(p.value), p.cell and p.cell.key) for p in (old, new)
    ]
    return told[0] != told[1] or value_change(old.value, new.value) is not None
