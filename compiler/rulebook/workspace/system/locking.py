"""Keeps two commands from working on one workspace at once.

The locks are the operating system's: they need no file of their own, and end with their process however
that ends. One is on the workspace's folder, which no editor and no git command replaces. The other is on
`rulebook.toml`, since a network file system shares only locks on files, and Windows has only those. There a
file that is open cannot be replaced.
"""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.system.file_errors import explaining_os_errors
from rulebook.workspace.system.layout import CONFIG
from rulebook.workspace.system.workers import Progress

_TIMEOUT_SECONDS = 900

if sys.platform == "win32":
    import msvcrt

    def _try_lock(descriptor: int) -> None:
        # Windows bars readers from locked bytes, so the byte lies far beyond the file's end.
        os.lseek(descriptor, 1 << 30, os.SEEK_SET)
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _try_lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def locking_workspace(root: Path, progress: Progress) -> Iterator[None]:
    """Hold the workspace's locks during the block, after waiting for any other command."""
    deadline = time.monotonic() + _TIMEOUT_SECONDS
    while time.monotonic() < deadline:
        with ExitStack() as held:
            if _lock_folder(root, held) and _lock_config(root, held):
                yield
                return
        progress("Waiting for another rulebook command", 0, 0)
        time.sleep(0.05)
    raise RulebookError(f"another rulebook command is still working in {root}; try again when it has ended")


def _lock_folder(root: Path, held: ExitStack) -> bool:
    """Lock the folder, or return False while another command has it.

    Where folders cannot be locked, it returns True, and the lock on `rulebook.toml` must do.
    """
    with suppress(OSError):
        descriptor = os.open(root, os.O_RDONLY)
        held.callback(os.close, descriptor)
        try:
            _try_lock(descriptor)
        except BlockingIOError:
            return False
    return True


def _lock_config(root: Path, held: ExitStack) -> bool:
    """Lock `rulebook.toml`, or return False while another command has it.

    It is opened anew for each try, since it may have been replaced while the command waited.
    """
    with explaining_os_errors(CONFIG, "read", root):
        try:
            descriptor = os.open(root / CONFIG, os.O_RDWR)  # network file systems lock only these
        except OSError:
            descriptor = os.open(root / CONFIG, os.O_RDONLY)
    held.callback(os.close, descriptor)
    with explaining_os_errors(CONFIG, "lock"):
        try:
            _try_lock(descriptor)
        except (BlockingIOError, PermissionError):
            return False
        except OSError as error:
            # A share that is read-only refuses the lock, but whoever cannot write needs none.
            if error.errno != errno.EBADF or os.access(root, os.W_OK):
                raise
    return True
