"""Finds the built site, and lets a build go on where another user has built it before."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.output.owned_files import FILE_LIST, list_files, read_file_list
from rulebook.workspace.system.atomic_writes import PARTIAL, path_inside
from rulebook.workspace.system.file_errors import find_path_at_fault
from rulebook.workspace.system.folder_swap import copy_files, discard_folder, recover_swap, swapping_folder
from rulebook.workspace.system.layout import SITE, SITE_BUILD, SITE_SOURCES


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

    folders = [path_inside(root, path).resolve() for path in (SITE_SOURCES, SITE_BUILD)]
    for folder in folders:
        recover_swap(root, folder)
    discard_folder(root, scratch_of(root / SITE_BUILD))
    while True:
        try:
            return write()
        except PermissionError as error:
            path, _ = find_path_at_fault(error, "write")
            denied = next((each for each in folders if path and path.resolve().is_relative_to(each)), None)
            if denied is None:
                raise
        folders.remove(denied)
        _take_over(root, denied)


def _take_over(root: Path, folder: Path) -> None:
    """Replace a folder by one of our own. Only users' files are copied, since the build makes the others."""
    with swapping_folder(root, folder) as new:
        new.mkdir()
        others = set(list_files(folder)) - read_file_list(folder) - {FILE_LIST}
        copy_files((path for path in others if not path.endswith(PARTIAL)), folder, new)
