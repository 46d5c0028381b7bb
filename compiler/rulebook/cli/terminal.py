"""Prints results to stdout and messages to stderr, in UTF-8 under any locale."""

import os
import re
import sys
import time
from typing import TextIO

from rulebook.model.patterns import lazy_regex

# What a terminal would obey, and what reverses the order in which it shows figures.
_CONTROL = lazy_regex("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_SEVERITY = lazy_regex(r"^(?P<severity>error|warning|note)(?:\[[\w-]+\]|:)", re.MULTILINE)
_COLOURS = {"error": "1;31", "warning": "1;33", "note": "1;36"}


def prepare_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="backslashreplace")


def print_result(text: str) -> None:
    _write(sys.stdout, text)


def print_message(text: str) -> None:
    _write(sys.stderr, text)


def print_bytes(data: bytes) -> None:
    if sys.stdout.isatty():
        print_result(data.decode(errors="replace").replace("\r\n", "\n"))
    else:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()


def _write(stream: TextIO | None, text: str) -> None:
    progress.clear()
    if stream is None or not text:
        return
    # As JSON escapes it, so that `--json` stays exact.
    text = _CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", text)
    if _is_terminal(stream) and not os.environ.get("NO_COLOR"):
        text = _SEVERITY.sub(lambda found: f"\x1b[{_COLOURS[found['severity']]}m{found[0]}\x1b[0m", text)
    stream.write(text if text.endswith("\n") else f"{text}\n")
    stream.flush()


def _is_terminal(stream: TextIO | None) -> bool:
    is_plain_console = os.name == "nt" and "WT_SESSION" not in os.environ
    return bool(stream and stream.isatty()) and os.environ.get("TERM") != "dumb" and not is_plain_console


class _ProgressLine:
    """A line of progress that is written over. It is shown only on a terminal."""

    def __init__(self) -> None:
        self._line = ""
        self._activity = ""
        self._due = 0.0

    def __call__(self, activity: str, done: int, total: int) -> None:
        if not (sys.stderr and sys.stderr.isatty()) or (
            activity == self._activity and time.monotonic() < self._due
        ):
            return
        self._activity, self._due = activity, time.monotonic() + 0.1
        self._show(f"{activity}: {done} of {total}" if total > 1 else f"{activity} ...")

    def clear(self) -> None:
        if self._line:
            self._show("")

    def _show(self, line: str) -> None:
        sys.stderr.write(f"\r{' ' * len(self._line)}\r{line}")
        sys.stderr.flush()
        self._line = line


progress = _ProgressLine()
