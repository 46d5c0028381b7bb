"""Sets up `.venv` and runs one task: `python3 dev.py demo`, `test`, `lint`, `fuzz` or `benchmark`."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
SAMPLE = "musterboerse/trading-rules"


def run(program: str, *arguments: str) -> None:
    status = subprocess.run([str(PROGRAMS / program), *arguments], cwd=ROOT, check=False).returncode
    if status:
        sys.exit(status)


def install(extras: str = "") -> None:
    """Does nothing while pyproject.toml is as it was at the last install."""
    stamp = ENVIRONMENT / f"installed-{extras or 'product'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if stamp.is_file() and stamp.read_text() == wanted:
        return
    print("Installing into .venv ...", file=sys.stderr)
    if not any(PROGRAMS.glob("pip*")):
        subprocess.run([sys.executable, "-m", "venv", str(ENVIRONMENT)], check=True)
    run(
        "python",
        "-m",
        "pip",
        "install",
        "-q",
        "--disable-pip-version-check",
        "-e",
        f".[{extras}]" if extras else ".",
    )
    stamp.write_text(wanted)


def demo() -> None:
    install()
    for command in (["build"], ["list"], ["diff", SAMPLE, "2024-06-30", "2024-07-01"], ["check"]):
        print(f"\n$ rulebook {' '.join(command)}", flush=True)
        run("rulebook", *command)
    print(f"\nOpen {(ROOT / 'site' / 'build' / 'index.html').as_uri()}")


def test() -> None:
    """Run the quick tests on all cores. `--slow` runs the others, and `--all` both."""
    install("dev")
    # Without bytecode, each of the hundreds of processes that the tests start compiles the source again.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    # With `worksteal` a worker takes neighbouring tests, so that few fixtures are built twice.
    run("python", "-m", "pytest", "-n", "auto", "--dist", "worksteal", *sys.argv[2:])


def lint() -> None:
    install("dev")
    run("ruff", "check")
    run("ruff", "format", "--check")
    run("mypy")
    run("lint-imports")
    run("rulebook", "build", "--check")


def fuzz() -> None:
    install("dev,fuzz")
    run("python", "tests/fuzz/run.py", *sys.argv[2:])


def benchmark() -> None:
    install("dev,benchmark")
    run("python", "benchmarks/run.py", *sys.argv[2:])


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 - this file must tell an older Python so
        sys.exit("rulebook needs Python 3.11 or later")
    tasks = {task.__name__: task for task in (demo, test, lint, fuzz, benchmark)}
    if len(sys.argv) < 2 or sys.argv[1] not in tasks:
        sys.exit(f"usage: python3 dev.py {' | '.join(tasks)}")
    tasks[sys.argv[1]]()
