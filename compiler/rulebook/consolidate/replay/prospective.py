"""Handles a full text that already holds an amendment which takes effect only after the text's own day."""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rulebook.consolidate.amendments.acts import Act
from rulebook.consolidate.amendments.stages import changed_addresses
from rulebook.consolidate.provisions.wordings import has_same_text
from rulebook.consolidate.replay.apply_event import apply_event
from rulebook.consolidate.replay.edit_log import EditLog, walk_log
from rulebook.consolidate.replay.history import BookHistory
from rulebook.consolidate.schedule.events import EventAction, ReplayEvent, weakening_events
from rulebook.model.address import Address, format_address
from rulebook.model.documents.document import Form, Marks
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.findings.pending_caveat import Reach, Scope
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import find, pair_differing
from rulebook.model.settings import BookSettings
from rulebook.model.status import Language


def postpone_prospective_texts(events: list[ReplayEvent], acts: Sequence[Act], history: BookHistory) -> bool:
    """Move a full text to a later amendment's day, if it is exactly the version before with that amendment.

    The events change in place. Return whether any has moved.
    """
    amendments = sorted(
        (event for event in events if event.action is EventAction.AMEND), key=lambda event: event.order
    )
    has_moved = False
    for text in list(filter(_may_be_prospective, events)):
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
        if _are_alike(amended, restated, language) and not _are_alike(before.root, restated, language):
            states = next(act.states for act in acts if pending.act in act.states)
            events += _move_to_amendment(
                text, pending, [each for each in states if each.known and each.known > text.day]
            )
            # Where a redating has brought the amendment before the text, it need not be replayed over it.
            again = (e for e in events if e.action is EventAction.AMEND_AGAIN and e.beside is text.act)
            for event in [each for each in again if each.act in states]:
                events.remove(event)
            has_moved = True
    return has_moved


def _may_be_prospective(event: ReplayEvent) -> bool:
    is_redated = event.act and any(each.starts_all for each in event.act.redated)
    return (
        event.action is EventAction.RESTATE
        and event.copies[0].portion.form is Form.FULL_TEXT
        and not is_redated
    )


def _move_to_amendment(text: ReplayEvent, amendment: ReplayEvent, later: Sequence[Act]) -> list[ReplayEvent]:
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


def _are_alike(one: Provision, other: Provision, language: Language) -> bool:
    ours, theirs = (
        {p.address: p.provision.wordings.get(language) for p in side if p}
        for side in zip(*pair_differing(one, other), (None, None), strict=True)
    )
    return ours.keys() == theirs.keys() and all(
        (a := ours[address]) is (b := theirs[address])
        or (a is not None and b is not None and has_same_text(a, b))
        for address in ours
    )


def find_texts_ahead_of_redating(
    log: EditLog | None, settings: BookSettings
) -> tuple[list[ReplayEvent], list[Finding]]:
    """Return events and findings for each full text that holds a change which a user has moved past it.

    The change is in doubt from the text's day until its own. `log` is that of the whole history.
    """
    events: list[ReplayEvent] = []
    findings: list[Finding] = []
    for entry in walk_log(log):
        event, act = entry.event, entry.event.act
        if not (act and event.action is EventAction.AMEND and event.redated and not event.stages):
            continue
        since = min(act.announced_days[0], act.issued or event.day)
        texts = [
            each.event
            for each in walk_log(entry.earlier)
            if each.event.copies[0].portion.form is Form.FULL_TEXT and since <= each.event.day < event.day
        ]
        if texts and (early := tuple(_find_already_changed(entry))):
            findings.append(finding := _early_text_finding(event, texts[-1], early, settings))
            if not settings.accepts(finding.id):
                caveat, scope = Caveat(Ground.BASE_MISMATCH, finding.key), Scope(Reach.CITED, cited=early)
                events += weakening_events(act, event.known, caveat, scope, texts[-1].day, event.day)
    return events, findings


def _find_already_changed(entry: EditLog) -> Iterator[Address]:
    """Yield the provisions at which the amendment had nothing left to do."""
    portion = entry.event.copies[0].portion
    for address in changed_addresses(portion, by_new_label=True) if portion.marks is Marks.INTACT else ():
        sides = (find(root, address) for root in (entry.before, entry.after))
        old, new = (side and side.wordings.get(portion.language) for side in sides)
        if old and new and not old.lack:
            has_failed = new.has_ground(Ground.NOT_APPLIED) and not old.has_ground(Ground.NOT_APPLIED)
            yield from [address] * (has_failed if portion.instructions else has_same_text(old, new))


def _early_text_finding(
    event: ReplayEvent, text: ReplayEvent, early: tuple[Address, ...], settings: BookSettings
) -> Finding:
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
