"""Defines a lineage, which is one figure, column or list through all versions and both languages."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from rulebook.model.address import Address
from rulebook.model.books.book import Version
from rulebook.model.parameters.inventory import Inventory, InventoryItem
from rulebook.model.provisions.provision import Provision
from rulebook.model.status import Language


class Occurrence(NamedTuple):
    """An item, and the inventory of the wording that it stands in."""

    item: InventoryItem
    inventory: Inventory


class FirstOccurrence(NamedTuple):
    """The first place where a lineage gives a value. A redline's old side counts only as a last resort."""

    version: Version
    address: Address
    occurrence: Occurrence


@dataclass(slots=True, eq=False)
class Lineage:
    provisions: list[str] = field(default_factory=list)  # several, where its sentence moved
    first: FirstOccurrence | None = None


@dataclass(slots=True, eq=False)
class CellOfColumn(Lineage):
    """A figure that an earlier release named by itself, and that is now read as one of a column."""

    column: Lineage = field(kw_only=True)
    key: tuple[str, ...] = field(kw_only=True)


class UnclearSuccessor(NamedTuple):
    """The candidates for continuing a lineage, where an amendment leaves it unclear which does."""

    keys: tuple[str, str]  # of its finding, now and formerly
    was: Occurrence
    candidates: tuple[Lineage, ...]


@dataclass(slots=True, eq=False)
class ProvisionState:
    """A provision from one version on."""

    address: Address
    provision: Provision | None  # None where the version does not have it
    # The wordings that are not stale. The one that gives the values comes first.
    current: dict[Language, Inventory] = field(default_factory=dict)
    occurrences: dict[Lineage, list[Occurrence]] = field(default_factory=dict)  # in the order of `current`
    questions: dict[Lineage, UnclearSuccessor] = field(default_factory=dict)
    earlier: tuple[Inventory, ...] = ()  # wordings whose figures may still hold, in text that is not shown

    @property
    def best(self) -> Inventory | None:
        return next(iter(self.current.values()), None)

    def gives_value(self, occurrence: Occurrence) -> bool:
        """Tell whether it is in the best wording, or in a translation that has a number which that lacks.

        The binding text may leave a part out, or say the same without a number.
        """
        best = self.best
        return best is occurrence.inventory or bool(
            best and (not best.wording.is_whole or occurrence.item.is_idiom)
        )


def candidates_agree(was: Occurrence, candidates: list[Occurrence]) -> bool:
    """Tell whether they are single figures that say the same, so that it does not matter which is meant.

    A lone candidate must say what the figure said before, since the name may also have ended.
    """
    items = [each.item for each in (candidates if len(candidates) > 1 else [was, *candidates])]
    readings = {
        (f.value, f.comparator) if (f := item.first.figure) and not item.table else None for item in items
    }
    return len(readings) == 1 and all(reading and reading[0] is not None for reading in readings)
