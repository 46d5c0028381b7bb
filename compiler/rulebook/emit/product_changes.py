"""Finds what a version changes, and for which products. The work follows the size of the change."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.compare.values import CellPair, paired_cells, setting_changes
from rulebook.compare.watching import changed_words
from rulebook.emit.catalogue import Codes, Ownership, plain_codes
from rulebook.emit.package.runtime.product import products_of
from rulebook.emit.package.subjects import is_given_elsewhere
from rulebook.model.address import Kind
from rulebook.model.book import Version
from rulebook.model.caveat import Absence, Lack
from rulebook.model.comparison import Change, ParameterChange, ProvisionChange
from rulebook.model.compiled import CompiledBook, entry_at
from rulebook.model.parameter import Cell, Parameter, Setting, Shape, Value

REWORDINGS = (Change.ADDED, Change.REMOVED, Change.CHANGED)
_NOT_ITS_OWN = Lack(Absence.NOT_IN_TEXT)


class Audience(NamedTuple):
    """The products that a change concerns.

    A product can have several codes. It needs one from each set in `needs`, and none from `unless`.
    """

    needs: tuple[Codes, ...]
    unless: Codes = ()

    def includes(self, codes: set[str]) -> bool:
        return codes.isdisjoint(self.unless) and not any(map(codes.isdisjoint, self.needs))


class FigureChange(NamedTuple):
    change: ParameterChange
    audience: Audience
    parameter: Parameter
    cell: Cell

    @property
    def identity(self) -> tuple[str, ...]:
        """Return a key that is equal for all reports of one change.

        A changed text cell is reported by each column of its table, and by its list of securities.
        """
        change, record = self.change, self.cell.record
        if record and change.name != self.parameter.name:
            return change.provision_id, change.column, change.old.printed, *record.cells, *record.groups
        return change.name, change.old.printed, change.new.printed, *change.key.values()


def figure_changes(compiled: CompiledBook, version: Version) -> list[FigureChange]:
    """List the version's changes of figures, each with the products that it concerns.

    A figure also comes or goes for a product where only the codes of its clause change.
    """
    parent = compiled.book.parent_of(version)
    changes: list[FigureChange] = []
    # A figure that only passes from one name to another neither comes nor goes.
    kept: dict[tuple[Change, Value], Codes] = {}
    for parameter in compiled.parameters:
        if version.number in parameter.settings or version.number in parameter.subjects:
            before, after = (Ownership(compiled, parameter, each, ()) for each in (parent, version))
            for old, new in _pairs(before, after):
                was, now = _owners(before, old), _owners(after, new)
                if was or now:
                    changes += _cell_changes(before, after, (old, new), was, now)
                if before.setting.shared or after.setting.shared:
                    for kind, cell, codes in ((Change.ADDED, old, was), (Change.REMOVED, new, now)):
                        if cell:
                            kept[kind, cell.value] = (*kept.get((kind, cell.value), ()), *codes)
    return [_without_keepers(each, kept) for each in changes] if kept else changes


def _pairs(before: Ownership, after: Ownership) -> list[CellPair]:
    pairs = paired_cells(before.setting, after.setting)
    if (before.above, before.setting.headings) == (after.above, after.setting.headings):
        return pairs
    changed = {id(new): old for old, new in pairs if new}
    return [
        *((old, None) for old, new in pairs if not new),
        *((changed.get(id(cell), cell), cell) for cell in after.setting.cells),
    ]


def _owners(side: Ownership, cell: Cell | None) -> Codes:
    """Return the cell's codes, even for a repeat: a figure that becomes one has not gone."""
    if cell is None:
        return ()
    return plain_codes(side.named_codes(replace(cell, is_repeat=False) if cell.is_repeat else cell))


def _cell_changes(
    before: Ownership, after: Ownership, pair: CellPair, was: Codes, now: Codes
) -> Iterator[FigureChange]:
    """Yield a cell's change as a removal for former owners, an addition for new ones, and for the rest."""
    old, new = pair
    views = (
        (old, None, (tuple([code for code in was if code not in now]),), now),
        (None, new, (tuple([code for code in now if code not in was]),), was),
        (old, new, (was,) if was == now else (was, now), ()),
    )
    for gone, come, needs, unless in views:
        if all(needs) and (cell := come or gone):
            sides = _only(before, gone), _only(after, come)
            own = next(iter(sides[0].cells), None), next(iter(sides[1].cells), None)
            for change in setting_changes(before.parameter, *sides, True, [own]):
                yield FigureChange(change, Audience(needs, unless), before.parameter, cell)


def _only(side: Ownership, cell: Cell | None) -> Setting:
    """Return the parameter as a product sees it that has only this cell, or none."""
    setting = side.setting
    if cell:
        is_given_here = cell.is_repeat and not is_given_elsewhere(setting, cell)
        return replace(setting, cells=(replace(cell, is_repeat=False) if is_given_here else cell,))
    if setting.cells and side.parameter.shape is Shape.FIGURE:
        return Setting(setting.provision, shared=setting.shared, lack=_NOT_ITS_OWN)
    return replace(setting, cells=())


def _without_keepers(each: FigureChange, kept: dict[tuple[Change, Value], Codes]) -> FigureChange:
    """Exclude the products that have the same figure under another name."""
    change, (needs, unless) = each.change, each.audience
    keepers = (code for value in (change.old, change.new) for code in kept.get((change.change, value), ()))
    return each._replace(audience=Audience(needs, (*unless, *keepers)))


def _codes_over(compiled: CompiledBook, version: Version, provisions: Collection[str]) -> dict[str, set[str]]:
    """Return, by provision id, the products that own a whole parameter of that provision."""
    holders: dict[str, set[str]] = {}
    for parameter in compiled.parameters:
        if parameter.subjects and parameter.provision_id in provisions:
            above = entry_at(parameter.subjects, compiled.book, version) or ()
            holders.setdefault(parameter.provision_id, set()).update(plain_codes(products_of(above)))
    return holders


def wording_changes(
    compiled: CompiledBook,
    version: Version,
    provisions: Iterable[ProvisionChange],
    with_figures: Collection[str],
    figures: Sequence[FigureChange],
) -> Iterator[tuple[ProvisionChange, Audience]]:
    """Yield each reworded provision whose figures stay, with the products that its words name.

    `with_figures` has the ids of the provisions in which `diff` finds a changed figure. There the figures
    tell whose change it is.
    """
    changes = [each for each in provisions if each.id not in with_figures and each.change in REWORDINGS]
    holders = _codes_over(compiled, version, {change.id for change in changes})
    told: dict[str, list[Codes]] = {}
    for each in figures:
        if each.change.provision_id not in with_figures:
            told.setdefault(each.change.provision_id, []).append(each.audience.needs[0])
    for change in changes:
        steps = (*change.address, *(change.old_address or ()))
        headings = (step.label.upper() for step in steps if step.kind is Kind.HEADING)
        codes = {*changed_words(change), *headings, *holders.get(change.id, ())}
        unless = tuple(chain.from_iterable(told.get(change.id, ())))
        yield change, Audience((tuple(sorted(codes)),), unless)
