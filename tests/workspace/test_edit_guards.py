"""`serve --edit` takes a change only from its own pages, and nothing else of the site can make one."""

import pytest

from commands import FEES, amendment, fee_desk, snapshot
from rulebook.workspace.server.edit_handler import LARGEST_BODY
from served import Page, serving

FINDINGS = f"/books/{FEES}/findings.html"
FORGED = '<html><head></head><body data-root="./"><p data-finding="1"><script>alert(1)</script></body></html>'


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    desk = fee_desk(tmp_path_factory.mktemp("guarded"), amendment(400, 600))
    (desk.root / "site/docs").mkdir(parents=True, exist_ok=True)
    (desk.root / "site/docs/saved.html").write_text(FORGED)
    return desk


@pytest.fixture(scope="module")
def server(desk):
    with serving(desk) as server:
        yield server


@pytest.fixture
def page(desk, server):
    """Its tests must leave the corpus as it is."""
    before = snapshot(desk.root / "corpus")
    yield Page(server, FINDINGS)
    assert snapshot(desk.root / "corpus") == before


@pytest.fixture(scope="module")
def decision(desk):
    [finding] = desk.findings("base-mismatch")
    return {"method": "resolve", "finding": finding["id"], "text": None, "reason": "Seen", "by": "desk-a"}


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": None}, 403),
        ({"Origin": "null"}, 403),
        ({"Origin": "http://elsewhere.invalid"}, 403),
        ({"Origin": "http://127.0.0.1"}, 403),
        ({"Origin": "http://127.0.0.1:{port}0"}, 403),
        ({"Origin": "https://127.0.0.1:{port}"}, 403),
        ({"Origin": "http://localhost:{port}"}, 403),
        ({"Host": "elsewhere.invalid:{port}", "Origin": "http://elsewhere.invalid:{port}"}, 403),
        ({"Host": "127.0.0.1", "Origin": "http://127.0.0.1"}, 403),
        ({"Host": "127.0.0.1:1", "Origin": "http://127.0.0.1:1"}, 403),
        ({"Rulebook-Token": None}, 403),
        ({"Rulebook-Token": ""}, 403),
        ({"Rulebook-Token": "{token}x"}, 403),
        ({"Rulebook-Token": "ä"}, 403),
        ({"Content-Type": None}, 415),
        ({"Content-Type": "text/plain"}, 415),
        ({"Content-Type": "application/x-www-form-urlencoded"}, 415),
    ],
    ids=str,
)
def test_a_request_that_would_record_is_refused_for_one_wrong_header(page, decision, headers, status):
    known = {"port": page.server.port, "token": page.headers["Rulebook-Token"]}
    wrong = {name: value and value.format(**known) for name, value in headers.items()}
    assert page.ask(decision, page.preview(decision), wrong).status == status


def test_localhost_is_as_good_as_its_address(page, decision):
    host = f"localhost:{page.server.port}"
    assert page.ask(decision, headers={"Host": host, "Origin": f"http://{host}"}).json["dry_run"]


@pytest.mark.parametrize("method", ["GET", "HEAD", "PUT", "DELETE", "OPTIONS"])
def test_only_a_post_decides_and_no_other_origin_is_invited(page, decision, method):
    reply = page.server.send(method, "/.edit/decide", None, page.headers)
    assert reply.status in (404, 501)
    assert not [name for name in reply.headers if name.lower().startswith("access-control")]


@pytest.mark.parametrize(
    ("length", "status"), [(LARGEST_BODY + 1, 413), ("9" * 5000, 413), (-1, 411), ("many", 411)], ids=type
)
def test_a_body_without_a_bounded_length_is_not_read(page, length, status):
    headers = page.headers | {"Content-Length": str(length)}
    assert page.server.send("POST", "/.edit/decide", None, headers).status == status


@pytest.mark.parametrize("change", [{"method": "withdraw"}, {"site": False}, {"reason": 1}], ids=str)
def test_only_the_four_methods_and_their_own_arguments_are_taken(page, decision, change):
    assert page.ask(decision | change, page.preview(decision)).status == 400


@pytest.mark.parametrize("body", [b"", b"[]", b"{", b"\xff", b'{"page": "\xff"}', b"[" * 100_000], ids=len)
def test_a_body_that_is_no_request_is_explained(page, body):
    reply = page.server.send("POST", "/.edit/decide", body, page.headers)
    assert (reply.status, "not understood" in reply.json["error"]) == (400, True)


def test_a_page_is_not_given_to_another_host_nor_framed(page):
    for host in ("elsewhere.invalid", f"elsewhere.invalid:{page.server.port}", "127.0.0.1:1"):
        reply = page.server.send("GET", FINDINGS, headers={"Host": host})
        assert (reply.status, page.headers["Rulebook-Token"] in reply.text) == (403, False)
    assert "frame-ancestors 'none'" in page.loaded.headers["Content-Security-Policy"]


def test_the_token_is_in_no_script_no_original_and_no_file(desk, page):
    token, built = page.headers["Rulebook-Token"].encode(), desk.root / "site/build"
    files = {path.relative_to(built).as_posix(): path for path in built.rglob("*") if path.is_file()}
    holders = [name for name in files if token in page.server.get(f"/{name}").body]
    assert FINDINGS[1:] in holders
    assert [name for name in holders if not name.endswith(".html") or "documents/" in name] == []
    assert [name for name, path in files.items() if token in path.read_bytes()] == []
    assert [name for name, path in files.items() if b"/.edit/" in path.read_bytes()] == []
    script = page.server.get("/.edit/client.js")
    assert (script.status, token in script.body) == (200, False)


def test_html_that_was_copied_into_the_site_gets_no_token_and_an_origin_of_its_own(page):
    reply = page.server.get("/saved.html")
    assert reply.text == FORGED
    assert "sandbox" in reply.headers["Content-Security-Policy"]


def test_the_editors_address_gives_no_other_file(page):
    for path in ("/.edit/", "/.edit/../editing.py", "/.edit/%2e%2e/%2e%2e/%2e%2e/rulebook.toml", "/%00.html"):
        assert page.server.get(path).status == 404


def test_each_run_has_its_own_token_and_plain_serve_takes_none(desk, page, decision):
    previewed = page.preview(decision)
    for edit, status in ((True, 403), (False, 501)):
        with serving(desk, edit=edit) as page.server:
            assert page.ask(decision, previewed, {"Origin": page.server.origin}).status == status
            assert ("/.edit/" in page.server.get(FINDINGS).text) == edit
            assert page.server.get("/.edit/client.js").status == (200 if edit else 404)
