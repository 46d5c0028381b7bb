"""Runs a program and tells what it cost. Needs `os.wait4`, so Linux or macOS."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

SHARED = Path(__file__).resolve().parents[2] / "shared"
RULEBOOK = str(Path(sys.executable).with_name("rulebook"))


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float  # with its child processes
    megabytes: float  # of the largest process


def cost(*command: object, folder: Path | None = None) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(map(str, command))[:200]}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes)


def report(measure: str, value: float, at_most: float | None = None, at_least: float | None = None) -> None:
    target = f"at most {at_most:g}" if at_most else f"at least {at_least:g}" if at_least else ""
    is_met = value <= at_most if at_most else not at_least or value >= at_least
    print(f"{measure:<66} {value:>8.2f}  {target}{'' if is_met else '  MISSED'}", flush=True)
