"""Which products a heading, a caption or the clause of a figure names.

A subject is their codes with spaces between them. The package's `runtime/product.py` explains the signs
before the codes, and says what belongs to a product.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rulebook.language.products import subject_words as words
from rulebook.language.products.isin import looks_like_isin
from rulebook.language.products.product_words import CODE_LABEL, PRODUCT
from rulebook.language.units.currency_codes import CODES, WORD_LIKE_CODES
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("product_codes")

ALL_OTHERS = "-*"
IN_DOUBT = "?"
TextSpan = tuple[int, int]

# FDAX and FDAX-Kontrakte, but neither Mini-FDAX nor FDAX-M
_CODE = r"(?<![^\W¹²³⁴-⁹])(?<!\w-)[A-Z][A-Z0-9]{1,11}(?![^\W¹²³⁴-⁹]|-[A-Z0-9]+\b)"
_JOINT = rf"(?:,? (?:{_WORDS.JOINS_CODES}|&) |, ?| ?/ ?)"
_ANY_CODE = lazy_regex(_CODE)
_LIST = lazy_regex(rf"{_CODE}(?:{_JOINT}{_CODE})*")
_ROMAN = lazy_regex(r"X{0,3}(?:IX|IV|V?I{0,3})")
# The "SMI" of "SMI Futures (FSMI)"
_NAME_GOES_ON = lazy_regex(
    rf"[®™]?(?:[ -](?!{_WORDS.ENDS_NAME}\b)[\w®™]+){{0,3}} \((?:[\w -]+: )?(?P<code>{_CODE})[),]"
)
_USUAL_LENGTH = 4  # of an ID
_LONGEST_WORD = 6  # letters. More capitals with no digit among them are a word.
_LONGEST_EXCEPTION = 2000  # characters
_REACH = 60  # characters before a code that can say what it is


class _Mention(NamedTuple):
    start: int
    end: int
    terms: tuple[str, ...]
    is_joined: bool = False  # to the one before, as by "and"


def may_name_product(text: str) -> bool:
    """Tell quickly whether the text has capitals that may be a product's code. Most texts have none."""
    return any(may_be_product(found[0]) for found in _ANY_CODE.finditer(text))


def may_be_product(code: str) -> bool:
    is_currency = code.rstrip("0123456789") in CODES and code not in WORD_LIKE_CODES
    return not (is_currency or code in words.NO_PRODUCTS or _ROMAN.fullmatch(code))


def subject_of(text: str) -> str:
    """Return the subject that a heading, a caption or a cell names."""
    return _join_mentions(_find_mentions(text))


def inherit_subject(before: str, sentence: str) -> str:
    """Return the subject that a sentence takes from the one before: "For FDAX it is 1 point.

    This is EUR 25.".
    """
    mentions = _find_mentions(before)
    is_clear = len(mentions) == 1 and not words.NEW_SUBJECT.search(sentence)
    return _join_mentions(mentions) if is_clear else _put_in_doubt(_join_mentions(mentions))


def names_another_product(sentence: str, heading: str) -> bool:
    """Tell whether a sentence names another product than its heading.

    "For Mini-DAX Futures" does under "DAX Futures (FDAX)".
    """
    names = (_stems(found["name"]) for found in words.PRODUCT_NAME.finditer(sentence))
    return bool(words.DERIVATIVE.search(heading)) and any(name - _stems(heading) for name in names)


def _stems(name: str) -> set[str]:
    return {word[:6] for word in re.findall(r"\w+", name.lower())} - {"index"}


def subjects_of_figures(sentence: str, figures: Sequence[TextSpan]) -> list[str]:
    """Return the subject of each of a sentence's figures.

    "0.5 points for FDAX and 1 point for FESX" gives each its own.
    """
    mentions = _find_mentions(sentence)
    if not mentions or len(figures) == 1:
        return [_join_mentions(mentions)] * len(figures)
    terms = [term for mention in mentions for term in mention.terms]
    if len(terms) > 1 and words.RESPECTIVELY.search(sentence) and _stand_together(mentions, figures):
        return (
            [ALL_OTHERS] * len(figures) if len(figures) % len(terms) else terms * (len(figures) // len(terms))
        )
    leads = mentions[0].start < figures[0][0]
    found = (
        _find_clause_end(sentence, *gap, _mentions_within(mentions, gap[0][1], gap[1][0]), leads)
        for gap in pairwise(figures)
    )
    cuts = [cut for cut in found if cut is not None]
    clauses = list(pairwise((0, *cuts, len(sentence))))
    texts = [sentence[start:end] for start, end in clauses]
    subjects = [_join_mentions(_mentions_within(mentions, *clause)) for clause in clauses]
    subjects = _share_forwards(texts, subjects if leads else _share_backwards(texts, subjects), leads)
    rest = " ".join(dict.fromkeys(f"~{term.lstrip('+?')}" for term in terms if term[0] != "-"))
    return [subjects[bisect_right(cuts, start)] or rest for start, _ in figures]


def _mentions_within(mentions: list[_Mention], start: int, end: int) -> list[_Mention]:
    return mentions[bisect_left(mentions, (start,)) : bisect_left(mentions, (end,))]


def _join_mentions(mentions: Sequence[_Mention]) -> str:
    """Return the one subject of these mentions.

    In "ODAX is hedged with FDAX", the figure may be either's. A sure code wins over unsure ones.
    """
    terms = [term for mention in mentions for term in mention.terms]
    rivals = [each for each in mentions if any(map(_is_like_id, each.terms))]
    if not all(each.is_joined for each in rivals[1:]) and len({each.terms for each in rivals}) > 1:
        sure = [each.terms for each in rivals if each.terms[0][0] not in "+?"]
        kept = sure[0] if len(sure) == 1 else ()
        terms = [*kept, *_put_in_doubt(" ".join(term for term in terms if term not in kept)).split()]
    return " ".join(dict.fromkeys(terms))


def _is_like_id(term: str) -> bool:
    return (
        len(term) == 1 + _USUAL_LENGTH
        if term[0] == "+"
        else term[0] != "-" and not looks_like_isin(term.lstrip("?"))
    )


def _put_in_doubt(subject: str) -> str:
    return " ".join(term if term[0] == "-" else IN_DOUBT + term.lstrip("+?") for term in subject.split())


def _stand_together(mentions: list[_Mention], figures: Sequence[TextSpan]) -> bool:
    return not any(mentions[0].start < start < mentions[-1].start for start, _ in figures)


def _find_clause_end(
    sentence: str, left: TextSpan, right: TextSpan, mentions: list[_Mention], leads: bool
) -> int | None:
    """Return where the clause of one figure ends.

    Codes go with the next if they lead the sentence's figures.
    """
    start, end = left[1], right[0]
    gap = sentence[start:end]
    for mention in (each for each in mentions if each.end <= end):
        gap = gap[: mention.start - start] + "x" * (mention.end - mention.start) + gap[mention.end - start :]
    # "0.5 points (EUR 12.50)" says the same twice.
    if gap.endswith("(") and sentence.startswith(")", right[1]):
        return None
    if sentence.endswith("(", 0, left[0]) and gap.startswith(")"):
        gap = f" {gap[1:]}"
    for pattern in words.CUTS:
        if found := [each.end() - 1 if ")" in each[0] else each.start() for each in pattern.finditer(gap)]:
            return start + found[0 if leads else -1]
    return None if not mentions else start if leads else mentions[-1].end


def _share_backwards(clauses: list[str], subjects: list[str]) -> list[str]:
    """Give clauses the subject of a later one.

    In "at least EUR 1 and at most EUR 5 for FDAX", the code at the end is that of both.
    """
    shared = subjects.copy()
    for at in reversed(range(len(clauses) - 1)):
        adds = words.ADDS.search(clauses[at + 1]) and not clauses[at + 1].startswith((";", "("))
        if adds and not shared[at] and not words.FOR_WHOM.search(clauses[at]):
            shared[at] = shared[at + 1]
    return shared


def _share_forwards(clauses: list[str], subjects: list[str], leads: bool) -> list[str]:
    """Give a clause that names no product that of the one before, unless it turns to another."""
    shared, last = subjects.copy(), max(at for at, subject in enumerate(subjects) if subject)
    for at, text in enumerate(clauses):
        may_await_its_own = words.FOR_WHOM.search(text) or (at < last and not words.ADDS.search(text))
        if at and not shared[at] and not words.NEW_SUBJECT.search(text) and (leads or not may_await_its_own):
            shared[at] = _put_in_doubt(shared[at - 1]) if words.NEW_CASE.match(text) else shared[at - 1]
    return shared


def _find_mentions(text: str) -> list[_Mention]:
    exceptions = list(_find_exceptions(text))
    mentions = [
        _Mention(*found.span(), (ALL_OTHERS,))
        for found in words.OTHER_PRODUCTS.finditer(text)
        if not any(start <= found.start() < end for start, end in exceptions)
    ]
    last = 0
    for found in _LIST.finditer(text):
        before = text[max(0, found.start() - _REACH) : found.start()]
        codes = [] if words.REFERENCE.search(before) else _read_codes(text, found, before)
        if any(start <= found.start() < end for start, end in exceptions) or words.EXCEPTED.match(
            text, found.end()
        ):
            codes = [f"-{code.lstrip('+?')}" for code in codes]
        if codes:
            mentions.append(
                _Mention(*found.span(), tuple(codes), bool(words.JOINS.search(text[last : found.start()])))
            )
            last = found.end()
    return sorted(mentions)


def _read_codes(text: str, found: re.Match[str], before: str) -> list[str]:
    codes = list(filter(may_be_product, _ANY_CODE.findall(found[0])))
    if not codes:
        return []
    is_marked = before.endswith(("(", "[")) or bool(CODE_LABEL.search(before))
    if not is_marked:
        named = _NAME_GOES_ON.match(text, found.end())
        has_code = named and may_be_product(named["code"]) and not looks_like_isin(named["code"])
        if has_code or (words.COMPANY_GOES_ON.match(text, found.end()) and not looks_like_isin(codes[-1])):
            codes.pop()
        is_shouted = text.isupper() and any(map(str.isalpha, text[: found.start()] + text[found.end() :]))
        codes = [
            code
            for code in codes
            if looks_like_isin(code)
            or (len(code) > 2 and not is_shouted and (len(code) <= _LONGEST_WORD or not code.isalpha()))
        ]
    if words.MAY_UNDERLIE.search(before + found[0]) or words.COUNTED.match(text, max(0, found.start() - 2)):
        return [IN_DOUBT + code for code in codes]
    is_sure = _stands_as_product(text, found, before)
    return [code if is_sure or looks_like_isin(code) else f"+{code}" for code in codes]


def _stands_as_product(text: str, found: re.Match[str], before: str) -> bool:
    return bool(
        found[0] == text
        or CODE_LABEL.search(before)
        or PRODUCT.search(before)
        or words.KIND.match(text, found.end())
        or (words.FOR.search(before) and words.STANDS_ALONE.match(text, found.end()))
    )


def _find_exceptions(text: str) -> Iterator[TextSpan]:
    """Yield each span from a word such as "except" to the end of its clause or its brackets."""
    for found in words.EXCEPT.finditer(text):
        stop = words.EXCEPTION_END.search(text, found.end() + 1, found.end() + _LONGEST_EXCEPTION)
        end, depth = stop.start() if stop else min(len(text), found.end() + _LONGEST_EXCEPTION), 0
        for at in range(found.end(), end):
            depth += (text[at] == "(") - (text[at] == ")")
            if depth < 0:
                end = at
                break
        yield found.end(), end
