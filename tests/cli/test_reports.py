import json
import os
import subprocess
import sys
from datetime import date, timedelta

import pytest

from commands import FEES, FIRST, FULL_TEXT, SECOND, Desk, amendment, fee_desk
from rulebook.cli.program import program


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    return fee_desk(tmp_path_factory.mktemp("reports"), FIRST, SECOND)


def figures(report):
    return [(change["old"], change["new"]) for change in report["parameters"]]


def test_list_gives_each_version(desk):
    (book,) = desk.ok("list", "--json").json["books"]
    assert (book["id"], book["languages"]) == (FEES, ["en"])
    assert [version["effective"] for version in book["versions"]] == [
        "2020-01-02",
        "2021-03-01",
        "2022-06-01",
    ]


@pytest.mark.parametrize("provision", [["§ 2 (1)"], ["§ 2 Abs. 1"], ["§", "2", "paragraph", "1"]])
def test_show_takes_a_provision_as_people_cite_it(desk, provision):
    shown = desk.ok("show", FEES, *provision, "--on", "01.03.2021", "--json").json
    assert (shown["provision"], shown["on"], shown["status"]) == ("§ 2 (1)", "2021-03-01", "stated")
    assert "EUR 600" in shown["text"]


def test_the_day_defaults_to_today(desk):
    assert desk.ok("params", FEES, "--json").json["on"] == date.today().isoformat()


def test_known_on_leaves_out_later_announcements(desk):
    assert desk.values("2023-01-01", "--known-on", "2022-05-09")[0] == "600"


def test_blame_names_the_documents(desk):
    assert desk.book_file("2022-06-01.en.txt").name in desk.ok("show", FEES, "§ 2", "--blame").out


@pytest.mark.parametrize(
    "command",
    [
        ["show", FEES, "§ 2", "--on"],
        ["params", FEES, "--on"],
        ["diff", FEES, "1998-01-01"],
        ["export", FEES, "--format", "csv", "--on"],
    ],
)
def test_nothing_known_on_that_date_exits_1(desk, command):
    assert desk.run(*command, "1999-01-01").code == 1


def test_diff_shows_the_latest_amendment_or_two_days(desk):
    assert figures(desk.ok("diff", FEES, "--json").json) == [("600", "750")]
    assert figures(desk.ok("diff", FEES, "2020-06-01", "2023-01-01", "--json").json) == [("500", "750")]
    assert desk.run("diff", FEES, "--exit-code").code == 1
    assert desk.run("diff", FEES, "2023-01-01", "2024-01-01", "--exit-code").code == 0
    assert "|" in desk.ok("diff", FEES, "--format", "markdown").out
    assert "<ins" in desk.ok("diff", FEES, "--format", "html").out


def test_the_report_since_a_day_has_each_change_and_what_was_announced_retroactively(tmp_path):
    desk = fee_desk(tmp_path, FIRST, amendment(600, 750, "1 June 2021", "10 May 2022", "Second"))
    for since, expected in {
        "2021-03-01": [("500", "600"), ("600", "750")],
        "2022-05-01": [("600", "750")],
        "2022-05-11": [],
    }.items():
        assert figures(desk.ok("diff", "--all", "--since", since, "--json").json) == expected


def test_watched_shows_only_hits(tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    for watch, expected in {"§ 2": [("500", "600")], "OPTB": []}.items():
        (desk.root / "rulebook.toml").write_text(f'watch = ["{watch}"]', "utf-8")
        assert figures(desk.ok("diff", FEES, "--watched", "--json").json) == expected
        assert len(desk.ok("upcoming", "--on", "2021-02-20", "--watched", "--json").json["upcoming"]) == len(
            expected
        )


def test_log_follows_a_provision_and_a_parameter(desk):
    name = desk.ok("params", FEES, "--json").json["parameters"][0]["name"]
    for subject in ("§ 2 (1)", name):
        assert [figures(event)[0][1] for event in desk.ok("log", FEES, subject, "--json").json["events"]] == [
            "500",
            "600",
            "750",
        ]


def test_verify_exits_1_on_any_difference(desk):
    official = desk.file("official.txt", FULL_TEXT.replace("500", "600"))
    assert desk.ok("verify", FEES, official, "--on", "2021-03-01", "--json").json["differences"] == []
    answer = desk.run("verify", FEES, official, "--on", "2022-06-01", "--json")
    assert (answer.code, [found["provision"] for found in answer.json["differences"]]) == (1, ["§ 2 (1)"])


def test_verify_holds_a_firms_values_against_the_book(desk):
    name = desk.ok("params", FEES, "--json").json["parameters"][0]["name"]
    values = desk.file("ours.csv", f"name,value\n{name},600\n")
    assert [
        desk.run("verify", FEES, "--params", values, "--on", day).code for day in ("2021-03-01", "2022-06-01")
    ] == [0, 1]


@pytest.mark.parametrize(
    ("form", "piece"), [("json", "750"), ("csv", "750"), ("akn", "EUR 750"), ("ics", "20220601")]
)
def test_export_writes_a_file_or_stdout(desk, tmp_path, form, piece):
    desk.ok("export", FEES, "--format", form, "-o", tmp_path / "out")
    assert piece in (tmp_path / "out").read_text("utf-8") == desk.ok("export", FEES, "--format", form).out


def test_max_age_counts_from_the_last_document_or_confirmation(tmp_path):
    desk = fee_desk(tmp_path)
    age = (date.today() - date(2020, 1, 2)) // timedelta(days=1)
    assert [desk.run("check", "--max-age", days).code for days in (age, age - 1)] == [0, 1]
    desk.ok("confirm", FEES)
    desk.ok("check", "--max-age", "0")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (["show", "testboerse/fes"], f"Did you mean {FEES}?"),
        (["check", "fees"], f"Did you mean {FEES}?"),
        (["show", FEES, "--on", "05/01/2016"], "not a date"),
        (["diff", FEES, "2021-01-01"], "both dates"),
        (["diff"], "--all"),
        (["diff", "--all"], "--since"),
        (["verify", FEES, "--on", "2021-01-01"], "--params"),
        (["verify", FEES, "nowhere.txt", "--on", "2021-01-01"], "nowhere.txt"),
        (["read", "nowhere.txt"], "nowhere.txt"),
        (["read", "a", "--accept", "--reject"], "not both"),
    ],
)
def test_a_wrong_call_exits_2_with_the_cause(desk, command, cause):
    assert cause in desk.refused(*command)


def test_outside_a_workspace_only_read_and_init_work(tmp_path):
    desk = Desk(tmp_path)
    assert "rulebook init" in desk.run("list").err
    file = desk.file("a.md", "The fee & tax is EUR <del>5</del><ins>6</ins>.")
    assert desk.ok("read", file).out == "The fee &amp; tax is EUR <del>5</del><ins>6</ins>.\n"
    assert desk.ok("read", file, "--reject").out == "The fee & tax is EUR 5.\n"
    assert desk.ok("read", file, "--accept", "--json").json["lines"] == ["The fee & tax is EUR 6."]


def test_a_command_finds_the_workspace_above_it(desk):
    done = subprocess.run(
        [sys.executable, "-m", "rulebook", "list", "--json"], cwd=desk.root / "corpus", capture_output=True
    )
    assert json.loads(done.stdout)["books"][0]["id"] == FEES


def test_no_name_becomes_a_control_sequence(desk):
    assert "\x1b" not in desk.refused("add", desk.inbox / "\x1b[2Jgone.txt")


@pytest.mark.parametrize("name", program.commands)
def test_each_help_has_an_example(desk, name):
    assert f" {name} " in desk.ok(name, "--help").out.partition("Example:")[2].replace("\n", " ")


def test_version_and_completion(desk):
    assert desk.ok("--version").out.startswith("rulebook 0.")
    assert "_RULEBOOK_COMPLETE" in desk.ok("completion", "zsh").out
    words = {
        "_RULEBOOK_COMPLETE": "bash_complete",
        "COMP_WORDS": f"rulebook -C {desk.root.as_posix()} show test",
        "COMP_CWORD": "4",
    }
    assert desk.spawn(**words).out.strip() == f"plain,{FEES}"


def test_a_closed_pipe_ends_the_command_quietly(desk):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(desk.command("show", FEES), stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("no_color", ["", "1"])
def test_a_terminal_gets_progress_and_colour_unless_no_color_is_set(tmp_path, require, no_color):
    require(hasattr(os, "openpty"), "this system has no pseudo-terminals")
    desk = Desk(tmp_path)
    desk.ok("init")
    screen, terminal = os.openpty()
    environment = os.environ | {"NO_COLOR": no_color, "TERM": "xterm"}
    subprocess.run(desk.command("add", desk.file("a.txt", "")), stderr=terminal, env=environment)
    shown = os.read(screen, 10_000)
    os.close(terminal)
    os.close(screen)
    assert b"Reading documents" in shown
    assert (b"\x1b[" in shown) == (not no_color)
