"""A correction that does not fit becomes a finding, and a caveat on the place that it was about."""

from msgspec.structs import replace

from rulebook.model.blocks import Reading
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.document import Document
from rulebook.model.finding import Finding, Severity, Source
from rulebook.model.patch import Origins, UnappliedPatch
from rulebook.model.pending import PendingCaveat, Reach, Scope
from rulebook.model.text import Passage, passages_of
from rulebook.model.tree import walk


def with_patches(document: Document, reading: Reading) -> Document:
    pending = tuple(_report(document, each) for each in reading.unapplied)
    rule_text = document.as_rule_text and with_patches(document.as_rule_text, reading)
    document = replace(document, patches=reading.patches, as_rule_text=rule_text)
    if document.portions:
        return replace(document, pending=document.pending + pending)
    return replace(document, findings=document.findings + tuple(each.finding for each in pending))


def _report(document: Document, unapplied: UnappliedPatch) -> PendingCaveat:
    correction, source_map = unapplied.correction, document.source_map
    key = f"{document.id} {correction.id}"
    cause = "the document is now read as it says" if unapplied.is_obsolete else unapplied.cause
    finding = Finding(
        "stale-correction",
        Severity.WARNING if unapplied.is_obsolete else Severity.ERROR,
        f"The correction {correction.summary} is not applied: {cause}.",
        source=Source(document.id, unit=source_map.unit, number=source_map.number(unapplied.place)),
        key=key,
        may_be_harmless=True,
    )
    ground = Ground.CORRECTION_OBSOLETE if unapplied.is_obsolete else Ground.CORRECTION_UNAPPLIED
    return PendingCaveat(finding, Caveat(ground, key, correction.summary), _scope(document, unapplied))


def _scope(document: Document, unapplied: UnappliedPatch) -> Scope:
    """Words are in doubt with their provision, a label with its section, and all else with the whole."""
    roots = (root for portion in document.portions for root in (portion.new, portion.old) if root)
    wordings = [
        wording for root in roots for _, provision in walk(root) for wording in provision.wordings.values()
    ]
    text = [passage for wording in wordings for passage in passages_of(wording.parts)]
    if _holds(text, ((unapplied.place, unapplied.place + 1),)):
        return Scope(Reach.PROVISION, document.id, unapplied.origins)
    if _holds([*text, *filter(None, (wording.heading for wording in wordings))], unapplied.origins):
        return Scope(Reach.SECTION, document.id, unapplied.origins)
    # An instruction or a label that is misread may have been meant for any place.
    return Scope(Reach.BOOK if any(each.instructions for each in document.portions) else Reach.CHANGES)


def _holds(passages: list[Passage], origins: Origins) -> bool:
    runs = (
        (trace.origin, trace.origin + end - start) for each in passages for start, end, trace in each.runs()
    )
    return any(first < stop and start < last for first, last in runs for start, stop in origins)
