"""Indexes one version of a book by product: all its codes, and the figures that belong to each.

The runtime's `_Index` makes the same walk over a package's plain data, which a command has not rendered. Both
take the rules of ownership from `runtime/product.py`.
"""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from functools import cached_property, lru_cache
from itertools import chain, pairwise

from msgspec.structs import replace

from rulebook.compare.values.parameters import list_entries, missing_row_value, setting_at
from rulebook.emit.package.runtime.product import may_hide_rows, products_of
from rulebook.emit.package.subjects import subjects_of_cell
from rulebook.model.answers.queries import ParameterEntry
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import CompiledBook, entry_at
from rulebook.model.parameters.parameter import Parameter, ParameterCell, ParameterSetting, Shape
from rulebook.model.provisions.sharing import find_unshared
from rulebook.model.status import Status

Codes = tuple[str, ...]
_products_of = lru_cache(2**16)(products_of)  # each column of a table asks for the same rows


class CellOwners:
    """Tells which products own each cell of one parameter in one version.

    It works a cell at a time, since the site asks only for the cells that change.
    """

    def __init__(
        self,
        compiled: CompiledBook,
        parameter: Parameter,
        version: Version | None,
        timeline: Sequence[Version],
    ) -> None:
        self.parameter, self.setting = parameter, setting_at(compiled, parameter, version)
        self.above = entry_at(parameter.subjects, compiled.book, version) or ()
        self._compiled, self._version, self._timeline = compiled, version, timeline
        self._status = self.setting.status

    @property
    def context(self) -> object:
        """Return all that a cell's owners depend on, apart from the cell itself.

        Where this is equal in two versions, a cell that they share has the same owners in both.
        """
        setting = self.setting
        nearest = None if self._status.has_value else self._nearest_version
        layout = setting.headings, not setting.column, not setting.shared, not setting.key_names
        return (
            self.above,
            layout,
            self._status.has_value,
            self._status is Status.ABSENT,
            nearest and nearest.number,
        )

    def named_codes(self, cell: ParameterCell) -> Codes:
        """Return the codes that the cell's row and its headings name, whether or not it has a value."""
        return _products_of((*self.above, *subjects_of_cell(self.setting, cell).subjects))

    def owners(self, cell: ParameterCell | None) -> Codes:
        """Return the codes that own the cell. None stands for a whole parameter that has no value."""
        if self._status.has_value:
            return self.named_codes(cell) if cell and cell.value.status is not Status.ABSENT else ()
        is_whole = bool(self.setting.key_names) or not self.setting.cells
        is_entry = not (is_whole or cell.is_repeat) if cell else is_whole
        return self._nearest_codes if is_entry and self._status is not Status.ABSENT else ()

    def pairing(self, cell: ParameterCell) -> Codes:
        """Return an ISIN and the IDs that the cell's row gives to the same product."""
        is_list = self.parameter.shape.is_listing and self._status.has_value
        return subjects_of_cell(self.setting, cell).same if is_list else ()

    def grouping(self, cell: ParameterCell) -> Codes:
        """Return the row's codes if one of them is a group's, and else nothing."""
        codes = () if Status.ABSENT in (self._status, cell.value.status) else self.named_codes(cell)
        return codes if "@" in "".join(codes) else ()

    @property
    def is_partial(self) -> bool:
        """Tell whether the parameter is a table with omitted or damaged rows."""
        is_table = self.parameter.shape is not Shape.FIGURE
        return is_table and self._status.has_value and self.setting.uncovered is not Status.ABSENT

    @property
    def width(self) -> int:
        return len(self.setting.cells[0].key if self.setting.cells else self.setting.key_names)

    def entries(self, cell: ParameterCell | None) -> Iterator[ParameterEntry]:
        return list_entries(self.parameter, replace(self.setting, cells=(cell,) if cell else ()), True)

    def other_rows(self) -> Iterator[ParameterEntry]:
        return self.entries(ParameterCell(missing_row_value(self.setting)))

    @cached_property
    def _nearest_version(self) -> Version | None:
        """Find the last version in which the parameter had a value, or else the first to come.

        A single figure with codes in its headings goes by those, and needs none.
        """
        if self.parameter.shape is Shape.FIGURE and self.above:
            return None
        timeline, settings = self._timeline, self.parameter.settings
        at = bisect_left(timeline, self._version.start, key=lambda each: each.start) if self._version else 0
        versions = (each for each in (*reversed(timeline[:at]), *timeline[at:]) if each.number in settings)
        return next((each for each in versions if settings[each.number].status.has_value), None)

    @cached_property
    def _nearest_codes(self) -> Codes:
        if self._nearest_version is None:
            return products_of(self.above)
        then = CellOwners(self._compiled, self.parameter, self._nearest_version, self._timeline)
        return tuple(dict.fromkeys(chain.from_iterable(map(then.owners, then.setting.cells))))


class ProductIndex:
    """A book's entries by product code. The book is read once, however many products are asked for."""

    def __init__(self, compiled: CompiledBook, version: Version | None, known_on: date | None = None) -> None:
        self.compiled, self.version = compiled, version
        self.venue = compiled.book.id.partition("/")[0]
        self.timeline = compiled.book.timeline(known_on)
        self._parameters = [
            CellOwners(compiled, each, version, self.timeline) for each in compiled.parameters
        ]

    @property
    def codes(self) -> list[str]:
        return sorted(certain_codes(self._places))

    @cached_property
    def pairings(self) -> set[Codes]:
        return {same for own in self._parameters for same in map(own.pairing, own.setting.cells) if same}

    @cached_property
    def grouped(self) -> set[Codes]:
        """Return the codes of each row that names a group."""
        orders = {order for code, own in self._places.items() if code[0] == "@" for order, _, _ in own}
        tables = (self._parameters[order] for order in orders)
        return {codes for own in tables for codes in map(own.grouping, own.setting.cells) if codes}

    def entries(self, codes: Collection[str], without: Collection[str] = ()) -> Iterator[ParameterEntry]:
        """Yield the entries of the codes as `params` gives them, in its order and without absent ones."""
        places = {(order, at): cell for code in codes for order, at, cell in self._places.get(code, ())}
        taken = {(order, at) for code in without for order, at, _ in self._places.get(code, ())}
        for order, at in sorted(places.keys() - taken):
            yield from self._parameters[order].entries(places[order, at])

    def incomplete(self, codes: Collection[str]) -> Iterator[ParameterEntry]:
        """Yield an entry for each table whose omitted or damaged rows may be the product's."""
        for own, shown in self._partial:
            if may_hide_rows(codes, own.width, set(products_of(own.above)), shown):
                yield from own.other_rows()

    @cached_property
    def _places(self) -> dict[str, list[tuple[int, int, ParameterCell | None]]]:
        places: dict[str, list[tuple[int, int, ParameterCell | None]]] = {}
        for order, own in enumerate(self._parameters):
            for at, cell in enumerate((None, *own.setting.cells)):
                for code in own.owners(cell):
                    places.setdefault(code, []).append((order, at, cell))
        return places

    @cached_property
    def _partial(self) -> list[tuple[CellOwners, set[str]]]:
        """Return each table that has omitted or damaged rows, with the codes that it shows."""
        tables = (own for own in self._parameters if own.is_partial)
        return [(own, set(chain.from_iterable(map(own.owners, own.setting.cells)))) for own in tables]


def certain_codes(codes: Iterable[str]) -> Codes:
    """Return the codes that surely own a figure: neither a possible owner ("?") nor a group ("@")."""
    return tuple([code for code in codes if code[0] not in "?@"])


def find_all_codes(compiled: CompiledBook, timeline: Sequence[Version]) -> Iterator[str]:
    """Yield each code that any version of the timeline names. A code can come more than once."""
    numbers = {version.number for version in timeline}
    for parameter in compiled.parameters:
        settings = [each for number, each in parameter.settings.items() if number in numbers]
        subjects = chain(
            (own for number, own in parameter.subjects.items() if number in numbers),
            (
                subjects_of_cell(new, cell).subjects
                for old, new in pairwise((ParameterSetting(), *settings))
                for cell in find_unshared(old.cells, new.cells)[1]
            ),
        )
        yield from chain.from_iterable(map(_products_of, subjects))
