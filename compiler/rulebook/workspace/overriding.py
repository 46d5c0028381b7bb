"""The cell that an override names, and the value that it gives."""

import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from difflib import get_close_matches

from rulebook.compare import params
from rulebook.compare.rows import rows_named
from rulebook.compare.values import setting_at
from rulebook.model.comparison import ParameterEntry, minutes_of
from rulebook.model.errors import RulebookError
from rulebook.workspace.compilation import Compilation

_PLAIN_DECIMAL = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?")  # -0.25
_TIME = re.compile(r"([01]?[0-9]|2[0-4]):([0-5][0-9])(?::([0-5][0-9]))?")  # 17:30    17:30:15


def find_cell(
    compilation: Compilation, book: str, name: str, keys: Mapping[str, str], day: date
) -> ParameterEntry:
    compiled = compilation.book(book).lazy()
    entries = params(compiled, day, name=name).entries
    chosen = [p for p in compiled.parameters if name in (p.name, *p.aliases)]
    if not chosen:
        raise RulebookError(f"{name} is a group; name one parameter, such as {entries[0].name}")
    entries = tuple(entry for entry in entries if entry.name == chosen[0].name)
    first = entries[0]
    if first.shape.is_listing:
        raise RulebookError(f"{name} is a list, and only a figure can be overridden")
    if len(entries) == 1 and not first.key and first.value.status.is_missing:
        raise RulebookError(f"{name} is {first.value.status} on {day}, so the period cannot start then")
    setting = setting_at(compiled, chosen[0], compiled.book.on(day))
    named = rows_named(setting.cells, list(keys.values())) if keys and keys.keys() <= first.key.keys() else []
    if len(named) == 1:
        return next(entry for entry in entries if tuple(entry.key.values()) == named[0].key)
    if keys.keys() != first.key.keys():
        wanted = " ".join(f"--key {key}={value!r}" for key, value in first.key.items())
        raise RulebookError(
            f"{name} is a table; name a cell, as in {wanted}" if wanted else f"{name} has no keys"
        )
    for key, value in keys.items():
        fitting = tuple(entry for entry in entries if _same_key(entry.key[key], value))
        if not fitting:
            near = get_close_matches(value, [entry.key[key] for entry in entries], 1, 0)
            raise RulebookError(f"{name} has no row with {key} {value!r} on {day}. Did you mean {near[0]!r}?")
        entries = fitting
    return entries[0]


def _same_key(printed: str, typed: str) -> bool:
    if _PLAIN_DECIMAL.fullmatch(printed) and _PLAIN_DECIMAL.fullmatch(typed):
        return Decimal(printed) == Decimal(typed)
    return printed.casefold() == typed.casefold()


def read_value(text: str, unit: str) -> Decimal:
    if unit == "time" and (time := _TIME.fullmatch(text.strip())):
        return minutes_of(*map(int, time.groups("0")))
    bare = text.strip().removeprefix(unit).removesuffix(unit).strip()
    if unit == "time" or not _PLAIN_DECIMAL.fullmatch(bare):
        wanted = (
            "a time such as 17:30 or 17:30:15"
            if unit == "time"
            else "a plain decimal such as 1200.50, with the scale applied"
        )
        raise RulebookError(f"{text!r} is no value: write {wanted}")
    return Decimal(bare)
