"""Reads and writes `book.lock`. Each line stands for itself, so any merge of two locks can be read."""

import re
import tomllib
from collections import defaultdict
from contextlib import suppress
from typing import Any

import msgspec

from rulebook.model.errors import RulebookError
from rulebook.model.lock import LOCK_FORMAT, Anchor, Lock, LockedDocument, MovedName
from rulebook.workspace.conflicts import keep_both_sides
from rulebook.workspace.stored import read_stored, text_of
from rulebook.workspace.toml_lines import toml_key, toml_value

_HEADER = "# Written by rulebook, to keep the names of parameters stable. Commit it; do not edit it."
_OF_A_DOCUMENT = re.compile(r"[0-9a-f]{12} *= *\{ *path *=")
_ANCHORED = re.compile(rb'\bdocument *= *"([0-9a-f]{12})"')
_RECORDS = {"document": Anchor, "path": LockedDocument, "to": MovedName}  # by a field that only it has


def read_lock(path: str, data: bytes | None) -> Lock:
    if data is None:
        return Lock()
    with suppress(RulebookError):
        return read_stored(path, data, LOCK_FORMAT).convert(Lock, rivals=())
    return _of_lines(path, _lines(path, data))


def locked_documents(path: str, data: bytes) -> dict[str, LockedDocument]:
    """Return the documents that a lock lists, by id. It skips the names, which are many."""
    lines = [line if _OF_A_DOCUMENT.match(line) else "" for line in _lines(path, data)]
    return _of_lines(path, lines).documents


def anchored_documents(data: bytes) -> set[str]:
    """Return the ids of the documents in which the lock's names are anchored."""
    return {key.decode() for key in _ANCHORED.findall(data)}


def lists_documents(data: bytes) -> bool:
    """Tell whether the lock lists its documents. One of format 1 does not."""
    return b"[documents]" in data


def is_of_a_book(data: bytes) -> bool:
    """Tell whether it is a book's lock. That of a folder of notices or drafts has no `[names]`."""
    return b"[names]" in data or not lists_documents(data)


def _lines(path: str, data: bytes) -> list[str]:
    return text_of(path, keep_both_sides(data)).split("\n")


def _of_lines(path: str, lines: list[str]) -> Lock:
    """Read a lock line by line. The result depends neither on their order nor on the direction of a merge."""
    found: dict[type, dict[str, set[Any]]] = defaultdict(lambda: defaultdict(set))
    for number, line in enumerate(lines, 1):
        if re.match(r"format *=", line):
            read_stored(path, b"\n" * (number - 1) + line.encode(), LOCK_FORMAT)  # it may be too new
        elif line.strip() not in ("", "[documents]", "[moved]", "[names]") and not line.startswith("#"):
            key, record = _record_in(line, f"{path}:{number}")
            found[type(record)][key].add(record)
    anchors, documents, moved = (
        {key: sorted(records, key=toml_value) for key, records in sorted(found[kind].items())}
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


def _record_in(line: str, place: str) -> tuple[str, object]:
    with suppress(ValueError, TypeError, RecursionError, msgspec.ValidationError):
        ((key, fields),) = tomllib.loads(line).items()
        (kind,) = (kind for mark, kind in _RECORDS.items() if mark in fields)
        return key, msgspec.convert(fields, kind)
    raise RulebookError(
        f"{place}: no build writes such a line; restore the file from git, or delete the line"
    )


def lock_text(lock: Lock, *, has_names: bool = True) -> bytes:
    tables: dict[str, list[tuple[str, Any]]] = {"documents": sorted(lock.documents.items())}
    tables |= {"moved": sorted(lock.moved.items())} if lock.moved else {}
    tables |= {"names": [*lock.names.items(), *lock.rivals]} if has_names else {}
    lines = [_HEADER, f"format = {LOCK_FORMAT}"]
    for name, rows in tables.items():
        lines += ["", f"[{name}]", *(f"{toml_key(key)} = {toml_value(row)}" for key, row in rows)]
    return "\n".join([*lines, ""]).encode()
