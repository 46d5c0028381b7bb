"""Turns what is left over of a document into findings, and into caveats on the days and places in doubt."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.audit.date_roles import Calendar, unused_dates
from rulebook.consolidate.amendments import Act
from rulebook.consolidate.events import Event, weakening_events
from rulebook.consolidate.turning_days import applied_dates
from rulebook.language.table_periods import notes_on_figures
from rulebook.model.book import Version
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.document import Document, Portion
from rulebook.model.finding import Finding, Severity
from rulebook.model.pending import PendingCaveat, Reach, Scope
from rulebook.model.settings import BookSettings, Filing

_DAY = timedelta(days=1)


class Claim(NamedTuple):
    """A caveat on a book that comes from a document of another, or of none."""

    pending: PendingCaveat
    first: date
    known: date
    about: str = ""  # the id of the book's own document that it questions


def calendar_of(
    document: Document,
    days: Sequence[date],
    filing: Filing,
    is_decided: bool = False,
    versions: Sequence[Version] = (),
) -> Calendar:
    """`days`: those on which the document is applied."""
    portions, frame = document.portions, document.frame
    issued = [
        frame.decided,
        frame.signed,
        frame.published,
        *(d for p in portions for d in (p.issued, p.last_amended)),
    ]
    ends = [filing.until, *(expiry.last_day for portion in portions for expiry in portion.expiries)]
    ends += [said.last_day for said in document.any_cover.dates]
    is_in_text = any(mention.scope for mention in document.ledger.dates)
    applied = tuple(applied_dates(document, versions)) if is_in_text else ()
    # A day that is only inferred from the signing is no start that the document gives.
    starts = frozenset(
        filter(
            None,
            (
                *(stage.effective for stage in document.stages),
                filing.effective,
                *(days if is_decided else ()),
            ),
        )
    )
    is_open = any(stage.effective is None for portion in portions for stage in portion.stages)
    return Calendar(
        starts,
        frozenset(filter(None, ends)),
        frozenset(filter(None, issued)),
        min(days or starts, default=frame.known or date.min),
        is_whole=any(portion.form.is_whole for portion in portions),
        is_start_settled=bool(filing.effective or is_decided or is_open),
        is_end_settled=bool(filing.until)
        or any(p.caveat.ground is Ground.EXPIRY_UNKNOWN for p in document.pending),
        known=frame.known,
        applied=applied,
        called_off=frozenset(document.any_cover.called_off),
        asides=tuple(aside for portion in portions for aside in portion.asides),
    )


def pending_events(
    acts: Sequence[Act], claims: Sequence[Claim], settings: BookSettings, versions: Sequence[Version] = ()
) -> tuple[list[Event], list[Finding]]:
    events: list[Event] = []
    findings: list[Finding] = []

    def add(pending: PendingCaveat, act: Act | None, start: date, last_start: date, known: date) -> None:
        finding = replace(pending.finding, book=settings.id)
        findings.extend([finding] if not (act and act.withdrawn) else [])
        if finding.is_acceptable and settings.accepts(*finding.ids):
            return
        caveat, scope, other = pending.caveat, pending.scope, pending.other_start
        if other:
            events.extend(
                weakening_events(act, known, caveat, scope, min(start, other), max(last_start, other))
            )
        else:
            # Each stage brings text of its own.
            first = max(start, pending.since or start)
            later = (day for day in (act.days if act else ()) if day > first)
            events.extend(
                e for day in (first, *later) for e in weakening_events(act, known, caveat, scope, day)
            )

    for act in (state for each in acts for state in each.states if state.days or state.known):
        start, known = min(act.days, default=act.known or date.min), act.known or act.days[0]
        for pending in _of_act(act, versions):
            add(pending, act, start, max(act.days, default=start), known)
    by_document = {copy.document.id: act for act in acts for copy in act.copies}
    for pending, first, known, about in claims:
        own = by_document.get(about)
        if not about:
            add(pending, None, first, first, known)
        elif own and own.days and not (own.is_dated_by_user and pending.caveat.ground is Ground.DATE_UNUSED):
            add(pending, own, own.days[0], own.days[-1], known)
    return events, findings


def _of_act(act: Act, versions: Sequence[Version]) -> Iterator[PendingCaveat]:
    for document, portion in act.used:
        calendar = calendar_of(document, act.days, act.filing, act.is_decided, versions)
        calendar = calendar._replace(
            starts=calendar.starts | {d for c in act.copies for d in c.days},
            ends=(calendar.ends | {expiry.last_day for expiry in portion.expiries}) - set(portion.rival_ends),
            asides=portion.asides,
        )
        mentions = (*document.ledger.dates, *act.letter_dates)
        yield from _read_two_ways(document, calendar)
        dates = (_narrowed(pending, portion) for pending in unused_dates(document.id, mentions, calendar))
        for pending in (*dates, *document.pending):
            is_settled = pending.caveat.ground is Ground.EXPIRY_UNKNOWN and act.filing.until
            # An amending sentence in a full text is about another book, so only the finding stays here.
            is_foreign = pending.names and act.is_whole
            if pending.article in ("", portion.article) and not is_settled:
                yield replace(pending, scope=Scope(Reach.WORDS)) if is_foreign else pending


def _narrowed(pending: PendingCaveat, portion: Portion) -> PendingCaveat:
    """A date in a table's footnote is about the figures that carry its mark, and not about its section."""
    scope = pending.scope
    notes = notes_on_figures(portion) if scope.reach is Reach.SECTION and scope.origins else ()
    runs = (range(t.origin, t.origin + end - start) for note in notes for start, end, t in note.runs())
    is_in_note = any(scope.origins[-1][1] - 1 in run for run in runs)
    return replace(pending, scope=replace(scope, reach=Reach.WORDS)) if is_in_note else pending


def _read_two_ways(document: Document, calendar: Calendar) -> Iterator[PendingCaveat]:
    """04/05/2021 is 4 May only if 5 April had passed when the document came out, and 4 May had not."""
    for mention in document.ledger.dates if not calendar.is_start_settled else ():
        day, other, known = mention.day, mention.other_reading, calendar.known
        if day == calendar.first and day and other and not (known and other < known < day):
            days = " or ".join(map(str, sorted((day, other))))
            finding = Finding(
                "ambiguous-date",
                Severity.WARNING,
                f"“{mention.printed}” can be read two ways: {days}.",
                source=mention.source,
                key=document.id,
            )
            scope = Scope(Reach.BOOK if calendar.is_whole else Reach.CHANGES)
            yield PendingCaveat(
                finding, Caveat(Ground.DATE_AMBIGUOUS, document.id, days), scope, other_start=other
            )
            return
