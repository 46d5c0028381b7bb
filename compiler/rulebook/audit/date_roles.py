"""Gives each date its role, and reports those that may start or end a rule and were not applied."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.audit import audit_words as words
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.address import format_address
from rulebook.model.books.redated import Redated
from rulebook.model.documents.document import Aside
from rulebook.model.documents.ledger import DateCue, DateMention
from rulebook.model.findings.advice import END, REDATE
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Advice, Finding, Severity, report
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.phrase import say

_DAY = timedelta(days=1)
_BEFORE_LAST_DAY = words.expand_date_cues(r"(?i)<BEFORE_LAST_DAY>(?: \w+){0,2} $")


class DocumentDays(NamedTuple):
    """The days that the compiler has taken from a document, or from its user."""

    starts: frozenset[date]
    ends: frozenset[date]  # last days
    issued: frozenset[date]
    first: date  # on which it is applied
    is_whole: bool
    is_start_settled: bool  # by a flag, a decision or a finding of its own
    is_end_settled: bool
    known: date | None
    applied: tuple[range, ...] = ()  # the origins of the rule text whose dates bound figures
    called_off: frozenset[date] = frozenset()  # its cover names them to say that they no longer hold
    asides: tuple[Aside, ...] = ()  # its cover's sentences on other matters
    # All of the above is as it was before these, so that they lift no doubt but those that they answer.
    redated: tuple[Redated, ...] = ()
    moved_to: date | None = None  # the first day after them


def role_of(mention: DateMention, calendar: DocumentDays) -> str:
    """Return a date's role as `audit` prints it. An `unused` one may matter, and was not applied."""
    if calendar.moved_to and mention.scope and mention.cue in (DateCue.START, DateCue.RETROACTIVE_START):
        calendar = calendar._replace(first=calendar.moved_to)
    role = _role_before_redating(mention, calendar)
    answers = (role_after_redating(redated, mention) for redated in calendar.redated if role == "unused")
    return next(filter(None, answers), role)


def role_after_redating(redated: Redated, mention: DateMention) -> str:
    """Return the role that a redating gives to a date in doubt, or "" if it leaves the doubt open."""
    made, day = redated.decision, mention.day
    is_end = bool(day and made.until and (day - made.until).days in (0, 1))
    if mention.scope:
        # A date in the rule text is about its own provision, and the document's days do not explain it.
        here = f"{mention.source.provision} "
        is_named = any(here.startswith(f"{format_address(place)} ") for place in redated.places)
        if is_named or not redated.places:
            if mention.cue in (DateCue.END, DateCue.PERIOD, DateCue.UNCLEAR):
                return "end" if is_end or (is_named and made.until) else ""
            return "start" if is_named else ""
        return ""
    is_named = redated.names(mention.cited)
    has_end = redated.ends_all or bool(made.until and is_named) or (is_end and not mention.cited)
    has_start = redated.starts_all or is_named or (day == made.effective and not mention.cited)
    if mention.cue in (DateCue.END, DateCue.PERIOD) or day is None:
        return "end" if has_end else ""
    if mention.cue is DateCue.UNCLEAR and day != made.effective:
        return "end" if has_end else ""
    return "" if not has_start else "start" if day == made.effective else "other"


def _role_before_redating(mention: DateMention, calendar: DocumentDays) -> str:
    day, cue, in_frame = mention.day, mention.cue, mention.scope is None
    is_aside = in_frame and any(aside.holds(mention.source) for aside in calendar.asides)
    if day is None:
        if is_aside:
            return "other"
        return "end" if in_frame and (calendar.ends or calendar.is_end_settled) else "unused"
    if not in_frame and any(mention.origin in line for line in calendar.applied):
        return "end" if cue is DateCue.END else "start"
    if cue is DateCue.SIMULATION:
        is_taken = day == calendar.first and in_frame and not calendar.is_start_settled
        return "unused" if is_taken else "simulation"
    if is_aside and day not in calendar.issued:
        return "other"
    if cue is DateCue.END and mention.is_month and any(end.replace(day=1) == day for end in calendar.ends):
        return "end"
    if calendar.ends & {day, day - _DAY} and (cue is DateCue.END or day not in calendar.starts):
        return "end"
    if day + _DAY in calendar.starts or (day in calendar.starts and (in_frame or day <= calendar.first)):
        return "start"
    if day in calendar.issued and not (cue is DateCue.END and day > calendar.first):
        return "issue"
    if in_frame and day in calendar.called_off:
        return "past"
    return _judge_untaken_day(mention, day, calendar)


def _judge_untaken_day(mention: DateMention, day: date, calendar: DocumentDays) -> str:
    """Return the role of a day that the compiler has not taken: `unused` if it may start or end a rule."""
    cue, in_frame = mention.cue, mention.scope is None
    is_ahead = day > calendar.first or (in_frame and calendar.known is not None and day > calendar.known)
    if cue is DateCue.END:
        is_open = day >= calendar.first or (mention.has_amount and not in_frame)
        return "past" if not is_open else "end" if in_frame and calendar.is_end_settled else "unused"
    if in_frame and calendar.is_start_settled:
        return "other" if is_ahead else "past"
    if cue is DateCue.RETROACTIVE_START and in_frame and not calendar.is_whole:
        return "unused"
    if cue is DateCue.UNCLEAR and day > calendar.first:
        return "end" if in_frame and calendar.is_end_settled else "unused"
    if not is_ahead:
        return "past"
    is_start = cue in (DateCue.START, DateCue.RETROACTIVE_START) or (
        cue is DateCue.AMENDMENT and in_frame and calendar.is_whole
    )
    # An amendment that gives no start applies from its publication, which any later day puts in doubt.
    is_only_hint = in_frame and not (calendar.starts or calendar.is_whole)
    return "unused" if is_start or is_only_hint else "other"


def report_unused_dates(
    document_id: str, mentions: Sequence[DateMention], calendar: DocumentDays
) -> Iterator[PendingCaveat]:
    """Yield a caveat for the days that each unused date puts in doubt, with one finding for each sentence."""
    unused = [mention for mention in mentions if role_of(mention, calendar) == "unused"]
    has_other_start = any(m.scope is None and m.cue is DateCue.START for m in unused)
    first: dict[object, Finding] = {}
    for mention in (m for m in unused if not (m.cue is DateCue.SIMULATION and has_other_start)):
        # A cover repeats its dates, and a later redline its book's sentences.
        key = (
            f"{document_id} {mention.day}"
            if mention.scope is None
            else normalise_typesetting(mention.source.quote)
        )
        finding = first[key] = first.get(key) or _report_unused_date(mention, key)
        scope = mention.scope or Scope(
            Reach.BOOK if calendar.is_whole else Reach.CHANGES, cited=mention.cited
        )
        pending = PendingCaveat(
            finding, Caveat(Ground.DATE_UNUSED, key, mention.printed), scope, article=mention.article
        )
        if mention.day and mention.cue is DateCue.END:
            # "On" and "am" leave open whether that is the last day, or the first without it.
            is_last_day = re.search(_BEFORE_LAST_DAY, mention.words_before)
            yield replace(pending, since=mention.day + _DAY * bool(is_last_day))
        else:
            yield replace(
                pending,
                other_start=None if mention.cue in (DateCue.SIMULATION, DateCue.UNCLEAR) else mention.day,
            )


def _report_unused_date(mention: DateMention, key: str) -> Finding:
    is_unclear, printed = mention.cue in (DateCue.PERIOD, DateCue.UNCLEAR), mention.printed
    doubt = say(
        "“{}” may start or end a rule"
        if is_unclear
        else "“{}” may end a rule"
        if mention.cue is DateCue.END
        else "“{}” may start a rule",
        printed,
    )
    message = say("{}, and was not applied. On the days in doubt, what it may govern is inferred.", doubt)
    if mention.cue is DateCue.SIMULATION:
        message = say("“{}” is taken for the start, but may be only that of a simulation.", printed)
    commands = {DateCue.END: [END], DateCue.PERIOD: [END], DateCue.UNCLEAR: [REDATE, END]}.get(
        mention.cue, [REDATE]
    )
    advice: Advice = [say("If it is the document's own day:"), *commands] if mention.scope is None else []
    return report("date-unused", Severity.WARNING, message, source=mention.source, advice=advice, key=key)
