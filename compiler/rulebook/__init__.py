"""Compiles exchange announcements into dated parameters and a consolidated rulebook.

    workspace = rulebook.Workspace("desk")
    print(rulebook.render(workspace.add("circular.pdf")))

The names here are the whole public API; the modules below are not part of it. Each loads on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rulebook.model.errors import NothingKnownError, RulebookError
    from rulebook.workspace.api import Workspace
    from rulebook.workspace.reading import read_file
    from rulebook.workspace.rendering import render

__all__ = ["NothingKnownError", "RulebookError", "Workspace", "read_file", "render"]

_HOMES = {
    "NothingKnownError": "model.errors",
    "RulebookError": "model.errors",
    "Workspace": "workspace.api",
    "read_file": "workspace.reading",
    "render": "workspace.rendering",
}

if not TYPE_CHECKING:  # so that a type checker still refuses a mistyped name

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'rulebook' has no attribute {name!r}")
        return getattr(import_module(f"rulebook.{_HOMES[name]}"), name)

    def __dir__():
        return __all__
