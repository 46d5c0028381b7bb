"""Imports a rendered package, and builds small books by hand for the tests of generated code."""

import importlib
import sys
from datetime import date
from decimal import Decimal
from itertools import count

from rulebook.emit.package import module_name, render_package
from rulebook.model.address import Kind
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.findings.caveat import OMITTED, REPEALED, Attested, Caveat, Ground
from rulebook.model.parameters.parameter import Parameter, ParameterCell, ParameterSetting, Shape, Value
from rulebook.model.provisions.provision import Provision
from rulebook.model.settings import BookSettings

_NUMBERS = count()


def write_package(folder, books, name="generated"):
    for path, text in render_package(books, name).items():
        (folder / name / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / name / path).write_text(text, encoding="utf-8")
    return folder / name


def load(folder, compiled):
    """The package and the book's module, under a name that no other test has used."""
    name = f"generated_{next(_NUMBERS)}"
    write_package(folder, [compiled], name)
    sys.path.insert(0, str(folder))
    try:
        importlib.invalidate_caches()
        package = importlib.import_module(name)
        return package, importlib.import_module(f"{name}.{module_name(compiled.book.id)}")
    finally:
        sys.path.remove(str(folder))


def compile_book(book):
    from rulebook.emit.package.surface import PackageSurface
    from rulebook.model.books.lock import Lock
    from rulebook.parameters import extract_parameters
    from rulebook.parameters.rules import bind_rules

    extraction = extract_parameters(book, Lock())
    rules, findings = bind_rules(
        extraction.book, extraction.parameters, PackageSurface(extraction.book, extraction.parameters)
    )
    return CompiledBook(extraction.book, tuple(extraction.parameters), {}, rules, tuple(findings))


def book_with(*parameters, starts=("2020-01-01",), branches=(), knowledge=None, id="demo/fees", **settings):
    """`starts` are the trunk's days, `branches` are (day, parent), and `knowledge` is (day, version)."""
    trunk = [(day, number - 1 if number else None) for number, day in enumerate(starts)]
    root = Provision("root", Kind.BOOK, "")
    states = tuple(
        Version(number, parent, start, root, start, start, (), True)
        for number, (day, parent) in enumerate((*trunk, *branches))
        for start in [date.fromisoformat(str(day))]
    )
    known = knowledge or [(day, number) for number, day in enumerate(starts)]
    known = tuple((date.fromisoformat(str(day)), number) for day, number in known)
    book = ConsolidatedBook(BookSettings(id, **settings), {}, ("en",), states, len(starts), known, (), {}, {})
    return CompiledBook(book, parameters)


def standing(status, reason=""):
    """The caveats or the lack that give a status."""
    if status in ("unknown", "absent"):
        return {"lack": OMITTED if status == "unknown" else REPEALED}
    grounds = {
        "corrected": Ground.DECIDED,
        "inferred": Ground.FIGURE_RECOVERED,
        "unresolved": Ground.FIGURE_DAMAGED,
    }
    return {"caveats": (Caveat(grounds[status], detail=reason),)} if status != "stated" else {}


def value(number, status="stated", reason="", **fields):
    return Value(None if number is None else Decimal(number), **standing(status, reason), **fields)


def figure(name, *values, aliases=()):
    """A value, or a plain number, for each version. None leaves the version without an entry."""
    given = {n: v if isinstance(v, Value) else value(v) for n, v in enumerate(values) if v is not None}
    settings = {
        number: ParameterSetting("§ 1", (ParameterCell(v),), caveats=v.caveats, lack=v.lack)
        for number, v in given.items()
    }
    return Parameter(name, aliases, Shape.FIGURE, "s1", settings)


def row(*key_and_value, **fields):
    *key, last = key_and_value
    return ParameterCell(last if isinstance(last, Value) else value(last), tuple(key), **fields)


def table(name, *versions, shape="table", keys=("key",), uncovered="absent", status="stated"):
    """A list of rows for each version."""
    settings = {
        number: ParameterSetting(
            "§ 2", tuple(rows), keys, Attested(**standing(uncovered)), **standing(status)
        )
        for number, rows in enumerate(versions)
    }
    return Parameter(name, (), Shape(shape), "s2", settings)
