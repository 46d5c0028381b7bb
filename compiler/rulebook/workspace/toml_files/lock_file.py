"""Reads and writes `book.lock`. Each line stands for itself, so any merge of two locks can be read."""

import re
import tomllib
from collections import defaultdict
from contextlib import suppress
from typing import Any

import msgspec

from rulebook.model.books.lock import LOCK_FORMAT, Anchor, Lock, LockedDocument, MovedName
from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex
from rulebook.workspace.toml_files.conflicts import keep_both_sides
from rulebook.workspace.toml_files.formatting import format_toml_key, format_toml_value
from rulebook.workspace.toml_files.parsing import decode_text, parse_toml

_HEADER = "# Written by rulebook, to keep the names of parameters stable. Commit it; do not edit it."
_DOCUMENT_LINE = lazy_regex(r"[0-9a-f]{12} *= *\{ *path *=")
_ANCHORED = lazy_regex(rb'\bdocument *= *"([0-9a-f]{12})"')
_RECORDS = {"document": Anchor, "path": LockedDocument, "to": MovedName}  # by a field that only it has


def read_lock(path: str, data: bytes | None) -> Lock:
    if data is None:
        return Lock()
    with suppress(RulebookError):
        return parse_toml(path, data, LOCK_FORMAT).convert(Lock, rivals=())
    return _parse_lines(path, _split_lines(path, data))


def read_locked_documents(path: str, data: bytes) -> dict[str, LockedDocument]:
    """Return the documents that a lock lists, by id. It skips the names, which are many."""
    lines = [line if _DOCUMENT_LINE.match(line) else "" for line in _split_lines(path, data)]
    return _parse_lines(path, lines).documents


def read_anchored_documents(data: bytes) -> set[str]:
    """Return the ids of the documents in which the lock's names are anchored."""
    return {key.decode() for key in _ANCHORED.findall(data)}


def lists_documents(data: bytes) -> bool:
    """Tell whether the lock lists its documents. One of format 1 does not."""
    return b"[documents]" in data


def is_book_lock(data: bytes) -> bool:
    """Tell whether it is a book's lock. That of a folder of notices or drafts has no `[names]`."""
    return b"[names]" in data or not lists_documents(data)


def _split_lines(path: str, data: bytes) -> list[str]:
    return decode_text(path, keep_both_sides(data)).split("\n")


def _parse_lines(path: str, lines: list[str]) -> Lock:
    """Read a lock line by line. The result depends neither on their order nor on the direction of a merge."""
    found: dict[type, dict[str, set[Any]]] = defaultdict(lambda: defaultdict(set))
    for number, line in enumerate(lines, 1):
        if re.match(r"format *=", line):
            parse_toml(path, b"\n" * (number - 1) + line.encode(), LOCK_FORMAT)  # it may be too new
        elif line.strip() not in ("", "[documents]", "[moved]", "[names]") and not line.startswith("#"):
            key, record = _parse_record(line, f"{path}:{number}")
            found[type(record)][key].add(record)
    anchors, documents, moved = (
        {key: sorted(records, key=format_toml_value) for key, records in sorted(found[kind].items())}
        for kind in _RECORDS.values()
    )
    return Lock(
        documents={
            key: max(own, key=lambda each: (each.losses, each.days)) for key, own in documents.items()
        },
        moved={key: own[0] for key, own in moved.items()},
        names={name: own[0] for name, own in anchors.items()},
        rivals=tuple((name, anchor) for name, own in anchors.items() for anchor in own[1:]),
    )


def _parse_record(line: str, place: str) -> tuple[str, object]:
    with suppress(ValueError, TypeError, RecursionError, msgspec.ValidationError):
        ((key, fields),) = tomllib.loads(line).items()
        (kind,) = (kind for mark, kind in _RECORDS.items() if mark in fields)
        return key, msgspec.convert(fields, kind)
    raise RulebookError(
        f"{place}: no build writes such a line; restore the file from git, or delete the line"
    )


def format_lock(lock: Lock, *, has_names: bool = True) -> bytes:
    tables: dict[str, list[tuple[str, Any]]] = {"documents": sorted(lock.documents.items())}
    tables |= {"moved": sorted(lock.moved.items())} if lock.moved else {}
    tables |= {"names": [*lock.names.items(), *lock.rivals]} if has_names else {}
    lines = [_HEADER, f"format = {LOCK_FORMAT}"]
    for name, rows in tables.items():
        lines += [
            "",
            f"[{name}]",
            *(f"{format_toml_key(key)} = {format_toml_value(row)}" for key, row in rows),
        ]
    return "\n".join([*lines, ""]).encode()
