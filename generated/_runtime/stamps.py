"""Refuses a package whose files come from different builds."""

from importlib import import_module


def require_stamps(package: str, stamps: dict[str, str]) -> None:
    """`stamps` has the `BUILD` that each module must carry, by its name relative to `package`."""
    for name, stamp in stamps.items():
        module = import_module(name, package)
        if getattr(module, "BUILD", None) != stamp:
            raise _mixture(module.__name__, package)


def require_book(module: str, stamp: str) -> None:
    """The package must know this book, and this build of it."""
    package = import_module("...", module)
    name = module.removeprefix(f"{package.__name__}.")
    if name not in package.BOOKS.values() or package._BOOK_BUILDS.get(name, stamp) != stamp:
        raise _mixture(module, package.__name__)


def _mixture(one: str, other: str) -> ImportError:
    return ImportError(
        f"{one} and {other} come from different builds, or one was replaced while this program ran. "
        "Run `rulebook build`, deploy the whole folder and restart the program.",
        name=one,
    )


BUILD = "f866ec21b67d"
