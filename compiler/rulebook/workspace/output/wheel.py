"""Writes the wheel, and numbers its version. It builds too, since a wheel's names must be in the locks."""

import os
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from hashlib import sha256
from pathlib import Path

from rulebook.emit.reports.formatting import format_count
from rulebook.emit.wheel import PackedWheel, pack_wheel
from rulebook.emit.wheel.imports import check_imports
from rulebook.emit.wheel.versions import Release, file_name, read_version
from rulebook.model.books.lock import LockedDocument
from rulebook.model.documents.document import Document
from rulebook.model.errors import RulebookError
from rulebook.model.settings import BookSettings, Filing
from rulebook.workspace.answers.results import Built, Wheel
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.session import Session
from rulebook.workspace.output.build import build_workspace
from rulebook.workspace.output.package import PackageWriter
from rulebook.workspace.system.atomic_writes import partial_path, write_new
from rulebook.workspace.system.file_errors import explaining_os_errors
from rulebook.workspace.system.layout import CACHE, CORPUS, LOCK_FILE, SITE_BUILD, SITE_SOURCES, book_path
from rulebook.workspace.toml_files.decision_kinds import DECISIONS
from rulebook.workspace.toml_files.lock_file import read_locked_documents

# `pinned` is left out: whether a document needs `--book` depends on which others were added before it.
_FLAGS = tuple(field for field in Filing.__struct_fields__ if field != "pinned")


def write_wheel(session: Session, folder: Path) -> Wheel:
    """Build, and then put the wheel whole into `folder`. The caller holds the workspace's lock."""
    config, compilation = session
    _check_folder(folder, compilation.corpus.root, config.package.path)
    files = PackageWriter(compilation, config.package).modules
    check_imports(config.package.name, files, compilation.books)
    archive = pack_wheel(config.package.name, files, _number_release(compilation))
    path = folder.absolute() / archive.file_name
    try:
        # A folder that does not take the file stops the command before it has changed the workspace.
        with explaining_os_errors(folder):
            write_new(partial_path(path), archive.data, durable=True)
        built = build_workspace(compilation, config, site=False, check=False)
        with explaining_os_errors(path):
            partial_path(path).replace(path)
    finally:
        with suppress(OSError):
            partial_path(path).unlink()
    warnings = (*_warn_of_contents(built), *_warn_of_higher_version(archive, folder))
    return Wheel(path, archive.name, str(archive.version), sha256(archive.data).hexdigest(), warnings, built)


def _check_folder(folder: Path, root: Path, package: str) -> None:
    if os.path.lexists(folder) and not os.path.isdir(folder):
        raise RulebookError(f"{folder} is not a folder, so the wheel cannot be written into it")
    if folder.suffix == ".whl" and not os.path.isdir(folder):
        raise RulebookError(f"{folder}: give a folder, such as dist. The wheel is named after its version")
    for own in (CORPUS, CACHE, SITE_BUILD, SITE_SOURCES, package):
        if Path(os.path.realpath(folder)).is_relative_to(os.path.realpath(root / own)):
            raise RulebookError(f"{folder}: a wheel cannot go into {own}/. Give another folder, such as dist")


def _warn_of_contents(built: Built) -> Iterator[str]:
    if not built.books:
        yield "The wheel holds no book. Try `rulebook add FILE`."
    if built.errors:
        errors = format_count(built.errors, "error")
        yield f"The wheel is of a corpus with {errors}. Run `rulebook check` before you ship it."


def _warn_of_higher_version(archive: PackedWheel, folder: Path) -> Iterator[str]:
    """Warn if the folder holds a higher version, as it may after an edit that the version cannot count."""
    with suppress(OSError):
        versions = (read_version(archive.name, path.name) for path in folder.iterdir())
        if (highest := max(filter(None, versions), default=archive.version)) > archive.version:
            yield (
                f"{folder / file_name(archive.name, highest)} has a higher version, so pip would choose it. "
                f"Remove it, and ask for {archive.name}=={archive.version} where it is installed."
            )


def _number_release(compilation: Compilation) -> Release:
    """Return the part of the version by which installers tell the later build.

    It is the newest day in the corpus, and a count of its entries. Nothing here asks what is still believed,
    so a withdrawal or a better copy cannot take a number back.
    """
    documents = compilation.library.documents
    books = [file.settings for file in compilation.library.book_files.values()]
    locked = list(_list_locked(compilation))
    filings = {key: filing for book in books for key, filing in book.filings.items()}
    days = [
        *(_known_day(document, filings.get(key, Filing())) for key, document in documents.items()),
        *(document.known for _, document in locked),
        *(
            decision.on
            for book in books
            for decision in (*book.confirmations, *book.withdrawals, *book.redatings)
        ),
    ]
    newest = max(filter(None, days), default=None)
    entries = len({*documents, *(key for key, _ in locked)})
    entries += sum(_count_entries(book) + _count_rules(book, compilation) for book in books)
    return Release(newest.year, newest.month, newest.day, entries) if newest else Release(0, 0, 0, entries)


def _list_locked(compilation: Compilation) -> Iterator[tuple[str, LockedDocument]]:
    """Yield the locks' documents. They include lost ones, and the days that only a decision gives."""
    corpus = compilation.corpus_with_locks
    for book in corpus.books_with(LOCK_FILE):
        path = book_path(book, LOCK_FILE)
        yield from read_locked_documents(path, corpus.read(path)).items()


def _known_day(document: Document, filing: Filing) -> date | None:
    """Return the day on which a document was issued, or else its first day. No other document counts."""
    issued = document.frame.known or (document.circular.issued if document.circular else None)
    days = (stage.effective for stage in document.stages if stage.effective)
    return issued or filing.effective or min(days, default=None)


def _count_entries(book: BookSettings) -> int:
    flags = sum(bool(getattr(filing, flag)) for filing in book.filings.values() for flag in _FLAGS)
    return flags + len(book.names) + sum(len(getattr(book, kind)) for kind in DECISIONS)


def _count_rules(book: BookSettings, compilation: Compilation) -> int:
    """Count each version of each rule that the user has written."""
    return len(compilation.book(book.id).lazy().rules) if book.rules and book.id in compilation.books else 0
