"""Handles a full text that already holds an amendment which takes effect only after the text's own day."""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rulebook.consolidate.acts import Act
from rulebook.consolidate.edit_log import EditLog, entries
from rulebook.consolidate.events import Action, Event, weakening_events
from rulebook.consolidate.history import History
from rulebook.consolidate.replay import apply_event
from rulebook.consolidate.staging import changed_addresses
from rulebook.consolidate.wordings import same_text
from rulebook.model.address import Address, format_address
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.document import Form, Marks
from rulebook.model.finding import Finding, Severity, Source, report
from rulebook.model.pending import Reach, Scope
from rulebook.model.phrase import say
from rulebook.model.provision import Provision
from rulebook.model.settings import BookSettings
from rulebook.model.status import Language
from rulebook.model.tree import differing, find


def postpone_anticipating(events: list[Event], acts: Sequence[Act], history: History) -> bool:
    """Move a full text to a later amendment's day, if it is exactly the version before with that amendment.

    The events change in place. Return whether any has moved.
    """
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
            apply_event(before, event, False, history.options).state.root for event in (pending, text)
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
    """Move the text to the amendment's day.

    Return a further event for each `later` state of the amendment.
    """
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


def find_early_texts(log: EditLog | None, settings: BookSettings) -> tuple[list[Event], list[Finding]]:
    """Return events and findings for each full text that holds a change which a user has moved past it.

    The change is in doubt from the text's day until its own. `log` is that of the whole history.
    """
    events: list[Event] = []
    findings: list[Finding] = []
    for entry in entries(log):
        event, act = entry.event, entry.event.act
        if not (act and event.action is Action.AMEND and event.redated and not event.stages):
            continue
        since = min(act.announced_days[0], act.issued or event.day)
        texts = [
            each.event
            for each in entries(entry.earlier)
            if each.event.copies[0].portion.form is Form.FULL_TEXT and since <= each.event.day < event.day
        ]
        if texts and (early := tuple(_already_changed(entry))):
            findings.append(finding := _finding(event, texts[-1], early, settings))
            if not settings.accepts(finding.id):
                caveat, scope = Caveat(Ground.BASE_MISMATCH, finding.key), Scope(Reach.CITED, cited=early)
                events += weakening_events(act, event.known, caveat, scope, texts[-1].day, event.day)
    return events, findings


def _already_changed(entry: EditLog) -> Iterator[Address]:
    """Yield the provisions at which the amendment had nothing left to do."""
    portion = entry.event.copies[0].portion
    for address in changed_addresses(portion, by_new_label=True) if portion.marks is Marks.INTACT else ():
        sides = (find(root, address) for root in (entry.before, entry.after))
        old, new = (side and side.wordings.get(portion.language) for side in sides)
        if old and new and not old.lack:
            has_failed = new.has_ground(Ground.NOT_APPLIED) and not old.has_ground(Ground.NOT_APPLIED)
            yield from [address] * (has_failed if portion.instructions else same_text(old, new))


def _finding(event: Event, text: Event, early: tuple[Address, ...], settings: BookSettings) -> Finding:
    assert event.act
    document, cited = text.copies[0].document, dict.fromkeys(map(format_address, early))
    provisions, flags = ", ".join(cited), " ".join(f"--provision {shlex.quote(each)}" for each in cited)
    return report(
        "base-mismatch",
        Severity.WARNING,
        say(
            "The full text of {} already has the change to {} that is redated to {}. In between, it "
            "is inferred.",
            text.day,
            provisions,
            event.day,
        ),
        settings.id,
        format_address(early[0]),
        source=Source(document.id, document.path),
        advice=(
            say("If the text applies later there too:"),
            f'rulebook redate {document.id} {event.day} {flags} --reason "..."',
        ),
        key=f"{event.act.id} {provisions} redated",
    )
