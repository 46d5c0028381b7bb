"""Matches the rows of a table with those of its translation, or of another version."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache
from itertools import pairwise
from operator import attrgetter
from typing import TYPE_CHECKING

from rulebook.align import thresholds
from rulebook.align.matcher import (
    Basis,
    Matching,
    MatchStep,
    Ties,
    by_key,
    by_only_candidate,
    by_shared,
    by_similarity,
    match,
)
from rulebook.align.tokens import content_words, overlap, words_agree, words_of
from rulebook.language.products.row_names import plain_name
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.parameters.parameter import ParameterCell, ParameterSetting
from rulebook.model.provisions.sharing import find_unshared

if TYPE_CHECKING:  # slow to import, and a warm command reads no inventory
    from rulebook.model.parameters.inventory import InventoryEntry, InventoryItem


def match_rows(old: InventoryItem, new: InventoryItem, is_translation: bool) -> Matching[InventoryEntry]:
    """Match rows by key. In two languages, go on by code or band, then by figures, and only then by order."""
    steps: list[MatchStep[InventoryEntry]] = [by_key(Basis.KEY, attrgetter("key"))]
    if is_translation and old.table and new.table:
        rows = cache(lambda: _figures_by_row(old) | _figures_by_row(new))

        def figures(entry: InventoryEntry) -> Hashable:
            return entry.number, frozenset(rows()[entry.quote]), entry.band

        steps += [
            by_key(
                Basis.KEY, lambda e: (_codes_of(e), e.band) if _codes_of(e) or e.band else None, Ties.NEVER
            ),
            by_key(Basis.KEY, lambda entry: (entry.record and entry.record.codes) or None, Ties.NEVER),
            by_key(Basis.KEY, lambda entry: entry.wildcards or None, Ties.NEVER),
            by_key(Basis.TEXT, figures, Ties.NEVER),
            by_key(Basis.POSITION, figures),
            by_key(Basis.POSITION, lambda entry: (_codes_of(entry), entry.band) if entry.band else None),
            by_only_candidate,
        ]
    elif is_translation:
        steps.append(by_key(Basis.POSITION, lambda _: True))  # a list in prose has nothing but its order
    return match(old.entries, new.entries, *steps, fits=_have_no_other_codes)


def _figures_by_row(item: InventoryItem) -> dict[str, set[tuple[Decimal | None, str]]]:
    """Map each row's text to all its figures."""
    rows: dict[str, set[tuple[Decimal | None, str]]] = defaultdict(set)
    for column in item.table.columns if item.table else ():
        for entry in column.entries:
            rows[entry.quote].add((entry.number, column.unit))
    return rows


def _is_code(text: str) -> bool:
    return text.isupper() and text.isalnum()


def _codes_of(entry: InventoryEntry) -> tuple[str, ...]:
    return tuple(filter(_is_code, entry.key))


def _have_no_other_codes(one: InventoryEntry, other: InventoryEntry) -> bool:
    """Tell whether no code or ISIN differs. They are not translated, so where they differ the rows do."""
    return one.key == other.key or not any(
        a != b and _is_code(a) and _is_code(b) for a, b in zip(one.key, other.key, strict=False)
    )


def match_cells(
    old: Sequence[ParameterCell], new: Sequence[ParameterCell], whole: Sequence[Sequence[ParameterCell]] = ()
) -> Matching[ParameterCell]:
    """Match a parameter's cells in two versions, whichever language each is read from.

    A row is its code where it has one, and else its groups and its name. `whole` is the two
    versions, if these are only some of their cells.
    """
    rows_of_code = cache(lambda: [Counter(map(code_of, cells)) for cells in whole or (old, new)])

    def sole_code(cell: ParameterCell) -> Hashable:
        code = code_of(cell)
        return (code, cell.band) if code and all(rows[code] == 1 for rows in rows_of_code()) else None

    return match(
        old,
        new,
        by_key(Basis.KEY, lambda cell: (cell.key or cell.value.text, _groups_of(cell)), Ties.IN_ORDER),
        by_key(Basis.KEY, lambda cell: (_names_of(cell), _groups_of(cell), cell.band), Ties.NEVER),
        by_key(Basis.KEY, lambda cell: cell.key or (cell.value.text or "",), Ties.IN_ORDER),
        by_shared(Basis.KEY, _list_identities),
        by_key(Basis.KEY, lambda cell: _code_key(cell, _groups_of(cell)), Ties.NEVER),
        by_key(Basis.KEY, _code_key, Ties.NEVER),
        by_key(Basis.KEY, sole_code, Ties.NEVER),
        by_key(Basis.KEY, lambda cell: (_names_of(cell), cell.band) if cell.record else None, Ties.NEVER),
        by_key(Basis.TRACE, lambda cell: cell.places[:1] or None, Ties.NEVER),
        by_similarity(_score_cells, thresholds.LEAD),
        fits=lambda one, other: one.key == other.key or len({*code_of(one), *code_of(other)}) < 2,
    )


def match_changed_cells(
    old: Sequence[ParameterCell], new: Sequence[ParameterCell]
) -> Matching[ParameterCell]:
    """Match only the cells that the two versions do not share."""
    return match_cells(*find_unshared(old, new), whole=(old, new))


def add_renamed_keys(keys: set[tuple[str, ...]], history: Iterable[ParameterSetting]) -> set[tuple[str, ...]]:
    """Return the keys, and all others that their rows have had."""
    steps = pairwise(setting.cells for setting in history if setting.cells)
    pairs = [
        {old.key, new.key}
        for step in steps
        for old, new, _ in match_changed_cells(*step).matches
        if old.key != new.key
    ]
    for pair in (*pairs, *reversed(pairs)):
        keys = keys | pair if pair & keys else keys
    return keys


def _groups_of(cell: ParameterCell) -> tuple[str, ...]:
    return tuple(map(plain_name, cell.record.groups)) if cell.record else ()


def _names_of(cell: ParameterCell) -> tuple[str, ...]:
    """Return a cell's key without its unit, and without groups or a number that only disambiguate it."""
    from rulebook.language.units.measures import (
        measure_in_cell,  # slow to import, and most books have no table
    )

    key, record = cell.key or (cell.value.text or "",), cell.record
    added = (*record.groups, *(code for code in record.codes if code[0].isdigit())) if record else ()
    own = (
        part for at, part in enumerate(key) if part and not (at and (part in added or measure_in_cell(part)))
    )
    return tuple(map(plain_name, own))


def code_of(cell: ParameterCell) -> tuple[str, ...]:
    """Return the row's code, if it has one. A fee number is none, since those are renumbered."""
    return tuple(code for code in (cell.record.codes if cell.record else ()) if code[0].isalpha())[:1]


def _code_key(cell: ParameterCell, groups: tuple[str, ...] = ()) -> Hashable:
    """Return the row's code, with the keys that tell the rows of one code apart."""
    if not cell.record or not cell.record.codes:
        return None
    renamed = {plain_name(text) for text in (cell.record.name, *cell.record.codes)}
    others = tuple(part for part in _names_of(cell) if part not in renamed)
    return code_of(cell) or cell.record.codes[:1], others, groups, cell.band


def _score_cells(old: ParameterCell, new: ParameterCell) -> float:
    """Score a row that gains a key or is reworded. If words are replaced, its other cells must stay."""
    if not (old.record and new.record) or old.band != new.band:
        return 0
    before, after = (set(_names_of(cell)) for cell in (old, new))
    words = [content_words(words_of(each.name)) for each in (old.record, new.record)]
    rests = [[text for text in record.cells if text != record.name] for record in (old.record, new.record)]
    is_in_group, is_rest_same = _groups_of(old) == _groups_of(new), rests[0] == rests[1]
    # "SMI Futures" in place of "DAX Futures" is another product, and "5 years" in place of "2 years" too.
    marks = [
        {word for word in re.findall(r"\w+", each.name) if not word[1:].islower()}
        for each in (old.record, new.record)
    ]
    is_reworded = (
        is_in_group
        and all(words)
        and {plain_name(old.record.name), *after} >= before
        and (marks[0] <= marks[1] or marks[1] <= marks[0])
        and (words_agree(*words) or is_rest_same)
        and overlap(*words) >= thresholds.RELATED
    )
    return (
        1 + overlap(*words) + is_in_group + is_rest_same
        if is_reworded or before < after or after < before
        else 0
    )


def _list_identities(cell: ParameterCell) -> Iterator[Hashable]:
    for key in cell.all_keys:
        plain = tuple(normalise_typesetting(piece).casefold() for piece in key)
        if cell.band:
            yield plain[:-1], cell.band
        yield plain, normalise_typesetting(cell.value.text or "").casefold() if not key else ""
    if cell.wildcards and len(cell.key) == 1:
        yield "default"
