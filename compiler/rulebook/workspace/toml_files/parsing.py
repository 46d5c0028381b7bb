"""Parses the TOML files of a workspace. Every error names the file and the line."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, TypeVar

import msgspec

from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex
from rulebook.workspace.toml_files.conflicts import refuse_conflict

FORMAT = 1

_Record = TypeVar("_Record", bound=msgspec.Struct)
_Key = str | int
_SYNTAX_PLACE = lazy_regex(r" \(at (?:line (?P<line>\d+), column \d+|end of document)\)$")
# Expected `date`, got `int` - at `$.overrides[0].first_day`
_FIELD = lazy_regex(r"unknown field `(?P<unknown>[^`]*)`|\.(?P<known>\w+)(?:\[\d+\])?`$")


class TomlFile(NamedTuple):
    path: str
    text: str
    table: dict[str, Any]  # without `format`
    written: Mapping[tuple[_Key, ...], tuple[_Key, ...]] = {}  # the keys of entries that `with_singles` moved

    def with_singles(self, lists: Mapping[str, str]) -> "TomlFile":
        """Append each entry such as `approval.3f9a0c1d = {...}` to its list, here `approvals`.

        `lists` maps the singular to the list's name.
        """
        table, written = dict(self.table), dict(self.written)
        for single, name in lists.items():
            if isinstance(table.get(single), dict) and isinstance(table.get(name, []), list):
                rows = table[name] = list(table.get(name, ()))
                for key, row in table.pop(single).items():
                    written[name, len(rows)] = single, key
                    rows.append(row)
        return self._replace(table=table, written=written)

    def error_at(self, message: str, *keys: _Key) -> RulebookError:
        """Return an error that names the line of the entry which `keys` lead to."""
        keys = (*self.written.get(keys[:2], keys[:2]), *keys[2:])
        return RulebookError(f"{self.path}:{_find_line(self.text, keys)}: {message}")

    def convert(self, kind: type[_Record], **implied: object) -> _Record:
        """Return the file as a struct. `implied` are the fields that do not come from the file."""
        known = [name for name in kind.__struct_fields__ if name not in implied]
        for key in self.table:
            if key not in known:
                raise self.error_at(f"unknown key `{key}`; the keys are {', '.join(known)}", key)
        try:
            return msgspec.convert({**self.table, **implied}, kind)
        except msgspec.ValidationError as whole_error:
            # The error does not say which entry of a table is wrong, so each is tried alone.
            for keys, piece in _split_entries(self.table):
                try:
                    msgspec.convert({**piece, **implied}, kind)
                except msgspec.ValidationError as error:
                    found = _FIELD.search(str(error))
                    field = found and (found["unknown"] or found["known"])
                    place = (*keys, field) if field and field != keys[0] else keys
                    name = ".".join(key for key in place if isinstance(key, str))
                    raise self.error_at(f"{name}: {str(error).partition(' - at ')[0]}", *place) from None
            raise self.error_at(str(whole_error)) from None


def decode_text(path: str, data: bytes) -> str:
    """Decode a file that people edit, with any line ends or byte-order mark. A merge conflict is refused."""
    try:
        text = data.decode("utf-8-sig").replace("\r\n", "\n")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise RulebookError(f"{path}:{line}: this is not UTF-8; save the file in that encoding") from None
    refuse_conflict(path, text)
    return text


def parse_toml(path: str, data: bytes, newest: int = FORMAT) -> TomlFile:
    """Parse a file, and refuse a `format` above `newest`."""
    text = decode_text(path, data)
    try:
        table = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = _SYNTAX_PLACE.search(str(error))
        line = place["line"] if place and place["line"] else text.rstrip().count("\n") + 1
        cause = _SYNTAX_PLACE.sub("", str(error))
        if cause.startswith(("Cannot overwrite", "Cannot declare", "Cannot mutate")):
            cause = "this key is given twice, perhaps by a merge; keep one"
        raise RulebookError(f"{path}:{line}: this is not TOML: {cause}") from None
    number = table.pop("format", FORMAT)
    stored = TomlFile(path, text, table)
    if type(number) is not int or number < 1:
        raise stored.error_at(f"the format is a whole number, as in `format = {FORMAT}`", "format")
    if number > newest:
        raise stored.error_at(
            f"format {number} is newer than this release, which reads format {newest}; "
            "upgrade rulebook-compiler",
            "format",
        )
    return stored


def _split_entries(table: dict[str, Any]) -> Iterator[tuple[tuple[_Key, ...], dict[str, Any]]]:
    """Yield each entry's keys, with a table that holds only that entry."""
    for key, value in table.items():
        if isinstance(value, dict) and value:
            yield from (((key, name), {key: {name: entry}}) for name, entry in value.items())
        elif isinstance(value, list) and value:
            yield from (((key, index), {key: [entry]}) for index, entry in enumerate(value))
        else:
            yield (key,), {key: value}


def _find_line(text: str, keys: tuple[_Key, ...]) -> int:
    """Return the line of the entry that `keys` lead to. Each key is sought from the previous key's line."""
    lines = ["" if line.lstrip().startswith("#") else line for line in text.split("\n")]
    at = 0
    for depth, key in enumerate(keys):
        if isinstance(key, int):
            pattern, skip = rf"\s*(?:\{{|\[\[\s*{re.escape(str(keys[0]))}\s*\]\])", key
        else:
            before = r"""(?:.*[\s\[{,."'])?""" if depth else r"""[\s\["']*"""
            pattern, skip = rf"""{before}{re.escape(key)}["']?\s*[=.\]]""", 0
        found = [number for number in range(at, len(lines)) if re.match(pattern, lines[number])]
        at = found[skip] if skip < len(found) else at
    return at + 1
