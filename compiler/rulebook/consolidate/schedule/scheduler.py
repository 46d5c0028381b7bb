"""Turns each act into events, and reports where its dates are inferred, unknown or in conflict."""

from collections import defaultdict
from collections.abc import Sequence, Set
from datetime import date

from msgspec.structs import replace

from rulebook.consolidate.amendments.acts import ONE_DAY, Act, assign_act_ids
from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.consolidate.amendments.stages import (
    add_item_targets,
    changed_addresses,
    cut_to_stages,
    names_missing_part,
    stage_has_changes,
)
from rulebook.consolidate.schedule.events import EventAction, ReplayEvent, weakening_events
from rulebook.language.dates.whole_dates import parse_date
from rulebook.model.documents.document import Expiry, Form, Stage
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, Source, finding_id, report
from rulebook.model.findings.pending_caveat import Reach, Scope
from rulebook.model.phrase import AND, OR, Phrase, join_phrases, say
from rulebook.model.settings import BookSettings, Continuation


def schedule_acts(acts: Sequence[Act], settings: BookSettings) -> tuple[list[ReplayEvent], list[Finding]]:
    """Return the events of all acts and overrides, and the findings on dates. Set each act's id and days."""
    assign_act_ids(acts)
    ids = {act.id for act in acts}
    events: list[ReplayEvent] = []
    findings: list[Finding] = []
    for act in (state for each in acts for state in each.states):
        scheduler = _Scheduler(act, settings, ids)
        is_ever_believed = not (act.withdrawn and act.withdrawn <= scheduler.known)
        events += scheduler.events if is_ever_believed else []
        findings += scheduler.findings if not act.withdrawn else []
    events += _events_from_order(events)
    for override in settings.overrides:
        days = (
            override.first_day,
            *([override.last_day + ONE_DAY] if override.last_day and override.last_day < date.max else []),
        )
        events += [ReplayEvent(day, EventAction.MARK, override.on) for day in days]
    return [*events, *(_continuation_event(made, events) for made in settings.continuations)], findings


def _continuation_event(made: Continuation, events: Sequence[ReplayEvent]) -> ReplayEvent:
    """Return the event that starts a version on the day on which a name moves to another figure.

    It is known by its day, and with all that follows it, so it adds no version to earlier knowledge.
    """
    later = (event.known for event in events if event.day >= made.first_day)
    return ReplayEvent(made.first_day, EventAction.MARK, min(made.first_day, made.on, *later))


class _Scheduler:
    """Works out the days, events and findings of one state of an act."""

    def __init__(self, act: Act, settings: BookSettings, ids: Set[str]) -> None:
        self.act, self.settings, self.ids = act, settings, ids
        self.events: list[ReplayEvent] = []
        self.findings: list[Finding] = []
        self.caveats: tuple[Caveat, ...] = ()  # on its date
        dated = act.dated.portion
        # What a user has said of single provisions stands, whatever is in doubt of the rest.
        self.user_stages = [stage for stage in dated.stages if stage.is_given and stage.provisions]
        stages = self._fill_in_days([stage for stage in dated.stages if stage not in self.user_stages])
        act.days = sorted({stage.effective for stage in stages if stage.effective})
        self.known = act.known or min(act.days, default=date.min)
        stages = [*self._settle_date_conflict(stages), *self.user_stages]
        expiries = (Expiry(act.filing.until, is_given=True),) if act.filing.until else dated.expiries
        ends = (end.last_day for end in expiries if end.ends_all)
        end = min(ends, default=date.max) if act.redated else date.max
        for day in dict.fromkeys(stage.effective for stage in stages):
            if not day or day <= end:
                self._add_stage(day, stages)
        act.stages = add_item_targets(act.lead.portion, stages)
        act.days = sorted(
            {event.day for event in self.events if event.action in (EventAction.AMEND, EventAction.RESTATE)}
        )
        self._add_ends([expiry for expiry in expiries if expiry.last_day < date.max])

    def _add_ends(self, expiries: Sequence[Expiry]) -> None:
        act = self.act
        act.last_days = sorted({expiry.last_day for expiry in expiries})
        for event in self.events:
            event.is_temporary = bool(expiries) and event.action is EventAction.AMEND and not act.is_whole
        self.events += [
            ReplayEvent(
                expiry.last_day + ONE_DAY, EventAction.EXPIRE, self.known, act, act.used, expiry=expiry
            )
            for expiry in expiries
        ]

    def _decide_or_report(self, code: str, message: Phrase, quote: str = "", key: str = "") -> date | None:
        """Return the day that a user has given for this finding. If there is none, report the finding."""
        document = self.act.lead.document
        source = Source(document.id, document.path, quote=quote)
        finding = report(
            code, Severity.WARNING, message, self.settings.id, source=source, key=self.act.id + key
        )
        day = self._apply_resolution(code, finding.key)
        if not day:
            self.findings.append(finding)
        return day

    def _apply_resolution(self, code: str, key: str) -> date | None:
        resolution = self.settings.resolution_of(finding_id(code, self.settings.id, key))
        is_overtaken = resolution and resolution.on < (self.act.last_letter or date.min)
        day = parse_date(resolution.text) if resolution and not is_overtaken else None
        if day:
            self.act.is_decided = True
            self.caveats += (Caveat(Ground.DECIDED, key, say("its date is decided to be {}", day)),)
        return day

    def _apply_earlier_resolution(self) -> date | None:
        """Return a day that a user has given.

        It stands, even if the document is now read without a finding.
        """
        undated_id = f"{self.act.issued}{self.act.id[len(str(date.min)) :]}"
        return (
            self._apply_resolution("date-conflict", self.act.id)
            or self._apply_resolution("date-inferred", self.act.id)
            or (None if undated_id in self.ids else self._apply_resolution("date-inferred", undated_id))
        )

    def _fill_in_days(self, stages: list[Stage]) -> list[Stage]:
        """Return the stages with days from flags, decisions or the signing where the document has none."""
        act, given, own = self.act, self.act.filing.effective, self.act.announced
        if given and not any(stage.effective is None for stage in stages):
            return [Stage(given)]
        if not any(stage.is_given for stage in stages) and (day := self._apply_earlier_resolution()):
            return [Stage(day)]
        if not stages and act.lead.portion.form is Form.FULL_TEXT and act.is_published:
            return [Stage(own)]  # its own date is the day of that edition
        if not stages:
            message = say(
                "The document does not say when it takes effect. The day of its {}, {}, is taken.",
                say("signing") if own == act.signed else say("publication"),
                own,
            )
            decided = self._decide_or_report("date-inferred", message)
            self.caveats += () if decided else (Caveat(Ground.DATE_INFERRED, act.id),)
            return [Stage(decided or own)]
        if all(stage.items or stage.provisions for stage in stages):
            stages.insert(0, Stage(None))
        for index, stage in enumerate(stages):
            if stage.effective is None and (act.is_whole or self._has_changes(stages, index)):
                message = say(
                    "The day on which this takes effect depends on an event, or is not stated. It is not "
                    "applied, and what it would change is inferred."
                )
                day = given or self._decide_or_report("date-unknown", message, stage.printed, f" {index}")
                stages[index] = replace(stage, effective=day)
        return stages

    def _has_changes(self, stages: Sequence[Stage], index: int) -> bool:
        portion = self.act.lead.portion
        if self.user_stages:
            return stage_has_changes(portion, [*stages, *self.user_stages], index)
        return bool(cut_to_stages(portion, stages, {index}))

    def _settle_date_conflict(self, stages: list[Stage]) -> list[Stage]:
        """Return the stages to use where dates conflict: a user's day, or else the binding copy's.

        Without a decision, the changes are inferred until all the dates have come.
        """
        act = self.act
        rivals = [
            stage for copy in act.copies for stage in (*copy.portion.stages, *copy.portion.rival_stages)
        ]
        rivals = [
            stage
            for stage in rivals
            if stage.effective not in (None, *act.days) and stage not in self.user_stages
        ]
        lost = [
            stage
            for stage in stages
            if stage.effective and not act.is_whole and names_missing_part(act.lead.portion, stage)
        ]
        if act.filing.effective or act.is_decided or not act.days or not (rivals or lost):
            return stages
        days = sorted({*act.days, *(stage.effective for stage in rivals if stage.effective)})
        listed = join_phrases(AND, map(str, days))
        message = say(
            "The dates {} are given for taking effect. {} is taken, and what it changes is inferred "
            "in between.",
            listed,
            join_phrases(AND, map(str, act.days)),
        )
        if not rivals:
            message = say(
                "The document takes effect on {}, but what the dates apply to cannot be told apart. What "
                "it changes is inferred in between.",
                listed,
            )
        if decided := self._decide_or_report("date-conflict", message, (rivals or lost)[0].printed):
            return [Stage(decided)]
        self.findings[-1] = replace(self.findings[-1], candidates=tuple(map(str, days)))
        caveat = Caveat(Ground.DATE_CONFLICT, act.id, join_phrases(OR, map(str, days)))
        self.caveats += (caveat,)
        spared = tuple(
            address for stage in self.user_stages if not stage.rows for address in stage.provisions
        )
        scope = Scope(Reach.CHANGES, spared=spared)
        self.events += weakening_events(act, self.known, caveat, scope, days[0], days[-1])
        return stages

    def _add_stage(self, day: date | None, stages: list[Stage]) -> None:
        act = self.act
        indices = {index for index, stage in enumerate(stages) if stage.effective == day}
        portions = [
            (copy, copy.portion if act.is_whole else cut_to_stages(copy.portion, stages, indices))
            for copy in act.used
        ]
        copies = [PortionEntry(copy.document, portion) for copy, portion in portions if portion]
        if copies and day:
            is_given = all(stages[index] in self.user_stages for index in indices)
            action = EventAction.RESTATE if act.is_whole and not is_given else EventAction.AMEND
            event = ReplayEvent(day, action, self.known, act, copies, () if is_given else self.caveats)
            event.stages = tuple(stages) if act.is_whole and self.user_stages else ()
            self.events.append(event)
        elif copies and act.announced:
            cited = tuple(address for copy in copies for address in changed_addresses(copy.portion))
            scope = Scope(Reach.BOOK) if act.is_whole else Scope(Reach.PROVISION, cited=cited)
            caveats = (Caveat(Ground.DATE_UNKNOWN, act.id),)
            self.events.append(ReplayEvent(act.announced, EventAction.OLD_SIDE, self.known, act, copies))
            self.events.append(
                ReplayEvent(act.announced, EventAction.WEAKEN, self.known, act, caveats=caveats, scope=scope)
            )


def _events_from_order(events: Sequence[ReplayEvent]) -> list[ReplayEvent]:
    """Mark the amendments that are out of order, and return the events for old sides and replays."""
    amendments = [event for event in events if event.action is EventAction.AMEND and not event.stages]
    _mark_out_of_order(amendments)
    ends = [e for e in events if e.action is EventAction.EXPIRE and e.act and not e.act.is_whole]
    full_texts = [event for event in events if event.action is EventAction.RESTATE]
    return _old_side_events(amendments + ends) + _amend_again_events(amendments, full_texts, ends)


def _mark_out_of_order(amendments: list[ReplayEvent]) -> None:
    """Flag the amendments of one section that take effect in another order than they were issued."""
    by_label: dict[str, list[ReplayEvent]] = defaultdict(list)
    for event in sorted(amendments, key=lambda event: event.order):
        for label in frozenset().union(*(copy.shown for copy in event.copies)):
            by_label[label].append(event)
    for events in by_label.values():
        latest = events[0]
        for event in events[1:]:
            if event.issued < latest.issued:
                for other in (
                    earlier
                    for earlier in events
                    if earlier.order < event.order and earlier.issued > event.issued
                ):
                    other.is_out_of_order = event.is_out_of_order = True
            else:
                latest = event


def _old_side_events(amendments: list[ReplayEvent]) -> list[ReplayEvent]:
    """Return the events that apply old sides, back to the signing but not across another change there."""
    events: list[ReplayEvent] = []
    last_touched: dict[str, date] = {}
    for event in sorted(amendments, key=lambda event: event.order):
        assert event.act
        labels = frozenset().union(*(copy.shown for copy in event.copies))
        since = max((last_touched.get(label, date.min) for label in labels), default=date.min)
        copies = [copy for copy in event.copies if copy.portion.form is Form.REDLINE and copy.portion.old]
        if copies and since < event.day and event.action is EventAction.AMEND:
            eve = event.day - ONE_DAY
            start = max(event.act.signed or event.act.issued or eve, since)
            days = [(start, EventAction.OLD_SIDE)] if start < eve else []
            days.append((eve, EventAction.OLD_SIDE if event.is_out_of_order else EventAction.EVE))
            events += [
                ReplayEvent(*each, event.known, event.act, copies, first_day=event.day) for each in days
            ]
        if not event.act.withdrawn:
            last_touched |= dict.fromkeys(labels, event.day)
    return events


def _amend_again_events(
    amendments: list[ReplayEvent], full_texts: list[ReplayEvent], ends: list[ReplayEvent]
) -> list[ReplayEvent]:
    """Return an event for each amendment that must replay over a full text which did not know of it."""
    events = []
    for event in amendments:
        end = min((e.day for e in ends if e.act is event.act and e.expiry.ends_all), default=date.max)
        for text in (text for text in full_texts if text.day < end):
            is_own_book = text.copies[0].portion.form is Form.FULL_TEXT
            if is_own_book and event.day <= text.day and _text_lacks(text, event):
                events.append(
                    ReplayEvent(
                        text.day,
                        EventAction.AMEND_AGAIN,
                        max(event.known, text.known),
                        event.act,
                        event.copies,
                        event.caveats,
                        is_out_of_order=True,
                        first_day=event.day,
                        is_temporary=event.is_temporary,
                        beside=text.act,
                    )
                )
                event.is_quiet |= text.is_believed(date.max)
    return events


def _text_lacks(text: ReplayEvent, amendment: ReplayEvent) -> bool:
    """Tell whether the amendment was announced after the text, or for a later day before a redating."""
    assert text.act
    assert amendment.act
    own_day, days = text.act.announced_days[0], amendment.act.announced_days
    is_due_later = (amendment.day if amendment.day in days else days[-1]) > own_day
    is_moved_over = is_due_later and bool(text.act.redated or amendment.act.redated)
    return is_moved_over or amendment.issued > max(text.issued, min(own_day, text.day) - ONE_DAY)
