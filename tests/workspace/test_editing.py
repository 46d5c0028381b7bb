"""What a page of `serve --edit` records, also while other things happen to the workspace."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from commands import FEES, Desk, amendment, fee_desk, snapshot
from rulebook import Workspace
from served import Page, serving

FINDINGS = f"/books/{FEES}/findings.html"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    desk = fee_desk(tmp_path_factory.mktemp("built"), amendment(400, 600))
    desk.ok("build")
    return desk


@pytest.fixture
def desk(built, tmp_path):
    desk = Desk(tmp_path)
    shutil.copytree(built.root, desk.root)
    return desk


@pytest.fixture
def page(desk):
    with serving(desk) as server:
        yield Page(server, FINDINGS)


@pytest.fixture(scope="module")
def accept(built):
    [finding] = built.findings("base-mismatch")
    return {"method": "resolve", "finding": finding["id"], "text": None, "reason": "Seen", "by": "desk-a"}


def lines_about(desk, word):
    return [line for line in desk.book_file().read_text("utf-8").splitlines() if word in line]


def test_nothing_is_written_before_a_preview_and_then_the_site_is_current(desk, page, accept):
    before = snapshot(desk.root)
    preview = page.ask(accept, "made up").json
    assert [finding["code"] for finding in preview["settled"]] == ["base-mismatch"]
    assert snapshot(desk.root) == before
    assert page.ask(accept, preview["inputs"]).json["dry_run"] is False
    assert len(lines_about(desk, accept["finding"])) == 1
    assert accept["finding"] not in page.server.get(FINDINGS).text


def test_of_two_requests_at_once_one_is_recorded_and_the_other_told_to_reload(desk, page, accept):
    previewed = page.preview(accept)
    with ThreadPoolExecutor(2) as pool:
        replies = pool.map(lambda by: page.ask(accept | {"by": by}, previewed), ["desk-a", "desk-b"])
        assert sorted(reply.status for reply in replies) == [200, 409]
    assert len(lines_about(desk, accept["finding"])) == 1


def test_a_command_that_runs_just_after_the_preview_brings_a_new_preview(desk, page, accept, monkeypatch):
    resolve = Workspace.resolve

    def followed(workspace, **arguments):
        monkeypatch.undo()
        preview = resolve(workspace, **arguments)
        Workspace(desk.root).confirm(FEES, by="desk-b", site=False)
        return preview

    monkeypatch.setattr(Workspace, "resolve", followed)
    previewed = page.preview(accept)
    again = page.ask(accept, previewed).json
    assert (again["dry_run"], lines_about(desk, accept["finding"])) == (True, [])
    assert page.ask(accept, again["inputs"]).json["dry_run"] is False


def test_a_command_that_takes_its_turn_just_before_the_request_is_not_overruled(
    desk, page, accept, monkeypatch
):
    previewed, resolve = page.preview(accept), Workspace.resolve

    def overtaken(workspace, **arguments):
        resolve(Workspace(desk.root), accept["finding"], reason="First", by="desk-b", site=False)
        return resolve(workspace, **arguments)

    monkeypatch.setattr(Workspace, "resolve", overtaken)
    assert page.ask(accept, previewed).status == 409
    assert ["desk-b" in line for line in lines_about(desk, accept["finding"])] == [True]


def test_nothing_is_decided_while_the_build_fails_and_all_is_well_afterwards(desk, page, accept):
    settings = desk.root / "site/mkdocs.yml"
    previewed, good = page.preview(accept), settings.read_bytes()
    settings.write_text("site_name: [")
    assert "mkdocs.yml" in page.ask(accept, previewed).json["error"]
    assert lines_about(desk, accept["finding"]) == []
    settings.write_bytes(good)
    assert page.ask(accept, page.preview(accept)).json["dry_run"] is False


def test_a_decision_stands_if_the_site_then_fails_to_build(desk, page, accept, monkeypatch):
    previewed = page.preview(accept)
    monkeypatch.setattr("rulebook.emit.site.build_site", lambda *_: 1 / 0)
    assert page.ask(accept, previewed).json["files"] == [f"corpus/{FEES}/book.toml"]
    assert "The last build failed" in page.server.get(FINDINGS).text


@pytest.mark.parametrize(("change", "words"), [({"reason": " "}, "a reason"), ({"text": "x"}, "not settle")])
def test_a_refusal_of_the_method_is_passed_on(page, accept, change, words):
    reply = page.ask(accept | change)
    assert (reply.status, words in reply.json["error"]) == (422, True)
