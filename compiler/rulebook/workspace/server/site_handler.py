"""Answers a browser that reads the site. It changes nothing."""

import html
import io
import re
import threading
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler
from pathlib import Path
from typing import Any, BinaryIO

from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex
from rulebook.workspace.caching.cache import Cache
from rulebook.workspace.compiling.corpus import scan_corpus
from rulebook.workspace.server.live_site import LiveSite

_BODY = lazy_regex(rb"<body[^>]*>")
_OWN_HOST = lazy_regex(r"(?:127\.0\.0\.1|localhost)(?::\d+)?", re.IGNORECASE)
_PICTURE = lazy_regex(r"proofs/(?P<id>[0-9a-f]{12})/page-(?P<number>[1-9][0-9]{0,5})\.png")
_DRAWING = threading.Semaphore(2)  # each picture takes a process, and a page may ask for many


class SiteHandler(SimpleHTTPRequestHandler):
    timeout = 60  # seconds, for a client that stops in the middle of a request

    def __init__(self, site: LiveSite, *connection: Any) -> None:
        self.site = site
        super().__init__(*connection, directory=str(site.folder))

    def send_head(self) -> BinaryIO | None:
        # A page elsewhere can point its own name at loopback, and would then be allowed to read the site.
        if not self.is_own_host():
            self.send_error(HTTPStatus.FORBIDDEN, explain="Use the address that `rulebook serve` printed")
            return None
        if "\0" in str(file := self.find_file(self.path)):
            self.send_error(HTTPStatus.NOT_FOUND)
            return None
        return self.send_file(file)

    def is_own_host(self) -> bool:
        return bool(_OWN_HOST.fullmatch(self.headers.get("Host", "localhost")))

    def find_file(self, address: str) -> Path:
        """Return the file for an address. It always lies within the site's folder."""
        file = Path(self.translate_path(address))
        return file / "index.html" if address.partition("?")[0].endswith("/") else file

    def send_file(self, file: Path) -> BinaryIO | None:
        picture = _PICTURE.fullmatch(file.relative_to(self.site.folder).as_posix())
        if picture and not file.is_file():
            return self._send_picture(picture["id"], int(picture["number"]))
        if self.site.problem and file.suffix == ".html":
            return self.send_page(read_page(file) or b"<!doctype html><body>")
        return super().send_head()

    def _send_picture(self, document_id: str, number: int) -> BinaryIO | None:
        try:
            with _DRAWING:
                picture = draw_page(self.site.root, document_id, number)
        except RulebookError as error:
            self.send_error(HTTPStatus.NOT_FOUND, explain=str(error))
            return None
        return self.send_data(picture, "image/png")

    def send_page(self, page: bytes) -> BinaryIO:
        if problem := self.site.problem:
            lead = "This page is out of date. The last build failed:"
            warning = f'<p role="alert"><strong>{lead}</strong> {html.escape(problem)}</p>'
            page = _BODY.sub(lambda body: body[0] + warning.encode(errors="replace"), page, count=1)
        return self.send_data(page, "text/html; charset=utf-8")

    def send_data(self, data: bytes, kind: str, status: HTTPStatus = HTTPStatus.OK) -> BinaryIO:
        """Send the headers, and return the body."""
        self.send_response(status)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        return io.BytesIO(data)

    def list_directory(self, path: Any) -> None:
        self.send_error(HTTPStatus.NOT_FOUND)

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-store")
        self.send_header("Rulebook-Draws", "pages")  # so a proof page knows that it may ask for any picture
        self.send_header("X-Content-Type-Options", "nosniff")
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        """Log nothing, so that the terminal shows only what the builds say."""


def read_page(file: Path) -> bytes:
    """Return the page's bytes, or none if it cannot be read."""
    try:
        return file.read_bytes()
    except (OSError, ValueError):
        return b""


def draw_page(root: Path, document_id: str, number: int) -> bytes:
    """Return a PNG of a page (from 1) of one of the workspace's PDFs, or raise. It writes nothing."""
    from rulebook.read.pdf import render_pages

    corpus = scan_corpus(root, Cache(root))
    if document_id not in corpus.documents:
        raise RulebookError(f"there is no document {document_id!r}")
    path, data = corpus.documents[document_id], corpus.read_original(document_id)
    if b"%PDF-" not in data[:1024]:
        raise RulebookError(f"{path} is no PDF, and has no pages")
    if not 0 < number < 2**31:
        raise RulebookError(f"{path} has no page {number}")
    return render_pages(data, [number])[0]
