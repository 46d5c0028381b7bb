"""Answers the browser under `serve --edit`: adds the forms to pages, and takes requests from those alone."""

import hmac
import html
import os
from http import HTTPStatus
from pathlib import Path
from typing import Any, BinaryIO

import msgspec

from rulebook.workspace.server.editor import Editor, EditRequest, OutOfDateError, stamp_page
from rulebook.workspace.server.live_site import to_rulebook_error
from rulebook.workspace.server.site_handler import SiteHandler, read_page
from rulebook.workspace.system.layout import SITE_SOURCES

LARGEST_BODY = 1_000_000  # bytes
_PREFIX = "/.edit/"  # mkdocs builds no hidden folder, so this is no page's address
_ASSETS = Path(__file__).with_name("edit_assets")
_SCRIPTS = ("words", "client", "preview", "dialog", "marked-text", "correcting", "forms", "start")
_CONTENT_TYPES = {"edit.css": "text/css", **{f"{name}.js": "text/javascript" for name in _SCRIPTS}}
_DECIDABLE = (b" data-proof=", b" data-finding=")
_OWN_PAGE_POLICY = "frame-ancestors 'none'; script-src 'self'; object-src 'none'; base-uri 'none'"
_PDF_POLICY = "frame-ancestors 'none'"  # some browsers show none in a sandbox
# Any other file gets an origin of its own, so that a script in it cannot read a page's token.
_OTHER_FILE_POLICY = "frame-ancestors 'none'; sandbox"


class _RefusedError(Exception):
    def __init__(self, status: HTTPStatus, message: str) -> None:
        super().__init__(message)
        self.status = status


class EditHandler(SiteHandler):
    _policy = _OTHER_FILE_POLICY

    def __init__(self, editor: Editor, *connection: Any) -> None:
        self._editor = editor
        super().__init__(editor.site, *connection)

    def is_own_host(self) -> bool:
        port = self.connection.getsockname()[1]
        suffix = "" if port == 80 else f":{port}"  # as a browser writes it
        return self._header("Host").lower() in (f"127.0.0.1{suffix}", f"localhost{suffix}")

    def send_file(self, file: Path) -> BinaryIO | None:
        if self.path.startswith(_PREFIX) and file.name in _CONTENT_TYPES:
            return self.send_data(
                (_ASSETS / file.name).read_bytes(), f"{_CONTENT_TYPES[file.name]}; charset=utf-8"
            )
        if self._is_own_page(file) and (page := read_page(file)):
            self._policy = _OWN_PAGE_POLICY
            return self.send_page(self._add_forms(page))
        self._policy = _PDF_POLICY if file.suffix == ".pdf" else _OTHER_FILE_POLICY
        return super().send_file(file)

    def _is_own_page(self, file: Path) -> bool:
        """Tell whether the theme made the page. HTML that was only copied into the site may be anybody's."""
        source = self.site.root / SITE_SOURCES / file.relative_to(self.site.folder)
        return file.suffix == ".html" and os.path.isfile(source.with_suffix(".md"))

    def _add_forms(self, page: bytes) -> bytes:
        """Add the scripts and the token to a page on which something can be decided.

        The token stands in the page itself, since any site may run a script of ours and read from it.
        """
        if not any(mark in page for mark in _DECIDABLE):
            return page
        settings = {"token": self._editor.token, "stamp": stamp_page(page), "author": self._editor.author}
        lines = [
            *(
                f'<meta name="rulebook-{key}" content="{html.escape(text)}">'
                for key, text in settings.items()
            ),
            f'<link rel="stylesheet" href="{_PREFIX}edit.css">',
            *(f'<script defer src="{_PREFIX}{name}.js"></script>' for name in _SCRIPTS),
            "</head>",
        ]
        return page.replace(b"</head>", "\n".join(lines).encode(errors="replace"), 1)

    def do_POST(self) -> None:
        try:
            request = self._read_request()
            status, answer = HTTPStatus.OK, self._editor.answer(request, self.find_file(request.page))
        except _RefusedError as refusal:
            status, answer = refusal.status, {"error": str(refusal)}
        except OutOfDateError as error:
            status, answer = HTTPStatus.CONFLICT, {"error": str(error)}
        except Exception as error:
            status, answer = HTTPStatus.UNPROCESSABLE_ENTITY, {"error": str(to_rulebook_error(error))}
        self.wfile.write(self.send_data(msgspec.json.encode(answer), "application/json", status).read())

    def _read_request(self) -> EditRequest:
        # The body is read even if it is refused, or the client might see a broken connection and no answer.
        body = self._read_body()
        if (
            not self.is_own_host()
            or self._header("Origin").lower() != f"http://{self._header('Host').lower()}"
        ):
            raise _RefusedError(HTTPStatus.FORBIDDEN, "a change is taken only from this server's own pages")
        if not hmac.compare_digest(self._header("Rulebook-Token").encode(), self._editor.token.encode()):
            raise _RefusedError(HTTPStatus.FORBIDDEN, "the page is not from this run of the server")
        if self.path != f"{_PREFIX}decide":
            raise _RefusedError(HTTPStatus.NOT_FOUND, "nothing is decided at this address")
        if self.headers.get_content_type() != "application/json":
            raise _RefusedError(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, "the request must be JSON")
        try:
            return msgspec.json.decode(body, type=EditRequest)
        except (ValueError, msgspec.DecodeError) as error:
            raise _RefusedError(HTTPStatus.BAD_REQUEST, f"the request is not understood: {error}") from None

    def _read_body(self) -> bytes:
        length = self._header("Content-Length")
        if not (length.isascii() and length.isdigit()) or "Transfer-Encoding" in self.headers:
            raise _RefusedError(HTTPStatus.LENGTH_REQUIRED, "the request must give its length")
        if len(length) > len(str(LARGEST_BODY)) or int(length) > LARGEST_BODY:
            message = f"the request is longer than {LARGEST_BODY:,} bytes"
            raise _RefusedError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, message)
        return self.rfile.read(int(length))

    def _header(self, name: str) -> str:
        """Return a header's value, or "" unless it is given exactly once."""
        values = self.headers.get_all(name, [])
        return str(values[0]) if len(values) == 1 else ""

    def end_headers(self) -> None:
        self.send_header("Content-Security-Policy", self._policy)
        self.send_header("X-Frame-Options", "DENY")
        self.send_header("Cross-Origin-Resource-Policy", "same-origin")
        super().end_headers()
