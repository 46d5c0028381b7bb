"""Reads a firm's own values from CSV or JSON."""

import csv
import io
import json
from collections.abc import Iterator
from typing import NamedTuple

from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex

_BYTE_ORDER_MARKS = (b"\xff\xfe", b"\xfe\xff")
_MOST_LINES_ABOVE = 20
# The apostrophe that an export puts before what a spreadsheet would run.
_FORMULA_GUARD = lazy_regex(r"""(?:^|(?<=;))'(?=[ "]{0,20}[=+\-@＝＋－＠])""")
_EXPORTED = {"key", "provision", "status", "comparator"}


class FirmValue(NamedTuple):
    """One value of a firm's file.

    In JSON, names and keys can nest. `path` holds the levels, and only the book tells where the name ends.
    """

    place: str  # for messages
    path: tuple[str, ...]
    columns: dict[str, str]  # by their names in lower case; any that is no key is ignored
    value: str | None
    has_decimal_comma: bool = False


def read_firm_values(data: bytes) -> list[FirmValue]:
    """Return the file's values. Raise `RulebookError` if it is malformed or has none."""
    try:
        text = data.decode("utf-16" if data.startswith(_BYTE_ORDER_MARKS) else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    try:
        if text.lstrip().startswith(("{", "[")):
            # Numbers stay as they are written: a float would change 0.30000000000000001.
            tree = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
            values = list(_read_json(tree, ()))
        else:
            values = list(_read_csv(text))
    except (json.JSONDecodeError, csv.Error, RecursionError) as error:
        raise RulebookError(f"It is neither sound JSON nor CSV: {error}.") from error
    if not values:
        raise RulebookError("It holds no values. Give CSV with the columns name and value, or JSON.")
    return values


def _read_csv(text: str) -> Iterator[FirmValue]:
    lines = io.StringIO(text, newline="").readlines()
    # A title, or the "sep=;" that Excel writes, can stand above the headings.
    above, delimiter, headings = next(_find_heading_lines(lines[:_MOST_LINES_ABOVE]), (0, "", []))
    if not headings:
        raise RulebookError("A line at its top must name the columns name and value, and any keys.")
    reader = csv.reader(lines[above:], delimiter=delimiter)
    for row in reader:
        cells = [_FORMULA_GUARD.sub("", cell).strip() for cell in row]
        place = f"line {above + reader.line_num}"
        if any(cells[len(headings) :]):
            raise RulebookError(f"{place} has more cells than headings. Put a value with a comma in quotes.")
        if any(cells):
            columns = {heading: cell for heading, cell in zip(headings, cells, strict=False) if cell}
            name, value = columns.pop("name", ""), columns.pop("value", None)
            if not name:
                raise RulebookError(f"{place} has no name.")
            if _EXPORTED.issubset(headings):
                columns = _keep_exported_key(columns)
            yield FirmValue(place, (name,), columns, value, delimiter == ";")


def _keep_exported_key(columns: dict[str, str]) -> dict[str, str]:
    """Keep only the column "key" of our own export, even if a table has a key called "unit"."""
    return {"key": columns["key"]} if "key" in columns else {}


def _find_heading_lines(lines: list[str]) -> Iterator[tuple[int, str, list[str]]]:
    """Yield the number, the delimiter and the cells of each line that has "name" and "value"."""
    for number, line in enumerate(lines, 1):
        delimiter = max(",;\t", key=line.count)
        cells = [cell.strip().casefold() for cell in next(csv.reader([line], delimiter=delimiter), [])]
        if {"name", "value"} <= set(cells):
            yield number, delimiter, cells


def _read_json(node: object, path: tuple[str, ...]) -> Iterator[FirmValue]:
    if isinstance(node, list):
        for entry in node:
            yield from _read_json(entry, path)
    elif not isinstance(node, dict):
        yield FirmValue(".".join(path) or "the list", path, {}, _to_text(node))
    elif not path and isinstance(node.get("parameters"), list | dict):  # as `params --json` writes it
        yield from _read_json(node["parameters"], ())
    elif "value" in node and (path or "name" in node) and not isinstance(node["value"], list | dict):
        key = node.get("key")
        others = {} if _EXPORTED.issubset(node) else node
        fields = others | key if isinstance(key, dict) else node
        columns = {name.casefold(): value for name, value in fields.items() if isinstance(value, str)}
        path = path or (str(node["name"]),)
        yield FirmValue(".".join(path), path, columns, _to_text(node["value"]))
    else:
        for name, entry in node.items():
            yield from _read_json(entry, (*path, name))


def _to_text(value: object) -> str | None:
    return None if value is None else str(value).strip()
