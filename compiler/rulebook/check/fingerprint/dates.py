"""Lists the facts on a document's dates.

The days count and not who gave them, so a user who confirms a day changes nothing.
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from rulebook.check.fingerprint.facts import Fact, UserInput, make_fact, name_portion
from rulebook.model.address import Address, format_address
from rulebook.model.documents.circular import DayRole
from rulebook.model.documents.document import Document, Portion, Stage

_ALL = ""
_Days = set[tuple[str, date | None]]  # each with what it is the day of


def list_date_facts(document: Document, given: UserInput) -> Iterator[Fact]:
    yield make_fact("known", document.frame.known)
    yield from [make_fact("circular", document.frame.number)] if document.frame.number else ()
    if document.ledger.draft and not (given.redatings or any(each.effective for each in given.filings)):
        yield make_fact("draft")
    yield from (make_fact("printed", mention.day) for mention in document.ledger.dates if mention.day)
    for portion in document.portions:
        ends: _Days = {
            (_name_scope(e.provisions, "repeal" * e.repeals), e.last_day) for e in portion.expiries
        }
        yield from _list_period_facts(
            name_portion(portion), _find_starts(document, portion, given), ends, given
        )
    if cover := document.cover:
        for said in cover.dates:
            yield from (
                make_fact("cover start", said.about, _name_stage(s), s.effective) for s in said.stages
            )
            yield from [make_fact("cover end", said.about, said.last_day)] if said.last_day else ()
        yield from (make_fact("called off", day) for day in cover.called_off)
    if not document.portions:
        yield from _list_letter_facts(document, given)


def _find_starts(document: Document, portion: Portion, given: UserInput) -> _Days:
    """Return the portion's first days as consolidation would, but with no cover, letter or other copy."""
    flagged = {filing.effective for filing in given.filings if filing.effective}
    decided = [each for each in given.days if each.article == portion.article]
    own: _Days = {(_name_stage(stage), stage.effective) for stage in portion.stages}
    if flagged and all(day for _, day in own):
        return {(_ALL, flag) for flag in flagged}
    if whole := [each for each in decided if each.stage is None]:
        return {(_ALL, whole[0].day)}
    if flagged:
        return {(scope, start or flag) for scope, start in own for flag in flagged}
    open_stages: _Days = {(f"stage {each.stage}", each.day) for each in decided}
    return (own or {(_ALL, document.frame.known)}) | open_stages


def _list_letter_facts(document: Document, given: UserInput) -> Iterator[Fact]:
    dates = document.circular.dates if document.circular else ()
    yield from (make_fact("day", each.role, each.day) for each in dates)
    stages = (stage for said in document.any_cover.dates for stage in said.stages)
    events = {each.day for each in dates if each.role in (DayRole.START, DayRole.EVENT)}
    own = {each.day for each in dates if each.role is DayRole.START}
    own = own or {stage.effective for stage in stages if stage.effective}
    flagged = {filing.effective for filing in given.filings if filing.effective}
    starts: _Days = {(_ALL, day) for day in flagged or (events if len(events) == 1 else own)}
    yield from _list_period_facts("", starts, {(_ALL, d.day) for d in dates if d.role is DayRole.END}, given)


def _list_period_facts(name: str, starts: _Days, ends: _Days, given: UserInput) -> Iterator[Fact]:
    ends = {(_ALL, filing.until) for filing in given.filings if filing.until} or ends
    for made in given.redatings:
        starts = starts if made.only_ends else _move_days(starts, made.provisions, made.effective)
        ends = _move_days(ends, made.provisions, made.until) if made.until else ends
    yield from (make_fact("start", name, *each) for each in starts)
    yield from (make_fact("end", name, *each) for each in ends if each[1] != date.max)


def _move_days(days: _Days, provisions: Sequence[str], day: date) -> _Days:
    """Return the days after a redating. A provision that moves to the day of the whole loses its own."""
    if not provisions:
        return {(_ALL, day)}
    kept = {each for each in days if not any(f"{each[0]} ".startswith(f"{own} ") for own in provisions)}
    return kept if kept == {(_ALL, day)} else kept | {(provision, day) for provision in provisions}


def _name_stage(stage: Stage) -> str:
    return _name_scope(stage.provisions, *(" ".join(("item", *item)) for item in stage.items), *stage.rows)


def _name_scope(provisions: Iterable[Address], *others: str) -> str:
    return "; ".join(sorted(filter(None, (*map(format_address, provisions), *others))))
