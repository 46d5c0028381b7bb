"""Reduces titles and issuers to the stems that tell them apart, and to slugs."""

import re
import unicodedata
from functools import lru_cache

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("stems")

FILLERS = frozenset(" ".join(_WORDS.listed("FILLERS")).split())
_IN_BRACKETS = lazy_regex(r"\([^()]*\)")
_ENDING = lazy_regex(rf"(?<=\w{{3}}){_WORDS.ENDING}$")


def plain_words(name: str) -> list[str]:
    """Return the words in lower case, with no accents, brackets or small words. "ö" and "oe" are the same."""
    folded = unicodedata.normalize("NFKD", _IN_BRACKETS.sub(" ", name).casefold())
    letters = re.sub(r"(?<=[aou])e", "", "".join(c for c in folded if not unicodedata.combining(c)))
    return [word for word in re.findall(r"[^\W_]+", letters) if word not in FILLERS]


@lru_cache(maxsize=4096)
def stems(name: str) -> frozenset[str]:
    """Return the words without their endings, since German declines a title to fit the sentence."""
    return frozenset(map(stem, plain_words(name)))


def stem(word: str) -> str:
    return _ENDING.sub("", _ENDING.sub("", word.replace("nisse", "nis")))


def initials(name: str) -> str:
    return "".join(word[0] for word in plain_words(name))


def slug(name: str, longest: int = 60) -> str:
    """Return the name in [a-z0-9-] only, cut at a word's end."""
    spelled = name.casefold().translate({ord("ä"): "ae", ord("ö"): "oe", ord("ü"): "ue"})
    letters = unicodedata.normalize("NFKD", spelled).encode("ascii", "ignore").decode()
    whole = "-".join(re.findall(r"[a-z0-9]+", letters))
    return whole if len(whole) <= longest else whole[: longest + 1].rpartition("-")[0] or whole[:longest]
