"""One version of a book by product: all its codes, and what belongs to each."""

from collections.abc import Collection, Iterator
from datetime import date
from functools import cached_property
from itertools import chain, pairwise

from msgspec.structs import replace

from rulebook.compare.values import entries_of, missing_value, setting_at
from rulebook.emit.package.runtime.product import may_hide_rows, products_of
from rulebook.emit.package.subjects import is_given_elsewhere, subjects_of_cell
from rulebook.model.book import Version
from rulebook.model.caveat import Absence, Lack
from rulebook.model.comparison import ParameterEntry
from rulebook.model.compiled import CompiledBook, entry_at
from rulebook.model.parameter import Cell, Parameter, Setting, Shape
from rulebook.model.sharing import unshared
from rulebook.model.status import Status

_Owned = Iterator[tuple[Cell, tuple[str, ...]]]
_NOT_ITS_OWN = Lack(Absence.NOT_IN_TEXT)


class Catalogue:
    """The book is gone through once, however many products are asked for."""

    def __init__(self, compiled: CompiledBook, version: Version | None, known_on: date | None = None) -> None:
        self.compiled, self.version = compiled, version
        self.venue = compiled.book.id.partition("/")[0]
        self._timeline = compiled.book.timeline(known_on)
        self._settings = [setting_at(compiled, parameter, version) for parameter in compiled.parameters]

    @property
    def codes(self) -> list[str]:
        return sorted(code for code in self._places if code[0] not in "?@")

    @cached_property
    def pairings(self) -> set[tuple[str, ...]]:
        """Each ISIN with the IDs that a row gives to the same product."""
        return {
            same
            for parameter, setting in zip(self.compiled.parameters, self._settings, strict=True)
            if parameter.shape.is_listing and setting.status.has_value
            for cell in setting.cells
            if (same := subjects_of_cell(setting, cell).same)
        }

    @cached_property
    def grouped(self) -> set[tuple[str, ...]]:
        """The codes of the rows that give a group."""
        orders = {order for code, own in self._places.items() if code[0] == "@" for order, _, _ in own}
        parameters = (self.compiled.parameters[order] for order in orders)
        return {codes for each in parameters for _, codes in _owned(self.compiled, each, self.version)}

    def entries(self, codes: Collection[str], without: Collection[str] = ()) -> Iterator[ParameterEntry]:
        """As `params` gives them, and in its order. What is absent is left out."""
        places = {(order, at): cell for code in codes for order, at, cell in self._places.get(code, ())}
        taken = {(order, at) for code in without for order, at, _ in self._places.get(code, ())}
        for order, at in sorted(places.keys() - taken):
            cell, setting = places[order, at], self._settings[order]
            cells = (cell,) if cell else () if setting.key_names else setting.cells
            yield from entries_of(self.compiled.parameters[order], replace(setting, cells=cells), bool(cell))

    def incomplete(self, codes: Collection[str]) -> Iterator[ParameterEntry]:
        """The tables whose omitted or damaged rows may be the product's."""
        for order, (over, shown) in self._partial.items():
            parameter, setting = self.compiled.parameters[order], self._settings[order]
            width = len(setting.cells[0].key if setting.cells else setting.key_names)
            if may_hide_rows(codes, width, over, shown):
                yield from entries_of(parameter, replace(setting, cells=(Cell(missing_value(setting)),)))

    def has_ever_named(self, code: str) -> bool:
        """Also on another day, as far as that was announced."""
        numbers = {version.number for version in self._timeline}
        for parameter in self.compiled.parameters:
            settings = [each for number, each in parameter.settings.items() if number in numbers]
            subjects = chain(
                (own for number, own in parameter.subjects.items() if number in numbers),
                (
                    subjects_of_cell(new, cell).subjects
                    for old, new in pairwise((Setting(), *settings))
                    for cell in unshared(old.cells, new.cells)[1]
                ),
            )
            if any(code in products_of(own) for own in subjects):
                return True
        return False

    @cached_property
    def _places(self) -> dict[str, list[tuple[int, int, Cell | None]]]:
        places: dict[str, list[tuple[int, int, Cell | None]]] = {}
        for order, parameter in enumerate(self.compiled.parameters):
            status = self._settings[order].status
            if status.has_value:
                for at, (cell, codes) in enumerate(_owned(self.compiled, parameter, self.version)):
                    for code in codes:
                        places.setdefault(code, []).append((order, at, cell))
            elif status is not Status.ABSENT:
                for code in self._nearest_codes(parameter):
                    places.setdefault(code, []).append((order, 0, None))
        return places

    @cached_property
    def _partial(self) -> dict[int, tuple[set[str], set[str]]]:
        """For each table that is not whole, the codes over it and those in it."""
        return {
            order: (
                set(products_of(_above(self.compiled, parameter, self.version))),
                {code for _, codes in _owned(self.compiled, parameter, self.version) for code in codes},
            )
            for order, parameter in enumerate(self.compiled.parameters)
            if parameter.shape is not Shape.FIGURE and (setting := self._settings[order]).status.has_value
            if setting.uncovered is not Status.ABSENT
        }

    def _nearest_codes(self, parameter: Parameter) -> Collection[str]:
        """Of a parameter with no value: those over it, or that it had last, or else will have first."""
        above = _above(self.compiled, parameter, self.version)
        if parameter.shape is Shape.FIGURE and above:
            return products_of(above)
        at = sum(each.start < self.version.start for each in self._timeline) if self.version else 0
        for version in (*reversed(self._timeline[:at]), *self._timeline[at:]):
            if (setting := parameter.settings.get(version.number)) and setting.status.has_value:
                return {code for _, codes in _owned(self.compiled, parameter, version) for code in codes}
        return products_of(above)


def own_setting(
    compiled: CompiledBook, parameter: Parameter, version: Version | None, codes: Collection[str]
) -> Setting:
    """The parameter in that version with only the product's cells, so that two versions can be compared."""
    setting, above = setting_at(compiled, parameter, version), _above(compiled, parameter, version)

    def is_own(cell: Cell) -> bool:
        # A figure that becomes a repeat of another parameter's has not gone.
        subjects = subjects_of_cell(setting, replace(cell, is_repeat=False)).subjects
        return any(code in codes for code in products_of((*above, *subjects)))

    cells = tuple(replace(c, is_repeat=is_given_elsewhere(setting, c)) for c in setting.cells if is_own(c))
    if setting.cells and not cells and parameter.shape is Shape.FIGURE:
        return Setting(setting.provision, shared=setting.shared, lack=_NOT_ITS_OWN)
    return replace(setting, cells=cells)


def _above(compiled: CompiledBook, parameter: Parameter, version: Version | None) -> tuple[str, ...]:
    return (parameter.subjects and entry_at(parameter.subjects, compiled.book, version)) or ()


def _owned(compiled: CompiledBook, parameter: Parameter, version: Version | None) -> _Owned:
    setting, above = setting_at(compiled, parameter, version), _above(compiled, parameter, version)
    for cell in setting.cells:
        if cell.value.status is not Status.ABSENT:
            yield cell, products_of((*above, *subjects_of_cell(setting, cell).subjects))
