"""Classifies the change between two values, by a rule over their states that the site can look up."""

from collections.abc import Callable, Hashable
from enum import StrEnum, auto
from functools import cache

from rulebook.language.products.row_names import bare_name
from rulebook.model.answers.queries import Change
from rulebook.model.findings.caveat import Absence
from rulebook.model.parameters.parameter import Value
from rulebook.model.status import Status


class ValueState(StrEnum):
    """Whether there is a value, or why there is none."""

    VALUE = auto()
    IN_CELL = auto()  # the cell is empty, or holds words
    NOT_APPLICABLE = auto()
    BY_DATE = auto()  # it is printed, but does not apply yet or any more
    UNRESOLVED = auto()
    UNKNOWN = auto()
    ABSENT = auto()


_BY_ABSENCE = {
    Absence.EMPTY_CELL: ValueState.IN_CELL,
    Absence.WORDS_IN_CELL: ValueState.IN_CELL,
    Absence.NOT_APPLICABLE: ValueState.NOT_APPLICABLE,
    Absence.LAPSED: ValueState.BY_DATE,
    Absence.NOT_YET: ValueState.BY_DATE,
    Absence.SUSPENDED: ValueState.BY_DATE,
}
_PRINTED = {ValueState.VALUE, ValueState.IN_CELL, ValueState.NOT_APPLICABLE}
COMPARED_TRAITS: dict[str, Callable[[Value], Hashable]] = {
    # An entry of a list is its key, which may be worded in another language now.
    "amount": lambda value: (value.number, value.unit, value.comparator, value.per, value.zone),
    "words": lambda value: bare_name(value.printed),
    "candidates": lambda value: frozenset(value.candidates),
}


def state_of_value(value: Value) -> ValueState:
    if value.lack:
        return _BY_ABSENCE.get(value.lack.absence) or ValueState(value.status)
    return ValueState.UNRESOLVED if value.status is Status.UNRESOLVED else ValueState.VALUE


@cache
def look_up_change(old: ValueState, new: ValueState) -> tuple[Change | None, str | None]:
    """Return the kind of change, and the trait, if any, whose equality means that there is none."""
    if old is new is ValueState.VALUE:
        return Change.CHANGED, "amount"
    if old is new is ValueState.NOT_APPLICABLE:
        return None, None
    if {old, new} <= _PRINTED:
        return Change.CHANGED, "words"
    if {old, new} == {ValueState.VALUE, ValueState.BY_DATE}:
        return Change.CHANGED, None
    was_there, is_there = (each in (ValueState.VALUE, ValueState.UNRESOLVED) for each in (old, new))
    if not is_there:
        return Change.REMOVED if was_there and new is ValueState.ABSENT else None, None
    if not was_there:
        return Change.ADDED if old is ValueState.ABSENT else Change.SHOWN, None
    if new is ValueState.VALUE:
        return Change.SHOWN, None
    return Change.CHANGED, "candidates" if old is ValueState.UNRESOLVED else None


def classify_change(old: Value, new: Value) -> Change | None:
    """Return the kind of change from `old` to `new`, or None if there is none."""
    change, trait = look_up_change(state_of_value(old), state_of_value(new))
    return None if trait and COMPARED_TRAITS[trait](old) == COMPARED_TRAITS[trait](new) else change
