"""Matches the figures, columns and lists of one wording with those of another."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from rulebook.align.figures.columns import match_columns, match_translated_columns, may_be_column
from rulebook.align.figures.prose import (
    FigureClause,
    build_figure_clauses,
    find_candidates,
    match_figures,
    match_translated_figures,
)
from rulebook.align.figures.rows import match_rows
from rulebook.align.matcher import Basis, Match, Matching, Ties, by_key, group_by, match
from rulebook.model.address import Address
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, InventoryItem

_MOST_WEIGHED = 10_000  # pairs. Beyond that, each figure of the same unit is a candidate.


class ItemMatching(NamedTuple):
    matches: list[Match[InventoryItem]]
    unclear: dict[InventoryItem, list[InventoryItem]]  # an old item, and the new ones that it may be

    @property
    def pairs(self) -> dict[InventoryItem, InventoryItem]:
        return {old: new for old, new, _ in self.matches}


def match_items(old: Inventory, new: Inventory, is_same_version: bool = False) -> ItemMatching:
    """Match the items of two wordings. With `is_same_version` both should agree, as translations should."""
    if not old.items or not new.items:
        return ItemMatching([], {})
    clauses = [_clauses_of(side) for side in (old, new)]
    tables = [[item for item in side.items if item.table] for side in (old, new)]
    is_translation = old.language != new.language
    if is_translation:
        figures = match_translated_figures(clauses[0], clauses[1], by_order=is_same_version)
        columns = match_translated_columns(tables[0], tables[1], is_same_version)
    else:
        figures, columns = match_figures(clauses[0], clauses[1], is_same_version), match_columns(*tables)
    gone, fresh = figures.gone, group_by(figures.fresh, lambda clause: clause.item.unit)
    is_weighed = not is_translation and len(gone) * len(figures.fresh) <= _MOST_WEIGHED
    kept = {(was.sentence, now.sentence) for was, now, basis in figures.matches if basis is Basis.TRACE}
    everyone = {unit: [clause.item for clause in successors] for unit, successors in fresh.items()}
    unclear = {
        before.item: find_candidates(before, fresh[before.item.unit], kept)
        if is_weighed
        else everyone[before.item.unit]
        for before in gone
        if before.item.unit in fresh and not before.item.is_idiom
    }
    unclear |= {
        before: [
            after
            for after in columns.fresh
            if may_be_column(before, after)
            or (is_translation and (before.shape, before.unit) == (after.shape, after.unit))
        ]
        for before in columns.gone
        if not before.is_incidental
    }
    matches = [Match(before.item, after.item, basis) for before, after, basis in figures.matches]
    return ItemMatching(
        matches + columns.matches, {item: rivals for item, rivals in unclear.items() if rivals}
    )


def match_entries(
    old: Inventory, new: Inventory, is_same_version: bool
) -> dict[InventoryEntry, InventoryEntry]:
    """Map each figure and cell of the new wording to the old one's, for evidence on damaged figures.

    An only candidate counts here, since no name goes with it.
    """
    matching = match_items(old, new, is_same_version)
    asked = Counter(rival for rivals in matching.unclear.values() for rival in rivals)
    only = {was: rivals[0] for was, rivals in matching.unclear.items() if sum(asked[r] for r in rivals) == 1}
    return {
        row.new: row.old
        for before, after in (matching.pairs | only).items()
        for row in match_rows(before, after, old.language != new.language).matches
    }


class MovableItem(NamedTuple):
    item: InventoryItem
    address: Address
    text: Hashable  # its sentence without the figures, or its table's caption and headings


def list_movable_items(inventory: Inventory, address: Address) -> list[MovableItem]:
    figures = [
        MovableItem(c.item, address, (c.sentence, c.position) if c.topic else None)
        for c in _clauses_of(inventory)
    ]
    return figures + [
        MovableItem(item, address, (item.table.caption, item.key_names, item.context, item.shape, item.rank))
        for item in inventory.items
        if item.table
    ]


def match_moved_items(old: Sequence[MovableItem], new: Sequence[MovableItem]) -> Matching[MovableItem]:
    """Match items that went to another provision.

    Into any, they need their very words and figures. Into one above or below, their words are enough.
    """

    def whole(movable: MovableItem) -> Hashable:
        return movable.text and (movable.text, tuple((e.key, e.number) for e in movable.item.entries))

    def is_nested(one: MovableItem, other: MovableItem) -> bool:
        shorter, longer = sorted((one.address, other.address), key=len)
        return len(shorter) < len(longer) and longer[: len(shorter)] == shorter

    return match(
        old,
        new,
        by_key(Basis.TEXT, whole, Ties.NEVER),
        by_key(Basis.TEXT, lambda movable: (movable.text, movable.address[:1]), fits=is_nested),
        fits=lambda before, after: before.item.unit == after.item.unit,
    )


def _clauses_of(inventory: Inventory) -> list[FigureClause]:
    heading = inventory.wording.heading.text if inventory.wording.heading else ""
    return build_figure_clauses(
        [item for item in inventory.items if not item.table], inventory.language, heading
    )
