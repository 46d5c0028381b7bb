"""Changes to `book.toml` that keep the user's comments and layout."""

from collections.abc import Callable, Mapping

import tomlkit
from tomlkit.items import AoT

from rulebook.model.settings import BookSettings, Decision, Filing
from rulebook.workspace.book_file import DECISIONS
from rulebook.workspace.stored import FORMAT
from rulebook.workspace.toml_lines import toml_value


def new_book_file(settings: BookSettings) -> bytes:
    """Each kind of decision has its list from the start, so that two people never create the same one."""
    known_by = {name: getattr(settings, name) for name in ("titles", "issuer", "legal_basis")}
    lines = [f"format = {FORMAT}", *(f"{name} = {toml_value(v)}" for name, v in known_by.items() if v), ""]
    lines.append("# Decisions, one a line, so that they merge in git.")
    lines += [f"{kind} = [\n]" for kind in DECISIONS]
    return "\n".join([*lines, ""]).encode()


def with_decision(data: bytes, kind: str, decision: Decision) -> bytes:
    def append(document: tomlkit.TOMLDocument) -> None:
        row = tomlkit.value(toml_value(decision))
        if kind not in document:
            document[kind] = tomlkit.array()
        rows = document[kind]
        if isinstance(rows, AoT):  # written by hand, as [[overrides]]
            rows.append(row.unwrap())
        else:
            rows.append(row)
            rows.multiline(True)

    return _edited(data, append)


def with_filings(data: bytes, filings: Mapping[str, Filing]) -> bytes:
    """By document id. An empty filing removes the entry."""

    def put(document: tomlkit.TOMLDocument) -> None:
        table = document.setdefault("filings", tomlkit.table())
        for document_id, filing in filings.items():
            table.pop(document_id, None)
            if filing != Filing():
                table[document_id] = tomlkit.value(toml_value(filing))

    return _edited(data, put) if filings else data


def _edited(data: bytes, edit: Callable[[tomlkit.TOMLDocument], None]) -> bytes:
    text = data.decode("utf-8-sig")
    document = tomlkit.parse(text.replace("\r\n", "\n"))
    edit(document)
    edited = document.as_string()
    return (edited.replace("\n", "\r\n") if "\r\n" in text else edited).encode()
