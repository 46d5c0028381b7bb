"""Writes the importable parameter package. Start at `render_package`.

`runtime/` is copied into it, and the rest comes from `templates/`, filled by `book_values.py`. Each module
carries a stamp of its text, and each `__init__` holds those of the modules that it relies on.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from hashlib import sha256
from typing import TYPE_CHECKING, Any

from rulebook.emit.package.book_values import collect_values, current_as_of
from rulebook.emit.package.literals import format_docstring, format_literal
from rulebook.emit.package.names import assign_modules, class_name, module_name
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.patterns import lazy_regex

if TYPE_CHECKING:
    from jinja2 import Environment

__all__ = ["module_name", "render_book", "render_common", "render_package"]

# The runtime's modules that only some programs need. Whoever imports one calls `require_late` first.
LATE_MODULES = ("history", "product")
_STAMP_LINE = lazy_regex(r'^BUILD = "(?P<stamp>\w+)"$', re.MULTILINE)


def render_package(books: Sequence[CompiledBook], package: str) -> dict[str, str]:
    """Return each file's text, by its path in the package's folder. The package works under any name."""
    rendered = {path: text for compiled in books for path, text in render_book(compiled, package).items()}
    return render_common([compiled.book.id for compiled in books], package, rendered) | rendered


def render_common(
    book_ids: Iterable[str], package: str, books: Mapping[str, str] | None = None
) -> dict[str, str]:
    """Return the files that belong to no one book. Raise `RulebookError` if two ids give one module.

    `books` are the files from `render_book`. With them, the package refuses a book from another build.
    """
    modules = assign_modules(book_ids)
    texts = {
        name: (books or {}).get(f"{name.replace('.', '/')}/__init__.py", "") for name in modules.values()
    }
    builds = {name: found["stamp"] for name, text in texts.items() if (found := _STAMP_LINE.search(text))}
    rendered = {"py.typed": ""}
    stamps, late = {}, {}
    for name, text in _read_runtime().items():
        if name in LATE_MODULES:
            late[name] = _compute_stamp(text)
        else:
            stamps[f"._runtime.{name}".removesuffix(".__init__")] = _compute_stamp(text)
        rendered[f"_runtime/{name}.py"] = _append_stamp(text)
    rendered["__init__.py"] = _render(
        "package.py", books=modules, builds=builds, stamp=_runtime_stamp(), stamps=stamps, late=late
    )
    for module in modules.values():
        rendered[f"{module.partition('.')[0]}/__init__.py"] = _render("venue.py", stamp=_runtime_stamp())
    return rendered


def render_book(compiled: CompiledBook, package: str) -> dict[str, str]:
    """Return one book's files, which depend on no other book."""
    book = compiled.book
    values, attributes = collect_values(compiled)
    modules = {"parameters": _render("parameters.py"), "values": _render("values.py", **values)}
    if compiled.rules:
        modules["rules"] = book.settings.rules.removeprefix("\ufeff").replace("\r\n", "\n")
    stamps = {"...": _runtime_stamp(), "..": _runtime_stamp()}
    stamps |= {f".{name}": _compute_stamp(text) for name, text in modules.items()}
    titles = book.settings.display_titles | book.titles
    types = {type_name for members in attributes.groups.values() for type_name in members.values()}
    rendered = {f"{name}.py": _append_stamp(text) for name, text in modules.items()}
    rendered["parameters.pyi"] = _render(
        "parameters.pyi", groups=attributes.groups, labels=attributes.labels, types=types
    )
    rendered["__init__.py"] = _render(
        "book.py",
        title=titles.get("en") or titles.get("de") or book.id,
        current_as_of=current_as_of(book),
        effective_dates=sorted({version.effective for version in book.versions if version.effective}),
        rules={name: versions[-1]["function"] for name, versions in values["rules"].items()},
        stamp=_compute_stamp(f"{current_as_of(book)} {stamps}"),
        stamps=stamps,
    )
    folder = module_name(book.id).replace(".", "/")
    return {f"{folder}/{name}": text for name, text in rendered.items()}


def _compute_stamp(text: str) -> str:
    return sha256(text.encode("utf-8", "surrogatepass")).hexdigest()[:12]


def _append_stamp(text: str) -> str:
    """Put the stamp at the module's end, so that a traceback's line numbers are the original's."""
    return f'{text.rstrip()}\n\n\nBUILD = "{_compute_stamp(text)}"\n'


@cache
def _read_runtime() -> dict[str, str]:
    from importlib.resources import files

    paths = sorted((files(__name__) / "runtime").iterdir(), key=lambda path: path.name)
    return {path.name[:-3]: path.read_text("utf-8") for path in paths if path.name.endswith(".py")}


@cache
def _runtime_stamp() -> str:
    return _compute_stamp("".join(_read_runtime().values()))


@cache
def _load_templates() -> Environment:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader(__name__),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
        optimized=False,  # folding constants takes longer than it saves
    )
    environment.filters["literal"] = format_literal
    environment.filters["docstring"] = format_docstring
    environment.globals["class_name"] = class_name
    return environment


def _render(template: str, /, **context: Any) -> str:
    return _load_templates().get_template(f"{template}.jinja").render(context)
