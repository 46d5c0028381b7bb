"""Cuts a sentence of a cover letter into one clause for each date, and gives each clause its role."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from enum import Enum, auto
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from rulebook.language.dates.whole_dates import MONTH, find_dates
from rulebook.language.documents import cover_words as words
from rulebook.language.documents import dating_words
from rulebook.language.documents.cover_topics import CLAUSE_BREAK, FEES, ONLY_FOR, strip_reasons
from rulebook.language.documents.letterhead_words import NUMBERED_COVER
from rulebook.language.periods import period_words
from rulebook.language.periods.grammar import find_periods
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.parse.commencement.days import find_days
from rulebook.parse.covers.sentences import CoverSentence

_AS_OF = Vocabulary("document_parts").listed("AS_OF")
_NEAR = 80  # characters before a date in which its own phrase stands
_DAY_OF_A_MONTH = lazy_regex(r"(?<!\w)\d\d?(?!\d)")
_MONTH_OF_A_YEAR = lazy_regex(rf"(?i)\b(?:{MONTH}) \d{{4}}$")


class ClauseRole(Enum):
    START = auto()
    END = auto()
    REVERTING = auto()  # the first day after a temporary change, or else the start of a change back
    CALLED_OFF = auto()
    OTHER = auto()


class DateClause(NamedTuple):
    """A date or a range of two, with the part of the sentence that is about it."""

    before: str
    after: str
    day: date
    last_day: date | None = None  # of a range

    @property
    def words(self) -> str:
        return f"{self.before} {self.after}"

    def follows(self, phrase: re.Pattern[str]) -> bool:
        """Tell whether the phrase stands shortly before the date."""
        return bool(phrase.search(self.before[-_NEAR:]))


class _Span(NamedTuple):
    start: int
    end: int
    day: date
    last_day: date | None = None


def find_date_clauses(text: str) -> list[DateClause]:
    periods = list(_find_ranges(text))
    singles = (_Span(*found) for found in find_dates(text))
    spans = sorted([*periods, *(s for s in singles if not any(p.start <= s.start < p.end for p in periods))])
    edges = [0, *(_find_boundary(text, one.end, other.start) for one, other in pairwise(spans)), len(text)]
    return [
        DateClause(text[left : span.start], text[span.end : right], span.day, span.last_day)
        for span, (left, right) in zip(spans, pairwise(edges), strict=False)
    ]


def _find_ranges(text: str) -> Iterator[_Span]:
    """Yield the ranges, and each "end of June 2024". A postponement "from 1 May to 3 June" is no range."""
    for found in find_periods(text):
        first, last = found.period.first_day, found.period.last_day
        printed = text[found.start : found.end]
        month = _MONTH_OF_A_YEAR.search(printed)
        if first and last and _DAY_OF_A_MONTH.search(printed):
            is_moved = words.POSTPONES.search(text) and not words.UP_TO.search(printed)
            if not (is_moved or words.BEYOND.search(text, 0, found.start)):
                yield _Span(found.start, found.end, first, last)
        elif last and month and words.END_OF.search(printed[: month.start()]):
            yield _Span(found.start + month.start(), found.end, last)


def _find_boundary(text: str, end: int, next_start: int) -> int:
    """Find where one date's clause ends. A date can follow what it is about, or lead it."""
    cuts = [found.start() for found in words.SEPARATOR.finditer(text, end, next_start)]
    if not cuts:
        return text.rfind("(", end, next_start) if "(" in text[end:next_start] else end
    leads = words.BARE_LEAD.fullmatch(text[cuts[-1] : next_start])
    return cuts[-1] if leads else cuts[0]


def classify_clause(clause: DateClause, sentence: CoverSentence, published: date | None) -> ClauseRole:
    """Return what the clause's date is to the changes: their start, their end, a former day, or nothing."""
    if _is_simulation(clause, sentence) or _is_appointment(clause) or _dates_a_letter(clause):
        return ClauseRole.OTHER
    if clause.follows(words.NOT_UNTIL) and words.CHANGES.search(clause.before):
        return ClauseRole.START
    if clause.follows(words.CALLED_OFF):
        return ClauseRole.CALLED_OFF
    if role := _classify_in_revision(clause, sentence.text):
        return role
    is_about_a_rule = words.CHANGES.search(sentence.whole) or words.LASTS.search(sentence.whole)
    if clause.last_day:
        return ClauseRole.START if is_about_a_rule or FEES.search(sentence.text) else ClauseRole.OTHER
    if words.REVERTS.search(clause.words) and not clause.follows(period_words.UNTIL):
        return ClauseRole.REVERTING
    if _keeps_old_rule(clause):
        return ClauseRole.START
    has_verb_of_ending = words.ENDS.search(clause.words) and not clause.follows(words.STARTS_BEFORE)
    if has_verb_of_ending or (clause.follows(period_words.UNTIL) and is_about_a_rule):
        is_sure = not (
            words.OF_WHAT_APPLIES_NOW.search(clause.before) or clause.follows(words.AT_LEAST_UNTIL)
        )
        return ClauseRole.END if is_sure else ClauseRole.OTHER
    is_ahead = published is None or clause.day > published
    is_start = _is_field(clause, sentence) or _is_announced(clause, sentence)
    return ClauseRole.START if is_start or (is_ahead and _is_listed(clause, sentence)) else ClauseRole.OTHER


def first_day_of(start: DateClause) -> date:
    """Return the first day in force: the next one for a start after a day's close, or after the old rule."""
    is_next = words.AFTER_THE_CLOSE.search(f"{start.before[-_NEAR:]}@{start.after}") or _keeps_old_rule(start)
    return start.day + timedelta(days=bool(is_next or start.follows(period_words.AFTER)))


def last_day_of(end: DateClause) -> date:
    """Return the last day in force. What goes out of force "am" a day is gone on that day."""
    days = find_days(f"{end.before[-_NEAR:]}{end.day}", None)
    is_gone = words.GOES_OUT_OF_FORCE.search(end.words) and days and not days[-1].closing
    return (days[-1].last or end.day) if is_gone else end.day


def _keeps_old_rule(clause: DateClause) -> bool:
    """Tell whether the clause is like "until 31 March, the previous fee applies"."""
    if clause.last_day or not clause.follows(period_words.UNTIL) or clause.follows(words.NOT_UNTIL):
        return False
    subject = clause.before if period_words.VERB.search(clause.before) else clause.words
    is_other = any(phrase.search(subject) for phrase in (words.REVERTS, period_words.THEREAFTER, ONLY_FOR))
    return bool(words.THE_OLD_RULE.search(subject) and words.CHANGES.search(subject) and not is_other)


def _is_simulation(clause: DateClause, sentence: CoverSentence) -> bool:
    before = strip_reasons(clause.before)
    own = f"{before} {strip_reasons(clause.after)}"
    if not words.PRODUCTION.search(own):
        return bool(words.IN_SIMULATION.search(own) or words.IN_SIMULATION.search(sentence.lead_in))
    # Where the clause has both, the one that stands last before the date counts.
    return bool(words.IN_SIMULATION.search(own)) and not words.PRODUCTION.search(
        words.IN_SIMULATION.split(before)[-1]
    )


def _is_appointment(clause: DateClause) -> bool:
    """Tell whether the date is that of something that the reader is to do or to attend."""
    lead = reduce(str.removesuffix, (":", *_AS_OF), strip_reasons(clause.before))
    before = CLAUSE_BREAK.split(lead)[-1]
    own = f"{before} {CLAUSE_BREAK.split(strip_reasons(clause.after))[0]}"
    return bool(words.APPOINTMENT.search(own)) and not clause.follows(words.WITH_EFFECT)


def _dates_a_letter(clause: DateClause) -> bool:
    """Tell whether the date is a letter's, as in "our circular of 3 May"."""
    before = clause.before[-_NEAR:]
    phrases = (*words.ANNOUNCEMENT_OF.finditer(before), *words.NUMBER_OF.finditer(before))
    return any(found.end() == len(before) for found in phrases)


def _classify_in_revision(clause: DateClause, text: str) -> ClauseRole | None:
    """Return the role in a sentence that moves something to a day, where the other days are the old ones."""
    postpones = words.POSTPONES.search(text)
    if clause.follows(words.ANNOUNCED_FOR) and (postpones or words.WITHDRAWS.search(text)):
        return ClauseRole.CALLED_OFF
    targets = [each.day for each in find_date_clauses(text) if each.follows(words.MOVED_TO)]
    if clause.last_day or not targets or not words.MOVES.search(text):
        return None
    is_target = clause.follows(words.MOVED_TO)
    if postpones and not words.ENDS.search(clause.before):
        return ClauseRole.START if is_target else ClauseRole.CALLED_OFF
    if not is_target:
        return None
    # An extension quotes the old end too.
    newest = targets[-1] if words.EARLY.search(text) or postpones else max(targets)
    return ClauseRole.END if clause.day == newest else ClauseRole.CALLED_OFF


def _is_field(clause: DateClause, sentence: CoverSentence) -> bool:
    """Tell whether the date fills a field, as in "Production start: 3 May"."""
    # The digit stands for the date, which the field's phrase looks ahead to.
    is_named = words.START_FIELD.search(f"{clause.before[-_NEAR:]}0") and clause.follows(words.FIELD_ENDS)
    return bool(is_named or (words.START_FIELD.match(sentence.text) and not clause.before.strip(" ,;")))


def _is_announced(clause: DateClause, sentence: CoverSentence) -> bool:
    whole = sentence.whole
    if clause.follows(period_words.FROM) or clause.follows(words.STARTS_ON_DAY):
        return bool(words.CHANGES.search(whole) or words.WITHDRAWS.search(whole) or _states_a_fee(whole))
    return (
        clause.follows(period_words.ON) and bool(words.TAKES_EFFECT.search(whole)) and not _is_event(clause)
    )


def _states_a_fee(text: str) -> bool:
    return bool(FEES.search(text) and period_words.STATES.search(text))


def _is_listed(clause: DateClause, sentence: CoverSentence) -> bool:
    """Tell whether the date ends an item of a list, which needs no verb: "Fee Schedule: 1 May 2024"."""
    text = sentence.text
    is_attachment = dating_words.ATTACHMENT.match(text.lstrip("•-– ")) and not NUMBERED_COVER.search(text)
    is_item = is_attachment or words.TAKES_EFFECT.search(sentence.lead_in)
    return bool(is_item) and not re.search(r"\w $", clause.before)


def _is_event(clause: DateClause) -> bool:
    """Tell whether the date is that of a meeting, as in "at its meeting on 3 May, the Board decided"."""
    text = f"{clause.before}{clause.day}{clause.after}"
    return any(day.cited and day.start <= len(clause.before) < day.end for day in find_days(text, None))
