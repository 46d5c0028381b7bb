"""Traces which entries belong to which products, by period. A version costs what changes in it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import chain, compress, groupby, pairwise
from typing import Any

from rulebook.compare.values.parameters import missing_row_value
from rulebook.emit.package.runtime.product import products_of
from rulebook.emit.products.index import CellOwners, Codes, certain_codes
from rulebook.emit.site.base.periods import PeriodFacts
from rulebook.emit.site.history.series import ParameterTrack, SeriesPoint
from rulebook.emit.site.parameters.figure_data import encode_value
from rulebook.model.answers.product import says_something
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.parameters.parameter import ParameterCell, Value
from rulebook.model.status import Status

_WHOLE = -1  # in place of a series: the one entry of a parameter that has no value


class ProductEntries:
    """The facts of `products.js`. One about a parameter starts with that parameter's number."""

    def __init__(self, compiled: CompiledBook, sentences: Collection[str]) -> None:
        self._compiled, self._sentences = compiled, sentences
        self.owned = PeriodFacts()  # parameter, series, codes, whether it tells anything, and perhaps a copy
        self.pairings, self.groups = PeriodFacts(), PeriodFacts()  # codes
        self.quotes = PeriodFacts()  # one of `sentences`, and the codes to which it gives a figure
        self.partial = PeriodFacts()  # parameter, what `may_hide_rows` takes
        self.unlisted = PeriodFacts()  # parameter, series, and what `_describe_absence` gives
        self._periods = {version.start: n for n, version in enumerate(compiled.book.versions, 1)}

    def add(self, number: int, track: ParameterTrack, is_in_figures: bool) -> None:
        """Record a parameter's facts, with copies of the values that `figures.js` lacks."""
        parameter, timeline = track.parameter, self._compiled.book.versions
        changing = (v for v in timeline if v.number in track.steps or v.number in parameter.subjects)
        cells: dict[int, ParameterCell] = {}
        owners: dict[int, Codes] = {}
        history: dict[int, list[tuple[int, Codes]]] = {}
        shown = _CodeLengths()
        frame: object = None
        provision, whole = "", Codes()
        for version in (None, *changing):
            period = version.number + 1 if version else 0
            own = CellOwners(self._compiled, parameter, version, timeline)
            due = {index: new for index, (_, new) in track.steps.get(period - 1, {}).items()}
            if own.context != frame or not (is_in_figures or own.setting.provision == provision):
                due, whole = cells | due, own.owners(None)
            frame, provision = own.context, own.setting.provision
            for index, cell in due.items():
                codes = self._put_cell((number, index), period, own, cell, is_in_figures)
                if cell:
                    cells[index] = cell
                else:
                    cells.pop(index, None)
                if codes != owners.get(index, ()):
                    shown.exchange(owners.get(index, ()), codes)
                    owners[index] = codes
                if codes and parameter.shape.is_listing and own.setting.status.has_value:
                    history.setdefault(index, []).append((period, certain_codes(codes)))
            self._put_whole(number, period, own, whole if own.setting.key_names or not cells else (), shown)
        self._put_unlisted(number, track, history)

    def _put_cell(
        self,
        slot: tuple[int, int],
        period: int,
        own: CellOwners,
        cell: ParameterCell | None,
        is_in_figures: bool,
    ) -> Codes:
        codes = own.owners(cell) if cell else ()
        fact: tuple[Any, ...] | None = None
        if cell and codes:
            copy = () if is_in_figures else (encode_copy(cell.value, own.setting.provision, cell),)
            fact = *slot, codes, int(says_something(cell.value)), *copy
        self.owned.put(slot, period, fact)
        self.pairings.put(slot, period, own.pairing(cell) if cell else None)
        self.groups.put(slot, period, own.grouping(cell) if cell else None)
        quote = cell.value.source.quote if cell and codes and cell.value.source else ""
        self.quotes.put(slot, period, (quote, codes) if quote in self._sentences else None)
        return codes

    def _put_whole(
        self, number: int, period: int, own: CellOwners, codes: Codes, shown: _CodeLengths
    ) -> None:
        whole = partial = None
        if codes:
            [entry] = own.entries(None)
            whole = (
                number,
                _WHOLE,
                codes,
                int(says_something(entry.value)),
                encode_copy(entry.value, entry.provision),
            )
        if own.is_partial:
            over = products_of(own.above)
            partial = number, own.width, over, shown.lengths(over)
        self.owned.put((number, _WHOLE), period, whole)
        self.partial.put(number, period, partial)

    def _put_unlisted(
        self, number: int, track: ParameterTrack, history: dict[int, list[tuple[int, Codes]]]
    ) -> None:
        """Record the periods in which a row of a list is known not to be there."""
        settings = track.parameter.settings
        # Before a row's first point, it is what any row is that the list lacks.
        runs = groupby(track.steps, lambda n: missing_row_value(settings[n]).status is Status.ABSENT)
        lacking = [(next(own) + 1, is_absent) for is_absent, own in runs]
        for index, listed in history.items():
            points = track.series[index]
            if listed[0][0] == 1 and len(points) == 1:
                continue
            for period, is_absent in self._trace_absence(track, index, lacking):
                fact = (number, index, *self._describe_absence(period, listed, points)) if is_absent else None
                self.unlisted.put((number, index), period, fact)

    def _describe_absence(
        self, period: int, listed: list[tuple[int, Codes]], points: list[SeriesPoint]
    ) -> tuple[Any, ...]:
        """Return an absent row's codes, the days on which it left and joins, and its nearest provision."""
        versions = self._compiled.book.versions
        earlier = [codes for first, codes in listed if first < period][-1:]
        later = [(versions[first - 1].start, codes) for first, codes in listed if first > period][:1]
        day = versions[period - 1].start
        printed = [point for point in points if point.cell]
        nearest = next((point for point in reversed(printed) if point.start < day), printed[0])
        codes = tuple(dict.fromkeys(chain(*earlier, *(codes for _, codes in later))))
        return codes, day if earlier else None, later[0][0] if later else None, nearest.provision

    def _trace_absence(
        self, track: ParameterTrack, index: int, lacking: list[tuple[int, bool]]
    ) -> Iterator[tuple[int, bool]]:
        """Yield each period in which the row becomes absent or stops being so."""
        points = track.series[index]
        # A point on the eve of an insertion starts no period.
        own = [(self._periods[p.start], p) for p in points if p.start in self._periods]
        steps = [(period, is_absent) for period, is_absent in lacking if period < own[0][0]]
        steps += [(period, point.value.status is Status.ABSENT) for period, point in own]
        for before, step in pairwise([(0, False), *steps]):
            if step[1] != before[1]:
                yield step


class _CodeLengths:
    """Counts a table's codes by their length, which tells whether it lists IDs or ISINs."""

    def __init__(self) -> None:
        self._rows: Counter[str] = Counter()
        self._lengths: Counter[int] = Counter()

    def exchange(self, old: Codes, new: Codes) -> None:
        for codes, step in ((old, -1), (new, 1)):
            for code in certain_codes(codes):
                self._rows[code] += step
                self._lengths[len(code)] += step

    def lengths(self, but: Codes) -> list[int]:
        lengths = self._lengths.copy()
        for code in but:
            lengths[len(code)] -= self._rows[code]
        return sorted(+lengths)


def encode_copy(value: Value, provision: str, cell: ParameterCell | None = None) -> dict[str, Any]:
    """Return the value in the form of a point of `figures.js`, with its row's words."""
    record = encode_value(value) | {"provision": provision}
    if cell and cell.key:
        details = (text for text in cell.details.values() if text and text not in cell.key)
        record["key"] = [*cell.key, *details]
    return record


def rank_rows(track: ParameterTrack) -> list[int]:
    """Return each series' place among all rows that the table ever had, or [] if that is its index."""
    following: dict[int, int | None] = {_WHOLE: None}
    series: dict[int, int] = {}
    for number, step in track.steps.items():
        series.update((id(new), index) for index, (_, new) in step.items() if new)
        if fresh := {id(new) for index, (_, new) in step.items() if new and index not in following}:
            cells = list(map(id, track.parameter.settings[number].cells))
            for at in compress(range(len(cells)), map(fresh.__contains__, cells)):
                above, own = series[cells[at - 1]] if at else _WHOLE, series[cells[at]]
                following[own], following[above] = following[above], own
    order: list[int] = []
    while (row := following[order[-1] if order else _WHOLE]) is not None:
        order.append(row)
    return [] if order == sorted(order) else sorted(range(len(order)), key=order.__getitem__)
