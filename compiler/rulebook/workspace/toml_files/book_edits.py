"""Edits a `book.toml`, and keeps the user's comments and layout. Each function returns the new bytes."""

import re
from collections.abc import Callable, Mapping
from functools import partial

import tomlkit

from rulebook.model.settings import BookSettings, Decision, Filing, Pointer
from rulebook.workspace.caching.fingerprints import content_id
from rulebook.workspace.toml_files.book_file import read_mended_text
from rulebook.workspace.toml_files.decision_kinds import DECISIONS, LIST_OF_SINGLE
from rulebook.workspace.toml_files.formatting import format_toml_value
from rulebook.workspace.toml_files.parsing import FORMAT

_NAMES_START = "\n# Better names for figures. Each points at a place in the text.\n[names]\n"
_FILINGS_START = "\n# The flags that documents were added with.\n[filings]\n"


def new_book_file(settings: BookSettings) -> bytes:
    """Return the `book.toml` of a new book.

    Each kind of decision has its list from the start, so that two people never create the same one. Git
    merges changes one by one only if more than three lines lie between them, hence the blank ones.
    """
    known_by = {name: getattr(settings, name) for name in ("titles", "issuer", "legal_basis")}
    lines = [
        f"format = {FORMAT}",
        *(f"{name} = {format_toml_value(v)}" for name, v in known_by.items() if v),
        "",
    ]
    lines.append("# Decisions, one a line, so that they merge in git.")
    lines.append("\n\n\n".join(f"{kind} = [\n]" for kind in DECISIONS))
    return "\n".join([*lines, ""]).encode()


def is_untouched(data: bytes, settings: BookSettings) -> bool:
    """Tell whether the file holds only what this release, or an earlier one, writes for a new book."""
    fresh = new_book_file(settings) + _FILINGS_START.encode()
    return set(data.splitlines()) <= set(fresh.splitlines())


def append_decision(data: bytes, kind: str, decision: Decision) -> bytes:
    return _apply_edit(data, partial(_append_row, kind=kind, row=format_toml_value(decision)))


def _append_row(text: str, kind: str, row: str) -> str:
    has_list = re.search(rf"^{kind} *= *\[ *(?:#.*)?$", text, re.MULTILINE)
    if not has_list or re.search(rf"^{kind.removesuffix('s')}\.", text, re.MULTILINE):
        return _insert_single(text, kind, row)
    document = tomlkit.parse(text)
    rows = document.setdefault(kind, tomlkit.array())
    rows.append(tomlkit.value(row))
    rows.multiline(True)
    return document.as_string()


def _insert_single(text: str, kind: str, row: str) -> str:
    """Add a decision as a line of its own, such as `approval.3f9a0c1d = {...}`.

    Two lists that two branches start do not merge, but two such lines do. They stand at the top, where no
    table can claim them and no other change is near.
    """
    line = f"{kind.removesuffix('s')}.{content_id((text + row).encode())[:8]} = {row}\n"
    above = re.finditer(
        rf"^(?:format *= *\d|(?:{'|'.join(LIST_OF_SINGLE)})\.\w+ = \{{).*\n", text, re.MULTILINE
    )
    at = max((found.end() for found in above), default=0)
    return text[:at] + line + text[at:]


def append_pointer(data: bytes, name: str, pointer: Pointer, comment: str = "") -> bytes:
    """Add a name with its pointer as the last line of `[names]`."""

    def put(text: str) -> str:
        document = tomlkit.parse(text)
        if "names" not in document:
            document = tomlkit.parse(text.removesuffix("\n") + "\n" + _NAMES_START)
        line = tomlkit.value(format_toml_value(pointer))
        document["names"][tomlkit.key(name)] = line.comment(comment) if comment else line
        return document.as_string()

    return _apply_edit(data, put)


def set_filings(data: bytes, filings: Mapping[str, Filing]) -> bytes:
    """Set the flags of documents, by id. An empty filing removes the entry."""

    def put(text: str) -> str:
        document = tomlkit.parse(text)
        if "filings" not in document:
            document = tomlkit.parse(text.removesuffix("\n") + "\n" + _FILINGS_START)
        table = document.setdefault("filings", tomlkit.table())
        for document_id, filing in filings.items():
            table.pop(document_id, None)
            if filing != Filing():
                table[document_id] = tomlkit.value(format_toml_value(filing))
        return document.as_string()

    return _apply_edit(data, put) if filings else data


def mend_book_file(data: bytes) -> bytes:
    """Remove or move back what a merge has doubled or misplaced."""
    return _apply_edit(data, str)


def _apply_edit(data: bytes, edit: Callable[[str], str]) -> bytes:
    edited = edit(read_mended_text(data))
    return (edited.replace("\n", "\r\n") if b"\r\n" in data else edited).encode()
