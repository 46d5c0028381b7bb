"""Checks that users' rules import only from the wheel itself and the standard library."""

import ast
import re
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping
from importlib.util import resolve_name

from rulebook.emit.package.names import module_name
from rulebook.model.errors import RulebookError

_Import = ast.Import | ast.ImportFrom


def check_imports(package: str, files: Mapping[str, bytes], books: Iterable[str]) -> None:
    """Raise `RulebookError` with each line of a `rules.py` that would fail where only the wheel is."""
    sources = {
        f"{package}/{path}".removesuffix(".py").removesuffix("/__init__").replace("/", "."): data
        for path, data in files.items()
        if path.endswith(".py")
    }
    faults = []
    for book in books:
        parent = f"{package}.{module_name(book)}"
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(sources.get(f"{parent}.rules", b"").decode())
        faults += [
            f"corpus/{book}/rules.py:{statement.lineno}: it imports {module}, "
            "which is neither in the standard library nor in the wheel"
            for statement in _find_needed_imports([tree])
            for module in _find_missing_modules(statement, parent, sources)
        ]
    if faults:
        advice = "The wheel has no dependencies. Write that code into rules.py, or give the rule its result"
        raise RulebookError("\n".join([*faults, advice]))


def _find_needed_imports(nodes: Iterable[ast.AST]) -> Iterator[_Import]:
    """Yield all imports but those that only a type checker reads, and those whose failure is caught."""
    for node in nodes:
        if isinstance(node, _Import):
            yield node
        elif isinstance(node, ast.If) and re.fullmatch(r"(\w+\.)?TYPE_CHECKING", ast.unparse(node.test)):
            yield from _find_needed_imports(node.orelse)
        elif isinstance(node, ast.Try) and any(map(_survives_import_error, node.handlers)):
            yield from _find_needed_imports([*node.handlers, *node.finalbody])
        else:
            yield from _find_needed_imports(
                c for c in ast.iter_child_nodes(node) if not isinstance(c, ast.expr)
            )


def _survives_import_error(handler: ast.ExceptHandler) -> bool:
    caught = ast.unparse(handler.type) if handler.type else "Exception"
    is_caught = re.search(r"\b(?:ImportError|ModuleNotFoundError|Exception)\b", caught)
    return bool(is_caught) and not isinstance(handler.body[-1], ast.Raise)


def _find_missing_modules(statement: _Import, parent: str, sources: Mapping[str, bytes]) -> list[str]:
    """Return the statement's modules that the wheel lacks. `parent` is the package that it stands in."""

    def is_there(module: str) -> bool:
        return module in sources or module.partition(".")[0] in sys.stdlib_module_names

    if isinstance(statement, ast.Import):
        return [alias.name for alias in statement.names if not is_there(alias.name)]
    written = "." * statement.level + (statement.module or "")
    try:
        module = resolve_name(written, parent)
    except ImportError:  # it leads out of the package
        return [written]
    if module not in sources:
        members = (f"{module}.{alias.name}" for alias in statement.names)
        return [] if all(map(is_there, members)) else [module]
    # `from . import extras` asks for a file of the user's, unless the package itself has that name.
    known = {"*", *re.findall(r"\w+", sources[module].decode())}
    members = (f"{module}.{alias.name}" for alias in statement.names if alias.name not in known)
    return [member for member in members if not is_there(member)]
