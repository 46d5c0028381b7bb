"""Puts a `book.toml` in order after git has kept both branches' lines.

Git takes two changes that lie close together for one, and writes the lines between them twice. So a list or
a table may start twice, a list may lack its end, and a line may stand under the wrong heading.
"""

import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import msgspec

from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex
from rulebook.model.settings import BookSettings
from rulebook.workspace.toml_files.decision_kinds import DECISIONS, LIST_OF_SINGLE
from rulebook.workspace.toml_files.formatting import format_toml_value

_LIST_START = lazy_regex(r"(?P<key>\w+) *= *\[ *(?:#.*)?")  # overrides = [
_LIST_END = lazy_regex(r"\] *(?:#.*)?")
_HEADER = lazy_regex(r"\[(?P<key>\[?[^\[\]]+\]?)\] *(?:#.*)?")  # [filings], [[overrides]]
_KEY = lazy_regex(r"""(?:"[^"]*"|'[^']*'|[^="'])+""")
_MOST_LINES = 100  # of one value


class _Statement(NamedTuple):
    line: int
    above: list[str]  # comments and blank lines
    text: str
    value: dict[str, Any] | None = None  # what it says; none in a header, or a list's start or end


@dataclass
class _Section:
    """A key with its value, a list of decisions, or a header with its keys."""

    lines: list[str]
    value: Any = None
    keys: dict[str, "_Section"] = field(default_factory=dict)
    end: list[str] = field(default_factory=list)

    def all_lines(self) -> list[str]:
        return [*self.lines, *(line for part in self.keys.values() for line in part.all_lines()), *self.end]


def repair_merged_text(path: str, text: str) -> str | None:
    """Return the file with all that both branches say, or None if no merge has disturbed it."""
    sorter = _StatementSorter(path)
    try:
        for statement in _split_statements(text):
            sorter.take(statement)
    except ValueError:
        return None
    lines = (line for part in sorter.tables.values() for line in part.all_lines())
    return "\n".join([*lines, *sorter.comments]).rstrip("\n") + "\n" if sorter.is_disturbed else None


def _split_statements(text: str) -> Iterator[_Statement]:
    """Yield the file's statements. The last one is empty, and holds only the comments at the end."""
    lines, above, at = text.split("\n"), list[str](), 0
    while at < len(lines):
        line, count = lines[at].strip(), 1
        start = _LIST_START.fullmatch(line)
        if not line or line.startswith("#"):
            above.append(lines[at])
        else:
            value = None
            if not (
                (start and start["key"] in DECISIONS) or _LIST_END.fullmatch(line) or _HEADER.fullmatch(line)
            ):
                value, count = _parse_value(lines[at : at + _MOST_LINES])
            yield _Statement(at + 1, above, "\n".join(lines[at : at + count]), value)
            above = []
        at += count
    yield _Statement(at, above, "")


def _parse_value(lines: list[str]) -> tuple[dict[str, Any], int]:
    """Return the value that the first of these lines hold, and how many they are.

    A row of a list is returned under the key `rows`.
    """
    form = "rows = [{}\n]" if lines[0].lstrip().startswith("{") else "{}"
    for count in range(1, len(lines) + 1):
        with suppress(tomllib.TOMLDecodeError, RecursionError):
            return tomllib.loads(form.format("\n".join(lines[:count]))), count
    raise ValueError(lines[0])


class _StatementSorter:
    """Puts each statement into the list or table where it belongs, and drops repeats."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.tables = {"": _Section([])}
        self.is_disturbed = False
        self.comments: list[str] = []  # that wait for the next line that is kept
        self._seen: set[str] = set()
        self._table, self._list = "", ""  # those that the file is in
        self._earlier: set[str] = set()  # the rows before the start of that list

    def take(self, statement: _Statement) -> None:
        text = statement.text.strip()
        if not text:
            self._drop(statement)
        elif text.startswith("{"):
            self._take_row(statement)
        elif statement.value is not None:
            self._take_key(statement, statement.value)
        elif start := _LIST_START.fullmatch(text):
            self._start_list(statement, start["key"])
        elif header := _HEADER.fullmatch(text):
            self._start_table(statement, header["key"].strip())
        else:
            self._end_list(statement)

    def _keep(self, statement: _Statement) -> list[str]:
        lines, self.comments = [*self.comments, *statement.above, statement.text], []
        self._seen.update(lines)
        return lines

    def _drop(self, statement: _Statement) -> None:
        self.comments += [line for line in statement.above if line.strip() and line not in self._seen]
        self._seen.update(self.comments)

    def _start_list(self, statement: _Statement, kind: str) -> None:
        top = self.tables[""].keys
        self.is_disturbed |= bool(self._list or self._table or kind in top)
        self._list, self._earlier = kind, set(self._seen)
        if kind not in top:
            top[kind] = _Section(self._keep(statement), end=["]"])
        elif top[kind].end:
            self._drop(statement)
        else:
            raise self._duplicate_key_error(statement)

    def _end_list(self, statement: _Statement) -> None:
        own = self.tables[""].keys.get(self._list)
        self.is_disturbed |= not own
        if own and own.end == ["]"]:
            own.end = self._keep(statement)
        else:
            self._drop(statement)
        self._list = ""

    def _take_row(self, statement: _Statement) -> None:
        kind = _find_decision_kind((statement.value or {})["rows"]) or self._list
        # Files of the first release end with the confirmations, and today's with the approvals.
        self.is_disturbed |= not self._list or (kind, self._list) == ("confirmations", "approvals")
        own = self.tables[""].keys.setdefault(kind, _Section([f"{kind} = ["], end=["]"]))
        if statement.text in self._earlier:
            self._drop(statement)
        else:
            *above, row = self._keep(statement)
            own.lines += [*above, _add_comma(row)]

    def _start_table(self, statement: _Statement, name: str) -> None:
        self._table, self._list = f"{name} {statement.line}" if name.startswith("[") else name, ""
        if self._table in self.tables:
            self.is_disturbed = True
            self._drop(statement)
        else:
            self.tables[self._table] = _Section(self._keep(statement))

    def _take_key(self, statement: _Statement, value: dict[str, Any]) -> None:
        table = self._table_of(value)
        self.is_disturbed |= table != self._table or bool(self._list)
        keys = self.tables.setdefault(table, _Section(["", f"[{table}]"])).keys
        key = re.sub(r"""[\s"']""", "", _KEY.findall(statement.text)[0])
        earlier = keys.get(key)
        if earlier is None:
            keys[key] = _Section(self._keep(statement), value)
            return
        self.is_disturbed = True
        self._drop(statement)
        if earlier.value == value:
            earlier.lines[-1] = max(earlier.lines[-1], statement.text, key=len)  # it may have a comment
        elif (titles := _merge_titles(earlier.value, value)) and not table:
            earlier.value, earlier.lines[-1] = {key: titles}, f"{key} = {format_toml_value(titles)}"
        else:
            raise self._duplicate_key_error(statement)

    def _table_of(self, value: dict[str, Any]) -> str:
        """Return the table in which a key belongs, judged by its value."""
        ((key, fields),) = value.items()
        if self._table not in ("names", "filings"):
            return self._table
        if not isinstance(fields, dict):
            return "" if key in ("format", *BookSettings.__struct_fields__) else self._table
        if any(isinstance(each, dict) for each in fields.values()):
            return "" if key in LIST_OF_SINGLE else "names"
        return "names" if "provision" in fields else "filings" if len(key) == 12 else self._table

    def _duplicate_key_error(self, statement: _Statement) -> RulebookError:
        return RulebookError(
            f"{self.path}:{statement.line}: this key is given twice, perhaps by a merge; keep one"
        )


def _find_decision_kind(rows: list[Any]) -> str:
    """Return the kind of decision that the rows are, or "". No two kinds have the same fields."""
    for kind in DECISIONS:
        with suppress(msgspec.ValidationError):
            msgspec.convert({"id": "", kind: rows}, BookSettings)
            return kind
    return ""


def _merge_titles(*values: dict[str, Any]) -> list[str]:
    lists = [value.get("titles") for value in values]
    if not all(isinstance(titles, list) for titles in lists):
        return []
    return sorted({str(title) for titles in lists for title in titles or ()})


def _add_comma(row: str) -> str:
    """End the row with a comma. A list that is written by hand may have none after its last row."""
    return re.sub(r"\}(?=\s*(?:#[^\"]*)?$)", "},", row, count=1)
