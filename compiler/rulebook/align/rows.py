"""Which row of a table is which: in its translation, and in another version."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from decimal import Decimal

from rulebook.align.matcher import Basis, Matching, MatchStep, Ties, by_key, by_shared, match, only_candidate
from rulebook.language.typesetting import canonical
from rulebook.model.inventory import Entry, Item
from rulebook.model.parameter import Cell


def match_rows(old: Item, new: Item, is_translation: bool) -> Matching[Entry]:
    """By key. In two languages by code or band, then by the row's figures, and only then by order."""
    steps: list[MatchStep[Entry]] = [by_key(Basis.KEY, lambda entry: entry.key)]
    if is_translation and old.table and new.table:
        figures = _row_figures(old) | _row_figures(new)
        steps += [
            by_key(Basis.KEY, lambda e: (_codes(e), e.band) if _codes(e) or e.band else None, Ties.NEVER),
            by_key(Basis.KEY, lambda entry: entry.is_default or None, Ties.NEVER),
            by_key(Basis.TEXT, lambda entry: (figures[entry], entry.band), Ties.NEVER),
            by_key(Basis.POSITION, lambda entry: (figures[entry], entry.band)),
            by_key(Basis.POSITION, lambda entry: (_codes(entry), entry.band) if entry.band else None),
            only_candidate,
        ]
    elif is_translation:
        steps.append(by_key(Basis.POSITION, lambda _: True))  # a list in prose has nothing but its order
    return match(old.entries, new.entries, *steps, fits=_have_no_other_codes)


def _row_figures(item: Item) -> dict[Entry, Hashable]:
    """For each entry, the figures of its whole row."""
    rows: dict[int, set[tuple[Decimal | None, str]]] = defaultdict(set)
    for column in item.table.columns if item.table else ():
        for entry in column.entries:
            rows[entry.place.row].add((entry.number, column.unit))
    return {entry: (entry.number, frozenset(rows[entry.place.row])) for entry in item.entries}


def _is_code(text: str) -> bool:
    return text.isupper() and text.isalnum()


def _codes(entry: Entry) -> tuple[str, ...]:
    return tuple(filter(_is_code, entry.key))


def _have_no_other_codes(one: Entry, other: Entry) -> bool:
    """Codes and ISINs are not translated, so where they differ the rows do."""
    return not any(a != b and _is_code(a) and _is_code(b) for a, b in zip(one.key, other.key, strict=False))


def match_cells(old: Sequence[Cell], new: Sequence[Cell]) -> Matching[Cell]:
    """A parameter's cells in two versions, whichever language each is read from."""
    return match(
        old,
        new,
        by_key(Basis.KEY, lambda cell: cell.key or (cell.value.text or "",), Ties.IN_ORDER),
        by_shared(Basis.KEY, _identities),
    )


def _identities(cell: Cell) -> Iterator[Hashable]:
    for key in (cell.key, *cell.other_keys):
        plain = tuple(canonical(piece).casefold() for piece in key)
        if cell.band:
            yield plain[:-1], cell.band
        yield plain, canonical(cell.value.text or "").casefold() if not key else ""
    if cell.is_default and len(cell.key) == 1:
        yield "default"
