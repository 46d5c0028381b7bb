"""Finds lost documents that no lock lists, by reading which documents the package was built from."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from pathlib import Path

from msgspec.structs import replace

from rulebook.emit.package.reader import values_path
from rulebook.model.books.lock import LockedDocument
from rulebook.model.patterns import lazy_regex
from rulebook.workspace.compiling.corpus import Corpus
from rulebook.workspace.system.layout import LOCK_FILE, book_path
from rulebook.workspace.toml_files.lock_file import (
    format_lock,
    lists_documents,
    read_anchored_documents,
    read_lock,
    read_locked_documents,
)

# "3f9a0c1d22be": ("corpus/example/fees/2021-03-01.en.pdf", "page"),
_DOCUMENT = lazy_regex(r'^ {4}"(?P<id>[0-9a-f]{12})": \(\s*"(?P<path>[^"\n]+)"', re.MULTILINE)
_VERSION = lazy_regex(r'^ {4}"(\d{4}-\d\d-\d\d)', re.MULTILINE)
_NAMED_DAY = lazy_regex(r"/(\d{4}-\d\d-\d\d)[^/]*$")


def find_unlisted_losses(corpus: Corpus, modules: Iterable[str]) -> dict[str, str]:
    """Return the documents that these `values.py` name, and neither corpus nor lock has: paths by id."""
    gone = {key: path for text in modules for key, path in _DOCUMENT.findall(text)}
    gone = {key: path for key, path in gone.items() if key not in corpus.documents}
    for book in corpus.books_with(LOCK_FILE) if gone else ():
        path = book_path(book, LOCK_FILE)
        for key in read_locked_documents(path, corpus.read(path)):
            gone.pop(key, None)
    return gone


def add_losses_to_old_locks(corpus: Corpus, package: Path) -> Corpus:
    """Enter lost documents into each lock of format 1, which lists none, from the package of its time.

    A document that anchors a name and is not in that package went before the last build, and weakens nothing.
    """
    changes = {}
    for book in corpus.books_with(LOCK_FILE):
        path = book_path(book, LOCK_FILE)
        data = corpus.read(path)
        if not lists_documents(data) and (
            built := _read_documents_of_old_package(package / values_path(book))
        ):
            listed = dict.fromkeys(read_anchored_documents(data), LockedDocument("")) | built
            if listed.keys() - corpus.documents.keys():
                changes[path] = format_lock(replace(read_lock(path, data), documents=listed))
    return corpus.with_changes(changes)


def _read_documents_of_old_package(values: Path) -> dict[str, LockedDocument]:
    """Return the documents in a `values.py` of an older release, from both sides of any conflict.

    A package of today's release gives none: beside such a lock, it is left over from another branch.
    """
    text = ""
    with suppress(OSError):
        text = values.read_text("utf-8", errors="replace") if values.is_file() else ""
    if "\nAPPROVERS" in text:
        return {}
    versions = _parse_dates(_VERSION.findall(text))
    return {
        key: LockedDocument(path, _parse_dates(_NAMED_DAY.findall(path)) or versions)
        for key, path in _DOCUMENT.findall(text)
    }


def _parse_dates(texts: Iterable[str]) -> tuple[date, ...]:
    with suppress(ValueError):
        return tuple(sorted(set(map(date.fromisoformat, texts))))
    return ()
