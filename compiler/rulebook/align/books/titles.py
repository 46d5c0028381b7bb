"""Tells how near two titles are to being one book's."""

import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from rulebook.align import thresholds
from rulebook.language.documents import title_words
from rulebook.language.documents.editions import qualifier_of, strip_edition
from rulebook.language.text.stems import plain_words, stem, stems
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_SUBTITLE = lazy_regex(r" [-–—] |: ")
_ROOT = 5  # letters
_JOINTS = lazy_regex(
    Vocabulary("front_matter").any_of("JOINT")
)  # what is left of a compound without its parts


class TitleLikeness(IntEnum):
    """How the title that a document cites relates to a book's."""

    UNRELATED = 0
    SIBLING = 1  # "Fees for Futures" and "Fees for Options"; an act, and the regulation under that act
    AKIN = 2  # they share only the root of a word
    NEAR = 3  # siblings that share nearly all their words
    LONGER = 4
    SHORTER = 5  # or it only adds a subtitle
    SAME = 6  # but for the venue, the edition, compounds, or the book's subtitle


class _TitleWords(NamedTuple):
    main: frozenset[str]
    subtitle: frozenset[str]
    kind: str  # its first word for a kind of book


@lru_cache(maxsize=4096)
def _split_title(title: str, venue: frozenset[str]) -> _TitleWords:
    main, *subtitles = _SUBTITLE.split(re.sub(r" ?\([^()]*\)", "", strip_edition(title)))
    if not (title_words.KIND_OF_BOOK.search(main) or title_words.KIND_OF_MANUAL.search(main)):
        main, subtitles = " ".join([main, *subtitles]), []
    kind = next((stem(word) for word in plain_words(main) if title_words.KIND_OF_BOOK.search(word)), "")
    return _TitleWords(stems(main) - venue, (stems(" ".join(subtitles)) | qualifier_of(title)) - venue, kind)


def _find_missing_words(words: frozenset[str], others: frozenset[str]) -> frozenset[str]:
    """Find the words that the others have neither whole, nor in parts, nor as a part."""
    return frozenset(
        word
        for word in words - others
        if not _is_made_of(word, others)
        and not any(word in other and _is_made_of(other, words) for other in others)
    )


def _is_made_of(compound: str, parts: frozenset[str]) -> bool:
    rest = compound
    for part in sorted((part for part in parts if len(part) > 2), key=lambda part: (-len(part), part)):
        rest = rest.replace(part, "", 1)
    return rest != compound and bool(_JOINTS.fullmatch(rest))


def compare_titles(cited: str, title: str, venue: frozenset[str]) -> TitleLikeness:
    """Return how alike two titles are. Either may lack `venue`, the stems of the exchange's name."""
    ours, theirs = _split_title(cited, venue), _split_title(title, venue)
    if not (ours.main and theirs.main):
        return TitleLikeness.UNRELATED
    own, other = ours.main | ours.subtitle, theirs.main | theirs.subtitle
    extra, missing = _find_missing_words(own, other), _find_missing_words(other, own)
    if not (extra or missing) or (ours.main == theirs.main and not ours.subtitle):
        return TitleLikeness.SAME
    if (not extra and ours.kind and theirs.kind in missing) or (
        not missing and theirs.kind and ours.kind in extra
    ):
        return TitleLikeness.SIBLING
    if not extra or (ours.main == theirs.main and not theirs.subtitle):
        return TitleLikeness.SHORTER
    if not missing:
        return TitleLikeness.LONGER
    if title_nearness(own, other) >= thresholds.NEAR_TITLE:
        return TitleLikeness.NEAR
    if extra != own:
        return TitleLikeness.SIBLING
    return (
        TitleLikeness.UNRELATED
        if _word_roots(cited, venue).isdisjoint(_word_roots(title, venue))
        else TitleLikeness.AKIN
    )


@lru_cache(maxsize=4096)
def _word_roots(title: str, venue: frozenset[str]) -> frozenset[str]:
    """Return the beginnings of a title's words, less those for the venue and for a kind of book."""
    words = (word for word in plain_words(title) if stem(word) not in venue)
    return frozenset(word[:_ROOT] for word in words if not title_words.KIND_OF_BOOK.match(word))


def title_nearness(one: frozenset[str], other: frozenset[str]) -> float:
    """Return the share of the shorter title's stems that the other has."""
    return len(one & other) / min(len(one), len(other)) if one and other else 0.0
