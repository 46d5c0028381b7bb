"""Finds the comparator's words next to a figure, before anything is known of its clause."""

import re
from typing import NamedTuple

from rulebook.language.comparators import comparator_words as words
from rulebook.language.comparators.comparator_words import ComparatorForm
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("comparator_context")
_COMMON = Vocabulary("common_words")

NEGATED = {">": "<=", "<": ">=", ">=": "<", "<=": ">"}
MIRRORED = {">": "<", "<": ">", ">=": "<=", "<=": ">="}
FLAGS = re.VERBOSE | re.IGNORECASE
_REACH = 80  # the longest phrase, with its fillers

PhraseTable = tuple[tuple[str, ComparatorForm, str], ...]


class ComparatorPhrase(NamedTuple):
    """The words of a comparator at their place in a text."""

    sign: str  # as the words say it, without any negation
    form: ComparatorForm
    words: str
    start: int  # with its own negation
    end: int
    negation: str = ""  # that stands directly before it: "no more than"

    @property
    def comparator(self) -> str | None:
        """Return the sign after the phrase's own negation.

        It is None for "not at least" and "not limited to", which deny a bound and set none.
        """
        if not self.negation:
            return self.sign
        return None if self.form in (ComparatorForm.BOUND, ComparatorForm.DEADLINE) else NEGATED[self.sign]


def join_entries(table: PhraseTable) -> str:
    """Return a pattern for any entry of the table, whose last group tells `phrase_of` which one matched."""
    return "(?:" + "|".join(f"(?P<entry{at}>{pattern})" for at, (_, _, pattern) in enumerate(table)) + ")"


def phrase_of(match: re.Match[str], table: PhraseTable) -> ComparatorPhrase:
    group = match.lastgroup or ""
    sign, form, _ = table[int(group.removeprefix("entry"))]
    negation = match["negation"] if "negation" in match.re.groupindex else ""
    return ComparatorPhrase(sign, form, match[group], match.start(), match.end(group), negation or "")


_OWN_NEGATION = rf"""(?P<negation> {_WORDS.OWN_NEGATION} ) [ ] (?: {_WORDS.AFTER_OWN_NEGATION} [ ] )?"""
_BEFORE = lazy_regex(
    rf"""
    (?<![^\W\d_]) (?:{_OWN_NEGATION})? {join_entries(words.LEADING)}     # not by more than
    (?: ,?[ ] (?:{words.FILLER}|{words.TIME_FILLER}|{words.MEASURE}) ){{0,4}}
    [,:]? [ ]? $
    """,
    FLAGS,
)
_TIME_FILLER = lazy_regex(rf"\b(?:{words.TIME_FILLER})\b", FLAGS)
_AFTER_PREPOSITION = lazy_regex(rf"(?: (?:{_WORDS.AFTER_PREPOSITION}|\+/?-|±))* ?", re.IGNORECASE)
_LEVEL = lazy_regex(rf" {_WORDS.ARTICLE} (?!{_WORDS.DURATION})", re.I)
_AFTER = lazy_regex(
    rf"""
    (?: [ ] (?!{_COMMON.AND_OR}\b) [^\W\d_]+ (?=[ ]{_COMMON.OR}[ ]) )??    # 5 votes or more
    [ ] {join_entries(words.TRAILING)} (?![^\W\d_])
    (?! [ ]{_WORDS.THAN}\b | [ ][\d▮] )                                   # not "5 % or more than EUR 10"
    """,
    FLAGS,
)
# With a capital, it is a noun unless it opens the sentence.
FREE_VERB = lazy_regex(rf"(?:^|\b(?-i:(?![ÜU]))){join_entries(words.FREE_VERBS)}\b", FLAGS)


def find_phrase_before(text: str, position: int, earliest: int = 0) -> ComparatorPhrase | None:
    """Find the comparator's words that end before `position`.

    Of "at least more than", the words next to the figure count.
    """
    match = _BEFORE.search(text, max(earliest, position - _REACH), position)
    if not match:
        return None
    phrase = phrase_of(match, words.LEADING)
    between = text[phrase.end : position]
    if (
        phrase.form is ComparatorForm.PREPOSITION
    ):  # not "as set out below: EUR 5", nor "over a period of 5 years"
        return phrase if _AFTER_PREPOSITION.fullmatch(between) or _LEVEL.match(between) else None
    is_in_time = phrase.form in (ComparatorForm.DEADLINE, ComparatorForm.SEQUENCE)
    return phrase if is_in_time or not _TIME_FILLER.search(between) else None


def find_phrase_after(text: str, position: int) -> ComparatorPhrase | None:
    match = _AFTER.match(text, position)
    return phrase_of(match, words.TRAILING) if match else None
