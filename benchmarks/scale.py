"""Ten times the amendments and ten times the books; one more amendment; warm commands."""

import sys
from pathlib import Path
from statistics import median_low
from tempfile import TemporaryDirectory
from typing import NamedTuple

from cold_build import cold_build
from measuring import RULEBOOK, Cost, cost, report

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests/support"))
from histories import random_history

SECTIONS = 200
KINDS = "Fee Trading Listing Clearing Admission Quoting Reporting Settlement Margin Access"
BOOK = "testboerse/fee-regulations"


class Built(NamedTuple):
    workspace: Path
    cold: Cost
    site_bytes: int
    add: Cost


def build(folder: Path, amendments: int, books: int) -> Built:
    workspace, inbox = folder / f"{amendments}-{books}", folder / f"inbox-{amendments}-{books}"
    inbox.mkdir()
    for seed, kind in enumerate(KINDS.split()[:books]):
        title = f"{kind} Regulations for the Testbörse"
        history = random_history(seed, SECTIONS, amendments + 5, title)
        for number, text in enumerate([history.full_text(0, title), *history.redlines]):
            place = inbox if number <= amendments else folder
            (place / f"{seed}-{number}.txt").write_text(text, encoding="utf-8")
    cost(RULEBOOK, "-C", workspace, "init")
    cost(RULEBOOK, "-C", workspace, "add", inbox, "--no-site")
    cold = cold_build(workspace)
    site_bytes = sum(path.stat().st_size for path in (workspace / "site/build").rglob("*") if path.is_file())
    later = (folder / f"0-{amendments + n}.txt" for n in range(1, 6))
    add = median_low(cost(RULEBOOK, "-C", workspace, "add", file) for file in later)
    return Built(workspace, cold, site_bytes, add)


def main() -> None:
    with TemporaryDirectory() as name:
        usual, large, many = (build(Path(name), *size) for size in ((50, 1), (500, 1), (50, 10)))
        for what, built in (("amendments", large), ("books", many)):
            report(f"Ten times the {what}: time", built.cold.seconds / usual.cold.seconds, at_most=12)
            report("  memory", built.cold.megabytes / usual.cold.megabytes, at_most=12)
            report("  site", built.site_bytes / usual.site_bytes, at_most=12)
            report("  memory, MB", built.cold.megabytes, at_most=1000)
        print("One more amendment to the large book meets either target:")
        report("  add / its cold build", large.add.seconds / large.cold.seconds, at_most=0.1)
        report("  add / the same at the usual size", large.add.seconds / usual.add.seconds, at_most=2)
        bare = min(cost(sys.executable, "-c", "pass") for _ in range(20))
        for command in (["show", BOOK], ["params", BOOK], ["diff", BOOK], ["build"]):
            warm = min(cost(RULEBOOK, "-C", large.workspace, *command) for _ in range(7))
            report(
                f"Warm {command[0]} on the large book / a bare Python start",
                warm.seconds / bare.seconds,
                at_most=15,
            )


if __name__ == "__main__":
    main()
