"""Builds one parameter for each name that continues at another place, from the parameters of its places.

A figure is listed once in each version, under the name that continues there. Its own parameter repeats it.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.findings.caveat import NOT_SHOWN
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.parameters.parameter import (
    Mention,
    Mentions,
    Parameter,
    ParameterCell,
    ParameterSetting,
    SharedPlace,
)
from rulebook.model.phrase import OR, Phrase, join_phrases, say
from rulebook.model.status import Language, Status
from rulebook.parameters.naming.continuations import MEND, ContinuedNames, describe_continuation
from rulebook.parameters.naming.names import NamedLineage
from rulebook.parameters.values.timelines import keep_only_changes

_NOWHERE = ParameterSetting(lack=NOT_SHOWN)


class PlaceInUse(NamedTuple):
    """One place of a continued name, and the versions in which the name gives that place's figure."""

    at: int  # among the parameters of the places
    versions: Collection[int]
    key_names: dict[str, str]  # from the name's own to those of the place


class ContinuedParameter(NamedTuple):
    """A continued name's parameter and its places, as an override needs them."""

    printed: Parameter  # before any override
    places_in_use: list[PlaceInUse]


class ContinuationJoiner:
    """Joins the parameters of a name's places into one, and marks the figures that it repeats."""

    def __init__(
        self,
        book: ConsolidatedBook,
        continued: list[ContinuedNames],
        named: list[NamedLineage],
        places: list[Parameter],
    ) -> None:
        """`places` holds the parameter of each lineage in `named`, in the same order."""
        self._book, self._continued, self._named, self._printed = book, continued, named, places
        index = {each.lineage: at for at, each in enumerate(named)} if continued else {}
        # For each period of a group, the index of its place.
        self._indices = {
            group: [index.get(period.lineage) for period in group.periods] for group in continued
        }
        self._places = {group: self._find_places(group) for group in continued}  # by version number
        self._involved = {at for indices in self._indices.values() for at in indices if at is not None}
        self._repeats: dict[
            int, ParameterCell
        ] = {}  # by the id of the cell, so that versions go on sharing rows
        self.routes = {name: self._build_route(group) for group in continued for name in group.names}

    def _setting_at(
        self, places: Sequence[Parameter], at: int | None, version: Version | None
    ) -> ParameterSetting:
        return (at is not None and entry_at(places[at].settings, self._book, version)) or _NOWHERE

    def _find_places(self, group: ContinuedNames) -> list[int | None]:
        """Return the name's place in each version. It stays put while the new one is not announced."""
        book, indices = self._book, self._indices[group]
        known: list[set[int | None]] = []
        places = []
        for version in book.states:
            present = {
                at for at in indices if not self._setting_at(self._printed, at, version).status.is_missing
            }
            known.append(present | ({None} if version.parent is None else known[version.parent]))
            begun = [
                at
                for at, period in zip(indices, group.periods, strict=True)
                if period.first_day <= version.start
            ]
            if version.number >= book.trunk_length:
                begun[1:] = [at for at in begun[1:] if at in known[-1]]
            places.append(begun[-1])
        return places

    def _key_names_at(self, at: int) -> tuple[str, ...]:
        return next((s.key_names for s in reversed(self._printed[at].settings.values()) if s.key_names), ())

    def _map_key_names(self, group: ContinuedNames, at: int) -> dict[str, str]:
        """Map the keys' names at the first place to those at this one, if they are as many."""
        own = self._key_names_at(next(each for each in self._indices[group] if each is not None))
        theirs = self._key_names_at(at)
        return (
            dict(zip(own, theirs, strict=True)) if len(own) == len(theirs) and set(own) != set(theirs) else {}
        )

    def _build_route(self, group: ContinuedNames) -> ContinuedParameter:
        versions: dict[int, set[int]] = defaultdict(set)
        for number, at in enumerate(self._places[group]):
            if at is not None:
                versions[at].add(number)
        places_in_use = [PlaceInUse(at, own, self._map_key_names(group, at)) for at, own in versions.items()]
        return ContinuedParameter(self._join_places(group, self._printed), places_in_use)

    def _describe_sharing(self, at: int, version: Version) -> SharedPlace | None:
        """Return the names that share the place in that version, or None if no continued name is there."""
        present = [group for group in self._continued if self._places[group][version.number] == at]
        if not present:
            return None
        own = self._named[at]
        names = () if own.is_nameless else (own.name, *own.aliases)
        leading = [g.names[0] for g in present if g.is_listed_first or self._indices[g][0] != at]
        others = [name for group in present for name in group.names]
        return SharedPlace(self._printed[at].provision_id, [*leading, *names, *others][0], (*names, *others))

    def _list_under(
        self, name: str, setting: ParameterSetting, shared: SharedPlace | None
    ) -> ParameterSetting:
        if shared and shared.listed_as != name:
            setting = replace(setting, cells=tuple(map(self._mark_as_repeat, setting.cells)))
        return replace(setting, shared=shared)

    def _mark_as_repeat(self, cell: ParameterCell) -> ParameterCell:
        if id(cell) not in self._repeats:
            self._repeats[id(cell)] = replace(cell, is_repeat=True)
        return self._repeats[id(cell)]

    def _join_places(self, group: ContinuedNames, places: Sequence[Parameter]) -> Parameter:
        name, *aliases = group.names
        found = [at for at in self._indices[group] if at is not None]
        keys = {at: {new: old for old, new in self._map_key_names(group, at).items()} for at in found}

        def setting_in(version: Version) -> ParameterSetting:
            at = self._places[group][version.number]
            if at is None:
                return _NOWHERE
            setting = self._setting_at(places, at, version)
            setting = replace(setting, key_names=tuple(keys[at].get(key, key) for key in setting.key_names))
            return self._list_under(name, setting, self._describe_sharing(at, version))

        settings = keep_only_changes(self._book, range(len(self._book.states)), setting_in)
        joined = replace(places[found[-1]], name=name, aliases=tuple(sorted(aliases)), settings=settings)
        return replace(joined, subjects=self._join_subjects(group, places))

    def _join_subjects(
        self, group: ContinuedNames, places: Sequence[Parameter]
    ) -> dict[int, tuple[str, ...]]:
        subjects: dict[int, tuple[str, ...]] = {}
        for version, at in zip(self._book.states, self._places[group], strict=True):
            own = entry_at({} if at is None else places[at].subjects, self._book, version) or ()
            if own != (entry_at(subjects, self._book, self._book.parent_of(version)) or ()):
                subjects[version.number] = own
        return subjects

    def _mark_repeats(self, at: int, places: Sequence[Parameter]) -> Parameter:
        def setting_in(version: Version) -> ParameterSetting:
            setting = self._setting_at(places, at, version)
            return (
                self._list_under(places[at].name, setting, self._describe_sharing(at, version))
                if setting.cells
                else setting
            )

        return replace(
            places[at], settings=keep_only_changes(self._book, range(len(self._book.states)), setting_in)
        )

    def list_parameters(self, places: list[Parameter]) -> Iterator[Parameter]:
        """Yield all parameters, given the overridden places. A continued name stands at its last place."""
        lasts: dict[int, list[ContinuedNames]] = defaultdict(list)
        for group, indices in self._indices.items():
            lasts[[at for at in indices if at is not None][-1]].append(group)
        for at, place in enumerate(places):
            yield from (self._join_places(group, places) for group in lasts.get(at, ()))
            if not self._named[at].is_nameless:
                yield self._mark_repeats(at, places) if at in self._involved else place

    def redirect_mentions(self, mentions: Mentions) -> Mentions:
        """Return the mentions, each leading to the name under which its figure is listed in that version."""
        provisions = {key for at in self._involved for key in self._named[at].lineage.provisions}
        return {
            key: self._rename_mentions(key, entries) if key in provisions else entries
            for key, entries in mentions.items()
        }

    def _rename_mentions(
        self, provision: str, entries: dict[int, dict[Language, tuple[Mention, ...]]]
    ) -> dict[int, dict[Language, tuple[Mention, ...]]]:
        own = [at for at in self._involved if provision in self._named[at].lineage.provisions]
        renamed: dict[int, dict[Language, tuple[Mention, ...]]] = {}
        for version in self._book.states:
            names = {self._named[at].name: self._find_listed_name(at, version) for at in own}
            now = {
                language: tuple(replace(m, name=name) for m in found if (name := names.get(m.name, m.name)))
                for language, found in (entry_at(entries, self._book, version) or {}).items()
            }
            before = entry_at(renamed, self._book, self._book.parent_of(version)) or {}
            if version.number in entries or now != before:
                renamed[version.number] = now
        return renamed

    def _find_listed_name(self, at: int, version: Version) -> str:
        shared, own = self._describe_sharing(at, version), self._named[at]
        return shared.listed_as if shared else "" if own.is_nameless else own.name

    def check_arrivals(self) -> Iterator[Finding]:
        for group, indices in self._indices.items():
            for at, (day, _) in list(zip(indices, group.periods, strict=True))[1:]:
                if at is not None and (version := self._book.on(day)):
                    yield from _check_arrival(self.routes[group.names[0]].printed, version, self._book)


def _check_arrival(parameter: Parameter, version: Version, book: ConsolidatedBook) -> Iterator[Finding]:
    """Warn if a name has no value at its new place on the day that was decided, or changes its unit."""
    now = entry_at(parameter.settings, book, version) or _NOWHERE
    earlier = (own for number, own in reversed(parameter.settings.items()) if number < version.number)
    before = next(filter(_describe_units, earlier), now)
    # A text that does not say what a figure is counted per has not changed that.
    with_per = all(any(cell.value.per for cell in each.cells) for each in (before, now))
    was, unit = _describe_units(before, with_per), _describe_units(now, with_per)
    lead = describe_continuation(parameter.name, now.provision, version.start)
    key = f"{parameter.name} {version.start} {was} {unit}"
    if now.status.is_missing:
        message = say(
            "{}, but that figure is absent on that day."
            if now.status is Status.ABSENT
            else "{}, but that figure is unknown on that day.",
            lead,
        )
        yield report(
            "pointer-not-found",
            Severity.WARNING,
            message,
            book.id,
            now.provision,
            advice=MEND,
            key=key,
            day=version.start,
        )
    elif unit and unit != was:
        message = say("{}, and its unit changes from {} to {}.", lead, was, unit)
        yield report(
            "unit-changed", Severity.WARNING, message, book.id, now.provision, key=key, day=version.start
        )


def _describe_units(setting: ParameterSetting, with_per: bool = False) -> Phrase:
    """Return the setting's units in words, which are empty if it holds no figure."""
    values = [cell.value for cell in setting.cells if cell.value.number is not None or cell.value.candidates]
    units = {(v.unit or say("a count"), with_per and v.per) for v in values}
    worded = {say("{} per {}", unit, per) if per else unit for unit, per in units}
    return join_phrases(OR, sorted(worded, key=str))
