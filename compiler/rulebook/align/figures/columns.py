"""Matches the columns of one wording's tables with those of another's."""

from collections import Counter
from collections.abc import Hashable, Sequence

from rulebook.align import thresholds
from rulebook.align.matcher import Basis, Matching, by_key, by_shared, by_similarity, match
from rulebook.align.tokens import Words, content_words, overlap, similarity, words_agree, words_of
from rulebook.model.parameters.inventory import InventoryItem, origin_of


def match_columns(old: Sequence[InventoryItem], new: Sequence[InventoryItem]) -> Matching[InventoryItem]:
    """Match columns in one language. One whose heading and figures have both changed is another column."""
    return match(
        old,
        new,
        by_shared(Basis.TRACE, lambda item: item.entries),
        by_shared(Basis.TRACE, lambda item: (origin_of(e.passage) for e in item.entries if e.passage.traces)),
        by_key(Basis.TEXT, lambda item: (_caption_words(item), _heading_key(item), _rows_key(item))),
        by_key(Basis.TEXT, lambda item: (_caption_words(item), _heading_key(item))),
        by_key(Basis.TEXT, lambda item: (_heading_key(item), _rows_key(item))),
        by_key(
            Basis.TEXT,
            _rows_key,
            fits=lambda a, b: (
                words_agree(_subject_of(a), _subject_of(b)) or _caption_words(a) == _caption_words(b)
            ),
        ),
        by_similarity(_score_columns, thresholds.LEAD),
        fits=_are_of_one_kind,
    )


def match_translated_columns(
    old: Sequence[InventoryItem], new: Sequence[InventoryItem], is_same_version: bool
) -> Matching[InventoryItem]:
    """Match columns in two languages. In different versions, a place counts only where most figures agree."""
    counts = {len({id(item.table) for item in side}) for side in (old, new)}

    def place(item: InventoryItem) -> Hashable:
        assert item.table
        number = len(counts) == 1 and item.table.number
        return number, len(item.table.headings), item.column, item.rank, item.shape

    return match(
        old,
        new,
        by_key(Basis.TEXT, lambda item: (item.rank, item.unit, frozenset(_count_figures(item).items()))),
        by_key(Basis.KEY, place, fits=_share_most_figures),
        *([by_key(Basis.POSITION, place), by_key(Basis.POSITION, _kind_of)] if is_same_version else []),
        fits=_are_of_one_kind,
    )


def may_be_column(old: InventoryItem, new: InventoryItem) -> bool:
    """Tell whether an unmatched column is near enough to ask the user."""
    keys = [frozenset(entry.key for entry in item.entries) for item in (old, new)]
    shares = overlap(*keys), overlap(_subject_of(old), _subject_of(new))
    return _are_of_one_kind(old, new) and max(shares) >= thresholds.RELATED


def _kind_of(item: InventoryItem) -> Hashable:
    return item.shape, item.unit, item.rank


def _are_of_one_kind(old: InventoryItem, new: InventoryItem) -> bool:
    """Tell whether two columns have the same shape, rank and unit. One that mixes units has each of them."""

    def units(item: InventoryItem) -> set[str]:
        return {entry.figure.unit or "" for entry in item.entries if entry.figure}

    is_alike = old.shape is new.shape and old.rank == new.rank
    gains_units = any(one.has_unit_column and not other.unit for one, other in ((old, new), (new, old)))
    has_units_by_row = gains_units or (old.has_unit_column and new.has_unit_column)
    return is_alike and (old.unit == new.unit or has_units_by_row or not units(old).isdisjoint(units(new)))


def _heading_key(item: InventoryItem) -> Hashable:
    return words_of(item.context), item.rank, item.shape


def _caption_words(item: InventoryItem) -> Words:
    return words_of(item.table.caption) if item.table else ()


def _rows_key(item: InventoryItem) -> Hashable:
    return item.rank, tuple((entry.key, entry.number) for entry in item.entries)


def _count_figures(item: InventoryItem) -> Counter[Hashable]:
    return Counter(entry.key if item.shape.is_listing else entry.number for entry in item.entries)


def _share_most_figures(old: InventoryItem, new: InventoryItem) -> bool:
    return 2 * (_count_figures(old) & _count_figures(new)).total() >= min(len(old.entries), len(new.entries))


def _subject_of(item: InventoryItem) -> frozenset[str]:
    """Return the words of a column's heading, less its unit."""
    return content_words([word for word in words_of(item.context) if word != item.unit.lower()])


def _score_columns(old: InventoryItem, new: InventoryItem) -> float:
    """Score two columns, with 0 unless the headings agree, and so do the captions or most of the rows."""
    captions = [content_words(_caption_words(item)) for item in (old, new)]
    rows = [{(entry.key, entry.number) for entry in item.entries} for item in (old, new)]
    is_same_table = words_agree(*captions) or 2 * len(rows[0] & rows[1]) >= min(map(len, rows))
    if not (is_same_table and words_agree(_subject_of(old), _subject_of(new))):
        return 0
    keys = [frozenset(entry.key for entry in item.entries) for item in (old, new)]
    return 1 + similarity(words_of(old.context), words_of(new.context)) + overlap(*captions) + overlap(*keys)
