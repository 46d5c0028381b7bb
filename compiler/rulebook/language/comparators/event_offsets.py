"""Periods that are counted from an event. No later than 30 days before it is at least 30 days."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rulebook.language.comparators.comparator_phrases import FLAGS, ComparatorPhrase, find_phrase_after
from rulebook.language.comparators.comparator_words import BACKWARDS, FORWARDS, ComparatorForm
from rulebook.language.units.unit_words import PERIODS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("event_offsets")
_COMMON = Vocabulary("common_words")

_BACKWARDS = lazy_regex(
    rf"""['’]? (?: [ ] (?!(?:{FORWARDS})\b) [\w-]+ ){{0,2}}?
    [ ] (?: {BACKWARDS} | {_WORDS.TO_AN_EVENT} ) \b                  # 3 settlement days before""",
    FLAGS,
)
_DIRECTION = lazy_regex(rf"\b(?:(?P<back>{BACKWARDS})|(?:{FORWARDS})(?<!{_WORDS.NO_DIRECTION}))\b", FLAGS)
_KIND_OF_PERIOD = lazy_regex(rf" (?:[\w-]+ )?{_WORDS.KIND_OF_PERIOD}\b", re.I)
_ORDINAL = lazy_regex(rf"\d+{_COMMON.ORDINAL_MARK} |{_WORDS.ORDINAL} ")
_NEXT_BOUND = lazy_regex(
    rf",? {_WORDS.OPENS_NEXT_BOUND}\b[^\d.;]{{0,36}} ",
    re.IGNORECASE,
)
_UNTIL = lazy_regex(
    rf"\b(?:(?P<start>{_WORDS.FROM})|(?P<by>{_WORDS.BY})(?= {_WORDS.BY_ARTICLE})"
    rf"|{_WORDS.UNTIL}){_WORDS.ARTICLE}? $",
    re.I,
)
_EVENT = lazy_regex(  # before the vote at the latest
    rf" {_WORDS.BEFORE_EVENT}(?: [\w'’-]+){{1,8}}?(?= {_WORDS.AFTER_EVENT}[.,;])"
)


class EventOffset(NamedTuple):
    is_ordinal: bool  # "the 30th day"
    is_backwards: bool
    doubt: str = ""  # a word further on that may count it backwards


def offset_of(text: str, figures: Sequence[PrintedFigure], at: int) -> EventOffset | None:
    """Return how a period is counted from an event, or None for a figure that is no period.

    Two bounds share the words after the second of them.
    """
    figure = last = figures[at]
    for following in figures[at + 1 : at + 2] if figure.unit in (None, *PERIODS) else ():
        last = following if _NEXT_BOUND.fullmatch(text, figure.end, following.start) else figure
    after = text[last.end : last.end + 80]
    if not ({figure.unit, last.unit} & PERIODS.keys() or (not last.unit and _KIND_OF_PERIOD.match(after))):
        return None
    is_ordinal = bool(_ORDINAL.match(text, figure.digits[0]))
    if _BACKWARDS.match(after):
        return EventOffset(is_ordinal, True)
    direction = _DIRECTION.search(re.split(r"[.;\d]", after)[0])
    return EventOffset(is_ordinal, False, (direction and direction["back"]) or "")


def read_as_deadline(
    offset: EventOffset, phrase: ComparatorPhrase | None, before: str, after: str
) -> ComparatorPhrase | None:
    """Return the comparator's phrase of a period.

    Before a day that is counted from an event, "until" and "bis" are deadlines.
    """
    word = phrase.words.lower() if phrase else ""
    if not phrase and (event := _EVENT.match(after)):
        closing = find_phrase_after(after, event.end())
        return closing and closing._replace(start=len(before), end=len(before))
    if not (offset.is_ordinal or offset.is_backwards):
        return phrase
    until = (
        _UNTIL.search(before, max(0, len(before) - 16)) if word in ("", *_WORDS.listed("STARTING")) else None
    )
    if until and (offset.is_ordinal or not until["by"]):  # not "extended by the 30 days before"
        return ComparatorPhrase(
            ">=" if until["start"] else "<=", ComparatorForm.DEADLINE, until[0].strip(), *until.span()
        )
    is_deadline = word in _WORDS.listed("DEADLINES") or (
        offset.is_ordinal and word.startswith(_WORDS.listed("DEADLINE_OF_ORDINAL"))
    )
    return phrase._replace(form=ComparatorForm.DEADLINE) if phrase and is_deadline else phrase
