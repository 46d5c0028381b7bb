import os
import shutil
import threading
from datetime import datetime
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from commands import Desk
from seeded_sites import seeded_desk
from sites import built, fee_books

# A second `--disable-features` replaces Playwright's own, so this repeats those that keep Chromium
# steady and off the network. The last two save it loading its address bar's pages for each window.
FEATURES_OFF = (
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,"
    "HttpsFirstBalancedModeAutoEnable,LensOverlay,MediaRouter,PaintHolding,"
    "SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning,AvoidCorsURLLoaderRestartOnRedirect,"
    "OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch,"
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup"
)
FLAGS = (
    f"--disable-features={FEATURES_OFF}",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)
TODAY = "2022-06-15"


@pytest.fixture(scope="session")
def books():
    return fee_books()


@pytest.fixture(scope="session")
def site(tmp_path_factory, books):
    return built(tmp_path_factory.mktemp("share") / "Börse rules", *books)


@pytest.fixture(scope="session")
def sample_desk(tmp_path_factory):
    """Tests only read it, as they do the next two."""
    desk = Desk(tmp_path_factory.mktemp("sample"))
    desk.ok("init", "--sample")
    desk.ok("build")
    return desk


@pytest.fixture(scope="session")
def published_desk(tmp_path_factory, shared):
    """The five announcements and the Exchange Act."""
    announcements = [path for path in shared.glob("announcements/*.*") if path.stem != "README"]
    desk = Desk(tmp_path_factory.mktemp("published"))
    desk.ok("init")
    desk.ok("add", *sorted(announcements), *sorted(shared.glob("statutes/boersg-*.xml")))
    return desk


@pytest.fixture(scope="session")
def seeded(tmp_path_factory):
    return seeded_desk(tmp_path_factory.mktemp("seeded"))


@pytest.fixture(scope="package")
def launch(require):
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    require(program, "the site's browser tests need Chromium, which is not installed")
    from playwright.sync_api import sync_playwright

    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        yield partial(
            playwright.chromium.launch, executable_path=program, args=FLAGS, chromium_sandbox=not is_root
        )


@pytest.fixture(scope="package")
def browser(launch):
    with launch() as chromium:
        yield chromium


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="session")
def server(site):
    """The site under a path of a plain web server."""
    handler = partial(QuietHandler, directory=str(site.parents[1]))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler, bind_and_activate=False) as httpd:
        httpd.request_queue_size = 64
        httpd.server_bind()
        httpd.server_activate()
        threading.Thread(target=httpd.serve_forever, args=(0.05,), daemon=True).start()
        yield f"http://127.0.0.1:{httpd.server_port}/B%C3%B6rse%20rules/build/"
        httpd.shutdown()


class Reader:
    """A browser tab that notes each console error, failed request and request to another place."""

    def __init__(self, browser, base, today=TODAY, **options):
        self.base, self.faults = base, []
        self.context = browser.new_context(**{"locale": "en-GB"} | options)
        self.context.set_default_timeout(20_000)
        self.page = page = self.context.new_page()
        if options.get("java_script_enabled", True):
            page.clock.set_fixed_time(datetime.fromisoformat(f"{today}T12:00"))
        page.on("console", lambda message: message.type == "error" and self.faults.append(message.text))
        page.on("pageerror", lambda error: self.faults.append(error.stack))
        page.on("dialog", lambda dialog: (self.faults.append(dialog.message), dialog.dismiss()))
        page.on(
            "request",
            lambda request: request.url.startswith((base, "data:")) or self.faults.append(request.url),
        )

    def open(self, path):
        self.page.goto(path if "://" in path else self.base + path, wait_until="commit")
        return self.ready()

    def ready(self):
        self.page.wait_for_selector("body[data-ready]", state="attached")
        return self

    def leave(self, action):
        """Does something that loads another page, and waits for that page."""
        self.page.evaluate("delete document.body.dataset.ready")
        action()
        return self.ready()

    def follow(self, selector):
        return self.leave(self.page.locator(selector).locator("visible=true").first.click)

    def search(self, words):
        field = self.page.locator(".masthead input")
        field.fill(words)
        return self.leave(lambda: field.press("Enter"))

    def text(self, selector="main"):
        """What can be seen, with plain spaces."""
        return " ".join(
            " ".join(self.page.locator(selector).locator("visible=true").all_inner_texts()).split()
        )


@pytest.fixture
def new_reader(browser):
    readers = []

    def make(base, **options):
        readers.append(Reader(browser, base, **options))
        return readers[-1]

    yield make
    for reader in readers:
        reader.context.close()
    assert [fault for reader in readers for fault in reader.faults] == []


@pytest.fixture(params=["file", "server"])
def base(request, site):
    return f"{site.as_uri()}/" if request.param == "file" else request.getfixturevalue("server")


@pytest.fixture
def reader(new_reader, base):
    return new_reader(base)
