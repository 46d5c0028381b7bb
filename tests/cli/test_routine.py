"""Runs the manual's week, as it is printed, on the sample."""

import re
import shlex
from datetime import date
from pathlib import Path

from commands import Desk

PAGE = Path(__file__).parents[2] / "docs/routine.md"
BOOK = "musterboerse/trading-rules"


def test_the_week_runs_as_the_manual_prints_it(tmp_path, monkeypatch):
    desk = Desk(tmp_path)
    desk.root.mkdir()
    monkeypatch.chdir(desk.root)
    page = PAGE.read_text("utf-8")
    for name, text in re.findall(r"`(\w+\.\w+)`[^`]*```text\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(text, "utf-8")
    for line in "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)).splitlines():
        command, _, target = line.replace("$(date +%F)", str(date.today())).partition(" > ")
        if "FINDING" in command:
            command = command.replace("FINDING", desk.findings("damaged-figure")[0]["id"])
        output = desk.ok(*shlex.split(command)[1:]).out
        if target:
            Path(target).write_text(output, "utf-8")

    assert re.search(r"\|.*500 EUR.*\|.*800 EUR.*\|", Path("report.md").read_text("utf-8"))
    assert "300000" in desk.values("2025-10-01", book="musterboerse/block-sizes")
    assert "300" in desk.values("2025-09-19", book=BOOK)
    assert "850" in desk.values("2025-10-01", "--known-on", "2025-09-12", book=BOOK)
    assert "850" not in desk.values("2025-10-01", "--known-on", "2025-09-19", book=BOOK)
    assert "850" in desk.values("2025-11-03", "--known-on", "2025-09-19", book=BOOK)
    assert "850" not in desk.values("2025-11-03", book=BOOK)
    assert desk.book_file(book=BOOK).read_text("utf-8").count("reading = ") == 2
    assert "300000" in Path("mail.html").read_text("utf-8")
