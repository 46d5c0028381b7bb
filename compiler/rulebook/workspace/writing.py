"""Writes files so that each is whole, whenever the process dies or the disk fills up."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from rulebook.model.errors import RulebookError

PARTIAL = ".rulebook-partial"  # the ending of a file or folder that is still being written


@contextmanager
def explained(what: object, verb: str = "write") -> Iterator[None]:
    """Turns a fault of the file system into a message."""
    try:
        yield
    except OSError as error:
        raise RulebookError(f"{what}: cannot {verb} it: {error.strerror or error}") from error


def partial_of(path: Path) -> Path:
    return path.with_name(f".{path.name}{PARTIAL}")


def inside(root: Path, path: str) -> Path:
    """The place of `path`, which neither `..` nor a link may take out of `root`."""
    target = root / path
    if not target.resolve().is_relative_to(root.resolve()):
        raise RulebookError(f"{path} leads outside {root}, so nothing is written there")
    return target


def write_new(path: Path, data: bytes, *, durable: bool = False) -> None:
    """Writes a file that nobody reads yet. It never writes through a link."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    with path.open("xb") as file:
        file.write(data)
        if durable:
            file.flush()
            os.fsync(file.fileno())


def replace_file(path: Path, data: bytes) -> None:
    partial = partial_of(path)
    try:
        write_new(partial, data)
        partial.replace(path)
    except OSError:
        with suppress(OSError):
            partial.unlink()
        raise


def remove_file(base: Path, path: str) -> None:
    """With the folders below `base` that this leaves empty."""
    (base / path).unlink(missing_ok=True)
    with suppress(OSError):  # the first folder that is not empty ends it
        for parent in Path(path).parents[:-1]:
            (base / parent).rmdir()


def commit(root: Path, changes: Mapping[str, bytes | None]) -> None:
    """Writes or, for None, removes files that cannot be rebuilt, in the order given.

    All are on the disk before the first takes its place, so a full disk changes nothing.
    """
    targets = {path: inside(root, path) for path in changes}
    new_folders = {folder for target in targets.values() for folder in target.parents if not folder.exists()}
    try:
        for path, data in changes.items():
            if data is not None:
                with explained(path):
                    write_new(partial_of(targets[path]), data, durable=True)
        for path, data in changes.items():
            with explained(path):
                if data is None:
                    remove_file(root, path)
                else:
                    partial_of(targets[path]).replace(targets[path])
    except BaseException:
        for target in targets.values():
            with suppress(OSError):
                partial_of(target).unlink()
        for folder in sorted(new_folders, reverse=True):
            with suppress(OSError):
                folder.rmdir()
        raise


def write_output(path: Path, data: bytes) -> None:
    """A file that the user named. A device, a pipe or a link is written through, not replaced."""
    with explained(path):
        if path.is_symlink() or (path.exists() and not path.is_file()):
            path.write_bytes(data)
        else:
            replace_file(path, data)
