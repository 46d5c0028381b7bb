"""Replays events into versions: what is believed now, and what was believed on each earlier day."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from datetime import date
from itertools import accumulate, groupby
from typing import NamedTuple

from rulebook.consolidate.replay.apply_event import EMPTY_STATE, ReplayOptions, ReplayState, apply_event
from rulebook.consolidate.replay.edit_log import record_edits, walk_log
from rulebook.consolidate.schedule.events import EventAction, ReplayEvent
from rulebook.consolidate.schedule.turning_days import TurningDays
from rulebook.model.books.book import Lifespan, Version
from rulebook.model.documents.document import Marks
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding
from rulebook.model.provisions.edit import EditOutcome, ProvisionEdit

_TEXT_ACTIONS = (EventAction.AMEND, EventAction.AMEND_AGAIN, EventAction.RESTATE)
_OLD_SIDES = (EventAction.OLD_SIDE, EventAction.EVE)


class _Snapshot(NamedTuple):
    """The book at the end of a day."""

    state: ReplayState
    version: int | None


class BookHistory:
    """The versions of a book. The trunk, which is believed today, comes first, and the branches follow."""

    def __init__(self, events: Sequence[ReplayEvent], options: ReplayOptions) -> None:
        self.options = options
        self.versions: list[Version] = []
        self.lifespans: dict[str, Lifespan] = {}
        self.findings: list[Finding] = []
        self.with_intact_marks: set[str] = set()
        # By the point before, and the day's events.
        self._days: dict[tuple[int, tuple[int, ...]], _Snapshot] = {}
        self._events = sorted(events, key=lambda event: event.order)
        self._turning = TurningDays((c.portion for e in events for c in e.copies), options.settings.binding)
        self._turned: dict[tuple[int, date], _Snapshot] = {}  # by the point before, and the day
        self._trunk = [_Snapshot(EMPTY_STATE, None)]
        self._trunk_days = _group_by_day([event for event in self._events if event.is_believed(date.max)])
        for day in self._trunk_days:
            self._trunk.append(self._replay_day(self._trunk[-1], day, is_trunk=True))
        self._add_turning_days(self._trunk[-1], date.max)
        self.trunk_length = len(self.versions)
        self.knowledge = self._replay_earlier_knowledge()

    def state_before(self, day: date) -> ReplayState:
        return self._trunk[bisect_left(self._trunk_days, day, key=lambda events: events[0].day)].state

    def _replay_earlier_knowledge(self) -> tuple[tuple[date, int | None], ...]:
        """Return each day on which knowledge changed, with the last version that was then believed.

        Mostly that is the trunk, cut off where nothing further had been announced.
        """
        days = self._trunk_days
        all_known = list(accumulate((max(event.known for event in day) for day in days), max))
        first_known = list(accumulate((min(event.known for event in day) for day in reversed(days)), min))
        first_known.reverse()
        withdrawn = [event for event in self._events if not event.is_believed(date.max)]
        changes = {event.known for event in self._events} | {
            e.act.withdrawn for e in withdrawn if e.act and e.act.withdrawn
        }
        knowledge: list[tuple[date, int | None]] = []
        for known in sorted(changes):
            rest = [event for event in withdrawn if event.is_believed(known)]
            shared = bisect_right(all_known, known)
            if rest:
                shared = min(shared, sum(day[0].day < rest[0].day for day in days))
            last = bisect_right(first_known, known)
            rest += [event for day in days[shared:last] for event in day if event.known <= known]
            point = self._trunk[shared]
            for day in _group_by_day(sorted(rest, key=lambda event: event.order)):
                point = self._replay_day(point, day, is_trunk=False)
            point = self._add_turning_days(point, date.max)
            if not knowledge or knowledge[-1][1] != point.version:
                knowledge.append((known, point.version))
        return tuple(knowledge)

    def _add_turning_days(self, point: _Snapshot, until: date) -> _Snapshot:
        """Add a version for each turning day before `until`, and return the book after the last."""
        if point.version is None:
            return point
        start, days = self.versions[point.version].start, self._turning.of(point.state.root)
        for day in sorted(day for day in days if start < day < until):
            if (key := (id(point), day)) not in self._turned:
                self.versions.append(self._make_version(point, point.state, day, [], []))
                self._turned[key] = _Snapshot(point.state, len(self.versions) - 1)
            point = self._turned[key]
        return point

    def _replay_day(self, point: _Snapshot, events: list[ReplayEvent], is_trunk: bool) -> _Snapshot:
        day = events[0].day
        point = self._add_turning_days(point, day)
        key = (id(point), tuple(map(id, events)))
        if key not in self._days:
            state = point.state
            edits: list[ProvisionEdit] = []
            for index, event in enumerate(events):
                is_amended = any(
                    earlier.action is EventAction.AMEND and not earlier.is_quiet for earlier in events[:index]
                )
                outcome = apply_event(state, event, is_amended, self.options)
                state = outcome.state
                edits += outcome.edits
                if is_trunk:
                    self.findings += outcome.findings
                    self.with_intact_marks |= outcome.with_intact_marks
                    self._record_lifespans(
                        outcome.edits, event.first_day or event.day, event.action is EventAction.EXPIRE
                    )
            texts = [event for event in events if event.action in _TEXT_ACTIONS]
            is_marked = point.version is not None and any(
                event.action >= EventAction.MARK for event in events
            )
            has_changed = state.root is not point.state.root
            is_turning = point.version is not None and day in self._turning.of(state.root)
            if texts or is_marked or has_changed or is_turning:
                self.versions.append(self._make_version(point, state, day, events, edits))
                self._days[key] = _Snapshot(state, len(self.versions) - 1)
            else:
                self._days[key] = point._replace(state=state)
        return self._days[key]

    def _record_lifespans(self, edits: Sequence[ProvisionEdit], day: date, is_end: bool) -> None:
        """Record when provisions came and went. One that comes back at an amendment's end is not new."""
        for edit in edits:
            span = self.lifespans.get(edit.id, Lifespan())
            if edit.outcome is EditOutcome.INSERTED and not is_end:
                self.lifespans[edit.id] = Lifespan(inserted=day)
            elif edit.outcome is EditOutcome.REPEALED:
                self.lifespans[edit.id] = Lifespan(span.inserted, span.repealed or day)

    def _events_naming_day(self, state: ReplayState, day: date) -> list[ReplayEvent]:
        """Return the changes whose text names the turning day."""
        authors = self._turning.of(state.root).get(day, ())
        events = [entry.event for entry in walk_log(state.log)] if authors else []
        own = [
            e for e in events if e.action in _TEXT_ACTIONS and any(c.document.id in authors for c in e.copies)
        ]
        return own[::-1]

    def _make_version(
        self,
        before: _Snapshot,
        state: ReplayState,
        day: date,
        events: list[ReplayEvent],
        edits: list[ProvisionEdit],
    ) -> Version:
        texts = [event for event in events if event.action in _TEXT_ACTIONS]
        expiring = [
            e for e in events if e.action is EventAction.EXPIRE and state.root is not before.state.root
        ]
        turning = self._events_naming_day(state, day) if before.version is not None else []
        effective = texts or expiring or turning
        old_sides = [event for event in events if event.action in _OLD_SIDES]
        sources = effective or (old_sides if before.version is None else [])
        caveats = [caveat for event in texts for caveat in event.caveats]
        leads = (event.copies[0] for event in texts)
        caveats += [Caveat(Ground.MARKS_LOST, d.id) for d, portion in leads if portion.marks is Marks.LOST]
        is_stated_eve = old_sides and all(
            e.action is EventAction.EVE and e.copies[0].portion.marks is Marks.INTACT for e in old_sides
        )
        if not effective and not is_stated_eve:
            caveats += [Caveat(Ground.BEFORE_THE_EVE, event.copies[0].document.id) for event in old_sides]
            caveats += [
                c
                for e in events
                if e.action in (EventAction.MISS_AMENDMENT, EventAction.WEAKEN)
                for c in e.caveats
            ]
        inserted, repealed = (
            {e.id for e in edits if e.outcome is o} for o in (EditOutcome.INSERTED, EditOutcome.REPEALED)
        )
        earlier = None if before.version is None else before.state.root
        documents = (copy.document.id for event in sources if event.act for copy in event.act.copies)
        return Version(
            number=len(self.versions),
            parent=before.version,
            start=day,
            root=state.root,
            effective=day if effective else None,
            known=max((event.day_known_since for event in sources or events), default=None),
            caveats=tuple(dict.fromkeys(caveats)),
            documents=tuple(dict.fromkeys(documents)),
            listed=bool(sources),
            changes=record_edits(earlier, state.root, inserted, repealed),
            turns_a_table=day in self._turning.of(state.root),
            redated=tuple(dict.fromkeys(each for event in texts + expiring for each in event.redated)),
            given_ends=tuple(end for event in texts for end in event.given_ends),
        )


def _group_by_day(events: Sequence[ReplayEvent]) -> list[list[ReplayEvent]]:
    return [list(group) for _, group in groupby(events, key=lambda event: event.day)]
