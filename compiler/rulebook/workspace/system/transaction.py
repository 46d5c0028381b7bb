"""Changes files that cannot be rebuilt: all or none, and never over an edit that somebody made meanwhile."""

import os
import shutil
import signal
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from rulebook.model.errors import ChangedError
from rulebook.workspace.system.atomic_writes import partial_path, path_inside, remove_empty_folders, write_new
from rulebook.workspace.system.file_errors import explaining_os_errors

_PAUSES, _PAUSE_SECONDS = 25, 0.02  # for a program that is in the middle of saving


def commit_files(
    root: Path, changes: Mapping[str, bytes | None], check: Callable[[], None] | None = None
) -> None:
    """Write the files in the order given, and remove those that are None. A failure undoes all.

    All are on the disk before the first takes its place. `check` is called then, and raises if the files are
    no longer those that the changes were made from. A later edit raises `ChangedError`.
    """
    steps = [_FileChange(path, path_inside(root, path), data) for path, data in changes.items()]
    new_folders = {folder for step in steps for folder in step.target.parents if not os.path.lexists(folder)}
    try:
        for step in steps:
            with explaining_os_errors(step.path, root=root):
                step.prepare()
        if check:
            check()
        for step in steps:
            with explaining_os_errors(step.path, root=root):
                try:
                    step.apply()
                except FileNotFoundError:  # such as by `git clean`
                    raise ChangedError(step.path) from None
        _check_for_late_edits(steps)
    except BaseException:
        for step in reversed(steps):
            with suppress(OSError):
                step.undo()
        raise
    finally:
        for step in steps:
            step.tidy()
        for folder in sorted(new_folders, reverse=True):
            with suppress(OSError):  # it is not empty, unless all was taken back
                folder.rmdir()
    for step in steps:
        if step.data is None:
            remove_empty_folders(root, step.path)


class _FileChange:
    def __init__(self, path: str, target: Path, data: bytes | None) -> None:
        self.path, self.target, self.data = path, target, data
        self._new = partial_path(target)
        self._kept = partial_path(target.with_name(f"{target.name}.old"))
        self._old: bytes | None = None
        self._is_begun = False

    def prepare(self) -> None:
        """Write the new file beside the target, and link the old one under a second name.

        That link shows an edit in place even after the rename.
        """
        if self.data is not None:
            write_new(self._new, self.data, durable=True)
        self._old = _read_if_present(self.target)
        if self._old is not None:
            self._keep_old()

    def apply(self) -> None:
        if self._old is None:
            self._create()
            return
        status = _stat_if_present(self.target)
        if _read_if_present(self.target) != self._old:
            raise ChangedError(self.path)
        with suppress(OSError):  # it may have been saved again, with the same text, as another file
            if not self._kept.samefile(self.target):
                self._keep_old()
        if _stat_if_present(self.target) != status:
            raise ChangedError(self.path)
        self._is_begun = True
        if self.data is None:
            self.target.replace(self._new)  # unlike a removal, this shows what it took away
            if _read_if_present(self._new) != self._old:
                self._new.replace(self._kept)
        else:
            self._new.replace(self.target)

    def is_old_in_use(self) -> bool:
        return _is_open_for_writing(self._kept)

    def has_old_changed(self) -> bool:
        return self._old is not None and _read_if_present(self._kept) not in (self._old, None)

    def undo(self) -> None:
        if self._is_begun and _read_if_present(self.target) == self.data:
            if self._old is None:
                self.target.unlink()
            else:
                self._kept.replace(self.target)

    def tidy(self) -> None:
        for file in (self._new, self._kept):
            with suppress(OSError):
                file.unlink()

    def _create(self) -> None:
        if self.data is None:
            return
        if os.path.lexists(self.target):
            raise ChangedError(self.path)
        self._is_begun = True
        try:
            os.link(self._new, self.target)  # unlike a rename, this fails if the name is taken
        except OSError:  # or if the file system has no hard links
            if os.path.lexists(self.target):
                self._is_begun = False
                raise ChangedError(self.path) from None
            self._new.rename(self.target)

    def _keep_old(self) -> None:
        self._kept.unlink(missing_ok=True)
        try:
            os.link(self.target, self._kept)
        except OSError:
            shutil.copy(self.target, self._kept, follow_symlinks=False)


def _check_for_late_edits(steps: list[_FileChange]) -> None:
    """Raise `ChangedError` if a replaced file was edited after all.

    A program that opened a file before it was replaced still writes to the old one.
    """
    for _ in range(_PAUSES):
        if not any(step.is_old_in_use() for step in steps):
            break
        time.sleep(_PAUSE_SECONDS)
    for step in steps:
        with explaining_os_errors(step.path, "read"):
            if step.has_old_changed():
                raise ChangedError(step.path)


def _is_open_for_writing(file: Path) -> bool:
    """Tell whether some process has the file open for writing.

    Only Linux tells, by refusing a lease. A network file system may refuse one for other reasons.
    """
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError), file.open("rb") as opened:
            fcntl.fcntl(opened, fcntl.F_SETSIG, signal.SIGURG)  # a broken lease would else end the process
            try:
                fcntl.fcntl(opened, fcntl.F_SETLEASE, fcntl.F_RDLCK)
            except BlockingIOError:
                return True
    return False


def _read_if_present(file: Path) -> bytes | None:
    try:
        return file.read_bytes()
    except FileNotFoundError:
        return None


def _stat_if_present(file: Path) -> tuple[int, int, int] | None:
    try:
        status = file.stat()
    except FileNotFoundError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns
