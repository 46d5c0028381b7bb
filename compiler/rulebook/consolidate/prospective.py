"""A full text that is dated before an announced amendment takes effect may already hold it."""

from collections.abc import Sequence
from dataclasses import replace

from rulebook.consolidate.amendments import Act
from rulebook.consolidate.events import Action, Event
from rulebook.consolidate.history import History
from rulebook.consolidate.replay import apply_event
from rulebook.consolidate.wordings import same_text
from rulebook.model.document import Form
from rulebook.model.provision import Provision
from rulebook.model.status import Language
from rulebook.model.tree import differing


def postpone_anticipating(events: list[Event], acts: Sequence[Act], history: History) -> bool:
    """Moves each one that is exactly the version before with that amendment. True if any was moved."""
    amendments = sorted(
        (event for event in events if event.action is Action.AMEND), key=lambda event: event.order
    )
    has_moved = False
    for text in list(filter(_may_anticipate, events)):
        pending = next(
            (event for event in amendments if event.day > text.day and event.is_believed(text.day)), None
        )
        before = history.state_before(text.day)
        if pending is None or not before.root.children:
            continue
        language = text.copies[0].portion.language
        amended, restated = (
            apply_event(before, event, False, history.replay).state.root for event in (pending, text)
        )
        if _agree(amended, restated, language) and not _agree(before.root, restated, language):
            states = next(act.states for act in acts if pending.act in act.states)
            events += _follow(
                text, pending, [each for each in states if each.known and each.known > text.day]
            )
            # Where a redating has brought the amendment before the text, it need not be replayed over it.
            again = (e for e in events if e.action is Action.AMEND_AGAIN and e.beside is text.act)
            for event in [each for each in again if each.act in states]:
                events.remove(event)
            has_moved = True
    return has_moved


def _may_anticipate(event: Event) -> bool:
    is_redated = event.act and any(each.starts_all for each in event.act.redated)
    return (
        event.action is Action.RESTATE and event.copies[0].portion.form is Form.FULL_TEXT and not is_redated
    )


def _follow(text: Event, amendment: Event, later: Sequence[Act]) -> list[Event]:
    """Moves the text to the amendment's day. Returns a further event for each `later` state of that one."""
    dated = [state for state in later if state.days]
    further = [
        replace(text, day=max(text.day, s.days[0]), known=max(text.known, s.known or text.known), beside=s)
        for s in dated
    ]
    text.day, text.beside = amendment.day, amendment.act
    last = [text, *further][-1]
    last.beside = None
    if text.act:
        text.act.days = [last.day]
    return further


def _agree(one: Provision, other: Provision, language: Language) -> bool:
    ours, theirs = (
        {p.address: p.provision.wordings.get(language) for p in side if p}
        for side in zip(*differing(one, other), (None, None), strict=True)
    )
    return ours.keys() == theirs.keys() and all(
        (a := ours[address]) is (b := theirs[address])
        or (a is not None and b is not None and same_text(a, b))
        for address in ours
    )
