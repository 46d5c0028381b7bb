"""Writes the generated package. It is swapped whole: the old one, the new one, or none, never a mixture."""

from functools import cached_property
from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.caching.cache import digest
from rulebook.workspace.caching.fingerprints import normalise_line_ends, stamp_folder
from rulebook.workspace.caching.installation import installation_stamp
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.output.owned_files import (
    FILE_LIST,
    check_relative,
    format_file_list,
    in_the_way_error,
    list_files,
    read_file_list,
)
from rulebook.workspace.system.atomic_writes import path_inside, write_new
from rulebook.workspace.system.file_errors import explaining_os_errors
from rulebook.workspace.system.folder_swap import (
    copy_files,
    is_swap_unfinished,
    last_whole_folder,
    recover_swap,
    swapping_folder,
)
from rulebook.workspace.toml_files.config import PackageConfig

_STATE = "package"
_TRIES = 3
_MARK = b"Made by `rulebook build`"


class PackageWriter:
    def __init__(self, compilation: Compilation, package: PackageConfig) -> None:
        self._compilation = compilation
        self._package = package
        self._root = compilation.corpus.root
        self._folder = path_inside(self._root, package.path).resolve()
        self._entries = {
            book: digest("modules", entry.content, package.name) for book, entry in compilation.books.items()
        }

    def entries_in_use(self) -> list[str]:
        return [_STATE, *self._entries.values()]

    def is_current(self) -> bool:
        is_tidy = not is_swap_unfinished(self._folder)
        return is_tidy and self._compilation.cache.get(_STATE, str) == self._digest_state()

    def stale_files(self) -> list[str]:
        """Return the files that a build would write or remove, relative to the workspace's root."""
        with explaining_os_errors(self._package.path, "read", self._root):
            stale = {path for path, data in self._files.items() if self._read_from_disk(path) != data}
            stale |= (read_file_list(self._folder) & set(list_files(self._folder))) - self._files.keys()
        return [f"{self._package.path}/{path}" for path in sorted(stale)]

    @property
    def last_folder(self) -> Path:
        """Where the package that was written last lies, even if a swap stopped halfway."""
        return last_whole_folder(self._folder)

    def check_no_file_in_the_way(self) -> None:
        """Raise if writing the package would replace a file of the user's."""
        with explaining_os_errors(self._package.path, root=self._root):
            recover_swap(self._root, self._folder)
            if self._folder.exists() and not self._folder.is_dir():
                raise in_the_way_error(self._package.path)
            if not (self._folder / FILE_LIST).exists() and _MARK in (
                self._read_from_disk("__init__.py") or b""
            ):
                return  # a package of ours, copied without its list of files
            for path in sorted(self._files.keys() - read_file_list(self._folder) - {FILE_LIST}):
                if self._read_from_disk(path) not in (None, self._files[path]):
                    raise in_the_way_error(f"{self._package.path}/{path}")

    def write(self) -> None:
        """Write the package. The cache notes it as current only after it was read back and was right."""
        for _ in range(_TRIES):
            state = self._digest_state()
            if not self.stale_files():
                return self._compilation.cache.put(_STATE, state)
            self._swap()
        raise RulebookError(f"{self._package.path} keeps changing while it is written")

    def _swap(self) -> None:
        with (
            explaining_os_errors(self._package.path, root=self._root),
            swapping_folder(self._root, self._folder) as new,
        ):
            for path, data in self._files.items():
                write_new(new / path, data, durable=True)
            others = set(list_files(self._folder)) - read_file_list(self._folder) - self._files.keys()
            copy_files(others, self._folder, new)

    def _digest_state(self) -> str:
        return digest(installation_stamp(), self._package, self._entries, stamp_folder(self._folder))

    def _read_from_disk(self, path: str) -> bytes | None:
        file = self._folder / path
        try:
            return normalise_line_ends(file.read_bytes()) if file.is_file() else None
        except PermissionError:
            if path in read_file_list(self._folder):
                return None  # another user's build wrote it, and this one can write it again
            raise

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
    def modules(self) -> dict[str, bytes]:
        """The package's files as the corpus gives them, by path, whatever is on the disk."""
        from rulebook.emit.package import render_common

        texts = {path: text for book in self._entries for path, text in self.modules_of(book).items()}
        texts |= render_common(list(self._entries), self._package.name, texts)
        return {check_relative(path): text.encode() for path, text in texts.items()}

    @cached_property
    def _files(self) -> dict[str, bytes]:
        return self.modules | {FILE_LIST: format_file_list(self.modules)}
