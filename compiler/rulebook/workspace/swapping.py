"""Replaces a folder whole. That needs no right to the files in it, so another user's do not stop it."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from rulebook.workspace.layout import CACHE
from rulebook.workspace.writing import PARTIAL, partial_of, write_new

_DISCARDED = "discarded"


@contextmanager
def swapping(root: Path, folder: Path) -> Iterator[Path]:
    """Yield the path at which to make the new folder, and afterwards put it in the place of `folder`."""
    recover(root, folder)
    try:
        yield partial_of(folder)
        if folder.exists():
            folder.rename(_retired(folder))
        partial_of(folder).rename(folder)
    finally:
        recover(root, folder)


def copy_files(paths: Iterable[str], folder: Path, new: Path) -> None:
    for path in paths:
        (new / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(folder / path, new / path, follow_symlinks=False)


def is_swap_unfinished(folder: Path) -> bool:
    return os.path.lexists(_retired(folder)) or os.path.lexists(partial_of(folder))


def last_whole(folder: Path) -> Path:
    """Return where the folder lies, even if a swap stopped halfway."""
    return _retired(folder) if os.path.isdir(_retired(folder)) and not os.path.exists(folder) else folder


def recover(root: Path, folder: Path) -> None:
    """Finish or undo a swap, wherever it stopped. Folders that were set aside are removed if permitted."""
    if (last := last_whole(folder)) != folder:
        last.rename(folder)
    for place in filter(None, (_heap(root), folder.parent)):
        with suppress(OSError):
            for earlier in place.glob(f".{_DISCARDED}-*{PARTIAL}"):
                shutil.rmtree(earlier, ignore_errors=True)
    for leftover in (_retired(folder), partial_of(folder)):
        discard(root, leftover)


def discard(root: Path, folder: Path) -> None:
    """Remove a folder. What belongs to another user is set aside, where git does not list it."""
    shutil.rmtree(folder, ignore_errors=True)
    try:
        if folder.exists():
            shutil.rmtree(folder)  # this time for the cause
    except PermissionError:
        _set_aside(root, folder)


def _set_aside(root: Path, folder: Path) -> None:
    with suppress(OSError):
        write_new(folder / ".gitignore", b"*\n")
    if heap := _heap(root):
        with suppress(OSError):  # only a folder that we may write in can move to another one
            heap.mkdir(parents=True, exist_ok=True)
            folder.rename(_free_name(heap))
            return
    folder.rename(_free_name(folder.parent))


def _retired(folder: Path) -> Path:
    return partial_of(folder.with_name(f"{folder.name}.old"))


def _heap(root: Path) -> Path | None:
    heap = root / CACHE / _DISCARDED
    return None if os.path.islink(heap) or os.path.islink(heap.parent) else heap


def _free_name(parent: Path) -> Path:
    names = (partial_of(parent / f"{_DISCARDED}-{number}") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))
