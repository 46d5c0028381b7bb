"""Applies an end: an amendment's changes revert, or a provision or a whole text expires."""

from collections.abc import Sequence
from itertools import takewhile

from msgspec.structs import replace

from rulebook.consolidate.provisions.addresses import change_at
from rulebook.consolidate.provisions.wordings import has_own_text, map_all_wordings, walk_wordings
from rulebook.consolidate.replay.edit_log import EditLog, walk_log
from rulebook.consolidate.replay.revert_provisions import (
    AmendmentEnd,
    TemporaryStage,
    changes_existing_text,
    remove_text,
    revert_amendment,
)
from rulebook.consolidate.schedule.events import EventAction, ReplayEvent
from rulebook.language.dates.whole_dates import find_dates
from rulebook.model.address import Address
from rulebook.model.documents.document import Form
from rulebook.model.findings.caveat import Absence, Lack
from rulebook.model.findings.finding import Finding
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage
from rulebook.model.provisions.tree import pair_differing
from rulebook.model.settings import BookSettings


def end_amendment(
    root: Provision,
    stages: Sequence[TemporaryStage],
    event: ReplayEvent,
    log: EditLog | None,
    settings: BookSettings,
) -> tuple[Provision, tuple[TemporaryStage, ...], list[Finding]]:
    """Return the book after an amendment's end, the temporary `stages` without it, and the findings.

    A provision that the end names expires as a whole, unless only the amendment's changes to it are meant.
    """
    own = [stage for stage in stages if stage.act is event.act]
    expiry = event.expiry
    named = [
        address
        for address in expiry.provisions
        if expiry.is_given
        or (not expiry.repeals and any(changes_existing_text(stage, address) for stage in own))
    ]
    findings: list[Finding] = []
    for stage in reversed(own) if named or not expiry.provisions else ():
        ending = AmendmentEnd(event.day, named, expiry, _later_amendments(log, stage), settings)
        root, found = revert_amendment(root, stage, ending)
        findings += found
        later = stages[next(at for at, each in enumerate(stages) if each is stage) + 1 :]
        stages = [
            *stages[: len(stages) - len(later)],
            *(_revert_in_later_stage(stage, each, ending) for each in later),
        ]
    root = _expire_at(root, [address for address in expiry.provisions if address not in named], event)
    return root, tuple(s for s in stages if not expiry.ends_all or s.act is not event.act), findings


def _later_amendments(log: EditLog | None, stage: TemporaryStage) -> list[EditLog]:
    """Return the other amendments since the stage that have not ended."""
    since = list(takewhile(lambda entry: entry is not stage.log, walk_log(log)))
    ended = [stage.act, *(e.event.act for e in since if e.event.action is EventAction.EXPIRE)]
    return [e for e in since if e.event.action is not EventAction.RESTATE and e.event.act not in ended]


def _revert_in_later_stage(
    ended: TemporaryStage, later: TemporaryStage, ending: AmendmentEnd
) -> TemporaryStage:
    """Take an ended amendment out of a later one's record, so that the later end does not bring it back."""
    if later.act is ended.act:
        return later
    since = _later_amendments(later.log, ended)
    earlier = [entry for entry in since if entry is not later.log]
    return later._replace(
        before=revert_amendment(later.before, ended, ending._replace(later=earlier))[0],
        after=revert_amendment(later.after, ended, ending._replace(later=since))[0],
        inserted=later.inserted | ended.inserted,
    )


def end_whole_text(root: Provision, event: ReplayEvent, log: EditLog | None, is_rulebook: bool) -> Provision:
    """End a full text or a sheet with all amendments to it.

    Nothing revives, and a later text is unaffected.
    """
    texts = [entry for entry in walk_log(log) if entry.event.action is EventAction.RESTATE]
    own = next((entry for entry in texts if entry.event.act is event.act), None)
    if own is None or not event.act:
        return root
    later = texts[: next(at for at, entry in enumerate(texts) if entry is own)]
    if any(not _is_appendix(entry, is_rulebook) for entry in later):
        return root
    if _is_appendix(own, is_rulebook):
        lapsed, ids = (
            Lack(Absence.LAPSED, str(event.day)),
            _changed_top_ids(own).difference(*map(_changed_top_ids, later)),
        )
        tops = (_expire_text(top, lapsed) if top.id in ids else top for top in root.children)
        return replace(root, children=tuple(tops)) if ids else root
    if not event.expiry.is_given and _count_ends(root, event) < _count_ends(own.after, event):
        return root  # an amendment has moved or struck the end, and the text now says when its figures end
    if event.expiry.provisions:
        return _expire_at(root, event.expiry.provisions, event)
    return _expire_text(root, Lack(Absence.EXPIRED, str(event.day)))


def _is_appendix(entry: EditLog, is_rulebook: bool) -> bool:
    return is_rulebook and entry.event.copies[0].portion.form is Form.TABLE


def _changed_top_ids(entry: EditLog) -> set[str]:
    return {
        new.provision.id
        for _, new in pair_differing(entry.before, entry.after)
        if new and len(new.address) == 1
    }


def _count_ends(root: Provision, event: ReplayEvent) -> int:
    """Count how often the current text prints the last day, or the first day after it."""
    wordings = (wording for wording in walk_wordings(root) if not wording.stale)
    texts = (part.text for wording in wordings for part in wording.parts if isinstance(part, Passage))
    return sum((event.day - found.day).days in (0, 1) for text in texts for found in find_dates(text))


def _expire_at(root: Provision, named: Sequence[Address], event: ReplayEvent) -> Provision:
    lack = Lack(Absence.EXPIRED, str(event.day))

    def end(provision: Provision) -> Provision:
        return map_all_wordings(provision, lambda wording: remove_text(wording, lack))

    return change_at(root, named, end) if named else root


def _expire_text(provision: Provision, lack: Lack) -> Provision:
    return map_all_wordings(provision, lambda w: remove_text(w, lack) if has_own_text(w) else w)
