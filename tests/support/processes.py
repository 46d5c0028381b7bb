"""Runs a command in a process of its own that can be held at a chosen moment, or has no privileges.

Run as a script, this file is that process.
"""

import ctypes
import os
import re
import subprocess
import sys
from functools import cache
from tempfile import TemporaryDirectory

_NOBODY = 65534


@cache
def _bytecode():
    return TemporaryDirectory()


def with_bytecode(**variables):
    """An environment in which not every process compiles the source again, even if the tests keep none."""
    kept = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": _bytecode().name}
    return os.environ | (kept if sys.dont_write_bytecode else {}) | variables


class Held:
    """A command that stands still before each of the first `times` file operations that fit `moment`.

    An operation reads as its audit event and its paths, such as `os.rename /a/old /a/new`.
    """

    def __init__(self, desk, moment, *arguments, times=1):
        words = [sys.executable, __file__, moment, str(times), *desk.command(*arguments)[3:]]
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        self.process = subprocess.Popen(words, encoding="utf-8", env=with_bytecode(), **pipes)
        self.told = ""

    def wait(self):
        """Until it is held or is waiting for the lock, and says which; or until it has ended."""
        for line in self.process.stderr:
            if line.startswith("> "):
                return line[2:].strip()
            self.told += line
        return "ended"

    def release(self):
        self.process.stdin.write("\n")
        self.process.stdin.flush()

    def finish(self):
        from commands import Answer

        with self.process:
            self.process.stdin.close()
            while self.wait() != "ended":
                pass
            out = self.process.stdout.read()
        return Answer(self.process.returncode, out, self.told)


def held(desk, moment, *arguments, times=1):
    command = Held(desk, moment, *arguments, times=times)
    assert command.wait() == "held", command.told
    return command


def unprivileged(desk, *arguments):
    """The command's answer where permissions count, even if root runs the tests."""
    return Held(desk, "", *arguments, times=0).finish()


def give_away(path, *, is_private=False):
    """Makes a file, or a folder and all in it, another user's. Without root, modes alone do that."""
    for each in (*sorted(path.rglob("*"), reverse=True), path):
        if os.geteuid() == 0:
            os.chown(each, _NOBODY, _NOBODY)
        each.chmod(0 if is_private else 0o555 if each.is_dir() else 0o444)


def _drop_privileges():
    """Root gives up its capabilities and keeps its id, since Python may be installed in its home."""
    if sys.platform == "linux" and os.geteuid() == 0:
        header, nothing = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()
        assert ctypes.CDLL(None).capset(header, nothing) == 0


def _run(moment, times):
    from rulebook.cli import main, options

    def hear(event, arguments):
        nonlocal times
        if times and event.startswith(("open", "os.", "import", "fcntl.")):
            paths = (os.fspath(each) for each in arguments[:2] if isinstance(each, str | os.PathLike))
            if re.search(moment, " ".join((event, *paths)).replace(os.sep, "/")):
                times -= 1
                print("> held", file=sys.stderr, flush=True)
                sys.stdin.readline()

    def tell(activity, done, total):
        if activity.startswith("Waiting"):
            print("> waiting", file=sys.stderr, flush=True)

    options.progress = tell
    _drop_privileges()
    sys.addaudithook(hear)
    main()


if __name__ == "__main__":
    _, moment, times, *sys.argv[1:] = sys.argv
    _run(moment, int(times))
