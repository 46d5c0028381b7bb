"""Runs `serve` in a thread of the test, and talks to it as a page would."""

import http.client
import json
import queue
import re
import threading
from contextlib import closing, contextmanager
from typing import NamedTuple

from rulebook import Workspace


class Reply(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def text(self):
        return self.body.decode()

    @property
    def json(self):
        return json.loads(self.body)

    def setting(self, name):
        return re.search(f'<meta name="rulebook-{name}" content="(.*?)">', self.text)[1]


class Server:
    def __init__(self, url):
        self.url, self.origin = url, url.rstrip("/")
        self.port = int(self.origin.rpartition(":")[2])

    def send(self, method, path, body=None, headers=None):
        """A header whose value is None is left out."""
        given = {name: value for name, value in (headers or {}).items() if value is not None}
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            connection.request(method, path, body, given)
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())

    def get(self, path):
        return self.send("GET", path)


class Page:
    """A page as it was loaded, which sends what its script would."""

    def __init__(self, server, path):
        self.server, self.path, self.loaded = server, path, server.get(path)
        self.headers = {
            "Origin": server.origin,
            "Content-Type": "application/json",
            "Rulebook-Token": self.loaded.setting("token"),
        }

    def body(self, decision, previewed=""):
        request = {"decision": decision, "page": self.path, "stamp": self.loaded.setting("stamp")}
        return json.dumps(request | {"previewed": previewed}).encode()

    def ask(self, decision, previewed="", headers=None):
        body = self.body(decision, previewed)
        return self.server.send("POST", "/.edit/decide", body, self.headers | (headers or {}))

    def preview(self, decision):
        """What to send back in order to record it."""
        reply = self.ask(decision)
        assert (reply.status, reply.json.get("dry_run")) == (200, True), reply.text
        return reply.json["inputs"]


@contextmanager
def serving(desk, *, edit=True, port=0):
    ready, stop = queue.Queue(), threading.Event()
    options = {"edit": edit, "on_ready": ready.put, "stop": stop}
    thread = threading.Thread(target=Workspace(desk.root).serve, args=(port,), kwargs=options, daemon=True)
    thread.start()
    try:
        yield Server(ready.get(timeout=120))
    finally:
        stop.set()
        thread.join()
