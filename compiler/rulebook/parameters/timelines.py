"""What each named thread is in each version, and where it stands in the text."""

from collections.abc import Callable, Iterable

from msgspec.structs import replace

from rulebook.language.typesetting import own_text
from rulebook.model.address import format_address
from rulebook.model.book import Book, Version
from rulebook.model.compiled import entry_at
from rulebook.model.parameter import Cell, Mention, Mentions, Setting, Shape, Value
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Language, Status
from rulebook.parameters.excerpt_rows import ExcerptRows
from rulebook.parameters.identity.tables import pair_rows
from rulebook.parameters.identity.threads import Showing, State, Thread, all_agree
from rulebook.parameters.identity.weaving import Weave
from rulebook.parameters.naming.names import Named
from rulebook.parameters.naming.pointers import ProseList
from rulebook.parameters.prose_lists import find_lists
from rulebook.parameters.values import setting_of

_NOT_SHOWN = "no document shows this part of the book on that date"
_NOT_THERE = "the text has no such figure on that date"
_STRUCK = "an amendment struck this figure"


def only_changes(
    book: Book, numbers: Iterable[int], setting_in: Callable[[Version], Setting]
) -> dict[int, Setting]:
    """An entry for each of these versions in which the setting differs from its parent's."""
    settings: dict[int, Setting] = {}
    last = None
    for number in sorted(set(numbers)):
        version = book.states[number]
        setting = setting_in(version)
        if number >= book.trunk_length:
            last = entry_at(settings, book, book.parent_of(version))
        if setting != last:
            settings[number] = last = setting
    return settings


class Timelines:
    def __init__(self, weave: Weave) -> None:
        self._weave, self._book = weave, weave.book
        self._roots = [version.number for version in self._book.states if version.parent is None]
        self._excerpt_rows = ExcerptRows(self._book)

    def settings(self, named: Named) -> dict[int, Setting]:
        thread, weave = named.thread, self._weave
        if not thread.provisions:
            gone = Setting(
                Status.UNKNOWN,
                named.anchor.provision,
                reason="no document in the corpus has this figure any more",
            )
            return dict.fromkeys(self._roots, gone)
        if isinstance(thread, ProseList):
            numbers = [*self._roots, *weave.places[thread.provisions[0]]]
            return only_changes(self._book, numbers, lambda version: self._listed(thread, named, version))
        numbers = [
            *self._roots,
            *(number for provision in thread.provisions for number in weave.histories[provision]),
        ]
        settings = only_changes(self._book, numbers, lambda version: self._setting(named, version))
        return self._excerpt_rows.noted_in(self._with_strikes(settings, thread))

    def _with_strikes(self, settings: dict[int, Setting], thread: Thread) -> dict[int, Setting]:
        """A figure that a redline strikes is absent, though the rest of its provision is omitted."""
        for number, setting in settings.items():
            parent = self._book.states[number].parent
            if setting.status is not Status.UNKNOWN or parent is None:
                continue
            before = entry_at(settings, self._book, self._book.states[parent])
            state = self._weave.state(thread.provisions[-1], self._book.states[number])
            if before and state and state.best and _is_struck(before, state.best.wording):
                settings[number] = Setting(Status.ABSENT, setting.provision, reason=_STRUCK)
        return settings

    def _from(self, showings: list[Showing], state_address: str, named: Named) -> Setting:
        scanner = self._weave.inventories.scanners[showings[0].inventory.language]
        return setting_of(showings, state_address, named.anchor.keys, self._book, scanner)

    def _setting(self, named: Named, version: Version) -> Setting:
        thread = named.thread
        states = {provision: self._weave.state(provision, version) for provision in thread.provisions}
        for state in states.values():
            if state and thread in state.showings:
                showings, address = state.showings[thread], format_address(state.address)
                if state.gives_value(showings[0]):
                    return self._from(showings, address, named)
                return _unresolved(showings[:1], address, "only the translation has this figure")
        for state in states.values():
            if state and (question := state.questions.get(thread)):
                rivals = [state.showings[rival][0] for rival in question.rivals]
                reason = "an amendment leaves it unclear which figure this name means"
                address = format_address(state.address)
                if not all_agree(rivals):
                    return _unresolved(rivals, address, reason)
                return _inferred(
                    self._from(rivals[:1], address, named), f"{reason}, but all candidates are equal"
                )
        missing = [self._missing(provision, state, named, version) for provision, state in states.items()]
        return min(missing, key=lambda setting: setting.status.distrust)

    def _missing(self, provision: str, state: State | None, named: Named, version: Version) -> Setting:
        address = format_address(state.address) if state else named.anchor.provision
        if state and state.provision:
            return _lacking(state.best.wording if state.best else None, address)
        status = self._book.status_if_missing(provision, version.start)
        return Setting(
            status,
            address,
            reason=_NOT_SHOWN if status is Status.UNKNOWN else "the provision is not in force",
        )

    def _listed(self, thread: ProseList, named: Named, version: Version) -> Setting:
        placed = entry_at(self._weave.places[thread.provisions[0]], self._book, version)
        best = placed.provision.best_language(self._book.binding) if placed else None
        if not placed or not best:
            return self._missing(thread.provisions[0], None, named, version)
        address, provision = format_address(placed.address), placed.provision
        languages = [
            best,
            *(key for key, wording in provision.wordings.items() if key != best and not wording.stale),
        ]
        showings = [
            showing for language in languages if (showing := self._list_in(provision, language, thread))
        ]
        if showings:
            return self._from(showings, address, named)
        lacking = _lacking(provision.wordings[best], address)
        if lacking.status is Status.ABSENT and provision.wordings[best].status.has_value:
            return Setting(
                Status.UNRESOLVED,
                address,
                reason="the words around the list have changed, so its pointer does not find it",
            )
        return lacking

    def _list_in(self, provision: Provision, language: Language, thread: ProseList) -> Showing | None:
        lists, pointer = find_lists(provision, language, thread.pointer), thread.pointer
        if len(lists) != 1 and not (pointer.nth and len(lists) == pointer.of):
            return None
        inventory = self._weave.inventories.of(provision.wordings[language], language)
        return Showing(lists[min(pointer.nth or 1, len(lists)) - 1], inventory)

    def mentions(self, names: dict[Thread, str]) -> Mentions:
        mentions: Mentions = {}
        for provision, history in self._weave.histories.items():
            if any(state.showings for state in history.values()):
                mentions[provision] = {number: _mentions(state, names) for number, state in history.items()}
        return mentions


def _is_struck(before: Setting, wording: Wording) -> bool:
    if before.reason == _STRUCK:
        return True
    if before.key_names or not before.cells or not wording.previous or not wording.status.has_value:
        return False
    printed = before.cells[0].value.printed
    return bool(printed) and own_text(wording.previous).count(printed) > own_text(wording).count(printed)


def _lacking(wording: Wording | None, address: str) -> Setting:
    if wording and (wording.status is Status.ABSENT or (wording.is_whole and wording.status.has_value)):
        return Setting(Status.ABSENT, address, reason=_NOT_THERE)
    return Setting(Status.UNKNOWN, address, reason=(wording and wording.reason) or _NOT_SHOWN)


def _inferred(setting: Setting, reason: str) -> Setting:
    if not setting.status.has_value:
        return setting
    value = replace(setting.cells[0].value, status=Status.INFERRED, reason=reason)
    return Setting(Status.INFERRED, setting.provision, (Cell(value),), reason=reason)


def _unresolved(rivals: list[Showing], address: str, reason: str) -> Setting:
    item = rivals[0].item
    if item.shape is not Shape.FIGURE:
        return Setting(Status.UNRESOLVED, address, reason=reason)
    numbers = tuple(dict.fromkeys(n for rival in rivals if (n := rival.item.first.number) is not None))
    value = Value(Status.UNRESOLVED, unit=item.unit, candidates=numbers, reason=reason)
    return Setting(Status.UNRESOLVED, address, (Cell(value),), reason=reason)


def _mentions(state: State, names: dict[Thread, str]) -> dict[Language, tuple[Mention, ...]]:
    found: dict[Language, dict[object, Mention]] = {language: {} for language in state.current}
    for thread, showings in state.showings.items():
        cells = {entry: index for index, entry in enumerate(showings[0].item.entries)}
        for item, inventory in showings if thread in names else ():
            rows = (
                None if item is showings[0].item else pair_rows(showings[0].item, item, is_translation=True)
            )
            for entry in item.entries:
                own = entry if rows is None else rows.get(entry)
                if own and (entry.figure or item.shape is Shape.SECURITIES):
                    part, row, column = entry.place
                    mention = Mention(names[thread], part, *entry.span, row, column, cells[own])
                    found[inventory.language].setdefault((entry.place, entry.span), mention)
    return {
        language: tuple(sorted(mentions.values(), key=lambda m: (m.part, m.row, m.column, m.start)))
        for language, mentions in found.items()
    }
