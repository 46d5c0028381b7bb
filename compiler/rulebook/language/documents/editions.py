"""The parts of a title that tell one edition of a book from the next, and one book from its like."""

import re
from functools import lru_cache

from rulebook.language.dates.whole_dates import MONTH
from rulebook.language.documents import title_words
from rulebook.language.text.stems import stems
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("editions")
_COMMON = Vocabulary("common_words")

_YEAR = rf"(?:(?:Q[1-4]|H[12]|{MONTH}) )?(?:19|20)\d\d(?:/\d\d|[/–-]20\d\d)?"
# 2025, January 2026 Edition, 3rd edition, v5.03
_EDITION = (
    rf"(?:(?:{_WORDS.EDITION} )?{_YEAR}(?: {_WORDS.EDITION})?"
    rf"|\d+{_COMMON.ORDINAL_MARK} {_WORDS.EDITION}|v\.? ?\d[\d.]*)"
)
_AT_AN_END = lazy_regex(
    rf"^{_YEAR} [–-]? ?"
    rf"|(?:,? (?:[–-] |{_WORDS.FOR_YEAR})?{_EDITION}| \({_EDITION}\))+"
    rf"(?= \(| {_WORDS.AFTER_EDITION} |$)",
    re.IGNORECASE,
)
# The Finance Act 2020 is another law than the Finance Act 2021.
_NAMED_BY_YEAR = _WORDS.compile(r"<NAMED_BY_YEAR> \(?\d{4}")
_IN_BRACKETS = lazy_regex(r"\(([^()]+)\)")
_ABBREVIATION = lazy_regex(r"[A-ZÄÖÜ]\w*[A-Z]")
_ABOUT_THE_COPY = _WORDS.compile("<ABOUT_THE_COPY>")


@lru_cache(maxsize=4096)
def qualifier_of(title: str) -> frozenset[str]:
    """Return the stems in brackets that say which book it is: "Fee List (Equities)".

    Other names do not count.
    """
    others = (_ABBREVIATION, _ABOUT_THE_COPY, title_words.KIND_OF_BOOK)
    inner = (words for words in _IN_BRACKETS.findall(title) if not any(p.search(words) for p in others))
    return stems(" ".join(words for words in inner if not _is_venue(words)))


def _is_venue(words: str) -> bool:
    return bool(title_words.VENUE_LINE.fullmatch(words) and not title_words.MARKET_SEGMENT.fullmatch(words))


@lru_cache(maxsize=4096)
def strip_edition(title: str) -> str:
    """Return "Fee List" for "2025 Fee List", "Fee List (January 2026)" and "Fee List v5"."""
    return title if _NAMED_BY_YEAR.search(title) else _AT_AN_END.sub("", title) or title
