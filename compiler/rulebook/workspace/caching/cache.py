"""The cache in `.rulebook/`: checksummed msgpack, named by what it was made from.

Whatever is missing or damaged is a miss, and a cache that cannot be written is no error.
"""

import os
import zlib
from collections.abc import Collection
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import TypeVar

import msgspec

from rulebook.workspace.system.atomic_writes import PARTIAL, write_new
from rulebook.workspace.system.layout import CACHE

_Value = TypeVar("_Value")
_FORMAT = 1
_ENDING = ".msgpack"


def digest(*parts: object) -> str:
    return sha256(msgspec.msgpack.encode(parts)).hexdigest()[:32]


class Cache:
    """The cache. New entries stay in memory until `flush`, so that a refused command leaves no trace."""

    def __init__(self, root: Path) -> None:
        self._folder = root / CACHE / f"cache-{_FORMAT}"
        self._unwritten: dict[str, bytes] = {}
        self.has_new_entries = False  # since it was opened, so older entries may have fallen out of use

    def get_bytes(self, name: str) -> bytes | None:
        if name in self._unwritten:
            return self._unwritten[name]
        try:
            with (self._folder / f"{name}{_ENDING}").open("rb") as file:
                checksum, data = file.read(4), file.read()
        except OSError:
            return None
        return data if checksum == _checksum(name, data) else None

    def get(self, name: str, kind: type[_Value]) -> _Value | None:
        data = self.get_bytes(name)
        try:
            return None if data is None else msgspec.msgpack.decode(data, type=kind)
        except msgspec.MsgspecError:
            return None

    def put_bytes(self, name: str, data: bytes) -> None:
        self._unwritten[name] = data
        self.has_new_entries = True

    def put(self, name: str, value: object) -> None:
        self.put_bytes(name, msgspec.msgpack.encode(value))

    def flush(self) -> None:
        if not self._unwritten or self._is_behind_link():
            return
        # Commands that only read hold no lock, so each process has a partial file of its own.
        partial = self._folder / f"{os.getpid()}-{id(self)}{PARTIAL}"
        try:
            if not (ignore := self._folder.with_name(".gitignore")).exists():
                write_new(partial, b"*\n")
                partial.replace(ignore)
            for name, data in list(self._unwritten.items()):
                write_new(partial, _checksum(name, data) + data)
                partial.replace(self._folder / f"{name}{_ENDING}")
                del self._unwritten[name]
        except OSError:
            with suppress(OSError):
                partial.unlink()

    def keep_only(self, names: Collection[str]) -> None:
        if self._is_behind_link():
            return
        self._unwritten = {name: data for name, data in self._unwritten.items() if name in names}
        with suppress(OSError), os.scandir(self._folder) as entries:
            for entry in entries:
                if entry.name.endswith((_ENDING, PARTIAL)) and entry.name.removesuffix(_ENDING) not in names:
                    Path(entry).unlink()

    def _is_behind_link(self) -> bool:
        return os.path.islink(self._folder) or os.path.islink(self._folder.parent)


def _checksum(name: str, data: bytes) -> bytes:
    return zlib.crc32(data, zlib.crc32(name.encode())).to_bytes(4)
