"""The steps of a look-up in a table, and why a key that is unclear gets no answer."""

from collections.abc import Sequence
from decimal import Decimal

from .reading import subscript
from .rows import Key, Rows, fold_key

_LISTED = 12  # rows in a message


def covering_rows(rows: Rows, key: tuple[Key, ...], name: str) -> Sequence[int]:
    """By the full key, then by code or name, and only then in a row for all others."""
    is_full = len(key) == rows.width
    if is_full and (found := rows.find(key)):
        return found
    if is_full and len(key) > 1 and (found := rows.search.by_filled_key(key)):
        return found
    is_by_band = rows.is_banded and bool(key) and isinstance(fold_key(key[-1]), Decimal)
    parts, search = key[:-1] if is_by_band else key, rows.search
    fitting = search.fitting(parts) if key and rows.fold is fold_key else []
    named = [row for row in fitting if search.is_named(row, parts)]
    if not named and is_full and (found := rows.find(key, or_default=True)):
        return found
    named = named or (search.defaults(parts) if not fitting and len(key) > is_by_band else [])
    keys = list(dict.fromkeys(rows.key(row)[: rows.width - is_by_band] for row in named))
    if len(keys) == 1:
        return rows.find((*keys[0], key[-1])) if is_by_band else named
    if len(keys) > 1 and _differ_only_in_group(rows, named, key):
        return named[:1]
    _refuse_if_unclear(rows, key, parts, named or fitting, name)
    return ()


def _differ_only_in_group(rows: Rows, found: list[int], key: tuple[Key, ...]) -> bool:
    """All the keys but the groups are given, and each group says the same."""
    names = rows.table.get("keys", ())
    answers = {tuple(map(rows.fields(row).get, ("value", "unit", "comparator", "status"))) for row in found}
    own = {
        tuple(text for name, text in zip(names, rows.key(row), strict=False) if not name.startswith("group"))
        for row in found
    }
    return len(answers) == 1 == len(own) and tuple(map(fold_key, own.pop())) == tuple(map(fold_key, key))


def _refuse_if_unclear(
    rows: Rows, key: tuple[Key, ...], parts: tuple[Key, ...], fitting: list[int], name: str
) -> None:
    """With a `TypeError`, which `get` does not swallow. Else no row covers the key."""
    names = ", ".join(rows.table.get("keys", ()))
    takes = f"{name} takes {rows.width} key(s) ({names})"
    is_full = len(key) == rows.width
    is_by_cell = is_full and not any(rows.search.is_named_or_group(row, parts) for row in fitting)
    if fitting and parts and not is_by_cell:
        keys = [subscript(own) for own in dict.fromkeys(map(rows.key, fitting))]
        more = f" and {len(keys) - _LISTED:,} more" if len(keys) > _LISTED else ""
        hidden = "" if rows.is_complete else ", and some rows are not shown"
        listed = ", ".join(keys[:_LISTED]) + more
        raise TypeError(f"{takes}, and {subscript(key)} does not single out a row: it fits {listed}{hidden}")
    # Without a row for all others, a mere word that some row has is simply no key. A code may be its row's.
    is_wary = not is_full or rows.has_defaults
    mentioned = [
        part
        for part in parts
        if (is_wary or (len(str(part)) > 3 and str(part).isupper())) and rows.fold is fold_key
        if (is_full and len(key) == 1) or not rows.search.fitting([part])
        if rows.search.is_mentioned(part)
    ]
    if mentioned:
        raise TypeError(
            f"{takes}. A row mentions {mentioned[0]!r}, but is not called that: give its full key"
        )
    if not is_full and (
        len(key) > rows.width or not parts or not rows.is_complete or not isinstance(key[0], str)
    ):
        raise TypeError(f"{takes}, but got {len(key)}")


BUILD = "3dd7c93fe853"
