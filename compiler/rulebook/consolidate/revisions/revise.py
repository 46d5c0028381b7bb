"""Applies letters, extensions and redatings to a book's acts, in the order in which they became known."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

from msgspec.structs import replace

from rulebook.consolidate.amendments.acts import Act
from rulebook.consolidate.amendments.claims import CaveatClaim
from rulebook.consolidate.revisions.extensions import apply_extensions
from rulebook.consolidate.revisions.letters import LetterReviser
from rulebook.consolidate.revisions.redating import Redater
from rulebook.model.documents.document import Letter, RevisionKind
from rulebook.model.documents.ledger import DateCue
from rulebook.model.findings.advice import END, REDATE, WITHDRAW
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Severity, report, words_in_span
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.phrase import say
from rulebook.model.settings import BookSettings


def revise_acts(acts: Sequence[Act], settings: BookSettings) -> list[CaveatClaim]:
    """Change the acts in place, and return a claim for each letter or redating that could not be applied.

    On one day, a redating comes last.
    """
    due = [Redater(made, acts, settings.id) for made in settings.redatings]
    due = sorted((each for each in due if each.acts), key=lambda each: each.known)
    for each in due:
        each.hold_back_drafts()
    letters = [_LetterQueue(act, acts) for act in acts]
    claims: list[CaveatClaim] = []
    for redater in (*due, None):
        day = redater.known if redater else date.max
        claims += [claim for own in letters for claim in own.apply_until(day)]
        apply_extensions(acts, day)
        claims += redater.apply() if redater else ()
    return claims + [claim for at, each in enumerate(due) for claim in each.report_rivals(due[at + 1 :])]


class _LetterQueue:
    """The letters on one announcement that have yet to be applied."""

    def __init__(self, act: Act, acts: Sequence[Act]) -> None:
        self.act, self.acts = act, acts
        letters = {(x.id, x.revision): x for copy in act.copies for x in copy.document.letters}
        self.due = sorted(letters.values(), key=lambda letter: (*_time_order(letter), letter.id))
        self.applied: set[str] = set()  # a letter can reach an announcement by two names, and counts once
        self.is_withdrawn_by_user = bool(act.withdrawn)

    def apply_until(self, day: date) -> Iterator[CaveatClaim]:
        """Apply the letters known by that day. Yield a claim for each that could not be applied."""
        act, acts = self.act, self.acts
        letters = [letter for letter in self.due if (letter.known or date.min) <= day]
        self.due = self.due[len(letters) :]
        for (known, writer, _), group in groupby(letters, key=_time_order):
            translations = list(group)
            if act.withdrawn and not self.is_withdrawn_by_user and act.withdrawn < known:
                LetterReviser(act, translations[0], acts).revive()
            if writer in self.applied or (act.withdrawn and act.withdrawn <= known):
                continue
            if not any(LetterReviser(act, letter, acts).apply() for letter in translations):
                question = LetterReviser(act, translations[0], acts).question
                yield from (
                    c._replace(question=question) for c in _claims_for_unapplied(act, translations[0])
                )
            elif translations[0].revision.kind is not RevisionKind.RECALLS:
                self.applied.add(writer)


def _time_order(letter: Letter) -> tuple[date, str, str]:
    """Return a sort key, which is the same for the translations of a letter."""
    return letter.known or date.min, (letter.number or letter.id).rjust(12), letter.revision.name


def _claims_for_unapplied(act: Act, letter: Letter) -> Iterator[CaveatClaim]:
    """Yield claims on the announcement's changes, from the letter on or until a later day that it gives."""
    first, known = act.filing.effective or act.lead.first_day, letter.known or date.min
    starts = [m.day for m in letter.mentions if m.day and m.cue is DateCue.START and m.scope is None]
    starts += [stage.effective for said in letter.dates for stage in said.stages if stage.effective]
    is_moved = letter.revision.kind in (RevisionKind.RECALLS, RevisionKind.POSTPONES)
    # Only a letter that comes before the day can move it. One that replaces the text has no end.
    later = max((day for day in starts if is_moved and first and known < first < day), default=None)
    pending = _unapplied_caveat(
        letter, letter.revision.name or act.lead.document.frame.number, act.lead.document.id
    )
    yield CaveatClaim(replace(pending, other_start=later), first or date.min, known, act.lead.document.id)
    # It may also bring the changes forward, or back to a day that an earlier letter has called off.
    former = (state.lead.first_day for state in act.earlier)
    if earlier := min((d for d in (*starts, *former) if d and first and known < d < first), default=None):
        yield CaveatClaim(replace(pending, other_start=earlier), earlier, known, act.lead.document.id)


def _unapplied_caveat(letter: Letter, name: str, about: str) -> PendingCaveat:
    key = f"{letter.id} {name}"
    announcement = say("announcement {}", name) if name else say("an announcement")
    ways = (
        say("If it moves that one:"),
        REDATE,
        say("If it ends or extends it:"),
        END,
        say("If it is void:"),
        WITHDRAW,
    )
    finding = report(
        "date-unused",
        Severity.WARNING,
        say("This letter may postpone, replace or withdraw {}, and that was not applied.", announcement),
        source=letter.source,
        advice=[way.replace("{document}", about) if isinstance(way, str) else way for way in ways],
        key=key,
    )
    caveat = Caveat(Ground.DATE_UNUSED, key, words_in_span(letter.source))
    return PendingCaveat(finding, caveat, Scope(Reach.CHANGES), since=letter.known)
