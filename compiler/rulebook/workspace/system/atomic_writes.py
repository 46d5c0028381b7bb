"""Writes files so that each is whole, whenever the process dies or the disk fills up."""

import os
from contextlib import suppress
from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.system.file_errors import explaining_os_errors

PARTIAL = ".rulebook-partial"  # the ending of a file or folder that is still being written


def partial_path(path: Path) -> Path:
    """Return the hidden name under which a file or folder is written before it takes its place."""
    return path.with_name(f".{path.name}{PARTIAL}")


def path_inside(root: Path, path: str) -> Path:
    """Return `root / path`. Raise if `..` or a link takes it out of `root`."""
    target = root / path
    if not target.resolve().is_relative_to(root.resolve()):
        raise RulebookError(f"{path} leads outside {root}, so nothing is written there")
    return target


def write_new(path: Path, data: bytes, *, durable: bool = False) -> None:
    """Write a file that nobody reads yet. It never writes through a link."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    with path.open("xb") as file:
        file.write(data)
        if durable:
            file.flush()
            os.fsync(file.fileno())


def replace_file(path: Path, data: bytes) -> None:
    partial = partial_path(path)
    try:
        write_new(partial, data)
        partial.replace(path)
    except OSError:
        with suppress(OSError):
            partial.unlink()
        raise


def remove_file(base: Path, path: str) -> None:
    """Remove a file, and the folders below `base` that this leaves empty."""
    (base / path).unlink(missing_ok=True)
    remove_empty_folders(base, path)


def remove_empty_folders(base: Path, path: str) -> None:
    with suppress(OSError):  # the first folder that is not empty ends it
        for parent in Path(path).parents[:-1]:
            (base / parent).rmdir()


def write_output(path: Path, data: bytes) -> None:
    """Write a file that the user named. A device, a pipe or a link is written through, not replaced."""
    with explaining_os_errors(path):
        if path.is_symlink() or (path.exists() and not path.is_file()):
            path.write_bytes(data)
        else:
            replace_file(path, data)
