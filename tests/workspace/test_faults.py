"""A full disk or a kill at each write, and two commands at once."""

import errno
import os
import shutil
import subprocess
import sys
from itertools import count

import pytest

from commands import FEES, FIRST, SECOND, Desk, fee_desk, snapshot

pytestmark = pytest.mark.slow

_WRITES = {"os.rename", "os.link", "os.remove", "os.rmdir", "shutil.copyfile"}


class Fault:
    """Strikes at the nth change to the file system. It hears of all of them, by whatever library."""

    armed = None

    def __init__(self, nth, kills):
        self.left, self.kills, self.has_struck = nth, kills, False

    @staticmethod
    def hear(event, arguments):
        fault = Fault.armed
        if fault and (event in _WRITES or (event == "open" and arguments[2] & os.O_CREAT)):
            if event == "os.remove" and arguments[1] == -1 and not os.path.lexists(arguments[0]):
                return
            fault.left -= 1
            if fault.left < 0:
                fault.has_struck = True
                # A process that is dead cleans nothing up, so every later change fails too.
                if fault.kills:
                    raise Killed
                if event == "open" or fault.left == -1:
                    raise OSError(errno.ENOSPC, "No space left on device")


class Killed(BaseException):
    pass


sys.addaudithook(Fault.hear)


def run_with(fault, desk, command):
    Fault.armed = fault
    try:
        return desk.run(*command)
    except Killed:
        return None
    finally:
        Fault.armed = None


def settled(files):
    return {name: data for name, data in files.items() if data is not None and "rulebook-partial" not in name}


def below(files, folder):
    return {name: data for name, data in settled(files).items() if name.startswith(folder)}


def prepared(name, model):
    """The command's words, once the workspace has something for it to do."""
    decision = ["--reason", "Checked", "--by", "desk-a"]
    if name == "add":
        return ["add", model.file("a.txt", FIRST), "--effective", "2021-04-01", "--no-site"]
    if name == "build":
        model.book_file("dropped.txt").write_text(FIRST, "utf-8")
        return ["build", "--no-site"]
    if name == "review":
        rule = '@rule("§ 2 (1)", written_for="2020-01-02")\ndef fee(p):\n    return p.section_2.para_1.eur\n'
        model.book_file("rules.py").write_text(f"from ... import rule\n\n{rule}", "utf-8")
        model.add(FIRST.replace("The admission", "The <ins>yearly </ins>admission"))
    elif name == "resolve":
        model.add(FIRST.replace("on 1 March 2021", "when the system starts"))
        return ["resolve", model.findings("date-unknown")[0]["id"], "--as", "2021-03-01", *decision]
    elif name == "withdraw":
        model.add(FIRST)
    arguments = {
        "review": [FEES, "fee"],
        "withdraw": [model.inbox / "arrived.txt"],
        "confirm": [FEES],
        "override": [FEES, "section_2.para_1.eur", "1", "--from", "2021-01-01"],
    }
    return [name, *arguments[name], *decision]


@pytest.mark.parametrize("kills", [True, False], ids=["killed", "disk full"])
@pytest.mark.parametrize("name", ["add", "build", "override", "resolve", "review", "withdraw", "confirm"])
def test_a_fault_at_any_write_leaves_all_whole_and_the_next_command_recovers(tmp_path, name, kills):
    model = fee_desk(tmp_path, name="model")
    (model.root / "generated/notes.txt").write_text("mine")
    command = prepared(name, model)
    desk = Desk(tmp_path)

    def start_over():
        shutil.rmtree(desk.root, ignore_errors=True)
        shutil.copytree(model.root, desk.root)

    start_over()
    old = snapshot(desk.root)
    desk.ok(*command)
    new = snapshot(desk.root)
    assert below(old, "generated/") != below(new, "generated/")
    recovered = []
    for nth in count():
        start_over()
        fault = Fault(nth, kills)
        answer = run_with(fault, desk, command)
        if not fault.has_struck:
            break
        now = snapshot(desk.root)
        assert kills or (answer.code == 2 and "No space left" in answer.err) or settled(now) == settled(new)
        assert below(now, "generated/") in (below(old, "generated/"), below(new, "generated/"), {})
        assert all(data in (old.get(path), new.get(path)) for path, data in below(now, "corpus/").items())
        assert below(now, "corpus/").keys() >= below(old, "corpus/").keys()
        # Many faults leave the very same files, the cache included, and those need only one recovery.
        if (left := snapshot(desk.root, cache=True)) not in recovered:
            desk.ok(*command)
            assert snapshot(desk.root) == new
            recovered.append(left)
    assert nth > 20


def test_a_site_that_was_interrupted_is_finished_by_the_next_build(tmp_path):
    model = fee_desk(tmp_path, name="model")
    model.ok("build")
    model.add(FIRST)
    whole = Desk(tmp_path, "whole")
    shutil.copytree(model.root, whole.root)
    counter = Fault(10**6, kills=True)
    run_with(counter, whole, ["build"])
    writes = 10**6 - counter.left
    for nth in range(1, writes, writes // 5):
        desk = Desk(tmp_path, f"desk-{nth}")
        shutil.copytree(model.root, desk.root)
        assert run_with(Fault(nth, kills=True), desk, ["build"]) is None
        desk.ok("build")
        assert snapshot(desk.root) == snapshot(whole.root)


def test_commands_at_once_lose_nothing(tmp_path):
    desk = fee_desk(tmp_path)
    commands = [
        ["add", desk.file("1.txt", FIRST), "--no-site"],
        ["add", desk.file("2.txt", SECOND), "--no-site"],
        ["confirm", FEES, "--by", "desk-a"],
        ["confirm", FEES, "--by", "desk-b"],
        ["params", FEES],
    ]
    running = [subprocess.Popen(desk.command(*words), stdout=subprocess.DEVNULL) for words in commands]
    assert [process.wait() for process in running] == [0] * 5
    assert [desk.values(day)[0] for day in ("2021-03-01", "2022-06-01")] == ["600", "750"]
    assert all(who in desk.book_file().read_text("utf-8") for who in ("desk-a", "desk-b"))
    desk.ok("build", "--check")
