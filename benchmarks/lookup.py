"""Generated figures and tables beside OpenFisca, and a sheet of 5,000 beside one of 50,000 securities.

    python benchmarks/lookup.py [--openfisca PYTHON]

OpenFisca is AGPL and no dependency of this project. PYTHON is an interpreter that has `openfisca-core`.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

from msgspec.structs import replace

from rulebook.emit.package import render_package
from rulebook.language.products.isin import is_valid_isin
from rulebook.model.address import Kind
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.findings.finding import Source
from rulebook.model.parameters.parameter import (
    Band,
    Parameter,
    ParameterCell,
    ParameterSetting,
    Record,
    Shape,
    Value,
)
from rulebook.model.provisions.provision import Provision
from rulebook.model.settings import BookSettings

GROUPS, FIGURES, VERSIONS = 20, 10, 40
STARTS = [date(2010, 1, 1) + timedelta(91 * n) for n in range(VERSIONS)]

# Each program prints its measurements as JSON, in processor time.
# Both sides sum one figure over ten years of shuffled days.
LOOKUP = """
from time import process_time as cpu
began = cpu()
{load}
loaded = cpu() - began
import datetime, json, random, timeit
days = [datetime.date(2010, 1, 1) + datetime.timedelta(n) for n in range(3650)]
random.Random(0).shuffle(days)
texts = [day.isoformat() for day in days]
ways = {ways}
first_pass = timeit.timeit(ways[0], timer=cpu, number=1)
print(json.dumps({{
    "import": loaded,
    "sums": [float(sum(way())) for way in ways],
    "first pass": first_pass / len(days),
    "lookups": [min(timeit.repeat(way, timer=cpu, number=1, repeat={repeat})) / len(days) for way in ways],
}}))
"""
OURS = {
    "load": "from generated.demo import fees",
    "ways": "[lambda: [fees.on(day).g7.f3 for day in days]]",
}
THEIRS = {
    "load": "from openfisca_core.parameters import ParameterNode\n"
    "fees = ParameterNode('fees', directory_path='parameters')",
    "ways": "[lambda: [fees.g7.f3(day) for day in days], lambda: [fees.g7.f3(text) for text in texts]]",
}
# Each way reads a table of `rows` rows on changing dates, by 50 keys that are spread over it.
TABLES = """
import datetime, json, random, timeit
from decimal import Decimal
from time import process_time as cpu
from generated.demo import tables{rows} as book
days = [datetime.date(2010, 1, 1) + datetime.timedelta(n) for n in range(3650)]
random.Random(0).shuffle(days)
ways = {{
    "the full key": ("p.fees[key]", lambda n: (f"Product {{n}} (P{{n}})", "A")),
    "a code": ("p.fees[key]", lambda n: f"P{{n}}"),
    "a name in lower case and an account": ("p.fees[key]", lambda n: (f"product {{n}}", "a")),
    "a float in a band": ("p.ticks[key]", lambda n: n + 0.37),
    "a Decimal in a band": ("p.ticks[key]", lambda n: Decimal(n) + Decimal("0.37")),
    "a code and a float in a band": ("p.rebates[key]", lambda n: (f"P{{n}}", 0.37)),
    "get, of a key that no row has": ("p.fees.get(key)", lambda n: f"Q{{n}}"),
    "in": ("key in p.fees", lambda n: f"P{{n}}"),
    "row": ("p.fees.row(key)", lambda n: f"P{{n}}"),
    "the table's name as a string": ("p['fees'][key]", lambda n: f"P{{n}}"),
}}
times = {{}}
for label, (look_up, key_of) in ways.items():
    asked = [(day, key_of(at % 50 * {rows} // 50)) for at, day in enumerate(days)]
    program = f"for day, key in asked: p = book.on(day); {{look_up}}"
    times[label] = min(timeit.repeat(program, timer=cpu, number=1, repeat=6, globals=globals())) / len(days)
print(json.dumps(times))
"""
TABLE_SIZES = (50, 20_000)
SHEET = """
import json, resource, subprocess, sys
add = ["add", "ticks.csv", "--book", "demo/ticks", "--effective", "2020-01-02", "--no-site"]
subprocess.run([sys.executable, "-m", "rulebook", *add], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(json.dumps({"build time": used.ru_utime + used.ru_stime, "build memory": used.ru_maxrss}))
"""
TABLE = """
import json, random, timeit
from time import process_time as cpu
keys = random.Random(0).sample([line[:12] for line in open("ticks.csv")][1:], 2000)
began = cpu()
from generated import Table
from generated.demo import ticks
imported = cpu()
p = ticks.on("2020-01-02")
table = next(p[name] for name in p if isinstance(p[name], Table))
table[keys[0]]
first = cpu()
lookup = min(timeit.repeat(lambda: [table[k] for k in keys], timer=cpu, number=1)) / len(keys)
print(json.dumps({"import": imported - began, "first look-up": first - imported, "look-up": lookup}))
"""


def history(group: int, figure: int) -> dict[int, int]:
    """A figure's values by version: it changes in every fifth one."""
    return {n: 100 + n + figure for n in range(VERSIONS) if n == 0 or (n + group + figure) % 5 == 0}


def tables_of(rows: int) -> tuple[Parameter, ...]:
    def cell(n: int, *key: str, band: Band | None = None) -> ParameterCell:
        record = Record(cells=(*key, str(n)), codes=(f"P{n}",), names=(f"Product {n}",))
        return ParameterCell(Value(Decimal(n), unit="EUR"), key, band=band, record=record)

    def table(name: str, shape: Shape, keys: tuple[str, ...], cells: Iterable[ParameterCell]) -> Parameter:
        return Parameter(
            name, (), shape, "s1", {0: ParameterSetting("§ 1", tuple(cells), keys, headings=(*keys, name))}
        )

    def band(n: int) -> Band:
        return Band(Decimal(n), Decimal(n + 1), includes_lower=True)

    products = [(n, f"Product {n} (P{n})") for n in range(rows)]
    rebates = (cell(n, name, "under 1", band=band(0)) for n, name in products)
    return (
        table("fees", Shape.TABLE, ("product", "account"), (cell(n, name, "A") for n, name in products)),
        table("ticks", Shape.BANDS, ("price",), (cell(n, f"from {n}", band=band(n)) for n in range(rows))),
        table("rebates", Shape.BANDS, ("product", "share"), rebates),
    )


def write_generated(folder: Path) -> None:
    def setting(number: int) -> ParameterSetting:
        source = Source("3f9a0c1d22be", number=number, quote=f"The fee for an order is EUR {number}.")
        value = Value(Decimal(number), unit="EUR", source=source)
        return ParameterSetting("§ 1", (ParameterCell(value),))

    root = Provision("root", Kind.BOOK, "")
    states = tuple(
        Version(n, n - 1 if n else None, day, root, day, day, (), True) for n, day in enumerate(STARTS)
    )
    knowledge = tuple((version.start, version.number) for version in states)
    book = ConsolidatedBook(BookSettings("demo/fees"), {}, ("en",), states, VERSIONS, knowledge, (), {}, {})
    parameters = tuple(
        Parameter(f"g{g}.f{f}", (), Shape.FIGURE, "s1", {n: setting(v) for n, v in history(g, f).items()})
        for g in range(GROUPS)
        for f in range(FIGURES)
    )
    books = [CompiledBook(book, parameters)]
    for rows in TABLE_SIZES:
        books.append(
            CompiledBook(replace(book, settings=BookSettings(f"demo/tables{rows}")), tables_of(rows))
        )
    for path, text in render_package(books, "generated").items():
        (folder / "generated" / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / "generated" / path).write_text(text, encoding="utf-8")


def write_openfisca(folder: Path) -> None:
    (folder / "parameters").mkdir()
    for group in range(GROUPS):
        lines = []
        for figure in range(FIGURES):
            values = (f"    {STARTS[n]}: {{value: {v}}}" for n, v in history(group, figure).items())
            lines += [f"f{figure}:", "  values:", *values]
        (folder / "parameters" / f"g{group}.yaml").write_text("\n".join(lines))


def measure(python: str, program: str, folder: Path) -> dict:
    # -E, so that no setting keeps bytecode from being written.
    done = subprocess.run(
        [python, "-E", "-c", program], cwd=folder, capture_output=True, text=True, check=False
    )
    if done.returncode:
        sys.exit(done.stderr)
    return json.loads(done.stdout)


def beside_openfisca(python: str, folder: Path) -> None:
    write_generated(folder)
    write_openfisca(folder)
    sides = ((sys.executable, OURS), (python, THEIRS))
    # Taking turns, and the best of five, so that both sides run from bytecode and under the same load.
    runs = [[measure(exe, LOOKUP.format(repeat=5, **side), folder) for exe, side in sides] for _ in range(5)]
    if len({total for pair in runs for run in pair for total in run["sums"]}) != 1:
        sys.exit("the two sides give different values")
    print(f"{GROUPS * FIGURES} figures in {VERSIONS} versions, beside OpenFisca's fastest way")
    for label, target, unit, scale, pick in (
        ("look-up on changing dates", 5, "µs", 1e6, lambda run: min(run["lookups"])),
        ("the same, on each date's first use", None, "µs", 1e6, lambda run: run["first pass"]),
        ("import of one book", 10, "ms", 1e3, lambda run: run["import"]),
    ):
        ours, theirs = (min(pick(pair[side]) for pair in runs) * scale for side in (0, 1))
        verdict = f"; target {target}: {'met' if theirs / ours >= target else 'MISSED'}" if target else ""
        times = f"{ours:.2f} {unit} beside {theirs:.2f}"
        print(f"  {label}: {theirs / ours:.1f} times as fast ({times}){verdict}")


def tables_beside_openfisca(python: str, folder: Path) -> None:
    programs = [(python, LOOKUP.format(repeat=5, **THEIRS))]
    programs += [(sys.executable, TABLES.format(rows=rows)) for rows in TABLE_SIZES]
    theirs, small, large = zip(
        *([measure(*each, folder) for each in programs] for _ in range(3)), strict=True
    )
    figure = min(min(run["lookups"]) for run in theirs)
    print(f"A repeated look-up in {TABLE_SIZES[1]:,} rows, beside OpenFisca's figure ({figure * 1e6:.2f} µs)")
    for label in small[0]:
        few, many = (min(run[label] for run in runs) for runs in (small, large))
        print(
            f"  {label}: {figure / many:.1f} times as fast ({many * 1e6:.2f} µs); "
            f"target 1: {'met' if figure >= many else 'MISSED'}; "
            f"{many / few:.1f} times as long as in {TABLE_SIZES[0]} rows"
        )


def sheet(rows: int, folder: Path) -> dict:
    folder.mkdir()
    stems = (f"XS{n:09}" for n in range(rows))
    isins = (next(stem + digit for digit in "0123456789" if is_valid_isin(stem + digit)) for stem in stems)
    lines = (f"{isin},Security {n},0.{n % 97 + 1:04}" for n, isin in enumerate(isins))
    (folder / "ticks.csv").write_text("\n".join(("ISIN,Name,Tick size", *lines)))
    subprocess.run([sys.executable, "-m", "rulebook", "-C", folder, "init"], check=True, capture_output=True)
    built = measure(sys.executable, SHEET, folder)
    cold, *warm = (measure(sys.executable, TABLE, folder) for _ in range(4))
    best = {label: min(run[label] for run in warm) for label in cold}
    return built | {"import without bytecode": cold["import"]} | best


def sheets(folder: Path) -> None:
    small, large = (sheet(rows, folder / str(rows)) for rows in (5_000, 50_000))
    print("50,000 securities beside 5,000 (1 is constant, 10 is linear)")
    for label, measured in large.items():
        seconds = "" if "memory" in label else f" ({measured:.3g} s)"
        print(f"  {label}: {measured / small[label]:.1f}{seconds}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--openfisca", metavar="PYTHON", default=sys.executable)
    python = str(Path(parser.parse_args().openfisca).absolute())
    with tempfile.TemporaryDirectory() as scratch:
        if subprocess.run(
            [python, "-c", "import openfisca_core"], capture_output=True, check=False
        ).returncode:
            print("OpenFisca is not measured: give --openfisca an interpreter that has openfisca-core")
        else:
            beside_openfisca(python, Path(scratch))
            tables_beside_openfisca(python, Path(scratch))
        sheets(Path(scratch))


if __name__ == "__main__":
    main()
