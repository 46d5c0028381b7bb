"""Finds the built site, and lets a build go on where another user has built it before."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.file_errors import find_fault
from rulebook.workspace.layout import SITE, SITE_BUILD, SITE_SOURCES
from rulebook.workspace.ownership import LIST, files_in, owned_in
from rulebook.workspace.swapping import copy_files, discard, recover, swapping
from rulebook.workspace.writing import PARTIAL, inside


def find_built_site(root: Path) -> Path:
    """Return the `site_dir` of `mkdocs.yml`, or the default if no build has run or that file has a fault."""
    if (root / SITE_SOURCES).is_dir():
        from rulebook.emit.site.building import find_target

        with suppress(RulebookError, OSError):
            return find_target(root / SITE)
    return root / SITE_BUILD


def write_taking_over(root: Path, write: Callable[[], None]) -> None:
    """Call `write`. Where it is denied in a folder of the site, replace that by a copy and call it again."""
    from rulebook.emit.site.building import scratch_of

    folders = [inside(root, path).resolve() for path in (SITE_SOURCES, SITE_BUILD)]
    for folder in folders:
        recover(root, folder)
    discard(root, scratch_of(root / SITE_BUILD))
    while True:
        try:
            return write()
        except PermissionError as error:
            path, _ = find_fault(error, "write")
            denied = next((each for each in folders if path and path.resolve().is_relative_to(each)), None)
            if denied is None:
                raise
        folders.remove(denied)
        _take_over(root, denied)


def _take_over(root: Path, folder: Path) -> None:
    """Replace a folder by one of our own. Only users' files are copied, since the build makes the others."""
    with swapping(root, folder) as new:
        new.mkdir()
        others = set(files_in(folder)) - owned_in(folder) - {LIST}
        copy_files((path for path in others if not path.endswith(PARTIAL)), folder, new)
