"""A cold build of the five announcements, against `mkdocs build` alone on the same pages."""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from measuring import RULEBOOK, SHARED, Cost, cost, report


def cold_build(workspace: Path) -> Cost:
    for folder in (".rulebook", "generated", "site/docs", "site/build"):
        shutil.rmtree(workspace / folder, ignore_errors=True)
    return cost(RULEBOOK, "-C", workspace, "build")


def main() -> None:
    with TemporaryDirectory() as folder:
        workspace = Path(folder)
        cost(RULEBOOK, "-C", workspace, "init")
        cost(RULEBOOK, "-C", workspace, "add", *sorted((SHARED / "announcements").glob("*.txt")))
        # In turns, so that a busy moment of the machine slows both.
        turns = [
            (
                cold_build(workspace),
                cost(sys.executable, "-m", "mkdocs", "build", "-q", folder=workspace / "site"),
            )
            for _ in range(9)
        ]
    ours, mkdocs = map(min, zip(*turns, strict=True))
    print(f"{ours.seconds:.2f} s, and {mkdocs.seconds:.2f} s with mkdocs alone")
    report("Cold build of the five announcements / mkdocs alone", ours.seconds / mkdocs.seconds, at_most=3)
    report("  its memory, MB", ours.megabytes, at_most=200)


if __name__ == "__main__":
    main()
