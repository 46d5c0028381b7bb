"""A full text may already hold a change that a user has since moved past it."""

import shlex
from collections.abc import Iterator

from rulebook.consolidate.edit_log import EditLog, entries
from rulebook.consolidate.events import Action, Event, weakening_events
from rulebook.consolidate.staging import changed_addresses
from rulebook.consolidate.wordings import same_text
from rulebook.model.address import Address, format_address
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.document import Form, Marks
from rulebook.model.finding import Finding, Severity, Source, report
from rulebook.model.pending import Reach, Scope
from rulebook.model.phrase import say
from rulebook.model.settings import BookSettings
from rulebook.model.tree import find


def find_early_texts(log: EditLog | None, settings: BookSettings) -> tuple[list[Event], list[Finding]]:
    """Such a change is in doubt from the text's day until its own. `log` is that of the whole history."""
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
    """The provisions at which the amendment had nothing left to do."""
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
