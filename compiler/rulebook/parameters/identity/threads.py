"""A thread is one figure, column or list through all versions and both languages."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from rulebook.model.address import Address
from rulebook.model.book import Version
from rulebook.model.provision import Provision
from rulebook.model.status import Language
from rulebook.parameters.items import Inventory, Item


class Showing(NamedTuple):
    item: Item
    inventory: Inventory


class Debut(NamedTuple):
    """The first place where a thread gives a value. A redline's old side counts only if there is no other."""

    version: Version
    address: Address
    showing: Showing


@dataclass(slots=True, eq=False)
class Thread:
    provisions: list[str] = field(default_factory=list)  # several, where its sentence moved
    debut: Debut | None = None


class Question(NamedTuple):
    """After an amendment, it is not clear which figure continues a thread."""

    key: str
    was: Showing
    rivals: tuple[Thread, ...]


@dataclass(slots=True, eq=False)
class State:
    """A provision from one version on."""

    address: Address
    provision: Provision | None  # None where the version does not have it
    current: dict[Language, Inventory] = field(
        default_factory=dict
    )  # not stale; the one that gives values first
    showings: dict[Thread, list[Showing]] = field(default_factory=dict)  # in the order of `current`
    questions: dict[Thread, Question] = field(default_factory=dict)
    earlier: tuple[Inventory, ...] = ()  # wordings whose figures may still hold, in text that is not shown

    @property
    def best(self) -> Inventory | None:
        return next(iter(self.current.values()), None)

    def gives_value(self, showing: Showing) -> bool:
        """A translation does where the binding text leaves a part out, or needs no number for it."""
        best = self.best
        return best is showing.inventory or bool(
            best and (not best.wording.is_whole or showing.item.is_idiom)
        )


def all_agree(rivals: list[Showing]) -> bool:
    """Several single figures that say the same, so that it does not matter yet which one is meant."""
    figures = [rival.item.first.figure for rival in rivals if not rival.item.table]
    readings = {
        (figure.value, figure.comparator) for figure in figures if figure and figure.value is not None
    }
    return (
        len(figures) == len(rivals) > 1
        and len(readings) == 1
        and all(f and f.value is not None for f in figures)
    )
