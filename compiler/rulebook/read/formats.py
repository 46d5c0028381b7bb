"""Tells a file's format from its content, and hands it to that format's reader."""

from collections.abc import Callable

from rulebook.model.blocks import Reading
from rulebook.model.errors import UnreadableError
from rulebook.read.encoding import decode

Progress = Callable[[int, int], None]


def read_document(data: bytes, progress: Progress | None = None) -> Reading:
    """Read a file of any format that we know, or raise `UnreadableError` with the cause.

    `progress` is told the pages done and the pages in all, while a long file is read.
    """
    if not data.strip():
        raise UnreadableError("the file is empty")
    # Each reader is imported when needed, so that a text file does not wait for PDFium.
    if b"%PDF-" in data[:1024]:
        from rulebook.read.pdf import read_pdf

        return read_pdf(data, progress)
    from rulebook.read.text import read_text

    return read_text(decode(data))
