"""Finds what each named lineage is in each version, and where it stands in the text."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from msgspec.structs import replace

from rulebook.align.figures.rows import add_renamed_keys
from rulebook.model.address import format_address
from rulebook.model.books.book import ConsolidatedBook, EditionGap, Version
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.findings.caveat import (
    NOT_IN_FORCE,
    NOT_SHOWN,
    OMITTED,
    Absence,
    Attested,
    Caveat,
    Ground,
    Lack,
)
from rulebook.model.parameters.inventory import InventoryItem
from rulebook.model.parameters.parameter import (
    Mention,
    Mentions,
    ParameterCell,
    ParameterSetting,
    Shape,
    Value,
)
from rulebook.model.phrase import say
from rulebook.model.provisions.edit import EditOutcome
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.tree import PlacedProvision
from rulebook.model.status import Language, Status
from rulebook.parameters.lineage.records import (
    CellOfColumn,
    Lineage,
    Occurrence,
    ProvisionState,
    candidates_agree,
)
from rulebook.parameters.lineage.tracking import Lineages
from rulebook.parameters.naming.names import NamedLineage
from rulebook.parameters.naming.pointers import ProseList
from rulebook.parameters.naming.prose_lists import find_prose_lists
from rulebook.parameters.values.date_limits import DateLimits, UnclearDates
from rulebook.parameters.values.row_marks import apply_row_marks, has_column_ended
from rulebook.parameters.values.settings import SettingMaker
from rulebook.parameters.values.translated_keys import carry_translated_keys

_STRUCK = Lack(Absence.STRUCK, say("this figure"))
_Entry = TypeVar("_Entry")


def keep_only_changes(
    book: ConsolidatedBook, numbers: Iterable[int], entry_in: Callable[[Version], _Entry]
) -> dict[int, _Entry]:
    """Return an entry for each of these versions in which it differs from its parent's."""
    entries: dict[int, _Entry] = {}
    last = None
    for number in sorted(set(numbers)):
        version = book.states[number]
        entry = entry_in(version)
        if number >= book.trunk_length:
            last = entry_at(entries, book, book.parent_of(version))
        if entry != last or version.parent is None:
            entries[number] = last = entry
    return entries


class ParameterTimelines:
    """Builds each lineage's settings from its occurrences and the dates in the text."""

    def __init__(self, lineages: Lineages) -> None:
        self._lineages, self._book = lineages, lineages.book
        self._roots = [version.number for version in self._book.states if version.parent is None]
        self._turns = [version.number for version in self._book.states if version.turns_a_table]
        self._book_ids = {version.root.id for version in self._book.states}
        self.doubts = UnclearDates(self._book)
        self._limits = DateLimits(self._book, self.doubts)
        self._maker = SettingMaker(self._book, lineages.inventories.scanners, self.doubts)

    def build_settings(self, named: NamedLineage) -> dict[int, ParameterSetting]:
        """Return the lineage's setting in each version in which it changes."""
        settings = carry_translated_keys(self._build_from_text(named), self._book)
        for gap in self._book.edition_gaps:
            settings = _doubt_absence_in_gap(settings, self._book, gap)
        return settings

    def _build_from_text(self, named: NamedLineage) -> dict[int, ParameterSetting]:
        lineage, lineages = named.lineage, self._lineages
        if not lineage.provisions:
            gone = ParameterSetting(named.anchor.provision, lack=Lack(Absence.DOCUMENT_GONE))
            return dict.fromkeys(self._roots, gone)
        if isinstance(lineage, CellOfColumn):
            column = self.build_settings(NamedLineage(lineage.column, named.name, (), named.anchor, False))
            return _extract_row(column, lineage.key)
        if isinstance(lineage, ProseList):
            numbers = [
                *self._roots,
                *lineages.places[lineage.provisions[0]],
                *self._find_dated_versions(lineage),
            ]
            return keep_only_changes(
                self._book, numbers, lambda version: self._find_list_setting(lineage, named, version)
            )
        turns = self._find_dated_versions(lineage)
        numbers = [
            *self._roots,
            *(number for provision in lineage.provisions for number in lineages.histories[provision]),
            *turns,
        ]
        settings = keep_only_changes(self._book, numbers, lambda version: self._find_setting(named, version))
        return self._apply_marks(self._hold_until_start(settings) if turns else settings, lineage)

    def _apply_marks(
        self, settings: dict[int, ParameterSetting], lineage: Lineage
    ) -> dict[int, ParameterSetting]:
        """Make absent what a change strikes, though the rest of its provision or its table is omitted."""
        if not any(Status.UNKNOWN in (s.status, s.uncovered) for s in list(settings.values())[1:]):
            return settings
        marked: dict[int, ParameterSetting] = {}
        for number, setting in settings.items():
            version = self._book.states[number]
            before = entry_at(marked, self._book, self._book.parent_of(version))
            old_side, is_known = self._find_in_old_side(lineage, version)
            if old_side and setting.lack == NOT_SHOWN and self._has_ended(old_side, lineage, version):
                setting = ParameterSetting(setting.provision, lack=_STRUCK)
            elif before and (before.key_names or setting.key_names):
                setting = apply_row_marks(before, setting, old_side, is_known)
            elif before and setting.status is Status.UNKNOWN and (old_side or before.lack == _STRUCK):
                setting = ParameterSetting(setting.provision, lack=_STRUCK)
            marked[number] = setting
        return marked

    def _has_ended(self, old_side: InventoryItem, lineage: Lineage, version: Version) -> bool:
        state = self._lineages.state(lineage.provisions[-1], version)
        return bool(old_side.table and state and state.best and has_column_ended(old_side, state.best))

    def _find_in_old_side(self, lineage: Lineage, version: Version) -> tuple[InventoryItem | None, bool]:
        """Return the item on the old side of the version's change, and whether that side is certain."""
        state = self._lineages.state(lineage.provisions[-1], version)
        is_changed = (
            state and state.best and version.effective and state.best.wording.document in version.documents
        )
        old_side = self._lineages.old_side(state.best) if state and state.best and is_changed else None
        if not old_side:
            return None, False
        own = (item for item in old_side.items if self._lineages.lineage_of(item) is lineage)
        return next(own, None), not old_side.wording.has_ground(Ground.OLD_TEXT_GUESSED)

    def _find_dated_versions(self, lineage: Lineage) -> list[int]:
        """Return the versions in which a date in the text may start or end it, though its text stays."""
        if not self._limits.provisions.isdisjoint((*lineage.provisions, *self._book_ids)):
            return [*self._turns, *self._limits.changing]
        states = (state for key in lineage.provisions for state in self._lineages.histories[key].values())
        items = (each.item for state in states for each in state.occurrences.get(lineage, ()))
        return self._turns if self._turns and any(item.first.place.column >= 0 for item in items) else []

    def _make_setting(
        self,
        occurrences: list[Occurrence],
        provision: str,
        address: str,
        named: NamedLineage,
        version: Version,
    ) -> ParameterSetting:
        setting = self._maker.make_setting(occurrences, address, named.anchor.keys, version.start)
        limits = list(self._limits.find_for(occurrences[0].item, provision, version))
        return self._limits.apply(setting, limits, version) if limits and not setting.lack else setting

    def _hold_until_start(self, settings: dict[int, ParameterSetting]) -> dict[int, ParameterSetting]:
        """Keep the earlier figure or table until the one that replaces it reaches its own later date."""
        held: dict[int, ParameterSetting] = {}
        for number, setting in settings.items():
            before = entry_at(held, self._book, self._book.parent_of(self._book.states[number]))
            if before and _is_yet_to_start(setting) and before.status is not Status.UNKNOWN:
                setting = before
            elif before and any(_is_yet_to_start(cell.value) for cell in setting.cells):
                olds = {cell.key: cell for cell in before.cells if cell.value.status.has_value}
                cells = (olds.get(c.key, c) if _is_yet_to_start(c.value) else c for c in setting.cells)
                setting = replace(setting, cells=tuple(cells))
            if setting != before:
                held[number] = setting
        return held

    def _find_setting(self, named: NamedLineage, version: Version) -> ParameterSetting:
        lineage = named.lineage
        states = {provision: self._lineages.state(provision, version) for provision in lineage.provisions}
        for provision, state in states.items():
            if state and lineage in state.occurrences:
                occurrences, address = state.occurrences[lineage], format_address(state.address)
                if state.gives_value(occurrences[0]):
                    return self._make_setting(occurrences, provision, address, named, version)
                return _make_unresolved(
                    occurrences[:1],
                    address,
                    Caveat(Ground.ONLY_IN_TRANSLATION, occurrences[0].item.origin[0]),
                )
        for provision, state in states.items():
            if state and (question := state.questions.get(lineage)):
                candidates = [state.occurrences[candidate][0] for candidate in question.candidates]
                address = format_address(state.address)
                if not candidates_agree(question.was, candidates):
                    return _make_unresolved(
                        candidates, address, Caveat(Ground.NAME_UNCLEAR, question.keys[0])
                    )
                caveat = Caveat(Ground.NAME_UNCLEAR_BUT_EQUAL, question.keys[0])
                setting = self._make_setting(candidates[:1], provision, address, named, version)
                cells = tuple(replace(cell, value=cell.value.weakened(caveat)) for cell in setting.cells)
                return replace(setting, cells=cells).weakened(caveat)
        missing = [
            self._explain_missing(provision, state, named, version) for provision, state in states.items()
        ]
        return min(missing, key=lambda setting: setting.status.distrust)

    def _explain_missing(
        self, provision: str, state: ProvisionState | None, named: NamedLineage, version: Version
    ) -> ParameterSetting:
        address = format_address(state.address) if state else named.anchor.provision
        if state and state.provision:
            return _explain_lack(state.best.wording if state.best else None, address)
        is_absent = self._book.status_if_missing(provision, version.start) is Status.ABSENT
        # Lifespans tell only what is believed now, and an end may have been believed before.
        is_absent = is_absent or (
            version.number >= self._book.trunk_length
            and any(edit.id == provision and edit.outcome is EditOutcome.REPEALED for edit in version.changes)
        )
        return ParameterSetting(address, lack=NOT_IN_FORCE if is_absent else NOT_SHOWN)

    def _find_list_setting(
        self, lineage: ProseList, named: NamedLineage, version: Version
    ) -> ParameterSetting:
        placed = entry_at(self._lineages.places[lineage.provisions[0]], self._book, version)
        best = placed.provision.best_language(self._book.binding) if placed else None
        if not placed or not best:
            return self._explain_missing(lineage.provisions[0], None, named, version)
        address, provision = format_address(placed.address), placed.provision
        if occurrences := self._find_lists(provision, lineage):
            return self._make_setting(occurrences, provision.id, address, named, version)
        lacking = _explain_lack(provision.wordings[best], address)
        if lacking.status is Status.ABSENT and provision.wordings[best].status.has_value:
            return ParameterSetting(
                address, caveats=(Caveat(Ground.LIST_NOT_FOUND, provision.wordings[best].document),)
            )
        return lacking

    def _find_lists(self, provision: Provision, lineage: ProseList) -> list[Occurrence]:
        best = provision.best_language(self._book.binding)
        others = (key for key, wording in provision.wordings.items() if key != best and not wording.stale)
        found = (self._find_list(provision, language, lineage) for language in (best, *others) if language)
        return list(filter(None, found))

    def _find_list(self, provision: Provision, language: Language, lineage: ProseList) -> Occurrence | None:
        lists, pointer = find_prose_lists(provision, language, lineage.pointer), lineage.pointer
        if len(lists) != 1 and not (pointer.nth and len(lists) == pointer.of):
            return None
        inventory = self._lineages.inventories.of(provision.wordings[language], language)
        return Occurrence(lists[min(pointer.nth or 1, len(lists)) - 1], inventory)

    def find_occurrences(
        self, lineage: Lineage, version: Version
    ) -> tuple[PlacedProvision, list[Occurrence]] | None:
        """Return where it stands in the version's text, first in the language that gives its value."""
        if isinstance(lineage, CellOfColumn):
            return self.find_occurrences(lineage.column, version)
        for key in lineage.provisions:
            if (state := self._lineages.state(key, version)) and state.provision:
                placed, found = (
                    PlacedProvision(state.address, state.provision),
                    state.occurrences.get(lineage),
                )
                if isinstance(lineage, ProseList):
                    # The state misses changes to children, which are the list's items.
                    latest = entry_at(self._lineages.places[key], self._book, version)
                    placed = latest or placed
                    found = self._find_lists(placed.provision, lineage)
                if found:
                    return placed, found
        return None

    def collect_mentions(self, names: dict[Lineage, str]) -> Mentions:
        mentions: Mentions = {}
        for provision, history in self._lineages.histories.items():
            if any(state.occurrences for state in history.values()):
                mentions[provision] = {
                    number: _list_mentions(state, names) for number, state in history.items()
                }
        return mentions


def _doubt_absence_in_gap(
    settings: dict[int, ParameterSetting], book: ConsolidatedBook, gap: EditionGap
) -> dict[int, ParameterSetting]:
    """Make a figure or a row that the text after the gap adds unknown during the gap, and not absent."""
    version = book.on(gap.end)
    later = entry_at(settings, book, version)
    if not (version and later and later.status.has_value):
        return settings
    lack, opened = Lack(Absence.IN_DOUBT, gap.why), {}
    for each in (each for each in book.versions if gap.start <= each.start < gap.end):
        setting = entry_at(settings, book, each)
        if not setting:
            continue
        has_fewer_rows = {cell.key for cell in later.cells} - {cell.key for cell in setting.cells}
        if setting.status is Status.ABSENT:
            opened[each.number] = ParameterSetting(setting.provision, lack=lack)
        elif setting.key_names and setting.uncovered is Status.ABSENT and has_fewer_rows:
            opened[each.number] = replace(setting, other_rows=Attested(lack=lack))
    return dict(sorted((settings | opened | {version.number: later}).items())) if opened else settings


def _is_yet_to_start(standing: Attested) -> bool:
    return standing.lack is not None and standing.lack.absence is Absence.NOT_YET


def _extract_row(column: dict[int, ParameterSetting], key: tuple[str, ...]) -> dict[int, ParameterSetting]:
    keys = add_renamed_keys({key}, column.values())
    settings = {}
    for number, setting in column.items():
        cell = next((cell for cell in setting.cells if not keys.isdisjoint(cell.all_keys)), None)
        why = cell.value if cell else setting.other_rows if setting.cells else setting
        cells = (ParameterCell(cell.value, places=cell.places, is_repeat=True),) if cell else ()
        settings[number] = ParameterSetting(setting.provision, cells, caveats=why.caveats, lack=why.lack)
    return settings


def _explain_lack(wording: Wording | None, address: str) -> ParameterSetting:
    """Return the setting of a figure that the provision's text does not have."""
    if wording is None or wording.lack == OMITTED or not (wording.lack or wording.is_whole):
        return ParameterSetting(address, lack=NOT_SHOWN)
    if wording.status is Status.UNKNOWN:
        return ParameterSetting(address, lack=wording.lack)
    if wording.status is Status.UNRESOLVED or wording.has_ground(Ground.BASE_MISMATCH):
        return ParameterSetting(address, lack=Lack(Absence.IN_DOUBT, wording.why))
    return ParameterSetting(address, lack=Lack(Absence.NOT_IN_TEXT))


def _make_unresolved(candidates: list[Occurrence], address: str, caveat: Caveat) -> ParameterSetting:
    item = candidates[0].item
    if item.shape is not Shape.FIGURE:
        return ParameterSetting(address, caveats=(caveat,))
    numbers = tuple(
        dict.fromkeys(n for candidate in candidates if (n := candidate.item.first.number) is not None)
    )
    return ParameterSetting(
        address,
        (ParameterCell(Value(unit=item.unit, candidates=numbers, caveats=(caveat,))),),
        caveats=(caveat,),
    )


def _list_mentions(state: ProvisionState, names: dict[Lineage, str]) -> dict[Language, tuple[Mention, ...]]:
    found: dict[Language, dict[object, Mention]] = {language: {} for language in state.current}
    for lineage, occurrences in state.occurrences.items():
        for item, inventory in occurrences if lineage in names else ():
            if (entry := item.first).figure and entry.place.column < 0:
                mention = Mention(names[lineage], entry.place.part, *entry.span)
                found[inventory.language].setdefault((entry.place, entry.span), mention)
    return {
        language: tuple(sorted(mentions.values(), key=lambda mention: (mention.part, mention.start)))
        for language, mentions in found.items()
    }
