"""Starts a command over when a file that it has read is changed before it has written anything."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import wraps
from types import FunctionType
from typing import Any, TypeVar

from rulebook.model.errors import ChangedError

_Class = TypeVar("_Class", bound=type)
_TRIES = 5


def restarting(commands: _Class) -> _Class:
    """Makes each public method of the class try again on a `ChangedError`."""
    for name, method in list(vars(commands).items()):
        if isinstance(method, FunctionType) and not name.startswith("_"):
            setattr(commands, name, _with_restarts(method))
    return commands


def _with_restarts(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def run(*arguments: Any, **options: Any) -> Any:
        arguments = tuple(map(_reusable, arguments))
        options = {name: _reusable(value) for name, value in options.items()}
        for _ in range(_TRIES - 1):
            with suppress(ChangedError):
                return method(*arguments, **options)
        return method(*arguments, **options)

    return run


def _reusable(value: object) -> object:
    """The first try would use up an iterator, such as `folder.glob("*.pdf")`."""
    return list(value) if isinstance(value, Iterator) else value
