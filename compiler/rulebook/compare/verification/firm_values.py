"""Checks a firm's own configuration against the rulebook. Only the names in its file are compared."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from rulebook.compare.nearest import find_nearest
from rulebook.compare.values.parameters import (
    make_name_error,
    missing_row_status,
    missing_row_value,
    named_key_of,
    setting_at,
)
from rulebook.compare.values.rows import find_rows_named
from rulebook.compare.verification.firm_file import FirmValue, read_firm_values
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.answers.queries import Discrepancy, Verification, minutes_of, plain_value
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.errors import NothingKnownError, RulebookError
from rulebook.model.parameters.parameter import Band, Parameter, ParameterCell, ParameterSetting, Shape
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Status

_NUMBER = lazy_regex(
    r"""
    (?P<before>[A-Z]{3}\ ?)?                                          # EUR 0.30    3 %    1e6    17:30
    (?: (?P<hours>\d\d?):(?P<minutes>[0-5]\d)(?::(?P<seconds>[0-5]\d))?
      | (?P<digits>[-+]?\d{1,30}(?:[.,]\d{1,30})?(?:[eE][-+]?\d\d?)?) )
    \ ?(?P<after>%|[A-Za-z]{2,12})?
    """,
    re.VERBOSE,
)
_NOT_LISTED = (*Vocabulary("firm_lists").listed("NOT_LISTED"), "0")

_Key = tuple[str | Decimal, ...]


def verify_parameters(
    compiled: CompiledBook, data: bytes, on: date, known_on: date | None = None
) -> Verification:
    """Return where the CSV or JSON in `data` differs from the book on that day.

    A list of securities is compared whole. Of a table, only the cells in the file are. A name or key that the
    book never had, or an unreadable value, raises `RulebookError`.
    """
    by_name = {name: p for p in compiled.parameters for name in (*p.aliases, p.name)}
    given: dict[str, list[FirmValue]] = {}
    for entry in read_firm_values(data):
        length = next((n for n in range(len(entry.path), 0, -1) if ".".join(entry.path[:n]) in by_name), 0)
        if not length:
            raise RulebookError(f"{entry.place}: {make_name_error(compiled, '.'.join(entry.path))}")
        name = by_name[".".join(entry.path[:length])].name
        given.setdefault(name, []).append(entry._replace(path=entry.path[length:]))
    version = compiled.book.on(on, known_on)
    if version is None:
        raise NothingKnownError(f"No document shows {compiled.book.id} on {on}.")
    differences: list[Discrepancy] = []
    for name, entries in given.items():
        parameter = by_name[name]
        compare = _compare_list if parameter.shape.is_listing else _compare_cells
        differences += compare(parameter, setting_at(compiled, parameter, version), entries)
    return Verification(compiled.book.id, on, "values", sum(map(len, given.values())), tuple(differences))


def _compare_list(
    parameter: Parameter, setting: ParameterSetting, entries: list[FirmValue]
) -> Iterator[Discrepancy]:
    names = _key_names_of(parameter, setting)
    theirs: dict[str | Decimal, str] = {}
    for entry in entries:
        member = next(iter(_read_key(entry, names)), entry.value)
        if member and (entry.value or "").casefold() not in _NOT_LISTED:
            theirs[_normalise_key(member)] = member
    for cell in setting.cells:
        text = cell.value.text or next(iter(cell.key), "")
        spellings = [text, *cell.key[:1], *(key[0] for key in cell.other_keys if key)]
        found = [member for spelling in spellings if (member := theirs.pop(_normalise_key(spelling), None))]
        if not (found and cell.value.status.has_value):
            ours, status = plain_value(cell.value), cell.value.status
            given = found[0] if found else None
            yield Discrepancy(
                setting.provision, ours, given, status, name=parameter.name, key=named_key_of(setting, cell)
            )
    for member in theirs.values():
        key = dict(zip(names, (member,), strict=False))
        yield Discrepancy(
            setting.provision, None, member, missing_row_status(setting), name=parameter.name, key=key
        )


def _compare_cells(
    parameter: Parameter, setting: ParameterSetting, entries: list[FirmValue]
) -> Iterator[Discrepancy]:
    names = _key_names_of(parameter, setting)
    cells = _CellIndex(setting)
    ever: set[_Key] = set()
    for entry in entries:
        key = _read_key(entry, names)
        cell = cells.find(key, entry.has_decimal_comma)
        lacks_keys = len(key) != len(names) and not (key and cell)
        if lacks_keys and (key or entry.value is not None or setting.cells):
            wanted = f"needs the keys {', '.join(names)}" if names else "is a single figure, and takes no key"
            raise RulebookError(f"{entry.place}: {parameter.name} {wanted}.")
        is_in_bands = key and parameter.shape is Shape.BANDS and isinstance(_normalise_key(key[-1]), Decimal)
        if cell is None and key and not is_in_bands:
            ever = ever or {
                known for other in parameter.settings.values() for known in _CellIndex(other).exact
            }
            if tuple(map(_normalise_key, key)) not in ever and missing_row_status(setting) is Status.ABSENT:
                near = find_nearest(", ".join(key), [", ".join(cell.key) for cell in setting.cells])
                hint = f" Did you mean {near}?" if near else ""
                raise RulebookError(f"{entry.place}: {parameter.name} has no row {', '.join(key)!r}.{hint}")
        ours = cell.value if cell else missing_row_value(setting)
        number, unit = _read_amount(entry)
        is_same = ours.status.has_value and number == ours.number and unit in ("", ours.unit)
        if not is_same and not (number is None and ours.status is Status.ABSENT):
            given = (
                named_key_of(setting, cell)
                if cell and len(key) != len(names)
                else dict(zip(names, key, strict=False))
            )
            yield Discrepancy(
                setting.provision,
                plain_value(ours),
                entry.value,
                ours.status,
                name=parameter.name,
                key=given,
                unit=ours.unit,
            )


class _CellIndex:
    """Finds a table's cells as generated code does: by key or band, by name, or in the default row."""

    def __init__(self, setting: ParameterSetting) -> None:
        keyed = [(tuple(map(_normalise_key, key)), cell) for cell in setting.cells for key in cell.all_keys]
        self._cells = setting.cells
        self.exact = dict(reversed(keyed))
        self._bands = [(key[:-1], cell.band, cell) for key, cell in keyed if cell.band]
        self._defaults = {key[1:]: cell for key, cell in keyed if 0 in cell.wildcards}

    def find(self, given: tuple[str, ...], has_decimal_comma: bool) -> ParameterCell | None:
        key = tuple(map(_normalise_key, given))
        if key not in self.exact and has_decimal_comma:
            key = tuple(_normalise_key(re.sub(r"^(\d+),(\d+)$", r"\1.\2", piece)) for piece in given)
        if key and isinstance(number := key[-1], Decimal) and self._bands:
            return next(
                (c for outer, band, c in self._bands if outer == key[:-1] and _is_in_band(band, number)), None
            )
        if key in self.exact or not key:
            return self.exact.get(key)
        if named := find_rows_named(self._cells, given):
            return named[0] if len(named) == 1 else None
        return None if find_rows_named(self._cells, given[:1]) else self._defaults.get(key[1:])


def _is_in_band(band: Band, number: Decimal) -> bool:
    above = band.lower is None or number > band.lower or (band.includes_lower and number == band.lower)
    return above and (
        band.upper is None or number < band.upper or (band.includes_upper and number == band.upper)
    )


def _key_names_of(parameter: Parameter, setting: ParameterSetting) -> tuple[str, ...]:
    return next((s.key_names for s in (setting, *parameter.settings.values()) if s.key_names), ())


def _normalise_key(piece: str) -> str | Decimal:
    return (
        Decimal(piece)
        if re.fullmatch(r"-?\d{1,30}(?:\.\d{1,30})?", piece)
        else normalise_typesetting(piece).casefold()
    )


def _read_key(entry: FirmValue, names: tuple[str, ...]) -> tuple[str, ...]:
    """Return the entry's key: from nested JSON, columns named after the keys, or `key`, `key1`, `key2`."""
    columns = {re.sub(r"\W+", "_", name): cell for name, cell in entry.columns.items()}
    as_exported = "; ".join(f"{re.escape(name)}=(.*?)" for name in names)
    if names and (exported := re.fullmatch(as_exported, columns.get("key", ""))):
        return exported.groups()
    named = [columns.get(re.sub(r"\W+", "_", name.casefold()), "") for name in names]
    if entry.path or any(named):
        return (*entry.path, *filter(None, named))
    cells = [cell for name, cell in columns.items() if re.fullmatch(r"keys?_?\d?", name)]
    if len(cells) == 1 and len(names) > 1:
        cells = cells[0].split(" | " if " | " in cells[0] else ";")  # the site's CSV has bars
    return tuple(map(str.strip, cells))


def _read_amount(entry: FirmValue) -> tuple[Decimal | None, str]:
    """Return the entry's number and unit. Raise `RulebookError` if it is no number, or ambiguous."""
    if not entry.value:
        return None, ""
    found = _NUMBER.fullmatch(entry.value)
    digits = found["digits"] or "" if found else ""
    other_way = r"[-+]?[1-9]\d{0,2}\.\d{3}" if entry.has_decimal_comma else r"[-+]?[1-9]\d{0,2},\d{3}"
    if not found or re.fullmatch(other_way, digits):
        cause = "could be read in two ways" if found else "is no number"
        raise RulebookError(f"{entry.place}: {entry.value!r} {cause}. Write it like 1200 or 0.25.")
    clock = (int(found[part] or 0) for part in ("hours", "minutes", "seconds"))
    number = Decimal(digits.replace(",", ".")) if digits else minutes_of(*clock)
    return number, (found["before"] or found["after"] or "").strip()
