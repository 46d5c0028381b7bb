"""Which item of one wording is which item of another."""

from rulebook.parameters.identity.alignment import align_figures
from rulebook.parameters.identity.pairing import Pairing
from rulebook.parameters.identity.tables import pair_columns, pair_rows
from rulebook.parameters.identity.translation import pair_translated_figures
from rulebook.parameters.items import Entry, Inventory


def match(old: Inventory, new: Inventory, is_same_version: bool = False) -> Pairing:
    """`is_same_version`: both should say the same, as a text and its translation should."""
    if not old.items or not new.items:
        return Pairing()
    if old.language == new.language:
        figures = align_figures(old, new)
    else:
        figures = pair_translated_figures(old, new, is_same_version)
    columns = pair_columns(old, new)
    return Pairing(figures.pairs | columns.pairs, figures.unclear | columns.unclear)


def counterparts(old: Inventory, new: Inventory, is_same_version: bool) -> dict[Entry, Entry]:
    """From each figure and cell of the new wording to the old one's."""
    entries: dict[Entry, Entry] = {}
    for before, after in match(old, new, is_same_version).pairs.items():
        entries |= pair_rows(before, after, old.language != new.language)
    return entries
