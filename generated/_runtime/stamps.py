"""Refuses a package whose files come from different builds."""

from functools import cache
from importlib import import_module
from types import ModuleType


def require_stamps(package: str, stamps: dict[str, str]) -> None:
    """Import each module, and raise `ImportError` unless its `BUILD` is the given stamp.

    The names in `stamps` are relative to `package`.
    """
    for name, stamp in stamps.items():
        module = import_module(name, package)
        if getattr(module, "BUILD", None) != stamp:
            raise _mixed_builds_error(module.__name__, package)


@cache
def require_late(name: str) -> ModuleType:
    """Load a module of the runtime that the package's import leaves out, and check its stamp.

    Call it inside the function that needs the module, and then import from the module as usual.
    """
    package = import_module("..", __package__)
    require_stamps(package.__name__, {f"._runtime.{name}": package._LATE_BUILDS[name]})
    return import_module(f".{name}", __package__)


def require_book(module: str, stamp: str) -> None:
    """Raise `ImportError` unless the package knows this book, and this build of it."""
    package = import_module("...", module)
    name = module.removeprefix(f"{package.__name__}.")
    if name not in package.BOOKS.values() or package._BOOK_BUILDS.get(name, stamp) != stamp:
        raise _mixed_builds_error(module, package.__name__)


def _mixed_builds_error(one: str, other: str) -> ImportError:
    return ImportError(
        f"{one} and {other} come from different builds, or one was replaced while this program ran. "
        "Run `rulebook build`, deploy the whole folder and restart the program.",
        name=one,
    )


BUILD = "1da5de25807c"
