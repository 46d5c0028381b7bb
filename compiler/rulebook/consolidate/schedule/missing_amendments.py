"""Finds missing amendments, from "last amended by ..." and from the ordinals."""

from collections.abc import Sequence
from datetime import date

from rulebook.consolidate.amendments.acts import ONE_DAY, Act
from rulebook.consolidate.schedule.events import EventAction, ReplayEvent
from rulebook.model.documents.document import Form
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.phrase import Phrase, say


def find_missing_amendments(acts: Sequence[Act]) -> tuple[list[ReplayEvent], list[Finding]]:
    """Return events and findings for the gaps in the chain. The time before the first document is no gap."""
    believed = [
        act
        for act in acts
        if not act.withdrawn
        and act.lead.portion.form is not Form.TABLE
        and (act.issued or act.announced_days)
    ]
    believed.sort(key=lambda act: (_day_in_chain(act), act.ordinal or 0, act.is_whole))
    cited = {day for act in acts for day in act.cited_days}
    events, findings = [], []
    restated, ordinal = date.min, 0
    for index, act in enumerate(believed):
        if act.is_whole:
            restated = max([restated, *act.announced_days, act.lead.portion.last_amended or date.min])
        elif index and (gap := _find_gap(believed[index - 1], act, cited, restated)):
            start, missing = gap
            # A full text has no ordinal, but the amendment before it tells that several may be missing.
            if believed[index - 1].is_whole and 0 < ordinal < (act.ordinal or 0) - 2:
                start = min(start, _day_in_chain(believed[index - 1]) + ONE_DAY)
            start = max(start, min(believed[0].announced_days, default=start))
            caveats = (Caveat(Ground.MISSING_AMENDMENT, act.id, missing),)
            for state in act.states:
                day = min([start, *state.days[:1]])
                events.append(
                    ReplayEvent(day, EventAction.MISS_AMENDMENT, state.known or day, state, caveats=caveats)
                )
            findings.append(
                report(
                    "missing-amendment",
                    Severity.WARNING,
                    say(
                        "{}. From {}, whatever no later document shows again is inferred.",
                        caveats[0].why.capitalised(),
                        day,
                    ),
                    source=Source(
                        act.lead.document.id, act.lead.document.path, quote=act.lead.document.frame.title
                    ),
                    key=act.id,
                )
            )
        ordinal = act.ordinal or ordinal
    return events, findings


def _day_in_chain(act: Act) -> date:
    """Return the day that orders an act in the chain. No letter or redating changes it."""
    days = act.announced_days
    return (days[0] if act.is_whole and days else act.issued) or days[0]


def _find_gap(previous: Act, act: Act, cited: set[date], restated: date) -> tuple[date, Phrase] | None:
    """Return the first day in doubt and the words for what is missing between two acts, or None."""
    last = max(filter(None, (copy.portion.last_amended for copy in act.copies)), default=None)
    earlier = _day_in_chain(previous)
    skipped = range(0)
    if previous.ordinal and act.ordinal and not previous.is_whole:
        issued = [a.lead.portion.issued for a in (previous, act)]
        is_issued_anew = all(issued) and issued[0] != issued[1] and not last
        skipped = range(
            1 if act.ordinal <= previous.ordinal and issued[0] != issued[1] else previous.ordinal + 1,
            act.ordinal,
        )
        skipped = range(0) if is_issued_anew else skipped
    # What the previous amendment shows is not shown again, so it too is in doubt from the next day on.
    after_previous = max([earlier, *sorted(previous.announced_days[:1] + previous.days[:1])[:1]]) + ONE_DAY
    if last and last not in cited and last > restated and last > (previous.decided or earlier):
        # With several missing, the first can be of any day since the last that we have.
        if len(skipped) > 1:
            words = say("each amendment from no. {} to {}, the last of {},", skipped[0], skipped[-1], last)
            return after_previous, words
        if skipped:
            return last, say("amendment no. {} of {}", skipped[0], last)
        return last, say("amendment of {}", last)
    if len(skipped) > 1:
        return after_previous, say("amendment no. {} to {}", skipped[0], skipped[-1])
    if skipped:
        return after_previous, say("amendment no. {}", skipped[0])
    issued_on = act.lead.portion.issued
    is_reissued = issued_on and issued_on not in cited and issued_on > max(restated, earlier)
    return (issued_on, say("the version dated {}", issued_on)) if issued_on and is_reissued else None
