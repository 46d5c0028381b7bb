"""Tells files by their content, without reading again those that have not been touched."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache
from hashlib import sha256
from pathlib import Path

from rulebook.workspace.cache import Cache, digest

ENTRY = "fingerprints"
_PACKAGE = Path(__file__).parents[1]
Stamp = tuple[int, int, int]
# A file that is this young could change again within the same tick of a coarse clock.
_SETTLING_NANOSECONDS = 2_000_000_000


def with_plain_line_ends(data: bytes) -> bytes:
    """Undoes what a git checkout may do to a text file."""
    is_binary = b"\0" in data[:8000] or b"%PDF-" in data[:1024]
    return data if is_binary else data.replace(b"\r\n", b"\n")


def content_id(data: bytes) -> str:
    """A document's id, and any other file's fingerprint."""
    return sha256(with_plain_line_ends(data)).hexdigest()[:12]


def stamp(entry: os.DirEntry[str]) -> Stamp:
    status = entry.stat()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


def files_below(
    folder: Path | str, skip: Callable[[str], bool], prefix: str = "", above: tuple[str, ...] = ()
) -> Iterator[tuple[str, os.DirEntry[str]]]:
    """All that is not a folder, by relative path, in order. Links are followed, but not in a circle."""
    with os.scandir(folder) as listing:
        entries = sorted((entry for entry in listing if not skip(entry.name)), key=lambda entry: entry.name)
    for entry in entries:
        if not entry.is_dir():
            yield prefix + entry.name, entry
        elif not entry.is_symlink():
            yield from files_below(entry.path, skip, f"{prefix}{entry.name}/", above)
        elif (real := os.path.realpath(entry)) not in above and not Path(folder).resolve().is_relative_to(
            real
        ):
            yield from files_below(entry.path, skip, f"{prefix}{entry.name}/", (*above, real))


def signature(folder: Path) -> str:
    """Changes whenever a file below `folder` is touched, added or removed."""
    try:
        return digest(
            [(os.fsencode(path), stamp(entry)) for path, entry in files_below(folder, _is_bytecode)]
        )
    except OSError:
        return ""


def _is_bytecode(name: str) -> bool:
    return name == "__pycache__"


@cache
def installation_stamp() -> str:
    """Changes whenever `compiler_fingerprint` does, and on a new installation. It is quicker to take."""
    return digest(sys.version, signature(_PACKAGE))


@cache
def compiler_fingerprint() -> str:
    """Changes with the compiler's source, templates and presets, so that no release reads another's cache."""
    whole = sha256(f"{sys.version_info[:2]}".encode())
    for path, entry in files_below(_PACKAGE, _is_bytecode):
        whole.update(os.fsencode(path) + Path(entry).read_bytes())
    return whole.hexdigest()


class Fingerprints:
    def __init__(self, cache: Cache) -> None:
        self._cache = cache
        self._before = cache.get(ENTRY, dict[str, tuple[Stamp, str]]) or {}
        self._now: dict[str, tuple[Stamp, str]] = {}
        self._settled = time.time_ns() - _SETTLING_NANOSECONDS

    def of(self, path: str, entry: os.DirEntry[str], read: Callable[[], bytes]) -> str:
        now = stamp(entry)
        known = self._before.get(path)
        fingerprint = known[1] if known and known[0] == now else content_id(read())
        if max(now[1:]) < self._settled:
            self._now[path] = now, fingerprint
        return fingerprint

    def save(self) -> None:
        if self._now != self._before:
            self._cache.put(ENTRY, self._now)
