"""Pairs the tables of two wordings, their columns and their rows."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from rapidfuzz.fuzz import ratio

from rulebook.parameters.identity.pairing import Pairing, grouped, pair_equals
from rulebook.parameters.items import Entry, Inventory, Item

_Thing = TypeVar("_Thing")
_ALIKE = 60  # per cent
_MARGIN = 5
_MOST_PAIRS = 10_000


def pair_columns(old: Inventory, new: Inventory) -> Pairing:
    before, after = (
        list(grouped((i for i in side.items if i.table), lambda i: i.table).values()) for side in (old, new)
    )
    is_translation, pairing = old.language != new.language, Pairing()
    for columns, heirs in _pair_tables(before, after, is_translation):
        _pair_within(columns, heirs, is_translation, pairing)
    return pairing


def _outline(columns: list[Item]) -> str:
    return columns[0].table.outline if columns[0].table else ""


def _pair_tables(
    before: list[list[Item]], after: list[list[Item]], is_translation: bool
) -> list[tuple[list[Item], list[Item]]]:
    if is_translation:
        return pair_equals(
            before, after, lambda columns: None if len(before) == len(after) else _build(columns)
        )
    pairs = pair_equals(before, after, _outline)
    taken = {id(columns) for pair in pairs for columns in pair}
    before, after = ([columns for columns in side if id(columns) not in taken] for side in (before, after))
    if len(before) == len(after) == 1:
        return [*pairs, (before[0], after[0])]
    return pairs + _most_alike(before, after, _outline)


def _build(columns: list[Item]) -> tuple[object, ...]:
    return tuple((item.shape, item.unit, item.column) for item in columns)


def _most_alike(
    before: list[_Thing], after: list[_Thing], text: Callable[[_Thing], str]
) -> list[tuple[_Thing, _Thing]]:
    def best(thing: _Thing, others: list[_Thing]) -> _Thing | None:
        scores = sorted(
            ((ratio(text(thing), text(other)), at) for at, other in enumerate(others)), reverse=True
        )
        is_clear = (
            scores and scores[0][0] >= _ALIKE and (len(scores) == 1 or scores[0][0] - scores[1][0] >= _MARGIN)
        )
        return others[scores[0][1]] if is_clear else None

    if len(before) * len(after) > _MOST_PAIRS:
        return []
    return [
        (old, new) for old in before if (new := best(old, after)) is not None and best(new, before) is old
    ]


def _pair_within(columns: list[Item], heirs: list[Item], is_translation: bool, pairing: Pairing) -> None:
    is_as_wide = len({item.table.width for item in (columns[0], heirs[0]) if item.table}) == 1

    def by_position(old: list[Item], new: list[Item]) -> list[tuple[Item, Item]]:
        pairs = pair_equals(old, new, lambda item: item.column) if is_as_wide else []
        return [pair for pair in pairs if is_translation or len(columns) == 1 or _is_much_the_same(*pair)]

    steps: list[Callable[[list[Item], list[Item]], list[tuple[Item, Item]]]] = [
        partial(pair_equals, key=_heading),
        partial(pair_equals, key=lambda item: item.origin),
        *([] if is_translation else [partial(_most_alike, text=_heading)]),
        partial(pair_equals, key=_numbers),
        by_position,
    ]
    kinds = grouped(heirs, _kind)
    for kind, before in grouped(columns, _kind).items():
        after = kinds.get(kind, [])
        for step in steps:
            pairs = dict(step(before, after)) if before and after else {}
            pairing.pairs.update(pairs)
            taken = set(pairs.values())
            before, after = [old for old in before if old not in pairs], [n for n in after if n not in taken]
        pairing.unclear.update({old: after for old in before if after})


def _heading(item: Item) -> str:
    return item.context.lower()


def _numbers(item: Item) -> tuple[object, ...]:
    return tuple(entry.number for entry in item.entries)


def _kind(item: Item) -> tuple[object, ...]:
    return item.shape, item.unit, item.rank


def _is_much_the_same(old: Item, new: Item) -> bool:
    rows = pair_rows(old, new, is_translation=False)
    return sum(entry.number == before.number for entry, before in rows.items()) * 2 >= len(new.entries)


def pair_rows(old: Item, new: Item, is_translation: bool) -> dict[Entry, Entry]:
    """From each new entry to the old one with its key. Where keys are translated, the order tells."""
    by_key = {entry.key: entry for entry in old.entries}
    rows = {entry: by_key[entry.key] for entry in new.entries if entry.key in by_key}
    if is_translation and len(rows) < len(new.entries):
        taken = set(rows.values())
        before, after = [e for e in old.entries if e not in taken], [e for e in new.entries if e not in rows]
        if len(before) == len(after):
            rows.update(
                {
                    entry: other
                    for entry, other in zip(after, before, strict=True)
                    if not _has_codes(entry, other)
                }
            )
    return rows


def _has_codes(one: Entry, other: Entry) -> bool:
    """Codes and ISINs are not translated, so where they differ the rows do."""
    differing = [(a, b) for a, b in zip(one.key, other.key, strict=False) if a != b]
    return any(a.isupper() and b.isupper() and a.isalnum() and b.isalnum() for a, b in differing)
