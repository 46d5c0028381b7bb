"""Finds who sends a letter, and tells whether that is an exchange."""

import re
from collections.abc import Iterator, Sequence

from rulebook.language.documents import frame_words, notice_words
from rulebook.language.documents import letterhead_words as words
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.parse.frame.issuer import find_issuer
from rulebook.parse.frame.letter_numbers import find_letter_numbers, find_own_number

_WORDS = Vocabulary("front_matter")
SEPARATORS = " \t:|,–—-"
_CAPITALISED = r"[A-ZÄÖÜ][\w&.®'’-]*"
NAME = lazy_regex(
    rf"{_CAPITALISED}(?: (?:(?:{_WORDS.any_of('INSIDE_NAME')}|&) )*"
    rf"(?:{_CAPITALISED}|{_WORDS.any_of('COMPANY')}|24))*"
)
_AROUND_NAME = lazy_regex(rf"^{_WORDS.any_of('BEFORE_NAME')} |[.]$")
_EXCHANGE = _WORDS.any_of("EXCHANGE")
_KEPT_AT_END = [word.lower() for word in _WORDS.listed("EXCHANGE")]
_KEPT_AT_START = _WORDS.listed("OPEN")
_ANNOUNCING = lazy_regex(rf"\b([A-Z]\w{{1,20}})(?i:{words.ANNOUNCES.pattern})")
_LONGEST_NAME = 60


def find_sender(kinds: Sequence[re.Match[str]], head: Sequence[str], tail: Sequence[str], body: str) -> str:
    """Find the sender's name. `kinds` are the places where the letter calls itself a circular or the like."""
    return next(filter(None, _list_candidates(kinds, head, tail, body)), "")


def _list_candidates(
    kinds: Sequence[re.Match[str]], head: Sequence[str], tail: Sequence[str], body: str
) -> Iterator[str]:
    """Yield names, the surest first. The text comes last, since it may speak of another exchange."""
    is_numbered = any(map(find_own_number, head))
    series = list(filter(None, map(_find_name_before, kinds)))
    # "Xetra Circular" names its sender, and "Corporate Action Notice" does not.
    yield from (name for name in series if " " not in name or _is_known(name, body))
    yield from (
        line[found.end() :].partition(" <")[0] for line in head if (found := words.SENDER.match(line))
    )
    mastheads = (re.split(r" \(| [|·–-] |: |, ", line)[0] for line in head[:8] if not words.FIELD.match(line))
    yield from (name for name in mastheads if _is_a_name(name) and _is_known(name, body))
    yield find_issuer([*head, *(line for line in tail if len(line) < 2 * _LONGEST_NAME)])
    yield from (line for line in tail if _is_a_name(line) and _is_known(line, body))
    yield from (line for line in head[:2] if _is_a_name(line) and words.COMPANY.search(line))
    if kinds or is_numbered:
        yield find_issuer(body.split(". "))
        cited = (words.KIND.search(body, found.start()) for found in find_letter_numbers(body))
        yield from (name for kind in cited if kind and " " not in (name := _find_name_before(kind)))
        named = (_AROUND_NAME.sub("", name[0]) for name in NAME.finditer(body))
        yield from (name for name in named if words.EXCHANGE.search(name) and _is_a_name(name))
        speakers = (found[1] for found in _ANNOUNCING.finditer(body))
        yield from (name for name in speakers if _is_a_name(name))
    yield from series


def _find_name_before(kind: re.Match[str]) -> str:
    before = kind.string[: kind.start()].rstrip(SEPARATORS)
    if words.SUBJECT.match(kind.string):
        before = before.rpartition(" ")[2]  # the number runs on from the subject
    name = next((name[0] for name in NAME.finditer(before) if name.end() == len(before)), "")
    return "" if words.OCCASION.search(name) else strip_generic_words(name)


def _is_a_name(text: str) -> bool:
    others = (words.KIND, words.OCCASION, notice_words.BOOK, frame_words.SALUTATION)
    is_other = len(text) > _LONGEST_NAME or any(phrase.search(text) for phrase in others)
    return bool(not is_other and NAME.fullmatch(text) and strip_generic_words(text))


def _is_known(name: str, body: str) -> bool:
    return is_exchange(name, body) or bool(words.NO_EXCHANGE.search(name))


def strip_generic_words(name: str) -> str:
    """Return "Eurex" for "Eurex Trading", and nothing for "Important Market"."""
    pieces = name.split()
    while (
        pieces
        and words.NO_NAME.fullmatch(pieces[0])
        and not (len(pieces) == 2 and pieces[0] in _KEPT_AT_START)
    ):
        del pieces[0]
    while len(pieces) > 1 and words.NO_NAME.fullmatch(pieces[-1]) and pieces[-1].lower() not in _KEPT_AT_END:
        del pieces[-1]
    return " ".join(pieces)


def is_exchange(name: str, body: str) -> bool:
    """Tell whether the name is an exchange's: by its words, or since the text speaks of trading there."""
    if not name or words.NO_EXCHANGE.search(name):
        return False
    own = re.escape(name)
    return bool(
        words.EXCHANGE.search(name) or re.search(rf"{words.AS_VENUE}{own}\b|\b{own} {_EXCHANGE}", body)
    )
