"""The parts of a title that tell one edition of a book from the next, and one book from its like."""

import re
from functools import lru_cache

from rulebook.language import title_words
from rulebook.language.dates import MONTH
from rulebook.language.vocabulary import phrase
from rulebook.model.names import stems

_WORD = "(?:Ausgabe|Auflage|Fassung|Edition|Version|Release|Issue)"
_YEAR = rf"(?:(?:Q[1-4]|H[12]|{MONTH}) )?(?:19|20)\d\d(?:/\d\d|[/–-]20\d\d)?"
# 2025, January 2026 Edition, 3rd edition, v5.03
_EDITION = rf"(?:(?:{_WORD} )?{_YEAR}(?: {_WORD})?|\d+(?:\.|st|nd|rd|th) {_WORD}|v\.? ?\d[\d.]*)"
_AT_AN_END = re.compile(
    rf"^{_YEAR} [–-]? ?"
    rf"|(?:,? (?:[–-] |für (?:das Jahr )?|for (?:the year )?)?{_EDITION}| \({_EDITION}\))+"
    r"(?= \(| (?:der|des|für|of|for) |$)",
    re.IGNORECASE,
)
# The Finance Act 2020 is another law than the Finance Act 2021.
_NAMED_BY_YEAR = phrase("gesetz(?:es)?|verordnung|haushaltssatzung", r"\bAct|\bOrder", after=r" \(?\d{4}")
_IN_BRACKETS = re.compile(r"\(([^()]+)\)")
_ABBREVIATION = re.compile(r"[A-ZÄÖÜ]\w*[A-Z]")
_ABOUT_THE_COPY = phrase(
    r"fassung|übersetzung|auszug|entwurf|konsolidiert|stand\b|gültig|amtlich|deutsch|englisch|bereinigt|\bneu",
    r"version|translation|excerpt|extract|draft|consolidated|amended|revised|restated|binding|clean|redline",
    r"english|german|final|updated|marked|\bthe\b|\d",
)


@lru_cache(maxsize=4096)
def qualifier_of(title: str) -> frozenset[str]:
    """The stems in brackets that say which book it is: "Fee List (Equities)". Other names do not count."""
    others = (_ABBREVIATION, _ABOUT_THE_COPY, title_words.KIND_OF_BOOK)
    inner = (words for words in _IN_BRACKETS.findall(title) if not any(p.search(words) for p in others))
    return stems(" ".join(words for words in inner if not _is_venue(words)))


def _is_venue(words: str) -> bool:
    return bool(title_words.VENUE_LINE.fullmatch(words) and not title_words.MARKET_SEGMENT.fullmatch(words))


@lru_cache(maxsize=4096)
def without_edition(title: str) -> str:
    """ "Fee List", of "2025 Fee List", "Fee List (January 2026)" and "Fee List v5"."""
    return title if _NAMED_BY_YEAR.search(title) else _AT_AN_END.sub("", title) or title
