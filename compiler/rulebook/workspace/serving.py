"""Serves the site on loopback, and builds it again when the corpus changes."""

import html
import io
import re
import threading
from collections.abc import Callable
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, BinaryIO

from rulebook.model.errors import RulebookError
from rulebook.workspace.crashes import describe_crash
from rulebook.workspace.fingerprints import signature
from rulebook.workspace.layout import CONFIG, CORPUS, SITE_BUILD, SITE_CONFIG
from rulebook.workspace.results import Built

_LOOPBACK = "127.0.0.1"
_USUAL_PORT = 8000
_POLL_SECONDS = 0.3
_BODY = re.compile(rb"<body[^>]*>")
_OWN_HOST = re.compile(r"(?:127\.0\.0\.1|localhost)(?::\d+)?", re.IGNORECASE)


class _Server(ThreadingHTTPServer):
    request_queue_size = 64
    problem = ""  # why the last build failed

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A browser that hangs up is nothing to report."""


class _Handler(SimpleHTTPRequestHandler):
    server: _Server

    def send_head(self) -> io.BytesIO | BinaryIO | None:
        # A page elsewhere can point its own name at loopback, and would then be allowed to read the site.
        if not _OWN_HOST.fullmatch(self.headers.get("Host", "localhost")):
            self.send_error(HTTPStatus.FORBIDDEN)
            return None
        file = Path(self.translate_path(self.path))
        file = file / "index.html" if self.path.partition("?")[0].endswith("/") else file
        if not (self.server.problem and file.suffix == ".html"):
            return super().send_head()
        page = _with_warning(
            file.read_bytes() if file.is_file() else b"<!doctype html><body>", self.server.problem
        )
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.send_header("Content-Length", str(len(page)))
        self.end_headers()
        return io.BytesIO(page)

    def list_directory(self, path: Any) -> None:
        self.send_error(HTTPStatus.NOT_FOUND)

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-store")
        self.send_header("X-Content-Type-Options", "nosniff")
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is kept for what the builds say."""


def _with_warning(page: bytes, problem: str) -> bytes:
    lead = "This page is out of date. The last build failed:"
    warning = f'<p role="alert"><strong>{lead}</strong> {html.escape(problem)}</p>'
    return _BODY.sub(lambda body: body[0] + warning.encode(errors="replace"), page, count=1)


def serve(
    root: Path,
    build: Callable[[], Built],
    port: int | None,
    on_ready: Callable[[str], object] | None,
    on_build: Callable[[Built | RulebookError], object] | None,
    stop: threading.Event | None,
) -> None:
    def rebuild() -> object:
        # Taken first, so that a file which arrives during the build is not missed.
        state = _inputs(root)
        outcome: Built | RulebookError
        try:
            outcome, server.problem = build(), ""
        except Exception as error:
            outcome = error if isinstance(error, RulebookError) else RulebookError(describe_crash(error))
            server.problem = str(outcome)
        if on_build:
            on_build(outcome)
        return state

    stop = stop or threading.Event()
    with _bind(root, port) as server:
        built = seen = rebuild()
        threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            if on_ready:
                on_ready(f"http://{_LOOPBACK}:{server.server_port}/")
            while not stop.wait(_POLL_SECONDS):
                earlier, seen = seen, _inputs(root)
                if seen != built and seen == earlier:  # it has changed, and is no longer being written
                    built = rebuild()
        finally:
            server.shutdown()


def _inputs(root: Path) -> object:
    def written(path: str) -> int:
        try:
            return (root / path).stat().st_mtime_ns
        except OSError:
            return 0

    return signature(root / CORPUS), written(CONFIG), written(SITE_CONFIG)


def _bind(root: Path, port: int | None) -> _Server:
    try:
        handler = partial(_Handler, directory=str(root / SITE_BUILD))
        return _Server((_LOOPBACK, _USUAL_PORT if port is None else port), handler)
    except (OSError, OverflowError) as error:
        if port is None:
            return _bind(root, 0)
        raise RulebookError(f"cannot serve on port {port}: {error}; choose another with --port") from None
