"""How far a corpus has come: the part of a wheel's version by which installers tell the later build.

Nothing here asks what is still believed, so a withdrawal or a better copy cannot take a number back.
"""

from collections.abc import Iterator
from datetime import date

from rulebook.emit.wheel.versions import Release
from rulebook.model.document import Document
from rulebook.model.lock import LockedDocument
from rulebook.model.settings import BookSettings, Filing
from rulebook.workspace.book_file import DECISIONS
from rulebook.workspace.compilation import Compilation
from rulebook.workspace.layout import LOCK_FILE, book_path
from rulebook.workspace.lock_file import locked_documents

# `pinned` is left out: whether a document needs `--book` depends on which others were added before it.
_FLAGS = tuple(field for field in Filing.__struct_fields__ if field != "pinned")


def number_release(compilation: Compilation) -> Release:
    documents = compilation.library.documents
    books = [file.settings for file in compilation.library.files.values()]
    locked = list(_list_locked(compilation))
    filings = {key: filing for book in books for key, filing in book.filings.items()}
    days = [
        *(_known_day(document, filings.get(key, Filing())) for key, document in documents.items()),
        *(document.known for _, document in locked),
        *(made.on for book in books for made in (*book.confirmations, *book.withdrawals, *book.redatings)),
    ]
    newest = max(filter(None, days), default=None)
    entries = len({*documents, *(key for key, _ in locked)})
    entries += sum(_count_entries(book) + _count_rules(book, compilation) for book in books)
    return Release(newest.year, newest.month, newest.day, entries) if newest else Release(0, 0, 0, entries)


def _list_locked(compilation: Compilation) -> Iterator[tuple[str, LockedDocument]]:
    """The locks also have the documents that are gone, and the days that only a decision gives."""
    corpus = compilation.with_locks
    for book in corpus.books_with(LOCK_FILE):
        path = book_path(book, LOCK_FILE)
        yield from locked_documents(path, corpus.read(path)).items()


def _known_day(document: Document, filing: Filing) -> date | None:
    """By the document alone. One that does not say when it was issued counts from its first day."""
    issued = document.frame.known or (document.circular.issued if document.circular else None)
    days = (stage.effective for stage in document.stages if stage.effective)
    return issued or filing.effective or min(days, default=None)


def _count_entries(book: BookSettings) -> int:
    flags = sum(bool(getattr(filing, flag)) for filing in book.filings.values() for flag in _FLAGS)
    return flags + len(book.names) + sum(len(getattr(book, kind)) for kind in DECISIONS)


def _count_rules(book: BookSettings, compilation: Compilation) -> int:
    """Each version of each of the user's own."""
    return len(compilation.book(book.id).lazy().rules) if book.rules and book.id in compilation.books else 0
