"""Finds the words that tell one exchange's name from another's."""

from rulebook.language.text.stems import stems
from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("venues")
_COMMON = stems(" ".join(_WORDS.words("COMMON")))
_TRADED = stems(" ".join(_WORDS.words("TRADED")))


def proper_stems(name: str) -> frozenset[str]:
    """Return the stems of the name's words that not every exchange can have, such as its city."""
    return stems(name) - _COMMON


def traded_stems(name: str) -> frozenset[str]:
    """Return the stems that say what the exchange trades, which tell the exchanges of one city apart."""
    return stems(name) & _TRADED
