"""Whether the name by which a text cites an act fits a title."""

import re
from collections.abc import Iterable
from functools import lru_cache

_FILLERS = frozenset(
    ["der", "die", "das", "den", "des", "für", "an", "über", "und", "the", "of", "for", "on", "at", "and"]
)
_WORD = re.compile(r"\w+")
_ENDING = re.compile(r"(?<=\w{4})(?:ses|es|en|e|s)$")


@lru_cache(maxsize=4096)
def _stems(name: str) -> tuple[str, ...]:
    """Without endings, since a citation declines the name: "des Börsengesetzes"."""
    return tuple(
        _ENDING.sub("", word).rstrip("s") for word in _WORD.findall(name.lower()) if word not in _FILLERS
    )


def is_full_name(name: str, titles: Iterable[str]) -> bool:
    return any(_stems(name) == _stems(title) for title in titles)


def is_short_name(name: str, titles: Iterable[str], venue: str) -> bool:
    """ "Exchange Rules" or "Exchange Rules of FWB", for the Exchange Rules of the venue `fwb`."""
    cited = _stems(name)
    return any(
        cited[:1] == stems[:1] and set(cited) <= {*stems, *_stems(venue)} for stems in map(_stems, titles)
    )
