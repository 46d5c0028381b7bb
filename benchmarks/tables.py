"""A table of 3,000 products, with 10 and with 100 amendments of five cells each."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from cold_build import cold_build
from measuring import RULEBOOK, Cost, cost, report

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests/support"))
from product_tables import product_history

PRODUCTS = 3000
BOOK = "testboerse/fee-regulations"


class Built(NamedTuple):
    cold: Cost
    site_bytes: int
    cache_bytes: int
    params: Cost


def size_of(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


def build(folder: Path, amendments: int, with_new_rows: bool) -> Built:
    workspace, inbox = (folder / f"{name}-{amendments}-{with_new_rows}" for name in ("workspace", "inbox"))
    inbox.mkdir()
    for number, (text, _) in enumerate(product_history(PRODUCTS, amendments, with_new_rows=with_new_rows)):
        (inbox / f"{number}.txt").write_text(text, encoding="utf-8")
    cost(RULEBOOK, "-C", workspace, "init")
    cost(RULEBOOK, "-C", workspace, "add", inbox, "--no-site")
    cold = min(cold_build(workspace) for _ in range(2))
    params = cost(RULEBOOK, "-C", workspace, "params", BOOK, "--json")
    return Built(cold, size_of(workspace / "site/build"), size_of(workspace / ".rulebook"), params)


def main() -> None:
    for with_new_rows in (False, True):
        with TemporaryDirectory() as name:
            few, many = (build(Path(name), amendments, with_new_rows) for amendments in (10, 100))
        print("Each amendment also inserts a row:" if with_new_rows else "Each amendment changes five cells:")
        report("  cold build with 100 amendments / with 10", many.cold.seconds / few.cold.seconds, at_most=2)
        report("  its memory, MB", many.cold.megabytes, at_most=500)
        report("  site, 100 / 10", many.site_bytes / few.site_bytes, at_most=3)
        report("  cache, 100 / 10", many.cache_bytes / few.cache_bytes, at_most=3)
        report("  a warm params, MB", many.params.megabytes, at_most=150)


if __name__ == "__main__":
    main()
