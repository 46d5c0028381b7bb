"""Compares the names of exchanges, which documents spell in many ways."""

from functools import lru_cache

from rulebook.language.documents.venue_names import proper_stems, traded_stems
from rulebook.language.text.stems import initials, slug, stems
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("routing")
_EXCHANGE_ENDING = lazy_regex(_WORDS.any_of("EXCHANGE_ENDING") + r"\Z")
_GROUP_ENDING = lazy_regex(_WORDS.any_of("GROUP_ENDING") + r"\Z")


@lru_cache(maxsize=1024)
def may_be_same_issuer(one: str, other: str, letters: int = 6) -> bool:
    """Tell whether two names may be one exchange's. They may if either is not known.

    Names agree in their first `letters`, as Frankfurt and Frankfurter do.
    """
    ours, theirs = stems(one), stems(other)
    if ours <= theirs or theirs <= ours:
        return True
    if any(initials(name).upper() in rest.split() for name, rest in ((one, other), (other, one))):
        return True
    traded = traded_stems(one), traded_stems(other)
    starts = [{stem[:letters] for stem in distinctive_stems(name)} for name in (one, other)]
    return not starts[0].isdisjoint(starts[1]) and not (all(traded) and traded[0].isdisjoint(traded[1]))


def distinctive_stems(name: str) -> frozenset[str]:
    """Return the stems that tell an exchange's name from others, without words such as "Exchange"."""
    return frozenset(map(strip_exchange_ending, proper_stems(name)))


def strip_exchange_ending(stem: str) -> str:
    return _EXCHANGE_ENDING.sub("", stem)


def venue_slug(issuer: str) -> str:
    return slug(_GROUP_ENDING.sub("", issuer), 50)


def is_same_issuer_name(one: str, other: str) -> bool:
    """Tell whether one name has all distinctive words of the other, as "Eurex Deutschland" has of "Eurex"."""
    ours, theirs = distinctive_stems(one), distinctive_stems(other)
    return bool(ours and theirs) and (ours <= theirs or theirs <= ours)
