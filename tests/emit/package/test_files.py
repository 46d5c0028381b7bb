import difflib
import shutil
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

import pytest

from generated_code import book_with, figure, load, row, table, value, write_package
from rulebook.emit.package import LATE_MODULES, module_name, render_book, render_package
from rulebook.model.errors import RulebookError
from rulebook.model.findings.finding import Source

VALUES = "demo/fees/values.py"
# For each module that is loaded late, a call that needs it.
FIRST_USES = {
    "history": "generated.demo.fees.history('fee')",
    "product": "generated.product('FDAX', on='2020-01-01')",
}
AWKWARD = "\"\"\"'''\\\n+ 1 / 0 # {{ 7 * 7 }} \r\0\u2028\u202e\\"


def run(folder, program):
    command = [sys.executable, "-S", "-B", "-E", "-c", program]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def test_one_book_imports_with_nothing_installed_and_loads_no_other(tmp_path):
    write_package(tmp_path, [book_with(figure("fee", "5")), book_with(id="demo/other")])
    done = run(
        tmp_path,
        "import sys; from generated.demo import fees\n"
        "print(fees.on('2020-01-01').fee, [name for name in sys.modules if 'other' in name])",
    )
    assert (done.stdout, done.stderr) == ("5 []\n", "")


@pytest.mark.parametrize(
    "stale", [[VALUES], ["demo/fees/__init__.py"], [VALUES, "demo/fees/__init__.py"], ["__init__.py"]]
)
def test_mixture_of_two_builds_fails_on_import(tmp_path, stale):
    old = write_package(tmp_path, [book_with(figure("fee", "5"))], "old")
    new = write_package(tmp_path, [book_with(figure("fee", "6"))])
    for path in stale:
        shutil.copy(old / path, new / path)
    assert "different builds" in run(tmp_path, "import generated.demo.fees").stderr


def test_every_module_has_a_stamp_that_is_checked(tmp_path):
    package = write_package(tmp_path, [book_with(figure("fee", "5"))])
    for path in sorted(set(package.rglob("*.py")) - {package / "demo/fees/__init__.py"}):
        text = path.read_text("utf-8")
        path.write_text(text.replace('\nBUILD = "', '\nBUILD = "older'), "utf-8")
        use = FIRST_USES[path.stem] if path.stem in LATE_MODULES else ""
        assert "different builds" in run(tmp_path, f"import generated.demo.fees; {use}").stderr, path
        path.write_text(text, "utf-8")


def test_importing_a_book_and_looking_up_a_figure_loads_no_late_module(tmp_path):
    write_package(tmp_path, [book_with(figure("fee", "5"))])
    done = run(
        tmp_path, "import sys, generated.demo.fees as fees; fees.on('2020-01-01').fee; print(*sys.modules)"
    )
    loaded = {name.removeprefix("generated._runtime.") for name in done.stdout.split()}
    assert "book" in loaded
    assert loaded.isdisjoint(LATE_MODULES)


def test_change_to_one_book_touches_no_other_book():
    before, after = (
        render_package([book_with(figure("fee", fee)), book_with(id="demo/other")], "generated")
        for fee in "56"
    )
    changed = {path for path in after if before[path] != after[path]}
    assert changed == {VALUES, "demo/fees/__init__.py", "__init__.py"}


def test_runtime_carries_its_licence(tmp_path):
    write_package(tmp_path, [book_with(figure("fee", "5"))])
    licence = (Path(__file__).parents[3] / "LICENSE").read_text("utf-8")
    carried = (tmp_path / "generated/_runtime/__init__.py").read_text("utf-8").replace("#", "")
    assert " ".join(licence.split()) in " ".join(carried.split())


def test_pull_request_shows_old_figure_new_figure_and_citation():
    old, new = (
        value("3", unit="%"),
        value("4", unit="%", source=Source("3f9a", number=41, quote="It is 4 %.")),
    )
    before = render_book(book_with(figure("fee", old)), "generated")[VALUES]
    after = render_book(book_with(figure("fee", old, new), starts=("2020-01-01", "2021-03-01")), "generated")
    added = [
        line for line in difflib.ndiff(before.splitlines(), after[VALUES].splitlines()) if line[0] == "+"
    ]
    (line,) = (line for line in added if "was" in line)
    assert '"2021-03-01": {"was": "3 %", "value": "4", "unit": "%", "provision": "§ 1"' in line
    assert '"at": 41, "quote": "It is 4 %."' in line


def test_size_follows_the_changes():
    def size(versions):
        def rows(version):
            source = [Source(f"sheet{version}", number=line) for line in range(2, 1002)]
            return [row(f"K{n}", value(2 if n < version else 1, source=source[n])) for n in range(1000)]

        starts = [date(2020, 1, 1) + timedelta(n) for n in range(versions)]
        return len(
            render_book(book_with(table("t", *map(rows, range(versions))), starts=starts), "g")[VALUES]
        )

    assert size(21) - size(1) < 20 * 700 < size(1)


def test_no_text_becomes_code(tmp_path):
    said = value("1", unit=AWKWARD, printed=AWKWARD, source=Source(AWKWARD, quote=AWKWARD))
    compiled = book_with(
        figure("fee", said),
        table("t", [row(AWKWARD, said)], keys=(AWKWARD,)),
        id=f"demo{AWKWARD}/x{AWKWARD}",
        display_titles={"en": AWKWARD},
    )
    package, book = load(tmp_path, compiled)
    p = book.on("2020-01-01")
    assert {p.fee.unit, p.fee.source.sentence, p.t[AWKWARD].printed, *p.t.key_names, book.TITLE} == {AWKWARD}
    assert list(package.BOOKS) == [book.ID] == [compiled.book.id]


@pytest.mark.parametrize(
    ("book_id", "module"),
    [
        ("360t/global", "_360t.global_"),
        ("rule/aux", "rule_.aux_"),
        ("Börse/Gebühren-2.0", "boerse.gebuehren_2_0"),
    ],
)
def test_any_id_imports(tmp_path, book_id, module):
    _, book = load(tmp_path, book_with(figure("class.2nd", "1"), id=book_id))
    assert module_name(book_id) == module
    assert book.on("2020-01-01").class_.n2nd == book.on("2020-01-01")["class.2nd"] == 1


def test_two_ids_for_one_module_are_refused():
    with pytest.raises(RulebookError, match="demo/a-b and demo/a_b"):
        render_package([book_with(id="demo/a-b"), book_with(id="demo/a_b")], "generated")


def test_alias_never_hides_a_name(tmp_path):
    _, book = load(tmp_path, book_with(figure("a", "1", aliases=("b",)), figure("b.c", "2")))
    assert (book.on("2020-01-01").b.c, book.on("2020-01-01")["b"]) == (2, 1)


def test_package_passes_the_repositorys_ruff_check(tmp_path):
    books = [book_with(figure("l.list", "1"), table("t", [row("A", "1")])), book_with(id="demo/empty")]
    write_package(tmp_path, books)
    shutil.copy(Path(__file__).parents[3] / "pyproject.toml", tmp_path)
    command = [sys.executable, "-m", "ruff", "check", "--no-cache", "generated"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout


def test_pull_request_sums_up_a_tables_change_even_if_every_row_is_reprinted():
    old = [row("A", "1"), row("B", "2"), row("C", "3")]
    new = [row(key, value(number, printed="neu")) for key, number in (("A", "1"), ("B", "5"), ("D", "4"))]
    compiled = book_with(table("t", old, new), starts=("2020-01-01", "2021-03-01"))
    text = " ".join(render_book(compiled, "generated")[VALUES].split())
    assert '"was": [ "B: 2", "C: 3", ], "now": [ "B: 5", "D: 4", ],' in text
