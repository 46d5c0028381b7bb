"""Plans the copies of a book's documents, and pictures of the places where its figures stand in them."""

from __future__ import annotations

from functools import cache, partial
from pathlib import PurePosixPath

from rulebook.emit.site.base.files import ClipRenderer, OriginalReader, SiteFile, stamp_of
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.documents.document import Document
from rulebook.model.findings.finding import Source
from rulebook.model.reading.blocks import Box

# All else is offered as plain text, which a browser never runs, whatever markup it holds.
_BINARY = ("pdf", "docx")


def original_path(document: Document) -> str:
    return download_path(document.id, document.format, document.path)


def download_path(document_id: str, format: str, path: str) -> str:
    is_workbook = format == "sheet" and path.lower().endswith(".xlsx")
    return f"documents/{document_id}.{format if format in _BINARY else 'xlsx' if is_workbook else 'txt'}"


def read_download(original: OriginalReader, document_id: str, format: str) -> bytes:
    data = original(document_id)
    # A document's id ignores line ends, which a checkout may convert.
    return data if format in _BINARY or data.startswith(b"PK\x03\x04") else _encode_as_text(data)


def original_name(document: Document) -> str:
    return PurePosixPath(document.path).name or document.id


def plan_originals(book: ConsolidatedBook, original: OriginalReader) -> dict[str, SiteFile]:
    return {
        original_path(d): SiteFile(d.id, partial(read_download, original, d.id, d.format))
        for d in book.documents.values()
    }


def _encode_as_text(data: bytes) -> bytes:
    """Return UTF-8 text with a byte-order mark, as a server seldom names a text file's encoding."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data
    try:
        return data.decode("utf-8-sig").replace("\r\n", "\n").encode("utf-8-sig")
    except UnicodeDecodeError:
        return data.replace(b"\r\n", b"\n")


class SourcePictures:
    """Collects the places to be pictured, so that each PDF is opened once."""

    def __init__(self, book: ConsolidatedBook, clip: ClipRenderer | None) -> None:
        self._documents, self._clip = book.documents, clip
        self._places: dict[str, dict[str, tuple[int, Box]]] = {}

    def path(self, source: Source) -> str | None:
        """Register the source's place, and return the path of its picture if it can have one."""
        document = self._documents.get(source.document)
        if not (self._clip and document and document.format == "pdf" and source.number and source.box):
            return None
        path = f"documents/{document.id}-{stamp_of(source.number, source.box)[:10]}.png"
        self._places.setdefault(document.id, {})[path] = (source.number, source.box)
        return path

    def files(self) -> dict[str, SiteFile]:
        render_all = cache(self._render)

        def render(document: str, path: str) -> bytes:
            return render_all(document)[path]

        return {
            path: SiteFile(path, partial(render, document, path))
            for document, places in self._places.items()
            for path in places
        }

    def _render(self, document: str) -> dict[str, bytes]:
        places = self._places[document]
        return (
            dict(zip(places, self._clip(document, list(places.values())), strict=True)) if self._clip else {}
        )
