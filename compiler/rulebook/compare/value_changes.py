"""Classifies the change between two values, by a rule over their states that the site can look up."""

from collections.abc import Callable, Hashable
from enum import StrEnum, auto
from functools import cache

from rulebook.language.row_names import bare_name
from rulebook.model.caveat import Absence
from rulebook.model.comparison import Change
from rulebook.model.parameter import Value
from rulebook.model.status import Status


class Standing(StrEnum):
    """Whether there is a value, or why there is none."""

    VALUE = auto()
    IN_CELL = auto()  # the cell is empty, or holds words
    NOT_APPLICABLE = auto()
    BY_DATE = auto()  # it is printed, but does not apply yet or any more
    UNRESOLVED = auto()
    UNKNOWN = auto()
    ABSENT = auto()


_BY_ABSENCE = {
    Absence.EMPTY_CELL: Standing.IN_CELL,
    Absence.WORDS_IN_CELL: Standing.IN_CELL,
    Absence.NOT_APPLICABLE: Standing.NOT_APPLICABLE,
    Absence.LAPSED: Standing.BY_DATE,
    Absence.NOT_YET: Standing.BY_DATE,
    Absence.SUSPENDED: Standing.BY_DATE,
}
_PRINTED = {Standing.VALUE, Standing.IN_CELL, Standing.NOT_APPLICABLE}
TRAITS: dict[str, Callable[[Value], Hashable]] = {
    # An entry of a list is its key, which may be worded in another language now.
    "amount": lambda value: (value.number, value.unit, value.comparator, value.per, value.zone),
    "words": lambda value: bare_name(value.printed),
    "candidates": lambda value: frozenset(value.candidates),
}


def standing_of(value: Value) -> Standing:
    if value.lack:
        return _BY_ABSENCE.get(value.lack.absence) or Standing(value.status)
    return Standing.UNRESOLVED if value.status is Status.UNRESOLVED else Standing.VALUE


@cache
def change_rule(old: Standing, new: Standing) -> tuple[Change | None, str | None]:
    """Return the kind of change, and the trait, if any, whose equality means that there is none."""
    if old is new is Standing.VALUE:
        return Change.CHANGED, "amount"
    if old is new is Standing.NOT_APPLICABLE:
        return None, None
    if {old, new} <= _PRINTED:
        return Change.CHANGED, "words"
    if {old, new} == {Standing.VALUE, Standing.BY_DATE}:
        return Change.CHANGED, None
    was_there, is_there = (each in (Standing.VALUE, Standing.UNRESOLVED) for each in (old, new))
    if not is_there:
        return Change.REMOVED if was_there and new is Standing.ABSENT else None, None
    if not was_there:
        return Change.ADDED if old is Standing.ABSENT else Change.SHOWN, None
    if new is Standing.VALUE:
        return Change.SHOWN, None
    return Change.CHANGED, "candidates" if old is Standing.UNRESOLVED else None


def value_change(old: Value, new: Value) -> Change | None:
    """Return the kind of change from `old` to `new`, or None if there is none."""
    change, trait = change_rule(standing_of(old), standing_of(new))
    return None if trait and TRAITS[trait](old) == TRAITS[trait](new) else change
