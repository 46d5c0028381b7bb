"""The index of a compiled corpus: which entries of the cache hold its books, findings and notices."""

from msgspec import Struct

from rulebook.model.findings.finding import Finding, Severity


class BookEntry(Struct, frozen=True):
    """Where the cache holds one compiled book, and what `build` reports of it."""

    # Entries of the cache.
    packed: str
    findings: str
    lock: str
    content: str  # changes when anything that output is made from changes
    counts: dict[Severity, int]
    lock_findings: list[
        Finding
    ]  # those that `build` prints: of documents that are gone, and names that moved


class Manifest(Struct, frozen=True):
    books: dict[str, BookEntry]
    idle: dict[str, str]  # by path, the documents that change no book yet, and why
    inputs: list[str]  # the other entries of the cache that the books were made from
    unplaced: list[Finding]  # about documents whose book has no text yet
    notices: str  # the cache's entry
    approvers: dict[str, tuple[str, ...]]  # by document, where approvals hold
    # By path: the lock of a folder that is no book, and a `book.toml` that a merge has left out of order.
    rewritten: dict[str, bytes | None]
