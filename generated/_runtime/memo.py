"""Keeps the answers to look-ups, so that a repeated one costs little more than a dictionary's."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, Generic, TypeVar

_Answer = TypeVar("_Answer")
_SPARE = 10_000  # beyond a few keys for each row, since a band table can be asked for any number


class Memo(Generic[_Answer]):
    """Answers by key. Equal keys count as one only if their numbers have the same type.

    The float 0.1 is read as a tenth, but the equal `Decimal(0.1)` is a little more.
    """

    __slots__ = ("_answers", "_limit")

    def __init__(self, rows: int = 0) -> None:
        self._answers: dict[Any, tuple[_Answer, Any]] = {}
        self._limit = _SPARE + 4 * rows

    def get(self, key: Any) -> _Answer | None:
        try:
            kept = self._answers.get(key)
        except TypeError:  # it has no hash
            return None
        if kept is None:
            return None
        answer, types = kept
        if type(types) is not tuple:
            return answer if type(key) is types else None
        for at, kind in types:
            if type(key[at]) is not kind:
                return None
        return answer

    def keep(self, key: Any, answer: _Answer) -> _Answer:
        types: Any = type(key)
        if isinstance(key, tuple):
            types = tuple((at, type(part)) for at, part in enumerate(key) if not isinstance(part, str))
        if len(self._answers) >= self._limit:
            self._answers.clear()
        with suppress(TypeError):
            self._answers[key] = answer, types
        return answer


BUILD = "3d149609f5b2"
