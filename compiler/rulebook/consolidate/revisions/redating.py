"""Moves or ends an announcement as a user has decided, in the way in which a letter would."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from msgspec.structs import replace

from rulebook.audit.date_roles import role_after_redating
from rulebook.consolidate.amendments.acts import Act, change_portions, keep_earlier_state
from rulebook.consolidate.amendments.claims import CaveatClaim
from rulebook.consolidate.amendments.copies import is_same_amendment
from rulebook.consolidate.amendments.stages import stage_has_changes
from rulebook.consolidate.provisions.addresses import are_all_covered, overlaps
from rulebook.consolidate.revisions.redated_provisions import (
    describe_provisions,
    make_stage_for,
    split_off_book,
    stale_redating_finding,
)
from rulebook.model.address import Address
from rulebook.model.books.redated import Redated, describe_period
from rulebook.model.documents.document import Expiry, Form, Portion, Stage
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.phrase import NOTHING, OR, Phrase, join_phrases, say
from rulebook.model.settings import Redating


class Redater:
    """Applies one redating to what its document does in one book."""

    def __init__(self, made: Redating, acts: Sequence[Act], book: str) -> None:
        self.made = made
        cited = [split_off_book(each) for each in made.provisions]
        self.cited = [provision for own, provision in cited if own in ("", book)]
        own = [act for act in acts if any(copy.document.id == made.document for copy in act.copies)]
        # To withdraw a bad copy is not to take back the day of the amendment.
        own += [a for a in acts if a not in own and any(o.withdrawn and is_same_amendment(a, o) for o in own)]
        self.acts = own if self.cited or not cited else []
        self.cited = self.cited if all(self.cited) else []  # a book with no provision means all of it
        self.known = max([made.on, *(act.issued for act in self.acts if act.issued)])
        self.is_in_rulebook = any(act.lead.portion.form is not Form.TABLE for act in acts)

    def hold_back_drafts(self) -> None:
        """Keep a draft from being believed before its first redating."""
        for act in (act for act in self.acts if not (act.earlier or act.filing.effective or self.cited)):
            if all(copy.document.ledger.draft for copy in act.copies):
                keep_earlier_state(act, self.known, by_user=True)
                act.earlier[0].withdrawn = date.min

    def apply(self) -> Iterator[CaveatClaim]:
        """Redate the acts, and yield claims for whatever cannot be applied."""
        standing = [act for act in self.acts if not (act.withdrawn and act.withdrawn <= self.known)]
        found: set[str] = set()
        for act in standing:
            stages = self._stages_in(act)
            found |= stages.keys()
            if stages or not self.cited:
                cause = self._redate(act, list(stages.values()))
                yield from self._claims_for_unapplied(act, cause) if cause else ()
        if standing and (missing := [each for each in self.cited if each not in found]):
            yield from self._claims_for_unapplied(standing[0], self._explain_missing(standing, missing))

    def report_rivals(self, later: Sequence["Redater"]) -> Iterator[CaveatClaim]:
        """Yield claims where two people gave different days on one day.

        A merge may have decided whose line stands last.
        """
        made = self.made
        own = [e.made for e in later if e.acts[0] is self.acts[0] and e.made.provisions == made.provisions]
        if own and (own[-1].on, own[-1].recorded) == (made.on, made.recorded):
            rivals_differ = (own[-1].effective, own[-1].until) != (made.effective, made.until)
            if rivals_differ and all(each.by != made.by for each in own):
                cause = say("on the same day, {} gave other days ({})", own[-1].by, describe_period(own[-1]))
                yield from self._claims_for_unapplied(self.acts[0], cause)

    def _stages_in(self, act: Act) -> dict[str, Stage]:
        if self._is_appendix(act):
            return {}
        portions = [copy.portion for copy in act.used]
        stages = {each: make_stage_for(portions, each, self.made.effective) for each in self.cited}
        return {cited: stage for cited, stage in stages.items() if stage}

    def _is_appendix(self, act: Act) -> bool:
        return self.is_in_rulebook and act.lead.portion.form is Form.TABLE

    def _explain_missing(self, acts: Sequence[Act], missing: Sequence[str]) -> Phrase:
        if self._is_appendix(acts[0]):
            return say("a sheet that gives an appendix moves only as a whole")
        touched = join_phrases(", ", (describe_provisions(act.lead.portion) for act in acts))
        if acts[0].is_whole:
            return say("the document has no provision {}. It has {}", join_phrases(OR, missing), touched)
        return say(
            "the document has no change of its own at {}. It changes {}", join_phrases(OR, missing), touched
        )

    def _redate(self, act: Act, stages: list[Stage]) -> Phrase:
        """Move or end the act. If that cannot be done, leave the act as it was and return why."""
        made = self.made
        stages = [] if _cover_all_changes(act, stages) else stages
        if made.until and any(stage.rows for stage in stages):
            return say("a row cannot have an end of its own; name its provision, or use `rulebook override`")
        places = tuple(address for stage in stages for address in stage.provisions)
        ends = _ends_after_redating(act, made.until, places)
        if cause := _explain_conflict(act, made, ends, places):
            return cause
        keeps_start = made.only_ends or _starts_on(act, made.effective)
        keep_earlier_state(act, self.known, by_user=True)
        if made.until:
            change_portions(act, lambda portion: replace(portion, expiries=ends))
            act.filing = replace(act.filing, until=None)
        starts_all = not made.only_ends and _move_start(act, made.effective, stages)
        redated = Redated(made, self.known, places, starts_all, keeps_start)
        act.redated = (*act.redated, redated)
        act.letter_dates = tuple(each for each in act.letter_dates if not role_after_redating(redated, each))
        return NOTHING

    def _claims_for_unapplied(self, act: Act, cause: Phrase) -> Iterator[CaveatClaim]:
        """Yield claims on the changes, for the days that the redating would have altered."""
        made, document = self.made, act.lead.document
        finding = stale_redating_finding(made, cause, document)
        caveat = Caveat(Ground.NOT_REDATED, finding.key, describe_period(made))
        pending = PendingCaveat(finding, caveat, Scope(Reach.BOOK if act.is_whole else Reach.CHANGES))
        yield CaveatClaim(
            replace(pending, other_start=made.effective), made.effective, self.known, document.id
        )
        if made.until and made.until < date.max:
            since = made.until + timedelta(days=1)
            yield CaveatClaim(replace(pending, since=since), since, self.known, document.id)


def _starts_on(act: Act, day: date) -> bool:
    """Tell whether all of the act is believed to start on that day."""
    days = {act.filing.effective or stage.effective for stage in act.dated.portion.stages or (Stage(None),)}
    return days == {day} and not (act.lead.document.ledger.draft and not act.redated)


def _cover_all_changes(act: Act, stages: Sequence[Stage]) -> bool:
    """Tell whether the stages leave the amendment no change for any other day."""
    return bool(stages) and not (
        act.is_whole or stage_has_changes(act.lead.portion, [Stage(None), *stages], 0)
    )


def _move_start(act: Act, day: date, stages: Sequence[Stage]) -> bool:
    """Move the `stages`, or with none the whole act. Return whether the user has now dated every change."""
    flag = act.filing.effective
    act.filing = replace(act.filing, effective=None)
    given = [*(stage for stage in act.lead.portion.stages if stage.is_given), *stages]
    if not stages or (all(stage.provisions for stage in given) and _cover_all_changes(act, given)):
        whole = (Stage(day, is_given=True), *(given if stages else ()))
        change_portions(act, lambda portion: replace(portion, stages=whole, rival_stages=()))
        return True

    def staged(portion: Portion) -> Portion:
        if flag:
            portion = replace(portion, stages=_apply_effective_flag(portion.stages, flag), rival_stages=())
        return replace(portion, stages=(*portion.stages, *stages))

    change_portions(act, staged)
    return False


def _apply_effective_flag(stages: Sequence[Stage], day: date) -> tuple[Stage, ...]:
    """Give the day of `--effective` to the stages that have none or, if all have one, to everything."""
    if all(stage.effective for stage in stages):
        return (Stage(day, is_given=True),)
    return tuple(replace(stage, effective=stage.effective or day) for stage in stages)


def _ends_after_redating(act: Act, until: date | None, places: tuple[Address, ...]) -> tuple[Expiry, ...]:
    """Return all the act's ends. One that the document gives to a part stays, if it is before that of all."""
    flag = act.filing.until
    ends = (Expiry(flag, is_given=True),) if flag else act.dated.portion.expiries
    if not until:
        return ends
    if places:
        others = (end for end in ends if not are_all_covered(end.provisions, places))
        kept = [replace(end, spared=(*end.spared, *places)) for end in others]
    else:
        parts = (end for end in ends if end.provisions and not end.is_given and end.last_day < until)
        kept = [end for end in parts if not _cover_all_changes(act, [Stage(None, provisions=end.provisions)])]
    return (*kept, Expiry(until, places, is_given=True))


def _explain_conflict(act: Act, made: Redating, ends: Sequence[Expiry], places: Sequence[Address]) -> Phrase:
    """Return why the redating contradicts the act's ends. Empty if it does not."""
    for end in ends:
        if act.is_whole and made.until and not end.provisions and end.last_day < made.until:
            return say("a provision cannot outlast its text, which ends on {}", end.last_day)
        is_apart = places and end.provisions and not overlaps(places, end.provisions)
        if end.last_day < made.effective and not (is_apart or are_all_covered(places, end.spared)):
            return say(
                "it would start after its end on {}. Give the new end with --until, or --until {} for none",
                end.last_day,
                date.max,
            )
    return NOTHING
