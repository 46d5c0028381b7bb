"""Finds what a version changes, and for which products. The work follows the size of the change."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.compare.changes.watch_list import list_changed_words
from rulebook.compare.values.parameters import CellPair, diff_settings, pair_changed_cells
from rulebook.emit.package.runtime.product import products_of
from rulebook.emit.package.subjects import is_given_elsewhere
from rulebook.emit.products.index import CellOwners, Codes, certain_codes
from rulebook.model.address import Kind
from rulebook.model.answers.queries import Change, ParameterChange, ProvisionChange
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import CompiledBook, entry_at
from rulebook.model.findings.caveat import Absence, Lack
from rulebook.model.parameters.parameter import Parameter, ParameterCell, ParameterSetting, Shape, Value

REWORDINGS = (Change.ADDED, Change.REMOVED, Change.CHANGED)
_NOT_ITS_OWN = Lack(Absence.NOT_IN_TEXT)


class AffectedProducts(NamedTuple):
    """The products that a change concerns.

    A product can have several codes. It needs one from each set in `needs`, and none from `unless`.
    """

    needs: tuple[Codes, ...]
    unless: Codes = ()

    def includes(self, codes: set[str]) -> bool:
        return codes.isdisjoint(self.unless) and not any(map(codes.isdisjoint, self.needs))


class ProductFigureChange(NamedTuple):
    change: ParameterChange
    audience: AffectedProducts
    parameter: Parameter
    cell: ParameterCell

    @property
    def identity(self) -> tuple[str, ...]:
        """Return a key that is equal for all reports of one change.

        A changed text cell is reported by each column of its table, and by its list of securities.
        """
        change, record = self.change, self.cell.record
        if record and change.name != self.parameter.name:
            return change.provision_id, change.column, change.old.printed, *record.cells, *record.groups
        return change.name, change.old.printed, change.new.printed, *change.key.values()


def find_figure_changes(compiled: CompiledBook, version: Version) -> list[ProductFigureChange]:
    """List the version's changes of figures, each with the products that it concerns.

    A figure also comes or goes for a product where only the codes of its clause change.
    """
    parent = compiled.book.parent_of(version)
    changes: list[ProductFigureChange] = []
    # A figure that only passes from one name to another neither comes nor goes.
    kept: dict[tuple[Change, Value], Codes] = {}
    for parameter in compiled.parameters_by_version.get(version.number, ()):
        before, after = (CellOwners(compiled, parameter, each, ()) for each in (parent, version))
        for old, new in _pair_cells(before, after):
            was, now = _find_owners(before, old), _find_owners(after, new)
            if was or now:
                changes += _split_by_product(before, after, (old, new), was, now)
            if before.setting.shared or after.setting.shared:
                for kind, cell, codes in ((Change.ADDED, old, was), (Change.REMOVED, new, now)):
                    if cell:
                        kept[kind, cell.value] = (*kept.get((kind, cell.value), ()), *codes)
    return [_exclude_unaffected(each, kept) for each in changes] if kept else changes


def _pair_cells(before: CellOwners, after: CellOwners) -> list[CellPair]:
    pairs = pair_changed_cells(before.setting, after.setting)
    if (before.above, before.setting.headings) == (after.above, after.setting.headings):
        return pairs
    changed = {id(new): old for old, new in pairs if new}
    return [
        *((old, None) for old, new in pairs if not new),
        *((changed.get(id(cell), cell), cell) for cell in after.setting.cells),
    ]


def _find_owners(side: CellOwners, cell: ParameterCell | None) -> Codes:
    """Return the cell's codes, even for a repeat: a figure that becomes one has not gone."""
    if cell is None:
        return ()
    return certain_codes(side.named_codes(replace(cell, is_repeat=False) if cell.is_repeat else cell))


def _split_by_product(
    before: CellOwners, after: CellOwners, pair: CellPair, was: Codes, now: Codes
) -> Iterator[ProductFigureChange]:
    """Yield a cell's change as a removal for former owners, an addition for new ones, and for the rest."""
    old, new = pair
    views = (
        (old, None, (tuple([code for code in was if code not in now]),), now),
        (None, new, (tuple([code for code in now if code not in was]),), was),
        (old, new, (was,) if was == now else (was, now), ()),
    )
    for gone, come, needs, unless in views:
        if all(needs) and (cell := come or gone):
            sides = _narrow_setting(before, gone), _narrow_setting(after, come)
            own = next(iter(sides[0].cells), None), next(iter(sides[1].cells), None)
            for change in diff_settings(before.parameter, *sides, True, [own]):
                yield ProductFigureChange(change, AffectedProducts(needs, unless), before.parameter, cell)


def _narrow_setting(side: CellOwners, cell: ParameterCell | None) -> ParameterSetting:
    """Return the parameter as a product sees it that has only this cell, or none."""
    setting = side.setting
    if cell:
        is_given_here = cell.is_repeat and not is_given_elsewhere(setting, cell)
        return replace(setting, cells=(replace(cell, is_repeat=False) if is_given_here else cell,))
    if setting.cells and side.parameter.shape is Shape.FIGURE:
        return ParameterSetting(setting.provision, shared=setting.shared, lack=_NOT_ITS_OWN)
    return replace(setting, cells=())


def _exclude_unaffected(
    each: ProductFigureChange, kept: dict[tuple[Change, Value], Codes]
) -> ProductFigureChange:
    """Exclude the products that have the same figure under another name."""
    change, (needs, unless) = each.change, each.audience
    keepers = (code for value in (change.old, change.new) for code in kept.get((change.change, value), ()))
    return each._replace(audience=AffectedProducts(needs, (*unless, *keepers)))


def _find_provision_owners(
    compiled: CompiledBook, version: Version, provisions: Collection[str]
) -> dict[str, set[str]]:
    """Return, by provision id, the products that own a whole parameter of that provision."""
    holders: dict[str, set[str]] = {}
    for parameter in compiled.parameters:
        if parameter.subjects and parameter.provision_id in provisions:
            above = entry_at(parameter.subjects, compiled.book, version) or ()
            holders.setdefault(parameter.provision_id, set()).update(certain_codes(products_of(above)))
    return holders


def find_wording_changes(
    compiled: CompiledBook,
    version: Version,
    provisions: Iterable[ProvisionChange],
    with_figures: Collection[str],
    figures: Sequence[ProductFigureChange],
) -> Iterator[tuple[ProvisionChange, AffectedProducts]]:
    """Yield each reworded provision whose figures stay, with the products that its words name.

    `with_figures` has the ids of the provisions in which `diff` finds a changed figure. There the figures
    tell whose change it is.
    """
    changes = [each for each in provisions if each.id not in with_figures and each.change in REWORDINGS]
    holders = _find_provision_owners(compiled, version, {change.id for change in changes})
    told: dict[str, list[Codes]] = {}
    for each in figures:
        if each.change.provision_id not in with_figures:
            told.setdefault(each.change.provision_id, []).append(each.audience.needs[0])
    for change in changes:
        steps = (*change.address, *(change.old_address or ()))
        headings = (step.label.upper() for step in steps if step.kind is Kind.HEADING)
        codes = {*list_changed_words(change), *headings, *holders.get(change.id, ())}
        unless = tuple(chain.from_iterable(told.get(change.id, ())))
        yield change, AffectedProducts((tuple(sorted(codes)),), unless)
