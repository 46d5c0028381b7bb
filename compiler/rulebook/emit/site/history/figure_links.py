"""Links each figure in the text to its parameter, version by version. A version costs what it changes.

A table can print figures before its own date has come. Until then the earlier ones hold, or none.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from hashlib import sha256
from typing import NamedTuple

from msgspec import Struct, msgpack
from msgspec.structs import replace

from rulebook.emit.site.base.values import explain_time_limit, format_value, is_missing_for, status_word
from rulebook.emit.site.history.series import ParameterTrack
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.findings.caveat import Absence, Caveat
from rulebook.model.parameters.inventory import Origin, origin_of
from rulebook.model.parameters.parameter import Mention, ParameterCell
from rulebook.model.phrase import Phrase
from rulebook.model.provisions.text import Grid, GridRow, Passage
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.blocks import Merge
from rulebook.model.settings import Override
from rulebook.model.status import Status

_Series = tuple[str, int]  # a parameter's name, and the number of one of its series
KeyedValue = tuple[str, str]  # a value, and its row's key


class FutureFigure(NamedTuple):
    """A figure that a table prints before it applies."""

    version: int  # the first in which it applies
    start: date
    series: _Series
    cell: ParameterCell
    until_then: ParameterCell | None


class OverrideNote(Struct, frozen=True, array_like=True):
    name: str
    value: str
    row: str  # its key
    decision: Override


class FigureLink(Struct, frozen=True, array_like=True):
    """A figure in a passage, and what its parameter is in one version."""

    name: str
    series: int
    start: int
    end: int
    status: str  # as `status_word` gives it
    correction: str  # the value that a decision puts in the printed one's place
    caveats: tuple[Caveat, ...]
    time_limit: Phrase
    footnotes: tuple[str, ...]
    overrides: tuple[OverrideNote, ...] = ()  # it can stand for several rows, or several codes
    applies_from: date | None = None  # where it is printed ahead of its table's date
    until_then: KeyedValue | None = None


class LinkedRow(Struct, frozen=True, eq=False):
    """A table's row. Versions share the very object while neither its text nor its figures change."""

    cells: GridRow
    figures: list[list[FigureLink]]  # by column
    groups: tuple[str, ...]
    key: tuple[str, ...]  # those of its parts that may be a product's code
    words: tuple[str, ...]
    is_merged_upwards: bool
    fingerprint: bytes  # a digest of all that it shows
    size: int  # of the same, in bytes


class FigureLinker:
    def __init__(self, book: ConsolidatedBook, tracks: dict[str, ParameterTrack]) -> None:
        self._announced, self._version = _find_future_figures(book, tracks), 0
        self._changing: dict[int, list[tuple[str, ParameterTrack]]] = defaultdict(list)  # by version
        for name, track in tracks.items():
            for number in track.steps:
                self._changing[number].append((name, track))
        self._cells: dict[_Series, ParameterCell] = {}
        self._printed: dict[Origin, dict[_Series, ParameterCell]] = defaultdict(dict)
        self._unprinted: dict[str, dict[_Series, OverrideNote]] = defaultdict(dict)  # by provision id
        self._rows: dict[int, LinkedRow] = {}  # by the id of their cells
        self._holders: dict[Origin, list[tuple[int, str]]] = defaultdict(list)  # the rows and their sections

    def advance(self, version_number: int) -> set[str]:
        """Go on to the next version, and return the ids of the sections in whose tables a figure changes."""
        self._version, sections = version_number, set()
        for name, track in self._changing[version_number]:
            for index, (old, new) in track.steps[version_number].items():
                for origin in self._replace_cell((name, index), old, new, track.parameter.provision_id):
                    for row, section in self._holders.pop(origin, ()):
                        self._rows.pop(row, None)
                        sections.add(section)
        return sections

    def _replace_cell(
        self, key: _Series, old: ParameterCell | None, new: ParameterCell | None, provision: str
    ) -> Iterator[Origin]:
        """Put a series' new cell in the old one's place, and yield the origins at which either is printed."""
        if old:
            del self._cells[key]
            self._unprinted[provision].pop(key, None)
            for place in old.places:
                self._printed[place.document, place.origin].pop(key, None)
                yield place.document, place.origin
        if new:
            self._cells[key] = new
            if not (new.places or new.is_repeat):
                self._unprinted[provision].update((key, note) for note in _override_notes(key, new))
            if not new.is_repeat and not is_missing_for(new.value, Absence.EMPTY_CELL, Absence.WORDS_IN_CELL):
                for place in new.places:
                    self._printed[place.document, place.origin][key] = new
                    yield place.document, place.origin

    def link_mentions(self, mentions: Iterable[Mention]) -> dict[int, list[FigureLink]]:
        """Return the links of figures in running text, by the number of the wording's part."""
        links: dict[int, list[FigureLink]] = {}
        for mention in mentions:
            if cell := self._cells.get((mention.name, 0)):
                link = _make_link((mention.name, 0), cell, mention.start, mention.end)
                links.setdefault(mention.part, []).append(link)
        return links

    def unprinted_overrides(self, provision_id: str) -> list[OverrideNote]:
        """Return the overrides of figures that no table prints."""
        return [note for _, note in sorted(self._unprinted.get(provision_id, {}).items())]

    def rows(self, grid: Grid, section_id: str) -> list[LinkedRow]:
        known = self._rows.get
        return [known(id(row)) or self._link_row(row, section_id) for row in grid.rows]

    def _link_row(self, cells: GridRow, section_id: str) -> LinkedRow:
        figures: list[list[FigureLink]] = []
        groups: tuple[str, ...] = ()
        key: tuple[str, ...] = ()
        holder = id(cells), section_id
        for cell in cells:
            figures.append([])
            if cell.passage.traces:
                origin = origin_of(cell.passage)
                self._holders[origin].append(holder)
                announced = self._announced.get((id(cells), origin), ())
                if ahead := [figure for figure in announced if figure.version > self._version]:
                    figures[-1] = [link for figure in ahead for link in _link_future_figure(origin, figure)]
                elif printed := self._printed.get(origin):
                    figures[-1] = _link_spans(origin, printed)
                    groups = groups or _groups_at(origin, printed[min(printed)])
                    key = key or tuple(filter(str.isupper, printed[min(printed)].key))
        visible = [(visible_passage(c.passage), c.merge, c.is_bold, c.indent) for c in cells]
        shown = msgpack.encode((visible, figures, groups, key))
        words = tuple([cell.passage.text for cell in cells if cell.passage.text])
        is_merged = any(cell.merge is Merge.ABOVE for cell in cells)
        row = LinkedRow(
            cells, figures, groups, key, words, is_merged, sha256(shown).digest()[:12], len(shown)
        )
        self._rows[id(cells)] = row
        return row


def visible_passage(passage: Passage) -> object:
    """Return what a reader sees of the passage. Its traces differ whenever a document repeats the text."""
    return passage.text, passage.damage, passage.caveat_spans, passage.footnote


def _is_binding(origin: Origin, cell: ParameterCell) -> bool:
    """Tell whether the cell's value and notes are read from this place, and not from its translation."""
    return (cell.places[0].document, cell.places[0].origin) == origin


def _translate_cell(origin: Origin, cell: ParameterCell) -> ParameterCell:
    """Return the cell with the footnotes and the key that the table at `origin` prints."""
    if not (cell.value.notes or cell.other_notes or cell.value.override) or _is_binding(origin, cell):
        return cell
    value = replace(cell.value, notes=cell.other_notes)
    return replace(cell, value=value, key=next(iter(cell.other_keys), cell.key))


def _groups_at(origin: Origin, cell: ParameterCell) -> tuple[str, ...]:
    if not cell.record:
        return ()
    return cell.record.groups if _is_binding(origin, cell) else cell.record.other_groups


def _link_spans(origin: Origin, printed: dict[_Series, ParameterCell]) -> list[FigureLink]:
    """Return a link for each span of the passage, to the first of the rows that the span stands for."""
    spans: dict[tuple[int, int], list[_Series]] = {}
    for key in sorted(printed):
        for place in printed[key].places:
            if (place.document, place.origin) == origin:
                spans.setdefault((place.start, place.end), []).append(key)
    links = []
    for span, keys in spans.items():
        link = _make_link(keys[0], _translate_cell(origin, printed[keys[0]]), *span)
        if len(keys) > 1:
            notes = (
                note for key in keys for note in _override_notes(key, _translate_cell(origin, printed[key]))
            )
            link = replace(link, correction="", overrides=tuple(notes))
        links.append(link)
    return links


def _link_future_figure(origin: Origin, figure: FutureFigure) -> Iterator[FigureLink]:
    old = figure.until_then
    until_then = _keyed_value(old) if old and old.key and old.value.status.has_value else None
    for link in _link_spans(origin, {figure.series: figure.cell}):
        yield replace(link, status="future", applies_from=figure.start, until_then=until_then)


def _make_link(key: _Series, cell: ParameterCell, start: int, end: int) -> FigureLink:
    value = cell.value
    status = status_word(value)
    overrides = _override_notes(key, cell)
    correction = format_value(value) if status is Status.CORRECTED or overrides else ""
    limit = explain_time_limit(value)
    return FigureLink(*key, start, end, status, correction, value.caveats, limit, value.notes, overrides)


def _override_notes(key: _Series, cell: ParameterCell) -> tuple[OverrideNote, ...]:
    decision = cell.value.override
    return (OverrideNote(key[0], *_keyed_value(cell), decision),) if decision else ()


def _keyed_value(cell: ParameterCell) -> KeyedValue:
    return format_value(cell.value), " · ".join(cell.key)


def _find_future_figures(
    book: ConsolidatedBook, tracks: dict[str, ParameterTrack]
) -> dict[tuple[int, Origin], list[FutureFigure]]:
    """Return the figures that are printed ahead of their date, by their row's id and cell's origin."""
    found: dict[tuple[int, Origin], list[FutureFigure]] = defaultdict(list)
    for version in (version for version in book.versions if version.turns_a_table):
        starting: dict[Origin, list[FutureFigure]] = defaultdict(list)
        for track in tracks.values():
            for index, old, new in _find_starting_cells(track, version.number):
                figure = FutureFigure(version.number, version.start, (track.parameter.name, index), new, old)
                for place in new.places:
                    starting[place.document, place.origin].append(figure)
        wordings = (wording for _, provision in walk(version.root) for wording in provision.wordings.values())
        grids = (part for wording in wordings for part in wording.parts if isinstance(part, Grid))
        for row in (row for grid in grids for row in grid.rows) if starting else ():
            for origin in {origin_of(cell.passage) for cell in row} & starting.keys():
                found[id(row), origin] += starting[origin]
    return dict(found)


def _find_starting_cells(
    track: ParameterTrack, number: int
) -> Iterator[tuple[int, ParameterCell | None, ParameterCell]]:
    """Yield (series, old cell, new cell) for each figure whose printed value takes effect in a version."""
    earlier = [n for n in track.steps if n < number]
    if not earlier:
        return
    before = track.parameter.settings[earlier[-1]]
    was_in_force = before.status.has_value or (before.lack and before.lack.absence is Absence.NOT_YET)
    for index, (old, new) in track.steps.get(number, {}).items() if was_in_force else ():
        is_decided = any(cell and cell.value.status is Status.CORRECTED for cell in (old, new))
        if new and not (new.is_repeat or is_decided or (old and old.value.printed == new.value.printed)):
            yield index, old, new
