"""What follows from the order of a book's events: old sides, and amendments that replay over a text."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta

from rulebook.consolidate.events import Action, Event
from rulebook.model.document import Form

_DAY = timedelta(days=1)


def sequence_events(events: Sequence[Event]) -> list[Event]:
    """Marks the amendments that are out of order, and returns the further events."""
    amendments = [event for event in events if event.action is Action.AMEND and not event.stages]
    _mark_out_of_order(amendments)
    ends = [e for e in events if e.action is Action.EXPIRE and e.act and not e.act.is_whole]
    full_texts = [event for event in events if event.action is Action.RESTATE]
    return _old_sides(amendments + ends) + _replays(amendments, full_texts, ends)


def _mark_out_of_order(amendments: list[Event]) -> None:
    by_label: dict[str, list[Event]] = defaultdict(list)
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


def _old_sides(amendments: list[Event]) -> list[Event]:
    """An old side reaches back to the signing, but not across another change of the same provisions."""
    events: list[Event] = []
    last_touched: dict[str, date] = {}
    for event in sorted(amendments, key=lambda event: event.order):
        assert event.act
        labels = frozenset().union(*(copy.shown for copy in event.copies))
        since = max((last_touched.get(label, date.min) for label in labels), default=date.min)
        copies = [copy for copy in event.copies if copy.portion.form is Form.REDLINE and copy.portion.old]
        if copies and since < event.day and event.action is Action.AMEND:
            eve = event.day - _DAY
            start = max(event.act.signed or event.act.issued or eve, since)
            events += [Event(start, Action.OLD_SIDE, event.known, event.act, copies, first_day=event.day)] * (
                start < eve
            )
            events.append(
                Event(
                    eve,
                    Action.OLD_SIDE if event.is_out_of_order else Action.EVE,
                    event.known,
                    event.act,
                    copies,
                    first_day=event.day,
                )
            )
        if not event.act.withdrawn:
            last_touched |= dict.fromkeys(labels, event.day)
    return events


def _replays(amendments: list[Event], full_texts: list[Event], ends: list[Event]) -> list[Event]:
    """A full text supersedes only the amendments known by its date. A retroactive one replays over it."""
    events = []
    for event in amendments:
        end = min((e.day for e in ends if e.act is event.act and e.expiry.ends_all), default=date.max)
        for text in (text for text in full_texts if text.day < end):
            is_own_book = text.copies[0].portion.form is Form.FULL_TEXT
            if is_own_book and event.day <= text.day and _lacks(text, event):
                events.append(
                    Event(
                        text.day,
                        Action.AMEND_AGAIN,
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


def _lacks(text: Event, amendment: Event) -> bool:
    """Whether the amendment was announced after the text, or for a later day until a user moved either."""
    assert text.act
    assert amendment.act
    own_day, days = text.act.announced_days[0], amendment.act.announced_days
    is_due_later = (amendment.day if amendment.day in days else days[-1]) > own_day
    is_moved_over = is_due_later and bool(text.act.redated or amendment.act.redated)
    return is_moved_over or amendment.issued > max(text.issued, min(own_day, text.day) - _DAY)
