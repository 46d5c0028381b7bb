"""Matches the columns of one wording's tables with those of another's."""

from collections import Counter
from collections.abc import Hashable, Sequence

from rulebook.align import thresholds
from rulebook.align.matcher import Basis, Matching, by_key, by_shared, by_similarity, match
from rulebook.align.tokens import Words, agree, content_words, overlap, similarity, words_of
from rulebook.model.inventory import Item, origin_of


def match_columns(old: Sequence[Item], new: Sequence[Item]) -> Matching[Item]:
    """Match columns in one language. One whose heading and figures have both changed is another column."""
    return match(
        old,
        new,
        by_shared(Basis.TRACE, lambda item: item.entries),
        by_shared(Basis.TRACE, lambda item: (origin_of(e.passage) for e in item.entries if e.passage.traces)),
        by_key(Basis.TEXT, lambda item: (_title(item), _heading(item), _rows(item))),
        by_key(Basis.TEXT, lambda item: (_title(item), _heading(item))),
        by_key(Basis.TEXT, lambda item: (_heading(item), _rows(item))),
        by_key(
            Basis.TEXT, _rows, fits=lambda a, b: agree(_subject(a), _subject(b)) or _title(a) == _title(b)
        ),
        by_similarity(_likeness, thresholds.LEAD),
        fits=_are_of_one_kind,
    )


def match_translated_columns(
    old: Sequence[Item], new: Sequence[Item], is_same_version: bool
) -> Matching[Item]:
    """Match columns in two languages. In different versions, a place counts only where most figures agree."""
    counts = {len({id(item.table) for item in side}) for side in (old, new)}

    def place(item: Item) -> Hashable:
        assert item.table
        number = len(counts) == 1 and item.table.number
        return number, len(item.table.headings), item.column, item.rank, item.shape

    return match(
        old,
        new,
        by_key(Basis.TEXT, lambda item: (item.rank, item.unit, frozenset(_figures(item).items()))),
        by_key(Basis.KEY, place, fits=_share_most_figures),
        *([by_key(Basis.POSITION, place), by_key(Basis.POSITION, _kind)] if is_same_version else []),
        fits=_are_of_one_kind,
    )


def may_be_column(old: Item, new: Item) -> bool:
    """Tell whether an unmatched column is near enough to ask the user."""
    keys = [frozenset(entry.key for entry in item.entries) for item in (old, new)]
    shares = overlap(*keys), overlap(_subject(old), _subject(new))
    return _are_of_one_kind(old, new) and max(shares) >= thresholds.RELATED


def _kind(item: Item) -> Hashable:
    return item.shape, item.unit, item.rank


def _are_of_one_kind(old: Item, new: Item) -> bool:
    """Tell whether two columns have the same shape, rank and unit. One that mixes units has each of them."""

    def units(item: Item) -> set[str]:
        return {entry.figure.unit or "" for entry in item.entries if entry.figure}

    is_alike = old.shape is new.shape and old.rank == new.rank
    gains_units = any(one.has_unit_column and not other.unit for one, other in ((old, new), (new, old)))
    has_units_by_row = gains_units or (old.has_unit_column and new.has_unit_column)
    return is_alike and (old.unit == new.unit or has_units_by_row or not units(old).isdisjoint(units(new)))


def _heading(item: Item) -> Hashable:
    return words_of(item.context), item.rank, item.shape


def _title(item: Item) -> Words:
    return words_of(item.table.caption) if item.table else ()


def _rows(item: Item) -> Hashable:
    return item.rank, tuple((entry.key, entry.number) for entry in item.entries)


def _figures(item: Item) -> Counter[Hashable]:
    return Counter(entry.key if item.shape.is_listing else entry.number for entry in item.entries)


def _share_most_figures(old: Item, new: Item) -> bool:
    return 2 * (_figures(old) & _figures(new)).total() >= min(len(old.entries), len(new.entries))


def _subject(item: Item) -> frozenset[str]:
    """Return the words of a column's heading, less its unit."""
    return content_words([word for word in words_of(item.context) if word != item.unit.lower()])


def _likeness(old: Item, new: Item) -> float:
    """Score two columns, with 0 unless the headings agree, and so do the captions or most of the rows."""
    captions = [content_words(_title(item)) for item in (old, new)]
    rows = [{(entry.key, entry.number) for entry in item.entries} for item in (old, new)]
    is_same_table = agree(*captions) or 2 * len(rows[0] & rows[1]) >= min(map(len, rows))
    if not (is_same_table and agree(_subject(old), _subject(new))):
        return 0
    keys = [frozenset(entry.key for entry in item.entries) for item in (old, new)]
    return 1 + similarity(words_of(old.context), words_of(new.context)) + overlap(*captions) + overlap(*keys)
