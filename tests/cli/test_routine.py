"""Runs the manual's week, as it is printed, on the sample."""

import re
from pathlib import Path

from manual_pages import run_commands

PAGE = Path(__file__).parents[2] / "docs/routine.md"
BOOK = "musterboerse/trading-rules"


def test_the_week_runs_as_the_manual_prints_it(tmp_path, monkeypatch):
    desk = run_commands(PAGE, tmp_path, monkeypatch)
    assert re.search(r"\|.*500 EUR.*\|.*800 EUR.*\|", Path("report.md").read_text("utf-8"))
    assert "300000" in desk.values("2025-10-01", book="musterboerse/block-sizes")
    assert "300" in desk.values("2025-09-19", book=BOOK)
    assert "850" in desk.values("2025-10-01", "--known-on", "2025-09-12", book=BOOK)
    assert "850" not in desk.values("2025-10-01", "--known-on", "2025-09-19", book=BOOK)
    assert "850" in desk.values("2025-11-03", "--known-on", "2025-09-19", book=BOOK)
    assert "850" not in desk.values("2025-11-03", book=BOOK)
    assert desk.book_file(book=BOOK).read_text("utf-8").count("reading = ") == 2
    assert "300000" in Path("mail.html").read_text("utf-8")
