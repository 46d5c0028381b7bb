"""Tells what a sentence of a letter is about: the changes to a book, or a side matter such as a webinar."""

import re
from collections.abc import Iterator

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("cover_topics")

THE_CHANGES = _WORDS.compile(r"\b<THE_CHANGES>\b")
THEIR_START = _WORDS.compile(r"\b<THEIR_START>\b")
FEES = _WORDS.compile(r"\b<FEES>\b")
ALL_OF_IT = _WORDS.compile("<ALL_OF_IT>")
NARROWS = _WORDS.compile(r"^ <NARROWS> (?P<what>(?:\S+ ?){1,3})")
ONLY_FOR = _WORDS.compile(r"\b<ONLY_FOR> (?P<what>(?:[^\s,.;:]+ ?){1,3})")
THE_REST = _WORDS.compile(r"\b<THE_REST>\b")
CLAUSE_BREAK = _WORDS.compile("(?:<CLAUSE_BREAK>|[;:])")

# Side matters
OF_A_PROGRAMME = _WORDS.compile("<OF_A_PROGRAMME>")
PROGRAMME = _WORDS.compile(
    r"\b(?:<LIQUIDITY>[- ](?:\w+ )?\w*<SCHEME>|\w*<SCHEME> <FOR> <LIQUIDITY>|<PROGRAMME>)\b"
)
_SIDE_MATTER = _WORDS.compile(rf"\b(?:{PROGRAMME.pattern}|<EVENT>|<TASK>|<EXPIRY>)\b")
_STATES_A_RULE = _WORDS.compile(r"\b<STATES_A_RULE>\b")
_ITS_OWN_PHRASE = _WORDS.compile(r"^ <ITS_OWN_PHRASE>(?: (?!\d)[\w-]+){1,3}")
_REASON = _WORDS.compile(r"\b<REASON>")
_GOVERNS = _WORDS.compile(r"(?P<head>[\w-]+) <GOVERNS>(?: <ARTICLE>)?(?: (?!<AND>)[\w-]+)?? $")


def strip_reasons(sentence: str) -> str:
    """Return the sentence without "for technical reasons" and the like, which say why and not what."""
    return _REASON.sub(" ", sentence).strip(" ,")


def find_governing_word(sentence: str, position: int) -> str:
    """Return the word on which the noun at `position` depends, or "" where it stands by itself."""
    found = _GOVERNS.search(sentence, max(0, position - 80), position)
    return found["head"] if found else ""


def find_side_matter(sentence: str) -> tuple[str, str] | None:
    """Return the words for the sentence's side matter, and those outside that matter's phrase.

    A sentence that is about the changes has none.
    """
    text = strip_reasons(sentence)
    matter = _SIDE_MATTER.search(text)
    if not matter or any(_find_other_subjects(text, matter)):
        return None
    if _STATES_A_RULE.search(text) and not PROGRAMME.search(matter[0]):
        return None
    return matter[0], f"{text[: matter.start()]} {_ITS_OWN_PHRASE.sub('', text[matter.end() :])}"


def _find_other_subjects(text: str, matter: re.Match[str]) -> Iterator[str]:
    """Yield the words for changes and fees that do not belong to the side matter's phrase."""
    for pattern in (THE_CHANGES, THEIR_START, FEES):
        for found in pattern.finditer(text):
            is_before = found.end() <= matter.start()
            # "The introduction of the scheme" is the scheme's.
            if is_before and pattern is THEIR_START and find_governing_word(text, matter.start()) == found[0]:
                continue
            if is_before or (found.start() >= matter.end() and not find_governing_word(text, found.start())):
                yield found[0]
