"""Identifies files by their content, without reading again those that have not been touched."""

import os
import time
from collections.abc import Callable, Iterator
from hashlib import sha256
from pathlib import Path

from rulebook.workspace.caching.cache import Cache, digest

FINGERPRINTS_ENTRY = "fingerprints"
FileStamp = tuple[int, int, int]
# A file that is this young could change again within the same tick of a coarse clock.
_SETTLING_NANOSECONDS = 2_000_000_000


def normalise_line_ends(data: bytes) -> bytes:
    """Turn CRLF into LF in a text file, which undoes what a git checkout may do to it."""
    is_binary = b"\0" in data[:8000] or b"%PDF-" in data[:1024]
    return data if is_binary else data.replace(b"\r\n", b"\n")


def content_id(data: bytes) -> str:
    """Return 12 hex digits of the content's hash. For a document, this is its id."""
    return sha256(normalise_line_ends(data)).hexdigest()[:12]


def stamp_file(entry: os.DirEntry[str]) -> FileStamp:
    """Return a file's size and times, which change whenever it is touched."""
    try:
        status = entry.stat()
    except OSError:  # a link that leads nowhere is for its reader to refuse
        status = entry.stat(follow_symlinks=False)
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


def walk_files(
    folder: Path | str,
    skip: Callable[[str], bool],
    prefix: str = "",
    above: tuple[str, ...] = (),
    *,
    is_lenient: bool = False,
) -> Iterator[tuple[str, os.DirEntry[str]]]:
    """Yield all below `folder` that is not a folder, in order, each with its relative path.

    Links are followed, but not in a circle. If it `is_lenient`, a folder that cannot be listed is yielded
    like a file.
    """
    with os.scandir(folder) as listing:
        entries = sorted((entry for entry in listing if not skip(entry.name)), key=lambda entry: entry.name)
    for entry in entries:
        is_folder = os.path.isdir(entry) if entry.is_symlink() else entry.is_dir()
        if not is_folder or (is_lenient and not os.access(entry, os.R_OK | os.X_OK)):
            yield prefix + entry.name, entry
            continue
        real = (os.path.realpath(entry),) if entry.is_symlink() else ()
        if not any(place in above or Path(folder).resolve().is_relative_to(place) for place in real):
            yield from walk_files(
                entry.path, skip, f"{prefix}{entry.name}/", above + real, is_lenient=is_lenient
            )


def stamp_folder(folder: Path) -> str:
    """Return a digest that changes whenever a file below `folder` is touched, added or removed."""
    try:
        files = walk_files(folder, is_bytecode, is_lenient=True)
        return digest([(os.fsencode(path), stamp_file(entry)) for path, entry in files])
    except OSError:
        # A file went while it was listed, and such a state equals no other.
        return os.urandom(16).hex() if os.access(folder, os.R_OK | os.X_OK) else ""


def is_bytecode(name: str) -> bool:
    return name == "__pycache__"


class ContentIdCache:
    """Remembers the content id of each file of the corpus, as long as the file's stamp stays the same."""

    def __init__(self, cache: Cache) -> None:
        self._cache = cache
        self._before = cache.get(FINGERPRINTS_ENTRY, dict[str, tuple[FileStamp, str]]) or {}
        self._now: dict[str, tuple[FileStamp, str]] = {}
        self._settled = time.time_ns() - _SETTLING_NANOSECONDS

    def content_id_of(self, path: str, entry: os.DirEntry[str], read: Callable[[], bytes]) -> str:
        now = stamp_file(entry)
        known = self._before.get(path)
        fingerprint = known[1] if known and known[0] == now else content_id(read())
        if max(now[1:]) < self._settled:
            self._now[path] = now, fingerprint
        return fingerprint

    def save(self) -> None:
        if self._now != self._before:
            self._cache.put(FINGERPRINTS_ENTRY, self._now)
