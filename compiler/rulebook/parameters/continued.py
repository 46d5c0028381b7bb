"""Makes a parameter of each name that goes on at another place, out of the parameters of its places.

A figure is listed once in each version: under the name that goes on there, and its own parameter repeats it.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.book import Book, Version
from rulebook.model.caveat import NOT_SHOWN
from rulebook.model.compiled import entry_at
from rulebook.model.finding import Finding, Severity, report
from rulebook.model.parameter import Cell, Mention, Mentions, Parameter, Setting, SharedPlace
from rulebook.model.phrase import OR, Phrase, joined, say
from rulebook.model.status import Language, Status
from rulebook.parameters.naming.continuations import MEND, Course, goes_on
from rulebook.parameters.naming.names import Named
from rulebook.parameters.timelines import only_changes

_NOWHERE = Setting(lack=NOT_SHOWN)


class Stay(NamedTuple):
    """The versions in which a name gives the figure of one place."""

    at: int  # among the parameters of the places
    versions: Collection[int]
    key_names: dict[str, str]  # from the name's own to those of the place


class Route(NamedTuple):
    printed: Parameter  # before any override
    stays: list[Stay]


class Continued:
    def __init__(
        self, book: Book, courses: list[Course], named: list[Named], places: list[Parameter]
    ) -> None:
        """`named` and `places` are in the same order."""
        self._book, self._courses, self._named, self._printed = book, courses, named, places
        index = {each.lineage: at for at, each in enumerate(named)} if courses else {}
        self._legs = {course: [index.get(leg.lineage) for leg in course.legs] for course in courses}
        self._places = {course: self._follow(course) for course in courses}  # by version number
        self._involved = {at for legs in self._legs.values() for at in legs if at is not None}
        self._repeats: dict[int, Cell] = {}  # by the id of the cell, so that versions go on sharing rows
        self.routes = {name: self._route(course) for course in courses for name in course.names}

    def _setting(self, places: Sequence[Parameter], at: int | None, version: Version | None) -> Setting:
        return (at is not None and entry_at(places[at].settings, self._book, version)) or _NOWHERE

    def _follow(self, course: Course) -> list[int | None]:
        """Its place in each version. While a new place was not announced, the name was where it had been."""
        book, legs = self._book, self._legs[course]
        known: list[set[int | None]] = []
        places = []
        for version in book.states:
            present = {at for at in legs if not self._setting(self._printed, at, version).status.is_missing}
            known.append(present | ({None} if version.parent is None else known[version.parent]))
            begun = [at for at, leg in zip(legs, course.legs, strict=True) if leg.first_day <= version.start]
            if version.number >= book.trunk_length:
                begun[1:] = [at for at in begun[1:] if at in known[-1]]
            places.append(begun[-1])
        return places

    def _key_names(self, at: int) -> tuple[str, ...]:
        return next((s.key_names for s in reversed(self._printed[at].settings.values()) if s.key_names), ())

    def _renamed_keys(self, course: Course, at: int) -> dict[str, str]:
        """A table's keys keep the names that they had at its first place, if they are as many."""
        own = self._key_names(next(each for each in self._legs[course] if each is not None))
        theirs = self._key_names(at)
        return (
            dict(zip(own, theirs, strict=True)) if len(own) == len(theirs) and set(own) != set(theirs) else {}
        )

    def _route(self, course: Course) -> Route:
        versions: dict[int, set[int]] = defaultdict(set)
        for number, at in enumerate(self._places[course]):
            if at is not None:
                versions[at].add(number)
        stays = [Stay(at, own, self._renamed_keys(course, at)) for at, own in versions.items()]
        return Route(self._join(course, self._printed), stays)

    def _share(self, at: int, version: Version) -> SharedPlace | None:
        """None while no name that goes on elsewhere is at that place."""
        present = [course for course in self._courses if self._places[course][version.number] == at]
        if not present:
            return None
        own = self._named[at]
        names = () if own.is_nameless else (own.name, *own.aliases)
        leading = [c.names[0] for c in present if c.is_listed_first or self._legs[c][0] != at]
        others = [name for course in present for name in course.names]
        return SharedPlace(self._printed[at].provision_id, [*leading, *names, *others][0], (*names, *others))

    def _under(self, name: str, setting: Setting, shared: SharedPlace | None) -> Setting:
        if shared and shared.listed_as != name:
            setting = replace(setting, cells=tuple(map(self._repeat, setting.cells)))
        return replace(setting, shared=shared)

    def _repeat(self, cell: Cell) -> Cell:
        if id(cell) not in self._repeats:
            self._repeats[id(cell)] = replace(cell, is_repeat=True)
        return self._repeats[id(cell)]

    def _join(self, course: Course, places: Sequence[Parameter]) -> Parameter:
        name, *aliases = course.names
        found = [at for at in self._legs[course] if at is not None]
        keys = {at: {new: old for old, new in self._renamed_keys(course, at).items()} for at in found}

        def setting_in(version: Version) -> Setting:
            at = self._places[course][version.number]
            if at is None:
                return _NOWHERE
            setting = self._setting(places, at, version)
            setting = replace(setting, key_names=tuple(keys[at].get(key, key) for key in setting.key_names))
            return self._under(name, setting, self._share(at, version))

        settings = only_changes(self._book, range(len(self._book.states)), setting_in)
        joined = replace(places[found[-1]], name=name, aliases=tuple(sorted(aliases)), settings=settings)
        return replace(joined, subjects=self._subjects(course, places))

    def _subjects(self, course: Course, places: Sequence[Parameter]) -> dict[int, tuple[str, ...]]:
        subjects: dict[int, tuple[str, ...]] = {}
        for version, at in zip(self._book.states, self._places[course], strict=True):
            own = entry_at({} if at is None else places[at].subjects, self._book, version) or ()
            if own != (entry_at(subjects, self._book, self._book.parent_of(version)) or ()):
                subjects[version.number] = own
        return subjects

    def _with_repeats(self, at: int, places: Sequence[Parameter]) -> Parameter:
        def setting_in(version: Version) -> Setting:
            setting = self._setting(places, at, version)
            return (
                self._under(places[at].name, setting, self._share(at, version)) if setting.cells else setting
            )

        return replace(
            places[at], settings=only_changes(self._book, range(len(self._book.states)), setting_in)
        )

    def parameters(self, places: list[Parameter]) -> Iterator[Parameter]:
        """Of the places with their overrides. A name that goes on elsewhere stands with its last place."""
        lasts: dict[int, list[Course]] = defaultdict(list)
        for course, legs in self._legs.items():
            lasts[[at for at in legs if at is not None][-1]].append(course)
        for at, place in enumerate(places):
            yield from (self._join(course, places) for course in lasts.get(at, ()))
            if not self._named[at].is_nameless:
                yield self._with_repeats(at, places) if at in self._involved else place

    def mentions(self, mentions: Mentions) -> Mentions:
        """Each figure in the text leads to the name under which it is listed in that version."""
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
            names = {self._named[at].name: self._listed_as(at, version) for at in own}
            now = {
                language: tuple(replace(m, name=name) for m in found if (name := names.get(m.name, m.name)))
                for language, found in (entry_at(entries, self._book, version) or {}).items()
            }
            before = entry_at(renamed, self._book, self._book.parent_of(version)) or {}
            if version.number in entries or now != before:
                renamed[version.number] = now
        return renamed

    def _listed_as(self, at: int, version: Version) -> str:
        shared, own = self._share(at, version), self._named[at]
        return shared.listed_as if shared else "" if own.is_nameless else own.name

    def findings(self) -> Iterator[Finding]:
        for course, legs in self._legs.items():
            for at, (day, _) in list(zip(legs, course.legs, strict=True))[1:]:
                if at is not None and (version := self._book.on(day)):
                    yield from _check_arrival(self.routes[course.names[0]].printed, version, self._book)


def _check_arrival(parameter: Parameter, version: Version, book: Book) -> Iterator[Finding]:
    """A name may have no value at its new place on the day that was decided, or change its unit there."""
    now = entry_at(parameter.settings, book, version) or _NOWHERE
    earlier = (own for number, own in reversed(parameter.settings.items()) if number < version.number)
    before = next(filter(_units, earlier), now)
    # A text that does not say what a figure is counted per has not changed that.
    with_per = all(any(cell.value.per for cell in each.cells) for each in (before, now))
    was, unit = _units(before, with_per), _units(now, with_per)
    lead = goes_on(parameter.name, now.provision, version.start)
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


def _units(setting: Setting, with_per: bool = False) -> Phrase:
    """In words. Empty where it holds no figure."""
    values = [cell.value for cell in setting.cells if cell.value.number is not None or cell.value.candidates]
    units = {(v.unit or say("a count"), with_per and v.per) for v in values}
    worded = {say("{} per {}", unit, per) if per else unit for unit, per in units}
    return joined(OR, sorted(worded, key=str))
