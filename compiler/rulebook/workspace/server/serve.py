"""Serves the site on loopback, and builds it again when the corpus changes."""

import threading
from collections.abc import Callable
from functools import partial
from http.server import ThreadingHTTPServer
from typing import Any

from rulebook.model.errors import RulebookError
from rulebook.workspace.server.edit_handler import EditHandler
from rulebook.workspace.server.editor import Editor, GuardedWorkspace
from rulebook.workspace.server.live_site import LiveSite
from rulebook.workspace.server.site_handler import SiteHandler

_LOOPBACK = "127.0.0.1"
_USUAL_PORT = 8000
_POLL_SECONDS = 0.3


class _Server(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Report nothing, since a browser may hang up at any time."""


def serve_site(
    site: LiveSite,
    port: int | None,
    editable: GuardedWorkspace | None,
    on_ready: Callable[[str], object] | None,
    stop: threading.Event | None,
) -> None:
    """Serve until `stop` is set. With `editable`, the pages can record decisions in that workspace."""
    handler = partial(EditHandler, Editor(site, editable)) if editable else partial(SiteHandler, site)
    stop = stop or threading.Event()
    with _bind(handler, port) as server:
        site.refresh()
        seen = site.built_from
        threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            if on_ready:
                on_ready(f"http://{_LOOPBACK}:{server.server_port}/")
            while not stop.wait(_POLL_SECONDS):
                earlier, seen = seen, site.stamp_inputs()
                if (
                    seen != site.built_from and seen == earlier
                ):  # it has changed, and is no longer being written
                    site.refresh()
        finally:
            server.shutdown()
            with site.lock:
                pass  # a decision that is under way is finished first


def _bind(handler: Callable[..., SiteHandler], port: int | None) -> _Server:
    try:
        return _Server((_LOOPBACK, _USUAL_PORT if port is None else port), handler)
    except (OSError, OverflowError) as error:
        if port is None:
            return _bind(handler, 0)
        raise RulebookError(f"cannot serve on port {port}: {error}; choose another with --port") from None
