"""Keeps a row's key in the other language while only one language is up to date."""

from msgspec.structs import replace

from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.parameters.parameter import ParameterCell, ParameterSetting


def carry_translated_keys(
    settings: dict[int, ParameterSetting], book: ConsolidatedBook
) -> dict[int, ParameterSetting]:
    """Give each row of an untranslated table the other keys that its own key had in the version before.

    Without them, "Shares" would find the row for all other products once only "Aktien" is amended.
    """
    if len(book.languages) < 2 or not any(setting.key_names for setting in settings.values()):
        return settings
    carried: dict[int, ParameterSetting] = {}
    shared: dict[tuple[int, tuple[tuple[str, ...], ...]], ParameterCell] = {}  # versions share their cells

    def add_keys(cell: ParameterCell, keys: tuple[tuple[str, ...], ...]) -> ParameterCell:
        if (id(cell), keys) not in shared:
            shared[id(cell), keys] = replace(cell, other_keys=keys)
        return shared[id(cell), keys]

    for number, setting in settings.items():
        before = entry_at(carried, book, book.parent_of(book.states[number]))
        if before and not setting.other_headings and (others := _find_other_keys(before, setting)):
            cells = (
                add_keys(cell, keys) if (keys := others.get(cell.key)) and not cell.other_keys else cell
                for cell in setting.cells
            )
            setting = replace(setting, cells=tuple(cells))
        carried[number] = setting
    return carried


def _find_other_keys(
    before: ParameterSetting, setting: ParameterSetting
) -> dict[tuple[str, ...], tuple[tuple[str, ...], ...]]:
    """Map each key of a translated row to the row's other keys, unless a row now has one as its own."""
    rows = [cell.all_keys for cell in before.cells if cell.other_keys]
    own = {cell.key for cell in setting.cells} if rows else set()
    return {key: tuple(other for other in keys if other not in own) for keys in rows for key in keys}
