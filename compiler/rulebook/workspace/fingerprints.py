"""Tells files by their content, without reading again those that have not been touched."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache
from hashlib import sha256
from pathlib import Path

from rulebook.workspace.cache import Cache, digest
from rulebook.workspace.dependencies import LIBRARIES, first_file, installed_versions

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
    try:
        status = entry.stat()
    except OSError:  # a link that leads nowhere is for its reader to refuse
        status = entry.stat(follow_symlinks=False)
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


def files_below(
    folder: Path | str,
    skip: Callable[[str], bool],
    prefix: str = "",
    above: tuple[str, ...] = (),
    *,
    is_lenient: bool = False,
) -> Iterator[tuple[str, os.DirEntry[str]]]:
    """All that is not a folder, by relative path, in order. Links are followed, but not in a circle.

    If it `is_lenient`, a folder below that cannot be listed is given like a file.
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
            yield from files_below(
                entry.path, skip, f"{prefix}{entry.name}/", above + real, is_lenient=is_lenient
            )


def signature(folder: Path) -> str:
    """Changes whenever a file below `folder` is touched, added or removed."""
    try:
        files = files_below(folder, _is_bytecode, is_lenient=True)
        return digest([(os.fsencode(path), stamp(entry)) for path, entry in files])
    except OSError:
        # A file went while it was listed, and such a state equals no other.
        return os.urandom(16).hex() if os.access(folder, os.R_OK | os.X_OK) else ""


def _is_bytecode(name: str) -> bool:
    return name == "__pycache__"


@cache
def installation_stamp() -> str:
    """Changes whenever `compiler_fingerprint` does, and on a new installation. It is quicker to take."""
    return digest(sys.version, signature(_PACKAGE), _libraries_stamp())


@cache
def compiler_fingerprint() -> str:
    """Changes with the compiler's files and its libraries, so that no release reads another's cache."""
    whole = sha256(f"{sys.version_info[:2]} {_libraries_stamp()}".encode())
    for path, entry in files_below(_PACKAGE, _is_bytecode):
        whole.update(os.fsencode(path) + Path(entry).read_bytes())
    return whole.hexdigest()


@cache
def _libraries_stamp() -> str:
    """A copy with no record of its version beside it, such as a checkout, is told by its files."""
    parts: list[object] = []
    for name, records in installed_versions().items():
        parts.append([os.fsencode(version) for _, version in records])
        if found := first_file(LIBRARIES[name]):
            file, checksum = found
            is_bare = file.stem == "__init__" and str(file.parents[1]) not in dict(records)
            parts.append((checksum, signature(file.parent) if is_bare else ""))
    return digest(parts)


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
