import http.client
import socket
import subprocess
import time
from urllib.parse import urlsplit

import pytest

from commands import FIRST, FULL_TEXT, fee_desk
from renditions import as_pdf
from rulebook.workspace.caching.fingerprints import content_id
from served import serving


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    desk = fee_desk(tmp_path_factory.mktemp("served"))
    with subprocess.Popen(desk.command("serve", "--port", "0"), stdout=subprocess.PIPE, text=True) as server:
        try:
            yield desk, urlsplit(server.stdout.readline().split()[-1])
        finally:
            server.terminate()


def get(url, path="/", **headers):
    connection = http.client.HTTPConnection(url.hostname, url.port, timeout=30)
    connection.request("GET", path, headers=headers)
    response = connection.getresponse()
    return response.status, response.read().decode()


def comes_true(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.1)
    return condition()


def test_it_serves_the_site_on_loopback_and_nothing_else(served):
    _, url = served
    assert url.hostname == "127.0.0.1"
    assert "Fee Regulations" in get(url)[1]
    assert get(url, "/../../rulebook.toml")[0] == 404
    assert get(url, Host="elsewhere.invalid")[0] == 403


def test_it_survives_a_bad_file_and_rebuilds_after_a_good_one(served):
    desk, url = served
    desk.book_file("new.txt").write_bytes(b"")
    assert comes_true(lambda: "new.txt: the file is empty" in get(url)[1])
    assert "Fee Regulations" in get(url)[1]
    desk.book_file("new.txt").write_text(FIRST, "utf-8")
    assert comes_true(lambda: "2021-03-01" in (page := get(url)[1]) and "is empty" not in page)


def test_a_port_that_is_taken_is_explained(served):
    desk, _ = served
    with socket.create_server(("127.0.0.1", 0)) as taken:
        answer = desk.run("serve", "--port", taken.getsockname()[1])
    assert (answer.code, "--port" in answer.err) == (2, True)


@pytest.mark.slow
@pytest.mark.parametrize("edit", [False, True])
def test_it_draws_a_page_of_which_the_site_has_no_picture(tmp_path, edit):
    desk = fee_desk(tmp_path)
    pdf = as_pdf(FULL_TEXT.replace("Fee Regulations", "Listing Rules") + "\nIt is kept.\n" * 80)
    [filed] = desk.ok("add", desk.file("long.pdf", pdf), "--json", "--no-site").json["documents"]
    folder = f"proofs/{filed['id']}"
    with serving(desk, edit=edit) as server:
        assert not (desk.root / "site/build" / folder / "page-2.png").exists()
        assert server.get(f"/{folder}/page-2.png").body.startswith(b"\x89PNG")
        missing = [f"{folder}/page-{number}" for number in ("0", "99", "-1", "02", "x", "9" * 30)]
        missing += [f"proofs/{key}/page-1" for key in ("0" * 12, content_id(FULL_TEXT.encode()), "..")]
        assert {server.get(f"/{path}.png").status for path in missing} == {404}
