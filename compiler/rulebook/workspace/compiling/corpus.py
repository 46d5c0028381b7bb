"""The files of `corpus/` at one moment, with changes that are not on the disk yet."""

from __future__ import annotations

import os
import stat
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path

from rulebook.model.errors import ChangedError, RulebookError, UnreadableError
from rulebook.workspace.caching.cache import Cache, digest
from rulebook.workspace.caching.fingerprints import (
    ContentIdCache,
    content_id,
    normalise_line_ends,
    walk_files,
)
from rulebook.workspace.caching.installation import installation_stamp
from rulebook.workspace.system.atomic_writes import PARTIAL
from rulebook.workspace.system.file_errors import explaining_os_errors
from rulebook.workspace.system.layout import (
    BOOK_FILES,
    CORPUS,
    book_of,
    book_path,
    check_book_id,
    is_ignored_name,
)


@dataclass(frozen=True)
class Corpus:
    root: Path
    files: Mapping[str, str]  # by path, the id of its content
    changes: Mapping[str, bytes | None] = field(default_factory=dict)  # None: to be removed
    leftovers: tuple[str, ...] = ()  # partial files of a command that was killed
    scanned: Mapping[str, str] = field(default_factory=dict)  # `files` before any of the changes

    @cached_property
    def key(self) -> str:
        return digest(installation_stamp(), sorted(self.files.items()))

    @cached_property
    def documents(self) -> dict[str, str]:
        """The path of each document, by id. Of two copies, one in a book's folder counts."""
        found: dict[str, str] = {}
        for path in sorted(self.files, key=lambda path: (book_of(path) is None, path)):
            if path.rpartition("/")[2] not in BOOK_FILES:
                found.setdefault(self.files[path], path)
        return dict(sorted(found.items()))

    def books_with(self, name: str) -> list[str]:
        """Return the books whose folder has a file of this name."""
        books = []
        for path in sorted(self.files):
            if path.endswith(f"/{name}"):
                try:
                    books.append(check_book_id(path[len(CORPUS) + 1 : -len(name) - 1]))
                except RulebookError as error:
                    raise RulebookError(f"{path} does not lie in a book's folder: {error}") from None
        return books

    def read(self, path: str) -> bytes:
        data = self.changes.get(path)
        if data is None:
            data = _read_listed_file(self.root, path)
            # What is made from it is cached under the old id.
            if content_id(data) != self.files[path]:
                raise ChangedError(path)
        return data

    def read_original(self, document_id: str) -> bytes:
        """Return a document's bytes, with the same line ends in every checkout."""
        return normalise_line_ends(self.read(self.documents[document_id]))

    def read_book_file(self, book: str, name: str) -> bytes | None:
        path = book_path(book, name)
        return self.read(path) if path in self.files else None

    def with_changes(self, changes: Mapping[str, bytes | None]) -> Corpus:
        files, pending = dict(self.files), dict(self.changes)
        for path, data in changes.items():
            if data is None:
                del files[path]
                pending[path] = None
            elif files.get(path) != (new_id := content_id(data)):
                files[path] = new_id
                pending[path] = data
        return replace(self, files=files, changes=pending)

    def check_unchanged(self, cache: Cache) -> None:
        """Raise `ChangedError` if a file has changed, appeared or gone since the scan."""
        if differing := scan_corpus(self.root, cache).files.items() ^ self.scanned.items():
            raise ChangedError(min(differing)[0])

    def is_saved(self) -> bool:
        """Tell whether each of the changes is on the disk."""
        try:
            files = ((self.root / path, data) for path, data in self.changes.items())
            return all((file.read_bytes() if file.exists() else None) == data for file, data in files)
        except OSError:
            return False

    def remove_leftovers(self) -> None:
        for path in self.leftovers:
            with suppress(OSError):
                (self.root / path).unlink()


def scan_corpus(root: Path, cache: Cache) -> Corpus:
    if not (root / CORPUS).exists():
        return Corpus(root, {})
    fingerprints = ContentIdCache(cache)
    files, leftovers = {}, []
    try:
        for path, entry in walk_files(root / CORPUS, _is_skipped, f"{CORPUS}/"):
            if path.endswith(PARTIAL):
                leftovers.append(path)
            elif path.isprintable():
                files[path] = fingerprints.content_id_of(path, entry, partial(_read_listed_file, root, path))
            else:
                files[_check_name(path)] = content_id(_read_listed_file(root, path))
    except OSError as error:
        if isinstance(error, FileNotFoundError):  # it went after it was listed
            raise ChangedError(os.path.relpath(error.filename, root)) from None
        with explaining_os_errors(CORPUS, "read", root):
            raise
    fingerprints.save()
    return Corpus(root, files, leftovers=tuple(leftovers), scanned=files)


def _read_listed_file(root: Path, path: str) -> bytes:
    """Read a file that the scan has listed. Raise `ChangedError` if it has gone since."""
    try:
        return read_plain_file(root / path, path)
    except RulebookError as error:
        if isinstance(error.__cause__, FileNotFoundError) and not os.path.islink(root / path):
            raise ChangedError(path) from None
        raise


def _is_skipped(name: str) -> bool:
    return is_ignored_name(name) and not name.endswith(PARTIAL)


def _check_name(path: str) -> str:
    try:
        path.encode()
    except UnicodeEncodeError:
        raise RulebookError(f"{path}: the file's name is not valid text; rename it") from None
    return path


def read_plain_file(file: Path | str, name: str) -> bytes:
    """Read a file of a size that a reader takes. A pipe or a device is refused, since it may never end."""
    from rulebook.read.files import limits

    with explaining_os_errors(name, "read"):
        status = Path(file).stat()
        try:
            if not stat.S_ISREG(status.st_mode):
                raise UnreadableError("it is not a plain file")
            limits.check(status.st_size, limits.FILE_BYTES, "bytes")
        except UnreadableError as error:
            raise UnreadableError(f"{name}: {error}") from None
        return Path(file).read_bytes()
