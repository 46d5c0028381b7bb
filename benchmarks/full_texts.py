"""Twenty full texts of one book, each with 3 % of the sections changed, against one of them."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from cold_build import cold_build
from measuring import RULEBOOK, Cost, cost, report

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests/support"))
from histories import random_history

SECTIONS = 500
TEXTS = 20
AMENDMENTS_PER_TEXT = 0.03 * SECTIONS / 2  # each changes two sections


def write_texts(inbox: Path, count: int) -> None:
    history = random_history(0, SECTIONS, round(AMENDMENTS_PER_TEXT * TEXTS))
    inbox.mkdir()
    for number in range(count):
        text = history.full_text(round(AMENDMENTS_PER_TEXT * number))
        (inbox / f"{number}.txt").write_text(text, encoding="utf-8")


def build(folder: Path, count: int) -> Cost:
    workspace, inbox = folder / str(count), folder / f"inbox-{count}"
    write_texts(inbox, count)
    cost(RULEBOOK, "-C", workspace, "init")
    cost(RULEBOOK, "-C", workspace, "add", inbox, "--no-site")
    return min(cold_build(workspace) for _ in range(2))


def main() -> None:
    with TemporaryDirectory() as name:
        one, many = (build(Path(name), count) for count in (1, TEXTS))
    report(f"A cold build of {TEXTS} full texts / one: time", many.seconds / one.seconds, at_most=8)
    report("  CPU time", many.cpu_seconds / one.cpu_seconds)
    report("  memory", many.megabytes / one.megabytes, at_most=3)


if __name__ == "__main__":
    main()
