"""Writes the generated package. It is swapped whole: the old one, the new one, or none, never a mixture."""

import os
import shutil
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from rulebook.workspace.cache import digest
from rulebook.workspace.compilation import Compilation
from rulebook.workspace.config import Package
from rulebook.workspace.fingerprints import installation_stamp, signature, with_plain_line_ends
from rulebook.workspace.ownership import LIST, check_relative, in_the_way, list_of, owned_in
from rulebook.workspace.writing import explained, inside, partial_of, write_new

_STATE = "package"
_MARK = b"Made by `rulebook build`"


class PackageWriter:
    def __init__(self, compilation: Compilation, package: Package) -> None:
        self._compilation = compilation
        self._package = package
        self._folder = inside(compilation.corpus.root, package.path).resolve()
        self._entries = {
            book: digest("modules", entry.content, package.name) for book, entry in compilation.books.items()
        }

    def entries_in_use(self) -> list[str]:
        return [_STATE, *self._entries.values()]

    def is_current(self) -> bool:
        is_tidy = not (self._retired.exists() or partial_of(self._folder).exists())
        return is_tidy and self._compilation.cache.get(_STATE, str) == self._state()

    def stale_files(self) -> list[str]:
        """Those that a build would write or remove, from the workspace's root."""
        with explained(self._package.path, "read"):
            stale = {path for path, data in self._files.items() if self._on_disk(path) != data}
            stale |= (owned_in(self._folder) & set(_plain_files(self._folder))) - self._files.keys()
        return [f"{self._package.path}/{path}" for path in sorted(stale)]

    @property
    def last_folder(self) -> Path:
        """Where the package that was written last lies, even if a swap stopped halfway."""
        return self._retired if self._retired.is_dir() and not self._folder.exists() else self._folder

    def check_room(self) -> None:
        """Refuses to replace a file of the user's."""
        with explained(self._package.path):
            self._recover()
            if self._folder.exists() and not self._folder.is_dir():
                raise in_the_way(self._package.path)
            if not (self._folder / LIST).exists() and _MARK in (self._on_disk("__init__.py") or b""):
                return  # a package of ours, copied without its list of files
            for path in sorted(self._files.keys() - owned_in(self._folder) - {LIST}):
                if self._on_disk(path) not in (None, self._files[path]):
                    raise in_the_way(f"{self._package.path}/{path}")

    def write(self) -> None:
        if self.stale_files():
            with explained(self._package.path):
                self._swap()
        self._compilation.cache.put(_STATE, self._state())

    def _swap(self) -> None:
        new = partial_of(self._folder)
        try:
            for path, data in self._files.items():
                write_new(new / path, data, durable=True)
            for path in set(_plain_files(self._folder)) - owned_in(self._folder) - self._files.keys():
                (new / path).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(self._folder / path, new / path, follow_symlinks=False)
            if self._folder.exists():
                self._folder.rename(self._retired)
            new.rename(self._folder)
        finally:
            self._recover()

    @property
    def _retired(self) -> Path:
        return partial_of(self._folder.with_name(f"{self._folder.name}.old"))

    def _recover(self) -> None:
        """Finishes or undoes a swap, wherever it stopped."""
        if self._retired.is_dir() and not self._folder.exists():
            self._retired.rename(self._folder)
        for folder in (self._retired, partial_of(self._folder)):
            if folder.exists():
                shutil.rmtree(folder)

    def _state(self) -> str:
        return digest(installation_stamp(), self._package, self._entries, signature(self._folder))

    def _on_disk(self, path: str) -> bytes | None:
        file = self._folder / path
        return with_plain_line_ends(file.read_bytes()) if file.is_file() else None

    def modules_of(self, book: str) -> dict[str, str]:
        from rulebook.emit.package import render_book

        compilation, entry = self._compilation, self._entries[book]
        modules = compilation.cache.get(entry, dict[str, str])
        if modules is None:
            compilation.workers.progress(
                "Generating code", list(self._entries).index(book), len(self._entries)
            )
            modules = render_book(compilation.book(book).whole, self._package.name)
            compilation.cache.put(entry, modules)
        return modules

    @cached_property
    def _files(self) -> dict[str, bytes]:
        from rulebook.emit.package import render_common

        texts = {path: text for book in self._entries for path, text in self.modules_of(book).items()}
        texts |= render_common(list(self._entries), self._package.name, texts)
        files = {check_relative(path): text.encode() for path, text in texts.items()}
        return files | {LIST: list_of(files)}


def _plain_files(folder: Path) -> Iterator[str]:
    """Links count as files. Bytecode is left out, so that none outlives its source."""
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if name != "__pycache__"]
        links = [name for name in folders if Path(parent, name).is_symlink()]
        yield from (Path(parent, name).relative_to(folder).as_posix() for name in (*names, *links))
