"""Regular expressions that are compiled on their first use.

The source defines well over a thousand patterns, and a command uses only some of them.
"""

import re
from functools import cached_property
from typing import Any, AnyStr, cast


def lazy_regex(pattern: AnyStr, flags: int = 0) -> re.Pattern[AnyStr]:
    """Return a stand-in for `re.compile(pattern, flags)`, for a pattern that is defined ahead of its use.

    Call its methods: the functions of `re` do not take it, and it is not the `re` of its matches. Reading its
    `pattern` compiles nothing.
    """
    return cast(re.Pattern[AnyStr], LazyPattern(pattern, flags))


def _delegate(name: str) -> cached_property[Any]:
    return cached_property(lambda self: getattr(self.compiled, name))


class LazyPattern:
    """Keeps each method of the compiled pattern as its own, so that later calls run no code of ours."""

    def __init__(self, pattern: AnyStr, flags: int) -> None:
        self.pattern: Any = pattern
        self._flags = flags

    @cached_property
    def compiled(self) -> re.Pattern[Any]:
        return re.compile(self.pattern, self._flags)

    # `__getattr__` would be shorter, but it slows every access to an attribute.
    search, match, fullmatch = map(_delegate, ("search", "match", "fullmatch"))
    findall, finditer, split, sub, subn = map(_delegate, ("findall", "finditer", "split", "sub", "subn"))
    flags, groups, groupindex = map(_delegate, ("flags", "groups", "groupindex"))
