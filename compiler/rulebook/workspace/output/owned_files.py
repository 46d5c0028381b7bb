"""Keeps the list of files that a build wrote into a folder. A build removes or replaces no others."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.toml_files.parsing import FORMAT

FILE_LIST = ".rulebook-files"
_HEADER = f"# The files that rulebook wrote here; it leaves all others alone. format = {FORMAT}"


def format_file_list(paths: Iterable[str]) -> bytes:
    return "\n".join([_HEADER, *sorted(paths), ""]).encode()


def read_file_list(folder: Path) -> set[str]:
    """Return the paths in a folder's list.

    The list may hold anything, so they must only be compared with files that were found in `folder`.
    """
    try:
        return set((folder / FILE_LIST).read_text(encoding="utf-8", errors="replace").splitlines()[1:])
    except FileNotFoundError:
        return set()


def list_files(folder: Path) -> Iterator[str]:
    """Yield the files and links below `folder`. Bytecode is left out, so that none outlives its source."""

    def refuse(error: OSError) -> None:
        if not isinstance(error, FileNotFoundError):
            raise error  # a folder that cannot be listed may hold somebody's work

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if name != "__pycache__"]
        links = [name for name in folders if Path(parent, name).is_symlink()]
        yield from (Path(parent, name).relative_to(folder).as_posix() for name in (*names, *links))


def check_relative(path: str) -> str:
    """Return a path that a stage made from ids and names. Raise if it could lead out of its folder."""
    if any(piece in ("", ".", "..") for piece in path.split("/")) or set(path) & set("\\:\0\n"):
        raise RulebookError(f"{path!r} cannot be the name of a generated file")
    return path


def in_the_way_error(path: str) -> RulebookError:
    return RulebookError(
        f"{path} is in the way: rulebook did not write it, so it will not replace it. Move it"
    )
