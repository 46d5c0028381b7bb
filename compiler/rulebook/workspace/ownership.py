"""The list of files that a build wrote into a folder. It removes or replaces no others."""

from collections.abc import Iterable
from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.stored import FORMAT

LIST = ".rulebook-files"
_HEADER = f"# The files that rulebook wrote here; it leaves all others alone. format = {FORMAT}"


def list_of(paths: Iterable[str]) -> bytes:
    return "\n".join([_HEADER, *sorted(paths), ""]).encode()


def owned_in(folder: Path) -> set[str]:
    """The list may hold anything, so these are only ever held against files that were found in `folder`."""
    try:
        return set((folder / LIST).read_text(encoding="utf-8", errors="replace").splitlines()[1:])
    except FileNotFoundError:
        return set()


def check_relative(path: str) -> str:
    """A path that a stage made from ids and names."""
    if any(piece in ("", ".", "..") for piece in path.split("/")) or set(path) & set("\\:\0\n"):
        raise RulebookError(f"{path!r} cannot be the name of a generated file")
    return path


def in_the_way(path: str) -> RulebookError:
    return RulebookError(
        f"{path} is in the way: rulebook did not write it, so it will not replace it. Move it"
    )
