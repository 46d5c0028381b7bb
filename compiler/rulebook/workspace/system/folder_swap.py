"""Replaces a folder whole. That needs no right to the files in it, so another user's do not stop it."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from rulebook.workspace.system.atomic_writes import PARTIAL, partial_path, write_new
from rulebook.workspace.system.layout import CACHE

_DISCARDED = "discarded"


@contextmanager
def swapping_folder(root: Path, folder: Path) -> Iterator[Path]:
    """Yield the path at which to make the new folder, and afterwards put it in the place of `folder`."""
    recover_swap(root, folder)
    try:
        yield partial_path(folder)
        if folder.exists():
            folder.rename(_old_path(folder))
        partial_path(folder).rename(folder)
    finally:
        recover_swap(root, folder)


def copy_files(paths: Iterable[str], folder: Path, new: Path) -> None:
    for path in paths:
        (new / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(folder / path, new / path, follow_symlinks=False)


def is_swap_unfinished(folder: Path) -> bool:
    return os.path.lexists(_old_path(folder)) or os.path.lexists(partial_path(folder))


def last_whole_folder(folder: Path) -> Path:
    """Return where the folder lies, even if a swap stopped halfway."""
    return _old_path(folder) if os.path.isdir(_old_path(folder)) and not os.path.exists(folder) else folder


def recover_swap(root: Path, folder: Path) -> None:
    """Finish or undo a swap, wherever it stopped. Folders that were set aside are removed if permitted."""
    if (last := last_whole_folder(folder)) != folder:
        last.rename(folder)
    for place in filter(None, (_trash_folder(root), folder.parent)):
        with suppress(OSError):
            for earlier in place.glob(f".{_DISCARDED}-*{PARTIAL}"):
                shutil.rmtree(earlier, ignore_errors=True)
    for leftover in (_old_path(folder), partial_path(folder)):
        discard_folder(root, leftover)


def discard_folder(root: Path, folder: Path) -> None:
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
    if heap := _trash_folder(root):
        with suppress(OSError):  # only a folder that we may write in can move to another one
            heap.mkdir(parents=True, exist_ok=True)
            folder.rename(_find_free_name(heap))
            return
    folder.rename(_find_free_name(folder.parent))


def _old_path(folder: Path) -> Path:
    return partial_path(folder.with_name(f"{folder.name}.old"))


def _trash_folder(root: Path) -> Path | None:
    heap = root / CACHE / _DISCARDED
    return None if os.path.islink(heap) or os.path.islink(heap.parent) else heap


def _find_free_name(parent: Path) -> Path:
    names = (partial_path(parent / f"{_DISCARDED}-{number}") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))
