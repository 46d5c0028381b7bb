"""Runs the benchmarks that are named, or all: `python3 dev.py benchmark [NAME...] [--openfisca PYTHON]`."""

import argparse
import compileall
import subprocess
import sys
from pathlib import Path

NAMES = ("cold_build", "scale", "tables", "full_texts", "parsing", "read_pdf", "lookup", "limits")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    parser.add_argument("--openfisca", metavar="PYTHON", default=sys.executable)
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(NAMES):
        parser.error(f"no benchmark is called {', '.join(sorted(unknown))}")
    # An installed package has its bytecode. A checkout lacks it where Python is told not to write any.
    compileall.compile_dir(Path(__file__).parents[1] / "compiler", quiet=1)
    for name in arguments.names or NAMES:
        print(f"\n{name}", flush=True)
        flags = ["--openfisca", arguments.openfisca] * (name == "lookup")
        subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py"), *flags], check=True)


if __name__ == "__main__":
    main()
