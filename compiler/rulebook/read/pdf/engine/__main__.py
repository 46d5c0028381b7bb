"""Takes a request and a PDF on standard input, and answers on standard output."""

import gc
import sys
from collections.abc import Iterator
from contextlib import closing

import pypdfium2
from msgspec import msgpack
from pypdfium2 import raw

from rulebook.model.errors import UnreadableError
from rulebook.read.pdf import limits
from rulebook.read.pdf.engine.objects.pdf_file import PdfFile
from rulebook.read.pdf.engine.pages import read_page
from rulebook.read.pdf.engine.pictures import render_clip, render_page
from rulebook.read.pdf.messages import (
    FileOpened,
    Picture,
    Refusal,
    RenderClips,
    RenderPages,
    Reply,
    Request,
    receive,
    send,
)

_CAUSES = {
    raw.FPDF_ERR_PASSWORD: "the PDF needs a password; save a copy without one",
    raw.FPDF_ERR_SECURITY: "the PDF is encrypted for certain readers only; save a copy without encryption",
}


def main() -> None:
    _limit_memory()
    gc.disable()  # a page makes many small objects and no cycles
    request = msgpack.Decoder(Request).decode(receive(sys.stdin.buffer))
    try:
        for reply in _answer_request(request, _open_file(receive(sys.stdin.buffer))):
            send(sys.stdout.buffer, reply)
    except UnreadableError as error:
        send(sys.stdout.buffer, Refusal(str(error)))


def _limit_memory() -> None:
    # No other system enforces such a limit; there the limit of time has to do.
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or soft > limits.PROCESS_BYTES:
            resource.setrlimit(resource.RLIMIT_AS, (limits.PROCESS_BYTES, hard))


def _open_file(data: bytes) -> PdfFile:
    try:
        document = PdfFile(data)
    except pypdfium2.PdfiumError as error:
        cause = _CAUSES.get(error.err_code, "the PDF is damaged; download it again")
        raise UnreadableError(cause) from error
    if len(document) > limits.PAGES:
        raise UnreadableError(f"the PDF has {len(document):,} pages; the limit is {limits.PAGES:,}")
    return document


def _answer_request(request: Request, document: PdfFile) -> Iterator[Reply]:
    if isinstance(request, RenderClips):
        for number, box in request.clips:
            with _open_page(document, number) as page:
                yield Picture(render_clip(page, box))
        return
    if isinstance(request, RenderPages):
        for number in request.numbers:
            with _open_page(document, number) as page:
                yield Picture(render_page(page))
        return
    count = len(document)
    yield FileOpened(count, _read_title(document))
    for number in range(request.share + 1, count + 1, request.count_shares(count)):
        with _open_page(document, number) as page:
            yield read_page(page, number)


def _read_title(document: PdfFile) -> str:
    try:
        return " ".join(document.get_metadata_value("Title").split())
    except UnicodeDecodeError:
        return ""


def _open_page(document: PdfFile, number: int) -> "closing[pypdfium2.PdfPage]":
    if not 1 <= number <= len(document):
        raise UnreadableError(f"the PDF has no page {number}")
    try:
        return closing(document[number - 1])
    except pypdfium2.PdfiumError as error:
        raise UnreadableError(f"page {number} of the PDF is damaged; download it again") from error


if __name__ == "__main__":
    main()
