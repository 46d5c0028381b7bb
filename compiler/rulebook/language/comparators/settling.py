"""Gives each figure the comparator that its clause means, or none where the clause is not understood."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rulebook.language.comparators import comparator_words as words
from rulebook.language.comparators.clause_words import ENGLISH, GERMAN
from rulebook.language.comparators.clauses import FIGURE, ClauseAroundFigure, split_clauses
from rulebook.language.comparators.comparator_phrases import (
    FLAGS,
    FREE_VERB,
    MIRRORED,
    NEGATED,
    ComparatorPhrase,
    find_phrase_after,
    find_phrase_before,
    phrase_of,
)
from rulebook.language.comparators.comparator_words import ComparatorForm
from rulebook.language.comparators.distant_comparators import comparator_of_limit, find_comparing_verb
from rulebook.language.comparators.event_offsets import EventOffset, offset_of, read_as_deadline
from rulebook.language.comparators.negation_scope import NegationEffect, effect_of_negation
from rulebook.language.structure.sentences import split_sentences
from rulebook.language.text.footnote_removal import TextWithoutMarks
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import FigureJoint, PrintedFigure
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("comparator_context")
_COMMON = Vocabulary("common_words")


def _join_patterns(*tables: Sequence[tuple[str, ComparatorForm, str]]) -> str:
    return "|".join(pattern for table in tables for _, _, pattern in table)


_ANYWHERE = lazy_regex(
    rf"""(?<![^\W\d_])
    (?: {_join_patterns(words.LEADING, words.TRAILING, words.FREE_VERBS, words.LIMITS)}
      | {words.IMPLYING} )""",
    FLAGS,
)
_OR_WITHIN = lazy_regex(rf" {_COMMON.OR} ")
# Without one of these, the words next to each figure have said all.
_NEEDS_CLAUSE = lazy_regex(
    rf"""\b(?: {ENGLISH.negation} | {GERMAN.negation} | {words.BACKWARDS} | {_WORDS.NEEDS_CLAUSE} ) \b
    | {_WORDS.NEEDS_CLAUSE_STEM} | [ ]{_WORDS.NEEDS_CLAUSE_JOINT}[ ]""",
    FLAGS,
)
_SPREAD_OVER = lazy_regex(words.SPREAD_OVER, FLAGS)
_ABOUT = lazy_regex(rf"(?:{words.ABOUT}) (?:[ ]\w+){{0,3}} [ ]$", FLAGS)
_MERE_PREPOSITION = lazy_regex(rf"{_WORDS.MERE_PREPOSITION} $", re.IGNORECASE)
# where a space was lost
_GLUED_NEGATION = lazy_regex(rf"\b(?!{_WORDS.HOLDS_NO_GLUED_NEGATION})\w{{2,}}{_WORDS.GLUED_NEGATION} $")
_FURTHER_BOUND = lazy_regex(rf"{FIGURE}[^{FIGURE}]{{0,40}}? {_WORDS.JOINS_FURTHER_BOUND} $")
_OF_ITS_OWN = lazy_regex(rf" {_WORDS.OWN_CONDITION}\b")
# After "shall not exceed:", an item may name its case first: "for a firm, $5,000".
_CASE_FIRST = lazy_regex(
    rf"^(?:{_WORDS.CASE_UP_TO_COMMA} [^{FIGURE},;:]{{1,80}}[,:]"
    rf"|{_WORDS.CASE_UP_TO_NOUN} (?:[\w-]+ ){{0,3}}[A-ZÄÖÜ][\w-]+:?) (?={FIGURE})"
)
_BEFORE_FREE_VERB = lazy_regex(f"{_WORDS.BEFORE_FREE_VERB} ")
_SECOND_BOUND = lazy_regex(rf"{FIGURE}[^{FIGURE}]{{0,40}}? {_WORDS.JOINS_SECOND_BOUND} $")


class _Comparison(NamedTuple):
    """The comparator that one figure is given, or the word for which it gets none."""

    comparator: str | None = None
    is_own: bool = False  # as `PrintedFigure.is_compared`
    unread_word: str = ""


def comparator_before(text: str, position: int, earliest: int = 0) -> str | None:
    """Return the comparator that the words before a number give by themselves.

    `settle_comparators` may still change it.
    """
    phrase = find_phrase_before(text, position, earliest)
    if not phrase or phrase.form in (
        ComparatorForm.DEADLINE,
        ComparatorForm.SEQUENCE,
    ):  # "no later than 2030" is no figure
        return None
    return phrase.comparator or phrase.sign


def comparator_after(text: str, position: int) -> str | None:
    if phrase := find_phrase_after(text, position):
        return phrase.sign
    negation = _BEFORE_FREE_VERB.match(text, position)
    verb = FREE_VERB.match(text, negation.end() if negation else position + 1)
    return phrase_of(verb, words.FREE_VERBS).sign if verb else None


def is_mere_preposition(text: str, position: int) -> bool:
    """Tell whether a word such as "über" ends here.

    Before a plain count in words, it is seldom "more than".
    """
    return bool(_MERE_PREPOSITION.search(text, max(0, position - 7), position))


def has_comparator(text: str) -> bool:
    return bool(_ANYWHERE.search(text))


def settle_comparators(
    text: str, figures: tuple[PrintedFigure, ...], language: Language, lead_in: str = ""
) -> tuple[PrintedFigure, ...]:
    """Return the figures, with the comparators that their clauses give them.

    `lead_in` is the start of the sentence, where the text is an item of a list: "A member must not:".
    """
    is_shared = any(figure.link is FigureJoint.CONJUNCTION and figure.is_compared for figure in figures)
    if not figures or not (lead_in or is_shared or _NEEDS_CLAUSE.search(text)):
        return figures
    if (unmarked := TextWithoutMarks(text)).text is not text:
        own = settle_comparators(unmarked.text, tuple(map(unmarked.as_own, figures)), language, lead_in)
        return tuple(map(unmarked.as_printed, own))
    settled: list[PrintedFigure] = []
    for at, clause in enumerate(_split_into_clauses(text, figures, language, lead_in)):
        figure = figures[at]
        is_in_range = _ends_range(text, figures, at) or _ends_range(text, figures, at + 1)
        if is_in_range:
            side = _read_bound_of_range(
                figure, clause, language, settled[-1] if _ends_range(text, figures, at) else None
            )
        else:
            offset = offset_of(text, figures, at)
            side = _read_comparison(text, figure, clause, offset, language, settled[-1] if settled else None)
        settled.append(
            figure._replace(comparator=side.comparator, is_compared=side.is_own, unread_word=side.unread_word)
        )
    return tuple(settled)


def _split_into_clauses(
    text: str, figures: Sequence[PrintedFigure], language: Language, lead_in: str
) -> Iterator[ClauseAroundFigure]:
    pieces, position = [], 0
    for figure in figures:
        start = max(figure.start, position)
        pieces += [text[position:start].replace(FIGURE, " "), FIGURE.ljust(figure.end - start, "\0")]
        position = figure.end
    masked = "".join(pieces) + text[position:].replace(FIGURE, " ")
    starts = [start for start, _ in split_sentences(text, language)][1:]
    for start, end in zip([0, *starts], [*starts, len(masked)], strict=True):
        sentence = masked[start:end].replace("\0", "").replace(FIGURE * 2, f"{FIGURE} {FIGURE}")
        if FIGURE in sentence:
            opening = lead_in.replace(FIGURE, " ") if not start else ""
            if opening and find_phrase_before(opening, len(opening)):
                sentence = _CASE_FIRST.sub("", sentence)
            yield from split_clauses(f"{opening} {sentence}".lstrip(), language)


def _ends_range(text: str, figures: Sequence[PrintedFigure], at: int) -> bool:
    if not 0 < at < len(figures) or figures[at].link not in (FigureJoint.DASH, FigureJoint.RANGE):
        return False
    first = figures[at - 1]
    is_rate = text[first.end : figures[at].start] in _WORDS.listed("UP_TO")  # "is EUR 2 up to EUR 500"
    if is_rate and text.endswith(_WORDS.listed("STATES_VALUE"), 0, first.start):
        return False
    low, high = first.value, figures[at].value
    is_rising = low is not None and high is not None and low < high
    return is_rising and figures[at].unit == first.unit


def _read_bound_of_range(
    figure: PrintedFigure, clause: ClauseAroundFigure, language: Language, first: PrintedFigure | None
) -> _Comparison:
    """Return the comparison of one end of a range.

    A range keeps its bounds, unless it is what the clause forbids: "must not lie between 3 and 5".
    """
    if first and first.unread_word:
        return _Comparison(unread_word=first.unread_word)
    if not first and figure.comparator and (opening := re.search(rf"\b{_COMMON.BETWEEN} $", clause.before)):
        phrase = ComparatorPhrase(">=", ComparatorForm.COMPARISON, opening[0], *opening.span())
        effect, negation = effect_of_negation(clause.before[: phrase.start], phrase, "", language)
        if effect is NegationEffect.TURNS:
            return _Comparison(unread_word=negation)
    return _Comparison(figure.comparator, figure.is_compared)


def _read_comparison(
    text: str,
    figure: PrintedFigure,
    clause: ClauseAroundFigure,
    offset: EventOffset | None,
    language: Language,
    previous: PrintedFigure | None,
) -> _Comparison:
    """Return the comparison of a figure that is no end of a range."""
    before, after, is_period = clause.before, clause.after, offset is not None
    phrase = _find_leading_phrase(figure, clause, offset)
    if phrase:
        before = before[: phrase.start]
    elif inner := _OR_WITHIN.search(text, figure.digits[1], figure.end):  # "ten or more days"
        phrase = find_phrase_after(text, inner.start())
        if not phrase:
            return _Comparison()
    elif phrase := find_phrase_after(after, 0):
        after = after[phrase.end :]
        if figure.in_words and not figure.unit:  # "two or more" says "several"
            phrase = phrase._replace(form=ComparatorForm.BOUND)
    elif figure.unit != "time" and (found := find_comparing_verb(clause, is_period, language)):
        phrase, before, after = found
    else:
        return _infer_comparison(text, figure, clause, language, previous)
    is_in_time = phrase.form in (ComparatorForm.DEADLINE, ComparatorForm.SEQUENCE)
    if (figure.unit == "time" and not is_in_time) or (
        is_in_time and not (is_period or figure.unit == "time")
    ):
        return _Comparison()
    side = _apply_negation(phrase, before, after, clause, language, previous)
    if figure.unit == "time":
        return side._replace(is_own=False)
    return _mirror_if_backwards(side, phrase, offset) if offset and side.comparator else side


def _find_leading_phrase(
    figure: PrintedFigure, clause: ClauseAroundFigure, offset: EventOffset | None
) -> ComparatorPhrase | None:
    """Find the phrase before the figure, unless it is a preposition that compares nothing here."""
    before = clause.before
    phrase = find_phrase_before(before, len(before))
    phrase = read_as_deadline(offset, phrase, before, clause.after) if offset else phrase
    if not phrase:
        return None
    word = phrase.words.lower()
    if word in _WORDS.listed("OVER") and (
        _ABOUT.search(before[: phrase.start])
        or (offset and (_SPREAD_OVER.search(before + clause.after) or before[phrase.end :].strip()))
    ):
        return None
    return (
        None if figure.in_words and not figure.unit and is_mere_preposition(before, len(before)) else phrase
    )


def _infer_comparison(
    text: str,
    figure: PrintedFigure,
    clause: ClauseAroundFigure,
    language: Language,
    previous: PrintedFigure | None,
) -> _Comparison:
    """Return the comparison of a figure with no phrase: that of the figure before, or of a named limit."""
    if figure.unit == "time":
        return _Comparison()
    printed = find_phrase_before(text, figure.start) if figure.is_compared else None
    if printed and not printed.negation and not find_phrase_before(clause.before, len(clause.before)):
        return _Comparison(unread_word=printed.words)  # the sentence was cut inside the phrase
    if (
        previous
        and (previous.is_compared or previous.unread_word)
        and _shares_comparator(figure, previous, clause)
    ):
        return _Comparison(previous.comparator, previous.is_compared, previous.unread_word)
    is_verb = figure.unit == "times" and text[figure.start : figure.end].endswith(
        _WORDS.listed("PARTICIPLE_ENDINGS")
    )
    return _Comparison(None if is_verb else comparator_of_limit(clause, language))


def _shares_comparator(figure: PrintedFigure, previous: PrintedFigure, clause: ClauseAroundFigure) -> bool:
    """Tell whether the figure takes the comparator of the one before.

    It does in "at least 5 % and EUR 1", but not in "EUR 2 up to EUR 500 and EUR 3 above".
    """
    is_second = clause.before.count(FIGURE) == 1
    if figure.link is FigureJoint.CONJUNCTION:
        return bool(figure.unit) and (is_second or not _OF_ITS_OWN.match(clause.after))
    further = is_second and figure.unit == previous.unit and _FURTHER_BOUND.search(clause.before)
    first = find_phrase_before(clause.before, further.start()) if further else None
    return bool(first and first.form is ComparatorForm.VERB)  # "exceed EUR 5 a day or EUR 50 a month"


def _apply_negation(
    phrase: ComparatorPhrase,
    before: str,
    after: str,
    clause: ClauseAroundFigure,
    language: Language,
    previous: PrintedFigure | None,
) -> _Comparison:
    """Return the comparison that the phrase gives under the negations of its clause.

    `before` and `after` are the clause without the phrase and the figure.
    """
    if not phrase.comparator:
        return _Comparison(unread_word=phrase.negation)
    if phrase.form in (ComparatorForm.BOUND, ComparatorForm.DEADLINE):
        return _Comparison(phrase.sign, True)
    if not phrase.negation and (glued := _GLUED_NEGATION.search(before[-24:])):
        return _Comparison(unread_word=glued[0].strip())
    effect, negation = effect_of_negation(before, phrase, after, language)
    if phrase.negation:
        is_close = (
            effect is NegationEffect.UNCLEAR
            and negation in before.split()[-4:]
            and not before.endswith(_WORDS.listed("OF"))
        )
        is_double = (effect is NegationEffect.TURNS or is_close) and not _FURTHER_BOUND.search(before)
        return _Comparison(unread_word=negation) if is_double else _Comparison(phrase.comparator, True)
    if clause.exception or clause.doubt or effect is NegationEffect.UNCLEAR:
        return _Comparison(unread_word=clause.exception or clause.doubt or negation)
    if (
        effect is NegationEffect.NONE
        and previous
        and (shared := _apply_shared_negation(before, phrase, previous))
    ):
        return shared
    return _Comparison(NEGATED[phrase.sign] if effect is NegationEffect.TURNS else phrase.sign, True)


def _apply_shared_negation(
    before: str, phrase: ComparatorPhrase, previous: PrintedFigure
) -> _Comparison | None:
    """Apply the negation of an earlier bound, which holds for both in "not less than 10 or more than 60
    days".
    """
    second = _SECOND_BOUND.search(before)
    first = second and find_phrase_before(before, second.start())
    if not first or not first.negation:
        return None
    is_upper_bound = first.sign == "<" and phrase.sign == ">"
    is_shared = is_upper_bound or before.endswith(_WORDS.listed("NOR"))
    return _Comparison(NEGATED[phrase.sign], True) if is_shared else _Comparison(unread_word=first.negation)


def _mirror_if_backwards(side: _Comparison, phrase: ComparatorPhrase, offset: EventOffset) -> _Comparison:
    """Mirror the comparator of a period that is counted backwards.

    No later than 30 days before an event is at least 30 days.
    """
    assert side.comparator
    if phrase.form not in (ComparatorForm.DEADLINE, ComparatorForm.SEQUENCE):
        # "Up to 30 days before" is the earliest day for an application, and the last for a cancellation.
        is_ambiguous = offset.is_backwards and phrase.words.lower().startswith(_WORDS.listed("UNTIL"))
        return _Comparison(unread_word=phrase.words) if is_ambiguous else side
    if offset.is_backwards:
        return side._replace(comparator=MIRRORED[side.comparator])
    return _Comparison(unread_word=offset.doubt) if offset.doubt else side
