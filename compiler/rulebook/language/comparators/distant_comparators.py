"""Finds the comparators that stand apart from their figure: a verb of the clause, or its subject."""

import re
from typing import NamedTuple

from rulebook.language.comparators import comparator_words as words
from rulebook.language.comparators.clauses import FIGURE, ClauseAroundFigure, find_negations
from rulebook.language.comparators.comparator_phrases import (
    FLAGS,
    FREE_VERB,
    ComparatorPhrase,
    join_entries,
    phrase_of,
)
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("distant_comparators")
_COMMON = Vocabulary("common_words")

_GOVERNED = lazy_regex(
    rf"\b{_WORDS.PREPOSITION} [ ] (?:{_WORDS.GOVERNED_ARTICLE}[ ])? (?:{_WORDS.ADJECTIVE}[ ])? $", FLAGS
)
_OF_VALUE = rf"(?:[ ]{_WORDS.AMOUNTING})? [ ]{_COMMON.OF} (?:[ ]{_WORDS.IN_TOTAL})? [ ]"  # in Höhe von
# "einen Betrag von", but not "in einem Zeitraum von"
_NAMED_OBJECT = lazy_regex(
    rf"""
    (?P<governed> \b{_WORDS.PREPOSITION} [ ] )? \b (?:{_WORDS.OBJECT_ARTICLE}|{_WORDS.OTHER_ARTICLE})
    (?:[ ][\w-]+){{1,2}}?
    (?: [ ]{_WORDS.GENITIVE_ARTICLE} (?:[ ][\w-]+){{1,2}}? )? {_OF_VALUE} $
    """,
    FLAGS,
)
_COMPLEMENT = lazy_regex(
    rf"\b(?:{_WORDS.PREPOSITION}|{_WORDS.OPENS_COMPLEMENT}) [ ] (?:{_WORDS.OBJECT_ARTICLE}\b|{FIGURE})", FLAGS
)
_OTHER_OBJECT = lazy_regex(rf"\b{_WORDS.OPENS_OTHER_OBJECT}\b | {FIGURE}", FLAGS)
_IS_ADVERBIAL = lazy_regex(rf" {_WORDS.AFTER_ADVERBIAL}\b")
_EARLIER_PREDICATE = lazy_regex(rf" {_WORDS.EARLIER_PREDICATE} ")
_PASSIVE = lazy_regex(rf"\b{_WORDS.PASSIVE} $")

_LIMIT = rf"\b{join_entries(words.LIMITS)}(?![\w-])"
_ANY_LIMIT = lazy_regex(_LIMIT, FLAGS)
_OPENS_CLAUSE = (
    rf"(?:^|[,:][ ]|{_WORDS.VERB_BEFORE_SUBJECT}) (?:{_WORDS.SUBJECT_ARTICLE}[ ])? (?:[\w-]+[ ])??"
)
_NOT_A_PREPOSITION = rf"(?!{_WORDS.ENDS_NOUN}\b)"
_BEFORE_LIMIT = lazy_regex(rf"{_OPENS_CLAUSE} $", FLAGS)
_VALUE_OF_LIMIT = lazy_regex(  # a minimum order size of
    rf"(?:[ ]{_NOT_A_PREPOSITION}[\w-]+){{0,3}} {_OF_VALUE}",
    FLAGS,
)
_STATES_LIMIT = lazy_regex(  # the minimum size of an issue shall be
    rf"""
      [^:]*? \b(?:{_WORDS.IS}) (?:[ ]{_WORDS.ADVERB_AFTER_IS})* :? [ ] (?:{_WORDS.ARTICLE_OF_MULTIPLE}[ ])?
    | (?:[ ][\w-]+){{0,5}} :[ ]
    """,
    FLAGS,
)
_VERB_ELSEWHERE = lazy_regex(rf"\b{_WORDS.AMOUNTS_TO}\b")
_IS_RELATIVE = lazy_regex(rf" {_WORDS.RELATIVE_TO_LIMIT}\b")
_CAPPED = lazy_regex(rf"(?: [\w-]+){{0,5}}? {_WORDS.CAPPED}\b")


class VerbComparator(NamedTuple):
    phrase: ComparatorPhrase
    before: str  # the clause up to the verb or the figure, whichever is first
    after: str


def find_comparing_verb(
    clause: ClauseAroundFigure, is_period: bool, language: Language
) -> VerbComparator | None:
    """Find the verb that has this very figure as its object: "darf 5 % des Kapitals nicht übersteigen"."""
    before, after = clause.before, clause.after
    later = FREE_VERB.search(after)
    verb = later or next(reversed(list(FREE_VERB.finditer(before))), None)
    if not verb or not _is_object(before) or (is_period and _IS_ADVERBIAL.match(after)):
        return None
    between = after[: later.start()] if later else after.partition(",")[0]
    if _OTHER_OBJECT.search(_COMPLEMENT.sub("", between).replace(", ", " ") if later else between[:12]):
        return None
    if re.search(rf"\b{_WORDS.CLIPPED_VERB} ", between):  # "weder über- noch unterschreiten"
        return None
    phrase = phrase_of(verb, words.FREE_VERBS)
    if language == "de":
        if later:  # "darf 2 % nicht überschreiten und 10 Stück nicht unterschreiten"
            before = _EARLIER_PREDICATE.sub(" ", before)
            after = (
                after[: later.end()]
                if after.startswith(_WORDS.listed("JOINS_PREDICATES"), later.end())
                else after
            )
        is_taken = not later and FIGURE in _COMPLEMENT.sub("", before[verb.end() :])
        return (
            None
            if is_taken and not before.endswith(_WORDS.listed("JOINS_OBJECTS"))
            else VerbComparator(phrase, before, after)
        )
    if not later or not _PASSIVE.search(between) or re.match(rf" {_WORDS.AGENT}\b", after[later.end() :]):
        return None
    # "The limit of 5 must not be exceeded" reads as "must not exceed 5".
    predicate = _PASSIVE.sub(lambda found: f"{found[0]} ".replace("been", "be"), between)
    return VerbComparator(phrase, before + predicate, "")


def _is_object(before: str) -> bool:
    if named := _NAMED_OBJECT.search(before[-120:]):
        return not named["governed"]
    return not _GOVERNED.search(before[-40:]) and not before.endswith(_WORDS.listed("BEFORE_ATTRIBUTE"))


def comparator_of_limit(clause: ClauseAroundFigure, language: Language) -> str | None:
    """Return the comparator of a figure that is the value of a minimum or a maximum."""
    before, after = clause.before, clause.after
    if (
        before.endswith(_WORDS.listed("CAPPED_AT"))
        and _CAPPED.match(after)
        and not find_negations(before + after, language)
    ):
        return "<="
    limits = list(_ANY_LIMIT.finditer(before))
    if not limits or _IS_RELATIVE.match(after):
        return None
    limit = limits[-1]
    head, rest = before[: limit.start()], before[limit.end() :]
    if len(limits) > 1 and FIGURE not in before[limits[-2].end() : limit.start()]:
        limit = limits[-2]  # "the minimum size of a maximum spread"
        head, rest = before[: limit.start()], before[limit.end() :]
        if re.match(rf"-? {_COMMON.AND_OR}\b", rest):
            return None
    if re.search(rf"(?:-|\b{_WORDS.LIMIT_NOUN}) {_COMMON.AND_OR} $", head):
        return None
    is_value = _VALUE_OF_LIMIT.fullmatch(rest) or (
        _BEFORE_LIMIT.search(head[-60:])
        and not find_negations(before, language)
        and not re.search(rf"\b{_WORDS.STATES_VALUE} {FIGURE}", rest)
        and (_STATES_LIMIT.fullmatch(rest) or (rest == " " and _VERB_ELSEWHERE.search(head + after)))
    )
    return phrase_of(limit, words.LIMITS).sign if is_value else None
