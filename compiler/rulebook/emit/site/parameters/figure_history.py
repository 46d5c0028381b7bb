"""Finds the steps of a series, and which of its values are equal, for the scripts."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from datetime import date
from itertools import pairwise

from rulebook.compare.values.change_kinds import (
    COMPARED_TRAITS,
    ValueState,
    classify_change,
    look_up_change,
    state_of_value,
)
from rulebook.emit.site.base.values import status_word
from rulebook.emit.site.history.series import SeriesPoint
from rulebook.model.answers.queries import Change
from rulebook.model.findings.caveat import REPEALED
from rulebook.model.parameters.parameter import Value
from rulebook.model.status import Status


def number_traits(points: Sequence[SeriesPoint]) -> Iterator[dict[str, int]]:
    """Yield for each point a number per trait that `look_up_change` asks for; equal traits share it."""
    standings = {state_of_value(point.value) for point in points}
    asked = {look_up_change(old, new)[1] for old in standings for new in standings} if points[1:] else set()
    numbers: dict[Hashable, int] = {}
    for point in points:
        traits = ((name, trait(point.value)) for name, trait in COMPARED_TRAITS.items() if name in asked)
        yield {f"{name}Id": numbers.setdefault((name, own), len(numbers)) for name, own in traits}


def find_steps(points: Sequence[SeriesPoint], gaps: Sequence[tuple[date, Status]]) -> dict[str, object]:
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
    if not history and steps[1:] and state_of_value(values[0]) is ValueState.UNKNOWN:
        del steps[0]
    known = [value for value in values if state_of_value(value) is not ValueState.UNKNOWN]
    if any(classify_change(*pair) not in (None, Change.SHOWN) for pair in pairwise(known)):
        history["hasChanged"] = True
    return history | ({"steps": steps} if len(steps) < len(points) else {})


def _is_step(old: SeriesPoint, new: SeriesPoint) -> bool:
    told = [
        (status_word(p.value), p.value.notes, state_of_value(p.value), p.cell and p.cell.key)
        for p in (old, new)
    ]
    return told[0] != told[1] or classify_change(old.value, new.value) is not None
