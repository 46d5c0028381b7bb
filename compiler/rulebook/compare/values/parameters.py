"""Lists the parameters of one version, and finds how they differ between two."""

from collections.abc import Iterator, Sequence
from datetime import date
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from msgspec.structs import replace

from rulebook.align.figures.rows import match_changed_cells
from rulebook.compare.nearest import find_nearest
from rulebook.compare.values.change_kinds import classify_change
from rulebook.compare.values.rows import diff_text_cells
from rulebook.language.products.row_names import key_name
from rulebook.model.answers.queries import Change, ParameterChange, ParameterEntry, ParameterList
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import CompiledBook, entry_at
from rulebook.model.errors import RulebookError
from rulebook.model.findings.caveat import OMITTED, REPEALED, STRUCK_ROW, Absence, Lack
from rulebook.model.parameters.parameter import (
    POSITIONAL_NAME,
    Parameter,
    ParameterCell,
    ParameterSetting,
    SharedPlace,
    Value,
)
from rulebook.model.status import Status

if TYPE_CHECKING:
    from rulebook.compare.values.search import FigureSearch

CellPair = tuple[ParameterCell | None, ParameterCell | None]


def list_parameters(
    compiled: CompiledBook, on: date, known_on: date | None = None, name: str = "", search: str = ""
) -> ParameterList:
    """Return an entry for each figure and cell on that day.

    `name` keeps one parameter, or those below it. `search` keeps the entries that have all its words.
    """
    version = compiled.book.on(on, known_on)
    chosen = _find_named_with_hint(compiled, name, search) if name else compiled.parameters
    search, wanted = search.strip(), None
    if search:
        from rulebook.compare.values.search import FigureSearch

        wanted = FigureSearch(search)
    asked, listed = {name, *search.split()}, {p.name for p in chosen}
    entries: list[ParameterEntry] = []
    for parameter in chosen:
        setting = setting_at(compiled, parameter, version)
        is_asked = not asked.isdisjoint((parameter.name, *parameter.aliases))
        entries += list_entries(
            parameter, setting, is_asked or not _is_listed(parameter, listed, setting), wanted
        )
    return ParameterList(compiled.book.id, on, tuple(entries), version is not None, name, search)


def _find_named_with_hint(compiled: CompiledBook, name: str, search: str) -> list[Parameter]:
    """Find the parameters, or hint that a shell may have taken a search's second word for the name."""
    try:
        return _find_named(compiled, name)
    except RulebookError as error:
        if not search:
            raise
        raise RulebookError(f'{error} Several words to search for go in quotes: "{search} {name}".') from None


def _is_listed(parameter: Parameter, listed: set[str], *settings: ParameterSetting) -> bool:
    """Tell whether one and the same parameter of `listed` gives the figure in all these settings."""
    givers = {each.shared.listed_as if each.shared else parameter.name for each in settings if each.cells}
    return len(givers) <= 1 and givers <= listed


def list_entries(
    parameter: Parameter,
    setting: ParameterSetting,
    with_repeats: bool = False,
    search: "FigureSearch | None" = None,
) -> Iterator[ParameterEntry]:
    """Yield an entry for each cell of the setting, or a single one that says why it has none."""
    cells, label = setting.cells, setting.label or parameter.label
    if not cells:
        value = (
            Value(lack=Lack(Absence.NOT_IN_TABLE)) if setting.status.has_value else missing_row_value(setting)
        )
        cells = (ParameterCell(value),)
    listed = (cell for cell in cells if with_repeats or not cell.is_repeat)
    for cell in search.cells_of(parameter, setting, listed) if search else listed:
        key = named_key_of(setting, cell)
        yield ParameterEntry(
            parameter.name, key, setting.provision, cell.value, parameter.shape, cell.details, label
        )


def matches_name(pattern: str, *names: str) -> bool:
    """Tell whether the pattern names one of them: `fees`, `fees.*` and `fees.order` name `fees.order`."""
    return any(fnmatchcase(name, pattern) or name.startswith(f"{pattern}.") for name in names)


def _find_named(compiled: CompiledBook, name: str) -> list[Parameter]:
    found = [p for p in compiled.parameters if matches_name(name, p.name, *p.aliases)]
    if not found:
        raise make_name_error(compiled, name)
    return found


def make_name_error(compiled: CompiledBook, name: str) -> RulebookError:
    near = find_nearest(name, [parameter.name for parameter in compiled.parameters])
    hint = f" Did you mean {near}?" if near else ""
    return RulebookError(f"{compiled.book.id} has no parameter {name!r}.{hint}")


def setting_at(compiled: CompiledBook, parameter: Parameter, version: Version | None) -> ParameterSetting:
    return entry_at(parameter.settings, compiled.book, version) or ParameterSetting(lack=OMITTED)


def named_key_of(setting: ParameterSetting, cell: ParameterCell) -> dict[str, str]:
    return dict(zip(setting.key_names, cell.key, strict=False))


def diff_parameters(
    compiled: CompiledBook, old: Version | None, new: Version | None
) -> Iterator[ParameterChange]:
    """Yield each figure and text cell that differs between the versions, with the day of its change."""
    is_one_step = new is not None and new.parent == (old.number if old else None)
    parameters: Sequence[Parameter] = compiled.parameters
    if is_one_step and new:
        parameters = [
            p for p in compiled.parameters_by_version.get(new.number, ()) if new.number in p.settings
        ]
    reported: set[tuple[str, ...]] = set()  # each column of a table has all its text cells
    # Only a figure that two parameters share can be listed under another name than its own.
    is_shared = any(setting.shared for each in parameters for setting in each.settings.values())
    listed = {parameter.name for parameter in (compiled.parameters if is_shared else parameters)}
    for parameter in parameters:
        before, after = (setting_at(compiled, parameter, version) for version in (old, new))
        hides_repeats = len(compiled.parameters) > 1 and _is_listed(parameter, listed, before, after)
        changes = [] if before is after else list(diff_settings(parameter, before, after, hides_repeats))
        days = _find_days_of_change(compiled, parameter, old, new) if changes and not is_one_step else {}
        for change in changes:
            if change.name != parameter.name:
                identity = (change.name, change.old.printed, change.new.printed, *change.key.values())
                if identity in reported:
                    continue
                reported.add(identity)
            yield replace(change, effective=days.get(tuple(change.key.values()), new.start if new else None))


def _find_days_of_change(
    compiled: CompiledBook, parameter: Parameter, old: Version | None, new: Version | None
) -> dict[tuple[str, ...], date]:
    """Return by key the last day between the two versions on which a cell changed."""
    days: dict[tuple[str, ...], date] = {}
    for version in compiled.book.passed_between(old, new):
        parent = compiled.book.parent_of(version)
        if setting := parameter.settings.get(version.number):
            for change in diff_settings(parameter, setting_at(compiled, parameter, parent), setting, False):
                days.setdefault(tuple(change.key.values()), version.start)
    return days


def diff_settings(
    parameter: Parameter,
    before: ParameterSetting,
    after: ParameterSetting,
    hides_repeats: bool,
    pairs: Sequence[CellPair] = (),
) -> Iterator[ParameterChange]:
    """Yield the changes between two settings. Pass `pairs` if their cells are paired already."""
    pairs = pairs or pair_changed_cells(before, after)
    if not (before.cells or after.cells) and before.status is not after.status is Status.UNRESOLVED:
        pairs = [(None, ParameterCell(Value(caveats=after.caveats)))]
    for old_cell, new_cell in pairs:
        old, new = (
            cell.value if cell else missing_row_value(s)
            for s, cell in ((before, old_cell), (after, new_cell))
        )
        if new_cell and new_cell.is_inserted and not old_cell:
            old = Value(lack=REPEALED)
        cell, setting = (new_cell, after) if new_cell else (old_cell, before)
        assert cell
        is_row = cell.record and not (old_cell and new_cell and new.lack != STRUCK_ROW)
        shared = setting.shared or SharedPlace(parameter.provision_id, parameter.name, ())
        names = tuple(dict.fromkeys((parameter.name, *parameter.aliases, *shared.names)))
        common = ParameterChange(
            parameter.name,
            named_key_of(setting, cell),
            setting.provision or before.provision,
            Change.CHANGED,
            old,
            new,
            shared.provision_id,
            parameter.shape,
            details=cell.details,
            aliases=names[1:],
            column=next(iter(setting.headings[setting.column :]), ""),
            row=cell.record.cells if cell.record and is_row else (),
            label=setting.label or parameter.label,
        )
        if (change := classify_change(old, new)) and not (cell.is_repeat and hides_repeats):
            yield replace(common, change=change)
        for heading, old, new in (
            diff_text_cells(before, old_cell, after, new_cell) if old_cell and new_cell else ()
        ):
            name = f"{_table_name_of(names)}.{key_name(heading)}"
            above, colon, _ = common.label.partition(": ")  # the provision's heading, without the column's
            text = replace(
                common, name=name, aliases=names, label=f"{above}: {heading}" if colon else heading
            )
            yield replace(text, old=old, new=new, column=heading, row=())


def _table_name_of(names: tuple[str, ...]) -> str:
    tables = (
        name.rpartition(".")[0] for name in names if POSITIONAL_NAME.fullmatch(name) or name.endswith(".rows")
    )
    return next(tables, names[0])


def missing_row_value(setting: ParameterSetting) -> Value:
    """Return what holds for a key that no row covers."""
    why = setting.other_rows if setting.cells or setting.status.has_value else setting
    return Value(caveats=why.caveats, lack=why.lack)


def missing_row_status(setting: ParameterSetting) -> Status:
    return missing_row_value(setting).status


def pair_changed_cells(before: ParameterSetting, after: ParameterSetting) -> list[CellPair]:
    matching = match_changed_cells(before.cells, after.cells)
    gone: list[CellPair] = [(cell, None) for cell in matching.gone]
    return gone + [(matching.before(index), cell) for index, cell in enumerate(matching.new)]
