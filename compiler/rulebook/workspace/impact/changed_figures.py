"""Finds the figures that two builds of a book give differently to a program, over all days."""

from collections.abc import Hashable, Iterable, Iterator
from datetime import date
from typing import NamedTuple, get_args

from rulebook.align.matcher import group_by
from rulebook.emit.package.reader import (
    BookValues,
    LookupOutcome,
    ParameterEdition,
    merge_duplicates,
    outcome_of,
)
from rulebook.emit.package.runtime.rows import Rows
from rulebook.emit.package.runtime.search import fold_text
from rulebook.emit.reports.formatting import format_figure
from rulebook.model.findings.caveat import NOT_IN_FORCE, NOT_SHOWN, Absence, Lack
from rulebook.model.parameters.parameter import Value
from rulebook.workspace.answers.results import ChangedFigure, FigureChange
from rulebook.workspace.impact.two_builds import (
    EditionCursor,
    ParameterPair,
    join_periods,
    pair_changed_parameters,
)

_Key = tuple[str, ...]
_ABSENT = LookupOutcome(NOT_IN_FORCE.status)
_NO_FIGURE = (LookupOutcome(NOT_SHOWN.status), _ABSENT)


class _Row(NamedTuple):
    key: _Key
    folded: Hashable
    outcome: LookupOutcome


class _Difference(NamedTuple):
    key: tuple[tuple[str, str], ...]
    old: LookupOutcome
    new: LookupOutcome
    is_of_other_rows: bool = False


def compare_values(book: str, old: BookValues, new: BookValues) -> Iterator[ChangedFigure]:
    known = {new.names.get(name) for name in old.names}
    places = {name: at for at, name in enumerate(new.names | old.names)}
    pairs = pair_changed_parameters(old, new)
    for pair in sorted(pairs, key=lambda pair: min(places[name] for name in pair.names)):
        if pair.old or pair.new not in known:  # else a further name for a figure that was there
            periods = join_periods(_compare_by_day(old, new, pair, pairs[pair]))
            by_key = group_by(periods, lambda period: period[0].key)
            names = _choose_names(pair, old)
            yield from (
                _make_changed_figure(book, pair, names, *period) for own in by_key.values() for period in own
            )


def sort_gravest_first(figures: Iterable[ChangedFigure]) -> tuple[ChangedFigure, ...]:
    order = get_args(FigureChange)
    return tuple(sorted(figures, key=lambda each: (order.index(each.change), each.book)))


def _choose_names(pair: ParameterPair, old: BookValues) -> tuple[str, str]:
    """Return the name to report, and the old name if that has become its alias."""
    if pair.old and pair.new and pair.old in pair.names and pair.new not in old.names:
        return pair.new, pair.old
    return pair.new if pair.new and pair.new in pair.names else pair.names[0], ""


def _compare_by_day(
    old: BookValues, new: BookValues, pair: ParameterPair, days: list[date]
) -> Iterator[tuple[date, dict[Hashable, _Difference]]]:
    sides, decoder = (EditionCursor(old, pair.old), EditionCursor(new, pair.new)), _RowDecoder()
    for day in days:
        was, now = (side.on(day) for side in sides)
        found = [*_compare_rows(was, now, decoder), *_compare_wholes(was, now)]
        if not (pair.old and pair.new):
            found = [each for each in found if each.old not in _NO_FIGURE or each.new not in _NO_FIGURE]
        yield day, {each: each for each in found}


def _compare_wholes(old: ParameterEdition, new: ParameterEdition) -> Iterator[_Difference]:
    """Yield the difference in what a parameter gives apart from its rows.

    Where only one side has rows, these say it all, unless the other side is a single figure.
    """
    if old.whole != new.whole and (
        bool(old.texts) == bool(new.texts) or old.whole.status.has_value or new.whole.status.has_value
    ):
        yield _Difference((), old.whole, new.whole, old.has_rows and new.has_rows)


class _RowDecoder:
    """Decodes a row once, however many versions have it."""

    def __init__(self) -> None:
        self._known: dict[Hashable, dict[str, _Row]] = {}

    def decode(self, edition: ParameterEdition, texts: list[str]) -> dict[Hashable, _Row]:
        known = self._known.setdefault(tuple(edition.usual.items()), {})
        fresh = [text for text in texts if text not in known]
        rows = edition.decode(fresh)
        for at, text in enumerate(fresh):
            known[text] = _Row(rows.key(at), _fold_key(rows, at), outcome_of(rows.fields(at)))
        by_key: dict[Hashable, _Row] = {}
        for row in map(known.__getitem__, texts):
            by_key[row.folded] = (
                _join_rows_of_one_key(by_key[row.folded], row) if row.folded in by_key else row
            )
        return by_key


def _fold_key(rows: Rows, at: int) -> Hashable:
    return tuple(map(rows.fold, rows.key(at)))


def _join_rows_of_one_key(first: _Row, second: _Row) -> _Row:
    outcome = merge_duplicates(first.outcome, second.outcome)
    return second if outcome is second.outcome else first._replace(outcome=outcome)


def _compare_rows(
    old: ParameterEdition, new: ParameterEdition, decoder: _RowDecoder
) -> Iterator[_Difference]:
    old_texts, new_texts = _find_unshared_texts(old, new)
    before, after = decoder.decode(old, old_texts), decoder.decode(new, new_texts)
    gone = [row for key, row in before.items() if key not in after]
    if gone and (come := after.keys() - before.keys()):
        rows = new.decode(new_texts)
        for row in gone:
            if (key := _find_under_new_key(rows, row.key)) in come:
                come.remove(key)
                before[key] = before.pop(row.folded)
    missing = [_ABSENT if e.whole.status.has_value else e.whole for e in (old, new)]
    for key, row in (before | after).items():
        was = before[key].outcome if key in before else missing[0]
        now = after[key].outcome if key in after else missing[1]
        if was != now:
            yield _Difference(_name_key(new if key in after else old, row.key), was, now)


def _find_unshared_texts(old: ParameterEdition, new: ParameterEdition) -> tuple[list[str], list[str]]:
    """Return each side's rows that the other lacks, and those that may have the same key as one of them."""
    if old.usual != new.usual:
        return list(old.texts), list(new.texts)
    heads = {text.partition('", ')[0] for text in set(old.texts).symmetric_difference(new.texts)}
    if not heads:
        return [], []
    was, now = ([text for text in side.texts if text.partition('", ')[0] in heads] for side in (old, new))
    return was, now


def _find_under_new_key(rows: Rows, key: _Key) -> Hashable:
    """Find the one row that an old key still finds, though its key is now translated or has more parts."""
    search = rows.search
    found = rows.find(key) if len(key) == rows.width else ()
    if not found and (filled := search.filled_keys.get(tuple(map(fold_text, key)))) is not None:
        found = [filled]
    if not (found or rows.is_banded):
        found = [at for at in search.fitting(key) if search.is_named(at, key)]
    return _fold_key(rows, found[0]) if len(found) == 1 else None


def _name_key(edition: ParameterEdition, key: _Key) -> tuple[tuple[str, str], ...]:
    """Pair each part of a key with its column's name. A list in prose has only the column "entry"."""
    return tuple(zip(edition.fields.get("keys") or ["entry"], map(str, key), strict=False))


def _make_changed_figure(
    book: str, pair: ParameterPair, names: tuple[str, str], found: _Difference, first: date, last: date | None
) -> ChangedFigure:
    old, new = (
        _format_outcome(outcome, found) if own else "no such name"
        for outcome, own in ((found.old, pair.old), (found.new, pair.new))
    )
    name, was = names
    change = _classify_change(found.old, found.new)
    return ChangedFigure(book, name, dict(found.key), first, last, old, new, change, was)


def _classify_change(old: LookupOutcome, new: LookupOutcome) -> FigureChange:
    if old.status.has_value != new.status.has_value:
        return "lost" if old.status.has_value else "gained"
    if not old.status.has_value or old._replace(status=new.status) == new:
        return "status"
    return "terms" if (old.number, old.unit) == (new.number, new.unit) else "value"


def _format_outcome(outcome: LookupOutcome, found: _Difference) -> str:
    value = Value(
        number=outcome.number,
        unit=outcome.unit,
        comparator=outcome.comparator,
        per=outcome.per,
        zone=outcome.zone,
        candidates=outcome.candidates,
        lack=Lack(Absence.NOT_APPLICABLE) if outcome.is_not_applicable else None,
    )
    words = format_figure(value, outcome.status)
    if found.old.status.has_value and found.new.status.has_value and found.old.bands != found.new.bands:
        words += "".join(f" for {band}" for band in outcome.bands)
    return f"other rows {words}" if found.is_of_other_rows else words
