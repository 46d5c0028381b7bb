"""Finds where a figure that a rule reads ends or changes its unit, and whether that stops the rule."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from hashlib import sha256
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align.figures.rows import match_changed_cells
from rulebook.language.figures.per_words import PERIODS, THINGS
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.findings.caveat import NOT_SHOWN, Absence, Attested, Ground
from rulebook.model.findings.finding import Source
from rulebook.model.parameters.parameter import (
    Band,
    Parameter,
    ParameterCell,
    ParameterSetting,
    RuleFit,
    Shape,
    Value,
)
from rulebook.model.phrase import NOTHING, Phrase, join_phrases, say
from rulebook.model.provisions.tree import find_id
from rulebook.model.status import Status
from rulebook.parameters.rules.namespace import ModuleInterface, ParameterRead

_Row = tuple[Band | None, tuple[str, ...]]  # its column's heading in a matrix, and its key
_BANDS = ("its bands",)  # stands for a row, in the fingerprints that reviews record too
_ENDS = (Absence.LAPSED, Absence.NOT_APPLICABLE)
_UNSURE_UNITS = (Ground.UNIT_NOT_SHOWN, Ground.UNIT_UNREAD)


class EndOrNewUnit(NamedTuple):
    """The end of a figure that a rule reads, or a change of its unit."""

    # What `review` records, under each of the figure's names. It holds no day, so it outlasts a redating.
    fingerprints: tuple[str, ...]
    words: Phrase
    version: Version
    provision_id: str
    source: Source | None
    is_end: bool = False
    is_expiry: bool = False  # an end that the text sets for all of a provision
    # The name of a figure that starts in its place in the same unit, and its own name.
    successor_names: tuple[str, str] | None = None


class FigureState(NamedTuple):
    """What has become of a figure by one version."""

    settings: tuple[ParameterSetting, ...] = ()
    shown: tuple[ParameterSetting, ...] = ()  # the last that had a value
    rows: Mapping[_Row, Value] = {}  # the last value of each
    changes: tuple[EndOrNewUnit, ...] = ()  # of unit, the earliest first
    end: EndOrNewUnit | None = None
    past: tuple[str, ...] = ()  # all that has happened to it, so that the same again has another fingerprint


class _UnitChange(NamedTuple):
    row: tuple[str, ...]
    old: Value
    new: Value


class FigureStates:
    """Follows each figure that a rule reads through the versions."""

    def __init__(
        self, book: ConsolidatedBook, parameters: Mapping[str, Parameter], module: ModuleInterface
    ) -> None:
        self._book, self._parameters, self._surface = book, parameters, module
        self._states: dict[ParameterRead, list[FigureState]] = {}

    def of(self, read: ParameterRead) -> list[FigureState]:
        """Return the state of what is read in each version, by `Version.number`."""
        if read not in self._states:
            columns = [self._narrow_to_row(self._parameters[name], read) for name in read.columns]
            states = self._states[read] = []
            for version in self._book.states:
                before = FigureState() if version.parent is None else states[version.parent]
                if before.settings and all(version.number not in column for column in columns):
                    states.append(before)
                    continue
                now = tuple(
                    entry_at(each, self._book, version) or ParameterSetting(lack=NOT_SHOWN)
                    for each in columns
                )
                states.append(self._advance(read, before._replace(settings=now), version))
        return self._states[read]

    def _narrow_to_row(self, parameter: Parameter, read: ParameterRead) -> dict[int, ParameterSetting]:
        if not read.key or parameter.shape is Shape.FIGURE:
            return parameter.settings
        return {
            number: self._extract_row(parameter, each, read) for number, each in parameter.settings.items()
        }

    def _extract_row(
        self, parameter: Parameter, setting: ParameterSetting, read: ParameterRead
    ) -> ParameterSetting:
        """Return the setting as if the row that is read were a figure of its own."""
        cells = self._surface.find_cells(parameter, setting, read.key) if setting.status.has_value else None
        if cells is None:
            return replace(setting, cells=())
        present = [cell for cell in cells if not _has_ended(cell.value)]
        lack = None if present or read.has_default else (cells[0].value if cells else setting.other_rows).lack
        return replace(setting, cells=tuple(ParameterCell(cell.value) for cell in present[:1]), lack=lack)

    def _advance(self, read: ParameterRead, state: FigureState, version: Version) -> FigureState:
        if not all(setting.lack for setting in state.settings):
            return self._track_units(read, state, version)._replace(end=None)
        if state.end or not state.shown or not all(map(_has_ended, state.settings)):
            return state
        return state._replace(end=self._describe_end(read, state, version), past=(*state.past, "end"))

    def _describe_end(self, read: ParameterRead, state: FigureState, version: Version) -> EndOrNewUnit:
        is_expiry = all(each.lack and each.lack.absence is Absence.EXPIRED for each in state.settings)
        end = self._make_change(read, "end", state, version, say("ends on {}", version.start), None)
        end = end._replace(is_end=True, is_expiry=is_expiry)
        old, successor = next(iter(state.rows.values()), None), self._find_successor(read, state, version)
        if not (old and successor) or read.name not in self._parameters:
            return end
        name, new = successor
        if _differ_in_unit(old, new):
            words = say(
                "{}, when {} starts, in {} instead of {}", end.words, name, _unit_of(new), _unit_of(old)
            )
            return end._replace(words=words, source=new.source)
        return end._replace(
            words=say("{}, when {} starts", end.words, name),
            source=new.source,
            successor_names=(name, read.name),
        )

    def _track_units(self, read: ParameterRead, state: FigureState, version: Version) -> FigureState:
        new = {
            (setting.heading_band, cell.key): cell.value
            for setting in state.settings
            for cell in setting.cells
            if cell.value.number is not None and not cell.value.has_ground(*_UNSURE_UNITS)
        }
        shifts = [s for s in _find_unit_changes(state, new) if not self._is_only_shown(read, s, version)]
        shifts += _find_band_unit_changes(state)
        state = state._replace(shown=state.settings, rows={**state.rows, **new})
        if not shifts:
            return state
        what = _summarise_changes(shifts)
        # The end of a temporary amendment, or of an override, only takes back what it brought.
        undone = _summarise_changes([_UnitChange(row, new, old) for row, old, new in shifts])
        if state.changes and state.past[-1] == undone and not self._is_amended(version):
            return state._replace(changes=state.changes[:-1], past=(*state.past, what))
        row, old, now = shifts[0]
        rows = say("for its bands") if row == _BANDS else say("for {}", ", ".join(row)) if row else NOTHING
        more = say("and {} more", len(shifts) - 1) if shifts[1:] else NOTHING
        shift = say("goes from {} to {} on {}", _unit_of(old), _unit_of(now), version.start)
        words = join_phrases(" ", filter(None, (shift, rows, more)))
        change = self._make_change(read, what, state, version, words, now.source)
        return state._replace(changes=(*state.changes, change), past=(*state.past, what))

    def _is_amended(self, version: Version) -> bool:
        own = (a for a in self._book.amendments if a.has_copy_among(version.documents))
        return any(version.start in amendment.effective for amendment in own)

    def _is_only_shown(self, read: ParameterRead, shift: _UnitChange, version: Version) -> bool:
        """Tell whether a new `per` only comes from a fuller excerpt, or from the other language."""
        old, new, parent = shift.old, shift.new, self._book.parent_of(version)
        if not parent or _differ_in_unit(replace(old, per=new.per), new):
            return False
        own = self._parameters[read.columns[0]].provision_id
        was, now = (find_id(each.root, own) for each in (parent, version))
        if not (was and now):
            return False
        if len({each.provision.best_language(self._book.binding) for each in (was, now)}) > 1:
            return not all(word in PERIODS | THINGS for word in f"{old.per} and {new.per}".split(" and "))
        is_whole = all(each.is_whole for each in was.provision.wordings.values())
        return not (old.per or is_whole) and _quote_of(old) == _quote_of(new)

    def _make_change(
        self,
        read: ParameterRead,
        what: str,
        state: FigureState,
        version: Version,
        words: Phrase,
        source: Source | None,
    ) -> EndOrNewUnit:
        parameter = self._parameters[read.columns[0]]
        names = (parameter.name, *parameter.aliases) if read.name in self._parameters else ()
        digest = sha256(repr((what, read.key, state.past.count(what))).encode()).hexdigest()[:12]
        fingerprints = tuple(f"{name}:{digest}" for name in dict.fromkeys((read.name, *names)))
        subject = read.name + (f"[{', '.join(map(repr, read.key))}]" if read.key else "")
        return EndOrNewUnit(
            fingerprints, say("the parameter {} {}", subject, words), version, parameter.provision_id, source
        )

    def _find_successor(
        self, read: ParameterRead, state: FigureState, version: Version
    ) -> tuple[str, Value] | None:
        """Return the one figure that starts in the same provision, which is how a new unit shows."""
        own, parent = self._parameters[read.columns[0]], self._book.parent_of(version)
        started = [
            (parameter.name, setting.cells[0].value)
            for name, parameter in self._parameters.items()
            if name == parameter.name
            and (parameter.provision_id, parameter.shape) == (own.provision_id, own.shape)
            if (setting := parameter.settings.get(version.number)) and setting.cells
            if setting.column == state.shown[0].column and setting.cells[0].value.number is not None
            if not (entry_at(parameter.settings, self._book, parent) or ParameterSetting()).cells
        ]
        return started[0] if len(started) == 1 else None


def _has_ended(state: Attested) -> bool:
    return state.status is Status.ABSENT or (state.lack is not None and state.lack.absence in _ENDS)


def _find_unit_changes(before: FigureState, new: Mapping[_Row, Value]) -> Iterator[_UnitChange]:
    """Yield the rows that have another unit than they last had. A new row's unit is no change."""
    olds, news = (
        {(v.zone or v.unit or "", v.per or "") for v in rows.values()} for rows in (before.rows, new)
    )
    if not (olds and news) or len(olds | news) == 1:
        return
    renamed = {
        (now.heading_band, fresh.key): (was.heading_band, old.key)
        for was, now in zip(before.shown, before.settings, strict=True)
        if was.key_names
        for old, fresh, _ in match_changed_cells(was.cells, now.cells).matches
    }
    pairs = [(row[1], old, v) for row, v in new.items() if (old := before.rows.get(renamed.get(row, row)))]
    if not pairs and olds.isdisjoint(news):
        pairs = [((), next(iter(before.rows.values())), next(iter(new.values())))]
    yield from (_UnitChange(*pair) for pair in pairs if _differ_in_unit(*pair[1:]))


def _find_band_unit_changes(state: FigureState) -> Iterator[_UnitChange]:
    for was, now in zip(state.shown[:1], state.settings, strict=False):
        if was.band_unit and now.band_unit and was.band_unit != now.band_unit:
            yield _UnitChange(_BANDS, Value(unit=was.band_unit), Value(unit=now.band_unit))


def _quote_of(value: Value) -> str:
    return value.source.quote if value.source else ""


def _differ_in_unit(old: Value, new: Value) -> bool:
    zones = {old.zone, new.zone} - {None}
    return (old.unit, old.per) != (new.unit, new.per) or len(zones) > 1


def _summarise_changes(shifts: Sequence[_UnitChange]) -> str:
    """Return the text that a review's fingerprint covers, without any currency in a row's key."""
    return repr(
        sorted(
            ([key for key in row if key not in (old.unit, new.unit)], str(_unit_of(old)), str(_unit_of(new)))
            for row, old, new in shifts
        )
    )


def _unit_of(value: Value) -> str | Phrase:
    unit = value.zone or value.unit or say("a plain number")
    return say("{} per {}", unit, value.per) if value.per else unit


def find_unreviewed_changes(
    figures: Collection[Sequence[FigureState]],
    version: Version,
    baselines: Sequence[Version],
    is_reviewed: Callable[[EndOrNewUnit], bool],
) -> list[EndOrNewUnit]:
    """Return the ends that hold in the version, and the changes of unit since the nearest baseline."""
    found: dict[str, EndOrNewUnit] = {}
    for states in figures:
        own = states[version.number]
        between = (_list_unshared_changes(own, states[baseline.number]) for baseline in baselines)
        changes = min(([c for c in each if not is_reviewed(c)] for each in between), key=len)
        ends = [own.end] if own.end and not is_reviewed(own.end) else []
        found |= {change.fingerprints[0]: change for change in (*changes, *ends)}
    return list(found.values())


def group_by_first_version(
    versions: Iterable[Version], changes: Sequence[Sequence[EndOrNewUnit]]
) -> dict[int, list[EndOrNewUnit]]:
    """Return by `Version.number` the changes that no earlier one of these versions has."""
    met: dict[int, list[EndOrNewUnit]] = {}
    seen: set[str] = set()
    for version in versions:
        if fresh := [change for change in changes[version.number] if change.fingerprints[0] not in seen]:
            met[version.number] = fresh
            seen.update(change.fingerprints[0] for change in fresh)
    return met


def add_changes_to_fit(fit: RuleFit, changes: Sequence[EndOrNewUnit]) -> RuleFit:
    reasons = filter(None, (*(change.words for change in changes), fit.why))
    return replace(fit, needs_review=True, why=join_phrases("; ", reasons)) if changes else fit


def _list_unshared_changes(one: FigureState, other: FigureState) -> list[EndOrNewUnit]:
    shared = {change.fingerprints for change in one.changes} & {
        change.fingerprints for change in other.changes
    }
    return [change for change in (*one.changes, *other.changes) if change.fingerprints not in shared]
