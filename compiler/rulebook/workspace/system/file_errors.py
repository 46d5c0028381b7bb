"""Explains errors of the file system. The path that an `OSError` reports is often not the one to mend."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rulebook.model.errors import RulebookError

_DENIED = (errno.EACCES, errno.EROFS)


@contextmanager
def explaining_os_errors(what: object, verb: str = "write", root: Path | None = None) -> Iterator[None]:
    """Turn an `OSError` into a `RulebookError` that names the path at fault, relative to `root`."""
    try:
        yield
    except OSError as error:
        raise RulebookError(_describe_os_error(error, what, verb, root)) from error


def _describe_os_error(error: OSError, what: object, verb: str, root: Path | None) -> str:
    """Return "PATH: cause" for the path at fault. `what` is the thing that was being worked on."""
    path, cause = find_path_at_fault(error, verb)
    if path is None or path.as_posix().endswith(f"/{what}"):
        return f"{what}: {cause}"
    for base in (root.absolute(), root.resolve()) if root else ():
        if base in path.parents:
            return f"{path.relative_to(base).as_posix()}: {cause}"
    return f"{path}: {cause}"


def find_path_at_fault(error: OSError, verb: str) -> tuple[Path | None, str]:
    """Return the file or folder that stands in the way, if one does, and the cause in words."""
    reason = error.strerror or str(error)
    plain = f"cannot {verb} it: {reason}"
    names = (error.filename2, error.filename)
    paths = [Path(name) for name in names if isinstance(name, str | Path)]
    if not paths or error.errno in (errno.ENOSPC, errno.EDQUOT):
        return None, plain
    for path in paths:
        for folder in reversed(path.parents):
            if os.path.lexists(folder) and not os.path.isdir(folder):
                return folder, f"cannot {verb} below it: it is not a folder"
            if os.path.isdir(folder) and not os.access(folder, os.X_OK):
                return folder, f"cannot look into this folder: {reason}"
    for path in paths if error.errno in _DENIED else ():
        if os.path.exists(path) and not os.access(path, os.R_OK) and not error.filename2:
            return path, f"cannot read it: {reason}"
        if verb != "read" and os.path.isdir(path.parent) and not os.access(path.parent, os.W_OK):
            return path.parent, f"cannot write in this folder: {reason}"
    if os.path.islink(paths[0]) and not os.path.exists(paths[0]):
        return paths[0], f"cannot {verb} it: it is a link that leads nowhere"
    return paths[0], plain
