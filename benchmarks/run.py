"""Runs the benchmarks that are named, or all: `python3 dev.py benchmark [NAME...]`."""

import compileall
import subprocess
import sys
from pathlib import Path

NAMES = ("cold_build", "scale", "parsing", "read_pdf", "lookup", "limits")


def main() -> None:
    # An installed package has its bytecode. A checkout lacks it where Python is told not to write any.
    compileall.compile_dir(Path(__file__).parents[1] / "compiler", quiet=1)
    for name in sys.argv[1:] or NAMES:
        if name not in NAMES:
            sys.exit(f"no benchmark is called {name}; there are {', '.join(NAMES)}")
        print(f"\n{name}", flush=True)
        subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py")], check=True)


if __name__ == "__main__":
    main()
