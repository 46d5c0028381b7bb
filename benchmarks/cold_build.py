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
        ours = min(cold_build(workspace) for _ in range(5))
        mkdocs = min(
            cost(sys.executable, "-m", "mkdocs", "build", "-q", folder=workspace / "site") for _ in range(5)
        )
    report("Cold build of the five announcements / mkdocs alone", ours.seconds / mkdocs.seconds, at_most=3)
    report("  its memory, MB", ours.megabytes, at_most=200)


if __name__ == "__main__":
    main()
