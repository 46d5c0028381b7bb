"""Turns what is left over of a document into findings, and into caveats on the days and places in doubt."""

from collections.abc import Iterator, Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.audit.date_roles import DocumentDays, report_unused_dates
from rulebook.consolidate.amendments.acts import Act
from rulebook.consolidate.amendments.claims import CaveatClaim
from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.consolidate.schedule.events import ReplayEvent, weakening_events
from rulebook.consolidate.schedule.turning_days import find_applied_dates
from rulebook.language.periods.table_periods import notes_on_figures
from rulebook.model.address import Address
from rulebook.model.books.book import Amendment, Version
from rulebook.model.documents.document import Document, Portion
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.phrase import OR, join_phrases, say
from rulebook.model.settings import BookSettings, Filing

_DATE_GROUNDS = (Ground.DATE_UNUSED, Ground.DATE_AMBIGUOUS, Ground.EXPIRY_UNKNOWN)


def calendar_of(
    document: Document,
    days: Sequence[date],
    filing: Filing,
    is_decided: bool = False,
    versions: Sequence[Version] = (),
) -> DocumentDays:
    """Return the days that account for a document's dates. `days` are those on which it is applied."""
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
    applied = tuple(find_applied_dates(document, versions)) if is_in_text else ()
    # A day that is only inferred from the signing is no start that the document gives.
    given = (*(stage.effective for stage in document.stages), filing.effective, *(days if is_decided else ()))
    starts = frozenset(filter(None, given))
    is_open = any(stage.effective is None for portion in portions for stage in portion.stages)
    return DocumentDays(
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


def add_redatings(calendar: DocumentDays, amendments: Sequence[Amendment]) -> DocumentDays:
    """Return a document's calendar with the redatings of all the amendments that it holds."""
    redated = tuple(each for amendment in amendments for each in amendment.redated)
    if not redated:
        return calendar
    printed = (day for a in amendments for day in (a.earlier[0] if a.earlier else a).effective)
    first = min(printed, default=calendar.known or calendar.first)
    return calendar._replace(first=first, redated=redated, moved_to=calendar.first)


def schedule_caveats(
    acts: Sequence[Act],
    claims: Sequence[CaveatClaim],
    settings: BookSettings,
    versions: Sequence[Version] = (),
) -> tuple[list[ReplayEvent], list[Finding]]:
    """Return the events and findings for the claims, and for what is left over of each act's documents."""
    events: list[ReplayEvent] = []
    findings: list[Finding] = []

    def add(pending: PendingCaveat, act: Act | None, start: date, last_start: date, known: date) -> None:
        finding = replace(pending.finding, book=settings.id)
        findings.extend([finding] if not (act and act.withdrawn) else [])
        if finding.is_acceptable and settings.accepts(*finding.ids):
            return
        caveat, scope, other = pending.caveat, pending.scope, pending.other_start
        if act and act.redated and caveat.ground in _DATE_GROUNDS:
            scope = replace(scope, spared=_spared_provisions(act, pending))
            printed = [s.effective for s in act.stages if s.effective and not (s.is_given and s.provisions)]
            start, last_start = (min(printed), max(printed)) if other and printed else (start, last_start)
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
        start, known = min(act.days, default=act.announced or date.min), act.known or act.days[0]
        for pending in _caveats_of_act(act, versions):
            add(pending, act, start, max(act.days, default=start), known)
    by_document = {copy.document.id: act for act in acts for copy in act.copies}
    for claim in claims:
        pending, own = claim.pending, by_document.get(claim.about)
        if not claim.about:
            add(pending, None, claim.first, claim.first, claim.known)
        elif own:
            states = [state for state in own.states if state.days and not _is_answered(state, own, claim)]
            for state in states:
                known = max(claim.known, state.revised or claim.known)
                add(pending, state, state.days[0], state.days[-1], known)
            if not own.days and pending.caveat.ground is Ground.NOT_REDATED:
                findings.append(pending.finding)
    return events, findings


def _is_answered(state: Act, act: Act, claim: CaveatClaim) -> bool:
    """Tell whether the user's days answer a letter that was not applied. A redating answers no later one."""
    if claim.pending.caveat.ground is not Ground.DATE_UNUSED:
        return False
    since = [redated for redated in state.redated if redated.known >= claim.known]
    if claim.question and any(map(claim.question.is_answered_by, since)):
        return True
    at_the_time = [each for each in act.states if len(each.redated) == len(state.redated) - len(since)]
    return at_the_time[-1].is_dated_by_user


def _spared_provisions(act: Act, pending: PendingCaveat) -> tuple[Address, ...]:
    """Return the provisions for which a redating answers a doubt about the document's days."""
    is_of_start = pending.other_start and pending.scope.reach in (Reach.CHANGES, Reach.BOOK)
    source = pending.finding.source
    letters = (letter for copy in act.copies for letter in copy.document.letters)
    raised = next((x.known for x in letters if source and x.id == source.document), None) or date.min
    rows = {address for stage in act.stages if stage.rows for address in stage.provisions}
    own = (r for r in act.redated if r.known >= raised and (is_of_start or r.decision.until))
    return tuple(place for redated in own for place in redated.places if place not in rows)


def _calendar_in(act: Act, copy: PortionEntry, versions: Sequence[Version]) -> DocumentDays:
    document, portion = copy
    calendar = calendar_of(document, act.days, act.filing, act.is_decided, versions)
    return calendar._replace(
        starts=calendar.starts | {d for c in act.copies for d in c.days},
        ends=(calendar.ends | {expiry.last_day for expiry in portion.expiries}) - set(portion.rival_ends),
        asides=portion.asides,
    )


def _date_caveats(act: Act, index: int, versions: Sequence[Version]) -> Iterator[PendingCaveat]:
    """Yield the caveats for the unused and ambiguous dates of the copy `act.used[index]`."""
    document, calendar = act.used[index].document, _calendar_in(act, act.used[index], versions)
    if not act.redated:
        yield from _find_ambiguous_start(document, calendar)
        yield from report_unused_dates(document.id, (*document.ledger.dates, *act.letter_dates), calendar)
        return
    before = act.before_redating
    printed = _calendar_in(before, before.used[index], versions)
    printed = printed._replace(redated=act.redated, moved_to=calendar.first)
    if not any(redated.starts_all for redated in act.redated):
        yield from _find_ambiguous_start(document, printed)
    yield from report_unused_dates(document.id, document.ledger.dates, printed)
    yield from report_unused_dates(document.id, act.letter_dates, calendar)


def _has_given_end(act: Act, scope: Scope) -> bool:
    return bool(act.before_redating.filing.until) or any(
        each.ends_all or (each.decision.until and each.names(scope.cited)) for each in act.redated
    )


def _caveats_of_act(act: Act, versions: Sequence[Version]) -> Iterator[PendingCaveat]:
    for index, (document, portion) in enumerate(act.used):
        dates = (_narrow_to_footnote(pending, portion) for pending in _date_caveats(act, index, versions))
        for pending in (*dates, *document.pending):
            is_settled = pending.caveat.ground is Ground.EXPIRY_UNKNOWN and _has_given_end(act, pending.scope)
            # An amending sentence in a full text is about another book, so only the finding stays here.
            is_foreign = pending.names and act.is_whole
            if pending.article in ("", portion.article) and not is_settled:
                yield replace(pending, scope=Scope(Reach.WORDS)) if is_foreign else pending
    # With its correction, a spare copy might differ from the one that is used, or be the better one.
    for document, portion in (copy for copy in act.copies if not any(copy is own for own in act.used)):
        yield from (each for each in document.stale_corrections if each.article in ("", portion.article))


def _narrow_to_footnote(pending: PendingCaveat, portion: Portion) -> PendingCaveat:
    """Narrow a date in a table's footnote from its section to the figures that carry the note's mark."""
    scope = pending.scope
    notes = notes_on_figures(portion) if scope.reach is Reach.SECTION and scope.origins else ()
    runs = (range(t.origin, t.origin + end - start) for note in notes for start, end, t in note.runs())
    is_in_note = any(scope.origins[-1][1] - 1 in run for run in runs)
    return replace(pending, scope=replace(scope, reach=Reach.WORDS)) if is_in_note else pending


def _find_ambiguous_start(document: Document, calendar: DocumentDays) -> Iterator[PendingCaveat]:
    """Yield a caveat if the first day can be read two ways.

    04/05/2021 is surely 4 May only if 5 April had passed when the document came out, and 4 May had not.
    """
    for mention in document.ledger.dates if not calendar.is_start_settled else ():
        day, other, known = mention.day, mention.other_reading, calendar.known
        if day == calendar.first and day and other and not (known and other < known < day):
            days = join_phrases(OR, map(str, sorted((day, other))))
            finding = report(
                "ambiguous-date",
                Severity.WARNING,
                say("“{}” can be read two ways: {}.", mention.printed, days),
                source=mention.source,
                key=document.id,
            )
            scope = Scope(Reach.BOOK if calendar.is_whole else Reach.CHANGES)
            yield PendingCaveat(
                finding, Caveat(Ground.DATE_AMBIGUOUS, document.id, days), scope, other_start=other
            )
            return
