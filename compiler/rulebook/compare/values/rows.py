"""Finds a table's rows by code or name, and the changes in their text cells."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from rulebook.align.figures.rows import add_renamed_keys
from rulebook.language.products.row_names import codes_in, plain_name
from rulebook.model.parameters.parameter import Parameter, ParameterCell, ParameterSetting, Value
from rulebook.model.provisions.sharing import find_unshared
from rulebook.model.provisions.text import OMISSION


def find_rows_named(cells: Iterable[ParameterCell], parts: Sequence[str]) -> list[ParameterCell]:
    """Return the cells whose rows have each of `parts` as a key, a code, a name or a group."""
    wanted = set(map(plain_name, parts))
    return [cell for cell in cells if wanted.issubset(map(plain_name, terms_of_row(cell)))]


def terms_of_row(cell: ParameterCell) -> Iterator[str]:
    """Yield the cell's keys in both languages, and its row's codes, names and groups."""
    yield from (part for key in cell.all_keys for part in key)
    if record := cell.record:
        yield from (*record.codes, *record.names, *record.groups, *record.other_groups)


def find_keys_in_history(parameter: Parameter, name: str) -> set[tuple[str, ...]]:
    """Return every key that the rows of that code or name have had."""
    settings = [setting for setting in parameter.settings.values() if setting.key_names]
    cells = (
        cell
        for old, new in pairwise((ParameterSetting(), *settings))
        for cell in find_unshared(old.cells, new.cells)[1]
    )
    keys = {cell.key for cell in find_rows_named(cells, [name])}
    return keys and add_renamed_keys(keys, settings)


def diff_text_cells(
    before: ParameterSetting, old: ParameterCell, after: ParameterSetting, new: ParameterCell
) -> Iterator[tuple[str, Value, Value]]:
    """Yield the heading, the old text and the new text of each text cell that differs."""
    if not (old.record and new.record) or old.record is new.record:
        return
    was = dict(zip(map(plain_name, before.headings), old.record.cells, strict=False))
    shared = sum(plain_name(heading) in was for heading in after.headings)
    if 2 * shared <= min(len(was), len(after.headings)):
        return  # it is read from the other language now
    texts = [
        (after.headings[at], was.get(plain_name(after.headings[at])), new.record.cells[at])
        for at in after.text_columns
    ]
    if old.record.groups and new.record.groups:
        texts.append(("group", " / ".join(old.record.groups), " / ".join(new.record.groups)))
    for heading, earlier, later in (each for each in texts if each[1] != each[2]):
        # Each code of a list is a row of its own, which the others' coming and going does not change.
        is_listed = any(
            code in old.key for code in {*codes_in(earlier or "", "codes")} & {*codes_in(later, "codes")}
        )
        if (
            heading
            and not is_listed
            and earlier is not None
            and plain_name(earlier) != plain_name(later)
            and OMISSION not in earlier + later
        ):
            yield heading, _make_text_value(earlier, before, old), _make_text_value(later, after, new)


def _make_text_value(text: str, setting: ParameterSetting, cell: ParameterCell) -> Value:
    caveats = (*setting.caveats, *(cell.record.caveats if cell.record else ()))
    return Value(text=text, printed=text, source=cell.value.source, caveats=tuple(dict.fromkeys(caveats)))
