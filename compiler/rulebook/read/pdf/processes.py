"""Runs PDFium in child processes, so that a crash or a hang is a refusal.

They are plain subprocesses: `multiprocessing` would import the caller's script again on Windows and macOS.
"""

import os
import re
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Self, TypeVar

from msgspec import DecodeError, msgpack

from rulebook.model.errors import UnreadableError
from rulebook.read.pdf import limits
from rulebook.read.pdf.messages import (
    ExtractedPage,
    FileOpened,
    Picture,
    ReadPages,
    Refusal,
    RenderClips,
    RenderPages,
    Reply,
    Request,
    receive,
    send,
)

_ENGINE = (sys.executable, "-P", "-m", "rulebook.read.pdf.engine")
_MOST_PROCESSES = 16
# Or else glibc gives its memory back after each page, and has it mapped again for the next.
_KEEP_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**23), "MALLOC_TRIM_THRESHOLD_": str(2**24)}
_OBJECT = re.compile(rb"\d \d{1,5} obj\b")  # 12 0 obj
_REPLY = msgpack.Decoder(Reply)
_Wanted = TypeVar("_Wanted", FileOpened, ExtractedPage, Picture)


def read_pages(data: bytes, progress: Callable[[int, int], None] | None) -> tuple[list[ExtractedPage], str]:
    """Return the pages in order, and the title that the file gives itself."""
    # Each process holds a copy of the file.
    processors = max(1, min(_count_processors(), _MOST_PROCESSES, limits.FILE_BYTES // max(1, len(data))))
    with _ChildProcesses(data) as children:
        request = ReadPages(0, processors)
        children.start(request)
        opened = children.next_reply(FileOpened)
        for share in range(1, request.count_shares(opened.pages)):
            children.start(ReadPages(share, processors))
        pages: list[ExtractedPage] = []
        characters = 0
        while len(pages) < opened.pages:
            pages.append(children.next_reply(ExtractedPage))
            characters += len(pages[-1].text)
            if characters > limits.CHARACTERS:
                raise UnreadableError(f"the PDF has more than {limits.CHARACTERS:,} characters, the limit")
            if progress:
                progress(len(pages), opened.pages)
    return sorted(pages, key=lambda page: page.number), opened.title


def render(data: bytes, request: RenderClips | RenderPages, count: int) -> list[bytes]:
    with _ChildProcesses(data) as children:
        children.start(request)
        return [children.next_reply(Picture).png for _ in range(count)]


def _count_processors() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _check_whole(data: bytes) -> None:
    if len(data) > limits.FILE_BYTES:
        raise UnreadableError(f"the PDF is larger than {limits.FILE_BYTES // 2**20} MB, the limit")
    # PDFium would repair a cut-off file, and give what is left as if it were all.
    end = data.rfind(b"%%EOF")
    if end < 0 or _OBJECT.search(data, end):
        raise UnreadableError("the PDF is cut off before its end; download it again")


class _ChildProcesses:
    def __init__(self, data: bytes) -> None:
        _check_whole(data)
        self._data = data
        self._replies: SimpleQueue[Reply] = SimpleQueue()
        self._running: list[tuple[subprocess.Popen[bytes], Thread]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process, listener in self._running:
            process.kill()
            listener.join()

    def start(self, request: Request) -> None:
        search_path = [str(Path(__file__).parents[3]), *filter(None, sys.path)]
        try:
            process = subprocess.Popen(
                _ENGINE,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env={**_KEEP_MEMORY, **os.environ, "PYTHONPATH": os.pathsep.join(search_path)},
            )
        except OSError as error:
            raise UnreadableError(f"the process that reads PDFs did not start: {error}") from error
        listener = Thread(target=self._exchange_messages, args=(process, request), daemon=True)
        listener.start()
        self._running.append((process, listener))

    def next_reply(self, wanted: type[_Wanted]) -> _Wanted:
        while True:
            try:
                reply = self._replies.get(timeout=limits.SECONDS_FOR_A_PAGE)
            except Empty:
                raise UnreadableError(
                    f"a page of the PDF takes more than {limits.SECONDS_FOR_A_PAGE} seconds, the limit"
                ) from None
            if isinstance(reply, Refusal):
                raise UnreadableError(reply.cause)
            if isinstance(reply, wanted):
                return reply

    def _exchange_messages(self, process: subprocess.Popen[bytes], request: Request) -> None:
        with suppress(OSError, DecodeError), process:
            assert process.stdin and process.stdout
            send(process.stdin, request)
            send(process.stdin, self._data)
            while payload := receive(process.stdout):
                self._replies.put(_REPLY.decode(payload))
        if process.wait():
            self._replies.put(
                Refusal(
                    "the PDF library crashed on this file: it is damaged, "
                    f"or unpacks to more than {limits.PROCESS_BYTES // 2**20} MB, the limit"
                )
            )
