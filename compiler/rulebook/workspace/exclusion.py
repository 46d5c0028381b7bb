"""Keeps two commands from working on one workspace at once.

The lock is the operating system's, on `rulebook.toml`: it needs no file of its own, and ends with its
process however that ends.
"""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.layout import CONFIG
from rulebook.workspace.progress import Progress
from rulebook.workspace.writing import explained

_PATIENCE_SECONDS = 900

if sys.platform == "win32":
    import msvcrt

    def _take(descriptor: int) -> None:
        # Windows bars readers from locked bytes, so the byte lies far beyond the file's end.
        os.lseek(descriptor, 1 << 30, os.SEEK_SET)
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _take(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def exclusively(root: Path, progress: Progress) -> Iterator[None]:
    with explained(CONFIG, "open"):
        try:
            descriptor = os.open(root / CONFIG, os.O_RDWR)  # network file systems lock only these
        except OSError:
            descriptor = os.open(root / CONFIG, os.O_RDONLY)
    try:
        _wait_for(descriptor, root, progress)
        yield
    finally:
        os.close(descriptor)


def _wait_for(descriptor: int, root: Path, progress: Progress) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        with explained(CONFIG, "lock"):
            try:
                return _take(descriptor)
            except (BlockingIOError, PermissionError):
                progress("Waiting for another rulebook command", 0, 0)
        time.sleep(0.05)
    raise RulebookError(f"another rulebook command is still working in {root}; try again when it has ended")
