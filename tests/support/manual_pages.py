"""Runs the examples of a page of the manual as they are printed."""

import re
import shlex
import subprocess
import sys
from datetime import date
from pathlib import Path

from commands import Desk


def read_examples(page, language):
    blocks = re.findall(r"(?ms)^```(\w*)\n(.*?)^```$", Path(page).read_text("utf-8"))
    return [text for kind, text in blocks if kind == language]


def run_python(desk, program, given=None):
    command = [sys.executable, "-S", "-c", program]
    done = subprocess.run(command, cwd=desk.root, input=given, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def show_commented_values(desk, program):
    """What the lines with a comment give, and what their comments say."""
    printing = re.sub(r"(?m)^(.+?) +# .+$", r"print(\1)", program)
    return run_python(desk, printing).splitlines(), re.findall(r"(?m) # (.+)$", program)


def write_files(page):
    for name, text in re.findall(r"`(\w+\.\w+)`[^`]*```text\n(.*?)```", page.read_text("utf-8"), re.DOTALL):
        Path(name).write_text(text, "utf-8")


def run_commands(page, folder, monkeypatch):
    """Runs each command in an empty workspace, with the files that the page prints. Each must exit 0."""
    desk = Desk(folder)
    desk.root.mkdir()
    monkeypatch.chdir(desk.root)
    write_files(page)
    for line in "".join(read_examples(page, "sh")).splitlines():
        command, _, target = line.replace("$(date +%F)", str(date.today())).partition(" > ")
        if "FINDING" in command:
            command = command.replace("FINDING", desk.findings("damaged-figure")[0]["id"])
        output = desk.ok(*shlex.split(command)[1:]).out
        if target:
            Path(target).write_text(output, "utf-8")
    return desk
